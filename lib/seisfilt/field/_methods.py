"""Each filter with the controls that fit a given record."""

import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import ndimage, signal

from seisfilt import attenuation, deconvolution, fk, gain, radon
from seisfilt._blocks import peak_scale
from seisfilt._checks import Array
from seisfilt.field import _geometry
from seisfilt.io import Gather
from seisfilt.study import Choice, Slider, Steps

Controls = dict[str, Any]

_VELOCITIES = (50, 100, 200, 300, 400, 500, 600, 800, 1000, 1200, 1500, 1800, 2200, 3000, 4000, 6000, 10000)
_SPACINGS = (0.25, 0.5, 1, 2, 3.125, 5, 6.25, 10, 12.5, 20, 25, 30, 50, 100.0)
_MOST_SLOPES, _MOST_RADON_SAMPLES = 141, 800


@dataclass(frozen=True)
class Method:
    """`run` takes one ensemble and the values of the controls, and returns the filtered samples."""

    title: str
    color: str
    controls: Callable[[Gather], Controls]
    run: Callable[..., Array]
    mixes_traces: bool = False


def duration(label: str, default: float, longest: float, dt: float, *, least: int = 1, help: str) -> Slider:
    """A slider in whole samples, from `least` of them up to about `longest` seconds."""
    most = max(least + 1, int(longest / dt + 1e-6))
    samples = min(max(round(default / dt), least), most)
    seconds = [float(f"{n * dt:.12g}") for n in (samples, least, most, 1)]
    return Slider(label, *seconds, unit="ms", help=help)


def length_of(gather: Gather) -> float:
    return gather.data.shape[1] * gather.dt


def _nearest(values: Sequence[float], target: float) -> float:
    return min(values, key=lambda value: abs(np.log(value / target)))


def _deconvolution_controls(gather: Gather) -> Controls:
    dt, length = gather.dt, length_of(gather)
    return {
        "gap": duration("Gap", 2 * dt, min(32 * dt, length / 4), dt, help="The lags that are left alone"),
        "length": duration(
            "Operator length", min(40 * dt, length / 8), min(160 * dt, length / 3), dt,
            help="The lags after the gap that are removed",
        ),
        "prewhitening": Steps(
            "Prewhitening", 0.001, (1e-5, 1e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1), unit="%",
            help="More of it keeps weak frequencies, and their noise, down",
        ),
    }  # fmt: skip


def _agc_controls(gather: Gather) -> Controls:
    dt, length = gather.dt, length_of(gather)
    window = duration(
        "Window", min(0.5, length / 4), length * 0.75, dt, least=3, help="A shorter one evens out more"
    )
    return {"window": window, "statistic": Choice("Level", "rms", ("rms", "mean"), help="What is made equal")}


def _inverse_q_controls(gather: Gather) -> Controls:
    qs = (10, 20, 30, 50, 70, 100, 150, 200, 300, 500, 1000.0)
    return {
        "q": Steps("Q", 150, qs, help="A lower Q assumes more absorption, and corrects more"),
        "gain_limit_db": Slider(
            "Gain limit", 25.0, 3, 60, 1, unit="dB", help="The most that anything is lifted"
        ),
        "dispersion": Choice("Correct the phase", False, help="Undo the delay of low frequencies as well"),
    }


def _spacing_control() -> Controls:
    help = "The offsets do not give it, so the traces count as evenly spaced, in the file's order"
    return {"spacing": Steps("Trace spacing", 25, _SPACINGS, unit="m", help=help)}


def _fan_controls(gather: Gather) -> Controls:
    grids = [_geometry.grid(offsets_of(gather, rows)) for rows in _geometry.ensembles(gather)]
    is_even = all(grids)
    spacing = grids[0][1] if grids[0] and is_even else 25
    # A slower fan than this lies beyond the Nyquist wavenumber at nearly every frequency.
    slowest = min(spacing / gather.dt / 100, 1000)
    velocities = [float(v) for v in _VELOCITIES if v >= slowest]
    help = "Events that cross the traces more slowly are removed"
    velocity = Steps("Cut-off velocity", _nearest(velocities, 1500), velocities, unit="m/s", help=help)
    return {"velocity": velocity} | ({} if is_even else _spacing_control())


def offsets_of(gather: Gather, rows: slice) -> Array | None:
    return None if gather.offsets is None else gather.offsets[rows]


