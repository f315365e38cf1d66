"""Q from the spectra of one pulse at two times."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import fft, signal

from seisfilt import _checks, sampling, spectra
from seisfilt._checks import Array


class SpectralRatio(NamedTuple):
    """`q` is infinite if the ratio does not fall. `log_ratio` and its `fit` are given at `frequencies`."""

    q: float
    frequencies: Array
    log_ratio: Array
    fit: Array


def spectral_ratio(
    data: ArrayLike, dt: float, *, early: float, late: float, window: float, band: tuple[float, float]
) -> SpectralRatio:
    """Fit ln(A_late/A_early) = c − π f (late − early)/Q within `band`, in Hz.

    The two spectra come from tapered windows, `window` seconds long, centred on `early` and `late`
    seconds from the first sample. The powers of several traces are averaged.
    """
    data, dt = _checks.traces(data), _checks.interval(dt)
    n_samples = data.shape[-1]
    half = sampling.duration_samples(window, dt, n_samples, name="window") // 2
    inside: dict[str, Any] = {
        "low": half * dt,
        "high": (n_samples - 1 - half) * dt + 1e-9,
        "hint": f"its window must fit the trace; {_checks.MS_HINT}",
    }
    centres = [
        sampling.to_samples(_checks.number(x, name, **inside), dt)
        for name, x in (("early", early), ("late", late))
    ]
    if centres[1] <= centres[0]:
        raise ValueError(f"late={late} is not after early={early}; swap or part them")
    low, high = _checks.vector(band, "band", size=2, per="end")
    n_fft = 4 * (2 * half + 1)
    f = fft.rfftfreq(n_fft, dt)
    used = (f >= low) & (f <= high)
    if used.sum() < 3 or high > 0.5 / dt:
        raise ValueError(f"band={band} is too narrow or passes {0.5 / dt:g} Hz; pass (low, high) below that")
    pieces = np.array([data.reshape(-1, n_samples)[:, c - half : c + half + 1] for c in centres], np.float64)
    amplitudes = spectra.amplitude_spectrum(pieces * signal.windows.tukey(2 * half + 1), dt, n_fft=n_fft)[1]
    powers = np.mean(amplitudes[..., used] ** 2, axis=1)
    if not powers.all():
        raise ValueError(
            f"data is silent around early={early} or late={late}; choose times that hold a pulse"
        )
    log_ratio = np.log(powers[1] / powers[0]) / 2
    slope, intercept = np.polyfit(f[used], log_ratio, 1)
    q = -np.pi * (centres[1] - centres[0]) * dt / slope if slope < -1e-12 else np.inf
    return SpectralRatio(float(q), f[used], log_ratio, slope * f[used] + intercept)
