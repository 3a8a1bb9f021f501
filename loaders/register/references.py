"""Cells that point to another row, as "same as PT-1" does under a process connection."""

import re
from typing import Any

from kb.plugin import equipment_in, folded

from .words import has


def follow_references(rows: list[dict[str, Any]]) -> None:
    """Both rows get what either names. Where neither does, the words stand for what they share."""
    by_tag = {(own.get("site"), _key(own["tag"])): own for own in rows}
    for facts in rows:
        for role in ("connections", "supplies", "solvers"):
            for text in facts.get(role, ()):
                is_pointer = " " in text and has(text, "sharing")
                tags = equipment_in(text) if is_pointer else [text] * (role == "connections")
                for other in filter(
                    None, (by_tag.get((facts.get("site"), _key(own))) for own in tags)
                ):
                    named = [re.sub(r" ?\(.*", "", text)] if text.find("(") > 0 else []
                    shared = [*other.get(role, ()), *named] or [text]
                    kept = (own for own in facts[role] if own != text)
                    facts[role] = tuple(dict.fromkeys((*kept, *shared)))
                    other[role] = tuple(dict.fromkeys(shared))


def _key(tag: str) -> str:
    return folded(tag).replace(" ", "")
