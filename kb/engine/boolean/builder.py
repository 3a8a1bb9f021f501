"""A bow-tie as one Boolean model, in which each thing is one variable however often it appears."""

from collections.abc import Callable, Collection, Sequence

from ...schema import Event, Link, Ref
from ..model.bowtie_index import combines
from ..views import BowtieView
from .barrier_gates import BarrierGates
from .formula import FALSE, TRUE, Logic, Variable
from .stakes import Stakes, is_coincidence
from .variables import Variables

#: Gives the gate for an AND of several frequencies, which no Boolean formula expresses.
Coincidence = Callable[[Logic, Event, Sequence[tuple[Link, int]]], int]
#: Causes that enter a later gate by another input, and so defeat barriers here too.
_Beside = frozenset[str]


def build_logic(
    bowtie: BowtieView, coincidence: Coincidence | None = None, switches: Collection[str] = ()
) -> Logic:
    """A barrier or element in `switches` gets an Outage variable; a house event, a variable."""
    whole, variants = bowtie.joined, []
    if coincidence and any(is_coincidence(whole, event) for event in whole.events.values()):
        # A rehearsal, to learn in what ways each is worked out. The caller must not see it.
        variants = _EventGates(whole, lambda *_: TRUE, switches, []).variants
    return _EventGates(whole, coincidence, switches, variants).logic


