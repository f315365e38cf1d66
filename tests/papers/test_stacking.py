import numpy as np
import pytest

from seisfilt import papers

# S/N in dB at 0, 5, 8, 10, 12, 15 and 20 ms, and the ends of the range above 10 dB on a grid of 0.1 ms.
TABLE = {
    "dirac": ([-0.08, 4.33, 10.74, 16.79, 11.18, 4.57, 0.06], (7.8, 12.3)),
    "uniform": ([-0.08, 3.78, 9.13, 15.21, 13.62, 6.14, 1.01], (8.4, 13.1)),
    "triangular": ([-0.08, 4.05, 9.91, 16.29, 12.46, 5.35, 0.54], (8.1, 12.7)),
    "gaussian": ([-0.08, 4.14, 10.18, 16.54, 12.04, 5.09, 0.38], (8.0, 12.6)),
}
PLAIN = [-0.21, 0.94, 2.68, 4.14, 5.48, 6.14, 4.10]


def run(id, **changes):
    return papers.experiment(f"stacking/{id}").run(**changes)


@pytest.mark.parametrize(("number", "density"), list(enumerate(TABLE, 3)))
def test_table(number, density):
    result, (snr, ends) = run(f"fig{number}"), TABLE[density]
    delays, curves = result["actual delay (ms)"], result["S/N (dB)"]
    for name, expected in ((density, snr), ("plain stack", PLAIN)):
        np.testing.assert_allclose(
            np.interp([0, 5, 8, 10, 12, 15, 20], delays, curves[name]), expected, atol=0.02
        )
    np.testing.assert_allclose(delays[curves[density] > 10][[0, -1]], ends)
    np.testing.assert_allclose([result["tolerance (ms)"][density][x] for x in ("from", "to")], ends, atol=0.1)
    assert curves["plain stack"].max() < 10


def test_claims_and_check_values():
    claims = papers.claims("stacking")
    assert {id: x.verdict for id, x in claims.items()} == {
        f"S{n}": "depends" if n in (4, 7) else "reproduced" for n in range(1, 8)
    }
    assert list(claims["S2"].computed.values())[::3] == pytest.approx([1.6, 0.3], abs=0.03)
    assert list(claims["S5"].computed.values())[:4] == pytest.approx(
        [0.0232, 0.1738, 0.1075, 0.0817], abs=2e-4
    )


@pytest.mark.parametrize(
    ("id", "changes"),
    [
        *(
            ("fig1", {"actual": x, "density": d})
            for x in (0, 0.0075, 0.01, 0.02)
            for d in ("uniform", "gaussian")
        ),
        ("ghost", {}),
        ("ghost", {"ghost_frequency": 0.7, "n_channels": 5}),
        ("multiples", {}),
        ("velocity", {}),
    ],
)
def test_traces_agree_with_spectra_within_half_a_decibel(id, changes):
    result = run(id, **changes)
    for name, predicted in result["predicted S/N (dB)"].items():
        assert result["measured S/N (dB)"][name] == pytest.approx(predicted, abs=0.5)


@pytest.mark.parametrize("id", ["ghost", "multiples", "velocity"])
def test_each_use_beats_the_plain_stack(id):
    snr = run(id)["measured S/N (dB)"]
    assert snr["optimum"] > snr["plain stack"] + 5
