"""What a spreadsheet's number format makes of a value, where that changes what it says."""

import datetime
import functools
import operator
import re
from dataclasses import dataclass
from decimal import Decimal

from .table import ERROR_VALUE, Cell

_TOKEN = re.compile(r'"[^"]*"?|[\\_*].|\[[^\]]*\]|general|e[-+][0#]+|am/pm|.', re.I | re.S)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\]", re.I)
_COMPARE = {
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq,
    "<>": operator.ne,
}  # fmt: skip
_CURRENCY = re.compile(
    r"(?<![^\W\d])(EUR|USD|GBP|CHF|CAD|AUD|JPY|CNY|SEK|NOK|DKK|PLN|kr\.?|zł|Kč|Fr\.|R\$|US\$)(?!\w)"
    r"|[$€£¥₹]|[\s+]"
)
_DIGITS = ("0", "#", "?", "general")
#: The formats that a file names by number only, apart from those that leave a number as it is.
BUILT_IN = {
    9: "0%",
    10: "0.00%",
    46: "[h]:mm:ss",
    **dict.fromkeys((18, 19, 20, 21, 45, 47), "h:mm:ss"),
    **dict.fromkeys((14, 15, 16, 17, 22, *range(27, 37), *range(50, 59)), "yyyy-mm-dd"),
}


@dataclass(frozen=True)
class _Section:
    """One of a format's parts, between semicolons."""

    condition: tuple[str, float] | None
    #: The words before the number, between its digits, and after it.
    words: tuple[str, ...]
    #: The codes between each two of those.
    codes: tuple[str, ...]

    @functools.cached_property
    def code(self) -> str:
        return "".join(self.codes).replace("general", "#")

    @functools.cached_property
    def power(self) -> int:
        """A percent sign multiplies by 100, and each comma after the digits divides by 1000."""
        commas = "".join(re.findall(r"(?<=[0#?.]),+(?![,0#?])", self.code))
        return 2 * self.code.count("%") - 3 * len(commas)

    @functools.cached_property
    def said(self) -> str:
        return _CURRENCY.sub("", "".join(self.words))


def _literal(token: str) -> str | None:
    if token[0] in '"\\':
        return token[1:].removesuffix('"') if token[0] == '"' else token[1:]
    if token[0] in "_*":
        return ""
    if token[0] == "[":
        return None if re.fullmatch(r"\[(h+|m+|s+)\]", token, re.I) else ""
    return None if re.fullmatch(r"[0#?.,%@ymdhs]|general|e[-+].+|am/pm", token, re.I) else token


def _section(tokens: list[str]) -> _Section:
    condition, words, codes = None, [""], list[str]()
    for token in tokens:
        if found := _CONDITION.fullmatch(token):
            condition = found[1], float(found[2])
        elif (literal := _literal(token)) is not None:
            words[-1] += literal
        elif token in ".," and not codes and words[0].strip()[-1:].isalpha():
            words[-1] += token
        else:
            codes.append(token.lower())
            words.append("")
    return _Section(condition, tuple(words), tuple(codes))


@functools.lru_cache(1024)
def _sections(code: str) -> list[_Section]:
    parts: list[list[str]] = [[]]
    # A fraction is one more way to show the same number.
    for token in _TOKEN.findall(re.sub(r"(?<=[?#0])\\?/(\?+|#+|[1-9]\d*)", "", code)):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    return list(map(_section, parts))


def _chosen(number: float, code: str) -> _Section | None:
    sections = [own for own in _sections(code)[:3] if "@" not in own.codes]
    usual = [[], [], [(">=", 0)], [(">", 0), ("<", 0)]][len(sections)]
    for place, section in enumerate(sections):
        test = section.condition or (usual[place] if place < len(usual) else None)
        if test is None or _COMPARE[test[0]](number, test[1]):
            return section
    return None


def digits_of(number: float, power: int = 0) -> str:
    """At full precision, with a 0 added where the point could be taken to mark thousands.

    >>> digits_of(0.1234, 2), digits_of(1.234), digits_of(1e-7), digits_of(1200.0)
    ('12.34', '1.2340', '0.0000001', '1200')
    """
    exact = Decimal(f"{number:.15g}").scaleb(power).normalize()
    text = f"{exact:f}" if abs(exact.adjusted()) < 16 else f"{exact:E}"
    return f"{text}0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) else text


def _with_words(number: float, section: _Section) -> str:
    places = [n for n, code in enumerate(section.codes) if code in _DIGITS]
    pieces = [{"%": "%"}.get(code, "") for code in section.codes]
    digits = digits_of(abs(number), section.power)
    if "e" in section.code:
        mantissa, exponent = f"{Decimal(digits).normalize():E}".split("E")
        digits = f"{digits_of(float(mantissa))}E{int(exponent):+03}"
    elif digits.isdigit():
        digits = digits.zfill(section.code.partition(".")[0].count("0"))
    words = list(section.words)
    for place in places[1:]:
        words[place] = words[place].strip() and words[place]
    if digits.isdigit() and "." not in section.code:
        for place in reversed(places[1:]):  # Words may stand between digits, as in 00"-"000.
            digits, pieces[place] = digits[:-1], digits[-1:]
    if places:
        pieces[places[0]] = digits
    text = "".join(word + piece for word, piece in zip(words, [*pieces, ""], strict=True))
    return " ".join(re.sub(r"(?<=\d)%", " %" if "%" in section.code else "%", text).split())


def _moment(number: float, code: str, from_1904: bool) -> Cell:
    if not 0 <= number < 2_900_000:
        return ERROR_VALUE  # A spreadsheet shows ####.
    seconds = round(number * 86400)
    if re.search("[yd]", code) or not re.search("[hs]|\\[", code):
        start = datetime.date(1904, 1, 1) if from_1904 else datetime.date(1899, 12, 30)
        return start + datetime.timedelta(seconds // 86400 + (number < 60 and not from_1904))
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def shown_number(number: float, code: str, from_1904: bool = False) -> Cell | None:
    """None if the format shows nothing.

    >>> [shown_number(2.0, code) for code in ("0%", '"SIL "0', "0.00E+00", ";;;")]
    ['200 %', 'SIL 2', 2.0, None]
    """
    if not code or (section := _chosen(number, code)) is None:
        return number
    if re.search("[ymdhs]", section.code):
        return _moment(number, section.code, from_1904)
    if not re.search("[0#?]", section.code):
        text = " ".join("".join(section.words).split())
        return number if number == 0 and text == "-" else text or None
    is_signed = number < 0 and len(_sections(code)) > 1 and re.search("[-(\u2212]", section.said)
    said = section.said.strip("-()\u2212") if number <= 0 else section.said
    if not said and not section.power:
        return number
    if not said and section.power == 2:
        return f"{digits_of(number, 2)} %"
    return "-" * (number < 0 and not is_signed) + _with_words(number, section)


def around_text(code: str) -> tuple[str, str] | None:
    """The words that a format puts before and after a text, or None if it shows nothing."""
    sections = _sections(code)
    if "@" in (last := sections[-1]).codes:
        place = last.codes.index("@") + 1
        return "".join(last.words[:place]), "".join(last.words[place:])
    return None if len(sections) > 3 and not last.codes else ("", "")
