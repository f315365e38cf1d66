import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, stats

from seisfilt import stacking

DT = 0.002
FREQUENCIES = np.fft.rfftfreq(500, DT)
POWER = (FREQUENCIES / 30) ** 4 * np.exp(-2 * (FREQUENCIES / 30) ** 2)
CHANNELS = {"signal_power": POWER, "random_power": 0.002, "noise_delays": [0, 0.01]}
MODEL = {**CHANNELS, "density": "uniform", "signal_spread": 0.002, "noise_spread": 0.004}

# Each density as the library takes it, and as a SciPy distribution of half-width 1.
DISTRIBUTIONS = {
    "uniform": ("uniform", stats.uniform(-1, 2)),
    "triangular": ("triangular", stats.triang(0.5, -1, 2)),
    "gaussian": ("gaussian", stats.norm(0, 1 / 3)),
    "ramp": (lambda u: 1 + u, stats.triang(1, -1, 2)),
    "histogram": ([5, 1, 2], stats.rv_histogram(([5, 1, 2], np.linspace(-1, 1, 4)), density=False)),
}


def design(frequencies=FREQUENCIES, **changes):
    return stacking.optimum_filters(frequencies, **MODEL | changes)


@pytest.mark.parametrize(("density", "distribution"), DISTRIBUTIONS.values(), ids=DISTRIBUTIONS)
def test_characteristic_function_is_the_transform_of_the_density(density, distribution):
    frequencies, u = np.array([-40, 0, 30, 200]), np.linspace(-2, 2, 60_001)
    integrand = distribution.pdf(u) * np.exp(-2j * np.pi * frequencies[:, None] * 0.004 * u)
    found = stacking.characteristic_function(frequencies, density, 0.004)
    assert_allclose(found, integrate.trapezoid(integrand, u), atol=1e-4)


@pytest.mark.parametrize("shared", [False, True])
@pytest.mark.parametrize(("density", "distribution"), DISTRIBUTIONS.values(), ids=DISTRIBUTIONS)
def test_agrees_with_least_squares_over_random_channels(density, distribution, shared):
    """Three channels and two noise events are drawn many times; no cross-spectrum is ever written down."""
    rng, n_draws, frequency = np.random.default_rng(0), 40_000, 35.0
    model = {
        "signal_power": 2.0,
        "noise_power": 0.7,
        "random_power": 0.1,
        "noise_delays": np.array([[0, 0.007, 0.018], [0.003, -0.004, 0.001]]),
        "density": density,
        "signal_spread": np.array([-0.003 if shared else 0.003, 0.001, 0.005]),
        "noise_spread": np.array([0.002, 0.006, 0.004]),
        "shared_errors": shared,
    }

    def amplitudes(power, n_columns=1):
        return np.sqrt(power) * np.exp(2j * np.pi * rng.random((n_draws, n_columns)))

    def arrivals(delays, spread):
        errors = spread * distribution.rvs(size=(n_draws, 1 if shared else 3), random_state=rng)
        return np.exp(-2j * np.pi * frequency * (delays + errors))

    signal = amplitudes(2.0)
    channels = signal * arrivals(0, model["signal_spread"]) + amplitudes(0.1, 3)
    channels += sum(amplitudes(0.7) * arrivals(row, model["noise_spread"]) for row in model["noise_delays"])
    fitted, misfit = np.linalg.lstsq(channels, signal)[:2]

    filters = stacking.optimum_filters([frequency], **model)
    assert_allclose(filters, fitted, atol=0.015)
    error = stacking.mean_square_error([frequency], filters, **model)
    assert error == pytest.approx(misfit[0] / n_draws / 2.0, rel=0.02)


def test_two_exact_channels_have_a_closed_form():
    noise_power = 0.5 * np.roll(POWER, -4)
    shift = np.exp(-2j * np.pi * FREQUENCIES * 0.01)
    diagonal, cross = POWER + noise_power + 0.002, POWER + noise_power * shift
    first = POWER * (diagonal - cross) / (diagonal**2 - abs(cross) ** 2)
    assert_allclose(design(density="dirac", noise_power=noise_power), [first, first.conj()], atol=1e-12)


