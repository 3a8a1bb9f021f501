"""What a text does with each tag that it names: depend on it, stop it, or only speak of it."""

import functools
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple

from ..text.folding import folded
from .tags import SENSORS, Found, Scheme, Tag, equipment_in
from .words import any_of, lists, phrases

#: `apart`: it is said to have no part in it. `stops` and `starts` are for machines.
Stance = Literal["named", "apart", "stops", "starts"]
# A pattern, not a message.
_VARIABLES = "régulation|niveau|pression|température|débit|level|pressure|temperature|flow|control"
_CLAUSE = re.compile(r"[;:()\[\]]|[.,](?= |$)| [-\u2013\u2014] ")
# Likewise not a message.
_VOTE = re.compile(
    r"(?<![\w.])([1-4]) ?(?:oo|o\.o\.|out of|of|sur|aus|v|/) ?([2-6])(?![\w.])", re.IGNORECASE
)


class Mention(NamedTuple):
    tag: Tag
    written: str
    stance: Stance


class _Patterns(NamedTuple):
    apart: re.Pattern[str]
    elsewhere: re.Pattern[str]
    failing: re.Pattern[str]
    jammed: re.Pattern[str]
    healthy: re.Pattern[str]
    driven: re.Pattern[str]
    passive: re.Pattern[str]
    document: re.Pattern[str]
    denied: re.Pattern[str]
    own_sensor: re.Pattern[str]
    #: This one runs on the text as it is.
    loop: re.Pattern[str]


@functools.cache
def _patterns() -> _Patterns:
    """They run on folded words, with `#` for each other tag."""
    small, joining = any_of("articles", "nouns"), any_of("joining")
    listed = rf"(?: {small})*(?: #(?: {joining})?(?: {small})*)* $"
    word = rf"(?!{any_of('prepositions')} )\w+"
    article = any_of("articles", "adverbs")
    machine = (
        rf"(?: {article})*(?:(?: {word}){{0,2}} {any_of('machines')}(?:(?: d[eu]?)? {word})?)?"
    )
    own, sensor = any_of("own"), any_of("sensors")
    verb = rf"(?:{any_of('stop')}|(?P<start>{any_of('start')}))"
    return _Patterns(
        re.compile(rf" {any_of('apart', 'places')}{listed}"),
        re.compile(rf" {any_of('despite', 'places')}{listed}"),
        re.compile(rf" (?:{small} )?{any_of('failing')} (?!{any_of('safely')} )"),
        re.compile(rf" (?:which |is |qui |est )*{any_of('jammed')} "),
        re.compile(
            rf" (?:is |est |still |remains |reste |restant )*{any_of('healthy')} (?!pas|plus|mal|badly)"
        ),
        re.compile(rf" {verb}{machine}(?: #(?: {joining})?{machine})* $"),
        re.compile(rf" (?:{any_of('adverbs', 'machines')} )*{verb} "),
        re.compile(rf" (?:{any_of('documents')}|(?P<citing>{any_of('citing')})) $"),
        re.compile(rf"\b(?!{any_of('losing')} ){any_of('apart')}(?: {small}\b)+"),
        re.compile(rf"\b(?:{own}(?: {small})* {sensor}|{sensor}(?: {small})* {own})\b"),
        re.compile(
            rf"(?:\w+ ){{0,2}}(?i:{any_of('loop')}|régulation)(?: (?:de|du|{_VARIABLES})){{0,4}}? "
            r"(?:[Nn][°o]\.? ?)?(?P<tag>(?:(?P<letter>[LPTF])-?)?(?P<number>\d{2,6}))"
            r"(?![\w%-]|[.,]\d| ?[%°]| bar)"
        ),
    )


def mentions(
    text: str, scheme: Scheme, is_listed: Callable[[Tag], bool], is_cause: bool = False
) -> list[Mention]:
    """What the register lists is a tag, however it is spelt.

    >>> text = "LSHH-2, independent of LT-1, stops the feed pump P-3 (SOP-12)"
    >>> [(own.tag.id, own.stance) for own in mentions(text, Scheme(), lambda _: False)]
    [('LSHH-2', 'named'), ('LT-1', 'apart'), ('P-3', 'stops')]
    """
    loops = list(_loops_in(text))
    found = [
        own
        for own in scheme.find(text)
        if (not own.is_doubtful or is_listed(own.tag) or _is_driven(own, text, scheme))
        and not any(own.start < one.end and one.start < own.end for one in loops)
    ]
    found = sorted([*found, *loops], key=lambda own: own.start)
    spans = sorted({(own.start, own.end) for own in found})
    sides = _sides(text, spans)
    said = []
    for earlier, own in zip([None, *found], found, strict=False):
        before, after = sides[own.start]
        if earlier and _is_apposed(earlier, own, text, scheme):
            before = " "
        if not _is_a_document(own, before, scheme):
            stance = (_in_cause if is_cause else _in_barrier)(
                before, after, scheme.meaning(own.tag)[0]
            )
            is_whole = sum(other.start == own.start for other in found) == 1
            said.append(
                Mention(own.tag, text[own.start : own.end] if is_whole else own.tag.id, stance)
            )
    return said


def _is_apposed(earlier: Found, own: Found, text: str, scheme: Scheme) -> bool:
    """In "the valve downstream of P-1 (FV-2)" the last tag is the valve's, and no place."""
    places = [scheme.meaning(one.tag)[0] in ("vessel", "machine") for one in (earlier, own)]
    return places == [True, False] and text[earlier.end : own.start].strip() in ("(", ",", "[")


