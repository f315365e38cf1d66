"""Claims Q1 to Q13."""

import numpy as np

from seisfilt import attenuation, spectra, wiener
from seisfilt.papers import _common
from seisfilt.papers._common import Numbers
from seisfilt.papers.attenuation import _limits, _restoring, _riccati, _series, _spiking, _trains
from seisfilt.papers.attenuation._setting import ARRIVALS, ATTENUATION, DT, MIDDLE, N_TAPS, damped_pulses
from seisfilt.study import Claim, Verdict, close, holds

Q = np.pi / ATTENUATION
# Lags 0 to 4 of the chapter's table; it prints the same values for lags −1 to −4.
PRINTED = {
    0.5: (1, -0.5, 0.25, -0.125, 0.0625),
    0.25: (1, -0.25, 0.0625, -0.015625, 0.00390625),
    0.1: (1, -0.1, 0.01, -0.001, 0.0001),
}


def _inverse() -> Numbers:
    pulse = np.fft.irfft(
        spectra.minimum_phase(np.abs(attenuation.response(np.fft.rfftfreq(512, DT), DT, time=0.6, q=Q)), 512)
    )[:N_TAPS]
    inverse = wiener.series_inverse(pulse, 200)
    return {
        "smallest |zero| of the inverse": np.abs(np.roots(inverse[::-1])).min(),
        "largest ||H| |H⁻¹| − 1|": np.abs(
            np.abs(np.fft.rfft(pulse, 512) * np.fft.rfft(inverse, 512)) - 1
        ).max(),
    }


def _table() -> Numbers:
    matches = (
        np.abs(_series.mirrored_series(b) - (*half[:0:-1], *half)) < 1e-12 for b, half in PRINTED.items()
    )
    return {"entries that match": sum(map(np.sum, matches))}


def _mirrored() -> Numbers:
    outputs = {name: _series.FIG13.run(pulse=name)["output"]["region 1"] for name in _series.PULSES}
    return {f"first side lobe over the peak, {name}": abs(x[6] / x[5]) for name, x in outputs.items()}


def _oscillation() -> Numbers:
    pulses = damped_pulses((0.1, 0.6), Q, False)
    return {f"b/a at {t} s": x[MIDDLE + 1] / x[MIDDLE] for t, x in zip((0.1, 0.6), pulses, strict=True)}


def _monotone() -> Numbers:
    errors = [wiener.spiking_errors(_spiking.triangle(0.04), n).min() for n in range(1, N_TAPS + 1)]
    return {
        "error, 1 tap": errors[0],
        "error, 50 taps": errors[-1],
        "lengths at which it rises": np.sum(np.diff(errors) > 1e-12),
    }


def _sides() -> Numbers:
    return {
        "worst one-sided error": max(_spiking.FIG19.run()["error"].values()),
        "best symmetric error": min(_spiking.FIG18.run()["error"].values()),
    }


def _correlations() -> Numbers:
    result = _trains.FIG14.run()
    cross, auto = (list(result[x].values()) for x in ("cross-correlation", "autocorrelation"))
    return {
        "cross-correlation, region 4 over 1": cross[-1].max() / cross[0].max(),
        "autocorrelation, region 4 over 1": auto[-1].max() / auto[0].max(),
        "lag of region 4 over that of 1": cross[-1].argmax() / cross[0].argmax(),
    }


def _restored() -> Numbers:
    result = _restoring.FIG8.run(q=Q)
    peaks = {f"last peak, {name}": result["trace"][name][ARRIVALS[-1]] for name in ("damped", "inverse Q")}
    return {**peaks, "error (%)": result["error (%)"]["inverse Q"]}


def _no_sharpening() -> Numbers:
    ricker, frequencies = _trains.FIG10.run()["Ricker"], _limits.AGC.run()["mean frequency at 1 s (Hz)"]
    return {
        "correlation with the Ricker pulse after inverse Q": _common.correlation(
            ricker["after inverse Q"], ricker["undamped"]
        ),
        "mean frequency after AGC over before": frequencies["AGC"] / frequencies["recorded"],
    }


def _ringing() -> Numbers:
    plain, smooth = _trains.FIG21.run(), _trains.FIG21.run(smoothing=0.12)
    return {
        "error, damped (%)": plain["error (%)"]["damped"],
        "error, filter and gain (%)": plain["error (%)"]["with the gain"],
        "ringing (%)": plain["deepest ring (%)"],
        "ringing after smoothing (%)": smooth["deepest ring (%)"],
    }


