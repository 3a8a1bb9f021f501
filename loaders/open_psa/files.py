"""Parsing the files of a model, and finding which files make up one."""

import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path

from lxml import etree

from kb import InputError, Problem
from kb.plugin import read_bytes, t

from ..library_errors import xml_failure
from .elements import EVENT_REFERENCES, Xml, refusal

_REFERENCES = (*EVENT_REFERENCES, "parameter", "rule", "event-tree", "set-house-event")


def parse(path: Path) -> Xml:
    parser = etree.XMLParser(
        resolve_entities=False,
        no_network=True,
        load_dtd=False,
        remove_comments=True,
        remove_pis=True,
    )
    try:
        root = etree.fromstring(read_bytes(path).lstrip(b" \t\r\n"), parser, base_url=str(path))
    except etree.XMLSyntaxError as error:
        raise InputError([Problem(str(path), xml_failure(error.msg), error.lineno)]) from None
    root.getroottree().docinfo.URL = str(path)
    if (rules := root.getroottree().docinfo.internalDTD) is not None and rules.entities():
        raise refusal(root, t("XML entities are not read; write their text out"))
    _tidy(root)
    if root.tag not in ("opsa-mef", "open-psa"):
        raise refusal(
            root,
            t("is not an Open-PSA model: it starts with <{tag}>, not <opsa-mef>", tag=root.tag),
        )
    return root


def _tidy(root: Xml) -> None:
    """Drops the model's own namespace and the padding of attributes, and writes accents one way."""
    namespace = "".join(root.tag.rpartition("}")[:2])
    for element in root.iter(etree.Element):
        if namespace:
            element.tag = element.tag.removeprefix(namespace)
        if element.tag == "label" and element.text:
            element.text = unicodedata.normalize("NFC", element.text)
        for key, value in element.items():
            if key in ("file", "href") or (element.tag, key) == ("attribute", "value"):
                continue
            if (tidy := unicodedata.normalize("NFC", value.strip())) != value:
                element.set(key, tidy)


def included(root: Xml, path: Path) -> Iterator[Path]:
    """The files that a model includes. They must lie in its own folder, or below."""
    for element in list(root.iter("include", "{http://www.w3.org/2001/XInclude}include")):
        other = path.parent / (element.get("file") or element.get("href") or "")
        if element.getparent() is not root or not other.resolve().is_relative_to(
            path.parent.resolve()
        ):
            raise refusal(
                element,
                t(
                    "only a whole model in this file's own folder can be included; "
                    "give both files to the command"
                ),
            )
        root.remove(element)
        yield other


def with_includes(paths: Sequence[Path]) -> dict[Path, Xml]:
    roots, pending = dict[Path, Xml](), list(paths)
    for path in pending:
        if path.resolve() not in roots:
            roots[path.resolve()] = root = parse(path)
            pending += included(root, path)
    return roots


def _names(root: Xml) -> tuple[set[str], set[str]]:
    """What a file defines, and what it uses without defining."""
    defined = {e.get("name") for e in root.iter() if str(e.tag).startswith("define-")}
    defined -= {e.get("name") for e in root.iter("define-functional-event", "define-sequence")}
    defined |= {member.get("name") for members in root.iter("members") for member in members}
    used = {e.get("name", "").rpartition(".")[2] for e in root.iter(*_REFERENCES)}
    return defined, (used | set(root.xpath("//@event-tree"))) - defined


def group_files(paths: Sequence[Path]) -> list[list[Path]]:
    """A file joins those that it includes, and those that alone define all that it lacks."""
    if len(paths) < 2:
        return [list(paths)]
    defines, lacks, needs = {}, {}, dict[Path, set[Path]]()
    by_place = {path.resolve(): path for path in paths}
    for path in paths:
        try:
            roots = with_includes([path])
        except InputError:  # It is reported when it is read.
            roots = {}
        needs[path] = {by_place[place] for place in roots if place in by_place} - {path}
        names = [_names(root) for root in roots.values()]
        defines[path] = set[str]().union(*(own for own, _ in names))
        lacks[path] = set[str]().union(*(used for _, used in names)) - defines[path]
    for path in paths:
        owners = [[other for other in paths if name in defines[other]] for name in lacks[path]]
        if all(len(own) == 1 for own in owners):
            needs[path].update(own[0] for own in owners)
    groups = {path: {path} for path in paths}
    for path in paths:
        joined = groups[path].union(*(groups[other] for other in needs[path]))
        groups |= dict.fromkeys(joined, joined)
    needed = set[Path]().union(*needs.values())
    unique = {min(group): group for group in groups.values()}
    return [sorted(group, key=lambda path: (path in needed, path)) for group in unique.values()]
