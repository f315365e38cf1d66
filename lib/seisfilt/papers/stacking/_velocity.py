"""Velocity filtering: a running optimum stack that keeps a fan of dips."""

from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes
from numpy.lib.stride_tricks import sliding_window_view

from seisfilt import spectra, stacking, study, synthetics
from seisfilt._checks import Array
from seisfilt.papers.stacking import _setting
from seisfilt.papers.stacking._records import WAVELET, weights_of
from seisfilt.papers.stacking._setting import DT, FREQUENCIES, PAPER, PLAIN
from seisfilt.study import Result, plots

_DX = 10.0
_POSITIONS = _DX * np.arange(-15, 16)
_N_SAMPLES = 240
_STEEPEST = 1 / 800  # s/m: the noise that the design allows for
_SLOWNESSES = np.linspace(-1.5e-3, 1.5e-3, 61)
_SHOWN_BAND = slice(0, 81, 2)
_FLOOR_DB = -30


@lru_cache(maxsize=4)
def _design(design: str, limit: float, n_traces: int, noise_level: float) -> tuple[Array, Array]:
    """The weight functions, and their gain in dB for each slowness and frequency."""
    x = _DX * (np.arange(n_traces) - n_traces // 2)
    # The noise fills a fan on either side of the signal's: its middle slowness, give or take half its width.
    middle, half_width = (_STEEPEST + 1 / limit) / 2, (_STEEPEST - 1 / limit) / 2
    lever = x if design == "shared errors" else abs(x)
    filters = _setting.plain_filters(n_traces)
    if design != PLAIN:
        filters = stacking.optimum_filters(
            FREQUENCIES,
            signal_power=_setting.ricker_power(PAPER.frequency),
            random_power=noise_level,
            noise_delays=[middle * x, -middle * x],
            density="uniform",
            signal_spread=lever / limit,
            noise_spread=lever * half_width,
            shared_errors=design == "shared errors",
        )
    gain = stacking.response(FREQUENCIES[_SHOWN_BAND], filters[:, _SHOWN_BAND], np.outer(_SLOWNESSES, x))
    return weights_of(filters, 0.3), spectra.decibels(gain, floor_db=_FLOOR_DB)


def _compute(
    limit: float, n_traces: int, design: str, noise_velocity: float, noise_level: float, seed: int
) -> Result:
    weights, gain = _design(design, limit, n_traces, noise_level)
    # The record reaches beyond what is shown, so that every output trace has all of its neighbours.
    half = n_traces // 2
    x = _POSITIONS[0] + _DX * np.arange(-half, _POSITIONS.size + half)
    signal = synthetics.events([0.1 + 0 * x, 0.36 + x / 5000], 1, WAVELET, _N_SAMPLES)
    steep = synthetics.events([0.24 + x / noise_velocity], 1, WAVELET, _N_SAMPLES)
    noise = steep + synthetics.noise(signal, np.sqrt(noise_level), seed=seed)

    def filtered(data: Array) -> Array:
        return stacking.stack(sliding_window_view(data, n_traces, axis=0).swapaxes(1, 2), weights)

    kept, left = filtered(signal), filtered(noise)
    signal, noise = signal[half:-half], noise[half:-half]
    return {
        "noise left (dB)": spectra.decibels(spectra.rms(left) / spectra.rms(noise)),
        "signal kept (dB)": spectra.decibels(spectra.rms(kept) / spectra.rms(signal)),
        "input": (signal + noise)[:, ::2],
        "output": (kept + left)[:, ::2],
        "removed": (signal + noise - kept - left)[:, ::2],
        "gain (dB)": gain,
    }


def _draw(axes: dict[str, Axes], result: Result) -> None:
    for name in ("input", "output", "removed"):
        ylabel = "Time (s)" if name == "input" else ""
        plots.section(axes[name], result[name], 2 * DT, x=_POSITIONS, clip=1, xlabel="x (m)", ylabel=ylabel)
        axes[name].set_title(name.capitalize())
        axes[name].tick_params(labelleft=name == "input")
    plots.readout(axes["output"], f"signal {result['signal kept (dB)']:+.1f} dB")
    plots.readout(axes["output"], f"noise {result['noise left (dB)']:+.1f} dB", "lower left")

    ax = axes["gain"]
    extent = (1e3 * _SLOWNESSES[0], 1e3 * _SLOWNESSES[-1], *FREQUENCIES[_SHOWN_BAND][[0, -1]])
    image = ax.imshow(
        result["gain (dB)"].T,
        extent=extent,
        origin="lower",
        cmap="viridis",
        vmin=_FLOOR_DB,
        vmax=0,
        interpolation="bilinear",
        interpolation_stage="data",
    )
    for side in (-1, 1):
        ax.axvline(side * 1e3 / result["limit"], color="white", linewidth=1.2, linestyle="--")
    ax.plot(1e3 / result["noise_velocity"], PAPER.frequency, "o", color=plots.COLORS["noise"], mec="white")
    ax.set(title="Response", xlabel="Slowness (ms/m)", ylabel="Frequency (Hz)")
    plots.colorbar(axes["scale"], image, "Gain (dB)")


velocity = study.Experiment(
    "stacking/velocity",
    title="Velocity filtering: a running optimum stack that keeps a fan of dips",
    caption="Two fast reflections and a slow event, on one amplitude scale. Each output trace is the optimum "
    "stack of its neighbours. Signal is whatever lies between the dashed limits; the dot marks the slow "
    "event. We supply what the paper leaves out: one dip sets the timing errors of all channels.",
    parameters={
        "limit": study.Slider(
            "Velocity limit", 2500.0, 1000, 6000, 100, unit="m/s", help="Faster events are signal"
        ),
        "n_traces": study.Slider("Traces per stack", 13, 3, 21, 2, help="They are 10 m apart"),
        "design": study.Choice(
            "Design",
            "shared errors",
            ("shared errors", "independent errors", PLAIN),
            help="One uncertain dip for all channels, an error of its own for each, or no filters",
        ),
        "noise_velocity": study.Slider(
            "Slow event's velocity", 1100.0, 700, 3000, 50, unit="m/s", help="Its apparent velocity"
        ),
        "noise_level": _setting.ASSUMED_NOISE_LEVEL,
        "seed": study.seed(),
    },
    compute=_compute,
    draw=_draw,
    layout=[["input", "output", "removed", "gain", "scale"]],
    widths=[10, 10, 10, 13, 0.8],
    extra=True,
)
