"""A bow-tie with all that lies behind its domino effects drawn into it, as if it had never been cut."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ...schema import Barrier, Event, Link, Study, seconds
from ..credit.rated_study import Rules
from ..model.fleet_facts import Facts, OutcomeId, StudyKey, id_of
from ..views import BowtieView, StudyView
from .joined_inputs import JoinedInputs
from .joined_items import JoinedItems

#: Gives a study's view, or None if that study is not known.
Homes = Callable[[StudyKey], StudyView | None]
#: An event, in the bow-tie that draws it.
_Place = tuple[BowtieView, str]


_PLAIN_LINK = Link.model_construct(event="", barriers=(), working=(), given=(), unless=())


def upstream_of(bowtie: BowtieView, event: Event, homes: Homes) -> _Place | None:
    """The event behind a domino effect, if it is known and is a frequency."""
    if (name := OutcomeId.behind(event, bowtie.study.study)) and (study := homes(name[:2])):
        found = study.bowties.get(name.bowtie)
        if found and found.is_frequency(name.event):
            return found, name.event
    return None


def joined(
    bowtie: BowtieView, homes: Homes, rules: Rules, beside: Mapping[StudyKey, Sequence[StudyView]]
) -> BowtieView:
    """The bow-tie itself, if no domino effect and no common mode of a study `beside` bears on it."""
    follows = any(upstream_of(bowtie, e, homes) for e in bowtie.events.values() if e.outcome_of)
    study = bowtie.study
    if not (follows or any(_adds_modes(own, study) for own in beside[id_of(study.study)])):
        return bowtie
    return _Joining(bowtie, homes, beside).view(rules)


def _adds_modes(other: StudyView, study: StudyView) -> bool:
    """True if it knows more of what the study's equipment has in common."""
    for mode in other.common_modes.values():
        hit = {name for name in mode.affects if name in study.barriers or name in study.elements}
        if (own := study.common_modes.get(mode.id)) is None:
            if hit:
                return True
        elif hit.difference(own.affects) or own.nc != mode.nc:
            return True
    return False


class _JoinedStudy(StudyView):
    #: Each barrier of another study is credited under that study's `bis`.
    settings: dict[str, str]

    def bis_of(self, barrier: Barrier) -> str:
        return self.settings.get(barrier.id, self.bis)


class _Joining:
    def __init__(
        self, own: BowtieView, homes: Homes, beside: Mapping[StudyKey, Sequence[StudyView]]
    ) -> None:
        self._own, self._homes, self._items = own, homes, JoinedItems(own.study)
        self._ids: dict[_Place, str] = {(own, name): name for name in own.events}
        self._taken = set(own.events)
        self._places: list[_Place] = [(own, event.id) for event in own.bowtie.events]
        # The list of places grows as their causes are met.
        self._events = [self._event(home, home.events[name]) for home, name in self._places]
        for study in dict.fromkeys(home.study for home, _ in self._places):
            for other in beside[id_of(study.study)]:
                if _adds_modes(other, study):
                    self._items.include(other)

    def _id(self, home: BowtieView, event: str) -> str:
        if (home, event) not in self._ids:
            study = () if home.study is self._own.study else id_of(home.study.study)
            name = "/".join([*study, home.id, event])
            while name in self._taken:
                name += "'"
            self._ids[home, event] = name
            self._taken.add(name)
            self._places.append((home, event))
            self._items.include(home.study)
        return self._ids[home, event]

    def _event(self, home: BowtieView, event: Event) -> Event:
        update: dict[str, Any] = {}
        if home is not self._own:
            update = {
                "id": self._ids[home, event.id],
                "causes": tuple(self._link(home, link) for link in event.causes),
                "defeats": tuple(self._items.thing(home.study, name) for name in event.defeats),
                "central": False,
                **dict.fromkeys(("severity", "exposed", "declared_class", "declared_frequency")),
            }
        if upstream := upstream_of(home, event, self._homes):
            update |= {
                "causes": (_PLAIN_LINK.model_copy(update={"event": self._id(*upstream)}),),
                "duration": self._duration(home, event),
                "frequency": None,
            }
        return event.model_copy(update=update) if update else event

    def _duration(self, home: BowtieView, event: Event) -> str | None:
        """A domino effect is its outcome again, so the longest that either states stands."""
        durations = [event.duration]
        while upstream := upstream_of(home, event, self._homes):
            home, event = upstream[0], upstream[0].events[upstream[1]]
            durations.append(event.duration)
        return max(filter(None, durations), key=seconds, default=None)

    def _link(self, home: BowtieView, link: Link) -> Link:
        items, study = self._items, home.study
        update: dict[str, Any] = {"event": self._id(home, link.event)}
        for key in ("barriers", "working"):
            update[key] = tuple(items.barrier(study, name) for name in getattr(link, key))
        for key in ("given", "unless"):
            update[key] = tuple(items.condition(study, name) for name in getattr(link, key))
        return link.model_copy(update=update)

    def view(self, rules: Rules) -> BowtieView:
        own, items = self._own.study, self._items
        barriers = {name: home for (label, name), home in items.homes.items() if label == "Barrier"}
        high = {name for name, (home, there) in barriers.items() if there in home.high_demand}
        study = _JoinedStudy(
            self._merged(), Facts(), own.bis, own.today, own.high_demand | high, rules
        )
        earlier = {name: place for place, name in self._ids.items() if place[0] is not self._own}
        study.study, study.facts, study.aliases = own.study, own.facts, items.aliases
        study.homes, study.namesakes = items.homes, items.namesakes
        study.settings = {name: home.bis for name, (home, _) in barriers.items()}
        study.inputs = JoinedInputs(own, self._own.id, items.homes, earlier)
        view = study.bowties[self._own.id]
        view.earlier = {
            name: OutcomeId(*id_of(home.study.study), home.id, there)
            for name, (home, there) in earlier.items()
        }
        return view

    def _merged(self) -> Study:
        items = self._items
        return self._own.study.study.model_copy(
            update={
                "barriers": tuple(items.barriers.values()),
                "elements": tuple(items.elements.values()),
                "conditions": tuple(items.conditions.values()),
                "common_modes": tuple(items.common_modes()),
                "bowties": (self._own.bowtie.model_copy(update={"events": tuple(self._events)}),),
            }
        )
