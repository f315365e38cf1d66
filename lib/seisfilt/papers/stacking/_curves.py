"""Figures 3 to 6: S/N against the ghost's actual delay, and the timing tolerance that follows."""

from functools import lru_cache, partial

import numpy as np
from matplotlib.axes import Axes

from seisfilt import stacking, study
from seisfilt.papers.stacking._model import ACTUAL, LABELS, PARAMETERS, Model
from seisfilt.study import Result, Slider, plots

_curve = lru_cache(maxsize=10)(Model.curve)  # the wanted S/N changes no curve


def _compute(densities: tuple[str, ...], target: float, **values: float) -> Result:
    model = Model(**values)
    curves = {name: _curve(model, name) for name in (*densities, "plain stack")}
    ranges = {
        name: stacking.timing_tolerance(1e3 * ACTUAL, curves[name], target) or (0, 0) for name in densities
    }
    return {
        "S/N at the design delay (dB)": {
            name: np.interp(model.design_delay, ACTUAL, curves[name]) for name in densities
        },
        "tolerance (ms)": {
            name: {"width": high - low, "from": low, "to": high} for name, (low, high) in ranges.items()
        },
        "actual delay (ms)": 1e3 * ACTUAL,
        "S/N (dB)": curves,
    }


def _draw(axes: dict[str, Axes], result: Result) -> None:
    ax, lines = axes["main"], []
    for name, curve in result["S/N (dB)"].items():
        ax.plot(result["actual delay (ms)"], curve, color=plots.COLORS[name], lw=2.4, label=LABELS[name])
    for name, span in result["tolerance (ms)"].items():
        kept = f"{span['from']:.1f} to {span['to']:.1f} ms" if span["width"] else "never"
        lines.append(f"{LABELS[name]}: {kept}")
        if len(result["tolerance (ms)"]) == 1:
            ax.axvspan(span["from"], span["to"], color=plots.COLORS[name], alpha=0.12, lw=0)
    ax.axhline(result["target"], color="0.3", ls=":", lw=1.2)
    ax.axvline(1e3 * result["design_delay"], color="0.3", ls="--", lw=1.2, label="design delay")
    ax.set(xlabel="Actual delay of the ghost, T₁₂ᴺ (ms)", ylabel="S/N (dB)", xlim=(0, 20), ylim=(-3, 24))
    ax.grid(True)
    ax.legend()
    plots.readout(ax, "\n".join([f"Above {result['target']:g} dB", *lines]))


def _experiment(id: str, densities: tuple[str, ...], title: str, caption: str) -> study.Experiment:
    parameters = {k: x for k, x in PARAMETERS.items() if densities != ("dirac",) or not k.endswith("spread")}
    parameters["target"] = Slider(
        "Wanted S/N", 10.0, 2, 20, 0.5, unit="dB", help="Sets the timing tolerance that is shown"
    )
    return study.Experiment(
        f"stacking/{id}",
        title=title,
        caption=caption + " S/N is the output's signal power over its ghost and random noise power.",
        parameters=parameters,
        compute=partial(_compute, densities),
        draw=_draw,
        extra=len(densities) > 1,
    )


FIGURES = [
    _experiment(
        "fig3",
        ("dirac",),
        "S/N with filters designed for exact times",
        "The deterministic model peaks highest. The shaded delays keep the wanted S/N.",
    ),
    _experiment(
        "fig4",
        ("uniform",),
        "S/N with filters designed for uniform timing errors",
        (
            "S/N at the design delay is lower than in figure 3, mostly because the peak has moved later. It "
            "is hardly wider."
        ),
    ),
    _experiment(
        "fig5",
        ("triangular",),
        "S/N with filters designed for triangular timing errors",
        "Large errors count for less than in figure 4, so less is given up at the design delay.",
    ),
    _experiment(
        "fig6",
        ("gaussian",),
        "S/N with filters designed for Gaussian timing errors",
        "We take σ as a third of the half-width, which makes this the narrowest of the three densities.",
    ),
]
COMPARED = _experiment(
    "densities",
    stacking.DENSITIES,
    "The four densities and the plain stack",
    "Figures 3 to 6 together. A wider density gives up the early flank for the late one.",
)
