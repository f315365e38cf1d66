"""An experiment for a given record and method, and the same method on the whole record."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache, partial
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes

from seisfilt import _checks, spectra
from seisfilt._blocks import peak_scale
from seisfilt._checks import Array
from seisfilt.field import _geometry, _methods, _pictures
from seisfilt.field._methods import FILTERS, Controls
from seisfilt.io import Gather
from seisfilt.study import Choice, Experiment, Result, Slider, plots

if TYPE_CHECKING:
    from seisfilt.field._workbench import Workbench

METHODS = ("view", *FILTERS)
_VIEW_CONTROLS = ("part", "start", "span", "display", "level")
_FEWEST_SAMPLES = 8


def experiment(gather: Gather, method: str = "view", *, name: str = "gather") -> Experiment:
    """Sliders that fit this record, to view it or to try a filter on it.

    The picture shows one part of the record at a time: a shot, a CMP gather or a stretch of a line.
    The controls `part`, `start`, `span`, `display` and `level` change only what is shown.

    Parameters
    ----------
    method
        "view", "deconvolution", "agc", "inverse q", "fan" or "radon".
    name
        What the gather is called in your code, for the panel's line of Python.

    >>> from seisfilt import field
    >>> shots = field.synthetic("viking")
    >>> experiment(shots, "agc", name="shots").python(window=0.2)
    'field.experiment(shots, "agc").figure(window=0.2)'
    """
    _checks.choice(method, "method", METHODS)
    _check(gather, method)
    views = _geometry.views(gather)
    is_view = method == "view"
    controls = {} if is_view else FILTERS[method].controls(gather)

    @lru_cache(maxsize=2)
    def part_of(part: int) -> Gather:
        chosen = gather.select(views[part - 1])
        return chosen.with_data(chosen.data / peak_scale(chosen.data, axis=None))

    @lru_cache(maxsize=2)
    def filtered(part: int, **values: Any) -> Array:
        return FILTERS[method].run(part_of(part), **values)

    def compute(
        start: float, span: float, display: str, part: int = 1, level: str = "true", **values: Any
    ) -> Result:
        record, window = part_of(part), _window(gather, start, span)
        weights = _pictures.display_gain(record.data, record.times, display)
        shown = {"before": record.data * weights}
        if not is_view:
            after = filtered(part, **values) * weights
            shown["after"] = _pictures.matched(after, shown["before"]) if level == "matched" else after
        shown = {key: data[:, window] for key, data in shown.items()}
        if method == "agc":  # its output has no amplitude in common with its input
            shown["after"] = shown["after"] * (_clip(shown["before"]) / _clip(shown["after"]))
        result = _numbers(shown, gather.dt) | _x_axis(record, views[part - 1])
        if method == "fan":
            data, _, spacing = _methods.on_grid(record.with_data(shown["before"]), values.get("spacing"))
            result["f-k"] = _pictures.fk_db(data, gather.dt, spacing)
        if method == "radon":
            result["aliased above (Hz)"] = _methods.radon_aliasing(gather, views[part - 1], **values)
        return result | {"time axis (s)": np.array([record.times[window.start], gather.dt])}

    title = "The record" if is_view else FILTERS[method].title
    is_synthetic = any("SYNTHETIC" in note for note in gather.notes)
    return Experiment(
        f"field/{method.replace(' ', '-')}",
        title=title + " (synthetic stand-in)" * is_synthetic,
        caption="The spectrum and the autocorrelation are means over the traces and times on show, after the "
        "display gain. The sections share one scale, unless the title of the second says otherwise.",
        parameters=controls | _view_controls(gather, len(views), method),
        compute=compute,
        draw=_draw_view if is_view else partial(_draw_filter, method=method),
        layout=[["before", "lags", "spectrum"], ["before", "lags", "below"]]
        if is_view
        else [["before", "after", "difference", "spectrum"], ["before", "after", "difference", "below"]],
        widths=(1.5, 1, 1) if is_view else (1, 1, 1, 1.05),
        extra=True,
        recipe=f'field.experiment({name}, "{method}").figure({{}})',
    )


def apply(gather: Gather, method: str, /, **values: Any) -> Gather:
    """Filter the whole record as its panel does, each shot or CMP gather by itself.

    `values` are the panel's, as in ``apply(gather, "fan", **panel.values)``; any left out take their
    defaults. The result's `notes` and text header record the step.

    >>> from seisfilt import field
    >>> apply(field.synthetic("viking"), "agc", window=0.2).notes[-1]
    'Applied agc: window=0.2, statistic=rms'
    """
    _checks.choice(method, "method", FILTERS)
    values = experiment(gather, method).values(**values)
    values = {name: x for name, x in values.items() if name not in _VIEW_CONTROLS}
    run = partial(FILTERS[method].run, **values)
    step = f"Applied {method}: " + ", ".join(f"{name}={x}" for name, x in values.items())
    if FILTERS[method].mixes_traces:
        ensembles = _geometry.ensembles(gather)
        data = np.vstack([run(gather.select(rows)) for rows in ensembles])
        if method == "radon":
            limit = min(_methods.radon_aliasing(gather, rows, **values) for rows in ensembles)
            step += f"; aliased above {limit:.0f} Hz" * (limit < 0.5 / gather.dt)
    else:
        data = run(gather)
    return replace(gather, data=data, notes=(*gather.notes, step), text=_with_line(gather.text, step))


def workbench(gather: Gather | None = None, *, name: str = "gather") -> Workbench:
    """Widgets to choose or upload a record, filter it with sliders, and save it as SEG-Y.

    It starts with `gather`, which your code calls `name`, or else with the marine example. Its
    attribute `gather` is the record with the steps kept so far, and `panel` is the panel on show.
    """
    from seisfilt.field._workbench import Workbench  # only a notebook needs the widgets

    return Workbench(gather, name)


def _check(gather: Gather, method: str) -> None:
    if not isinstance(gather, Gather):
        raise ValueError(f"gather is a {type(gather).__name__}; pass io.read(path) or io.Gather(data, dt)")
    n_traces, n_samples = _checks.gather(gather.data).shape
    if n_samples < _FEWEST_SAMPLES:
        raise ValueError(f"the traces have {n_samples} samples; a panel needs {_FEWEST_SAMPLES} or more")
    if method != "view" and FILTERS[method].mixes_traces and n_traces < _geometry.FEWEST_TRACES:
        raise ValueError(
            f"method={method!r} compares neighbouring traces, and the record has {n_traces}; "
            f"it needs {_geometry.FEWEST_TRACES} or more"
        )


def _with_line(text: str, line: str) -> str:
    """The text header with a line in its first blank card, or else at its end."""
    lines = text.splitlines()
    blank = [i for i, card in enumerate(lines[:40]) if not card.lstrip("C0123456789 ") and i > 20]
    if blank and len(line) <= 76:
        lines[blank[0]] = f"{lines[blank[0]]:<4}{line}"
        return "\n".join(lines)
    return "\n".join([*lines, line])


def _view_controls(gather: Gather, n_parts: int, method: str) -> Controls:
    dt, length = gather.dt, _methods.length_of(gather)
    is_prestack = gather.offsets is not None and np.ptp(gather.offsets) > 0
    display = "balanced" if is_prestack and method != "agc" else "none"
    part = Slider("Shot or part", 1, 1, max(n_parts, 2), 1, help="Which traces are on show")
    level = Choice(
        "Level of After", "matched" if method == "inverse q" else "true", ("true", "matched"),
        help="Matched hides the change of amplitude with time, and leaves that of the wavelet; never saved",
    )  # fmt: skip
    controls: Controls = ({"part": part} if n_parts > 1 else {}) | {
        "span": _methods.duration(
            "Time on show", min(length, 1000 * dt, 3), length, dt, least=max(4, round(length / dt / 20)),
            help="Shorten it to zoom in",
        ),
        "start": _methods.duration(
            "Skip the first", 0, 0.9 * length, dt, least=0, help="Counted from the first sample"
        ),
        "display": Choice(
            "Display gain", display, _pictures.DISPLAY_GAINS, help="The same for all sections; never saved"
        ),
    }  # fmt: skip
    return controls | ({"level": level} if method in ("deconvolution", "inverse q") else {})


def _window(gather: Gather, start: float, span: float) -> slice:
    first = min(round(start / gather.dt), gather.data.shape[1] - 4)
    return slice(first, first + round(span / gather.dt))


def _clip(data: Array) -> float:
    return plots.clip_level(data[:, ::3], percentile=97)


def _numbers(shown: dict[str, Array], dt: float) -> dict[str, Any]:
    """The sections on the scale of the first, with their spectra and autocorrelations."""
    clip = _clip(shown["before"])
    shown = {name: data / clip for name, data in shown.items()}
    n_lags = min(_pictures.N_LAGS, shown["before"].shape[1])
    lags = {name: spectra.autocorrelation(data, n_lags, normalise=True) for name, data in shown.items()}
    result = {
        **_pictures.spectra_db(shown, dt),
        "lag (ms)": 1e3 * dt * np.arange(n_lags),
        "autocorrelation": {name: x.sum(axis=0) / (x[:, 0].sum() or 1) for name, x in lags.items()},
        **shown,
    }
    if "after" not in shown:
        return result | {"autocorrelations": lags["before"]}
    ratio = spectra.rms(shown["after"]) / (spectra.rms(shown["before"]) or 1)
    return {
        "RMS change (dB)": spectra.decibels(ratio),
        **result,
        "difference": shown["before"] - shown["after"],
    }


def _x_axis(part: Gather, rows: slice) -> dict[str, Any]:
    """Offsets if they are evenly spaced, and otherwise the traces' numbers in the record."""
    steps = np.diff(part.offsets) if part.offsets is not None else np.zeros(0)
    if part.offsets is not None and steps.any() and np.allclose(steps, steps.mean(), rtol=0.1):
        unit, scale = ("km", 1e-3) if np.ptp(part.offsets) > 1000 else ("m", 1)
        return {"x": part.offsets * scale, "x label": f"Offset ({unit})"}
    return {"x": np.arange(rows.start, rows.stop) + 1, "x label": "Trace"}


