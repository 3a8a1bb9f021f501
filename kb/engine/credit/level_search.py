"""The search for the levels of barriers that compete for budgets.

It knows nothing of barriers: players in groups take whole levels under shared limits. The best
choice has the highest score, then the fewest groups that score, then the highest sum of levels.

Groups are settled one after another, and what remains of the limits is remembered, so that groups
that do not interact cost a sum and not a product. Inside a group, branches that cannot beat the
best choice so far are cut.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

ALWAYS_EXACT_UP_TO = 12
_NEVER_TRIED_ABOVE = 40
_STEPS_WHEN_LARGER = 100_000

Levels = tuple[int, ...]
#: The score of a group (by its index) for the levels of its players.
Scorer = Callable[[int, Levels], int]
#: Each undecided player's highest possible level, then what is left of each limit.
_State = tuple[int, ...]
#: The score, minus the groups that score, and the sum of levels.
_Merit = tuple[int, int, int]


class Limit(NamedTuple):
    """The levels of `players` add up to at most `amount`; or, if `seats`, that many may play."""

    amount: int
    players: tuple[int, ...]
    seats: bool = False

    def use(self, level: int) -> int:
        return min(level, 1) if self.seats else level

    def cap(self, level: int, left: int) -> int:
        return level if self.seats and left else min(level, left)


class _OutOfStepsError(Exception):
    pass


def best_levels(
    caps: Sequence[int], groups: Sequence[Sequence[int]], limits: Sequence[Limit], score: Scorer
) -> tuple[list[int], bool]:
    """The level of each player, and whether that is known to be the best choice."""
    levels = list(caps)
    for limit in limits:
        for player in limit.players:
            levels[player] = limit.cap(levels[player], limit.amount)
    binding = {
        limit._replace(players=tuple(p for p in limit.players if levels[p]))
        for limit in limits
        if sum(limit.use(levels[p]) for p in limit.players) > limit.amount
    }
    rivals = {player for limit in binding for player in limit.players}
    if not rivals:
        return levels, True
    if len(rivals) <= _NEVER_TRIED_ABOVE:
        try:
            return _Search(levels, groups, sorted(binding), rivals, score).run(), True
        except _OutOfStepsError:
            pass
    return _greedy(levels, sorted(binding)), False


def _greedy(levels: list[int], limits: Sequence[Limit]) -> list[int]:
    """Serve the strongest players first."""
    left = [limit.amount for limit in limits]
    for player in sorted(range(len(levels)), key=lambda player: -levels[player]):
        mine = [n for n, limit in enumerate(limits) if player in limit.players]
        for n in mine:
            levels[player] = limits[n].cap(levels[player], left[n])
        for n in mine:
            left[n] -= limits[n].use(levels[player])
    return levels


class _Search:
    def __init__(
        self,
        caps: list[int],
        groups: Sequence[Sequence[int]],
        limits: Sequence[Limit],
        rivals: set[int],
        score: Scorer,
    ) -> None:
        self._caps, self._groups, self._score = caps, groups, score
        self._steps_left = _STEPS_WHEN_LARGER if len(rivals) > ALWAYS_EXACT_UP_TO else -1
        self._stages = _stages(groups, limits, rivals)
        order = [player for _, players in self._stages for player in players]
        turn = {player: n for n, player in enumerate(order)}
        self._start = [cap if player in rivals else 0 for player, cap in enumerate(caps)]
        #: For each player: its limits, their slot in the state, and their later players.
        self._effects: dict[int, list[tuple[Limit, int | None, list[int]]]] = {p: [] for p in order}
        for limit in limits:
            players = sorted(limit.players, key=turn.__getitem__)
            # What is left of a limit on two players lives on in the second one's cap.
            slot = len(self._start) if len(players) > 2 else None
            if slot is not None:
                self._start.append(limit.amount)
            for n, player in enumerate(players[:-1]):
                self._effects[player].append((limit, slot, players[n + 1 :]))
        self._best: dict[tuple[int, _State], tuple[_Merit, Levels]] = {}
        self._most: dict[tuple[int, _State], int] = {}
        self._scores: dict[tuple[int, Levels], int] = {}

    def run(self) -> list[int]:
        levels = list(self._caps)
        chosen = iter(self._best_from(0, tuple(self._start))[1])
        for _, players in self._stages:
            for player in players:
                levels[player] = next(chosen)
        return levels

    def _take(self, state: _State, player: int, level: int) -> _State:
        self._steps_left -= 1
        if self._steps_left == 0:
            raise _OutOfStepsError
        after = list(state)
        after[player] = 0
        for (amount, _, seats), slot, later in self._effects[player]:
            left = (amount if slot is None else state[slot]) - (level > 0 if seats else level)
            if slot is not None:
                after[slot] = left if len(later) > 1 else 0
            if not (seats and left):
                for other in later:
                    if after[other] > left:
                        after[other] = left
        return tuple(after)

    def _group_score(self, stage: int, levels: Levels) -> int:
        if (stage, levels) not in self._scores:
            group, players = self._stages[stage]
            chosen = dict(zip(players, levels, strict=True))
            everyone = tuple(chosen.get(p, self._caps[p]) for p in self._groups[group])
            self._scores[stage, levels] = self._score(group, everyone)
        return self._scores[stage, levels]

    def _most_levels(self, players: Sequence[int], state: _State) -> int:
        """The highest sum of levels that the last players of a group can still take."""
        first = players[0]
        if len(players) == 1:
            return state[first]
        if (first, state) not in self._most:
            most = 0
            for level in range(state[first], -1, -1):
                after = self._take(state, first, level)
                if level + sum([after[player] for player in players]) > most:
                    most = max(most, level + self._most_levels(players[1:], after))
            self._most[first, state] = most
        return self._most[first, state]

    def _best_from(self, stage: int, state: _State) -> tuple[_Merit, Levels]:
        if stage == len(self._stages):
            return (0, 0, 0), ()
        if (stage, state) not in self._best:
            self._best[stage, state] = self._explore(stage, state, (), ((-1, 0, 0), ()))
        return self._best[stage, state]

    def _explore(
        self, stage: int, state: _State, taken: Levels, best: tuple[_Merit, Levels]
    ) -> tuple[_Merit, Levels]:
        players = self._stages[stage][1]
        player = players[len(taken)]
        for level in range(state[player], -1, -1):
            after, levels = self._take(state, player, level), (*taken, level)
            if len(levels) == len(players):
                score = self._group_score(stage, levels)
                (rest, credits, total), others = self._best_from(stage + 1, after)
                merit = (rest + score, credits - (score > 0), total + sum(levels))
                if merit > best[0]:
                    best = merit, levels + others
            elif best[0][0] < 0 or self._bound(stage, after, levels) > best[0]:
                best = self._explore(stage, after, levels, best)
        return best

    def _bound(self, stage: int, state: _State, taken: Levels) -> _Merit:
        """No way to finish this group and the later ones does better than this."""
        group, players = self._stages[stage]
        undecided = players[len(taken) :]
        levels = sum(taken) + self._most_levels(undecided, state)
        fixed = sum(self._caps[p] for p in self._groups[group] if p not in players)
        hoped = self._group_score(stage, taken + tuple([state[p] for p in undecided]))
        score = min(hoped, levels + fixed)
        if stage + 1 < len(self._stages):
            for player in undecided:
                state = self._take(state, player, 0)
        rest, credits, total = self._best_from(stage + 1, state)[0]
        return rest + score, credits - (score > 0), total + levels


def _stages(
    groups: Sequence[Sequence[int]], limits: Sequence[Limit], rivals: set[int]
) -> list[tuple[int, list[int]]]:
    """Each group's rivals: small groups first and neighbours together, so few states arise."""
    neighbours: dict[int, set[int]] = {player: set() for player in rivals}
    for limit in limits:
        for player in limit.players:
            neighbours[player].update(limit.players)
    waiting = {n: own for n, group in enumerate(groups) if (own := rivals.intersection(group))}
    reached: set[int] = set()

    def newly_reached(player: int) -> tuple[int, int]:
        return len(neighbours[player] - reached), player

    stages = []
    while waiting:
        group = min(waiting, key=lambda n: (len(waiting[n]), min(map(newly_reached, waiting[n]))))
        own, players = waiting.pop(group), []
        while own:
            players.append(min(own, key=newly_reached))
            own.remove(players[-1])
            reached |= neighbours[players[-1]]
        stages.append((group, players))
    return stages
