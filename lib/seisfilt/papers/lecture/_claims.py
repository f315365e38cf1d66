"""Claims L1 to L11."""

import numpy as np

from seisfilt import deconvolution, fk, synthetics, water, wavelets
from seisfilt.papers import _common
from seisfilt.papers._common import Numbers
from seisfilt.papers.lecture import _multiples, _radon, _resolution, _surface, _wiener
from seisfilt.papers.lecture._scores import DT
from seisfilt.study import Claim, Verdict, holds


def _trade() -> Numbers:
    found = {band: _resolution.resolution(band, 0.25)[1:] for band in (120, 40)}
    return {
        f"{name}, up to {band} Hz": x[i]
        for i, name in enumerate(("peak over noise", "width (ms)"))
        for band, x in found.items()
    }


def _detection() -> Numbers:
    noise = np.random.default_rng(0).standard_normal(200_000)
    return {"hits (%)": 100 * (2 + noise > 1).mean(), "false alarms (%)": 100 * (noise > 1).mean()}


def _reliable(ours: Numbers, _: Numbers) -> Verdict:
    return holds(*(min(ours["hits (%)"], 100 - ours["false alarms (%)"]) > level for level in (80, 95)))


def _stability() -> Numbers:
    runs = {"ideal inverse": 0, "with the noise term": 1}
    return {
        f"error, {name} (dB)": _wiener.TWO_PULSES.run(noise=0.3, assumed=x)["error (dB)"]
        for name, x in runs.items()
    }


def _gaps() -> Numbers:
    wavelet = np.pad(wavelets.damped_sinusoid(30, DT).samples, (0, 100))
    operators = {
        n: deconvolution.prediction_error_filter(wavelet, DT, gap=n * DT, length=0.16) for n in (1, 8)
    }
    errors = {n: np.sum(np.convolve(x, wavelet) ** 2) / np.sum(wavelet**2) for n, x in operators.items()}
    return {
        **{f"prediction error, {4 * n} ms gap": x for n, x in errors.items()},
        **{
            f"noise gain over signal gain, {4 * n} ms": np.sum(x**2) / errors[n] for n, x in operators.items()
        },
    }


def _backus() -> Numbers:
    trace = water.reverberate(synthetics.reflectivity(60_000, seed=0), DT, period=0.08, reflection=0.5)
    operator = deconvolution.prediction_error_filter(trace, DT, gap=0.08, length=0.084, prewhitening=0)
    return {
        "tap at n": operator[20],
        "tap at 2n": operator[40],
        "largest other tap": np.abs(np.delete(operator, [0, 20, 40])).max(),
    }


def _steadiness() -> Numbers:
    return {
        f"{name}, {noise:.0%} noise (%)": scatter
        for noise in (0.2, 1.0)
        for name, scatter in _surface.TERMS.run(noise=noise)["mean scatter (%)"].items()
    }


def _offsets() -> Numbers:
    left = {
        ms: _multiples.DEMULTIPLE.run(residual=ms / 1e3, cut=ms / 2e3)["multiples left (dB)"]
        for ms in (40, 80, 140)
    }
    return {
        f"far third less near third, {ms} ms moveout (dB)": x["far"] - x["near"] for ms, x in left.items()
    }


def _alias() -> Numbers:
    t, x = DT * np.arange(100), 20.0 * np.arange(50)[:, None]
    peaks = {}
    for true in (20, 30):
        k, _, amplitude = fk.spectrum(np.cos(2 * np.pi * (25 * t - true / 1e3 * x)), DT, 20)
        peaks[f"{true} per km appears at"] = 1e3 * k[amplitude.max(axis=1).argmax()]
    return peaks


def _operator() -> Numbers:
    m, n = np.arange(12)[:, None] - 5.5, np.arange(-12, 13)
    operator = fk.fan_operator(DT, 10, velocity=10 / DT, n_traces=12, n_taps=25)
    return {
        "largest difference from 1/(π²(m² − n²))": np.abs(operator - 1 / (np.pi**2 * (m**2 - n**2))).max()
    }


