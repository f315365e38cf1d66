"""Probability densities of a timing error, and their Fourier transforms."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from seisfilt import _checks
from seisfilt._checks import Array

Density = str | Callable[[Array], ArrayLike] | ArrayLike
# P as a function of the spread measured in periods, f ΔT.
Transform = Callable[[Array], Array]

_TRANSFORMS: dict[str, Transform] = {
    "dirac": np.ones_like,
    "uniform": lambda periods: np.sinc(2 * periods),
    "triangular": lambda periods: np.sinc(periods) ** 2,
    "gaussian": lambda periods: np.exp(-2 * (np.pi * periods / 3) ** 2),
}
DENSITIES = tuple(_TRANSFORMS)

LARGEST_SPREAD = 0.4  # seconds; more is taken for milliseconds
_BINS = 256  # for a density given as a function


def _histogram_transform(shares: Array, periods: Array) -> Array:
    """Exact for equal bins from −1 to 1: a shifted box for each."""
    width = 2 / shares.size
    shifts = np.polynomial.polynomial.polyval(np.exp(-2j * np.pi * periods * width), shares)
    return shifts * np.exp(2j * np.pi * periods * (1 - width / 2)) * np.sinc(periods * width)


def transform_of(density: Density) -> Transform:
    """The Fourier transform of a named density, or of the caller's own."""
    if isinstance(density, str) or density is None:
        _checks.choice(density, "density", DENSITIES)
        return _TRANSFORMS[density]
    if callable(density):
        density = density(np.linspace(-1, 1, 2 * _BINS + 1)[1::2])
    heights = _checks.vector(density, "density")
    if heights.min() < 0 or not heights.any():
        raise ValueError(
            f"density runs from {heights.min():g} to {heights.max():g}; "
            "make it nowhere negative, and positive somewhere"
        )
    return partial(_histogram_transform, heights / heights.sum())


def characteristic_function(frequencies: ArrayLike, density: Density, spread: float) -> Array:
    """P(f), the mean of exp(−2πifτ) over a timing error τ of half-width ΔT = `spread` seconds.

    ============  =============================
    "dirac"       1, whatever the spread
    "uniform"     sinc(2fΔT)
    "triangular"  sinc²(fΔT)
    "gaussian"    exp(−2π²f²σ²), with σ = ΔT/3
    ============  =============================

    A density of your own is a function of an array τ/ΔT between −1 and 1, or the counts of a histogram
    with equal bins from −ΔT to ΔT. It need not be normalised or symmetric, and its P is complex.

    >>> characteristic_function([0, 50], "triangular", 0.01).round(3)
    array([1.   , 0.405])
    >>> characteristic_function([0, 50], lambda u: 1 - abs(u), 0.01).real.round(3)
    array([1.   , 0.405])
    """
    spread = _checks.number(spread, "spread", 0)
    _checks.number(spread, "spread", high=LARGEST_SPREAD, hint=_checks.MS_HINT)
    return transform_of(density)(_checks.vector(frequencies, "frequencies") * spread)
