"""Each question against a plain calculation on a generated fleet."""

import collections
import csv
import io
import math
import unicodedata

import pytest

import kb
from kb.extension.registry import registry
from support.fleet import studies
from support.studies import one_link

WEIGHTS = {
    "moderate": 1,
    "serious": 10,
    "important": 100,
    "catastrophic": 1000,
    "disastrous": 10000,
}
ALL = {"top": 100_000}


def made_up_fleet():
    fleet = list(studies(3, bowties=6, per_study=3, modes=5))
    first, second = fleet[:2]
    # One PLC in two studies of a site, and some experience: one sound source and one thin one.
    old, shared = second["elements"][1]["id"], first["elements"][1]

    def rename(value):
        if isinstance(value, dict):
            return {key: rename(own) for key, own in value.items()}
        return (
            list(map(rename, value))
            if isinstance(value, list)
            else shared["id"]
            if value == old
            else value
        )

    fleet[1] = rename(second)
    first["rex_sources"] = [
        {"id": "sound", "failures": 1, "exposure": 900, "unit": "years"},
        {"id": "thin", "failures": 0, "exposure": 9, "unit": "demands"},
    ]
    causes = first["bowties"][0]["events"]
    causes[1]["rex"] = "sound"
    causes[2] |= {"rex": "thin", "operations_per_year": 0.01}
    return [kb.Study.model_validate(data) for data in fleet]


FLEET = made_up_fleet()
RESULTS = [kb.evaluate(study) for study in FLEET]
Row = collections.namedtuple("Row", "study bowtie name outcome path")
OUTCOMES = [
    Row(s, *found, None) for s, r in zip(FLEET, RESULTS, strict=True) for found in r.outcomes()
]
PATHS = [row._replace(path=path) for row in OUTCOMES for path in row.outcome.paths]


def counted(row):
    by_id = {barrier.id: barrier for barrier in row.study.barriers}
    return [
        (by_id[name], level)
        for name, level in zip(row.path.barriers, row.path.levels, strict=True)
        if level
    ]


def assert_paths(answer, rows):
    def place(row):
        return row.study.site.id, row.bowtie, row.path.cause, row.name

    rank = {
        place(row): (-row.outcome.cell.rank, -float(f"{row.path.frequency:.8g}")) for row in rows
    }
    found = [(own["site"], own["bowtie"], own["cause"], own["outcome"]) for own in answer]
    assert rows and sorted(found) == sorted(rank)
    assert [rank[own] for own in found] == sorted(rank.values())


def check_paths(ask):
    assert_paths(ask("worst-paths", ALL), PATHS)
    assert ask("worst-paths", {"top": 7}) == ask("worst-paths", ALL)[:7]
    filters = {"site": "site-001", "severity": "Serious", "kind": "active"}
    chosen = [
        row
        for row in PATHS
        if (row.study.site.id, row.outcome.severity) == ("site-001", "serious")
        and "active" in [barrier.kind for barrier, _ in counted(row)]
    ]
    assert_paths(ask("worst-paths", ALL | filters), chosen)
    assert_paths(
        ask("worst-paths", ALL | {"class": "d"}),
        [r for r in PATHS if r.outcome.probability_class == "D"],
    )
    by_people = [
        r for r in PATHS if counted(r) and all(b.kind in ("human", "manual") for b, _ in counted(r))
    ]
    assert_paths(ask("people-only", ALL), by_people)


def check_experience(ask):
    def cited(row):
        return row.path.cause if (row.study, row.bowtie) == (FLEET[0], "bt0") else None

    answer = ask("weak-experience", ALL)
    assert_paths(answer, [row for row in PATHS if counted(row) or cited(row) != "c1"])
    by_place = {(own["site"], own["bowtie"], own["cause"], own["outcome"]): own for own in answer}
    for row in PATHS:
        if found := by_place.get((row.study.site.id, row.bowtie, row.path.cause, row.name)):
            bare = [row.path.cause] * (cited(row) not in ("c1", "c2")) + [
                b.id for b, _ in counted(row)
            ]
            assert (found["no_experience"], found["weak_experience"]) == (
                bare,
                ["c2"] * (cited(row) == "c2"),
            )


def check_outcomes(ask):
    for site in ("", "site-002"):
        own = [row.outcome for row in OUTCOMES if site in ("", row.study.site.id)]
        cells = collections.Counter((o.severity, o.probability_class, o.cell.name) for o in own)
        answer = ask("grid", {"site": site})
        assert {
            (r["severity"], r["probability_class"], r["cell"]): r["outcomes"] for r in answer
        } == cells
    worst = sorted((row.outcome for row in OUTCOMES), key=lambda o: (-o.cell.rank, -o.frequency))
    assert [row["frequency"] for row in ask("outcomes", ALL)] == pytest.approx(
        [o.frequency for o in worst], rel=1e-9, abs=0
    )
    assert len(ask("sites")) == 3
    for row in ask("sites"):
        own = [r.outcome for r in OUTCOMES if r.study.site.id == row["site"]]
        verdicts = collections.Counter(outcome.cell.verdict for outcome in own)
        assert (row["outcomes"], row["unacceptable"], row["to_reduce"]) == (
            18,
            verdicts["unacceptable"],
            verdicts["reduce"],
        )
        assert row["risk"] == pytest.approx(sum(o.frequency * WEIGHTS[o.severity] for o in own))


