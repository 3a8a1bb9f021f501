"""Tables, badges and traces, for the pages and the report alike."""

import datetime
from collections.abc import Iterable, Sequence
from typing import Any

from markupsafe import Markup

from kb.plugin import join, t, term, tn
from kb.schema import EventResult, Step

from .bounds import class_of, figure, frequency_of, marked
from .formats import Figure, number
from .labels import label_of
from .markup import address, joined, link, tag
from .names import Names, Row

#: So that colour is never the only signal.
MARKS = {
    "unacceptable": "▲",
    "reduce": "◆",
    "acceptable": "●",
    "error": "▲",
    "warning": "◆",
    "note": "●",
}


def badge(text: str, tone: str | None) -> Markup:
    return tag("span", f"{MARKS.get(tone or '', '○')} {text}", class_=f"badge {tone or 'unplaced'}")


def cell_text(cell: str | None, is_least: object) -> str:
    return marked(term(cell) if cell else "", is_least) or t("not placed", "label")


def judged(text: str, is_judged: object) -> str:
    return t("{value} (judged)", value=text) if is_judged else text


def cell_badge(
    cell: str | None, verdict: str | None, is_least: object, is_judged: object = False
) -> Markup:
    return badge(judged(cell_text(cell, is_least), cell and is_judged), verdict)


def row_badge(row: Row) -> Markup:
    return cell_badge(row["cell"], row["verdict"], row.get("at_least_class"), row.get("judged"))


def result_badge(event: EventResult) -> Markup:
    if event.cell:
        return cell_badge(event.cell.name, event.cell.verdict, event.unknown, event.judged)
    return cell_badge(None, None, False)


def class_text(event: EventResult) -> str:
    return event.probability_class or marked(event.at_least_class or "", True)


def notice(text: object, tone: str = "note") -> Markup:
    return tag("div", text, class_=f"notice {tone}", role="alert" if tone == "error" else "status")


def aside(text: object) -> Markup:
    return tag("div", text, class_="aside")


def only_first(count: int) -> str:
    return tn("Only the first is shown.", "Only the first {count} are shown.", count)


def verdict_figure(count: int, verdict: str) -> tuple[str, str, str]:
    """How many outcomes have a verdict, for `figures`."""
    words = {
        "unacceptable": tn("unacceptable", "unacceptable", count),
        "acceptable": tn("acceptable", "acceptable", count),
    }
    return number(count), words.get(verdict) or label_of(verdict), verdict


def card(title: object, *children: object) -> Markup:
    return tag("section", tag("h3", title), *children, class_="card")


def figures(items: Iterable[tuple[object, str, str]]) -> Markup:
    """Each is a value, what it counts, and a tone."""
    boxes = (tag("div", tag("b", value), label, class_=tone) for value, label, tone in items)
    return tag("div", boxes, class_="figures")


def table(headings: Sequence[str], rows: Iterable[Sequence[object]], empty: str = "") -> Markup:
    def cell(value: object) -> Markup:
        if isinstance(value, int | float) and not isinstance(value, bool):
            return tag("td", number(value), class_="number")
        if isinstance(value, Figure):
            return tag("td", value, class_="number")
        if isinstance(value, bool):
            value = t("yes") if value else t("no")
        elif isinstance(value, list | tuple):
            value = join(value)
        elif isinstance(value, datetime.date):
            value = t("{day}", day=value)
        return tag("td", value)

    rows = list(rows)
    if not rows:
        return aside(empty or t("Nothing to show."))
    numeric = [
        any(type(row[n]) in (int, float, Figure) for row in rows) for n in range(len(headings))
    ]
    head = (
        tag("th", h, class_="number" if n else None) for h, n in zip(headings, numeric, strict=True)
    )
    body = (tag("tr", map(cell, row)) for row in rows)
    return tag(
        "div", tag("table", tag("thead", tag("tr", head)), tag("tbody", body)), class_="table"
    )


def steps_list(steps: Iterable[Step]) -> Markup:
    lines = (
        tag("li", text, source and tag("cite", source), style=f"margin-left:{depth * 1.2:g}em")
        for text, source, depth in steps
    )
    return tag("ul", lines, class_="steps")


