import numpy as np
import pytest
from support import relative_error, shared_data

from seisfilt import gain

DT = 0.004


def direct(trace, half, statistic, taper="box"):
    trace, output = trace.astype(float), np.zeros(trace.size)
    for i in np.flatnonzero(trace):
        distance = np.abs(np.arange(trace.size) - i)
        weights = distance <= half if taper == "box" else np.maximum(half + 1 - distance, 0)
        power = 2 if statistic == "rms" else 1
        output[i] = trace[i] / np.average(np.abs(trace) ** power, weights=weights) ** (1 / power)
    return output


@pytest.mark.parametrize("half", [1, 2, 7, 32, 90])
@pytest.mark.parametrize("statistic", ["rms", "mean"])
@pytest.mark.parametrize("taper", ["box", "triangle"])
def test_is_the_direct_sum(half, statistic, taper):
    traces = np.random.default_rng(half).standard_normal((3, 101))
    output = gain.agc(traces, DT, window=2 * half * DT, statistic=statistic, taper=taper)
    np.testing.assert_allclose(output, [direct(x, half, statistic, taper) for x in traces], rtol=1e-10)


@pytest.mark.parametrize("spike", [1e6, 1e20])
@pytest.mark.parametrize("statistic", ["rms", "mean"])
def test_stays_accurate_after_a_spike_and_across_a_mute(spike, statistic):
    trace = np.random.default_rng(0).standard_normal(600).astype(np.float32)
    trace[50], trace[200:350] = spike, 0
    np.testing.assert_allclose(
        gain.agc(trace, DT, window=0.2, statistic=statistic), direct(trace, 25, statistic), rtol=1e-5
    )


def test_blocks_do_not_mix_traces_and_numpy_keeps_its_settings():
    traces = np.random.default_rng(0).standard_normal((1500, 101)) * np.geomspace(1e-9, 1e9, 1500)[:, None]
    buffer_size = np.getbufsize()
    output = gain.agc(traces, DT, window=0.2)
    assert np.getbufsize() == buffer_size
    np.testing.assert_allclose(output[::7], [direct(x, 25, "rms") for x in traces[::7]], rtol=1e-10)


def test_matches_sugain():
    with np.load(shared_data("reference/sugain_agc.npz")) as su:
        output = gain.agc(su["input"], float(su["dt"]), window=0.5)
        assert relative_error(output[:, 1:-125], su["output"][:, 1:-125]) < 5e-2


def test_time_power_uses_true_times():
    np.testing.assert_allclose(
        gain.time_power(np.ones(4), 0.1, power=1, t0=-0.1), [0, 0, 0.1, 0.2], atol=1e-15
    )
