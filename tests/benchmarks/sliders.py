"""Time every panel from a changed value to new PNG bytes, beside a rebuild as `interact` does it.

python tests/benchmarks/sliders.py [START_OF_ID ...]

The field panels run on the public records where these are present, and otherwise on their stand-ins.
"""

import gc
import io
import statistics
import sys
from functools import partial

import timing

# isort: split
import matplotlib.pyplot as plt
import numpy as np
import psutil

from seisfilt import field, papers, study
from seisfilt.study._style import DPI, SIZE_INCHES, styled

MOVES_PER_CONTROL = 2
FIELD_PANELS = {
    "viking": ("view", "deconvolution", "agc"),
    "poland": ("fan", "radon"),
    "alaska": ("inverse q",),
}


def neighbours(parameter):
    """The values next to the default, as at the start of a drag."""
    if isinstance(parameter, study.Slider):
        steps = round((parameter.high - parameter.low) / parameter.step)
        stops = [type(parameter.default)(x) for x in np.linspace(parameter.low, parameter.high, steps + 1)]
    else:
        stops = parameter.options if isinstance(parameter, study.Choice) else parameter.values
    if isinstance(parameter, study.Choice):
        return [x for x in stops if x != parameter.default][:MOVES_PER_CONTROL]
    return sorted(stops, key=lambda x: abs(x - parameter.default))[1 : 1 + MOVES_PER_CONTROL]


def rebuild(experiment, values, result):
    """What `interact` and the inline backend do after computing: a new pyplot figure, saved tight."""
    with styled():
        ratios = {"width_ratios": experiment.widths, "height_ratios": experiment.heights}
        figure = plt.figure(figsize=SIZE_INCHES, dpi=DPI, layout="constrained")
        figure.suptitle(experiment.title)
        experiment.draw(figure.subplot_mosaic(experiment.layout, **ratios), values | result)
        figure.savefig(io.BytesIO(), format="png", bbox_inches="tight")
        plt.close(figure)


def measure(experiment):
    """The median and slowest move over all controls, and the median rebuild."""
    panel, moves, rebuilds = experiment.panel(), [], []
    for name, parameter in experiment.parameters.items():
        moves += [timing.seconds(partial(panel.set, **{name: x})) for x in neighbours(parameter)]
        # The baseline computes second, so it profits from our caches.
        rebuilds.append(
            timing.seconds(lambda: rebuild(experiment, panel.values, experiment.run(**panel.values)))
        )
        panel.reset()
    return statistics.median(moves), max(moves), statistics.median(rebuilds)


def growth_mb(experiment, n_moves=500):
    """Growth of the process over many moves of the first slider, after 50 to fill the caches."""
    name, slider = next((k, p) for k, p in experiment.parameters.items() if not isinstance(p, study.Choice))
    low, high = slider.extremes
    stops = (
        np.linspace(low, high, 50 + n_moves) if np.isfinite(high) else np.resize(slider.values, 50 + n_moves)
    )
    panel, sizes = experiment.panel(), []
    for part in np.split(np.random.default_rng(0).permutation(stops), [50]):
        for value in part:
            panel.set(**{name: type(slider.default)(value)})
        gc.collect()
        sizes.append(psutil.Process().memory_info().rss / 1e6)
    return sizes[1] - sizes[0]


def main(starts):
    plt.switch_backend("agg")
    timing.machine("numpy", "scipy", "matplotlib")
    experiments = [e for name in papers.SOURCES for e in papers.source(name).experiments]
    for name, methods in FIELD_PANELS.items():
        record = field.example(name)
        print(f"{name}: {record.data.shape[0]} traces of {record.data.shape[1]} samples")
        experiments += [field.experiment(record, method) for method in methods]
    experiments = [e for e in experiments if e.id.startswith(tuple(starts) or "")]
    timing.table("Panel", "Median move, ms", "Slowest move, ms", "Rebuild, ms", "Times faster")
    times = {}
    for experiment in experiments:
        move, slowest, baseline = times[experiment] = measure(experiment)
        timing.row(
            experiment.id, *(f"{1e3 * t:.0f}" for t in (move, slowest, baseline)), f"{baseline / move:.1f}"
        )
    moves, slowest, baselines = 1e3 * np.array(list(times.values())).T
    print(f"\n{len(times)} panels: median {np.median(moves):.0f} ms, rebuilt {np.median(baselines):.0f} ms")
    print(f"Median ratio: {np.median(baselines / moves):.1f}. Panels under 100 ms: {np.sum(moves < 100)}")
    print(f"Slowest panel: {moves.max():.0f} ms. Slowest single move: {slowest.max():.0f} ms")
    if not starts:
        for id in ("deconvolution/fig1", "attenuation/fig8-8", "lecture/fk-gather"):
            print(f"{id} grows by {growth_mb(papers.experiment(id)):.1f} MB over 500 moves")


if __name__ == "__main__":
    main(sys.argv[1:])
