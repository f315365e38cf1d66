"""Demultiple: a parabolic transform of a CMP gather after NMO."""

from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes

from seisfilt import moveout, radon, sampling, study, synthetics
from seisfilt._checks import Array
from seisfilt.papers import _common
from seisfilt.papers.lecture._radon import N_SAMPLES, RICKER, show_panel
from seisfilt.papers.lecture._scores import DT, draw_sections, print_scores, scores
from seisfilt.study import Choice, Result, Slider

CMP_OFFSETS, START = 50 + 25.0 * np.arange(48), 0.6
MOVEOUTS = np.linspace(-0.04, 0.2, 49)
CURVATURES = MOVEOUTS / CMP_OFFSETS[-1] ** 2


@lru_cache(maxsize=2)
def _corrected(residual: float) -> tuple[Array, Array]:
    """Primaries and multiples after NMO with the primaries' velocity, from 0.6 s on."""

    def velocity(time: Array) -> Array:
        return 2000 + 600 * time

    def flattened(times: Array, speeds: Array, strengths: list[float]) -> Array:
        gather = synthetics.events(np.hypot(times, CMP_OFFSETS / speeds), strengths, RICKER, 400)
        flat = moveout.nmo(gather, DT, CMP_OFFSETS, velocity=velocity(sampling.times(400, DT)))
        return flat[:, sampling.to_samples(START, DT) :][:, :N_SAMPLES]

    primary, multiple = np.array([[0.72], [0.92], [1.2]]), np.array([[0.8], [0.92], [1.1]])
    # The multiples' velocities that leave this residual on the far trace.
    landing = multiple + residual * np.array([[1], [1.1], [1.2]])
    slow = CMP_OFFSETS[-1] / np.sqrt(landing**2 + (CMP_OFFSETS[-1] / velocity(landing)) ** 2 - multiple**2)
    return flattened(primary, velocity(primary), [1, -0.8, 0.8]), flattened(multiple, slow, [-0.8, -0.6, 0.8])


@lru_cache(maxsize=2)
def _curvature_panel(residual: float, sparse: bool) -> Array:
    primaries, multiples = _corrected(residual)
    return radon.transform(
        primaries + multiples,
        DT,
        CMP_OFFSETS,
        CURVATURES,
        kind="parabolic",
        sparse_passes=2 * sparse,
        iterations=0,
    )


def _compute_demultiple(cut: float, residual: float, sparse: bool) -> Result:
    (primaries, multiples), panel = _corrected(residual), _curvature_panel(residual, sparse)
    model = radon.inverse(
        radon.mute(panel, MOVEOUTS, low=cut - 1e-9), DT, CMP_OFFSETS, CURVATURES, kind="parabolic"
    )
    after = primaries + multiples - model
    error, thirds = after - primaries, {"near": slice(16), "far": slice(32, None)}
    return {
        # All that differs from the primaries counts as multiple left, harm to them included.
        **scores(
            primaries, multiples, primaries * np.vdot(after, primaries) / np.vdot(primaries, primaries), error
        ),
        "multiples left (dB)": {
            name: _common.ratio_db(error[part], multiples[part]) for name, part in thirds.items()
        },
        "gather": {"before": primaries + multiples, "after": after, "removed": model},
        "panel": _common.unit_peak(panel),
    }


def _draw_demultiple(axes: dict[str, Axes], result: Result) -> None:
    draw_sections(
        axes, result["gather"], result["gather"], x=CMP_OFFSETS, t0=START, clip=1, xlabel="Offset (m)"
    )
    print_scores(axes["after"], result)
    ax = axes["panel"]
    show_panel(ax, result["panel"], 1e3 * MOVEOUTS, START, "Far-offset moveout (ms)")
    ax.axvspan(1e3 * result["cut"], 1e3 * MOVEOUTS[-1], color="0.3", alpha=0.2, lw=0)
    ax.set_title("Shaded: multiples")


DEMULTIPLE = study.Experiment(
    "lecture/radon-demultiple",
    title="After NMO, multiples curve, and a parabolic transform parts them",
    caption=(
        "A synthetic CMP gather after NMO. The shaded part of the panel is turned back into traces and "
        "subtracted. The three gathers share one scale."
    ),
    parameters={
        "cut": Slider(
            "Mute beyond",
            0.04,
            -0.02,
            0.16,
            0.005,
            unit="ms",
            help="Far-offset moveout that parts primaries from multiples",
        ),
        "residual": Slider(
            "Multiples' moveout",
            0.08,
            0.02,
            0.14,
            0.005,
            unit="ms",
            help="The least of the three, on the far trace",
        ),
        "sparse": Choice("Sparse transform", False, help="Sharper, and slower"),
    },
    compute=_compute_demultiple,
    draw=_draw_demultiple,
    layout=[["before", "panel", "after", "removed"]],
)

EXPERIMENTS = [DEMULTIPLE]
