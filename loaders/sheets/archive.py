"""The XML parts of a zipped file, parsed with entities off."""

import posixpath
import zipfile
from collections.abc import Iterator
from typing import Any
from urllib.parse import unquote

from lxml import etree

#: An element of lxml, which has no types.
Element = Any
_SAFE = {"resolve_entities": False, "no_network": True, "remove_comments": True, "remove_pis": True}


def local(element: Element) -> str:
    """A tag without its namespace, which differs between the strict and the usual formats."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def attribute(element: Element | None, name: str, default: str = "") -> str:
    """By its name in any namespace."""
    items = () if element is None else element.items()
    return next((value for key, value in items if key.rpartition("}")[2] == name), default)


def is_on(element: Element | None) -> bool:
    """A switch such as <strike/>, which is on unless its value says otherwise."""
    return element is not None and attribute(element, "val") not in ("0", "false", "off")


class Archive:
    def __init__(self, file: zipfile.ZipFile) -> None:
        self._file = file
        self._names = {name.replace("\\", "/").lower(): name for name in file.namelist()}

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._names

    def tree(self, name: str) -> Element:
        content = self._file.read(self._names[name.lower()])
        return etree.fromstring(content, etree.XMLParser(**_SAFE))

    def elements(self, name: str, *tags: str) -> Iterator[Element]:
        """Each is emptied once it has been used, so that a long part takes little memory."""
        with self._file.open(self._names[name.lower()]) as file:
            for _, element in etree.iterparse(file, tag=tags, **_SAFE):
                yield element
                element.clear()
                while (done := element.getprevious()) is not None and done.tag == element.tag:
                    element.getparent().remove(done)

    def links(self, part: str) -> dict[str, tuple[str, str]]:
        """By its id, the kind and the name of each part that this one refers to."""
        folder, name = posixpath.split(part)
        if (own := posixpath.join(folder, "_rels", f"{name}.rels")) not in self:
            return {}
        return {
            link.get("Id"): (
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, unquote(link.get("Target"))))[1:],
            )
            for link in self.tree(own).iter("{*}Relationship")
        }

    def linked(self, part: str, kind: str) -> list[str]:
        return [name for own, name in self.links(part).values() if own == kind and name in self]
