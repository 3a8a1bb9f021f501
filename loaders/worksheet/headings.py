"""What a column holds, from its heading in French, English or German."""

import functools
import re
from dataclasses import dataclass

from kb.plugin import folded, t, term, terms

from ..sheets.table import Sheet, column_name

_BARRIER = (  # Patterns, not a message.
    r"mmr[ic]*|mmrs|barrieres?( securite)?|barriers?|safeguards?|controls?|ipls?|bts|"
    r"mesures?( maitrise( risques?)?| securite)?|(independent )?protection layers?|layers? protection|"
    r"couches? protection|(schutz|gegen|sicherheits)?massnahmen?|barrieren|schutzebenen?|sauvegardes?"
)
_BEFORE = r"prevention|preventi(ve|f)s?|preventative|proactive|amont|praventi\w+|vorbeugende?|verhindernde?"
_AFTER = (
    r"protection|protective|protectrices?|mitigation|mitigati(ng|ve)|limitation|recovery|reactive|aval|"
    r"begrenzende?|mindernde?"
)
_CAUSE = (
    r"causes?|ei|ie|evenements? initiateurs?|initiating (events?|causes?)|initiators?|threats?|menaces?|"
    r"ursachen?|(auslosendes|einleitendes) ereignis|ausloser|bedrohung"
)
_OUTCOME = (  # Patterns, not a message.
    r"phd|phenomenes? dangereux|consequences?|outcomes?|impact events?|dangerous phenomen(on|a)|"
    r"auswirkung(en)?|folgen?|konsequenz(en)?"
)
_FREQUENCY = r"frequences?|frequency|freq|haufigkeit|frequenz|eintrittshaufigkeit"
_LIKELIHOOD = (
    r"likelihood|probabilite|probability|proba|(eintritts)?wahrscheinlichkeit|vraisemblance"
)
_FINAL = r"retenue?|finale?|residu(elle|al)|declared?|declaree|mitigated|calculee|resultante|resthaufigkeit"
_SIDE = rf"(({_BEFORE}|{_AFTER}|{_BARRIER}) )*"


def _either_order(one: str, other: str) -> str:
    return rf"({one}) ({other})|({other}) ({one})"


