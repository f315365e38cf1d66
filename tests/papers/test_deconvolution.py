import numpy as np
import pytest
from panels import drive
from support import shared_data

from seisfilt import io, papers
from seisfilt.papers.deconvolution import on_record


def run(id, **changes):
    return papers.experiment(f"deconvolution/{id}").run(**changes)


def test_claims_and_check_values():
    claims = papers.claims("deconvolution")
    assert {id: x.verdict for id, x in claims.items()} == {f"D{n}": "reproduced" for n in range(1, 7)}
    assert claims["D2"].computed["power of n"] == pytest.approx(-0.5, abs=0.05)
    assert claims["D4"].computed["largest change in the head"] < 1e-12
    assert claims["D4"].computed["largest sample in the tail"] < 4e-4


def test_the_flow_gains_resolution_and_a_long_operator_loses_it():
    fits = [
        run("fig3", **x)["correlation with the reflectivity"] for x in ({}, {"gap": 0.004}, {"length": 0.24})
    ]
    assert fits[1]["with"] > fits[0]["with"] > fits[0]["without"] + 0.2
    assert fits[2]["with"] < fits[0]["with"]


@pytest.mark.parametrize(
    "broken", [{"phase": "mixed"}, {"phase": "zero"}, {"colour": 0.8}, {"window": 0.16}, {"noise": 0.3}]
)
def test_each_broken_assumption_costs(broken):
    assert (
        run("limits", **broken)["correlation with the reflectivity"]
        < 0.95
        < run("limits")["correlation with the reflectivity"]
    )


def test_three_ways():
    assert min(run("three-ways", phase="minimum")["correlation"].values()) > 0.95
    mixed = run("three-ways")["correlation"]
    assert mixed["homomorphic"] > 0.99 and max(mixed["spiking"], mixed["frequency domain"]) < 0.8


def test_panel_on_a_real_record():
    record = io.read(shared_data("field/viking_small.segy"))
    panel = on_record(record).panel()
    assert panel.result["autocorrelation under the operator (dB)"] == pytest.approx(-10.7, abs=0.3)
    drive(panel)
    assert eval(panel.python).axes[0].lines[2].get_ydata() == pytest.approx(
        panel.result["spectrum (dB)"]["predictive"]
    )


@pytest.mark.parametrize(("dt", "n_samples"), [(0.00025, 8000), (0.003, 33), (0.05, 100)])
def test_panel_fits_any_record(dt, n_samples):
    data = 1e-9 * np.random.default_rng(0).standard_normal((3, n_samples)) * [[1], [0], [1]]
    drive(on_record(io.Gather(data, dt)).panel())
