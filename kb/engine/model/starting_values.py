"""The numbers that a study starts from, brought to a year and traced to where they come from."""

import copy
from collections.abc import Callable, Mapping
from typing import NamedTuple, Self

from ...schema import Barrier, Element, Event, Finding, Law, Ref, Step, Study
from ...schema.fields import HOURS_A_YEAR, UNKNOWN, seconds
from ...text.messages import t, term
from .. import scales
from ..experience.evidence import Applied, Evidence, Scale
from ..experience.pools import Estimate, Pool, Tally
from ..findings import FindingType
from ..names import Names
from .failure_laws import average_unavailability, unavailability
from .fleet_facts import OutcomeId

NO_UPSTREAM = FindingType(
    "domino-unresolved", "error", t("Load the study that has this outcome, or correct outcome_of.")
)


BELOW_AVERAGE = FindingType(
    "law-below-average",
    "note",
    t("Pick a mission time just before a test, or look at `analyse over-time`."),
)


class Input(NamedTuple):
    """A frequency a year, or a probability. For a class, `value` is its representative value."""

    value: float
    steps: tuple[Step, ...]
    is_class: bool = False


def _times(count: float) -> Scale:
    return Scale(lambda estimate: scales.times(estimate.value, count), lambda value: value / count)


_PROBABILITY = {"demands": _times(1)}
_RATES = {"years": _times(1), "hours": _times(HOURS_A_YEAR)}
#: A test finds a failure about twice as often as the average PFD (DRA-71, 4.2.1.2).
_PFD = {"demands": Scale(lambda estimate: estimate.pfd or 1.0, lambda pfd: min(2 * pfd, 1.0))}


