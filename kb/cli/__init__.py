"""The `bowtie-kb` command."""

import io
import sys
from collections.abc import Sequence
from typing import Any

import typer
from typer.core import TyperGroup

from ..extension.registry import registry
from ..process.garbage import rarely_collecting
from ..text.errors import InputError, KbError, Problem
from . import analyse, ask, backup, evaluate, explain, history, load, plugins, rex, what_if
from .language import add_option, language_of_run, language_option, say_help_again
from .output import note, print_json, report_problems


class _Root(TyperGroup):
    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        add_option(self, language_option())


def build_app() -> typer.Typer:
    app = typer.Typer(
        help="A knowledge base of major-accident bow-ties for a fleet of industrial sites.",
        cls=_Root,
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    for module in (load, evaluate, explain, analyse, ask, what_if, rex, history, backup, plugins):
        module.add_commands(app)
    registry().add_commands(app)
    say_help_again(app)
    return app


def main(arguments: Sequence[str] | None = None) -> None:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    with language_of_run(arguments):
        _run(arguments)


def _run(arguments: list[str]) -> None:
    try:
        with rarely_collecting():
            app = build_app()
        app(arguments, prog_name="bowtie-kb")
    except KbError as error:
        problems = error.problems if isinstance(error, InputError) else [Problem("", str(error))]
        report_problems(problems)
        if "--json" in arguments:
            print_json({"errors": [problem.to_json() for problem in problems]})
        sys.exit(1)
    finally:
        for text in registry().failures.values() if registry.cache_info().currsize else ():
            note(text)
