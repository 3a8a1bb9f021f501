"""The items of one kind by id, which tells repeated and unknown ids."""

from ...text.messages import t
from ...text.suggestions import nearest
from ..raw import Broken, Data, Location, names


class Register:
    """`unknown` is what an id that it lacks is called, and `home` is where its items are written."""

    def __init__(self, unknown: str, home: str, broken: list[Broken]) -> None:
        self.by_id: dict[str, Data] = {}
        self._unknown, self._home, self._broken = unknown, home, broken

    def add(self, at: Location, item: Data, *namesakes: "Register") -> None:
        name = item.get("id")
        if not isinstance(name, str):
            return
        for register in (self, *namesakes):
            if name in register.by_id:
                message = t(
                    "the id {name!r} is already used under {home}; rename one",
                    name=name,
                    home=register._home,
                )
                self._broken.append(Broken((*at, "id"), message))
        self.by_id.setdefault(name, item)

    def find(self, at: Location, name: str) -> Data | None:
        if name not in self.by_id:
            cure = t("define it under {home}", home=self._home)
            # Looking for a near match is slow, and pointless in a flood of errors.
            cure = nearest(name, self.by_id, cure) if len(self._broken) < 100 else cure
            message = t("{unknown} {name!r}; {cure}", unknown=self._unknown, name=name, cure=cure)
            self._broken.append(Broken(at, message))
        return self.by_id.get(name)

    def find_all(self, data: Data, key: str, at: Location) -> dict[str, Data | None]:
        """The items that `data[key]` names."""
        found: dict[str, Data | None] = {}
        if key in data:
            for place, name in names(data, key, at):
                if name in found:
                    message = t("{name!r} is listed twice; remove one", name=name)
                    self._broken.append(Broken(place, message))
                else:
                    found[name] = self.find(place, name)
        return found
