"""What the commands print. Users' text is never read as markup."""

from __future__ import annotations

import contextlib
import json
import math
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from ..text.errors import Problem
from ..text.files import csv_text
from ..text.messages import join, t, tn

if TYPE_CHECKING:
    from rich.console import Console

    from ..api.fleet import Fleet

_PROBLEMS_SHOWN = 200
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")
_STYLES = {  # Not a message: the styles of rich.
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
    return _CONTROL.sub(" ", str(text))


def print_json(document: Any) -> None:
    print(json.dumps(document, indent=2, allow_nan=False, default=str))


def note(text: str) -> None:
    print(t("note: {text}", text=_plain(text)), file=sys.stderr)


def report_problems(problems: Sequence[Problem]) -> None:
    texts = [str(problem) for problem in problems[:_PROBLEMS_SHOWN]]
    if more := len(problems) - len(texts):
        texts.append(
            tn("and {count} more; --json lists all", "and {count} more; --json lists all", more)
        )
    for text in texts:
        print(t("error: {text}", text=_plain(text)), file=sys.stderr)


def console() -> Console:
    from rich.console import Console

    # In a pipe nothing is folded, so that each row stays on one line for grep.
    width = None if sys.stdout.isatty() else 1000
    return Console(markup=False, emoji=False, highlight=False, width=width)


def say(text: str = "", style: str = "", indent: int = 0, aside: str = "") -> None:
    """One paragraph. `aside` follows it in brackets, dimmed."""
    from rich.text import Text

    out = console()
    line = Text.assemble((_plain(text), style), (f"  [{aside}]" if aside else "", "dim"))
    for part in line.wrap(out, max(out.width - indent, 20)) if sys.stdout.isatty() else [line]:
        part.rstrip()
        out.print(Text(" " * indent) + part, soft_wrap=True)


def flush_right(*headings: str) -> list[str]:
    return [f">{heading}" for heading in headings]


def print_table(columns: Sequence[str], rows: Iterable[Sequence[object]], title: str = "") -> None:
    """A column whose name starts with `>` is set flush right, and never folded."""
    from rich import box
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for column in map(str, columns):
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
        note(
            tn(
                "{count} study has results from other software; run `plugins stale --refresh`",
                "{count} studies have results from other software; run `plugins stale --refresh`",
                count,
            )
        )


def print_csv(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(csv_text(columns, rows), end="")


def _number(value: float) -> str:
    if value == math.inf:
        return t("inf")
    if 0 < abs(value) < 0.01:
        return t("{value:.2e}", value=value)
    if value >= 1000:
        return t("{value:,.0f}", value=value)
    return t("{value:.3g}", value=value)


def shown(value: object) -> str:
    """A value in a table, as the reader's language writes it."""
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return t("yes") if value else t("no")
    if isinstance(value, float):
        return _number(value)
    if isinstance(value, list | tuple):
        return join(map(shown, value))
    return "-" if value is None else t("{value}", value=value)


def least(value: object, is_least: object = True) -> str:
    """A value that an unknown cause may raise."""
    return f"≥ {shown(value)}" if is_least else shown(value)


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
        task = bar.add_task(str(title), total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
