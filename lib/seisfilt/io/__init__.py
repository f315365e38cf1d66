"""Records in and out: SEG-Y, SU, .npy and text tables, and a few public data sets."""

from seisfilt.io._gather import Gather
from seisfilt.io._read import read

__all__ = ["Gather", "read"]
