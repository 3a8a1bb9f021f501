#!/usr/bin/env python3
"""Bring the French catalogues in step with the source, and list what is still to be put right.

    scripts/catalogues.py [FOLDER...]

New messages are added with no translation, and those that are gone are removed. A test fails while
anything is listed.
"""

import ast
import io
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

from kb.text.catalogues import placeholders

ROOT = Path(__file__).resolve().parents[1]
PACKAGES = ("kb", "plugins", "loaders", "ui")
#: French has its own quotes and spacing, so even a template with no words needs translating.
_SPACED = re.compile(r"[^\W\d_]|[:;?!%\"]")
#: Two words side by side, which is what prose has and what keys, paths and markup do not.
_PROSE = re.compile(
    r"(?<![\w.:$#<=-])[A-Za-z][a-z]*[,;:.]? [a-z]{2,}(?![\w=(-])|\x00 [a-z]{2,} \x00"
)
_CYPHER = re.compile(
    r"\b(MATCH|RETURN|WHERE|CREATE|UNWIND|MERGE|SET|AS|AND)\b.*[$.(]|\) AS \w", re.DOTALL
)
#: One word, which is enough where a text is sure to be shown.
_WORD = re.compile(r"(?<![\w./<&-])[A-Za-z][a-z]+(?![\w/=]|\.\w)")
#: Code, markup, and a reference such as "Omega 25, 4.4", which read alike in every language.
_NEUTRAL = re.compile(r"`[^`]*`|<[^>]*>|[A-Z]\w+( \d+)?, \d[\d.]*")
#: The calls that show an argument to a person, with the places of those arguments.
_SHOWN_PLACES = {
    name: places
    for names, places in (
        ("KbError StoreError PluginError BadParameter say note", (0,)),
        ("Step", (0, 1)),
        ("Worked", (1, 2)),
        ("Problem Broken refusal Table Parameter Question Analysis", (1,)),
        ("FindingType", (2,)),
        ("button download_button form_submit_button checkbox toggle radio selectbox", (0,)),
        ("multiselect slider text_input text_area number_input date_input file_uploader", (0,)),
        ("expander popover caption subheader spinner metric", (0,)),
    )
    for name in names.split()
}
#: The keywords that are shown, whatever the call.
_SHOWN_KEYWORDS = ("help", "title", "caption", "placeholder", "prompt", "remedy", "message")
#: A comment that marks the statement on its line, or on the next, as holding no message.
EXEMPT = "not a message"


#: It holds no date, so that a catalogue changes only when a message does.
_HEADER = rb"""msgid ""
msgstr ""
"Language: fr\n"
"MIME-Version: 1.0\n"
"Content-Type: text/plain; charset=utf-8\n"
"Content-Transfer-Encoding: 8bit\n"
"Plural-Forms: nplurals=2; plural=(n > 1);\n"

"""


class Key(NamedTuple):
    context: str
    text: str
    plural: str = ""


def sources() -> list[Path]:
    return sorted(file for package in PACKAGES for file in (ROOT / package).rglob("*.py"))


def catalogue_of(source: Path) -> Path:
    """Each room of kb/ has a catalogue of its own, and each other package has one."""
    package, room, *_ = source.relative_to(ROOT).parts
    domain = room.removesuffix(".py") if package == "kb" else package
    return ROOT / package / "locale" / "fr" / "LC_MESSAGES" / f"{domain}.po"


def _literal(node: ast.AST) -> str | None:
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else None


def _name(call: ast.AST) -> str:
    return getattr(call.func, "id", "") if isinstance(call, ast.Call) else ""


def keys_in(tree: ast.AST, faults: list[tuple[int, str]]) -> Iterator[Key]:
    calls = (node for node in ast.walk(tree) if isinstance(node, ast.Call))
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
        name = _name(call)
        if name not in ("t", "tn", "terms", "term", "join"):
            continue
        texts = [_literal(argument) for argument in call.args]
        if name in ("terms", "term"):
            yield from (Key("term", text) for text in texts if text)
        elif name == "join":
            if texts[1:] and _SPACED.search(texts[1] or ""):
                yield Key("separator", texts[1] or "")
        elif None in texts[:2]:
            faults.append((call.lineno, "a message's key must be written out"))
        else:
            first, second = [text or "" for text in (*texts, "")[:2]]
            key = Key(second, first) if name == "t" else Key("", first, second)
            given = {keyword.arg for keyword in call.keywords} | (
                {"count"} if key.plural else set()
            )
            if None not in given and placeholders(key.text + key.plural) - given:
                faults.append((call.lineno, "a placeholder has no value"))
            if key.context or _SPACED.search(re.sub(r"\{\w[^{}]*\}", "", key.text)):
                yield key


def prose_in(node: ast.AST, lines: list[str]) -> Iterator[tuple[int, str]]:
    """The English that no message holds."""
    if isinstance(node, ast.Expr) and _literal(node.value):
        return  # A docstring.
    if isinstance(node, ast.stmt) and _is_exempt(node, lines):
        return
    children: list[ast.AST] = list(ast.iter_child_nodes(node))
    text = _literal(node)
    if isinstance(node, ast.JoinedStr):
        text = "".join(_literal(part) or "\x00" for part in node.values)
        children = [part for part in node.values if not _literal(part)]
    elif _name(node) in ("t", "tn", "terms", "term", "join", "Field"):
        children = [
            own
            for own in children
            if not _literal(getattr(own, "value", own)) and not _literal(own)
        ] + ([] if _name(node) == "Field" else getattr(node, "keywords", []))
    if text and _PROSE.search(text) and not _CYPHER.search(text):
        yield getattr(node, "lineno", 0), f"English outside a message: {text[:60]!r}"
    if isinstance(node, ast.Call) and _name(node) not in ("t", "tn", "Field"):
        yield from _words_shown_by(node)
    for child in dict.fromkeys(children):
        yield from prose_in(child, lines)


