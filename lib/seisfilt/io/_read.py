"""One way in for every kind of file. The content decides the kind, not the name."""

import errno
import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO, Literal

import numpy as np

from seisfilt import _checks
from seisfilt.io import _layout, _npy, _segy, _table, _text
from seisfilt.io._gather import Gather

_EXPORT = "export the traces as SEG-Y, SU, .npy or CSV"
# How files start that people mistake for ours.
_FOREIGN = {
    b"PK\x03\x04": "a zip archive, a workbook or an .npz file; unpack it, or save it as CSV or .npy",
    b"\xd0\xcf\x11\xe0": "an Excel workbook or another Office file; save it as CSV",
    b"\x1f\x8b\x08": "compressed with gzip; unpack it first",
    b"BZh91AY": "compressed with bzip2; unpack it first",
    b"\xfd7zXZ": "compressed with xz; unpack it first",
    b"\x89HDF": f"an HDF5 file; {_EXPORT}",
    b"MATLAB ": f"a MATLAB file; {_EXPORT}",
    b"\x89PNG": f"a picture; {_EXPORT}",
    b"\xff\xd8\xff\xe0": f"a picture; {_EXPORT}",
    b"%PDF-": f"a PDF document; {_EXPORT}",
    b"\x55\x3a\x01\x00": f"a SEG-2 file; {_EXPORT}",
    b"version https://git-lfs": "a Git LFS pointer, not the data; fetch the file with `git lfs pull`",
    b"<!DOCTYPE": "a web page, not the data; download the raw file",
    b"<!doctype": "a web page, not the data; download the raw file",
    b"<html": "a web page, not the data; download the raw file",
}
_PICKLE_STARTS = (b"\x80\x02", b"\x80\x03", b"\x80\x04\x95", b"\x80\x05\x95")


def read(
    path: str | os.PathLike[str],
    *,
    dt: float | None = None,
    t0: float | None = None,
    traces: slice | range | None = None,
    shot: int | None = None,
    cmp: int | None = None,
    sample_format: Literal["ibm", "ieee"] | None = None,
    byte_order: Literal["big", "little"] | None = None,
    time_unit: Literal["s", "ms", "none"] | None = None,
    decimal: Literal[".", ","] | None = None,
) -> Gather:
    r"""Read SEG-Y, SU, .npy, or a text table with one column per trace.

    Parameters
    ----------
    dt, t0
        The sample interval and the first sample's time, in seconds. They replace what headers say.
        `dt` is needed where a file gives none, or two that conflict: it is never guessed.
    traces
        Which traces to read, counted from 0, as in ``range(1000, 1200)``. Only these take memory.
    shot, cmp
        Keep the traces with this field record number ("fldr") or CMP number ("cdp").
    sample_format, byte_order
        For a SEG-Y or SU file that states them wrongly or not at all.
    time_unit, decimal
        For a table that leaves them open: the unit of its time column, or "none" if it has no such
        column, and its decimal mark.

    Raises
    ------
    ValueError
        With the file's name, the cause and the cure, if it cannot be read with certainty.

    >>> path = getfixture("tmp_path") / "wavelet.csv"
    >>> _ = path.write_text("time (ms);amplitude\n-4;-0,5\n0;1\n4;-0,5\n", encoding="utf-8")
    >>> read(path)
    <Gather: 1 trace × 3 samples at 4 ms, -0.004 to 0.004 s>
    """
    dt = None if dt is None else _checks.interval(dt)
    t0 = None if t0 is None else _checks.number(t0, "t0")
    _checks.choice(sample_format, "sample_format", (None, *_layout.SAMPLE_FORMATS))
    _checks.choice(byte_order, "byte_order", (None, *_layout.BYTE_ORDERS))
    _checks.choice(time_unit, "time_unit", (None, "s", "ms", "none"))
    _checks.choice(decimal, "decimal", (None, ".", ","))
    wanted = {
        (word, name): _checks.count(value, word, -(2**31))
        for word, name, value in (("shot", "fldr", shot), ("cmp", "cdp", cmp))
        if value is not None
    }
    path = _existing(path)
    size = path.stat().st_size
    try:
        with path.open("rb") as file:
            head = file.read(2**16)
            _refuse_foreign(head)
            if not (head.startswith(_npy.MAGIC) or _is_table(path, head)):
                layout = _find_layout(path, file, head, size, sample_format, byte_order)
                rows: Sequence[int] = _rows(traces, layout.n_traces)
                for (word, name), value in wanted.items():
                    rows = _segy.find(file, layout, rows, word, name, value)
                _check_memory(len(rows), layout.n_samples)
                gather = _segy.read(file, layout, rows, dt, t0)
            elif wanted:
                raise ValueError("it has no headers to find a shot or a CMP by; choose with traces=")
            elif head.startswith(_npy.MAGIC):
                array = _npy.traces(path, file, size)
                if dt is None:
                    raise ValueError("an .npy file has no sample interval; pass dt= in seconds")
                rows = _rows(traces, len(array))
                _check_memory(len(rows), array.shape[1])
                gather = Gather(array[np.asarray(rows)], dt, t0 or 0.0)
            else:
                gather = _table.read(head + file.read(), dt, t0, time_unit, decimal)
                gather = gather.select(_rows(traces, len(gather.data)))
    except ValueError as error:
        raise ValueError(f"Cannot read {path}: {error}") from None
    return _with_bad_samples_noted(gather)