def _draw_view(axes: dict[str, Axes], result: Result) -> None:
    colors = {"before": plots.COLORS["output"]}
    _pictures.draw_section(axes["before"], result, "before", "Traces", first=True)
    plots.section(
        axes["lags"], result["autocorrelations"], result["lag (ms)"][1], x=result["x"], clip=0.7,
        xlabel=str(result["x label"]), ylabel="Lag (ms)",
    )  # fmt: skip
    axes["lags"].set_title("Autocorrelations")
    _pictures.draw_spectra(axes["spectrum"], result, colors)
    axes["spectrum"].set_title("Mean over the traces")
    plots.readout(axes["spectrum"], f"peak at {result['peak frequency (Hz)']:.0f} Hz", "lower left")
    _pictures.draw_autocorrelations(axes["below"], result, colors)


def _draw_filter(axes: dict[str, Axes], result: Result, method: str) -> None:
    colors = {"before": plots.COLORS["input"], "after": plots.COLORS[FILTERS[method].color]}
    is_rescaled = method == "agc" or result.get("level") == "matched"
    _pictures.draw_section(axes["before"], result, "before", "Before", first=True)
    _pictures.draw_section(axes["after"], result, "after", "After, rescaled" if is_rescaled else "After")
    _pictures.draw_section(axes["difference"], result, "difference", "Before − after")
    _pictures.draw_spectra(axes["spectrum"], result, colors)
    if method == "radon":
        _pictures.shade_aliased(axes["spectrum"], result)
    if method == "fan":
        _pictures.draw_fk(axes["below"], result, result["velocity"])
    else:
        _pictures.draw_autocorrelations(axes["below"], result, colors)
