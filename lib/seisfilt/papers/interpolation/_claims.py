"""What the paper says, against what we compute. Band means are over a white spectrum, 20–80 Hz."""

from collections.abc import Mapping

import numpy as np
from scipy import optimize

from seisfilt import interpolation
from seisfilt.papers.interpolation import _design
from seisfilt.papers.interpolation._setting import BAND_BOTTOM, BAND_TOP, DT, band_error, in_db, name
from seisfilt.study import Claim, close, holds

_LENGTHS = (8, 12, 16)

# The paper puts no number on a gain that is "little" or "does not pay". We ask this much of twice the work.
_WORTHWHILE = 3


def _error_db(window: str, frequency: float) -> float:
    return float(in_db(interpolation.mean_error(frequency, DT, n_points=8, window=window)))


def _reaches(window: str, level_db: float) -> float:
    """The frequency at which the 8-point operator's error rises through this level."""
    return optimize.brentq(lambda frequency: _error_db(window, frequency) - level_db, 1, 120)


def _mean(window: str, n_points: int) -> float:
    return float(band_error(window, n_points).mean())


def _means(window: str) -> dict[str, float]:
    return {f"N = {n} (%)": _mean(window, n) for n in _LENGTHS}


def _gains_little(ours: Mapping[str, float]) -> bool:
    return ours["N = 8 (%)"] < _WORTHWHILE * ours["N = 16 (%)"]


def _against_gauss(rivals: tuple[str, ...]) -> dict[str, float]:
    """At each length, the band mean of the Gauss operator and that of its best rival."""
    numbers: dict[str, float] = {}
    for n in _LENGTHS:
        best, rival = min((_mean(window, n), window) for window in rivals)
        numbers |= {f"N = {n}, Gauss (%)": _mean("gauss", n), f"N = {n}, {name(rival)} (%)": best}
    return numbers


def _gauss_wins(ours: Mapping[str, float]) -> list[bool]:
    means = list(ours.values())
    return [gauss < rival for gauss, rival in zip(means[::2], means[1::2], strict=True)]


def _optimum() -> dict[str, float]:
    coarse = _design.distortion_map(8, 0.0)[::5, ::5]
    row, column = np.unravel_index(coarse.argmin(), coarse.shape)
    best = _design.optimum(8)
    return {
        "ε₁": _design.EPSILON_1[::5][column],
        "ε₂": _design.EPSILON_2[::5][row],
        "finer search, cut-off (Hz)": _design.shape(*best)["cutoff"],
        "finer search, σ (Hz)": _design.shape(*best)["sigma"],
        "finer search, error (%)": _design.distortion(*best, 8),
    }


def _longer() -> dict[str, float]:
    retuned = {f"N = {n}, retuned (%)": _design.distortion(*_design.optimum(n), n) for n in _LENGTHS}
    return _means("gauss") | retuned


