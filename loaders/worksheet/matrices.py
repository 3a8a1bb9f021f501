"""A company's matrix: its file, its ranks in a sheet's words, and a draft from the values seen."""

import math
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import yaml
from pydantic import ValidationError

from kb import InputError, Problem
from kb.plugin import SEVERITIES, folded, join, mistake_in, read_text, t
from kb.schema import LikelihoodRank, Matrix, SeverityStep

from ..yaml_tree import Tree
from .inquiry import digest
from .vocabulary import Vocabulary

#: A scale with more steps than this is no scale.
_MOST = 12
_CODED = re.compile(
    r"(?:[a-z]{0,3} ?(?P<number>\d{1,2})|(?P<letter>[a-z]))(?: (?P<name>\D.*))?"
    r"|(?P<first>\D+) (?P<last>\d{1,2})"
)
_CELLS = {"Low": "acceptable", "Medium": "reduce", "High": "unacceptable"}


def _parts(text: str) -> tuple[str, str]:
    """A rank's code, as a number or a letter, and its name.

    >>> [_parts(text) for text in ("S4", "4 - Major", "Major (4)", "D (Unlikely)", "Major")]
    [('4', ''), ('4', 'major'), ('4', 'major'), ('d', 'unlikely'), ('', 'major')]
    """
    if match := _CODED.fullmatch(words := folded(text)):
        code = match["number"] or match["letter"] or match["last"]
        return code.lstrip("0") or "0", match["name"] or match["first"] or ""
    return "", words


def several(text: str) -> list[str]:
    """The ranks that one cell gives, as "4/5" or "S:1 E:5"; or else the cell itself."""
    bare = re.sub(r"\([^()]*[^\W\d]{3}[^()]*\)", "", text)
    numbers = re.findall(r"(?<![\d.,])\d{1,2}(?![.,]?\d)", bare)
    if len(numbers) > 1 or (numbers and bare != text and re.search(r"\(.*\d", text)):
        return numbers
    parts = re.split(r" ?[/\n;] ?", text)
    return parts if all(parts) else [text]


def rank_in(ranks: Sequence[SeverityStep | LikelihoodRank], text: str) -> str | None:
    """By its id or its name. Of several, the worst; but none if one of them is not there."""
    if exact := [
        own.id for own in ranks if folded(text) in (folded(own.id), folded(own.name or "\0?"))
    ]:
        return exact[0]
    found, order = [_one_rank(ranks, own) for own in several(text)], [own.id for own in ranks]
    return None if None in found else max(filter(None, found), key=order.index)


def _one_rank(ranks: Sequence[SeverityStep | LikelihoodRank], text: str) -> str | None:
    """A code and a name that point to two ranks point to none."""
    code, name = _parts(text)
    found = {own.id for own in ranks if code and _parts(own.id)[0] == code}
    found |= {
        own.id for own in ranks if name and name in (_parts(own.id)[1], folded(own.name or ""))
    }
    return found.pop() if len(found) == 1 else None


def _steps(seen: Sequence[str], words: Vocabulary) -> list[dict[str, Any]]:
    """From the least. Known words tell which way a scale runs; numbers run to 5 at least, with no gap."""
    texts = [own for text in seen for own in several(text) if folded(own)]
    parts = {_parts(text)[0] or folded(text): text for text in texts}
    names = {code: name for code, name in map(_parts, texts) if code and name}

    def level(name: str) -> int:
        return max((int(own[4:]) for own in words.step(name) if own.startswith("step")), default=6)

    if not all(_parts(text)[0] for text in texts):
        ordered = sorted(parts.values(), key=lambda text: (level(_parts(text)[1]), text))
        return [{"id": text[:100], "level": level(_parts(text)[1])} for text in ordered]
    codes, prefix = sorted(parts), ""
    if codes and all(own.isdigit() for own in codes):
        numbers = list(map(int, codes))
        prefixes = {re.sub(r" ?\d.*", "", own, flags=re.DOTALL) for own in texts}
        prefix = min(prefixes, key=len) if len(prefixes) == 1 and not names else ""
        every = range(min(1, *numbers), max(5 if min(numbers) else 4, *numbers) + 1)
        codes = list(map(str, every if len(every) <= _MOST else sorted(numbers)))
    elif codes and codes[-1] <= "f" and all(own.isalpha() for own in codes):
        codes = list("abcdef"[: max(5, "abcdef".index(codes[-1]) + 1)])
    levels = [own for code in codes if (own := level(names.get(code, ""))) < 6]
    codes = codes[::-1] if levels and levels[0] > levels[-1] else codes
    return [
        {"id": prefix + own.upper()} | ({"name": names[own]} if own in names else {})
        for own in codes
    ]


