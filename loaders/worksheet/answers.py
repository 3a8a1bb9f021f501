"""The file that keeps a company's answers, with the matrices that they name."""

import json
from collections.abc import Mapping
from pathlib import Path

from kb import InputError, Problem
from kb.plugin import ReadOptions, Remembered, read_text, t, write_whole
from kb.schema import Matrix

from ..yaml_tree import Tree
from .matrices import checked_matrix, matrix_text


def _read(path: Path | None) -> tuple[Remembered, dict[str, str]]:
    """With the words of each question, which are there for the reader of the file."""
    if path is None or not path.is_file():
        return Remembered({}, ()), {}
    tree = Tree(read_text(path)[0], path, with_lines=True)
    try:
        items = {own["key"]: own for own in tree.data.get("answers") or ()}
        answers = {key: own["choice"].strip() for key, own in items.items()}
        listed = enumerate(tree.data.get("matrices") or ())
    except (AttributeError, LookupError, TypeError):
        message = t(
            "each item of `answers` needs a key and a choice; correct it, or remove the file"
        )
        raise InputError([Problem(str(path), message)]) from None
    matrices = [checked_matrix(own, tree, str(path), "matrices", n) for n, own in listed]
    if tree.problems:
        raise InputError(tree.problems)
    questions = {key: str(own.get("question", "")) for key, own in items.items()}
    return Remembered(answers, tuple(filter(None, matrices))), questions


def known(options: ReadOptions) -> Remembered:
    stored, saved = options.remembered or Remembered({}, ()), _read(options.answers_file)[0]
    matrices = {own.id: own for own in (*stored.matrices, *saved.matrices)}
    answers = {**stored.answers, **saved.answers, **(options.answers or {})}
    return Remembered(answers, tuple(matrices.values()))


def save(path: Path, answers: Mapping[str, tuple[str, str]], matrix: Matrix | None) -> None:
    """`answers` holds each choice with its question, by their key. The file's others stay."""
    saved, questions = _read(path)
    every = {key: (own, questions[key]) for key, own in saved.answers.items()} | dict(answers)
    matrices = {own.id: own for own in (*saved.matrices, *filter(None, [matrix]))}
    lines = [
        "# " + t("What `bowtie-kb answer` was told. Remove an item to be asked again."),
        "answers:",
    ]
    for key, (choice, question) in every.items():
        fields = {"key": key, "choice": choice, "question": str(question)}
        lines.append(f"  - {json.dumps(fields, ensure_ascii=False)}")
    lines += ["matrices:"] if matrices else []
    for own in matrices.values():
        lines.append("  - " + matrix_text(own).strip().replace("\n", "\n    "))
    write_whole(path, ("\n".join(lines) + "\n").encode())
