"""The errors that users are meant to read."""

import errno
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from .messages import join, t


class KbError(Exception):
    """Anything that bowtie-kb refuses or cannot do. Its text says why, and what to do."""


@dataclass(frozen=True, slots=True)
class Problem:
    """One mistake in an input. `place` is a path of keys, or a sheet and a cell."""

    file: str
    message: str
    line: int | None = None
    place: str = ""

    def to_json(self) -> dict[str, str | int | None]:
        return {
            "file": str(self.file),
            "message": str(self.message),
            "line": self.line,
            "place": str(self.place),
        }

    def __str__(self) -> str:
        return str(_located(self))


def _located(problem: Problem) -> str:
    where = problem.file if problem.line is None else problem.file + f":{problem.line}"
    return join(filter(None, (where, problem.place, problem.message)), ": ")


class InputError(KbError):
    """Bad input, with all the mistakes that were found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class UnrelatedFileError(InputError):
    """A file that shows no sign of being a study. An audit passes over it."""


class StoreError(KbError):
    """The store cannot be reached, read or written."""


class PluginError(KbError):
    """A plugin cannot be loaded, or misbehaves."""


class NoticeWarning(UserWarning):
    """Something to tell in passing. The command line shows it as a note."""


def reason_of(error: BaseException) -> str:
    """What an error says: as a message where it is ours, or one that the system often gives."""
    if isinstance(error, InputError):
        return join(map(_located, error.problems), "\n")
    if isinstance(error, OSError) and error.strerror:
        return _system_reasons().get(error.errno or 0, error.strerror)
    if len(error.args) == 1 and isinstance(error.args[0], str) and str(error.args[0]) == str(error):
        return error.args[0]
    return str(error)


def _system_reasons() -> dict[int, str]:
    return {
        errno.ENOENT: t("No such file or directory"),
        errno.EACCES: t("Permission denied"),
        errno.EPERM: t("Operation not permitted"),
        errno.EISDIR: t("Is a directory"),
        errno.ENOTDIR: t("Not a directory"),
        errno.EEXIST: t("File exists"),
        errno.ENOSPC: t("No space left on device"),
        errno.EROFS: t("Read-only file system"),
        errno.ENAMETOOLONG: t("File name too long"),
        errno.EFBIG: t("File too large"),
        errno.ELOOP: t("Too many levels of symbolic links"),
        errno.EIO: t("Input/output error"),
        errno.EADDRINUSE: t("Address already in use"),
        errno.EADDRNOTAVAIL: t("Cannot assign requested address"),
    }


@contextmanager
def blame(plugin: str) -> Iterator[None]:
    """Turn a plugin's crash into an error that names it."""
    try:
        yield
    except KbError:
        raise
    except Exception as error:
        raise PluginError(
            t(
                "the plugin {plugin!r} failed ({kind}: {reason}); report this to its author",
                plugin=plugin,
                kind=type(error).__name__,
                reason=reason_of(error),
            )
        ) from error