def test_no_spread_is_the_deterministic_model():
    for density in stacking.DENSITIES:
        assert_allclose(design(density=density, signal_spread=0, noise_spread=0), design(density="dirac"))


def test_one_number_stands_for_every_frequency_or_channel():
    each = design(signal_power=np.ones(251), random_power=np.full(251, 0.002), signal_spread=[0.002, 0.002])
    assert_allclose(design(signal_power=1), each)


def test_one_channel_gets_the_wiener_filter():
    assert_allclose(design(noise_delays=[0], density="dirac"), [POWER / (2 * POWER + 0.002)])


@pytest.mark.parametrize("random_power", [0, 0.002])
def test_equal_delays_give_a_scaled_plain_stack(random_power):
    filters = design(density="dirac", signal_power=1, random_power=random_power, noise_delays=[0.01] * 3)
    assert_allclose(filters, 1 / (6 + random_power), atol=1e-5)


def test_without_random_noise_the_ghost_goes_wherever_it_can():
    filters = design(density="dirac", random_power=0)
    signal, ghost = stacking.response(FREQUENCIES, filters, [[0, 0], [0, 0.01]])
    alike = FREQUENCIES % 100 == 0
    assert_allclose(signal[~alike], 1, atol=1e-6)
    assert_allclose(ghost[~alike], 0, atol=1e-6)
    assert_allclose(filters[:, alike], [[0, 0.25, 0.25]] * 2, atol=1e-5)


@pytest.mark.parametrize("scale", [1e-40, 1e40])
def test_only_ratios_of_powers_matter(scale):
    scaled = {"signal_power": scale * POWER, "random_power": scale * 0.002}
    assert_allclose(design(**scaled), design(), atol=1e-12)
    expected = stacking.signal_to_noise(FREQUENCIES, design(), **CHANNELS)
    assert_allclose(stacking.signal_to_noise(FREQUENCIES, scale * design(), **CHANNELS | scaled), expected)


def test_signal_to_noise_is_a_ratio_of_energies_in_time():
    weights = stacking.weight_functions(FREQUENCIES, design(), DT)
    wavelet = np.roll(np.fft.irfft(np.sqrt(POWER)), 250)
    signal, ghost = (stacking.stack([wavelet, np.roll(wavelet, shift)], weights) for shift in (1, 6))
    expected = 10 * np.log10(signal @ signal / (ghost @ ghost + 0.002 * np.sum(weights**2)))
    actual = CHANNELS | {"signal_delays": [0, DT], "noise_delays": [0, 6 * DT]}
    assert stacking.signal_to_noise(FREQUENCIES, design(), **actual) == pytest.approx(expected, abs=1e-4)


def test_signal_to_noise_averages_the_powers_over_timing_errors():
    errors = np.linspace(-0.004, 0.004, 41)[1::2]
    delays = np.stack(np.meshgrid(errors, 0.01 + errors), axis=-1)
    each = stacking.signal_to_noise(FREQUENCIES, design(), **CHANNELS | {"noise_delays": delays})
    mean = stacking.signal_to_noise(FREQUENCIES, design(), **MODEL | {"signal_spread": 0})
    assert mean == pytest.approx(-10 * np.log10(np.mean(10 ** (-each / 10))), abs=0.02)


def test_signal_to_noise_stays_finite_without_noise():
    silence = {"random_power": 0, "noise_power": 0}
    assert 290 < stacking.signal_to_noise(FREQUENCIES, design(), **CHANNELS | silence) < 310


@pytest.mark.parametrize("n_fft", [64, 65])
def test_weight_functions_invert_the_transform(n_fft):
    frequencies, weights = np.fft.rfftfreq(n_fft, DT), np.random.default_rng(0).standard_normal((2, 7))
    filters = weights @ np.exp(-2j * np.pi * DT * np.arange(-3, 4)[:, None] * frequencies)
    assert_allclose(stacking.weight_functions(frequencies, filters, DT, length=6 * DT), weights)


