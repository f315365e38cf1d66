"""A land line with rough coupling, and surface-consistent deconvolution of it."""

from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from scipy import fft, signal

from seisfilt import deconvolution, gain, spectra, study, surface_consistent, synthetics, wavelets
from seisfilt._checks import Array
from seisfilt.papers import _common
from seisfilt.papers.lecture._scores import DT, draw_sections, print_scores, scores_against_truth
from seisfilt.study import Result, Slider, plots

N_SHOTS, N_CHANNELS, N_SAMPLES, N_FFT = 16, 24, 200, 320
N_STATIONS, SPACING = N_SHOTS + N_CHANNELS - 1, 25.0
FREQUENCIES = fft.rfftfreq(N_FFT, DT)
SHOT = np.repeat(np.arange(N_SHOTS), N_CHANNELS)
STATION = SHOT + np.tile(np.arange(N_CHANNELS), N_SHOTS)
SOURCES, RECEIVERS = SPACING * (SHOT + N_CHANNELS / 2 - 0.5), SPACING * STATION
SHOWN = (SHOT == 7) | (SHOT == 8)


class Line(NamedTuple):
    truth: Array
    raw: Array
    recovered: Array
    wavelets: Array
    source: Array
    receiver: Array


@cache
def _reflections() -> Array:
    rng = np.random.default_rng(3)
    depths = np.r_[0.16, 0.3, 0.43, 0.6, rng.uniform(0.1, 0.76, 40)][:, None]
    strengths = np.r_[1, -0.9, 0.8, 1, 0.25 * rng.standard_normal(40)]
    zero_offset = depths * (1 + 1e-4 * ((SOURCES + RECEIVERS) / 2 - 500))
    arrivals = np.hypot(zero_offset, (RECEIVERS - SOURCES) / (1700 + 900 * depths))
    return synthetics.events(arrivals, strengths, wavelets.ormsby((0, 2, 100, 124), DT), N_SAMPLES)


def _resonances(rng: np.random.Generator, count: int, roughness: float) -> Array:
    """Log amplitude spectra, each with a level and a resonance of its own."""
    level, height, centre = (
        rng.normal(0, 0.3, (count, 1)),
        rng.uniform(0, 2, (count, 1)),
        rng.uniform(15, 80, (count, 1)),
    )
    return roughness * (level + height * np.exp(-0.5 * ((FREQUENCIES - centre) / 9) ** 2))


@lru_cache(maxsize=2)
def line(roughness: float, noise: float, dead: float, seed: int) -> Line:
    rng, truth = np.random.default_rng(seed), _reflections()
    source, receiver = _resonances(rng, N_SHOTS, roughness), _resonances(rng, N_STATIONS, roughness)
    coupling = (
        spectra.minimum_phase(np.exp(source), N_FFT)[SHOT]
        * spectra.minimum_phase(np.exp(receiver), N_FFT)[STATION]
    )
    wavelet = fft.rfft(wavelets.damped_sinusoid(28, DT, decay=0.012).samples, N_FFT)
    clean = fft.irfft(fft.rfft(truth, N_FFT) * coupling * wavelet)[:, :N_SAMPLES]
    # Wind and traffic: each trace has a noise band of its own, which no surface term explains.
    bands = np.exp(-0.5 * ((FREQUENCIES - rng.uniform(5, 60, (len(clean), 1))) / 4) ** 2) + 0.02
    unwanted = _common.unit_rms(
        fft.irfft(fft.rfft(rng.standard_normal((len(clean), N_FFT))) * bands)[:, :N_SAMPLES]
    )
    live = rng.random((len(clean), 1)) >= dead
    recovered = (clean + noise * np.median(clean.std(axis=1)) * unwanted) * live
    return Line(
        truth * live,
        recovered / (1 + 12 * DT * np.arange(N_SAMPLES)),
        recovered,
        fft.irfft(coupling * wavelet)[:, :40] * live,
        source,
        receiver,
    )


def _decompose(data: Array, length: float) -> surface_consistent.Decomposition:
    return surface_consistent.decompose(
        data, DT, SOURCES, RECEIVERS, length=length, prewhitening=0.003, bin_width=200
    )


def _compute_shots(roughness: float, noise: float, length: float, dead: float, seed: int) -> Result:
    survey = line(roughness, noise, dead, seed)
    output = surface_consistent.apply(survey.recovered, _decompose(survey.recovered, length))
    shown = {
        "raw": survey.raw[SHOWN],
        "recovered, with AGC": gain.agc(survey.recovered[SHOWN], DT, window=0.4),
        "surface consistent": output[SHOWN],
    }
    return {
        **scores_against_truth(survey.truth, survey.recovered, output),
        "shots": {k: _common.unit_rms(x) for k, x in shown.items()},
    }


def _draw_shots(axes: dict[str, Axes], result: Result) -> None:
    draw_sections(axes, result["shots"], result["shots"], clip=4)
    print_scores(axes["surface consistent"], result, "upper left")


