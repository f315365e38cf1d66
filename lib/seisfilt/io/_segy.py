"""Read chosen traces of a SEG-Y or SU file, with their headers in seconds and metres."""

from collections.abc import Sequence
from typing import Any, BinaryIO

import numpy as np

from seisfilt._blocks import row_blocks
from seisfilt._checks import Array
from seisfilt.io import _headers, _layout
from seisfilt.io._gather import Gather
from seisfilt.io._headers import FILE_HEADER_BYTES, TEXT_BYTES, TRACE_HEADER_BYTES
from seisfilt.io._layout import Layout, read_at


def find(file: BinaryIO, layout: Layout, rows: Sequence[int], word: str, name: str, wanted: int) -> list[int]:
    """Those of `rows` whose header `name` is `wanted`. Only four bytes of each trace are read."""
    byte = 4 * _headers.NAMES.index(name)
    raw = bytearray()
    for row in rows:
        raw += read_at(file, layout.position(row) + byte, 4)
    values = np.frombuffer(raw, f"{layout.order}i4")
    if wanted not in values:
        raise ValueError(f"no trace has {word}={wanted}; its {name} header holds {_listed(values)}")
    return [rows[i] for i in np.flatnonzero(values == wanted).tolist()]


def read(file: BinaryIO, layout: Layout, rows: Sequence[int], dt: float | None, t0: float | None) -> Gather:
    notes: list[str] = []
    raw, data = _traces(file, layout, rows, notes)
    headers = _physical(raw, layout, notes)
    _check_lengths(file, layout, rows, headers.pop("ns"), notes)
    dt = _interval(layout, headers.pop("dt"), dt, notes)
    delays = headers.pop("delrt")
    if np.ptp(delays):
        if t0 is None:
            change = rows[int(np.argmax(delays != delays[0]))]
            raise ValueError(
                f"its traces start at different times ({_listed(delays * 1e3)} ms, first changing at trace "
                f"{change}); choose some with traces=, or pass t0= to line up their first samples"
            )
        headers["delrt"] = delays
        notes.append('The traces start at different times, which headers["delrt"] keeps.')
    return Gather(
        data,
        dt,
        float(delays[0]) if t0 is None else t0,
        headers.pop("offset"),
        headers,
        text=_text(file, layout),
        notes=tuple(notes),
        feet=layout.binary.get("system") == 2,
    )


def _listed(values: Array) -> str:
    distinct = [f"{value:.10g}" for value in np.unique(values)]
    return ", ".join(distinct if len(distinct) <= 6 else [*distinct[:4], "…", distinct[-1]])


