"""The worksheet of an Open-PHA study, as a bow-tie for each deviation."""

import itertools
from collections.abc import Iterator
from pathlib import Path

from kb.plugin import english, join, t
from kb.schema import Matrix

from ..drawing import Data, Drawing, Names
from ..worksheet.matrices import rank_in
from .factors import Factors
from .records import flag, rows, text
from .visibility import Column

_CATEGORIES = ("Safety", "Environment", "Asset", "Community", "Reputation")
ADVICE = ("Pha_Recommendation", "Lopa_Recommendation")
_ADVICE_KEYS = {"text": "", "owner": "_Responsible_Party", "due": "_Due_Date", "status": "_Status"}
_DEVIATIONS = ("Nodes", "Deviations")


class Worksheet:
    def __init__(self, path: Path, source: Data, matrix: Matrix | None) -> None:
        self._matrix = matrix
        self._advice = {
            (kind, row["ID"]): row for kind in ADVICE for row in rows(source, f"{kind}s")
        }
        self._path, self.drawing, self.factors = path, Drawing(), Factors(path, source)
        criteria = source.get("Risk_Criteria", {})
        self._severities = {row["ID"]: row for row in rows(criteria, "Severities")}
        for n, node in enumerate(rows(source, "Nodes"), 1):
            if flag(node, "Disabled"):
                self.factors.tell("unused", t("node {number}, which is disabled", number=n))
                continue
            for d, deviation in enumerate(rows(node, "Deviations"), 1):
                title = text(deviation, "Deviation") or f"Deviation {d}"
                name = f"{text(node, 'Node_Description') or f'Node {n}'}: {title}"
                self.factors.place = join(
                    (t("node {number}", number=n), t("deviation {number}", number=d))
                )
                self._deviation(deviation, self.drawing.events(name, self._origin, (n, d)), title)

    @property
    def _origin(self) -> str:
        return f"{self._path.name}, {english(self.factors.place)}"

    def _deviation(self, deviation: Data, events: Names, title: str) -> None:
        factors, where = self.factors, self.factors.place
        for number, (cause, at_cause, consequence, at_consequence) in enumerate(
            _pairs(deviation), 1
        ):
            factors.place = join((where, t("scenario {number}", number=number)))
            frequency = factors.frequency(cause)
            name = text(cause, "Cause") or "Cause not stated"  # An id, not a message.
            identity = text(cause, "ID") or id(cause), frequency
            source = events.item(name, self._origin, identity, frequency=frequency)
            barriers = [
                *factors.barriers(cause, at_cause),
                *factors.barriers(consequence, at_consequence),
            ]
            for category in self._categories(consequence):
                name = text(consequence, "Consequence") or title
                name += f" ({category})" if category not in ("", "Safety") else ""
                own = text(consequence, "ID") or (id(consequence) if consequence else None)
                outcome = events.item(name, self._origin, ("outcome", own))
                outcome |= self._outcome(consequence, category)
                for advice in self._recommended(cause, consequence):
                    listed = outcome.setdefault("recommendations", [])
                    listed += [] if advice in listed else [advice]
                outcome.setdefault("causes", []).append(link := {"event": source["id"]})
                self.drawing.guard(link, barriers, self._origin)
                key, prefix = "Conditional_Modifiers", "CM"
                if category:
                    key, prefix = f"{key}_{category}", f"CM_{category[0]}"
                conditions = [
                    *factors.conditions(cause, (*at_cause, "Enabling_Events"), "EE"),
                    *factors.conditions(consequence, (*at_consequence, key), prefix),
                ]
                self.drawing.condition(link, conditions, self._origin)

    def _recommended(self, *records: Data) -> Iterator[Data]:
        for record, kind in itertools.product(records, ADVICE):
            for reference in rows(record, f"{kind}_IDs"):
                own = self._advice.get((kind, reference.get("ID")), {})
                keys = {key: text(own, kind + end)[:5000] for key, end in _ADVICE_KEYS.items()}
                if keys["text"]:
                    yield {key: value for key, value in keys.items() if value}

    @staticmethod
    def _categories(consequence: Data) -> list[str]:
        """A consequence that comes before its causes has a severity and modifiers for each category."""
        if "Causes" not in consequence:
            return [""]
        return [
            c
            for c in _CATEGORIES
            if text(consequence, f"{c}_Severity_ID") or text(consequence, f"Tmel_{c}")
        ] or ["Safety"]

    def _outcome(self, consequence: Data, category: str) -> Data:
        suffix = f"_{category}" if category else ""
        severity = self._severities.get(
            consequence.get(f"{category or 'Consequence'}_Severity_ID"), {}
        )
        facts: Data = {
            "tolerable_frequency": self.factors.number(consequence, f"Tmel{suffix}")
            or self.factors.number(severity, "RM_Tmel"),
            "declared_frequency": None
            if self.factors.implicit
            else self.factors.number(consequence, f"Mel{suffix}") or None,
        }
        if severity:
            facts["attributes"] = {  # Data, not a message.
                "severity": text(severity, "RM_Description"),
                "severity code": text(severity, "Code"),
            }
            facts["severity_rank"] = self._matrix and rank_in(
                self._matrix.severities, text(severity, "Code")
            )
        if severity and not facts["severity_rank"]:
            self.factors.tell(
                "assumed",
                t(
                    "its severities are on its own matrix, so they are kept as attributes "
                    "and set the tolerable frequency"
                ),
            )
        return {key: value for key, value in facts.items() if value is not None}


def _pairs(deviation: Data) -> Iterator[tuple[Data, Column, Data, Column]]:
    """Each cause with each of its consequences, and the places of their columns."""
    outer = (*_DEVIATIONS, "Causes")
    for cause in rows(deviation, "Causes"):
        for consequence in rows(cause, "Consequences") or [{}]:
            yield cause, outer, consequence, (*outer, "Consequences")
    outer = (*_DEVIATIONS, "Consequences")
    for consequence in rows(deviation, "Consequences"):
        for cause in rows(consequence, "Causes") or [{}]:
            yield cause, (*outer, "Causes"), consequence, outer
