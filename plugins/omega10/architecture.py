"""The NC of elements in series and in redundant blocks (Omega 10, 4.5.5.3; Omega 25, 5.2.1)."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence

from kb.plugin import t
from kb.schema import Architecture, Block, elements_of

from .element import Claim

#: From this many members at its lowest NC, a series is one lower. The number is our reading.
LONG_SERIES = 10
RULE_5 = t("Omega 10, 4.5.5.3, rule 5; our reading")


def members_of(part: Architecture) -> Sequence[Architecture]:
    if isinstance(part, str):
        return ()
    return part.members if isinstance(part, Block) else part


def in_series(part: Architecture) -> Iterator[str | Block]:
    """The elements and blocks of the top-level series."""
    if isinstance(part, str | Block):
        yield part
    else:
        for member in part:
            yield from in_series(member)


def blocks_of(part: Architecture) -> Iterator[Block]:
    """Every block, the inner ones first."""
    for member in members_of(part):
        yield from blocks_of(member)
    if isinstance(part, Block):
        yield part


def name_of(part: Architecture) -> str:
    """A name that is equal for two blocks with the same members and vote.

    >>> name_of(Block(any=("b", ("a", "c")))) == name_of(Block(vote="1oo2", of=(("c", "a"), "b")))
    True
    """
    if isinstance(part, str):
        return repr(part) if set(part) & set("(),+'\"") else part
    if isinstance(part, Block):
        members = ", ".join(sorted(map(name_of, part.members)))
        return f"{part.needed}oo{len(part.members)}({members})"
    return " + ".join(sorted(map(name_of, in_series(part))))


def lent_ncs(part: Architecture, nc: int) -> Iterator[tuple[str, int]]:
    """The NC that each element needs for the whole to have this one.

    >>> dict(lent_ncs(("valve", Block(vote="2oo3", of=("a", "b", "c"))), 2))
    {'valve': 2, 'a': 1, 'b': 1, 'c': 1}
    """
    if isinstance(part, str):
        yield part, nc
    gains = isinstance(part, Block) and part.needed < min(len(part.members), 3)
    for member in members_of(part):
        yield from lent_ncs(member, nc - 1 if gains and nc > 1 else nc)


def works(part: Architecture, down: Collection[str]) -> bool:
    if isinstance(part, str):
        return part not in down
    if isinstance(part, Block):
        return sum(works(member, down) for member in part.members) >= part.needed
    return all(works(member, down) for member in part)


def vote(needed: int, members: Sequence[Claim]) -> Claim:
    """The NC of a block of which `needed` members must work.

    >>> [vote(k, [Claim(1)] * n).nc for k, n in ((1, 2), (2, 2), (2, 3), (1, 3), (2, 4), (7, 8))]
    [2, 1, 2, 3, 2, 1]
    """
    sound = sorted((member for member in members if member.nc), key=lambda member: member.nc)
    spare = len(sound) - needed
    if spare < 0:
        return Claim(0, t("too few members are above NC0"))
    if spare == 0:
        return _lowest(sound)._replace(text=t("no member to spare: the lowest"), source="")
    if needed > 2:
        text = t("no gain from such a vote: the member that ranks {needed}", needed=needed)
        return Claim(sound[-needed].nc, text, t("our reading"))
    best = sound[-1].nc
    if needed == 1:
        nc, text = best + spare, t("the best member, plus one for each further member")
    else:
        # A member at NC0 ranks as a weak one, or else losing the weakest would raise the block.
        weakest = sorted(max(member.nc, 1) for member in members)
        nc, text = weakest[1] + 1, t("the better of the two weakest members, plus one")
    if nc > 3:
        nc, text = 3, t("{rule}, at most 3", rule=text)
    claims = [Claim(nc, text, "Omega 25, 5.2.1")]
    claims += [
        Claim(
            m.row[min(spare, 2)],
            t("the table, for a fault tolerance of {spare}", spare=spare),
            m.source,
        )
        for m in sound
        if m.row and m.nc == best
    ]
    return min(reversed(claims), key=lambda claim: claim.nc)


def _lowest(claims: Sequence[Claim]) -> Claim:
    return min(claims, key=lambda claim: (claim.nc, claim.row or (9, 9, 9)))


def series(members: Sequence[Claim]) -> Claim:
    """The lowest NC, less one if ten members or more have it.

    >>> [series([Claim(2)] * n + [Claim(3)]).nc for n in (9, 10)]
    [2, 1]
    """
    lowest = _lowest(members)
    alike = sum(own.nc == lowest.nc and not own.is_lent for own in members)
    if not lowest.nc or alike < LONG_SERIES:
        return lowest
    text = t("{members} members in series are NC{nc}, so one less", members=alike, nc=lowest.nc)
    return Claim(lowest.nc - 1, text, RULE_5)


def claim_of(
    part: Architecture,
    elements: Mapping[str, Claim],
    named: Callable[[str], str],
    once: bool = True,
) -> Claim:
    """The NC of an architecture, from that of its elements.

    An element that stands in several members of a block counts once (our reading): the block is
    at most that element's NC plus what the block gives without it.
    """
    if isinstance(part, str):
        return elements[part]
    if not isinstance(part, Block):
        return series(
            [claim_of(own, elements, named, once) for own in dict.fromkeys(in_series(part))]
        )
    members = [claim_of(member, elements, named, once) for member in part.members]
    claims = [vote(part.needed, members)]
    if once:
        places = Counter(name for member in part.members for name in set(elements_of(member)))
        for name in sorted(name for name, count in places.items() if count > 1):
            without = claim_of(part, {**elements, name: Claim(0)}, named, once=False).nc
            text = t("{element} stands in several members, and counts once", element=named(name))
            claims.append(Claim(elements[name].nc + without, text, "Omega 25, 5.1"))
    return min(claims, key=lambda claim: claim.nc)
