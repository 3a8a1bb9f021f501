"""A what-if, as edits to the studies that it touches."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from ...engine import scales
from ...engine.model.fleet_facts import Facts
from ...engine.model.site_state import FIT, records_in_service
from ...engine.model.starting_values import in_own_unit, own_statement
from ...schema import Barrier, CommonMode, Element, Event, Study, Uncertainty
from ..stored.equipment import Equipment

_Item = TypeVar("_Item", Element, Barrier, CommonMode)


@dataclass(frozen=True)
class Scenario:
    """Names are resolved already: `ncs` and `modes` are by site, or by study, and id."""

    failed: frozenset[Equipment] = frozenset()
    ncs: Mapping[Equipment, int] = field(default_factory=dict)
    #: Barriers that are put back in service, tested and specified.
    mended: frozenset[Equipment] = frozenset()
    #: By site, study and id.
    modes: Mapping[tuple[str, str, str], int] = field(default_factory=dict)
    #: By site, study, bow-tie and id.
    frequencies: Mapping[tuple[str, str, str, str], float | str] = field(default_factory=dict)

    #: Barriers that no longer use the equipment that was inferred for them.
    freed: frozenset[Equipment] = frozenset()

    #: The studies, by site and id, that are left as they are.
    spared: frozenset[tuple[str, str]] = frozenset()

    def applied_to(self, study: Study) -> Study:
        site, name = study.site.id, study.study.id
        if (site, name) in self.spared:
            return study
        bowties = [
            bowtie.model_copy(
                update={
                    "events": tuple(
                        self._event(e, (site, name, bowtie.id, e.id)) for e in bowtie.events
                    )
                }
            )
            for bowtie in (study.bowties if self.frequencies else ())
        ]
        modes = [
            _with(
                mode,
                {"nc": self.modes[key]} if (key := (site, name, mode.id)) in self.modes else {},
            )
            for mode in study.common_modes
        ]
        return study.model_copy(
            update={
                "elements": tuple(_with(e, self._edit(e, site)) for e in study.elements),
                "barriers": tuple(_with(b, self._edit(b, site)) for b in study.barriers),
                "common_modes": tuple(modes),
                "bowties": tuple(bowties) or study.bowties,
            }
        )

    def told(self, facts: Facts) -> Facts:
        """The facts, with the same edits made in the site's other studies."""
        records = records_in_service(facts.records, self.mended)
        renewed = {
            thing: tuple(own._replace(model=None, tallies=()) for own in records[thing])
            for thing in self.ncs.keys() & records.keys()
        }
        return dataclasses.replace(facts, records={**records, **renewed})

    def _edit(self, item: Element | Barrier, site: str) -> dict[str, Any]:
        key = site, item.id
        if key in self.failed:
            return {"nc": 0} if isinstance(item, Element) else {"status": "out-of-service"}
        if key in self.freed and isinstance(item, Barrier) and item.inferred:
            return {"architecture": None}
        if key in self.mended:
            return dict(FIT)
        if key not in self.ncs:
            return {}
        # It stands for new equipment: what would hold it below the NC asked for goes.
        nc = self.ncs[key]
        edit: dict[str, Any] = {"nc": nc, "task": None, "rex": (), "model": None}
        if (scales.nc_from_pfd(item.pfd) if item.pfd else item.nc) != nc:
            edit |= {"pfd": None, "uncertainty": None}
        if isinstance(item, Element):
            return edit | {"sil": None, "standard_plc": False, "unrated": False}
        return edit | {"infallible": False}

    def _event(self, event: Event, key: tuple[str, str, str, str]) -> Event:
        if key not in self.frequencies:
            return event
        cleared = dict.fromkeys(("outcome_of", "likelihood_rank"))
        new = event.model_copy(update=cleared | in_own_unit(event, self.frequencies[key]))
        old, now = own_statement(event), own_statement(new)
        if event.uncertainty and old and now and now.value > old.value > 0:
            raised = _raised(event.uncertainty, now.value / old.value)
            return new.model_copy(update={"uncertainty": raised})
        return new


def _raised(own: Uncertainty, factor: float) -> Uncertainty | None:
    """With its mean so many times higher. An expert's word cannot be, and goes."""
    if own.judgements or own.shape == "beta":
        return None
    keys = ("mean", "deviation", "alpha", "low", "mode", "mode_high", "high")
    return own.model_copy(update={k: v * factor for k in keys if (v := getattr(own, k))})


def _with(item: _Item, edit: dict[str, Any]) -> _Item:
    return item.model_copy(update=edit) if edit else item
