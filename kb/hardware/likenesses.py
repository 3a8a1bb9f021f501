"""What may be the same, and is only ever proposed."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from ..schema import Barrier, Link, Study
from ..text.folding import folded
from .mentions import says, topics
from .things import Things, Use

#: What a barrier with no tag may be, by its words.
_FITTING = {
    "trip": ("switch", "function", "detector"), "alarm": ("transmitter", "detector"),
    "control": ("transmitter",), "active": ("relief",),
}  # fmt: skip
_MOST_CANDIDATES = 3


class Likenesses:
    """`uses` has what each barrier is known to depend on, and `defeats` each cause's name."""

    def __init__(
        self,
        study: Study,
        things: Things,
        uses: Mapping[str, Sequence[str]],
        defeats: Mapping[str, Sequence[str]],
    ) -> None:
        self._things, self._uses, self._defeats = things, uses, defeats
        barriers = {
            own.id: own for own in study.barriers if own.nc != 0 and own.status == "in-service"
        }
        #: By the id of a barrier, and by the name of a cause.
        self.may_use: dict[str, dict[str, Use]] = {}
        self.may_defeat: dict[str, dict[str, Use]] = {}
        for bowtie in study.bowties:
            events = {own.id: own for own in bowtie.events}
            for event in bowtie.events:
                for link in event.causes:
                    source = events[link.event]
                    here = [barriers[name] for name in link.barriers if name in barriers]
                    self._on_link(link, here, "" if source.causes else source.label, event.label)

    def _on_link(self, link: Link, here: list[Barrier], cause: str, outcome: str) -> None:
        near = {name for own in here for name in self._uses.get(own.id, ())}
        failed = self._defeats.get(cause, ())
        for barrier in here:
            own = self._uses.get(barrier.id, ())
            others = sorted(near.union(failed).difference(own))
            found = [
                *(
                    self._numbered(own, others)
                    if own
                    else self._untagged(barrier, others, cause, outcome)
                ),
                *self._machines(barrier, here),
            ]
            for use in found:
                if use.thing not in own:
                    self.may_use.setdefault(barrier.id, {}).setdefault(use.thing, use)
        if cause and not failed and says(cause, "standard"):
            for barrier in (own for own in here if "control" in topics(own.label, "kinds")):
                said = topics(cause, "kinds").get("control", cause)
                self.may_defeat.setdefault(cause, {})[barrier.id] = Use(barrier.id, "words", said)
        if cause and near and not failed and "control" in topics(cause, "kinds"):
            variables = topics(cause, "variables")
            for name in sorted(near):
                variable = self._things.variable(name)
                if self._things.what(name) == "transmitter" and variable in variables:
                    self.may_defeat.setdefault(cause, {})[name] = Use(
                        name, "words", variables[variable]
                    )

    def _untagged(self, barrier: Barrier, near: list[str], *texts: str) -> Iterator[Use]:
        things = self._things
        kinds = {own for said in topics(barrier.label, "kinds") for own in _FITTING.get(said, ())}
        if not kinds:
            return
        variables = topics(barrier.label, "variables")
        for name in near:
            if things.what(name) in (*kinds, "transmitter") and things.variable(name) in variables:
                yield Use(name, "variable", name)
        for text in (barrier.label, *texts) if things.register.by_id else ():
            for vessel in dict.fromkeys(own.tag.id for own in things.scheme.find(text)):
                fitting = [
                    Use(name, "service", vessel)
                    for name in things.register.serving.get(vessel, ())
                    if things.what(name) in kinds and self._measures(name, variables)
                ]
                if 0 < len(fitting) <= _MOST_CANDIDATES:
                    yield from fitting
                    return

    def _measures(self, name: str, variables: Mapping[str, str]) -> bool:
        things = self._things
        service = (entry.service if (entry := things.entry(name)) else None) or ""
        own = {things.variable(name)} - {""} or topics(service, "variables").keys()
        return things.what(name) == "relief" or not own.isdisjoint(variables)

    def _numbered(self, own: Sequence[str], near: list[str]) -> Iterator[Use]:
        """An alarm may come from a switch, and a tag that no register has may be misspelt."""
        things = self._things
        for name in own:
            if not (tag := things.tag(name)):
                continue
            if things.what(name) == "alarm" and not things.entry(
                min(things.transmitters(name), default="")
            ):
                for other in set(near).intersection(things.in_loop(name, "switch")):
                    yield Use(other, "number", name)
            elif not things.entry(name) and things.what(name) in ("switch", "valve", "relief"):
                for listed in things.register.numbered.get(tag.number, ()):
                    is_alike = things.variable(listed.id) == things.variable(name)
                    if is_alike and things.what(listed.id) == things.what(name):
                        yield Use(listed.id, "number", name)

    def _machines(self, barrier: Barrier, here: list[Barrier]) -> Iterator[Use]:
        def named(one: Barrier) -> set[str]:
            said = self._things.named(one.label)
            found = {own.id for own in said if own.what == "machine" and own.stance != "apart"}
            is_device = found and topics(one.label, "kinds").keys() & {"active", "passive"}
            return set() if is_device or any(own.what == "relief" for own in said) else found

        for name in sorted(named(barrier)):
            if any(name in named(other) for other in here if other is not barrier):
                yield Use(name, "machine", name)


def alike_names(names: Iterable[str]) -> Iterator[tuple[str, str]]:
    """The pairs that differ by a slip, or by some words that one adds. The longer comes first.

    >>> list(alike_names(["KV-200", "KV-300", "Valco KV-200", "Lyon", "Lyons"]))
    [('Valco KV-200', 'KV-200'), ('Lyons', 'Lyon')]
    """
    from rapidfuzz.distance import OSA

    by_digits: dict[tuple[str, ...], list[str]] = {}
    for name in sorted(set(names), key=lambda own: (len(own), own)):
        by_digits.setdefault(tuple(re.findall(r"\d+", name)), []).append(name)
    for _, group in sorted(by_digits.items(), reverse=True):
        words = [re.findall(r"\d+|[^\W\d]+", folded(name)) for name in group]
        for later in range(len(group)):
            for first in range(later):
                short, long = "".join(words[first]), "".join(words[later])
                is_slip = OSA.distance(short, long, score_cutoff=1) <= (len(short) > 3)
                is_lettered = (
                    min(len(words[first][-1]), len(words[later][-1])) < 2
                    if short and long
                    else True
                )
                if (
                    short == long
                    or (is_slip and not is_lettered)
                    or (short and set(words[first]) < set(words[later]))
                ):
                    yield group[later], group[first]
