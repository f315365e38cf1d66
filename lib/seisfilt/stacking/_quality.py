"""What a set of filters does to channels that may differ from those it was designed for."""

import numpy as np
from numpy.typing import ArrayLike

from seisfilt import _checks, spectra
from seisfilt._checks import Array
from seisfilt.stacking import _model
from seisfilt.stacking._densities import Density


def response(frequencies: ArrayLike, filters: ArrayLike, delays: ArrayLike) -> Array:
    """Σⱼ Yⱼ exp(−2πifTⱼ): the stack's transfer function for an event with these delays.

    `delays` is (..., n_channels) in seconds, and the result (..., n_frequencies). A plain stack
    cancels an event that is half a period late on the second channel:

    >>> abs(response([0, 25, 50], np.full((2, 3), 0.5), [0, 0.01])).round(3)
    array([1.   , 0.707, 0.   ])
    """
    frequencies = _checks.vector(frequencies, "frequencies")
    filters = _model.checked_filters(filters, frequencies)
    return np.sum(filters * _model.phase_shifts(frequencies, delays, "delays", len(filters)), axis=-2)


def _bandwidths(frequencies: Array) -> Array:
    """The trapezoidal rule's weights. On an FFT's frequencies they give power as Parseval's theorem does."""
    if frequencies.size == 1:
        return np.ones(1)
    steps = np.diff(frequencies)
    if steps.min() <= 0:
        raise ValueError(f"frequencies stop rising at index {np.argmax(steps <= 0) + 1}; sort them")
    return np.convolve(steps, [0.5, 0.5])


def _power_gain(filters: Array, errors: _model.TimingErrors) -> Array:
    """The mean of |Σⱼ Yⱼ eⱼ|² over the timing errors. Rounding must not take it below zero."""
    return np.maximum(np.einsum("...if,ijf,...jf->...f", filters.conj(), errors.coherence, filters).real, 0)


def signal_to_noise(
    frequencies: ArrayLike,
    filters: ArrayLike,
    *,
    signal_power: ArrayLike,
    random_power: ArrayLike,
    noise_delays: ArrayLike,
    noise_power: ArrayLike | None = None,
    signal_delays: ArrayLike | None = None,
    density: Density = "dirac",
    signal_spread: ArrayLike = 0.0,
    noise_spread: ArrayLike = 0.0,
    shared_errors: bool = False,
) -> Array:
    """The stack's signal power over its coherent plus random noise power, in dB.

    With the responses Hˢ and Hᴺ to signal and coherent noise::

        S/N = ∫ Φss |Hˢ|² df / ∫ (Φmm |Hᴺ|² + Φrr Σⱼ |Yⱼ|²) df

    The keywords are those of `optimum_filters`, but describe the actual channels. `signal_delays`
    misaligns the signal. Delays are (..., n_channels), and each row is a case with its own S/N. Given
    a density and spreads, both powers are means over the timing errors. A power of zero counts as
    300 dB below the input's. S/N is blind to a distorted signal; `mean_square_error` is not.

    >>> plain = np.ones((2, 1))
    >>> signal_to_noise([50], plain, signal_power=1, random_power=0.2, noise_delays=[[0, 0], [0, 0.01]])
    array([-0.41..., 10. ...])
    """
    frequencies = _checks.vector(frequencies, "frequencies")
    filters = _model.checked_filters(filters, frequencies)
    filters, n_channels = filters / (abs(filters).max() or 1), len(filters)
    signal, noise, random = _model.powers(frequencies, signal_power, noise_power, random_power)
    bandwidths = _bandwidths(frequencies)

    def gain(event: str, delays: ArrayLike, spread: ArrayLike) -> Array:
        shifts = _model.phase_shifts(frequencies, delays, f"{event}_delays", n_channels)
        errors = _model.timing_errors(
            frequencies, density, spread, f"{event}_spread", n_channels, shared_errors
        )
        return _power_gain(filters * shifts, errors)

    def level(power: Array) -> Array:
        return spectra.decibels(np.sqrt(power @ bandwidths / ((signal + noise + random) @ bandwidths or 1)))

    signal_delays = np.zeros(n_channels) if signal_delays is None else signal_delays
    kept = signal * gain("signal", signal_delays, signal_spread)
    left = noise * gain("noise", noise_delays, noise_spread) + random * np.sum(abs(filters) ** 2, axis=0)
    return level(kept) - level(left)