@pytest.mark.parametrize("n_samples", [1, 2, 40, 41])
def test_stack_is_a_sum_of_convolutions(n_samples):
    rng = np.random.default_rng(0)
    data, weights = rng.integers(-9, 9, (2, 1, 3, n_samples)), rng.standard_normal((3, 9))
    data.flags.writeable = False
    expected = [[sum(map(np.convolve, gather, weights))[4:-4]] for gather in data[:, 0]]
    assert_allclose(stacking.stack(data, weights), expected, atol=1e-12)


@pytest.mark.parametrize("scale", [1e-20, 1e20])
def test_stack_keeps_float32_and_dead_gathers(scale):
    data = np.random.default_rng(0).standard_normal((2, 2, 100)) * [[[1]], [[0]]]
    weights = stacking.weight_functions(FREQUENCIES, design(), DT, length=0.1)
    output = stacking.stack((scale * data).astype(np.float32), weights)
    assert output.dtype == np.float32
    assert not output[1].any()
    assert_allclose(output[0] / scale, stacking.stack(data[0], weights), atol=1e-5)


@pytest.mark.parametrize(
    ("target_db", "expected"), [(5, (-1.5, 0.5)), (-1, (-3, 3)), (10, (0, 0)), (15, (0, 0))]
)
def test_timing_tolerance_stops_at_the_first_crossings(target_db, expected):
    assert stacking.timing_tolerance(range(-3, 4), [20, 0, 10, 10, 0, 20, 0], target_db) == expected


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"noise_delays": [0, 10]}, "noise_delays differ by 10 s.*not ms"),
        ({"noise_delays": [0, np.nan]}, "noise_delays holds nan"),
        ({"noise_spread": 4}, "noise_spread=4 .*not ms"),
        ({"signal_spread": -0.002}, "signal_spread=-0.002 .*half-width"),
        ({"signal_spread": [0.001] * 3}, "signal_spread has 3 values.*one per channel"),
        ({"signal_power": [1, 2]}, "signal_power has 2 values.*one per frequency"),
        ({"random_power": -10}, "random_power=-10 .*decibels"),
        ({"noise_power": np.inf}, "noise_power holds inf"),
        ({"density": "normal"}, "density='normal'.*'gaussian'"),
        ({"density": lambda u: u}, "density runs from.*nowhere negative"),
    ],
)
def test_a_bad_model_is_explained(changes, message):
    with pytest.raises(ValueError, match=message):
        design(**changes)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: stacking.weight_functions(FREQUENCIES, design(), 2), "dt=2 .*not ms"),
        (lambda: stacking.weight_functions(FREQUENCIES, design(), 0.004), "rfftfreq"),
        (lambda: stacking.weight_functions(FREQUENCIES, design(), DT, length=200), "length=200 .*not ms"),
        (lambda: stacking.stack(np.ones((3, 9)), np.ones((2, 5))), r"data has shape \(3, 9\)"),
        (lambda: stacking.stack(np.ones((2, 9)), np.ones((2, 4))), "odd number"),
        (lambda: stacking.response(FREQUENCIES, design().T, [0, 0]), "one row per channel"),
        (lambda: stacking.response(FREQUENCIES, design(), [0, 0, 0]), "one delay per channel"),
        (lambda: stacking.signal_to_noise(FREQUENCIES[::-1], design(), **CHANNELS), "sort them"),
        (lambda: stacking.mean_square_error(FREQUENCIES, design(), **MODEL | {"signal_power": 0}), "is 0"),
        (lambda: stacking.timing_tolerance([0.008, 0.012], [1, 2], 1), "actual minus design"),
    ],
)
def test_a_bad_call_is_explained(call, message):
    with pytest.raises(ValueError, match=message):
        call()
