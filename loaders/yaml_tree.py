"""YAML text as dicts, lists and strings, within limits, and with lines on request.

It builds the tree from the parser's events itself, because PyYAML's composer overflows the stack on
deep nesting, and its constructor guesses types and keeps the last of two equal keys.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from kb import InputError, Problem
from kb.plugin import t

from .library_errors import yaml_failure
from .typed_text import (
    MAX_DEPTH,
    MAX_VALUES,
    Bare,
    repeated_key,
    too_deep,
    too_many,
    typed_attributes,
)

#: An alias may multiply a small file's values up to this many, and a larger file's ten times.
MAX_ALIASED_VALUES = 100_000
_NULLS = frozenset(("null", "Null", "NULL", "~"))
#: Under these keys `null` is an id like any other.
_ID_KEYS = frozenset(("id", "event"))


@dataclass(slots=True)
class _Open:
    """A mapping or a list whose end has not been read yet."""

    content: Any
    anchor: str | None
    values_before: int
    key: str | None = None
    depth_inside: int = 0
    nulls: list[str] = field(default_factory=list)


class Tree:
    def __init__(self, text: str, path: Path, with_lines: bool = False) -> None:
        self._file, self._with_lines = str(path), with_lines
        self.problems: list[Problem] = []
        #: The line of each key or item, by the identity of its container.
        self._lines: dict[tuple[int, str | int], int] = {}
        self._anchors: dict[str, tuple[Any, int, int]] = {}
        self._values = self._aliased = 0
        parser = yaml.CSafeLoader(text)
        try:
            documents = [document for document in self._build(parser) if document != ""]
        except yaml.MarkedYAMLError as error:
            mark = error.problem_mark
            if "nesting depth" in str(error.problem):  # The parser's words, not a message.
                raise self._refusal(too_deep(), mark.line + 1 if mark else None) from None
            began = error.context_mark.line + 1 if error.context_mark else None
            message = yaml_failure(str(error.problem), began)
            raise self._refusal(message, mark.line + 1 if mark else None) from None
        except yaml.reader.ReaderError as error:
            line = text.encode()[: error.position].count(b"\n") + 1
            raise self._refusal(t("holds a control character; remove it"), line) from None
        finally:
            parser.dispose()
        if len(documents) > 1:
            raise self._refusal(t("holds several YAML documents; keep one study a file"), None)
        if not documents:
            raise self._refusal(t("holds only comments; add a study"), None)
        self.data = documents[0]

    def line_of(self, location: tuple[str | int, ...]) -> int:
        """The line of the deepest part of `location` that the file has."""
        line, container = 1, self.data
        for part in location:
            line = self._lines.get((id(container), part), line)
            try:
                container = container[part]
            except (LookupError, TypeError):
                break
        return line

    def _refusal(self, message: str, line: int | None) -> InputError:
        return InputError([*self.problems, Problem(self._file, message, line)])

    def _build(self, parser: yaml.CSafeLoader) -> list[Any]:
        top = _Open([], None, 0)
        stack: list[_Open] = []
        value: Any
        events: Iterator[Any] = iter(parser.get_event, None)
        for event in events:
            kind = type(event)
            if kind is yaml.ScalarEvent:
                value = event.value if event.style else Bare(event.value)
                self._values += 1
                if event.anchor:
                    self._anchors[event.anchor] = value, 1, 0
            elif kind is yaml.MappingStartEvent or kind is yaml.SequenceStartEvent:
                if len(stack) >= MAX_DEPTH or self._values > MAX_VALUES:
                    message = too_deep() if len(stack) >= MAX_DEPTH else too_many()
                    raise self._refusal(message, event.start_mark.line + 1)
                if self._with_lines and type(top.content) is list:
                    self._lines[id(top.content), len(top.content)] = event.start_mark.line + 1
                stack.append(top)
                top = _Open(
                    {} if kind is yaml.MappingStartEvent else [], event.anchor, self._values
                )
                self._values += 1
                continue
            elif kind is yaml.MappingEndEvent or kind is yaml.SequenceEndEvent:
                value, depth = self._close(top, event), top.depth_inside + 1
                top = stack.pop()
                top.depth_inside = max(top.depth_inside, depth)
            elif kind is yaml.AliasEvent:
                value = self._alias(event, top, len(stack))
            else:
                continue
            self._place(value, top, event)
        documents: list[Any] = top.content
        return documents

    def _place(self, value: Any, top: _Open, event: Any) -> None:
        content, key = top.content, top.key
        if type(content) is list:
            if self._with_lines:
                self._lines.setdefault((id(content), len(content)), event.start_mark.line + 1)
            content.append(value)
        elif key is not None:
            content[key], top.key = value, None
            if type(value) is Bare and value in _NULLS and key not in _ID_KEYS:
                top.nulls.append(key)
        elif isinstance(value, str):
            top.key = value
            if value in content:
                message = repeated_key(value)
                self.problems.append(Problem(self._file, message, event.start_mark.line + 1))
            if self._with_lines:
                self._lines[id(content), value] = event.start_mark.line + 1
        else:
            raise self._refusal(
                t("a key must be plain text; rewrite it"), event.start_mark.line + 1
            )

    def _close(self, top: _Open, event: Any) -> Any:
        content = top.content
        if type(content) is dict:
            if "<<" in content and any(type(key) is Bare for key in content if key == "<<"):
                merged = content.pop("<<")
                for other in merged if isinstance(merged, list) else [merged]:
                    if not isinstance(other, dict):
                        message = t("<< needs keys and values to merge; point it at a mapping")
                        raise self._refusal(message, event.start_mark.line + 1)
                    content.update({key: other[key] for key in other if key not in content})
            for key in top.nulls:
                content.pop(key, None)
            if "attributes" in content:
                content["attributes"] = typed_attributes(content["attributes"])
        if top.anchor:
            size = self._values - top.values_before
            self._anchors[top.anchor] = content, size, top.depth_inside + 1
        return content

    def _alias(self, event: Any, top: _Open, depth: int) -> Any:
        line = event.start_mark.line + 1
        if event.anchor not in self._anchors:
            message = t(
                "*{name} has no finished &{name} before it; add one, or use quotes",
                name=event.anchor,
            )
            raise self._refusal(message, line)
        value, size, inside = self._anchors[event.anchor]
        self._values += size
        self._aliased += size
        top.depth_inside = max(top.depth_inside, inside)
        if self._aliased > max(MAX_ALIASED_VALUES, 10 * (self._values - self._aliased)):
            message = t(
                "its aliases expand to more than {most:,} values; use fewer",
                most=MAX_ALIASED_VALUES,
            )
            raise self._refusal(message, line)
        if depth + inside > MAX_DEPTH:
            raise self._refusal(too_deep(), line)
        return value
