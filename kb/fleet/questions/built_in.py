"""The questions that come with bowtie-kb. docs/questions.md says what each answer means."""

from collections.abc import Callable, Mapping
from typing import Any, get_args

from ...engine.grid import CLASSES, SEVERITIES
from ...extension.contracts.parameter import Parameter
from ...extension.contracts.question import Question
from ...extension.hooks import hookimpl
from ...schema.equipment import Kind
from ...schema.graph import SEARCHED
from ...schema.properties import Row
from ...schema.results import LEVELS
from ...text.folding import folded
from ...text.messages import t
from ...text.stored_messages import unpacked
from .site_ranking import sites_question

SITE = Parameter("site", t("only this site"))
TOP = Parameter("top", t("how many rows"), 20)
SEVERITY = Parameter("severity", t("only this severity"), choices=SEVERITIES)
CLASS = Parameter("class", t("only this probability class"), choices=CLASSES)
KINDS = ("barrier", "element", "model", "common-mode")
_ON_SITE = "($site = '' OR n.site = $site)"
_IN_CELL = (
    "($severity = '' OR n.severity = $severity) "
    "AND ($class = '' OR n.probability_class = $class OR n.at_least_class = $class)"
)
_PATH = ("site", "study", "bowtie", "cause", "outcome", "cell", "frequency")


def _returning(*names: str) -> str:
    return "RETURN " + ", ".join(f"n.{name} AS {name}" for name in names)


def _paths(
    name: str, title: str, order: str, where: str, more: tuple[str, ...], *filters: Parameter
) -> Question:
    cypher = f"""MATCH (n:Path)
WHERE n.{order} IS NOT NULL AND {_ON_SITE}{where}
WITH n ORDER BY n.{order} DESC, n.key LIMIT $top
MATCH (r:Result)-[:HAS_PATH]->(n)
{_returning(*_PATH, *more, "at_least_class", order, "key")}, r.at_least AS at_least"""
    columns = (*_PATH, *more, "at_least", "at_least_class")
    return Question(name, title, cypher, columns, (SITE, *filters, TOP), _sorted_by(order))


def _sorted_by(
    column: str, tie: str = "key"
) -> Callable[[list[Row], Mapping[str, Any]], list[Row]]:
    def finish(rows: list[Row], arguments: Mapping[str, Any]) -> list[Row]:
        return sorted(rows, key=lambda row: (-row[column], row[tie]))[: arguments["top"]]

    return finish


def _relied_on(name: str, title: str, risk: str, outcomes: str) -> Question:
    """A fleet-wide thing is summed over its sites; any other is one node already.

    Both halves sum their outcomes, because Ladybug gives a sum a type of its own.
    """
    of_kind = "($kind = '' OR n.kind = $kind)"
    cypher = f"""MATCH (n:Reliance)
WHERE n.{risk} > 0 AND NOT n.fleet_wide AND {_ON_SITE} AND {of_kind}
WITH n ORDER BY n.{risk} DESC, n.key LIMIT $top
RETURN n.kind AS kind, n.id AS id, n.name AS name, n.site AS site, 1 AS sites,
  sum(n.{outcomes}) AS outcomes, n.{risk} AS risk, n.key AS key
UNION ALL
MATCH (n:Reliance)
WHERE n.fleet_wide = true AND n.{outcomes} > 0 AND {_ON_SITE} AND {of_kind}
RETURN n.kind AS kind, n.id AS id, min(n.name) AS name, '' AS site, count(*) AS sites,
  sum(n.{outcomes}) AS outcomes, sum(n.{risk}) AS risk, n.id AS key"""
    kind = Parameter("kind", t("only this kind of thing"), choices=KINDS)
    columns = ("kind", "id", "name", "site", "sites", "outcomes", "risk")
    return Question(name, title, cypher, columns, (kind, SITE, TOP), _sorted_by("risk"))


def _grid(rows: list[Row], _: Mapping[str, Any]) -> list[Row]:
    def order(row: Row) -> tuple[int, str, str, bool]:
        severity = SEVERITIES.index(row["severity"]) if row["severity"] else -1
        letter = row["probability_class"] or row["at_least_class"] or "Z"
        return -severity, letter, row["cell"] or "", not row["unknown"]

    return sorted(rows, key=order)


