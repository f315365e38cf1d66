"""What the channels are assumed to hold: checked spectra, delays and timing errors."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seisfilt import _checks
from seisfilt._checks import Array
from seisfilt.stacking._densities import LARGEST_SPREAD, Density, transform_of

_LARGEST_MOVEOUT = 1.5  # seconds; more is taken for milliseconds


def _one_or_each(values: ArrayLike, name: str, size: int, per: str) -> Array:
    array = _checks.vector(values, name)
    if array.size not in (1, size):
        raise ValueError(f"{name} has {array.size} values; pass one number, or one per {per}, {size} in all")
    return np.broadcast_to(array, size)


def powers(
    frequencies: Array, signal: ArrayLike, noise: ArrayLike | None, random: ArrayLike
) -> tuple[Array, Array, Array]:
    """Φss, Φmm and Φrr at every frequency. Without `noise`, the coherent noise has the signal's spectrum."""

    def checked(values: ArrayLike, name: str) -> Array:
        power = _one_or_each(values, name, frequencies.size, "frequency")
        _checks.number(power.min(), name, 0, hint="a power, not decibels?")
        return power

    return (
        checked(signal, "signal_power"),
        checked(signal if noise is None else noise, "noise_power"),
        checked(random, "random_power"),
    )


def checked_filters(filters: ArrayLike, frequencies: Array) -> Array:
    """Finite transfer functions, (n_channels, n_frequencies)."""
    array = np.asarray(filters)
    _checks.real_array(np.abs(array) if array.dtype.kind == "c" else filters, "filters")
    if array.ndim != 2 or array.shape[1] != frequencies.size:
        raise ValueError(
            f"filters has shape {array.shape}; pass one row per channel, with {frequencies.size} frequencies"
        )
    return array.astype(np.complex128, copy=False)


def phase_shifts(frequencies: Array, delays: ArrayLike, name: str, n_channels: int | None = None) -> Array:
    """exp(−2πifT) for delays (..., n_channels), with frequency as a new last axis."""
    times = np.atleast_1d(_checks.real_array(delays, name)).astype(np.float64)
    if n_channels not in (None, times.shape[-1]):
        raise ValueError(f"{name} has shape {times.shape}; pass one delay per channel, {n_channels} in all")
    if (moveout := np.ptp(times, axis=-1).max()) > _LARGEST_MOVEOUT:
        raise ValueError(
            f"{name} differ by {moveout:g} s between channels; "
            f"keep them within {_LARGEST_MOVEOUT:g} s ({_checks.MS_HINT})"
        )
    return np.exp(-2j * np.pi * times[..., None] * frequencies)


@dataclass(frozen=True)
class TimingErrors:
    """Means over an event's timing errors τ, with eᵢ = exp(−2πifτᵢ) on channel i."""

    mean: Array  # E[eᵢ], (n_channels, n_frequencies)
    coherence: Array  # E[conj(eᵢ) eⱼ], (n_channels, n_channels, n_frequencies)


def timing_errors(
    frequencies: Array, density: Density, spread: ArrayLike, name: str, n_channels: int, shared: bool
) -> TimingErrors:
    """Errors drawn for each channel on its own, or one `shared` draw times each channel's spread."""
    transform = transform_of(density)
    spreads = _one_or_each(spread, name, n_channels, "channel")
    if not shared:
        _checks.number(spreads.min(), name, 0, hint="it is a half-width")
    _checks.number(abs(spreads).max(), name, high=LARGEST_SPREAD, hint=_checks.MS_HINT)
    mean = transform(spreads[:, None] * frequencies)
    if shared:
        return TimingErrors(mean, transform((spreads - spreads[:, None])[..., None] * frequencies))
    coherence = mean.conj()[:, None] * mean
    coherence[np.diag_indices(n_channels)] = 1  # a channel's error cancels against itself
    return TimingErrors(mean, coherence)
