"""Gains: automatic gain control, and amplitude recovery by a power of time."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import ndimage

from seisfilt import _checks, sampling
from seisfilt._blocks import map_traces
from seisfilt._checks import Array

__all__ = ["agc", "time_power"]


def _window_sums(values: Array, half: int) -> Array:
    """Sums over 2 × half + 1 samples, counting nothing beyond the ends.

    A running sum would subtract what leaves the window, and so lose a quiet zone after a spike. This
    only adds: sums of 2, 4, 8 … samples, combined as the window's length is written in binary.
    """
    n_traces, n_samples = values.shape
    padded = np.zeros((n_traces + 1, n_samples + half), values.dtype)  # the zeros part trace from trace
    padded[:-1, half:] = values
    runs, size = padded.ravel(), n_traces * padded.shape[1]
    sums, start = runs[:size].copy(), 1
    for bit in range(half.bit_length()):
        runs = runs[: -(2**bit)] + runs[2**bit :]
        if half >> bit & 1:
            sums += runs[start : start + size]
            start += 2 ** (bit + 1)
    return sums.reshape(n_traces, -1)[:, :n_samples]


def agc(data: ArrayLike, dt: float, *, window: float, statistic: str = "rms", taper: str = "box") -> Array:
    """Divide each sample by the level of the 2L + 1 samples around it, L = round(window / 2dt).

    The level is the "rms" or the "mean" absolute value, with equal weights ("box") or weights that
    fall towards the window's ends ("triangle"). Near the ends of the trace the window shrinks. A muted
    sample stays zero.

    >>> agc([1, -1, 1, 0, 0, 0, 9, -9, 9], 0.004, window=0.008)[[0, 1, 4, 7, 8]]
    array([ 1., -1.,  0., -1.,  1.])
    """
    data, dt = _checks.traces(data), _checks.interval(dt, longest=1)
    n_samples = data.shape[-1]
    _checks.number(
        window, "window", dt, 2 * n_samples * dt, hint=f"from dt to twice the trace; {_checks.MS_HINT}"
    )
    half = min(max(sampling.to_samples(window / 2, dt), 1), n_samples)
    _checks.choice(statistic, "statistic", ("rms", "mean"))
    _checks.choice(taper, "taper", ("box", "triangle"))
    triangle = half + 1.0 - np.abs(np.arange(-half, half + 1))

    def sums(values: Array) -> Array:
        return (
            _window_sums(values, half)
            if taper == "box"
            else ndimage.convolve1d(values, triangle, mode="constant")
        )

    total_weight = sums(np.ones((1, n_samples), data.dtype))
    # In float32, this lift keeps the squares of samples 1e-30 of the peak from vanishing.
    lift = data.dtype.type(2.0**40)

    def balance(block: Array) -> Array:
        block *= lift
        level = sums(np.square(block) if statistic == "rms" else np.abs(block))
        level /= total_weight
        level += np.finfo(data.dtype).tiny
        block /= np.sqrt(level, out=level) if statistic == "rms" else level
        return block

    return map_traces(balance, data, rescale=False)


def time_power(data: ArrayLike, dt: float, *, power: float, t0: float = 0.0) -> Array:
    """Multiply by tᵖ, with t in seconds, to undo spherical spreading and some absorption.

    >>> time_power([1, 1, 1], 0.1, power=2)
    array([0.  , 0.01, 0.04])
    """
    data = _checks.traces(data)
    t = sampling.times(data.shape[-1], _checks.interval(dt), _checks.start_time(t0)).clip(0)
    return data * (t ** _checks.number(power, "power", 0, 5)).astype(data.dtype)
