"""The `ask` and `cypher` commands."""

from collections.abc import Sequence
from typing import Annotated

import typer

from ...api.fleet import Fleet
from ...extension.registry import registry
from ...text.messages import t
from ..options import AsCsv, AsJson, Db
from ..output import note, note_stale, print_json
from ..rows import print_rows


def add_commands(app: typer.Typer) -> None:
    app.command(
        help=t("Put a named question to the fleet."),
        context_settings={"ignore_unknown_options": True},
    )(ask)
    app.command(help=t("Run a query of your own. It is read-only unless you pass --write."))(cypher)


def _parameters(words: Sequence[str], required: Sequence[str]) -> dict[str, str]:
    """`--name value` and `--name=value`; a bare word is the parameter that has no default."""
    given, rest, bare = {}, iter(words), iter(required)
    for word in rest:
        if word.startswith("--"):
            name, equals, value = word[2:].partition("=")
            found = value if equals else next(rest, None)
        else:
            name, found = next(bare, ""), word
        if not name or found is None:
            raise typer.BadParameter(
                t("cannot make sense of {word!r}; write --NAME VALUE", word=word)
            )
        given[name] = found
    return given


def ask(
    words: Annotated[
        list[str] | None,
        typer.Argument(
            metavar=t("[QUESTION] [--PARAMETER VALUE]..."), help=t("With none, they are listed.")
        ),
    ] = None,
    db: Db = None,
    show_cypher: Annotated[
        bool, typer.Option("--cypher", help=t("Print the query instead."))
    ] = False,
    as_csv: AsCsv = False,
    as_json: AsJson = False,
) -> None:
    if not words:
        rows = [
            {"question": q.name, "title": q.title, "parameters": [p.name for p in q.parameters]}
            for q in registry().questions.values()
        ]
        print_rows(
            "questions", ["question", "title", "parameters"], rows, as_csv=as_csv, as_json=as_json
        )
        return
    question = registry().question(words[0])
    given = _parameters(words[1:], [own.name for own in question.parameters if own.default is None])
    if show_cypher:
        needed = {own.name: "..." for own in question.parameters if own.default is None}
        arguments = question.arguments(needed | given)
        if as_json:
            print_json({"cypher": question.cypher, "parameters": arguments})
        else:
            print(
                *(f"// ${name} = {value!r}" for name, value in arguments.items()),
                question.cypher,
                sep="\n",
            )
        return
    with Fleet(db) as fleet:
        print_rows(
            "rows",
            question.columns,
            fleet.ask(question.name, given),
            as_csv=as_csv,
            as_json=as_json,
        )
        note_stale(fleet)


def cypher(
    query: Annotated[str, typer.Argument(help=t("One Cypher statement."))],
    db: Db = None,
    write: Annotated[bool, typer.Option("--write", help=t("Let it change the store."))] = False,
    timeout: Annotated[float, typer.Option(min=0.001, max=86400, help=t("In seconds."))] = 30,
    as_csv: AsCsv = False,
    as_json: AsJson = False,
) -> None:
    with Fleet(db) as fleet:
        rows = fleet.cypher(query, write=write, timeout=timeout)
    print_rows(
        "rows", list(rows[0]) if rows else [], rows, as_csv=as_csv, as_json=as_json, verbatim=True
    )
    if write:
        note(t("run `bowtie-kb evaluate` to bring the results in step with this change"))
