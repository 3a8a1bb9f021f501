"""What users have added to the nodes that an evaluation replaces."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..schema.properties import Row


class End(NamedTuple):
    """A node by its label, and the value of a unique property. With no label, the engine's own id."""

    label: str
    column: str
    value: Any


class Tie(NamedTuple):
    """A relationship of the user's. If it is `ours`, only these properties are the user's."""

    type: str
    start: End
    end: End
    properties: Row
    ours: bool = False


@dataclass
class Additions:
    #: Each of our nodes that has any addition, with the properties among them.
    nodes: dict[End, Row] = field(default_factory=dict)
    labels: dict[End, list[str]] = field(default_factory=dict)
    #: By the engine's id, as one may be found from both its ends.
    ties: dict[str, Tie] = field(default_factory=dict)
