"""A company's own matrix, with its counts."""

from collections import Counter
from collections.abc import Iterable

from markupsafe import Markup

from kb.plugin import t, tn
from kb.schema import LikelihoodRank, Matrix, SeverityStep

from .blocks import MARKS, aside, card
from .formats import number
from .markup import joined, tag
from .names import Row


def _label(own: SeverityStep | LikelihoodRank) -> str:
    return f"{own.id} {own.name}" if own.name and own.name != own.id else own.id


def matrix_card(matrix: Matrix, outcomes: Iterable[Row]) -> Markup:
    """From outcomes, or from the rows of the `matrices` question."""
    counts, judged, bounded = Counter[tuple[str, str]](), 0, 0
    for row in (own for own in outcomes if own["severity_rank"]):
        counts[row["severity_rank"], row["likelihood_rank"]] += (count := row.get("outcomes", 1))
        judged += count * bool(row["judged"] and row["likelihood_rank"])
        bounded += count * bool(
            row["likelihood_rank"] and (row.get("unknown") or row.get("at_least"))
        )
    verdicts = {own.id: own.verdict for own in matrix.cells}

    def square(step: SeverityStep, rank: LikelihoodRank, cell: str) -> Markup:
        count, verdict = counts.pop((step.id, rank.id), 0), verdicts[cell]
        inside = (
            tag("b", number(count) if count else "\u2013"),
            tag("small", f"{MARKS[verdict]} {cell}"),
        )
        return tag("td", *inside, class_=f"{verdict}{' empty' * (not count)}")

    rows = [
        tag(
            "tr",
            tag("th", _label(step), scope="row"),
            [square(step, *own) for own in zip(matrix.likelihoods, step.cells, strict=True)],
        )
        for step in reversed(matrix.severities)
    ]
    ranks = (
        tag("th", _label(own), aside(f"< {number(own.below)}"), scope="col")
        for own in matrix.likelihoods
    )
    foot = tag("tr", tag("th", t("Likelihood, a year"), class_="aside"), ranks)
    left = counts.total()
    notes = (
        judged
        and tn("{count} is judged, not calculated.", "{count} are judged, not calculated.", judged),
        bounded
        and tn(
            "{count} may be worse: a cause is unknown.",
            "{count} may be worse: a cause is unknown.",
            bounded,
        ),
        left and tn("{count} more is not placed.", "{count} more are not placed.", left),
    )
    return card(
        t("The matrix {name}", name=matrix.id),
        tag("table", rows, foot, class_="grid"),
        joined(tag("p", aside(own)) for own in notes if own),
    )