def losses(row):
    """The levels that a path loses with each thing, and whether that is all of them."""
    study, lost, spare = row.study, collections.Counter(), set()
    for barrier, level in counted(row):
        vital = [part for part in barrier.architecture if isinstance(part, str)]
        pair = set(barrier.architecture[0].any) if len(vital) == 1 else set()
        spare |= pair
        modes = [
            m.id
            for m in study.common_modes
            if set(vital) & set(m.affects) or (pair and pair <= set(m.affects))
        ]
        for thing in [
            ("barrier", barrier.id),
            *(("element", e) for e in vital),
            *(("common-mode", m) for m in modes),
        ]:
            lost[thing] += level
    found = {thing: (levels, levels == sum(row.path.levels)) for thing, levels in lost.items()}
    found |= {("element", name): (1, False) for name in spare}
    for element in study.elements:
        if element.model and ("element", element.id) in found:
            model = ("model", element.model)
            found[model] = max(found.get(model, (0, False)), found["element", element.id])
    return found


def check_reliance(ask):
    for question, sole_only in (("relied-on", False), ("single-points", True)):
        risks, outcomes = collections.Counter(), collections.defaultdict(set)
        for row in PATHS:
            for (kind, name), (levels, sole) in losses(row).items():
                if sole or not sole_only:
                    thing = kind, name, row.study.site.id if kind in ("barrier", "element") else ""
                    risks[thing] += row.path.frequency * WEIGHTS[row.outcome.severity] * 10**levels
                    outcomes[thing].add((row.study.site.id, row.bowtie, row.name))
        answer = ask(question, ALL)
        by_thing = {(row["kind"], row["id"], row["site"]): row for row in answer}
        assert {thing: row["risk"] for thing, row in by_thing.items()} == pytest.approx(
            dict(risks), abs=0, rel=1e-9
        )
        assert {t: row["outcomes"] for t, row in by_thing.items()} == {
            t: len(own) for t, own in outcomes.items()
        }
        assert [row["risk"] for row in answer] == sorted(
            (row["risk"] for row in answer), reverse=True
        )
        assert (
            ask(question, {"kind": "model", "top": 3})
            == [r for r in answer if r["kind"] == "model"][:3]
        )
    for name in ("mode-1", FLEET[0].elements[2].model, FLEET[0].elements[1].id):
        users = collections.defaultdict(list)
        for study in FLEET:
            things = [*study.elements, *study.common_modes]
            if name in [thing.id for thing in things] + [
                element.model for element in study.elements
            ]:
                users[study.site.id].append(study.study.id)
        assert {row["site"]: row["studies"] for row in ask("dependents", {"id": name})} == users


def check_ratings(ask):
    sites = collections.defaultdict(set)
    for study, result in zip(FLEET, RESULTS, strict=True):
        for bowtie in study.bowties:
            for event in bowtie.events[:8]:
                x = result.bowties[bowtie.id].events[event.id].frequency_class
                sites["cause", event.name, f"F{x}"].add(study.site.id)
        for element in study.elements:
            if element.model:
                sites["model", element.model, f"NC{element.nc}"].add(study.site.id)

    def differs(thing):
        own = [where for key, where in sites.items() if key[:2] == thing]
        return len(own) > 1 and len(set().union(*own)) > 1

    found = {
        (r["kind"], r["name"], r["value"]): set(r["sites"]) for r in ask("rated-differently", ALL)
    }
    assert found == {key: where for key, where in sites.items() if differs(key[:2])}


def check_findings_and_search(ask):
    expected = [
        (r.site, r.study, f.message)
        for r in RESULTS
        for f in r.findings
        if f.code == "single-element"
    ]
    found = ask("findings", ALL | {"code": "single-element"})
    assert expected and sorted(
        (row["site"], row["study"], row["message"]) for row in found
    ) == sorted(expected)
    levels = [row["level"] for row in ask("findings", ALL)]
    assert levels == sorted(levels, key=["error", "warning", "note"].index)
    assert {row["level"] for row in ask("findings", {"level": "warning", "site": "site-001"})} == {
        "warning"
    }

    def plain(text):
        return unicodedata.normalize("NFD", text).encode("ascii", "ignore").decode().lower()

    named = {
        (s.site.id, b.id, e.id)
        for s in FLEET
        for b in s.bowties
        for e in b.events
        if "eros" in plain(e.label)
    }
    for text in ("EROS", "éros"):
        assert (
            named
            and {(r["site"], r["bowtie"], r["id"]) for r in ask("search", ALL | {"text": text})}
            == named
        )
    assert [row["label"] for row in ask("search", {"text": "Mode 3"})] == ["CommonMode"]


