"""One figure on disk: its picture, its numbers and its description; and whether they are current."""

import csv
import hashlib
import io
import itertools
import json
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

import numpy as np
from PIL import Image
from PIL.PngImagePlugin import PngInfo

from seisfilt._checks import Array
from seisfilt.study._experiment import Experiment
from seisfilt.study._parameters import literal
from seisfilt.study._results import Result, csv_text, flatten
from seisfilt.study._style import with_palette

DPI = 125
# Differences allowed by --check, as a fraction of each array's peak, and as a floor for rounding residue.
TOLERANCE = 1e-3
FLOOR = 1e-9
# Images keep this many bits below their peak: finer than the tolerance, and it compresses well.
IMAGE_BITS = 12


def path_of(folder: Path, id: str, suffix: str) -> Path:
    return folder / f"{id}.{suffix}"


def write_json(path: Path, content: Any) -> None:
    path.write_text(json.dumps(content, indent=1, ensure_ascii=False) + "\n", encoding="utf-8", newline="\n")


def read_json(path: Path) -> Any:
    try:
        return json.loads(path.read_text(encoding="utf-8"))
    except ValueError as error:
        raise ValueError(f"{path} is damaged ({error}); delete it and rebuild the figures") from None


def describe(experiment: Experiment, values: Mapping[str, Any]) -> dict[str, Any]:
    return {
        "id": experiment.id,
        "title": experiment.title,
        "caption": experiment.caption,
        "extra": experiment.extra,
        "python": experiment.python(**values),
        "parameters": {
            name: {
                "label": parameter.label,
                "value": literal(values[name]),
                "shown": parameter.show(values[name]),
                "origin": parameter.origin if values[name] == parameter.default else "changed",
            }
            for name, parameter in experiment.parameters.items()
        },
    }


def _split(result: Result) -> tuple[dict[str, Array], dict[str, Array]]:
    """Single numbers and curves, which go to the CSV file, and images, which go to the .npz."""
    flat = flatten(result)
    curves = {name: np.atleast_1d(x) for name, x in flat.items() if x.ndim < 2}
    return curves, {name: x for name, x in flat.items() if x.ndim >= 2}


def _coarse(image: Array) -> Array:
    step = 2.0 ** (np.frexp(np.abs(image.astype(float)).max())[1] - IMAGE_BITS)
    return (np.round(image / step) * step + 0.0).astype(np.float32)


def _fingerprint(folder: Path, id: str) -> str:
    """Of the files that a picture was drawn from. The picture carries it, so a stale one is found."""
    paths = (path_of(folder, id, suffix) for suffix in ("json", "csv", "npz"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths if path.exists())).hexdigest()


def write(folder: Path, experiment: Experiment, values: Mapping[str, Any], format: str) -> None:
    id, result = experiment.id, experiment.compute(**values)
    figure = experiment._figure(values, result)
    curves, images = _split(result)
    path_of(folder, id, "json").parent.mkdir(parents=True, exist_ok=True)
    write_json(path_of(folder, id, "json"), describe(experiment, values))
    table = csv_text([curves, *itertools.zip_longest(*curves.values(), fillvalue="")])
    path_of(folder, id, "csv").write_text(table, encoding="utf-8", newline="\n")
    path_of(folder, id, "npz").unlink(missing_ok=True)
    if images:
        arrays: dict[str, Any] = {name: _coarse(image) for name, image in images.items()}
        np.savez_compressed(path_of(folder, id, "npz"), **arrays)
    if format != "png":
        figure.savefig(path_of(folder, id, format), dpi=2 * DPI)
        return
    raw, note = io.BytesIO(), PngInfo()
    figure.savefig(raw, format="png", dpi=DPI)
    note.add_text("Numbers", _fingerprint(folder, id))
    picture = with_palette(Image.open(raw), 256)  # a third of the size
    picture.save(path_of(folder, id, "png"), pnginfo=note, optimize=True)


def mismatch(stored: Any, fresh: Any) -> str:
    """How stored numbers differ from fresh ones beyond the tolerance; empty if they agree."""
    stored, fresh = np.asarray(stored), np.asarray(fresh)
    if stored.shape != fresh.shape:
        return f"has shape {stored.shape}, now {fresh.shape}"
    if fresh.dtype.kind == "U":
        return "" if np.array_equal(np.char.lstrip(stored, "'"), fresh) else "has other text"
    difference = np.abs(stored.astype(float) - fresh).max(initial=0)
    allowed = TOLERANCE * np.abs(fresh.astype(float)).max(initial=0) + FLOOR
    return "" if difference <= allowed else f"is off by {difference:.3g} (allowed: {allowed:.3g})"


def _stored(folder: Path, id: str) -> dict[str, Array]:
    with path_of(folder, id, "csv").open(encoding="utf-8", newline="") as file:
        columns = zip(*csv.reader(file), strict=True)
        stored = {name: np.array([cell for cell in cells if cell], str) for name, *cells in columns}
    if path_of(folder, id, "npz").exists():
        with path_of(folder, id, "npz").open("rb") as archive, np.load(archive, allow_pickle=False) as images:
            stored.update(images)
    return stored


def faults(folder: Path, experiment: Experiment) -> Iterator[str]:
    """What is missing or stale among one figure's files."""
    id = experiment.id
    curves, images = _split(experiment.run())
    needed = [path_of(folder, id, suffix) for suffix in ("png", "json", "csv", *["npz"] * bool(images))]
    if missing := [path for path in needed if not path.exists()]:
        yield from (f"{path} is missing" for path in missing)
        return
    try:
        if read_json(path_of(folder, id, "json")) != describe(experiment, experiment.defaults):
            yield f"{id}: the title, caption or parameters have changed"
        stored, fresh = _stored(folder, id), curves | images
        yield from (f"{id}: {name} is not both stored and computed" for name in stored.keys() ^ fresh.keys())
        for name in sorted(stored.keys() & fresh.keys()):
            if fault := mismatch(stored[name], fresh[name]):
                yield f"{id}: {name} {fault}"
        with Image.open(path_of(folder, id, "png")) as picture:
            picture.load()
            if picture.info.get("Numbers") != _fingerprint(folder, id):
                yield f"{id}: the picture was not drawn from the numbers beside it"
    except (ValueError, OSError, EOFError, BadZipFile) as error:
        yield f"{id}: a file is damaged ({error})"
