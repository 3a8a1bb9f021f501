"""The equipment that one study names, as the site's register and the study's own words know it."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..schema import Architecture, Block
from .entries import Entry
from .knowledge import Knowledge
from .mentions import Mention, has_own_sensor, mentions, vote_in
from .tags import READERS, ROLES, SENSORS, Tag

#: What the register's role says a thing is, where its letters say nothing or something else.
_BY_ROLE = {
    "sensor": "switch", "logic": "logic", "actuator": "valve", "device": "relief", "supply": "supply",
}  # fmt: skip
_ACTING = ("valve", "control-valve", "machine")


class Named(NamedTuple):
    id: str
    #: One of the keys of `ROLES`, or empty.
    what: str
    written: str
    stance: str


class Use(NamedTuple):
    """`basis` is why: one of those of `Inference`. `via` is the tag that leads to it."""

    thing: str
    basis: str
    via: str


class Things:
    def __init__(self, site: str, known: Knowledge, texts: Iterable[tuple[str, bool]]) -> None:
        """`texts` are the names of the study's barriers and causes, each with whether it is a cause."""
        self.site, self.known, self.scheme = site, known, known.scheme
        self.register = known.register(site)
        texts = set(texts)
        #: A tag that is clear in one place is a tag wherever it is spelt.
        self._clear = {
            own.tag for text, _ in texts for own in self.scheme.find(text) if not own.is_doubtful
        }
        said = {own: mentions(own[0], self.scheme, self._is_listed, own[1]) for own in texts}
        self._areas: dict[Tag, set[str]] = {}
        self._loop_areas: dict[tuple[str, str], set[str]] = {}
        for tag in (own.tag for found in said.values() for own in found):
            self._areas.setdefault(Tag("", *tag[1:]), set()).add(tag.area)
            if tag.area:
                self._loop_areas.setdefault(self.scheme.loop(tag)[1:], set()).add(tag.area)
        self.spelling: dict[str, str] = {}
        self._tags: dict[str, Tag | None] = {}
        self._what: dict[str, str] = {}
        self._named = {key: self._resolved(key[0], said[key]) for key in sorted(said)}
        self._numbered: dict[str, list[Tag]] = {}
        for tag in filter(None, map(self.tag, self.spelling)):
            self._numbered.setdefault(tag.number, []).append(tag)
        #: The functions that the study itself spells out, as in "SIF-1: LSHH-2 closes XV-3".
        self._spelt_out: dict[str, str] = {}
        for (text, is_cause), named in self._named.items():
            functions = [
                own.id for own in named if own.what == "function" and own.stance != "apart"
            ]
            if len(functions) == 1 and not is_cause and self._parts(named):
                self._spelt_out.setdefault(functions[0], text)

    def _is_listed(self, tag: Tag) -> bool:
        return tag in self._clear or Tag("", *tag[1:]) in self.register.areas

    def _resolved(self, text: str, said: list[Mention]) -> list[Named]:
        found = []
        for tag, written, stance in said:
            name = self.known.decided.thing(self.site, self._placed(tag).id)
            self.spelling.setdefault(name, written if name == tag.id else name)
            found.append(Named(name, self.what(name), written, stance))
        odd = dict.fromkeys(self.register.odd_names_in(text))
        return found + [Named(name, self.what(name), name, "named") for name in odd]

    def _placed(self, tag: Tag) -> Tag:
        """A tag with and without an area is one thing, if there is only one that it can be."""
        if tag.id in self.register.by_id or (self.site, tag.id) in self.known.decided.parted:
            return tag
        bare = Tag("", *tag[1:])
        listed, named = self.register.areas.get(bare, set()), self._areas.get(bare, set()) - {""}
        if tag.area:
            return bare if listed == {""} and len(named) == 1 else tag
        if not listed and self.scheme.meaning(tag)[1]:
            loop = self.scheme.loop(tag)[1:]
            others = self.register.numbered.get(tag.number, ())
            listed = {own.area for own in others if self.scheme.loop(own)[1:] == loop}
            named = named or self._loop_areas.get(loop, set())
        return tag._replace(area=min(areas)) if len(areas := listed or named) == 1 else tag

    def named(self, text: str, is_cause: bool = False) -> list[Named]:
        return self._named.get((text, is_cause), [])

    def _described(self, entry: Entry) -> str:
        """The text that builds a listed function which has no columns for its parts."""
        text = entry.service or ""
        if (text, False) not in self._named:
            self._named[text, False] = self._resolved(
                text, mentions(text, self.scheme, self._is_listed)
            )
        return text

    def tag(self, name: str) -> Tag | None:
        if name not in self._tags:
            self._tags[name] = self.register.tags.get(name) or self.scheme.tag(name)
        return self._tags[name]

    def entry(self, name: str) -> Entry | None:
        return self.register.by_id.get(name)

    def variable(self, name: str) -> str:
        return self.scheme.meaning(tag)[1][:1] if (tag := self.tag(name)) else ""

    def what(self, name: str) -> str:
        """The register overrides what its letters suggest."""
        if name not in self._what:
            tag, entry = self.tag(name), self.entry(name)
            what = self.scheme.meaning(tag)[0] if tag else ""
            what = "" if what == "document" else what
            if entry and (entry.final_elements or (entry.initiators and what not in READERS)):
                what = "function"
            elif entry and entry.role and what not in (*READERS, "function"):
                what = what if ROLES.get(what) == entry.role else _BY_ROLE.get(entry.role, what)
            self._what[name] = what or ("listed" if entry else "")
        return self._what[name]

    def in_loop(self, name: str, *kinds: str) -> list[str]:
        """Those that the register, or else the study, has with its variable and its number."""
        if not (tag := self.tag(name)) or not (loop := self.scheme.loop(tag))[1]:
            return []
        for source in (self.register.numbered, self._numbered):
            found = [
                own
                for own in source.get(tag.number, ())
                if self.scheme.loop(own) == loop and self.what(own.id) in kinds
            ]
            alike = [own for own in found if own.suffix == tag.suffix]
            if found := alike or [own for own in found if not (own.suffix and tag.suffix)]:
                return sorted({own.id for own in found})
        return []

    def transmitters(self, name: str) -> list[str]:
        """Those of a loop. One that nothing names is there all the same."""
        if (found := self.in_loop(name, "transmitter")) or not (tag := self.tag(name)):
            return found
        implied = self.scheme.transmitter(tag).id
        return [self.known.decided.thing(self.site, implied)] if self.variable(name) else []

    def _parts(self, named: list[Named]) -> list[Named]:
        """What a barrier depends on, of what it names."""
        own = [one for one in named if one.stance != "apart"]
        is_relief = any(one.what == "relief" for one in own) and not any(
            one.what in (*SENSORS, *READERS, "function") for one in own
        )
        return [
            one
            for one in own
            if one.what not in ("", "vessel", "function")
            and (one.what != "machine" or one.stance != "named")
            and not (is_relief and one.what in _ACTING)
        ]

    def uses(self, text: str) -> tuple[list[Use], list[Block]]:
        """All that a barrier depends on, and the votes among those things."""
        named = self.named(text)
        parts = self._parts(named)
        found = [
            Use(own.id, "driven" if own.what == "machine" else "named", own.written)
            for own in parts
        ]
        blocks = list(self._voted(text, parts))
        for own in named:
            if own.what == "function" and own.stance != "apart":
                found.append(Use(own.id, "named", own.written))
        found, blocks = self.completed(found, blocks)
        denied = self._denied(text, named)
        return [own for own in found if own.basis != "loop" or own.thing not in denied], blocks

    def _denied(self, text: str, named: list[Named]) -> set[str]:
        """The transmitters that a loop would bring, and the words say that it does not read."""
        readers = [own for own in named if own.what in READERS]
        denied = {own.id for own in named if own.stance == "apart"}
        for reader in readers:
            usual = self.transmitters(reader.id)
            others = [
                own.id
                for own in named
                if own.what == "transmitter"
                and own.stance != "apart"
                and self.variable(own.id) == self.variable(reader.id)
            ]
            is_alone = sum(own.stance != "apart" for own in readers) == 1
            if reader.stance == "apart" or (is_alone and (others or has_own_sensor(text))):
                denied.update(usual)
        return denied

    def completed(self, found: list[Use], blocks: list[Block]) -> tuple[list[Use], list[Block]]:
        """With what those things need in turn. The list grows as it is walked."""
        seen, named = set[str](), {own.thing for own in found}
        for use in found:
            if use.thing not in seen:
                seen.add(use.thing)
                found += self._needed_by(use, named, blocks)
        return list({own.thing: own for own in reversed(found)}.values())[::-1], blocks

    def _needed_by(self, use: Use, named: set[str], blocks: list[Block]) -> Iterator[Use]:
        name, what, entry = use.thing, self.what(use.thing), self.entry(use.thing)
        if entry and what in (*READERS, "switch"):
            yield from (Use(own, "function", name) for own in self._read_by(name, entry))
        if what in READERS or (what == "transmitter" and not entry):
            yield from (Use(own, "loop", name) for own in self.transmitters(name) if own != name)
        if what in ("controller", "control-valve"):
            yield from (Use(own, "loop", name) for own in self.in_loop(name, "control-valve"))
        if entry and what == "function":
            for names, voting in (
                (entry.initiators, entry.voting),
                (entry.final_elements, entry.final_voting),
            ):
                ids = list(dict.fromkeys(map(self.register.id_of, names)))
                yield from (Use(own, "function", name) for own in ids)
                blocks += _block(vote_in(voting or ""), ids)
        is_described = (
            entry
            and what in ("function", "listed")
            and not (entry.initiators or entry.final_elements)
        )
        texts = [
            self._spelt_out.get(name, ""),
            self._described(entry) if entry and is_described else "",
        ]
        for text, basis in zip(texts, ("spelt-out", "function"), strict=True):
            parts = self._parts(self.named(text))
            yield from (Use(own.id, basis, name) for own in parts)
            blocks += self._voted(text, parts)
        if entry:
            yield from (Use(self.register.id_of(own), "solver", name) for own in entry.solvers)
        if use.basis in ("named", "decided") and name in self.register.set_off_by:
            yield from self._set_off(name, named)

    def _read_by(self, name: str, entry: Entry) -> list[str]:
        """The transmitters of its own variable that its description names, and its signal source."""
        return [*map(self.register.id_of, entry.initiators)] + [
            own.id
            for own in self.named(self._described(entry))
            if own.what == "transmitter"
            and own.stance != "apart"
            and self.variable(own.id) == self.variable(name)
        ]

    def _set_off(self, sensor: str, named: set[str]) -> Iterator[Use]:
        """The function that a trip is, by its initiator. Of several that fit, it may be on any's solver."""
        if any(self.what(own) in (*READERS, "function") for own in named):
            return
        acting = {own for own in named if self.what(own) in _ACTING}
        functions = (
            own for own in self.register.set_off_by[sensor] if self.what(own) == "function"
        )
        entries = {own: self.register.by_id[own] for own in functions}
        fitting = [
            own
            for own, entry in entries.items()
            if not (acting and entry.final_elements)
            or acting.intersection(map(self.register.id_of, entry.final_elements))
        ]
        if len(fitting) == 1:
            yield Use(fitting[0], "initiator", sensor)
        for own in fitting:
            yield from (
                Use(self.register.id_of(one), "solver", own) for one in entries[own].solvers
            )

    def _voted(self, text: str, parts: list[Named]) -> list[Block]:
        """A vote is that of the sensors, or else of the valves, if there are just as many."""
        if len(parts) < 2 or not (vote := vote_in(text)):
            return []
        groups = ([own.id for own in parts if own.what in kinds] for kinds in (SENSORS, _ACTING))
        return next(filter(None, (_block(vote, list(dict.fromkeys(own))) for own in groups)), [])

    def defeated(self, text: str) -> list[Use]:
        """What a cause is the failure of."""
        found = []
        for name, what, written, stance in self.named(text, True):
            if stance != "apart" and what not in ("", "vessel", "machine"):
                found.append(Use(name, "named", written))
                if what in ("controller", "indicator") and (entry := self.entry(name)):
                    found += [Use(own, "loop", name) for own in self._read_by(name, entry)]
                if what in ("controller", "indicator") or (
                    what == "transmitter" and not self.entry(name)
                ):
                    found += [Use(own, "loop", name) for own in self.transmitters(name)]
                if what in ("controller", "control-valve"):
                    found += [Use(own, "loop", name) for own in self.in_loop(name, "control-valve")]
                if what == "control-valve":
                    found += [Use(own, "loop", name) for own in self.in_loop(name, "controller")]
        return found


def _block(vote: tuple[int, int] | None, members: list[str]) -> list[Block]:
    if not vote or vote[1] != len(members) or vote[0] == vote[1]:
        return []
    return [Block.model_construct(vote="{}oo{}".format(*vote), of=tuple(sorted(members)))]


def architecture_of(things: list[str], blocks: list[Block]) -> Architecture | None:
    """All in series, but for the votes whose members are all there."""
    parts: list[Architecture] = []
    left = list(things)
    for block in blocks:
        if all(own in left for own in block.members):
            parts.append(block)
            left = [own for own in left if own not in block.members]
    parts += left
    return parts[0] if len(parts) == 1 else tuple(parts) or None
