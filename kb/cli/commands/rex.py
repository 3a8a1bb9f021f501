"""The `rex` command, which is a calculator, with `import`, `list` and `show`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from ...api.fleet import Fleet
from ...api.studies import estimate
from ...engine.experience.pools import Estimate, Pool, Review
from ...schema import Quality
from ...schema.experience import Unit
from ...schema.study import DEFAULT_ESTIMATOR
from ...text.errors import KbError
from ...text.messages import join, t, term, tn
from ...text.suggestions import nearest
from .. import tables
from ..options import AsJson, Db
from ..output import Marked, flush_right, note, print_json, print_table, say, shown

EstimatorName = Annotated[
    str, typer.Option("--estimator", help=t("dra-71, bayesian, or a plugin's."))
]
UnitName = Annotated[Unit | None, typer.Option("--unit", help=t("What the exposure counts."))]


def add_commands(app: typer.Typer) -> None:
    group = typer.Typer(rich_markup_mode=None)
    group.callback(
        invoke_without_command=True,
        help=t("Estimate a rate or a probability from counts; or import and review the fleet's."),
    )(rex)
    group.command(
        "import",
        help=t(
            "Add a log of failures and proof tests, and evaluate again the studies that rest on it."
        ),
    )(import_log)
    group.command("list", help=t("List the sources, and the pools of each equipment model."))(
        list_pools
    )
    group.command(
        help=t("Show one pool: its estimate, its sites, and its Bayesian update year by year.")
    )(show)
    app.add_typer(group, name="rex")


def _named(text: str | None, option: str, names: list[str]) -> dict[str, str] | None:
    if text is None:
        return None
    values = text.replace(",", " ").split()
    if len(values) != len(names):
        raise KbError(
            t(
                "{option} needs {number} numbers, in this order: {names}",
                option=option,
                number=len(names),
                names=join(map(term, names), ","),
            )
        )
    return dict(zip(names, values, strict=True))


def rex(
    context: typer.Context,
    failures: Annotated[float | None, typer.Option(help=t("N, the failures seen."))] = None,
    exposure: Annotated[float | None, typer.Option(help=t("E, what they were seen in."))] = None,
    unit: UnitName = None,
    confidence: Annotated[float | None, typer.Option(help=t("From 0.5 to below 1."))] = None,
    quality: Annotated[
        str | None,
        typer.Option(
            help=t("The eight marks: {names}.", names=join(map(term, Quality.model_fields)))
        ),
    ] = None,
    estimator: EstimatorName = DEFAULT_ESTIMATOR,
    prior: Annotated[
        str | None, typer.Option(help=t("ALPHA,BETA, for the bayesian estimator."))
    ] = None,
    as_json: AsJson = False,
) -> None:
    if context.invoked_subcommand:
        if as_json or failures is not None or exposure is not None:
            raise typer.BadParameter(
                t("put the options after `{command}`", command=context.invoked_subcommand)
            )
        return
    if failures is None or exposure is None or unit is None:
        raise typer.BadParameter(t("give --failures, --exposure and --unit, or a subcommand"))
    if prior and estimator == DEFAULT_ESTIMATOR:
        raise typer.BadParameter(t("--prior goes with --estimator bayesian"))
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
        say(
            t(
                "N = {failures:,.12g}, E = {exposure:,.12g} {unit}",
                failures=failures,
                exposure=exposure,
                unit=term(unit),
            )
        )
        _print_estimate(found, unit)


def _print_estimate(found: Estimate, unit: str) -> None:
    for step in found.steps:
        say(step.text, indent=2, aside=step.source)
    say(t("Estimate: {value} per {unit}", value=shown(found.value), unit=term(unit[:-1])), "bold")
    tables.print_findings(found.findings, remedies=True)


def _mode(replace: bool, remove: bool) -> Literal["add", "replace", "remove"]:
    if replace and remove:
        raise typer.BadParameter(t("give --replace or --remove, not both"))
    if replace:
        return "replace"
    return "remove" if remove else "add"


def import_log(
    file: Annotated[Path, typer.Argument(help=t("A log, as CSV or Excel."), readable=False)],
    db: Db = None,
    site: Annotated[str | None, typer.Option(help=t("The site, if the log names none."))] = None,
    unit: UnitName = None,
    day_first: Annotated[
        bool | None, typer.Option("--day-first/--month-first", help=t("For dates like 01/02/2025."))
    ] = None,
    replace: Annotated[bool, typer.Option("--replace", help=t("It corrects stored rows."))] = False,
    remove: Annotated[bool, typer.Option("--remove", help=t("Take its rows out again."))] = False,
    keep_unknown: Annotated[
        bool, typer.Option("--keep-unknown", help=t("Keep rows about what no study has yet."))
    ] = False,
    as_json: AsJson = False,
) -> None:
    mode = _mode(replace, remove)
    with Fleet(db) as fleet:
        report = fleet.import_log(
            file,
            site=site,
            unit=unit,
            day_first=day_first,
            mode=mode,
            keep_unknown=keep_unknown,
        )
    for text in report.notes:
        note(text)
    if as_json:
        print_json(report.to_json())
    else:
        counts = (
            tn("{count} row added", "{count} rows added", report.added),
            tn("{count} already known", "{count} already known", report.known),
            tn("{count} removed", "{count} removed", report.removed),
        )
        say(join(counts), "bold")
        tables.print_effects(report, on_others=False)


def list_pools(
    db: Db = None, estimator: EstimatorName = DEFAULT_ESTIMATOR, as_json: AsJson = False
) -> None:
    with Fleet(db) as fleet:
        reports = fleet.experience(estimator=estimator)
    if as_json:
        print_json({"sources": [report.to_json() for report in reports]})
        return
    rows = [
        (
            f"{term(report.kind)} {report.id}",
            "/".join(filter(None, [report.site, report.study])) or term("fleet"),
            report.pool.counts,
            report.estimate.value,
            t("{percent:g} %", percent=report.estimate.confidence * 100),
            report.estimate.zone,
            report.estimate.nc,
            term(report.review.trend),
            [record.site for record in report.review.sites if record.outlier],
        )
        for report in reports
    ]
    figures = flush_right(t("Estimate"), t("Confidence"), t("Zone"), "NC")
    print_table(
        [t("Of", "pool"), t("Scope"), t("Failures"), *figures, t("Trend"), t("Outliers")], rows
    )


def show(
    name: Annotated[
        str, typer.Argument(help=t("A source, an equipment model or a piece of equipment."))
    ],
    db: Db = None,
    estimator: EstimatorName = DEFAULT_ESTIMATOR,
    as_json: AsJson = False,
) -> None:
    with Fleet(db) as fleet:
        if not (reports := fleet.experience(name, estimator=estimator)):
            known = {report.id for report in fleet.experience()}
            cure = nearest(name, known, t("see `rex list`"))
            raise KbError(t("no experience of {name!r} is stored; {cure}", name=name, cure=cure))
    if as_json:
        print_json({"sources": [report.to_json() for report in reports]})
        return
    for report in reports:
        say(join((report.pool.name, report.pool.counts), ": "), "bold")
        _print_sources(report.pool)
        _print_estimate(report.estimate, report.pool.unit)
        _print_review(report.review)
        users = join(map(str, report.used_by)) or t("no study")
        say(t("Trend: {trend}. Used by: {studies}", trend=term(report.review.trend), studies=users))


def _print_sources(pool: Pool) -> None:
    for tally in pool.tallies:
        if tally.source:
            counts = t(
                "Source {id}: {failures:g} in {exposure:g}",
                id=tally.source,
                failures=tally.failures,
                exposure=tally.exposure,
            )
            marks = [join((term(key), mark), " ") for key, mark in tally.quality or ()]
            say(join((counts, *marks)), indent=2)


def _print_review(review: Review) -> None:
    if review.sites:
        say()
        outlier = Marked(t("outlier"), "warning")
        rows = [
            (
                s.site,
                int(s.failures),
                s.exposure,
                s.expected,
                s.p_value,
                outlier if s.outlier else "",
            )
            for s in review.sites
        ]
        print_table([t("Site"), *flush_right("N", "E", t("Expected"), t("p-value")), ""], rows)
    say()
    updates = [
        (
            term("undated") if u.period == "undated" else u.period,
            int(u.failures),
            u.exposure,
            u.mean,
            u.low,
            u.high,
        )
        for u in review.updates
    ]
    print_table([t("Period"), *flush_right("N", "E", t("Posterior mean"), "5 %", "95 %")], updates)
