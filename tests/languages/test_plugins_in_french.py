"""The methods' traces, findings and analyses in French, with the numbers and codes unchanged."""

import importlib
import json
import pkgutil
import re

import pytest

import kb
import kb_plugins
from kb.plugin import FindingType, term
from kb.text.catalogues import translations
from kb.text.stored_messages import packed, unpacked
from support.faulty_studies import WORST_MARKS, every_finding, faulty_barriers, faulty_paths
from support.studies import REFERENCE, one_link, study, top_of, trace_of

METHODS = (
    "without-history",
    "with-history",
    "quantitative",
    "lopa",
    "exact",
    "monte-carlo",
    "fuzzy",
)
#: Words that English can hardly do without, and that are not French.
ENGLISH = re.compile(
    r"(?<![\w-])(the|is|are|and|or|of|with|for|it|its|not|no|in|at|to|from|our|reading|table \d|annex"
    r"|years?|stated|none|nothing|unchanged|class|rarer|demand|sqrt|trunc|ceil)(?![\w-])",
    re.IGNORECASE,
)
#: A decimal point, which a report's section number is not.
POINT = re.compile(r"(?<![\d.])\d+\.\d+(?![\d.])")
TRACE = "temps (min);pression (bar);température (K);débit\n0;1;300;1\n7,5;2;305;1\n"


def assert_french(texts):
    assert texts
    for text in texts:
        assert not ENGLISH.search(re.sub(r"`[^`]*`", "", str(text))), text


@pytest.fixture(scope="module")
def findings():
    with kb.speaking("en"):
        english = every_finding()
    with kb.speaking("fr"):
        return english, every_finding()


def test_every_finding_is_stored_alike_in_both_languages(findings):
    modules = pkgutil.walk_packages(kb_plugins.__path__, "kb_plugins.")
    codes = {
        own.code
        for module in modules
        for own in vars(importlib.import_module(module.name)).values()
        if isinstance(own, FindingType)
    }
    english, french = findings
    assert len(codes) > 20 and codes <= {finding.code for finding in english}
    for one, other in zip(english, french, strict=True):
        assert (one.code, one.nodes) == (other.code, other.nodes)
        assert packed(one.message) and packed(one.message) == packed(other.message)
        assert packed(one.remedy) and packed(one.remedy) == packed(other.remedy)


def test_a_finding_stored_in_english_reads_in_french(findings):
    with kb.speaking("fr"):
        texts = [
            str(unpacked(packed(own), "")) for f in findings[0] for own in (f.message, f.remedy)
        ]
    assert_french(texts)
    assert {
        "La barrière « Barrière b1 » est NC0 : elle est shuntée.",
        "La barrière « Barrière b2 » est NC0 : son temps de réponse de 2,5 h n'est pas inférieur "
        "au temps disponible de 5,5 min.",
        "Le test périodique de la barrière « Barrière b6 » était à faire le 4 février 2001.",
        "La gravité indiquée pour « Rupture de la sphère » dans b est « modéré », mais le nombre "
        "de personnes exposées donne « désastreux ». La plus élevée est retenue.",
        "Les descriptions de « Vanne » (v) sur le site s diffèrent : `pfd` : `0.05` dans un, et "
        "aucune valeur dans deux ; `kind` : `active` dans un, et `other` dans deux ; `nc` : aucune "
        "valeur dans un, et `2` dans deux.",
    } <= set(texts)


def test_findings_name_things_as_the_user_did(findings):
    assert {
        'Nothing controls "Gel des prises" on barrier "Barrière b7".',
        'If "Capteur w" fails, nothing stands between "Choc" and o3 in b.',
        'If any one of "Capteur u" and "Capteur v" fails, nothing stands between "Choc" and o2 in b.',
        'Element "Automate" states NC2, but a standard PLC is NC1.',
    } <= {str(finding.message) for finding in findings[0]}


def in_no_language(own):
    """The same study with numbers for ids and no names, so that any word in a trace is ours."""
    ids = {}

    def collect(data):
        if isinstance(data, dict):
            data.pop("name", None)
            for key in data.keys() & {"id", "function", "model"}:
                ids.setdefault(data[key], f"x{len(ids)}")
        for part in data.values() if isinstance(data, dict) else data:
            if isinstance(part, dict | list):
                collect(part)

    def renamed(data, key=""):
        if isinstance(data, dict):
            return {name: renamed(part, name) for name, part in data.items()}
        if isinstance(data, list):
            return [renamed(part, key) for part in data]
        is_code = key in ("kind", "role", "gate", "stage", "status", "per", "unit", "demand")
        return data if is_code else ids.get(data, data)

    collect(data := own.to_data())
    return kb.Study.model_validate(renamed(data))


