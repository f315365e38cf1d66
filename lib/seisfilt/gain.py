"""Gains: automatic gain control, and amplitude recovery by a power of time."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import ndimage

from seisfilt import _checks, sampling
from seisfilt._blocks import peak_scale, row_blocks
from seisfilt._checks import Array

__all__ = ["agc", "time_power"]


def _window_sums(values: Array, length: int, scratch: list[Array]) -> Array:
    """Sums of `length` neighbours along flat `values`, worked out in two `scratch` arrays of its size.

    A running sum would subtract what leaves the window, and so lose a quiet zone after a spike. This
    only adds: for each binary digit of `length` the window doubles, and for a 1 it gains a sample.
    """
    sums, reached = values, 1
    for i, digit in enumerate(f"{length:b}"[1:]):
        sums = np.add(sums[:-reached], sums[reached:], out=scratch[i % 2][: sums.size - reached])
        reached *= 2
        if digit == "1":
            sums = sums[:-1]
            sums += values[reached:]
            reached += 1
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
    blocks = list(row_blocks(len(traces), width, 2**17))
    # A block's traces lie end to end with zeros between them, so that each operation is one long one.
    padded = np.zeros(blocks[0].stop * width + 2 * half, data.dtype)
    scratch = [np.empty_like(padded), np.empty_like(padded)]
    triangle = half + 1.0 - np.abs(np.arange(-half, half + 1))

    def rows(flat: Array) -> Array:
        return flat.reshape(-1, width)[:, :n_samples]

    def sums() -> Array:
        if taper == "triangle":
            return ndimage.convolve1d(padded, triangle, mode="constant")[half:-half]
        return _window_sums(padded, 2 * half + 1, scratch)

    inside = rows(padded[half:-half])
    inside[:] = 1
    weights = 1 / sums()
    output, tiny = np.empty(traces.shape, data.dtype), np.finfo(data.dtype).tiny
    with np.errstate():  # on leaving, this restores the buffer's size
        np.setbufsize(1024)  # NumPy copies rows that are shorter than its buffer
        for block in blocks:
            # A peak of 2⁴⁰ keeps float32 squares in range, for samples far weaker than the peak too.
            scale = np.maximum(peak_scale(traces[block]) * 2.0**-40, tiny)
            scaled = np.multiply(traces[block], 1 / scale, out=output[block])
            (np.square if statistic == "rms" else np.abs)(scaled, out=inside[: len(scaled)])
            level = sums()
            level *= weights
            level += tiny
            scaled /= rows(np.sqrt(level, out=level) if statistic == "rms" else level)[: len(scaled)]
    return output.reshape(data.shape)


def time_power(data: ArrayLike, dt: float, *, power: float, t0: float = 0.0) -> Array:
    """Multiply by tᵖ, with t in seconds, to undo spherical spreading and some absorption.

    >>> time_power([1, 1, 1], 0.1, power=2)
    array([0.  , 0.01, 0.04])
    """
    data = _checks.traces(data)
    t = sampling.times(data.shape[-1], _checks.interval(dt), _checks.start_time(t0)).clip(0)
    return data * (t ** _checks.number(power, "power", 0, 5)).astype(data.dtype)
