"""Finding English in what should be French."""

import functools
import re
from pathlib import Path

import yaml
from babel.messages.pofile import read_po

from kb_loaders.sheets import read_sheets

from .studies import ROOT

#: English whatever the catalogues say, so that a half-translated message cannot vouch for itself.
_ALWAYS = """
    the of and is are was were not no none yes with without this that these from for to it its has have
    by in at be each any than then when which what where cannot should must may will if only more
    error warning missing invalid required default show try help such command choose got
    unexpected requires does take valid input value text path integer float range str int list
    study barrier event outcome bowtie year years row rows line file name unknown true false
"""
_PROPER_NAMES = {"dra"}
_WORD = re.compile(r"[^\W\d_]{2,}")
#: What is typed or is an id: code, flags, variables, choices, addresses, paths, files and codes.
_TYPED = re.compile(
    r"`[^`]*`|\{\w+[!:]?[^{}]*\}(?#a placeholder)|--[\w-]+|\$\w+|\b[A-Z]+(?:_[A-Z]+)+\b"
    r"|[<[][\w-]+(?:\|[\w-]+)+[]>]|\S*\w[/\\]\w\S*|\S+://\S*|[\w.-]*\.[a-z][a-z0-9]{1,6}\b|\[[a-z0-9-]+\]"
)


def _words(text):
    return {word.lower() for word in _WORD.findall(_TYPED.sub(" ", text))}


@functools.cache
def _english():
    """The words of our English messages that no French one uses."""
    english, french = set(), set()
    for file in ROOT.glob("*/locale/fr/LC_MESSAGES/*.po"):
        with file.open("rb") as opened:
            for entry in filter(lambda entry: entry.id, read_po(opened)):
                for words, forms in ((english, entry.id), (french, entry.string)):
                    words |= _words(forms if isinstance(forms, str) else " ".join(forms))
    return english - french - _PROPER_NAMES | set(_ALWAYS.split())


def english_in(text, own=()):
    """The English words of a text, in order. `own` are the user's names and ids, which may be English.

    >>> english_in("la barrière High level is `out-of-service` ; voyez --study", own=["High level"])
    ['is']
    """
    text = " ".join(text.split())
    if phrases := sorted(
        {" ".join(phrase.split()) for phrase in own} - {""}, key=len, reverse=True
    ):
        text = re.sub(
            rf"(?<![\w./$-])(?:{'|'.join(map(re.escape, phrases))})(?![\w/-]|\.\w)", "§", text
        )
    words = _WORD.findall(_TYPED.sub(" ", text))
    return list(dict.fromkeys(word for word in words if word.lower() in _english()))


def words_of(folder):
    """The names of a company's files, and the texts in their cells."""
    files = [own for own in folder.rglob("*") if own.suffix in (".csv", ".xlsx", ".docx")]
    sheets = [sheet for own in files for sheet in read_sheets(own)[0]]
    cells = {cell for own in sheets for row in own.rows for cell in row if isinstance(cell, str)}
    names = {name for own in files for name in (own.name, own.stem, own.parent.name)}
    return (
        {own for own in cells if len(own) > 8 or "-" in own} | names | {own.name for own in sheets}
    )


def own_words(*files):
    """The ids and the free text of some YAML or JSON studies; not their keys, nor their codes."""
    free = {"id", "name", "title", "function", "owner", "model", "description", "note", "reference"}

    def inside(data):
        if isinstance(data, dict):
            yield from (own for key, own in data.items() if key in free and isinstance(own, str))
            data = list(data.values())
        for part in data if isinstance(data, list) else ():
            yield from inside(part)

    return {
        own
        for file in files
        for own in inside(yaml.safe_load(Path(file).read_text(encoding="utf-8")))
    }
