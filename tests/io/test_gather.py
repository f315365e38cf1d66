import numpy as np
import pytest

from seisfilt import io

GATHER = io.Gather([[1, 2], [3, 4], [5, 6]], 0.004, 1, [10, 20, 30], {"cdp": [7, 8, 9], "fldr": 2})


def test_plain_lists_become_arrays():
    assert (GATHER.data.dtype, GATHER.times.tolist()) == (np.float64, [1, 1.004])
    assert GATHER.headers["fldr"].tolist() == [2, 2, 2]
    assert io.Gather(np.ones(5, "f4"), 0.004).data.shape == (1, 5)


@pytest.mark.parametrize("traces", [1, slice(1, 2), [1], np.array([False, True, False])])
def test_headers_follow_their_traces(traces):
    chosen = GATHER.with_data(-GATHER.data).select(traces)
    assert (chosen.data.tolist(), chosen.offsets, chosen.headers["cdp"], chosen.t0) == ([[-3, -4]], 20, 8, 1)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: io.Gather([1, 2], 4), "not ms"),
        (lambda: io.Gather(np.ones((2, 2, 2)), 0.004), "reshape"),
        (lambda: io.Gather([1, 2], 0.004, offsets=[1, 2]), "one per trace"),
        (lambda: io.Gather([1, 2], 0.004, headers={"cdp": [1, 2]}), "one per trace"),
        (lambda: io.Gather([1, 2], 0.004, headers={"offset": 1}), "offsets="),
        (lambda: GATHER.with_data([1, 2]), "1 traces but the gather has 3"),
        (lambda: GATHER.select(slice(5, 9)), "none of the 3"),
    ],
)
def test_mistakes(build, message):
    with pytest.raises(ValueError, match=message):
        build()
