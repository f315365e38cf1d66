"""Searching all Python's objects for garbage takes as long as several moves, so it waits for a quiet time."""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

YOUNG_COLLECTIONS_PER_FULL_ONE = 20  # about a hundred moves
_thresholds_lock = threading.RLock()  # or one thread could restore another's setting, for good


@contextmanager
def full_collections_put_off() -> Iterator[None]:
    with _thresholds_lock:
        thresholds = gc.get_threshold()
        gc.set_threshold(*thresholds[:2], 10**9)
        try:
            yield
        finally:
            # Do the young collection that is next in turn, or a few allocations would start the full one.
            gc.collect(1 if gc.get_count()[1] > thresholds[1] else 0)
            gc.set_threshold(*thresholds)


def collect_if_due() -> None:
    *_, since_the_last_full_one = gc.get_count()
    if since_the_last_full_one > YOUNG_COLLECTIONS_PER_FULL_ONE:
        gc.collect()
