"""The widget for one parameter."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from html import escape
from typing import Any

import ipywidgets as widgets

from seisfilt.study._parameters import Choice, Parameter, Slider, Steps

MARKS = {"paper": "●", "assumed": "○", None: ""}


class Control(widgets.VBox):
    """A labelled slider or menu. Its `value` is in the library's units, whatever it shows."""

    def __init__(self, parameter: Parameter, value: Any, on_change: Callable[[], None]) -> None:
        self.parameter = parameter
        self.input = _input(parameter)
        self.input.layout = widgets.Layout(width="auto", margin="0", height="24px")
        self.value = value
        self.input.observe(lambda change: on_change(), "value")
        unit = f", {parameter.unit}" if parameter.unit and isinstance(parameter, Slider) else ""
        origin = {"paper": ", the paper's", "assumed": ", assumed by us", None: ""}[parameter.origin]
        tip = f"{parameter.help}\nDefault {parameter.show(parameter.default)}{origin}".strip()
        text = f"{MARKS[parameter.origin]} {parameter.label}{unit}"
        label = widgets.HTML(f'<div class="seisfilt-label" title="{escape(tip)}">{escape(text)}</div>')
        label.layout = widgets.Layout(margin="0", height="18px")
        super().__init__([label, self.input], layout=widgets.Layout(overflow="hidden", padding="0 8px"))

    @property
    def value(self) -> Any:
        if not isinstance(self.parameter, Slider):
            return self.input.value
        # Rounding undoes the float noise of the unit's factor, so the line of Python stays readable.
        return self.parameter.validate("value", float(f"{self.input.value / self.parameter.factor:.12g}"))

    @value.setter
    def value(self, value: Any) -> None:
        if isinstance(self.parameter, Steps) and value not in (x for _, x in self.input.options):
            self.input.options = _options(self.parameter, sorted({*self.parameter.values, value}))
        self.input.value = value * self.parameter.factor if isinstance(self.parameter, Slider) else value

    def follow_drag(self, follow: bool) -> None:
        """Update while the handle moves, or only when it is released."""
        if self.input.has_trait("continuous_update"):
            self.input.continuous_update = follow


def _options(parameter: Parameter, values: Iterable[Any]) -> list[tuple[str, Any]]:
    return [(parameter.show(value), value) for value in values]


def _input(parameter: Parameter) -> Any:
    if isinstance(parameter, Slider):
        low, high, step = (x * parameter.factor for x in (parameter.low, parameter.high, parameter.step))
        places = max(-min(0, int(Decimal(f"{x:.6g}").as_tuple().exponent)) for x in (low, step))
        return widgets.FloatSlider(min=low, max=high, step=step, readout_format=f".{places}f")
    if isinstance(parameter, Steps):
        return widgets.SelectionSlider(options=_options(parameter, parameter.values))
    assert isinstance(parameter, Choice)
    return widgets.Dropdown(options=_options(parameter, parameter.options))
