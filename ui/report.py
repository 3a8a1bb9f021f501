"""One self-contained HTML file on a site or the fleet. All of it comes from one evaluation."""

import dataclasses
import datetime
from collections.abc import Iterator, Mapping, Sequence

from markupsafe import Markup

import kb
from kb.plugin import Assessment, origin_text, reason_of, t

from .blocks import (
    aside,
    figures,
    findings_table,
    notice,
    paths_table,
    row_badge,
    steps_list,
    table,
    unknown_paths_notice,
    verdict_figure,
)
from .bounds import class_of, figure, legend
from .details import event_details, study_title
from .diagrams.bowtie import bowtie_svg
from .formats import day, number
from .grid import counted, grid_html, grid_key, with_verdict
from .labels import label_of
from .markup import joined, tag
from .names import Names, Row
from .own_matrix import matrix_card
from .printed import printed_page

_PATHS = 25


def report_html(fleet: kb.Fleet, site: str | None) -> str:
    studies = fleet.assess(site=site)
    if not studies:
        raise kb.KbError(t("no study is stored; load one first"))
    name = studies[0].study.site.label if site else t("The fleet")
    title = t("Major-accident risk report: {name}", name=name)
    revisions = {(r.site, r.study): r for r in fleet.history(site=site) if not r.replaced_at}
    names = Names.in_studies(own.study for own in studies)
    sections = [
        (t("Summary"), _summary(studies)),
        (t("Outcomes"), _outcomes(studies, names)),
        (
            t("Critical paths"),
            joined(
                aside(t("The {count} worst, by grid cell and then frequency.", count=_PATHS)),
                paths_table(_paths(studies), names, False),
                unknown_paths_notice(
                    sum(e.unknown for own in studies for *_, e in own.result.outcomes())
                ),
            ),
        ),
        (t("Findings"), findings_table(_findings(studies), names)),
        (t("Barrier register"), joined(map(_register, studies))),
        (t("Bow-ties"), joined(map(_diagrams, studies))),
        (t("Calculation traces"), joined(map(_traces, studies))),
        (t("Versions and methods"), _versions(studies, revisions)),
    ]
    contents = (tag("li", tag("a", own, href=f"#s{n}")) for n, (own, _) in enumerate(sections, 1))
    body = joined(
        tag("h1", title),
        aside(t("Written on {date}.", date=datetime.date.today())),
        tag("ol", contents, class_="contents"),
        (
            tag("section", tag("h2", f"{n}. {own}"), content, id=f"s{n}", class_="chapter")
            for n, (own, content) in enumerate(sections, 1)
        ),
    )
    return printed_page(title, body)


def _summary(studies: Sequence[Assessment]) -> Markup:
    parts = []
    for grid in {own.grid.name: own.grid for own in studies}.values():
        counts = counted(row for own in studies if own.grid is grid for row in own.outcome_rows())
        totals = [
            verdict_figure(with_verdict(counts, v), v)
            for v in ("unacceptable", "reduce", "acceptable")
        ]
        side = joined(
            figures(
                [
                    *totals,
                    (number(with_verdict(counts, None)), t("not placed", "label"), "unplaced"),
                ]
            ),
            grid_key(grid, counts),
        )
        parts.append(tag("div", grid_html(grid, counts), tag("div", side), class_="pair"))
    for matrix in dict.fromkeys(own.study.matrix for own in studies):
        if matrix and matrix.cells:
            rows = (
                row for own in studies if own.study.matrix == matrix for row in own.outcome_rows()
            )
            parts.append(matrix_card(matrix, rows))
    return joined(parts)


def _rank(own: Assessment, bowtie: str, event: str) -> int:
    cell = own.result.bowties[bowtie].events[event].cell
    return cell.rank if cell else 1


def _per_year(row: Row) -> object:
    if row["at_least"]:
        return figure(row["at_least"], True)
    if isinstance(row["frequency"], str):
        return t("excluded") if row["frequency"] == "excluded" else t("unknown")
    if row["frequency"] is None:
        return "p = " + t("{value:.3g}", value=row["probability"])
    return row["frequency"]


