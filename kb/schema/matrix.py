"""A company's own risk matrix: its severity steps, likelihood ranks and cells."""

import math
from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..text.messages import join, t
from .bowtie import Severity
from .fields import AnyCase, Id, Ids, Model, Positive, Text

Verdict = Literal["unacceptable", "reduce", "acceptable"]
_WORSENING = ("moderate", "serious", "important", "catastrophic", "disastrous")


class SeverityStep(Model):
    """A row of the matrix."""

    id: Id
    name: Text | None = None
    counts_as: Annotated[Severity, AnyCase] = Field(
        description="Our severity for it, by which a fleet's outcomes are compared."
    )
    tolerable_frequency: Positive | None = Field(None, description="Its target, a year.")
    cells: Ids = Field((), description="Its cell at each likelihood rank, the rarest first.")


class LikelihoodRank(Model):
    """A band of frequencies, which starts where that of the rank before ends."""

    id: Id
    name: Text | None = None
    below: Positive = Field(description="The top of its band, a year.")


class MatrixCell(Model):
    """What a cell's name means."""

    id: Id
    verdict: Annotated[Verdict, AnyCase]


class Matrix(Model):
    """Each list runs from the least to the worst. With no cells, the study's grid gives them."""

    id: Id
    severities: tuple[SeverityStep, ...] = ()
    likelihoods: tuple[LikelihoodRank, ...] = ()
    cells: tuple[MatrixCell, ...] = ()

    @model_validator(mode="after")
    def _hold_together(self) -> Self:
        if mistakes := [*self._list_mistakes(), *self._cell_mistakes()]:
            raise ValueError(join(mistakes, "; "))
        return self

    def _list_mistakes(self) -> Iterator[str]:
        for items in (self.severities, self.likelihoods, self.cells):
            names = [own.id for own in items]
            for name in sorted({own for own in names if names.count(own) > 1}):
                yield t("{id!r} is in one list of the matrix twice; keep one", id=name)
        tops = [own.below for own in self.likelihoods]
        if tops != sorted(set(tops)):
            yield t("list the likelihoods from the rarest, each with a higher `below`")
        ours = [_WORSENING.index(own.counts_as) for own in self.severities]
        if ours != sorted(ours):
            yield t("list the severities from the least, so that `counts_as` never falls")
        grave = [own.verdict for own in self.cells]
        if grave != sorted(grave, key=("acceptable", "reduce", "unacceptable").index):
            yield t("list the cells from the most acceptable to the worst")

    def _cell_mistakes(self) -> Iterator[str]:
        order = {own.id: position for position, own in enumerate(self.cells)}
        before = [0] * len(self.likelihoods)
        for step in self.severities if order or any(s.cells for s in self.severities) else ():
            if not step.cells or len(step.cells) != len(before) or {*step.cells} - order.keys():
                yield t(
                    "give the severity {id!r} one of the matrix's cells for each likelihood",
                    id=step.id,
                )
                continue
            own = [order[name] for name in step.cells]
            if own != sorted(own) or any(a < b for a, b in zip(own, before, strict=True)):
                yield t(
                    "the severity {id!r} has a better cell than a rarer or lesser one; correct it",
                    id=step.id,
                )
            before = own

    def step(self, name: str | None) -> SeverityStep | None:
        return next((own for own in self.severities if own.id == name), None)

    def band(self, rank: str | None) -> tuple[float, float] | None:
        """The rarest rank is taken to span one decade."""
        tops = [own.below for own in self.likelihoods]
        for position, own in enumerate(self.likelihoods):
            if own.id == rank:
                return tops[position - 1] if position else own.below / 10, own.below
        return None

    def frequency(self, rank: str | None) -> float | None:
        """The geometric middle of a rank's band, as for a class (Omega 25, 3.2)."""
        band = self.band(rank)
        return band and math.sqrt(band[0] * band[1])
