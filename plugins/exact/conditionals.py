"""Reading the variables that a user adds to a Bayesian network, with their tables."""

import yaml
from pydantic import BaseModel, ConfigDict, Field, TypeAdapter, ValidationError

from kb import KbError
from kb.plugin import join, language, t

BOOLEAN = ("no", "yes")


class Conditional(BaseModel):
    """A row of `table` for each set of the parents' states, the last parent changing fastest."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)
    states: tuple[str, ...] = Field(BOOLEAN, min_length=2)
    parents: tuple[str, ...] = ()
    table: list[list[float]]


def read_conditionals(text: str) -> dict[str, Conditional]:
    try:
        if any(isinstance(token, yaml.AliasToken) for token in yaml.scan(text)):
            raise KbError(t("tables: aliases are not read; write each table out"))
        return TypeAdapter(dict[str, Conditional]).validate_python(
            yaml.load(text, yaml.BaseLoader) or {}
        )
    except (yaml.YAMLError, RecursionError) as error:
        raise KbError(
            t("tables: this is not YAML ({reason}); correct it", reason=_yaml_reason(error))
        ) from None
    except ValidationError as error:
        first = error.errors()[0]
        place, reason = ".".join(map(str, first["loc"])), _value_reason(first["type"])
        raise KbError(
            t(
                "tables: {mistake}; give each variable its states, parents and table",
                mistake=join(filter(None, (place, reason)), ": "),
            )
        ) from None


def _yaml_reason(error: Exception) -> str:
    """PyYAML gives its reasons in English alone; other readers get the place."""
    if language() == "en":
        return " ".join(str(error).split())
    if mark := getattr(error, "problem_mark", None):
        return t("line {line}, column {column}", line=mark.line + 1, column=mark.column + 1)
    if isinstance(error, RecursionError):
        return t("it is nested too deeply")
    return t("it holds a character that is not allowed")


def _value_reason(kind: str) -> str:
    """For a type of error of pydantic's."""
    reasons = (
        (("missing",), t("this key is missing")),
        (("extra_forbidden",), t("this key is not known")),
        (("too_short",), t("it needs two states or more")),
        (("float_type", "float_parsing", "finite_number"), t("it must be a finite number")),
        (("list_type", "tuple_type"), t("it must be a list")),
        (("dict_type", "model_type"), t("it must be keys with their values")),
        (("string_type",), t("it must be a word")),
    )
    return next((text for kinds, text in reasons if kind in kinds), t("it is not valid"))
