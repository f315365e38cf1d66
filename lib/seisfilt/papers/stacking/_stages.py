"""Figures 1 and 2: the three stages of stacking, and the wavelet's spectrum."""

from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from seisfilt import sampling, spectra, study, wavelets
from seisfilt.papers.stacking import _curves, _setting
from seisfilt.papers.stacking._records import Record, ghost_pair
from seisfilt.papers.stacking._setting import DT, FREQUENCIES, PLAIN, TwoChannels
from seisfilt.study import Result, plots

_N_SAMPLES = 125
_STAGES = {"a": "a) Plain stack", "b": "b) Deterministic model", "c": "c) Statistical model"}


def _designs(density: str) -> dict[str, str]:
    return dict(zip(_STAGES, (PLAIN, "dirac", density), strict=True))


def _compute_stages(actual_delay: float, density: str, seed: int, **values: float) -> Result:
    channels = TwoChannels(**values)
    signal, ghost = ghost_pair((0.07, 0.16), actual_delay, _N_SAMPLES)
    record = Record.with_noise(signal, ghost, channels.noise_level, seed)
    designs = _designs(density)
    return {
        "S/N (dB)": {stage: channels.ratio_db(designs[stage], actual_delay) for stage in "cba"},
        "time (ms)": 1e3 * sampling.times(_N_SAMPLES, DT),
        "truth": signal[0],
        "stack": {stage: record.stacked(channels.filters(design)).data for stage, design in designs.items()},
        "assumed density": {stage: _curves.assumed_timing(channels, designs[stage]) for stage in "bc"},
    }


def _draw_flow(ax: Axes, color: str, *, filtered: bool) -> None:
    """Two channels, each through its own filter or not, into a sum."""
    ax.plot(
        [1.2, 6, 7.2, 6, 1.2, np.nan, 7.2, 9.4], [1, 1, 0, -1, -1, np.nan, 0, 0], color="0.3", linewidth=1.2
    )
    ax.plot(9.4, 0, ">", color="0.3")
    ax.plot(7.2, 0, "o", markersize=20, markerfacecolor="white", color="0.3")
    labels = [("Σ", 7.2, 0), ("X₁", 0.6, 1), ("X₂", 0.6, -1)]
    if filtered:
        labels += [("Y₁(f)", 3.6, 1), ("Y₂(f)", 3.6, -1)]
        for y in (1, -1):
            ax.add_artist(
                Rectangle((2.4, y - 0.8), 2.4, 1.6, fc="white", ec=color, linewidth=1.8, zorder=2.5)
            )
    for label, x, y in labels:
        ax.text(x, y, label, ha="center", va="center_baseline")
    ax.set(xlim=(0, 10), ylim=(-2, 2))
    ax.set_axis_off()


def _draw_stages(axes: dict[str, Axes], result: Result) -> None:
    for stage, design in _designs(result["density"]).items():
        color = plots.COLORS[design]
        _draw_flow(axes[f"flow {stage}"], color, filtered=design != PLAIN)
        axes[f"flow {stage}"].set_title(_STAGES[stage])

        ax = axes[f"timing {stage}"]
        if design == PLAIN:
            ax.text(10, 0.5, "nothing assumed", ha="center", color=color)
        else:
            _curves.draw_timing(ax, result["assumed density"][stage], color)
        ax.plot(1e3 * result["actual_delay"], 0.13, "v", color=plots.COLORS["mark"], markeredgecolor="black")
        ax.set(xlim=(-5, 25), ylim=(0, 1.1), yticks=[], xlabel="Delay on channel 2 (ms)")

        ax = axes[f"stack {stage}"]
        ax.plot(result["time (ms)"], result["stack"][stage], color=color)
        ax.plot(
            result["time (ms)"], result["truth"], color=plots.COLORS["truth"], linewidth=1, linestyle="--"
        )
        ax.set(xlim=(0, 250), ylim=(-1.2, 1.4), xlabel="Time (ms)")
        plots.readout(ax, f"S/N {result['S/N (dB)'][stage]:.1f} dB", "upper right")
    axes["timing a"].set_ylabel("Assumed\ntiming")
    axes["stack a"].set_ylabel("Stack\namplitude")


