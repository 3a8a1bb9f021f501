"""Which operating experience bears on an item, and what it says of the item's number."""

import dataclasses
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, Protocol

from ...schema import Barrier, Condition, Element, Event, Finding, Ref, Step, Study
from ...text.errors import KbError, PluginError, blame
from ...text.messages import join, t, term, tn
from ..findings import FindingType
from ..names import Names
from .pools import Estimate, Estimator, Pool, Review, Subject, Tally

CONTRADICTED = FindingType(
    "experience-contradicts",
    "error",
    t("Correct the stated value, or find and remove the cause of the failures."),
)
ABOVE_CAUSES = FindingType(
    "domino-contradicted",
    "warning",
    t("Look for a cause that the earlier bow-tie lacks, or a barrier that it overrates."),
)
OUTLIER = FindingType(
    "rex-outlier-site",
    "warning",
    t("Look at how this site uses, maintains and reports the equipment."),
)
UNUSABLE = FindingType(
    "experience-not-used",
    "note",
    t("Count demands for a barrier, a probability or a law, and years or hours for a frequency."),
)

ABOVE_STATED = FindingType(
    "experience-above-stated", "note", t("Cite the source to use its estimate, or raise the value.")
)
WORSENING = FindingType(
    "experience-worsening",
    "warning",
    t("Find what has changed. If the earlier years no longer apply, state today's value."),
)
DIPS = FindingType(
    "estimate-dips", "note", t("Use the higher value, as the evaluation of a study does.")
)

Supported = Event | Condition | Element | Barrier


class Statistics(Protocol):
    """What the engine must be handed to weigh experience."""

    def estimator(self, name: str) -> Estimator: ...

    def review(self, pool: Pool) -> Review: ...


def checked_estimate(estimator: Estimator, pool: Pool) -> Estimate:
    with blame(estimator.name):
        found = estimator.estimate(pool)
        sound = 0 < found.value < math.inf
        if pool.unit == "demands":
            sound = (
                sound and found.value <= 1 and 0 < (found.pfd or 0) <= 1 and found.nc is not None
            )
    if not sound:
        raise PluginError(
            t(
                "the estimator {estimator!r} gave no valid estimate for {pool}; report this to its author",
                estimator=estimator.name,
                pool=pool.name,
            )
        )
    return found


def pooled(name: str, tallies: Iterable[Tally]) -> Pool:
    pool = Pool(name, tuple(sorted(tallies, key=repr)))
    if len(units := sorted({tally.unit for tally in pool.tallies})) > 1:
        raise KbError(
            t(
                "{pool} is counted in {one} and in {other}, which cannot be pooled; give its "
                "sources and logs one unit",
                pool=name,
                one=term(units[0]),
                other=term(units[1]),
            )
        )
    return pool


class Scale(NamedTuple):
    """How a pool's unit maps to an item's own measure, and back."""

    from_estimate: Callable[[Estimate], float]
    to_pool: Callable[[float], float]


class Applied(NamedTuple):
    """An estimate that counts for an item, in the item's own measure."""

    value: float
    estimate: Estimate
    pool: Pool

    @property
    def steps(self) -> tuple[Step, ...]:
        inner = (step._replace(depth=step.depth + 1) for step in self.estimate.steps)
        text = t("Experience of {pool}: {counts}", pool=self.pool.name, counts=self.pool.counts)
        return Step(text), *inner


def never_falling(estimator: Estimator, pool: Pool) -> Estimate:
    """Where the rule changes with the count, more failures give no less than fewer would."""
    found = checked_estimate(estimator, pool)
    with blame(estimator.name):
        counts = [own for own in estimator.turning_points(pool) if 0 <= own < pool.failures]
    for count in counts:
        fewer = checked_estimate(estimator, pool.with_failures(count))
        if fewer.value > found.value or (fewer.pfd or 0) > (found.pfd or 0):
            value = max(found.value, fewer.value)
            text = t(
                "With {count:g} failures the rule gives {value:.4g}. More failures never help, "
                "so that stands",
                count=count,
                value=value,
            )
            by_tests = max(found, fewer, key=lambda own: own.pfd or 0)
            steps = (*found.steps, Step(text, t("our reading")))
            found = dataclasses.replace(
                found, value=value, pfd=by_tests.pfd, nc=by_tests.nc, steps=steps
            )
        if found.posterior and fewer.posterior and fewer.posterior[0] > found.posterior[0]:
            found = dataclasses.replace(found, posterior=fewer.posterior)
    return found


