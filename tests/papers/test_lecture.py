import re

import numpy as np
import pytest
from scipy import stats
from support import relative_error

from seisfilt import papers


def run(id, **changes):
    return papers.experiment(f"lecture/{id}").run(**changes)


def test_claims_and_check_values():
    claims = papers.claims("lecture")
    expected = (
        {f"L{n}": "reproduced" for n in range(1, 12)}
        | {"L4": "differs"}
        | dict.fromkeys(("L2", "L9", "L11"), "depends")
    )
    assert {id: x.verdict for id, x in claims.items()} == expected
    assert list(claims["L2"].computed.values()) == pytest.approx(100 * stats.norm.cdf([1, -1]), abs=0.3)
    fitted, hilbert, scaled = claims["L9"].computed.values()
    assert (round(fitted, 1), round(hilbert), round(scaled)) == (0.2, 10, 39)
    # The prediction error is the wavelet's energy within the gap.
    t = 0.004 * np.arange(60)
    energy = np.cumsum((np.exp(-t / 0.03) * np.sin(2 * np.pi * 30 * (t + 0.004))) ** 2)
    assert list(claims["L4"].computed.values())[:2] == pytest.approx(energy[[0, 7]] / energy[-1], abs=1e-3)


@pytest.mark.parametrize(
    "id",
    [
        "dereverberation",
        "deghosting",
        "multichannel-scheme",
        "fk-gather",
        "fan-response",
        "fan-operator",
        "fan-section",
        "radon-demultiple",
        "tau-p-mute",
    ],
)
def test_signal_stays_and_noise_goes(id):
    result = run(id)
    assert abs(result["signal (dB)"]) < 1
    assert result["noise (dB)"] < (-14 if id == "dereverberation" else -15)


def test_time_and_frequency_filters_agree_only_when_long_enough():
    assert (
        run("shaping")["difference of the two filters (dB)"]
        < -80
        < run("shaping", n_taps=10)["difference of the two filters (dB)"]
    )


def test_the_noise_term_notches_hum():
    result = run("two-pulses", noise=0.3, colour="50 Hz hum")
    assert result["frequency (Hz)"][result["spectrum (dB)"]["product"].argmin()] == pytest.approx(50, abs=1)


@pytest.mark.parametrize("seed", range(3))
def test_surface_consistent_beats_trace_by_trace(seed):
    result = run("surface-terms", seed=seed)
    assert result["mean scatter (%)"]["surface consistent"] < result["mean scatter (%)"]["trace by trace"]
    fits = result["correlation with the truth"]
    assert fits["surface consistent"] > fits["trace by trace"]


def test_aliased_ground_roll_leaks_and_the_two_fans_agree():
    assert run("fk-gather", dx=24.0)["noise (dB)"] > run("fk-gather")["noise (dB)"] + 15
    assert (
        relative_error(
            run("fan-section", method="fan in t-x")["section"]["after"],
            run("fan-section")["section"]["after"],
        )
        < 0.2
    )


def test_each_transform_is_sharper_than_the_one_before():
    results = [run("radon-principle", method=x) for x in ("slant stack", "least squares", "sparse")]
    focus, noise = ([x[key] for x in results] for key in ("energy in the strongest slope (%)", "noise (dB)"))
    assert focus == sorted(focus)
    assert noise == sorted(noise, reverse=True)


@pytest.mark.parametrize("experiment", papers.source("lecture").experiments, ids=lambda x: x.id)
def test_every_experiment_prints_what_it_kept(experiment):
    texts = " ".join(text.get_text() for ax in experiment.figure().axes for text in ax.texts)
    assert re.search(r"signal [+-][\d.]+ dB\n(noise|error) ", texts)


@pytest.mark.parametrize("dx", [16, 24])
def test_the_aliased_noise_that_leaks_is_what_wraps_into_the_fan(dx):
    f = np.linspace(0.1, 125, 5000)
    power = (f**2 * np.exp(-((f / 30) ** 2))) ** 2
    k = (f / 1000 + 0.5 / dx) % (1 / dx) - 0.5 / dx
    leak = 10 * np.log10(power[np.abs(k) < f / 2000].sum() / power.sum())
    assert run("aliasing", dx=dx)["noise (dB)"] == pytest.approx(leak, abs=0.7)
