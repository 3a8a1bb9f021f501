"""Reading and writing text files as people save them."""

import codecs
import contextlib
import csv
import io
import os
import re
import shutil
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import BinaryIO

from .errors import InputError, KbError, Problem, reason_of
from .messages import t

MAX_FILE_BYTES = 20 * 2**20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")


def refusal(path: Path, message: str, line: int | None = None) -> InputError:
    return InputError([Problem(str(path), message, line)])


def unreadable(path: Path, error: OSError) -> InputError:
    return refusal(path, t("cannot be read ({reason}); check the path", reason=reason_of(error)))


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise unreadable(path, error) from None
    if len(content) > MAX_FILE_BYTES:
        raise refusal(
            path,
            t("is larger than {most} MB; split it into several files", most=MAX_FILE_BYTES >> 20),
        )
    return content


def read_text(path: Path) -> tuple[str, list[str]]:
    """A file's text with plain line ends, and a note if its encoding had to be assumed."""
    content, notes = read_bytes(path), []
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), "")
    if not encoding and content[:4].count(0) == 2:
        encoding = "utf-16-be" if content[0] == 0 else "utf-16-le"
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        text = content.decode("cp1252", errors="replace")
        partly_utf8 = not content.decode("utf-8", errors="ignore").isascii()
        if not _CONTROL.search(text) and (encoding or partly_utf8 or "\ufffd" in text):
            raise refusal(
                path, t("is in an unknown or mixed encoding; save it again as UTF-8"), line
            ) from None
        notes.append(
            t("not UTF-8, so read as Windows-1252; check its accents (line {line})", line=line)
        )
    text = text.rstrip("\x1a\x00").replace("\r\n", "\n").replace("\r", "\n")
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise refusal(path, t("holds binary data, not text; save it as UTF-8 text"), line)
    if not text.strip():
        raise refusal(path, t("is empty; give a file with content"))
    return text.lstrip("\ufeff"), notes


@contextlib.contextmanager
def whole_file(path: Path) -> Iterator[BinaryIO]:
    """A file to write, which appears all or nothing."""
    target = path.resolve()
    draft = target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        if target.exists() and not target.is_file():
            with target.open("wb") as device:
                yield device
            return
        with draft.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise KbError(
            t(
                "{file}: cannot be written ({reason}); check the folder and its free space",
                file=str(path),
                reason=reason_of(error),
            )
        ) from None
    finally:
        if draft.exists():
            draft.unlink()


def write_whole(path: Path, content: bytes) -> None:
    with whole_file(path) as file:
        file.write(content)


def csv_text(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A text that a spreadsheet would run as a formula gets an apostrophe before it."""

    def cell(value: object) -> object:
        if isinstance(value, list | tuple):
            value = "; ".join(map(str, value))
        elif isinstance(value, str):
            value = str(value)  # A message is said for this reader.
        risky = isinstance(value, str) and value.lstrip(" ").startswith(
            ("=", "+", "-", "@", "\t", "\r")
        )
        return f"'{value}" if risky else value

    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([map(cell, row) for row in (columns, *rows)])
    return text.getvalue()