def check_listings(ask):
    listed = [(row["site"], row["study"], row["bowtie"]) for row in ask("bowties")]
    assert listed == sorted((s.site.id, s.study.id, b.id) for s in FLEET for b in s.bowties)
    assert {row["site"]: row["name"] for row in ask("site-names")} == {
        s.site.id: s.site.name for s in FLEET
    }
    counts = {row["method"]: row["studies"] for row in ask("methods")}
    assert counts == {s.method: [own.method for own in FLEET].count(s.method) for s in FLEET}


def test_each_answer_matches_a_plain_calculation(db):
    asked = set()

    def ask(name, parameters=None):
        asked.add(name)
        return fleet.ask(name, parameters)

    with kb.Fleet(db) as fleet:
        # In parts, with a detour, so that the summed figures have to be kept up to date.
        fleet.load([FLEET[0], kb.Study.model_validate(list(studies(1, 6, 3, 5, seed=9))[1])])
        fleet.load([one_link([], site="site-000", name="gone"), *FLEET[2:]])
        fleet.load(FLEET[1])
        fleet.remove("site-000", "gone")
        for check in (check_paths, check_experience, check_outcomes, check_reliance, check_ratings):
            check(ask)
        check_findings_and_search(ask)
        check_listings(ask)
        fleet.load(one_link([], site="new", name="bare"))
        assert [(row["site"], row["event"]) for row in ask("unplaced")] == [("new", "top")]
        advice = {"recommendations": [{"text": "Add a bund", "owner": "Works"}]}
        fleet.load(one_link([], site="new", name="advised", top=advice))
        (row,) = ask("recommendations")
        assert (row["study"], row["text"], row["owner"]) == ("advised", "Add a bund", "Works")
        assert ask("matrices") == []  # No study here has one.
    assert asked == registry().questions.keys()


def test_the_command_gives_a_table_csv_json_and_the_query(db, cli):
    with kb.Fleet(db) as fleet:
        fleet.load(one_link([], top={"name": "=cmd|' /C calc'!A0", "severity": "serious"}))
    options = ["ask", "outcomes", "--db", db, "--severity=serious", "--top", 5]
    (row,) = cli(*options, "--json").json["rows"]
    assert row["name"] in cli(*options).out and math.isclose(row["frequency"], 10**-0.5)
    (exported,) = csv.DictReader(io.StringIO(cli(*options, "--csv").out))
    assert exported["name"] == "'" + row["name"] and list(exported) == list(row)
    assert "$severity = 'serious'" in cli(*options, "--cypher").out
    assert cli("ask", "search", "') DETACH DELETE n //", "--db", db, "--json").json == {"rows": []}
    assert "worst-paths" in cli("ask").out
    for wrong, words in [
        (["outcome"], "did you mean 'outcomes'"), (["grid", "--sit", "s"], "did you mean 'site'"),
        (["grid", "--site", "z"], "no site 'z'"), (["search"], "needs text"),
        (["outcomes", "--top", "0"], "whole number"), (["outcomes", "--class", "Z"], "one of E, D"),
    ]:  # fmt: skip
        assert words in cli("ask", *wrong, "--db", db, status=1).err


def test_typed_cypher_is_read_only_unless_asked_and_has_a_time_limit(db, cli, tmp_path):
    with kb.Fleet(db) as fleet:
        fleet.load(FLEET)
    read = [
        "cypher",
        "MATCH (n:Site {id: 'site-000'}) RETURN n, 1 + 1 AS two",
        "--db",
        db,
        "--json",
    ]
    site = {"key": "site-000", "id": "site-000", "name": "Made-up site 0"}
    assert cli(*read).json == {"rows": [{"n": site, "two": 2}]}
    write = ["cypher", "MATCH (n:Site) SET n.name = 'x'", "--db", db]
    assert "pass --write" in cli(*write, status=1).err
    assert cli(*read).json["rows"][0]["n"] == site
    cli(*write, "--write")
    assert cli(*read).json["rows"][0]["n"]["name"] == "x"
    slow = (
        "MATCH (a:Event), (b:Event), (c:Event), (d:Event) "
        "WHERE a.key + b.key < c.key + d.key RETURN count(*)"
    )
    assert "raise --timeout" in cli("cypher", slow, "--timeout", 0.3, "--db", db, status=1).err
    copy = f"COPY (RETURN 1) TO '{tmp_path}/out.csv'"
    for bad in ("MATCH (", copy, f"RETURN 1; {copy}"):
        assert len(cli("cypher", bad, "--db", db, status=1).err.splitlines()) == 1
    assert not (tmp_path / "out.csv").exists()
