"""What a study defines outside its bow-ties, for the rules that refer to it."""

from ...text.lists import either, in_words
from ...text.messages import t, typed
from ..raw import Broken, Data, Location, items, word
from .register import Register

_SOURCES = t("unknown REX source"), typed("rex_sources")
_CONDITIONS = t("unknown condition"), typed("conditions")
_ELEMENTS = t("unknown element"), typed("elements")
_BARRIERS = t("unknown barrier"), typed("barriers")
_MODES = t("unknown common mode"), typed("common_modes")
_BOWTIES = t("unknown bow-tie"), typed("bowties")
_EQUIPMENT = t("unknown element or barrier"), either([typed("elements"), typed("barriers")])
_DEFEATABLE = (
    t("unknown barrier, element or common mode"),
    either([typed("barriers"), typed("elements"), typed("common_modes")]),
)


class Definitions:
    """What a study defines outside its bow-ties, and the mistakes found so far."""

    def __init__(self, study: Data) -> None:
        self.broken: list[Broken] = []
        self.sources = Register(*_SOURCES, self.broken)
        self.conditions = Register(*_CONDITIONS, self.broken)
        self.elements = Register(*_ELEMENTS, self.broken)
        self.barriers = Register(*_BARRIERS, self.broken)
        modes = Register(*_MODES, self.broken)
        for key, register, *namesakes in (
            ("rex_sources", self.sources),
            ("conditions", self.conditions),
            ("elements", self.elements),
            ("barriers", self.barriers, self.elements),
            ("common_modes", modes, self.elements, self.barriers),
            ("bowties", Register(*_BOWTIES, self.broken)),
        ):
            for at, item in items(study, key):
                register.add(at, item, *namesakes)
        self.equipment = Register(*_EQUIPMENT, self.broken)
        self.equipment.by_id = self.elements.by_id | self.barriers.by_id
        self.defeatable = Register(*_DEFEATABLE, self.broken)
        self.defeatable.by_id = self.equipment.by_id | modes.by_id

    def report(self, at: Location, message: str) -> None:
        self.broken.append(Broken(at, message))

    def rex_unit(self, item: Data, at: Location) -> str | None:
        """The unit of the sources that an item cites, if they have one."""
        sources = self.sources.find_all(item, "rex", at).values()
        units = {word(source, "unit") for source in sources if source}
        units &= {"years", "hours", "demands"}
        if len(units) > 1:
            mixed = in_words([typed(unit) for unit in sorted(units)])
            self.report(
                (*at, "rex"),
                t("sources in {units} cannot be pooled; give them one unit", units=mixed),
            )
        return units.pop() if len(units) == 1 else None

    def need_demands(self, item: Data, at: Location) -> None:
        if (unit := self.rex_unit(item, at)) not in (None, "demands"):
            self.report(
                (*at, "rex"),
                t(
                    "a source in {unit} gives a rate, and a probability is needed here; "
                    "cite a source whose unit is demands",
                    unit=unit,
                ),
            )
