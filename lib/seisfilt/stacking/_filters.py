"""Design the filters, turn them into weight functions, and apply these."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import fft

from seisfilt import _checks, sampling
from seisfilt._blocks import row_blocks
from seisfilt._checks import Array
from seisfilt.stacking import _model
from seisfilt.stacking._densities import Density

# The least random noise, as a share of a channel's power: it keeps singular equations solvable.
_NOISE_FLOOR = 1e-10


def optimum_filters(
    frequencies: ArrayLike,
    *,
    signal_power: ArrayLike,
    random_power: ArrayLike,
    noise_delays: ArrayLike,
    density: Density,
    signal_spread: ArrayLike,
    noise_spread: ArrayLike,
    noise_power: ArrayLike | None = None,
    shared_errors: bool = False,
) -> Array:
    """The transfer functions Yⱼ whose sum Σ Yⱼ Xⱼ is nearest the signal, in mean square.

    Each frequency has its own normal equations, the paper's equations 1 to 6::

        Σⱼ E[conj(Xᵢ) Xⱼ] Yⱼ = Φss conj(Pᵢˢ)
        E[conj(Xᵢ) Xᵢ] = Φss + Φmm + Φrr
        E[conj(Xᵢ) Xⱼ] = Φss conj(Pᵢˢ) Pⱼˢ + Φmm conj(Pᵢᴺ) Pⱼᴺ exp(−2πif (Tⱼ − Tᵢ))

    Parameters
    ----------
    frequencies
        In hertz. For `weight_functions`, those of a real FFT.
    signal_power, random_power
        Φss and Φrr on each channel: one number, or one per frequency.
    noise_delays
        T, the coherent noise's delay on each channel in seconds; only differences matter. Several
        rows stand for several independent events, each with `noise_power`.
    density
        Of the timing errors: "dirac", "uniform", "triangular", "gaussian", or your own. See
        `characteristic_function`.
    signal_spread, noise_spread
        Half-widths of the timing errors in seconds: one number, or one per channel.
    noise_power
        Φmm, the coherent noise's spectrum. By default it is the signal's.
    shared_errors
        The paper's errors are independent from channel to channel. If true, an event has a single
        error, as from an uncertain dip or velocity, which each channel's spread scales. Spreads then
        have a sign, and P(f, ΔTⱼ − ΔTᵢ) replaces conj(Pᵢ) Pⱼ.

    Returns
    -------
    Complex, (n_channels, n_frequencies), and zero where there is no signal.

    Notes
    -----
    Wherever signal and noise look alike (at 0 Hz, or for equal delays) the equations are singular
    without random noise. Φrr is therefore never taken below 1e-10 of the channel's power, which picks
    the smallest of the equally good filters. Close to such frequencies the true optimum has a large
    gain; a realistic `random_power` tames it.

    Examples
    --------
    At 25 Hz this ghost is a quarter of a period late on the second channel:

    >>> optimum_filters(
    ...     [25], signal_power=1, random_power=0, noise_delays=[0, 0.01],
    ...     density="dirac", signal_spread=0, noise_spread=0,
    ... ).round(3)
    array([[0.5+0.5j],
           [0.5-0.5j]])
    """
    frequencies = _checks.vector(frequencies, "frequencies")
    signal, noise, random = _model.powers(frequencies, signal_power, noise_power, random_power)
    shifts = _model.phase_shifts(frequencies, noise_delays, "noise_delays")
    n_channels = shifts.shape[-2]
    shifts = shifts.reshape(-1, n_channels, frequencies.size)
    signal_errors, noise_errors = (
        _model.timing_errors(frequencies, density, spread, name, n_channels, shared_errors)
        for spread, name in ((signal_spread, "signal_spread"), (noise_spread, "noise_spread"))
    )

    total = signal + len(shifts) * noise + random
    signal, noise, random = (power / np.where(total > 0, total, 1) for power in (signal, noise, random))
    moveout = np.einsum("eif,ejf->ijf", shifts.conj(), shifts)
    matrix = signal * signal_errors.coherence + noise * noise_errors.coherence * moveout
    matrix[np.diag_indices(n_channels)] += np.maximum(random, _NOISE_FLOOR)
    right_side = signal * signal_errors.mean.conj()
    return np.linalg.solve(matrix.transpose(2, 0, 1), right_side.T[..., None])[..., 0].T


def weight_functions(
    frequencies: ArrayLike, filters: ArrayLike, dt: float, *, length: float | None = None
) -> Array:
    """The filters in time, (n_channels, 2L + 1), with lag zero in the middle.

    `frequencies` must be `np.fft.rfftfreq(n_fft, dt)`, with `n_fft` large enough for the weights to
    die away. They are cut off, without a taper, at ±`length` / 2 seconds; by default all are kept.

    >>> frequencies = np.fft.rfftfreq(64, 0.004)
    >>> delay = np.exp(-2j * np.pi * frequencies * 0.004)
    >>> weight_functions(frequencies, [delay], 0.004, length=0.016).round(9) + 0
    array([[0., 0., 0., 1., 0.]])
    """
    frequencies, dt = _checks.vector(frequencies, "frequencies"), _checks.interval(dt)
    filters = _model.checked_filters(filters, frequencies)
    for n_fft in (2 * frequencies.size - 1, max(1, 2 * frequencies.size - 2)):
        if np.allclose(frequencies * dt, fft.rfftfreq(n_fft), rtol=0, atol=0.01 / n_fft):
            break
    else:
        raise ValueError(
            f"frequencies, {frequencies[0]:g} to {frequencies[-1]:g} Hz, are not those of an FFT at "
            f"dt={dt:g} s; design the filters on np.fft.rfftfreq(n_fft, dt)"
        )
    longest = (n_fft - 1) // 2
    half = longest if length is None else sampling.to_samples(_checks.positive(length, "length") / 2, dt)
    if half > longest:
        raise ValueError(
            f"length={length:g} s is more than these frequencies resolve, {2 * longest * dt:g} s; "
            f"shorten it ({_checks.MS_HINT}) or design on more frequencies"
        )
    return fft.irfft(filters, n_fft)[:, np.arange(-half, half + 1)]


def stack(data: ArrayLike, weights: ArrayLike) -> Array:
    """Convolve each channel with its weight function, and sum: y = Σⱼ wⱼ ∗ xⱼ.

    `data` is (..., n_channels, n_samples), and the result (..., n_samples). `weights` is
    (n_channels, 2L + 1) with lag zero in the middle, as from `weight_functions`.

    >>> stack([[0, 4, 0, 0], [0, 0, 2, 0]], [[0, 1, 0], [1, 0, 0]]).round(9) + 0
    array([0., 6., 0., 0.])
    """
    data, weights = _checks.traces(data), _checks.traces(weights, "weights")
    if weights.ndim != 2 or weights.shape[1] % 2 == 0:
        raise ValueError(f"weights has shape {weights.shape}; pass an odd number of lags for each channel")
    if data.shape[-2:-1] != weights.shape[:1]:
        raise ValueError(
            f"data has shape {data.shape}; the weights need (..., {len(weights)}, n_samples), a row a channel"
        )
    n_channels, n_samples = data.shape[-2:]
    half = weights.shape[1] // 2
    n_fft = fft.next_fast_len(n_samples + 2 * half, real=True)
    filters = fft.rfft(weights.astype(np.float64), n_fft)
    gathers = data.reshape(-1, n_channels, n_samples)
    output = np.empty((len(gathers), n_samples), data.dtype)
    for block in row_blocks(len(gathers), n_channels * n_fft):
        spectrum = np.einsum("gcf,cf->gf", fft.rfft(gathers[block], n_fft), filters)
        output[block] = fft.irfft(spectrum, n_fft)[:, half : half + n_samples]
    return output.reshape(*data.shape[:-2], n_samples)
