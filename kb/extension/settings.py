"""A company's settings file."""

import os
import tomllib
from pathlib import Path
from typing import Any, Literal

from pydantic import ValidationError

from ..schema import Severity
from ..schema.fields import Id, Model, Positive
from ..text.files import read_text, refusal

NAME = "bowtie-kb.toml"


class Settings(Model):
    """The defaults are written into a study as its file is read, so a stored study never depends on them."""

    method: Id | None = None
    bis: Literal["simplified", "advanced"] | None = None
    grid: Id | None = None
    estimator: Id | None = None
    tolerable: dict[Severity | Literal["default"], Positive] = {}  # noqa: RUF012
    #: Of two plugins that claim one name, the earlier in this list wins.
    prefer: tuple[Id, ...] = ()

    def defaults(self) -> dict[str, Any]:
        return self.model_dump(include={"method", "bis", "grid", "estimator"}, exclude_none=True)


def settings_file() -> Path | None:
    if named := os.environ.get("BOWTIE_KB_SETTINGS"):
        return Path(named)
    return Path(NAME) if Path(NAME).is_file() else None


def read_settings() -> Settings:
    if (path := settings_file()) is None:
        return Settings.model_construct()
    try:
        return Settings.model_validate(tomllib.loads(read_text(path)[0]))
    except tomllib.TOMLDecodeError as error:
        raise refusal(path, f"is not valid TOML ({error}); correct it") from None
    except ValidationError as error:
        place, reason = ".".join(map(str, error.errors()[0]["loc"][:2])), error.errors()[0]["msg"]
        raise refusal(
            path, f"{place}: {reason}; the keys are {', '.join(Settings.model_fields)}"
        ) from None