def as_published(estimator: Estimator, pool: Pool) -> Estimate:
    """The rule's own estimate, with a finding where fewer failures would give more."""
    own, held = checked_estimate(estimator, pool), never_falling(estimator, pool)
    if (held.value, held.pfd) == (own.value, own.pfd):
        return own
    text = t(
        "For {pool}, fewer failures would give more, because the rule changes with the count: "
        "{value:.4g}.",
        pool=pool.name,
        value=held.value if held.value > own.value else held.pfd,
    )
    return dataclasses.replace(own, findings=(*own.findings, DIPS(text)))


class Evidence:
    """`elsewhere` has, for each item, the sources that each other study of the site cites for it.

    `beside` has the same for each model, from the studies that domino effects link to this one.
    """

    def __init__(
        self,
        study: Study,
        logged: Mapping[Subject, tuple[Tally, ...]],
        elsewhere: Mapping[str, Sequence[tuple[str, tuple[Tally, ...]]]],
        beside: Mapping[str, Sequence[tuple[str, tuple[Tally, ...]]]],
        names: Names,
        statistics: Statistics,
    ) -> None:
        self._study, self._logged, self._elsewhere = study, logged, elsewhere
        self._beside, self._names, self._statistics = beside, names, statistics
        self._sources = {source.id: source for source in study.rex_sources}
        self._unplaced = {source.id for source in study.rex_sources if not source.observed_at}
        self._tied = {source.model for source in study.rex_sources if source.model}
        self._estimates: dict[Pool, Estimate] = {}
        #: False if there is no experience at all.
        self.any = bool(self._sources or logged or beside or any(elsewhere.values()))
        self.findings: list[Finding] = []
        self.support: dict[Ref, bool] = {}
        self.applied: dict[Ref, dict[Pool, Applied]] = {}

    def worst(
        self,
        item: Supported,
        node: Ref,
        claim: tuple[float, str] | None,
        scales: dict[str, Scale],
        record: bool = True,
    ) -> Applied | None:
        """The most cautious estimate that counts for an item.

        Experience that a study of the site cites always counts. Any other counts only where it
        contradicts the `claim`, which is the highest value that the study's own statement allows.
        """
        if not self.any:
            return None
        kept = len(self.findings)
        bound = claim[0] if claim else self._cited_value(item, scales)
        # Today's state of what lies behind a domino effect must not decide if its record counts.
        counted, is_domino = [], isinstance(item, Event) and item.outcome_of is not None
        passed: list[tuple[Pool, float]] = []
        for pool, cited in self._pools(item):
            if (scale := scales.get(pool.unit)) is None:
                self.findings.append(self._unusable(pool, node))
                continue
            contradicts = bound is not None and self._contradicts(pool, scale.to_pool(bound))
            if cited or contradicts or (is_domino and pool.failures):
                estimate = self.estimate(pool)
                counted.append(Applied(scale.from_estimate(estimate), estimate, pool))
            if bound is not None and not contradicts:
                passed.append((pool, scale.to_pool(bound)))
            if contradicts and claim:
                self.findings.append(self._contradiction(pool, node, claim[1], is_domino))
            elif claim and isinstance(item, Event) and not (cited or is_domino):
                self._note_if_above(pool, node, scale.to_pool(claim[0]), claim[1])
        is_raised = any(own.value > (bound or 0) for own in counted)
        for pool, claimed in () if is_raised else passed:
            self._warn_if_worsening(pool, node, claimed)
        if not record:
            del self.findings[kept:]
        for applied in counted if record else ():
            sound = applied.estimate.zone != 1 and (applied.estimate.score or 100) > 40
            self.support[node] = sound and self.support.get(node, True)
            self.applied.setdefault(node, {})[applied.pool] = applied
        return max(counted, key=lambda applied: applied.value, default=None)

    def counts_for(self, domino: Event) -> bool:
        return self.any and any(cited or pool.failures for pool, cited in self._pools(domino))

    def refutes(self, item: Supported, value: float, scales: dict[str, Scale]) -> bool:
        return self.any and any(
            self._contradicts(pool, scales[pool.unit].to_pool(value))
            for pool, _ in self._pools(item)
            if pool.unit in scales
        )

    def shows_failure(self, item: Supported) -> bool:
        return self.any and any(pool.failures for pool, _ in self._pools(item))

    def _cited_value(self, item: Supported, scales: dict[str, Scale]) -> float | None:
        """With nothing stated, the study's claim is what its own sources give, without the logs."""
        tallies = [Tally.of(self._sources[name], self._study.site.id) for name in item.rex]
        if not tallies or (scale := scales.get(tallies[0].unit)) is None:
            return None
        return scale.from_estimate(checked_estimate(self._estimator, pooled(item.id, tallies)))

    def _unusable(self, pool: Pool, node: Ref) -> Finding:
        text = t(
            "The experience of {pool} is counted in {unit}, which says nothing of {item}.",
            pool=pool.name,
            unit=term(pool.unit),
            item=self._names.of(node),
        )
        return UNUSABLE(text, node)

    def _contradiction(self, pool: Pool, node: Ref, claim: str, is_domino: bool) -> Finding:
        text = t(
            "{item} is given {claim}, but {pool} has had {counts}. The experience is used.",
            item=self._names.placed(node),
            claim=claim,
            pool=pool.name,
            counts=pool.counts,
        )
        return (ABOVE_CAUSES if is_domino else CONTRADICTED)(text, node)

    def _warn_if_worsening(self, pool: Pool, node: Ref, claimed: float) -> None:
        """Pooling lets good years make up for a bad one. The shortest such run of years is named."""
        for year in sorted({own.year for own in pool.tallies if own.year}, reverse=True):
            late = Pool(pool.name, tuple(own for own in pool.tallies if (own.year or 0) >= year))
            if late != pool and self._contradicts(late, claimed):
                text = t(
                    "Since {year}, {pool} has had {counts}, which is too many for {item}. Its "
                    "earlier record makes up for that, so the result may be too low.",
                    year=str(year),
                    pool=pool.name,
                    counts=late.counts,
                    item=self._names.placed(node),
                )
                self.findings.append(WORSENING(text, node))
                return

    def _note_if_above(self, pool: Pool, node: Ref, claimed: float, claim: str) -> None:
        if pool.failures > claimed * pool.exposure:
            text = t(
                "{item} is given {claim}, and {pool} has had {counts}. That is more, but could be "
                "chance, so the stated value is used.",
                item=self._names.placed(node),
                claim=claim,
                pool=pool.name,
                counts=pool.counts,
            )
            self.findings.append(ABOVE_STATED(text, node))

    def cited_pool(self, item: Supported) -> Pool:
        """The sources that an item cites, with all that the fleet has added to them."""
        sources = [self._sources[name] for name in item.rex]
        tallies = [Tally.of(s, self._study.site.id) for s in sources if not s.model]
        for source in sources:
            if source.scope == "fleet" and not source.model:
                tallies += self._logged.get(Subject("source", source.id), ())
        for model in {source.model for source in sources if source.model}:
            tallies += self._model_tallies(model)
        tallies += [own for own in self._own_tallies(item) if own.unit == sources[0].unit]
        names = [
            Subject("model", own).name for own in sorted({s.model for s in sources if s.model})
        ]
        names += self._names.source.each(sorted(s.id for s in sources if not s.model))
        return pooled(join(names, " + "), tallies)

    def estimate(self, pool: Pool) -> Estimate:
        if pool not in self._estimates:
            self._estimates[pool] = never_falling(self._estimator, pool)
        self.findings += self._estimates[pool].findings
        return self._estimates[pool]

    @property
    def _estimator(self) -> Estimator:
        return self._statistics.estimator(self._study.estimator)

    def _contradicts(self, pool: Pool, claimed: float) -> bool:
        with blame(self._estimator.name):
            return self._estimator.contradicts(pool, claimed)

    def _own_tallies(self, item: Supported, kind: str = "equipment") -> tuple[Tally, ...]:
        if isinstance(item, Element | Barrier):
            return self._logged.get(Subject(kind, item.id, self._study.site.id), ())
        return ()

    def _model_tallies(self, model: str) -> list[Tally]:
        sources = [source for source in self._study.rex_sources if source.model == model]
        own = [Tally.of(source, self._study.site.id) for source in sources]
        return own + list(self._logged.get(Subject("model", model), ()))

    def _pools(self, item: Supported) -> Iterator[tuple[Pool, bool]]:
        """Each pool that bears on an item, and whether the study cites it."""
        called = self._names.site(site := self._study.site.id)
        pools: dict[Pool, bool] = {self.cited_pool(item): True} if item.rex else {}
        model = None if isinstance(item, Condition) else item.model
        if model and (tallies := self._model_tallies(model)):
            pools.setdefault(pooled(Subject("model", model).name, tallies), model in self._tied)
        pools |= dict.fromkeys(self._tied_beside(model) if model else (), True)
        if isinstance(item, Element | Barrier):
            for pool in self._cited_elsewhere(item):
                if all(pool.tallies != own.tallies or not cited for own, cited in pools.items()):
                    pools[pool] = True
        yield from pools.items()
        seen = {pool.tallies for pool in pools}
        for pool in pools:  # A good record elsewhere must not hide a bad one here.
            if 0 < len(pool.at(site).tallies) < len(pool.tallies):
                self._note_if_outlier(pool)
                seen.add(pool.at(site).tallies)
                yield pool.at(site, called), False
            here = pool.at(site, called)
            stated = tuple(own for own in here.tallies if own.source not in self._unplaced)
            if stated and stated not in seen:  # Nor a source that does not say where it is from.
                seen.add(stated)
                yield Pool(here.name, stated), False
        own = self._own_tallies(item) + self._own_tallies(item, "item")
        for unit in sorted({tally.unit for tally in own}):  # Nor must its neighbours' on the site.
            name = t("{thing} at {site}", thing=self._names.equipment(item.id), site=called)
            if (pool := pooled(name, (one for one in own if one.unit == unit))).tallies not in seen:
                yield pool, False

    def _tied_beside(self, model: str) -> Iterator[Pool]:
        subject = Subject("model", model)
        for study, tied in self._beside.get(model, ()):
            name = t("{thing} in the study {study}", thing=subject.name, study=study)
            sources = {own.source for own in tied}
            logged = (own for own in self._logged.get(subject, ()) if own.source not in sources)
            yield pooled(name, [*tied, *(own for own in logged if own.unit == tied[0].unit)])

    def _cited_elsewhere(self, item: Element | Barrier) -> Iterator[Pool]:
        """Each study's count stays apart, as two studies may well cite the same tests."""
        for study, cited in self._elsewhere.get(item.id, ()):
            name = t(
                "{thing} in the study {study}", thing=self._names.equipment(item.id), study=study
            )
            sources = [own.source or "" for own in cited if own.source]
            logged = [
                one for own in sources for one in self._logged.get(Subject("source", own), ())
            ]
            logged += self._own_tallies(item)
            yield pooled(name, [*cited, *(own for own in logged if own.unit == cited[0].unit)])

    def _note_if_outlier(self, pool: Pool) -> None:
        for record in self._statistics.review(pool).sites:
            if record.outlier and record.site == self._study.site.id:
                text = tn(
                    "{pool} has had {count:g} failure at {site}, where the rest of the pool "
                    "suggests {expected:.2g}.",
                    "{pool} has had {count:g} failures at {site}, where the rest of the pool "
                    "suggests {expected:.2g}.",
                    record.failures,
                    pool=pool.name,
                    site=self._names.site(record.site),
                    expected=record.expected,
                )
                cited = [own.source for own in pool.tallies if own.source in self._sources]
                self.findings.append(OUTLIER(text, *(Ref("RexSource", own) for own in cited)))
