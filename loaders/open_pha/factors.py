"""The numbers of a scenario, in either LOPA mode: its frequency, and what earns it credit."""

from collections.abc import Iterator
from pathlib import Path

from kb import Problem
from kb.plugin import ImportAccount, join, reason_of, t

from ..drawing import Data
from ..sheets.cells import CellError, number_of
from .records import flag, rows, text
from .visibility import Column, Visibility

#: An IPL must be all of these.
_CRITERIA = ("Safeguard_Independent", "Safeguard_Auditable", "Safeguard_Effective")


class Factors:
    def __init__(self, path: Path, source: Data) -> None:
        self._path, self.problems, self.account = path, list[Problem](), ImportAccount()
        #: The scenario that is being read.
        self.place = ""
        settings, criteria = source["Settings"], source.get("Risk_Criteria", {})
        mode = text(settings, "Lopa_Mode")
        if mode.lower() not in ("", "explicit", "implicit"):
            self._refuse(
                t("the `Lopa_Mode` {mode!r} is not known; use `Explicit` or `Implicit`", mode=mode)
            )
        self.implicit = mode.lower() == "implicit"
        self._visibility = Visibility(settings.get("Column_Visibility") or {})
        self._safeguards = self._by_id(source, "Safeguards")
        self._likelihoods = self._by_id(criteria, "Likelihoods")

    def _by_id(self, parent: Data, key: str) -> dict[str, Data]:
        found: dict[str, Data] = {}
        for row in rows(parent, key):
            if (own := text(row, "ID")) and found.setdefault(own, row) != row:
                message = t("two rows have the id {id}; save it again in Open-PHA", id=own)
                self._refuse(message, key)
        return found

    def _refuse(self, message: str, key: str = "") -> None:
        place = join(filter(None, (self.place, key)))
        self.problems.append(Problem(str(self._path), message, None, place))

    def tell(self, part: str, said: str) -> None:
        if said not in getattr(self.account, part):
            getattr(self.account, part).append(said)

    def number(self, record: Data, key: str) -> float | None:
        try:
            return number_of(own) if (own := text(record, key)) else None
        except CellError as error:
            self._refuse(reason_of(error), key)
            return None

    def frequency(self, cause: Data) -> float | str:
        record = self._likelihoods.get(text(cause, "Likelihood_ID"), {}) if self.implicit else cause
        if (value := self.number(record, "Frequency")) is not None:
            return value
        key = "Likelihood_ID" if self.implicit else "Frequency"
        self.tell("assumed", t("a cause with no usable `{key}` has an unknown frequency", key=key))
        return "unknown"

    def _factor(self, record: Data, keys: tuple[str, str], *tables: Column) -> float | None:
        """A probability, or its credits in the implicit mode; None if it is unset or hidden.

        `tables` are the lists that lead to the record. The last one has its column.
        """
        key, other = reversed(keys) if self.implicit else keys
        if (value := self.number(record, key)) is None:
            if text(record, other):
                said = t("`{key}`, which belongs to the other LOPA mode", key=other)
                self.tell("unused", said)
            return None
        columns = (*tables[:-1], (*tables[-1], key))
        if hidden := next(filter(None, map(self._visibility.hidden_on, columns)), None):
            self.tell(
                "unused",
                t(
                    "{key}, as the column {column} is hidden and Open-PHA leaves it out too",
                    key=key,
                    column=hidden,
                ),
            )
            return None
        return 10.0 ** -min(value, 300) if self.implicit and value >= 0 else value

    def barriers(self, record: Data, at: Column) -> Iterator[Data]:
        for reference in (text(row, "ID") for row in rows(record, "Safeguard_IDs")):
            if (own := self._safeguards.get(reference)) is None:
                self._refuse(
                    t(
                        "the safeguard {id} is not in the file; save it again in Open-PHA",
                        id=reference,
                    )
                )
                continue
            name, pfd = text(own, "Safeguard") or text(own, "Ipl_Tag") or reference, None
            if self._is_ipl(own, name):
                tables = (*at, "Safeguard_IDs"), ("Safeguards",)
                pfd = self._factor(own, ("Pfd", "Ipl_Credit"), *tables)
            if pfd is None:
                self.tell("assumed", t("a safeguard that is not an IPL, or has no credit, is NC0"))
            yield {"name": name, "attributes": {"Open-PHA id": reference}} | (
                {"nc": 0} if pfd is None else {"pfd": pfd}
            )

    def _is_ipl(self, safeguard: Data, name: str) -> bool:
        if not flag(safeguard, "Is_Ipl"):
            return False
        against = [key for key in _CRITERIA if flag(safeguard, key) is False]
        against += ["Disabled"] if flag(safeguard, "Disabled") else []
        for key in against:
            said = t(
                "{name!r} is marked as an IPL, but its `{key}` denies it credit", name=name, key=key
            )
            self.tell("assumed", said)
        return not against

    def conditions(self, record: Data, table: Column, prefix: str) -> Iterator[tuple[str, float]]:
        keys = f"{prefix}_Probability", f"{prefix}_Credit"
        for row in rows(record, table[-1]):
            if (value := self._factor(row, keys, table)) is not None:
                yield text(row, f"{prefix}_Description") or table[-1].replace("_", " "), value
