"""A company's folder, or a zip file of it: its files, and the site that each belongs to."""

import contextlib
import stat
import tempfile
import unicodedata
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from ..text.files import MAX_FILE_BYTES, refusal, unreadable
from ..text.messages import t
from .study_files import visible_files

MOST_ZIPPED_FILES, MOST_UNZIPPED_BYTES = 5_000, 500 * 2**20


class CompanyFile(NamedTuple):
    path: Path
    #: Its path within the folder, with slashes.
    name: str
    #: Its subfolder. None at the top.
    site: str | None

    @property
    def study(self) -> str:
        """Its path within its site's folder, without the ending."""
        inner = self.name.partition("/")[2] if self.site else self.name
        return inner.removesuffix(self.path.suffix)[-180:]


def files_of(folder: Path) -> list[CompanyFile]:
    found = []
    for path in sorted(visible_files(folder)):
        name = unicodedata.normalize("NFC", path.relative_to(folder).as_posix())
        name = "".join(own if own.isprintable() else "_" for own in name)
        site, is_inside, _ = name.partition("/")
        if site != "__MACOSX":
            found.append(CompanyFile(path, name, site[:200] if is_inside else None))
    if not found:
        raise refusal(folder, t("holds no study file; give a folder that does"))
    return found


@contextlib.contextmanager
def opened(path: Path) -> Iterator[Path]:
    """A folder as it is; a zip file, unpacked in a temporary one of its name."""
    if path.is_dir():
        yield path
        return
    if not path.exists():
        raise refusal(path, t("no such folder; check the path"))
    with tempfile.TemporaryDirectory() as scratch:
        top = Path(scratch, path.stem.strip(". ") or "company")
        top.mkdir()
        try:
            with zipfile.ZipFile(path) as archive:
                _unpack(archive, path, top)
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError):
            text = t(
                "is no folder, and no zip file that can be opened; unpack it, and give the folder"
            )
            raise refusal(path, text) from None
        except OSError as error:
            raise unreadable(path, error) from None
        # A zip of the company's folder has that folder at its top, and one of a site's has files in it.
        inside = [own for own in top.iterdir() if not own.name.startswith((".", "__MACOSX"))]
        is_wrapped = len(inside) == 1 and inside[0].is_dir()
        is_company = is_wrapped and any(own.is_dir() for own in inside[0].iterdir())
        yield inside[0] if is_company else top


def _unpack(archive: zipfile.ZipFile, path: Path, top: Path) -> None:
    members = [own for own in archive.infolist() if not own.is_dir()]
    # A file that is too large is cut just past the limit, and is then refused like any other.
    size = sum(min(own.file_size, MAX_FILE_BYTES + 1) for own in members)
    if len(members) > MOST_ZIPPED_FILES or size > MOST_UNZIPPED_BYTES:
        text = t(
            "holds more than {files:,} files or {size} MB; unpack it, and give the folder",
            files=MOST_ZIPPED_FILES,
            size=MOST_UNZIPPED_BYTES >> 20,
        )
        raise refusal(path, text)
    seen = set()
    for member in members:
        name = PurePosixPath(member.filename.replace("\\", "/"))
        is_outside = name.is_absolute() or any(own == ".." or ":" in own for own in name.parts)
        if is_outside or stat.S_ISLNK(member.external_attr >> 16):
            text = t(
                "{name!r} leads out of its folder; zip the folder again without it",
                name=member.filename,
            )
            raise refusal(path, text)
        if str(name).casefold() in seen:
            raise refusal(
                path, t("holds {name!r} twice; zip the folder again", name=member.filename)
            )
        seen.add(str(name).casefold())
        (target := top.joinpath(*name.parts)).parent.mkdir(parents=True, exist_ok=True)
        with archive.open(member) as source:
            target.write_bytes(source.read(min(member.file_size, MAX_FILE_BYTES + 1)))
