"""The `schema` command."""

import typer

from ...schema import json_schema
from ...text.messages import t
from ..output import print_json


def add_commands(app: typer.Typer) -> None:
    app.command(help=t("Print the JSON Schema of the study format, for editors."))(schema)


def schema() -> None:
    print_json(json_schema())
