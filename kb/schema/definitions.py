"""What a study defines outside its bow-ties, for the rules that refer to it."""

from .raw import Broken, Data, Location, Register, items, word


class Catalogue:
    """What a study defines outside its bow-ties, and the mistakes found so far."""

    def __init__(self, study: Data) -> None:
        self.broken: list[Broken] = []
        self.sources = Register("REX source", "rex_sources", self.broken)
        self.conditions = Register("condition", "conditions", self.broken)
        self.elements = Register("element", "elements", self.broken)
        self.barriers = Register("barrier", "barriers", self.broken)
        modes = Register("common mode", "common_modes", self.broken)
        for key, register, *namesakes in (
            ("rex_sources", self.sources),
            ("conditions", self.conditions),
            ("elements", self.elements),
            ("barriers", self.barriers, self.elements),
            ("common_modes", modes, self.elements, self.barriers),
            ("bowties", Register("bow-tie", "bowties", self.broken)),
        ):
            for at, item in items(study, key):
                register.add(at, item, *namesakes)
        self.equipment = Register("element or barrier", "elements or barriers", self.broken)
        self.equipment.by_id = self.elements.by_id | self.barriers.by_id
        self.defeatable = Register(
            "barrier, element or common mode", "barriers, elements or common_modes", self.broken
        )
        self.defeatable.by_id = self.equipment.by_id | modes.by_id

    def report(self, at: Location, message: str) -> None:
        self.broken.append(Broken(at, message))

    def rex_unit(self, item: Data, at: Location) -> str | None:
        """The unit of the sources that an item cites, if they have one."""
        sources = self.sources.find_all(item, "rex", at).values()
        units = {word(source, "unit") for source in sources if source}
        units &= {"years", "hours", "demands"}
        if len(units) > 1:
            mixed = " and ".join(sorted(units))
            self.report((*at, "rex"), f"sources in {mixed} cannot be pooled; give them one unit")
        return units.pop() if len(units) == 1 else None

    def need_demands(self, item: Data, at: Location) -> None:
        if (unit := self.rex_unit(item, at)) not in (None, "demands"):
            self.report(
                (*at, "rex"),
                f"a source in {unit} gives a rate, and a probability is needed here; "
                "cite a source whose unit is demands",
            )
