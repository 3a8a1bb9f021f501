"""Whose scales a file's severities and likelihoods are on: ours, the company's, or one not yet known."""

import re
from collections.abc import Iterable, Mapping, Sequence

from kb.plugin import SEVERITIES, folded, join, t
from kb.schema import Matrix

from ..sheets.cells import text_of
from ..sheets.table import Sheet, Unreadable
from .columns import sample
from .inquiry import Inquiry
from .matrices import drafted, rank_in
from .tables import Column, Table
from .values import Data

_ALL = 100_000

#: A key of an outcome while it is being read.
UNPLACED = "unplaced"


def _seen(tables: Iterable[tuple[Table, Column]], inquiry: Inquiry) -> list[str]:
    cells = (own for table, column in tables for own in sample(table, column, inquiry.words, _ALL))
    texts = (text_of(own) for own in cells if not isinstance(own, Unreadable))
    return [own for own in dict.fromkeys(texts) if not re.match(r"(?i)(see|voir|as) ", own)]


def judging(table: Table) -> list[Column]:
    """The columns of ranks that give the causes' frequency: today's, or else those before any barrier."""
    if table.having("frequency", "frequency_class"):
        return []
    ranks = [own for own in table.having("likelihood") if not table.is_to_come(own)]
    today = [own for own in ranks if own.heading.has("existing")]
    return today or [own for own in ranks if not own.heading.has("after")] or ranks


