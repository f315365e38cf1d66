"""Figures 4 to 8: the two-parameter operator, and maps of its distortion."""

from functools import cache

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from scipy import optimize, special

from seisfilt import interpolation, study
from seisfilt._checks import Array
from seisfilt.papers.interpolation._curves import BAND, DT, HIGH, N_POINTS
from seisfilt.study import Choice, Result, Slider, Steps, plots

NYQUIST = 0.5 / DT
PAPER = (0.0, 3.0)
EPS1, EPS2 = np.linspace(-0.5, 3, 29), np.linspace(1, 6, 41)
BANDS = colormaps["viridis"].resampled(20)  # steps of colour serve as contours
_BELL = np.exp(-0.5 * ((BAND - 40) / 10) ** 2)
SPECTRA = {
    "white": np.full(BAND.size, 1 / BAND.size),
    "white + Gaussian": (1 / BAND.size + _BELL / _BELL.sum()) / 2,
}


def shape(eps1: float, eps2: float) -> dict[str, float]:
    """σ and f_H from ε₁ = (f_N − f_H)/σ and ε₂ = (f_H − 80 Hz)/σ. The paper's definition is lost."""
    sigma = (NYQUIST - HIGH) / (eps1 + eps2)
    return {"sigma": sigma, "cutoff": NYQUIST - eps1 * sigma}


def distortion(eps1: float, eps2: float, n_points: int, spectrum: str) -> float:
    """The mean error in percent, weighted by the spectrum."""
    return 100 * float(_errors(eps1, eps2, n_points) @ SPECTRA[spectrum])


def _errors(eps1: float, eps2: float, n_points: int) -> Array:
    return interpolation.mean_error(BAND, DT, n_points=n_points, window="gauss", **shape(eps1, eps2))


@cache
def landscape(n_points: int, spectrum: str) -> tuple[Array, Array]:
    """The distortion over (ε₂, ε₁), and the (ε₁, ε₂) of its minimum."""
    shifts = [shape(a, b) for b in EPS2 for a in EPS1]
    grid = (
        100
        * _grid_errors(n_points, **{k: np.array([x[k] for x in shifts]) for k in shifts[0]})
        @ SPECTRA[spectrum]
    )
    row, column = divmod(int(grid.argmin()), EPS1.size)
    best = optimize.minimize(
        lambda eps: np.log(distortion(eps[0], eps[1], n_points, spectrum)),
        np.array([EPS1[column] + 0.05, EPS2[row]]),
        method="Nelder-Mead",
        options={"xatol": 1e-4, "fatol": 1e-8},
    )
    return grid.reshape(EPS2.size, EPS1.size), best.x


