"""What the Symbol and Wingdings fonts draw in the place of letters."""

import functools
import re

UNKNOWN = "\ufffd"


def _from(first: int, signs: str) -> dict[int, str]:
    return dict(enumerate(signs, first))


_FONTS = {
    "symbol": {
        **_from(0x20, " !∀#∃%&∋()*+,-./0123456789:;<=>?≅"),
        **_from(0x41, "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾"),
        **_from(0x61, "αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}~"),
        **_from(0xA0, " \u03d2'≤/∞ƒ♣♦♥♠↔←↑→↓°±″≥\u00d7∝∂•÷≠≡≈…"),
        0xD6: "√",
        0xD7: "·",
        0xD8: "¬",
        0xDB: "⇔",
        0xDC: "⇐",
        0xDE: "⇒",
        0xE5: "∑",
    },
    "wingdings": {
        **dict.fromkeys((0x6F, 0x70, 0x71, 0x72, 0xA8), "☐"),
        **dict.fromkeys((0x78, 0xFD, 0xFE), "☒"),
        **dict.fromkeys((0x6C, 0x6E, 0x75, 0x76, 0x77, 0x9F, 0xA7, 0xD8), "•"),
        0xFB: "✗",
        0xFC: "✓",
        0xDF: "←",
        0xE0: "→",
        0xE8: "→",
        0xF0: "⇒",
    },
    "wingdings2": {0x4F: "✗", 0x50: "✓", 0x2A: "☐", 0xA3: "☐", **_from(0x51, "☒☒☒☒")},
    "wingdings3": {},
    "webdings": {0x61: "✓", 0x63: "☐", 0x72: "✗"},
    "marlett": {0x61: "✓", 0x62: "✓", 0x72: "✗"},
    "zapfdingbats": {**_from(0x33, "✓✓✗✗✗✗"), 0x6C: "•", **_from(0x6F, "☐☐☐☐")},
}


@functools.lru_cache(256)
def symbol_font(name: str | None) -> str:
    """Our name for a font of symbols, or "" for any other.

    >>> [symbol_font(name) for name in ("BCDEEE+SymbolMT", "Wingdings 2", "Segoe UI Symbol")]
    ['symbol', 'wingdings2', '']
    """
    own = re.sub(r"^.*\+|[ -]|regular$|mt$", "", (name or "").lower())
    return own if own in _FONTS else ""


def drawn_by(font: str, text: str) -> str:
    """A symbol is stored as a byte, or as that byte after F0 in Unicode's private area."""

    def sign(letter: str) -> str:
        if letter.isspace() or ord(letter) >> 8 not in (0, 0xF0):
            return letter
        return {0x20: " "}.get(code := ord(letter) & 0xFF) or _FONTS[font].get(code, UNKNOWN)

    return "".join(map(sign, text)) if font else text