def _varying() -> Numbers:
    runs = {
        "varying": _radon.MUTE.run(),
        "fixed low": _radon.MUTE.run(early=2e-4),
        "fixed high": _radon.MUTE.run(late=6e-4),
    }
    return {
        f"{part}, {name} (dB)": result[f"{part} (dB)"]
        for name, result in runs.items()
        for part in ("signal", "noise")
    }


def _only_varying_works(ours: Numbers, _: Numbers) -> Verdict:
    works = [signal > -1 and noise < -10 for signal, noise in np.reshape(list(ours.values()), (3, 2))]
    return holds(works == [True, False, False])


CLAIMS = [
    Claim(
        "L1",
        "Narrowing the band raises S/N and lowers time resolution.",
        compute=_trade,
        rule=lambda ours, _: holds((x := list(ours.values()))[1] > x[0] and x[3] > x[2]),
        note="As long as the part that is cut holds more noise than signal.",
    ),
    Claim(
        "L2",
        "A pulse twice the noise's RMS is found reliably.",
        compute=_detection,
        rule=_reliable,
        note=(
            "At a known time, with the threshold at half the pulse. That is reliable if 80% will do, but not "
            "if 95% is wanted."
        ),
    ),
    Claim(
        "L3",
        "The ideal inverse is unstable, and the noise term cures it.",
        compute=_stability,
        rule=lambda ours, _: holds((x := list(ours.values()))[0] > 0 > x[1]),
        note="At 30% noise. Above 0 dB, the error is larger than the spikes.",
    ),
    Claim(
        "L4",
        "A shorter gap gives shorter pulses, but a larger prediction error.",
        compute=_gaps,
        rule=lambda ours, _: holds((x := list(ours.values()))[0] > x[1]),
        note=(
            "The pulses do shorten. But the error's energy is the wavelet's within the gap, so it falls with "
            "the gap. What a short gap raises is the noise."
        ),
    ),
    Claim(
        "L5",
        "A gap of the water layer's two-way time removes reverberations.",
        compute=_backus,
        rule=lambda ours, _: holds(np.allclose(list(ours.values()), [2 * 0.5, 0.5**2, 0], atol=0.03)),
        note="For R = 0.5 the filter should approach (1 + Rzⁿ)² = 1 + zⁿ + 0.25 z²ⁿ.",
    ),
    Claim(
        "L6",
        "Surface-consistent filters are steadier than trace-by-trace ones.",
        compute=_steadiness,
        rule=lambda ours, _: holds(*(a < b for a, b in np.reshape(list(ours.values()), (2, 2)))),
        note="The mean difference in shape between each trace's deconvolved wavelet and the line's.",
    ),
    Claim(
        "L7",
        "The 2-D spectrum is periodic, and dips alias beyond the spatial Nyquist limit.",
        compute=_alias,
        rule=lambda ours, _: holds(np.allclose(list(ours.values()), [20, 30 - 50])),
        note="Traces 20 m apart: the limit is 25 cycles per km and the period 50.",
    ),
    Claim(
        "L8",
        "The fan's operator is the inverse transform of its response.",
        compute=_operator,
        rule=_common.every(lambda x: x < 1e-6),
        note="Our numerical transform against the closed form for V = Δx/Δt.",
    ),
    Claim(
        "L9",
        "τ-p keeps all information, with about as many slopes as traces.",
        compute=lambda: {f"error, {name} (%)": x for name, x in _radon.INVERSES.run()["error (%)"].items()},
        rule=_common.every(lambda error: error < 1),
        note=(
            "It depends on the inverse: least squares gets the gather back, while the lecture's formula "
            "needs an endless spread."
        ),
    ),
    Claim(
        "L10",
        "In τ-p the cut-off velocity can vary with time.",
        compute=_varying,
        rule=_only_varying_works,
        note="Only the varying mute keeps the signal within 1 dB and lowers the noise by 10 dB.",
    ),
    Claim(
        "L11",
        "Demultiple works better at far offsets.",
        compute=_offsets,
        rule=_common.every(lambda difference: difference < 0),
        note=(
            "The change in the multiples that are left. With least squares the advantage is small, and it "
            "needs enough moveout."
        ),
    ),
]