def _differently(rows: list[Row], arguments: Mapping[str, Any]) -> list[Row]:
    """One row for each value of a thing that has several, on more than one site."""
    groups: dict[tuple[str, str], list[Row]] = {}
    for row in rows:
        groups.setdefault((row["kind"], row["label"]), []).append(
            row | {"sites": sorted(row["sites"])}
        )
    unlike = [
        sorted(own, key=lambda row: int(row["value"].lstrip("FNC")))
        for _, own in sorted(groups.items())
        if len(own) > 1 and len({site for row in own for site in row["sites"]}) > 1
    ]
    unlike.sort(
        key=lambda own: int(own[0]["value"].lstrip("FNC")) - int(own[-1]["value"].lstrip("FNC"))
    )
    return [row for own in unlike[: arguments["top"]] for row in own]


def _search(label: str) -> str:
    bowtie = "n.bowtie" if label == "Event" else "''"
    return f"""MATCH (n:{label}) WHERE n.search CONTAINS $text AND {_ON_SITE}
WITH n ORDER BY n.key LIMIT $top
RETURN '{label}' AS label, n.site AS site, n.study_key AS study_key, {bowtie} AS bowtie, n.id AS id,
  n.{"title" if label == "Study" else "name"} AS name, n.key AS key"""


def _found(rows: list[Row], arguments: Mapping[str, Any]) -> list[Row]:
    from ...store.mapping.keys import ids_of

    rows = sorted(rows, key=lambda row: (SEARCHED.index(row["label"]), row["key"]))[
        : arguments["top"]
    ]
    return [row | {"study": row["study_key"] and ids_of(row["study_key"])[1]} for row in rows]


def _in_readers_language(rows: list[Row], _: Mapping[str, Any]) -> list[Row]:
    return [
        row | {name: unpacked(row[f"{name}_packed"], row[name]) for name in ("message", "remedy")}
        for row in rows
    ]


_OUTCOME = (
    "site",
    "study",
    "bowtie",
    "event",
    "name",
    "severity",
    "probability_class",
    "cell",
    "verdict",
    "frequency",
    "at_least",
    "at_least_class",
    "unknown",
    "judged",
)
_ON_MATRIX = ("matrix", "severity_rank", "likelihood_rank", "cell", "verdict", "judged", "unknown")
_FINDING = ("level", "site", "study", "code", "message", "remedy")


