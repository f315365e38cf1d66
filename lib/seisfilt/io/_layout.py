"""Where the traces of a SEG-Y or SU file lie. A few headers and the file's size settle it."""

from dataclasses import dataclass, field, replace
from typing import Any, BinaryIO

import numpy as np

from seisfilt.io import _headers
from seisfilt.io._headers import FILE_HEADER_BYTES, TEXT_BYTES, TRACE_HEADER_BYTES

IBM, IEEE, DOUBLE = 1, 5, 6
# The type of a sample, by format code. IBM floats and three-byte integers need decoding.
FORMATS = {
    IBM: "u4", 2: "i4", 3: "i2", IEEE: "f4", DOUBLE: "f8", 7: "V3", 8: "i1",
    9: "i8", 10: "u4", 11: "u2", 12: "u8", 15: "V3", 16: "u1",
}  # fmt: skip
SAMPLE_FORMATS = {"ibm": IBM, "ieee": IEEE}
BYTE_ORDERS = {"big": ">", "little": "<"}
_MOST_PROBES = 1000


@dataclass(frozen=True)
class Layout:
    """Traces of one length, from byte `start` to byte `end`. SU files have no `binary` header."""

    order: str
    format: int
    n_samples: int
    start: int
    end: int
    binary: dict[str, Any] = field(default_factory=dict)
    n_extensions: int = 0

    @property
    def header_bytes(self) -> int:
        return TRACE_HEADER_BYTES * (1 + self.n_extensions)

    @property
    def trace_bytes(self) -> int:
        return self.header_bytes + self.n_samples * np.dtype(FORMATS[self.format]).itemsize

    @property
    def n_traces(self) -> int:
        return (self.end - self.start) // self.trace_bytes

    @property
    def spare_bytes(self) -> int:
        return (self.end - self.start) % self.trace_bytes

    def position(self, trace: int) -> int:
        return self.start + trace * self.trace_bytes

    def header(self, file: BinaryIO, trace: int) -> Any:
        """One trace header, or None if the file ends before it."""
        if self.position(trace) + TRACE_HEADER_BYTES > self.end:
            return None
        raw = read_at(file, self.position(trace), TRACE_HEADER_BYTES)
        return np.frombuffer(raw, _headers.TRACE.newbyteorder(self.order))[0]  # type: ignore[arg-type]

    def repeats(self, file: BinaryIO) -> bool:
        """Whether the second trace header lies where this layout puts it, going by its sample count."""
        first, second = self.header(file, 0), self.header(file, 1)
        return second is not None and first["ns"] == second["ns"] != 0


def read_at(file: BinaryIO, position: int, size: int) -> bytes:
    file.seek(position)
    return file.read(size)


def is_words(block: bytes) -> bool:
    """Whether bytes are EBCDIC or ASCII text, perhaps padded with zeros, and so no trace header."""
    block = block.rstrip(b"\0")
    return any(all(c >= " " or c in "\r\n\t" for c in block.decode(code)) for code in ("cp037", "latin-1"))


def su_layout(file: BinaryIO, size: int, orders: str, *, is_named_su: bool) -> Layout | None:
    """The layout of an SU file, or None if this is not one."""
    head = read_at(file, 0, TRACE_HEADER_BYTES)
    if len(head) < TRACE_HEADER_BYTES or is_words(head) or head.count(0) < 20:
        return None
    counts = {order: int(np.frombuffer(head, f"{order}u2", 1, 114)[0]) for order in orders}
    # Shortest first: the headers of short traces also repeat at any multiple of their length.
    layouts = [
        Layout(order, IEEE, n, 0, size) for order, n in sorted(counts.items(), key=lambda x: x[1]) if n
    ]
    found = [x for x in layouts if x.repeats(file)] or [x for x in layouts if x.trace_bytes == size]
    if not found:
        if not (layouts and is_named_su):
            return None
        found = [min(layouts, key=lambda x: _oddness(file, x))]
    if len(found) == 2 and found[0].n_samples == found[1].n_samples:
        oddness = [_oddness(file, layout) for layout in found]
        if abs(oddness[0] - oddness[1]) < 4:
            raise ValueError('nothing in it shows its byte order; pass byte_order="little" or "big"')
        found = [found[int(np.argmin(oddness))]]
    _check_size(file, found[0], size)
    return found[0]