CLAIMS = [
    Claim(
        "I1",
        "Below 20 Hz, the error of linear interpolation is under −60 dB.",
        published={"error (dB)": -60},
        compute=lambda: {
            "error at 20 Hz (dB)": _error_db("linear", 20),
            "under −60 dB up to (Hz)": _reaches("linear", -60),
        },
        rule=lambda ours, theirs: holds(ours["error at 20 Hz (dB)"] < theirs["error (dB)"]),
        note="The closed form (π f τ)²/3 agrees with us. The statement fits a limit of about 10 Hz, so it "
        "may be a loose reading of a steep curve.",
    ),
    Claim(
        "I2",
        "Within 20–80 Hz, the error of linear interpolation rises above 1%.",
        compute=lambda: {"reaches 1% at (Hz)": _reaches("linear", -40)},
        rule=lambda ours, _: holds(BAND_BOTTOM <= ours["reaches 1% at (Hz)"] <= BAND_TOP),
    ),
    Claim(
        "I3",
        "A sinc that is simply cut off errs by 1–10%, and more points help little.",
        published={"from (%)": 1, "to (%)": 10},
        compute=lambda: _means("rectangular"),
        rule=lambda ours, theirs: holds(
            all(theirs["from (%)"] <= x <= theirs["to (%)"] for x in ours.values()) and _gains_little(ours)
        ),
        note=f"Means over 20–80 Hz. We call a gain little if twice the points give less than a factor of "
        f"{_WORTHWHILE}.",
    ),
    Claim(
        "I4",
        "A Hamming window keeps the error under 1% over a wide band, and more points help little.",
        published={"limit (%)": 1},
        compute=lambda: (
            _means("hamming") | {"worst in band (%)": max(band_error("hamming", n).max() for n in _LENGTHS)}
        ),
        rule=lambda ours, theirs: holds(
            ours["worst in band (%)"] < theirs["limit (%)"] and _gains_little(ours)
        ),
        note="The window is garbled in print; we use 0.54 + 0.46 cos(2πt/Nτ).",
    ),
    Claim(
        "I5",
        "Of the four curves, the Gauss window has the least error in the seismic band.",
        compute=lambda: _against_gauss(("linear", "rectangular", "hamming")),
        rule=lambda ours, _: holds(all(_gauss_wins(ours))),
        note="Means over 20–80 Hz, beside the best of the other three.",
    ),
    Claim(
        "I6",
        "The cosine, triangle and Hann windows are worse than the Gauss window.",
        compute=lambda: _against_gauss(("cosine", "triangle", "hann")),
        rule=lambda ours, _: holds(*_gauss_wins(ours)),
        note="The best of the three is shown. The paper gives no length for this test. Hann widens with N, "
        "while the Gauss window keeps its σ.",
    ),
    Claim(
        "I7",
        "With 8 points the best operator has ε₁ = 0 and ε₂ = 3: a cut-off of 250 Hz and σ = 56.6 Hz.",
        published={"ε₁": 0, "ε₂": 3},
        compute=_optimum,
        rule=lambda ours, theirs: holds(all(abs(ours[key] - theirs[key]) < 0.25 for key in theirs)),
        note="On a grid of step 0.5, which we assume. The definitions of ε₁ and ε₂ are inferred from the "
        "paper's numbers, but the place of the minimum is computed.",
    ),
    Claim(
        "I8",
        "That operator's mean distortion is about 0.17%.",
        published={"error (%)": 0.17},
        compute=lambda: {
            "white spectrum (%)": _mean("gauss", 8),
            "white plus Gaussian (%)": band_error("gauss", 8) @ _design.spectrum(0.5),
            "at 80 Hz alone (%)": band_error("gauss", 8)[-1],
        },
        rule=lambda ours, theirs: holds(
            close(ours["white spectrum (%)"], theirs["error (%)"], 0.25),
            close(ours["white plus Gaussian (%)"], theirs["error (%)"], 0.25),
        ),
        note="The operator is better than claimed. The published number matches the error at the top of "
        "the band, so it may be the worst value instead of the mean.",
    ),
    Claim(
        "I9",
        "In practical processing, that operator's error is under −50 dB.",
        published={"error (dB)": -50},
        compute=lambda: {
            "worst in band (dB)": float(in_db(band_error("gauss", 8).max() / 100)),
            "under −50 dB up to (Hz)": _reaches("gauss", -50),
        },
        rule=lambda ours, theirs: holds(ours["worst in band (dB)"] < theirs["error (dB)"]),
        note="At the paper's 2 ms sampling. At 4 ms, with σ halved, the upper frequency halves too.",
    ),
    Claim(
        "I10",
        "Operators longer than 8 points do not repay their cost.",
        compute=_longer,
        rule=lambda ours, _: holds(
            _gains_little(ours), ours["N = 8, retuned (%)"] < _WORTHWHILE * ours["N = 16, retuned (%)"]
        ),
        note=f"We ask twice the points for a factor of {_WORTHWHILE}. They fail if σ stays at 56.6 Hz, and "
        "pass easily if the operator is retuned. The paper admits that it did not find those minima.",
    ),
]
