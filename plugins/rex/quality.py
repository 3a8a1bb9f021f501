"""The quality of a sample, and the confidence that follows from it (DRA-71, 5.3)."""

from typing import NamedTuple

from kb.plugin import FindingType, Pool, Tally, english, t
from kb.schema import Finding, Quality, Ref, Step

UNSUITED = FindingType(
    "rex-unsuited", "warning", t("Find a sample that is closer to the equipment and its use.")
)
VERY_POOR = FindingType("rex-very-poor", "warning", t("Improve the sample, or find another."))
DEFAULT_CONFIDENCE = 0.9
LARGE_SAMPLE = 200


def score(marks: Quality) -> int:
    """RA x (the six other marks + 1), from 7 to 100.

    >>> score(Quality(representativeness=3, adequacy=0, traceability=2, exploitation=4, review=4,
    ...               completeness=2, technology=3, period=4))  # 5.4.1, fires in dryers
    60
    """
    audit = marks.traceability + marks.exploitation + marks.review + marks.completeness
    correlation = marks.technology + marks.period
    return max(1, marks.representativeness + marks.adequacy) * (audit + correlation + 1)


class Trust(NamedTuple):
    confidence: float
    #: What the failures are multiplied by: 1.1 for a poor sample.
    uplift: float
    reason: str


def _unsuited(tally: Tally) -> bool:
    return (
        tally.quality is not None and tally.quality.representativeness + tally.quality.adequacy < 1
    )


def _confidence(points: int) -> float:
    if points > 80:
        return 0.5
    return 0.7 if points > 60 else DEFAULT_CONFIDENCE


def _trust(tally: Tally, large: bool) -> Trust:
    """Table 12."""
    points = score(tally.quality) if tally.quality else None
    ignored = large and not _unsuited(tally)
    uplift = 1.1 if points is not None and points <= 40 and not ignored else 1.0
    if tally.confidence is not None:
        return Trust(tally.confidence, uplift, t("as stated", "confidence"))
    if points is None:
        return Trust(DEFAULT_CONFIDENCE, 1.0, t("by default, with no quality marks"))
    if ignored:
        reason = t("as N is {large} or more, whatever the quality", large=LARGE_SAMPLE)
        return Trust(DEFAULT_CONFIDENCE, 1.0, reason)
    return Trust(_confidence(points), uplift, t("for a quality score of {points}", points=points))


class Weighing(NamedTuple):
    """How a pool is to be used."""

    confidence: float
    failures: float
    #: N is 200 or more, and no confidence is stated.
    large: bool
    score: int | None
    steps: list[Step]
    findings: tuple[Finding, ...]


def weigh(pool: Pool) -> Weighing:
    """A pool is trusted as its least trusted part is (our reading)."""
    unstated = all(tally.confidence is None for tally in pool.tallies)
    large = pool.failures >= LARGE_SAMPLE and unstated
    trusts = [_trust(tally, large) for tally in pool.tallies]
    confidence, _, reason = max(trusts, key=lambda own: (*own[:2], english(own.reason)))
    text = t("Confidence {percent:g} %, {reason}", percent=confidence * 100, reason=reason)
    steps = [Step(text, "DRA-71, 5.3.2")]
    failures = pool.failures * max(trust.uplift for trust in trusts)
    if failures > pool.failures:
        text = t("The quality is poor, so N + 10 % = {failures:g}", failures=failures)
        steps.append(Step(text, "DRA-71, 5.3.2"))
    findings, scores = [], []
    for tally in pool.tallies:
        if tally.quality:
            scores.append(points := score(tally.quality))
            node = Ref("RexSource", tally.source or english(pool.name))
            # Counts given on their own are a pool whose name, unlike an id, has its French.
            name = pool.name if node.id == english(pool.name) else node.id
            if _unsuited(tally):
                text = t(
                    "For {source}, representativeness plus adequacy is below 1, and was raised to 1.",
                    source=name,
                )
                findings.append(UNSUITED(text, node))
            if points <= 20:
                text = t(
                    "The quality score of {source} is only {points}.", source=name, points=points
                )
                findings.append(VERY_POOR(text, node))
    return Weighing(confidence, failures, large, min(scores, default=None), steps, tuple(findings))
