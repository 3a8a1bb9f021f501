"""The trials of one seed: its world, and a few changes to it for each law."""

import functools
from collections.abc import Callable, Collection, Iterator
from typing import Any, NamedTuple

from . import laws
from .bad_news import random_news
from .cuts import random_cut
from .dice import Dice
from .generator import generated
from .readings import Breach, Reading, read
from .worlds import World, ids_in

_Law = Callable[[World, Reading, Any, laws.Reader], Iterator[Breach]]
LAWS: dict[int, _Law] = {
    1: laws.cutting_changes_nothing,
    2: laws.bad_news_never_helps,
    4: laws.one_thing_has_one_state,
    5: laws.not_known_is_not_safe,
}


class Trial(NamedTuple):
    law: int
    #: Its `applied(world)` gives the changed world.
    change: Any

    def breaches(self, world: World, base: Reading, reader: laws.Reader) -> list[Breach]:
        return list(LAWS[self.law](world, base, self.change, reader))


def trials_of(world: World, seed: int) -> list[Trial]:
    dice = Dice(-1 - seed)
    changes = [
        (1, random_cut(world, dice)),
        (2, random_news(world, dice)),
        (2, random_news(world, dice)),
        (4, random_record(world, dice)),
        (5, random_doubt(world, dice)),
    ]
    return [Trial(law, change) for law, change in changes if change]


def random_record(world: World, dice: Dice) -> laws.Record:
    items = list(world.items("barriers", "elements"))
    used = ids_in(list(world.items("bowties")))
    used |= ids_in([own for own in items if own["id"] in used])
    item = dice.choice([own for own in items if own["id"] in used] or items)
    name, options = item["id"], [laws.Record(item["id"], dice.pick({"nc": 0}, {"pfd": 0.5}))]
    if "kind" in item:
        options += [laws.Record(name, {"status": "bypassed"}), laws.Record(name, {"tested": False})]
    # Tests beside a stated figure, and no others: a study pools those that it cites itself.
    if "rex" not in item and item.keys() & {"nc", "pfd", "architecture", "sil"}:
        options += [laws.Record(name, {}, dice.counts("demands"))] * 2
    record = dice.choice(options)
    return record._replace(site="other") if dice.chance(0.15) else record


def random_doubt(world: World, dice: Dice) -> laws.Doubt:
    timed = world.frequencies()
    causes = [own["id"] for own in world.events() if not own.keys() & {"causes", "outcome_of"}]
    return laws.Doubt(dice.choice([name for name in causes if name in timed]))


def breaches_of(method: str, seed: int, only: Collection[int] = LAWS) -> Iterator[Breach]:
    world, reader = generated(seed), functools.partial(read, method=method)
    base = reader(world)
    for trial in trials_of(world, seed):
        if trial.law in only:
            yield from trial.breaches(world, base, reader)
