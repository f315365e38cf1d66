"""An experiment's numbers, and how they are written as CSV."""

import csv
import io
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from seisfilt._checks import Array

Result = Mapping[str, Any]


def flatten(result: Result, prefix: str = "") -> dict[str, Array]:
    """Every entry as an array, with nested names joined by a slash."""
    flat = {}
    for name, value in result.items():
        if isinstance(value, Mapping):
            flat.update(flatten(value, f"{prefix}{name}/"))
        else:
            flat[f"{prefix}{name}"] = np.asarray(value)
    return flat


def measures(result: Result) -> dict[str, float]:
    """The single numbers of a result, in order. The first is the experiment's headline."""
    return {name: float(x) for name, x in flatten(result).items() if x.ndim == 0 and x.dtype.kind in "biuf"}


def _cell(value: Any) -> str:
    if not isinstance(value, str):
        return f"{float(value) + 0.0:.7g}"
    # A spreadsheet would run text that starts like a formula.
    return f"'{value}" if value.lstrip().startswith(("=", "+", "-", "@")) else value


def csv_text(rows: Iterable[Iterable[Any]]) -> str:
    """Rows of numbers and text as CSV. Text stays text when a spreadsheet opens it."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([_cell(value) for value in row] for row in rows)
    return text.getvalue()
