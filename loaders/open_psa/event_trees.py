"""An event tree's sequences as events: each is the OR of the paths that end in it.

Paths that collect numbers add up, so they must exclude each other: each takes its share of what
the others have left. Where a fork's numbers come to more than 1 that cannot be done for the whole
tree. Each sequence then has a copy of the paths to it, scaled to fit, and a factor that undoes that.
"""

import functools
import math
from collections.abc import Iterator

from kb.plugin import t

from .elements import Xml
from .gates import Events
from .model import Model
from .paths import Stretch

#: Relative, so that a rare path is never lost in the rounding of a likely one.
_CLOSE = 1e-7
_Way = tuple[Stretch, tuple[str, ...]]


class EventTree:
    def __init__(self, model: Model, events: Events, root: Stretch) -> None:
        self._model, self._events, self._root = model, events, root
        self._all = list(root.all())
        self._has_numbers = any(own.has_number for own in self._all)
        self._reached: dict[Stretch, set[Xml]] = {}
        self._added: dict[Stretch, list[Stretch]] = {}
        self._survey()
        self.is_timed = any(own.has_rate for own in self._all) or _greatest(root) > 1 + _CLOSE
        self._starts_timed = root.has_rate or root.weight > 1 + _CLOSE
        self._masses: dict[tuple[Stretch, Xml], float] = {}

    def _survey(self) -> None:
        """The sequences beyond each stretch, and the paths of its fork that are added, not ORed."""
        numbers, formulas = set[Stretch](), set[Stretch]()
        for own in reversed(self._all):
            beyond = [self._reached[path] for path in own.after] or [{own.sequence}]
            self._reached[own] = set[Xml]().union(*beyond)
            if own.has_number or numbers.intersection(own.after):
                numbers.add(own)
            if own.has_formula or formulas.intersection(own.after):
                formulas.add(own)
            if all(path.has_number for path in own.after) and _fit(own.after):
                self._added[own] = own.after
                continue
            self._added[own] = [
                path
                for path in own.after
                if self._has_numbers
                and not path.has_formula
                and (path in numbers or path not in formulas)
            ]

    def draw(self) -> None:
        ends: dict[Xml, list[list[str]]] = {}
        for end, shares in self._ways():
            formulas = [self._events.collected(*formula) for formula in end.formulas]
            ends.setdefault(end.sequence, []).append([*formulas, *shares])
        for sequence, terms in ends.items():
            own = self._events.described(sequence)
            self._model.used.add(sequence)
            if any(terms) and not all(terms):
                self._model.assume(
                    t("a path to {name!r} collects nothing, so it is certain", name=own["id"])
                )
            paths = [self._events.gate(own["id"], sequence, "and", inputs) for inputs in terms]
            own["causes"] = list(dict.fromkeys(paths))

    def _ways(self) -> Iterator[_Way]:
        if self.is_timed and not any(own.has_rate for own in self._all):
            self._model.assume(
                t(
                    "the tree of {name!r} collects a number above 1, so its sequences are "
                    "frequencies a year",
                    name=self._root.name,
                )
            )
        fits = all(_fit(self._added[own]) for own in self._all) and not any(
            own.has_rate or own.weight > 1 for own in self._all[1:]
        )
        if fits:
            yield from self._split(self._root, None, self._start)
            return
        for own in self._all:
            shares = [path for path in self._added[own] if path.at.tag == "path"]
            if not _fit(shares) and not any(path.has_rate or path.weight > 1 for path in shares):
                self._model.assume(
                    t(
                        "the paths of the fork at line {line} add up to more than 1, "
                        "and are taken as written",
                        line=str(shares[0].at.getparent().sourceline),
                    )
                )
        ends: dict[Xml, list[Stretch]] = {}
        for own in self._all:
            if not own.after:
                ends.setdefault(own.sequence, []).append(own)
        for sequence, paths in ends.items():
            scale = self._scale(sequence)
            if len({path.formulas for path in paths}) == 1:
                yield paths[0], scale
            else:
                yield from self._split(self._root, sequence, scale)

    @functools.cached_property
    def _start(self) -> tuple[str, ...]:
        """What is collected before the first fork."""
        root = self._root
        if self._starts_timed:
            central = not any(own.get("central") for own in self._events.by_id.values())
            event = self._events.new(root.name, root.at, frequency=root.weight, central=central)
            return (event["id"],)
        return self._factor("factor", root.at, root.weight) if root.has_number else ()

    def _scale(self, sequence: Xml) -> tuple[str, ...]:
        name, mass = sequence.get("name"), self._mass(self._root, sequence)
        if mass <= 1 + _CLOSE and self._starts_timed == self.is_timed:
            return (*self._start, *self._factor(f"{name} factor", sequence, mass))
        mass *= self._root.weight
        if mass <= 1 + _CLOSE and not self.is_timed:
            return self._factor(f"{name} factor", sequence, mass)
        if not self.is_timed:
            self._model.assume(
                t(
                    "the paths to {name!r} add up to more than 1, so it is a frequency a year",
                    name=name,
                )
            )
        return (self._events.new(f"{name} factor", sequence, frequency=mass)["id"],)

    def _factor(self, name: str, at: Xml, value: float) -> tuple[str, ...]:
        return (self._events.new(name, at, probability=min(value, 1.0))["id"],)

    def _mass(self, own: Stretch, sequence: Xml) -> float:
        """By how much the paths from the end of a stretch to a sequence are scaled down."""
        if (own, sequence) not in self._masses:
            masses = {
                path: path.weight * self._mass(path, sequence)
                for path in own.after
                if sequence in self._reached[path]
            }
            added = math.fsum(masses.get(path, 0.0) for path in self._added[own])
            self._masses[own, sequence] = max(added, *masses.values()) if masses else 1.0
        return self._masses[own, sequence]

    def _split(self, own: Stretch, sequence: Xml | None, terms: tuple[str, ...]) -> Iterator[_Way]:
        """The paths from the end of a stretch: all as written, or those to one sequence, scaled."""
        if not own.after:
            yield own, terms
        values = {path: path.weight for path in own.after}
        if sequence is not None:
            whole = self._mass(own, sequence) or 1.0
            scaled = {
                path: path.weight * self._mass(path, sequence) / whole
                for path in own.after
                if sequence in self._reached[path]
            }
            values = dict(sorted(scaled.items(), key=lambda item: item[1]))
        added = [path for path in values if path in self._added[own]]
        left, passed = 1.0, list[str]()
        for path, value in values.items():
            if path not in added:
                shares = self._factor(path.name, path.at, value) if value < 1 else ()
            elif left and value >= left * (1 - _CLOSE) and path is added[-1]:
                shares = tuple(passed)
            else:
                share = self._factor(path.name, path.at, value / left if left else 0.0)
                shares, left = (*passed, *share), max(left - value, 0.0)
                if path is not added[-1]:
                    passed.append(self._events.gate(f"not {path.name}", path.at, "not", [*share]))
            yield from self._split(path, sequence, (*terms, *shares))


def _fit(paths: list[Stretch]) -> bool:
    """True if each path finds its number in what those before it have left of 1."""
    left = 1.0
    for path in paths:
        if path.weight > left * (1 + _CLOSE):
            return False
        left = max(left - path.weight, 0.0)
    return True


def _greatest(own: Stretch) -> float:
    """The greatest product that a path has at any point."""
    return own.weight * max([1.0, *map(_greatest, own.after)])
