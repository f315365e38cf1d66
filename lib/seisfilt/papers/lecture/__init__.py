"""A lecture on inverse filters, deconvolution and multichannel filters."""

from seisfilt.papers.lecture import inverse, multichannel
from seisfilt.study import Source

SOURCE = Source(
    name="lecture",
    citation=(
        "“Обратные фильтры, деконволюция. Многоканальные фильтры” (inverse filters, deconvolution and "
        "multichannel filters), lecture 22 of a course on seismic processing; no author is named"
    ),
    experiments=[*inverse.EXPERIMENTS, *multichannel.EXPERIMENTS],
    claims=[*inverse.CLAIMS, *multichannel.CLAIMS],
)
