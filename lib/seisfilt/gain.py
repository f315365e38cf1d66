"""Gains: automatic gain control, and amplitude recovery by a power of time."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import ndimage

from seisfilt import _checks, sampling
from seisfilt._blocks import peak_scale, row_blocks
from seisfilt._checks import Array

__all__ = ["agc", "time_power"]


def _window_sums(padded: Array, half: int, scratch: list[Array]) -> Array:
    """Sums of 2 × half + 1 samples along flat `padded`, worked out in three `scratch` arrays of its size.

    A running sum would subtract what leaves the window, and so lose a quiet zone after a spike. This
    only adds: sums of 2, 4, 8 … samples, combined as the window's length is written in binary.
    """
    size, sums, spare = padded.size - 2 * half, scratch[0], scratch[1]
    total, runs, start, valid = padded[:size], padded, 1, padded.size
    for bit in range(half.bit_length()):
        valid -= 2**bit
        np.add(runs[:valid], runs[2**bit : 2**bit + valid], out=spare[:valid])
        runs, spare = spare, scratch[1 + (bit + 1) % 2]
        if half >> bit & 1:
            total = np.add(total, runs[start : start + size], out=sums[:size])
            start += 2 ** (bit + 1)
    return sums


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
    traces, width = data.reshape(-1, n_samples), n_samples + half
    blocks = list(row_blocks(len(traces), width))
    # A block's traces lie end to end with zeros between them, so that each addition is one long one.
    padded, *scratch = np.zeros((4, blocks[0].stop * width + 2 * half), data.dtype)
    inside = padded[half:-half].reshape(-1, width)[:, :n_samples]
    triangle = half + 1.0 - np.abs(np.arange(-half, half + 1))

    def sums() -> Array:
        if taper == "triangle":
            return ndimage.convolve1d(inside, triangle, mode="constant")
        return _window_sums(padded, half, scratch)[: -2 * half].reshape(-1, width)[:, :n_samples]

    inside[:] = 1
    weight = sums()[0] ** (0.5 if statistic == "rms" else 1)
    output, tiny = np.empty(traces.shape, data.dtype), np.finfo(data.dtype).tiny
    for block in blocks:
        # A peak of 2⁴⁰ keeps float32 squares in range, for samples far weaker than the peak too.
        scale = np.maximum(peak_scale(traces[block]) * 2.0**-40, tiny)
        scaled = np.multiply(traces[block], 1 / scale, out=output[block])
        (np.square if statistic == "rms" else np.abs)(scaled, out=inside[: len(scaled)])
        level = sums()[: len(scaled)]
        level += tiny
        scaled *= weight
        scaled /= np.sqrt(level, out=level) if statistic == "rms" else level
    return output.reshape(data.shape)


def time_power(data: ArrayLike, dt: float, *, power: float, t0: float = 0.0) -> Array:
    """Multiply by tᵖ, with t in seconds, to undo spherical spreading and some absorption.

    >>> time_power([1, 1, 1], 0.1, power=2)
    array([0.  , 0.01, 0.04])
    """
    data = _checks.traces(data)
    t = sampling.times(data.shape[-1], _checks.interval(dt), _checks.start_time(t0)).clip(0)
    return data * (t ** _checks.number(power, "power", 0, 5)).astype(data.dtype)
