"""The field records, and synthetic ones that stand in for them."""

import numpy as np

from seisfilt import _checks, attenuation, io, sampling, synthetics, wavelets
from seisfilt._checks import Array

_DT = 0.004


def example(name: str, *, download: bool = False) -> io.Gather:
    """The data set "viking", "poland" or "alaska" if it is on this machine, or else its `synthetic`.

    The gather's `notes` say which it is. With `download`, a missing data set is fetched, and a failure
    to do so is an error.
    """
    _checks.choice(name, "name", _BUILDERS)
    try:
        return io.datasets.load(name, download=download)
    except FileNotFoundError:
        return synthetic(name)


def synthetic(name: str) -> io.Gather:
    """A record of the same kind as the data set "viking", "poland" or "alaska", the same every time.

    >>> synthetic("viking").data.shape
    (192, 600)
    """
    _checks.choice(name, "name", _BUILDERS)
    data, offsets, headers, contents = _BUILDERS[name]()
    data = data + synthetics.noise(data, 0.005, seed=0)
    note = f'This is a SYNTHETIC stand-in for "{name}": {contents}.'
    return io.Gather(data.astype(np.float32), _DT, 0.0, offsets, headers, text=note, notes=(note,))


_Parts = tuple[Array, Array, dict[str, Array], str]


def _reflections(offsets: Array, wavelet: wavelets.Wavelet, n_samples: int, top: float, seed: int) -> Array:
    """Hyperbolas below the time `top`, with a velocity that rises and an amplitude that falls with time."""
    rng = np.random.default_rng(seed)
    tau = np.append(top, rng.uniform(top, n_samples * _DT, 39))[:, None]
    arrivals = np.hypot(tau, offsets / (1500 + 700 * tau))
    strengths = np.append(1.5, rng.standard_normal(39))[:, None] / (0.3 + arrivals) ** 2
    return synthetics.events(arrivals, strengths, wavelet, n_samples)


def _marine() -> _Parts:
    offsets = 25.0 * np.arange(-105, -9)
    wavelet = wavelets.damped_sinusoid(28, _DT, decay=0.045, length=0.36)
    data = np.vstack([_reflections(offsets, wavelet, 600, 0.45, seed) for seed in (1, 2)])
    headers = {"fldr": np.repeat([1, 2], offsets.size)}
    return data, np.tile(offsets, 2), headers, "two shots with a ringing minimum-phase wavelet"


def _land() -> _Parts:
    offsets = 25 * np.arange(-59.5, 60)
    data = _reflections(offsets, wavelets.ricker(30, _DT), 600, 0.5, seed=3)
    for frequency, velocity in ((7, 900), (11, 650), (16, 480)):  # dispersion: higher is slower
        arrivals = 0.03 + np.abs(offsets[None]) / velocity
        data += synthetics.events(arrivals, 4 / (0.3 + arrivals) ** 2, wavelets.ricker(frequency, _DT), 600)
    return (
        data,
        offsets,
        {"fldr": np.ones(offsets.size, int)},
        "reflections under ground roll, partly aliased",
    )


def _stack() -> _Parts:
    n_traces, n_samples = 120, 750
    rng = np.random.default_rng(4)
    tau = rng.uniform(0.1, 3, (120, 1))
    arrivals = tau * (1 - 0.04 * np.exp(-(np.linspace(-1.5, 2.5, n_traces) ** 2)))
    data = synthetics.events(arrivals, rng.standard_normal(tau.size), wavelets.ricker(35, _DT), n_samples)
    data = attenuation.attenuate(data, _DT, q=100) * (1 + 2 * sampling.times(n_samples, _DT))
    headers = {"cdp": np.arange(1, n_traces + 1)}
    return data, np.zeros(n_traces), headers, "a gentle anticline, absorbed with Q = 100 and then scaled"


_BUILDERS = {"viking": _marine, "poland": _land, "alaska": _stack}
