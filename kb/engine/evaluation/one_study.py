"""The evaluation of one study."""

import dataclasses
import datetime
import math

from ...process.garbage import rarely_collecting
from ...schema import BowtieResult, EventResult, Step, Study, StudyResult
from ...text.errors import PluginError, blame
from ...text.messages import t, term
from .. import scales
from ..findings import FindingType, ranked
from ..grid import Grid, severity_of
from ..method import Method, Options
from ..model.fleet_facts import Facts, Needs
from ..views import BowtieView, StudyView
from .demand import high_demand
from .dominoes import in_order, upstream_of
from .plugins import Plugins

ABSENT = FindingType("plugin-absent", "error", t("Mend or uninstall it, and evaluate again."))
#: Far above what unknown causes add up to as they are carried, and far below any real frequency.
_NEGLIGIBLE = 1e-200


@rarely_collecting()
def evaluate_study(
    plugins: Plugins,
    study: Study,
    facts: Facts,
    method: str | None = None,
    bis: str | None = None,
    options: Options | None = None,
) -> StudyResult:
    return checked(plugins, *calculate(plugins, study, facts, method, bis, options))


def calculate(
    plugins: Plugins,
    study: Study,
    facts: Facts,
    method: str | None = None,
    bis: str | None = None,
    options: Options | None = None,
) -> tuple[StudyView, StudyResult]:
    """The numbers alone, with no findings yet."""
    needs = Needs.of(study)
    chosen, grid = plugins.method(method or study.method), plugins.grid(study.grid)
    facts, options, today = facts.narrowed(needs), options or Options(), datetime.date.today()
    ids = {bowtie.id: (study.site.id, study.study.id, bowtie.id) for bowtie in study.bowties}
    order = in_order(ids, needs.dominoes)
    high: frozenset[str] = frozenset()
    while True:  # A barrier found in high demand may lose NC, which raises the demand on others.
        view = StudyView(study, facts, bis or study.bis, today, high, plugins)
        bowties: dict[str, BowtieResult] = {}
        for name in order:
            bowties[name] = worked = _run(chosen, view.bowties[name], grid, options)
            for outcome in view.bowties[name].outcomes:
                view.holdings.follow_upstream(
                    view.bowties[name], worked.events[outcome], options.paths
                )
            for taken, _ in needs.dominoes:
                if taken[:3] == ids[name]:
                    view.inputs.upstream[taken] = upstream_of(taken, worked)
        if (found := high_demand(view, bowties)) <= high:
            break
        high |= found
    in_file_order = {name: bowties[name] for name in ids}
    how = chosen.name, view.bis, grid.name
    return view, StudyResult(
        study.site.id, study.study.id, *how, in_file_order, (), plugins.software
    )


def checked(plugins: Plugins, view: StudyView, result: StudyResult) -> StudyResult:
    findings = [finding for bowtie in result.bowties.values() for finding in bowtie.findings]
    findings += plugins.findings("check_study", study=view, result=result)
    findings += [
        ABSENT(t("This was evaluated without a plugin: {reason}.", reason=reason))
        for reason in plugins.absent.values()
    ]
    return dataclasses.replace(result, findings=ranked(findings + view.inputs.findings))


def _run(method: Method, bowtie: BowtieView, grid: Grid, options: Options) -> BowtieResult:
    with blame(method.name):
        result = method.evaluate(bowtie, options)
        if not isinstance(result, BowtieResult) or not all(
            isinstance(own, EventResult) for own in result.events.values()
        ):
            raise TypeError(t("it gave no BowtieResult of EventResults"))
    for name in bowtie.events:
        event = result.events.get(name)
        value = event and (event.frequency if bowtie.is_frequency(name) else event.probability)
        if event is None or not isinstance(value, int | float) or not 0 <= value < math.inf:
            raise PluginError(
                t(
                    "the method {method!r} gave no valid value for {event}; report this to its author",
                    method=method.name,
                    event=bowtie.placed(name),
                )
            )
        if event.frequency is not None:
            event.annual_probability = scales.annual_probability(event.frequency)
        if event.frequency:
            if event.frequency_class is None:
                event.frequency_class = scales.frequency_class(event.frequency)
            event.probability_class = scales.probability_class(event.frequency_class)
    for name in bowtie.outcomes:
        event = result.events[name]
        event.outcome, event.severity = True, severity_of(bowtie.events[name])
        if event.severity and event.probability_class:
            letter = event.probability_class
            event.cell = grid.cell(event.severity, letter, bowtie.study.study.site.new)
            if options.trace:
                event.steps += _placing_steps(event, event.cell.name, grid)
    for name in bowtie.unknown:
        _blank(result.events[name], bowtie)
    for event in result.events.values() if options.trace else ():
        event.steps = tuple(step.localised() for step in event.steps)
    return result


def _placing_steps(event: EventResult, cell: str, grid: Grid) -> tuple[Step, Step]:
    letter, severity = event.probability_class, term(event.severity or "")
    in_class = t("F{x} is probability class {letter}", x=event.frequency_class, letter=letter)
    in_cell = t(
        "{severity} and {letter} is {cell}", severity=severity, letter=letter, cell=term(cell)
    )
    return Step(in_class, "Omega 25, 4.8"), Step(in_cell, grid.source)


def _blank(event: EventResult, bowtie: BowtieView) -> None:
    """Keep only what holds whatever the unknown causes are: a bound, and a cell that it rules out."""
    event.paths = tuple(
        path
        for path in event.paths
        if path.frequency > _NEGLIGIBLE and path.cause not in bowtie.unknown
    )
    event.at_least = event.frequency if (event.frequency or 0) > _NEGLIGIBLE else None
    event.cell = (
        event.cell
        if event.cell and event.cell.verdict == "unacceptable" and event.at_least
        else None
    )
    event.frequency = event.annual_probability = event.frequency_class = None
    event.probability_class = event.stays_in_e = None
    event.unknown, event.excluded, event.notation = True, False, ""
    if event.steps:
        event.steps = (Step(t("A cause of this event has no frequency, so it is unknown")),)
