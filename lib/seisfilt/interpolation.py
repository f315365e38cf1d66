"""Values between samples: short operators, their errors, and their use on traces."""

from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg, sparse, special

from seisfilt import _checks
from seisfilt._blocks import row_blocks
from seisfilt._checks import Array

__all__ = ["WINDOWS", "error_deviation", "interpolate", "mean_error", "monte_carlo_error", "weights"]

WINDOWS = (
    "linear",
    "rectangular",
    "hamming",
    "gauss",
    "hann",
    "cosine",
    "triangle",
    "kaiser",
    "least squares",
)

_SIGMA_TIMES_DT = 56.6 * 0.002  # Göncz and Késmárky's optimum, scaled to any sample interval
_TABLE_SHIFTS = 1024

# Gauss–Legendre nodes for a mean over the fractional shift.
_SHIFTS, _SHIFT_WEIGHTS = special.roots_sh_legendre(48)


def _taps(n_points: int) -> Array:
    if _checks.count(n_points, "n_points", 2, 256) % 2:
        raise ValueError(
            f"n_points={n_points} is odd; use as many points on each side, such as {n_points + 1}"
        )
    return np.arange(1 - int(n_points) // 2, int(n_points) // 2 + 1)


def weights(
    shifts: ArrayLike,
    dt: float,
    *,
    n_points: int,
    window: str,
    sigma: float | None = None,
    cutoff: float | None = None,
    beta: float = 8.55,
    band: float | None = None,
) -> Array:
    """The weights of samples 1 − N/2 … N/2 for a point `shifts` (0 to 1) of an interval after sample 0.

    They are 2 f_H dt sinc(2 f_H t) times a window that spans N dt, and are not renormalised.

    Parameters
    ----------
    window
        One of `WINDOWS`. "linear" uses two points whatever N is. "least squares" is no window: it fits
        every sinusoid from 0 to `band` Hz, by default 0.6 of the Nyquist frequency.
    sigma
        σ of the "gauss" window exp(−2π²σ²t²) in Hz; by default 56.6 Hz × 2 ms / dt.
    cutoff
        f_H in Hz; by default the Nyquist frequency.
    beta
        The shape of the "kaiser" window.

    >>> weights(0.25, 0.002, n_points=4, window="linear")
    array([0.  , 0.75, 0.25, 0.  ])
    """
    _checks.choice(window, "window", WINDOWS)
    nyquist, taps = 0.5 / _checks.interval(dt), _taps(n_points)
    shifts = _checks.real_array(shifts, "shifts")
    for end in (shifts.min(), shifts.max()):
        _checks.number(end, "shifts", 0, 1, hint="a fraction of dt")
    t = taps - shifts[..., None].astype(np.float64)  # in samples
    u = 2 * t / n_points
    if window == "linear":
        return np.maximum(1 - np.abs(t), 0)
    if window == "least squares":
        b = 0.6 if band is None else _checks.positive(band, "band", nyquist) / nyquist
        # The tiny ridge keeps long operators for narrow bands from growing large outside the band.
        gram = linalg.toeplitz(np.sinc(b * np.arange(n_points))) + 1e-13 * np.eye(len(taps))
        fitted = linalg.cho_solve(linalg.cho_factor(gram), np.sinc(b * t).reshape(-1, len(taps)).T)
        return fitted.T.reshape(t.shape)
    width = _SIGMA_TIMES_DT if sigma is None else _checks.positive(sigma, "sigma") * dt
    beta = _checks.number(beta, "beta", 0, 100)
    tapers = {
        "rectangular": lambda: 1.0,
        "hamming": lambda: 0.54 + 0.46 * np.cos(np.pi * u),
        "gauss": lambda: np.exp(-2 * (np.pi * width * t) ** 2),
        "hann": lambda: 0.5 + 0.5 * np.cos(np.pi * u),
        "cosine": lambda: np.cos(np.pi * u / 2),
        "triangle": lambda: 1 - np.abs(u),
        "kaiser": lambda: special.i0(beta * np.sqrt(1 - u**2)) / special.i0(beta),
    }
    passed = 1.0 if cutoff is None else _checks.positive(cutoff, "cutoff", 2 * nyquist) / nyquist
    return passed * np.sinc(passed * t) * tapers[window]()


def _cycles_per_sample(frequencies: ArrayLike, dt: float) -> Array:
    frequencies = _checks.real_array(frequencies, "frequencies")
    nyquist = 0.5 / _checks.interval(dt)
    _checks.number(
        np.abs(frequencies).max(), "frequencies", 0, nyquist * (1 + 1e-9), hint="the Nyquist frequency"
    )
    return frequencies.astype(np.float64) * dt


def _misfit(frequencies: ArrayLike, dt: float, n_points: int, window: str, shape: dict[str, Any]) -> Array:
    """|1 − Σ wₖ exp(2πi f tₖ)| for each frequency and quadrature shift."""
    omega = 2j * np.pi * _cycles_per_sample(frequencies, dt)[..., None]
    operator = weights(_SHIFTS, dt, n_points=n_points, window=window, **shape)
    return np.abs(np.exp(omega * _SHIFTS) - np.exp(omega * _taps(n_points)) @ operator.T)


def mean_error(frequencies: ArrayLike, dt: float, *, n_points: int, window: str, **shape: Any) -> Array:
    """H(f): the mean absolute error in a sinusoid at a random place, over its mean absolute value.

    The mean over the sinusoid's phase cancels the divisor 2/π, which leaves the mean of
    |1 − Σₖ wₖ exp(2πi f tₖ)| over the shift. `shape` holds further arguments of `weights`.

    >>> round(float(mean_error(20, 0.002, n_points=8, window="linear")), 5)
    0.00526
    """
    return _misfit(frequencies, dt, n_points, window, shape) @ _SHIFT_WEIGHTS


def error_deviation(frequencies: ArrayLike, dt: float, *, n_points: int, window: str, **shape: Any) -> Array:
    """The standard deviation of the signed error, whose mean is zero, over the sinusoid's own RMS."""
    return np.sqrt(_misfit(frequencies, dt, n_points, window, shape) ** 2 @ _SHIFT_WEIGHTS)


def monte_carlo_error(
    frequencies: ArrayLike,
    dt: float,
    *,
    n_points: int,
    window: str,
    n_draws: int = 20_000,
    duration: float = 0.5,
    seed: int = 0,
    **shape: Any,
) -> Array:
    """`mean_error` estimated by interpolating sin(2π f t) at random places within `duration` seconds."""
    cycles = _cycles_per_sample(frequencies, dt)
    rng, n_draws = np.random.default_rng(seed), _checks.count(n_draws, "n_draws")
    starts = rng.uniform(0, _checks.positive(duration, "duration") / dt, n_draws)
    shifts = rng.random(n_draws)
    operator = weights(shifts, dt, n_points=n_points, window=window, **shape)

    def estimate(omega: float) -> float:
        # sin(a + b) expanded, so that each draw needs two sines rather than one for every tap.
        phase, taps = omega * starts, omega * _taps(n_points)
        estimated = np.sin(phase) * (operator @ np.cos(taps)) + np.cos(phase) * (operator @ np.sin(taps))
        return np.pi / 2 * np.mean(np.abs(np.sin(phase + omega * shifts) - estimated))

    return np.reshape([estimate(2 * np.pi * x) for x in cycles.flat], cycles.shape)


@lru_cache(maxsize=16)
def _table(dt: float, n_points: int, window: str, dtype: Any, shape: tuple[Any, ...]) -> tuple[Array, Array]:
    """Weights at many shifts, and their steps. Reading between the rows errs by less than 1e-6."""
    rows = weights(np.linspace(0, 1, _TABLE_SHIFTS + 1), dt, n_points=n_points, window=window, **dict(shape))
    return rows.astype(dtype), np.diff(rows, axis=0, append=rows[-1:]).astype(dtype)


def _resample(
    data: Array,
    rows: Array,
    output: Array,
    places: Array,
    dt: float,
    n_points: int,
    window: str,
    shape: dict[str, Any],
) -> None:
    """Fill `output[rows]` with `data[rows]` at `places`, in samples. Beyond its ends a trace is zero."""
    n_samples = data.shape[-1]
    table, steps = _table(float(dt), n_points, window, data.dtype, tuple(shape.items()))
    places = np.clip(places, -n_points, n_samples + n_points)
    before = np.floor(places + 1e-9)
    in_table = np.maximum(places - before, 0) * _TABLE_SHIFTS
    row = in_table.astype(np.intp)
    values = table.take(row, axis=0) + steps.take(row, axis=0) * (in_table - row).astype(data.dtype)[:, None]
    # One sparse matrix serves all the traces. Its columns index a trace with a margin of zeros.
    margin = 2 * len(_taps(n_points))
    columns = (before.astype(np.int32)[:, None] + (margin + _taps(n_points)).astype(np.int32)).ravel()
    starts = np.arange(0, columns.size + 1, n_points, dtype=np.int32)
    matrix = sparse.csr_array((values.ravel(), columns, starts), shape=(places.size, n_samples + 2 * margin))
    for block in row_blocks(len(rows), max(n_samples, places.size), 2**17):
        padded = np.zeros((n_samples + 2 * margin, len(rows[block])), data.dtype)
        padded[margin:-margin] = data[rows[block]].T
        output[rows[block]] = (matrix @ padded).T


def interpolate(
    data: ArrayLike,
    dt: float,
    times: ArrayLike,
    *,
    n_points: int = 8,
    window: str = "least squares",
    **shape: Any,
) -> Array:
    """Every trace at `times`, in seconds from its first sample. Beyond its ends a trace is zero.

    The default operator errs by less than 0.7% up to 0.6 of the Nyquist frequency.

    >>> interpolate([0, 2, 4], 0.004, [0.001, 0.006], window="linear")
    array([0.5, 3. ])
    """
    data, places = _checks.traces(data), _checks.vector(times, "times") / _checks.interval(dt)
    traces = data.reshape(-1, data.shape[-1])
    output = np.empty((len(traces), places.size), data.dtype)
    _resample(traces, np.arange(len(traces)), output, places, dt, n_points, window, shape)
    return output.reshape(*data.shape[:-1], -1)
