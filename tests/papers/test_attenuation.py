import numpy as np
import pytest
from support import shared_data

from seisfilt import papers
from seisfilt.io import wells
from seisfilt.papers.attenuation import on_well


def run(id, **changes):
    return papers.experiment(f"attenuation/{id}").run(**changes)


def test_claims_and_check_values():
    claims = papers.claims("attenuation")
    expected = {f"Q{n}": "reproduced" for n in range(1, 14)} | {"Q4": "depends", "Q5": "differs"}
    assert {id: x.verdict for id, x in claims.items()} == expected
    assert claims["Q1"].computed["Q"] == pytest.approx(136.59, abs=0.005)
    assert list(claims["Q5"].computed.values()) == pytest.approx([0.058, 0.333], abs=0.001)
    first, seventh = claims["Q13"].computed.values()
    assert round(first) == 13 and seventh < 0.1


def test_table_to_the_last_digit():
    for values, b in zip(run("fig8-12")["inverse"].values(), (0.5, 0.25, 0.1), strict=True):
        np.testing.assert_allclose(values, (-b) ** np.abs(np.arange(-4, 5)), rtol=1e-14)
    np.testing.assert_allclose(
        run("fig8-13", pulse="(b, 1, b)")["output"]["region 1"][4:7], [0.125, 0.5, 0.125]
    )


def test_ramps_and_triangles():
    assert max(run("fig8-19")["error"].values()) < 3e-5
    assert [round(x, 2) for x in run("fig8-18")["error"].values()] == [0.09, 0.09, 0.13]
    assert max(run("fig8-20")["error"].values()) < 1e-6


def test_unit_pulses_return():
    result = run("fig8-8")
    np.testing.assert_allclose(
        result["trace"]["damped"][25::25], [0.869, 0.760, 0.669, 0.594, 0.529], atol=6e-4
    )
    np.testing.assert_allclose(result["trace"]["inverse Q"][25::25], 1, atol=5e-4)
    assert round(result["error (%)"]["inverse Q"], 1) == 0.4
    damped = run("fig8-10")
    np.testing.assert_allclose(
        damped["damped pulses"][25::25], damped["peak without dispersion"][25::25], atol=1e-3
    )


def test_one_filter_and_a_gain_level_the_peaks():
    np.testing.assert_allclose(run("fig8-21")["trace"]["with the gain"][5::10], 1, atol=0.12)


def test_under_correction_over_correction_and_blow_up():
    def last_peak(**changes):
        return np.abs(run("wrong-q", **changes)["trace"]["inverse Q"][300:]).max()

    assert last_peak(assumed_q=120) < 0.5 * last_peak() < 0.25 * last_peak(assumed_q=40)
    assert run("wrong-q", noise=0.1, gain_limit=80)["error (%)"] > 1000 > 20 * run("wrong-q")["error (%)"]


def test_agc_loses_true_amplitudes():
    ratios = run("agc")["weak over strong reflection"]
    assert ratios["AGC"] > 0.8 and ratios["inverse Q"] == pytest.approx(ratios["truth"], rel=0.02)


def test_the_notebooks_recipe_for_divergence_diverges():
    assert run("fig8-9", q=30, q_error=-0.6)["warning"].startswith("Diverged")
    assert run("fig8-9", q=30, q_error=-0.6, gain_limit=4)["warning"] == "none"


def test_panel_on_the_real_well():
    panel = on_well(wells.read(shared_data("field/F03-2_logs.las"), top=336)).panel()
    assert panel.result["worst error (%)"] < 1
    panel.set(n_passes=15, dispersion=True)
    assert panel.result["worst error (%)"] < 0.01