def _oddness(file: BinaryIO, layout: Layout) -> float:
    """In the wrong byte order, small header values look huge and the samples' exponents jump about."""
    header = layout.header(file, 0)
    bits = sum(int(header[name]).bit_length() for name in _headers.SU_NAMES if name not in ("ns", "dt"))
    raw = read_at(file, TRACE_HEADER_BYTES, 4 * layout.n_samples)
    words = np.frombuffer(raw, f"{layout.order}u4", len(raw) // 4)
    exponents = (words[words != 0] >> 23 & 0xFF).astype(int)
    return bits + (float(np.median(np.abs(exponents - 127))) + exponents.std() if exponents.size else 0)


def segy_layout(file: BinaryIO, size: int, orders: str, sample_format: str | None) -> Layout:
    """The layout of a SEG-Y file, checked against its size."""
    if size < FILE_HEADER_BYTES:
        raise ValueError(
            f"it has {size} bytes, but the headers of a SEG-Y file alone take {FILE_HEADER_BYTES}. "
            "It is truncated or of another kind; copy or export it again"
        )
    order, binary = _binary_header(read_at(file, TEXT_BYTES, 400), orders)
    code = SAMPLE_FORMATS[sample_format] if sample_format else binary["format"]
    if code == 4:
        raise ValueError("its samples are fixed point with gain, which is not supported; export it as IEEE")
    if code not in FORMATS:
        raise ValueError(
            f"bytes 3225-3226 hold {code}, which is no SEG-Y sample format. If it is SEG-Y all the same, "
            'pass sample_format="ibm" or "ieee"'
        )
    if binary["n_trailers"] < 0:
        raise ValueError("a data trailer of unknown length is not supported; export it without the trailer")
    binary["n_texts"] = _count_texts(file, size, binary)
    start = binary["start"] or FILE_HEADER_BYTES + TEXT_BYTES * binary["n_texts"]
    end = size - TEXT_BYTES * binary["n_trailers"]
    if start == end:
        raise ValueError(f"it holds no traces, only {size} bytes of headers; export it again with its traces")
    if start + TRACE_HEADER_BYTES > end:
        raise ValueError(_too_short(f"at least {start + TRACE_HEADER_BYTES + size - end}", size))
    layout = Layout(order, code, 0, start, end, binary, binary["n_extensions"])
    layout = _with_sample_count(file, layout)
    _check_size(file, layout, size)
    return layout


def _binary_header(raw: bytes, orders: str) -> tuple[str, dict[str, Any]]:
    # Format codes are below 256, so the byte that holds the code shows the byte order.
    order = orders if len(orders) == 1 else "<" if raw[24] and not raw[25] else ">"
    dtype = _headers.BINARY.newbyteorder(order)  # type: ignore[arg-type]
    binary = dict(zip(dtype.names or (), np.frombuffer(raw, dtype)[0].item(), strict=True))
    if order == "<" and binary["major"] == 0:  # the revision was written as one 16-bit number
        binary["major"], binary["minor"] = binary["minor"], 0
    if binary["major"] != 2:
        binary |= dict.fromkeys(("long_ns", "long_dt", "n_extensions", "n_traces", "start", "n_trailers"), 0)
    elif binary["minor"]:  # revision 2.1 halved this field
        binary["n_extensions"] = int(np.frombuffer(raw, f"{order}u2", 1, 306)[0])
    binary["ns"], binary["dt"] = binary["long_ns"] or binary["ns"], binary["long_dt"] or binary["dt"]
    return order, binary


def _count_texts(file: BinaryIO, size: int, binary: dict[str, Any]) -> int:
    """The number of extended text headers."""
    declared = int(binary["n_texts"])
    following = read_at(file, FILE_HEADER_BYTES, TRACE_HEADER_BYTES)
    is_stanza = following.startswith((b"((", "((".encode("cp037")))
    if binary["major"] not in (1, 2) and not (is_stanza or is_words(following)):
        return 0  # the field was unassigned before revision 1, and a trace follows at once
    if declared >= 0:
        return declared
    if binary["start"]:
        return max(0, (binary["start"] - FILE_HEADER_BYTES) // TEXT_BYTES)
    for count in range(min(_MOST_PROBES, (size - FILE_HEADER_BYTES) // TEXT_BYTES)):
        line = read_at(file, FILE_HEADER_BYTES + TEXT_BYTES * count, 80)
        if any("((seg:endtext))" in line.decode(c).replace(" ", "").lower() for c in ("cp037", "latin-1")):
            return count + 1
    raise ValueError("its extended text headers never reach ((SEG: EndText)); copy or export it again")


def _with_sample_count(file: BinaryIO, layout: Layout) -> Layout:
    """Where the binary header and the trace headers disagree, the file shows which is right."""
    counts = dict.fromkeys(n for n in (layout.binary["ns"], int(layout.header(file, 0)["ns"])) if n)
    if not counts:
        raise ValueError("no header gives the number of samples in a trace; export it again")
    layouts = [replace(layout, n_samples=n) for n in counts]
    repeating = sorted((x for x in layouts if x.repeats(file)), key=lambda x: x.n_samples)
    return (repeating or layouts)[0]


def _too_short(expected: str, size: int) -> str:
    return (
        f"its headers promise {expected} bytes, but it has {size}. "
        "It is truncated or a header is wrong; copy or export it again"
    )


def varying_length(trace: int, n_samples: int, first: int) -> str:
    return (
        f"the header of trace {trace} gives {n_samples} samples, but that of trace 0 gives {first}. "
        "Traces of varying length are not supported; export it again with one length"
    )


def _check_size(file: BinaryIO, layout: Layout, size: int) -> None:
    promised = layout.binary.get("n_traces", 0)
    if not layout.spare_bytes and layout.n_traces >= promised:
        return
    if layout.header(file, 0)["ns"] == layout.n_samples:
        for trace in range(1, min(layout.n_traces + 1, _MOST_PROBES)):
            header = layout.header(file, trace)
            if header is not None and header["ns"] not in (0, layout.n_samples):
                raise ValueError(
                    f"it has {size} bytes, not the {layout.position(layout.n_traces + 1)} of whole traces: "
                    + varying_length(trace, header["ns"], layout.n_samples)
                )
    n_traces = max(promised, layout.n_traces + 1)
    shape = f"{n_traces} trace{'s' * (n_traces != 1)} of {layout.n_samples} samples"
    raise ValueError(_too_short(f"{shape} in {layout.position(n_traces) + size - layout.end}", size))
