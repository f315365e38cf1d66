"""Weight functions applied to traces: the three stages, ghosts, multiples and velocity filtering."""

from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes

from seisfilt import sampling, stacking, study, synthetics, wavelets
from seisfilt._checks import Array
from seisfilt.papers import _common
from seisfilt.papers.stacking._model import DENSITY, DT, PARAMETERS, Model
from seisfilt.study import Result, Slider, plots

N_SAMPLES, N_TAPS = 200, 201
TIMES = sampling.times(N_SAMPLES, DT)
SIGNAL_TIME, NOISE_TIME = 0.1, 0.26
ACTUAL = Slider(
    "Actual delay T₁₂ᴺ",
    0.01,
    0.0,
    0.02,
    0.0005,
    unit="ms",
    origin="paper",
    help="The ghost's real delay on channel 2",
)


def _event(times: Array, frequency: float, n_samples: int = N_SAMPLES) -> Array:
    return synthetics.events([times], 1, wavelets.ricker(frequency, DT), n_samples)


def measured_snr(model: Model, filters: Array, delays: Array, seed: int) -> float:
    """S/N from traces alone: each part goes through the weights, and its power is measured."""
    weights, n = stacking.weight_functions(filters, N_TAPS), 512
    signal = _event(0.5 + 0 * delays, model.frequency, n)
    ghost = _event(0.5 + delays, model.frequency * model.ghost_frequency, n)
    random = np.sqrt(model.random) * np.random.default_rng(seed).standard_normal((delays.size, 8192))
    parts = _common.unit_rms(signal), _common.unit_rms(ghost), random
    kept, *leaked = (np.mean(stacking.stack(part, weights) ** 2) for part in parts)
    return float(10 * np.log10(kept / sum(leaked)))


def _channels(model: Model, delays: Array, seed: int) -> tuple[Array, Array]:
    """Noisy channels, and the signal alone."""
    signal = _event(SIGNAL_TIME + 0 * delays, model.frequency)
    ghost = _event(NOISE_TIME + delays, model.frequency * model.ghost_frequency)
    return signal - ghost + synthetics.noise(signal, np.sqrt(model.random), seed=seed), signal[0]


def _stacks(model: Model, designs: dict[str, Array], delays: Array, seed: int) -> Result:
    channels, truth = _channels(model, delays, seed)
    return {
        "predicted S/N (dB)": {name: model.snr(filters, delays) for name, filters in designs.items()},
        "measured S/N (dB)": {
            name: measured_snr(model, filters, delays, seed) for name, filters in designs.items()
        },
        "time (s)": TIMES,
        "channels": channels,
        "signal": truth,
        "stack": {
            name: stacking.stack(channels, stacking.weight_functions(y, N_TAPS))
            for name, y in designs.items()
        },
    }


