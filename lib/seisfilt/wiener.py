"""Least-squares filters: the normal equations and Levinson's recursion."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg

from seisfilt import _checks
from seisfilt._checks import Array

__all__ = ["levinson", "shaping_filter", "spiking_errors", "spiking_filter"]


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
    prewhitening = _checks.number(prewhitening, "prewhitening", 0, 1, hint="a fraction, not a percentage?")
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
