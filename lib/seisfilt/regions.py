"""Time-variant filtering, with one fixed filter for each region of a trace."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import signal

from seisfilt import _checks, sampling, wiener
from seisfilt._blocks import map_traces
from seisfilt._checks import Array

__all__ = ["apply", "spiking", "weights"]


def weights(n_samples: int, n_regions: int, *, overlap: float = 0.5) -> Array:
    """Each equal region's share of the output, (n_regions, n_samples). The shares sum to 1.

    Neighbours blend along a raised cosine that spans `overlap` of a region; 0 gives hard joins.

    >>> weights(4, 2, overlap=0)
    array([[1., 1., 0., 0.],
           [0., 0., 1., 1.]])
    """
    n_regions = _checks.count(n_regions, "n_regions", 1, _checks.count(n_samples, "n_samples"))
    place = (np.arange(n_samples) + 0.5) * n_regions / n_samples
    ramp = (place - np.arange(1, n_regions)[:, None]) / max(_checks.number(overlap, "overlap", 0, 1), 1e-12)
    begun = 0.5 + 0.5 * np.sin(np.pi * np.clip(ramp, -0.5, 0.5))
    return -np.diff(begun, axis=0, prepend=1, append=0) + 0.0


def apply(data: ArrayLike, filters: ArrayLike, *, zero: ArrayLike = 0, overlap: float = 0.5) -> Array:
    """Convolve with each row of `filters`, and blend the outputs by `weights`.

    `zero` is the tap at time zero: one number, or one per filter.
    """
    data, filters = _checks.traces(data), _checks.gather(filters, "filters").astype(np.float64)
    n_samples = data.shape[-1]
    shares = weights(n_samples, len(filters), overlap=overlap)
    zeros = [_checks.count(x, "zero", 0) for x in _checks.one_or_each(zero, "zero", len(filters), "filter")]
    filters = np.pad(filters, ((0, 0), (0, max(0, max(zeros) + 1 - filters.shape[1]))))

    def blend(block: Array) -> Array:
        output = np.zeros(block.shape)
        for taps, start, share in zip(filters, zeros, shares, strict=True):
            output += (
                share
                * signal.fftconvolve(block.astype(np.float64), taps[None], axes=1)[
                    :, start : start + n_samples
                ]
            )
        return output

    return map_traces(blend, data)


def spiking(
    data: ArrayLike,
    dt: float,
    pulses: ArrayLike,
    *,
    length: float,
    zero: int = 0,
    prewhitening: float = 0.0,
    overlap: float = 0.5,
) -> Array:
    """Spike each region with the least-squares inverse of its own row of `pulses`.

    Each filter is `length` seconds long and uses its best delay, which is then removed, so that a
    spike stands where its pulse had sample `zero`.
    """
    data, pulses = _checks.traces(data), _checks.gather(pulses, "pulses")
    n_taps = sampling.duration_samples(length, _checks.interval(dt, longest=1), data.shape[-1], name="length")
    zero = _checks.count(zero, "zero", 0, pulses.shape[1] - 1)
    delays = [wiener.best_delay(pulse, n_taps, prewhitening=prewhitening) for pulse in pulses]
    filters = [
        wiener.spiking_filter(x, n_taps, delay=d, prewhitening=prewhitening)
        for x, d in zip(pulses, delays, strict=True)
    ]
    return apply(data, np.pad(filters, ((0, 0), (zero, 0))), zero=delays, overlap=overlap)
