"""NumPy's .npy files, checked before any memory is taken."""

import math
from pathlib import Path
from tokenize import TokenError
from typing import BinaryIO

import numpy as np
from numpy.lib import format as npy

from seisfilt._checks import Array

MAGIC = b"\x93NUMPY"


def traces(path: Path, file: BinaryIO, size: int) -> Array:
    """The array as (n_traces, n_samples), mapped and not yet loaded."""
    file.seek(0)
    try:
        is_first_version = npy.read_magic(file) == (1, 0)
        shape, fortran, dtype = (
            npy.read_array_header_1_0 if is_first_version else npy.read_array_header_2_0
        )(file)
    except (ValueError, SyntaxError, TokenError):
        raise ValueError(f"its .npy header is damaged or cut short ({size} bytes); save it again") from None
    if dtype.hasobject:
        raise ValueError("it holds pickled objects, which are never loaded; save an array of numbers")
    if dtype.kind not in "biuf":
        raise ValueError(f"it holds {dtype} values; save an array of real numbers")
    if len(shape) not in (1, 2) or min(shape) < 1:
        raise ValueError(f"its shape is {shape}; save one trace, or (n_traces, n_samples)")
    expected = file.tell() + math.prod(shape) * dtype.itemsize
    if expected != size:
        cause = "It is truncated; copy it again" if expected > size else "Save one array to a file"
        raise ValueError(f"its header promises shape {shape} in {expected} bytes, but it has {size}. {cause}")
    mapped = np.memmap(path, dtype, "r", file.tell(), shape, "F" if fortran else "C")
    return np.atleast_2d(np.asarray(mapped))