def _is_a_document(found: Found, before: str, scheme: Scheme) -> bool:
    """As "procedure TI-12" and "see QA-3", and unlike "consigne LIC-101" and "see LI-12"."""
    name, variable = scheme.meaning(found.tag)
    if (
        not variable
        or name == "detector"
        or (len(found.tag.letters) > 2 and variable[0] in "LPTFA")
    ):
        return False
    cited = _patterns().document.search(before)
    return bool(cited and (not cited["citing"] or variable[0] not in "LPTFA"))


def _is_driven(found: Found, text: str, scheme: Scheme) -> bool:
    """As in "stops pump P12"."""
    is_machine = scheme.meaning(found.tag)[0] == "machine" and text[found.start].isupper()
    return is_machine and bool(_patterns().driven.search(f" {folded(text[: found.start])} "))


def _loops_in(text: str) -> Iterator[Found]:
    """A loop that is named as "loop L-330" or "level control loop 612" stands as its controller."""
    for match in _patterns().loop.finditer(text):
        said = match["letter"] or "".join(
            topics(match[0], "variables") or topics(text, "variables")
        )
        if len(said) == 1 and said != "G":
            yield Found(
                Tag("", f"{said}IC", match["number"].lstrip("0") or "0"), *match.span("tag"), False
            )


def _sides(text: str, spans: Sequence[tuple[int, int]]) -> dict[int, tuple[str, str]]:
    """For each tag, by where it starts: the words of its clause before it, and those after it."""
    ends = [0, *(end for _, end in spans)]
    gaps = [text[a:b] for a, b in zip(ends, [*(start for start, _ in spans), None], strict=True)]
    found, before = {}, " "
    for at, (start, _) in enumerate(spans):
        following = folded(_CLAUSE.split(gaps[at + 1])[0])
        # A comma between two tags goes on with a list, unless the second has a verb of its own.
        is_listing = at > 0 and not gaps[at].strip(" ,") and following in ("", *phrases("joining"))
        *earlier, last = [""] if is_listing else _CLAUSE.split(gaps[at].rstrip(" (["))
        words = folded(last)
        before = (" " if earlier else before) + (f"{words} " if words else "")
        found[start] = before[-160:], f" {following} "
        before += "# "
    return found


def _in_barrier(before: str, after: str, name: str) -> Stance:
    patterns = _patterns()
    if patterns.apart.search(before) or patterns.failing.match(after):
        return "apart"
    if name in ("machine", "") and (
        verb := patterns.driven.search(before) or patterns.passive.match(after)
    ):
        return "starts" if verb["start"] else "stops"
    return "named"


def _in_cause(before: str, after: str, _: str) -> Stance:
    patterns = _patterns()
    is_place = patterns.elsewhere.search(before) and not patterns.jammed.match(after)
    return "apart" if is_place or patterns.healthy.match(after) else "named"


@functools.cache
def _listing(section: str) -> re.Pattern[str]:
    names = (rf"(?P<{own}>{any_of(f'{section}.{own}')})" for own in lists()[section])
    return re.compile(rf"\b(?:{'|'.join(names)})\b")


def topics(text: str, section: str) -> dict[str, str]:
    """The lists of a section that a text has a phrase of, each with that phrase.

    What it denies, as in "independent of the BPCS", does not count.
    """
    words = folded(text) if section == "variables" else _patterns().denied.sub("", folded(text))
    return {own.lastgroup or "": own[0] for own in _listing(section).finditer(words)}


def utilities_lost(text: str) -> dict[str, str]:
    """Those that a cause's first clause loses, unless it says which supply or for what."""
    first = _CLAUSE.split(re.sub(r"[()]", " ", text))[0]
    if not says(first, "outage") or equipment_in(first):
        return {}
    return {name: own for name, own in topics(first, "utilities").items() if name != "other"}


def has_own_sensor(text: str) -> bool:
    return bool(_patterns().own_sensor.search(folded(text)))


def says(text: str, name: str) -> bool:
    return any(f" {own} " in f" {folded(text)} " for own in phrases(name))


def vote_in(text: str) -> tuple[int, int] | None:
    """
    >>> vote_in("2oo3 LT-1A/B/C"), vote_in("vote 1 sur 2"), vote_in("LT-1/2")
    ((2, 3), (1, 2), None)
    """
    found = (own for own in _VOTE.finditer(text) if text[: own.start()][-1:] != "-")
    return next(((int(own[1]), int(own[2])) for own in found if own[1] <= own[2]), None)


def kind_of(text: str, named: Sequence[tuple[str, str]]) -> tuple[str, str] | None:
    """A barrier's kind, with the words that show it. `named` has each tag's class and its spelling."""
    said = topics(text, "kinds")
    for name, written in named:
        topic = _TOPICS.get(name)
        said |= {topic: written} if topic and topic not in said else {}
    sensor = next((written for name, written in named if name in SENSORS), None)
    by_hand = "person" in said or "button" in said
    if "passive" in said or "active" in said:
        is_mixed = by_hand or sensor or not said.keys().isdisjoint(("trip", "alarm", "control"))
        if not is_mixed:
            return next((own, said[own]) for own in ("active", "passive") if own in said)
        if not (sensor or "alarm" in said or "trip" in said):
            return None
    if "button" in said or ("alarm" in said and (by_hand or "trip" not in said)):
        return "manual", said.get("alarm") or said["button"]
    if by_hand:
        return (
            ("manual", sensor)
            if sensor and "gauge" not in dict(named)
            else ("human", said["person"])
        )
    if "control" in said:
        return "bpcs", said["control"]
    acts = sensor if any(name in ("valve", "machine") for name, _ in named) else None
    return ("instrumented", shown) if (shown := said.get("trip") or acts) else None


_TOPICS = {
    "alarm": "alarm", "controller": "control", "switch": "trip", "function": "trip", "relief": "active",
    "check": "active",
}  # fmt: skip
