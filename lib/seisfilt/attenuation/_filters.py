"""Forward and inverse Q on traces: filters that change with every sample."""

from collections.abc import Iterator
from math import factorial

import numpy as np
from numpy.typing import ArrayLike
from scipy import fft

from seisfilt import _checks, regions
from seisfilt._blocks import map_traces, row_blocks
from seisfilt._checks import Array
from seisfilt.attenuation._response import Law, inverse_quality

_ROWS = 128


def _t_star(q: ArrayLike, n_samples: int, dt: float, t0: float) -> Array:
    """∫ dt/Q from time zero to each sample. The first Q also holds above the trace."""
    t = np.maximum(_checks.start_time(t0) + dt * np.arange(n_samples), 0)
    inverse = inverse_quality(q, n_samples)
    return np.cumsum(np.diff(t, prepend=0) * np.r_[inverse[0], inverse[:-1]])


def _operators(law: Law, t_star: Array, dtype: np.dtype) -> Iterator[tuple[slice, slice, Array]]:
    """The filter of each sample as a row of a banded matrix, in pieces: (rows, columns, values).

    Row i is the impulse response at t*[i], with its time zero in column i. Responses decay as 1/lag or
    faster, so each keeps a limited reach on both sides.
    """
    n_samples = t_star.size
    for start in range(0, n_samples, _ROWS):
        rows = slice(start, min(start + _ROWS, n_samples))
        # A damped pulse is about t*/dt samples wide.
        reach = min(256 + 32 * int(np.ceil(t_star[rows][-1] / law.dt / 4)) * 2, 4096)
        n_fft = 2 * fft.next_fast_len(reach, real=True)
        f = fft.rfftfreq(n_fft, law.dt)
        size, phase = (
            np.exp(law.log_gain(f, t_star[rows]).astype(dtype)),
            law.phase(f, t_star[rows]).astype(dtype),
        )
        spectrum = np.empty(size.shape, np.result_type(dtype, np.complex64))
        spectrum.real, spectrum.imag = size * np.cos(phase), size * np.sin(phase)
        spectrum[:, 1::2] *= -1  # puts time zero in the middle
        # Rows laid out one sample longer than they are read come out shifted by one sample each.
        width = n_fft + len(size)
        skewed = np.zeros((len(size), width + 1), dtype)
        taps = fft.irfft(spectrum, n_fft)
        skewed[:, :n_fft] = taps if law.gain_limit_db is None else np.roll(taps[:, ::-1], 1, axis=1)
        first = start - n_fft // 2
        columns = slice(max(first, 0), min(first + width, n_samples))
        yield (
            rows,
            columns,
            skewed.ravel()[: len(size) * width].reshape(-1, width)[
                :, columns.start - first : columns.stop - first
            ],
        )


def attenuate(
    data: ArrayLike,
    dt: float,
    *,
    q: ArrayLike,
    dispersion: bool = True,
    t0: float = 0.0,
    reference: float | None = None,
    mode: str = "both",
) -> Array:
    """Replace every sample by the damped pulse of its own time. See `inverse_q` for the arguments.

    >>> attenuate(np.arange(150) == 125, 0.004, q=np.pi / 0.023, dispersion=False).max().round(3)
    np.float64(0.53)
    """
    data, law = _checks.traces(data), Law(dt, dispersion, reference, mode)
    traces = data.reshape(-1, data.shape[-1])
    output = np.zeros(traces.shape, data.dtype)
    for rows, columns, pulses in _operators(law, _t_star(q, traces.shape[1], dt, t0), data.dtype):
        for block in row_blocks(len(traces), pulses.shape[1], 2**21):
            output[block, columns] += traces[block, rows] @ pulses
    return output.reshape(data.shape)


def inverse_q(
    data: ArrayLike,
    dt: float,
    *,
    q: ArrayLike,
    gain_limit_db: float = 40.0,
    dispersion: bool = True,
    t0: float = 0.0,
    reference: float | None = None,
    mode: str = "both",
    n_regions: int | None = None,
    overlap: float = 0.5,
) -> Array:
    """Undo absorption: each output sample is filtered by the `inverse_response` of its own time.

    Parameters
    ----------
    q
        One number, or the interval Q at each sample. Infinity means no absorption.
    gain_limit_db
        No frequency is raised by more than this, at any time.
    dispersion, reference
        As for `response`.
    t0
        The time of the first sample. Nothing is absorbed before time zero.
    mode
        Correct "both", only the "amplitude", or only the "phase".
    n_regions, overlap
        Use one filter for each of this many regions, designed for its middle; see `regions.weights`.

    >>> damped = attenuate(np.arange(150) == 125, 0.004, q=136, dispersion=False)
    >>> inverse_q(damped, 0.004, q=136, dispersion=False).max().round(3)
    np.float64(1.0)
    """
    data = _checks.traces(data)
    law = Law(dt, dispersion, reference, mode, _checks.number(gain_limit_db, "gain_limit_db"))
    n_samples = data.shape[-1]
    t_star = _t_star(q, n_samples, dt, t0)
    if n_regions is not None:
        middles = (
            (np.arange(_checks.count(n_regions, "n_regions", 1, n_samples)) + 0.5) * n_samples / n_regions
        )
        half = min(max(n_samples, 256), 2048)
        responses = law.response(
            fft.rfftfreq(2 * half, dt), np.interp(middles - 0.5, np.arange(n_samples), t_star)
        )
        return regions.apply(data, fft.fftshift(fft.irfft(responses), axes=1), zero=half, overlap=overlap)
    traces = data.reshape(-1, n_samples)
    output = np.empty(traces.shape, data.dtype)
    for rows, columns, filters in _operators(law, t_star, data.dtype):
        np.matmul(traces[:, columns], filters.T, out=output[:, rows])
    return output.reshape(data.shape)


def inverse_q_taylor(
    data: ArrayLike, dt: float, *, q: ArrayLike, order: int, dispersion: bool = True, t0: float = 0.0
) -> Array:
    """`inverse_q` as the series Σₖ t*ᵏ/k! (Gᵏ ∗ data), where exp(t* G) is the inverse response.

    Each term is one fixed filter and one gain. The series has no gain limit, and is good only where
    π f t* is well below `order`.
    """
    data, law = _checks.traces(data), Law(dt, dispersion)
    order, n_samples = _checks.count(order, "order", 0, 30), data.shape[-1]
    t_star = _t_star(q, n_samples, dt, t0)
    n_fft = 2 * fft.next_fast_len(n_samples + 256, real=True)
    f = fft.rfftfreq(n_fft, dt)
    generator = np.pi * f * (1 + 2j * law.lateness(f))

    def sum_series(block: Array) -> Array:
        spectrum, output = fft.rfft(block.astype(np.float64), n_fft), np.zeros(block.shape)
        for k in range(order + 1):
            output += t_star**k / factorial(k) * fft.irfft(spectrum * generator**k, n_fft)[:, :n_samples]
        return output

    return map_traces(sum_series, data)
