# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Field data
#
# Synthetics obey our assumptions because we built them to. **What do these filters do to a real record?**
#
# You will be able to open your own file, choose a filter's parameters from its spectrum and
# autocorrelation, judge the result, and save it as SEG-Y. You need
# [Predictive deconvolution](02_predictive_deconvolution.ipynb), [Inverse Q](09_inverse_q.ipynb),
# [f-k filters](13_fk_filters.ipynb) and [τ-p](14_tau_p.ipynb).

# %%
import numpy as np

from seisfilt import deconvolution, field, io, spectra, study

study.use_style()

# %% [markdown]
# ## The data
#
# Set `download = True` and run this cell once to fetch three public records, about 6 MB in all. Until
# then, **synthetic stand-ins** take their place, and the panels' titles say so. The remarks below
# describe the real records.
#
# | Name | Record | Credit |
# | :-- | :-- | :-- |
# | `viking` | Four raw marine shots | Mobil Viking Graben line 12 (Keys and Foster, 1998) |
# | `poland` | A vibroseis land shot | Geofizyka Toruń |
# | `alaska` | A stacked line | USGS, NPRA line 31-81 |
#
# For [Impedance and back](10_impedance_and_back.ipynb), `io.datasets.fetch("f03", download=True)` gives
# the path of a well log (dGB Earth Sciences and TNO, CC BY-SA 3.0). Offline, put the files in a folder
# and name it in the environment variable `SEISFILT_DATA`.

# %%
download = False

shots = field.example("viking", download=download)
land = field.example("poland", download=download)
stack = field.example("alaska", download=download)
shots

# %% [markdown]
# ## Look first
#
# *Shot or part*, *time on show* and *skip the first* choose what you see. The *display gain* only makes
# weak arrivals visible, and is never saved.

# %%
field.experiment(shots, "view", name="shots").panel()

# %% [markdown]
# The spectrum shows which band there is to work with. The autocorrelation's main lobe suggests the gap,
# and its side lobes show how far the operator must reach.

# %% [markdown]
# ## Predictive deconvolution on the marine shots
#
# A filter is one call on the record's `data`. Without a truth to compare with, we measure what it was
# meant to remove:


# %%
def ringing(data):
    return np.mean(spectra.autocorrelation(data, 42, normalise=True)[:, 2:] ** 2)


sharp = deconvolution.predictive(shots.data, shots.dt, gap=0.008, length=0.16)
print(f"Ringing falls by {10 * np.log10(ringing(shots.data) / ringing(sharp)):.1f} dB")

# %%
field.experiment(shots, "deconvolution", name="shots").panel()

# %% [markdown]
# The spectrum flattens and the wavelet shortens. The output is weaker, since most of the energy was
# predictable; set *level of After* to *matched* to compare shapes.
#
# **Where it resists.** The quiet zone above the first arrivals gets noisier. The far traces are mostly
# refractions, so their operators are designed on the wrong waves. Multiples that come later than the
# operator's end stay.
#
# Predict, then move the slider: will a 24 ms gap keep more of the original spectrum, or less?

# %% [markdown]
# ## A fan filter on the land shot

# %%
field.experiment(land, "fan", name="land").panel(velocity=4000)

# %% [markdown]
# **Where it resists.** Lower the cut-off to 1500 m/s, which should be ample for ground roll, and almost
# nothing goes. With 25 m between traces, ground roll at 600 m/s aliases above 12 Hz, which is nearly all
# of it, and wraps into the fan. A cut-off as high as 4000 m/s removes much more, but takes the
# refractions and the far ends of shallow reflections too. Judge that in the third panel.
#
# This source is a vibrator, so its wavelet is not minimum phase, and spiking would not make a spike of
# it.

# %% [markdown]
# ## Inverse Q on the stack

# %%
field.experiment(stack, "inverse q", name="stack").panel()

# %% [markdown]
# The deeper reflections get thinner, and the spectrum tilts towards high frequencies.
#
# **Where it resists.** This line was already deconvolved, filtered and scaled, so part of the absorption
# has been undone once, and Q cannot be measured from it. The default is a guess. Little lies above 80 Hz,
# and the filter piles up noise just below that edge.
#
# Predict, then move the slider: which does more harm, halving Q or doubling the gain limit?

# %% [markdown]
# ## Your own record
#
# In the first row, choose a data set, type a path and press **Open**, or **Upload** a file: SEG-Y, SU,
# `.npy` or a table. Fill in *dt* only if the file lacks it. In the second row, choose a filter. **Keep**
# applies it to the whole record so that you can add another, and **Save SEG-Y** writes the result.
#
# Uploading is for files of a few MB; give a larger one's path.
#
# For Radon, the moveouts are those at the farthest offset: events up to the first are kept, and the next
# stretch is removed. The wider that range, the lower the frequency at which its slopes alias. The
# spectrum is shaded from there on; in the third picture, aliasing shows as criss-cross streaks.

# %%
field.workbench(shots, name="shots")

# %% [markdown]
# The same in code:
#
# ```python
# record = io.read("line.sgy", shot=12)
# io.write("line_decon.sgy", field.apply(record, "deconvolution", gap=0.016))
# ```

# %% [markdown]
# ## Exercises
#
# **1.** At what time does sample 100 of `land` lie, and what is the record's Nyquist frequency? Use its
# attributes.

# %%
time_and_nyquist = None

# %% jupyter={"source_hidden": true}
# Run this cell to check your answer.
wanted = [land.times[100], np.fft.rfftfreq(2, land.dt)[-1]]
study.check(time_and_nyquist, wanted, hint="land.t0 and land.dt are in seconds.")

# %% [markdown]
# <details><summary>Solution</summary>
#
# ```python
# time_and_nyquist = [land.t0 + 100 * land.dt, 0.5 / land.dt]
# ```
#
# </details>

# %% [markdown]
# **2.** Make a gather of the first ten traces of `shots`, with their polarity reversed and their headers
# kept.

# %%
flipped = None

# %% jupyter={"source_hidden": true}
# Run this cell to check your answer.
samples = flipped.data if isinstance(flipped, io.Gather) else None
study.check(samples, -shots.data[:10], hint="A gather has select and with_data.")

# %% [markdown]
# <details><summary>Solution</summary>
#
# ```python
# first = shots.select(range(10))
# flipped = first.with_data(-first.data)
# ```
#
# </details>

# %% [markdown]
# **3.** With no truth at hand, how can you tell that a filter has harmed the signal?
# <details><summary>Solution</summary>
#
# Look at what it removed. If the difference panel shows reflections, coherent and with their own moveout,
# signal went with the noise. That test is for dip filters; deconvolution and inverse Q are meant to
# change the reflections.
#
# </details>
