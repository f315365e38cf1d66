"""A reader's own copies of the notebooks: kept up to date, and never overwritten once edited."""

import hashlib
import json
import os
import subprocess
from collections.abc import Iterator
from pathlib import Path

RECORD = ".seisfilt-copies.json"  # for each copy, the fingerprint of the version that it came from
NEWER = "newer"


def fingerprint(content: bytes) -> str:
    """A digest of the cells' text alone: running and saving a notebook is no edit."""
    try:
        cells = ["".join(cell["source"]) for cell in json.loads(content)["cells"]]
    except (ValueError, KeyError, TypeError):
        return hashlib.sha256(content).hexdigest()
    return hashlib.sha256(json.dumps([text for text in cells if text.strip()]).encode()).hexdigest()


def update(folder: Path, course: Path) -> list[str]:
    """Bring the folder's notebooks up to date with the course's, and return news for the reader."""
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file; name a folder for the notebooks")
    folder.mkdir(parents=True, exist_ok=True)
    if folder.samefile(course):
        return []
    record, news = _read_record(folder), []
    written, carried, stranded = [], [], []
    for name, published, in_course in _versions(course):
        copy, latest, theirs = folder / name, fingerprint(published), fingerprint(in_course)
        mine = fingerprint(copy.read_bytes()) if copy.is_file() else None
        is_untouched = mine is not None and mine == record.get(name)
        if mine and not is_untouched and theirs not in (mine, latest):
            stranded.append(name)  # edited both in the clone and in the copy
        if not os.path.lexists(copy) or (is_untouched and mine != theirs):
            _write(copy, in_course)
            written.append(name)
            if in_course != published:
                carried.append(name)
        elif latest not in (mine, record.get(name)):
            news += _offer_newer(copy, published)
            continue
        record[name] = latest
    _write(folder / RECORD, json.dumps(record, indent=1).encode())
    if written:
        news.insert(0, f"Copied {len(written)} notebooks to {folder}")
    if carried:
        news.append(f"Your edits of {', '.join(carried)} are in the copies. {_advice(stranded)}")
    return news


def _offer_newer(copy: Path, published: bytes) -> list[str]:
    """Put the new version of an edited copy beside it, and say so the first time."""
    newer = copy.parent / NEWER / f"{copy.stem}-{fingerprint(published)[:6]}.ipynb"
    if newer.exists():
        return []
    _write(newer, published)
    return [f"Your {copy.name} is kept as it is. Its newer version is {newer}"]


def _advice(stranded: list[str]) -> str:
    if stranded:
        return f"Those of {', '.join(stranded)} are not, since you edited the copies too."
    return "`git restore notebooks` clears the originals, so that `git pull` works."


def _versions(course: Path) -> Iterator[tuple[str, bytes, bytes]]:
    """Each notebook's name, its content as published, and as it lies: in a clone, perhaps edited."""
    # What a reader has committed in their clone is an edit too.
    base = _git(course, "merge-base", "HEAD", "@{upstream}").decode().strip() or "HEAD"
    changed = _git(course, "diff", "--name-only", "--relative", "-z", base, ".").split(b"\0")
    for path in sorted(course.glob("*.ipynb")):
        content = path.read_bytes()
        committed = os.fsencode(path.name) in changed and _git(course, "show", f"{base}:./{path.name}")
        yield path.name, committed or content, content


def _git(folder: Path, *arguments: str) -> bytes:
    try:
        return subprocess.run(["git", *arguments], cwd=folder, capture_output=True).stdout
    except OSError:  # no git, so no clone
        return b""


def _read_record(folder: Path) -> dict[str, str]:
    try:
        return dict(json.loads((folder / RECORD).read_bytes()))
    except (OSError, ValueError, TypeError):  # then every copy counts as edited, which loses nothing
        return {}


def _write(path: Path, content: bytes) -> None:
    # A half-written copy would count as the reader's own from then on.
    path.parent.mkdir(exist_ok=True)
    partial = path.with_name(f".{path.name}.partial")
    partial.write_bytes(content)
    partial.replace(path)
