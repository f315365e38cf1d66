"""What a reader may vary. Values are in the library's units; `unit` says how to show them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from numbers import Real
from typing import Any, Literal

import numpy as np

from seisfilt import _checks
from seisfilt.study._names import name_of

Origin = Literal["paper", "assumed"]

# Shown value = library value × factor. Any other unit is shown as it is.
_FACTORS = {"ms": 1e3, "%": 1e2, "ms/m": 1e3, "km": 1e-3, "km/s": 1e-3}


@dataclass(frozen=True)
class Parameter:
    """A label, a default, and whether the default is the paper's or assumed by us."""

    label: str
    default: Any
    _: KW_ONLY
    unit: str = ""
    origin: Origin | None = "assumed"
    help: str = ""

    def __post_init__(self) -> None:
        _checks.choice(self.origin, "origin", ("paper", "assumed", None))
        object.__setattr__(self, "default", self.validate(self.label, self.default))

    @property
    def factor(self) -> float:
        return _FACTORS.get(self.unit, 1.0)

    @property
    def extremes(self) -> Sequence[Any]:
        """Both ends of a range, or every choice."""
        raise NotImplementedError

    def validate(self, name: str, value: Any) -> Any:
        """The value as a plain Python object, or a ValueError that says what is allowed."""
        raise NotImplementedError

    def show(self, value: Any) -> str:
        """The value as a reader sees it, with its unit."""
        if isinstance(value, bool):
            return "on" if value else "off"
        if not isinstance(value, Real):
            return name_of(value) if callable(value) else str(value)
        return f"{float(value) * self.factor:g} {self.unit}".replace("inf", "∞").strip()

    def parse(self, name: str, text: str) -> Any:
        """Read a value typed on the command line: "0.008", or "8ms" with the unit."""
        digits = text.strip().removesuffix(self.unit)
        try:
            value = float(digits) / (self.factor if digits != text.strip() else 1)
        except ValueError:
            raise ValueError(f"{name}={text} is not a number; write, say, {name}={self.default}") from None
        return self.validate(name, value)

    def _within(self, name: str, value: Any, low: float, high: float, whole: bool) -> float:
        value = value if isinstance(value, Real) and value == high else _checks.number(value, name)
        if not low - 1e-9 * abs(low) <= value <= high + 1e-9 * abs(high):
            allowed = f"{low:g} to {high:g}"
            if self.factor != 1:
                hint = _checks.MS_HINT if self.unit == "ms" else f"not in {self.unit}"
                allowed += f", that is {self.show(low)} to {self.show(high)} ({hint})"
            raise ValueError(f"{name}={value:g} is out of range; use {allowed}")
        return _checks.count(value, name, int(low)) if whole else float(value)


@dataclass(frozen=True)
class Slider(Parameter):
    """A number from `low` to `high`. It is whole if `default`, `low`, `high` and `step` all are ints.

    >>> Slider("Gap", 0.008, 0.004, 0.064, 0.004, unit="ms", origin="paper").show(0.012)
    '12 ms'
    """

    low: float
    high: float
    step: float

    def __post_init__(self) -> None:
        if not 0 < self.step <= (self.high - self.low) * (1 + 1e-9):
            raise ValueError(
                f"{self.label}: step={self.step} does not fit {self.low} to {self.high}; "
                "put low below high, and the step between 0 and their difference"
            )
        super().__post_init__()

    @property
    def whole(self) -> bool:
        return all(isinstance(x, int) for x in (self.default, self.low, self.high, self.step))

    @property
    def extremes(self) -> Sequence[float]:
        return (self.low, self.high)

    def validate(self, name: str, value: Any) -> float:
        return self._within(name, value, self.low, self.high, self.whole)


@dataclass(frozen=True)
class Steps(Parameter):
    """A slider that stops at the rising `values`: a log scale, say, with 0 or infinity at an end.

    From Python and the command line, any number between the ends is allowed.
    """

    values: Sequence[float]

    @property
    def whole(self) -> bool:
        return all(isinstance(x, int) for x in self.values)

    @property
    def extremes(self) -> Sequence[float]:
        return (self.values[0], self.values[-1])

    def validate(self, name: str, value: Any) -> float:
        return self._within(name, value, self.values[0], self.values[-1], self.whole)


@dataclass(frozen=True)
class Choice(Parameter):
    """One of several `options`. By default they are on and off."""

    options: Sequence[Any] = (False, True)

    @property
    def extremes(self) -> Sequence[Any]:
        return self.options

    def validate(self, name: str, value: Any) -> Any:
        _checks.choice(value, name, self.options)
        return self.options[list(self.options).index(value)]

    def parse(self, name: str, text: str) -> Any:
        for option in self.options:
            spellings = (str(option), self.show(option))
            if text.replace(" ", "").lower() in (s.replace(" ", "").lower() for s in spellings):
                return option
        return self.validate(name, text)


def seed(default: int = 0) -> Slider:
    """The parameter that every experiment with noise has.

    Parameters
    ----------
    default
        The seed to start with.

    Returns
    -------
    Slider
        Of whole numbers from 0.

    References
    ----------
    The manual's page "Adding a paper".

    Examples
    --------
    >>> seed().default
    0
    """
    return Slider("Random seed", default, 0, max(99, default), 1, help="Another draw of the random numbers")


def literal(value: Any) -> str:
    """Python source for a parameter's value, or for a whole parameter."""
    if isinstance(value, Parameter):
        given = {key: x for key, x in vars(value).items() if key not in ("origin", "help", "unit")}
        given |= {"unit": value.unit} if value.unit else {}
        return f"study.{type(value).__name__}({arguments(**given)})"
    if isinstance(value, np.ndarray | np.generic):
        return literal(value.tolist())
    if callable(value):
        return name_of(value)
    if isinstance(value, list):
        return f"[{', '.join(map(literal, value))}]"
    if isinstance(value, tuple):
        return f"({', '.join(map(literal, value))}{',' * (len(value) == 1)})"
    if isinstance(value, float) and math.isinf(value):
        return f'float("{value}")'
    return (
        f'"{value}"'
        if isinstance(value, str) and repr(value)[1:-1] == value.replace('"', "")
        else repr(value)
    )


def arguments(*sources: str, **values: Any) -> str:
    """Python source for a call's arguments: these pieces of source, then these values by name."""
    return ", ".join([*sources, *(f"{name}={literal(x)}" for name, x in values.items())])
