"""Events that are ranked on their study's own matrix."""

import contextlib
from collections.abc import Iterator
from typing import Any, get_args

from pydantic import ValidationError
from pydantic_core import to_jsonable_python

from ...text.messages import join, t
from ..bowtie import Severity
from ..matrix import Matrix
from ..raw import Broken, Data, Location, items, word

_SEVERITIES: tuple[str, ...] = get_args(Severity)


def _events(study: Data) -> Iterator[tuple[Location, Data]]:
    for at, bowtie in items(study, "bowties"):
        yield from items(bowtie, "events", at)


def _matrix(study: Data) -> Matrix | None:
    with contextlib.suppress(ValidationError):
        return Matrix.model_validate(study["matrix"]) if study.get("matrix") else None
    return None


def with_rank_values(data: Any) -> Any:
    """A study's data, with the frequencies, severities and targets that its ranks stand for."""
    if not isinstance(data, dict) or (matrix := _matrix(data)) is None:
        return data
    study = to_jsonable_python(data, exclude_none=True, fallback=str)
    for _, event in _events(study):
        if frequency := matrix.frequency(str(event.get("likelihood_rank"))):
            event.setdefault("frequency", frequency)
        if step := matrix.step(str(event.get("severity_rank"))):
            own = word(event, "severity", step.counts_as)
            if own in _SEVERITIES:
                event["severity"] = max(own, step.counts_as, key=_SEVERITIES.index)
            if step.tolerable_frequency:
                event.setdefault("tolerable_frequency", step.tolerable_frequency)
    return study


def broken_ranks(study: Data) -> Iterator[Broken]:
    matrix = _matrix(study)
    for at, event in _events(study) if matrix or not study.get("matrix") else ():
        for key, name in (("severity_rank", "severities"), ("likelihood_rank", "likelihoods")):
            if key not in event:
                continue
            known = [own.id for own in getattr(matrix, name, ())]
            if str(event[key]) not in known:
                text = t(
                    "the study's matrix has no rank {rank!r}; add it under matrix, or use one of: {known}",
                    rank=str(event[key]),
                    known=join(known) or "-",
                )
                yield Broken((*at, key), text)
        band = matrix and matrix.band(str(event.get("likelihood_rank")))
        if band and "frequency" in event and not _reaches(event, band[0]):
            text = t("this frequency is not in the band of its likelihood_rank; remove one of them")
            yield Broken((*at, "frequency"), text)


def _reaches(event: Data, least: float) -> bool:
    try:
        return float(event["frequency"]) >= least and word(event, "per", "year") == "year"
    except (TypeError, ValueError):
        return False