class Inputs:
    def __init__(self, study: Study, names: Names, evidence: Evidence) -> None:
        self._conditions = {condition.id: condition for condition in study.conditions}
        self._units = {source.id: source.unit for source in study.rex_sources}
        self._study, self._names, self._evidence = study, names, evidence
        #: The frequency of each outcome that is a cause here, once it has been worked out.
        self.upstream: dict[OutcomeId, float] = {}
        #: In a supposed state: the NC that each item's tests are taken to support.
        self._tested_ncs: Mapping[str, int] | None = None

    def supposing(self, tested_ncs: Mapping[str, int]) -> Self:
        """The same with other test results. What is asked of it leaves no finding."""
        other = copy.copy(self)
        other._tested_ncs = tested_ncs
        return other

    @property
    def has_experience(self) -> bool:
        return self._evidence.any

    def applied(self, node: Ref) -> tuple[Applied, ...]:
        """The estimates that have counted for an item."""
        is_supposed = node.label in ("Element", "Barrier") and node.id in (self._tested_ncs or ())
        return () if is_supposed else self.recorded(node)

    def recorded(self, node: Ref) -> tuple[Applied, ...]:
        return tuple(self._evidence.applied.get(node, {}).values())

    @property
    def support(self) -> dict[Ref, bool]:
        """The items that experience counts for: True where it is sound, False where it is weak."""
        return self._evidence.support

    @property
    def findings(self) -> list[Finding]:
        return self._evidence.findings

    def is_frequency(self, event: Event) -> bool:
        if event.frequency is not None or event.operations_per_year or event.outcome_of:
            return True
        return bool(event.rex) and self._units[event.rex[0]] != "demands"

    def stated(self, bowtie: str, event: Event, guards: bool = False) -> Input | None:
        """What the study says of a cause, apart from experience. `guards` if it leads to a frequency."""
        return self._domino(bowtie, event) or self._stated(bowtie, event, guards)

    def cause(self, bowtie: str, event: Event, guards: bool = False) -> Input:
        """The value of an event that has no causes: the higher of its statement and experience."""
        stated, claim = self.stated(bowtie, event, guards), None
        if stated and stated.is_class:
            claim = stated.value * 10**0.5, str(event.frequency)  # The top of its class.
        elif stated and not self.is_unknown(event):
            claim = stated.value, t("{value:g}", value=stated.value)
        node = Ref("Event", event.id, bowtie)
        applied = self._evidence.worst(event, node, claim, self._units_of(event))
        return _higher(stated, applied, _a_year if self.is_frequency(event) else _plain)

    def _units_of(self, event: Event) -> dict[str, Scale]:
        units = _RATES if self.is_frequency(event) else _PROBABILITY
        count = event.operations_per_year
        return units | {"demands": _times(count)} if count else units

    def refutes(self, item: Event | Element | Barrier, value: float) -> bool:
        """True if any experience of it has too many failures for this value."""
        units = self._units_of(item) if isinstance(item, Event) else _PFD
        return self._evidence.refutes(item, value, units)

    def least(self, event: Event, stated: Input | None) -> Input:
        value = stated.value if stated else 1.0
        if event.rex:
            opposite = self._evidence.estimate(self._evidence.cited_pool(event).complement())
            value = min(value, 1 - opposite.value)
        return Input(value, (Step(t("At the low end of its experience: {p:.4g}", p=value)),))

    def has_record(self, event: Event) -> bool:
        """True if any experience counts for a domino effect."""
        return bool(event.rex or event.model) and self._evidence.counts_for(event)

    def is_unknown(self, event: Event) -> bool:
        followed = event.outcome_of and OutcomeId.behind(event, self._study) in self.upstream
        return event.frequency == UNKNOWN and not event.rex and not followed

    def _by_law(self, node: Ref, law: Law, guards: bool) -> Input:
        time = self._study.mission_time
        value, average = unavailability(law, seconds(time) / 3600), average_unavailability(law)
        if guards and average is not None:
            text = t("By its failure law, on average between tests: {value:.4g}", value=average)
            return Input(average, (Step(text, t("Laurent, 2.2; our reading")),))
        if guards and law.on_demand and law.repair_rate:  # No repair cures that for the next call.
            idle = unavailability(law.model_copy(update={"on_demand": 0.0}), seconds(time) / 3600)
            value = law.on_demand + (1 - law.on_demand) * idle
            text = t("By its failure law, on each demand: {value:.4g}", value=value)
            return Input(value, (Step(text, t("Laurent, 2.2; our reading")),))
        if average is not None and value < average:
            text = t(
                "{event} is read at {time}, where it is {value:.2g}. Its average between tests "
                "is {average:.2g}.",
                event=self._names.placed(node),
                time=time,
                value=value,
                average=average,
            )
            self.findings.append(BELOW_AVERAGE(text, node))
        text = t("By its failure law, at {time}: {value:.4g}", time=time, value=value)
        return Input(value, (Step(text, "Laurent, 2.2"),))

    def _stated(self, bowtie: str, event: Event, guards: bool) -> Input | None:
        if event.law:
            return self._by_law(Ref("Event", event.id, bowtie), event.law, guards)
        if event.frequency == UNKNOWN and not event.rex:
            # As good as nothing, so that the rest is a bound.
            return Input(scales.RAREST, (Step(t("Its frequency is unknown")),))
        return own_statement(event)

    def _domino(self, bowtie: str, event: Event) -> Input | None:
        if (name := OutcomeId.behind(event, self._study)) is None:
            return None
        if (value := self.upstream.get(name)) is not None:
            text = t("The outcome {outcome}: {value:.4g} a year", outcome=str(name), value=value)
            return Input(value, (Step(text),))
        stated, is_unknown = own_statement(event), event.frequency == UNKNOWN
        taken = t("Its stated frequency is used") if stated else t("It is taken as once a year")
        if is_unknown:
            taken = t("Its experience is used") if event.rex else t("Its frequency is unknown")
        node = Ref("Event", event.id, bowtie)
        text = t(
            "{event} follows {outcome}, but no such outcome with a frequency is known. {taken}.",
            event=self._names.placed(node),
            outcome=str(name),
            taken=taken,
        )
        self.findings.append(NO_UPSTREAM(text, node))
        if is_unknown:
            return None
        text = t("{outcome} is not known. {taken}", outcome=str(name), taken=taken)
        return stated or Input(1.0, (Step(text, t("our reading")),))

    def condition(self, name: str, holds: bool) -> Input:
        """The probability that a condition holds, or that it does not."""
        return self._holds(name) if holds else self._does_not_hold(name)

    def _holds(self, name: str) -> Input:
        condition, called = self._conditions[name], self._names.condition(name)
        stated = claim = None
        if (p := condition.probability) is not None:
            stated = Input(p, (Step(t("Given {condition}: {p:g}", condition=called, p=p)),))
            claim = p, t("{value:g}", value=p)
        applied = self._evidence.worst(condition, Ref("Condition", name), claim, _PROBABILITY)
        return _higher(
            stated, applied, lambda p: t("{p:.4g} for {condition}", p=p, condition=called)
        )

    def _does_not_hold(self, name: str) -> Input:
        condition, called = self._conditions[name], self._names.condition(name)
        stated = applied = None
        if (p := condition.probability) is not None:
            text = t("Unless {condition}: 1 - {p:g} = {q:g}", condition=called, p=p, q=1 - p)
            stated = Input(1 - p, (Step(text),))
        if condition.rex:
            # One minus an upper bound would be too low (Omega 25, 4.5), so this is bounded too.
            pool = self._evidence.cited_pool(condition).complement()
            estimate = self._evidence.estimate(pool)
            applied = Applied(estimate.value, estimate, pool)
            self._evidence.applied[Ref("Condition", f"not {name}")] = {pool: applied}
        return _higher(
            stated, applied, lambda p: t("{p:.4g} for no {condition}", p=p, condition=called)
        )

    def tests(self, item: Element | Barrier, nc: int | None) -> Applied | None:
        """What periodic tests say of the PFD of equipment that otherwise has this NC."""
        if self._tested_ncs is None:
            return self.weigh_tests(item, nc, record=True)
        if (level := self._tested_ncs.get(item.id)) is None:
            return self.weigh_tests(item, nc, record=False)
        pfd = scales.reduction(level)
        return Applied(pfd, Estimate(pfd, 0.5, 2, pfd, level), Pool("", (Tally(0, 1, "demands"),)))

    def has_failed(self, item: Element | Barrier) -> bool:
        """True if any experience that bears on it shows a failure."""
        return self._evidence.shows_failure(item)

    def weigh_tests(self, item: Element | Barrier, nc: int | None, record: bool) -> Applied | None:
        """What its real tests say. Only with `record` does that leave findings."""
        if not self._evidence.any:
            return None
        claim = None if nc is None else (scales.reduction(nc), f"NC{nc}")
        if item.pfd and (claim is None or item.pfd < claim[0]):
            claim = item.pfd, t("a PFD of {pfd:g}", pfd=item.pfd)
        return self._evidence.worst(item, Ref(type(item).__name__, item.id), claim, _PFD, record)


