"""A lecture on inverse filters, deconvolution and multichannel filters."""

from seisfilt.papers.lecture import _claims, _fan, _fk, _radon, _surface, _water, _wiener
from seisfilt.study import Source

SOURCE = Source(
    name="lecture",
    citation=(
        "“Обратные фильтры, деконволюция. Многоканальные фильтры” (inverse filters, deconvolution and "
        "multichannel filters), lecture 22 of a course on seismic processing; no author is named"
    ),
    experiments=[
        *_wiener.EXPERIMENTS,
        *_water.EXPERIMENTS,
        *_surface.EXPERIMENTS,
        *_fan.EXPERIMENTS,
        *_fk.EXPERIMENTS,
        *_radon.EXPERIMENTS,
    ],
    claims=_claims.CLAIMS,
)
