"""A line of geology with thin beds, a wedge and a fault, whose truth is known."""

from functools import cache

import numpy as np

from seisfilt._checks import Array

DT, N_SAMPLES = 0.004, 200
POSITIONS = 25.0 * np.arange(80)


@cache
def horizons() -> tuple[Array, Array]:
    """Two-way times, (n_horizons, n_positions), and each horizon's reflection coefficient."""
    x = POSITIONS / POSITIONS[-1]
    fold = -0.03 * np.exp(-(((x - 0.35) / 0.25) ** 2))
    beds = {0.20: 0.16, 0.30: 0.13, 0.316: -0.14, 0.332: 0.12, 0.60: 0.17, 0.624: -0.12, 0.70: -0.13}
    times = [t + fold * t / 0.4 for t in beds]
    wedge_top = 0.43 + fold
    times += [wedge_top, wedge_top + 0.07 * np.clip(0.9 - 1.3 * x, 0, 1)]
    # Weak layering between the markers keeps the reflectivity nearly white, as it is in real rock.
    rng = np.random.default_rng(4)
    weak = rng.uniform(0.16, 0.76, 30)
    times += [t + fold * t / 0.4 for t in weak]
    level = np.array(times)
    throw = 0.028 * (x > 0.66 + 0.25 * (level - 0.2)) * (level > 0.25)
    return level + throw, np.r_[list(beds.values()), -0.18, 0.18, 0.025 * rng.standard_normal(weak.size)]
