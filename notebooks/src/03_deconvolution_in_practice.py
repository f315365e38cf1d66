# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Deconvolution in practice
#
# **What does a stacked section gain from deconvolution, and what if the wavelet is not minimum phase?**
#
# You will be able to place deconvolution in a processing flow, judge it against known geology, and choose
# between the time-domain, frequency-domain and homomorphic kinds. You need
# [Predictive deconvolution](02_predictive_deconvolution.ipynb).
#
# Source: Remete, *Dekonvolúciós szűrők tervezése és alkalmazása* (design and use of deconvolution
# filters). The paper shows a field section, for which a synthetic stands in. It only names the last two
# methods; their equations are ours.

# %%
import matplotlib.pyplot as plt
import numpy as np

from seisfilt import deconvolution, moveout, papers, study, synthetics, wavelets

study.use_style()

# %% [markdown]
# ## The flow
#
# A common-midpoint (CMP) gather sees one reflector at several offsets $x$, at the times
#
# $$t = \sqrt{t_0^2 + x^2/v^2}$$
#
# Normal moveout (NMO) moves each back to $t_0$, and the stack averages the traces. NMO stretches the
# wavelet, by a different amount at each time. Deconvolution assumes one wavelet along the trace, so it
# goes **first**.

# %%
dt, offsets = 0.004, np.arange(50, 400, 50)
t0 = np.array([0.3, 0.36, 0.6])[:, None]
wavelet = wavelets.damped_sinusoid(30, dt)
gather = synthetics.events(np.hypot(t0, offsets / 2000), [1, -0.5, 0.7], wavelet, 220)

sharp = deconvolution.predictive(gather, dt, gap=0.008, length=0.04)
for name, traces in {"plain": gather, "deconvolved": sharp}.items():
    stack = moveout.nmo(traces, dt, offsets, velocity=2000).mean(axis=0)
    plt.plot(dt * np.arange(220), stack, label=name)
plt.gca().set(xlabel="Time (s)", ylabel="Amplitude", xlim=(0.25, 0.8), title="Three reflectors")
plt.legend()
plt.show()

# %% [markdown]
# ## Figure 2: the section without deconvolution
#
# The same flow on 80 gathers. *Frequency* and *decay time* shape the wavelet; *noise* is added before the
# stack.

# %%
papers.experiment("deconvolution/fig2").panel()

# %% [markdown]
# Count the beds near 0.3 s on the left, then try on the right. Follow the wedge below 0.4 s: as it thins,
# the reflections from its top and base add up to a bright patch that is not in the rock.

# %% [markdown]
# ## Figure 3: with deconvolution before stack
#
# *Gap*, *length* and *prewhitening* are as before.

# %%
papers.experiment("deconvolution/fig3").panel()

# %% [markdown]
# Predict, then move the slider:
#
# 1. Will a 4 ms gap match the truth better than 8 ms? Does the picture still look better at 30% noise?
# 2. Lengthen the operator to 240 ms. These traces hold few strong reflectors, so their reflectivity is
#    not quite white. What will the operator predict?
#
# A long operator learns the spacing of the beds and makes false reflections. The repair is an operator no
# longer than the wavelet needs.

# %% [markdown]
# ## In the frequency domain
#
# Convolution is a product of spectra, $X = W R$. If $R$ is white, a smoothed $|X|$ estimates $|W|$. The
# missing phase follows from minimum phase: transform $\ln |W|$ to get the **cepstrum**, fold its negative
# times onto the positive ones, and transform back.

# %%
amplitude = np.abs(np.fft.rfft(wavelet.samples, 1024))  # the phase is thrown away here
cepstrum = np.fft.irfft(np.log(amplitude))
cepstrum[1:512] *= 2
cepstrum[513:] = 0
rebuilt = np.fft.irfft(np.exp(np.fft.rfft(cepstrum)))

print("wavelet:", wavelet.samples[:5].round(4))
print("rebuilt:", rebuilt[:5].round(4))

# %% [markdown]
# `deconvolution.frequency_domain` does that with the trace's smoothed spectrum, and divides.

# %% [markdown]
# ## Homomorphic deconvolution
#
# Keep the phase, and take the complex logarithm:
#
# $$\ln X = \ln W + \ln R$$
#
# The product has become a sum. A short wavelet has a smooth spectrum, so its part of the complex cepstrum
# lies near time zero, while that of a few well-spaced reflections lies further out. Cutting at *length*
# parts them, with no assumption about phase.

# %%
papers.experiment("deconvolution/three-ways").panel()

# %% [markdown]
# Predict, then move the control:
#
# 1. With a minimum-phase wavelet, which methods will work?
# 2. The homomorphic method must unwrap a phase. How much noise do you expect it to survive?
# 3. The first two reflections are 108 ms apart. What happens once *length* passes that?
#
# One wrong turn in the unwrapped phase spoils the whole estimate, so on noisy, dense reflectivity the two
# sturdier methods remain the usual choice.

# %% [markdown]
# ## The claims, checked

# %%
papers.claims("deconvolution", "D6")

# %% [markdown]
# ## Exercises
#
# **1.** NMO stretches a wavelet by the fraction $(t - t_0)/t_0$. Compute it for $t_0 = 0.3$ s, $x = 350$
# m and $v = 2000$ m/s.

# %%
stretch = None

# %% jupyter={"source_hidden": true}
# Run this cell to check your answer.
study.check(stretch, 0.1577, tolerance=0.01, hint="Find t from the hyperbola first.")

# %% [markdown]
# <details><summary>Solution</summary>
#
# ```python
# stretch = np.hypot(0.3, 350 / 2000) / 0.3 - 1
# ```
#
# </details>

# %% [markdown]
# **2.** Compute terms 1 to 4 of the complex cepstrum of the wavelet $(1, 0.5)$, using FFTs of 256 points.

# %%
terms = None

# %% jupyter={"source_hidden": true}
# Run this cell to check your answer.
k = np.arange(1, 5)
study.check(terms, -((-0.5) ** k) / k, hint="Transform, take np.log, transform back.")

# %% [markdown]
# <details><summary>Solution</summary>
#
# ```python
# terms = np.fft.irfft(np.log(np.fft.rfft([1, 0.5], 256)))[1:5]
# ```
#
# They are the series of $\ln(1 + z/2)$, and fall faster than the inverse filter's terms do.
#
# </details>

# %% [markdown]
# **3.** With the mixed-phase wavelet, the homomorphic spikes are sharp but a little late. Why can no
# method avoid this risk?
# <details><summary>Solution</summary>
#
# A late wavelet with early reflections gives the same trace as an early wavelet with late ones. Minimum
# phase settles the question by assumption. Without it, only outside knowledge, such as a well, can.
#
# </details>
