"""The catalogues that a plugin brings, in the `locale` folder of its package."""

import importlib.util
from collections.abc import Iterator
from pathlib import Path

from ..text.catalogues import add_folder, placeholders
from ..text.languages import ENGLISH, language
from ..text.messages import SEPARATOR, TERM, t


def use_catalogues(package: str) -> list[Path]:
    """Gives the folders that it looked for."""
    spec = importlib.util.find_spec(package)
    folders = [Path(own, "locale") for own in (spec and spec.submodule_search_locations) or ()]
    for folder in folders:
        add_folder(folder)
    return folders


def mistranslations_in(folder: Path) -> Iterator[str]:
    """The translations that have other placeholders than their English."""
    if language() == ENGLISH:
        return
    for file in sorted(folder.glob(f"{language()}/LC_MESSAGES/*.po")):
        for keys, forms in _templates(file):
            if not all(_fits(form, keys) for form in forms):
                yield t(
                    "{file}: the translation of {key!r} has other placeholders; correct it",
                    file=str(file),
                    key=keys[0],
                )


def _templates(file: Path) -> list[tuple[list[str], list[str]]]:
    """Each entry's English and translated forms. A file that cannot be read has a warning of its own."""
    from babel.messages.pofile import PoFileError, read_po

    def each(forms: str | tuple[str, ...] | list[str] | None) -> list[str]:
        return [forms] if isinstance(forms, str) else list(forms or ())

    try:
        with file.open("rb") as opened:
            catalogue = read_po(opened, language(), ignore_obsolete=True, abort_invalid=True)
    except (OSError, ValueError, LookupError, PoFileError):
        return []
    return [
        (each(entry.id), each(entry.string))
        for entry in catalogue
        if entry.id
        and all(each(entry.string))
        and not entry.fuzzy
        and entry.context not in (TERM, SEPARATOR)
    ]


def _fits(form: str, keys: list[str]) -> bool:
    """A plural form may leave out its count, or add it."""
    free = {"count"} if len(keys) > 1 else set()
    try:
        return placeholders(form) | free == placeholders("".join(keys)) | free
    except ValueError:
        return False
