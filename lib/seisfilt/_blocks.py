"""Run a trace-wise filter over blocks of traces, for speed, bounded memory and any amplitude scale."""

from collections.abc import Callable, Iterator

import numpy as np

from seisfilt._checks import Array

# Samples per block: with its FFT and temporaries, a block this size stays in the processor's cache.
BLOCK_SAMPLES = 2**16


def row_blocks(n_rows: int, n_samples: int, block_samples: int = BLOCK_SAMPLES) -> Iterator[slice]:
    """Slices that cover `n_rows` traces, about `block_samples` samples at a time."""
    step = max(1, block_samples // n_samples)
    return (slice(start, min(start + step, n_rows)) for start in range(0, n_rows, step))


def peak_scale(data: Array, axis: int | None = -1) -> Array:
    """A power of two near each trace's peak, and 1 for a dead trace.

    Dividing by it is exact, and keeps squares of float32 samples from overflowing or vanishing.
    """
    peak = np.maximum(data.max(axis=axis, keepdims=True), -data.min(axis=axis, keepdims=True))
    return np.ldexp(np.ones_like(peak), np.frexp(peak)[1] - (peak > 0))


def map_traces(
    function: Callable[[Array], Array],
    data: Array,
    *,
    block_samples: int = BLOCK_SAMPLES,
) -> Array:
    """Apply `function` to 2-D blocks of `data`; the result has the shape and type of `data`.

    The function gets a copy with every trace scaled to a peak between 1 and 2. Its output is scaled back.
    """
    rows = data.reshape(-1, data.shape[-1])
    output = np.empty(rows.shape, rows.dtype)
    for block in row_blocks(*rows.shape, block_samples):
        scale = peak_scale(rows[block])
        np.multiply(function(rows[block] / scale), scale, out=output[block])
    return output.reshape(data.shape)
