"""Figures 8.5, 8.6 and 8.8: damped unit pulses, restored region by region or continuously."""

from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes

from seisfilt import attenuation, regions, study
from seisfilt.papers._common import draw_rows, error_percent
from seisfilt.papers.attenuation._setting import (
    DISPERSION,
    DT,
    GAIN_LIMIT,
    LAGS_MS,
    MIDDLE,
    N_SAMPLES,
    N_TAPS,
    SHADES,
    TIMES,
    Q,
    damped_pulses,
    region_times,
    unit_pulses,
)
from seisfilt.study import Result, Slider, plots

REGIONS = Slider("Regions", 4, 1, 12, 1, origin="paper", help="Each has one filter, designed for its middle")
OVERLAP = Slider(
    "Overlap", 0.5, 0, 1, 0.05, unit="%", help="The part of a region over which neighbours blend"
)
LOW_LIMIT = replace(GAIN_LIMIT, high=60)


def _compute_regions(q: float, dispersion: bool, gain_limit: float) -> Result:
    times = region_times()
    spectra = attenuation.inverse_response(
        np.fft.rfftfreq(1024, DT), DT, time=times, q=q, dispersion=dispersion, gain_limit_db=gain_limit
    )
    filters = np.roll(np.fft.irfft(spectra), MIDDLE, axis=1)[:, :N_TAPS]
    names = [f"region {n}" for n in range(1, 5)]
    return {
        "largest tap": np.abs(filters).max(),
        "lag (ms)": LAGS_MS,
        "middle (s)": times,
        "pulse": dict(zip(names, damped_pulses(times, q, dispersion), strict=True)),
        "inverse": dict(zip(names, filters, strict=True)),
    }


def _draw_regions(axes: dict[str, Axes], result: Result) -> None:
    for part, title in (("pulse", "Damped pulse"), ("inverse", "Inverse filter")):
        ax = axes[part]
        for middle, values, color in zip(result["middle (s)"], result[part].values(), SHADES, strict=True):
            near = np.abs(result["lag (ms)"]) < 70
            ax.plot(middle + result["lag (ms)"][near] / 1e3, values[near], ".-", color=color, lw=1.3)
        ax.set(ylabel=title, xlim=(0, 0.6), xticks=np.linspace(0, 0.6, 5))
        ax.grid(True, axis="x", color="0.6")
    axes["pulse"].set(ylim=(-0.15, 1.1), title="Regions 1 to 4")
    axes["inverse"].set(xlabel="Time (s)", ylim=plots.round_limits(*result["inverse"].values(), [-1, 2.5]))


FIG5 = study.Experiment(
    "attenuation/fig8-5",
    title="The later the region, the weaker its pulse and the stronger its inverse",
    caption=(
        "A unit pulse from the middle of each region, and the inverse Q filter for that time. The chapter's "
        "formula is lost; we supply the constant-Q law."
    ),
    parameters={"q": Q, "dispersion": DISPERSION, "gain_limit": LOW_LIMIT},
    compute=_compute_regions,
    draw=_draw_regions,
    layout=[["pulse"], ["inverse"]],
)


def compute_applied(n_regions: int, overlap: float, q: float, dispersion: bool) -> Result:
    damped = attenuation.attenuate(unit_pulses(np.arange(10, 141, 10)), DT, q=q, dispersion=dispersion)
    continuous = attenuation.inverse_q(damped, DT, q=q, dispersion=dispersion)
    stepped = attenuation.inverse_q(
        damped, DT, q=q, dispersion=dispersion, n_regions=n_regions, overlap=overlap
    )
    return {
        "distance from the continuous filter (%)": error_percent(stepped, continuous),
        "time (s)": TIMES,
        "share": {
            f"region {n}": x for n, x in enumerate(regions.weights(N_SAMPLES, n_regions, overlap=overlap), 1)
        },
        "trace": {"damped": damped, "by regions": stepped, "continuous": continuous},
    }


def _draw_applied(axes: dict[str, Axes], result: Result) -> None:
    for n, share in enumerate(result["share"].values()):
        axes["shares"].plot(result["time (s)"], share, color=SHADES[n % 4])
    axes["shares"].set(ylabel="Filter's share", xlim=(0, TIMES[-1]), ylim=(-0.05, 1.1), xticklabels=[])
    draw_rows(axes["traces"], result["time (s)"], result["trace"], ("input", "output", "inverse q"))
    plots.readout(
        axes["traces"],
        f"regions differ from continuous by {result['distance from the continuous filter (%)']:.1f}%",
        "lower right",
    )


FIG6 = study.Experiment(
    "attenuation/fig8-6",
    title="One inverse filter for each region, applied along the trace",
    caption=(
        "Each filter over-corrects the start of its region and under-corrects the end. The smooth joins are "
        "ours; more regions approach the continuous filter."
    ),
    parameters={"n_regions": REGIONS, "overlap": OVERLAP, "q": Q, "dispersion": DISPERSION},
    compute=compute_applied,
    draw=_draw_applied,
    layout=[["shares"], ["traces"]],
    heights=[1, 3],
)


def _compute_round_trip(
    q: float, gain_limit: float, n_regions: int, overlap: float, dispersion: bool
) -> Result:
    truth = unit_pulses()
    damped = attenuation.attenuate(truth, DT, q=q, dispersion=dispersion)
    pulses = damped_pulses(region_times(n_regions), q, dispersion)
    restored = {
        "inverse Q": attenuation.inverse_q(damped, DT, q=q, dispersion=dispersion, gain_limit_db=gain_limit),
        "Wiener": regions.spiking(
            damped, DT, pulses, length=N_TAPS * DT, zero=MIDDLE, prewhitening=1e-6, overlap=overlap
        ),
    }
    return {
        "error (%)": {name: error_percent(x, truth) for name, x in restored.items()},
        "time (s)": TIMES,
        "trace": {"unit pulses": truth, "damped": damped, **restored},
    }


def _draw_round_trip(axes: dict[str, Axes], result: Result) -> None:
    draw_rows(axes["main"], result["time (s)"], result["trace"], ("truth", "input", "inverse q", "wiener"))
    for row, (name, error) in enumerate(result["error (%)"].items(), 2):
        axes["main"].text(
            0.59, 0.2 - row, f"error {error:.1f}%", ha="right", color=plots.COLORS[name.lower()]
        )


FIG8 = study.Experiment(
    "attenuation/fig8-8",
    title="Unit pulses, damped and restored in two ways",
    caption=(
        "The chapter's test scheme, on one amplitude scale. Inverse Q follows the damping sample by sample; "
        "the Wiener filters are exact only in the middle of their regions."
    ),
    parameters={
        "q": Q,
        "gain_limit": LOW_LIMIT,
        "n_regions": replace(REGIONS, label="Wiener regions"),
        "overlap": OVERLAP,
        "dispersion": DISPERSION,
    },
    compute=_compute_round_trip,
    draw=_draw_round_trip,
)
