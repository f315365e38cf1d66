"""How a record divides into shots or CMP gathers, and where their traces lie."""

from itertools import pairwise

import numpy as np

from seisfilt._checks import Array
from seisfilt.io import Gather

# Fewer traces than this show no dip.
FEWEST_TRACES = 8
# A panel filters and draws no more samples than this at a time, so that its sliders stay quick.
VIEW_SAMPLES = 450_000


def _between(starts: Array, n_traces: int) -> list[slice]:
    return [slice(a, b) for a, b in pairwise([0, *starts.tolist(), n_traces])]


def ensembles(gather: Gather) -> list[slice]:
    """The runs of traces that a multichannel filter may mix: shots, CMP gathers, lines, or the whole."""
    n_traces, offsets = len(gather.data), gather.offsets
    changes = {name: np.flatnonzero(np.diff(values)) + 1 for name, values in gather.headers.items()}
    if offsets is not None and np.ptp(offsets):
        steps = np.diff(offsets)
        restarts = np.flatnonzero(steps * np.sign(np.median(steps)) < -0.5 * np.ptp(offsets)) + 1
        candidates = [changes.get("fldr"), changes.get("cdp"), restarts]
    else:
        # A stack often keeps the shot numbers of its first traces, but it has a new CMP on every trace.
        is_stack = len(changes.get("cdp", ())) == n_traces - 1
        candidates = [changes.get("iline"), changes.get("xline"), None if is_stack else changes.get("fldr")]
    for starts in candidates:
        if starts is not None and 1 < starts.size + 1 <= n_traces / FEWEST_TRACES:
            return _between(starts, n_traces)
    return [slice(0, n_traces)]


def views(gather: Gather) -> list[slice]:
    """The ensembles, with any that is too large for a panel cut into equal parts."""
    most = max(FEWEST_TRACES * 2, VIEW_SAMPLES // gather.data.shape[1])
    parts = []
    for rows in ensembles(gather):
        n_parts = -((rows.start - rows.stop) // most)
        edges = np.linspace(rows.start, rows.stop, n_parts + 1).round().astype(int).tolist()
        parts += [slice(a, b) for a, b in pairwise(edges)]
    return parts


def grid(offsets: Array | None) -> tuple[Array, float] | None:
    """Each trace's place on an even grid of offsets, and the grid's spacing; None if there is no such grid.

    Places may stay empty, as in the gap of a split spread.
    """
    if offsets is None or np.unique(offsets).size < max(2, offsets.size):
        return None
    steps = np.diff(np.sort(offsets))
    places = np.append(0, np.cumsum(np.rint(steps / np.median(steps)))).astype(int)
    spacing = float(np.ptp(offsets) / places[-1])
    misfit = np.abs(np.sort(offsets) - offsets.min() - spacing * places).max()
    if np.unique(places).size < places.size or places[-1] > 2 * offsets.size or misfit > 0.5 * spacing:
        return None
    return places[np.argsort(np.argsort(offsets))], spacing
