"""What a column holds, where its values or its neighbours say more than its heading."""

import itertools
import re

from kb.plugin import t, term

from ..sheets.table import Cell
from .barrier_text import NUMBERING, RATING
from .headings import heading_of
from .inquiry import Inquiry
from .objections import is_status, tokens_of
from .roles import LAYERS, MEASURES, PERIODS
from .tables import BARRIER_ROLES, LOOSE_ROLES, NAME_ROLES, TIED_ROLES, Column, Table, is_role_text
from .values import flag_of, is_ditto, is_nothing, numbers_in
from .vocabulary import Vocabulary

_SAMPLE = 300
_STEPS = frozenset(f"step{n}" for n in range(1, 6))
_CODE = re.compile(r"[A-Za-z]{0,3} ?\d{1,2}(\.0)?|[A-Z]|[IV]{1,3}")

_REF = re.compile(r"\d+(\.\d+)*")


def sample(table: Table, column: Column, words: Vocabulary, most: int = _SAMPLE) -> list[Cell]:
    """Some of its values, with no blank, ditto mark or repeated heading."""
    headings = [table.sheet.cell(row, column.position) for row in table.head]
    cells = (own for own in table.cells(column) if own not in headings)
    filled = (own for own in cells if not is_nothing(own, words) and not is_ditto(own, words))
    return list(itertools.islice(filled, most))


def is_rank(cell: Cell, words: Vocabulary) -> bool:
    if isinstance(cell, float):
        return cell.is_integer() and 0 <= cell <= 10
    text = str(cell)
    if all(_CODE.fullmatch(own) for own in re.split(r" ?[/\n,;] ?|(?<=\b[1-9])-", text)):
        return not re.fullmatch(r"\d+,\d+|1/\d\d?|10-\d", text)
    name = re.sub(r"^(\w{0,2}\d|[A-Z])\b ?[-:.(\u2013]? | \(?\d\)?$", "", text).strip("() ")
    return bool(words.step(name) & _STEPS)


def is_standing(column: Column) -> bool:
    """False for a column of barriers that its heading says are not there, or do not count."""
    return not column.heading.has("proposed", "negated")


def set_role(table: Table, column: Column, text: str) -> None:
    """As the user has said, in a mapping or an answer."""
    column.role, _, letter = text.partition(" of ")
    column.of = next((own for own in table.columns if own.letter == letter), None)
    column.confirmed = True


def sort_columns(table: Table, inquiry: Inquiry) -> None:
    words = inquiry.words
    for column in table.columns:
        key = table.column_key(column, "role")
        if key in inquiry.answers and not column.confirmed:
            _answered_role(table, column, key, inquiry)
        if not column.confirmed and (cells := sample(table, column, words)):
            column.role = _as_flags(table, column, cells, words) or _by_values(
                table, column, cells, words
            )
        elif column.role == "ignore" and not column.confirmed:
            is_state = column.heading.meanings - {"filler"} == {"existing"}
            column.role = "status" if is_state else "ignore"  # It may say only "unknown".
    for left, column in itertools.pairwise(table.columns):
        _after_a_condition(table, left, column, words)
    _by_place(table)
    _one_of_each_name(table, words)
    if table.is_list and table.having(*MEASURES):
        _name_the_list(table, words)


def _answered_role(table: Table, column: Column, key: str, inquiry: Inquiry) -> None:
    if is_role_text(chosen := inquiry.answers[key]):
        choices = {own: term(own.partition(" of ")[0]) for own in (column.role, chosen)}
        text = t("What does {heading!r} hold?", heading=column.heading.text)
        set_role(table, column, inquiry.ask(key, table.place(column), text, choices))


