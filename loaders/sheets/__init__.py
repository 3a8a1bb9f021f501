"""Tables as people keep them, in CSV files, spreadsheets and documents, read as a person sees them."""

import functools
import re
from pathlib import Path

from .table import Sheet, refusal

ENDINGS = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods", ".docx", ".pdf")
_MARKUP = re.compile(
    rb"(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*"
    rb"(<(\?xml|!doctype|!--|(html|head|body|meta|table|style|div|workbook)[\s>])|mime-version:)",
    re.IGNORECASE,
)


def read_sheets(path: Path) -> tuple[list[Sheet], list[str]]:
    """A file's sheets, and notes on what was assumed. The content decides, not the ending."""
    from kb.plugin import read_bytes

    sheets, notes = _parsed(path, read_bytes(path))
    return list(sheets), list(notes)


@functools.lru_cache(maxsize=1)
def _parsed(path: Path, content: bytes) -> tuple[list[Sheet], list[str]]:
    """The last file is kept, as it is tried as a log, as a register and as a study."""
    from kb.plugin import t

    if content.startswith(b"PK\x03\x04"):
        from .zipped import read_zipped

        return read_zipped(path, content)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        from .xls import read_xls

        return read_xls(path, content)
    if re.search(rb"(^|[\r\n]|\xef\xbb\xbf)\s*%PDF-\d", content[:1024]):
        from .pdf import read_pdf

        return read_pdf(path, content)
    if content.startswith(b"{\\rtf"):
        raise refusal(path, t("is in Rich Text Format; open it in Word, and save it as .docx"))
    if _MARKUP.match(content[:1024].replace(b"\x00", b"")):
        raise refusal(
            path,
            t(
                "is a web page or an XML file, whatever its ending says; "
                "open it in a spreadsheet program, and save it as .xlsx"
            ),
        )
    from .delimited import read_delimited

    return read_delimited(path)
