"""The Radon, or τ-p, transform, along t = τ + p x ("linear") or t = τ + p x² ("parabolic").

Offsets are the caller's own, in metres, and may be irregular, negative, unsorted or repeated. p is in
s/m or s/m². A panel is (n_p, n_samples), on the data's time axis. At each frequency the data are
d = L m, with L[x, p] = exp(−2πi f p g) and g = x or x².
"""

import warnings
from collections.abc import Iterator
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import fft, linalg

from seisfilt import _checks
from seisfilt._blocks import peak_scale
from seisfilt._checks import Array

__all__ = [
    "AliasingWarning",
    "aliasing_frequency",
    "demultiple",
    "hilbert_inverse",
    "inverse",
    "mute",
    "slant_stack",
    "transform",
]


class AliasingWarning(UserWarning):
    """The slopes are too far apart, or span too much, for the frequencies in the data."""


def _abscissae(offsets: Array, kind: str) -> Array:
    _checks.choice(kind, "kind", ("linear", "parabolic"))
    return offsets if kind == "linear" else offsets**2


class _Operator:
    """L at every frequency, for traces padded so that no shift wraps around."""

    def __init__(self, n_samples: int, dt: float, offsets: Array, p: Array, kind: str) -> None:
        self.n_samples, self.p, self.g = n_samples, p, _abscissae(offsets, kind)
        self.delays = np.outer(self.g, p)
        longest, dt = np.abs(self.delays).max(), _checks.interval(dt)
        if longest > max(5 * n_samples * dt, 5):
            unit = "s/m, not ms/m" if kind == "linear" else "s/m², that is, moveout over offset squared"
            raise ValueError(f"p up to {np.abs(p).max():g} shifts a trace by {longest:g} s; give p in {unit}")
        self.n_fft = fft.next_fast_len(n_samples + int(longest / dt) + max(n_samples // 8, 32), real=True)
        self.frequencies = fft.rfftfreq(self.n_fft, dt)

    def matrices(self) -> Iterator[Array]:
        """L at each frequency in turn. One product takes it to the next, which is far cheaper than exp."""
        matrix = np.ones(self.delays.shape, complex)
        step = np.exp(-2j * np.pi * self.frequencies[1] * self.delays)
        for _ in self.frequencies:
            yield matrix
            matrix *= step

    def to_spectra(self, rows: Array) -> Array:
        return np.ascontiguousarray(fft.rfft(rows.astype(np.float64), self.n_fft).T)

    def to_rows(self, spectra: ArrayLike) -> Array:
        return fft.irfft(np.transpose(spectra), self.n_fft)[:, : self.n_samples]

    def spread(self, spectra: Array) -> Array:
        return np.array([matrix @ m for matrix, m in zip(self.matrices(), spectra, strict=True)])

    def stack(self, spectra: Array) -> Array:
        return np.conj([d @ matrix for matrix, d in zip(self.matrices(), spectra.conj(), strict=True)])

    @cached_property
    def _toeplitz_rows(self) -> Array:
        return np.array([matrix[:, 0].conj() @ matrix for matrix in self.matrices()])

    def solve(self, stacks: Array, ridge: float) -> Array:
        """(Lᴴ L + ridge)⁻¹ times each frequency's stack. For evenly spaced slopes the matrix is Toeplitz."""
        steps, diagonal = np.diff(self.p), ridge * np.eye(self.p.size)
        if not np.allclose(steps, steps[:1], rtol=1e-10, atol=0):
            grams = (matrix.conj().T @ matrix + diagonal for matrix in self.matrices())
            return np.array(list(map(np.linalg.solve, grams, stacks)))
        pairs = zip(self._toeplitz_rows + diagonal[0], stacks, strict=True)
        return np.array([linalg.solve_toeplitz((row.conj(), row), b, check_finite=False) for row, b in pairs])

    def warn_of_aliasing(self, spectra: Array) -> None:
        energy = np.cumsum(np.sum(np.abs(spectra) ** 2, axis=1))
        highest = self.frequencies[np.searchsorted(energy, 0.95 * energy[-1])]
        for cure, limit in _aliasing_limits(self.g, self.p).items():
            if highest > limit:
                message = f"p aliases above {limit:.0f} Hz, but the data reach {highest:.0f} Hz; {cure}"
                warnings.warn(message, AliasingWarning, stacklevel=4)


def _aliasing_limits(g: Array, p: Array) -> dict[str, float]:
    """The frequency at which each kind of aliasing sets in, under its cure."""
    g, p = np.unique(g), np.unique(p)
    if min(g.size, p.size) < 2:
        return {}
    return {
        "use more slopes": 1 / (np.diff(p).max() * np.ptp(g)),
        "narrow their range or use closer traces": 1 / (np.ptp(p) * np.median(np.diff(g))),
    }


def aliasing_frequency(offsets: ArrayLike, p: ArrayLike, *, kind: str = "linear") -> float:
    """The frequency above which these slopes alias, in Hz.

    There, neighbouring slopes differ by a period across the spread, or the outer slopes do from one
    trace to the next.

    >>> round(aliasing_frequency(np.arange(0, 501, 10), np.linspace(0, 1e-3, 41)))
    80
    """
    limits = _aliasing_limits(_abscissae(_checks.vector(offsets, "offsets"), kind), _checks.vector(p, "p"))
    return float(min(limits.values(), default=np.inf))


def _from_data(
    data: Array, dt: float, offsets: ArrayLike, p: ArrayLike, kind: str
) -> tuple[_Operator, Array]:
    """The operator and the spectra of the live traces. A dead trace is missing, not a measured zero."""
    x = _checks.vector(offsets, "offsets", size=len(data))
    live = data.any(axis=1) | ~data.any()
    operator = _Operator(data.shape[1], dt, x[live], _checks.vector(p, "p"), kind)
    spectra = operator.to_spectra(data[live])
    operator.warn_of_aliasing(spectra)
    return operator, spectra


def _from_panel(panel: Array, dt: float, offsets: ArrayLike, p: ArrayLike, kind: str) -> _Operator:
    slopes = _checks.vector(p, "p", size=len(panel), per="row of the panel")
    return _Operator(panel.shape[1], dt, _checks.vector(offsets, "offsets"), slopes, kind)


def slant_stack(
    data: ArrayLike, dt: float, offsets: ArrayLike, p: ArrayLike, *, kind: str = "linear"
) -> Array:
    """Sum the traces along each line or parabola: the adjoint of `inverse`, not its inverse."""
    data = _checks.gather(data)
    operator, spectra = _from_data(data, dt, offsets, p, kind)
    return operator.to_rows(operator.stack(spectra)).astype(data.dtype)


def inverse(panel: ArrayLike, dt: float, offsets: ArrayLike, p: ArrayLike, *, kind: str = "linear") -> Array:
    """The gather at any offsets: each sample of the panel, spread along its line or parabola.

    >>> inverse([[0, 1, 0, 0]], 0.004, [0, 10, 20], [0.0004]).argmax(axis=1)
    array([1, 2, 3])
    """
    panel = _checks.gather(panel, "panel")
    operator = _from_panel(panel, dt, offsets, p, kind)
    return operator.to_rows(operator.spread(operator.to_spectra(panel))).astype(panel.dtype)


def hilbert_inverse(panel: ArrayLike, dt: float, offsets: ArrayLike, p: ArrayLike) -> Array:
    """Undo a linear `slant_stack`: spread it, take the Hilbert transform and the derivative, and scale.

    The two filters together are |ω|, and the scale is Δx Δp/2π, from the mean spacings. This is exact
    only for endless, dense offsets and slopes.
    """
    panel = _checks.gather(panel, "panel")
    operator = _from_panel(panel, dt, offsets, p, "linear")
    if min(operator.delays.shape) < 2:
        raise ValueError("offsets and p need two values each to have a spacing; pass more")
    cell = np.prod([np.ptp(axis) / (axis.size - 1) for axis in (operator.g, operator.p)])
    spectra = operator.spread(operator.to_spectra(panel))
    return operator.to_rows(spectra * cell * operator.frequencies[:, None]).astype(panel.dtype)


def _weighted(matrix: Array, d: Array, weights: Array, ridge: float) -> Array:
    """m = W Lᴴ (L W Lᴴ + ridge)⁻¹ d: the fit that prefers the slopes with large weights."""
    spread = (matrix * weights).conj().T
    gram = matrix @ spread
    gram.flat[:: len(gram) + 1] += ridge
    return spread @ np.linalg.solve(gram, d)


def _polish(operator: _Operator, panel: Array, traces: Array, iterations: int) -> Array:
    """Make up for what the panel lost outside the record, by preconditioned conjugate gradients."""
    to_spectra, to_rows = operator.to_spectra, operator.to_rows
    residual = traces - to_rows(operator.spread(to_spectra(panel)))
    direction, previous = np.zeros_like(panel), np.inf
    misfits = [np.inf, np.inf]
    for _ in range(iterations):
        misfits.append(linalg.norm(residual))
        if not 0.005 * linalg.norm(traces) < misfits[-1] < 0.97 * misfits[-3]:
            break
        gradient = to_rows(operator.stack(to_spectra(residual)))
        scaled = to_rows(operator.solve(to_spectra(gradient), len(traces)))  # heavy damping converges fastest
        progress = float(np.sum(gradient * scaled))
        if progress <= 0:
            break
        direction, previous = scaled + progress / previous * direction, progress
        change = to_rows(operator.spread(to_spectra(direction)))
        step = progress / np.vdot(change, change)
        panel, residual = panel + step * direction, residual - step * change
    return panel


def transform(
    data: ArrayLike,
    dt: float,
    offsets: ArrayLike,
    p: ArrayLike,
    *,
    kind: str = "linear",
    damping: float = 1e-3,
    sparse_passes: int = 0,
    iterations: int = 40,
) -> Array:
    """The panel m that minimises ‖inverse(m) − data‖² + damping × n_traces × ‖m‖². Warns of aliasing.

    Parameters
    ----------
    sparse_passes
        Each solves again, preferring the slopes that held energy before. Three sharpen a panel well.
    iterations
        The panel is solved frequency by frequency and then cut to the record's times, which loses a
        little. Up to this many iterations repair that, until the misfit stalls or falls to 0.5%.
        Each costs about as much as the first solve; 0 is enough for a quick look.

    Events must meet zero offset within the record; pad it if they do not.
    """
    data = _checks.gather(data)
    scale = float(peak_scale(data, axis=None).item())
    operator, spectra = _from_data(data, dt, offsets, p, kind)
    spectra /= scale
    ridge = _checks.number(damping, "damping", 1e-10) * operator.g.size
    model = operator.solve(operator.stack(spectra), ridge)
    power = np.sum(np.abs(spectra) ** 2, axis=1)
    for _ in range(_checks.count(sparse_passes, "sparse_passes", 0) * bool(power.any())):
        weights = np.sum(np.abs(model) ** 2, axis=0)
        weights = weights / weights.max() + 1e-4
        for i, matrix in enumerate(operator.matrices()):
            if power[i] > 1e-12 * power.max():  # empty frequencies have nothing to sharpen
                model[i] = _weighted(matrix, spectra[i], weights, ridge)
    panel = operator.to_rows(model)
    if _checks.count(iterations, "iterations", 0):
        panel = _polish(operator, panel, operator.to_rows(spectra), iterations)
    return (panel * scale).astype(data.dtype)


def mute(
    panel: ArrayLike,
    p: ArrayLike,
    *,
    low: ArrayLike | None = None,
    high: ArrayLike | None = None,
    taper: float = 0.0,
) -> Array:
    """Keep the slopes from `low` to `high`. Each is one number, or one per sample to vary with τ.

    The gain falls smoothly across a width `taper`, in the units of p, centred on each edge.

    >>> mute(np.ones((3, 2)), [0, 1e-4, 2e-4], high=[1.5e-4, 0.5e-4])
    array([[1., 1.],
           [1., 0.],
           [0., 0.]])
    """
    panel = _checks.gather(panel, "panel")
    slopes = _checks.vector(p, "p", size=len(panel), per="row of the panel")[:, None]
    taper, gain = _checks.number(taper, "taper", 0), np.ones(panel.shape)
    for name, edge, sign in (("low", low, 1), ("high", high, -1)):
        if edge is not None:
            inside = sign * (slopes - _checks.one_or_each(edge, name, panel.shape[1], "sample"))
            gain *= 0.5 + 0.5 * np.sin(np.pi * np.clip(inside / taper, -0.5, 0.5)) if taper else inside >= 0
    return panel * gain.astype(panel.dtype)


def demultiple(
    data: ArrayLike,
    dt: float,
    offsets: ArrayLike,
    p: ArrayLike,
    *,
    cut: ArrayLike,
    taper: float = 0.0,
    damping: float = 1e-3,
    sparse_passes: int = 0,
    iterations: int = 0,
) -> Array:
    """Subtract from an NMO-corrected gather the parabolas whose curvature exceeds `cut`, in s/m².

    Subtracting a model of the multiples, not rebuilding the primaries, spares all that parabolas
    cannot describe. Muted samples stay zero.
    """
    data = _checks.gather(data)
    panel = transform(
        data,
        dt,
        offsets,
        p,
        kind="parabolic",
        damping=damping,
        sparse_passes=sparse_passes,
        iterations=iterations,
    )
    cut = _checks.one_or_each(cut, "cut", data.shape[1], "sample")
    multiples = inverse(mute(panel, p, low=cut, taper=taper), dt, offsets, p, kind="parabolic")
    return (data - multiples) * (data != 0)
