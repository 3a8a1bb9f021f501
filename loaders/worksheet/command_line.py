"""The commands that help to read a worksheet: `mapping`, `matrix` and `answer`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from kb import KbError
from kb.plugin import OpenQuestion, ReadOptions, catalogue, join, t, tn, with_settings, write_whole

Worksheet = Annotated[Path, typer.Argument(help=t("A worksheet."), readable=False)]


def add_commands(app: typer.Typer) -> None:
    text = t("Draft a file that says what each column of a worksheet holds, for you to correct.")
    app.command("mapping", help=text)(draft_mapping)
    text = t("Draft your own risk matrix from the ranks in some worksheets, for you to correct.")
    app.command("matrix", help=text)(draft_matrix)
    text = t("Answer what a worksheet leaves unclear. The answers serve all sheets of its layout.")
    app.command("answer", help=text)(answer)


def _write_new(output: Path, text: str) -> None:
    if output.is_file():
        raise KbError(
            t("{file} exists already; edit it, or remove it to start again", file=str(output))
        )
    write_whole(output, text.encode())


def draft_mapping(
    file: Worksheet,
    output: Annotated[
        Path | None, typer.Option(help=t("Default: FILE.mapping.yaml, beside it."))
    ] = None,
) -> None:
    from .mapping import draft, sidecar

    output = output or sidecar(file)
    _write_new(output, draft(catalogue().loaders[".csv"].columns(file, {})))
    typer.echo(t("Correct {mapping}, then load {file}", mapping=str(output), file=str(file)))


def draft_matrix(
    files: Annotated[list[Path], typer.Argument(help=t("Worksheets with ranks."), readable=False)],
    output: Annotated[Path, typer.Option(help=t("The file to write."))] = Path(
        "company.matrix.yaml"
    ),
) -> None:
    from ..sheets import read_sheets
    from .matrices import draft_text, drafted
    from .reading import Reading

    options = with_settings(ReadOptions())._replace(matrix=None)
    readings = [Reading(own, read_sheets(own)[0], options) for own in files]
    severities = [own for reading in readings for own in reading.scales.severities]
    likelihoods = [own for reading in readings for own in reading.scales.likelihoods]
    matrix = drafted(severities, likelihoods, readings[0].inquiry.words)
    if not matrix or not (severities or likelihoods):
        raise KbError(
            t("these files hold no scale of ranks; write the matrix by hand, as the manual shows")
        )
    name = output.name.partition(".")[0] or matrix.id
    _write_new(output, draft_text(matrix.model_copy(update={"id": name})))
    typer.echo(
        t(
            "Correct {matrix}, then pass it with --matrix, or name it in the settings",
            matrix=str(output),
        )
    )


def answer(
    file: Worksheet,
    given: Annotated[
        list[str] | None,
        typer.Option("--set", help=t("KEY=CHOICE, in place of being asked. It may be repeated.")),
    ] = None,
    again: Annotated[
        bool, typer.Option("--all", help=t("Ask those that are answered too."))
    ] = False,
    as_json: Annotated[
        bool, typer.Option("--json", help=t("List the questions, and ask none."))
    ] = False,
) -> None:
    from .interview import Interview
    from .matrices import matrix_text

    catalogue()
    interview = Interview(file, with_settings(ReadOptions(), file))
    for pair in given or ():
        key, _, choice = pair.partition("=")
        interview.settle(own := interview.question(key), choice)
        if own.draft and choice == "draft" and not as_json:
            typer.echo(matrix_text(own.draft))
    asked: set[str] = set()
    while not (given or as_json) and (question := interview.next(asked, again)):
        asked.add(question.key)
        if reply := _prompt(question):
            interview.settle(question, reply)
    left = sum(not own.answered for own in interview.questions)
    if as_json:
        listed = [own.to_json() for own in interview.questions]
        typer.echo(json.dumps({"questions": listed}, ensure_ascii=False, indent=2))
        return
    if interview.saved:
        typer.echo(t("The answers are in {file}", file=str(interview.file)))
    typer.echo(tn("{count} question is open", "{count} questions are open", left))


def _prompt(question: OpenQuestion) -> str | None:
    """None if the user passes over it."""
    from .matrices import matrix_text

    codes = list(question.choices)
    typer.echo(f"\n{question.text}")
    if question.draft:
        typer.echo("    " + matrix_text(question.draft).strip().replace("\n", "\n    "))
    for number, code in enumerate(codes, 1):
        typer.echo(f"  {number}. {question.choices[code]}" + " *" * (code == question.taken))
    while True:
        try:
            reply = input(str(join((t("Its number, or Enter to leave it"), ""), ": "))).strip()
        except EOFError:
            return None
        if not reply or reply in codes:
            return reply or None
        if reply.isdecimal() and 1 <= int(reply) <= len(codes):
            return codes[int(reply) - 1]
