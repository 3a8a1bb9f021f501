"""The last word on each barrier's credit, and the keys that it then has in the study."""

from collections.abc import Iterable, Sequence

from kb.plugin import folded, t

from .barrier_text import Layer
from .inquiry import Inquiry
from .objections import STRONG, Objection
from .scales import Scales, judging
from .tables import BARRIER_ROLES, Table
from .values import Data, pfd_of


def withhold_what_is_counted(table: Table, scales: Scales, inquiry: Inquiry) -> None:
    """A frequency or a rank may allow for the barriers or the conditions already."""
    timed = table.having("frequency", "frequency_class")
    columns = timed or (judging(table) if scales.is_judged(table) else [])
    if not columns or (column := columns[0]).heading.has("cause"):
        return
    has, barriers = column.heading.has, table.having(*BARRIER_ROLES)
    conditions = table.having("condition")
    is_last = all(own.position < column.position for own in barriers) and not has("frequency")
    if has("existing") or not timed or (is_last and has("likelihood") and not has("before")):
        counted = [*(own for own in barriers if table.is_rated(own)), *conditions]
    elif has("central"):
        counted = table.having("prevention", "barriers")
    else:
        counted = conditions if has("before") and not has("initial") else []
    choices = {"counted": t("yes, so they have no credit of their own"), "credit": t("no")}
    text = t(
        "Does {heading!r} allow for the barriers or the conditions already?",
        heading=column.heading.text,
    )
    key = table.column_key(column, "counted")
    if counted and inquiry.ask(key, table.place(column), text, choices) == "counted":
        for own in counted:
            own.objection = own.objection or "counted"


def _told(kind: str) -> str:
    return {
        "planned": t("a barrier that is only proposed is planned, and has no credit"),
        "bypassed": t("a barrier that is said to be bypassed has no credit"),
        "out": t("a barrier that is said to be out of service has no credit"),
        "required": t("a rating that is only required is no credit"),
        "together": t("one rating beside several barriers is for them all together"),
        "refused": t("a barrier whose credit the sheet refuses is NC0"),
    }.get(kind) or t("a barrier that a question leaves in doubt is NC0")


def settle_credits(layers: Iterable[tuple[Layer, Table, str]], inquiry: Inquiry) -> None:
    """Each layer comes with its table and its place. What is out in one row may be out in all."""
    every = list(layers)
    for layer, table, place in every:
        _ask(layer, table, place, inquiry)
    out = {
        _bare(own): own.objection
        for own, *_ in every
        if own.objection and own.objection.kind in ("out", "bypassed")
    }
    for layer, table, place in every:
        if not layer.objection and (found := out.get(_bare(layer))):
            layer.objection = found._replace(is_sure=False)
            _ask(layer, table, place, inquiry)
        if layer.objection and (layer.is_rated or layer.objection.kind in ("planned", "required")):
            inquiry.assume(_told(layer.objection.kind), place)


def _bare(layer: Layer) -> str:
    return folded(layer.name.partition("(")[0])


def _ask(layer: Layer, table: Table, place: str, inquiry: Inquiry) -> None:
    own = layer.objection
    if own is None or own.is_sure or not layer.is_rated:
        return
    words = " ".join(own.words.split())[:200]
    subject: tuple[str, ...] = ("layer", folded(layer.name), folded(words))
    if own.kind == "legend":
        text = t(
            "The sheet says {words!r}, and we cannot tell of which barriers. Do they all count?",
            words=words,
        )
        subject = ("legend", folded(words))
    elif own.kind == "part":
        text = t(
            "{barrier!r} may be a part of one function with {words!r}. Does it count on its own?",
            words=words,
            barrier=layer.name,
        )
    elif own.kind == "hidden":
        text = t("{barrier!r} is hidden. Does it count?", barrier=layer.name)
    elif folded(words) == folded(layer.name):
        text = t("The name {barrier!r} leaves a doubt. Does it count?", barrier=layer.name)
    else:
        text = t(
            "{words!r} is said of {barrier!r}. Does it count?", words=words, barrier=layer.name
        )
    choices = {"unclear": t("no credit"), "credit": t("it is in place, and has its credit")}
    is_refused = inquiry.ask(table.key(*subject), place, text, choices) == "unclear"
    layer.objection = own._replace(is_sure=True) if is_refused else None


def distinct(layers: Sequence[Layer]) -> list[Layer]:
    """A barrier that is named twice on one link counts once, and so does a merged rating."""
    found: dict[tuple[str, str], Layer] = {}
    for layer in layers:
        key = folded(layer.name) or layer.name, layer.objection.kind if layer.objection else ""
        earlier = found.setdefault(key, layer)
        is_worse = pfd_of(layer.rating) > pfd_of(earlier.rating)
        if layer.is_rated and (is_worse or not earlier.is_rated):
            found[key] = layer
    first: dict[tuple[int, int], Layer] = {}
    for layer in found.values():
        if layer.shared and (own := first.setdefault(layer.shared, layer)) is not layer:
            own.object(
                layer.objection if layer.objection and layer.objection.kind != "together" else None
            )
            layer.objection = layer.objection or Objection("together", own.name)
    return list(found.values())


def barrier_data(layer: Layer) -> Data:
    """One with no credit keeps what was written, and the words against it, as attributes."""
    own: Objection | None = layer.objection
    data = {"name": layer.name, **layer.rating}
    if own is None:
        return data
    if status := STRONG.get(own.kind):
        return data | {"status": status}
    written = [f"{key.upper()} {data.pop(key):g}" for key in ("nc", "pfd") if key in data]
    if not layer.is_rated:
        return data
    # Data, not a message.
    return data | {
        "nc": 0,
        "attributes": {"as written": ", ".join(written), "not credited": own.words[:500]},
    }
