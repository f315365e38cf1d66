"""How much signal a filter kept and how much noise it removed, which a synthetic lets us know."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from seisfilt._checks import Array
from seisfilt.papers._common import ratio_db
from seisfilt.study import Result, plots

DT = 0.004


def scores(signal: Array, noise: Array, signal_out: Array, noise_out: Array) -> dict[str, float]:
    """The change in each one's energy. A noise that was not there has not changed."""
    return {
        "noise (dB)": ratio_db(noise_out, noise) if noise.any() else 0.0,
        "signal (dB)": ratio_db(signal_out, signal),
    }


def scores_against_truth(truth: Array, before: Array, after: Array) -> dict[str, float]:
    """For filters that adapt to the data: signal is the best-fitting multiple of the truth."""
    parts = [truth * np.vdot(truth, x) / np.vdot(truth, truth) for x in (before, after)]
    return scores(parts[0], before - parts[0], parts[1], after - parts[1])


def print_scores(ax: Axes, result: Result, corner: Any = "lower left") -> None:
    plots.readout(
        ax, f"signal {result['signal (dB)']:+z.1f} dB\nnoise {result['noise (dB)']:+z.1f} dB", corner
    )


def draw_sections(
    axes: Mapping[str, Axes], sections: Mapping[str, Array], names: Iterable[str], **style: Any
) -> None:
    """Sections side by side on one scale, each in the axes of its name, with time labelled on the first."""
    for n, name in enumerate(names):
        plots.section(axes[name], sections[name], DT, **style, ylabel="" if n else "Time (s)")
        axes[name].set_title(name[0].upper() + name[1:])