def _existing(name: str | os.PathLike[str]) -> Path:
    if not isinstance(name, str | os.PathLike):
        raise ValueError(f"path is a {type(name).__name__}; pass the name of a file")
    path = Path(name).expanduser()
    if not path.exists():
        where = "" if path.is_absolute() else f" in {Path.cwd()}"
        raise FileNotFoundError(errno.ENOENT, f"No such file{where}; check the name", str(path))
    if not path.is_file():
        raise ValueError(f"{path} is {'a folder' if path.is_dir() else 'no ordinary file'}; name a file")
    return path


def _refuse_foreign(head: bytes) -> None:
    if not head:
        raise ValueError("it is empty (0 bytes); copy or export it again")
    for start, what in _FOREIGN.items():
        if head.lstrip(b"\r\n").startswith(start):
            raise ValueError(f"it is {what}")


def _is_segy_name(path: Path) -> bool:
    return path.suffix.lower() in (".sgy", ".segy", ".seg")


def _is_table(path: Path, head: bytes) -> bool:
    if not _text.is_text(head):
        return False
    if _text.has_numbers(head):
        return True
    if _is_segy_name(path) or head.startswith((b"C 1", b"C01", b"C1 ", b"\xc3\x40\xf1", b"\xc3\xf0\xf1")):
        return False  # SEG-Y that was cut off within its text header
    raise ValueError(f"it is text, but has no rows of numbers; {_EXPORT}")


def _find_layout(
    path: Path, file: BinaryIO, head: bytes, size: int, sample_format: str | None, byte_order: str | None
) -> _layout.Layout:
    orders = _layout.BYTE_ORDERS[byte_order] if byte_order else "<>"
    is_named_su = path.suffix.lower() == ".su"
    if layout := _layout.su_layout(file, size, orders, is_named_su=is_named_su):
        return replace(layout, format=_layout.SAMPLE_FORMATS[sample_format or "ieee"])
    has_code = sorted(head[3224:3226]) in ([0, code] for code in _layout.FORMATS)
    if head.startswith(_PICKLE_STARTS):
        raise ValueError(f"it is a pickle, and pickles are never loaded; {_EXPORT}")
    if has_code or _is_segy_name(path) or (head[:80].strip(b"\0") and _layout.is_words(head[:80])):
        return _layout.segy_layout(file, size, orders, sample_format)
    if is_named_su and size < 240:
        raise ValueError(f"it has {size} bytes, but one SU trace header takes 240; copy it again")
    raise ValueError(f"its {size} bytes are not SEG-Y, SU, .npy or a text table; {_EXPORT}")


def _rows(traces: slice | range | None, n_traces: int) -> range:
    every = range(n_traces)
    if not isinstance(traces, slice | range | None):
        raise ValueError(f"traces={traces!r} is no range; pass, say, traces=range(100, 200)")
    rows = every if traces is None else every[traces] if isinstance(traces, slice) else traces
    if not (rows and rows[0] in every and rows[-1] in every):
        raise ValueError(f"traces={traces} does not fit its {n_traces} traces; keep within range({n_traces})")
    return rows


def _check_memory(n_traces: int, n_samples: int) -> None:
    try:
        memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    except (AttributeError, ValueError):  # Windows, which refuses so large an allocation by itself
        return
    if (needed := 4 * n_traces * n_samples) > memory > 0:
        raise ValueError(
            f"{n_traces} traces need {needed / 1e9:.1f} GB, and this machine has {memory / 1e9:.1f} GB; "
            "choose some with traces=, shot= or cmp="
        )


def _with_bad_samples_noted(gather: Gather) -> Gather:
    if np.isfinite(gather.data.min()) and np.isfinite(gather.data.max()):
        return gather
    note = (
        f"{np.count_nonzero(~np.isfinite(gather.data))} samples are NaN or infinite, which filters refuse. "
        "Mend them with gather.with_data(np.nan_to_num(gather.data, posinf=0, neginf=0))."
    )
    return replace(gather, notes=(*gather.notes, note))
