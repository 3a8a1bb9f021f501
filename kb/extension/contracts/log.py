"""What a reader of logs gives."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ...text.errors import Problem


class LogOptions(NamedTuple):
    """What the user says that the file does not."""

    site: str | None = None
    unit: str | None = None
    #: For dates such as 01/02/2025. None leaves it to the file to show.
    day_first: bool | None = None


class LogRow(NamedTuple):
    """Data shaped like a `RexRecord`, and where it stands in its file."""

    data: dict[str, Any]
    place: str


@dataclass(frozen=True)
class Log:
    rows: Sequence[LogRow]
    problems: Sequence[Problem] = ()
    notes: Sequence[str] = ()
