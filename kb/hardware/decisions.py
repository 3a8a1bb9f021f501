"""What users have decided. A decision goes by words and tags, and so outlasts every new load."""

import hashlib
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any

from ..text.folding import folded
from ..text.messages import t, term
from .tags import Scheme, squeezed

#: About a study's words: a barrier uses a thing, a cause defeats it, a barrier is of a kind, and
#: all that the register puts on one connection or supply shares it.
RULES = ("uses", "defeats", "kind", "shares")
#: About two names: the first is the second.
NAMED = ("site", "equipment", "model")


def decision_id(site: str, rule: str, subject: str, thing: str) -> str:
    ends = sorted((subject, thing)) if rule in NAMED else (folded(subject), thing)
    return hashlib.sha256("\n".join((site, rule, *ends)).encode(errors="replace")).hexdigest()[:8]


def statement(rule: str, subject: str, thing: str) -> str:
    names = {"subject": subject, "thing": thing}
    if rule == "uses":
        return t("The barrier {subject!r} depends on {thing}", **names)
    if rule == "defeats":
        return t("The cause {subject!r} takes out {thing}", **names)
    if rule == "kind":
        return t("The barrier {subject!r} is of the kind {kind}", subject=subject, kind=term(thing))
    if rule == "shares":
        return t("All that the register puts on {thing} can fail with it", thing=thing)
    if rule == "site":
        return t("The site {subject!r} is the site {thing!r}", **names)
    if rule == "model":
        return t("The model {subject!r} is the model {thing!r}", **names)
    return t("The equipment {subject!r} is {thing!r}", **names)


@dataclass(frozen=True)
class Decision:
    """`verdict` is `accepted`, `rejected` or `withdrawn`. `site` is empty for sites and models."""

    site: str
    rule: str
    subject: str
    thing: str
    verdict: str
    reason: str
    decided_at: str = ""
    decided_by: str = ""
    #: Its place among all the decisions.
    number: int = 0

    @property
    def id(self) -> str:
        return decision_id(self.site, self.rule, self.subject, self.thing)

    @property
    def text(self) -> str:
        return statement(self.rule, self.subject, self.thing)

    def to_json(self) -> dict[str, Any]:
        return {"id": self.id, **asdict(self), "text": self.text}


def in_force(decisions: Iterable[Decision]) -> list[Decision]:
    """The last word on each matter, the oldest first."""
    last = {own.id: own for own in sorted(decisions, key=lambda own: own.number)}
    standing = (own for own in last.values() if own.verdict != "withdrawn")
    return sorted(standing, key=lambda own: own.number)


def _follow(aliases: dict[str, str], name: str) -> str:
    while name in aliases:
        name = aliases[name]
    return name


def _join(aliases: dict[str, str], old: str, new: str) -> None:
    """`new` becomes the name of both. It may be one that was given up earlier."""
    first, second = _follow(aliases, old), _follow(aliases, new)
    if first != second:
        aliases[first] = second
    elif first != new:
        del aliases[new]
        aliases[first] = new


class Decided:
    """The decisions in force, ready to be looked up."""

    def __init__(self, decisions: Iterable[Decision], scheme: Scheme) -> None:
        self.all, self._scheme = in_force(decisions), scheme
        self._sites: dict[str, str] = {}
        self._things: dict[str, dict[str, str]] = {}
        self._models: dict[str, str] = {}
        self._spellings: dict[str, str] = {}
        #: The spellings that are models of their own, and the tags that no area is guessed for.
        self._parted_models: set[str] = set()
        self.parted: set[tuple[str, str]] = set()
        self._verdicts: dict[tuple[str, str, str], dict[str, Decision]] = {}
        for own in self.all:
            if own.rule == "site" and own.verdict == "accepted":
                _join(self._sites, own.subject, own.thing)
        for own in self.all:
            self._take(own, self.site(own.site))
        self.sites = {self.site(own.site) for own in self.all} - {""}

    def _take(self, own: Decision, site: str) -> None:
        is_accepted = own.verdict == "accepted"
        if own.rule == "model" and is_accepted:
            _join(self._models, squeezed(own.subject), squeezed(own.thing))
            self._spellings[squeezed(own.thing)] = own.thing
            self._parted_models -= {own.subject, own.thing}
        elif own.rule == "model" and squeezed(own.subject) == squeezed(own.thing):
            self._parted_models.add(own.subject)
            self._spellings[squeezed(own.thing)] = own.thing
        elif own.rule == "equipment":
            ids = self._scheme.id_of(own.subject), self._scheme.id_of(own.thing)
            if is_accepted:
                _join(self._things.setdefault(site, {}), *ids)
            else:
                self.parted |= {(site, name) for name in ids}
        elif own.rule in RULES:
            self._verdicts.setdefault((site, own.rule, folded(own.subject)), {})[own.thing] = own

    def site(self, name: str) -> str:
        return _follow(self._sites, name)

    def thing(self, site: str, name: str) -> str:
        """For an id that is in its one spelling already."""
        return _follow(self._things[site], name) if site in self._things else name

    def model(self, name: str) -> tuple[str, str | None]:
        """What its spellings have in common, and the spelling that was decided on, if any."""
        if name in self._parted_models:
            return f" {name}", name
        key = _follow(self._models, squeezed(name) or name)
        return key, self._spellings.get(key)

    def on(self, site: str, rule: str, subject: str) -> dict[str, Decision]:
        """By the thing that each is about."""
        found = self._verdicts.get((site, rule, folded(subject))) if self._verdicts else None
        return {self.thing(site, name): own for name, own in found.items()} if found else {}
