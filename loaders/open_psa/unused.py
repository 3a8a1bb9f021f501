"""What a model holds that plays no part in the study."""

from collections.abc import Iterable, Iterator

from kb.plugin import join, t

from .elements import Xml
from .model import Model


def left_unused(model: Model, roots: Iterable[Xml], remarks: list[str]) -> Iterator[str]:
    def idle(tag: str) -> list[str]:
        return [model.ids[own] for own in model.listed[tag] if own not in model.used]

    if names := idle("define-basic-event"):
        yield t("basic events that no gate uses: {names}", names=_some_of(names))
    if names := idle("define-sequence"):
        yield t("sequences that end no path, or link to a tree: {names}", names=_some_of(names))
    initiators = model.listed["define-initiating-event"]
    if names := [own.get("name") for own in initiators if not own.get("event-tree")]:
        yield t("initiating events with no event tree: {names}", names=_some_of(names))
    attributes = [
        own.get("name", "")
        for root in roots
        for own in root.iterfind(".//attributes/attribute")
        if own.getparent().getparent() not in model.used
    ]
    if names := remarks + attributes:
        yield t("attributes that belong to no event: {names}", names=_some_of(names))


def _some_of(names: list[str]) -> str:
    own = list(dict.fromkeys(names))
    return join(own if len(own) <= 10 else [*own[:10], f"+{len(own) - 10}"])
