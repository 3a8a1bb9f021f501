"""A study in the fleet's own names for its sites, its models and its equipment."""

from typing import TypeVar

from ..schema import MADE, Barrier, CommonMode, Element, Event, RexSource, Study
from .knowledge import Knowledge
from .marks import given, renamed, with_events

_Modelled = TypeVar("_Modelled", Element, Barrier, Event, RexSource)


def respelt(study: Study, known: Knowledge) -> Study:
    site_of = known.decided.site
    counted = {(known.model(own.model), own.unit) for own in study.rex_sources if own.model}
    can_pool = len(dict(counted)) == len(counted)

    def modelled(item: _Modelled) -> _Modelled:
        return given(item, {"model": known.model(item.model)}) if item.model and can_pool else item

    def source(own: RexSource) -> RexSource:
        new = given(modelled(own), {"observed_at": own.observed_at and site_of(own.observed_at)})
        # One that the whole fleet shares must be alike in every study.
        return (
            new.model_copy(update={"inferred": ()})
            if new.scope == "fleet" and new.inferred
            else new
        )

    def event(own: Event) -> Event:
        if own.outcome_of and (site := own.outcome_of.site) and site_of(site) != site:
            own = given(
                own, {"outcome_of": own.outcome_of.model_copy(update={"site": site_of(site)})}
            )
        return modelled(own)

    update = {
        "site": given(study.site, {"id": site_of(study.site.id)}),
        "rex_sources": tuple(map(source, study.rex_sources)),
        "elements": tuple(map(modelled, study.elements)),
        "barriers": tuple(map(modelled, study.barriers)),
        "bowties": with_events(study, event),
    }
    study = study.model_copy(update=update)
    return _with_one_id(study, known) if known.covers(study.site.id) else study


def _with_one_id(study: Study, known: Knowledge) -> Study:
    """Equipment that is merged takes its new id. Two of one study fail together instead."""
    site, ids, modes = study.site.id, dict[str, str](), []
    items: tuple[Element | Barrier, ...] = (*study.elements, *study.barriers)
    taken = {own.id: own.id for own in (*items, *study.common_modes)}
    for name in (own.id for own in items):
        if (new := known.same(site, name)) == known.scheme.id_of(name):
            continue
        if (other := taken.setdefault(new, name)) == name:
            ids[name] = new
        elif not any(own.id == other for own in study.common_modes):
            affects = name, ids.get(other, other)
            mode = {"id": f"{name} = {new}"[:200], "affects": affects, "inferred": [MADE]}
            modes.append(CommonMode.model_validate(mode))
    study = renamed(study, ids, marking=True)
    return study.model_copy(update={"common_modes": (*study.common_modes, *modes)})
