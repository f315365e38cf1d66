"""Living with errors: how large they may be, and what it costs to assume the wrong density."""

from dataclasses import replace
from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from seisfilt import stacking, study
from seisfilt._checks import Array
from seisfilt.papers.stacking import _setting
from seisfilt.papers.stacking._setting import NAMES, TwoChannels
from seisfilt.stacking import DENSITIES
from seisfilt.study import Result, plots

_ERRORS = np.linspace(-0.005, 0.005, 51)
_TARGETS = np.linspace(6, 20, 29)
_KINDS = {"moveout": "Moveout error: the ghost shifts", "static": "Static error: the whole channel shifts"}


def _either_way_ms(ratios: Array, target: float) -> float:
    early, late = stacking.timing_tolerance(_ERRORS, ratios, target)
    return 1e3 * min(-early, late)


@lru_cache(maxsize=32)
def _tolerances(channels: TwoChannels, density: str, kind: str) -> tuple[Array, Array]:
    """S/N at each of `_ERRORS`, and the error allowed for each of `_TARGETS`."""
    moveout, static = (_ERRORS, 0.0) if kind == "moveout" else (0.0, _ERRORS)
    ratios = channels.ratio_db(density, np.add(channels.design_delay, moveout), static)
    return ratios, np.array([_either_way_ms(ratios, target) for target in _TARGETS])


def _compute_tolerance(target: float, **values: float) -> Result:
    channels = TwoChannels(**values)
    at_target: dict[str, dict[str, float]] = {kind: {} for kind in _KINDS}
    allowed: dict[str, dict[str, Array]] = {kind: {} for kind in _KINDS}
    for kind in _KINDS:
        for density in DENSITIES:
            ratios, allowed[kind][density] = _tolerances(channels, density, kind)
            at_target[kind][density] = _either_way_ms(ratios, target)
    return {"allowed at the target (ms)": at_target, "S/N (dB)": _TARGETS, "allowed (ms)": allowed}


def _draw_tolerance(axes: dict[str, Axes], result: Result) -> None:
    for kind, title in _KINDS.items():
        ax, at_target = axes[kind], result["allowed at the target (ms)"][kind]
        ax.axvline(result["target"], color="0.6", linewidth=1, linestyle=":")
        for density, allowed in result["allowed (ms)"][kind].items():
            ax.plot(result["S/N (dB)"], allowed, color=plots.COLORS[density], label=NAMES[density])
            ax.plot(result["target"], at_target[density], "o", color=plots.COLORS[density], markersize=5)
        ax.set(title=title, xlabel="S/N to be kept (dB)", xlim=(6, 20), ylim=(-0.05, 5))
        ax.grid(True)
        plots.readout(ax, f"Dirac ±{at_target['dirac']:.1f} ms, uniform ±{at_target['uniform']:.1f} ms")
    axes["moveout"].set_ylabel("Error allowed either way (ms)")
    axes["static"].legend(loc="center right")


tolerance = study.Experiment(
    "stacking/tolerance",
    title="How small must timing errors be to keep a chosen S/N?",
    caption="The largest error of either sign on channel 2 that keeps the stack at the chosen S/N, or zero "
    "where it is out of reach. The paper reads this off its curves. For errors of unknown sign, no "
    "statistical design allows more than the deterministic one.",
    parameters={
        "target": study.Slider("S/N to be kept", 10.0, 6, 20, 0.5, unit="dB", help="The least S/N accepted"),
        "noise_level": _setting.NOISE_LEVEL,
        "ghost_spread": _setting.GHOST_SPREAD,
        "design_delay": _setting.DESIGN_DELAY,
    },
    compute=_compute_tolerance,
    draw=_draw_tolerance,
    layout=[list(_KINDS)],
    extra=True,
)


def error_table(channels: TwoChannels) -> Array:
    """The mean-square error for each true density (rows) and each assumed one (columns)."""
    return np.array(
        [[channels.mean_square_error(design, true) for design in DENSITIES] for true in DENSITIES]
    )


def _compute_mismatch(**values: float) -> Result:
    table = error_table(TwoChannels(**values))
    excess = 100 * (table / table.min(axis=1, keepdims=True) - 1)
    return {
        "worst excess (%)": dict(zip(DENSITIES, excess.max(axis=0), strict=True)),
        "mean-square error": table,
        "excess (%)": excess,
    }


def _draw_mismatch(axes: dict[str, Axes], result: Result) -> None:
    ax, excess = axes["table"], result["excess (%)"]
    image = ax.imshow(excess, cmap="Oranges", vmin=0, vmax=50)
    for (row, column), error in np.ndenumerate(result["mean-square error"]):
        color = "white" if excess[row, column] > 35 else "black"
        ax.text(column, row, f"{error:.4f}", ha="center", va="center", fontsize=14, color=color)
        if excess[row, column] == 0:
            ax.add_artist(Rectangle((column - 0.47, row - 0.44), 0.94, 0.88, fill=False, linewidth=2))
    ax.set(xlabel="Density assumed in the design", ylabel="True density")
    ax.set_title("Mean-square error, as a share of the signal's power; each row's least is boxed")
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_ticks(range(len(DENSITIES)), [NAMES[density] for density in DENSITIES])
    plots.colorbar(axes["scale"], image, "Above the row's least (%)")


mismatch = study.Experiment(
    "stacking/mismatch",
    title="Assumed against true density of the timing errors",
    caption="Each design meets channels whose errors follow each density. The least error of every row is on "
    "the diagonal, as the paper expects but could not compute. The rows differ far more than the columns: "
    "the size of the errors matters more than guessing their density. The colour scale stops at 50%.",
    parameters={
        "ghost_spread": _setting.GHOST_SPREAD,
        "signal_spread": replace(_setting.SIGNAL_SPREAD, low=0.0005),
        "noise_level": _setting.NOISE_LEVEL,
        "design_delay": _setting.DESIGN_DELAY,
    },
    compute=_compute_mismatch,
    draw=_draw_mismatch,
    layout=[["table", "scale"]],
    widths=[40, 1],
    extra=True,
)
