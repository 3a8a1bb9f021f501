"""Tags, and what their letters say by ISA 5.1 or by a company's own scheme."""

import functools
import re
import string
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ..text.folding import folded
from .words import lists, phrases

#: What a tag may be, each with the role of its element.
ROLES = {
    "transmitter": "sensor", "switch": "sensor", "gauge": "sensor", "detector": "sensor",
    "controller": "logic", "indicator": "logic", "alarm": "logic", "logic": "logic",
    "control-valve": "actuator", "valve": "actuator", "machine": "actuator", "relief": "device",
    "check": "device", "supply": "supply", "function": None, "vessel": None, "document": None,
}  # fmt: skip
#: These use the transmitter of their loop.
READERS = ("controller", "indicator", "alarm")
SENSORS = ("transmitter", "switch", "gauge", "detector")

_VARIABLE = r"(?P<variable>(?:[PTFL]D|F[FQ]|[LPTFAWSVZBJQXHDCU])Z??)"
_ISA = {
    name: re.compile(_VARIABLE + letters)
    for name, letters in (
        ("transmitter", "(?:I?R?T|E)"),
        ("control-valve", "C?V"),
        ("controller", "[IRQ]*CS?A?[HL]*"),
        ("switch", "(?:I?S[AZ]?[HLOC]*|Z[HL]*)"),
        ("alarm", "[IR]*AS?[HL]*"),
        ("indicator", "(?:IR?|R)"),
        ("gauge", "G"),
    )
}
_DASH = "-_\u2010-\u2015\u2212"
_TAG = re.compile(
    rf"(?<![\w.])(?:(?P<area>\d{{1,4}}|[A-Z]\d{{1,3}}(?=[{_DASH}]))[{_DASH}]?)?"
    rf"(?P<letters>[A-Za-z]{{1,6}}(?:/[A-Z]{{2,5}})*)(?P<gap> ?[{_DASH}#] ?| [Nn][°º] ?| No\.? ?|[ .\u00a0]?)"
    rf"(?P<number>\d{{1,6}}(?:[{_DASH}]\d{{1,6}}(?![{_DASH}]?[A-Za-z]{{2}}))?)"
    rf"(?:[{_DASH}]?(?P<suffix>[A-Za-z])| (?P<spaced>[A-D])(?!['\u2019.]\w|-\d))?(?![^\W_]|[.,]\d)"
    r"(?P<more>(?:(?: ?[/&+] ?|, ?|(?<=[A-D])-| (?:and|et|or|ou|to|à) )"
    r"(?:\d{2,6}[A-Z]?|[A-D])(?![\w'-]| ?%|[.,]\d))*)"
)
#: Most tags come in their one spelling already.
_SPELT = re.compile(r"([A-Z]{1,6})-([1-9]\d{0,5})([A-Z]?)")
#: As a maintenance system writes it, after the codes of its plant and its unit.
_PLACED = re.compile(r"(\w+(?:[-./]\w+)*)[-./]([A-Za-z]{2,6}-?\d+[A-Za-z]?)")
_MORE = re.compile(r"(-| to | à )?(\d+[A-Z]?|[A-D])")


class Tag(NamedTuple):
    area: str
    letters: str
    number: str
    suffix: str = ""

    @property
    def id(self) -> str:
        """The one spelling of them all."""
        own = f"{self.letters}-{self.number}{self.suffix}"
        return f"{self.area}-{own}" if self.area else own


class Found(NamedTuple):
    tag: Tag
    start: int
    end: int
    #: Its spelling alone would not show it to be a tag, as in "P12".
    is_doubtful: bool


def squeezed(text: str) -> str:
    """What is left without case, spaces and punctuation."""
    return folded(text).replace(" ", "")


@functools.cache
def _usual(letters: str) -> tuple[str, str]:
    for name, listed in lists()["letters"].items():
        if letters in listed.split():
            return name, "G" * (name == "detector")
    for name, pattern in _ISA.items():
        if match := pattern.fullmatch(letters):
            return name, re.sub("^F[FQ]", "F", match["variable"])
    return "", ""


