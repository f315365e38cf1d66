"""Reading traces between their samples."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from seisfilt import _checks
from seisfilt._blocks import row_blocks
from seisfilt._checks import Array
from seisfilt.interpolation._operators import taps, weights

# Weights are tabulated at this many fractions of a sample, and joined by straight lines. That adds an
# error below −115 dB at any frequency, and spares a sinc and a window for each weight.
_TABLE_STEPS = 1024


def interpolate(
    data: ArrayLike,
    dt: float,
    times: ArrayLike,
    *,
    t0: float = 0.0,
    n_points: int = 8,
    window: str = "least squares",
    **options: Any,
) -> Array:
    """The value of every trace at each of `times`: x((n + λ) dt) ≈ Σ wₖ(λ) x[n + k].

    The default operator's mean error is about 0.1% up to half of Nyquist, and 0.4% at 60% of it. Nothing
    is filtered out, so low-pass the data first if `times` are further apart than dt.

    Parameters
    ----------
    data
        Traces of any leading shape. They count as zero beyond their ends, so values within
        `n_points` / 2 samples of an end are less accurate.
    times
        In seconds, in any order, the same for all traces.
    t0
        The time of the first sample.
    n_points, window, **options
        The operator: see `weights`.

    Examples
    --------
    >>> trace = np.cos(2 * np.pi * 50 * 0.004 * np.arange(100))
    >>> interpolate(trace, 0.004, [0.2, 0.2025, 0.21]).round(2)
    array([ 1.  ,  0.71, -1.  ])
    """
    data = _checks.traces(data)
    positions = (_checks.vector(times, "times") - start_time(t0)) / _checks.interval(dt)
    resampler = Resampler(data, dt, n_points=n_points, window=window, **options)
    values = resampler.read(np.zeros(data.shape[:-1]), lambda _: positions, positions.size)
    return values if np.ndim(times) else values[..., 0]


def start_time(t0: float) -> float:
    return _checks.number(t0, "t0", -60, 60, hint=_checks.MS_HINT)


class Resampler:
    """Reads traces at fractional sample numbers, as a sparse matrix times a block of traces."""

    def __init__(self, data: Array, dt: float, **operator: Any) -> None:
        table = weights(np.linspace(0, 1, _TABLE_STEPS + 1), dt, **operator)
        if table.ndim != 2:
            raise ValueError("sigma or cutoff is an array; pass one number for each to interpolate traces")
        self._data = data
        self._n_points = table.shape[1]
        self._weights = table[:-1].astype(data.dtype)
        self._slopes = np.diff(table, axis=0).astype(data.dtype)

    def read(self, keys: Array, positions: Callable[[float], Array], n_out: int) -> Array:
        """Each trace at the `n_out` positions that belong to its key.

        Traces with the same key, such as an offset, share one matrix. Only one is kept at a time.
        """
        n_samples, pad = self._data.shape[-1], self._n_points
        rows = self._data.reshape(-1, n_samples)
        output = np.empty((len(rows), n_out), rows.dtype)
        order = np.argsort(keys, axis=None, kind="stable")
        distinct, firsts = np.unique(keys.ravel()[order], return_index=True)
        for key, group in zip(distinct, np.split(order, firsts[1:]), strict=True):
            matrix = self._matrix(positions(key))
            for block in row_blocks(group.size, max(n_samples, n_out)):
                chosen = group[block]
                # With time down the columns, each weight multiplies one contiguous row of all the traces.
                padded = np.zeros((n_samples + 2 * pad, chosen.size), rows.dtype)
                padded[pad:-pad] = rows[chosen].T
                output[chosen] = (matrix @ padded).T
        return output.reshape(*self._data.shape[:-1], n_out)

    def _matrix(self, positions: Array) -> sparse.csr_array:
        """Takes a trace, with one operator's length of zeros at each end, to its values at `positions`."""
        n_samples, n_points = self._data.shape[-1], self._n_points
        # From these two places outwards, the operator reads only zeros.
        inside = np.clip(positions, -1 - n_points // 2, n_samples - 1 + n_points // 2)
        scaled = (inside + n_points) * _TABLE_STEPS
        steps = scaled.astype(np.int64)
        samples = steps // _TABLE_STEPS
        entries = steps - samples * _TABLE_STEPS
        values = self._slopes.take(entries, axis=0)
        values *= (scaled - steps).astype(values.dtype)[:, None]
        values += self._weights.take(entries, axis=0)
        columns = np.add(samples, taps(n_points)[:, None]).ravel(order="F")
        row_starts = np.arange(0, columns.size + 1, n_points)
        shape = (positions.size, n_samples + 2 * n_points)
        return sparse.csr_array((values.ravel(), columns, row_starts), shape=shape)
