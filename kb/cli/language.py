"""The language of a run, and the `--language` option, which every command takes."""

import contextlib
import os
import re
import warnings
from collections.abc import Iterator, Sequence
from typing import Annotated, Any, get_type_hints

import typer

from ..text import catalogues
from ..text.errors import NoticeWarning
from ..text.languages import LANGUAGES, VARIABLE, code_of, language, speaking
from ..text.messages import join, localised, t
from .output import note

FLAG = "--language"


def _asked_for(arguments: Sequence[str]) -> str | None:
    """The code in the last `--language`, which is needed before there is an app to parse it."""
    code, words = None, iter(arguments)
    for word in words:
        if word == "--":
            break
        flag, equals, value = word.partition("=")
        if flag == FLAG:
            code = code_of(value if equals else next(words, "")) or code
    return code


@contextlib.contextmanager
def language_of_run(arguments: Sequence[str]) -> Iterator[None]:
    """The option also sets the variable, which is how the dashboard tells a choice from the default."""
    before = os.environ.get(VARIABLE)
    if code := _asked_for(arguments):
        os.environ[VARIABLE] = code
    try:
        with speaking(code or language()):
            yield
    finally:
        if before is None:
            os.environ.pop(VARIABLE, None)
        else:
            os.environ[VARIABLE] = before


@contextlib.contextmanager
def noting_warnings() -> Iterator[None]:
    """Our own become notes. That for a catalogue which cannot be read waits for the end of the run."""
    reasons, show_others = list[str](), warnings.showwarning

    def show(message: Warning | str, category: type[Warning], filename: str, *more: Any) -> None:
        if filename == catalogues.__file__:
            reasons.append(str(message))
        elif category is NoticeWarning:
            note(str(message))
        else:
            show_others(message, category, filename, *more)

    with warnings.catch_warnings():
        warnings.filterwarnings("always", module=re.escape(catalogues.__name__))
        warnings.showwarning = show  # type: ignore[assignment]
        try:
            yield
        finally:
            for reason in reasons:
                note(
                    t(
                        "a catalogue cannot be read, so its messages stay in English: {reason}",
                        reason=reason,
                    )
                )


def _check(value: str | None) -> None:
    name = (os.environ.get(VARIABLE) or None) if value is None else value
    if name is not None and code_of(name) is None:
        known = join(f"{code} ({own})" for code, own in LANGUAGES.items())
        raise typer.BadParameter(
            t("unknown language {name!r}; write one of {known}", name=name, known=known),
            param_hint=VARIABLE if value is None else None,
        )


def language_option() -> Any:
    """Typer makes it, as the class of an option differs between its versions."""
    option = typer.Option(
        FLAG,
        metavar=f"<{'|'.join(LANGUAGES)}>",
        help=t("The language of what is printed. Default: $BOWTIE_KB_LANGUAGE, or else en."),
        callback=_check,
        is_eager=True,
        expose_value=False,
    )
    holder = typer.Typer(add_completion=False)

    @holder.command()
    def _(bowtie_kb_language: Annotated[str | None, option] = None) -> None: ...

    return typer.main.get_command(holder).params[0]


def add_option(command: Any, option: Any) -> None:
    """To a command and to all below it. One that has its own `--language` keeps that."""
    if not any(FLAG in own.opts for own in command.params):
        command.params.append(option)
    for below in getattr(command, "commands", {}).values():
        add_option(below, option)


def say_help_again(app: typer.Typer) -> None:
    """Help may be made on import, before the language is chosen, and typer makes plain text of it."""
    infos = [app.info, app.registered_callback, *app.registered_commands, *app.registered_groups]
    for info in filter(None, infos):
        for holder in (info, *_parameter_infos(info.callback)):
            for name in ("help", "short_help", "epilog", "metavar"):
                if isinstance(text := getattr(holder, name, None), str):
                    setattr(holder, name, localised(text))
    for group in app.registered_groups:
        if group.typer_instance:
            say_help_again(group.typer_instance)


def _parameter_infos(function: Any) -> list[typer.models.ParameterInfo]:
    if not callable(function):
        return []
    hints = get_type_hints(function, include_extras=True).values()
    found = [own for hint in hints for own in getattr(hint, "__metadata__", ())]
    found += getattr(function, "__defaults__", None) or ()
    return [own for own in found if isinstance(own, typer.models.ParameterInfo)]
