"""The error's path through NMO and stack, against a truth that needs no interpolation."""

from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes

from seisfilt import interpolation, moveout, sampling, spectra, study
from seisfilt._checks import Array
from seisfilt.papers import _common
from seisfilt.papers.interpolation._curves import N_POINTS
from seisfilt.study import Choice, Result, Slider, Steps, plots

VELOCITY, EVENT_TIME, DURATION = 2500.0, 0.8, 1.1
SHOWN = 0.06


def _ricker(t: Array, frequency: float) -> Array:
    u = (np.pi * frequency * t) ** 2
    return (1 - 2 * u) * np.exp(-np.minimum(u, 200))


@lru_cache(maxsize=2)
def _gather(frequency: float, dt: float, fold: int) -> tuple[Array, Array, Array]:
    """Offsets, the recorded gather, and what a perfect interpolator would make of it."""
    offsets = np.linspace(190, 1200, fold)[:, None]
    t = sampling.times(sampling.to_samples(DURATION, dt), dt)
    arrivals = np.hypot(EVENT_TIME, offsets / VELOCITY)
    return (
        offsets[:, 0],
        _ricker(t - arrivals, frequency),
        _ricker(np.hypot(t, offsets / VELOCITY) - arrivals, frequency),
    )


def _compute(frequency: float, dt: float, fold: int, window: str, n_points: int) -> Result:
    offsets, gather, perfect = _gather(frequency, dt, fold)
    operators = {"linear": "linear", "chosen": window}
    flat = {
        k: moveout.nmo(gather, dt, offsets, velocity=VELOCITY, window=x, n_points=n_points)
        for k, x in operators.items()
    }
    truth, stacks = perfect.mean(axis=0), {name: x.mean(axis=0) for name, x in flat.items()}
    shown = sampling.window_slice((EVENT_TIME - SHOWN, EVENT_TIME + SHOWN), dt, truth.size)
    f, reference = spectra.amplitude_spectrum(truth[shown], dt, n_fft=256)
    present = reference > 0.01 * reference.max()
    return {
        "error in the stack (dB)": {name: _common.ratio_db(x - truth, truth) for name, x in stacks.items()},
        "error in the traces (dB)": {
            name: _common.ratio_db(x - perfect, perfect) for name, x in flat.items()
        },
        "time (s)": sampling.times(truth.size, dt)[shown],
        "stack": {name: x[shown] for name, x in {"truth": truth, **stacks}.items()},
        "frequency (Hz)": f[present],
        "gain (dB)": {
            k: spectra.decibels(
                spectra.amplitude_spectrum(x[shown], dt, n_fft=256)[1][present] / reference[present]
            )
            for k, x in stacks.items()
        },
    }


def _draw(axes: dict[str, Axes], result: Result) -> None:
    axes["stack"].plot(
        result["time (s)"],
        result["stack"]["truth"],
        "o",
        mfc="none",
        color=plots.COLORS["truth"],
        label="perfect",
    )
    for name, role in (("linear", "linear"), ("chosen", "output")):
        axes["stack"].plot(result["time (s)"], result["stack"][name], color=plots.COLORS[role], label=name)
        axes["gain"].plot(
            result["frequency (Hz)"], result["gain (dB)"][name], color=plots.COLORS[role], lw=2.4
        )
    axes["stack"].set(
        title="The stacked reflection",
        xlabel="Time (s)",
        ylabel="Amplitude",
        xlim=(0.76, 0.84),
        ylim=(-0.6, 1.1),
    )
    axes["stack"].legend()
    axes["gain"].set(
        title="Its spectrum over the perfect one",
        xlabel="Frequency (Hz)",
        ylabel="Gain (dB)",
        xlim=(0, 125),
        ylim=(-7, 1),
    )
    errors = (
        f"{x}: {result['error in the traces (dB)'][x]:.0f} dB, then {result['error in the stack (dB)'][x]:.0f} dB"
        for x in ("linear", "chosen")
    )
    plots.readout(axes["gain"], "\n".join(["Error after NMO, then after stack", *errors]), "lower left")


STACK = study.Experiment(
    "interpolation/stack",
    title="What linear interpolation costs in a stack",
    caption=(
        "One reflection, corrected for moveout and stacked. Linear interpolation loses high frequencies on every trace "
        "alike, so stacking does not average its error away."
    ),
    parameters={
        "frequency": _common.frequency(40),
        "dt": Steps(
            "Sample interval", 0.004, (0.001, 0.002, 0.004), unit="ms", help="The spacing of the samples"
        ),
        "fold": Slider("Fold", 24, 1, 48, 1, help="The number of traces stacked"),
        "window": Choice(
            "Chosen operator",
            "gauss",
            interpolation.WINDOWS[1:],
            origin="paper",
            help="Compared with linear interpolation",
        ),
        "n_points": N_POINTS,
    },
    compute=_compute,
    draw=_draw,
    layout=[["stack", "gain"]],
    extra=True,
)