def _words_shown_by(call: ast.Call) -> Iterator[tuple[int, str]]:
    """Single words, which `_PROSE` cannot tell from keys."""
    places = _SHOWN_PLACES.get(_name(call) or getattr(call.func, "attr", ""), ())
    shown = [own for place, own in enumerate(call.args) if place in places]
    shown += [own.value for own in call.keywords if own.arg in _SHOWN_KEYWORDS]
    for text in (text for argument in shown for text in _texts_of(argument)):
        if _WORD.search(_NEUTRAL.sub("", text)) and not _PROSE.search(text):
            yield call.lineno, f"English outside a message: {text[:60]!r}"


def _texts_of(node: ast.AST) -> Iterator[str]:
    """The literal texts that an expression may give, whole or in part."""
    if text := _literal(node):
        yield text
    elif isinstance(node, ast.JoinedStr):
        yield "".join(_literal(part) or "\x00" for part in node.values)
    elif isinstance(node, ast.IfExp):
        yield from (*_texts_of(node.body), *_texts_of(node.orelse))
    elif isinstance(node, ast.BinOp | ast.BoolOp):
        yield from (text for part in ast.iter_child_nodes(node) for text in _texts_of(part))


def _is_exempt(statement: ast.stmt, lines: list[str]) -> bool:
    before = lines[statement.lineno - 2].strip() if statement.lineno > 1 else ""
    own = lines[statement.lineno - 1].partition("  # ")[2]
    return EXEMPT in own.lower() or (before.startswith("#") and EXEMPT in before.lower())


def _read(file: Path) -> Catalog:
    return read_po(io.BytesIO(file.read_bytes() if file.exists() else _HEADER))


def _updated(file: Path, keys: dict[Key, list[str]]) -> Catalog:
    earlier = _read(file)
    catalogue = read_po(io.BytesIO(_HEADER))
    for (context, text, plural), places in keys.items():
        old = earlier.get(text, context or None)
        kept = old and old.pluralizable == bool(plural)
        entry = catalogue.add(
            (text, plural) if plural else text,
            old.string if old and kept else "",
            [(place, None) for place in dict.fromkeys(places)],
            user_comments=old.user_comments if old else (),
            context=context or None,
        )
        entry.flags = {"fuzzy"} if old and old.fuzzy else set()
    return catalogue


def _text_of(catalogue: Catalog) -> bytes:
    write_po(body := io.BytesIO(), catalogue, width=100, omit_header=True, include_lineno=False)
    return _HEADER + body.getvalue().rstrip() + b"\n"


def translation_faults(catalogue: Catalog, seen: dict[object, object]) -> Iterator[str]:
    for entry in filter(lambda entry: entry.id, catalogue):
        keys = [entry.id] if isinstance(entry.id, str) else list(entry.id)
        forms = [entry.string] if isinstance(entry.string, str) else list(entry.string or [""])
        if not all(forms) or entry.fuzzy or len(forms) != len(keys):
            yield f"no French for {keys[0]!r}"
        elif seen.setdefault((entry.context, keys[0]), forms) != forms:
            yield f"{keys[0]!r} has another translation elsewhere; agree, or give one a context"
        elif entry.context != "term" and not _same_values(keys, forms):
            yield f"the French for {keys[0]!r} has other placeholders"


def _same_values(keys: list[str], forms: list[str]) -> bool:
    """A plural form may leave out its count, or add it."""
    free = {"count"} if len(keys) > 1 else set()
    try:
        return all(
            placeholders(form) | free == placeholders("".join(keys)) | free for form in forms
        )
    except ValueError:
        return False


def review() -> tuple[dict[Path, bytes], list[str]]:
    """What each catalogue should hold, and the faults, each after its file's name."""
    found: dict[Path, dict[Key, list[str]]] = {}
    faults = []
    for source in sources():
        text, name = source.read_text(encoding="utf-8"), source.relative_to(ROOT).as_posix()
        tree, own = ast.parse(text), list[tuple[int, str]]()
        for key in keys_in(tree, own):
            found.setdefault(catalogue_of(source), {}).setdefault(key, []).append(name)
        own += prose_in(tree, text.split("\n"))
        faults += [f"{name}:{line}: {fault}" for line, fault in own]
    texts, seen = {}, dict[object, object]()
    for file, keys in found.items():
        texts[file] = _text_of(catalogue := _updated(file, keys))
        faults += [
            f"{file.relative_to(ROOT)}: {own}" for own in translation_faults(catalogue, seen)
        ]
    return texts, faults


def stale(texts: dict[Path, bytes]) -> list[Path]:
    """The French catalogues that do not hold what they should, or that no source needs."""
    found = {file for name in PACKAGES for file in (ROOT / name).glob("locale/fr/*/*.po")}
    return sorted(
        file
        for file in found | texts.keys()
        if file not in found
        or file not in texts
        or _entries(file.read_bytes()) != _entries(texts[file])
    )


def _entries(content: bytes) -> set[tuple[object, ...]]:
    """The keys alone, since a translator's editor may order and wrap them in its own way."""
    return {(entry.context, entry.id) for entry in read_po(io.BytesIO(content)) if entry.id}


if __name__ == "__main__":
    catalogues, listed = review()
    for path in set(stale(catalogues)) - catalogues.keys():
        path.unlink()
    for path, content in catalogues.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    listed = [fault for fault in listed if fault.startswith(tuple(sys.argv[1:]) or "")]
    print(*listed, sep="\n")
    sys.exit(bool(listed))
