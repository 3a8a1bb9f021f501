"""An Open-PHA file as a study, with an account of the parts that are not read."""

import json
from pathlib import Path
from typing import Any

from kb import InputError, Problem
from kb.plugin import Document, ReadOptions, english, read_text, t

from ..library_errors import json_failure
from ..worksheet.matrices import read_matrix
from .records import any_filled, flag, rows, text
from .scenarios import ADVICE, Worksheet

_READ = (
    "Overview",
    "Settings",
    "Nodes",
    "Safeguards",
    "Risk_Criteria",
    *(f"{own}s" for own in ADVICE),
)


def read_study(path: Path, options: ReadOptions) -> Document:
    (content, assumed), matrix = read_text(path), read_matrix(options.matrix)
    try:
        source: Any = json.loads(content)
        if flag(source["Settings"], "Encrypt"):
            raise _not_a_study(path)
        worksheet = Worksheet(path, source, matrix)
        title = text(source["Overview"], "Study_Name")
        site = text(source["Overview"], "Site") or text(source["Overview"], "Facility")
        others = [
            key
            for key in source
            if key not in _READ and isinstance(source[key], list) and any_filled(rows(source, key))
        ]
    except json.JSONDecodeError as error:
        if not content.lstrip().startswith("{"):
            raise _not_a_study(path) from None
        place = t("column {letter}", letter=str(error.colno))
        problem = Problem(str(path), json_failure(error.msg), error.lineno, place)
        raise InputError([problem]) from None
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise _not_a_study(path) from None
    data = worksheet.drawing.data() | {"method": "lopa", "study": {"title": title} if title else {}}
    if not data["bowties"]:
        message = t("is a blank study, with no cause or consequence; fill it in first")
        raise InputError([Problem(str(path), message)])
    if matrix:
        data["matrix"] = matrix.model_dump(mode="json", exclude_defaults=True)
    if site and not options.site:
        data["site"] = {"id": site}
    account = worksheet.factors.account
    account.assumed[:0] = assumed
    account.unused += map(_section, others)
    return Document(data, problems=worksheet.factors.problems, account=account)


def _not_a_study(path: Path) -> InputError:
    message = t(
        "is not an Open-PHA study, or is encrypted; save it again from Open-PHA with no password"
    )
    return InputError([Problem(str(path), message)])


def _section(key: str) -> str:
    """A part of the file that we do not read, in words."""
    known = (
        t("team members"), t("sessions"), t("team members sessions"), t("revalidation history"),
        t("pha comments"), t("lopa comments"),
        t("parking lot"), t("drawings"), t("check lists"), t("check list recommendations"),
        t("mocs"), t("previous incidents"), t("industry incidents"), t("scais"),
    )  # fmt: skip
    words = key.replace("_", " ").lower()
    return next((own for own in known if english(own) == words), words)
