"""What the engine must be handed. It never looks a plugin up by itself."""

from collections.abc import Mapping
from typing import Any, Protocol

from ...schema import Finding
from ..credit.rated_study import Rules
from ..grid import Grid
from ..method import Method


class Plugins(Rules, Protocol):
    @property
    def software(self) -> Mapping[str, str]:
        """The version of each distribution that has a plugin."""

    @property
    def absent(self) -> Mapping[str, str]:
        """Why each plugin that could not be imported takes no part."""

    def method(self, name: str) -> Method: ...

    def grid(self, name: str) -> Grid: ...

    def findings(self, hook: str, **arguments: Any) -> list[Finding]: ...
