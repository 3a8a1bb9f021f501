"""Typer's own words, in help and in usage errors.

Typer has no catalogues, and its classes and wording differ between versions. So its English is
recognised by patterns, and whatever they do not know is shown as typer wrote it.
"""

import contextlib
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

import typer
from typer.core import TyperGroup

from ..text.languages import ENGLISH, language
from ..text.messages import join, t, term, terms, typed

_Patterns = Mapping[str, Callable[..., str]]
_TyperError: Any = next(
    kind for kind in typer.BadParameter.__mro__ if kind.__name__ == "ClickException"
)

#: The names of the commands' arguments.
_ARGUMENTS = terms(
    "address",
    "bowtie",
    "file",
    "files",
    "folder",
    "into",
    "to",
    "method",
    "name",
    "output",
    "query",
)

# Not a message: typer's English.
_TYPES: _Patterns = {
    r"<str>|TEXT": lambda: t("<text>"),
    r"<path>|PATH": lambda: t("<path>"),
    r"<int(?: range)?>|INTEGER(?: RANGE)?": lambda: t("<integer>"),
    r"<float(?: range)?>|FLOAT(?: RANGE)?": lambda: t("<number>"),
    r"<list\[str\]>": lambda: t("<text>") + "...",
    r"<list\[\w*Path\]>": lambda: t("<path>") + "...",
}
_HEADINGS: _Patterns = {
    "Arguments": lambda: t("Arguments:"),
    "Options": lambda: t("Options:"),
    "Commands": lambda: t("Commands:"),
}
# Not a message: typer's English.
_HELP: _Patterns = {
    r"Show this message and exit\.": lambda: t("Show this message and exit."),
    r"(.*  |)\\?\[([^][]*)\]": lambda text, extras: f"{text}[{_extras(extras)}]",
}
# Not a message: typer's English.
_EXTRAS: _Patterns = {
    r"required": lambda: t("required"),
    r"default: (.*)": lambda value: t("default: {value}", value=value),
    r"env var: (.*)": lambda name: t("env var: {name}", name=name),
}
# Not a message: the English of typer, click and pydantic.
_ERRORS: _Patterns = {
    r"Missing command\.": lambda: t("Missing command."),
    r"Missing argument '(.*?)'\.(.*)": lambda name, more: (
        t("Missing argument {name!r}.", name=name) + _choices(more)
    ),
    r"Missing option '(.*?)'\.(.*)": lambda name, more: (
        t("Missing option {name}.", name=name) + _choices(more)
    ),
    r"No such command '(.*?)'\.(?: \(?Did you mean(?: one of:)? (.*)\?\)?)?": lambda name, near: (
        t("No such command {name!r}.", name=name) + _suggestion(near)
    ),
    r"No such option:? '?(.*?)(?:'\.)?(?: \(?(?:Did you mean(?: one of:)?|Possible options:) (.*?)\??\)?)?": (
        lambda name, near: t("No such option: {name}.", name=name) + _suggestion(near)
    ),
    r"Option '(.*)' requires an argument\.": lambda name: t(
        "Option {name} requires a value.", name=name
    ),
    r"Option '(.*)' requires (\d+) arguments\.": lambda name, number: t(
        "Option {name} requires {number} values.", name=name, number=number
    ),
    r"Option '(.*)' does not take a value\.": lambda name: t(
        "Option {name} does not take a value.", name=name
    ),
    r"Got unexpected extra argument(?:s|\(s\))? \((.*)\)": lambda words: t(
        "Too many arguments ({words})", words=words
    ),
    r"Invalid value for '?(.*?)'?: (.*)": lambda name, reason: t(
        "Invalid value for {name}: {reason}", name=name, reason=_said(reason, _REASONS)
    ),
    r"Invalid value: (.*)": lambda reason: t(
        "Invalid value: {reason}", reason=_said(reason, _REASONS)
    ),
}
# Not a message: the English of typer, click and pydantic.
_REASONS: _Patterns = {
    r"Value error, (.*)": lambda reason: _said(reason, _REASONS),
    r"'(.*)' is not one of (.*)\.": lambda value, known: t(
        "{value!r} is not allowed; write one of {known}", value=value, known=known.replace("'", "")
    ),
    r"Input should be a valid integer.*|.* is not a valid integer(?: range)?\.": lambda: t(
        "write a whole number, such as 2"
    ),
    r"Input should be a (?:valid|finite) number.*|.* is not a valid float(?: range)?\.": lambda: t(
        "write a number with a decimal point, such as 0.05 or 1e-3"
    ),
    r"Input should be greater than or equal to (.*)": lambda least: t(
        "write at least {least}", least=least
    ),
    r"Input should be less than or equal to (.*)": lambda most: t(
        "write at most {most}", most=most
    ),
    r"(.*) is not in the range (.*)\.": lambda value, bounds: t(
        "{value} is not in the range {bounds}", value=value, bounds=bounds
    ),
    r"\w+ '(.*)' does not exist\.": lambda path: t("{path!r} does not exist", path=path),
    r"\w+ '(.*)' is not readable\.": lambda path: t("{path!r} is not readable", path=path),
    r"\w+ '(.*)' is not writable\.": lambda path: t("{path!r} is not writable", path=path),
    r"\w+ '(.*)' is a file\.": lambda path: t("{path!r} is a file", path=path),
    r"\w+ '(.*)' is a directory\.": lambda path: t("{path!r} is a folder", path=path),
}


