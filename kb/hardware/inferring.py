"""A study with the equipment that it names drawn in, so that the usual rules find what is shared."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from ..schema import Barrier, Block, Element, Event, Study, elements_of
from ..text.folding import folded
from .building import Sharing, is_rated, new_element, upkeep, with_register
from .inferences import Inference
from .knowledge import Knowledge
from .likenesses import Likenesses
from .marks import as_written, given, mark, renamed, with_events
from .mentions import kind_of, says, topics, utilities_lost
from .respelling import respelt
from .things import Things, Use, architecture_of


def inferred(study: Study, known: Knowledge, afresh: bool = False) -> Study:
    """Where nothing is known of its site, a study that was exported keeps what it brings."""
    return Inferring(study, known, afresh).study


class Inferring:
    """`study` is the result, and `found` says what was inferred, rejected and proposed."""

    def __init__(self, study: Study, known: Knowledge, afresh: bool = False) -> None:
        site = known.decided.site(study.site.id)
        if afresh or known.covers(site) or site != study.site.id:
            study = as_written(study)
        self.study = study = respelt(study, known)
        self.found: list[Inference] = []
        self._site, self._decided = study.site.id, known.decided
        if not (study.infer or known.covers(self._site)) or not study.barriers:
            return
        causes = [e for b in study.bowties for e in b.events if not e.causes] if study.infer else []
        texts = [(own.label, False) for own in study.barriers if study.infer]
        self._things = Things(self._site, known, [*texts, *((own.label, True) for own in causes)])
        #: The study's own elements, by the one id of each.
        self._own = {known.same(self._site, own.id): own.id for own in study.elements}
        self._marks: dict[str, list[str]] = {}
        self._uses = {own.id: self._uses_of(own) for own in study.barriers if self._is_open(own)}
        self._build()

    def _is_open(self, barrier: Barrier) -> bool:
        """One that states no figure would take it from its parts, which could raise it."""
        is_done = any(own.startswith(("rejected=", "may-use=")) for own in barrier.inferred)
        is_stated = barrier.nc is not None or barrier.pfd is not None
        return is_stated and barrier.architecture is None and not is_done

    def _judged(
        self, rule: str, item: Barrier | Event, uses: Iterable[Use], state: str
    ) -> list[Use]:
        """Those that the user has not rejected. All are recorded."""
        verdicts, kept = self._decided.on(self._site, rule, item.label), []
        for use in uses:
            verdict = verdicts[use.thing].verdict if use.thing in verdicts else state
            if state == "inferred" or verdict != "accepted":
                about = self._site, self.study.study.id, rule, item.label
                self.found.append(Inference(*about, *use, verdict, item.id, item.origin or ""))
            if verdict == "rejected":
                self._marks.setdefault(item.label, []).append(mark("rejected", use.thing))
            elif verdict == state or state == "inferred":
                kept.append(use)
        return kept

    def _accepted(self, rule: str, item: Barrier | Event) -> list[Use]:
        verdicts = self._decided.on(self._site, rule, item.label)
        return [
            Use(name, "decided", "") for name, own in verdicts.items() if own.verdict == "accepted"
        ]

    def _uses_of(self, barrier: Barrier) -> tuple[list[str], list[Block]]:
        things = self._things
        uses, blocks = things.uses(barrier.label)
        more = self._accepted("uses", barrier)
        if things.entry(own := things.known.same(self._site, barrier.id)):
            more.append(Use(own, "named", barrier.id))
        if more := [one for one in more if all(one.thing != use.thing for use in uses)]:
            uses, blocks = things.completed([*uses, *more], blocks)
        return [use.thing for use in self._judged("uses", barrier, uses, "inferred")], blocks

    def _build(self) -> None:
        study, things = self.study, self._things
        users = Counter(name for names, _ in self._uses.values() for name in names)
        #: The barriers that are called by a tag which nothing else needs, and so are that thing.
        self._itself = {
            name
            for name, (names, _) in self._uses.items()
            if name in names and users[name] == 1 and not is_rated(things.entry(name))
        }
        needed = {name: None for name in users if name not in self._itself}
        others = {own.id for own in (*study.barriers, *study.common_modes)}
        # Ids, not a message.
        new_ids = {own.id: f"{own.id} (barrier)" for own in study.barriers if own.id in needed}
        self._own |= {
            name: f"{name} (equipment)" for name in needed if name in others - new_ids.keys()
        }
        self._sharing = Sharing(things)
        elements = list(self._elements(needed))
        causes = self._causes({*users, *self._own})
        likely = Likenesses(
            study, things, {name: own[0] for name, own in self._uses.items()}, self._failed
        ) if study.infer else None  # fmt: skip
        barriers = [self._barrier(own, likely) for own in study.barriers]
        study = renamed(
            study.model_copy(update={"barriers": tuple(barriers)}), new_ids, marking=True
        )
        taken = dict.fromkeys((own.id for own in study.common_modes), False)
        taken |= dict.fromkeys((own.id for own in (*study.barriers, *elements)), True)
        modes = dict(self._modes({name for own in causes.values() for name in own}, taken))
        ids = {name: [self._own.get(name, name)] for name in (*users, *self._own)}
        ids |= {name: [new_ids.get(name, name)] for name in self._uses if name not in ids}
        for name, mode in modes.items():
            ids.setdefault(name, []).append(mode.id)
        self.study = study.model_copy(
            update={
                "elements": tuple(elements),
                "common_modes": (*study.common_modes, *modes.values()),
                "bowties": with_events(study, lambda own: self._event(own, causes, ids, likely)),
            }
        )

    def _elements(self, needed: Iterable[str]) -> Iterator[Element]:
        things, present = self._things, {own.id for own in self.study.elements}
        for own in self.study.elements:
            if entry := things.entry(things.known.same(self._site, own.id)):
                self._sharing.add(own.id, entry, with_solvers=True)
            yield with_register(own, entry, things) if entry else own
        origins = {own.id: own.origin for own in self.study.barriers}
        first = {
            name: origins[own] for own, (names, _) in reversed(self._uses.items()) for name in names
        }
        for name in (*needed, *sorted(self._itself)):
            if (own_id := self._own.get(name, name)) in present:
                continue
            if entry := things.entry(name):
                self._sharing.add(own_id, entry, with_solvers=False)
            if name not in self._itself:
                element = new_element(name, things, first[name])
                yield element if own_id == name else element.model_copy(update={"id": own_id})

    def _barrier(self, barrier: Barrier, likely: Likenesses | None) -> Barrier:
        things, values = self._things, dict[str, Any]()
        names, blocks = self._uses.get(barrier.id, ([], []))
        if parts := [own for own in names if own not in self._itself]:
            values["architecture"] = architecture_of(
                [self._own.get(own, own) for own in parts], blocks
            )
        if not names:
            names = [things.known.same(self._site, own) for own in elements_of(barrier.parts)]
        if entries := [entry for own in names if (entry := things.entry(own))]:
            values |= upkeep(barrier, entries)
        if barrier.id in self._itself and (entry := things.entry(barrier.id)) and not barrier.model:
            values["model"] = entry.model and things.known.model(entry.model)
        if likely and barrier.id in self._uses:
            values["kind"] = self._kind(barrier)
            proposed = self._judged(
                "uses", barrier, likely.may_use.get(barrier.id, {}).values(), "proposed"
            )
            self._marks.setdefault(barrier.label, []).extend(
                mark("may-use", own.thing) for own in proposed
            )
        return given(barrier, values, *dict.fromkeys(self._marks.pop(barrier.label, ())))

    def _kind(self, barrier: Barrier) -> str | None:
        if barrier.kind != "other" or barrier.nc == 0:
            return None
        named = [
            (own.what, own.written)
            for own in self._things.named(barrier.label)
            if own.stance != "apart" and (own.what != "machine" or own.stance != "named")
        ]
        if not (found := kind_of(barrier.label, named)):
            return None
        kept = self._judged("kind", barrier, [Use(found[0], "words", found[1])], "inferred")
        return found[0] if kept else None

    def _causes(self, present: set[str]) -> dict[str, list[str]]:
        """By the name of each cause: what it takes out, of what the study's barriers use."""
        things, found = self._things, dict[str, list[str]]()
        #: The same, with what no barrier is known to use.
        self._failed: dict[str, list[str]] = {}
        starters: dict[str, list[str]] = {}
        listed = ((name, things.entry(name)) for name in sorted(present))
        self._control_systems = [name for name, entry in listed if entry and entry.standard_plc]
        for barrier in (own for own in self.study.barriers if own.id in self._uses):
            for own in things.named(barrier.label):
                if own.stance == "starts":
                    starters.setdefault(own.id, []).append(barrier.id)
        connections = [
            (f" {folded(name)} ", name) for name in self._sharing.found if not things.tag(name)
        ]
        for event in (e for b in self.study.bowties for e in b.events if not e.causes):
            if event.label in found or any(own.startswith("rejected=") for own in event.inferred):
                continue
            uses = [*things.defeated(event.label), *self._accepted("defeats", event)]
            self._failed[event.label] = [own.thing for own in uses]
            if self.study.infer:
                uses += self._by_other_words(event.label, uses, starters, connections)
            known = (
                own
                for own in reversed(uses)
                if own.thing in present
                or own.thing in self._sharing.found
                or own.thing in self._uses
            )
            uses = list({own.thing: own for own in known}.values())[::-1]
            found[event.label] = [
                own.thing for own in self._judged("defeats", event, uses, "inferred")
            ]
        return found

    def _by_other_words(
        self,
        text: str,
        uses: list[Use],
        starters: dict[str, list[str]],
        shared: list[tuple[str, str]],
    ) -> list[Use]:
        things, words = self._things, f" {folded(text)} "
        found = [Use(name, "named", name) for phrase, name in shared if phrase in words]
        if lost := utilities_lost(text):
            found += [
                Use(name, "words", lost[utility])
                for name, (kind, _) in self._sharing.found.items()
                for utility in lost.keys() & (topics(name, "utilities") or {"power": ""}).keys()
                if kind == "supply"
            ]
        if not uses and says(text, "standard"):
            found += [
                Use(name, "words", topics(text, "kinds").get("control", text))
                for name in self._control_systems
            ]
        if uses and says(text, "tapping") and says(text, "blocking"):
            for use in uses:
                connections = entry.connections if (entry := things.entry(use.thing)) else ()
                found += [
                    Use(self._sharing.id_of(own), "blocked", use.thing) for own in connections
                ]
        for own in things.named(text, True) if starters else ():
            if own.stance != "apart":
                found += [
                    Use(barrier, "started", own.written) for barrier in starters.get(own.id, ())
                ]
        return found

    def _modes(self, defeated: set[str], taken: dict[str, bool]) -> Iterator[tuple[str, Any]]:
        for name, mode in self._sharing.modes(defeated, taken):
            decision = self._decided.on(self._site, "shares", "").get(name)
            state, via = decision.verdict if decision else "inferred", ", ".join(mode.affects[:5])
            about = self._site, self.study.study.id, "shares", "", name
            self.found.append(Inference(*about, "solver", via, state, mode.id, mode.origin or ""))
            if state != "rejected" and mode.id not in taken:
                yield name, mode

    def _event(
        self,
        event: Event,
        causes: dict[str, list[str]],
        ids: dict[str, list[str]],
        likely: Likenesses | None,
    ) -> Event:
        if event.causes or event.label not in causes:
            return event
        named = (own for name in causes[event.label] for own in ids.get(name, ()))
        added = [own for own in dict.fromkeys(named) if own not in event.defeats]
        guesses = likely.may_defeat.get(event.label, {}).values() if likely else ()
        marks = [mark("defeats+", own) for own in added]
        marks += [
            mark("may-defeat", own.thing)
            for own in self._judged("defeats", event, guesses, "proposed")
        ]
        marks += self._marks.get(event.label, ())
        failed = [
            own
            for own in self._things.named(event.label, True)
            if own.stance != "apart" and own.what != "vessel"
        ]
        entry = (
            self._things.entry(failed[0].id)
            if len(failed) == 1 and failed[0].what != "machine"
            else None
        )
        model = (
            self._things.known.model(entry.model)
            if entry and entry.model and not event.model
            else None
        )
        new = given(
            event,
            {"model": model},
            *(own for own in dict.fromkeys(marks) if own not in event.inferred),
        )
        return new.model_copy(update={"defeats": (*event.defeats, *added)}) if added else new
