"""What the commands print. Users' text is never read as markup."""

from __future__ import annotations

import contextlib
import json
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from ..text.errors import Problem
from ..text.files import csv_text

if TYPE_CHECKING:
    from rich.console import Console

    from ..api.fleet import Fleet

_PROBLEMS_SHOWN = 200
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")
_STYLES = {
    "unacceptable": "bold red",
    "reduce": "yellow",
    "acceptable": "green",
    "error": "bold red",
    "warning": "yellow",
    "note": "dim",
}


class Marked(str):
    """Text that is coloured by a verdict or a level."""

    style: str

    def __new__(cls, text: str, mark: str | None) -> Marked:
        marked = super().__new__(cls, text)
        marked.style = _STYLES.get(mark or "", "")
        return marked


def _plain(text: str) -> str:
    return _CONTROL.sub(" ", text)


def print_json(document: Any) -> None:
    print(json.dumps(document, indent=2, allow_nan=False, default=str))


def note(text: str) -> None:
    print(f"note: {_plain(text)}", file=sys.stderr)


def report_problems(problems: Sequence[Problem]) -> None:
    for problem in problems[:_PROBLEMS_SHOWN]:
        print(f"error: {_plain(str(problem))}", file=sys.stderr)
    if len(problems) > _PROBLEMS_SHOWN:
        print(
            f"error: and {len(problems) - _PROBLEMS_SHOWN} more; --json lists all", file=sys.stderr
        )


def console() -> Console:
    from rich.console import Console

    # In a pipe nothing is folded, so that each row stays on one line for grep.
    width = None if sys.stdout.isatty() else 400
    return Console(markup=False, emoji=False, highlight=False, width=width)


def say(text: str = "", style: str = "", indent: int = 0, aside: str = "") -> None:
    """One paragraph. `aside` follows it in brackets, dimmed."""
    from rich.text import Text

    out = console()
    line = Text.assemble((_plain(text), style), (f"  [{aside}]" if aside else "", "dim"))
    for part in line.wrap(out, max(out.width - indent, 20)) if sys.stdout.isatty() else [line]:
        part.rstrip()
        out.print(Text(" " * indent) + part, soft_wrap=True)


def print_table(columns: Sequence[str], rows: Iterable[Sequence[object]], title: str = "") -> None:
    """A column whose name starts with `>` is set flush right, and never folded."""
    from rich import box
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for column in columns:
        right = column.startswith(">")
        justify = "right" if right else "left"
        table.add_column(Text(column.lstrip(">")), justify=justify, no_wrap=right, overflow="fold")  # type: ignore[arg-type]
    for row in rows:
        table.add_row(*(Text(_plain(shown(value)), getattr(value, "style", "")) for value in row))
    if title:
        say(title, "bold")
    console().print(table)


def note_stale(fleet: Fleet) -> None:
    if count := len(fleet.stale()):
        note(f"{count} study(ies) have results from other software; run `plugins stale --refresh`")


def print_csv(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(csv_text(columns, rows), end="")


def print_rows(
    key: str, columns: Sequence[str], rows: list[dict[str, Any]], as_csv: bool, as_json: bool
) -> None:
    """The same rows as JSON under `key`, as CSV, or as a table."""
    cells = [[row[name] for name in columns] for row in rows]
    if as_json:
        print_json({key: rows})
    elif as_csv:
        print_csv(columns, cells)
    elif rows:
        numeric = [any(isinstance(row[name], int | float) for row in rows) for name in columns]
        print_table(
            [">" * right + name.lstrip(">") for name, right in zip(columns, numeric, strict=True)],
            cells,
        )
    else:
        say("No rows.")


def shown(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return (
            f"{value:.2e}"
            if 0 < abs(value) < 0.01
            else f"{value:,.0f}"
            if value >= 1000
            else f"{value:.3g}"
        )
    if isinstance(value, list | tuple):
        return ", ".join(map(shown, value))
    return "-" if value is None else str(value)


@contextlib.contextmanager
def progress_bar(title: str) -> Iterator[Callable[[int, int], None] | None]:
    """A bar on standard error, if that is a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress, SpinnerColumn

    columns = (
        SpinnerColumn(finished_text="…"),
        *Progress.get_default_columns(),
        MofNCompleteColumn(),
    )
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(title, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
