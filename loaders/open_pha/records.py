"""The records of an Open-PHA file, whose values are HTML-encoded texts."""

import html
import re
import unicodedata

from ..drawing import Data

_UNSET = (None, "", "null", "empty")
_ENTITY = re.compile(r"&#?\w+;")
_BREAK = re.compile(r"</?(br|div|p)\s*/?>", re.IGNORECASE)
#: What shows that a placeholder has been typed in. The application fills in its other fields.
_TYPED = ("Node_Description", "Deviation", "Cause", "Consequence", "Frequency")
_NESTED = ("Deviations", "Causes", "Consequences")


def text(record: Data, key: str) -> str:
    """
    >>> text({"Cause": "P &gt; 5&nbsp;bar<br>R&D &amp;lt;"}, "Cause")
    'P > 5 bar R&D &lt;'
    """
    if record.get(key) in _UNSET:
        return ""
    decoded = _ENTITY.sub(lambda own: html.unescape(own[0]), _BREAK.sub(" ", str(record[key])))
    return " ".join(unicodedata.normalize("NFC", decoded).split())


def flag(record: Data, key: str) -> bool | None:
    return {"true": True, "false": False}.get(text(record, key).lower())


def rows(parent: Data, key: str) -> list[Data]:
    """A row with the id `empty` is a placeholder, unless it holds a part of a scenario."""
    return [row for row in parent.get(key) or () if text(row, "ID") or _is_typed_in(row)]


def _is_typed_in(row: Data) -> bool:
    if row.get("ID") != "empty":
        return row.keys() != {"ID"}
    return any(text(row, key) for key in _TYPED) or any(rows(row, key) for key in _NESTED)


def any_filled(records: list[Data]) -> bool:
    return any(
        isinstance(value, str) and value not in _UNSET
        for row in records
        for key, value in row.items()
        if key != "ID"
    )