def value_text(event: EventResult) -> str:
    if event.at_least:
        return marked(t("{value}/yr", value=number(event.at_least)), True)
    if event.unknown:
        return t("unknown")
    if event.excluded:
        return t("excluded")
    if event.probability is not None:
        return f"p = {number(event.probability)}"
    rate = t("{value}/yr", value=number(event.frequency))
    if event.judged:
        return judged(rate, True)
    return rate if event.frequency_class is None else f"F{event.frequency_class} · {rate}"


def bowtie_address(row: Row, **more: object) -> str:
    return address("bowtie", site=row["site"], study=row["study"], bowtie=row["bowtie"], **more)


def outcomes_table(rows: Iterable[Row], names: Names) -> Markup:
    headings = [t("Outcome"), t("Severity"), t("Class"), t("Per year"), t("Grid")]
    return table(
        headings,
        (
            [
                joined(
                    link(bowtie_address(row, event=row["event"]), row["name"]),
                    aside(f"{names.site(row['site'])} · {names.bowtie(row)}"),
                ),
                label_of(row["severity"]),
                class_of(row),
                frequency_of(row),
                row_badge(row),
            ]
            for row in rows
        ),
    )


def path_address(row: Row) -> str:
    return bowtie_address(row, cause=row["cause"], outcome=row["outcome"])


def paths_table(rows: Iterable[Row], names: Names, linked: bool = True) -> Markup:
    def line(row: Row) -> list[object]:
        barriers = zip(names.barriers(row), row["levels"] or (), strict=True)
        chips = [  # Its classes are not a message.
            tag("span", f"{name} · NC{nc}", class_="chip" if nc else "chip weak")
            for name, nc in barriers
        ]
        return [
            row_badge(row),
            link(
                path_address(row) if linked else None,
                f"{row['cause_name']} → {row['outcome_name']}",
            ),
            joined(names.site(row["site"]), aside(names.bowtie(row))),
            joined(chips) if chips else t("no barrier"),
            figure(row["frequency"], row["at_least_class"]),
            tag("span", f"{row['share'] * 100:.0f}\u00a0%"),
        ]

    headings = [
        t("Grid"),
        t("Path"),
        t("Site"),
        t("Barriers, as credited"),
        t("Per year"),
        t("Share"),
    ]
    return table(headings, map(line, rows))


def unknown_paths_notice(outcomes: int) -> Markup:
    text = tn(
        "{count} outcome has an unknown cause. Paths from such a cause cannot be ranked, and are "
        "left out; ≥ marks a cell that is at least this bad.",
        "{count} outcomes have an unknown cause. Paths from such a cause cannot be ranked, and are "
        "left out; ≥ marks a cell that is at least this bad.",
        outcomes,
    )
    return notice(text, "warning") if outcomes else Markup()


def findings_table(rows: Iterable[Row], names: Names | None = None) -> Markup:
    """With `names`, each finding says its site."""
    return table(
        [t("Level"), t("Finding")],
        (
            [
                badge(label_of(row["level"]), row["level"]),
                joined(
                    tag("b", label_of(row["code"])),
                    names
                    and row["site"]
                    and tag("span", f" · {names.site(row['site'])}", class_="aside"),
                    tag("div", row["message"]),
                    aside(row["remedy"]),
                ),
            ]
            for row in rows
        ),
        t("No finding."),
    )


def standing(at: Row) -> Markup:
    """Where an outcome stands: its cell, its class and its value."""
    value = at.get("frequency") if at.get("probability") is None else at["probability"]
    amount = figure(at.get("at_least") if value is None else value, value is None)
    text = " · ".join(filter(None, (class_of({"at_least_class": None, **at}), amount)))
    return tag("span", row_badge(at), " ", text, class_="unbroken")


def moves_table(moves: Iterable[Any], names: Names) -> Markup:
    def stands(at: Any) -> Markup:
        return aside(t("absent")) if at is None else standing(vars(at))

    return table(
        [t("Outcome"), t("Site"), t("Before"), t("After")],
        (
            [
                link(bowtie_address(vars(m), event=m.event), m.name),
                names.site(m.site),
                stands(m.before),
                stands(m.after),
            ]
            for m in moves
        ),
        t("No outcome moves."),
    )
