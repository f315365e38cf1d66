"""Claims S1 to S7."""

import numpy as np

from seisfilt import stacking
from seisfilt.papers import _common
from seisfilt.papers._common import Numbers
from seisfilt.papers.stacking._curves import COMPARED
from seisfilt.papers.stacking._model import LABELS, Model
from seisfilt.papers.stacking._traces import parabola
from seisfilt.study import Claim, Verdict, holds

STATISTICAL = stacking.DENSITIES[1:]


def _at(actual: float, names: tuple[str, ...]) -> dict[str, float]:
    return {
        f"{LABELS[name]} at {1e3 * actual:g} ms (dB)": float(Model().curve(name, actual)) for name in names
    }


def _losses() -> Numbers:
    models = {"4 ms": Model(), "2 ms": Model(noise_spread=0.002)}
    return {
        f"{LABELS[name]}, ΔTᴺ = {spread} (dB)": float(model.curve("dirac", 0.01) - model.curve(name, 0.01))
        for spread, model in models.items()
        for name in STATISTICAL
    }


def _uniform_loses_most(ours: Numbers, _: Numbers) -> Verdict:
    return holds(*(row.argmax() == 0 for row in np.reshape(list(ours.values()), (2, 3))))


def _widths() -> Numbers:
    spans = COMPARED.run()["tolerance (ms)"]
    return {f"{LABELS[name]}, above 10 dB (ms)": spans[name]["width"] for name in ("uniform", "dirac")}


def _matching() -> Numbers:
    errors = Model().errors()
    return {
        **{
            f"error, {LABELS[name]}": x for name, x in zip(stacking.DENSITIES, errors.diagonal(), strict=True)
        },
        "densities best served by their own design": np.sum(errors.argmin(axis=0) == range(4)),
    }


def _limit() -> Numbers:
    def distance(spread: float) -> float:
        model = Model(noise_spread=spread, signal_spread=spread)
        return max(np.abs(model.filters(name) - model.filters("dirac")).max() for name in STATISTICAL)

    return {f"largest difference, ΔT = {1e3 * x:g} ms": distance(x) for x in (1e-3, 1e-4, 1e-5)}


def _folds() -> Numbers:
    model, rng = Model(), np.random.default_rng(0)

    def snr(density: str, fold: int, far: float) -> float:
        """With the noise's power averaged over the timing errors that the design expects."""
        delays = parabola(fold, far)
        actual = delays + rng.normal(0, model.noise_spread / 3, (200, fold))
        return float(-10 * np.log10(np.mean(10 ** (-model.snr(model.filters(density, delays), actual) / 10))))

    return {
        f"{1e3 * far:g} ms moveout (dB)": snr("gaussian", 3, far) - snr("plain stack", 12, far)
        for far in (0.03, 0.08, 0.16)
    }


CLAIMS = [
    Claim(
        "S1",
        "At the design delay the deterministic model is best, and every model beats the plain stack.",
        compute=lambda: _at(0.01, (*stacking.DENSITIES, "plain stack")),
        rule=lambda ours, _: holds(np.argmax(x := list(ours.values())) == 0 and np.argmin(x) == 4),
    ),
    Claim(
        "S2",
        "The uniform density loses most at the design delay.",
        compute=_losses,
        rule=_uniform_loses_most,
        note=(
            "Losses against the deterministic model. Their size rests on ΔTᴺ, which the paper does not give."
        ),
    ),
    Claim(
        "S3",
        "The uniform density's curve is not appreciably wider.",
        compute=_widths,
        rule=lambda ours, _: holds((x := list(ours.values()))[0] < 1.1 * x[1]),
        note="We take “appreciably” as 10% or more.",
    ),
    Claim(
        "S4",
        "The triangular and Gaussian densities do better than the uniform one.",
        compute=lambda: _at(0.01, STATISTICAL) | _at(0.012, STATISTICAL),
        rule=lambda ours, _: holds(*(row.argmin() == 0 for row in np.reshape(list(ours.values()), (2, 3)))),
        note="True at the design delay. If the ghost comes 2 ms late, the uniform design leads.",
    ),
    Claim(
        "S5",
        "On average, the best filter is the one designed for the true density.",
        compute=_matching,
        rule=lambda ours, _: holds(
            ours["densities best served by their own design"] == len(stacking.DENSITIES)
        ),
        note="Mean-square errors, over the signal's power. The paper argues this without computing it.",
    ),
    Claim(
        "S6",
        "The deterministic model is the statistical one in the limit ΔT → 0.",
        compute=_limit,
        rule=lambda ours, _: holds((x := list(ours.values()))[0] > x[1] > x[2] and x[2] < 1e-3),
    ),
    Claim(
        "S7",
        "With optimum filters, 3-fold cover does the work of 9- to 12-fold.",
        published={"fold of the plain stack, up to": 12},
        compute=_folds,
        rule=_common.every(lambda gain: gain >= 0),
        note=(
            "S/N of an optimum 3-fold stack less that of a plain 12-fold one, for a multiple. The paper "
            "gives no geometry, so ours is assumed. Part of the gain is the filters' rejection of noise "
            "outside the signal's band."
        ),
    ),
]
