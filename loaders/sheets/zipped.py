"""The zipped formats: .xlsx, .ods and .docx."""

import io
import zipfile
import zlib
from pathlib import Path

from lxml import etree

from kb.plugin import UnrelatedFileError, t

from .archive import Archive, local
from .gathering import TooLargeError, finished
from .ods import read_ods
from .table import Sheet, refusal, too_large
from .word import read_word
from .xlsx import read_xlsx

MAX_UNZIPPED_BYTES = 200 * 2**20
_USUAL_PARTS = ("xl/workbook.xml", "word/document.xml")
_DAMAGE = (
    zipfile.BadZipFile, zlib.error, etree.XMLSyntaxError, LookupError, ValueError, TypeError,
    AttributeError, ArithmeticError, RuntimeError, EOFError, OSError,
)  # fmt: skip


def _open_document(path: Path, archive: Archive) -> tuple[list[Sheet], list[str]]:
    manifest = "META-INF/manifest.xml"
    if manifest in archive and archive.tree(manifest).find(".//{*}encryption-data") is not None:
        raise refusal(path, t("is protected by a password; save a copy that has none"))
    sheets, notes = finished(read_ods(archive))
    if not sheets:
        raise refusal(
            path, t("is an OpenDocument file with no sheet; save a text document again as .docx")
        )
    return sheets, notes


def _read(path: Path, archive: Archive) -> tuple[list[Sheet], list[str]]:
    if "content.xml" in archive or "encrypted-package" in archive:
        return _open_document(path, archive)
    part = [*archive.linked("", "officeDocument"), *filter(archive.__contains__, _USUAL_PARTS)][0]
    if part.endswith(".bin"):
        raise refusal(path, t("is in Excel's binary .xlsb format; save it again as .xlsx"))
    if not part.startswith("word/"):
        if local(archive.tree(part)) != "workbook":
            raise zipfile.BadZipFile
        return finished(read_xlsx(archive, part))
    sheets, notes = read_word(archive, part)
    if not sheets:
        text = t(
            "holds no Word table; if its table is a picture or an embedded workbook, "
            "load the file that it came from"
        )
        raise UnrelatedFileError(refusal(path, text).problems)
    return sheets, notes


def read_zipped(path: Path, content: bytes) -> tuple[list[Sheet], list[str]]:
    try:
        file = zipfile.ZipFile(io.BytesIO(content))
        if sum(member.file_size for member in file.infolist()) > MAX_UNZIPPED_BYTES:
            raise refusal(
                path, t("unzips to more than {most} MB; split it", most=MAX_UNZIPPED_BYTES >> 20)
            )
        if file.testzip():  # It also fails a member that is larger than it claims.
            raise zipfile.BadZipFile
        return _read(path, Archive(file))
    except TooLargeError:
        raise too_large(path) from None
    except _DAMAGE:
        if path.suffix.lower() == ".docx":
            raise refusal(path, t("is damaged; open it in Word, and save it again")) from None
        raise refusal(path, t("is damaged, or is no spreadsheet; save it again as .xlsx")) from None
