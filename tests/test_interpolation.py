import numpy as np
import pytest
from scipy import signal

from seisfilt import interpolation
from seisfilt.spectra import decibels

DT = 0.002
BAND = np.linspace(20, 80, 121)
every_window = pytest.mark.parametrize("window", interpolation.WINDOWS)


def error_db(frequencies, window, **options):
    return decibels(interpolation.mean_error(frequencies, DT, n_points=8, window=window, **options))


@pytest.mark.parametrize(
    ("window", "expected"),
    [
        ("linear", [-45.59, -33.58, -26.60, -21.69]),
        ("rectangular", [-31.54, -32.57, -25.43, -29.52]),
        ("hamming", [-57.02, -60.85, -53.25, -56.13]),
        ("gauss", [-68.91, -70.98, -70.80, -55.28]),
    ],
)
def test_the_four_curves_exactly_and_by_trials(window, expected):
    frequencies = [20, 40, 60, 80]
    np.testing.assert_allclose(error_db(frequencies, window), expected, atol=0.006)
    trials = interpolation.monte_carlo_error(frequencies, DT, n_points=8, window=window)
    # 20,000 trials scatter by about 0.05 dB; this allows three times that.
    np.testing.assert_allclose(decibels(trials), expected, atol=0.15)


def test_trials_scatter_by_a_twentieth_of_a_decibel():
    trials = [interpolation.monte_carlo_error(40, DT, n_points=8, window="gauss", seed=s) for s in range(16)]
    assert np.sqrt(np.mean((decibels(trials) - error_db(40, "gauss")) ** 2)) == pytest.approx(0.05, abs=0.02)


def test_rivals_worst_errors():
    assert error_db(BAND, "kaiser", beta=8.55).max() == pytest.approx(-83.15, abs=0.05)
    assert error_db(BAND, "least squares", max_frequency=80).max() == pytest.approx(-95.45, abs=0.05)


def test_default_operator_is_as_good_as_documented():
    assert error_db(np.arange(126), "least squares").max() < decibels(0.0014)
    assert error_db(150, "least squares") == pytest.approx(decibels(0.004), abs=0.1)


def test_linear_error_has_closed_forms():
    x = np.pi * DT * np.array([1.0, 5.0])
    mean = interpolation.mean_error([1, 5], DT, n_points=8, window="linear")
    np.testing.assert_allclose(mean, x**2 / 3, rtol=1e-3)
    x = np.pi * DT * BAND
    variance = 1 - 2 * (np.sin(x) / x) ** 2 + (2 + np.cos(2 * x)) / 3
    deviation = interpolation.error_deviation(BAND, DT, n_points=8, window="linear")
    np.testing.assert_allclose(deviation**2, variance, rtol=1e-8)


@pytest.mark.parametrize(
    ("window", "scipy_window"),
    [
        ("rectangular", "boxcar"),
        ("hamming", "hamming"),
        ("hann", "hann"),
        ("triangle", "bartlett"),
        ("kaiser", ("kaiser", 8.55)),
        ("gauss", ("gaussian", 4 / (2 * np.pi * 56.6 * DT))),
        ("cosine", None),
    ],
)
def test_weights_are_phases_of_a_scipy_filter(window, scipy_window):
    if scipy_window:
        taps = 4 * signal.firwin(33, 1 / 4, window=scipy_window, scale=False)
    else:
        taps = np.sinc(np.arange(-16, 17) / 4) * np.sqrt(signal.windows.hann(33))
    ours = interpolation.weights([0.75, 0.5, 0.25, 0], DT, n_points=8, window=window)
    np.testing.assert_allclose(ours.T.ravel(), taps[1:], atol=1e-12)


def test_least_squares_matches_a_dense_fit():
    f = (np.arange(4000) + 0.5) * 120 / 4000
    waves = np.exp(2j * np.pi * np.outer(f, np.arange(-3, 5) - 0.3) * DT)
    dense = np.linalg.lstsq(np.vstack([waves.real, waves.imag]), np.repeat([1, 0], f.size))[0]
    ours = interpolation.weights(0.3, DT, n_points=8, window="least squares", max_frequency=120)
    np.testing.assert_allclose(ours, dense, atol=1e-6)