def _grid_errors(n_points: int, sigma: Array, cutoff: Array) -> Array:
    """`mean_error` for a thousand operators at once, and with fewer shifts: a map needs only 1%."""
    shifts, shares = special.roots_sh_legendre(8)
    t = DT * (np.arange(1 - n_points // 2, n_points // 2 + 1) - shifts[:, None, None])
    weights = (
        2
        * cutoff[:, None]
        * DT
        * np.sinc(2 * cutoff[:, None] * t)
        * np.exp(-2 * (np.pi * sigma[:, None] * t) ** 2)
    )
    return np.tensordot(shares, np.abs(1 - weights @ np.exp(2j * np.pi * t.swapaxes(1, 2) * BAND)), 1)


_EPS = {
    "eps1": Slider(
        "ε₁",
        PAPER[0],
        -0.5,
        3.0,
        0.05,
        origin="paper",
        help="From the cut-off up to the Nyquist frequency, in units of σ",
    ),
    "eps2": Slider(
        "ε₂", PAPER[1], 1.0, 6.0, 0.05, origin="paper", help="From 80 Hz up to the cut-off, in units of σ"
    ),
}


def _compute_transfer(eps1: float, eps2: float, n_points: int) -> Result:
    operator, f = shape(eps1, eps2), np.arange(0.0, 501, 2)
    shifts = (np.arange(16) + 0.5) / 16
    weights = interpolation.weights(
        shifts, DT, n_points=n_points, window="gauss", sigma=operator["sigma"], cutoff=operator["cutoff"]
    )
    t = DT * (np.arange(1 - n_points // 2, n_points // 2 + 1) - shifts[:, None])
    edges = special.ndtr((f + np.array([[1], [-1]]) * operator["cutoff"]) / operator["sigma"])
    return {
        "distortion (%)": distortion(eps1, eps2, n_points, "white"),
        "operator (Hz)": operator,
        "frequency (Hz)": f,
        "gain": {
            "endless": edges[0] - edges[1],
            "cut to N points": np.cos(2 * np.pi * np.outer(f, t)) @ weights.ravel() / shifts.size,
        },
    }


def _draw_transfer(axes: dict[str, Axes], result: Result) -> None:
    ax, (sigma, cutoff) = axes["main"], result["operator (Hz)"].values()
    ax.axvspan(0, HIGH, color="0.5", alpha=0.1, lw=0)
    ax.axvspan(2 * NYQUIST - HIGH, 2 * NYQUIST, color=plots.COLORS["noise"], alpha=0.1, lw=0)
    for (name, gain), color, dashes in zip(
        result["gain"].items(), ("gauss", "truth"), ("-", ":"), strict=True
    ):
        ax.plot(result["frequency (Hz)"], gain, dashes, color=plots.COLORS[color], lw=2.4, label=name)
    ax.axvline(NYQUIST, color="0.3", ls="--", lw=1, label="Nyquist frequency")
    for name, end, height in (("ε₂σ", HIGH, 0.5), ("ε₁σ", NYQUIST, 0.25)):
        ax.errorbar(
            (cutoff + end) / 2,
            height,
            xerr=abs(cutoff - end) / 2,
            color=plots.COLORS["output"],
            capsize=5,
            lw=2,
        )
        ax.text(
            min(cutoff, end) - 5,
            height,
            f"{name} = {abs(cutoff - end):.0f} Hz",
            ha="right",
            va="center",
            color=plots.COLORS["output"],
        )
    ax.set(
        xlabel="Frequency (Hz): pass the signal's band (grey), stop its first image (red)",
        ylabel="Gain",
        xlim=(0, 500),
        ylim=(-0.1, 1.25),
    )
    ax.legend()
    plots.readout(
        ax, f"cut-off {cutoff:.0f} Hz, σ {sigma:.1f} Hz, distortion {result['distortion (%)']:.2g}%"
    )


FIG4 = study.Experiment(
    "interpolation/fig4",
    title="The two-parameter operator's transfer function",
    caption=(
        "The gain is 0.5 at the cut-off f_H and falls over a few σ. The lost figure defined ε₁ and ε₂; we infer "
        "ε₁ = (f_N − f_H)/σ and ε₂ = (f_H − 80 Hz)/σ, since (0, 3) then gives the paper's 250 Hz and, to 0.1 Hz, its σ."
    ),
    parameters={**_EPS, "n_points": N_POINTS},
    compute=_compute_transfer,
    draw=_draw_transfer,
)


def _compute_map(eps1: float, eps2: float, n_points: int, spectrum: str) -> Result:
    grid, best = landscape(n_points, spectrum)
    points = {"chosen": (eps1, eps2), "the paper's": PAPER, "ours": best}
    return {
        "distortion (%)": {name: distortion(a, b, n_points, spectrum) for name, (a, b) in points.items()},
        "our optimum": np.array(best),
        "eps1 axis": EPS1,
        "eps2 axis": EPS2,
        "log10 distortion (%)": np.log10(grid),
    }


def _draw_map(axes: dict[str, Axes], result: Result) -> None:
    ax, half = axes["map"], (EPS1[1] - EPS1[0]) / 2
    extent = (EPS2[0] - half, EPS2[-1] + half, EPS1[0] - half, EPS1[-1] + half)
    image = ax.imshow(
        result["log10 distortion (%)"].T,
        origin="lower",
        extent=extent,
        vmin=-3.5,
        vmax=1.5,
        cmap=BANDS,
        interpolation="bilinear",
        interpolation_stage="data",
    )
    ax.plot(*PAPER[::-1], "s", ms=10, mfc="white", mec="black", label="the paper's optimum for N = 8")
    ax.plot(
        *result["our optimum"][::-1], "*", ms=15, mfc=plots.COLORS["mark"], mec="black", label="our optimum"
    )
    ax.plot(
        result["eps2"],
        result["eps1"],
        "o",
        ms=20,
        mfc="none",
        mec=plots.COLORS["noise"],
        mew=2,
        label="chosen",
    )
    ax.set(xlabel="ε₂", ylabel="ε₁", xlim=(EPS2[0], EPS2[-1]), ylim=(EPS1[0], EPS1[-1]))
    ax.legend(markerscale=0.7)
    plots.readout(ax, "\n".join(f"{name}: {x:.2g}%" for name, x in result["distortion (%)"].items()))
    plots.colorbar(axes["bar"], image, "Mean distortion (%)")
    axes["bar"].set_yticks(range(-3, 2), ["0.001", "0.01", "0.1", "1", "10"])


FIG5 = study.Experiment(
    "interpolation/fig5",
    title="Distortion of a white spectrum (the paper's N = 8)",
    caption="Mean distortion over 20–80 Hz for every pair of parameters. Our finer search ends close to the paper's optimum.",
    parameters={
        **_EPS,
        "n_points": Steps("Points N", 8, (6, 8, 10, 12, 14, 16), origin="paper", help=N_POINTS.help),
        "spectrum": Choice(
            "Spectrum", "white", tuple(SPECTRA), origin="paper", help="Weights the error within 20–80 Hz"
        ),
    },
    compute=_compute_map,
    draw=_draw_map,
    layout=[["map", "bar"]],
    widths=[1, 0.03],
)
_CAPTIONS = {
    8: "As figure 5, with half the weight on a Gaussian spectrum at 40 Hz with a deviation of 10 Hz.",
    12: "As figure 6, with 12 points. The optimum moves to a smaller σ, that is, a wider window in time.",
    16: "As figure 6, with 16 points. The paper's parameters gain nothing from the length; retuned ones do.",
}
MAPS = [FIG5] + [
    FIG5.variant(
        f"interpolation/fig{number}",
        title=f"Distortion of a white plus Gaussian spectrum (the paper's N = {n})",
        caption=caption,
        n_points=n,
        spectrum="white + Gaussian",
    )
    for number, (n, caption) in enumerate(_CAPTIONS.items(), 6)
]
