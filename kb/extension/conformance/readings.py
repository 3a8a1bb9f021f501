"""What the laws compare: a world's results by event id, and how two of them may differ."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from ...engine.evaluation.site_checks import with_site_findings
from ...engine.evaluation.study_results import calculate_all, checked
from ...engine.method import Options
from ...process.garbage import rarely_collecting
from ...schema import EventResult, Finding, StudyResult
from ...text.messages import t
from ..registry import registry
from .worlds import World

#: What each `--fail-on` threshold is met by.
THRESHOLDS = {
    "unacceptable": {"unacceptable"},
    "reduce": {"unacceptable", "reduce"},
    "error": {"error"},
    "warning": {"error", "warning"},
}


class Breach(NamedTuple):
    law: int
    #: What went wrong, such as `rarer`, and for which event, finding or threshold.
    code: str
    subject: str
    before: object = None
    after: object = None

    def text(self, seed: int) -> str:
        return t(
            "law {law}: in study {seed}, {subject} fails the check `{code}` (from {before} to {after})",
            seed=seed,
            **{key: str(own) for key, own in self._asdict().items()},
        )


class Reading(NamedTuple):
    """A domino effect that repeats its outcome's id is read as that outcome."""

    events: dict[str, EventResult]
    findings: list[Finding]
    #: The barriers whose calculated demand is high.
    high_demand: frozenset[str] = frozenset()
    #: False if the values come from the Boolean model.
    by_credits: bool = True

    @property
    def bounded(self) -> set[str]:
        """The events that are marked as an upper bound, which a closer look may lower."""
        return {node.id for own in self.findings if own.code == "upper-bound" for node in own.nodes}

    @classmethod
    def of(cls, results: Sequence[StudyResult]) -> "Reading":
        """The results come in the order of the world's studies."""
        events: dict[str, EventResult] = {}
        for result in results:
            for bowtie in result.bowties.values():
                events = bowtie.events | events
        return cls(events, [finding for result in results for finding in result.findings])


@rarely_collecting()
def read(world: World, method: str) -> Reading:
    plugins, studies = registry(), world.validated(method)
    found = list(calculate_all(plugins, studies, world.facts(), options=Options(paths=3)))
    pairs = [(view.study, checked(plugins, view, result)) for view, result in found]
    high = frozenset(name for view, _ in found for name in view.high_demand)
    by_credits = all(plugins.method(study.method).by_credits for study in studies)
    reading = Reading.of(with_site_findings(plugins, pairs))
    return reading._replace(high_demand=high, by_credits=by_credits)


def least(event: EventResult) -> float:
    """Its value, or what it is known to be at least."""
    return event.frequency or event.at_least or event.probability or 0.0


def improvements(
    law: int, before: Reading, after: Reading, but: Collection[str] = ()
) -> Iterator[Breach]:
    """Each way in which an event looks better than it did."""
    for name, old in before.events.items():
        if name in but:
            continue
        new = after.events[name]
        noise = old.details.get("standard_error") if law == 1 else None  # Of a sampling method.
        if least(new) < least(old) * (1 - 1e-7) - (noise if isinstance(noise, float) else 0):
            yield Breach(law, "rarer", name, least(old), least(new))
        elif old.cell and (
            new.cell.rank < old.cell.rank if new.cell else old.cell.verdict != "acceptable"
        ):
            yield Breach(law, "better-cell", name, old.cell.name, new.cell and new.cell.name)
        if old.unknown and not new.unknown:
            yield Breach(law, "no-longer-unknown", name, None, least(new))


def met(reading: Reading, but: Collection[str] = ()) -> set[str]:
    """The `--fail-on` thresholds that are met, leaving some events aside."""
    found: set[str] = {finding.level for finding in reading.findings}
    found |= {
        own.cell.verdict for name, own in reading.events.items() if own.cell and name not in but
    }
    return {name for name, own in THRESHOLDS.items() if own & found}
