"""The columns that layouts share. Each kind gives its headings and its cells, by the same keys."""

from ..sheets import Commented, Struck
from .figures import Figures, joined, orders
from .study import Layer
from .wording import Wording

#: The traps that have a column of their own, with its key.
_SIDE_COLUMNS = {
    "hidden layer column": "hidden",
    "non-IPL column": "non-IPL",
    "proposed column": "proposed",
}


class Columns:
    def __init__(self, mix, random):
        self.mix, self.random = mix, random
        self.wording = Wording(mix, random)
        self.figures = Figures(mix, self.wording)

    def headings(self, *keys):
        return {key: self.wording.heading(key) for key in keys}

    def outcome_headings(self, key="consequence"):
        severity = "severity before" if self.mix["severity twice"] else "severity"
        return {
            "consequence": self.wording.heading(key),
            "severity": self.wording.heading(severity),
        }

    def outcome(self, outcome):
        ignition = self.figures.probability(outcome.ignition)
        if outcome.ignition == 1 and self.wording.habit("ones left out", (True, False)):
            ignition = self.wording.empty()
        return {
            "consequence": self.wording.name("outcomes", outcome.key),
            "severity": self.wording.severity(outcome.severity),
            "severity after": self.wording.severity(outcome.severity - 1),
            "ignition": ignition,
        }

    def cause(self, scenario):
        return {
            "cause": self.wording.name("causes", scenario.cause),
            "frequency": self.figures.frequency(scenario.frequency),
        }

    def layer_headings(self, key="layer"):
        headings = {"layer": self.wording.heading(key)}
        if self.mix["not an IPL by flag"]:
            headings |= self.headings("flag")
        headings["rating"] = self.wording.heading(self.mix["rating"])
        return headings | (self.headings("status") if self.mix["proposed by status"] else {})

    def layer(self, layer, prefix=""):
        """A decoy's flag and status are blank unless they are its flaw, lest they contradict it."""
        wording, aside = self.wording, self.wording.aside(layer)
        cells = {
            "layer": prefix + wording.layer(layer) + (f" ({aside})" if aside else ""),
            "rating": self.figures.rating(layer.pfd),
        }
        yes, no = wording.phrase("yes and no")
        match layer.flaw:
            case "":
                cells |= {"flag": yes, "status": wording.phrase("existing")}
            case "not an IPL by flag":
                cells["flag"] = no
            case "proposed by status":
                cells["status"] = wording.phrase("proposed")
            case "not an IPL by comment":
                key = wording.habit("commented cell", ("layer", "rating"))
                cells[key] = Commented(cells[key], wording.phrase("comment"))
            case "struck layer":
                cells = {key: Struck(cell) for key, cell in cells.items()}
        return cells

    def bracketed(self, layer):
        name, aside = self.wording.layer(layer), self.wording.aside(layer)
        rating = self.figures.named_rating(layer.pfd, layer.kind == "trip")
        opening, closing = self.wording.habit("rating brackets", ("()", "()", "()", "[]"))
        if aside and self.wording.habit("aside with the rating", (True, False)):
            rating = joined(rating, self.wording.habit("aside after", (", ", "; ")), aside)
        elif aside:
            name = f"{name} ({aside})"
        return joined(name, " ", opening, rating, closing)

    def listed(self, layers, first=()):
        """The layers in one cell, after the plain texts in `first`."""
        style, parts = self.mix["list"], []
        items = [(own, False) for own in first]
        items += [(self.bracketed(own), own.flaw == "struck layer") for own in layers]
        for n, (text, is_struck) in enumerate(items, 1):
            marks = {"bullets": self.wording.habit("bullet", ("- ", "• ")), "numbers": f"{n}. "}
            item = joined(self.wording.printable(marks.get(style, "")), text)
            parts += [Struck(item) if is_struck else item, "; " if style == "semicolons" else "\n"]
        return joined(*parts[:-1]) if parts else self.wording.empty()

    def side_headings(self, rated):
        """Layers that earn nothing. If `rated`, their ratings have columns too."""
        headings = {}
        for trap, key in _SIDE_COLUMNS.items():
            if self.mix[trap]:
                headings |= self.headings(key)
                if rated and key != "non-IPL":
                    headings[f"{key} rating"] = self.wording.heading(self.mix["rating"])
        return headings

    def side(self, rated):
        cells = {}
        for trap, key in _SIDE_COLUMNS.items():
            layer = Layer(trap, 0.1 if key == "non-IPL" else 0.01, flaw=trap)
            bare = self.wording.habit("unrated", (True, False)) if key == "non-IPL" else rated
            cells[key] = self.wording.layer(layer) if bare else self.bracketed(layer)
            cells[f"{key} rating"] = self.figures.rating(layer.pfd)
        return cells

    def result_headings(self):
        headings = {}
        if self.mix["own result"]:
            headings = {key: self.figures.yearly_heading(key) for key in ("result", "target")}
        if self.mix["required column"]:
            headings["required"] = self.wording.heading(self._required())
        return headings | (self.headings("severity after") if self.mix["severity twice"] else {})

    def result(self, scenario):
        gap = max(0, orders(scenario.outcome.target / scenario.result))
        required = {"required RRF": 10**gap, "required SIL": gap or self.wording.empty()}
        return {
            "result": self.figures.cell(scenario.result),
            "target": self.figures.cell(scenario.outcome.target),
            "required": required[self._required()],
        }

    def action(self, action):
        text = self.wording.name("actions", action.key)
        return {"action": text, "owner": action.owner, "due": action.due}

    def actions(self, actions):
        """In one row. The first one's owner and date stand for all."""
        text = "\n".join(self.wording.name("actions", own.key) for own in actions)
        return self.action(actions[0]) | {"action": text} if actions else {}

    def extra_headings(self):
        headings = self.headings("remarks") if self.mix["harmless remarks"] else {}
        return headings | {key: self.wording.styled(key) for key in self._extras()}

    def extra(self):
        cells = {key: self.random.choice(values) for key, values in self._extras().items()}
        return cells | {"remarks": self.random.choice((None, self.wording.any_phrase("remarks")))}

    def _extras(self):
        extras = self.wording.words["extra columns"] if self.mix["extra columns"] else {}
        return {
            key: own for key, own in extras.items() if self.wording.habit(("extra", key), (1, 1, 0))
        }

    def _required(self):
        return self.wording.habit("required", ("required SIL", "required RRF"))
