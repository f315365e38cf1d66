"""Feedback on a student's answer."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike


def _fault(answer: Any, expected: np.ndarray, tolerance: float) -> str:
    try:
        given = np.asarray(answer, dtype=complex)
    except (TypeError, ValueError):
        return f"Your answer is a {type(answer).__name__}; numbers are expected."
    if given.shape != expected.shape:
        return f"Your answer has shape {given.shape}; {expected.shape or 'one number'} is expected."
    if not np.isfinite(given).all():
        return "Your answer holds NaN or infinity."
    allowed = tolerance * (np.abs(expected).max() or 1)
    if np.abs(given - expected).max() <= allowed:
        return ""
    slips = {"The sign is wrong.": -given, "It is reversed.": np.flip(given)}
    slips |= {
        "It is 1000 times too large: ms for s?": given / 1e3,
        "It is 1000 times too small.": given * 1e3,
    }
    for message, repaired in slips.items():
        if expected.any() and np.abs(repaired - expected).max() <= allowed:
            return message
    return f"It is off by up to {np.abs(given - expected).max():.3g}."


def check(answer: Any, expected: ArrayLike, *, hint: str, tolerance: float = 1e-6) -> None:
    """Print whether `answer` is within `tolerance` of `expected`, relative to its peak. Never raises.

    >>> check(None, [1, 2], hint="Count.")
    ○ Not answered yet. Hint: Count.
    >>> check([2, 1], [1, 2], hint="Count.")
    ✗ Not yet. It is reversed. Hint: Count.
    >>> check([1, 2], [1, 2], hint="Count.")
    ✓ Correct.
    """
    if answer is None or answer is Ellipsis:
        print(f"○ Not answered yet. Hint: {hint}")
    elif fault := _fault(answer, np.asarray(expected), tolerance):
        print(f"✗ Not yet. {fault} Hint: {hint}")
    else:
        print("✓ Correct.")
