"""The `import-graph` command: a study from an older Neo4j graph, through a mapping of its labels."""

from pathlib import Path
from typing import Annotated

import typer

import kb
from kb.plugin import hookimpl, t, tn


@hookimpl
def commands(app: typer.Typer) -> None:
    text = t("Turn an older Neo4j graph into a study file. It needs the py2neo extra.")
    app.command("import-graph", help=text)(import_graph)


def import_graph(
    address: Annotated[
        str, typer.Argument(help=t("The old server, such as bolt://127.0.0.1:7687."))
    ],
    mapping: Annotated[Path, typer.Option(help=t("A YAML file that says what its labels mean."))],
    output: Annotated[Path, typer.Option(help=t("The study file to write, which you then load."))],
) -> None:
    from .old_graph_mapping import read_old_graph

    study, notes = read_old_graph(address, mapping)
    kb.write(study, output)
    for note in notes:
        typer.echo(t("note: {note}", note=note), err=True)
    typer.echo(
        t(
            "{bowties} and {barriers} are in {file}",
            bowties=tn("{count} bow-tie", "{count} bow-ties", len(study.bowties)),
            barriers=tn("{count} barrier", "{count} barriers", len(study.barriers)),
            file=str(output),
        )
    )