#: In the order in which they are tried.
_ROLES = {  # Patterns, not a message.
    "site": r"site|etablissement|standort|werk",
    "central": r"erc|evenements? redoutes?( centra(l|ux))?|(top|central|critical) ?(events?|ereignis)|"
    r"zentrales ereignis|loss event|noeud papillon|bow ?tie",
    "hazard": r"hazards?|danger|gefahr(dung)?",
    "scenario": r"scenarios?|szenario|sequence accidentelle",
    "node": r"(hazop ?)?nodes?|noeud|knoten",
    "deviation": r"deviations?|derives?|abweichung(en)?",
    "guideword": r"guide ?words?|mots? (cle|guide)s?|leitwort",
    "parameter": r"parameters?|parametres?",
    "cause": _CAUSE,
    "outcome": _OUTCOME,
    "tolerable": rf"tmel|(tolerable|target|acceptable|cible|tolerierbare|zulassige) ?(risk )?({_FREQUENCY})|"
    rf"({_FREQUENCY}) (tolerable|cible|acceptable)|target mitigated event likelihood",
    "declared_frequency": r"mel|mitigated event (likelihood|frequency)|resthaufigkeit|"
    + _either_order(_FREQUENCY, f"{_FINAL}|{_OUTCOME}"),
    "declared_class": rf"(classe|class|klasse)( ({_LIKELIHOOD}))?( ({_FINAL}|{_OUTCOME}))*|poa|"
    rf"(({_FINAL}) )?({_LIKELIHOOD}) ?(class|sklasse)|({_FINAL}) class|"
    + _either_order(_LIKELIHOOD, f"{_FINAL}|{_OUTCOME}"),
    "frequency": rf"ief|((classe|class|{_CAUSE}) )?({_FREQUENCY})"
    rf"( ?(annuelle|occurrence|class|sklasse|{_CAUSE}))*|" + _either_order(_LIKELIHOOD, _CAUSE),
    "condition": r"conditional modifiers?|modifiers?|modificateurs?( conditionnels?)?|es|"
    r"evenements? secondaires?|enabling (events?|conditions?)( probability)?|"
    + _either_order(
        f"{_LIKELIHOOD}|p", "conditionn?(elle|al)|bedingte|inflammation|ignition|occupancy|presence"
    )
    + r"|zundwahrscheinlichkeit|occupancy( factor)?",
    "likelihood": _LIKELIHOOD,
    "severity": rf"(({_OUTCOME}|niveau|classe) )?(gravite|severity|schwere(grad)?|schadensausmass)"
    rf"( (level|class|category|{_OUTCOME}))?",
    "nc": rf"{_SIDE}(nc|niveau confiance|confidence level) ?{_SIDE}",
    "sil": rf"{_SIDE}sil ?{_SIDE}",
    "pfd": rf"{_SIDE}pfd ?(avg|moy)? ?{_SIDE}",
    "rrf": rf"{_SIDE}(rrf|frr) ?{_SIDE}",
    "kind": rf"{_SIDE}(type|typologie|kind|art|typ) ?{_SIDE}",
    "prevention": rf"{_BEFORE}|" + _either_order(_BARRIER, _BEFORE),
    "barriers": rf"{_BARRIER}|bpcs|sis|sif|(alarms?|relief)( devices?)?|additional mitigation",
    "protection": rf"{_AFTER}|" + _either_order(_BARRIER, _AFTER),
}
ROLES = (*_ROLES, "frequency_class", "ignore")
#: The same again, for the catalogue.
ROLE_TERMS = terms(
    "site", "central", "hazard", "scenario", "node", "deviation", "guideword", "parameter", "cause",
    "outcome", "tolerable", "declared_frequency", "declared_class", "frequency", "condition",
    "likelihood", "severity", "nc", "sil", "pfd", "rrf", "kind", "prevention", "barriers",
    "protection", "frequency_class", "ignore",
)  # fmt: skip
BARRIER_ROLES = ("prevention", "protection", "barriers")
RATING_ROLES = ("nc", "sil", "pfd", "rrf", "kind")
#: Several columns may have these roles.
_REPEATABLE = (*BARRIER_ROLES, *RATING_ROLES, "condition", "ignore")
_FILLER = re.compile(
    r"\b(description|beschreibung|libelle|intitule|name|nom|of|the|de|du|des|d|l|la|le|der|n|no|nr|"
    r"existing|existante?s?|vorhandene|possibles?|potential|mogliche)\b"
)
_PER = re.compile(r"\b(per |par |pro |1 )?(an|year|yr|y|jahr|a|h|hour|hr|heure|stunde)( 1)?$")
_HOURLY = re.compile(
    r"(/|\bper |\bpar |\bpro )\s*(h|hr|hour|heure|stunde)\b|\bh\^?-1", re.IGNORECASE
)
_OTHER_BASIS = re.compile(
    r"(/|\bper |\bpar |\bpro )\s*(op|m\b|km|met|jour|day|tag|mois|month|dem|soll)", re.IGNORECASE
)


#: Words that tell a heading's language, which "Cause" or "Protection" do not.
_FRENCH = re.compile(
    r"\b(mmr\w*|barrieres?|mesures?|couches?|sauvegardes?|evenements?|initiateurs?|menaces?|erc|ei|"
    r"phd|phenomenes?|effets?|frequences?|probabilite|vraisemblance|gravite|classe|niveau|noeud|"
    r"derives?|etablissement|de|du)\b"
)
_NOT_FRENCH = re.compile(
    r"\b(barriers?|barrieren|safeguards?|controls?|layers?|events?|initiating|threats?|hazards?|"
    r"outcomes?|effects?|frequency|probability|likelihood|severity|class|node|of|ursachen?|folgen?|"
    r"auswirkung(en)?|\w*(ereignis|haufigkeit|massnahmen?|wahrscheinlichkeit))\b"
)


@dataclass
class Column:
    position: int
    heading: str
    role: str
    #: For a rating: the position of the column whose barriers it rates.
    of: int | None = None

    @property
    def hourly(self) -> bool:
        return bool(_HOURLY.search(self.heading))

    @property
    def other_basis(self) -> bool:
        return bool(_OTHER_BASIS.search(self.heading))


@dataclass
class Layout:
    """`header` is the last row of the headings."""

    header: int
    columns: list[Column]

    @functools.cached_property
    def language(self) -> str:
        """That of the names that we invent: French if more headings are French than are not."""
        french = other = 0
        for column in self.columns:
            words = folded(column.heading)
            french += bool(
                _FRENCH.search(words) or re.search("[àçèéêîôœû]", column.heading.lower())
            )
            other += bool(_NOT_FRENCH.search(words))
        return "fr" if french > other else "en"

    def having(self, *roles: str) -> list[Column]:
        return [column for column in self.columns if column.role in roles]


