"""Figures 1 to 3, the error against frequency, and the same for every operator that we have."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from seisfilt import interpolation, study
from seisfilt.papers.interpolation import _setting
from seisfilt.papers.interpolation._setting import DT, FREQUENCIES
from seisfilt.study import Result, plots

_NUMERALS = {"linear": "I", "rectangular": "II", "hamming": "III", "gauss": "IV"}


def _compare(options: Mapping[str, Mapping[str, Any]], n_points: int, dt: float, top: float) -> Result:
    """The mean over the band, and the whole curve, for each window with its options."""
    means, curves = {}, {}
    for window, own in options.items():
        means[window] = _setting.band_error(window, n_points, dt, top, **own).mean()
        error = interpolation.mean_error(FREQUENCIES, dt, n_points=n_points, window=window, **own)
        curves[window] = _setting.in_db(error)
    return {
        "Gauss band mean (%)": means["gauss"],
        "band mean (%)": means,
        "frequency (Hz)": FREQUENCIES,
        "H (dB)": curves,
    }


def _draw_means(ax: Axes, means: Mapping[str, float], labels: list[str]) -> None:
    """Bars on a logarithmic scale, each with its number."""
    left = -4
    ends = np.log10(np.maximum(list(means.values()), 10.0**left))
    rows = range(len(means))
    ax.hlines(rows, left, ends, colors=[plots.COLORS[window] for window in means], linewidth=15)
    for row, end, mean in zip(rows, ends, means.values(), strict=True):
        number = f"{mean:.3g}" if mean >= 10 else f"{mean:.2g}" if mean >= 1e-4 else "< 0.0001"
        ax.text(end + 0.12, row, number, va="center", fontsize=10, parse_math=False)
    ax.set(title="Mean over the band", xlabel="Error (%)", xlim=(left, 2.6), ylim=(len(means) - 0.4, -0.6))
    ax.set_xticks([-4, -2, 0, 2], ["0.0001", "0.01", "1", "100"])
    ax.set_yticks(rows, labels)


def _compute_four(n_points: int, sigma: float, dt: float) -> Result:
    options = {window: {"sigma": sigma} if window == "gauss" else {} for window in _NUMERALS}
    # The weights at every fraction trace out the operator as a function of time.
    fractions = np.linspace(1, 0, 10, endpoint=False)
    shapes = {}
    for window, own in options.items():
        weights = interpolation.weights(fractions, dt, n_points=n_points, window=window, **own)
        shapes[window] = np.pad(weights.T.ravel(), (125 - weights.size // 2, 126 - weights.size // 2))
    comparison = _compare(options, n_points, dt, _setting.BAND_TOP)
    return {**comparison, "time (samples)": np.arange(-125, 126) / 10, "operator": shapes}


def _draw_four(axes: dict[str, Axes], result: Result) -> None:
    labels = [f"{numeral}  {_setting.name(window)}" for window, numeral in _NUMERALS.items()]
    for window, label in zip(_NUMERALS, labels, strict=True):
        color = plots.COLORS[window]
        axes["error"].plot(result["frequency (Hz)"], result["H (dB)"][window], color=color, label=label)
        axes["operator"].plot(
            result["time (samples)"], result["operator"][window], color=color, linewidth=1.3
        )
    _setting.error_axes(axes["error"], highest=12)
    axes["error"].legend(loc="upper left", ncols=2)
    plots.readout(axes["error"], f"N = {result['n_points']}", "lower right")
    axes["operator"].set(
        title="The operators", xlabel="Time (samples)", ylabel="Weight", xlim=(-12.5, 12.5), ylim=(-0.3, 1.05)
    )
    _draw_means(axes["means"], result["band mean (%)"], list(_NUMERALS.values()))


fig1 = study.Experiment(
    "interpolation/fig1",
    title="The mean error of four interpolators",
    caption="The mean absolute error in interpolating a sinusoid from 8 points; −40 dB is 1%. In the "
    "shaded band, 20–80 Hz, a sinc that is simply cut off does no better than a straight line, while the "
    "Gauss window is best. The curves are exact; the paper estimates them from random trials.",
    parameters={"n_points": _setting.N_POINTS, "sigma": _setting.GAUSS_WIDTH, "dt": _setting.INTERVAL},
    compute=_compute_four,
    draw=_draw_four,
    layout=[["error", "operator"], ["error", "means"]],
    widths=[1.8, 1],
)
fig2 = fig1.variant(
    "interpolation/fig2",
    caption="As Figure 1, with 12 points. The Hamming operator stays accurate to a higher frequency, but "
    "gains almost nothing in the shaded band. Linear interpolation always uses two points.",
    n_points=12,
)
fig3 = fig1.variant(
    "interpolation/fig3",
    caption="As Figure 1, with 16 points. The Gauss curve is almost that of Figure 2: the window has died "
    "away before it reaches the added points. Lower σ to put them to work.",
    n_points=16,
)


def _compute_all(top: float, n_points: int, sigma: float, beta: float) -> Result:
    own = {"gauss": {"sigma": sigma}, "kaiser": {"beta": beta}, "least squares": {"max_frequency": top}}
    return _compare({window: own.get(window, {}) for window in interpolation.WINDOWS}, n_points, DT, top)


def _draw_all(axes: dict[str, Axes], result: Result) -> None:
    for window, curve in result["H (dB)"].items():
        width = 2.4 if window in ("gauss", "kaiser", "least squares") else 1.1
        axes["error"].plot(result["frequency (Hz)"], curve, color=plots.COLORS[window], linewidth=width)
    _setting.error_axes(axes["error"], result["top"], lowest=_setting.FLOOR_DB)
    _draw_means(axes["means"], result["band mean (%)"], [*map(_setting.name, interpolation.WINDOWS)])


windows = study.Experiment(
    "interpolation/windows",
    title="The paper's seven interpolators and two rivals",
    caption="The bars give each curve's colour and its mean over the shaded band. We add the Kaiser window, "
    "and weights fitted by least squares from 0 Hz to the top of the band. At 8 points both beat the Gauss "
    "window. Curves are cut off at −120 dB.",
    parameters={
        "top": _setting.TOP,
        "n_points": _setting.N_POINTS,
        "sigma": _setting.GAUSS_WIDTH,
        "beta": study.Slider("Kaiser β", 8.55, 0, 14, 0.05, help="0 is no taper; larger values taper harder"),
    },
    compute=_compute_all,
    draw=_draw_all,
    layout=[["error", "means"]],
    widths=[2, 1],
    extra=True,
)