def _a_year(value: float) -> str:
    return t("{value:.4g} a year", value=value)


def _plain(value: float) -> str:
    return t("{value:.4g}", value=value)


def _higher(stated: Input | None, applied: Applied | None, shown: Callable[[float], str]) -> Input:
    if applied is None:
        assert stated is not None
        return stated
    steps = (*(stated.steps if stated else ()), *applied.steps)
    if stated and stated.value >= applied.value:
        verdict = Step(
            t("Experience gives {value}: the stated value is higher", value=shown(applied.value))
        )
        return stated._replace(steps=(*steps, verdict))
    return Input(
        applied.value, (*steps, Step(t("Experience gives {value}", value=shown(applied.value))))
    )


def _in_a_year(event: Event) -> float:
    counts = {"year": 1, "day": HOURS_A_YEAR / 24, "hour": HOURS_A_YEAR}
    count = counts.get(event.per) or (
        event.metres if event.per == "metre" else event.operations_per_year
    )
    assert count is not None
    return count


def in_own_unit(event: Event, a_year: float | str) -> dict[str, object]:
    """The keys that give a cause another frequency. Its uncertainty and its experience go by its unit."""
    if isinstance(a_year, str):
        return {"frequency": a_year, "per": "year", "metres": None}
    return {"frequency": a_year / _in_a_year(event)}


def own_statement(event: Event) -> Input | None:
    """The number or the class that a cause states, brought to a year."""
    if event.probability is not None:
        text = t("Stated probability: {p:g}", p=event.probability)
        return Input(event.probability, (Step(text),))
    if event.frequency is None or event.frequency == UNKNOWN:
        return None
    if isinstance(event.frequency, str):
        value = scales.representative(int(event.frequency[1:]))
        return Input(value, (Step(t("Stated class: {x}", x=event.frequency)),), is_class=True)
    if event.per == "year":
        text = t("Stated frequency: {value:g} a year", value=event.frequency)
        return Input(event.frequency, (Step(text),))
    value = scales.times(event.frequency, count := _in_a_year(event))
    text = t(
        "Stated frequency: {stated:g} per {unit} x {count:g} = {value:g} a year",
        stated=event.frequency,
        unit=term(event.per),
        count=count,
        value=value,
    )
    return Input(value, (Step(text, "Omega 25, 4.2.3"),))
