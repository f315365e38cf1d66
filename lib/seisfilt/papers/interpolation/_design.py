"""Figures 4 to 8: the two-parameter operator, and the search for its best parameters."""

from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from scipy import optimize, special

from seisfilt import interpolation, study
from seisfilt._checks import Array
from seisfilt.papers.interpolation import _setting
from seisfilt.papers.interpolation._setting import BAND_BOTTOM, BAND_TOP, DT, FREQUENCIES, NYQUIST
from seisfilt.study import Result, plots

PAPER_OPTIMUM = (0.0, 3.0)
EPSILON_1 = np.linspace(-1, 2, 31)
EPSILON_2 = np.linspace(2, 5.5, 36)

_GAUSS, _MARK = plots.COLORS["gauss"], plots.COLORS["mark"]
_SHADES = colormaps["viridis"].resampled(15)  # three to a decade, so that their edges are contours


def shape(epsilon1: Any, epsilon2: Any, top: float = BAND_TOP) -> dict[str, Any]:
    """σ and f_H from ε₁ = (f_N − f_H)/σ and ε₂ = (f_H − top)/σ."""
    sigma = (NYQUIST - top) / (epsilon1 + epsilon2)
    return {"sigma": sigma, "cutoff": NYQUIST - epsilon1 * sigma}


def spectrum(gaussian_share: float, top: float = BAND_TOP) -> Array:
    """The weight of each frequency in the band: white, plus a bell at 40 Hz. The weights sum to 1."""
    bell = np.exp(-0.5 * ((_setting.band(top) - 40) / 10) ** 2)
    return (1 - gaussian_share) / bell.size + gaussian_share * bell / bell.sum()


def _band_error(epsilon1: Any, epsilon2: Any, n_points: int, top: float) -> Array:
    return _setting.band_error("gauss", n_points, top=top, **shape(epsilon1, epsilon2, top))


def distortion(
    epsilon1: float, epsilon2: float, n_points: int, gaussian_share: float = 0.0, top: float = BAND_TOP
) -> float:
    """The mean of H under that spectrum, in per cent."""
    return float(_band_error(epsilon1, epsilon2, n_points, top) @ spectrum(gaussian_share, top))


@lru_cache(maxsize=8)
def _errors_on_map(n_points: int, top: float) -> Array:
    return _band_error(EPSILON_1, EPSILON_2[:, None], n_points, top)


def distortion_map(n_points: int, gaussian_share: float, top: float = BAND_TOP) -> Array:
    """The distortion with `EPSILON_2` down the rows and `EPSILON_1` along them."""
    return _errors_on_map(n_points, top) @ spectrum(gaussian_share, top)


@lru_cache(maxsize=64)
def optimum(n_points: int, gaussian_share: float = 0.0, top: float = BAND_TOP) -> tuple[float, float]:
    """The best (ε₁, ε₂) on the map: its lowest node, refined by a simplex search."""
    nodes = distortion_map(n_points, gaussian_share, top)
    row, column = np.unravel_index(nodes.argmin(), nodes.shape)
    start = np.array([EPSILON_1[column], EPSILON_2[row]])
    found = optimize.minimize(
        lambda point: distortion(point[0], point[1], n_points, gaussian_share, top),
        start,
        method="Nelder-Mead",
        bounds=[EPSILON_1[[0, -1]], EPSILON_2[[0, -1]]],
        options={"initial_simplex": start + 0.05 * np.eye(3, 2), "xatol": 2e-3},
    )
    return float(found.x[0]), float(found.x[1])


def _curve(epsilon1: float, epsilon2: float, n_points: int, top: float = BAND_TOP) -> Array:
    options = shape(epsilon1, epsilon2, top)
    error = interpolation.mean_error(FREQUENCIES, DT, n_points=n_points, window="gauss", **options)
    return _setting.in_db(error)


_EPSILONS = {
    "epsilon2": study.Slider(
        "Signal margin ε₂",
        3.0,
        2,
        5.5,
        0.05,
        origin="paper",
        help="From the top of the band to the cut-off, in units of σ",
    ),
    "epsilon1": study.Slider(
        "Nyquist margin ε₁",
        0.0,
        -1,
        2,
        0.05,
        origin="paper",
        help="From the cut-off to Nyquist, in units of σ",
    ),
}
_N_POINTS = study.Slider("Operator points N", 8, 4, 16, 2, origin="paper", help=_setting.N_POINTS.help)


