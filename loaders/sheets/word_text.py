"""The text of Word's paragraphs and cells, as runs."""

from collections.abc import Iterator

from .archive import Archive, Element, attribute, is_on, local
from .runs import PLAIN, Look, Run, seen
from .symbols import UNKNOWN, drawn_by, symbol_font
from .word_styles import Styles, child, value

_SIGNS = {"tab": " ", "ptab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_REMOVED = ("del", "moveFrom")
_DRAWINGS = ("drawing", "pict", "object", "AlternateContent")
_REFERENCES = {f"{kind}Reference": kind for kind in ("comment", "footnote", "endnote")}
_LINE_END = ("\n", PLAIN)


def _is_unseen(element: Element) -> bool:
    """Properties, the copy of a drawing for old readers, and the prompt of an empty control."""
    tag = local(element)
    is_prompt = tag == "sdt" and is_on(child(element, "sdtPr", "showingPlcHdr"))
    holds_cells = is_prompt and next(element.iter("{*}tc"), None) is not None
    return tag.endswith("Pr") or tag == "Fallback" or (is_prompt and not holds_cells)


def parts(holder: Element, *tags: str) -> Iterator[Element]:
    """The nearest descendants with these tags, through content controls and the like."""
    for own in holder:
        if local(own) in tags:
            yield own
        elif not _is_unseen(own):
            yield from parts(own, *tags)


def is_removed(element: Element) -> bool:
    """Whether a tracked change deletes this row or cell."""
    marks = (child(element, "trPr", "del"), child(element, "tcPr", "cellDel"))
    return any(mark is not None for mark in marks)


def _form_field(data: Element | None) -> str:
    if (box := child(data, "checkBox")) is not None:
        state = "default" if child(box, "checked") is None else "checked"
        return "☒" if is_on(child(box, state)) else "☐"
    if (choices := child(data, "ddList")) is not None:
        place = int(value(choices, "result") or value(choices, "default") or 0)
        chosen = choices.findall("{*}listEntry")[place : place + 1]
        return "".join(attribute(own, "val") for own in chosen)
    return ""


def _sign(symbol: Element) -> str:
    font, code = symbol_font(attribute(symbol, "font")), int(attribute(symbol, "char", "20"), 16)
    return drawn_by(font, chr(code)) if font or code >> 8 != 0xF0 else UNKNOWN


class Text:
    def __init__(self, archive: Archive, part: str) -> None:
        self._styles = Styles(next(map(archive.tree, archive.linked(part, "styles")), None))
        self._remarks = {
            (kind, attribute(own, "id")): own
            for kind in _REFERENCES.values()
            for name in archive.linked(part, f"{kind}s")
            for own in archive.tree(name)
        }

    def runs(self, holder: Element, table: str = "") -> list[Run]:
        """Of a cell, or of anything else that holds paragraphs. `table` is its table's style."""
        runs: list[Run] = []
        for own in parts(holder, "p", "tbl"):
            runs += self.paragraph(own, table) if local(own) == "p" else self._flattened(own)
        if is_removed(holder) or any(map(is_removed, holder.iterancestors("{*}tr"))):
            return [(text, look._replace(struck=True)) for text, look in runs]
        return runs

    def _flattened(self, table: Element) -> Iterator[Run]:
        """A table in a cell: a line for each row."""
        for row in parts(table, "tr"):
            for place, cell in enumerate(parts(row, "tc")):
                yield " " * bool(place), PLAIN
                runs = self.runs(cell, value(table, "tblPr", "tblStyle"))
                yield from runs[:-1] if runs[-1:] == [_LINE_END] else runs
            yield _LINE_END

    def paragraph(self, paragraph: Element, table: str = "") -> list[Run]:
        runs = list(self._inline(paragraph, (table, self._styles.of_paragraph(paragraph)), PLAIN))
        if self._styles.is_listed(paragraph) and any(text.strip() for text, _ in runs):
            runs.insert(0, ("• ", PLAIN))
        # With its mark deleted, what is left of a paragraph runs on into the next.
        runs_on = child(paragraph, "pPr", "rPr", "del") is not None and seen(runs)[0]
        return runs if runs_on else [*runs, _LINE_END]

    def _inline(self, holder: Element, around: tuple[str, ...], outer: Look) -> Iterator[Run]:
        for own in holder:
            if (tag := local(own)) == "r":
                yield from self._run(own, around, outer)
            elif not _is_unseen(own):
                # `sup` and `den` are an equation's exponent and denominator.
                inner = Look(outer.struck or tag in _REMOVED, outer.raised or tag == "sup")
                yield "/" * (tag == "den"), outer
                yield from self._inline(own, around, inner)

    def _run(self, run: Element, around: tuple[str, ...], outer: Look) -> Iterator[Run]:
        own = self._styles.look(run, "".join(run.itertext("{*}t")), around)
        look = Look(own.struck or outer.struck, own.raised or outer.raised)
        for part in run:
            if (tag := local(part)) in ("t", "delText"):
                yield part.text or "", look._replace(font=own.font)
            elif tag in _SIGNS:
                yield _SIGNS[tag], look
            elif tag == "sym":
                yield _sign(part), look
            elif tag == "fldChar":
                yield _form_field(child(part, "ffData")), look
            elif tag in _DRAWINGS:
                for box in parts(part, "txbxContent"):
                    for text, inner in (_LINE_END, *self.runs(box)):
                        yield text, inner._replace(struck=inner.struck or look.struck)

    def remarks(self, holder: Element) -> list[str]:
        """The comments, footnotes and endnotes that it refers to."""
        keys = dict.fromkeys(
            (_REFERENCES[local(own)], attribute(own, "id"))
            for own in holder.iter(*(f"{{*}}{tag}" for tag in _REFERENCES))
            if local(own.getparent().getparent()) not in _REMOVED
        )
        texts = (seen(self.runs(self._remarks[key]))[0] for key in keys if key in self._remarks)
        return list(filter(None, texts))
