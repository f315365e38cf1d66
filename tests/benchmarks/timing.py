"""What the benchmarks share. Import it before NumPy: it holds both sides of a comparison to one core."""

import os
import platform
import time
from importlib.metadata import version

THREAD_LIMITS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
for name in THREAD_LIMITS:
    os.environ.setdefault(name, "1")


def seconds(function):
    """Processor time, which other programs on the machine disturb less than they do the clock."""
    started = time.process_time()
    function()
    return time.process_time() - started


def best_of(repeats, *functions):
    """The shortest time of each function. They take turns, so that a busy spell slows all alike."""
    rounds = [[seconds(function) for function in functions] for _ in range(repeats)]
    return [min(times) for times in zip(*rounds, strict=True)]


def table(*headings):
    print()
    row(*headings)
    row(*["---"] * len(headings))


def row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def machine(*packages):
    versions = ", ".join(f"{name} {version(name)}" for name in packages)
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, {versions}")
