"""The trade between amplitude resolution and time resolution."""

import numpy as np
from matplotlib.axes import Axes
from scipy import fft, special

from seisfilt import study
from seisfilt._checks import Array
from seisfilt.papers.lecture._scores import DT, print_scores, scores
from seisfilt.papers.lecture._wiener import FREQUENCIES, N_FFT, TIMES
from seisfilt.study import Result, Slider, plots

BANDS = np.arange(20.0, 121, 5)


def resolution(band: float, noise: float) -> tuple[Array, float, float]:
    """A low-pass that halves `band`; the filtered pulse's peak over the noise; and its width in ms."""
    response = 0.5 ** ((FREQUENCIES / band) ** 4)
    pulse = fft.irfft(response * _SOURCE, 64 * N_FFT) * 64
    return (
        response,
        pulse[0] / (noise * np.linalg.norm(fft.irfft(response))),
        2e3 * DT / 64 * np.argmax(pulse < pulse[0] / 2),
    )


_SOURCE = np.exp(-FREQUENCIES / 20)
_SOURCE /= fft.irfft(_SOURCE)[0]


def _compute_resolution(band: float, noise: float, separation: float, seed: int) -> Result:
    arrivals = np.exp(-2j * np.pi * np.outer([0.1, 0.3, 0.3 + separation], FREQUENCIES))
    clean = fft.irfft(_SOURCE * arrivals.sum(axis=0))
    unwanted = noise * np.random.default_rng(seed).standard_normal(N_FFT)
    response, ratio, width = resolution(band, noise)
    signal_out, noise_out = (fft.irfft(response * fft.rfft(x)) for x in (clean, unwanted))
    return {
        "peak over noise": ratio,
        "width (ms)": width,
        "hit rate (%)": 100 * special.ndtr(ratio / 2),
        **scores(clean, unwanted, signal_out, noise_out),
        "time (s)": TIMES,
        "trace": {"signal alone": signal_out, "with noise": signal_out + noise_out},
        "trade": dict(
            zip(
                ("peak over noise", "width (ms)"),
                np.transpose([resolution(x, noise)[1:] for x in BANDS]),
                strict=True,
            )
        ),
    }


def _draw_resolution(axes: dict[str, Axes], result: Result) -> None:
    ax = axes["trace"]
    for (name, trace), role in zip(result["trace"].items(), ("truth", "output"), strict=True):
        ax.plot(result["time (s)"], trace, color=plots.COLORS[role], label=name)
    ax.set(
        title="One pulse, and a close pair",
        xlabel="Time (s)",
        ylabel="Amplitude",
        xlim=(0, 0.45),
        ylim=(-0.7, 1.7),
    )
    ax.legend(ncols=2)
    print_scores(ax, result)
    ax = axes["trade"]
    ax.plot(result["trade"]["width (ms)"], result["trade"]["peak over noise"], color=plots.COLORS["input"])
    ax.plot(result["width (ms)"], result["peak over noise"], "o", ms=10, color=plots.COLORS["output"])
    ax.set(
        title="The trade",
        xlabel="Pulse width (ms)",
        ylabel="Peak over the noise's RMS",
        xlim=(10, 40),
        ylim=(0, 9),
    )
    plots.readout(
        ax, f"found {result['hit rate (%)']:.1f}% of the time\nat a threshold of half its peak", "lower right"
    )


RESOLUTION = study.Experiment(
    "lecture/resolution",
    title="A narrower band shows weak pulses, and merges close ones",
    caption=(
        "A low-pass filter on a broad pulse in white noise. Narrowing the band raises the peak above the "
        "noise until the filter cuts into the pulse's own band, and widens the pulse throughout."
    ),
    parameters={
        "band": Slider("Pass up to", 60.0, 20, 120, 5, unit="Hz", help="Where the filter's gain is a half"),
        "noise": Slider("Noise RMS / pulse peak", 0.25, 0.2, 1.0, 0.05, help="Before the filter"),
        "separation": Slider(
            "Separation of the pair",
            0.026,
            0.008,
            0.06,
            0.002,
            unit="ms",
            help="Between the two later pulses",
        ),
        "seed": study.seed(),
    },
    compute=_compute_resolution,
    draw=_draw_resolution,
    layout=[["trace", "trade"]],
    widths=[1.7, 1],
    extra=True,
)

EXPERIMENTS = [RESOLUTION]
