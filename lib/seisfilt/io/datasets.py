"""Four public data sets, checked by SHA-256. Nothing is downloaded unless you ask.

A file is looked for in the folder named by the environment variable ``SEISFILT_DATA``, and then in the
cache of earlier downloads.
"""

import hashlib
import os
from dataclasses import dataclass, replace
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING

from seisfilt import _checks
from seisfilt.io._gather import Gather
from seisfilt.io._read import read

if TYPE_CHECKING:
    from seisfilt.io.wells import WellLog

__all__ = ["CATALOGUE", "Dataset", "available", "fetch", "load", "load_well"]

_SERVER = "https://raw.githubusercontent.com"
_TIMEOUT_SECONDS = 20


@dataclass(frozen=True)
class Dataset:
    """What a file holds, whom to credit, what to beware of, and its place in a pinned GitHub commit."""

    title: str
    credit: str
    quirks: str
    repository: str
    commit: str
    path: str
    sha256: str

    @property
    def filename(self) -> str:
        return self.path.rpartition("/")[2]

    @property
    def url(self) -> str:
        return f"{_SERVER}/{self.repository}/{self.commit}/{self.path}"


CATALOGUE = MappingProxyType(
    {
        "viking": Dataset(
            "Four marine shots, North Sea",
            "Mobil Viking Graben line 12 (Keys and Foster, 1998); public domain.",
            "The shots are raw, and ring strongly.",
            "equinor/segyio",
            "ce7bf86e4bee75f3296a5a756fa123e981a04fea",
            "python/tutorials/viking_small.segy",
            "472c0ccf4577ab94e021ff82726cc8bfae8f894bf0de889d28289a7030fa4eed",
        ),
        "poland": Dataset(
            "A land shot, Poland",
            "Geofizyka Toruń; public domain.",
            "Two auxiliary traces are dropped, and offsets come from channel numbers. The source is a "
            "vibrator, so the wavelet is not minimum phase. The ground roll is aliased.",
            "anthonytorlucci/segytools",
            "4fa4908477f46d916773a97888c3c0bf43cb7619",
            "examples/poland2D/data/poland2d_example_ffid_231.sgy",
            "3c63dc1885c0ddd766e115ae3655e2edcbe55e19d78c90da0aae89cf871ca6c1",
        ),
        "alaska": Dataset(
            "A stacked line, Alaska",
            "U.S. Geological Survey, NPRA line 31-81; public domain.",
            "It is already deconvolved and scaled, so it shows inverse Q but cannot measure Q.",
            "agilescientific/seisplot",
            "5d489950c0065de8c36ee48a0c79bc3e908bf87b",
            "data/31_81_PR.sgy",
            "174ee9918cac8a71a8fe33c14abda2df583ef108f6a8f8dcda5a28f2bb42e7f2",
        ),
        "f03": Dataset(
            "Sonic and density logs of well F03-2, North Sea",
            "dGB Earth Sciences and TNO; CC BY-SA 3.0.",
            "Use the logs below 336 m. Above about 1640 m the density seems derived from the sonic.",
            "seg/tutorials-2017",
            "b38f798866dd4e1a38c78cfd45edb7b2cfd3d785",
            "1710_Colored_inversion/data/All_wells_RawData/Lasfiles/F03-2_logs.las",
            "81a2b1ba01e5ccd036cd6f050ff0fdfd7656e761de8b5d3f1f9961535aa34367",
        ),
    }
)


def available(name: str) -> bool:
    """Whether a sound copy of the data set is on this machine."""
    dataset = _dataset(name)
    return any(_is_sound(path, dataset) for path in _places(dataset))


def fetch(name: str, *, download: bool = False) -> Path:
    """The path of a data set's file. With `download`, a missing one is fetched into the cache, once."""
    dataset = _dataset(name)
    *own, cached = places = _places(dataset)
    for path in places:
        if _is_sound(path, dataset):
            return path
    by_hand = f"put a copy of {dataset.url} in a folder and set SEISFILT_DATA to that folder"
    if download:
        _download(dataset, cached, by_hand)
        return cached
    if damaged := [path for path in places if path.exists()]:
        raise ValueError(
            f"{damaged[0]} is not the published file: its checksum differs. Replace it, pass download=True, "
            "or open it as it is with io.read"
        )
    where = f"in SEISFILT_DATA ({own[0].parent}) or the cache" if own else "on this machine"
    raise FileNotFoundError(f"{dataset.filename} is not {where}. Pass download=True, or {by_hand}")


def load(name: str, *, download: bool = False) -> Gather:
    """A seismic data set, ready to filter, with its credit and quirks in `notes`."""
    dataset = _dataset(name)
    if name == "f03":
        raise ValueError('"f03" is a well log, not traces; use load_well()')
    gather = read(fetch(name, download=download))
    if name == "poland":
        gather = gather.select(slice(2, None))
        gather = replace(gather, offsets=(gather.headers["tracf"] - 141.5) * 25)
    return replace(gather, notes=(f"Credit: {dataset.credit}", dataset.quirks))


def load_well(*, download: bool = False) -> "WellLog":
    """The logs of the data set "f03" in SI units, from 336 m down, where they are usable."""
    from seisfilt.io import wells  # lasio is slow to import

    return wells.read(fetch("f03", download=download), top=336)


def _dataset(name: str) -> Dataset:
    _checks.choice(name, "name", CATALOGUE)
    return CATALOGUE[name]


def _cache() -> Path:
    import pooch  # slow to import, and reading a file does not need it

    return Path(pooch.os_cache("seisfilt"))


def _places(dataset: Dataset) -> list[Path]:
    own = os.environ.get("SEISFILT_DATA")
    return [folder / dataset.filename for folder in [*([Path(own).expanduser()] if own else []), _cache()]]


def _is_sound(path: Path, dataset: Dataset) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest() == dataset.sha256


def _download(dataset: Dataset, target: Path, by_hand: str) -> None:
    import pooch

    downloader = pooch.HTTPDownloader(timeout=_TIMEOUT_SECONDS)
    try:
        pooch.retrieve(dataset.url, dataset.sha256, target.name, target.parent, downloader=downloader)
    except OSError as error:  # network errors are of this kind too
        if error.filename:
            cause = f"{error.strerror}: {error.filename}"
        elif (response := getattr(error, "response", None)) is not None:
            cause = f"the server answered {response.status_code}"
        else:
            cause = "the connection failed; are you offline?"
        raise ConnectionError(
            f"Could not download {dataset.filename} ({cause}). Try again, or {by_hand}"
        ) from None
    except ValueError:
        raise ValueError(
            f"The download of {dataset.filename} has the wrong checksum and was discarded. "
            f"Try again, or {by_hand}"
        ) from None
