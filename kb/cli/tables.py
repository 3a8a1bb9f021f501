"""Results, paths and findings as tables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from ..extension.registry import registry
from ..schema import EventResult, Finding, StudyResult
from ..text.lists import in_words
from .output import Marked, print_table, say, shown

if TYPE_CHECKING:
    from ..extension.contracts.loader import ImportAccount
    from ..fleet.questions.critical_paths import CriticalPath
    from ..fleet.stored.outcomes import Effects, Move, Standing


def value_of(event: EventResult) -> str:
    if event.unknown:
        return f"unknown, over {shown(event.at_least)}" if event.at_least else "unknown"
    if event.excluded:
        return "excluded"
    return (
        shown(event.frequency) if event.probability is None else f"p = {shown(event.probability)}"
    )


def class_of(event: EventResult) -> str:
    if event.frequency_class is None:
        return "-"
    return f"F{event.frequency_class} {event.probability_class}"


def cell_of(event: EventResult) -> str:
    if event.cell:
        return Marked(event.cell.name, event.cell.verdict)
    return "not placed" if event.outcome and event.frequency != 0 else ""


def print_results(result: StudyResult) -> None:
    rows = [
        (
            bowtie.id if position == 0 else "",
            name if event.name == name else f"{event.name} ({name})",
            value_of(event),
            class_of(event),
            event.severity or "",
            cell_of(event),
            {None: "", True: "stays in E", False: "leaves E"}[event.stays_in_e],
        )
        for bowtie in result.bowties.values()
        for position, (name, event) in enumerate(bowtie.events.items())
    ]
    columns = ["Bow-tie", "Event", ">A year", ">Class", ">Severity", ">Grid", ">Best barrier lost"]
    if not any(row[-1] for row in rows):
        columns.pop()
    title = f"{result.site}/{result.study}: {result.method}, BIS {result.bis}"
    print_table(columns, (row[: len(columns)] for row in rows), title)


def print_findings(findings: Iterable[Finding], remedies: bool) -> None:
    for finding in findings:
        level = Marked(finding.level, finding.level)
        say(f"{level}: {finding.message}", level.style, aside=finding.code)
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
            Marked(path.cell or "not placed", path.verdict),
            f"{path.site} / {path.bowtie}",
            " -> ".join(
                [
                    *(f"{leg.cause_name} ({leg.site})" for leg in path.upstream),
                    path.cause_name,
                    path.outcome_name,
                ]
            ),
            [f"{b} ({level})" for b, level in zip(path.barriers, path.levels, strict=True)]
            or "none",
            path.frequency,
            f"{path.share:.0%}",
        )
        for rank, path in enumerate(paths, 1)
    ]
    columns = [">#", ">Grid", "Where", "Path", "Barriers (NC counted)", ">A year", ">Share"]
    print_table(columns, rows, title)


def print_moves(moves: Sequence[Move], title: str = "") -> None:
    def stands(at: Standing | None) -> str:
        if at is None:
            return "-"
        value = shown(at.frequency) if at.probability is None else f"p = {shown(at.probability)}"
        classes = f"F{at.frequency_class} {at.probability_class}" if at.probability_class else ""
        return Marked("  ".join(filter(None, [value, classes, at.cell])), at.verdict)

    rows = [(f"{m.site} / {m.bowtie}", m.name, stands(m.before), stands(m.after)) for m in moves]
    print_table(["Where", "Outcome", "Before", "After"], rows, title)


def move_rows(moves: Sequence[Move]) -> tuple[list[str], list[list[object]]]:
    fields = [
        (side, name)
        for name in ("frequency", "probability_class", "cell")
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


def print_effects(effects: Effects) -> None:
    if effects.reevaluated:
        say(f"Evaluated again: {in_words(list(map(str, effects.reevaluated)), 20)}")
    if effects.moved:
        say()
        print_moves(effects.moved, "Outcomes whose class or grid cell moved")
    elif effects.reevaluated:
        say("No outcome changed its class or its grid cell.")


def print_imports(imports: Iterable[tuple[str, ImportAccount]]) -> None:
    for file, account in imports:
        say(file, "bold")
        for part, texts in (
            ("Read", account.read),
            ("Assumed", account.assumed),
            ("Left unused", account.unused),
        ):
            say(f"{part}:" if texts else f"{part}: nothing", indent=2)
            for text in texts:
                say(text, indent=4)
        say()
