"""What was added to a study is marked on each item, so that it can be taken off again.

A mark is `key=value`, `key=value was value` or `key+=value`, with values as in JSON. One whose value
has been edited since is left alone: that value is now the user's own.
"""

import datetime
import json
from collections.abc import Callable, Iterator, Mapping
from typing import Any, TypeVar

from pydantic import BaseModel

from ..schema import MADE, Architecture, Block, Bowtie, Event, OutcomeOf, Study, elements_of
from ..schema.fields import Inferable

_Item = TypeVar("_Item", bound=Inferable)
_DECODER = json.JSONDecoder()


def _plain(value: Any) -> Any:
    if isinstance(value, BaseModel):
        return value.model_dump(mode="json", exclude_none=True)
    return value.isoformat() if isinstance(value, datetime.date) else str(value)


_text = json.JSONEncoder(ensure_ascii=False, default=_plain).encode


def mark(key: str, value: Any) -> str:
    return f"{key}={_text(value)}"


def marked(item: Inferable, key: str) -> list[Any]:
    """The values of its marks with this key."""
    return [value for name, value, _ in _marks(item.inferred) if name == key]


def _marks(inferred: tuple[str, ...]) -> Iterator[tuple[str, Any, Any]]:
    for own in inferred:
        key, _, rest = own.partition("=")
        try:
            value, end = _DECODER.raw_decode(rest)
            yield key, value, json.loads(rest[end:].removeprefix(" was ") or "null")
        except ValueError:
            continue


def given(item: _Item, values: Mapping[str, Any], *more: str) -> _Item:
    """The item with these values, each of them marked."""
    changed, marks = {}, []
    for key, value in values.items():
        if value is not None and value != (old := getattr(item, key)):
            is_blank = old == type(item).__pydantic_fields__[key].default
            marks.append(mark(key, value) + ("" if is_blank else f" was {_text(old)}"))
            changed[key] = value
    if not marks and not more:
        return item
    return item.model_copy(update=changed | {"inferred": (*item.inferred, *marks, *more)})


def _unmarked(item: _Item) -> _Item:
    """With all but its id as written."""
    if not item.inferred:
        return item
    fields, update = type(item).__pydantic_fields__, dict[str, Any](inferred=())
    for key, value, old in reversed(list(_marks(item.inferred))):
        now = update.get(name := key.removesuffix("+"), getattr(item, name, None))
        if key == "defeats+" and isinstance(now, tuple):
            update[name] = tuple(own for own in now if own != value)
        elif key in fields and key != "id" and _text(now) == _text(value):
            is_whole = key == "outcome_of" and isinstance(old, dict)
            kept = OutcomeOf.model_validate(old) if is_whole else old
            update[key] = fields[key].default if old is None else kept
    return item.model_copy(update=update)


def _old_id(item: Inferable) -> str:
    olds = (old for key, value, old in _marks(item.inferred) if key == "id" and value == item.id)
    return next((old for old in olds if isinstance(old, str)), item.id)


def with_events(study: Study, change: Callable[[Event], Event]) -> tuple[Bowtie, ...]:
    def changed(bowtie: Bowtie) -> Bowtie:
        events = tuple(map(change, bowtie.events))
        is_same = all(a is b for a, b in zip(events, bowtie.events, strict=True))
        return bowtie if is_same else bowtie.model_copy(update={"events": events})

    return tuple(map(changed, study.bowties))


def is_marked(study: Study) -> bool:
    items = (study.site, *study.barriers, *study.elements, *study.common_modes, *study.rex_sources)
    events = (event for bowtie in study.bowties for event in bowtie.events)
    return any(own.inferred for own in items) or any(own.inferred for own in events)


def as_written(study: Study) -> Study:
    """The study without what was inferred. What the user has edited since, or refers to, stays."""
    if not is_marked(study):
        return study
    barriers, bowties = tuple(map(_unmarked, study.barriers)), with_events(study, _unmarked)
    used = {name for own in barriers for name in elements_of(own.parts)}
    used.update(name for bowtie in bowties for own in bowtie.events for name in own.defeats)
    modes = [
        _unmarked(own) if MADE not in own.inferred else own.model_copy(update={"inferred": ()})
        for own in study.common_modes
        if MADE not in own.inferred or own.id in used or _is_edited(own, "affects")
    ]
    used.update(name for own in modes for name in own.affects)
    elements = [
        _unmarked(own) if MADE not in own.inferred else _kept(own)
        for own in study.elements
        if MADE not in own.inferred or own.id in used or _is_edited(own, "unrated")
    ]
    bare = study.model_copy(
        update={
            "site": _unmarked(study.site).model_copy(update={"id": _old_id(study.site)}),
            "rex_sources": tuple(map(_unmarked, study.rex_sources)),
            "elements": tuple(elements),
            "barriers": barriers,
            "common_modes": tuple(modes),
            "bowties": bowties,
        }
    )
    items = [own for own in (*study.elements, *study.barriers) if own.inferred]
    return renamed(bare, {own.id: old for own in items if (old := _old_id(own)) != own.id})


def _is_edited(item: Inferable, own_key: str) -> bool:
    stated = _unmarked(item).model_dump(exclude_defaults=True)
    return bool(stated.keys() - {"id", "name", "origin", own_key})


def _kept(item: _Item) -> _Item:
    """A thing that the user has taken over is unrated until the register says otherwise again."""
    return _unmarked(item).model_copy(update={"unrated": True})


def renamed(study: Study, ids: Mapping[str, str], marking: bool = False) -> Study:
    """The study with other ids for some elements and barriers, wherever they are named."""
    if not ids:
        return study

    elements = {own.id: ids[own.id] for own in study.elements if own.id in ids}

    def each(names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(ids.get(own, own) for own in names)

    def part(own: Architecture) -> Architecture:
        if isinstance(own, Block):
            return own.model_copy(update={"of" if own.of else "any": tuple(map(part, own.members))})
        return elements.get(own, own) if isinstance(own, str) else tuple(map(part, own))

    def item(own: _Item) -> _Item:
        new = ids.get(own.id, own.id)
        return given(own, {"id": new}) if marking else own.model_copy(update={"id": new})

    def event(own: Event) -> Event:
        named = (name for link in own.causes for name in (*link.barriers, *link.working))
        if ids.keys().isdisjoint((*own.defeats, *named)):
            return own
        links = tuple(
            link.model_copy(update={"barriers": each(link.barriers), "working": each(link.working)})
            for link in own.causes
        )
        return own.model_copy(update={"defeats": each(own.defeats), "causes": links})

    barriers = [
        item(own).model_copy(
            update={
                "architecture": own.architecture and part(own.architecture),
                "supply": own.supply and part(own.supply),
            }
        )
        for own in study.barriers
    ]
    modes = [own.model_copy(update={"affects": each(own.affects)}) for own in study.common_modes]
    return study.model_copy(
        update={
            "elements": tuple(map(item, study.elements)),
            "barriers": tuple(barriers),
            "common_modes": tuple(modes),
            "bowties": with_events(study, event),
        }
    )
