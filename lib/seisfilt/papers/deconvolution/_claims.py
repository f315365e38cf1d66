"""Claims D1 to D6."""

import numpy as np
from scipy import linalg

from seisfilt import deconvolution, spectra, synthetics, wavelets, wiener
from seisfilt.papers import _common
from seisfilt.papers._common import Numbers
from seisfilt.papers.deconvolution._spectra import DT, FIG1
from seisfilt.study import Claim, holds

WAVELET = wavelets.damped_sinusoid(30, DT)


def _inverse() -> Numbers:
    series = wiener.series_inverse(WAVELET.samples, 600)
    fitted = {n: wiener.spiking_filter(WAVELET.samples, n) for n in (2, 20, 200)}
    return {
        "smallest |zero| of the 20-tap filter": np.abs(np.roots(fitted[20][::-1])).min(),
        **{
            f"distance from the series, {n} taps": linalg.norm(np.pad(x, (0, 600 - n)) - series)
            for n, x in fitted.items()
        },
    }


def _autocorrelation() -> Numbers:
    exact = spectra.autocorrelation(WAVELET.samples, 40, normalise=True)
    errors = {}
    for n in (500, 8000):
        traces = synthetics.convolve(synthetics.reflectivity((40, n), seed=n), WAVELET)
        errors[n] = spectra.rms(spectra.autocorrelation(traces, 40, normalise=True) - exact)
    return {
        **{f"RMS error, {n} samples": x for n, x in errors.items()},
        "power of n": np.log(errors[8000] / errors[500]) / np.log(16),
    }


def _noise() -> Numbers:
    reflectivity = synthetics.reflectivity(40_000, seed=1)
    trace = synthetics.convolve(reflectivity, WAVELET)
    trace += synthetics.noise(trace, 0.3, seed=2)
    blind = deconvolution.prediction_error_filter(trace, DT, gap=DT, length=0.04, prewhitening=0)
    informed = wiener.shaping_filter(trace, reflectivity, blind.size)
    return {"correlation of the two filters": _common.correlation(blind, informed)}


def _gap() -> Numbers:
    trace = np.pad(WAVELET.samples, (0, 100))
    cut = {
        n: deconvolution.predictive(trace, DT, gap=n * DT, length=40 * DT, prewhitening=0) for n in (1, 2, 5)
    }
    return {
        "largest change in the head": max(np.abs(x - trace)[:n].max() for n, x in cut.items()),
        "largest sample in the tail": max(np.abs(x[n:]).max() for n, x in cut.items()),
    }


def _spiking() -> Numbers:
    trace = np.pad(WAVELET.samples, (0, 100))
    operator = deconvolution.prediction_error_filter(trace, DT, gap=DT, length=40 * DT, prewhitening=0)
    inverse = wiener.spiking_filter(WAVELET.samples, 41)
    return {"largest difference after scaling": np.abs(operator - inverse / inverse[0]).max()}


CLAIMS = [
    Claim(
        "D1",
        (
            "A minimum-phase wavelet has a causal, minimum-phase inverse, which the least-squares filter "
            "approaches."
        ),
        compute=_inverse,
        rule=lambda ours, _: holds((x := list(ours.values()))[0] > 1 and x[1] > x[2] > x[3] and x[3] < 1e-6),
        note="For a damped 30 Hz sinusoid.",
    ),
    Claim(
        "D2",
        "With white reflectivity, the trace has the wavelet's autocorrelation.",
        compute=_autocorrelation,
        rule=lambda ours, _: holds(abs(ours["power of n"] + 0.5) < 0.1),
        note="True in the limit: the error falls as 1/√n.",
    ),
    Claim(
        "D3",
        (
            "Noise leaves the procedure unchanged: the noisy trace's autocorrelation gives the best filter, "
            "up to scale."
        ),
        compute=_noise,
        rule=_common.every(lambda x: x > 0.999),
        note="At 30% noise, against a least-squares fit that is told the reflectivity.",
    ),
    Claim(
        "D4",
        "A gap of τ samples cuts the wavelet to its first τ samples.",
        compute=_gap,
        rule=lambda ours, _: holds(max(ours.values()) < 1e-3),
        note="For τ = 1, 2 and 5, with 40 coefficients and no prewhitening.",
    ),
    Claim(
        "D5",
        "A gap of one sample is spiking deconvolution, up to scale.",
        compute=_spiking,
        rule=_common.every(lambda x: x < 1e-9),
    ),
    Claim(
        "D6",
        "Spiking flattens the spectrum most; an 8 ms gap lies between it and the input.",
        compute=lambda: {
            f"flatness, {x}": FIG1.run()["flatness"][x] for x in ("spiking", "predictive", "input")
        },
        rule=_common.falling,
        note="Flatness is the power spectrum's geometric over its arithmetic mean.",
    ),
]
