"""A study: the content of one file of format 1."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from .bowtie import Bowtie, Condition
from .equipment import Barrier, CommonMode, Element
from .experience import RexSource
from .fields import AnyCase, Attributes, Duration, Id, Inferable, Model, Text
from .matrix import Matrix
from .rules.ranks import with_rank_values
from .rules.whole_study import BrokenRulesError, broken_rules

FORMAT = 1
DEFAULT_GRID = "circular-2010"
DEFAULT_ESTIMATOR = "dra-71"


class Site(Inferable):
    """An industrial site."""

    new: bool = Field(False, description="A new site, which the grid treats more strictly.")


class Heading(Model):
    """What a study is called."""

    id: Id
    title: Text | None = None
    attributes: Attributes = Field(default_factory=dict)


class Study(Model):
    """A bowtie-kb study, format 1."""

    format: Annotated[int, Field(ge=FORMAT, le=FORMAT)]
    site: Site
    study: Heading
    method: Id = "without-history"
    bis: Annotated[Literal["simplified", "advanced"], AnyCase] = "simplified"
    grid: Id = DEFAULT_GRID
    estimator: Id = DEFAULT_ESTIMATOR
    mission_time: Duration = "8760 h"
    rex_sources: tuple[RexSource, ...] = ()
    conditions: tuple[Condition, ...] = ()
    elements: tuple[Element, ...] = ()
    barriers: tuple[Barrier, ...] = ()
    common_modes: tuple[CommonMode, ...] = ()
    bowties: tuple[Bowtie, ...]
    matrix: Matrix | None = Field(None, description="The company's own risk matrix.")
    infer: bool = Field(
        False, description="Read tags and kinds from the names of its causes and barriers."
    )
    answers: dict[Id, Id] = Field(
        default_factory=dict, description="The answers that its worksheet was read with."
    )

    @model_validator(mode="before")
    @classmethod
    def _read_the_ranks(cls, data: Any) -> Any:
        return with_rank_values(data)

    @model_validator(mode="after")
    def _follow_the_rules(self) -> Self:
        if broken := broken_rules(self.to_data()):
            raise BrokenRulesError(broken)
        return self

    def to_data(self) -> dict[str, Any]:
        """The study as plain dicts and lists. It names its methods, which settings could change."""
        stated = {"format", "site", "study", "method", "bis", "grid", "estimator"}
        data = {key: getattr(self, key) for key in type(self).model_fields if key in stated}
        data |= self.model_dump(mode="json", exclude_defaults=True)
        for bowtie in data["bowties"]:
            for event in bowtie["events"]:
                if links := event.get("causes"):
                    event["causes"] = [link["event"] if len(link) == 1 else link for link in links]
        return data


def json_schema() -> dict[str, Any]:
    """The JSON Schema of format 1, for editors."""
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **Study.model_json_schema()}
