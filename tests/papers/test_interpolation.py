import numpy as np
import pytest
from pytest import approx

from seisfilt import papers


def run(id, **changes):
    return papers.experiment(f"interpolation/{id}").run(**changes)


def test_verdicts():
    verdicts = {id: finding.verdict for id, finding in papers.claims("interpolation").items()}
    exceptions = {"I1": "differs", "I6": "depends", "I8": "differs", "I10": "depends"}
    assert verdicts == {f"I{n}": "reproduced" for n in range(1, 11)} | exceptions


@pytest.mark.parametrize(
    ("id", "expected", "tolerance"),
    [
        ("I1", [-45.6, 8.7], 0.05),
        ("I2", [27.6], 0.05),
        ("I3", [3.4, 2.2, 1.7], 0.05),
        ("I4", [0.144, 0.137, 0.122, 0.226], 5e-4),
        ("I5", [0.047, 0.144, 0.045, 0.137, 0.045, 0.122], 5e-4),
        ("I6", [0.047, 0.159, 0.045, 0.0445, 0.045, 0.018], 5e-4),
        ("I7", [0, 3, 245.6, 55.7, 0.039], 0.1),
        ("I8", [0.047, 0.0375, 0.172], 5e-4),
        ("I9", [-55.3, 89.4], 0.05),
        ("I10", [0.0469, 0.0450, 0.0450, 0.0393, 0.0057, 0.0005], 5e-5),
    ],
)
def test_numbers_behind_the_claims(id, expected, tolerance):
    assert list(papers.claims("interpolation", id)[id].computed.values()) == approx(expected, abs=tolerance)


def test_figures_1_to_3():
    results = [run(f"fig{n}") for n in (1, 2, 3)]
    assert [r["band mean (%)"]["rectangular"] for r in results] == approx([3.4, 2.2, 1.7], abs=0.05)
    at_80_hz = [curve[results[0]["frequency (Hz)"] == 80].item() for curve in results[0]["H (dB)"].values()]
    assert at_80_hz == approx([-21.69, -29.52, -56.13, -55.28], abs=0.006)
    t, shapes = results[0]["time (samples)"], results[0]["operator"]
    np.testing.assert_allclose(shapes["rectangular"], np.sinc(t) * (np.abs(t) <= 4), atol=1e-12)


def test_the_inferred_epsilons_give_the_papers_operator():
    result = run("fig4", epsilon1=0)
    assert (result["cut-off (Hz)"], result["σ (Hz)"]) == approx((250, 56.6), abs=0.1)


def test_a_long_operator_has_the_endless_transfer_function():
    result = run("fig4", n_points=16)
    transfer = result["transfer"]
    np.testing.assert_allclose(transfer["N points"], transfer["endless"], atol=1e-5)
    gain = np.interp(result["cut-off (Hz)"], transfer["frequency (Hz)"], transfer["N points"])
    assert gain == approx(0.5, abs=1e-4)


@pytest.mark.parametrize(("id", "epsilon2"), [("fig5", 3.0), ("fig6", 2.9), ("fig7", 3.5), ("fig8", 4.1)])
def test_the_star_is_the_lowest_point_of_the_map(id, epsilon2):
    result = run(id)
    assert result["least distortion (%)"] <= 10 ** result["map"]["log₁₀ distortion (%)"].min()
    assert result["best (ε₁, ε₂)"] == approx([0.06, epsilon2], abs=0.05)


def test_both_rivals_beat_gauss():
    means = run("windows")["band mean (%)"]
    assert sorted(means, key=means.get)[:3] == ["least squares", "kaiser", "gauss"]


def test_more_trials_close_the_gap():
    assert (
        run("monte-carlo", n_draws=20_000)["largest gap (dB)"] < 0.15 < run("monte-carlo")["largest gap (dB)"]
    )


@pytest.mark.parametrize("window", ["linear", "hamming", "gauss"])
def test_measurements_agree_with_predictions(window):
    result = run("deviation", window=window)
    assert result["measured deviation (%)"] == approx(result["predicted deviation (%)"], rel=0.02)
    excess = result["deviation (dB)"] - result["mean (dB)"]
    assert 0 < excess.min() < np.median(excess) < 1.2
    for dt in (0.002, 0.004):
        # The prediction is for a white reflectivity, which one short trace is only roughly.
        results = [run("model-trace", window=window, dt=dt, seed=seed) for seed in range(8)]
        measured = np.mean([result["measured energy (dB)"] for result in results])
        assert measured == approx(results[0]["predicted energy (dB)"], abs=0.5)


def test_a_mute_and_a_good_operator_improve_the_stack():
    def misfit(**changes):
        result = run("nmo", **changes)
        return np.linalg.norm(result["stack"] - result["true stack"])

    assert misfit(max_stretch=0.1, window="least squares") < misfit(max_stretch=0.1) < misfit(max_stretch=2)
    assert run("nmo", window="least squares")["error energy (dB)"] < run("nmo")["error energy (dB)"] - 30


def test_stacking_leaves_the_linear_error():
    linear, rival = run("stack").values()
    for result in (linear, rival):
        predicted = np.interp(result["measured"]["frequency (Hz)"], *result["predicted"].values())
        np.testing.assert_allclose(result["measured"]["gain (%)"], predicted, atol=1.5)
    f, gain = linear["predicted"].values()
    np.testing.assert_allclose(gain, 100 * np.sinc(f * 0.004) ** 2, atol=0.05)
    assert 0 < linear["error energy (dB)"][0] - linear["error energy (dB)"][-1] < 1.5
    assert (linear["peak lost (%)"], rival["peak lost (%)"]) == approx((11.4, 0.36), abs=0.05)


def test_outcomes_that_the_notebooks_ask_readers_to_predict():
    def gauss(**changes):
        return run("fig1", **changes)["Gauss band mean (%)"]

    assert gauss(sigma=40, n_points=16) < gauss() / 50 < gauss(sigma=40) / 250
    assert gauss(dt=0.004, sigma=28.4) > 10 * gauss()
    wide = run("windows", top=150)["band mean (%)"]
    assert wide["least squares"] < wide["hamming"] < wide["kaiser"] < wide["gauss"]
    assert run("fig5", top=120)["best (ε₁, ε₂)"][1] < 2.6
    fine, coarse = (run("model-trace", dt=dt)["measured energy (dB)"] for dt in (0.002, 0.004))
    assert coarse - fine == approx(12, abs=0.5)
    assert run("model-trace", dt=0.004, frequency=60, window="least squares")["measured energy (dB)"] > -20
    assert run("stack", dt=0.002)["linear"]["peak lost (%)"] == approx(11.4 / 4, abs=0.15)
