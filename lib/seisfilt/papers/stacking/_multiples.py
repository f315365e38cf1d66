"""Optimum horizontal stacking: a multiple that NMO correction leaves curved."""

from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from seisfilt import stacking, study, synthetics
from seisfilt._checks import Array
from seisfilt.papers.stacking import _setting
from seisfilt.papers.stacking._records import WAVELET, Record, draw_stacks
from seisfilt.papers.stacking._setting import DT, FREQUENCIES, PAPER
from seisfilt.study import Result, plots

_FOLDS = (2, 3, 4, 6, 9, 12)
_N_SAMPLES = 300
_PRIMARY, _MULTIPLE = 0.16, 0.3  # zero-offset times
_FAR_OFFSET = 1.2  # km


def _offsets(fold: int) -> Array:
    """Evenly spaced, as shares of the far offset, which is the same for every fold."""
    return np.arange(1, fold + 1) / fold


def _model(fold: int, moveout: float, spread: float, noise_level: float) -> dict[str, Any]:
    """The multiple's timing is twice as uncertain as the primary's, as in the two-channel model."""
    return {
        "signal_power": _setting.ricker_power(PAPER.frequency),
        "random_power": noise_level,
        "noise_delays": moveout * _offsets(fold) ** 2,
        "density": "gaussian",
        "signal_spread": spread / 2,
        "noise_spread": spread,
    }


@lru_cache(maxsize=16)
def _designs(fold: int, moveout: float, spread: float, noise_level: float) -> dict[str, Array]:
    optimum = stacking.optimum_filters(FREQUENCIES, **_model(fold, moveout, spread, noise_level))
    return {"optimum": optimum, "plain": _setting.plain_filters(fold)}


@lru_cache(maxsize=32)
def mean_ratios_db(
    fold: int, moveout: float, spread: float, noise_level: float, moveout_error: float = 0.0
) -> dict[str, float]:
    """The S/N of both stacks, with the powers averaged over the timing errors."""
    actual = _model(fold, moveout * (1 + moveout_error), spread, noise_level)
    designs = _designs(fold, moveout, spread, noise_level)
    return {name: float(stacking.signal_to_noise(FREQUENCIES, designs[name], **actual)) for name in designs}


def _compute(
    moveout: float, fold: int, spread: float, moveout_error: float, noise_level: float, seed: int
) -> Result:
    actual = _model(fold, moveout * (1 + moveout_error), spread, noise_level)
    errors = np.random.default_rng([seed, 1]).standard_normal((2, fold)) / 3
    primary_times = _PRIMARY + actual["signal_spread"] * errors[0]
    multiple_times = _MULTIPLE + actual["noise_delays"] + actual["noise_spread"] * errors[1]
    primary, multiple, truth = (
        synthetics.events([times], sign, WAVELET, _N_SAMPLES)
        for times, sign in ((primary_times, 1), (multiple_times, -1), (_PRIMARY, 1))
    )
    record = Record.with_noise(primary, multiple, noise_level, seed)
    designs = _designs(fold, moveout, spread, noise_level)
    by_fold = [mean_ratios_db(n, moveout, spread, noise_level, moveout_error) for n in _FOLDS]
    return {
        "S/N (dB)": dict(mean_ratios_db(fold, moveout, spread, noise_level, moveout_error)),
        "offset (km)": _FAR_OFFSET * _offsets(fold),
        "gather": record.data,
        "stacks": {name: record.stacked(design).data for name, design in designs.items()} | {"truth": truth},
        "folds": np.array(_FOLDS),
        "S/N by fold (dB)": {name: np.array([ratios[name] for ratios in by_fold]) for name in designs},
    }


def _draw(axes: dict[str, Axes], result: Result) -> None:
    ax, offsets = axes["gather"], result["offset (km)"]
    # A unit amplitude swings 0.11 km at every fold.
    plots.wiggles(ax, result["gather"], DT, x=offsets, clip=offsets[0] / 0.11, xlabel="Offset (km)")
    ax.set(title="Gather after NMO", xlim=(0, 1.35))
    draw_stacks(axes["stacks"], result["stacks"])

    ax = axes["fold"]
    for name, role in (("optimum", "output"), ("plain", "plain stack")):
        color = plots.COLORS[role]
        ax.plot(result["folds"], result["S/N by fold (dB)"][name], ".-", color=color, label=name.capitalize())
        ax.plot(result["fold"], result["S/N (dB)"][name], "o", color=color, markersize=9)
    ax.set(title="Mean S/N against fold", xlabel="Fold", ylabel="S/N (dB)", xlim=(1.5, 12.5), ylim=(-2, 42))
    ax.set_xticks(_FOLDS)
    ax.grid(True)
    ax.legend()
    plots.readout(ax, "optimum {optimum:.1f} dB\nplain {plain:.1f} dB".format(**result["S/N (dB)"]))


multiples = study.Experiment(
    "stacking/multiples",
    title="Horizontal stacking: a multiple with residual moveout",
    caption="After NMO the primary is flat and the multiple follows a parabola; both have Gaussian timing "
    "errors. The plain stack leaves a copy of the multiple for each trace, and the optimum stack cancels "
    "them. The stacks share one scale; the gather has its own. The geometry is ours.",
    parameters={
        "moveout": study.Slider(
            "Far residual moveout", 0.04, 0.0, 0.16, 0.005, unit="ms", help="The multiple's, at 1.2 km"
        ),
        "fold": study.Slider("Fold", 3, 2, 12, 1, origin="paper", help="The number of traces in the gather"),
        "spread": study.Slider(
            "Timing spread",
            PAPER.ghost_spread,
            low=0.0,
            high=0.012,
            step=0.001,
            unit="ms",
            help="The half-width of the multiple's errors, true and assumed; the primary's is half of it",
        ),
        "moveout_error": study.Slider(
            "Moveout error", 0.0, -0.3, 0.3, 0.02, unit="%", help="The true moveout against the design's"
        ),
        "noise_level": _setting.ASSUMED_NOISE_LEVEL,
        "seed": study.seed(),
    },
    compute=_compute,
    draw=_draw,
    layout=[["gather", "stacks", "fold"]],
    widths=[5.5, 4.3, 6.5],
    extra=True,
)