def _traces(file: BinaryIO, layout: Layout, rows: Sequence[int], notes: list[str]) -> tuple[Array, Array]:
    """The bytes of the traces' headers, and their samples."""
    kind = np.dtype(_layout.FORMATS[layout.format])
    fits_single = layout.format in (_layout.IBM, _layout.IEEE) or kind.itemsize < 4
    data: Array = np.empty((len(rows), layout.n_samples), np.float32 if fits_single else np.float64)
    raw = np.empty((len(rows), min(layout.header_bytes, 2 * TRACE_HEADER_BYTES)), np.uint8)
    unnormalised = 0
    for block in row_blocks(len(rows), layout.trace_bytes // 4):
        content = b"".join(read_at(file, layout.position(row), layout.trace_bytes) for row in rows[block])
        records = np.frombuffer(content, np.uint8).reshape(-1, layout.trace_bytes)
        raw[block] = records[:, : raw.shape[1]]
        samples = records[:, layout.header_bytes :].view(kind.newbyteorder(layout.order))  # type: ignore[arg-type]
        if layout.format == _layout.IBM:
            unnormalised += int(np.count_nonzero((samples & 0xF00000 == 0) & (samples & 0xFFFFFF != 0)))
            samples = _from_ibm(samples)
            if np.abs(samples).max() > np.finfo(np.float32).max:
                data = data.astype(np.float64, copy=False)
        elif kind.itemsize == 3:
            samples = _from_three_bytes(samples, layout)
        data[block] = samples
    if unnormalised > 0.02 * np.count_nonzero(data):
        notes.append(
            f"{unnormalised} of its IBM floats are not normalised, as when IEEE floats are labelled IBM. "
            'If the traces look wrong, pass sample_format="ieee".'
        )
    return raw, data


def _from_ibm(words: Array) -> Array:
    """± fraction × 16^(exponent − 64), which holds for unnormalised fractions too."""
    words = words.astype(np.uint32)
    top = np.arange(256)
    scales = np.where(top < 128, 1.0, -1.0) * 16.0 ** (top % 128 - 64) / 2**24
    return (words & 0xFFFFFF) * scales[words >> 24]


def _from_three_bytes(samples: Array, layout: Layout) -> Array:
    digits = samples[..., None].view(np.uint8)
    values = digits @ (np.array([1 << 16, 1 << 8, 1]) if layout.order == ">" else 256 ** np.arange(3))
    return values - (values >> 23 << 24) if layout.format == 7 else values


def _view(raw: Array, dtype: np.dtype, order: Any) -> Array:
    return raw[:, :TRACE_HEADER_BYTES].view(dtype.newbyteorder(order))[:, 0]


def _physical(raw: Array, layout: Layout, notes: list[str]) -> dict[str, Array]:
    """Every header field, with scalars applied and feet converted."""
    stored = _view(raw, _headers.TRACE, layout.order)
    headers: dict[str, Array] = {
        x: stored[x].astype(np.int64) for x in (_headers.NAMES if layout.binary else _headers.SU_NAMES)
    }
    if layout.binary and layout.binary["major"] not in (1, 2):
        # Before revision 1 these bytes were free for any use.
        for scalar in ("sctrh", "scalsp"):
            if not np.isin(headers[scalar], _headers.STANDARD_SCALARS).all():
                notes.append(f"The {scalar} header holds {_listed(headers[scalar])}, no scalar; 0 is used.")
                headers[scalar] = np.zeros_like(headers[scalar])
    for scalar, names in _headers.SCALED.items():
        for name in headers.keys() & names:
            headers[name] = _headers.apply_scalar(name, headers[name], headers.get(scalar, np.array(0)))
    if layout.n_extensions:
        extension = _view(raw[:, TRACE_HEADER_BYTES:], _headers.EXTENSION, layout.order)
        is_standard = np.isin(extension["name"], [b"SEG00001", "SEG00001".encode("cp037")])
        for name in (*_headers.COORDINATES, "offset", "dt"):
            headers[name] = np.where(is_standard & (extension[name] != 0), extension[name], headers[name])
        notes.append("Of the trace header extensions, only offsets, coordinates and the interval are read.")
    feet = layout.binary.get("system") == 2
    if feet:
        for name in (*_headers.COORDINATES, *_headers.ELEVATIONS, "offset", "wevel", "swevel"):
            headers[name] = headers[name] * _headers.length_unit(name, headers["counit"], feet)
    if layout.binary.get("mark") == _headers.EXACT_OFFSETS:
        exact = _view(raw, _headers.EXACT_OFFSET, layout.order)["metres"]
        # Another program may have changed the standard field since, and then that one counts.
        agrees = np.rint(exact / (_headers.FOOT if feet else 1)) == stored["offset"]
        headers["offset"] = np.where(agrees, exact, headers["offset"])
        headers["uint1"], headers["uint2"] = np.zeros((2, len(raw)), np.int64)
    return headers


def _check_lengths(
    file: BinaryIO, layout: Layout, rows: Sequence[int], counts: Array, notes: list[str]
) -> None:
    first = layout.header(file, 0)["ns"]
    # Zero means "see the binary header". In any other file it is a sign of having lost step.
    allowed = [first, layout.n_samples] + [0] * bool(layout.binary.get("ns") == layout.n_samples)
    if not np.isin(counts, allowed).all():
        odd = int(np.argmin(np.isin(counts, allowed)))
        raise ValueError(_layout.varying_length(rows[odd], counts[odd], first))
    for where, count in (
        ("The trace headers say", first),
        ("The binary header says", layout.binary.get("ns")),
    ):
        if count and count != layout.n_samples and not layout.binary["long_ns"]:
            notes.append(f"{where} {count} samples, but the traces have {layout.n_samples}.")


def _interval(layout: Layout, in_traces: Array, given: float | None, notes: list[str]) -> float:
    """The sample interval in seconds: the given one, or else the one on which the headers agree."""
    in_binary = layout.binary.get("dt", 0)
    if layout.binary.get("long_dt"):  # the short fields can only hold it rounded
        in_traces = np.where(np.abs(in_traces - in_binary) < 1, in_binary, in_traces)
    stated = np.setdiff1d([in_binary, *np.unique(in_traces)], [0])
    if given is not None:
        if not np.allclose(stated, given * 1e6):
            notes.append(f"dt={given:g} s replaces the headers' {_listed(stated)} µs.")
        return given
    cure = "pass dt= in seconds, as in dt=0.004"
    if stated.size == 0:
        raise ValueError(f"its headers give no sample interval; {cure}")
    if stated.size > 1:
        binary = f"{in_binary:g} µs in the binary header, " if in_binary else ""
        raise ValueError(
            f"its sample intervals conflict: {binary}{_listed(in_traces)} µs in the trace headers; {cure}"
        )
    return float(stated[0]) / 1e6


def _text(file: BinaryIO, layout: Layout) -> str:
    if not layout.binary:
        return ""
    n_texts = min(layout.binary["n_texts"], (layout.start - FILE_HEADER_BYTES) // TEXT_BYTES)
    starts = [0, *(FILE_HEADER_BYTES + TEXT_BYTES * i for i in range(n_texts))]
    return "\n".join(_headers.decode_text(read_at(file, start, TEXT_BYTES)) for start in starts).rstrip()