def _compute_transfer(epsilon2: float, epsilon1: float, n_points: int) -> Result:
    options = shape(epsilon1, epsilon2)
    sigma, cutoff = options["sigma"], options["cutoff"]
    frequencies = np.linspace(0, 2 * NYQUIST, 251)
    # Multiplying by a Gaussian in time blurs the sinc's boxcar spectrum with a Gaussian of width σ.
    endless = special.ndtr((cutoff - frequencies) / sigma) - special.ndtr((-cutoff - frequencies) / sigma)
    # Averaging the response over λ integrates the operator over all its time: a Fourier transform.
    fractions = (np.arange(32) + 0.5) / 32
    errors = interpolation.sinusoid_error(
        frequencies, DT, fractions, n_points=n_points, window="gauss", **options
    )
    return {
        "distortion (%)": distortion(epsilon1, epsilon2, n_points),
        "σ (Hz)": sigma,
        "cut-off (Hz)": cutoff,
        "transfer": {
            "frequency (Hz)": frequencies,
            "endless": endless,
            "N points": 1 - errors.mean(axis=0).real,
        },
        "frequency (Hz)": FREQUENCIES,
        "H (dB)": _curve(epsilon1, epsilon2, n_points),
    }


def _draw_transfer(axes: dict[str, Axes], result: Result) -> None:
    ax, transfer, cutoff = axes["transfer"], result["transfer"], result["cut-off (Hz)"]
    ax.plot(transfer["frequency (Hz)"], transfer["N points"], color=_GAUSS, linewidth=3, label="N points")
    ax.plot(transfer["frequency (Hz)"], transfer["endless"], "k--", linewidth=1.2, label="Endless")
    for label, start, color in [("Signal", BAND_BOTTOM, "0.5"), ("Its image", 2 * NYQUIST - BAND_TOP, _MARK)]:
        width = BAND_TOP - BAND_BOTTOM
        ax.axvspan(start, start + width, color=color, alpha=0.15, linewidth=0)
        ax.text(start + width / 2, 0.45, label, rotation=90, ha="center", va="center")
    ax.vlines([BAND_TOP, cutoff, NYQUIST], -0.1, [1.25, 1.25, 1.12], colors="0.35", linewidth=0.8)
    ax.plot(cutoff, 0.5, "ko")
    ax.text(cutoff - 8, 0.47, "Cut-off", ha="right", va="top")
    ax.text(NYQUIST + 4, -0.07, "Nyquist")
    for label, edge, height in [("ε₂σ", BAND_TOP, 1.22), ("ε₁σ", NYQUIST, 1.07)]:
        ax.plot([edge, cutoff], [height, height], "|-", color="black", linewidth=1.5, markersize=9)
        ax.text(max(edge, cutoff) + 6, height, label, va="center")
    ax.set(xlabel="Frequency (Hz)", ylabel="Gain", xlim=(0, 2 * NYQUIST), ylim=(-0.1, 1.35))
    ax.set_title("Transfer function")
    ax.legend(loc="lower left")

    ax = axes["error"]
    ax.plot(result["frequency (Hz)"], result["H (dB)"], color=_GAUSS)
    _setting.error_axes(ax)
    ax.set_title("The error that follows")
    numbers = (
        f"cut-off {cutoff:.0f} Hz\nσ {result['σ (Hz)']:.1f} Hz\nband mean {result['distortion (%)']:.2g}%"
    )
    plots.readout(ax, numbers, "lower right")


fig4 = study.Experiment(
    "interpolation/fig4",
    title="The two-parameter operator",
    caption="An interpolator should pass the signal band and stop its image, which sampling puts beyond "
    "Nyquist. ε₂σ is the distance from the top of the band to the cut-off, and ε₁σ from there to Nyquist. "
    "The paper defines them only in the lost figure; we infer these definitions because they turn its "
    "optimum (0, 3) into its 250 Hz and, to within 0.1 Hz, its 56.6 Hz. We set ε₁ = 0.5 to show both "
    "distances.",
    parameters={
        **_EPSILONS,
        "epsilon1": study.Slider("Nyquist margin ε₁", 0.5, -1, 2, 0.05, help=_EPSILONS["epsilon1"].help),
        "n_points": _N_POINTS,
    },
    compute=_compute_transfer,
    draw=_draw_transfer,
    layout=[["transfer", "error"]],
    widths=[1.7, 1],
)


def _compute_map(
    epsilon2: float, epsilon1: float, n_points: int, gaussian_share: float, top: float
) -> Result:
    best = optimum(n_points, gaussian_share, top)
    weights = spectrum(gaussian_share, top)
    return {
        "distortion (%)": distortion(epsilon1, epsilon2, n_points, gaussian_share, top),
        "least distortion (%)": distortion(*best, n_points, gaussian_share, top),
        "best (ε₁, ε₂)": np.array(best),
        "map": {
            "ε₁": EPSILON_1,
            "ε₂": EPSILON_2,
            "log₁₀ distortion (%)": np.log10(distortion_map(n_points, gaussian_share, top)),
        },
        "spectrum": {"frequency (Hz)": _setting.band(top), "weight": weights / weights.max()},
        "frequency (Hz)": FREQUENCIES,
        "H (dB)": {
            "sliders": _curve(epsilon1, epsilon2, n_points, top),
            "best": _curve(*best, n_points, top),
        },
    }