@pytest.mark.parametrize("method", METHODS)
def test_traces_have_no_english_and_the_same_numbers(method):
    studies = [in_no_language(own) for file in REFERENCE.glob("*.yaml") for own in kb.read(file)]
    texts = []
    for own in [*studies, faulty_barriers(), faulty_paths()]:
        with kb.speaking("fr"):
            result = kb.evaluate(own, method=method, trace=True)
        assert result.to_json()["bowties"] == kb.evaluate(own, method=method).to_json()["bowties"]
        events = [event for bowtie in result.bowties.values() for event in bowtie.events.values()]
        steps = [step for event in events for step in event.steps]
        with kb.speaking("fr"):
            numbered = {str(step.text) for step in steps} | {str(e.notation) for e in events}
            assert_french(numbered | {step.source for step in steps})
        texts += [text for text in numbered if POINT.search(text)]
    assert not texts


def test_a_trace_line_by_line():
    own = one_link(
        [{"id": "psv", "name": "Soupape", "kind": "active", "pfd": 0.0212}],
        cause={"frequency": "F2"},
        top={"severity": "disastrous"},
    )
    with kb.speaking("fr"):
        top = top_of(own, method="with-history")
    steps = [step[:2] for step in top.steps]
    assert ("NC1 : PFD de 0,0212", "Omega 10, tableau 4 ; notre lecture") in steps
    assert "× 0,03, la PFD de « Soupape » arrondie par excès" in trace_of(top)  # noqa: RUF001
    assert steps[-1][0].endswith("NON rang 1") and steps[-1][1] == "circulaire du 10 mai 2010"
    assert top.cell.name == "NO 1"


def test_a_notation_has_a_decimal_comma():
    events = [{"id": "a", "frequency": "F2"}, {"id": "b", "frequency": "F3"}]
    own = study([*events, {"id": "top", "causes": ["a", "b"]}])
    notation = top_of(own, method="with-history").notation
    with kb.speaking("fr"):
        assert (notation, str(notation)) == ("1.1 F2", "1,1 F2")


def test_a_block_keeps_its_ids():
    elements = [{"id": name, "name": f"Capteur {name}", "nc": 1} for name in "ab"]
    own = one_link([{"id": "s", "architecture": {"any": ["a", "b"]}}], elements=elements)
    with kb.speaking("fr"):
        trace = trace_of(top_of(own))
    assert "1oo2(a, b) : NC2" in trace and "« Capteur a » : NC1" in trace


def test_the_grid_has_french_and_keeps_its_codes():
    grid = kb.assess(one_link([])).grid
    cells = {cell.name for cell in (*grid.cells.values(), *grid.new_site.values())}
    with kb.speaking("fr"):
        assert str(grid.caution).startswith("Les cases de la grille n'ont pas été vérifiées")
        assert {name: str(term(name)) for name in cells} == {
            **{f"NO {n}": f"NON rang {n}" for n in (1, 2, 3, 4)},
            **{f"MMR {n}": f"MMR rang {n}" for n in (1, 2)},
            "partial NO": "NON partiel",
            "acceptable": "acceptable",
        }


@pytest.mark.parametrize("estimator", ["dra-71", "bayesian"])
@pytest.mark.parametrize(
    "counts",
    [(2, 30.5, "years"), (250, 1e6, "hours"), (1, 10, "demands"), (1, 99, "demands"),
     (10, 40, "demands")],
)  # fmt: skip
def test_estimates(estimator, counts):
    with kb.speaking("fr"):
        estimate = kb.estimate(*counts, estimator=estimator, quality=WORST_MARKS)
        steps = estimate.steps
        assert ["échantillon" in own.message for own in estimate.findings] == [True, True]
        assert_french([text for step in steps for text in step[:2]])
        assert not [step for step in steps if POINT.search(str(step.text))]


