"""Least-squares filters: Levinson's recursion, and Wiener's filter in time and in frequency."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import fft, linalg, signal

from seisfilt import _checks
from seisfilt._checks import Array

__all__ = [
    "best_delay",
    "compression_response",
    "levinson",
    "series_inverse",
    "shaping_filter",
    "shaping_response",
    "spiking_errors",
    "spiking_filter",
]


def levinson(autocorrelation: ArrayLike, right_side: ArrayLike) -> Array:
    """Solve Σₖ f[k] φ[|m − k|] = g[m], for many traces at once along the leading axes.

    Each step lengthens the prediction-error filter by one tap, then adds as much of its mirror image
    to the solution as the next equation needs. A trace whose prediction error vanishes, such as a
    dead one, keeps the shorter solution found so far.

    >>> levinson([5, 2], [1, 0]) * 21
    array([ 5., -2.])
    """
    lags, wanted = (
        _checks.traces(autocorrelation, "autocorrelation"),
        _checks.traces(right_side, "right_side"),
    )
    if lags.shape != wanted.shape:
        raise ValueError(f"autocorrelation is {lags.shape} but right_side is {wanted.shape}; match them")
    n_taps = lags.shape[-1]
    # Lag first, so that each step works on contiguous rows of traces.
    phi, g = (np.ascontiguousarray(x.reshape(-1, n_taps).T, dtype=np.float64) for x in (lags, wanted))
    solution, error_filter = np.zeros_like(phi), np.zeros_like(phi)
    error_filter[0] = 1
    error = np.where(phi[0] > 0, phi[0], np.inf)
    solution[0] = g[0] / error
    for m in range(1, n_taps):
        reflection = -np.einsum("kt,kt->t", error_filter[:m], phi[m:0:-1]) / error
        error_filter[1 : m + 1] += reflection * error_filter[m - 1 :: -1]
        error = error * (1 - reflection**2)
        error[error <= 1e-14 * phi[0]] = np.inf
        misfit = g[m] - np.einsum("kt,kt->t", solution[:m], phi[m:0:-1])
        solution[: m + 1] += misfit / error * error_filter[m::-1]
    return solution.T.reshape(lags.shape)


def _least_squares(wavelet: Array, desired: Array, n_taps: int, prewhitening: float) -> Array:
    """The best taps for each column of `desired`, which is as long as the full convolution."""
    if not wavelet.any():
        raise ValueError("wavelet is all zeros, so no filter can shape it; pass a live wavelet")
    prewhitening = _checks.prewhitening(prewhitening)
    # Solving A f ≈ d directly gives the normal equations' answer without squaring their condition number.
    damping = np.sqrt(prewhitening) * linalg.norm(wavelet) * np.eye(n_taps)
    matrix = np.vstack([linalg.convolution_matrix(wavelet, n_taps), damping])
    target = np.vstack([desired, np.zeros((n_taps, desired.shape[1]))])
    return linalg.lstsq(matrix, target, lapack_driver="gelsy", check_finite=False)[0]


def shaping_filter(
    wavelet: ArrayLike, desired: ArrayLike, n_taps: int, *, prewhitening: float = 0.0
) -> Array:
    """The taps f that minimise ‖f ∗ wavelet − desired‖². Both signals start at sample 0.

    `prewhitening` multiplies the zero lag of the wavelet's autocorrelation by 1 + prewhitening.

    >>> shaping_filter([2, 1], [1], 2) * 21
    array([10., -4.])
    """
    dtype = _checks.float_type(_checks.real_array(wavelet, "wavelet"))
    wavelet, n_taps = _checks.vector(wavelet, "wavelet"), _checks.count(n_taps, "n_taps")
    target = np.zeros((wavelet.size + n_taps - 1, 1))
    reachable = _checks.vector(desired, "desired")[: len(target)]
    target[: reachable.size, 0] = reachable
    return _least_squares(wavelet, target, n_taps, prewhitening)[:, 0].astype(dtype)


def spiking_filter(wavelet: ArrayLike, n_taps: int, *, delay: int = 0, prewhitening: float = 0.0) -> Array:
    """The least-squares inverse that turns the wavelet into a unit spike at sample `delay`."""
    last = _checks.vector(wavelet, "wavelet").size + _checks.count(n_taps, "n_taps") - 2
    spike = np.arange(last + 1) == _checks.count(delay, "delay", 0, last)
    return shaping_filter(wavelet, spike, n_taps, prewhitening=prewhitening)


def spiking_errors(wavelet: ArrayLike, n_taps: int, *, prewhitening: float = 0.0) -> Array:
    """The squared error of `spiking_filter` for every delay, from 0 to 1. Its argmin is the best delay.

    >>> spiking_errors([2, 1], 2) * 21
    array([ 1.,  4., 16.])
    """
    wavelet, n_taps = _checks.vector(wavelet, "wavelet"), _checks.count(n_taps, "n_taps")
    spikes = np.eye(wavelet.size + n_taps - 1)
    outputs = linalg.convolution_matrix(wavelet, n_taps) @ _least_squares(
        wavelet, spikes, n_taps, prewhitening
    )
    return np.sum((outputs - spikes) ** 2, axis=0)


def series_inverse(wavelet: ArrayLike, n_terms: int) -> Array:
    """The first terms of 1/W(z), by polynomial division. They die away only for minimum phase.

    >>> series_inverse([2, 1], 3)
    array([ 0.5  , -0.25 ,  0.125])
    """
    wavelet = _checks.vector(wavelet, "wavelet")
    if wavelet[0] == 0:
        raise ValueError("wavelet starts with 0, so 1/W(z) has no causal series; drop the leading zeros")
    terms = signal.lfilter([1.0], wavelet, signal.unit_impulse(_checks.count(n_terms, "n_terms")))
    if not np.isfinite(terms).all():
        raise ValueError(f"the series overflows within n_terms={n_terms}; use spiking_filter with a delay")
    return terms


def shaping_response(
    wavelet: ArrayLike, desired: ArrayLike, n_fft: int, *, noise_power: ArrayLike = 0.0
) -> Array:
    """Wiener's filter of unlimited length, H = D W* / (|W|² + N), at the frequencies of a real FFT.

    Both signals start at sample 0. `noise_power` N is the noise's power spectrum over the variance of
    the reflection coefficients: one number or one per frequency. H is 0 where W and N both are.

    >>> shaping_response([2, 1], [1], 2).real
    array([0.33333333, 1.        ])
    """
    wavelet, desired = _checks.vector(wavelet, "wavelet"), _checks.vector(desired, "desired")
    n_fft = _checks.count(n_fft, "n_fft", max(wavelet.size, desired.size))
    spectrum = fft.rfft(wavelet, n_fft)
    power = np.abs(spectrum) ** 2 + _checks.non_negative(
        noise_power, "noise_power", spectrum.size, "frequency"
    )
    return fft.rfft(desired, n_fft) * spectrum.conj() / np.where(power > 0, power, np.inf)


def compression_response(wavelet: ArrayLike, n_fft: int, *, noise_power: ArrayLike = 0.0) -> Array:
    """The optimum compression filter W* / (|W|² + N): `shaping_response` for a spike at sample 0."""
    return shaping_response(wavelet, [1.0], n_fft, noise_power=noise_power)


def best_delay(wavelet: ArrayLike, n_taps: int, *, prewhitening: float = 0.0) -> int:
    """The delay with the least spiking error. Of several that tie, the earliest.

    >>> best_delay([2, 1], 5), best_delay([1, 2], 5)
    (0, 5)
    """
    errors = spiking_errors(wavelet, n_taps, prewhitening=prewhitening)
    return int(np.argmax(errors <= errors.min() * (1 + 1e-6) + 1e-12))
