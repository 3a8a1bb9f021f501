"""A bow-tie as one Boolean model, in which each thing is one variable however often it appears."""

from collections.abc import Callable, Collection, Sequence

from ...schema import Event, Link, Ref
from ..views import BowtieView
from .barrier_gates import BarrierGates, Defeaters
from .formula import FALSE, TRUE, Logic, Variable
from .variables import Variables

#: Gives the gate for an AND of several frequencies, which no Boolean formula expresses.
Coincidence = Callable[[Logic, Event, Sequence[tuple[Link, int]]], int]


def build_logic(
    bowtie: BowtieView, coincidence: Coincidence | None = None, switches: Collection[str] = ()
) -> Logic:
    """A barrier or element in `switches` gets an Outage variable; a house event, a variable."""
    return _EventGates(bowtie, coincidence, switches).logic


class _EventGates:
    def __init__(
        self, bowtie: BowtieView, coincidence: Coincidence | None, switches: Collection[str]
    ) -> None:
        self._bowtie, self._study = bowtie, bowtie.study
        self._coincidence, self._switches = coincidence, switches
        self.logic = Logic()
        self._variables = Variables(self.logic)
        self._barriers = BarrierGates(bowtie, self._variables, switches)
        self._defeaters: dict[str, Defeaters] = {}
        for name, event in bowtie.events.items():
            self.logic.events[name] = self._gate(event) if event.causes else self._cause(event)
        links = [link for event in bowtie.events.values() for link in event.causes]
        for name in sorted({name for link in links for name in link.barriers + link.working}):
            self.logic.barriers[name] = self._barriers.fails(name, {})

    def _cause(self, event: Event) -> int:
        gate, upstream = self._occurs(event), self._study.upstream_of(event)
        # What an earlier bow-tie has counted on is taken as failed here.
        here = ("", self._study.study.site.id)
        spent = [s.id for s in upstream.rests_on if s.site in here] if upstream else []
        out = self._study.taken_out([*event.defeats, *spent])
        self._defeaters[event.id] = {gate: out} if out else {}
        return gate

    def _occurs(self, event: Event) -> int:
        (value, _, is_class), node = self._bowtie.cause(event.id), self._bowtie.ref(event.id)
        if event.house and event.id not in self._switches:
            return TRUE if value else FALSE
        if not self._bowtie.is_frequency(event.id):
            return self.logic.variable(Variable(node, value))
        top_of_class = value * 10**0.5 if is_class else None
        return self.logic.variable(Variable(node, 0.0, value, top_of_class))

    def _gate(self, event: Event) -> int:
        inputs = [(link, self._link(link, event)) for link in event.causes]
        defeaters = {
            g: out for link in event.causes for g, out in self._defeaters[link.event].items()
        }
        timed = [pair for pair in inputs if self._bowtie.is_frequency(pair[0].event)]
        if event.gate == "and" and len(timed) > 1 and self._coincidence:
            others = [gate for link, gate in inputs if not self._bowtie.is_frequency(link.event)]
            gate = self.logic.gate("and", [self._coincidence(self.logic, event, timed), *others])
            defeaters = {gate: frozenset().union(*defeaters.values())} if defeaters else {}
        else:
            gate = self.logic.gate(event.gate, [gate for _, gate in inputs], event.at_least or 0)
        self._defeaters[event.id] = defeaters
        return gate

    def _link(self, link: Link, target: Event) -> int:
        logic, defeaters = self.logic, self._defeaters[link.event]
        terms = [logic.events[link.event]]
        for names, holds in ((link.given, True), (link.unless, False)):
            terms += [self._condition(name, holds) for name in names]
        late = self._late(link, target) if link.barriers else set()
        for name in link.barriers:
            terms.append(TRUE if name in late else self._barriers.fails(name, defeaters))
        for name in link.working:
            fails = self._barriers.fails(name, defeaters)
            # Not being credited is no proof that it never works.
            terms.append(TRUE if fails == TRUE else logic.gate("not", [fails]))
        return logic.gate("and", terms)

    def _late(self, link: Link, target: Event) -> set[str]:
        """The cause that waits longest for other barriers decides whether each is in time."""
        crossings = self._bowtie.reach.crossings[target.id]
        cases = [case.protection for c in crossings if c.link is link for case in c.cases]
        return {m.barrier.id for own in cases for m in own.members if m.rating.unfit}

    def _condition(self, name: str, holds: bool) -> int:
        inputs, once = self._study.inputs, self._variables.once
        if not holds and self._study.conditions[name].rex:  # It has an upper bound of its own.
            return once(Ref("Condition", f"not {name}"), inputs.condition(name, False).value)
        gate = once(Ref("Condition", name), inputs.condition(name, True).value)
        return gate if holds else self.logic.gate("not", [gate])
