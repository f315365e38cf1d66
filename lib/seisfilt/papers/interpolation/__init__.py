"""Göncz and Késmárky on designing an interpolator by the first absolute moment of its error."""

from seisfilt.papers.interpolation import _claims, _curves, _maps, _stack
from seisfilt.study import Source

SOURCE = Source(
    name="interpolation",
    citation=(
        "Göncz and Késmárky, “Interpolációs operátor tervezése a hiba első abszolút momentuma alapján” "
        "(designing an interpolation operator by the first absolute moment of the error)"
    ),
    experiments=[
        *_curves.FIGURES,
        _maps.FIG4,
        *_maps.MAPS,
        _curves.MONTE_CARLO,
        _curves.RIVALS,
        _stack.STACK,
    ],
    claims=_claims.CLAIMS,
)