@dataclass(frozen=True, eq=False)
class Scheme:
    """`letters` gives, for a company's own, either those of ISA 5.1 or one of `ROLES`."""

    letters: Mapping[str, str] = field(default_factory=dict)
    #: It has the groups `letters` and `number`, and may have `area` and `suffix`.
    pattern: str | None = None

    def meaning(self, tag: Tag) -> tuple[str, str]:
        """What it is, and the variable that it measures. Either may be empty."""
        own = self.letters.get(tag.letters, tag.letters)
        return (own, "") if own in ROLES else _usual(own)

    def loop(self, tag: Tag) -> tuple[str, str, str]:
        return tag.area, self.meaning(tag)[1], tag.number

    def transmitter(self, tag: Tag) -> Tag:
        """That of its loop, where nothing names it."""
        usual = f"{self.meaning(tag)[1]}T"
        own = min((name for name, said in self.letters.items() if said == usual), default=usual)
        return tag._replace(letters=own)

    def tag(self, name: str) -> Tag | None:
        """The tag that a whole name is."""
        if not self.pattern and (spelt := _SPELT.fullmatch(name)):
            return Tag("", *spelt.groups())
        name = name.strip()
        own = re.fullmatch(self.pattern, name, re.IGNORECASE) if self.pattern else None
        match = own or _TAG.fullmatch(name)
        if not match and (placed := _PLACED.fullmatch(name)) and (tag := self.tag(placed[2])):
            is_known = ROLES.get(self.meaning(tag)[0]) and len(tag.letters) > 1
            return tag._replace(area=placed[1].upper()) if is_known else None
        if not match or "/" in match["letters"] or (not own and match["more"]):
            return None
        return _tag_of(match, match["letters"])

    def id_of(self, name: str) -> str:
        """
        >>> {Scheme().id_of(own) for own in ("XV-101", "xv 101", "XV0101", "XV_101")}
        {'XV-101'}
        """
        if _SPELT.fullmatch(name) and not self.pattern:
            return name
        return tag.id if (tag := self.tag(name)) else " ".join(name.split())[:150]

    @functools.lru_cache(maxsize=8192)  # noqa: B019
    def find(self, text: str) -> tuple[Found, ...]:
        """Each tag of a text."""
        return tuple(self._found(text))

    def _found(self, text: str) -> Iterator[Found]:
        """`LT-1A/B` is two.

        >>> [own.tag.id for own in Scheme().find("LT-1A/B: 20-XV-101 and 102")]
        ['LT-1A', 'LT-1B', '20-XV-101', '20-XV-102']
        """
        if self.pattern:
            bounded = re.compile(rf"(?<!\w)(?:{self.pattern})(?!\w)", re.IGNORECASE)
            for match in bounded.finditer(text):
                yield Found(_tag_of(match, match["letters"]), *match.span(), False)
            text = bounded.sub(lambda own: " " * len(own[0]), text)
        at = 0
        while found := _TAG.search(text, at):
            is_doubtful = self._is_doubtful(found, text)
            at = found.end("letters") if is_doubtful and found["gap"] == " " else found.end()
            for letters in (
                [] if is_doubtful and _is_prose(found, text) else found["letters"].split("/")
            ):
                yield Found(first := _tag_of(found, letters), *found.span(), is_doubtful)
                if found["more"] and not _is_a_quantity(text, found.end()):
                    others = _others(first, found["more"], len(found["number"]))
                    yield from (Found(own, *found.span(), is_doubtful) for own in others)

    def _is_doubtful(self, match: re.Match[str], text: str) -> bool:
        letters, gap = match["letters"].rpartition("/")[2], match["gap"]
        name, variable = self.meaning(Tag("", letters.upper(), ""))
        if not name or name == "document":
            return True
        if gap.strip(" .\u00a0"):
            return len(letters) == 1 and letters.islower() and name != "machine"
        is_rare = name in _ISA and variable[:1] not in "LPTFA" and letters not in self.letters
        is_word = not letters.isupper() and (
            len(letters) < 2 or letters.lower() in phrases("plain")
        )
        if not gap:
            return len(match["number"]) < (3 if is_rare or len(letters) < 2 else 2 * is_word)
        is_short = len(match["number"]) < (2 if letters.isupper() else 3) and len(letters) < 3
        return is_rare or is_word or is_short or _is_a_quantity(text, match.end("number"))


def _others(last: Tag, more: str, digits: int) -> Iterator[Tag]:
    """Those that a shortened list or a range adds, as ", 102", "/B" and "-C" do."""
    for is_range, said in _MORE.findall(more):
        number = said.rstrip(string.ascii_uppercase)
        if len(number) != (digits if number or not last.suffix else 0):
            continue
        own = Tag(*last[:2], _number(number or last.number), said[len(number) :])
        if is_range and not number:
            between = range(ord(last.suffix) + 1, ord(own.suffix))
            yield from (own._replace(suffix=chr(n)) for n in between)
        elif is_range and last.number.isdigit() and int(own.number) - int(last.number) < 10:
            between = range(int(last.number) + 1, int(own.number))
            yield from (own._replace(number=str(n)) for n in between)
        yield (last := own)


def _is_prose(match: re.Match[str], text: str) -> bool:
    """As "at 100", which is no tag even on a site that has an AT-100."""
    letters = match["letters"]
    is_word = not letters.isupper() and (len(letters) < 2 or letters.lower() in phrases("plain"))
    is_common = is_word and letters.lower() not in (
        "pt",
        "ft",
        "ps",
        "pic",
        "tic",
        "lit",
        "fit",
        "pit",
        "pal",
    )
    return match["gap"] == " " and (is_common or _is_a_quantity(text, match.end("number")))


def _is_a_quantity(text: str, end: int) -> bool:
    after = re.match(r" ?(?:[%°]|([a-z]\w*)\b(?!['\u2019]))", text[end : end + 12])
    return bool(after and (not after[1] or after[1] in phrases("units")))


def _number(digits: str) -> str:
    return "-".join(own.lstrip("0") or "0" for own in re.split(rf"[{_DASH}]", digits))


def _tag_of(match: re.Match[str], letters: str) -> Tag:
    groups = match.groupdict()
    suffix = groups.get("suffix") or groups.get("spaced") or ""
    area = (groups.get("area") or "").upper()
    return Tag(area and _number(area), letters.upper(), _number(groups["number"]), suffix.upper())


_ISA_ALONE = Scheme()


def equipment_in(
    text: str, *, with_machines: bool = False, with_vessels: bool = False
) -> list[str]:
    """The tags of the instruments, valves and functions that a text names, by ISA 5.1.

    >>> equipment_in("PT-1A/B on V-2 stop P-3", with_machines=True)
    ['PT-1A', 'PT-1B', 'P-3']
    """
    scheme = _ISA_ALONE
    left_out = [] if with_vessels else ["vessel", *["machine"] * (not with_machines)]
    found = [own for own in scheme.find(text) if not own.is_doubtful]
    return [
        text[own.start : own.end]
        if sum(one.start == own.start for one in found) == 1
        else own.tag.id
        for own in found
        if scheme.meaning(own.tag)[0] not in left_out
    ]
