"""The words of one sheet. Its author picks a synonym once, and keeps to it."""

import functools
import re
from pathlib import Path

import yaml

#: A typing slip falls in one of these, under whichever key the layout uses.
_SLIPS = (
    ("cause", "threat", "failure cause"),
    ("consequence", "effect"),
    ("frequency", "rate", "orders", "return period"),
    ("layer", "layers", "layer group", "controls", "preventive", "barrier", "tags", "mitigation"),
    ("severity", "severity before"),
)
_LONG_WORD = re.compile(r"[^\W\d]{6,}")


@functools.cache
def words_in(language):
    path = Path(__file__).with_name("words") / f"{language}.yaml"
    return yaml.load(
        path.read_text(encoding="utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    )


class Wording:
    def __init__(self, mix, random):
        self.mix, self.random, self.words = mix, random, words_in(mix["language"])
        self._chosen = {}
        for key in random.choice(_SLIPS) if mix["typing slip"] else ():
            if long := [own for own in self.words["headings"][key] if _LONG_WORD.search(own)]:
                self._chosen["headings", key] = self._mistyped(random.choice(long))

    def habit(self, key, options):
        """One of the options, and the same one each time."""
        if key not in self._chosen:
            self._chosen[key] = self.random.choice(options)
        return self._chosen[key]

    def name(self, part, key):
        """What the study calls something."""
        return self.words["study"][part][key]

    def phrase(self, key):
        return self.habit(("phrases", key), self.words["phrases"][key])

    def any_phrase(self, key):
        return self.random.choice(self.words["phrases"][key])

    def synonym(self, key):
        return self.habit(("headings", key), self.words["headings"][key])

    def heading(self, key, unit=""):
        return self.styled(self.with_unit(self.synonym(key), unit))

    def with_unit(self, text, unit):
        return (
            self.habit("brackets", ("{} ({})", "{} ({})", "{} [{}]")).format(text, unit)
            if unit
            else text
        )

    def printable(self, text):
        """The PDF's font gives these two signs no true text."""
        return text.replace(" λ", "").replace("•", "-") if self.mix["file"] == ".pdf" else text

    def styled(self, heading):
        heading = self.printable(heading)
        if self.mix["line breaks"]:
            bracket = re.search(r" [(\[]", heading)
            at = bracket.start() if bracket else heading.rfind(" ")
            heading = f"{heading[:at]}\n{heading[at + 1 :]}" if at > 0 else heading
        if self.mix["case"] == "upper":
            return heading.upper().replace("Λ", "λ")
        return heading.lower() if self.mix["case"] == "lower" else heading

    def empty(self):
        return {"blank": None, "dash": "-", "n/a": self.phrase("n/a")}[self.mix["empty"]]

    def severity(self, rank):
        if self.mix["severity"] == "words":
            return self.phrase("severities")[rank - 1]
        return rank if self.mix["severity"] == "ranks" else f"{self.phrase('severity code')}{rank}"

    def layer(self, layer):
        """Its name, with any words that take its credit away."""
        name = self.name("layers", layer.key)
        if layer.flaw == "proposed in words":
            return self.phrase("proposed layer").format(name)
        if layer.flaw == "not an IPL by remark":
            return self.phrase("no IPL").format(name)
        return name

    def aside(self, layer):
        """Harmless words about a layer, for a bracket."""
        if layer.flaw or not self.mix["harmless remarks"]:
            return ""
        return self.habit(("aside", layer.key), ["", *self.words["asides"][layer.kind]])

    def _mistyped(self, heading):
        word = max(_LONG_WORD.finditer(heading), key=lambda found: len(found[0]))
        at = self.random.randrange(word.start() + 2, word.end() - 2)
        one, other = heading[at : at + 2]
        slip = self.random.choice(
            [own for own in (other + one, other, one + one + other) if own != one + other]
        )
        return heading[:at] + slip + heading[at + 2 :]
