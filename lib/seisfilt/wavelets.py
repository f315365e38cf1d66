"""Source wavelets, each with its time zero."""

from dataclasses import dataclass

import numpy as np
from scipy import fft, signal

from seisfilt import _checks, sampling, spectra
from seisfilt._checks import Array

__all__ = ["PHASES", "Wavelet", "damped_sinusoid", "klauder", "ormsby", "ricker", "with_phase", "zeros"]

PHASES = ("minimum", "mixed", "maximum", "zero")


@dataclass(frozen=True, eq=False)
class Wavelet:
    """Samples at interval `dt`. Time zero is at index `zero`, which is 0 for a causal wavelet."""

    samples: Array
    dt: float
    zero: int = 0

    def __post_init__(self) -> None:
        object.__setattr__(self, "samples", _checks.vector(self.samples, "samples"))
        object.__setattr__(self, "zero", _checks.count(self.zero, "zero", 0, self.samples.size - 1))
        _checks.interval(self.dt)

    @property
    def times(self) -> Array:
        """The time of each sample, in seconds."""
        return sampling.times(self.samples.size, self.dt, -self.zero * self.dt)


def _frequency(value: float, dt: float, name: str = "frequency") -> float:
    return _checks.positive(value, name, 0.5 / _checks.interval(dt), hint="the Nyquist frequency")


def _samples(length: float, dt: float) -> int:
    return max(1, sampling.to_samples(_checks.positive(length, "length", 10, hint=_checks.MS_HINT), dt))


def ricker(frequency: float, dt: float, *, length: float | None = None) -> Wavelet:
    """The zero-phase wavelet (1 − 2u²) exp(−u²), u = π f t, whose spectrum peaks at `frequency`.

    >>> wavelet = ricker(30, 0.004)
    >>> float(wavelet.samples[wavelet.zero])
    1.0
    """
    frequency = _frequency(frequency, dt)
    half = _samples(3 / frequency if length is None else length, dt) // 2
    u = np.pi * frequency * dt * np.arange(-half, half + 1)
    return Wavelet((1 - 2 * u**2) * np.exp(-(u**2)), dt, half)


def damped_sinusoid(frequency: float, dt: float, *, decay: float = 0.03, length: float = 0.24) -> Wavelet:
    """The causal wavelet exp(−t/decay) sin(2π f (t + dt)).

    It has two poles and no zeros, so it is minimum phase if `length` lets it die away.
    """
    frequency = _frequency(frequency, dt)
    t = sampling.times(_samples(length, dt), dt)
    decay = _checks.positive(decay, "decay", 1, hint=_checks.MS_HINT)
    return Wavelet(np.exp(-t / decay) * np.sin(2 * np.pi * frequency * (t + dt)), dt)


def ormsby(corners: tuple[float, float, float, float], dt: float, *, length: float = 0.2) -> Wavelet:
    """The zero-phase wavelet whose spectrum is a trapezium with these four corner frequencies."""
    f = _checks.vector(corners, "corners")
    if f.size != 4 or not 0 <= f[0] < f[1] <= f[2] < f[3]:
        raise ValueError(f"corners={corners} make no trapezium; pass four rising frequencies in Hz")
    _frequency(f[3], dt, "corners[3]")
    half = _samples(length, dt) // 2
    triangles = f[:, None] ** 2 * np.sinc(np.outer(f, dt * np.arange(-half, half + 1))) ** 2
    samples = (triangles[3] - triangles[2]) / (f[3] - f[2]) - (triangles[1] - triangles[0]) / (f[1] - f[0])
    return Wavelet(samples / samples[half], dt, half)


def klauder(low: float, high: float, dt: float, *, sweep: float = 7.0, length: float = 0.2) -> Wavelet:
    """The autocorrelation of a linear vibroseis sweep from `low` to `high` Hz that lasts `sweep` seconds."""
    _checks.number(low, "low", 0, _frequency(high, dt, "high"), hint="below high")
    t = sampling.times(
        sampling.to_samples(_checks.positive(sweep, "sweep", 120, hint=_checks.MS_HINT), dt), dt
    )
    half = _samples(length, dt) // 2
    lags = spectra.autocorrelation(signal.chirp(t, low, sweep, high), half + 1, normalise=True)
    return Wavelet(np.r_[lags[:0:-1], lags], dt, half)


def _without_dust(samples: Array) -> Array:
    # An end sample that is zero but for rounding would ruin the search for all the other roots.
    return np.where(np.abs(samples) > 1e-10 * np.abs(samples).max(), samples, 0)


def zeros(wavelet: Wavelet) -> Array:
    """The zeros of W(z) = Σ wₖ zᵏ, by rising angle. Minimum phase puts them outside the unit circle.

    >>> zeros(Wavelet(np.array([2, 1]), 0.004))
    array([-2.+0.j])
    """
    roots = np.roots(_without_dust(wavelet.samples)[::-1]).astype(complex)
    return roots[np.lexsort((np.abs(roots), np.abs(np.angle(roots))))]


def with_phase(wavelet: Wavelet, phase: str) -> Wavelet:
    """A wavelet with the same amplitude spectrum and "minimum", "mixed", "maximum" or "zero" phase.

    Mirroring a zero in the unit circle changes only the phase. "mixed" puts every third pair of
    zeros inside. "zero" is exact only as far as twice the length allows.

    >>> with_phase(Wavelet(np.array([1, 2]), 0.004), "minimum").samples
    array([2., 1.])
    """
    _checks.choice(phase, "phase", PHASES)
    n = wavelet.samples.size
    if (
        phase == "zero"
        and n == 2 * wavelet.zero + 1
        and np.allclose(wavelet.samples, wavelet.samples[::-1], atol=0)
    ):
        return wavelet
    n_fft = fft.next_fast_len(8 * n, real=True)
    spectrum = fft.rfft(wavelet.samples, n_fft)
    if phase == "zero":
        return Wavelet(np.roll(fft.irfft(np.abs(spectrum), n_fft), n - 1)[: 2 * n - 1], wavelet.dt, n - 1)
    z = np.exp(-2j * np.pi * fft.rfftfreq(n_fft))
    movable = [root for root in zeros(wavelet) if root.imag >= 0 and abs(abs(root) - 1) > 1e-6]
    for i, root in enumerate(movable):
        if (abs(root) < 1) != (phase == "maximum" or (phase == "mixed" and i % 3 == 1)):
            for member in {root, root.conjugate()}:
                spectrum *= (1 - member.conjugate() * z) / (z - member)
    samples = fft.irfft(spectrum, n_fft)[:n]
    # The sign is free: let the first strong lobe point up.
    first_lobe = samples[np.argmax(np.abs(samples) >= 0.3 * np.abs(samples).max())]
    return Wavelet(samples * np.copysign(1, first_lobe), wavelet.dt)