def _said(text: str, patterns: _Patterns) -> str:
    for pattern, message in patterns.items():
        if match := re.fullmatch(pattern, text, re.DOTALL):
            return str(message(*match.groups("")))
    return text


def error_text(english: str) -> str:
    # Not a message: some versions of click name the variable of an option that has none.
    return _said(english.replace(" (env var: 'None')", ""), _ERRORS)


def _extras(text: str) -> str:
    return join((_said(extra, _EXTRAS) for extra in text.split("; ")), "; ")


def _choices(text: str) -> str:
    # Not a message: typer's English.
    before, _, known = text.partition(" Choose from:")
    return (
        before + " " + t("Choose from: {known}", known=typed(" ".join(known.split())))
        if known
        else text
    )


def _suggestion(names: str) -> str:
    return names and " " + t("Did you mean {names}?", names=names.replace("'", ""))


def _typed(name: str) -> str:
    """An option or an argument, with the type that follows it."""
    return re.sub(r"(?<= )(<\S+( range)?>|[A-Z]+( RANGE)?)$", lambda m: _said(m[0], _TYPES), name)


class _Formatter(typer.Context.formatter_class):  # type: ignore[misc,valid-type]
    def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
        args = args.replace("COMMAND", t("COMMAND")).replace("[ARGS]", t("[ARGS]"))
        super().write_usage(prog, args, prefix or f"{t('Usage:')} ")

    def write_heading(self, heading: str) -> None:
        if heading in _HEADINGS:
            self.write(f"{'':>{self.current_indent}}{_said(heading, _HEADINGS)}\n")
        else:
            super().write_heading(heading)

    def write_dl(self, rows: Iterable[tuple[str, str]], *more: Any, **named: Any) -> None:
        super().write_dl(
            [(_typed(name), _said(text, _HELP)) for name, text in rows], *more, **named
        )


class _Context(typer.Context):
    formatter_class = _Formatter


def _translate_help(command: Any) -> None:
    if command.context_class is TyperGroup.context_class:
        command.context_class = _Context
    for own in command.params:
        if own.param_type_name == "argument" and own.metavar is None:
            own.metavar = str(term(own.name))
    for below in getattr(command, "commands", {}).values():
        _translate_help(below)


def _print_error(error: Any) -> None:
    if context := getattr(error, "ctx", None):
        print(context.get_usage(), file=sys.stderr)
        if context.command.get_help_option(context):
            command = f"{context.command_path} {context.help_option_names[0]}"
            print(t("Try `{command}` for help.", command=command), file=sys.stderr)
        print(file=sys.stderr)
    print(t("Error: {reason}", reason=error_text(error.format_message())), file=sys.stderr)


@contextlib.contextmanager
def _translating_errors() -> Iterator[None]:
    if language() == ENGLISH:
        yield
        return
    try:
        yield
    except _TyperError as error:
        if type(error).__name__ == "NoArgsIsHelpError":  # Its text is the help.
            raise
        _print_error(error)
        raise typer.Exit(error.exit_code) from None
    except (typer.Abort, EOFError):
        print(t("Aborted!"), file=sys.stderr)
        raise typer.Exit(1) from None


class TranslatedGroup(TyperGroup):
    """It and the commands below it speak the language of the moment. English is left to typer."""

    def make_context(self, *arguments: Any, **named: Any) -> Any:
        if language() != ENGLISH:
            _translate_help(self)
        with _translating_errors():
            return super().make_context(*arguments, **named)

    def invoke(self, ctx: Any) -> Any:
        with _translating_errors():
            return super().invoke(ctx)
