"""What any method must do about units, determinism, order and removed barriers."""

import copy
import math
import random
from collections.abc import Iterator
from typing import Any

from ...engine.evaluation.study_results import calculate
from ...engine.model.fleet_facts import Facts
from ...schema import Study
from ...text.messages import t
from ..registry import registry
from .worlds import Data

_KINDS = ("instrumented", "manual", "bpcs", "active", "passive", "human", "other")


def _study(events: list[Data], **more: Any) -> Data:
    names = {"format": 1, "site": {"id": "kit"}, "study": {"id": "kit"}}
    return names | more | {"bowties": [{"id": "b", "events": events}]}


def _random_study(rng: random.Random) -> Data:
    barriers = [
        {
            "id": f"b{n}",
            "kind": rng.choice(_KINDS),
            "nc": rng.randint(1, 2),
            "function": f"f{n % 3}",
        }
        | ({"pfd": rng.choice([0.08, 0.004])} if rng.random() < 0.3 else {})
        for n in range(5)
    ]
    names = [barrier["id"] for barrier in barriers]
    events: list[Data] = [
        {"id": f"c{n}", "frequency": rng.choice(["F1", "F2", 0.04, 0.002])} for n in range(4)
    ]
    for n in range(3):
        links = [
            {
                "event": source["id"],
                "barriers": rng.sample(names, rng.randint(0, 3)),
                "given": ["p"] * (n == 2),
            }
            for source in rng.sample(events, rng.randint(1, 4))
        ]
        events.append({"id": f"g{n}", "causes": links})
    modes = [{"id": "m", "nc": 2, "affects": rng.sample(names, 2)}]
    return _study(
        events, barriers=barriers, common_modes=modes, conditions=[{"id": "p", "probability": 0.3}]
    )


def _shuffled(data: Any, rng: random.Random) -> Any:
    if isinstance(data, list):
        return rng.sample([_shuffled(own, rng) for own in data], len(data))
    return (
        {key: _shuffled(own, rng) for key, own in data.items()} if isinstance(data, dict) else data
    )


def _values(data: Data, method: str) -> dict[str, float]:
    events = (
        calculate(registry(), Study.model_validate(data), Facts(), method)[1].bowties["b"].events
    )
    return {name: event.frequency or 0.0 for name, event in events.items()}


def _units(method: str) -> Iterator[str]:
    top = {"id": "top", "causes": ["cause"]}
    yearly, hourly = (
        _values(_study([{"id": "cause", **cause}, top]), method)["top"]
        for cause in ({"frequency": 0.0438}, {"frequency": 5e-6, "per": "hour"})
    )
    if not 0.01 <= yearly <= 1:
        yield t(
            "units: an unprotected cause at 0.0438 a year gives {value:.3g}; give frequencies a year",
            value=yearly,
        )
    if not math.isclose(yearly, hourly, rel_tol=1e-9):
        yield t("units: one frequency gives two results, when stated by the year and by the hour")


def _without(data: Data, barrier: Data) -> Data:
    """One that shares a path's credit spends all its NC, whatever it counts for: it is only stopped."""
    edited = copy.deepcopy(data)
    credits = [_path_credit(own) for own in data["barriers"]]
    if (own := _path_credit(barrier)) and credits.count(own) > 1:
        edited["barriers"][data["barriers"].index(barrier)]["status"] = "out-of-service"
        return edited
    for link in (link for e in edited["bowties"][0]["events"] for link in e.get("causes", ())):
        link["barriers"] = [name for name in link["barriers"] if name != barrier["id"]]
    return edited


def _path_credit(barrier: Data) -> tuple[str, ...]:
    if barrier["kind"] == "bpcs":
        return ("bpcs",)
    return (barrier["kind"], barrier["function"]) if barrier["kind"] in ("active", "human") else ()


def _properties(method: str, seed: int) -> Iterator[str]:
    data = _random_study(rng := random.Random(seed))
    values = _values(data, method)
    if _values(data, method) != values:
        yield t("determinism: study {seed} gives other values when evaluated again", seed=seed)
        return
    if any(
        not math.isclose(own, values[name])
        for name, own in _values(_shuffled(data, rng), method).items()
    ):
        yield t(
            "order: study {seed} gives other values when its items are listed in another order",
            seed=seed,
        )
    # Credits go by whole levels, so a rival with a better PFD may take a removed barrier's place.
    for barrier in data["barriers"]:
        barrier.pop("pfd", None)
    values = _values(data, method)
    for barrier in data["barriers"]:
        for name, own in _values(_without(data, barrier), method).items():
            if own < values[name] * (1 - 1e-9):
                yield t(
                    "barriers: in study {seed}, {event} falls from {before:.3g} to {after:.3g} "
                    "without {barrier}",
                    seed=seed,
                    event=name,
                    before=values[name],
                    after=own,
                    barrier=barrier["id"],
                )


def basic_failures(method: str, studies: int) -> Iterator[str]:
    yield from _units(method)
    for seed in range(studies):
        yield from _properties(method, seed)
