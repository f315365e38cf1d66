"""Figures 8.17 to 8.20: Rice's least-squares spiking of symmetric, one-sided and damped pulses."""

from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes

from seisfilt import sampling, study, wiener
from seisfilt._checks import Array
from seisfilt.papers import _common
from seisfilt.papers.attenuation._setting import DISPERSION, DT, SHADES, TAPS, Q, damped_pulses, region_times
from seisfilt.study import Result, Slider, plots


def triangle(width: float) -> Array:
    """A symmetric pulse whose first and last samples are `width` seconds apart."""
    return np.bartlett(sampling.to_samples(width, DT) + 3)[1:-1]


def ramp(width: float) -> Array:
    """A one-sided pulse that falls from 1 to 0 in `width` seconds."""
    return np.linspace(1, 0, sampling.to_samples(width, DT), endpoint=False)


def _spike(
    pulses: dict[str, Array], n_taps: int, prewhitening: float, shift: int = 0, delay: int | None = None
) -> Result:
    """Each pulse's filter at `delay`, by default its best one, plus `shift` samples."""
    result: dict[str, dict[str, Array]] = {
        x: {} for x in ("error", "delay (ms)", "pulse", "filter", "error by delay", "output")
    }
    for name, pulse in pulses.items():
        errors = wiener.spiking_errors(pulse, n_taps, prewhitening=prewhitening)
        best = wiener.best_delay(pulse, n_taps, prewhitening=prewhitening) if delay is None else delay
        at = np.clip(best + shift, 0, errors.size - 1)
        taps = wiener.spiking_filter(pulse, n_taps, delay=at, prewhitening=prewhitening)
        for part, value in zip(
            result.values(),
            (errors[at], 1e3 * DT * at, pulse, taps, errors, np.convolve(taps, pulse)),
            strict=True,
        ):
            part[name] = value
    return result


def _draw(axes: dict[str, Axes], result: Result) -> None:
    labels = {
        "pulse": ("Pulse", "Time (ms)"),
        "filter": ("Spiking filter", "Time (ms)"),
        "error by delay": ("Squared error for each delay", "Delay of the spike (ms)"),
        "output": ("Filter ∗ pulse", "Time (ms)"),
    }
    for part, ax in axes.items():
        for (name, values), color in zip(
            result[part].items(), SHADES if len(result[part]) > 1 else SHADES[1:], strict=False
        ):
            edge = int(part == "pulse")
            ax.plot(
                1e3 * DT * np.arange(-edge, values.size + edge),
                np.pad(values, edge),
                color=color,
                lw=1.5,
                label=name,
            )
            if part == "error by delay":
                ax.plot(result["delay (ms)"][name], result["error"][name], "o", color=color)
        longest = max(x.size for x in result[part].values())
        ax.set(
            title=labels[part][0],
            ylabel="Error" if part == "error by delay" else "Amplitude",
            xlabel=labels[part][1],
            xlim=(-8, 100 * np.ceil(max(longest * DT * 10, 2))),
        )
        ax.set_ylim(
            plots.round_limits(*result[part].values(), [-1, 1])
            if part == "filter"
            else (-0.25, 1.45)
            if part == "output"
            else (-0.05, 1.1)
        )
    if len(result["pulse"]) > 1:
        axes["pulse"].legend(handlelength=1)
    plots.readout(
        axes["output"], "error " + ", ".join(f"{x:.2g}" for x in result["error"].values()), "upper right"
    )


def _widths(*defaults: float) -> dict[str, Slider]:
    return {
        f"width{n}": Slider(
            f"Width of pulse {n}",
            x,
            0.012,
            0.16,
            0.004,
            unit="ms",
            origin="paper",
            help="Stands for the damping",
        )
        for n, x in enumerate(defaults, 1)
    }


def _named(widths: dict[str, float]) -> dict[str, float]:
    return {name.replace("width", "pulse "): width for name, width in widths.items()}


def _compute_symmetric(n_taps: int, shift: int, prewhitening: float, **widths: float) -> Result:
    return _spike({name: triangle(x) for name, x in _named(widths).items()}, n_taps, prewhitening, shift)


def _compute_one_sided(n_taps: int, shift: int, prewhitening: float, **widths: float) -> Result:
    return _spike({name: ramp(x) for name, x in _named(widths).items()}, n_taps, prewhitening, shift, delay=0)


def _compute_damped(q: float, dispersion: bool, n_taps: int, shift: int, prewhitening: float) -> Result:
    pulses = {f"region {n}": x for n, x in enumerate(damped_pulses(region_times(), q, dispersion), 1)}
    return _spike(pulses, n_taps, prewhitening, shift, delay=(pulses["region 1"].size + n_taps) // 2)


_SHIFT = Slider(
    "Move the spike by",
    0,
    -40,
    40,
    1,
    unit="samples",
    origin="paper",
    help="Away from the best delay, marked by a dot",
)
_FILTER = {
    "n_taps": TAPS,
    "shift": _SHIFT,
    "prewhitening": _common.prewhitening(0.0),
}

FIG17 = study.Experiment(
    "attenuation/fig8-17",
    title="Spiking narrow symmetric pulses leaves noise",
    caption=(
        "Pulses 20 and 40 ms wide, which we take as triangles. Their spectra have zeros that no filter can "
        "fill, so even the best delay, marked by a dot, leaves an error."
    ),
    parameters={**_widths(0.02, 0.04), **_FILTER},
    compute=_compute_symmetric,
    draw=_draw,
    layout=[["pulse", "filter"], ["error by delay", "output"]],
)
FIG18 = replace(
    FIG17,
    id="attenuation/fig8-18",
    title="A wider symmetric pulse leaves more",
    caption=(
        "The 80 ms triangle beside the two of figure 8.17, with the three outputs. Its filter oscillates "
        "more slowly, but is not weaker."
    ),
    parameters={**_widths(0.02, 0.04, 0.08), **_FILTER},
)
FIG19 = replace(
    FIG17,
    id="attenuation/fig8-19",
    title="One-sided pulses spike almost perfectly",
    caption=(
        "Pulses 40, 80 and 120 ms wide, which we take as falling ramps. They are minimum phase, so a spike "
        "without delay is best, and the three outputs coincide."
    ),
    parameters={**_widths(0.04, 0.08, 0.12), **_FILTER, "shift": replace(_SHIFT, low=0, high=60)},
    compute=_compute_one_sided,
)
FIG20 = replace(
    FIG17,
    id="attenuation/fig8-20",
    title="Q-damped pulses have no spectral zeros, and spike cleanly",
    caption=(
        "The damped pulse of each region, its Wiener inverse and the outputs, which coincide. Any delay near "
        "the middle will do; we use the middle."
    ),
    parameters={"q": Q, "dispersion": DISPERSION, **_FILTER},
    compute=_compute_damped,
)
