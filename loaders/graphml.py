"""Studies as GraphML, for Gephi, yEd or networkx. It is written only."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from kb import KbError, Study
from kb.plugin import Document, Loader, ReadOptions, hookimpl, t, to_graph

_SPACE = "http://graphml.graphdrawing.org/xmlns"
_TYPES = {bool: "boolean", int: "long", float: "double"}


class GraphmlLoader(Loader):
    name = "GraphML"
    endings = (".graphml",)

    def read(self, path: Path, options: ReadOptions) -> list[Document]:
        raise KbError(
            t(
                "{file}: GraphML can only be written; load the study that it came from",
                file=str(path),
            )
        )

    def write(self, studies: Sequence[Study], path: Path) -> bytes:
        from lxml import etree

        from .open_psa.names import xml_text

        root = etree.Element(f"{{{_SPACE}}}graphml", nsmap={None: _SPACE})
        graph = etree.SubElement(root, f"{{{_SPACE}}}graph", edgedefault="directed")
        keys: dict[tuple[str, str, str], str] = {}
        ids: dict[tuple[str, str], str] = {}

        def add(kind: str, properties: dict[str, Any], **attributes: str) -> None:
            element = etree.SubElement(graph, f"{{{_SPACE}}}{kind}", attributes)
            for name, value in properties.items():
                key = keys.setdefault(
                    (kind, name, _TYPES.get(type(value), "string")), f"d{len(keys)}"
                )
                text = "; ".join(value) if isinstance(value, list) else str(value)
                data = etree.SubElement(element, f"{{{_SPACE}}}data", key=key)
                data.text = text.lower() if isinstance(value, bool) else xml_text(text)

        for nodes, relationships in map(to_graph, studies):
            for label, own in nodes:
                if (name := (label, own["key"])) not in ids:
                    shown = {"type": label, "label": own.get("name") or own.get("id") or label}
                    add("node", shown | own, id=ids.setdefault(name, f"n{len(ids)}"))
            for kind, start, end, own in relationships:
                add("edge", {"label": kind} | own, source=ids[start], target=ids[end])
        for position, ((kind, column, typed), key) in enumerate(keys.items()):
            about = {"id": key, "for": kind, "attr.name": column, "attr.type": typed}
            root.insert(position, etree.Element(f"{{{_SPACE}}}key", about))
        content: bytes = etree.tostring(
            root, xml_declaration=True, encoding="UTF-8", pretty_print=True
        )
        return content


@hookimpl
def loaders() -> list[Loader]:
    return [GraphmlLoader()]
