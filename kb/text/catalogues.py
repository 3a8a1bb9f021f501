"""Translations, read straight from gettext's .po files so that an edit needs no compiling."""

import functools
import gettext
import string
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

_FOLDERS = [Path(__file__).parents[1] / "locale"]


class Translation(NamedTuple):
    """One template, or one for each plural form."""

    forms: tuple[str, ...]
    form_of: Callable[[int], int]


def add_folder(folder: Path) -> None:
    """Use the files `LANGUAGE/LC_MESSAGES/*.po` in it, for what earlier folders leave out."""
    if folder not in _FOLDERS and folder.is_dir():
        _FOLDERS.append(folder)
        translations.cache_clear()


def placeholders(template: str) -> set[str]:
    """The names in a template. Raises `ValueError` unless each is a plain name with a short format.

    >>> sorted(placeholders("{count:,} of {{all}} {things!r}"))
    ['count', 'things']
    """
    names = set()
    for _, name, spec, conversion in string.Formatter().parse(template):
        if name is not None:
            plain = len(spec or "") <= 6 and "{" not in (spec or "") and conversion in (None, "r")
            if not (name.isidentifier() and plain):
                raise ValueError(template)
            names.add(name)
    return names


@functools.cache
def translations(language: str) -> dict[tuple[str, str], Translation]:
    """By context and key."""
    found: dict[tuple[str, str], Translation] = {}
    for folder in reversed(_FOLDERS):
        for file in sorted(folder.glob(f"{language}/LC_MESSAGES/*.po")):
            found |= _read(file, language)
    return found


@functools.cache
def _read(file: Path, language: str) -> dict[tuple[str, str], Translation]:
    """A catalogue that cannot be read leaves its messages in English, with a warning."""
    from babel.messages.pofile import PoFileError

    try:
        return dict(_entries(file, language))
    except (OSError, ValueError, LookupError, PoFileError) as error:
        warnings.warn(f"{file}: {error}", stacklevel=1)
        return {}


def _entries(file: Path, language: str) -> Iterator[tuple[tuple[str, str], Translation]]:
    from babel.messages.pofile import read_po

    with file.open("rb") as opened:
        catalogue = read_po(opened, language, ignore_obsolete=True, abort_invalid=True)
    form_of = gettext.c2py(catalogue.plural_expr)
    for entry in catalogue:
        key = entry.id if isinstance(entry.id, str) else entry.id[0]
        forms = (entry.string,) if isinstance(entry.string, str) else tuple(entry.string or ())
        if len(forms) > 2 and not any(forms[2:]):  # With no header, Babel expects one for millions.
            forms = forms[:2]
        if key and forms and all(forms) and not entry.fuzzy:
            yield (entry.context or "", key), Translation(forms, form_of)
