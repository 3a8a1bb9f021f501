"""Named questions: parameterised Cypher that both stores answer alike."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from ...schema.properties import Row
from ...text.messages import t
from .parameter import Parameter, arguments_of


@dataclass(frozen=True)
class Question:
    """`cypher` must keep to what Neo4j and Ladybug share; docs/plugins.md lists the traps."""

    name: str
    title: str
    cypher: str
    columns: tuple[str, ...]
    parameters: tuple[Parameter, ...] = ()
    #: What shared Cypher cannot do to the rows, such as order those of a UNION.
    finish: Callable[[list[Row], Mapping[str, Any]], list[Row]] | None = None

    def arguments(self, given: Mapping[str, str | int | None]) -> dict[str, str | int]:
        return arguments_of(t("the question {name}", name=self.name), self.parameters, given)
