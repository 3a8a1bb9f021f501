"""Rows into scenarios, where each is one way from a cause to an outcome. A blank name is "as above"."""

import copy
from dataclasses import dataclass, field

from kb.plugin import folded, t

from ..drawing import Invented
from .barrier_text import Layer
from .conditions import Factor
from .homes import TITLES, Home
from .inquiry import Inquiry
from .objections import Objection
from .rows import Row
from .tables import BARRIER_ROLES, Table
from .values import Data


@dataclass(eq=False)
class Scenario:
    home: Home
    row: Row
    cause: str
    cause_keys: Data
    outcome: str
    outcome_keys: list[Data]
    layers: list[Layer] = field(default_factory=list)
    conditions: list[Factor] = field(default_factory=list)
    advice: list[Data] = field(default_factory=list)
    declared: float | None = None
    product: float | None = None
    #: Its outcome is struck out.
    is_withdrawn: bool = False


class Scenarios:
    def __init__(self, table: Table, inquiry: Inquiry) -> None:
        self._table, self._inquiry = table, inquiry
        self._found: list[Scenario] = []
        self.start_afresh()
        lists = [own for own in table.having(*BARRIER_ROLES) if not own.objection]
        self._has_one_list = len({own.role for own in lists}) == len(lists)
        self._ranks_causes = any(own.heading.has("cause") for own in table.having("likelihood"))
        self._ranks_deviations = any(
            own.heading.has("deviation") for own in table.having("likelihood")
        )

    def start_afresh(self) -> None:
        self._open: list[Scenario] = []
        self._causes: list[tuple[str, Data]] = []
        self._outcomes: list[str] = []
        self._is_struck = False
        self._first: Row | None = None

    def add(self, row: Row, home: Home) -> None:
        new = {
            role
            for role, own, last in (
                ("cause", row.causes, self._causes),
                ("outcome", row.outcomes, self._outcomes),
            )
            if own and (role not in row.carried or not last)
        }
        self._first = self._first or row
        if self._ranks_deviations and not row.cause and not row.outcome:
            row.cause, row.outcome = self._first.cause, self._first.outcome
            row.causes = [(name, row.cause) for name, _ in row.causes]
            row.carried.add("frequency")
        if self._is_left_out(row, new):
            return
        if self._open and self._carries_on(row, new):
            for own in self._open:
                self._extend(own, row)
        else:
            self._start(row, home, new)

    def _is_left_out(self, row: Row, new: set[str]) -> bool:
        """A cause that is struck out takes with it the rows that carry it on."""
        gone = row.struck.keys() & {"cause", *TITLES, "ref"}
        self._is_struck = (
            "cause" in gone or bool(gone and not row.causes) or (self._is_struck and not row.causes)
        )
        if self._is_struck:
            self._inquiry.leave(t("a scenario that is struck out"), row.place)
            self._open, self._causes = [], []
            self._outcomes = (
                row.outcomes or [*filter(None, [row.struck.get("outcome")])] or self._outcomes
            )
            return True
        is_empty = not (
            row.cause or row.outcome or row.causes or row.outcomes or row.layers or row.conditions
        )
        if is_empty and not (self._open and row.advice):
            if row.advice:
                self._inquiry.leave(t("a recommendation that belongs to no scenario"), row.place)
            elif row.names:
                self._inquiry.leave(t("a row with no cause and no outcome"), row.place)
            return True
        return False

    def _carries_on(self, row: Row, new: set[str]) -> bool:
        """True if the row only adds barriers, conditions or actions to the scenario above."""
        last, has_frequency = self._open[0], bool(row.cause) and "frequency" not in row.carried
        causes, earlier = ([name for name, _ in own] for own in (row.causes, self._causes))
        if (
            ("outcome" in row.struck and "outcome" not in row.carried)
            or (has_frequency and row.cause != self._causes[0][1])
            or (row.declared and last.declared and row.declared != last.declared)
            or ("cause" in new and _folded(causes) != _folded(earlier))
            or ("outcome" in new and _folded(row.outcomes) != _folded(self._outcomes))
        ):
            return False
        is_other = bool(row.ref and last.row.ref and row.ref != last.row.ref)
        is_part = "cause" in row.carried or (
            row.ref.split(".")[0] == last.row.ref.split(".")[0] != ""
            and "." in row.ref
            and row.ref.count(".") != last.row.ref.count(".")
        )
        is_idle = all(own.factor == 1 for own in row.layers) and not row.conditions
        if (
            not new
            and not has_frequency
            and (not is_other or is_idle or (is_part and self._has_one_list))
        ):
            return True
        if row.conditions and last.conditions and set(row.conditions) - set(last.conditions):
            return False
        return self._repeats(row, last, is_other, has_frequency)

    def _repeats(self, row: Row, last: Scenario, is_other: bool, has_frequency: bool) -> bool:
        """A row that names its scenario again may add a safeguard or an action, or be another way to it."""
        credits, earlier = (
            {(o.name, o.factor) for o in own.layers if o.factor < 1} for own in (row, last)
        )
        adds = bool(
            row.advice or {own.name for own in row.layers} - {own.name for own in last.layers}
        )
        is_timed = has_frequency and row.cause["frequency"] != "unknown"
        if not is_other:
            is_one = bool(last.row.ref) or not is_timed
            if is_one and (self._has_one_list or credits <= earlier or not has_frequency):
                return True
            if adds and (credits == earlier or not row.layers):
                return True
        if not adds or not (is_timed or credits) or (row.declared and is_other):
            return False
        choices = {
            "apart": t("it is another way to the outcome, with its own barriers"),
            "one": t("it is the same scenario, with more barriers or actions"),
        }
        text = t(
            "A row repeats the cause, the frequency and the outcome of the one above. What is it?"
        )
        return self._inquiry.ask(self._table.key("repeated"), row.place, text, choices) == "one"

    def _start(self, row: Row, home: Home, new: set[str]) -> None:
        unnamed = Invented(t("Cause not stated"), self._table.language)
        if "cause" in new:
            self._causes = row.causes
        elif not self._causes or row.names.get("cause") == "":
            self._causes = [(unnamed, row.cause)]
        elif row.cause:
            self._causes = [(name, row.cause) for name, _ in self._causes]
        elif "outcome" in new and not self._ranks_causes:  # The rank above was another outcome's.
            self._causes = [
                (name, {} if "likelihood_rank" in keys else keys) for name, keys in self._causes
            ]
        struck = row.struck.get("outcome")
        if "outcome" in new or struck or not self._outcomes or row.names.get("outcome") == "":
            self._outcomes = row.outcomes or [struck or home.title]
        self._open = [
            Scenario(home, row, cause, keys, outcome, [], is_withdrawn=bool(struck))
            for cause, keys in self._causes
            for outcome in self._outcomes
        ]
        for own in self._open:
            self._extend(own, row)
        self._found += self._open

    def _extend(self, scenario: Scenario, row: Row) -> None:
        is_unseen = row.is_hidden and not scenario.row.is_hidden
        for layer in map(copy.copy, row.layers):
            layer.object(Objection("hidden", layer.name, False) if is_unseen else None)
            scenario.layers.append(layer)
        for factor in () if is_unseen else row.conditions:
            same = [
                o for o in scenario.conditions if o[::2] == factor[::2] and scenario.row is not row
            ]
            kept = [own for own in scenario.conditions if own not in same]
            scenario.conditions = [*kept, max([factor, *same], key=lambda own: own.probability)]
        scenario.outcome_keys.append(row.outcome)
        scenario.advice += row.advice
        scenario.declared = scenario.declared or row.declared
        scenario.product = scenario.product or row.product

    def finish(self) -> list[Scenario]:
        """A cause whose only outcome is struck out keeps it, as the cause itself still stands."""
        alive = {(own.home, own.cause) for own in self._found if not own.is_withdrawn}
        kept = []
        for own in self._found:
            if own.is_withdrawn and (own.home, own.cause) in alive:
                self._inquiry.leave(t("a scenario that is struck out"), own.row.place)
                continue
            if own.is_withdrawn:
                self._inquiry.assume(
                    t("an outcome that is struck out is kept, as its cause is not"), own.row.place
                )
            kept.append(own)
        return kept


def _folded(names: list[str]) -> list[str]:
    return [folded(own) for own in names]
