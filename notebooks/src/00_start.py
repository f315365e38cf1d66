# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Classic seismic filtering, with sliders
#
# This course recreates the experiments of five source documents, lets you change them, and checks
# each of their claims with a number. You need a first course in Fourier transforms and a little NumPy.
#
# **To begin, choose Run ▸ Run All Cells.** A picture with sliders appears below. Every notebook works
# this way.

# %%
from seisfilt import papers

papers.experiment("deconvolution/fig1").panel()

# %% [markdown]
# Deconvolution flattens a trace's spectrum to sharpen its reflections. Press **Pin curves**, then drag
# the gap to the right: the longer the gap, the less the spectrum changes.
#
# | On every panel | What it does |
# | :-- | :-- |
# | ● and ○ | ● marks a default that the source gives, ○ one that we assumed. Rest the pointer on a label for help. |
# | Reset | Returns to the starting values and clears pinned curves. |
# | Pin curves | Keeps the present curves as faint ones, to compare against. |
# | Save figure | Writes a PNG beside the notebook. |
# | Python | Shows the line that recreates the picture. |
#
# ## The course
#
# Each notebook takes about an hour. If you have only one hour, take number 2.
#
# | | Notebook | The question | After |
# | --: | :-- | :-- | :-- |
# | | **Deconvolution** (Remete) | | |
# | 1 | [Inverse filters](01_inverse_filters.ipynb) | When can a wavelet be undone? | |
# | 2 | [Predictive deconvolution](02_predictive_deconvolution.ipynb) | How, if the wavelet is unknown? | 1 helps |
# | 3 | [Deconvolution in practice](03_deconvolution_in_practice.ipynb) | What does a stacked section gain? | 2 |
# | | **Optimum stacking** (Meskó and Rádler) | | |
# | 4 | [Optimum stacking](04_optimum_stacking.ipynb) | Can filtering each channel beat a plain sum? | |
# | 5 | [Ghosts, multiples, velocity](05_ghosts_multiples_velocity.ipynb) | What else does that design remove? | 4 |
# | | **Interpolation** (Göncz and Késmárky) | | |
# | 6 | [Interpolation error](06_interpolation_error.ipynb) | How wrong is a value between samples? | |
# | 7 | [Interpolation in practice](07_interpolation_in_practice.ipynb) | What does that cost in NMO and stack? | 6 |
# | | **Attenuation** (a Norwegian chapter) | | |
# | 8 | [Spiking damped pulses](08_spiking_damped_pulses.ipynb) | Which pulses can be made spikes again? | 1 |
# | 9 | [Inverse Q](09_inverse_q.ipynb) | How much absorption can be undone? | 8 |
# | 10 | [Impedance and back](10_impedance_and_back.ipynb) | Can a trace give the layers back? | 9 |
# | | **Wiener, f-k and τ-p** (a Russian lecture) | | |
# | 11 | [Wiener filters and resolution](11_wiener_and_resolution.ipynb) | How sharp can a noisy trace get? | 1 |
# | 12 | [Reverberations and surface consistency](12_reverberations_and_surface_consistency.ipynb) | How do we remove what the near surface adds? | 2 |
# | 13 | [f-k filters](13_fk_filters.ipynb) | How do we filter by dip? | |
# | 14 | [τ-p](14_tau_p.ipynb) | And if the dip to reject changes with time? | 13 |
# | | **Your own work** | | |
# | 15 | [Field data](15_field_data.ipynb) | Does it work on my record? | 2, 9, 13, 14 |
# | 16 | [Sweeps](16_sweeps.ipynb) | What if I vary a parameter systematically? | any |
#
# ## How to read the figures and verdicts
#
# The sources reached us as text, without their images. Our figures are therefore *recreated from the
# text*, and a synthetic stands in wherever a source used field data.
#
# Each claim gets a computed verdict: **reproduced**, **differs**, or **depends** on something that the
# source does not give. Some published claims are wrong; where we find one, we give our number and the
# likely reason.
