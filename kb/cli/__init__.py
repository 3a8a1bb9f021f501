"""The `bowtie-kb` command."""

import io
import sys
from collections.abc import Sequence
from typing import Any

import typer

from ..extension.registry import registry
from ..fleet.changes.migration.first_use import watching
from ..process.garbage import rarely_collecting
from ..text.errors import InputError, KbError, Problem, reason_of
from ..text.messages import t
from .commands import MODULES
from .commands.migration import OnStandardError
from .language import (
    add_option,
    language_of_run,
    language_option,
    noting_warnings,
    say_help_again,
)
from .output import note, print_json, report_problems
from .usage import TranslatedGroup


class _Root(TranslatedGroup):
    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        add_option(self, language_option())


def build_app() -> typer.Typer:
    app = typer.Typer(
        help=t("A knowledge base of major-accident bow-ties for a fleet of industrial sites."),
        cls=_Root,
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    for module in MODULES:
        module.add_commands(app)
    registry().add_commands(app)
    say_help_again(app)
    return app


def main(arguments: Sequence[str] | None = None) -> None:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    with language_of_run(arguments), noting_warnings(), watching(OnStandardError()):
        _run(arguments)


def _run(arguments: list[str]) -> None:
    try:
        with rarely_collecting():
            app = build_app()
        app(arguments, prog_name="bowtie-kb")
    except KbError as error:
        problems = (
            error.problems if isinstance(error, InputError) else [Problem("", reason_of(error))]
        )
        report_problems(problems)
        if "--json" in arguments:
            print_json({"errors": [problem.to_json() for problem in problems]})
        sys.exit(1)
    finally:
        if registry.cache_info().currsize:
            for text in (*registry().failures.values(), *registry().mistranslations()):
                note(text)