def drafted(
    severities: Sequence[str], likelihoods: Sequence[str], words: Vocabulary
) -> Matrix | None:
    """A guess at the usual: a decade for each rank up to once a year, and cells by the diagonal."""
    steps, ranks = _steps(severities, words), _steps(likelihoods, words)
    if max(len(steps), len(ranks)) > _MOST:
        return None

    def heights(own: list[dict[str, Any]]) -> list[float]:
        """From above 0 to 1. Known words have their own, since some may not have been seen."""
        levels = [step.pop("level", 6) for step in own]
        is_known = max(levels, default=6) < 6 and len(set(levels)) == len(levels)
        return [level / 5 if is_known else n / len(own) for n, level in enumerate(levels, 1)]

    up, across = heights(steps), heights(ranks)
    for rank, height in zip(ranks, across, strict=True):
        rank["below"] = float(f"{10 ** (5 * height - 5):.2g}")
    for step, height in zip(steps, up, strict=True):
        step["counts_as"] = SEVERITIES[math.ceil(5 * height - 1e-9) - 1]
        sums = (height + own for own in across)
        step["cells"] = [list(_CELLS)[(own > 0.81) + (own > 1.21)] for own in sums]
    cells = [{"id": name, "verdict": own} for name, own in _CELLS.items() if steps and ranks]
    data = {"severities": steps, "likelihoods": ranks, "cells": cells}
    return Matrix.model_validate({"id": f"draft-{digest(repr(data), size=4)}", **data})


def matrix_text(matrix: Matrix) -> str:
    data = matrix.model_dump(mode="json", exclude_defaults=True)
    for step in data.get("severities", ()):
        step["cells"] = tuple(step.get("cells", ()))
    lines = [yaml.safe_dump({"id": data.pop("id")}, allow_unicode=True).strip()]
    for part, items in data.items():
        rows = ({key: value for key, value in own.items() if value != ()} for own in items)
        texts = (
            yaml.safe_dump(
                own, default_flow_style=True, sort_keys=False, allow_unicode=True, width=999
            )
            for own in rows
        )
        lines += [f"{part}:", *(f"  - {own.strip()}" for own in texts)]
    return "\n".join(lines) + "\n"


def draft_text(matrix: Matrix) -> str:
    told = t(
        "A draft from the values seen. All but those is a guess: correct it before you use it.\n"
        "Each list runs from the least to the worst: check that your ranks do.\n"
        "severities: `counts_as` is one of {ours}. `cells` has one for each likelihood.\n"
        "  Add `tolerable_frequency` for a target a year.\n"
        "likelihoods: `below` is the top of the rank's band, a year.\n"
        "cells: `verdict` is acceptable, reduce or unacceptable.",
        ours=", ".join(SEVERITIES),
    )
    return "".join(f"# {line}\n" for line in told.splitlines()) + matrix_text(matrix)


def read_matrix(given: Path | Matrix | None) -> Matrix | None:
    if not isinstance(given, Path):
        return given
    tree = Tree(read_text(given)[0], given, with_lines=True)
    matrix = checked_matrix(tree.data, tree, str(given))
    if matrix is None or tree.problems:
        raise InputError(tree.problems)
    return matrix


def checked_matrix(data: Any, tree: Tree, file: str, *at: str | int) -> Matrix | None:
    """Its mistakes go into the tree's problems."""
    try:
        return Matrix.model_validate(data)
    except ValidationError as error:
        for detail in error.errors():
            where, text = mistake_in({**detail, "loc": ("matrix", *detail["loc"])})
            place = join((own for own in where[1:] if isinstance(own, str)), ".")
            tree.problems.append(Problem(file, text, tree.line_of((*at, *where[1:])), place))
    return None
