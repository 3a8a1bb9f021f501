"""Open-PHA studies (.opha), in either tree order and either LOPA mode. They are read only."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from kb import InputError, Problem
from kb.plugin import (
    Document,
    ImportAccount,
    Loader,
    ReadOptions,
    english,
    hookimpl,
    join,
    read_text,
    reason_of,
    t,
)

from .drawing import Data, Drawing, Names

_UNSET = (None, "", "null", "empty")
_CATEGORIES = ("Safety", "Environment", "Asset", "Community", "Reputation")
_READ = ("Overview", "Settings", "Nodes", "Safeguards", "Risk_Criteria")


def _text(record: Data, key: str) -> str:
    return "" if record.get(key) in _UNSET else " ".join(str(record[key]).split())


def _rows(parent: Data, key: str) -> list[Data]:
    """A row with the id `empty` is a placeholder."""
    return [row for row in parent.get(key) or () if row.get("ID") != "empty"]


class _Reader:
    def __init__(self, path: Path, source: Data) -> None:
        self._path, self._source, self.problems = path, source, list[Problem]()
        self.account, self.drawing = ImportAccount(), Drawing()
        settings, criteria = source["Settings"], source.get("Risk_Criteria", {})
        self._implicit = settings.get("Lopa_Mode") == "Implicit"
        self._hidden = set(self._hidden_columns(settings.get("Column_Visibility", {})))
        self._safeguards = {row["ID"]: row for row in _rows(source, "Safeguards")}
        self._likelihoods = {row["ID"]: row for row in _rows(criteria, "Likelihoods")}
        self._severities = {row["ID"]: row for row in _rows(criteria, "Severities")}
        self._place = ""
        for n, node in enumerate(_rows(source, "Nodes"), 1):
            for d, deviation in enumerate(_rows(node, "Deviations"), 1):
                title = _text(deviation, "Deviation") or f"Deviation {d}"
                name = f"{_text(node, 'Node_Description') or f'Node {n}'}: {title}"
                self._place = join(
                    (t("node {number}", number=n), t("deviation {number}", number=d))
                )
                if node.get("Disabled") == "true":
                    self._tell("unused", t("node {number}, which is disabled", number=n))
                else:
                    self._deviation(
                        deviation, self.drawing.events(name, self._origin, (n, d)), title
                    )

    @property
    def _origin(self) -> str:
        return f"{self._path.name}, {english(self._place)}"

    def _hidden_columns(self, tree: Data) -> Iterator[str]:
        for key, value in tree.items():
            if isinstance(value, dict):
                yield from self._hidden_columns(value)
            elif value is False:
                yield key

    def _tell(self, part: str, text: str) -> None:
        if text not in getattr(self.account, part):
            getattr(self.account, part).append(text)

    def _number(self, record: Data, key: str) -> float | None:
        from .sheets.cells import CellError, number_of

        try:
            return number_of(text) if (text := _text(record, key)) else None
        except CellError as error:
            self.problems.append(
                Problem(str(self._path), reason_of(error), None, join((self._place, key)))
            )
            return None

    def _factor(self, record: Data, explicit: str, implicit: str, *columns: str) -> float | None:
        """A probability, or its credits in the implicit mode; None if it is unset or hidden."""
        key = implicit if self._implicit else explicit
        if (value := self._number(record, key)) is None:
            return None
        if hidden := next((column for column in (*columns, key) if column in self._hidden), None):
            self._tell(
                "unused",
                t(
                    "{key}, as the column {column} is hidden and Open-PHA leaves it out too",
                    key=key,
                    column=hidden,
                ),
            )
            return None
        return 10.0 ** -min(value, 300) if self._implicit and value >= 0 else value

    def _deviation(self, deviation: Data, events: Names, title: str) -> None:
        pairs = [
            (c, o) for c in _rows(deviation, "Causes") for o in _rows(c, "Consequences") or [{}]
        ]
        pairs += [
            (c, o) for o in _rows(deviation, "Consequences") for c in _rows(o, "Causes") or [{}]
        ]
        where = self._place
        for number, (cause, consequence) in enumerate(pairs, 1):
            self._place = join((where, t("scenario {number}", number=number)))
            frequency = self._number(cause, "Frequency")
            if self._implicit:
                frequency = self._number(
                    self._likelihoods.get(cause.get("Likelihood_ID"), {}), "Frequency"
                )
            facts = {"frequency": "unknown" if frequency is None else frequency}
            name = _text(cause, "Cause") or "Cause not stated"  # An id, not a message.
            source = events.item(name, self._origin, cause.get("ID"), **facts)
            for category in self._categories(consequence):
                name = _text(consequence, "Consequence") or title
                name += f" ({category})" if category not in ("", "Safety") else ""
                outcome = events.item(name, self._origin, ("outcome", consequence.get("ID")))
                outcome |= self._outcome(consequence, category)
                outcome.setdefault("causes", []).append(link := {"event": source["id"]})
                self.drawing.guard(link, list(self._barriers(cause, consequence)), self._origin)
                self.drawing.condition(
                    link, list(self._conditions(cause, consequence, category)), self._origin
                )

    @staticmethod
    def _categories(consequence: Data) -> list[str]:
        """A consequence that comes before its causes has a severity and modifiers for each category."""
        if "Causes" not in consequence:
            return [""]
        return [
            c
            for c in _CATEGORIES
            if _text(consequence, f"{c}_Severity_ID") or _text(consequence, f"Tmel_{c}")
        ] or ["Safety"]

    def _outcome(self, consequence: Data, category: str) -> Data:
        suffix = f"_{category}" if category else ""
        severity = self._severities.get(
            consequence.get(f"{category or 'Consequence'}_Severity_ID"), {}
        )
        facts: Data = {
            "tolerable_frequency": self._number(consequence, f"Tmel{suffix}")
            or self._number(severity, "RM_Tmel"),
            "declared_frequency": None
            if self._implicit
            else self._number(consequence, f"Mel{suffix}") or None,
        }
        if severity:
            facts["attributes"] = {  # Data, not a message.
                "severity": _text(severity, "RM_Description"),
                "severity code": _text(severity, "Code"),
            }
            self._tell(
                "assumed",
                t(
                    "its severities are on its own matrix, so they are kept as attributes "
                    "and set the tolerable frequency"
                ),
            )
        return {key: value for key, value in facts.items() if value is not None}

    def _barriers(self, cause: Data, consequence: Data) -> Iterator[Data]:
        for reference in _rows(cause, "Safeguard_IDs") + _rows(consequence, "Safeguard_IDs"):
            if (own := self._safeguards.get(reference["ID"])) is None:
                message = t(
                    "the safeguard {id} is not in the file; save it again in Open-PHA",
                    id=str(reference["ID"]),
                )
                self.problems.append(Problem(str(self._path), message, None, self._place))
                continue
            counts = own.get("Is_Ipl") == "true" and own.get("Disabled") != "true"
            pfd = self._factor(own, "Pfd", "Ipl_Credit", "Safeguard_IDs") if counts else None
            if pfd is None:
                self._tell("assumed", t("a safeguard that is not an IPL, or has no credit, is NC0"))
            name = _text(own, "Safeguard") or _text(own, "Ipl_Tag") or own["ID"]
            yield {"name": name, "attributes": {"Open-PHA id": own["ID"]}} | (
                {"nc": 0} if pfd is None else {"pfd": pfd}
            )

    def _conditions(
        self, cause: Data, consequence: Data, category: str
    ) -> Iterator[tuple[str, float]]:
        modifiers = (
            (f"Conditional_Modifiers_{category}", f"CM_{category[0]}")
            if category
            else ("Conditional_Modifiers", "CM")
        )
        for parent, (key, prefix) in ((cause, ("Enabling_Events", "EE")), (consequence, modifiers)):
            for row in _rows(parent, key):
                if (
                    value := self._factor(row, f"{prefix}_Probability", f"{prefix}_Credit", key)
                ) is not None:
                    yield _text(row, f"{prefix}_Description") or key.replace("_", " "), value


class OpenPhaLoader(Loader):
    name = "Open-PHA"
    endings = (".opha",)

    def read(self, path: Path, options: ReadOptions) -> list[Document]:
        text, assumed = read_text(path)
        try:
            source: Any = json.loads(text)
            reader = _Reader(path, source)
            title = _text(source["Overview"], "Study_Name")
            site = _text(source["Overview"], "Site") or _text(source["Overview"], "Facility")
            others = [
                key
                for key in source
                if key not in _READ
                and isinstance(source[key], list)
                and _filled(_rows(source, key))
            ]
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            message = t(
                "is not an Open-PHA study, or is encrypted; "
                "save it again from Open-PHA with no password"
            )
            raise InputError([Problem(str(path), message)]) from None
        data = reader.drawing.data() | {
            "method": "lopa",
            "study": {"title": title} if title else {},
        }
        if not data["bowties"]:
            message = t("is a blank study, with no cause or consequence; fill it in first")
            raise InputError([Problem(str(path), message)])
        if site and not options.site:
            data["site"] = {"id": site}
        reader.account.assumed[:0] = assumed
        reader.account.unused += map(_section, others)
        return [Document(data, problems=reader.problems, account=reader.account)]


def _section(key: str) -> str:
    """A part of the file that we do not read, in words."""
    known = (
        t("team members"), t("sessions"), t("team members sessions"), t("revalidation history"),
        t("pha recommendations"), t("pha comments"), t("lopa recommendations"), t("lopa comments"),
        t("parking lot"), t("drawings"), t("check lists"), t("check list recommendations"),
        t("mocs"), t("previous incidents"), t("industry incidents"), t("scais"),
    )  # fmt: skip
    words = key.replace("_", " ").lower()
    return next((own for own in known if english(own) == words), words)


def _filled(rows: list[Data]) -> bool:
    return any(
        isinstance(value, str) and value not in _UNSET
        for row in rows
        for key, value in row.items()
        if key != "ID"
    )


@hookimpl
def loaders() -> list[Loader]:
    return [OpenPhaLoader()]
