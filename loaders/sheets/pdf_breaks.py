"""Rows and merged cells that a page break cuts in two."""

from kb.plugin import t

from .pdf_grid import Box
from .pdf_wrapping import Wrapping


class Break:
    """The rows on the two sides of a page break."""

    def __init__(self, earlier: list[Box], later: list[Box], row: int, wrapping: Wrapping) -> None:
        self._earlier, self._later, self._row, self._wrapping = earlier, later, row, wrapping
        self._above = {box.columns: box for box in earlier if box.rows.stop == row}
        self._below = [box for box in later if box.rows.start == row]
        self._pairs = [(self._above[b.columns], b) for b in self._below if b.columns in self._above]

    def _may_be_one_row(self) -> bool:
        """The cells are alike on both sides, and none has a number on both."""
        both = [(one, other) for one, other in self._pairs if one.lines and other.lines]
        numbers = (all(n.is_number for n in (*one.lines, *other.lines)) for one, other in both)
        return len(self._pairs) == len(self._below) and not any(numbers)

    def _has_short_cell(self) -> bool:
        """A row that is cut nearly always has a cell that fits on one side."""
        return any(bool(one.lines) != bool(other.lines) for one, other in self._pairs)

    def _has_cut_sentence(self) -> bool:
        """Nor does the first cell start afresh."""
        cut = [
            one.text[:1].isupper()
            and other.text.partition(" ")[0].islower()
            and self._wrapping.is_full(one.lines[-1], other.lines[0], one.lines + other.lines)
            for one, other in self._pairs
        ]
        return any(cut) and (cut[0] or not all(box.lines for box in self._pairs[0]))

    def _unusual_blanks(self) -> int:
        """How many cells are blank on one side, in columns where no other row has a blank."""
        beside = {box for pair in self._pairs for box in pair}
        others = [box for box in (*self._earlier, *self._later) if box not in beside]
        if len({box.rows.start for box in others}) < 4:
            return 0
        blank = {box.columns.start for box in others if not box.lines}
        return sum(not box.lines and box.columns.start not in blank for box in self._below)

    def mend(self, is_boxed: bool, repeated: int, place: str, notes: list[str]) -> list[Box]:
        """Joins the cells that the break cuts, and gives the others.

        An open cell shows a cut only if the table `is_boxed`, with a rule at its top and at its end.
        """
        cut = [(a, b) for a, b in self._pairs if a.open_bottom and (b.open_top or repeated)]
        is_all_open = all(box.open_bottom for box in self._above.values())
        is_open, is_one_row = is_all_open and is_boxed and len(cut) == len(self._pairs), False
        if self._may_be_one_row():
            is_short, blanks = self._has_short_cell(), self._unusual_blanks()
            has_number = any(line.is_number for box in self._below for line in box.lines)
            is_one_row = is_open and is_short
            seems_cut = (is_short or is_open) and self._has_cut_sentence()
            if not is_one_row and (seems_cut or (blanks > 1 and not has_number)):
                is_one_row = True
                notes.append(
                    t("{place} seems cut by a page break, and is read as one row", place=place)
                )
            elif not is_one_row and (blanks or is_open):
                notes.append(
                    t(
                        "{place} ends a page, and the next row may be the rest of it; check them",
                        place=place,
                    )
                )
        joined = self._pairs if is_one_row else cut * (not is_all_open)
        for box in self._later if is_one_row else ():
            box.rows = range(box.rows.start - 1, box.rows.stop - 1)
        for above, below in joined:
            if below.text != above.text or is_one_row:  # A merged cell may be printed again.
                above.lines += below.lines
            above.comments += below.comments
            above.rows = range(above.rows.start, below.rows.stop)
        gone = {below for _, below in joined}
        return [box for box in self._later if box not in gone]
