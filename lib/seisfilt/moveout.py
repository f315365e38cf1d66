"""Time corrections that fall between samples: normal moveout and static shifts."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from seisfilt import _checks, sampling
from seisfilt._checks import Array
from seisfilt.interpolation._traces import Resampler, start_time

__all__ = ["nmo", "static_shift"]


def nmo(
    data: ArrayLike,
    dt: float,
    offsets: ArrayLike,
    *,
    velocity: ArrayLike,
    max_stretch: float | None = None,
    t0: float = 0.0,
    n_points: int = 8,
    window: str = "least squares",
    **options: Any,
) -> Array:
    """Flatten hyperbolas: the output at zero-offset time τ is the input at t = √(τ² + x²/v(τ)²).

    Amplitudes are not rescaled for the stretch. Traces count as zero beyond their ends, and the output
    is zero where τ is negative.

    Parameters
    ----------
    data
        Traces of any leading shape.
    offsets
        In metres, one per trace, in any order and of either sign. Gathers of shape
        (n_gathers, n_traces, n_samples) may share one list of n_traces offsets.
    velocity
        The stacking velocity in m/s: a number, or one per output sample.
    max_stretch
        The output is set to zero, with no taper, wherever (t − τ)/τ exceeds this **fraction**: 0.3 keeps
        wavelets that grow by up to 30%, that is t/τ ≤ 1.3. None mutes nothing. This is the stretch at
        constant velocity; where velocity rises with time, wavelets grow somewhat more.
    t0
        The time of the first sample, in seconds, in both input and output.
    n_points, window, **options
        The interpolator: see `interpolation.weights`. The default has a mean error of about 0.1% up to
        half of Nyquist, and 0.4% at 60% of it.

    Examples
    --------
    >>> gather = np.zeros((2, 200))
    >>> gather[0, 100] = gather[1, 125] = 1  # 0.4 s at zero offset, 0.5 s at 600 m
    >>> nmo(gather, 0.004, [0, 600], velocity=2000).argmax(axis=-1)
    array([100, 100])
    >>> nmo(gather, 0.004, [0, 600], velocity=2000, max_stretch=0.2)[:, 100].round(6)  # 600 m has 25%
    array([1., 0.])
    """
    data, dt = _checks.traces(data), _checks.interval(dt)
    n_samples = data.shape[-1]
    distances = np.abs(_per_trace(offsets, "offsets", data))
    speeds = _checks.vector(velocity, "velocity", size=n_samples if np.ndim(velocity) else 1, per="sample")
    _checks.number(speeds.min(), "velocity", 10, hint="m/s, not km/s?")
    tau = sampling.times(n_samples, dt, start_time(t0))
    latest = np.full(n_samples, np.inf)
    if max_stretch is not None:
        stretch = _checks.positive(max_stretch, "max_stretch", 10, hint="a fraction: 0.3 means 30%")
        latest = (1 + stretch) * np.abs(tau)
    # The margin keeps a sample at time zero that rounding has put just before it.
    latest[tau < -1e-6 * dt] = -np.inf

    def positions(distance: float) -> Array:
        t = np.sqrt(tau**2 + (distance / speeds) ** 2)
        return np.where(t <= latest, (t - t0) / dt, np.inf)  # a muted sample reads beyond the trace

    resampler = Resampler(data, dt, n_points=n_points, window=window, **options)
    return resampler.read(distances, positions, n_samples)


def static_shift(
    data: ArrayLike,
    dt: float,
    shifts: ArrayLike,
    *,
    n_points: int = 8,
    window: str = "least squares",
    **options: Any,
) -> Array:
    """Delay each trace by its shift s, which need not be whole samples: y(t) = x(t − s).

    What leaves one end of a trace is lost, and zeros enter at the other.

    Parameters
    ----------
    data
        Traces of any leading shape.
    shifts
        In seconds: a number, or one per trace. A positive shift makes events later.
    n_points, window, **options
        The interpolator, as in `nmo`.

    Examples
    --------
    >>> static_shift([0, 4, 0, 0], 0.004, 0.005, window="linear")
    array([0., 0., 3., 1.])
    """
    data, dt = _checks.traces(data), _checks.interval(dt)
    n_samples = data.shape[-1]
    delays = _per_trace(shifts, "shifts", data)
    for extreme in (delays.min(), delays.max()):
        _checks.number(extreme, "shifts", -n_samples * dt, n_samples * dt, hint=_checks.MS_HINT)
    samples = np.arange(n_samples)
    resampler = Resampler(data, dt, n_points=n_points, window=window, **options)
    return resampler.read(delays, lambda delay: samples - delay / dt, n_samples)


def _per_trace(values: ArrayLike, name: str, data: Array) -> Array:
    """One float for each trace. Values may be shared along the leading axes."""
    array = _checks.real_array(values, name).astype(np.float64)
    shape = data.shape[:-1] or (1,)
    if array.ndim and array.shape != shape[-array.ndim :]:
        raise ValueError(f"{name} has shape {array.shape}; pass one per trace, in shape {shape}")
    return np.broadcast_to(array, shape)