def _draw_stacks(axes: dict[str, Axes], result: Result, titles: dict[str, str]) -> None:
    plots.wiggles(axes["channels"], result["channels"], DT, clip=1.3, xlabel="Channel")
    axes["channels"].set(
        title="Input", xticks=range(1, len(result["channels"]) + 1, 1 + len(result["channels"]) // 7)
    )
    for name, title in titles.items():
        ax, color = axes[name], plots.COLORS[result["density"] if name == "optimum" else name]
        ax.plot(result["signal"], result["time (s)"], color=plots.COLORS["truth"], lw=1, ls="--")
        ax.plot(result["stack"][name], result["time (s)"], color=color)
        ax.set(title=title, xlabel="Amplitude", xlim=(-1.2, 1.2), ylim=(TIMES[-1], 0), yticklabels=[])
        predicted, measured = (float(result[f"{x} S/N (dB)"][name]) for x in ("predicted", "measured"))
        plots.readout(ax, f"S/N {measured:.1f} dB\npredicted {predicted:.1f}", "lower left")


def _compute_stages(actual: float, density: str, seed: int, **values: float) -> Result:
    model = Model(**values)
    designs = {
        "optimum": model.filters(density),
        "dirac": model.filters("dirac"),
        "plain stack": model.filters("plain stack"),
    }
    return _stacks(model, designs, np.array([0, actual]), seed)


_STAGES = {
    "plain stack": "a) Plain stack",
    "dirac": "b) Filters for exact times",
    "optimum": "c) Filters for a density",
}
_DASHED = " The dashed curve is the true signal."

FIG1 = study.Experiment(
    "stacking/fig1",
    title="Three stages: sum, filter and sum, allow for timing errors",
    caption=(
        "The paper's block diagram, run on two channels. The signal at 0.1 s is aligned; the ghost at 0.26 s "
        "is later"
        "on channel 2. S/N is measured on traces and predicted from spectra." + _DASHED
    ),
    parameters={
        "actual": ACTUAL,
        "density": replace(DENSITY, default="uniform", options=stacking.DENSITIES[1:], origin="paper"),
        **{name: PARAMETERS[name] for name in ("noise_spread", "signal_spread", "design_delay", "random")},
        "seed": study.seed(),
    },
    compute=_compute_stages,
    draw=lambda axes, result: _draw_stacks(axes, result, _STAGES),
    layout=[["channels", *_STAGES]],
    widths=[0.8, 1, 1, 1],
)


def _against_plain(model: Model, density: str, design: Array, actual: Array, seed: int) -> Result:
    designs = {"optimum": model.filters(density, design), "plain stack": model.filters("plain stack", design)}
    return _stacks(model, designs, actual, seed)


def _draw_against_plain(axes: dict[str, Axes], result: Result) -> None:
    _draw_stacks(axes, result, {"plain stack": "Plain stack", "optimum": "Optimum stack"})


def _compute_ghost(
    n_channels: int, spacing: float, velocity_error: float, density: str, seed: int, **values: float
) -> Result:
    delays = 2 * spacing * np.arange(n_channels) / 1600
    return _against_plain(Model(**values), density, delays, delays / (1 + velocity_error), seed)


_NOISE = {"random": PARAMETERS["random"], "density": DENSITY}
_ERROR = Slider(
    "Error in the velocity", 0.0, -0.4, 0.4, 0.02, unit="%", help="How far the truth is from the design"
)

GHOST = study.Experiment(
    "stacking/ghost",
    title="Vertical stacking: shots at several depths cancel the ghost",
    caption=(
        "Once the primaries are aligned, a shot that is deeper by h has its ghost later by 2h/v; here v = "
        "1600 m/s."
        "The ghost may have a spectrum of its own." + _DASHED
    ),
    parameters={
        "n_channels": Slider("Number of shots", 3, 2, 5, 1, help="One channel for each depth"),
        "spacing": Slider("Depth step", 4.0, 0, 12, 0.5, unit="m", help="Between one shot and the next"),
        "velocity_error": _ERROR,
        "ghost_frequency": PARAMETERS["ghost_frequency"],
        **_NOISE,
        "seed": study.seed(),
    },
    compute=_compute_ghost,
    draw=_draw_against_plain,
    layout=[["channels", "plain stack", "optimum"]],
    extra=True,
)


def parabola(fold: int, far_moveout: float) -> Array:
    """A multiple's residual moveout, on offsets spread evenly from near to far."""
    return far_moveout * np.linspace(0.1, 1, fold) ** 2


def _compute_multiples(
    fold: int, far_moveout: float, error: float, density: str, seed: int, **values: float
) -> Result:
    delays = parabola(fold, far_moveout)
    return _against_plain(Model(**values), density, delays, delays * (1 + error), seed)


MULTIPLES = study.Experiment(
    "stacking/multiples",
    title="Horizontal stacking: a multiple with residual moveout",
    caption="After NMO the primary is flat and the slower multiple follows a parabola." + _DASHED,
    parameters={
        "fold": Slider("Fold", 6, 2, 12, 1, help="The number of traces in the CMP gather"),
        "far_moveout": Slider(
            "Far-offset moveout",
            0.03,
            0.0,
            0.08,
            0.002,
            unit="ms",
            help="The multiple's delay on the last trace",
        ),
        "error": replace(_ERROR, label="Error in the moveout"),
        "noise_spread": replace(PARAMETERS["noise_spread"], label="Multiple's spread ΔTᴺ"),
        **_NOISE,
        "seed": study.seed(),
    },
    compute=_compute_multiples,
    draw=_draw_against_plain,
    layout=GHOST.layout,
    extra=True,
)

DIPS = np.linspace(-0.012, 0.012, 97)


def _compute_velocity(dip: float, least_dip: float, n_channels: int, random: float, seed: int) -> Result:
    model = Model(noise_spread=0, signal_spread=0, random=random)
    channels = np.arange(n_channels) - (n_channels - 1) / 2
    rejected = np.outer([-1, 1], np.linspace(least_dip, DIPS[-1], 20)).ravel()
    designs = {
        name: model.filters(density, np.outer(rejected, channels))
        for name, density in (("optimum", "dirac"), ("plain stack", "plain stack"))
    }
    # With no random noise, S/N is the ratio of what passes at zero dip to what passes at this one.
    quiet = replace(model, random=0)
    return {
        **_stacks(model, designs, dip * channels, seed),
        "dip (ms per trace)": 1e3 * DIPS,
        "passed (dB)": {name: -quiet.snr(y, np.outer(DIPS, channels)) for name, y in designs.items()},
    }


def _draw_velocity(axes: dict[str, Axes], result: Result) -> None:
    _draw_against_plain(axes, {**result, "density": "dirac"})
    ax = axes["response"]
    ax.axvspan(-1e3 * result["least_dip"], 1e3 * result["least_dip"], color="0.93")
    ax.axvline(1e3 * result["dip"], color=plots.COLORS["noise"], ls=":")
    for name, role in (("plain stack", "plain stack"), ("optimum", "dirac")):
        ax.plot(result["dip (ms per trace)"], result["passed (dB)"][name], color=plots.COLORS[role])
    ax.set(title="Energy passed", xlabel="Dip (ms per trace)", ylabel="dB", xlim=(-12, 12), ylim=(-40, 2))


VELOCITY = study.Experiment(
    "stacking/velocity",
    title="Velocity filtering: reject every dip beyond a limit",
    caption=(
        "The design spreads the coherent noise over all dips outside the grey band; the dotted line is the "
        "dip of the event shown." + _DASHED
    ),
    parameters={
        "dip": Slider(
            "Dip of the noise",
            0.004,
            -0.012,
            0.012,
            0.0005,
            unit="ms",
            help="Its delay from one trace to the next",
        ),
        "least_dip": Slider(
            "Reject dips beyond",
            0.003,
            0.001,
            0.008,
            0.0005,
            unit="ms",
            help="Trace spacing over the cut-off velocity",
        ),
        "n_channels": Slider("Number of traces", 11, 3, 12, 1, help="The filter's aperture"),
        "random": PARAMETERS["random"],
        "seed": study.seed(),
    },
    compute=_compute_velocity,
    draw=_draw_velocity,
    layout=[["channels", "plain stack", "optimum", "response"]],
    widths=[1, 0.8, 0.8, 1.2],
    extra=True,
)
