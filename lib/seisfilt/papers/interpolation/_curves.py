"""Figures 1 to 3: the error against frequency; and the same by Monte Carlo, and for other operators."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from seisfilt import interpolation, spectra, study
from seisfilt._checks import Array
from seisfilt.study import Choice, Result, Slider, Steps, plots

DT = 0.002
LOW, HIGH = 20.0, 80.0
BAND = np.arange(LOW + 0.5, HIGH)  # the middle of each hertz
FREQUENCIES = np.arange(1.0, 161)
FLOOR_DB = -140
LABELS = {
    "linear": "I linear",
    "rectangular": "II rectangular",
    "hamming": "III Hamming",
    "gauss": "IV Gauss",
}

N_POINTS = Slider("Points N", 8, 2, 24, 2, origin="paper", help="The operator's length in samples")
SIGMA = Slider(
    "Gauss σ", 56.6, 20, 100, 0.2, unit="Hz", origin="paper", help="A larger σ is a narrower window in time"
)
WINDOW = Choice("Operator", "gauss", interpolation.WINDOWS, help="The window on the sinc, or another design")


def band_mean(n_points: int, window: str, dt: float = DT, **shape: Any) -> float:
    """The mean error over white 20–80 Hz, in percent."""
    return 100 * float(interpolation.mean_error(BAND, dt, n_points=n_points, window=window, **shape).mean())


def _db(error: Array) -> Array:
    return spectra.decibels(error, floor_db=FLOOR_DB)


def _compute(n_points: int, sigma: float, dt: float) -> Result:
    frequencies = FREQUENCIES[FREQUENCIES * dt <= 0.5]
    return {
        "mean error in the band (%)": {x: band_mean(n_points, x, dt, sigma=sigma) for x in reversed(LABELS)},
        "frequency (Hz)": frequencies,
        "error (dB)": {
            x: _db(interpolation.mean_error(frequencies, dt, n_points=n_points, window=x, sigma=sigma))
            for x in LABELS
        },
    }


def _frame(ax: Axes, lowest: float, ylabel: str = "Mean error H (dB)") -> None:
    ax.axvspan(LOW, HIGH, color="0.5", alpha=0.1, lw=0)
    ax.set(
        xlabel="Frequency (Hz); the seismic band is shaded",
        ylabel=ylabel,
        xlim=(0, FREQUENCIES[-1]),
        ylim=(lowest, 0),
    )
    ax.grid(True)


def _draw(axes: dict[str, Axes], result: Result) -> None:
    ax = axes["main"]
    for name, label in LABELS.items():
        ax.plot(
            result["frequency (Hz)"],
            result["error (dB)"][name],
            color=plots.COLORS[name],
            lw=2.4,
            label=label,
        )
    _frame(ax, -100)
    ax.legend(loc="lower right")
    means = result["mean error in the band (%)"]
    plots.readout(
        ax, "Band means: " + ",  ".join(f"{label.split()[0]} {means[x]:.2g}%" for x, label in LABELS.items())
    )


FIG1 = study.Experiment(
    "interpolation/fig1",
    title="Interpolation error against frequency (the paper's N = 8)",
    caption="The exact mean absolute error in interpolating a sinusoid, for linear interpolation and for a sinc under three windows. −40 dB is 1%.",
    parameters={
        "n_points": N_POINTS,
        "sigma": SIGMA,
        "dt": Steps(
            "Sample interval τ",
            DT,
            (0.001, DT, 0.004),
            unit="ms",
            origin="paper",
            help="The spacing of the samples",
        ),
    },
    compute=_compute,
    draw=_draw,
)
FIGURES = [
    FIG1,
    FIG1.variant(
        "interpolation/fig2",
        title=FIG1.title.replace("8", "12"),
        n_points=12,
        caption="As figure 1, with 12 points. The Hamming curve reaches further but lies no lower.",
    ),
    FIG1.variant(
        "interpolation/fig3",
        title=FIG1.title.replace("8", "16"),
        n_points=16,
        caption="As figure 1, with 16 points. With σ fixed, the Gauss window is nearly zero at the added points, so they change nothing.",
    ),
]


def _compute_monte_carlo(n_draws: int, window: str, n_points: int, seed: int) -> Result:
    operator: dict[str, Any] = {"dt": DT, "n_points": n_points, "window": window, "band": HIGH}
    tested = FREQUENCIES[9::10]
    estimate = _db(interpolation.monte_carlo_error(tested, n_draws=n_draws, seed=seed, **operator))
    exact = _db(interpolation.mean_error(FREQUENCIES, **operator))
    return {
        "RMS difference (dB)": spectra.rms(estimate - exact[9::10]),
        "frequency (Hz)": FREQUENCIES,
        "exact (dB)": exact,
        "standard deviation (dB)": _db(interpolation.error_deviation(FREQUENCIES, **operator)),
        "tested frequency (Hz)": tested,
        "Monte Carlo (dB)": estimate,
    }


def _draw_monte_carlo(axes: dict[str, Axes], result: Result) -> None:
    ax, f, color = axes["main"], result["frequency (Hz)"], plots.COLORS["output"]
    ax.plot(f, result["exact (dB)"], color=color, label="mean absolute error, exact")
    ax.plot(
        f,
        result["standard deviation (dB)"],
        "--",
        color=plots.COLORS["input"],
        label="standard deviation, exact",
    )
    ax.plot(
        result["tested frequency (Hz)"],
        result["Monte Carlo (dB)"],
        "o",
        color=plots.COLORS["mark"],
        label="mean absolute error, Monte Carlo",
    )
    _frame(ax, -120, "Relative error (dB)")
    ax.legend(loc="lower right")
    plots.readout(ax, f"Monte Carlo is off by {result['RMS difference (dB)']:.2f} dB RMS")


MONTE_CARLO = study.Experiment(
    "interpolation/monte-carlo",
    title="The paper's Monte Carlo estimate, and the exact error",
    caption="The dots close in on the curve as 1/√M. The standard deviation, which the paper leaves for later work, is relative to the sinusoid's RMS.",
    parameters={
        "n_draws": Steps(
            "Draws M",
            20,
            (2, 5, 10, 20, 50, 100, 500, 2000, 20_000),
            help="Random places tried at each frequency",
        ),
        "window": WINDOW,
        "n_points": N_POINTS,
        "seed": study.seed(),
    },
    compute=_compute_monte_carlo,
    draw=_draw_monte_carlo,
    extra=True,
)


@lru_cache(maxsize=64)
def _rival(window: str, n_points: int, **shape: float) -> Array:
    return _db(interpolation.mean_error(FREQUENCIES, DT, n_points=n_points, window=window, **shape))


def _compute_rivals(n_points: int, sigma: float, beta: float, band: float) -> Result:
    shapes = {"least squares": {"band": band}, "kaiser": {"beta": beta}, "gauss": {"sigma": sigma}}
    errors = {x: _rival(x, n_points, **shapes.get(x, {})) for x in reversed(interpolation.WINDOWS)}
    in_band = (FREQUENCIES >= LOW) & (FREQUENCIES <= HIGH)
    return {
        "worst in the band (dB)": {k: x[in_band].max() for k, x in errors.items()},
        "frequency (Hz)": FREQUENCIES,
        "error (dB)": errors,
    }


def _draw_rivals(axes: dict[str, Axes], result: Result) -> None:
    colors = [plots.COLORS[name] for name in result["error (dB)"]]
    for error, color in zip(result["error (dB)"].values(), colors, strict=True):
        axes["curves"].plot(result["frequency (Hz)"], error, color=color)
    _frame(axes["curves"], -130)
    ax, worst = axes["worst"], result["worst in the band (dB)"]
    ax.hlines(range(len(worst)), 0, list(worst.values()), colors=colors, lw=16)
    ax.set_yticks(range(len(worst)), [name.capitalize() for name in worst])
    ax.set(xlabel="Worst in the band (dB)", xlim=(0, -130), ylim=(-0.6, len(worst) - 0.4))


RIVALS = study.Experiment(
    "interpolation/rivals",
    title="Eight windows and the least-squares operator",
    caption="The paper's windows beside two later designs. The bars on the right name the colours; a longer bar is better.",
    parameters={
        "n_points": replace(N_POINTS, high=16),
        "sigma": SIGMA,
        "beta": Slider("Kaiser β", 8.55, 2, 14, 0.05, help="A larger β is a narrower window"),
        "band": Slider(
            "Least squares up to", HIGH, 60, 200, 5, unit="Hz", help="The highest frequency that is fitted"
        ),
    },
    compute=_compute_rivals,
    draw=_draw_rivals,
    layout=[["curves", "worst"]],
    widths=[2.4, 1],
    extra=True,
)