def _sharpens_and_rings(ours: Numbers, _: Numbers) -> Verdict:
    before, after, ringing, smoothed = ours.values()
    return holds(after < before and ringing > 5 and smoothed < ringing / 3)


def _passes() -> Numbers:
    return {
        f"worst error after pass {n} (%)": _riccati.FIG9.run(n_passes=n, noise=0)["worst error (%)"]
        for n in (1, 7)
    }


CLAIMS = [
    Claim(
        "Q1",
        "An attenuation coefficient of 0.023 gives Q = 136.",
        published={"Q": 136},
        compute=lambda: {"Q": Q},
        rule=lambda ours, theirs: holds(close(ours["Q"], theirs["Q"], 0.01)),
        note="The chapter drops the decimals.",
    ),
    Claim(
        "Q2",
        "A minimum-phase operator has a minimum-phase inverse, with the reciprocal amplitude.",
        compute=_inverse,
        rule=lambda ours, _: holds((x := list(ours.values()))[0] > 1 and x[1] < 1e-4),
        note="For the minimum-phase pulse with the damping of 0.6 s.",
    ),
    Claim(
        "Q3",
        "Table 8.12 lists the inverses of three two-sample pulses.",
        published={"entries": 27},
        compute=_table,
        rule=lambda ours, theirs: holds(ours["entries that match"] == theirs["entries"]),
        note="With b = 0.5, 0.25 and 0.1. The caption's 0.5 for all three is a misprint.",
    ),
    Claim(
        "Q4",
        "The mirrored series inverts the symmetric pulse.",
        compute=_mirrored,
        rule=_common.every(lambda x: x < 0.01),
        note=(
            "Exactly, but for truncation, if the pulse is (1, b) convolved with its mirror image; not if its "
            "halves are simply joined. Here b = 0.5."
        ),
    ),
    Claim(
        "Q5",
        "The more damped the pulse, the less its inverse oscillates.",
        compute=_oscillation,
        rule=_common.falling,
        note=(
            "The inverse goes as (−b/a)ᵏ, and b/a grows with damping. The chapter's table gives its later "
            "regions the smaller b."
        ),
    ),
    Claim(
        "Q6",
        "The least-squares error never rises with the filter's length.",
        compute=_monotone,
        rule=lambda ours, _: holds(ours["lengths at which it rises"] == 0),
    ),
    Claim(
        "Q7",
        "One-sided pulses spike far better than symmetric ones.",
        compute=_sides,
        rule=lambda ours, _: holds(100 * ours["worst one-sided error"] < ours["best symmetric error"]),
        note=(
            "For ramps and triangles. The cause is the triangles' spectral zeros: the symmetric pulses of "
            "figure 8.20 spike well."
        ),
    ),
    Claim(
        "Q8",
        "Damping weakens both correlations, and cross-correlation reverses time.",
        compute=_correlations,
        rule=lambda ours, _: holds(max(ours.values()) < 1),
    ),
    Claim(
        "Q9",
        "Inverse Q restores the unit pulses.",
        compute=_restored,
        rule=lambda ours, _: holds(ours["error (%)"] < 1),
    ),
    Claim(
        "Q10",
        "Inverse Q does not spike a Ricker pulse, and AGC sharpens nothing.",
        compute=_no_sharpening,
        rule=lambda ours, _: holds((x := list(ours.values()))[0] > 0.99 and x[1] < 1.05),
    ),
    Claim(
        "Q11",
        (
            "One Wiener filter plus a gain sharpens the pulses and makes them ring; smoothing removes the "
            "ringing."
        ),
        compute=_ringing,
        rule=_sharpens_and_rings,
        note=(
            "Ringing is the deepest trough from 0.12 to 0.24 s, over the peak. We smooth with (0.12, 0.76, "
            "0.12)."
        ),
    ),
    Claim(
        "Q12",
        "More regions approach the continuous filter.",
        compute=lambda: {
            f"distance with {n} (%)": _restoring.FIG6.run(n_regions=n)[
                "distance from the continuous filter (%)"
            ]
            for n in (1, 4, 12)
        },
        rule=_common.falling,
    ),
    Claim(
        "Q13",
        "The Riccati iteration returns the impedance.",
        compute=_passes,
        rule=lambda ours, _: holds(ours["worst error after pass 7 (%)"] < 0.1),
        note="With the true Q, no noise, and a source that is a perfect spike.",
    ),
]