class Scales:
    """`translated` gives our severity for some of the file's own, from a mapping."""

    def __init__(
        self,
        tables: Sequence[Table],
        others: Sequence[Sheet],
        translated: Mapping[str, str],
        inquiry: Inquiry,
    ) -> None:
        self._tables, self._inquiry = tables, inquiry
        self._translated = {folded(name): ours for name, ours in translated.items()}
        seen = _seen(
            ((own, c) for own in tables for c in own.having("severity") if not own.is_to_come(c)),
            inquiry,
        )
        self.severities = seen if set(seen) != {"0"} else []
        left = [own for own in self.severities if folded(own) not in self._translated]
        is_ours = all(map(self._our_word, self.severities)) and not self._has_other_legend(others)
        #: One word of another scale may be spelt as one of ours, and mean something else.
        self.is_foreign = bool(left) and not is_ours
        self.matrix: Matrix | None = None
        self.likelihoods: list[str] = []
        self._is_on_matrix = False
        self._judging: dict[Table, list[Column]] = {}

    def _our_word(self, text: str) -> str | None:
        """With a number beside it, that must be its place on our scale."""
        said = self._inquiry.words.step(re.sub(r"^[a-z]?\d+ | [a-z]?\d+$", "", folded(text)))
        found = next((own for own in SEVERITIES if own in said), None)
        numbers = re.findall(r"\d+", text)
        return found if found and numbers in ([], [str(SEVERITIES.index(found) + 1)]) else None

    def _has_other_legend(self, sheets: Sequence[Sheet]) -> bool:
        """True if another sheet lists some of our words among other steps."""
        for sheet in sheets:
            said = {self._inquiry.words.value(cell) for row in sheet.rows[:100] for cell in row}
            steps = {own for own in said if any(name.startswith("step") for name in own)}
            foreign = [own for own in steps if own.isdisjoint(SEVERITIES)]
            is_ours = {"disastrous", "important"} <= set().union(*steps)
            if 1 < len(foreign) < len(steps) and not is_ours:
                return True
        return False

    def settle(self, given: Matrix | None, known: Sequence[Matrix]) -> None:
        """Choose the matrix: the one that is `given`, or else by an answer."""
        self._judging = {own: judging(own) for own in self._tables}
        ranked = [(table, own) for table, columns in self._judging.items() for own in columns]
        likelihoods = _seen(ranked, self._inquiry)
        self.likelihoods = likelihoods = likelihoods if set(likelihoods) != {"0"} else []
        severities = self.severities if self.is_foreign else []
        key, self._is_on_matrix = self._tables[0].key("matrix"), self.is_foreign
        if given:
            self._is_on_matrix |= all(rank_in(given.severities, own) for own in self.severities)
            if likelihoods or (self._is_on_matrix and self.severities):
                self.matrix, self._inquiry.used[key] = given, f"matrix:{given.id}"
        elif severities or likelihoods:
            self.matrix = self._ask(key, severities, likelihoods, known)

    def _ask(
        self, key: str, severities: list[str], likelihoods: list[str], known: Sequence[Matrix]
    ) -> Matrix | None:
        inquiry, draft = self._inquiry, drafted(severities, likelihoods, self._inquiry.words)
        fitting = {
            f"matrix:{own.id}": own
            for own in known
            if any(rank_in(own.severities, text) for text in severities)
            or any(rank_in(own.likelihoods, text) for text in likelihoods)
        }
        choices = {"none": t("none yet, so these ranks place nothing")}
        choices |= {code: t("the matrix {name}", name=own.id) for code, own in fitting.items()}
        choices |= {"draft": t("the matrix that is drafted from these values")} if draft else {}
        text = t(
            "The sheet's own scales are not ours (severities: {severities}; likelihoods: {likelihoods}). "
            "Which matrix are they on?",
            severities=join(sorted(severities)[:8]) or "-",
            likelihoods=join(sorted(likelihoods)[:8]) or "-",
        )
        choice = inquiry.ask(key, "", text, choices, draft)
        if choice == "draft" and draft:
            inquiry.used[key] = f"matrix:{draft.id}"
        return draft if choice == "draft" else fitting.get(choice)

    def severity(self, text: str, column: Column, place: str) -> Data:
        """One that cannot be read may be the worst, so it leaves its outcome `UNPLACED`."""
        if ours := self._translated.get(folded(text)):
            return {"severity": ours}
        if self.matrix and self._is_on_matrix and (step := rank_in(self.matrix.severities, text)):
            return {"severity_rank": step}
        if not self._is_on_matrix and (ours := self._our_word(text)):
            return {"severity": ours}
        if self.matrix and text != "0":
            said = t("the severity {text!r}, which is not in the matrix", text=text)
            self._inquiry.leave(said, place)
        return {"attributes": {column.heading.text[:150]: text}} | (
            {UNPLACED: True} if text != "0" else {}
        )

    def likelihood(self, texts: Mapping[Column, str], table: Table, place: str) -> Data:
        """The keys of the cause that a row's ranks give. Of several, the worst stands."""
        counting = [own for own in texts if self.matrix and own in self._judging[table]]
        for column in texts.keys() - counting:
            said = t(
                "{heading!r} is a rank, not a frequency: it is kept as an attribute",
                heading=column.heading.text,
            )
            self._inquiry.leave(said, place)
        if not self.matrix or not counting:
            return {}
        ranks = {texts[own]: rank_in(self.matrix.likelihoods, texts[own]) for own in counting}
        for text in (own for own, rank in ranks.items() if rank is None):
            said = t("the likelihood {text!r}, which is not in the matrix", text=text)
            self._inquiry.leave(said, place)
            return {"frequency": "unknown"}
        frequency, rank = max((self.matrix.frequency(own) or 0.0, own) for own in ranks.values())
        return {"frequency": frequency, "likelihood_rank": rank}

    def is_below(self, cause: Data, outcome: Data, risk: str) -> str | None:
        """Our cell for a row's ranks, if the sheet's own word for its risk is a worse one."""
        matrix = self.matrix
        step = matrix and matrix.step(outcome.get("severity_rank"))
        ranks = [own.id for own in matrix.likelihoods] if matrix else []
        if not (matrix and step and step.cells and cause.get("likelihood_rank")):
            return None
        ours, names = (
            step.cells[ranks.index(cause["likelihood_rank"])],
            [own.id for own in matrix.cells],
        )
        worse = matrix.cells[names.index(ours) + 1 :]
        is_worse = any(folded(risk) in (folded(own.id), own.verdict) for own in worse)
        return (
            ours if is_worse and folded(risk) != matrix.cells[names.index(ours)].verdict else None
        )

    def is_judged(self, table: Table) -> bool:
        return bool(self.matrix and self.matrix.likelihoods and self._judging[table])

    def take_worse(self, keys: Data, others: Data) -> list[str]:
        """Add an outcome's other keys. Of two values, the one that asks more of the study stands."""
        steps = [own.id for own in self.matrix.severities] if self.matrix else []
        orders = {"severity": SEVERITIES, "severity_rank": steps}
        differing = []
        for key, value in others.items():
            if key == "attributes":
                keys[key] = value | keys.get(key, {})
            elif keys.setdefault(key, value) != value:
                differing.append(key)
                both = [keys[key], value]
                keys[key] = max(both, key=orders[key].index) if key in orders else min(both)
        return differing