def analysed():
    spread = {"shape": "lognormal", "mean": 0.1, "error_factor": 3}
    vague = {"shape": "triangular", "low": 0.1, "mode": 0.2, "high": 0.4}
    events = [
        {"id": "c1", "name": "Choc", "frequency": 0.1, "duration": "1 h", "uncertainty": spread},
        {"id": "c2", "name": "Gel", "frequency": "F1", "duration": "1 h"},
        {"id": "et", "name": "Choc par gel", "gate": "and", "causes": ["c1", "c2"]},
        {"id": "top", "name": "Fuite", "central": True, "severity": "serious",
         "causes": [{"event": "et", "barriers": ["v", "s"], "given": ["vent"]}]},
    ]  # fmt: skip
    barriers = [
        {"id": "v", "name": "Vanne", "pfd": 0.05, "test_interval": "1 year"},
        {"id": "s", "architecture": ["e"]},
    ]
    return study(
        events,
        barriers=barriers,
        elements=[{"id": "e", "nc": 1}],
        common_modes=[{"id": "m", "nc": 2, "affects": ["v", "e"]}],
        conditions=[{"id": "vent", "probability": 0.2, "uncertainty": vague}],
    )


def tables_of(own):
    """pyAgrum's last digits differ from run to run."""
    text = json.dumps(own.to_json()["tables"])
    return json.loads(text, parse_float=lambda number: f"{float(number):.9g}")


def answer(name, **parameters):
    return kb.assess(analysed()).analyse(name, "b", parameters)


@pytest.mark.parametrize(
    "name",
    ["flattery", "cut-sets", "importance", "diagnosis", "network", "over-time", "monte-carlo",
     "fuzzy", "lopa", "hazop"],
)  # fmt: skip
def test_an_analysis_has_the_same_rows_and_french_words_for_them(name):
    parameters = {"hazop": {"trace": TRACE}, "lopa": {"draws": 99}, "monte-carlo": {"draws": 99}}
    english = answer(name, **parameters.get(name, {}))
    with kb.speaking("fr"):
        french = answer(name, **parameters.get(name, {}))
        assert_french([*french.notes, *(table.title for table in french.tables)])
        assert tables_of(french) == tables_of(english)
    rows = [row for table in french.tables for row in table.rows]
    coded = ("kind", "plan", "quantity", "required_sil")
    codes = {key for row in rows for key in row} | {r[k] for r in rows for k in coded if k in r}
    assert codes and not {code for code in codes if ("term", code) not in translations("fr")}


def test_rows_keep_their_ids_and_notes_give_names():
    with kb.speaking("fr"):
        assert {"c1", "c2"} <= {row["id"] for row in answer("importance").rows("importance")}
        assert answer("diagnosis", seen="top, v").notes[0] == (
            "Observé : « Fuite », « Vanne ». Non observé : rien."
        )


@pytest.mark.parametrize(
    ("name", "parameters", "expected"),
    [
        ("network", {"tables": "a: [1\nb: 2"}, "ce n'est pas du YAML (ligne 2, colonne 2)"),
        ("network", {"tables": "a: \x01"}, "un caractère interdit"),
        ("network", {"tables": "[" * 3000}, "ce n'est pas du YAML"),
        ("network", {"tables": "[1]"}, "`tables` : il faut des clés avec leurs valeurs"),
        ("network", {"tables": "a: {states: [x, y]}"}, "a.table : cette clé manque"),
        ("network", {"tables": "a: {table: [[x, 1]]}"}, "a.table.0.0 : il faut un nombre fini"),
        ("network", {"tables": "a: {table: 1}"}, "a.table : il faut une liste"),
        ("network", {"tables": "a: {table: [], z: 1}"}, "a.z : cette clé est inconnue"),
        ("network", {"tables": "a: {table: [], states: [x]}"}, "au moins deux états"),
        ("network", {"tables": "a: {table: []}"}, "1 ligne de 2 probabilités"),
        (
            "over-time",
            {"outages": "v demain"},
            "« v demain » ; écrivez-la sous la forme `vanne from",
        ),
        ("over-time", {"outages": "v from 9 y for 1 h"}, "l'indisponibilité de « Vanne »"),
        ("over-time", {"horizon": "longtemps"}, "« longtemps »"),
        ("hazop", {"trace": TRACE, "start": "demain"}, "`start` : « demain »"),
        ("hazop", {"trace": "temps,pression\n0,1\n1,2"}, "une seule colonne de temps"),
        ("diagnosis", {"not_seen": "top"}, "« Fuite » est une fréquence"),
    ],
)
def test_an_analysis_refuses_in_french(name, parameters, expected):
    with kb.speaking("fr"):
        with pytest.raises(kb.KbError, match=re.escape(expected)) as refusal:
            answer(name, **parameters)
        assert_french([refusal.value])
