"""A cell's lines as one text: a line that only wraps runs on, and a real line end stays one."""

import itertools
import re
from collections.abc import Iterable

from .pdf_lines import Line, between
from .runs import MARKER, Run, is_exponent

_HYPHENS = "-\u2010\u2011\u2013\u2212"
_IN_POWERS = f"0123456789{_HYPHENS}"
#: Around a break, written as |, these can only be parts of one number.
_CUT_NUMBER = re.compile(
    rf".*\d[Ee][{_HYPHENS}+]\|\d.*|.*\d\|[Ee][{_HYPHENS}+]\d.*|.*\d[Ee]\|[{_HYPHENS}+]\d.*"
)
#: And these, where the cell has no room for one more digit.
_CUT_DIGITS = re.compile(r"0[.,]0*\|\d+|[\d.,]+\|(0\d+|[.,]\d+|\d+[Ee].+)|[\d.,]+[Ee].?\d?\|\d+")
#: Ends of words that are no words themselves.
_ENDING = re.compile(r"([b-df-xz]|n?c(es?|y)|(t?ion|e?nt|ing|u?re|r?d)s?|i?t[yé]|ed)\W?")
_WIDEST_PADDING = 12.0


class Wrapping:
    """What the lines of one table show of how its text was set."""

    def __init__(self, cells: Iterable[list[Line]]) -> None:
        cells = list(cells)
        lines = [line for cell in cells for line in cell]
        insets = (
            line.left - line.cell.left for line in lines if line.cell and not line.glyphs[0].turn
        )
        self._padding = min([_WIDEST_PADDING, *(inset for inset in insets if inset > 0.5)])
        self._words = {word for line in lines for word in re.findall(r"\w+", line.text.lower())}
        pairs = [pair for cell in cells for pair in itertools.pairwise(cell)]
        steps = ((other.baseline - one.baseline) / one.size for one, other in pairs)
        self._leading = min((step for step in steps if step > 0.9), default=1.2)
        wraps = [
            (bool(one.glyphs[-1].spaces), self._has_room_for_space(one))
            for one, other in pairs
            if len(one.words) > 1 and one.text[-1].isalpha() and other.text[0].islower()
        ]
        #: Whether the space at which a line wraps is drawn where it fits, and where it does not.
        self._keeps_spaces = {
            fits: wraps.count((True, fits)) > max(9 * wraps.count((False, fits)), 1)
            for fits in (True, False)
        }

    def _has_room_for_space(self, line: Line) -> bool:
        return not line.cell or line.cell.right - line.right - self._padding > 0.4 * line.size

    def _lacks_space(self, line: Line) -> bool:
        """Whether it would end in a space, if it wrapped between two words."""
        return self._keeps_spaces[self._has_room_for_space(line)] and not line.glyphs[-1].spaces

    def _room(self, line: Line, lines: list[Line]) -> float:
        """What the line leaves free. An indent is no room, unless the text is centred or set right."""
        gaps = [(own.left - own.cell.left, own.cell.right - own.right) for own in lines if own.cell]
        left, right = gaps[lines.index(line)]
        is_centred = all(abs(one - other) < 0.5 * line.size for one, other in gaps)
        is_set_right = all(other < self._padding + 1.5 for _, other in gaps)
        is_set_left = max(gaps)[0] - min(gaps)[0] < 0.5
        if (is_centred or is_set_right) and not is_set_left:
            return left + right - 2 * self._padding
        return right - self._padding

    def is_full(self, line: Line, following: Line, lines: list[Line]) -> bool:
        """Whether the next word would not have fitted."""
        word = following.words[0]
        return self._room(line, lines) < 0.3 * line.size + word[-1].right - word[0].left + 0.5

    def _is_cut(self, line: Line, following: Line, lines: list[Line]) -> bool:
        """Whether it is one word that leaves no room for one more letter."""
        first = following.glyphs[0]
        is_tight = self._room(line, lines) < first.right - first.left + 0.5
        return is_tight and len(line.words) == 1 and not line.glyphs[-1].spaces

    def _joint(self, line: Line, following: Line, lines: list[Line]) -> str | None:
        """What stands between two lines. None joins them, and takes away a hyphen."""
        end, start = line.text.split()[-1], following.text.split()[0]
        if end.endswith("\u00ad"):
            return None
        if _CUT_NUMBER.fullmatch(f"{end}|{start}"):
            return ""
        is_item = MARKER.fullmatch(start) and len(following.words) > 1
        is_list = start == "•" or MARKER.fullmatch(lines[0].text.split()[0])
        is_spaced = following.baseline - line.baseline > (self._leading + 0.3) * line.size
        if not self.is_full(line, following, lines) or (is_item and is_list):
            return "\n"
        if is_spaced and not any(following.look(own).raised for own in following.glyphs):
            return "\n"
        is_cut = self._is_cut(line, following, lines)
        if is_cut and _CUT_DIGITS.fullmatch(f"{end}|{start}"):
            return ""
        if line.is_number and following.is_number and end[-1].isdigit():
            return " " if start.startswith("000") else "\n"
        whole = "".join(re.findall(r"\w+", end)[-1:] + re.findall(r"^\w+", start)).lower()
        is_known = (
            start[0].isalpha() and end.rstrip(_HYPHENS)[-1:].isalpha() and whole in self._words
        )
        if len(end) > 1 and end[-1] in f"{_HYPHENS}/" and not line.glyphs[-1].spaces:
            return None if is_known and end[-1] != "/" and start.islower() else ""
        is_rest = self._lacks_space(line) or _ENDING.fullmatch(start)
        if is_cut and (is_known or (is_rest and start[0].islower() and end[-1].isalpha())):
            return ""
        return "\n" if self._lacks_space(line) and not start[0].islower() else " "

    def runs(self, lines: list[Line]) -> list[Run]:
        runs = lines[0].runs() if lines else []
        for line, following in itertools.pairwise(lines):
            own = following.runs()
            is_full, ends_in_number = (
                self.is_full(line, following, lines),
                line.text[-1] in _IN_POWERS,
            )
            is_small = following.size < 0.9 * max(other.size for other in lines)
            if is_full and ends_in_number and is_small and is_exponent(following.text):
                # An exponent that wraps has nothing beside it to stand higher than.
                runs += [(text, look._replace(raised=True)) for text, look in own]
            elif own[0][1].raised and is_full:
                runs += own
            elif (joint := self._joint(line, following, lines)) is None:
                runs[-1:] = own
            else:
                runs += [between(runs[-1][1], own[0][1], joint), *own]
        return runs

    def may_be_one_number(self, lines: list[Line]) -> bool:
        """Whether it is read as two numbers, though it could be one that a narrow cell cuts."""
        return any(
            line.is_number
            and following.text.isdecimal()
            and self._is_cut(line, following, lines)
            and self._joint(line, following, lines) == "\n"
            for line, following in itertools.pairwise(lines)
        )
