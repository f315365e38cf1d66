import numpy as np
import pytest
from support import relative_error

from seisfilt import radon, synthetics, wavelets

DT, RICKER = 0.004, wavelets.ricker(25, 0.004)
RNG = np.random.default_rng(0)
MESSY = np.r_[RNG.uniform(-400, 600, 46), 100, 100]
SLOPES = np.linspace(-4e-4, 4e-4, 81)
LONG = 100 + 25.0 * np.arange(96)
GEOMETRIES = {
    "regular": (12.5 * np.arange(48), SLOPES, "linear"),
    "irregular, negative, unsorted, repeated": (MESSY, SLOPES, "linear"),
    "uneven slopes": (MESSY, RNG.permutation(SLOPES + RNG.uniform(-2e-6, 2e-6, 81)), "linear"),
    "far from zero": (1000 + 12.5 * np.arange(48), np.linspace(-1e-4, 4e-4, 61), "linear"),
    "parabolic": (LONG, np.linspace(-0.05, 0.3, 71) / LONG[-1] ** 2, "parabolic"),
}
every_geometry = pytest.mark.parametrize(("x", "p", "kind"), GEOMETRIES.values(), ids=GEOMETRIES)


def events(x, p, kind):
    g = x if kind == "linear" else x**2
    return synthetics.events(
        np.array([[0.3], [0.5], [0.7]]) + np.outer(np.quantile(p, [0.83, 0.5, 0.17]), g),
        [1, -0.8, 0.7],
        RICKER,
        301,
    )


@every_geometry
@pytest.mark.filterwarnings("ignore::seisfilt.radon.AliasingWarning")
def test_dot_test(x, p, kind):
    data, panel = RNG.standard_normal((x.size, 120)), RNG.standard_normal((p.size, 120))
    forward = np.vdot(radon.inverse(panel, DT, x, p, kind=kind), data)
    assert forward == pytest.approx(np.vdot(panel, radon.slant_stack(data, DT, x, p, kind=kind)), rel=1e-10)


@every_geometry
def test_a_point_spreads_along_its_true_curve(x, p, kind):
    panel = np.zeros((p.size, 150))
    panel[-3] = synthetics.events([0.3], 1, RICKER, 150)
    u = np.pi * 25 * (DT * np.arange(150) - 0.3 - p[-3] * x[:, None] ** (1 + (kind == "parabolic")))
    np.testing.assert_allclose(
        radon.inverse(panel, DT, x, p, kind=kind), (1 - 2 * u**2) * np.exp(-(u**2)), atol=1e-5
    )


@every_geometry
def test_round_trip_is_within_one_percent(x, p, kind):
    data = events(x, p, kind)
    assert (
        relative_error(radon.inverse(radon.transform(data, DT, x, p, kind=kind), DT, x, p, kind=kind), data)
        < 0.01
    )


def test_sparse_panel_is_sharper_and_still_fits():
    data = events(MESSY, SLOPES, "linear")
    plain, sharp = (radon.transform(data, DT, MESSY, SLOPES, sparse_passes=n) for n in (0, 3))
    energies = [np.sort(np.sum(x**2, axis=1))[::-1] for x in (plain, sharp)]
    assert energies[0][:6].sum() / energies[0].sum() < 0.8 < energies[1][:6].sum() / energies[1].sum()
    assert relative_error(radon.inverse(sharp, DT, MESSY, SLOPES), data) < 0.01


@pytest.mark.parametrize(
    ("p", "cure"), [(SLOPES[::8], "more slopes"), (np.linspace(-2e-3, 2e-3, 400), "narrow")]
)
def test_aliasing_warns(p, cure):
    x = 12.5 * np.arange(48)
    with pytest.warns(radon.AliasingWarning, match=cure):
        radon.slant_stack(events(x, SLOPES, "linear"), DT, x, p)


@pytest.mark.parametrize("p", [np.linspace(0, 1e-3, 6), np.linspace(0, 4e-3, 401)])
def test_two_slopes_look_alike_at_the_aliasing_frequency(p):
    x = 10.0 * np.arange(50)

    def likeness(f):
        return np.abs(np.exp(2j * np.pi * f * np.outer(p[1:] - p[0], x)).mean(axis=1))

    f = radon.aliasing_frequency(x, p)
    # Either the nearest slope has just lost all likeness, or the farthest has regained it.
    assert likeness(f)[0] < 0.03 or likeness(f)[-1] > 0.999
    assert likeness(f / 2)[0] > 0.5 > likeness(f / 2)[-1]
    assert radon.aliasing_frequency([5], p) == np.inf


@pytest.mark.parametrize("x", [LONG, 100 + 40.0 * np.arange(48)])
@pytest.mark.parametrize("sparse_passes", [0, 2])
def test_demultiple(x, sparse_passes):
    u, p = (x / x[-1]) ** 2, np.linspace(-0.04, 0.24, 57) / x[-1] ** 2
    primaries = synthetics.events([t + 0 * u for t in (0.3, 0.6, 0.9)], [1, -0.8, 0.7], RICKER, 300)
    multiples = synthetics.events(
        [0.45 + 0.08 * u, 0.6 + 0.12 * u, 0.85 + 0.16 * u], [0.8, 0.7, -0.7], RICKER, 300
    )
    output = radon.demultiple(
        primaries + multiples, DT, x, p, cut=0.04 / x[-1] ** 2, sparse_passes=sparse_passes
    )
    assert 20 * np.log10(np.linalg.norm(output - primaries) / np.linalg.norm(multiples)) < -15
    assert abs(20 * np.log10(np.vdot(output, primaries) / np.vdot(primaries, primaries))) < 1


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"p": 1e3 * SLOPES}, "not ms/m"),
        ({"kind": "parabolic"}, "s/m²"),
        ({"offsets": MESSY[1:]}, "one per trace"),
        ({"kind": "hyperbolic"}, "'linear'"),
    ],
)
def test_mistakes(changes, message):
    with pytest.raises(ValueError, match=message):
        radon.transform(np.ones((48, 100)), DT, **{"offsets": MESSY, "p": SLOPES} | changes)