def mean_square_error(
    frequencies: ArrayLike,
    filters: ArrayLike,
    *,
    signal_power: ArrayLike,
    random_power: ArrayLike,
    noise_delays: ArrayLike,
    density: Density,
    signal_spread: ArrayLike,
    noise_spread: ArrayLike,
    noise_power: ArrayLike | None = None,
    shared_errors: bool = False,
) -> float:
    """The mean power of stack minus signal, as a share of the signal's power.

    The keywords describe the actual channels. For the same keywords, `optimum_filters` gives the
    least value of::

        ∫ (Φss E|Hˢ − 1|² + Φmm E|Hᴺ|² + Φrr Σⱼ |Yⱼ|²) df / ∫ Φss df

    >>> mean_square_error(
    ...     [50], [[0.5], [0.5]], signal_power=1, random_power=0.5, noise_delays=[0, 0.01],
    ...     density="dirac", signal_spread=0, noise_spread=0,
    ... )
    0.25
    """
    frequencies = _checks.vector(frequencies, "frequencies")
    filters = _model.checked_filters(filters, frequencies)
    signal, noise, random = _model.powers(frequencies, signal_power, noise_power, random_power)
    if not signal.any():
        raise ValueError("signal_power is 0 at every frequency, so no error is a share of it; pass a signal")
    shifts = _model.phase_shifts(frequencies, noise_delays, "noise_delays", len(filters))
    signal_errors, noise_errors = (
        _model.timing_errors(frequencies, density, spread, name, len(filters), shared_errors)
        for spread, name in ((signal_spread, "signal_spread"), (noise_spread, "noise_spread"))
    )
    distortion = _power_gain(filters, signal_errors) - 2 * np.sum(filters * signal_errors.mean, 0).real + 1
    leakage = _power_gain(filters * shifts.reshape(-1, *filters.shape), noise_errors).sum(axis=0)
    error = signal * np.maximum(distortion, 0) + noise * leakage + random * np.sum(abs(filters) ** 2, axis=0)
    bandwidths = _bandwidths(frequencies)
    return float(error @ bandwidths / (signal @ bandwidths))


def timing_tolerance(errors: ArrayLike, ratios_db: ArrayLike, target_db: float) -> tuple[float, float]:
    """The earliest and latest timing error between which S/N stays at `target_db` or above.

    `ratios_db` is the S/N at rising `errors` (actual minus design delay), which must span zero. The
    crossings next to zero are interpolated. A curve that never falls to the target gives its own end,
    and one that misses the target even without an error gives (0, 0).

    >>> timing_tolerance([-0.004, 0, 0.004], [4, 20, 12], target_db=16)
    (-0.001, 0.002)
    """
    errors = _checks.vector(errors, "errors")
    excess = _checks.vector(ratios_db, "ratios_db", size=errors.size, per="error")
    excess = excess - _checks.number(target_db, "target_db")
    if not (errors[0] <= 0 <= errors[-1] and np.all(np.diff(errors) > 0)):
        raise ValueError(
            f"errors run from {errors[0]:g} to {errors[-1]:g}; pass actual minus design delays "
            "that rise steadily through zero"
        )
    if np.interp(0, errors, excess) <= 0:
        return 0.0, 0.0
    before = np.flatnonzero((excess[:-1] < 0) != (excess[1:] < 0))
    crossings = errors[before] - excess[before] * np.diff(errors)[before] / np.diff(excess)[before]
    earliest = crossings[crossings < 0].max(initial=errors[0])
    return float(earliest), float(crossings[crossings > 0].min(initial=errors[-1]))
