"""The barriers of a file's lists, and how a scenario's cell names them."""

import dataclasses
import re

from .barrier_text import Layer
from .cells_of_row import ref_of
from .values import combined

_BETWEEN_IDS = re.compile(r"\s*(?:[,;/+&\n]| et | and | und | en | y | e )\s*")
_ID = re.compile(r"[^\W\d]{0,8}[- ]?(?:n° ?)?\d+\w?(?![\w.,]\d)")


class Register:
    def __init__(self) -> None:
        self._layers: dict[str, Layer] = {}
        #: By the number of each scenario that a list gives them.
        self.by_scenario: dict[str, list[Layer]] = {}

    def add(self, name: str, layer: Layer) -> None:
        """Of two barriers with one id or one name, nothing says which a scenario means."""
        if not (key := _key(name)) or (earlier := self._layers.setdefault(key, layer)) is layer:
            return
        rating = (
            combined(earlier.rating, layer.rating) if earlier.is_rated and layer.is_rated else {}
        )
        self._layers[key] = both = dataclasses.replace(earlier, rating=rating)
        both.object(layer.objection)

    def get(self, name: str) -> Layer | None:
        own = self._layers.get(_key(name)) if self._layers else None
        return own and dataclasses.replace(own, rating=dict(own.rating), keys=dict(own.keys))

    def named_in(self, text: str) -> list[Layer] | None:
        """Those that a text lists by their ids, as "MMR 1, 2", if it holds nothing else."""
        if not self._layers or "(" in text:
            return None
        if whole := self.get(text):
            return [whole]
        parts = list(filter(None, _BETWEEN_IDS.split(text)))
        letters = re.sub(r"\d.*", "", text, flags=re.DOTALL)
        found = [
            self.get(own) or (self.get(letters + own) if own.isdigit() else None) for own in parts
        ]
        if any(found) and all(
            one or _ID.fullmatch(own) for own, one in zip(parts, found, strict=True)
        ):
            return [one or Layer(own) for own, one in zip(parts, found, strict=True)]
        return None

    def completed(self, layer: Layer) -> Layer:
        """One that a scenario calls by its name, or by its id and some words."""
        if not self._layers:
            return layer
        names = [own[0] for own in _ID.finditer(layer.name) if not own[0].strip().isdigit()]
        listed = self.get(layer.name) or next(filter(None, map(self.get, names[:2])), None)
        if listed is None:
            return layer
        listed.rating = combined(listed.rating, layer.rating)
        listed.object(layer.objection)
        return listed


def _key(name: str) -> str:
    return ref_of(re.sub(r"\bn ?°", "", name.partition("(")[0], flags=re.IGNORECASE))
