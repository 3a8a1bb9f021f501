"""The `rex` command: a calculator, and the fleet's operating experience."""

from pathlib import Path
from typing import Annotated

import typer

from ..api.fleet import Fleet
from ..api.studies import estimate
from ..engine.experience.pools import Estimate
from ..schema import Quality
from ..schema.experience import Unit
from ..schema.study import DEFAULT_ESTIMATOR
from ..text.errors import KbError
from ..text.suggestions import nearest
from . import tables
from .options import AsJson, Db
from .output import Marked, note, print_json, print_table, say, shown

EstimatorName = Annotated[str, typer.Option("--estimator", help="dra-71, bayesian, or a plugin's.")]
UnitName = Annotated[Unit | None, typer.Option("--unit", help="What the exposure counts.")]


def add_commands(app: typer.Typer) -> None:
    group = typer.Typer(rich_markup_mode=None)
    group.callback(invoke_without_command=True)(rex)
    group.command("import")(import_log)
    group.command("list")(list_pools)
    group.command("show")(show)
    app.add_typer(group, name="rex")


def _named(text: str | None, option: str, names: list[str]) -> dict[str, str] | None:
    if text is None:
        return None
    values = text.replace(",", " ").split()
    if len(values) != len(names):
        raise KbError(f"{option} needs {len(names)} numbers, in this order: {','.join(names)}")
    return dict(zip(names, values, strict=True))


def rex(
    context: typer.Context,
    failures: Annotated[float | None, typer.Option(help="N, the failures seen.")] = None,
    exposure: Annotated[float | None, typer.Option(help="E, what they were seen in.")] = None,
    unit: UnitName = None,
    confidence: Annotated[float | None, typer.Option(help="From 0.5 to below 1.")] = None,
    quality: Annotated[
        str | None, typer.Option(help=f"The eight marks: {', '.join(Quality.model_fields)}.")
    ] = None,
    estimator: EstimatorName = DEFAULT_ESTIMATOR,
    prior: Annotated[
        str | None, typer.Option(help="ALPHA,BETA, for the bayesian estimator.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Estimate a rate or a probability from counts; or import and review the fleet's."""
    if context.invoked_subcommand:
        if as_json or failures is not None or exposure is not None:
            raise typer.BadParameter(f"put the options after `{context.invoked_subcommand}`")
        return
    if failures is None or exposure is None or unit is None:
        raise typer.BadParameter("give --failures, --exposure and --unit, or a subcommand")
    if prior and estimator == DEFAULT_ESTIMATOR:
        raise typer.BadParameter("--prior goes with --estimator bayesian")
    found = estimate(
        failures,
        exposure,
        unit,
        confidence=confidence,
        quality=_named(quality, "--quality", list(Quality.model_fields)),
        prior=_named(prior, "--prior", ["alpha", "beta"]),
        estimator=estimator,
    )
    if as_json:
        print_json(
            {"failures": int(failures), "exposure": exposure, "unit": unit} | found.to_json()
        )
    else:
        say(f"N = {failures:,.12g}, E = {exposure:,.12g} {unit}")
        _print_estimate(found, unit)


def _print_estimate(found: Estimate, unit: str) -> None:
    for step in found.steps:
        say(step.text, indent=2, aside=step.source)
    say(f"Estimate: {shown(found.value)} per {unit[:-1]}", "bold")
    tables.print_findings(found.findings, remedies=True)


def import_log(
    file: Annotated[Path, typer.Argument(help="A log, as CSV or Excel.", readable=False)],
    db: Db = None,
    site: Annotated[str | None, typer.Option(help="The site, if the log names none.")] = None,
    unit: UnitName = None,
    day_first: Annotated[
        bool | None, typer.Option("--day-first/--month-first", help="For dates like 01/02/2025.")
    ] = None,
    replace: Annotated[bool, typer.Option("--replace", help="It corrects stored rows.")] = False,
    remove: Annotated[bool, typer.Option("--remove", help="Take its rows out again.")] = False,
    keep_unknown: Annotated[
        bool, typer.Option("--keep-unknown", help="Keep rows about what no study has yet.")
    ] = False,
    as_json: AsJson = False,
) -> None:
    """Add a log of failures and proof tests, and evaluate again the studies that rest on it."""
    if replace and remove:
        raise typer.BadParameter("give --replace or --remove, not both")
    with Fleet(db) as fleet:
        report = fleet.import_log(
            file,
            site=site,
            unit=unit,
            day_first=day_first,
            mode="replace" if replace else "remove" if remove else "add",
            keep_unknown=keep_unknown,
        )
    for text in report.notes:
        note(text)
    if as_json:
        print_json(report.to_json())
    else:
        say(
            f"{report.added} row(s) added, {report.known} already known, {report.removed} removed",
            "bold",
        )
        tables.print_effects(report)


def list_pools(
    db: Db = None, estimator: EstimatorName = DEFAULT_ESTIMATOR, as_json: AsJson = False
) -> None:
    """List the sources, and the pools of each equipment model."""
    with Fleet(db) as fleet:
        reports = fleet.experience(estimator=estimator)
    if as_json:
        print_json({"sources": [report.to_json() for report in reports]})
        return
    rows = [
        (
            f"{report.kind} {report.id}",
            "/".join(filter(None, [report.site, report.study])) or "fleet",
            str(report.pool),
            report.estimate.value,
            f"{report.estimate.confidence * 100:g} %",
            report.estimate.zone,
            report.estimate.nc,
            report.review.trend,
            [record.site for record in report.review.sites if record.outlier],
        )
        for report in reports
    ]
    print_table(
        [
            "Of",
            "Scope",
            "Failures",
            ">Estimate",
            ">Confidence",
            ">Zone",
            ">NC",
            "Trend",
            "Outliers",
        ],
        rows,
    )


def show(
    name: Annotated[
        str, typer.Argument(help="A source, an equipment model or a piece of equipment.")
    ],
    db: Db = None,
    estimator: EstimatorName = DEFAULT_ESTIMATOR,
    as_json: AsJson = False,
) -> None:
    """Show one pool: its estimate, its sites, and its Bayesian update year by year."""
    with Fleet(db) as fleet:
        if not (reports := fleet.experience(name, estimator=estimator)):
            known = {report.id for report in fleet.experience()}
            raise KbError(
                f"no experience of {name!r} is stored; {nearest(name, known, 'see `rex list`')}"
            )
    if as_json:
        print_json({"sources": [report.to_json() for report in reports]})
        return
    for report in reports:
        say(f"{report.pool.name}: {report.pool}", "bold")
        for tally in report.pool.tallies:
            if tally.source:
                marks = "".join(f", {key} {mark}" for key, mark in tally.quality or ())
                say(
                    f"Source {tally.source}: {tally.failures:g} in {tally.exposure:g}{marks}",
                    indent=2,
                )
        _print_estimate(report.estimate, report.pool.unit)
        if sites := report.review.sites:
            say()
            rows = [
                (
                    s.site,
                    int(s.failures),
                    s.exposure,
                    s.expected,
                    s.p_value,
                    Marked("outlier" * s.outlier, "warning"),
                )
                for s in sites
            ]
            print_table(["Site", ">N", ">E", ">Expected", ">p-value", ""], rows)
        say()
        updates = [
            (u.period, int(u.failures), u.exposure, u.mean, u.low, u.high)
            for u in report.review.updates
        ]
        print_table(["Period", ">N", ">E", ">Posterior mean", ">5 %", ">95 %"], updates)
        say(
            f"Trend: {report.review.trend}. Used by: {shown(list(map(str, report.used_by))) or 'no study'}"
        )
