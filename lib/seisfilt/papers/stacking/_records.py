"""Synthetic records whose parts are known, so that a stack's S/N can be measured on them."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from seisfilt import spectra, stacking, synthetics, wavelets
from seisfilt._checks import Array
from seisfilt.papers.stacking._setting import DT, FREQUENCIES, PAPER
from seisfilt.study import plots

WAVELET = wavelets.ricker(PAPER.frequency, DT)


def weights_of(filters: Array, length: float | None = None) -> Array:
    return stacking.weight_functions(FREQUENCIES, filters, DT, length=length)


@dataclass(frozen=True)
class Record:
    """The three parts of some channels, or of their stack."""

    signal: Array
    coherent: Array
    random: Array

    @classmethod
    def with_noise(cls, signal: Array, coherent: Array, noise_level: float, seed: int) -> "Record":
        """Add white noise whose power is `noise_level` times the signal's."""
        return cls(signal, coherent, synthetics.noise(signal, np.sqrt(noise_level), seed=seed))

    @property
    def data(self) -> Array:
        return self.signal + self.coherent + self.random

    @property
    def ratio_db(self) -> float:
        noise = np.hypot(spectra.rms(self.coherent), spectra.rms(self.random))
        return float(spectra.decibels(spectra.rms(self.signal) / noise))

    def stacked(self, filters: Array) -> "Record":
        return Record(*stacking.stack([self.signal, self.coherent, self.random], weights_of(filters)))


def ghost_pair(times: tuple[float, float], delay: float, n_samples: int, static: float = 0.0) -> Array:
    """Two channels of signal and two of ghost, which have these times on the first channel."""
    signal = synthetics.events([times[0] + np.array([0, static])], 1, WAVELET, n_samples)
    ghost = synthetics.events([times[1] + np.array([0, static + delay])], -1, WAVELET, n_samples)
    return np.array([signal, ghost])


def draw_stacks(ax: Axes, stacks: Mapping[str, ArrayLike], color: str = plots.COLORS["output"]) -> None:
    """The plain stack, the optimum stack and the true signal side by side, on one scale."""
    colors = {"Plain": plots.COLORS["plain stack"], "Optimum": color, "Truth": plots.COLORS["truth"]}
    for position, (name, shade) in enumerate(colors.items()):
        plots.wiggles(ax, stacks[name.lower()], DT, x=[position], clip=1.6, xlabel="", color=shade)
    ax.set(xlim=(-0.7, 2.8), title="Stacks")
    ax.set_xticks(range(len(colors)), list(colors))
