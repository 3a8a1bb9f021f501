"""A table of a sheet, and what each of its columns holds."""

import functools
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from kb.plugin import folded, t, terms

from ..sheets.table import Cell, Sheet, column_name
from .barrier_text import RATING
from .headings import Heading
from .inquiry import digest
from .roles import MEASURES
from .units import Basis

_BARE = re.compile(r"(^|[( \n])0[.,]\d|^-?\d+(\.0)?$|\d(e|\^|0)-\d|⁻", re.IGNORECASE)
NAME_ROLES = (
    "site", "central", "hazard", "scenario", "node", "deviation", "guideword", "parameter", "cause",
    "outcome",
)  # fmt: skip
BARRIER_ROLES = ("prevention", "protection", "barriers")
#: Each of these is about the barriers of another column.
TIED_ROLES = (*MEASURES, "kind", "flag", "tag", "effectiveness", "response_time", "test_interval")
#: These are about the barriers of another column, or else about their row.
LOOSE_ROLES = ("remark", "status", "owner")
ROLES = terms(
    "site", "central", "hazard", "scenario", "node", "deviation", "guideword", "parameter", "cause",
    "outcome", "ref", "frequency", "frequency_class", "unit", "count", "likelihood", "severity",
    "condition", "prevention", "protection", "barriers", "pfd", "rrf", "nc", "sil", "credit", "kind",
    "flag", "tag", "effectiveness", "response_time", "test_interval", "subtotal", "tolerable",
    "target", "declared_frequency", "declared_class", "recommendation", "owner", "due", "status",
    "remark", "ignore",
)  # fmt: skip


@dataclass(eq=False)
class Column:
    position: int
    heading: Heading
    role: str
    #: The column whose barriers it is about, or that names its condition.
    of: "Column | None" = None
    #: For barriers: what a bare number in it is, as one of `MEASURES`.
    measure: str = ""
    #: For a frequency. With none, its numbers are not used.
    basis: Basis | None = field(default_factory=Basis)
    #: For a probability: `percent`, `inverse`, `orders` or a period.
    unit: str = ""
    #: For barriers: `planned`, or why they have no credit.
    objection: str = ""
    #: The user has said what it holds.
    confirmed: bool = False

    @property
    def letter(self) -> str:
        return column_name(self.position)

    @property
    def role_text(self) -> str:
        """As it is typed in a mapping."""
        is_tied = self.of and self.role in (*TIED_ROLES, *LOOSE_ROLES)
        # Not a message.
        return f"{self.role} of {self.of.letter}" if self.of and is_tied else self.role


@dataclass(eq=False)
class Table:
    sheet: Sheet
    #: The rows of its headings, and those below.
    head: range
    body: Sequence[int]
    columns: list[Column]
    #: The texts that stand around it, and those of the sheets that hold no table.
    notes: list[str] = field(default_factory=list)
    far_notes: list[str] = field(default_factory=list)
    #: The notes that stand between its rows or below them, and are no titles.
    footnotes: set[str] = field(default_factory=set)
    #: Of the notes that are the title of a section, the rows that each stands over.
    titles: dict[str, list[int]] = field(default_factory=dict)
    #: True for a list of barriers, which holds no scenario.
    is_list: bool = False
    #: True if its file has such a list, which may rate the barriers that it names.
    has_list: bool = False
    #: That of the names that we invent.
    language: str = "en"

    def __post_init__(self) -> None:
        #: The row after its last, whatever those before it hold.
        self.body_end = self.body[-1] + 1 if self.body else self.head.stop

    @functools.cached_property
    def layout(self) -> str:
        return (
            layout_of(self.sheet, self.head[-1]) if self.head else digest(self.sheet.name, size=8)
        )

    def key(self, *subject: str) -> str:
        """That of a question, which is the same in every table of this layout."""
        return f"{self.layout}-{digest(*subject)}"

    def column_key(self, column: Column, topic: str) -> str:
        text = folded(column.heading.text)
        alike = [own for own in self.columns if folded(own.heading.text) == text]
        return self.key(topic, text, str(alike.index(column)))

    def having(self, *roles: str) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def tied_to(self, column: Column, *roles: str) -> list[Column]:
        return [own for own in self.having(*roles) if own.of is column]

    def cells(self, column: Column) -> Iterator[Cell]:
        return (own for row in self.body if (own := self.sheet.cell(row, column.position)) != "")

    def roles_between(self, one: Column, other: Column) -> set[str]:
        first, last = sorted((one.position, other.position))
        return {own.role for own in self.columns if first < own.position < last}

    @property
    def counts_orders(self) -> bool:
        """True if it gives credits as orders of magnitude."""
        return any(
            own.heading.has("credit", "orders") for own in self.columns if own.role != "flag"
        )

    @staticmethod
    def has_rated_heading(column: Column) -> bool:
        """As "Trip (SIL 2)" over a column of ticks. In "PFD 2" the number is the column's."""
        return any(
            RATING.search(own) for own in re.findall(r"\(.*?\)|\n.*| - .*", column.heading.text)
        )

    def is_rated(self, column: Column) -> bool:
        """True if a column of barriers may give any of them a rating."""
        if self.has_list or self.tied_to(column, *MEASURES) or self.has_rated_heading(column):
            return True
        return any(RATING.search(str(own)) or _BARE.search(str(own)) for own in self.cells(column))

    def is_to_come(self, column: Column) -> bool:
        """True for a figure that holds only once the recommendations are carried out."""
        if column.heading.has("proposed", "recommendation", "required"):
            return True
        advice = [own.position for own in self.having("recommendation")]
        is_again = column.heading.has("after") or self.having(column.role)[0].position < min(
            advice, default=0
        )
        return (
            bool(advice)
            and column.position > advice[0]
            and is_again
            and not column.heading.has("existing")
        )

    def place(self, column: Column | None = None) -> str:
        return self.sheet.place(
            self.head[-1] if self.head else 0, column.position if column else None
        )

    def called(self, column: Column) -> str:
        return t("{letter} {heading!r}", letter=column.letter, heading=column.heading.text)


def is_role_text(text: str) -> bool:
    role, _, letter = text.partition(" of ")
    return role in ROLES and (not letter or role in (*TIED_ROLES, *LOOSE_ROLES))


def layout_of(sheet: Sheet, row: int) -> str:
    """What tells one layout from another: the words of its headings, whatever their numbers."""
    cells = (
        sheet.cell(row, n) for n in range(len(sheet.rows[row]) if row < len(sheet.rows) else 0)
    )
    words = {folded(own).rstrip("0123456789 ") for own in cells if isinstance(own, str)}
    return digest(*sorted(words - {""}), size=8)