def _by_values(table: Table, column: Column, cells: list[Cell], words: Vocabulary) -> str:
    role, has = column.role, column.heading.has
    are_ranks = all(is_rank(own, words) for own in cells)
    are_numbers = 2 * len(numbers_in(cells)) > len(cells)
    are_names = all(
        re.search(r"[^\W\d]{4}", str(own)) and not RATING.match(str(own)) for own in cells
    )
    has_rival = any(own is not column for own in table.having(role))
    is_category = has("category") and role in ("ignore", "node", "barriers", "hazard")
    if are_ranks and (is_category or (role == "outcome" and (has_rival or are_numbers))):
        return "severity"
    is_first = not any(own.position < column.position for own in table.having(*BARRIER_ROLES))
    may_be_status = role in (*BARRIER_ROLES, "node", "condition") and not is_first
    if may_be_status and all(is_status(str(own), words) for own in cells):
        return "status"
    if may_be_status and role == "condition" and all(_is_state(str(own), words) for own in cells):
        return "status"
    if role in MEASURES and has("barrier") and are_names:
        return (
            role
            if any(
                o.role in BARRIER_ROLES and o.position == column.position - 1 for o in table.columns
            )
            else "barriers"
        )
    fitting = {
        "severity": ("outcome", has("outcome") and not are_ranks and not table.having("outcome")),
        "cause": ("frequency", has_rival and are_numbers and not table.having("frequency")),
        "unit": ("node", not any(_is_unit(own, words) for own in cells)),
        "scenario": ("cause", has("event") and not has("scenario") and not table.having("cause")),
        "deviation": ("cause", has("whatif") and not table.having("cause")),
        "target": ("deviation", are_names and len(column.heading.tokens) == 1),
        "tag": (
            "barriers",
            not any(map(is_standing, table.having(*BARRIER_ROLES))) and not table.is_list,
        ),
        "node": ("ref", has("item") and all(_REF.fullmatch(str(own)) for own in cells)),
        "declared_class": (
            "kind",
            are_names and not are_ranks and not has("likelihood", "frequency"),
        ),
        "ignore": ("barriers", are_names and has("count") and has("barrier") and not has("total")),
        "count": ("ignore", not are_numbers),
        "site": ("ignore", are_numbers and len(column.heading.tokens) > 1 and not has("ref")),
        "tolerable": (
            "ignore",
            (are_ranks and not are_numbers)
            or (has("severity", "outcome", "class") and are_ranks)
            or not any(re.search(r"\d", str(own)) for own in cells),
        ),
    }
    other, fits = fitting.get(role, (role, False))
    return other if fits else role


def _is_state(text: str, words: Vocabulary) -> bool:
    """As under "Condition", which may be that of a barrier."""
    tokens = tokens_of(text, words)
    return is_status(text, words) or (len(tokens) == 1 and "alert" in tokens[0].meanings)


def _as_flags(table: Table, column: Column, cells: list[Cell], words: Vocabulary) -> str | None:
    """A column of yes and no is a flag, unless it ticks a layer that its heading names."""
    role, heading, has = column.role, column.heading, column.heading.has
    flags = sum(flag_of(own, words) is not None for own in cells)
    is_criterion = role in ("response_time", "test_interval", "effectiveness") or (
        role in ("cause", "ignore") and has("negated") and not has("risk", "tolerable", "aside")
    )
    if is_criterion and 2 * flags > len(cells):
        return "flag"
    if role in (*BARRIER_ROLES, "credit") and 2 * flags > len(cells):
        is_marked = has(*LAYERS) or table.has_rated_heading(column) or heading.unknown
        return role if is_marked and role != "credit" and not has("asked") else "flag"
    if role == "flag" and not flags and has("barrier", *LAYERS) and not has("asked"):
        return "credit" if has("credit") and numbers_in(cells) else "barriers"
    if role == "flag" and has("credit", "claiming") and not flags:
        return "credit"
    is_bare = heading.tokens and heading.meanings <= {
        "existing",
        "proposed",
        "after",
        "slash",
        "filler",
        "negated",
    }
    if (
        role == "ignore"
        and is_bare
        and has("existing", "proposed", "after", "negated")
        and not numbers_in(cells)
    ):
        is_flag = flags and not (has("existing") and has("proposed"))
        return "flag" if is_flag else "status" * has("existing") or None
    return None


