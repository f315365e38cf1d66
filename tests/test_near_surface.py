"""Water layers, ghosts and surface-consistent deconvolution."""

import numpy as np
import pytest
from support import relative_error

from seisfilt import spectra, surface_consistent, synthetics, water

DT = 0.004


def test_reverberations_have_their_closed_form_and_an_exact_inverse():
    spike, n = np.eye(100)[0], np.arange(10)
    ringing = water.reverberate(spike, DT, period=0.04, reflection=0.6)
    np.testing.assert_allclose(ringing[::10], (n + 1) * (-0.6) ** n)
    np.testing.assert_allclose(
        water.dereverberate(ringing, DT, period=0.04, reflection=0.6), spike, atol=1e-12
    )


def test_deghosting():
    trace = np.pad(synthetics.reflectivity(200, seed=0), (0, 10))
    ghosted = water.ghost(trace, DT, delay=0.02, reflection=-0.8)
    np.testing.assert_allclose(ghosted, trace - 0.8 * np.roll(trace, 5), atol=1e-15)
    assert (
        relative_error(water.deghost(ghosted, DT, delay=0.02, reflection=-0.8, prewhitening=0), trace) < 1e-5
    )


@pytest.fixture(scope="module")
def line():
    """Each station is a two-sample filter, with a known spectrum. A fifth of the traces are missing."""
    rng = np.random.default_rng(0)
    s, r = np.indices((20, 40)).reshape(2, -1)[:, rng.random(800) > 0.2]
    filters = [
        np.exp(rng.normal(0, 0.3, (n, 1))) * np.c_[np.ones(n), rng.uniform(-0.5, 0.5, n)] for n in (20, 40)
    ]
    truth = synthetics.reflectivity((s.size, 500), seed=1)
    data = np.array(
        [
            np.convolve(np.convolve(x, a), b)[:500]
            for x, a, b in zip(truth, filters[0][s], filters[1][r], strict=True)
        ]
    )
    data[(rng.random(s.size) < 0.05) | (r == 7)] = 0
    return (
        truth,
        data,
        filters,
        surface_consistent.decompose(data, DT, 50.0 * s, 25.0 * r, length=0.04, prewhitening=0),
    )


def test_planted_spectra_come_back(line):
    _, _, filters, terms = line
    for planted, term, live in zip(
        filters, (terms.source, terms.receiver), (slice(None), np.arange(40) != 7), strict=True
    ):
        expected = spectra.decibels(np.fft.rfft(planted, 2 * terms.frequencies.size - 2))[live]
        error = 20 / np.log(10) * term.spectra[live] - expected
        assert spectra.rms(expected - expected.mean(axis=0)) > 2.5
        assert spectra.rms(error - error.mean(axis=0)) < 0.5  # a constant lies in the null space
    assert not terms.receiver.spectra[7].any()


def test_output_is_the_reflectivity_at_one_level(line):
    truth, data, _, terms = line
    live, output = data.any(axis=1), surface_consistent.apply(data, terms)
    assert not output[~live].any()
    assert np.corrcoef(output[live].ravel(), truth[live].ravel())[0, 1] > 0.995