def _words(heading: str) -> tuple[str, str]:
    """A heading's telling words, and its number if it has one."""
    text = folded(re.sub(r"\(.*?\)|\[.*?\]|/.*", " ", heading, flags=re.DOTALL)) or folded(heading)
    text = _PER.sub("", text) if re.search(_FREQUENCY, text) else text
    number = "".join(re.findall(r"\d+", text)[:1])
    return " ".join(_FILLER.sub(" ", re.sub(r"\d+", " ", text)).split()), number


def role_of(heading: str) -> str:
    """
    >>> [role_of(text) for text in ("Fréquence (/an)", "MMR de prévention", "PFD 2", "Ursache")]
    ['frequency', 'prevention', 'pfd', 'cause']
    """
    words = _words(heading)[0]
    role = next(
        (
            r
            for r, form in _ROLES.items()
            if re.fullmatch(form, words) or re.fullmatch(form, f"{words} ")
        ),
        "ignore",
    )
    return "frequency_class" if role == "frequency" and re.search("class|klasse", words) else role


def _under(group: str, heading: str) -> Column:
    """A column whose heading has a group's above it."""
    joined, group_role = f"{group} {heading}".strip(), role_of(group)
    role = role_of(joined)
    if role == "ignore":
        role = role_of(heading)
        of_another = role in ("node", "guideword", "parameter") and group_role not in (
            "deviation",
            "ignore",
        )
        role = "ignore" if of_another else role
    return Column(0, joined, role)


def _columns(sheet: Sheet, row: int, two_rows: bool) -> list[Column]:
    columns, group = [], ""
    for position in range(max(len(sheet.rows[n]) for n in range(row - two_rows, row + 1))):
        above, own = (
            c if isinstance(c := sheet.cell(n, position), str) else ""
            for n in (max(row - 1, 0), row)
        )
        # Unless it is merged, a group's heading stands over its first column alone.
        spans_on = (
            own
            and (row - 1, position - 1) not in sheet.merged
            and (row, position - 1) not in sheet.merged
        )
        if two_rows and (above or not spans_on):
            group = above
        column = _under(group, own) if group and group != own else Column(0, own, role_of(own))
        column.position = position
        columns.append(column)
    return columns


def _merit(columns: list[Column]) -> int:
    roles = [column.role for column in columns if column.role != "ignore"]
    has_events = {"cause", "outcome"} & set(roles) and len(
        {"cause", "outcome", "central", "hazard", "deviation"} & set(roles)
    ) > 1
    return len(set(roles)) * 2 + len(roles) if has_events else 0


def find_layout(sheet: Sheet) -> Layout | None:
    """The row, or the two rows, among the first 30 that name the most roles."""
    best, most = None, 0
    for row in range(min(len(sheet.rows), 30)):
        alone = _columns(sheet, row, False)
        candidates = [alone]
        # A second row of headings says something itself; the first row of data does not.
        if row and any(
            column.role != "ignore" or _FILLER.fullmatch(folded(column.heading)) for column in alone
        ):
            candidates.append(_columns(sheet, row, True))
        for columns in candidates:
            if _merit(columns) > most:
                best, most = Layout(row, columns), _merit(columns)
    if best:
        _settle(best)
    return best


def _side(words: str) -> str:
    if re.search(_BEFORE, words):
        return "prevention"
    return "protection" if re.search(rf"\b({_AFTER})\b", words) else ""


def _settle(layout: Layout) -> None:
    """Tie each rating to its barriers: by number, by side, or else to the nearest on its left."""
    barriers = layout.having(*BARRIER_ROLES)
    for column in layout.having(*RATING_ROLES):
        words, number = _words(column.heading)
        side = _side(words)
        fitting = [b for b in barriers if b.role == side] or barriers
        fitting = [b for b in fitting if number and _words(b.heading)[1] == number] or fitting
        left = [b for b in fitting if b.position < column.position]
        if fitting and (left or len(fitting) == 1):
            column.of = (left or fitting)[-1].position
        elif column.role == "kind" or not barriers:
            column.role = "ignore"
    for role in ("node", "guideword", "parameter", "scenario", "likelihood"):
        for column in layout.having(role)[1:]:
            column.role = "ignore"


def conflicts(layout: Layout) -> list[tuple[Column, str]]:
    found, first = [], dict[tuple[str, int | None], Column]()
    for column in layout.columns:
        role = column.role.replace("frequency_class", "frequency")
        other = first.setdefault((role, column.of), column)
        if role in RATING_ROLES and column.of is None:
            found.append(
                (column, t("it is not clear which barriers this {role} is for", role=term(role)))
            )
        elif other is not column and (role not in _REPEATABLE or role in RATING_ROLES):
            letter = column_name(other.position)
            text = t("column {letter} gives the {role} too", letter=letter, role=term(role))
            found.append((column, text))
    return found