class _EventGates:
    def __init__(
        self,
        bowtie: BowtieView,
        coincidence: Coincidence | None,
        switches: Collection[str],
        variants: list[tuple[str, _Beside]],
    ) -> None:
        self._bowtie, self._study = bowtie, bowtie.study
        self._coincidence, self._switches = coincidence, switches
        self.logic = Logic()
        self._variables = Variables(self.logic)
        self._barriers = BarrierGates(bowtie, self._variables, switches)
        self._stakes = Stakes(bowtie, coincidence is not None)
        self._gates: dict[tuple[str, _Beside], int] = {}
        #: For each event: the gate for its having happened, with whatever causes beside it.
        self._sources: dict[str, int] = {}
        for name, event in bowtie.events.items():
            self.logic.events[name] = self._gate(event) if event.causes else self._occurs(event)
            others = {key: self._gate(event, key[1]) for key in variants if key[0] == name}
            self._gates |= others
            self._sources[name] = self.logic.gate("or", [self.logic.events[name], *others.values()])
        used = {name for link, _ in bowtie.links() for name in link.barriers + link.working}
        for name in sorted(used):
            self.logic.barriers[name] = self._barriers.fails(name, {})

    @property
    def variants(self) -> list[tuple[str, _Beside]]:
        """The coincidences that are worked out again, as new causes, for what happens beside them."""
        return [key for key in self._gates if self._stakes.coincides(self._bowtie.events[key[0]])]

    def _occurs(self, event: Event) -> int:
        (value, _, is_class), node = self._bowtie.cause(event.id), self._bowtie.ref(event.id)
        if event.house and event.id not in self._switches:
            return TRUE if value else FALSE
        if not self._bowtie.is_frequency(event.id):
            return self.logic.variable(Variable(node, value))
        top_of_class = value * 10**0.5 if is_class else None
        return self.logic.variable(Variable(node, 0.0, value, top_of_class))

    def _event(self, name: str, beside: _Beside) -> int:
        """An event's gate, where some causes of a later gate's other inputs bear on it too."""
        if not (beside := self._stakes.bearing_on(name, beside)):
            return self.logic.events[name]
        if (name, beside) not in self._gates:
            behind = self._bowtie.behind([name])
            for (
                event
            ) in self._bowtie.events.values():  # In order, so that chains need no recursion.
                own = self._stakes.bearing_on(event.id, beside) if event.id in behind else None
                if own and (event.id, own) not in self._gates:
                    self._gates[event.id, own] = self._gate(event, own)
        return self._gates[name, beside]

    def _gate(self, event: Event, beside: _Beside = frozenset()) -> int:
        if not event.causes:
            return self.logic.gate(
                "or", [self.logic.events[event.id], *self._given(event.id, beside)]
            )
        coincides = self._stakes.coincides(event)
        inputs = []
        for position, link in enumerate(event.causes):
            own = self._beside(event, position, beside)
            inputs.append((link, self._link(link, event, own)))
        if not (coincides and self._coincidence):
            return self.logic.gate(event.gate, [gate for _, gate in inputs], event.at_least or 0)
        timed = [pair for pair in inputs if self._bowtie.is_frequency(pair[0].event)]
        others = [gate for link, gate in inputs if not self._bowtie.is_frequency(link.event)]
        return self.logic.gate("and", [self._coincidence(self.logic, event, timed), *others])

    def _beside(self, event: Event, position: int, beside: _Beside) -> _Beside:
        """The sources that bear on one input of a gate."""
        if event.gate in ("not", "xor"):
            return frozenset()
        if combines(event):
            beside |= self._stakes.of_other_inputs(event, position)
        if self._stakes.coincides(event):
            return self._stakes.in_coincidence(event, position, beside)
        return beside

    def _given(self, thing: str, sources: Collection[str]) -> list[int]:
        """The gates of the coincidences that could not have come about without this."""
        stakes = self._stakes
        return [self._source(own) for own in sorted(sources) if thing in stakes.taken_as_given(own)]

    def _source(self, name: str) -> int:
        return TRUE if name.startswith(Stakes.CERTAIN) else self._sources[name]

    def _link(self, link: Link, target: Event, beside: _Beside) -> int:
        logic, stakes = self.logic, self._stakes
        sources = stakes.behind(link.event) | beside
        terms = [self._event(link.event, beside)]
        for names, holds in ((link.given, True), (link.unless, False)):
            for name in names:
                given = self._given(self._study.same(name), sources)
                terms.append(logic.gate("or", [self._condition(name, holds), *given]))
        late = self._late(link, target) if link.barriers else {}
        out = self._defeaters(sources) if link.barriers else {}
        for name in link.barriers:
            fails = self._barriers.fails(name, out, link)
            terms.append(logic.gate("or", [fails, late.get(name, FALSE)]))
        for name in link.working:
            terms.append(self._works(name, link))
        return logic.gate("and", terms)

    def _defeaters(self, sources: Collection[str]) -> dict[int, frozenset[str]]:
        found: dict[int, frozenset[str]] = {}
        for name in sorted(sources):
            gate = self._source(name)
            found[gate] = found.get(gate, frozenset()) | self._stakes.out(name)
        return found

    def _works(self, barrier: str, link: Link) -> int:
        """Not being credited is no proof that it never works, and nor is what may have defeated it."""
        sources = self._stakes.behind(link.event)
        sure = [own for own in sources if not self._stakes.coincides(self._bowtie.events[own])]
        if (fails := self._barriers.fails(barrier, self._defeaters(sure), link)) == TRUE:
            return TRUE
        given = [
            gate for thing in self._study.things(barrier) for gate in self._given(thing, sources)
        ]
        return self.logic.gate("or", [self.logic.gate("not", [fails]), *sorted(given)])

    def _late(self, link: Link, target: Event) -> dict[str, int]:
        """For each barrier that is too slow, or does not hold, for some causes: the gate of those."""
        reach = self._bowtie.reach
        cases = [case for c in reach.crossings[target.id] if c.link is link for case in c.cases]
        causes: dict[str, int] = {}
        for own, protection in cases:
            for member in protection.members:
                if member.rating.unfit:
                    causes[member.barrier.id] = causes.get(member.barrier.id, 0) | own
        everyone = reach.reaching[link.event]
        return {
            name: TRUE
            if own == everyone
            else self.logic.gate("or", [self.logic.events[cause] for cause in reach.names(own)])
            for name, own in causes.items()
        }

    def _condition(self, name: str, holds: bool) -> int:
        inputs, once, thing = self._study.inputs, self._variables.once, self._study.same(name)
        if not holds and self._study.conditions[name].rex:  # It has an upper bound of its own.
            chance = inputs.condition(name, False).value
            return once(Ref("Condition", f"not {name}"), chance, thing=f"not {thing}")
        gate = once(Ref("Condition", name), inputs.condition(name, True).value, thing=thing)
        return gate if holds else self.logic.gate("not", [gate])