def _draw_map(axes: dict[str, Axes], result: Result) -> None:
    ax, nodes = axes["map"], result["map"]
    x, y = nodes["ε₁"][[0, -1]], nodes["ε₂"][[0, -1]]
    extent = (x[0] - 0.05, x[1] + 0.05, y[0] - 0.05, y[1] + 0.05)
    smooth: dict[str, Any] = {"interpolation": "bilinear", "interpolation_stage": "data"}
    image = ax.imshow(
        nodes["log₁₀ distortion (%)"], _SHADES, vmin=-4, vmax=1, origin="lower", extent=extent, **smooth
    )
    ax.plot(*PAPER_OPTIMUM, "s", color="white", mec="black", ms=8, label="Paper's best, N = 8")
    ax.plot(*result["best (ε₁, ε₂)"], "*", color=_MARK, mec="black", ms=14, label="Our best")
    ax.plot(result["epsilon1"], result["epsilon2"], "o", mfc="none", mec="black", mew=2, ms=19)
    ax.set(title="Mean distortion", xlabel="ε₁, in units of σ", ylabel="ε₂, in units of σ")
    ax.legend()
    plots.readout(ax, f"N = {result['n_points']}", "lower right")
    plots.colorbar(axes["scale"], image, "")
    axes["scale"].set_title("%")
    axes["scale"].set_yticks(range(-4, 2), ["0.0001", "0.001", "0.01", "0.1", "1", "10"])

    ax = axes["error"]
    ax.plot(result["frequency (Hz)"], result["H (dB)"]["sliders"], color=_GAUSS, label="At the ring")
    ax.plot(result["frequency (Hz)"], result["H (dB)"]["best"], color=_MARK, label="At the star")
    _setting.error_axes(ax, result["top"], lowest=_setting.FLOOR_DB)
    ax.set_xlabel("")
    ax.legend(loc="lower right")
    plots.readout(ax, f"ring {result['distortion (%)']:.2g}%\nstar {result['least distortion (%)']:.2g}%")

    ax = axes["spectrum"]
    ax.fill_between(*result["spectrum"].values(), color=plots.COLORS["input"], linewidth=0)
    ax.set(xlabel="Frequency (Hz)", ylabel="Spectrum", xlim=(0, FREQUENCIES[-1]), ylim=(0, 1.1))


fig5 = study.Experiment(
    "interpolation/fig5",
    title="The search for the best two-parameter operator",
    caption="The mean of H over a white spectrum from 20 to 80 Hz, for every (ε₁, ε₂), with 8 points. The "
    "ring follows the sliders. The paper's optimum lies next to the one that a finer search finds. The "
    "definitions of ε₁ and ε₂ are inferred, as in Figure 4. Curves are cut off at −120 dB.",
    parameters={
        **_EPSILONS,
        "n_points": _N_POINTS,
        "gaussian_share": study.Slider(
            "Gaussian share",
            0.0,
            0,
            1,
            0.05,
            unit="%",
            origin="paper",
            help="The part of the spectrum's area that is a bell at 40 Hz; the rest is white",
        ),
        "top": _setting.TOP,
    },
    compute=_compute_map,
    draw=_draw_map,
    layout=[["map", "scale", "error"], ["map", "scale", "spectrum"]],
    widths=[1.15, 0.05, 1],
    heights=[3.5, 1],
)
fig6 = fig5.variant(
    "interpolation/fig6",
    caption="As Figure 5, for a white spectrum plus a Gaussian one at 40 Hz with a deviation of 10 Hz. We "
    "read the paper's “equal weight” as equal area between 20 and 80 Hz. The optimum hardly moves.",
    gaussian_share=0.5,
)
fig7 = fig6.variant(
    "interpolation/fig7",
    caption="As Figure 6, with 12 points. At the paper's optimum the error has hardly changed, but the "
    "minimum has moved to a larger ε₂, a wider window in time, and is much deeper.",
    n_points=12,
)
fig8 = fig6.variant(
    "interpolation/fig8",
    caption="As Figure 6, with 16 points, on the same colour scale. The minimum is deeper again. The paper "
    "says that its search did not enclose the minima of the longer operators.",
    n_points=16,
)