def on_grid(gather: Gather, spacing: float | None) -> tuple[Array, Array, float]:
    """The traces at even spacing with zeros in the gaps, their places there, and the spacing."""
    if spacing or not (found := _geometry.grid(gather.offsets)):
        return gather.data, np.arange(len(gather.data)), spacing or 25.0
    places, spacing = found
    data = np.zeros((places.max() + 1, gather.data.shape[1]), gather.data.dtype)
    data[places] = gather.data
    return data, places, spacing


def _level(gather: Gather) -> Array:
    """A smooth amplitude to divide by before mixing traces, and to put back afterwards.

    Without it, the strongest arrivals of a raw record leak into its quiet parts and swamp them.
    """
    scale = peak_scale(gather.data, axis=None)
    size = np.abs(gather.data / scale)
    smooth, width = size, max(size.shape[1] // 10, 1)
    for _ in range(2):
        smooth = ndimage.uniform_filter1d(smooth, width, axis=1)
    return scale * (smooth + 0.1 * np.median(smooth) + 1e-5)


def _fan(gather: Gather, velocity: float, spacing: float | None = None) -> Array:
    level = _level(gather)
    data, places, spacing = on_grid(gather.with_data(gather.data / level), spacing)
    return level * fk.fan_filter(data, gather.dt, spacing, velocity=velocity)[places]


def _radon_controls(gather: Gather) -> Controls:
    dt, length = gather.dt, length_of(gather)
    return {
        "keep": duration("Keep moveout up to", length / 4, length / 2, dt, help="At the farthest offset"),
        "reach": duration(
            "Remove a further", length / 3, length / 2, dt, least=2, help="Steeper events stay too"
        ),
        "kind": Choice("Curves", "linear", ("linear", "parabolic"), help="Parabolic suits gathers after NMO"),
    }


def _radon_axes(gather: Gather, rows: slice, widest: float, kind: str) -> tuple[Array, Array, Array]:
    """The offsets, the moveouts at the farthest of them, and the slopes that give those moveouts."""
    offsets = offsets_of(gather, rows)
    if offsets is None or not np.ptp(np.abs(offsets)):
        offsets = np.arange(len(gather.data[rows]), dtype=float)
    far = np.abs(offsets).max() ** (1 if kind == "linear" else 2) or 1.0
    moveouts = np.linspace(-widest, widest, _MOST_SLOPES)
    return offsets, moveouts, moveouts / far


def radon_aliasing(gather: Gather, rows: slice, keep: float, reach: float, kind: str) -> float:
    """The frequency above which the Radon filter's slopes alias, or else the Nyquist frequency."""
    offsets, _, p = _radon_axes(gather, rows, keep + reach, kind)
    return min(radon.aliasing_frequency(offsets, p, kind=kind), 0.5 / gather.dt)


def _radon(gather: Gather, keep: float, reach: float, kind: str) -> Array:
    """Model all moveouts, and subtract the part of the model beyond `keep`."""
    offsets, moveouts, p = _radon_axes(gather, slice(None), keep + reach, kind)
    level, n_samples = _level(gather), gather.data.shape[1]
    # Long traces are modelled at a coarser interval, for speed; their highest frequencies pass untouched.
    step = min(-(-n_samples // _MOST_RADON_SAMPLES), int(0.1 / gather.dt))
    data, dt = signal.resample_poly(gather.data / level, 1, step, axis=1), gather.dt * step
    # Raw records nearly always alias somewhere; the panel and the record's notes say where.
    with warnings.catch_warnings(action="ignore", category=radon.AliasingWarning):
        panel = radon.transform(data, dt, offsets, p, kind=kind, damping=0.03, iterations=0)
    steep = np.abs(moveouts) > keep
    model = radon.inverse(panel[steep], dt, offsets, p[steep], kind=kind)
    return gather.data - level * signal.resample_poly(model, step, 1, axis=1)[:, :n_samples] * (
        gather.data != 0
    )


FILTERS = {
    "deconvolution": Method(
        "Predictive deconvolution", "predictive", _deconvolution_controls,
        lambda gather, **values: deconvolution.predictive(gather.data, gather.dt, **values),
    ),
    "agc": Method(
        "Automatic gain control", "agc", _agc_controls,
        lambda gather, **values: gain.agc(gather.data, gather.dt, **values),
    ),
    "inverse q": Method(
        "Inverse Q filter", "inverse q", _inverse_q_controls,
        lambda gather, **values: attenuation.inverse_q(gather.data, gather.dt, t0=gather.t0, **values),
    ),
    "fan": Method("Fan filter", "fan", _fan_controls, _fan, mixes_traces=True),
    "radon": Method("Radon filter", "least squares", _radon_controls, _radon, mixes_traces=True),
}  # fmt: skip
