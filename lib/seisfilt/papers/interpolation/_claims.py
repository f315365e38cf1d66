"""Claims I1 to I10. Means are over white 20–80 Hz."""

from itertools import product

import numpy as np
from scipy import optimize

from seisfilt import interpolation, spectra
from seisfilt.papers import _common
from seisfilt.papers._common import Numbers
from seisfilt.papers.interpolation._curves import DT, HIGH, LABELS, LOW, band_mean
from seisfilt.papers.interpolation._maps import distortion, landscape, shape
from seisfilt.study import Claim, Verdict, close, holds

LENGTHS = (8, 12, 16)


def _error_db(frequency: float, window: str) -> float:
    return float(spectra.decibels(interpolation.mean_error(frequency, DT, n_points=8, window=window)))


def _reaches(level_db: float, window: str, start: float) -> float:
    return float(optimize.brentq(lambda f: _error_db(f, window) - level_db, start, 200))


def _means(window: str) -> dict[str, float]:
    return {f"N = {n} (%)": band_mean(n, window) for n in LENGTHS}


def _gains_little(ours: Numbers) -> bool:
    """Twice the points buy less than 10 dB."""
    return ours["N = 16 (%)"] > ours["N = 8 (%)"] / np.sqrt(10)


def _best_rival(windows: tuple[str, ...]) -> Numbers:
    return {
        f"best of them over Gauss, N = {n}": min(band_mean(n, x) for x in windows) / band_mean(n, "gauss")
        for n in LENGTHS
    }


def _optimum() -> Numbers:
    coarse = min(
        product(np.arange(0, 3.1, 0.5), np.arange(1, 6.1, 0.5)), key=lambda eps: distortion(*eps, 8, "white")
    )
    eps1, eps2 = landscape(8, "white")[1]
    return {
        "ε₁": coarse[0],
        "ε₂": coarse[1],
        "finer search: f_H (Hz)": shape(eps1, eps2)["cutoff"],
        "finer search: σ (Hz)": shape(eps1, eps2)["sigma"],
        "finer search: mean (%)": distortion(eps1, eps2, 8, "white"),
    }


def _longer() -> Numbers:
    retuned = {
        f"retuned, N = {n} (%)": distortion(*landscape(n, "white")[1].tolist(), n_points=n, spectrum="white")
        for n in LENGTHS
    }
    return _means("gauss") | retuned


def _longer_does_not_pay(ours: Numbers, _: Numbers) -> Verdict:
    return holds(
        _gains_little(ours), _gains_little({k.removeprefix("retuned, "): x for k, x in ours.items()})
    )


CLAIMS = [
    Claim(
        "I1",
        "Linear interpolation stays under −60 dB below 20 Hz.",
        published={"error at 20 Hz (dB)": -60},
        compute=lambda: {
            "error at 20 Hz (dB)": _error_db(20, "linear"),
            "−60 dB is reached at (Hz)": _reaches(-60, "linear", 1),
        },
        rule=lambda ours, theirs: holds(ours["error at 20 Hz (dB)"] <= theirs["error at 20 Hz (dB)"]),
        note="The closed form (2πfτ)²/12 agrees with us. The statement would hold below about 9 Hz; it was probably misread off a steep curve.",
    ),
    Claim(
        "I2",
        "Linear interpolation's error passes 1% within 20–80 Hz.",
        compute=lambda: {"1% is reached at (Hz)": _reaches(-40, "linear", 1)},
        rule=_common.every(lambda f: LOW < f < HIGH),
    ),
    Claim(
        "I3",
        "Rectangular truncation errs by 1–10% and gains little from more points.",
        published={"least (%)": 1, "most (%)": 10},
        compute=lambda: _means("rectangular"),
        rule=lambda ours, theirs: holds(
            all(theirs["least (%)"] < x < theirs["most (%)"] for x in ours.values()) and _gains_little(ours)
        ),
        note="We take “little” as under 10 dB for twice the points.",
    ),
    Claim(
        "I4",
        "The Hamming window stays under 1% and gains little from more points.",
        published={"most (%)": 1},
        compute=lambda: _means("hamming"),
        rule=lambda ours, theirs: holds(max(ours.values()) < theirs["most (%)"] and _gains_little(ours)),
    ),
    Claim(
        "I5",
        "Of curves I to IV, the Gauss window is best in the band.",
        compute=lambda: _best_rival(tuple(LABELS)[:3]),
        rule=_common.every(lambda ratio: ratio > 1),
        note="Mean errors of the other three, as a multiple of the Gauss window's.",
    ),
    Claim(
        "I6",
        "The cosine, triangle and Hann windows are worse than the Gauss window.",
        compute=lambda: _best_rival(("cosine", "triangle", "hann")),
        rule=_common.every(lambda ratio: ratio > 1),
        note="The paper does not say for which N. Hann draws level at 12 points and wins at 16.",
    ),
    Claim(
        "I7",
        "For N = 8 the optimum is ε₁ = 0, ε₂ = 3.",
        published={"ε₁": 0, "ε₂": 3},
        compute=_optimum,
        rule=lambda ours, theirs: holds(all(ours[name] == theirs[name] for name in theirs)),
        note="On a grid of step 0.5, with our reading of ε₁ and ε₂.",
    ),
    Claim(
        "I8",
        "The distortion at that optimum is about 0.17%.",
        published={"mean (%)": 0.17},
        compute=lambda: {
            "mean (%)": band_mean(8, "gauss"),
            "at 80 Hz (%)": 100 * 10 ** (_error_db(HIGH, "gauss") / 20),
        },
        rule=lambda ours, theirs: holds(close(ours["mean (%)"], theirs["mean (%)"], 0.25)),
        note="The published number matches the error at the top of the band, not the mean over it.",
    ),
    Claim(
        "I9",
        "In practice the Gauss operator's error is under −50 dB.",
        published={"worst (dB)": -50},
        compute=lambda: {
            "worst (dB)": max(_error_db(f, "gauss") for f in np.arange(LOW, HIGH + 1)),
            "holds up to (Hz)": _reaches(-50, "gauss", HIGH),
        },
        rule=lambda ours, theirs: holds(ours["worst (dB)"] < theirs["worst (dB)"]),
    ),
    Claim(
        "I10",
        "Operators longer than 8 points do not pay.",
        compute=_longer,
        rule=_longer_does_not_pay,
        note="True with σ held at 56.6 Hz. With the parameters retuned, every four points gain about a factor of ten.",
    ),
]
