"""The paper's model, with what we assume where it is silent."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from seisfilt import stacking
from seisfilt._checks import Array
from seisfilt.papers import _common
from seisfilt.study import Choice, Slider, Steps

DT = 0.002
FREQUENCIES = np.fft.rfftfreq(512, DT)
ACTUAL = np.linspace(0, 0.02, 201)
LABELS = {
    "dirac": "Dirac",
    "uniform": "uniform",
    "triangular": "triangular",
    "gaussian": "Gaussian",
    "plain stack": "plain stack",
}

PARAMETERS = {
    "noise_spread": Slider(
        "Ghost spread ΔTᴺ",
        0.004,
        0.0,
        0.008,
        0.0005,
        unit="ms",
        help="Half-width of each channel's error in the ghost's time",
    ),
    "signal_spread": Slider(
        "Signal spread ΔTˢ",
        0.002,
        0.0,
        0.006,
        0.0005,
        unit="ms",
        help="Half-width of each channel's error in the signal's time",
    ),
    "design_delay": Slider(
        "Design delay T₁₂ᴺ",
        0.01,
        0.002,
        0.018,
        0.0005,
        unit="ms",
        origin="paper",
        help="The ghost's expected delay on channel 2",
    ),
    "random": Steps(
        "Random noise power",
        0.1,
        (0, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1),
        unit="%",
        origin="paper",
        help="White, relative to the signal's power",
    ),
    "frequency": _common.frequency(30),
    "ghost_frequency": Slider(
        "Ghost/signal frequency",
        1.0,
        0.5,
        1.5,
        0.05,
        origin="paper",
        help="1 gives the ghost the signal's spectrum",
    ),
}
DENSITY = Choice(
    "Density",
    "gaussian",
    stacking.DENSITIES,
    help="The distribution of timing errors that the design expects",
)


def ricker_power(frequency: float) -> Array:
    """A Ricker wavelet's power spectrum, with a mean of 1."""
    u = (FREQUENCIES / frequency) ** 2
    return _common.unit_rms(u * np.exp(-u)) ** 2


@dataclass(frozen=True)
class Model:
    noise_spread: float = PARAMETERS["noise_spread"].default
    signal_spread: float = PARAMETERS["signal_spread"].default
    design_delay: float = PARAMETERS["design_delay"].default
    random: float = PARAMETERS["random"].default
    frequency: float = PARAMETERS["frequency"].default
    ghost_frequency: float = PARAMETERS["ghost_frequency"].default

    @property
    def powers(self) -> dict[str, Any]:
        ghost = ricker_power(self.frequency * self.ghost_frequency)
        return {
            "signal_power": ricker_power(self.frequency),
            "noise_power": ghost,
            "random_power": self.random,
        }

    def _timing(self, density: str, delays: ArrayLike | None = None) -> dict[str, Any]:
        delays = [0, self.design_delay] if delays is None else delays
        return {
            "noise_delays": delays,
            "density": density,
            "signal_spread": self.signal_spread,
            "noise_spread": self.noise_spread,
        }

    def filters(self, density: str, delays: ArrayLike | None = None) -> Array:
        """For two channels at the design delay, unless other `delays` are given."""
        if density == "plain stack":
            n_channels = 2 if delays is None else np.shape(delays)[-1]
            return np.full((n_channels, FREQUENCIES.size), 1 / n_channels)
        return stacking.optimum_filters(FREQUENCIES, **self.powers, **self._timing(density, delays))

    def snr(self, filters: Array, delays: ArrayLike) -> Array:
        """In dB. With no random noise it can be endless, so it stops at 80."""
        return np.minimum(
            stacking.signal_to_noise(filters, FREQUENCIES, **self.powers, noise_delays=delays), 80
        )

    def curve(self, density: str, actual: ArrayLike = ACTUAL) -> Array:
        """S/N against the ghost's actual delay on the second of two channels."""
        return self.snr(self.filters(density), np.multiply.outer(actual, [0, 1]))

    def errors(self) -> Array:
        """The mean-square error of each design (rows) under each true density (columns)."""
        return np.array(
            [
                [
                    stacking.mean_square_error(filters, FREQUENCIES, **self.powers, **self._timing(true))
                    for true in stacking.DENSITIES
                ]
                for filters in map(self.filters, stacking.DENSITIES)
            ]
        )
