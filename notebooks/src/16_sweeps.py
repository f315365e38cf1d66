# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Sweeps, and your own sliders
#
# A slider shows one setting at a time. **What if you want them all, or want sliders on an idea of your
# own?**
#
# You will be able to run any experiment over a grid, save the numbers, and give any function a panel. You
# need one other notebook of this course. This one takes about twenty minutes.

# %%
import numpy as np

from seisfilt import papers, study, synthetics, wavelets

study.use_style()

# %% [markdown]
# ## An experiment is a function
#
# Every figure has a name. `run` gives its numbers, `figure` its picture, and `panel` its sliders. Values
# are in seconds, hertz and metres.

# %%
experiment = papers.experiment("attenuation/wrong-q")
print(experiment.defaults)
print(f"error at an assumed Q of 80: {experiment.run(assumed_q=80)['error (%)']:.0f}%")

# %% [markdown]
# ## One parameter: a curve
#
# Give a list for the parameter to sweep, and single values for any to hold. The second argument names the
# number to plot; leave it out for the experiment's first.

# %%
study.sweep(experiment, "error (%)", gain_limit=range(0, 44, 4), noise=0.05)

# %% [markdown]
# Too low a limit leaves the trace damped, and too high a one raises the noise.

# %% [markdown]
# ## Two parameters: a heat map
#
# How does the best limit move with the noise? The number to plot may also be a function of the result.


# %%
def error_db(result):
    return 20 * np.log10(result["error (%)"] / 100)


grid = study.sweep(experiment, error_db, gain_limit=range(0, 64, 8), noise=[0.001, 0.01, 0.1, 1])
grid

# %% [markdown]
# `grid.values` is the array, `grid.figure().savefig("grid.pdf")` saves the picture, and
# `grid.to_csv("grid.csv")` writes this table:

# %%
print(*grid.csv().splitlines()[:4], sep="\n")

# %% [markdown]
# A value outside a slider's range is refused, since it is usually a slip of units. To go beyond on
# purpose, widen the range:

# %%
wider = experiment.variant(gain_limit=study.Slider("Gain limit", 40, 0, 120, 2, unit="dB"))
print(f"error with a limit of 100 dB: {wider.run(gain_limit=100)['error (%)']:.0f}%")

# %% [markdown]
# ## Sliders on your own function
#
# Return a dict. Its first array is the x axis, the others are curves, and single numbers are printed.
# Give each argument a range, or a list of choices.


# %%
def thin_bed(thickness_ms=20.0, frequency=30, base="opposite"):
    """Two reflections from a thin bed."""
    strengths = [1, -1 if base == "opposite" else 1]
    times = [0.08, 0.08 + thickness_ms / 1000]
    trace = synthetics.events(times, strengths, wavelets.ricker(frequency, 0.001), 220)
    return {"time (ms)": np.arange(220), "amplitude": trace, "peak": np.abs(trace).max()}


# %%
study.panel(thin_bed, thickness_ms=(1, 60, 0.5), frequency=(15, 60), base=["opposite", "same"])

# %% [markdown]
# Predict, then move the slider: at what thickness is the reflection strongest? `study.experiment` takes
# the same arguments, and gives an experiment that you can sweep.

# %% [markdown]
# ## Exercises
#
# **1.** Sweep `thin_bed` from 1 to 40 ms in steps of 1 ms. Which thickness gives the largest peak?

# %%
tuning_ms = None

# %% jupyter={"source_hidden": true}
# Run this cell to check your answer.
study.check(tuning_ms, 1000 * np.sqrt(6) / (2 * np.pi * 30), tolerance=0.05, hint="Use .values.argmax().")

# %% [markdown]
# <details><summary>Solution</summary>
#
# ```python
# thicknesses = np.arange(1, 41)
# bed = study.experiment(thin_bed, thickness_ms=(1, 60))
# tuning_ms = thicknesses[study.sweep(bed, thickness_ms=thicknesses).values.argmax()]
# ```
#
# There the side lobe of one reflection falls on the peak of the other.
#
# </details>

# %% [markdown]
# **2.** Sweep `stacking/fig4` to find its S/N at the design delay for ghost spreads of 2, 4 and 6 ms.

# %%
snr = None

# %% jupyter={"source_hidden": true}
# Run this cell to check your answer.
uniform = papers.experiment("stacking/fig4")
wanted = [uniform.run(noise_spread=x / 1e3)["S/N at the design delay (dB)"] for x in (2, 4, 6)]
study.check(snr, [x["uniform"] for x in wanted], hint="The parameter is noise_spread, in seconds.")

# %% [markdown]
# <details><summary>Solution</summary>
#
# ```python
# snr = study.sweep(papers.experiment("stacking/fig4"), noise_spread=[0.002, 0.004, 0.006]).values
# ```
#
# </details>

# %% [markdown]
# **3.** The sweeps above use one draw of noise. How would you tell a trend from luck?
# <details><summary>Solution</summary>
#
# The seed is a parameter too. Add `seed=range(20)`, and take the mean and the standard deviation of
# `.values` along that axis.
#
# </details>
