"""Figures 1 to 3, the error against frequency, and the same for every operator that we have."""

from collections.abc import Mapping
from functools import partial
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
    means, worst, curves = {}, {}, {}
    for window, own in options.items():
        in_band = _setting.band_error(window, n_points, dt, top, **own)
        means[window], worst[window] = in_band.mean(), in_band.max()
        error = interpolation.mean_error(FREQUENCIES, dt, n_points=n_points, window=window, **own)
        curves[window] = _setting.in_db(error)
    return {
        "Gauss band mean (%)": means["gauss"],
        "band mean (%)": means,
        "worst in band (%)": worst,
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
    ax.set(title="Mean over the band", xlabel="Error (%)", xlim=(left, 3), ylim=(len(means) - 0.4, -0.6))
    ax.set_xticks([-3, -1, 1], ["0.001", "0.1", "10"])
    ax.set_yticks(rows, labels)


def _compute_four(n_points: int, sigma: float, dt: float) -> Result:
    options = {window: {"sigma": sigma} if window == "gauss" else {} for window in _NUMERALS}
    # The weights at every fraction trace out the operator as a function of time.
    fractions = np.linspace(1, 0, 10, endpoint=False)
    # Between the sinc's zeros, dividing by it leaves the window.
    between = np.linspace(0.99, 0.01, 10)
    lags = np.arange(1 - n_points // 2, 1 + n_points // 2)[:, None] - between
    shapes, tapers = {}, {"time (samples)": lags.ravel()}
    for window, own in options.items():
        operator = partial(interpolation.weights, dt=dt, n_points=n_points, window=window, **own)
        weights = operator(fractions=fractions)
        shapes[window] = np.pad(weights.T.ravel(), (125 - weights.size // 2, 126 - weights.size // 2))
        if window != "linear":
            tapers[window] = (operator(fractions=between).T / np.sinc(lags)).ravel()
    comparison = _compare(options, n_points, dt, _setting.BAND_TOP)
    return {**comparison, "time (samples)": np.arange(-125, 126) / 10, "operator": shapes, "windows": tapers}


def _draw_operators(ax: Axes, result: Result) -> None:
    """One row each, with the window dashed and a dot for each weight of a point midway between samples."""
    t, tapers, height = result["time (samples)"], result["windows"], 0.72
    for row, window in enumerate(_NUMERALS):
        color, base = plots.COLORS[window], row + 0.25
        reach = 1 if window == "linear" else result["n_points"] / 2
        curve = base - height * result["operator"][window]
        dots = np.flatnonzero((np.abs(t) < reach) & (t % 1 == 0.5)).tolist()
        ax.plot(t, curve, "o-", color=color, linewidth=1.6, markersize=4, markevery=dots)
        if window in tapers:
            outline = base - height * np.pad(tapers[window], 1)
            ax.plot(np.pad(tapers["time (samples)"], 1, "edge"), outline, "k--", linewidth=0.9)
    limit = 8.5 if result["n_points"] <= 16 else 12.5
    ax.set(title="Operators; windows dashed", xlabel="Time (samples)", xlim=(-limit, limit), ylim=(3.6, -0.6))
    ax.set_xticks(np.arange(-int(limit), limit, 4))
    ax.set_yticks(range(4), _NUMERALS.values())


def _draw_four(axes: dict[str, Axes], result: Result) -> None:
    ax = axes["error"]
    for window, numeral in _NUMERALS.items():
        label = f"{numeral}  {_setting.name(window)}"
        ax.plot(result["frequency (Hz)"], result["H (dB)"][window], color=plots.COLORS[window], label=label)
    _setting.error_axes(ax, highest=12)
    ax.legend(loc="upper left", ncols=2)
    worst = result["worst in band (%)"]["gauss"]
    plots.readout(ax, f"N = {result['n_points']}\nGauss, worst in band: {worst:.2g}%", "lower right")
    _draw_operators(axes["operator"], result)
    _draw_means(axes["means"], result["band mean (%)"], list(_NUMERALS.values()))


fig1 = study.Experiment(
    "interpolation/fig1",
    title="The mean error of four interpolators",
    caption="The mean absolute error in interpolating a sinusoid from 8 points; −40 dB is 1%. In the "
    "shaded band, 20–80 Hz, a sinc that is simply cut off does hardly better than a straight line, while the "
    "Gauss window is best. The curves are exact; the paper estimates them from random trials. Each "
    "operator peaks at 1, and its dots are the weights for a point midway between two samples.",
    parameters={"n_points": _setting.N_POINTS, "sigma": _setting.GAUSS_WIDTH, "dt": _setting.INTERVAL},
    compute=_compute_four,
    draw=_draw_four,
    layout=[["error", "operator", "means"]],
    widths=[1.85, 1.3, 1.05],
)
fig2 = fig1.variant(
    "interpolation/fig2",
    title="The mean error of four interpolators, after the paper's Figure 2",
    caption="As Figure 1, with 12 points. The Hamming operator stays accurate to a higher frequency, but "
    "gains almost nothing in the shaded band. Linear interpolation always uses two points.",
    n_points=12,
)
fig3 = fig1.variant(
    "interpolation/fig3",
    title="The mean error of four interpolators, after the paper's Figure 3",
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