_LINE = {
    "roughness": Slider("Rough coupling", 1.0, 0.0, 1.5, 0.1, help="How much sources and receivers differ"),
    "noise": _common.noise(0.2),
    "length": Slider(
        "Length", 0.06, 0.012, 0.16, 0.004, unit="ms", help="Longer follows finer detail of the spectra"
    ),
    "dead": Slider("Dead traces", 0.04, 0.0, 0.5, 0.02, unit="%", help="Lost at random"),
    "seed": study.seed(),
}

SHOTS = study.Experiment(
    "lecture/surface-consistent",
    title="Surface-consistent deconvolution gives every trace one wavelet",
    caption=(
        "Two of 16 synthetic shots, each panel scaled to its own RMS. Amplitude recovery and AGC even out "
        "the level but leave each station's ringing. Noise is all that differs from the reflectivity."
    ),
    parameters=_LINE,
    compute=_compute_shots,
    draw=_draw_shots,
    layout=[["raw", "recovered, with AGC", "surface consistent"]],
)


def _scatter(wavelets: Array) -> Array:
    """How far each live trace's wavelet is from their mean, in percent. Level does not count."""
    shapes = np.array([_common.unit_rms(x) for x in wavelets if x.any()])
    return 100 * np.linalg.norm(shapes - shapes.mean(axis=0), axis=1) / np.linalg.norm(shapes.mean(axis=0))


def _compute_terms(
    station: int, roughness: float, noise: float, length: float, dead: float, seed: int
) -> Result:
    survey = line(roughness, noise, dead, seed)
    terms = _decompose(survey.recovered, length)
    operators = deconvolution.prediction_error_filter(
        survey.recovered, DT, gap=DT, length=length, prewhitening=0.003
    )
    methods = {
        "surface consistent": lambda x: surface_consistent.apply(x, terms),
        "trace by trace": lambda x: signal.fftconvolve(x, operators, axes=1)[:, : x.shape[1]],
    }
    scatter = {name: _scatter(method(survey.wavelets)) for name, method in methods.items()}
    outputs = {name: method(survey.recovered) for name, method in methods.items()}
    to_db, shot = 20 / np.log(10), station - N_CHANNELS // 2
    return {
        **scores_against_truth(survey.truth, survey.recovered, outputs["surface consistent"]),
        "mean scatter (%)": {name: x.mean() for name, x in scatter.items()},
        "correlation with the truth": {
            name: _common.correlation(x, survey.truth) for name, x in outputs.items()
        },
        "planted frequency (Hz)": FREQUENCIES,
        "planted (dB)": {
            "source": to_db * (survey.source - survey.source.mean(axis=0))[shot],
            "receiver": to_db * (survey.receiver - survey.receiver.mean(axis=0))[station],
        },
        "frequency (Hz)": terms.frequencies,
        "found (dB)": {
            "source": to_db * terms.source.spectra[shot],
            "receiver": to_db * terms.receiver.spectra[station],
        },
        "percentile": np.arange(1, 100),
        "scatter (%)": {name: np.percentile(x, np.arange(1, 100)) for name, x in scatter.items()},
    }


def _draw_terms(axes: dict[str, Axes], result: Result) -> None:
    for name in ("source", "receiver"):
        ax = axes[name]
        ax.plot(
            result["planted frequency (Hz)"],
            result["planted (dB)"][name],
            "--",
            color=plots.COLORS["truth"],
            label="planted",
        )
        ax.plot(
            result["frequency (Hz)"],
            result["found (dB)"][name],
            color=plots.COLORS["surface consistent"],
            label="found",
        )
        ax.set(
            title=f"The {name} term at this station",
            xlabel="Frequency (Hz)",
            ylabel="dB from average",
            xlim=(0, 125),
            ylim=(-12, 20),
        )
    axes["source"].legend()
    ax = axes["fit"]
    for (name, values), role, dashes in zip(
        result["scatter (%)"].items(), ("surface consistent", "spiking"), ("-", "--"), strict=True
    ):
        ax.plot(result["percentile"], values, dashes, color=plots.COLORS[role], lw=2.4, label=name)
    ax.set(
        title="Each trace's final wavelet against the mean",
        xlabel="Traces, best to worst (%)",
        ylabel="Difference in shape (%)",
        xlim=(0, 100),
        ylim=(0, 60),
    )
    ax.legend(loc="upper left")
    print_scores(ax, result, "lower right", heading="surface consistent:")


TERMS = study.Experiment(
    "lecture/surface-terms",
    title="Planted spectra come back, and the wavelet is steadier",
    caption=(
        "The terms found at one station of the same line, beside those planted there. On the right, "
        "trace-by-trace spiking is misled by each trace's own noise and reflectivity. It does notch that "
        "noise out, which surface-consistent filters do not."
    ),
    parameters={
        "station": Slider("Station", 19, 12, 27, 1, help="Which source and receiver to show"),
        **_LINE,
    },
    compute=_compute_terms,
    draw=_draw_terms,
    layout=[["source", "fit"], ["receiver", "fit"]],
    extra=True,
)

EXPERIMENTS = [SHOTS, TERMS]