fig1 = study.Experiment(
    "stacking/fig1",
    title="Three stages of stacking: sum, filter and sum, allow for errors",
    caption="The paper's block diagram, to which we add a worked example. Top: the processing. Middle: when "
    "the design expects the signal (black) and the ghost (colour); the triangle marks the actual ghost. "
    "Bottom: the stack, with the true signal dashed and what is left of the ghost after it.",
    parameters={
        "actual_delay": _setting.ACTUAL_DELAY,
        "density": replace(
            _setting.DENSITY, default="uniform", options=("uniform", "triangular", "gaussian")
        ),
        "ghost_spread": _setting.GHOST_SPREAD,
        "noise_level": _setting.NOISE_LEVEL,
        "seed": study.seed(),
    },
    compute=_compute_stages,
    draw=_draw_stages,
    layout=[[f"{row} {stage}" for stage in _STAGES] for row in ("flow", "timing", "stack")],
    heights=[1, 0.75, 2],
)


def _compute_spectrum(frequency: float, noise_level: float) -> Result:
    wavelet = wavelets.ricker(frequency, DT / 4, length=0.12)
    power = _setting.ricker_power(frequency)
    fine = np.linspace(0, FREQUENCIES[-1], 5001)
    band = fine[np.interp(fine, FREQUENCIES, power) > noise_level]
    return {
        "signal above noise": {"up to (Hz)": band[-1], "from (Hz)": band[0]},
        "time (ms)": 1e3 * wavelet.times,
        "wavelet": wavelet.samples,
        "frequency (Hz)": FREQUENCIES,
        "signal (dB)": spectra.decibels(np.sqrt(power / power.max()), floor_db=-60),
        "noise (dB)": spectra.decibels(np.sqrt(noise_level / power.max())),
    }


def _draw_spectrum(axes: dict[str, Axes], result: Result) -> None:
    ax = axes["wavelet"]
    ax.plot(result["time (ms)"], result["wavelet"], color=plots.COLORS["truth"])
    ax.set(title="Wavelet", xlabel="Time (ms)", ylabel="Amplitude", xlim=(-60, 60), ylim=(-0.6, 1.1))

    ax, band = axes["spectrum"], result["signal above noise"]
    frequencies, signal, noise = result["frequency (Hz)"], result["signal (dB)"], result["noise (dB)"]
    ax.fill_between(frequencies, np.maximum(signal, noise), noise, color="0.9", linewidth=0)
    ax.plot(frequencies, signal, color=plots.COLORS["truth"], label="Signal, and ghost")
    ax.plot(frequencies[[0, -1]], [noise, noise], color=plots.COLORS["noise"], label="Random noise")
    ax.set(title="Power spectrum", xlabel="Frequency (Hz)", ylabel="Power (dB)", xlim=(0, 250), ylim=(-45, 8))
    ax.legend()
    plots.readout(ax, f"above the noise: {band['from (Hz)']:.0f} to {band['up to (Hz)']:.0f} Hz")


fig2 = study.Experiment(
    "stacking/fig2",
    title="The wavelet of signal and ghost, and the random noise",
    caption="The paper gives its wavelet only as a picture, so we assume a Ricker wavelet and a band of 0 to "
    "250 Hz. The white noise is spread over all of that band, and so lies far below the signal's peak.",
    parameters={"frequency": _setting.FREQUENCY, "noise_level": _setting.NOISE_LEVEL},
    compute=_compute_spectrum,
    draw=_draw_spectrum,
    layout=[["wavelet", "spectrum"]],
    widths=[1, 2],
)
