"""Barriers, the elements that they are built from, and what they have in common."""

import datetime
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, Any, Literal, TypeAlias

from pydantic import Discriminator, Field, Tag
from typing_extensions import TypeAliasType

from .fields import (
    AnyCase,
    Duration,
    Id,
    IdOrIds,
    Ids,
    Inferable,
    Item,
    Model,
    Pfd,
    Probability,
    Text,
)
from .uncertainty import Uncertainty

Role = Literal["sensor", "logic", "actuator", "device", "supply", "human"]
Kind = Literal["instrumented", "manual", "bpcs", "active", "passive", "human", "other"]
Status = Literal["in-service", "degraded", "bypassed", "out-of-service", "planned"]
Scope = Annotated[Literal["study", "fleet"], AnyCase]
Nc = Annotated[int, Field(ge=0, le=6)]
Deduction = Annotated[int, Field(ge=0, le=2)]


class Task(Model):
    """The levels that a human task loses at each step. A step left out loses 2."""

    detection: Deduction | None = None
    diagnosis: Deduction | None = None
    action: Deduction | None = None


class Equipment(Inferable):
    """What elements and barriers both say of themselves."""

    pfd: Pfd | None = Field(None, description="Average probability of failure on demand.")
    rex: IdOrIds = Field((), description="The REX source of its periodic tests, or several.")
    model: Id | None = Field(None, description="Its equipment model: one thing in the fleet.")
    uncertainty: Uncertainty | None = Field(None, description="The spread of its PFD.")
    task: Task | None = None
    response_time: Duration | None = None
    effectiveness: Probability | None = Field(None, description="1 if it fully does its job.")


class Element(Equipment):
    """A piece of hardware, or a person."""

    role: Annotated[Role, AnyCase] | None = None
    nc: Annotated[int, Field(ge=0, le=4)] | None = None
    sil: Annotated[int, Field(ge=1, le=4)] | None = None
    proven_in_use: bool = False
    diagnostics: bool = Field(False, description="Self-diagnostics with a coverage above 60 %.")
    standard_plc: bool = Field(False, description="A PLC that is not a safety PLC.")
    unrated: bool = Field(
        False, description="Its NC is not known, and is taken from the barriers that use it."
    )
    justification: Text | None = Field(
        None, description="Why the higher value of Omega 10 tables 6 to 9 applies."
    )


class Block(Model):
    """Redundant members: `any` of them is enough, or a `vote` such as 2oo3 `of` them."""

    any: "tuple[Architecture, ...] | None" = None
    vote: Annotated[str, AnyCase] | None = None
    of: "tuple[Architecture, ...] | None" = None

    @property
    def members(self) -> "tuple[Architecture, ...]":
        return self.any or self.of or ()

    @property
    def needed(self) -> int:
        """How many members must work."""
        return int(self.vote.partition("oo")[0]) if self.vote else 1


def _shape(part: Any) -> str:
    if isinstance(part, list | tuple):
        return "<series>"
    return "<block>" if isinstance(part, dict | Block) else "<element>"


if TYPE_CHECKING:
    Architecture: TypeAlias = "str | tuple[Architecture, ...] | Block"
else:  # The same, in the recursive form that pydantic validates.
    Architecture = TypeAliasType(
        "Architecture",
        Annotated[
            Annotated[Id, Tag("<element>")]
            | Annotated[tuple["Architecture", ...], Tag("<series>")]
            | Annotated[Block, Tag("<block>")],
            Discriminator(_shape),
        ],
    )


def elements_of(part: Architecture | None) -> Iterator[str]:
    """The element ids of an architecture, once for each place where they stand."""
    if isinstance(part, str):
        yield part
    elif part is not None:
        for member in part.members if isinstance(part, Block) else part:
            yield from elements_of(member)


class DegradationFactor(Item):
    """Something that wears a barrier down, and what is done against it."""

    controls: tuple[Text, ...] = ()


class Barrier(Equipment):
    """A risk control measure (MMR)."""

    kind: Annotated[Kind, AnyCase] = "other"
    nc: Nc | None = None
    architecture: Architecture | None = None
    function: Id | None = Field(None, description="The safety function that it performs.")
    stage: Annotated[Literal["verification", "recovery"], AnyCase] = "recovery"
    tested: bool = Field(True, description="It is tested and maintained.")
    safety_specified: bool = Field(True, description="It was specified for safety.")
    demand: Annotated[Literal["low", "high", "continuous"], AnyCase] | None = None
    status: Annotated[Status, AnyCase] = "in-service"
    detection_delay: Duration | None = Field(
        None, description="The time that the hazard takes to reach the sensor."
    )
    energise_to_trip: bool = False
    supply: Id | None = Field(None, description="The element that powers it, taken in series.")
    extra_measures: Text | None = Field(None, description="Why a passive barrier is NC3.")
    holding_time: Duration | None = Field(None, description="How long a passive barrier holds.")
    infallible: bool = Field(False, description="A passive barrier whose failure is excluded.")
    owner: Text | None = None
    last_test: datetime.date | None = None
    test_interval: Duration | None = None
    documents: tuple[Text, ...] = ()
    degradation_factors: tuple[DegradationFactor, ...] = ()

    @property
    def parts(self) -> Architecture | None:
        """The architecture, with the supply in series."""
        if self.supply is None:
            return self.architecture
        return self.supply if self.architecture is None else (self.architecture, self.supply)


class CommonMode(Inferable):
    """One failure that takes out several elements or barriers."""

    affects: Ids = ()
    nc: Nc | None = None
    scope: Scope = "study"