@hookimpl
def questions() -> list[Question]:
    kind = Parameter(
        "kind", t("only paths on which a barrier of this kind counts"), choices=get_args(Kind)
    )
    thing = Parameter("id", t("a barrier, an element, a model or a common mode"), None)
    return [
        _paths(
            "worst-paths",
            t("The worst paths"),
            "priority",
            f"\n  AND {_IN_CELL}\n  AND ($kind = '' OR $kind IN n.kinds)",
            ("share", "barriers", "levels", "verdict", "cause_name", "outcome_name", "judged"),
            SEVERITY,
            CLASS,
            kind,
        ),
        _paths(
            "people-only", t("Paths held by people alone"), "people_priority", "", ("barriers",)
        ),
        _paths(
            "weak-experience",
            t("Paths that rest on weak or no experience"),
            "unsupported_priority",
            "",
            ("weak_experience", "no_experience"),
        ),
        Question(
            "grid",
            t("The risk grid"),
            f"""MATCH (n:Result) WHERE n.rank IS NOT NULL AND {_ON_SITE}
{_returning("severity", "probability_class", "cell", "verdict", "at_least_class", "unknown")},
  count(*) AS outcomes""",
            (
                "severity",
                "probability_class",
                "cell",
                "verdict",
                "outcomes",
                "at_least_class",
                "unknown",
            ),
            (SITE,),
            _grid,
        ),
        Question(
            "matrices",
            t("The companies' own matrices"),
            f"""MATCH (n:Result) WHERE n.matrix IS NOT NULL AND {_ON_SITE}
{_returning(*_ON_MATRIX)}, count(*) AS outcomes""",
            (*_ON_MATRIX, "outcomes"),
            (SITE,),
            lambda rows, _: sorted(rows, key=lambda row: [str(row[n]) for n in _ON_MATRIX]),
        ),
        Question(
            "recommendations",
            t("The studies' recommendations"),
            f"""MATCH (e:Event)-[:CALLS_FOR]->(n:Recommendation), (s:Study)
WHERE s.key = n.study_key AND {_ON_SITE}
{_returning("site", "text", "owner", "due", "status", "key")}, s.id AS study, e.bowtie AS bowtie,
  e.id AS event ORDER BY key LIMIT $top""",
            ("site", "study", "bowtie", "event", "text", "owner", "due", "status"),
            (SITE, Parameter("top", TOP.help, 1000)),
        ),
        Question(
            "outcomes",
            t("Outcomes, the worst first"),
            f"""MATCH (n:Result) WHERE n.priority IS NOT NULL AND {_ON_SITE}
  AND {_IN_CELL}
WITH n ORDER BY n.priority DESC, n.key LIMIT $top
{_returning(*_OUTCOME, "priority", "key")}""",
            _OUTCOME,
            (SITE, SEVERITY, CLASS, TOP),
            _sorted_by("priority"),
        ),
        Question(
            "unplaced",
            t("Outcomes that the grid cannot place"),
            f"""MATCH (n:Result) WHERE n.priority IS NOT NULL AND n.cell IS NULL AND {_ON_SITE}
WITH n ORDER BY n.priority DESC, n.key LIMIT $top
{_returning(*_OUTCOME, "priority", "key")}""",
            _OUTCOME,
            (SITE, TOP),
            _sorted_by("priority"),
        ),
        Question(
            "methods",
            t("The methods and grids in use"),
            f"""MATCH (n:Evaluation) WHERE n.study_key IS NOT NULL AND {_ON_SITE}
{_returning("method", "grid")}, count(*) AS studies ORDER BY studies DESC, grid, method""",
            ("method", "grid", "studies"),
            (SITE,),
        ),
        Question(
            "site-names",
            t("The sites"),
            "MATCH (n:Site) WHERE n.key IS NOT NULL RETURN n.id AS site, n.name AS name ORDER BY site",
            ("site", "name"),
        ),
        Question(
            "bowties",
            t("The bow-ties"),
            f"""MATCH (s:Study)-[:HAS_BOWTIE]->(n:Bowtie) WHERE {_ON_SITE}
RETURN n.site AS site, s.id AS study, n.id AS bowtie, n.name AS name, n.key AS key
ORDER BY key LIMIT $top""",
            ("site", "study", "bowtie", "name"),
            (SITE, Parameter("top", TOP.help, 1000)),
        ),
        sites_question(),
        _relied_on("relied-on", t("What the most risk rests on"), "risk_held", "outcomes"),
        _relied_on("single-points", t("Single points of failure"), "sole_risk", "sole_outcomes"),
        Question(
            "dependents",
            t("Which sites depend on a thing"),
            f"""MATCH (n:Reliance) WHERE n.id = $id
{_returning("site", "kind", "name", "studies", "outcomes", "key")}, n.risk_held AS risk""",
            ("site", "kind", "name", "studies", "outcomes", "risk"),
            (thing, Parameter("top", TOP.help, 1000)),
            _sorted_by("risk"),
        ),
        Question(
            "rated-differently",
            t("Causes and equipment that sites rate differently"),
            f"""MATCH (n:Rated) WHERE $kind = '' OR n.kind = $kind
{_returning("kind", "label", "value")}, min(n.name) AS name, collect(n.site) AS sites""",
            ("kind", "name", "value", "sites"),
            (
                Parameter("kind", t("only this kind"), choices=("cause", "model")),
                Parameter("top", t("how many things"), 20),
            ),
            _differently,
        ),
        Question(
            "findings",
            t("Findings, the gravest first"),
            f"""MATCH (n:Finding) WHERE n.sort IS NOT NULL AND {_ON_SITE}
  AND ($level = '' OR n.level = $level) AND ($code = '' OR n.code = $code)
{_returning(*_FINDING, "message_packed", "remedy_packed", "sort")} ORDER BY sort LIMIT $top""",
            _FINDING,
            (
                SITE,
                Parameter("level", t("only this level"), choices=LEVELS),
                Parameter("code", t("only this code")),
                TOP,
            ),
            _in_readers_language,
        ),
        Question(
            "search",
            t("Search ids and names"),
            "\nUNION ALL\n".join(map(_search, SEARCHED)),
            ("label", "site", "study", "bowtie", "id", "name"),
            (
                Parameter(
                    "text",
                    t("words, in any case and with or without accents"),
                    None,
                    prepare=folded,
                ),
                SITE,
                TOP,
            ),
            _found,
        ),
    ]
