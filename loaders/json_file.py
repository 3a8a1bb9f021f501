"""Studies as JSON."""

import functools
import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from kb import InputError, Problem
from kb.plugin import Document, ImportAccount, Loader, ReadOptions, hookimpl, only_study, read_text
from kb.schema import Study

from .library_errors import json_failure
from .typed_text import (
    MAX_DEPTH,
    MAX_VALUES,
    Bare,
    repeated_key,
    too_deep,
    too_many,
    typed_attributes,
)
from .yaml_tree import Tree

#: What JSON allows in a string and YAML does not, or reads as a line break.
_NOT_YAML = re.compile(r"\\u[dD][89a-fA-F]..|[\x7f-\x9f\u2028\u2029\ufffe\uffff]")


def _parse(text: str, path: Path, repeated: list[str]) -> Any:
    def mapping(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        content: dict[str, Any] = {}
        for key, value in pairs:
            if key in content:
                repeated.append(key)
            content[key] = typed_attributes(value) if key == "attributes" else value
        return {key: value for key, value in content.items() if value is not None}

    try:
        data = json.loads(
            text, object_pairs_hook=mapping, parse_float=Bare, parse_int=Bare, parse_constant=Bare
        )
    except json.JSONDecodeError as error:
        raise InputError([Problem(str(path), json_failure(error.msg), error.lineno)]) from None
    except RecursionError:
        raise InputError([Problem(str(path), too_deep())]) from None
    _check_limits(data, path)
    return data


def _check_limits(data: Any, path: Path) -> None:
    level, depth, values = [data], 0, 0
    while level := [value for value in level if isinstance(value, dict | list)]:
        level = [
            v for value in level for v in (value.values() if isinstance(value, dict) else value)
        ]
        depth, values = depth + 1, values + len(level)
        if depth > MAX_DEPTH or values > MAX_VALUES:
            raise InputError([Problem(str(path), too_deep() if depth > MAX_DEPTH else too_many())])


class JsonLoader(Loader):
    name = "JSON"
    endings = (".json",)
    names_itself = True

    def read(self, path: Path, options: ReadOptions) -> list[Document]:
        text, notes = read_text(path)
        repeated: list[str] = []
        data = _parse(text, path, repeated)

        @functools.cache
        def lined() -> Tree | None:
            """The json module keeps no lines, so a file with mistakes is read again as YAML."""
            try:
                return Tree(_NOT_YAML.sub("?", text).replace("\t", " "), path, with_lines=True)
            except InputError:
                return None

        problems = [Problem(str(path), repeated_key(key)) for key in repeated]
        if problems and (tree := lined()):
            problems = tree.problems or problems

        def line_of(location: tuple[str | int, ...]) -> int | None:
            tree = lined()
            return tree.line_of(location) if tree else None

        return [Document(data, line_of, problems, ImportAccount(assumed=notes))]

    def write(self, studies: Sequence[Study], path: Path) -> bytes:
        return (
            json.dumps(only_study(studies, path).to_data(), indent=2, ensure_ascii=False) + "\n"
        ).encode()


@hookimpl
def loaders() -> list[Loader]:
    return [JsonLoader()]