def _by_place(table: Table) -> None:
    """Letters and short words that mean one thing or another by what stands around them."""
    free = [own for own in table.columns if not own.confirmed]
    letters = {
        own: token.text
        for own in free
        for token in own.heading.tokens
        if "letter" in token.meanings
    }
    for run in (list(own) for _, own in itertools.groupby(free, letters.__contains__)):
        if found := re.search(
            "[ps]e?a[er]r?|[ps]ae?r|[ps]ear", "".join(letters.get(own, "-")[0] for own in run)
        ):
            for own in run[found.start() : found.end()] if len(found[0]) > 2 else ():
                own.role = "severity"  # People, environment, assets and reputation.
                letters.pop(own)
    has_severity = any(letters.get(own) not in ("c", "e") for own in table.having("severity"))
    for own, letter in letters.items():
        if letter == "c" and has_severity:  # Then it is the criticality.
            own.role = "ignore"
        elif letter == "d" and not table.having("severity") and table.having("likelihood"):
            own.role = "severity"
    advice = table.having("recommendation")
    for own in free if advice else ():
        is_after = own.role == "ignore" and own.position > advice[0].position
        if is_after and own.heading.meanings - {"filler"} == {"date"}:
            own.role = "due"
        elif is_after and [one.text for one in own.heading.tokens] in (["by"], ["par"], ["door"]):
            own.role = "owner"
    last = max((own.position for own in table.having("cause", "outcome")), default=len(free))
    for own in free if table.having("central") else ():
        if own.role == "node" and own.position > last:  # It would cut a bow-tie in two.
            own.role = "ignore"
    if table.having("central") and not table.having("outcome"):
        later = [
            own
            for own in table.having("scenario")
            if own.position > table.having("central")[0].position
        ]
        for own in later[:1]:
            own.role = "outcome"


def _is_unit(cell: Cell, words: Vocabulary) -> bool:
    own = heading_of(str(cell), words)
    return own.has(*PERIODS, "fit") or (own.has("per", "slash") and not own.unknown)


def _after_a_condition(table: Table, left: Column, column: Column, words: Vocabulary) -> None:
    """A condition may have its words in one column, and its probability in the next."""
    is_value = column.role in ("likelihood", "condition", "pfd", "credit") or (
        column.role == "ignore" and column.heading.text and not column.heading.unknown
    )
    if left.role == "condition" and not left.of and is_value and not column.heading.has("barrier"):
        names, figures = sample(table, left, words), sample(table, column, words)
        if not any(NUMBERING.sub("", str(own))[:1].isdigit() for own in names) and (
            numbers_in(figures) or (not figures and column.role == "likelihood")
        ):
            left.role, column.role, column.of = "ignore", "condition", left


def _one_of_each_name(table: Table, words: Vocabulary) -> None:
    """A second column of causes is a conflict. Of any other name, the one that fits best is taken."""
    for role in (*NAME_ROLES, "ref"):
        own = [one for one in table.having(role) if not one.confirmed]
        if len(own) < 2:
            continue

        def fit(column: Column) -> tuple[bool, ...]:
            cells, has = sample(table, column, words), column.heading.has
            is_text = any(not _CODE.fullmatch(str(cell)) for cell in cells)
            is_ref = column.role == "ref"
            return (
                bool(cells),
                is_text != is_ref,
                not column.heading.unknown,
                has("final"),
                not has("item"),
            )

        best = max(own, key=fit)
        for other in own:
            is_rival = role == "cause" and fit(other) == fit(best)
            other.role = other.role if other is best or is_rival else "ignore"


def _name_the_list(table: Table, words: Vocabulary) -> None:
    """In a list of barriers, one column has their ids and one their names."""
    names = table.having(*BARRIER_ROLES)
    texts = [
        own
        for own in table.having("ignore", "node")
        if own.heading.text and not own.heading.unknown and not own.heading.has("aside", "risk")
    ]
    if not table.having("tag") and (refs := table.having("ref")):
        refs[0].role = "tag"
    elif not table.having("tag") and names and (texts or len(names) > 1):
        first = names[0]
        if all(len(str(own)) < 15 for own in sample(table, first, words)):
            first.role = "tag"
    if not table.having(*BARRIER_ROLES) and (found := texts or table.having("tag")):
        found[0].role = "barriers"
    for column in table.having(*BARRIER_ROLES)[1:]:
        column.role = "ignore"
    for column in table.having(*TIED_ROLES, *LOOSE_ROLES, *MEASURES):
        column.of = next(iter(table.having(*BARRIER_ROLES)), None)
