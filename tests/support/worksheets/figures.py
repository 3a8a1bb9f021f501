"""How one sheet writes its frequencies, probabilities and ratings."""

import math
from decimal import Decimal

from ..sheets import Formatted, Raised, Runs
from .dimensions import SPREADSHEETS

IN_A_YEAR = {"year": 1, "month": 12, "week": 52, "day": 365, "hour": 8760, "million hours": 0.00876}


def orders(value):
    return round(-math.log10(value))


def joined(*parts):
    """Plain text, unless a part is styled."""
    return "".join(parts) if all(isinstance(own, str) for own in parts) else Runs(*parts)


class Figures:
    """Every number has three significant figures, so none can be taken for one with thousands."""

    def __init__(self, mix, wording):
        self.mix, self.wording = mix, wording

    def text(self, value):
        """A number, to stand among words."""
        notation = self.mix["notation"]
        digits, exponent = f"{value:.2e}".split("e")
        digits, exponent = self._decimal(float(digits)), int(exponent)
        if notation == "1.0E-02":
            return self._marked(f"{value:.2E}".replace("0E", "E"))
        if notation == "1/100" and value <= 0.1:
            return f"1/{1 / value:.0f}"
        if not exponent or notation not in ("1E-2", "raised", "caret"):
            return self._decimal(value)
        if notation == "1E-2":
            return f"{digits}{self.wording.habit('e', 'EEe')}{exponent}"
        times = self.wording.habit("times", (" x ", "x", " \N{MULTIPLICATION SIGN} ", "·"))
        bare = digits == "1" and self.wording.habit("bare ten", (True, True, False))
        ten = "10" if bare else f"{digits}{times}10"
        return Runs(ten, Raised(str(exponent))) if notation == "raised" else f"{ten}^{exponent}"

    def cell(self, value):
        """A number, alone in its cell."""
        if self.mix["notation"] in ("plain", "percent", None) and self.mix["file"] in SPREADSHEETS:
            return float(f"{value:.3g}")
        return self.text(value)

    def probability_text(self, value):
        if self.mix["notation"] == "percent":
            return self._decimal(value * 100) + self.wording.habit("percent", ("%", " %"))
        return self.text(value)

    def probability(self, value):
        if self.mix["notation"] != "percent":
            return self.cell(value)
        return (
            Formatted(value) if self.mix["file"] in SPREADSHEETS else self.probability_text(value)
        )

    def frequency_heading(self, key="frequency"):
        if self.mix["unit"] is None:
            return self.wording.heading("orders")
        if self.mix["unit"] == "return period":
            return self.wording.heading("return period")
        return self.wording.heading(key, self._unit() if self.mix["unit in"] == "heading" else "")

    def frequency(self, yearly):
        unit = self.mix["unit"]
        if unit is None:
            return orders(yearly)
        if unit == "return period":
            return round(1 / yearly)
        if unit == "1 in x years":
            return self.wording.phrase("yearly" if yearly == 1 else unit).format(round(1 / yearly))
        if self.mix["unit in"] == "heading":
            return self.cell(yearly / IN_A_YEAR[unit])
        return joined(self.text(yearly / IN_A_YEAR[unit]), " ", self._unit())

    def yearly_heading(self, key):
        return self.wording.heading(
            key, self.wording.habit("year", self.wording.words["units"]["year"])
        )

    def rating(self, pfd):
        """For a column whose heading says what it is."""
        rating = self.mix["rating"]
        if rating == "PFD":
            return self.probability(pfd)
        if rating == "RRF":
            return self.cell(1 / pfd)
        if rating != "credits" and self.wording.habit("named in the cell", (True, False)):
            return self.named_rating(pfd)
        return orders(pfd)

    def named_rating(self, pfd, instrumented=True):
        """For a bracket. Only what is instrumented has a SIL there."""
        rating = self.mix["rating"]
        if rating == "credits":
            return self.wording.phrase("credits")[orders(pfd) > 1].format(orders(pfd))
        if rating == "NC" or (rating == "SIL" and instrumented):
            return f"{rating}{self.wording.habit('level gap', ('', ' '))}{orders(pfd)}"
        gap = self.wording.habit("gap", (" ", " ", " = ", "=", ": "))
        if rating == "RRF":
            return joined(self.wording.phrase("RRF"), gap, self.text(1 / pfd))
        return joined(self.wording.phrase("PFD"), gap, self.probability_text(pfd))

    def _unit(self):
        """A form such as 1/a is only for a heading."""
        forms = self.wording.words["units"][self.mix["unit"]]
        if self.mix["unit in"] == "cell":
            forms = [own for own in forms if not own.startswith("1/")]
        return self.wording.habit("unit", forms)

    def _decimal(self, value):
        return self._marked(format(Decimal(f"{value:.3g}"), "f"))

    def _marked(self, text):
        return text.replace(".", ",") if self.mix["decimal"] == "comma" else text