def _outcomes(studies: Sequence[Assessment], names: Names) -> Markup:
    rows = [(-_rank(own, r["bowtie"], r["id"]), r) for own in studies for r in own.outcome_rows()]
    headings = [
        t("Grid"),
        t("Outcome"),
        t("Site"),
        t("Severity"),
        t("Class"),
        t("Declared"),
        t("Per year"),
        t("Stays in E"),
    ]
    listed = table(
        headings,
        (
            [
                row_badge(row),
                row["name"],
                joined(names.site(row["site"]), aside(names.bowtie(row))),
                label_of(row["severity"]),
                class_of(row),
                row["declared_class"],
                _per_year(row),
                row["stays_in_e"],
            ]
            for _, row in sorted(rows, key=lambda pair: pair[0])
        ),
    )
    return joined(listed, any(row["at_least"] for _, row in rows) and aside(legend()))


def _paths(studies: Sequence[Assessment]) -> list[Row]:
    found: list[Row] = []
    for own in studies:
        for bowtie, name, event in own.result.outcomes():
            cell, events = event.cell, own.result.bowties[bowtie].events
            about = {
                "site": own.result.site,
                "study": own.result.study,
                "bowtie": bowtie,
                "outcome_name": event.name,
            }
            place = {
                "cell": cell and cell.name,
                "verdict": cell and cell.verdict,
                "rank": _rank(own, bowtie, name),
                "at_least_class": event.at_least_class,
            }
            found += [
                dataclasses.asdict(path) | about | place | {"cause_name": events[path.cause].name}
                for path in event.paths
            ]
    return [*sorted(found, key=lambda row: (-row["rank"], -row["frequency"]))[:_PATHS]]


def _findings(studies: Sequence[Assessment]) -> list[Row]:
    found = {(own.result.site, f): None for own in studies for f in own.result.findings}
    rows = [finding.to_json() | {"site": site} for site, finding in found]
    return [*sorted(rows, key=lambda row: ("error", "warning", "note").index(row["level"]))]


def _register(own: Assessment) -> Markup:
    headings = [
        t("Barrier"),
        t("Kind"),
        t("Architecture"),
        t("Own NC"),
        t("Least credited"),
        t("Status"),
        t("Last test"),
        t("Owner"),
    ]
    rows = (
        [
            joined(
                row["name"] or row["id"],
                aside(origin_text(row["origin"]) if row["origin"] else row["id"]),
            ),
            label_of(row["kind"]),
            row["architecture"],
            row["nc"],
            row["least_credited"],
            label_of(row["status"]),
            day(row["last_test"]),
            row["owner"],
        ]
        for row in own.barrier_rows()
    )
    return joined(tag("h3", study_title(own)), table(headings, rows))


def _diagrams(own: Assessment) -> Iterator[Markup]:
    for bowtie in own.study.bowties:
        try:
            picture = bowtie_svg(own, bowtie.id)
        except kb.KbError as error:
            picture = notice(reason_of(error))
        yield tag(
            "figure", tag("h3", bowtie.label), aside(study_title(own)), picture, class_="picture"
        )


def _traces(own: Assessment) -> Iterator[Markup]:
    for bowtie in own.study.bowties:
        yield tag("h3", f"{study_title(own)} · {bowtie.label}")
        yield tag(
            "div", (event_details(own, bowtie.id, e.id) for e in bowtie.events), class_="traces"
        )
    for row in own.barrier_rows():
        if not row["bowties"]:
            yield joined(
                tag("h4", row["name"] or row["id"]), steps_list(own.barrier_steps(row["id"]))
            )


def _versions(studies: Sequence[Assessment], revisions: Mapping[tuple[str, str], object]) -> Markup:
    def line(own: Assessment) -> list[object]:
        result = own.result
        record = vars(revisions[result.site, result.study])
        software = [f"{name} {version}" for name, version in result.software.items()]
        return [
            study_title(own),
            record["revision"],
            day(record["loaded_at"]),
            label_of(result.method),
            label_of(result.bis),
            label_of(result.grid),
            software,
        ]

    headings = [
        t("Study"),
        t("Revision"),
        t("Loaded"),
        t("Method"),
        "BIS",
        t("Grid"),
        t("Software"),
    ]
    sources = t(
        "Each step cites its rule. Omega 25, Omega 10 and DRA-71 are INERIS reports; a step "
        "marked as ours is a cautious reading where they are silent."
    )
    return joined(table(headings, map(line, studies)), tag("p", sources))
