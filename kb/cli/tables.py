"""Results, paths and findings as tables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from ..extension.registry import registry
from ..schema import EventResult, Finding, StudyResult
from ..text.lists import in_words
from ..text.messages import join, t, term
from .output import Marked, flush_right, least, print_table, say, shown

if TYPE_CHECKING:
    from ..extension.contracts.loader import ImportAccount
    from ..fleet.questions.critical_paths import CriticalPath
    from ..fleet.stored.outcomes import Effects, Move, Standing


def _amount(at: EventResult | Standing) -> str:
    if at.unknown:
        return least(at.at_least) if at.at_least else term("unknown")
    return shown(at.frequency) if at.probability is None else f"p = {shown(at.probability)}"


def value_of(event: EventResult) -> str:
    return t("excluded", "event") if event.excluded else _judged(_amount(event), event.judged)


def _judged(value: str, is_judged: bool) -> str:
    return t("{value} (judged)", value=value) if is_judged else value


def class_of(at: EventResult | Standing) -> str:
    if at.at_least_class:
        return least(at.at_least_class)
    return "-" if at.frequency_class is None else f"F{at.frequency_class} {at.probability_class}"


def cell_text(cell: str | None, is_least: object) -> str:
    return least(term(cell), is_least) if cell else t("not placed")


def cell_of(event: EventResult) -> str:
    if event.cell:
        return Marked(cell_text(event.cell.name, event.unknown), event.cell.verdict)
    return t("not placed") if event.outcome and event.frequency != 0 else ""


def print_legend(needed: object = True) -> None:
    if needed:
        say(t("≥ means at least: a cause is unknown, and this is what the known ones give."), "dim")


def print_results(result: StudyResult) -> None:
    without_best = {None: "", True: t("stays in E"), False: t("leaves E")}
    rows = [
        (
            bowtie.id if position == 0 else "",
            name if event.name == name else f"{event.name} ({name})",
            value_of(event),
            class_of(event),
            event.severity_rank or term(event.severity or ""),
            cell_of(event),
            without_best[event.stays_in_e],
        )
        for bowtie in result.bowties.values()
        for position, (name, event) in enumerate(bowtie.events.items())
    ]
    figures = t("A year"), t("Class"), t("Severity"), t("Grid"), t("Best barrier lost")
    columns = [t("Bow-tie"), t("Event"), *flush_right(*figures)]
    if not any(row[-1] for row in rows):
        columns.pop()
    title = t(
        "{site}/{study}: {method}, BIS {bis}",
        site=result.site,
        study=result.study,
        method=result.method,
        bis=term(result.bis),
    )
    print_table(columns, (row[: len(columns)] for row in rows), title)
    print_legend(any(e.at_least for own in result.bowties.values() for e in own.events.values()))


def print_findings(findings: Iterable[Finding], remedies: bool) -> None:
    for finding in findings:
        level = Marked(term(finding.level), finding.level)
        say(join((level, finding.message), ": "), level.style, aside=finding.code)
        if remedies:
            say(finding.remedy, indent=4)


def print_grid_cautions(grids: Iterable[str]) -> None:
    for name in sorted(set(grids)):
        if (grid := registry().grids.get(name)) and grid.caution:
            say(grid.caution, "dim")


def print_paths(paths: Sequence[CriticalPath], title: str) -> None:
    rows = [
        (
            rank,
            Marked(cell_text(path.cell, path.at_least_class), path.verdict),
            f"{path.site} / {path.bowtie}",
            " -> ".join(
                [
                    *(f"{leg.cause_name} ({leg.site})" for leg in path.upstream),
                    path.cause_name,
                    path.outcome_name,
                ]
            ),
            [f"{b} ({level})" for b, level in zip(path.barriers, path.levels, strict=True)]
            or t("none", "barriers"),
            _judged(least(path.frequency, path.at_least_class), path.judged),
            t("{share:.0%}", share=path.share),
        )
        for rank, path in enumerate(paths, 1)
    ]
    columns = [
        *flush_right("#", t("Grid")),
        t("Where"),
        t("Path"),
        t("Barriers (NC counted)"),
        *flush_right(t("A year"), t("Share")),
    ]
    print_table(columns, rows, title)
    print_legend(any(path.at_least_class for path in paths))


def print_moves(moves: Sequence[Move], title: str = "", headings: Sequence[str] = ()) -> None:
    def stands(at: Standing | None) -> str:
        if at is None:
            return "-"
        classes = class_of(at) if at.probability_class or at.at_least_class else ""
        cell = cell_text(at.cell, at.unknown) if at.cell or at.unknown else ""
        return Marked("  ".join(filter(None, [_amount(at), classes, cell])), at.verdict)

    rows = [(f"{m.site} / {m.bowtie}", m.name, stands(m.before), stands(m.after)) for m in moves]
    print_table([t("Where"), t("Outcome"), *(headings or (t("Before"), t("After")))], rows, title)
    print_legend(any(at and at.at_least for m in moves for at in (m.before, m.after)))


def move_rows(moves: Sequence[Move]) -> tuple[list[str], list[list[object]]]:
    fields = [
        (side, name)
        for name in ("frequency", "probability_class", "cell", "at_least", "at_least_class")
        for side in ("before", "after")
    ]
    rows = [
        [
            m.site,
            m.study,
            m.bowtie,
            m.event,
            *(getattr(getattr(m, side), name) for side, name in fields),
        ]
        for m in moves
    ]
    return ["site", "study", "bowtie", "event", *(f"{name}_{side}" for side, name in fields)], rows


def print_effects(effects: Effects, on_others: bool = True) -> None:
    """`on_others` if the change was to some studies, whose own outcomes are not listed."""
    if effects.reevaluated:
        names = in_words(list(map(str, effects.reevaluated)), 20)
        say(t("Evaluated again: {studies}", studies=names))
    if effects.moved:
        say()
        title = t("Outcomes whose class or grid cell moved")
        others = t("Outcomes of those other studies whose class or grid cell moved")
        print_moves(effects.moved, others if on_others else title)
    elif effects.reevaluated:
        say(t("No outcome of theirs changed its class or its grid cell."))


def print_imports(imports: Iterable[tuple[str, ImportAccount]]) -> None:
    for file, account in imports:
        say(file, "bold")
        for text in account.doubts:
            say(text, "yellow", indent=2)
        for part, texts in (
            (t("Read", "import"), account.read),
            (t("Assumed"), account.assumed),
            (t("Left unused"), account.unused),
        ):
            say(t("{part}:", part=part) if texts else t("{part}: nothing", part=part), indent=2)
            for text in texts:
                say(text, indent=4)
        if account.questions:
            say(t("Questions, for `bowtie-kb answer {file}`:", file=file), indent=2)
        for question in account.questions:
            say(question.told, indent=4)
        say()
