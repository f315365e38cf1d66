"""Sonic and density logs from LAS files."""

import io
from pathlib import Path
from typing import Any, NamedTuple

import lasio
import numpy as np

from seisfilt._checks import Array

__all__ = ["WellLog", "read"]

_FOOT = 0.3048
_MNEMONICS = {
    "sonic": ("DT", "DTC", "DTCO", "AC", "SONIC"),
    "density": ("RHOB", "RHOZ", "DEN", "DENS", "DENSITY"),
}
# From each unit, as spelled without case, to m, s/m and kg/m³.
_UNITS = {
    "depth": dict.fromkeys(("m", "meter", "meters", "metre", "metres"), 1.0)
    | dict.fromkeys(("f", "ft", "feet"), _FOOT),
    "sonic": dict.fromkeys(("us/m", "usec/m"), 1e-6)
    | dict.fromkeys(("us/f", "us/ft", "usec/f", "usec/ft"), 1e-6 / _FOOT),
    "density": dict.fromkeys(("kg/m3", "k/m3"), 1.0) | dict.fromkeys(("g/cc", "g/c3", "g/cm3", "gm/cc"), 1e3),
}
_PLAUSIBLE = {"sonic": (1 / 9000, 1 / 300), "density": (900, 6000)}


class WellLog(NamedTuple):
    """Rising depth in m, velocity in m/s and density in kg/m³."""

    depth: Array
    velocity: Array
    density: Array


def _parse(path: Path) -> Any:
    raw = path.read_bytes()
    text = raw.decode("utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", errors="replace")
    if "~A" not in text.upper():
        raise ValueError(f"{path} has no ~A data section; pass a LAS 1.2 or 2.0 file")
    try:
        return lasio.read(io.StringIO(text, newline=None))
    except (
        ValueError,
        KeyError,
        IndexError,
        lasio.exceptions.LASDataError,
        lasio.exceptions.LASHeaderError,
    ) as error:
        raise ValueError(
            f"{path} is damaged ({str(error).strip().splitlines()[-1]}); export it again"
        ) from None


def _in_si(path: Path, curve: Any, kind: str) -> Array:
    unit = curve.unit.lower().replace("µ", "u").replace("μ", "u").replace("\ufffd", "u")
    if unit not in _UNITS[kind]:
        raise ValueError(
            f"{path}: {curve.mnemonic} is in {curve.unit!r}; state one of {', '.join(_UNITS[kind])}"
        )
    if curve.data.dtype.kind != "f":
        raise ValueError(
            f"{path}: {curve.mnemonic} holds text among its numbers; replace it with the NULL value"
        )
    return curve.data * _UNITS[kind][unit]


def _log(path: Path, las: Any, kind: str, mnemonic: str | None) -> Array:
    curves = {curve.mnemonic.upper(): curve for curve in las.curves}
    found = [
        curves[name] for name in ([mnemonic.upper()] if mnemonic else _MNEMONICS[kind]) if name in curves
    ]
    if not found:
        raise ValueError(f"{path} has no such {kind} curve; name one of {', '.join(curves)} with {kind}=")
    values = _in_si(path, found[0], kind)
    values[~(values > 0)] = np.nan  # a null value that the header does not declare
    low, high = _PLAUSIBLE[kind]
    if np.isnan(values).all() or not low < np.nanmedian(values) < high:
        raise ValueError(
            f"{path}: {found[0].mnemonic} is empty, or is no {kind} log in {found[0].unit}; check its unit"
        )
    return values


def read(
    path: str | Path, *, top: float = -np.inf, sonic: str | None = None, density: str | None = None
) -> WellLog:
    """The depths from `top` metres down at which both logs have values, in SI units.

    `sonic` and `density` name the curves, if they are not called DT and RHOB or the like.
    """
    path = Path(path).expanduser()
    las = _parse(path)
    slowness, rho = _log(path, las, "sonic", sonic), _log(path, las, "density", density)
    depth = _in_si(path, las.curves[0], "depth")
    usable = np.isfinite(slowness + rho) & (depth >= top)
    if usable.sum() < 2:
        raise ValueError(
            f"{path} has no stretch below top={top:g} m with both logs; they end at {np.nanmax(depth):g} m"
        )
    depth, first = np.unique(depth[usable], return_index=True)
    return WellLog(depth, 1 / slowness[usable][first], rho[usable][first])
