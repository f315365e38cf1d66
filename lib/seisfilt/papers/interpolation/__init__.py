"""Göncz and Késmárky on designing an interpolator by the first absolute moment of its error."""

from seisfilt import study
from seisfilt.papers.interpolation._claims import CLAIMS
from seisfilt.papers.interpolation._curves import fig1, fig2, fig3, windows
from seisfilt.papers.interpolation._design import fig4, fig5, fig6, fig7, fig8
from seisfilt.papers.interpolation._gathers import nmo, stack
from seisfilt.papers.interpolation._statistics import deviation, model_trace, monte_carlo

__all__ = ["SOURCE"]

_FIGURES = [fig1, fig2, fig3, fig4, fig5, fig6, fig7, fig8]
_EXTRAS = [monte_carlo, windows, deviation, model_trace, nmo, stack]

SOURCE = study.Source(
    "interpolation",
    "Gábor Göncz and István Késmárky, “Interpolációs operátor tervezése a hiba első abszolút momentuma "
    "alapján” (Designing an interpolation operator by the first absolute moment of its error)",
    experiments=_FIGURES + _EXTRAS,
    claims=CLAIMS,
)
