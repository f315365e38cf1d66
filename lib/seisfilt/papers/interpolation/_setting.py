"""The paper's numbers, and the controls and axes that its experiments share."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from seisfilt import interpolation, spectra, study
from seisfilt._checks import Array

DT = 0.002
NYQUIST = 0.5 / DT
SIGMA = 56.6
BAND_BOTTOM, BAND_TOP = 20, 80

FREQUENCIES = np.arange(1.0, 201.0)
FLOOR_DB = -120.0

N_POINTS = study.Slider(
    "Operator points N", 8, 2, 24, 2, origin="paper", help="How many samples make one interpolated value"
)
INTERVAL = study.Steps(
    "Sample interval τ",
    DT,
    (0.001, 0.002, 0.003, 0.004),
    unit="ms",
    origin="paper",
    help="The data's sampling",
)
GAUSS_WIDTH = study.Slider(
    "Gauss σ", SIGMA, 20, 100, 0.2, unit="Hz", origin="paper", help="A larger σ narrows the window in time"
)
TOP = study.Slider(
    "Top of the band", BAND_TOP, 50, 150, 5, unit="Hz", origin="paper", help="The highest signal frequency"
)
PEAK_FREQUENCY = study.Slider(
    "Ricker frequency", 40, 25, 60, 1, unit="Hz", help="The wavelet's spectral peak"
)


def window_choice(default: str) -> study.Choice:
    return study.Choice("Operator", default, interpolation.WINDOWS, help="The window on the sinc, or a rival")


def band(top: float = BAND_TOP) -> Array:
    """The frequencies over which errors are averaged, half a hertz apart."""
    return np.linspace(BAND_BOTTOM, top, round(2 * (top - BAND_BOTTOM)) + 1)


def band_error(window: str, n_points: int, dt: float = DT, top: float = BAND_TOP, **options: Any) -> Array:
    """H across the band, in per cent."""
    return 100 * interpolation.mean_error(band(top), dt, n_points=n_points, window=window, **options)


def ricker(t: Array, frequency: float) -> Array:
    """The Ricker wavelet at any times, so that a model's truth needs no interpolator."""
    square = (np.pi * frequency * t) ** 2
    near = square < 36  # further out it is below 1e-13, and a model holds many such samples
    values = np.zeros_like(square)
    values[near] = (1 - 2 * square[near]) * np.exp(-square[near])
    return values


def in_db(error: ArrayLike) -> Array:
    return spectra.decibels(error, floor_db=FLOOR_DB)


def name(window: str) -> str:
    return window.capitalize()


def error_axes(
    ax: Axes, top: float = BAND_TOP, *, lowest: float = -100, highest: float = 5, label: str = "Mean error H"
) -> None:
    """Decibels against frequency, with the signal band shaded."""
    ax.axvspan(BAND_BOTTOM, top, color="0.5", alpha=0.13, linewidth=0, zorder=0)
    ax.set(xlabel="Frequency (Hz)", ylabel=f"{label} (dB)", xlim=(0, FREQUENCIES[-1]), ylim=(lowest, highest))
    ax.grid(True)
