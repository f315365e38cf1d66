"""Optimum vertical stacking: shots at several depths in one hole, each with its ghost."""

import numpy as np
from matplotlib.axes import Axes

from seisfilt import stacking, study, synthetics
from seisfilt._checks import Array
from seisfilt.papers.stacking import _setting
from seisfilt.papers.stacking._records import WAVELET, Record, draw_stacks
from seisfilt.papers.stacking._setting import DT, FREQUENCIES, PAPER
from seisfilt.study import Result, plots
from seisfilt.wavelets import Wavelet

_N_SAMPLES = 300
_REFLECTIONS = np.array([0.08, 0.25, 0.41])
_STRENGTHS = np.array([1.0, -0.7, 0.9])
_SHALLOWEST = 45.0  # metres below the ghost's reflector
_VELOCITY = 2000.0
_GHOST_COEFFICIENT = -0.9
_SHOWN_BAND = FREQUENCIES <= 100


def _ghost_filter(loss: float) -> Array:
    """The ghost's reflection coefficient, and an absorption of `loss` dB at the wavelet's peak."""
    return _GHOST_COEFFICIENT * 10 ** (-loss / 20 * FREQUENCIES / PAPER.frequency)


def _record(delays: Array, loss: float, noise_level: float, seed: int) -> Record:
    """The shots after their primaries have been aligned."""
    pulse = stacking.weight_functions(FREQUENCIES, [_ghost_filter(loss)], DT, length=0.1)[0]
    ghost_wavelet = Wavelet(np.convolve(WAVELET.samples, pulse), DT, WAVELET.zero + pulse.size // 2)
    signal = synthetics.events(np.add.outer(_REFLECTIONS, 0 * delays), _STRENGTHS, WAVELET, _N_SAMPLES)
    ghost = synthetics.events(np.add.outer(_REFLECTIONS, delays), _STRENGTHS, ghost_wavelet, _N_SAMPLES)
    return Record.with_noise(signal, ghost, noise_level, seed)


def _compute(
    depth_step: float,
    n_shots: int,
    velocity_error: float,
    loss: float,
    own_spectrum: bool,
    noise_level: float,
    seed: int,
) -> Result:
    design_delays = 2 * (_SHALLOWEST + depth_step * np.arange(n_shots)) / _VELOCITY
    actual_delays = design_delays / (1 + velocity_error)
    power = _setting.ricker_power(PAPER.frequency)
    filters = stacking.optimum_filters(
        FREQUENCIES,
        signal_power=power,
        noise_power=power * _ghost_filter(loss) ** 2 if own_spectrum else power,
        random_power=noise_level,
        noise_delays=design_delays,
        density="gaussian",
        signal_spread=PAPER.signal_spread,
        noise_spread=PAPER.ghost_spread,
    )
    designs = {"optimum": filters, "plain": _setting.plain_filters(n_shots)}
    record = _record(actual_delays, loss, noise_level, seed)
    stacks = {name: record.stacked(design) for name, design in designs.items()}

    def gain(design: str, delays: Array) -> Array:
        return abs(stacking.response(FREQUENCIES, designs[design], delays))[_SHOWN_BAND]

    return {
        "S/N (dB)": {name: stack.ratio_db for name, stack in stacks.items()},
        "shots": record.data,
        "stacks": {name: stack.data for name, stack in stacks.items()} | {"truth": record.signal[0]},
        "frequency (Hz)": FREQUENCIES[_SHOWN_BAND],
        "signal gain": gain("optimum", np.zeros(n_shots)),
        "ghost gain": {design: gain(design, actual_delays) for design in designs},
    }


def _draw(axes: dict[str, Axes], result: Result) -> None:
    ax = axes["shots"]
    plots.wiggles(ax, result["shots"], DT, clip=1.6, xlabel="Shot, from the top")
    ax.set(title="Shots, primaries aligned", xlim=(0.3, 5.8), xticks=range(1, 6))
    draw_stacks(axes["stacks"], result["stacks"])

    ax, frequencies, ghost = axes["gain"], result["frequency (Hz)"], result["ghost gain"]
    ax.plot(frequencies, result["signal gain"], color=plots.COLORS["truth"], label="Signal, optimum")
    ax.plot(frequencies, ghost["optimum"], color=plots.COLORS["output"], label="Ghost, optimum")
    ax.plot(frequencies, ghost["plain"], "--", color=plots.COLORS["plain stack"], label="Ghost, plain")
    ax.set(
        title="What the stacks pass", xlabel="Frequency (Hz)", ylabel="Gain", xlim=(0, 100), ylim=(0, 1.45)
    )
    ax.legend()
    plots.readout(ax, "S/N\noptimum {optimum:.1f} dB\nplain {plain:.1f} dB".format(**result["S/N (dB)"]))


ghosts = study.Experiment(
    "stacking/ghosts",
    title="Vertical stacking: ghosts from shots at several depths",
    caption="Three reflections, each followed by a reversed ghost that comes later for deeper shots and has "
    "lost some high frequencies. The plain stack smears the ghosts; the optimum stack removes most of them. "
    "The stacks share one amplitude scale, and S/N is measured on the traces. The geometry is ours.",
    parameters={
        "depth_step": study.Slider(
            "Depth step", 10.0, 0, 20, 1, unit="m", help="From one shot to the next, at 2000 m/s"
        ),
        "n_shots": study.Slider("Shots", 3, 2, 5, 1, help="The number of channels"),
        "velocity_error": study.Slider(
            "Velocity error", 0.0, -0.2, 0.2, 0.02, unit="%", help="The true velocity against the design's"
        ),
        "loss": study.Slider(
            "Ghost's loss at 30 Hz", 2.0, 0, 12, 1, unit="dB", help="Absorption on the ghost's extra path"
        ),
        "own_spectrum": study.Choice(
            "Own ghost spectrum", True, help="Off: the design gives the ghost the signal's spectrum"
        ),
        "noise_level": _setting.NOISE_LEVEL,
        "seed": study.seed(),
    },
    compute=_compute,
    draw=_draw,
    layout=[["shots", "stacks", "gain"]],
    widths=[5.5, 4.3, 8],
    extra=True,
)
