"""Which columns a study hides. Open-PHA gives no credit to a factor whose column is hidden."""

from collections.abc import Iterator

from ..drawing import Data
from .records import flag

#: The keys that lead from the top of the file to a field.
Column = tuple[str, ...]


class Visibility:
    def __init__(self, tree: Data) -> None:
        self._shown = dict(_flags(tree, ()))

    def hidden_on(self, column: Column) -> str | None:
        """The name of the column, or of one that holds it, if that is hidden.

        >>> own = Visibility({"Nodes_Children": {"A": False}, "Check_Lists_Children": {"B": False}})
        >>> own.hidden_on(("Nodes", "A", "Pfd")), own.hidden_on(("Nodes", "B"))
        ('A', None)
        """
        holders = (column[:length] for length in range(1, len(column) + 1))
        return next((own[-1] for own in holders if not self._is_shown(own)), None)

    def _is_shown(self, column: Column) -> bool:
        """Where the tree lacks the place, as when it is in the other order, its table decides."""
        if column not in self._shown:
            return all(
                shown
                for own, shown in self._shown.items()
                if (own[0], own[-1]) == (column[0], column[-1])
            )
        return self._shown[column]


def _flags(tree: Data, above: Column) -> Iterator[tuple[Column, bool]]:
    for key, value in tree.items():
        if isinstance(value, dict):
            yield from _flags(value, (*above, key.removesuffix("_Children")))
        else:
            yield (*above, key), flag(tree, key) is not False
