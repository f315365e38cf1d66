"""What a source says, what we compute, and the verdict that follows."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from html import escape
from typing import Any, Literal

from seisfilt.study._experiment import Experiment

Verdict = Literal["reproduced", "differs", "depends"]
Numbers = Mapping[str, float]

_SIGNS = {"reproduced": "✓", "differs": "✗", "depends": "~"}


def holds(case: Any, *other_cases: Any) -> Verdict:
    """The verdict on one test, tried for each value of a parameter that the source does not give.

    >>> holds(1 < 2), holds(2 < 1), holds(True, False)
    ('reproduced', 'differs', 'depends')
    """
    cases = (case, *other_cases)
    return "reproduced" if all(cases) else "depends" if any(cases) else "differs"


def close(ours: float, published: float, tolerance: float) -> bool:
    """Whether our value is within the fraction `tolerance` of the published one."""
    return abs(ours - published) <= tolerance * abs(published)


@dataclass(frozen=True)
class Finding:
    """A claim, evaluated."""

    id: str
    statement: str
    published: Numbers
    computed: Numbers
    verdict: Verdict
    note: str


@dataclass(frozen=True)
class Claim:
    """A source's statement in our words, with a way to test it.

    `published` and the result of `compute` map labels, units included, to numbers. `rule` turns
    (computed, published) into the verdict. `note` says what was tested, or why the numbers differ.
    """

    id: str
    statement: str
    _: KW_ONLY
    compute: Callable[[], Numbers]
    rule: Callable[[Numbers, Numbers], Verdict]
    published: Numbers = field(default_factory=dict)
    note: str = ""

    def evaluate(self) -> Finding:
        computed = {label: float(value) for label, value in self.compute().items()}
        if not all(map(math.isfinite, computed.values())):
            raise ValueError(f"claim {self.id} computed {computed}; a verdict needs finite numbers")
        verdict = self.rule(computed, self.published)
        return Finding(self.id, self.statement, dict(self.published), computed, verdict, self.note)


def _numbers(numbers: Numbers) -> str:
    def rounded(value: float) -> str:
        return "< 1e-12" if 0 < abs(value) < 1e-12 else f"{value + 0.0:.4g}".replace("-", "−")

    return "<br>".join(f"{escape(label)}: <b>{escape(rounded(x))}</b>" for label, x in numbers.items())


class Claims(dict[str, Finding]):
    """Findings by id. A notebook shows them as a table."""

    def __init__(self, findings: Iterable[Finding]) -> None:
        super().__init__((finding.id, finding) for finding in findings)

    def _repr_html_(self) -> str:
        def row(tag: str, *cells: str) -> str:
            styles = [f"text-align: left; vertical-align: top; width: {x}%" for x in (7, 35, 44, 14)]
            pairs = zip(styles, cells, strict=True)
            return (
                "<tr>" + "".join(f'<{tag} style="{style}">{cell}</{tag}>' for style, cell in pairs) + "</tr>"
            )

        rows = [row("th", "Claim", "The source says", "We compute", "Verdict")]
        for finding in self.values():
            says = f"{escape(finding.statement)}<br>{_numbers(finding.published)}".removesuffix("<br>")
            found = _numbers(finding.computed) + (finding.note and f"<br><i>{escape(finding.note)}</i>")
            verdict = f"<b>{_SIGNS[finding.verdict]}&nbsp;{finding.verdict}</b>"
            rows.append(row("td", escape(finding.id), says, found, verdict))
        return '<table style="table-layout: auto; font-size: inherit">\n' + "\n".join(rows) + "\n</table>"


@dataclass(frozen=True)
class Source:
    """A source document, with the experiments and claims that we draw from it."""

    name: str
    citation: str
    experiments: Sequence[Experiment]
    claims: Sequence[Claim]
