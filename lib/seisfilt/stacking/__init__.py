"""Optimum stacking: filter each channel, then sum, to keep a signal and reject coherent noise.

The signal is aligned on all channels. The coherent noise (a ghost, a multiple, a steep event) has
another moveout, and both have random timing errors. Equation numbers are Meskó and Rádler's.

Design with `optimum_filters`, go to time with `weight_functions`, and apply with `stack`. Here the
ghost comes 10 ms later on the second of two channels:

>>> import numpy as np
>>> from seisfilt import spectra, synthetics, wavelets
>>> wavelet = wavelets.ricker(30, 0.002)
>>> frequencies, amplitude = spectra.amplitude_spectrum(wavelet.samples, 0.002, n_fft=500)
>>> filters = optimum_filters(
...     frequencies, signal_power=amplitude**2, random_power=0.01, noise_delays=[0, 0.01],
...     density="gaussian", signal_spread=0.0, noise_spread=0.001,
... )
>>> data = synthetics.events([[0.1, 0.1], [0.3, 0.31]], [1, -1], wavelet, 250)
>>> trace = stack(data, weight_functions(frequencies, filters, 0.002, length=0.3))
>>> print(f"signal {trace[50]:.1f}, ghost {abs(trace[100:]).max():.1f}")
signal 1.0, ghost 0.0
"""

from seisfilt.stacking._densities import DENSITIES, characteristic_function
from seisfilt.stacking._filters import optimum_filters, stack, weight_functions
from seisfilt.stacking._quality import mean_square_error, response, signal_to_noise, timing_tolerance

__all__ = [
    "DENSITIES",
    "characteristic_function",
    "mean_square_error",
    "optimum_filters",
    "response",
    "signal_to_noise",
    "stack",
    "timing_tolerance",
    "weight_functions",
]
