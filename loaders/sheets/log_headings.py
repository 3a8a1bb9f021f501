"""Finding a log's columns by their headings."""

import re
from collections.abc import Iterator

from kb.plugin import folded, t, term, terms

from .cells import CellError, plain_digits, text_of
from .table import Cell, Sheet

UNITS = {  # Patterns, not a message.
    "demands": r"demands?|(proof )?tests?|operations?|sollicitations?|essais?|anforderungen|prufungen"
    r"|aanspraken|aanvragen|testen|beproevingen|demandas?|pruebas?|ensayos?|solicitaciones"
    r"|richieste|domande|prove|sollecitazioni",
    "hours": r"hours?|hrs?|h|heures?|(betriebs)?stunden|(bedrijfs|draai)?uren|uur|horas?|ore",
    "years": r"years|yrs|annees|ans|jahre|jaren|anos|anni",
}
#: In a column of units only: as a heading, each of these is a date.
_ONE_YEAR = ("jahr", "jaar", "anno")
_COUNT = r"((number|nombre|nb|no|n|num|anzahl|aantal|numero)( of| de| d| der| di)? )?"
_IN_SERVICE = (  # Not a message.
    r"( (de|di) (fonctionnement|service|funcionamiento|operacion|servicio|funzionamento|esercizio))?"
)
_EXPOSURE = "exposure|exposition|blootstelling|exposicion|esposizione"
_HEADINGS = {  # Patterns, not a message.
    "date": r"(date|fecha)( \w+)*|\w+ date|datum|data( (di|del|della) \w+)?|year|annee|jahr|jaar|ann?o"
    r"|period[eo]?",
    "site": r"site( id| name)?|plant|usine|etablissement|standort|werk|locatie|vestiging|fabriek"
    r"|sitio|planta|emplazamiento|centro|sito|stabilimento|impianto",
    "either": r"(equipment|equipement) (or|ou) (model|modele)",
    "model": r"(equipment )?model|modele|modell|modell?o",
    "equipment": r"(equipment|equipement)( id| tag)?|tag|repere|element|barrier|barriere|gerat"
    r"|apparaat|apparatuur|equipo|elemento|barrera|apparecchiatura|apparecchio|barriera",
    "source": r"rex( source)?|source rex",
    "failures": _COUNT + r"(failures?|faults?|defaillances?|pannes?|echecs?|ausfalle|storing(en)?"
    r"|falen|faalgevallen|defecten|fall[oa]s?|averias?|guast[io]|avarie)|n",
    "unit": r"units?|unite|einheit|eenheid|unidad(es)?|unita( di misura)?",
    "exposure": rf"{_EXPOSURE}|e|exposure or demands",
    **{
        unit: rf"{_COUNT}(({_EXPOSURE}|operating|service)( in| en)? )?({words}){_IN_SERVICE}"
        for unit, words in UNITS.items()
    },
}
#: What a column may give, as messages name it.
COLUMNS = terms(
    "date", "site", "either", "model", "equipment", "source", "failures", "unit", "exposure",
    "demands", "hours", "years",
)  # fmt: skip
EXPOSURES = ("exposure", *UNITS)
#: A sign that changes what a number means, such as %, / or *. "N°" alone numbers the rows.
_SIGN = re.compile(r"[^\w\s()\[\].,:'\u2019#°-]|^n ?°$", re.IGNORECASE)
_MULTIPLIER = re.compile(  # Not a message.
    r"(?<!\w)[x\u00d7*] ?1([ ,.]?000)+\b|\b10 ?\^|\b1e\+?\d|['(\u2019]000|\b(in|en|per|par) 1[ ,.]?000"
    r"|\b(thousands?|milliers?|tausend|tsd|duizend\w*|en miles|migliaia|mill?i?[oj]o?e?n(s|es|en|i)?)\b"
)


def _is_plain(cell: Cell) -> bool:
    return not _SIGN.search(text_of(cell))


def unit_of(cell: Cell) -> str:
    text = folded(text_of(cell))
    text = "years" if text in _ONE_YEAR else text
    for unit, words in UNITS.items():
        if _is_plain(cell) and (re.fullmatch(words, text) or re.fullmatch(words, f"{text}s")):
            return unit
    raise CellError(t("{text!r} is not a unit; write years, hours or demands", text=text_of(cell)))


def without_unit(cell: Cell, role: str) -> Cell:
    """A number may be followed by the unit of its own column, as in "8760 h"."""
    if (
        role in UNITS
        and isinstance(cell, str)
        and (found := re.fullmatch(r"(.*\d) ?([^\W\d]+)", cell))
    ):
        return found[1] if re.fullmatch(UNITS[role], folded(found[2])) else cell
    return cell


def roles_of(row: list[Cell]) -> dict[int, str]:
    """What each heading of a row stands for."""
    found = {}
    for column, cell in enumerate(row):
        heading = folded(cell) if isinstance(cell, str) else ""
        name = next((n for n, words in _HEADINGS.items() if re.fullmatch(words, heading)), None)
        if name and (name not in ("failures", *EXPOSURES) or _is_plain(cell)):
            found[column] = name
    return found


def _speaks_of_exposure(cell: Cell) -> bool:
    words = "|".join((_EXPOSURE, "kh", *UNITS.values()))
    return isinstance(cell, str) and bool(re.search(rf"\b({words})\b", folded(cell)))


def is_header(row: list[Cell]) -> bool:
    found = roles_of(row)
    others = (cell for column, cell in enumerate(row) if column not in found)
    names = set(found.values())
    return "failures" in names and len(names) + any(map(_speaks_of_exposure, others)) >= 3


def _multipliers(sheet: Sheet, header: int, columns: list[int]) -> Iterator[str]:
    """What a title, or a comment on an exposure's heading, says of one."""
    above = (cell for row in sheet.rows[:header] for cell in row if isinstance(cell, str))
    comments = (sheet.comments.get((header, column), "") for column in columns)
    texts = (*sheet.before[-2:], *above, *comments)
    return (text for text in texts if _MULTIPLIER.search(plain_digits(text)))


def _not_understood(text: str) -> str:
    return t(
        "{text!r} is not understood, and may change what the exposure means; "
        "remove it, and give the exposure in full under the plain heading demands, hours or years",
        text=text,
    )


def heading_mistakes(sheet: Sheet, header: int, knows_site: bool) -> Iterator[tuple[str, str]]:
    """Each is a place and a message."""
    found, names = roles_of(sheet.rows[header]), set[str]()
    for column, name in found.items():
        if name in names:
            said = t("two columns give the {role}; keep one", role=term(name))
            yield sheet.place(header, column), said
        names.add(name)
    if "date" not in names:
        yield sheet.place(header), t("no column gives the date; add one")
    if "site" not in names and not knows_site:
        yield sheet.place(header), t("no column gives the site; add one, or pass --site")
    if names.isdisjoint(("equipment", "model", "either", "source")):
        yield sheet.place(header), t("no column gives the equipment or model; add one")
    if exposures := [column for column, name in found.items() if name in EXPOSURES]:
        for text in _multipliers(sheet, header, exposures):
            yield sheet.place(header, exposures[0]), _not_understood(text)
        return
    row = enumerate(sheet.rows[header])
    odd = [
        (column, cell) for column, cell in row if column not in found and _speaks_of_exposure(cell)
    ]
    for column, cell in odd:
        yield sheet.place(header, column), _not_understood(str(cell))
    if not odd:
        yield sheet.place(header), t("no column gives the demands or hours; add one")
