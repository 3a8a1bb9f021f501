"""Monte Carlo on the exact model (Omega 25, annex 5)."""

import functools
import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from kb import KbError
from kb.plugin import CLASSES, Answer, BowtieView, Case, Options, Plot, Table, t, tn
from kb.schema import BowtieResult, Step

from ..exact.model import Model
from ..exact.names import left_out
from .draws import SHAPES, Drawer
from .restating import for_each_event, restated
from .spreads import Spreads

DRAWS, MAX_CELLS, _RANKED = 20_000, 150_000_000, 20_000
#: The lower bounds of the classes D, C, B and A.
_BOUNDS = (1e-5, 1e-4, 1e-3, 1e-2)


class Sample:
    """Without `decades`, only the distributions that the study states are drawn from."""

    def __init__(
        self, bowtie: BowtieView, events: Sequence[str], draws: int, seed: int, decades: bool = True
    ) -> None:
        if decades and (whole := bowtie.joined).study.inputs.has_experience:
            bowtie = whole.supposing(whole.premises._replace(tops_up_untested=True))
        self.model = model = Model(bowtie, varying=True)
        roots = [model.logic.events[name] for name in events]
        if (len(model.nominal) + len(roots)) * draws > MAX_CELLS:
            raise KbError(
                t(
                    "{bowtie} is too large for {draws:,} draws; ask for fewer, with "
                    "`analyse monte-carlo`",
                    bowtie=model.name,
                    draws=draws,
                )
            )
        self.spreads = Spreads(bowtie, model, SHAPES, events)
        drawer = Drawer(bowtie, self.spreads, draws, seed, decades)
        drawn = [drawer.draw(own) for own in model.logic.variables]
        self.inputs = [values for values, _ in drawn]
        function = model.function(*roots)
        self.values = dict(zip(events, function(self.inputs, draws), strict=True))
        self.at_medians = dict(
            zip(events, function([m for _, m in drawn])[:, 0].tolist(), strict=True)
        )
        self.nominal = dict(zip(events, function(model.nominal)[:, 0].tolist(), strict=True))

    def summary(self, event: str) -> dict[str, Any]:
        values = self.values[event]
        low, median, high = np.quantile(values, [0.05, 0.5, 0.95]).tolist()
        error = float(values.std() / math.sqrt(len(values)))
        return {
            "mean": float(values.mean()),
            "standard_error": error,
            "p05": low,
            "p50": median,
            "p95": high,
        }

    def classes(self, event: str) -> dict[str, float]:
        values = self.values[event]
        above = [
            len(values),
            *(int(np.count_nonzero(values >= bound * (1 - 1e-9))) for bound in _BOUNDS),
            0,
        ]
        return {
            letter: float(above[n] - above[n + 1]) / len(values) for n, letter in enumerate(CLASSES)
        }

    def drivers(self, event: str) -> list[dict[str, Any]]:
        """By Spearman's rank correlation, over the first draws."""
        if not np.ptp(values := self.values[event][:_RANKED]):
            return []
        ranks, rows = values.argsort().argsort(), list[dict[str, Any]]()
        for number in self.model.under(self.model.logic.events[event]):
            if not isinstance(own := self.inputs[number], float) and np.ptp(own):
                correlation = float(np.corrcoef(own[:_RANKED].argsort().argsort(), ranks)[0, 1])
                rows.append(
                    {"outcome": event, **self.model.about(number), "correlation": correlation}
                )
        return sorted(rows, key=lambda row: -abs(row["correlation"]))


def evaluate(bowtie: BowtieView, options: Options) -> BowtieResult:
    drawn = functools.partial(Sample, bowtie, draws=DRAWS, seed=1)
    whole = drawn(list(bowtie.events))
    samples = for_each_event(bowtie, whole, whole.spreads.set_aside, drawn)

    def value_of(name: str) -> tuple[float, dict[str, object], Step]:
        sample = samples[name]
        own = sample.summary(name)
        text = t(
            "{draws:,} draws: mean {mean:.3g}, 95th percentile {p95:.3g}; the higher is shown",
            draws=DRAWS,
            mean=own["mean"],
            p95=own["p95"],
        )
        classes = {"classes": sample.classes(name)} if bowtie.is_frequency(name) else {}
        return (
            max(own["mean"], own["p95"]),
            own | classes,
            Step(text, t("Omega 25, annex 5; our reading")),
        )

    return restated(bowtie, options, whole.spreads.findings, value_of)


def run(case: Case, arguments: Mapping[str, Any]) -> Answer:
    bowtie, worst = case.bowtie, case.event(arguments["event"])
    events = list(
        dict.fromkeys([worst, *(name for name in bowtie.outcomes if name not in bowtie.unknown)])
    )
    sample = Sample(bowtie, events, arguments["draws"], arguments["seed"])
    spreads = [
        {"outcome": n, **sample.summary(n), "at_medians": sample.at_medians[n]} for n in events
    ]
    classes = [{"outcome": n, **sample.classes(n)} for n in events if bowtie.is_frequency(n)]
    drivers = [row for name in events for row in sample.drivers(name)[: 10 if name == worst else 3]]
    tables = [
        Table(
            "classes",
            t("The probability of each class"),
            classes,
            Plot("shares", "outcome", CLASSES),
        ),
        Table("spread", t("Mean and percentiles"), spreads),
        Table("drivers", t("What drives the spread"), drivers),
    ]
    notes = [
        t(
            "{draws}, seed {seed}. A class and the PFD of an NC are log-uniform over their decade. "
            "A value from experience is drawn from its posterior. A plain number stays fixed.",
            draws=tn("{count:,} draw", "{count:,} draws", arguments["draws"]),
            seed=arguments["seed"],
        ),
        *left_out(bowtie),
    ]
    return Answer(tables, notes + sample.spreads.notes + sample.model.notes)
