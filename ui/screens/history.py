"""A study's revisions, and what one of them changed."""

import json
from collections.abc import Sequence
from pathlib import PurePath
from typing import Any

from kb.plugin import origin_text, t, term

from ..blocks import aside, card, moves_table, notice, only_first, table
from ..controls import given, show
from ..formats import moment
from ..markup import address, link, tag
from ..visit import names_of, read

_SHOWN = 200
#: The keys whose values are codes.
_CODED = (".status", ".severity", ".kind", ".role", ".per")


def section(site: str, study: str, revisions: Sequence[Any]) -> None:
    chosen = next(
        (own for own in revisions if str(own.revision) == given("revision")), revisions[0]
    )
    rows = (
        [
            link(
                address("studies", view="history", site=site, study=study, revision=own.revision),
                f"{'▸ ' * (own is chosen)}{t('Revision')} {own.revision}",
            ),
            moment(own.loaded_at),
            own.loaded_by,
            _source(own.origin or ""),
        ]
        for own in revisions
    )
    show(
        "revisions",
        card(t("History"), table([t("Revision"), t("Loaded"), t("By"), t("Source")], rows)),
    )
    if chosen is revisions[-1]:
        show(
            "difference",
            notice(t("This is the first revision, so there is nothing to compare it with.")),
        )
        return
    difference = read("diff", site, study, after=chosen.revision)
    edits = (
        [tag("code", own.place), _text(own.before, own.place), _text(own.after, own.place)]
        for own in difference.inputs[:_SHOWN]
    )
    cut = len(difference.inputs) > _SHOWN and aside(only_first(_SHOWN))
    title = t("From revision {a} to {b}", a=difference.before, b=difference.after)
    changed = card(title, table([t("Value"), t("Before"), t("After")], edits), cut)
    show(
        "difference",
        tag(
            "div",
            changed,
            card(t("What moves"), moves_table(difference.outcomes, names_of())),
            class_="pair",
        ),
    )


def _source(origin: str) -> str:
    return PurePath(origin).name if PurePath(origin).is_absolute() else origin_text(origin)


def _text(value: Any, place: str) -> object:
    if value is None:
        return aside(t("absent"))
    if type(value) in (int, float):
        return t("{value}", value=value)
    if not isinstance(value, str):
        return tag("code", _cut(json.dumps(value, ensure_ascii=False)))
    if place.endswith(".origin"):
        return origin_text(value)
    return term(value) if place.endswith(_CODED) else _cut(value)


def _cut(text: str) -> str:
    return text if len(text) <= 200 else f"{text[:200]}…"
