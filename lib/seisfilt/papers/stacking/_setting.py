"""The paper's two-channel model, with our assumptions where it is silent, and its sliders."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from seisfilt import stacking, study
from seisfilt._checks import Array

DT = 0.002
FREQUENCIES = np.fft.rfftfreq(500, DT)
ACTUAL_DELAYS = np.linspace(0, 0.02, 161)
PLAIN = "plain stack"
NAMES = {
    PLAIN: "Plain stack",
    "dirac": "Dirac",
    "uniform": "Uniform",
    "triangular": "Triangular",
    "gaussian": "Gaussian",
}


def ricker_power(frequency: float) -> Array:
    """A Ricker wavelet's power spectrum with a mean of 1, so that white noise is a share of it."""
    power = FREQUENCIES**4 * np.exp(-2 * (FREQUENCIES / frequency) ** 2)
    return power * FREQUENCIES[-1] / np.trapezoid(power, FREQUENCIES)


def plain_filters(n_channels: int) -> Array:
    return np.full((n_channels, FREQUENCIES.size), 1 / n_channels)


def on_second_channel(delays: ArrayLike) -> Array:
    """Pairs of delays (0, T) for these T."""
    return np.multiply.outer(delays, [0, 1])


@dataclass(frozen=True)
class TwoChannels:
    """A signal aligned on two channels, its ghost `design_delay` later on the second, and white noise."""

    design_delay: float = 0.01
    noise_level: float = 0.1
    frequency: float = 30.0
    ghost_amplitude: float = 1.0
    signal_spread: float = 0.002
    ghost_spread: float = 0.004

    @property
    def powers(self) -> dict[str, Any]:
        signal = ricker_power(self.frequency)
        ghost = self.ghost_amplitude**2 * signal
        return {"signal_power": signal, "noise_power": ghost, "random_power": self.noise_level}

    def model(self, density: str) -> dict[str, Any]:
        """The keywords that describe these channels to `seisfilt.stacking`."""
        return self.powers | {
            "noise_delays": [0, self.design_delay],
            "density": density,
            "signal_spread": self.signal_spread,
            "noise_spread": self.ghost_spread,
        }

    def filters(self, design: str) -> Array:
        """The plain stack's filters, or the optimum ones for a density."""
        if design == PLAIN:
            return plain_filters(2)
        return stacking.optimum_filters(FREQUENCIES, **self.model(design))

    def ratio_db(self, design: str, actual_delays: ArrayLike, static: ArrayLike = 0.0) -> Array:
        """S/N for these ghost delays. A `static` error delays all of the second channel."""
        return stacking.signal_to_noise(
            FREQUENCIES,
            self.filters(design),
            **self.powers,
            noise_delays=on_second_channel(np.add(actual_delays, static)),
            signal_delays=on_second_channel(static),
        )

    def mean_square_error(self, design: str, true_density: str) -> float:
        return stacking.mean_square_error(FREQUENCIES, self.filters(design), **self.model(true_density))


PAPER = TwoChannels()

DENSITY = study.Choice(
    "Density", "gaussian", stacking.DENSITIES, help="The density of timing errors that the design assumes"
)
DESIGN_DELAY = study.Slider(
    "Design delay",
    PAPER.design_delay,
    low=0.004,
    high=0.016,
    step=0.001,
    unit="ms",
    origin="paper",
    help="How much later the filters expect the ghost on channel 2 than on channel 1",
)
ACTUAL_DELAY = study.Slider(
    "Actual delay",
    0.011,
    0.0,
    0.02,
    0.0005,
    unit="ms",
    help="How much later the ghost really is on channel 2",
)
NOISE_LEVEL = study.Steps(
    "Random noise",
    PAPER.noise_level,
    (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0),
    unit="%",
    origin="paper",
    help="The power of the white noise on each channel, as a share of the signal's",
)
ASSUMED_NOISE_LEVEL = replace(NOISE_LEVEL, origin="assumed")
FREQUENCY = study.Slider(
    "Peak frequency", PAPER.frequency, 20, 60, 1, unit="Hz", help="Where the Ricker wavelet's spectrum peaks"
)
GHOST_AMPLITUDE = study.Slider(
    "Ghost amplitude",
    PAPER.ghost_amplitude,
    low=0.3,
    high=1.0,
    step=0.05,
    origin="paper",
    help="The ghost's amplitude as a share of the signal's",
)
GHOST_SPREAD = study.Slider(
    "Ghost spread",
    PAPER.ghost_spread,
    low=0.0,
    high=0.008,
    step=0.0005,
    unit="ms",
    help="The half-width of the ghost's timing error on each channel",
)
SIGNAL_SPREAD = replace(
    GHOST_SPREAD,
    label="Signal spread",
    default=PAPER.signal_spread,
    high=0.004,
    help="The half-width of the signal's timing error on each channel",
)
