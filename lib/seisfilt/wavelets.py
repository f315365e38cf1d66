"""Source wavelets, each with its time zero."""

from dataclasses import dataclass

import numpy as np

from seisfilt import _checks, sampling
from seisfilt._checks import Array

__all__ = ["Wavelet", "damped_sinusoid", "ricker"]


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
