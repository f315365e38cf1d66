"""The filters themselves, and a check of their predicted S/N on synthetic traces."""

from dataclasses import replace
from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes

from seisfilt import spectra, stacking, study
from seisfilt._checks import Array
from seisfilt.papers.stacking import _curves, _setting
from seisfilt.papers.stacking._records import Record, draw_stacks, ghost_pair, weights_of
from seisfilt.papers.stacking._setting import ACTUAL_DELAYS, DT, FREQUENCIES, PLAIN, TwoChannels
from seisfilt.study import Result, plots

_SHOWN_BAND = FREQUENCIES <= 125
_SHOWN_LENGTH = 0.16


def _compute_filters(density: str, **values: float) -> Result:
    channels = TwoChannels(**values)
    filters = channels.filters(density)
    signal, ghost = abs(stacking.response(FREQUENCIES, filters, [[0, 0], [0, channels.design_delay]]))
    weights = weights_of(filters, _SHOWN_LENGTH)
    return {
        "largest gain": abs(filters).max(),
        "frequency (Hz)": FREQUENCIES[_SHOWN_BAND],
        "gain": {"each filter": abs(filters[0, _SHOWN_BAND])},
        "stack's gain": {"signal": signal[_SHOWN_BAND], "ghost": ghost[_SHOWN_BAND]},
        "lag (ms)": 1e3 * np.linspace(-_SHOWN_LENGTH / 2, _SHOWN_LENGTH / 2, weights.shape[1]),
        "weight": {"channel 1": weights[0], "channel 2": weights[1]},
    }


def _draw_filters(axes: dict[str, Axes], result: Result) -> None:
    ax, frequencies = axes["gain"], result["frequency (Hz)"]
    ax.plot(frequencies, result["gain"]["each filter"], color=plots.COLORS["filter"], label="|Y₁| = |Y₂|")
    for name, role in (("signal", "truth"), ("ghost", "noise")):
        ax.plot(frequencies, result["stack's gain"][name], color=plots.COLORS[role], label=f"Stack: {name}")
    ax.set(title="Transfer functions", xlabel="Frequency (Hz)", ylabel="Gain", xlim=(0, 125), ylim=(0, 2.2))
    ax.legend()
    plots.readout(ax, f"largest |Y|: {result['largest gain']:.1f}")
    for name, weights in result["weight"].items():
        plots.stems(axes[name], result["lag (ms)"], weights, color=plots.COLORS["filter"], markersize=2.5)
        axes[name].set(title=f"Weight function, {name}", ylabel="Weight", xlim=(-80, 80), ylim=(-0.4, 0.6))
    axes["channel 2"].set_xlabel("Lag (ms)")


filters = study.Experiment(
    "stacking/filters",
    title="The two optimum filters, in frequency and in time",
    caption="The filters have the same gain and opposite phases, so each weight function mirrors the other. "
    "Together they pass the signal and hold back the ghost wherever the wavelet stands above the noise. "
    "The gain is largest at low frequencies, where the two events are hardest to tell apart.",
    parameters={
        "noise_level": replace(_setting.NOISE_LEVEL, values=(0.0, 1e-4, 1e-3, 0.01, 0.03, 0.1, 0.3, 1.0)),
        "design_delay": replace(_setting.DESIGN_DELAY, low=0.0, high=0.03),
        "density": _setting.DENSITY,
        "ghost_spread": _setting.GHOST_SPREAD,
        "signal_spread": _setting.SIGNAL_SPREAD,
    },
    compute=_compute_filters,
    draw=_draw_filters,
    layout=[["gain", "channel 1"], ["gain", "channel 2"]],
    extra=True,
)

_N_SAMPLES = 200
_ARRIVALS = (0.14, 0.25)
_MEASURED_DELAYS = np.linspace(0, 0.02, 11)
# One record holds too little noise to measure its power to a fraction of a decibel.
_NOISE_RECORDS = 100


@lru_cache(maxsize=4)
def _ghosts(static: float) -> Array:
    return np.array([ghost_pair(_ARRIVALS, delay, _N_SAMPLES, static)[1] for delay in _MEASURED_DELAYS])


def _compute_traces(
    actual_delay: float, static: float, length: float, density: str, noise_level: float, seed: int
) -> Result:
    channels = TwoChannels(noise_level=noise_level)
    weights = weights_of(channels.filters(density), length)
    signal, ghost = ghost_pair(_ARRIVALS, actual_delay, _N_SAMPLES, static)
    noise = np.random.default_rng(seed).standard_normal((2, _NOISE_RECORDS * _N_SAMPLES))
    noise *= np.sqrt(noise_level) * spectra.rms(signal)
    data = Record(signal, ghost, noise[:, :_N_SAMPLES]).data

    kept, random = stacking.stack(signal, weights), stacking.stack(noise, weights)
    measured = [Record(kept, left, random).ratio_db for left in stacking.stack(_ghosts(static), weights)]
    predicted = channels.ratio_db(density, ACTUAL_DELAYS, static)
    return {
        "largest difference (dB)": abs(
            measured - np.interp(_MEASURED_DELAYS, ACTUAL_DELAYS, predicted)
        ).max(),
        "predicted": {"delay (ms)": 1e3 * ACTUAL_DELAYS, "S/N (dB)": predicted},
        "measured": {"delay (ms)": 1e3 * _MEASURED_DELAYS, "S/N (dB)": np.array(measured)},
        "channels": data,
        "stacks": {
            "plain": stacking.stack(data, weights_of(channels.filters(PLAIN))),
            "optimum": stacking.stack(data, weights),
            "truth": signal[0],
        },
    }


def _draw_traces(axes: dict[str, Axes], result: Result) -> None:
    color = plots.COLORS[result["density"]]
    ax = axes["channels"]
    plots.wiggles(ax, result["channels"], DT, clip=1.6, xlabel="Channel")
    ax.set(title="Input", xlim=(0.3, 2.8), xticks=[1, 2])
    draw_stacks(axes["stacks"], result["stacks"], color)

    ax = axes["ratio"]
    ax.axvline(1e3 * result["actual_delay"], color="0.6", linewidth=1, linestyle=":")
    ax.plot(*result["predicted"].values(), color=color, label="Predicted")
    ax.plot(*result["measured"].values(), "o", color=plots.COLORS["truth"], markersize=5, label="Measured")
    _curves.ratio_axes(ax)
    ax.set_title("S/N of the optimum stack")
    ax.legend()
    plots.readout(ax, f"within {result['largest difference (dB)']:.2f} dB")


traces = study.Experiment(
    "stacking/traces",
    title="The weights at work on synthetic traces",
    caption="A signal and its reversed ghost on two noisy channels, and their stacks on the same scale. The "
    "dots are S/N measured by passing signal, ghost and 40 s of noise through the weight functions. The line "
    "is predicted from the spectra alone.",
    parameters={
        "actual_delay": replace(_setting.ACTUAL_DELAY, default=0.01),
        "static": study.Slider(
            "Static error", 0.0, -0.004, 0.004, 0.0005, unit="ms", help="A delay of all of channel 2"
        ),
        "length": study.Slider(
            "Weights' length", 0.2, 0.02, 0.3, 0.02, unit="ms", help="The weight functions are cut to this"
        ),
        "density": _setting.DENSITY,
        "noise_level": _setting.NOISE_LEVEL,
        "seed": study.seed(),
    },
    compute=_compute_traces,
    draw=_draw_traces,
    layout=[["channels", "stacks", "ratio"]],
    widths=[2.5, 3.5, 5],
    extra=True,
)
