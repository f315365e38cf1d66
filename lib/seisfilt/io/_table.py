"""Traces in the columns of a text table, under an optional header and beside an optional time column."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from seisfilt._checks import Array
from seisfilt.io import _text
from seisfilt.io._gather import Gather
from seisfilt.io._text import Row, is_numeric

_UNITS = {
    "s": r"s|secs?|seconds?|с|сек",
    "ms": r"ms|msecs?|milliseconds?|мс",
    "µs": r"us|μs|usecs?|microseconds?",
}
_PER_SECOND = {"s": 1, "ms": 1e3, "µs": 1e6}
_ANY_UNIT = "|".join(_UNITS.values())
_TIME = r"(?:two.?way.?|travel.?)?times?|twtt?|t|zeit|temps|tiempo|tempo|tid|id[őoõ]|czas|время"
# "time", "TWT_ms", "Time in s", "t [min]", "ms", or any name followed by "(ms)".
_TIME_HEADING = re.compile(
    rf"(?:{_TIME})(?:[\W_]*(?:in[\W_]+)?(?:{_ANY_UNIT})\W*|\s*[(\[].*[)\]])?|(?:.*[(\[]\s*)?(?:{_ANY_UNIT})[)\]]?"
)
_COUNTER_HEADING = re.compile(r"|#|i|n|no\.?|nr\.?|index|row|samples?([ _](number|no\.?|index))?|unnamed: 0")
_MISSING = re.compile(r"#(N/A|[A-Z/0]+[!?]|#+)|(?i:[-+]?(nan|inf|infinity)|n/?a|null|none)|-+|\?")
# Shorter than this, a steadily rising column may well be a trace.
_LONG_RAMP = 8
_TIME_TOLERANCE = 0.01


def read(
    content: bytes, dt: float | None, t0: float | None, time_unit: str | None, decimal: str | None
) -> Gather:
    text = _text.lines(content)
    if any(line.lstrip().upper().startswith(("~V", "~A")) for line in text):
        raise ValueError("it is a LAS well log, not traces; read it with seisfilt.io.wells")
    delimiter = _text.find_delimiter(text, decimal)
    above, body = _split_rows(text, delimiter)
    width = Counter(len(row.cells) for row in body).most_common(1)[0][0]
    headings = _headings(above, width, delimiter)
    body, headings = _without_blank_columns(body, headings, width)
    values = np.array(_text.numbers(body, decimal or _text.find_decimal(body, delimiter))).T
    if not np.isfinite(values).all():
        raise ValueError(f"line {body[np.argmin(np.isfinite(values).all(0))].line} has too large a number")
    if len(body) == 1 and len(values) > 2:
        raise ValueError(f"line {body[0].line} is its only row of numbers; put each trace in a column")

    is_trace = np.ones(len(values), bool)
    is_trace[0] = not (above and _is_counter(headings[0], values) and time_unit is None)
    found = _time_column(headings, above, time_unit)
    if found:
        column, unit = found
        is_trace[column] = False
        dt, start = _time_axis(values[column], unit, body, dt)
        t0 = start if t0 is None else t0
    else:
        if time_unit is None:
            _refuse_lookalikes(values[is_trace], headings[int(not is_trace[0])], above, body, dt)
        if len(values) == 1:
            _refuse_gaps(body, text)
        if dt is None:
            raise ValueError('it has no time column; pass dt= in seconds, or add a column headed "time (ms)"')
    if not is_trace.any():
        raise ValueError("it has times but no traces; add a column for each trace")
    return Gather(values[is_trace], dt, t0 or 0.0, text="\n".join(text[row.line - 1] for row in above))


def _is_time(heading: str) -> bool:
    return len(heading) < 100 and bool(_TIME_HEADING.fullmatch(heading.lower()))


def _split_rows(text: Sequence[str], delimiter: str) -> tuple[list[Row], list[Row]]:
    """The title and header rows, and the rows of samples. Blank rows and later comments are dropped."""
    above: list[Row] = []
    body: list[Row] = []
    for line, words in enumerate(text, 1):
        cells = _text.split(words, delimiter)
        filled = [cell for cell in cells if cell]
        if not filled:
            continue
        if filled[0].startswith(("#", "%", "//")) and not _MISSING.fullmatch(filled[0]):
            if not body:
                bare = words.lstrip("#%/ ") if filled[0] != "#" or delimiter == " " else words
                above.append(Row(line, _text.split(bare, delimiter)))
        elif body:
            # A title that starts with a number, such as a date, is known by the header below it.
            is_header = len(body) < 4 and _is_time(filled[0]) and len(filled) > 1
            if is_header and not any(len(row.cells) > 1 and all(map(is_numeric, row.cells)) for row in body):
                above, body = [*above, *body, Row(line, cells)], []
            else:
                body.append(Row(line, cells))
        else:
            is_sample = is_numeric(filled[0]) or _MISSING.fullmatch(filled[0])
            numbers_columns = not cells[0] and len(cells) > 1 and _counts(cells[1:]) and not above
            (body if is_sample and not numbers_columns else above).append(Row(line, cells))
    if not body:
        raise ValueError("it has no rows of numbers; put each trace in a column")
    # A first row of samples that starts with a slip of the keyboard must not pass for a header.
    if above and len(above[-1].cells) == len(body[0].cells) and text[above[-1].line - 1][0] not in "#%/":
        first, *others = above[-1].cells
        follows_header = len(above) > 1 and _is_time(above[-2].cells[0])
        is_mistyped = re.fullmatch(r"[-+]?[\d.,]+[^\s\d]{0,2}[\d.,]*|[Ol][.,]\d+", first)
        is_named = _is_time(first) or _COUNTER_HEADING.fullmatch(first.lower())
        is_titled = delimiter == " " and not follows_header and all(map(str.isdigit, others))
        if is_mistyped or (others and all(map(is_numeric, others)) and not (is_named or is_titled)):
            body.insert(0, above.pop())
    return above, body


def _counts(cells: Sequence[str]) -> bool:
    """Whether cells number the columns, as pandas writes them."""
    return any(list(cells) == [str(first + i) for i in range(len(cells))] for first in (0, 1))


def _headings(above: Sequence[Row], width: int, delimiter: str) -> list[str]:
    """A heading for each column; "?" where there is none."""
    unknown = ["?"] * width
    if not above:
        return unknown
    cells = above[-1].cells
    if delimiter == " ":  # "time (ms) trace 1" has more words than columns
        for n_words in (4, 3, 2, 1):
            if _is_time(first := " ".join(cells[:n_words])) and len(cells) >= n_words + width - 1:
                return [first, *unknown[1:]]
        cells = re.findall(r"\S+(?: [(\[][^)\]]*[)\]])?", " ".join(cells))
        return cells if len(cells) == width else unknown
    if len(cells) > 1 and any(map(_is_time, cells)):
        return cells + [""] * (width - len(cells))
    # Units may have a row of their own, and a remark may follow the header.
    for row in reversed(above[:-1]):
        if len(row.cells) == width and any(map(_is_time, row.cells)) and all(row.cells):
            return row.cells
    return cells if len(cells) == width else unknown


def _without_blank_columns(
    body: Sequence[Row], headings: list[str], width: int
) -> tuple[list[Row], list[str]]:
    """Spreadsheets save unused columns too. Any other missing cell stays, to be reported."""
    widest = max(len(headings), *(len(row.cells) for row in body))
    padded = [Row(row.line, row.cells + [""] * (widest - len(row.cells))) for row in body]
    headings = headings + ["?"] * (widest - len(headings))
    for row in padded:
        if extra := [
            cell
            for cell, name in zip(row.cells[width:], headings[width:], strict=True)
            if name == "?" and cell
        ]:
            raise ValueError(
                f"line {row.line} has more cells than the others ({extra[0][:40]!r}); correct it"
            )
    used = [i for i in range(widest) if headings[i] not in ("", "?") or any(row.cells[i] for row in padded)]
    if unnamed := [i for i in used[1:] if headings[i] == "" and i >= max(map(_last_named, [headings]))]:
        raise ValueError(
            f"line {body[0].line} has a column {unnamed[0] + 1}, but the header has not; give every column a "
            "heading, and with decimal commas put semicolons between the cells"
        )
    return [Row(row.line, [row.cells[i] for i in used]) for row in padded], [headings[i] for i in used]


def _last_named(headings: Sequence[str]) -> int:
    return max((i for i, heading in enumerate(headings) if heading), default=len(headings))


def _is_counter(heading: str, values: Array) -> bool:
    """Whether the first column only numbers the rows."""
    counts = values[0, 0] in (0, 1) and (np.diff(values[0]) == 1).all()
    return len(values) > 1 and bool(counts and _COUNTER_HEADING.fullmatch(heading.lower()))


def _time_column(headings: Sequence[str], above: Sequence[Row], given: str | None) -> tuple[int, str] | None:
    """Which column holds times, and their unit."""
    columns = [i for i, heading in enumerate(headings) if _is_time(heading)]
    if given == "none" or not (columns or given):
        return None
    if not columns:
        return 0, str(given)
    heading, where = headings[columns[0]], f"line {above[-1].line}"
    if len(columns) > 1:
        raise ValueError(f"{where}: {heading!r} and {headings[columns[1]]!r} both look like times; keep one")
    ending = rf"(?:{_TIME}|^|.*[(\[])[\W_]*(?:in[\W_]+)?(?:{{}})\W*"
    stated = [unit for unit, words in _UNITS.items() if re.fullmatch(ending.format(words), heading.lower())]
    if heading.lower() == "times":  # a plural, not "time s"
        stated = []
    if not (stated or given):
        raise ValueError(
            f'{where}: the unit of {heading!r} is ambiguous; head the column "time (s)" or "time (ms)", '
            'or pass time_unit="s" or "ms"'
        )
    if stated and given and given != stated[0]:
        raise ValueError(f"{where}: {heading!r} contradicts time_unit={given!r}; correct one of them")
    return columns[0], given or stated[0]


def _time_axis(times: Array, unit: str, body: Sequence[Row], given: float | None) -> tuple[float, float]:
    """The interval and the first time, in seconds."""
    start = float(times[0] / _PER_SECOND[unit])
    if times.size == 1:
        if given is None:
            raise ValueError(f"line {body[0].line} is its only row, which gives no interval; pass dt=")
        return given, start
    steps = np.diff(times)
    usual, mean = np.sort(steps)[(steps.size - 1) // 2], (times[-1] - times[0]) / steps.size
    jumps = (steps <= 0) | (np.abs(steps - usual) > 4 * _TIME_TOLERANCE * abs(usual))
    drift = np.abs(times - times[0] - mean * np.arange(times.size))[1:] > 1.5 * _TIME_TOLERANCE * mean
    if jumps.any() or drift.any():
        i = int(np.argmax(jumps if jumps.any() else drift))
        raise ValueError(
            f"line {body[i + 1].line}: the times are uneven ({times[i + 1]:g} {unit} follows {times[i]:g}); "
            "they must rise in equal steps, so restore missing rows or save more decimals"
        )
    dt = float(f"{mean / _PER_SECOND[unit]:.7g}")
    if dt > 0.1:
        raise ValueError(
            f"line {body[1].line}: the times step by {dt:g} s, too long for seismic data; "
            "are they ms? Correct the heading"
        )
    if given is not None and abs(given - dt) > _TIME_TOLERANCE * dt:
        raise ValueError(
            f"dt={given:g} conflicts with its time column, which steps by {dt:g} s; leave dt out"
        )
    return given or dt, start


def _refuse_lookalikes(
    values: Array, heading: str, above: Sequence[Row], body: Sequence[Row], dt: float | None
) -> None:
    """Times or column numbers with no telling heading would otherwise pass for samples."""
    if len(values) < 2 or len(body) < 3:
        return
    steps = np.diff(values[0])
    step = np.median(steps)
    if step > 0 and not re.match("trace|amp", heading.lower()):
        is_ramp = np.mean(np.abs(steps - step) < 0.05 * step) > 0.8
        if is_ramp and (dt is None or len(body) >= _LONG_RAMP or np.isclose(step, [dt, dt * 1e3]).any()):
            raise ValueError(
                f"line {body[0].line}: the first column rises steadily like times, but its unit is ambiguous; "
                'head it "time (s)" or "time (ms)", or pass time_unit="s", "ms" or, for a trace, "none"'
            )
    if not above and _counts(body[0].cells) and not any(x.lstrip("-").isdigit() for x in body[1].cells):
        raise ValueError(
            f"line {body[0].line} may number the columns or hold samples; "
            'give the columns names, or pass time_unit="none" to read it as samples'
        )


def _refuse_gaps(body: Sequence[Row], text: Sequence[str]) -> None:
    """In a lone column, an empty row may be a lost sample, and skipping it would shift all later ones."""
    gaps = [
        [line for line in range(a.line + 1, b.line) if not text[line - 1].strip(' \t,;"')]
        for a, b in pairwise(body)
    ]
    if any(gaps) and not (all(gaps) and len(gaps) > 1):
        raise ValueError(
            f"line {next(filter(None, gaps))[0]} is empty, which in a single column may be an empty cell; "
            "fill it or remove it"
        )