@pytest.mark.parametrize("n_points", [2, 16, 64])
@pytest.mark.parametrize("top", [1, 80, 250])
def test_least_squares_stays_tame_when_its_equations_are_singular(n_points, top):
    error = interpolation.sinusoid_error(
        np.arange(251), DT, [0.2, 0.5], n_points=n_points, window="least squares", max_frequency=top
    )
    assert np.abs(1 - error).max() < 1.3


@every_window
def test_mean_error_matches_a_plain_mean_and_depends_on_f_times_dt(window):
    fractions = (np.arange(2000) + 0.5) / 2000
    plain = np.abs(interpolation.sinusoid_error(BAND, DT, fractions, n_points=12, window=window)).mean(axis=0)
    ours = interpolation.mean_error(BAND / 2, 2 * DT, n_points=12, window=window)
    np.testing.assert_allclose(ours, plain, rtol=3e-3)


@pytest.mark.parametrize("function", ["mean_error", "error_deviation", "monte_carlo_error"])
def test_a_family_of_operators_equals_its_members(function):
    def error(frequencies, **options):
        return getattr(interpolation, function)(frequencies, DT, n_points=8, window="gauss", **options)

    family = error([30, 70], sigma=[40, 50, 60], cutoff=[[230], [250]])
    assert family.shape == (2, 3, 2)
    assert family[0, 2, 1] == pytest.approx(error(70, sigma=60, cutoff=230))


@every_window
def test_traces_err_as_the_theory_says(window):
    times = 1 + np.random.default_rng(0).uniform(0.1, 0.6, 20_000)
    trace = np.sin(2 * np.pi * 70 * (1 + DT * np.arange(400)))
    error = interpolation.interpolate(trace, DT, times, t0=1, window=window) - np.sin(2 * np.pi * 70 * times)
    predicted = interpolation.error_deviation(70, DT, n_points=8, window=window)
    assert np.sqrt(2) * error.std() == pytest.approx(predicted, rel=0.02)


@every_window
def test_samples_come_back_unchanged(window):
    data = np.random.default_rng(1).standard_normal((2, 3, 41))
    values = interpolation.interpolate(data, DT, DT * np.arange(41), window=window)
    np.testing.assert_allclose(values, data, atol=1e-12)


def test_linear_is_numpys_with_zeros_beyond_the_ends():
    trace, times = np.arange(1, 6), np.linspace(-0.05, 0.05, 333)
    expected = np.interp(times, DT * np.arange(-1, 6), np.pad(trace, 1))
    np.testing.assert_allclose(
        interpolation.interpolate(trace, DT, times, window="linear"), expected, atol=1e-12
    )


def test_the_table_of_weights_adds_less_than_minus_115_db():
    fractions = np.random.default_rng(2).random(500)
    exact = interpolation.weights(fractions, DT, n_points=8, window="least squares")
    tabulated = interpolation.interpolate(np.eye(8), DT, (3 + fractions) * DT).T
    assert decibels(np.abs(np.fft.rfft(tabulated - exact, 64)).max()) < -115


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"dt": 2}, "dt=2.*not ms"),
        ({"n_points": 7}, "n_points=7 is odd"),
        ({"n_points": 0}, "n_points=0"),
        ({"window": "hanning"}, "'hann'"),
        ({"sigma": -1}, "sigma=-1"),
        ({"cutoff": 900}, "cutoff=900"),
        ({"beta": 5}, "use window='kaiser'"),
        ({"window": "least squares", "max_frequency": 300}, "Nyquist"),
        ({"fractions": [0.5, 1.5]}, "fractions=1.5"),
        ({"fractions": np.nan}, "fractions holds nan"),
    ],
)
def test_mistakes_are_named(change, message):
    with pytest.raises(ValueError, match=message):
        interpolation.weights(**{"fractions": 0.5, "dt": DT, "n_points": 8, "window": "gauss"} | change)
