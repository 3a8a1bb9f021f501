"""Files read and written in French: what is said changes, and the data does not."""

import json
import re
import socket
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import kb
from kb.plugin import LogOptions, ReadOptions, catalogue, origin_text, reason_of
from kb_loaders.library_errors import graph_failure
from kb_loaders.rex_log import read_log
from kb_loaders.workbook.layout import SHEETS, fields_of
from support.sheets import read_quietly, save_rows
from support.studies import REFERENCE, ROOT, one_link, saved

ENGLISH = re.compile(
    r"\b(the|is|are|not|of|and|with|this|row|sheet|line|column|expected|found|should|valid)\b",
    re.IGNORECASE,
)
HEAD = ["Cause", "Fréquence", "MMR", "NC", "Conséquence", "Probabilité d'inflammation (%)"]
OPHA = {
    "Overview": {},
    "Settings": {},
    "Team_Members": [{"ID": "t", "Name": "Anne"}],
    "Nodes": [
        {"ID": "n", "Deviations": [{"ID": "d", "Causes": [{"ID": "c", "Frequency": "0.1"}]}]},
        {"ID": "m", "Disabled": "true", "Deviations": [{"ID": "e"}]},
    ],
}


@pytest.fixture
def french(monkeypatch):
    monkeypatch.setenv("BOWTIE_KB_LANGUAGE", "fr")


def english_in(text):
    """What must be typed stands in backquotes."""
    return ENGLISH.findall(re.sub("`.*?`", "", text))


def written(name, content):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return name


def refused(path):
    """An error in English and in French. It is raised in English, to show that it keeps its keys."""
    with pytest.raises(kb.InputError) as caught:
        read_quietly(path)
    with kb.speaking("fr"):
        said = str(reason_of(caught.value))
    return str(caught.value), said


def account(path):
    (document,) = catalogue().loaders[Path(path).suffix].read(Path(path), ReadOptions())
    with kb.speaking("fr"):
        return {part: list(map(str, texts)) for part, texts in vars(document.account).items()}


def in_both_languages(path):
    (study,) = read_quietly(path)
    with kb.speaking("fr"):
        assert read_quietly(path) == [study]
    return study


def names(items):
    return {item.id: item.name for item in items}


@pytest.mark.parametrize(
    ("name", "content", "library", "expected"),
    [
        (
            "s.yaml",
            "a: 1\nb: c: d",
            "mapping values are not",
            "s.yaml:2 : syntaxe YAML incorrecte (un deux-points",
        ),
        ("s.yaml", "a:\n\tb: 1", "cannot start any token", "une tabulation"),
        (
            "s.yaml",
            "a: {b\nc: 1",
            "expected ',' or '}'",
            "« } », dans ce qui commence à la ligne 1",
        ),
        ("s.yaml", 'a: "b', "unexpected end of stream", "guillemet fermant"),
        (
            "s.yaml",
            "a: 1\nb: !x!y c",
            "undefined tag handle",
            "s.yaml:2 : syntaxe YAML incorrecte, dans ce",
        ),
        (
            "s.json",
            '{"a": 1\n"b": 2}',
            "Expecting ',' delimiter",
            "s.json:2 : syntaxe JSON incorrecte (il manque une virgule)",
        ),
        ("s.json", '{"a": "\\u12"}', "Invalid \\uXXXX escape", "un code \\uXXXX incorrect"),
        (
            "s.xml",
            "<a>\n</b>",
            "mismatch: a line 1 and b, line 2, column",
            "fermée par </b>, ligne 2, colonne",
        ),
        ("s.xml", "<a>R&D x</a>", "EntityRef", "&amp;"),
        (
            "s.xml",
            "<x:a/>",
            "Namespace prefix x",
            "syntaxe XML incorrecte, ligne 1, colonne 5 ; corrigez",
        ),
        (
            "s.csv",
            'a;b\n"c;d',
            "unexpected end of data",
            "ligne 2 : syntaxe CSV incorrecte (le fichier se termine",
        ),
        ("s.csv", 'a;b\n"c"d;e', "';' expected after", "« ; » était attendu"),
        (
            "s.xls",
            b"\xd0\xcf\x11\xe0 cut short",
            "cannot be read (",
            "lecture impossible ; retirez",
        ),
        ("s.xlsx", b"PK\x03\x04 cut short", "is damaged", "est endommagé"),
    ],
)
def test_a_parsers_english_is_kept_in_english_and_never_shown_in_french(
    name, content, library, expected
):
    english, said = refused(written(name, content))
    assert library in english
    assert expected in said and library not in said and not english_in(said)


def test_a_worksheet_full_of_mistakes_is_refused_in_french():
    rows = [
        HEAD,
        ["Fuite", "rare", "Vanne", 7, "Feu", 0.5],
        ["Choc", -1, "Muret\nRonde", "1;2;1", "Feu", 300],
        ["Gel", "=B2", "Vanne (PFD 2)", "", "Feu", 10],
    ]
    _, said = refused(save_rows("w.xlsx", {"Unité 2": rows}))
    assert len(said.splitlines()) == 7 and not english_in(said)
    assert "w.xlsx : feuille « Unité 2 », ligne 2, colonne B : « rare » n'est pas un nombre" in said
    assert "3 valeurs pour 2 barrières" in said
    assert "cette formule n'a pas de valeur enregistrée" in said


def test_two_rows_that_disagree_are_told_with_their_places():
    rows = [["ERC", "Cause", "Fréquence", "PhD"], ["Fuite", "", 0.1, "Feu"], ["", "", 0.2, ""]]
    english, said = refused(save_rows("w.xlsx", {"A, B": rows}))
    assert "has the frequency 0.1 in w.xlsx, sheet 'A, B', row 2, and 0.2 here" in english
    assert (
        "« Toutes causes : Fuite » a pour fréquence 0,1 dans w.xlsx, feuille « A, B », ligne 2, "
        "et 0,2 ici" in said
    )


def test_a_mapping_full_of_mistakes_is_refused_in_french():
    save_rows("w.csv", [HEAD])
    text = "sheets: [{header: x, colonnes: 1}, 3, {header: -1, columns: []}]\nseverities: {S1: z}"
    written("w.csv.mapping.yaml", text)
    english, said = refused("w.csv")
    assert "columns: Field required" in english
    assert "columns : cette clé est obligatoire" in said
    assert "colonnes : cette clé est inconnue" in said
    assert len(said.splitlines()) == 7 and not english_in(said) and "ne convient pas" not in said


def test_an_open_psa_mistake_names_its_kind_in_french():
    gate = '<define-gate name="g"><basic-event name="b"/></define-gate>'
    text = f'<opsa-mef><define-fault-tree name="a">{gate}</define-fault-tree></opsa-mef>'
    assert "« b » (événement de base) n'a pas de définition" in refused(written("m.xml", text))[1]


def test_an_old_server_that_does_not_answer_is_told_in_french():
    py2neo = pytest.importorskip("py2neo")
    with socket.socket() as own:  # Bound by this test, and not listening.
        own.bind(("127.0.0.1", 0))
        with pytest.raises(py2neo.errors.ConnectionUnavailable) as caught:
            py2neo.Graph(f"bolt://127.0.0.1:{own.getsockname()[1]}", auth=("a", "b"))
    catalogue()
    with kb.speaking("fr"):
        assert "(pas de connexion à 'bolt://127.0.0.1:" in graph_failure(str(caught.value))


def test_the_import_account_is_in_french():
    rows = [[*HEAD[:5], "Séance"], *([f"C{n}", "", "", "", "Feu", "à voir"] for n in range(5))]
    told = account(save_rows("w.xlsx", {"Bac": rows, "Notes": [["Inventé"]]}))
    assert "feuille « Bac », colonne E « Conséquence » : phénomène dangereux" in told["read"]
    assert told["unused"] == ["feuille « Bac », colonne F « Séance »", "la feuille « Notes »"]
    (assumed,) = told["assumed"]
    assert assumed.startswith("une cause sans fréquence")
    assert assumed.endswith("ligne 3 ; feuille « Bac », ligne 4 ; 2 autres)")


def test_open_pha_is_accounted_for_in_french_and_read_the_same():
    path = written("s.opha", json.dumps(OPHA))
    unused = ["le nœud 2, qui est désactivé", "les membres du groupe de travail"]
    assert account(path)["unused"] == unused
    cause = in_both_languages(path).bowties[0].events[0]
    assert (cause.id, cause.origin) == (
        "Cause not stated",
        "s.opha, node 1, deviation 1, scenario 1",
    )


def test_a_log_is_told_in_french():
    rows = [
        ["Date", "Site", "Équipement", "Défaillances", "Heures", "Avis"],
        ["hier", "nord", "V1", "", 10, ""],
        ["Total", "", "", 1, 10, ""],
    ]
    catalogue()
    log = read_log(save_rows("j.csv", rows), LogOptions())
    with kb.speaking("fr"):
        assert list(map(str, log.problems)) == [
            "j.csv : ligne 2, colonne A : « hier » n'est pas une date ; "
            "écrivez-la sous la forme 2025-03-31",
            "j.csv : ligne 2, colonne D : la cellule « défaillances » est vide ; remplissez-la",
        ]
        assert list(map(str, log.notes)) == [
            "j.csv : colonne non utilisée : Avis",
            "j.csv : ligne 3 : ce total est ignoré",
        ]


@pytest.mark.parametrize("name", ["tableau-mmr.csv", "lopa-worksheet.csv"])
def test_the_examples_are_the_same_for_every_reader(name):
    study = in_both_languages(ROOT / "examples" / name)
    assert all(re.fullmatch(rf"{name}, row \d+", own.origin) for own in study.barriers)
    assert study.barriers


@pytest.mark.parametrize(
    ("headings", "cause", "barrier"),
    [
        (["Cause", "Fréquence", "BPCS", "Conséquence"], "Cause non indiquée", "BPCS, feuille « S », ligne 2"),
        (["Cause", "Frequence", "BPCS", "Consequence"], "Cause non indiquée", "BPCS, feuille « S », ligne 2"),
        (["Cause", "Frequency", "BPCS", "Consequence"], "Cause not stated", "BPCS, sheet 'S', row 2"),
        (["Ursache", "Häufigkeit", "BPCS", "Folge"], "Cause not stated", "BPCS, sheet 'S', row 2"),
    ],
)  # fmt: skip
def test_an_invented_name_follows_the_headings_and_its_id_does_not(headings, cause, barrier):
    rows = [headings, ["", 0.1, 0.1, "Feu"], ["", 0.2, "", "Feu"], ["", 0.2, "", "Feu"]]
    study = in_both_languages(save_rows("w.xlsx", {"S": rows}))
    events = study.bowties[0].events
    assert names(events) == {"Cause not stated": cause, "Cause not stated (2)": cause, "Feu": "Feu"}
    assert names(study.barriers) == {"BPCS, sheet 'S', row 2": barrier}
    assert events[0].origin == "w.xlsx, sheet 'S', row 2"
    assert events[1].causes[-1].attributes == {"row": "sheet 'S', row 4"}


def test_the_unnamed_cause_of_a_central_event_is_french_in_a_french_sheet():
    rows = [["ERC", "Fréquence", "PhD"], ["Fuite", 0.1, "Feu"]]
    events = in_both_languages(save_rows("w.csv", rows)).bowties[0].events
    assert names(events)["Any cause of Fuite"] == "Toutes causes : Fuite"


@pytest.mark.parametrize(
    ("origin", "expected"),
    [
        ("m.xml, line 12", "m.xml, ligne 12"),
        ("1,5 t.xlsx, sheet 'A, row 1; b', row 3", "1,5 t.xlsx, feuille « A, row 1; b », ligne 3"),
        ('w.xlsx, sheet "L\'unité", row 3', "w.xlsx, feuille « L'unité », ligne 3"),
        ("s.opha, node 1, deviation 2, scenario 3", "s.opha, nœud 1, dérive 2, scénario 3"),
        ("w.csv, row 2; frequency corrected since", "w.csv, ligne 2 ; valeur corrigée depuis (fréquence)"),
        ("correction of the nc of BPCS, row 2", "correction de BPCS, row 2 (NC)"),
        ("revision 1200", "révision 1200"),
        ("a backup", "une sauvegarde"),
        ("entered counts, record 2", "comptages saisis, enregistrement 2"),
        ("EDD 2019; annexe 3, row 2b", "EDD 2019; annexe 3, row 2b"),
        ("a backup.xlsx, revision 2.yaml", "a backup.xlsx, revision 2.yaml"),
        ("sheet '\\q'", "sheet '\\q'"),
    ],
)  # fmt: skip
def test_an_origin_is_translated_and_the_users_words_are_not(origin, expected):
    shown = origin_text(origin)
    assert shown == origin
    with kb.speaking("fr"):
        assert str(shown) == expected


@given(st.text(), st.text(alphabet="'\"\\,; nxu0\n"))
def test_any_sheets_name_is_found_in_an_origin(name, marks):
    for origin in (f"w.xlsx, sheet {name + marks!r}, row 2", f"sheet '{marks}'"):
        assert origin_text(origin) == origin
    with kb.speaking("fr"):
        assert origin_text(f"sheet {name + marks!r}").startswith("feuille « ")


def test_a_workbook_written_in_either_language_is_read_in_both():
    (study,) = kb.read(REFERENCE / "reactor.yaml")
    kb.write(study, "en.xlsx")
    with kb.speaking("fr"):
        kb.write(study, "fr.xlsx")
    assert in_both_languages("fr.xlsx") == in_both_languages("en.xlsx") == study


def test_every_note_of_the_template_is_in_french(cli, french):
    assert "Remplissez w.xlsx" in cli("template", "w.xlsx").out
    book = openpyxl.load_workbook("w.xlsx")
    assert [cell.value for cell in book["Study"][1]] == ["clé", "valeur"]
    for title, (model, _, _) in SHEETS.items():
        notes = {cell.value: cell.comment.text for cell in book[title][1] if cell.comment}
        assert not english_in(" ".join(notes.values()))
        assert not [own for own in fields_of(model) if own.help and own.help in notes[own.name]]


def test_a_mapping_drafted_in_french_is_read_in_both(cli, french):
    rows = [["Origine", "Combien", "Effet"], ["Fuite", 0.02, "Feu"]]
    cli("mapping", save_rows("w.csv", rows))
    text = Path("w.csv.mapping.yaml").read_text(encoding="utf-8")
    assert "outcome (phénomène dangereux)" in text and not english_in(text)
    for letter, role in zip("ABC", ("cause", "frequency", "outcome"), strict=True):
        text = text.replace(f"{letter}: ignore", f"{letter}: {role}")
    written("w.csv.mapping.yaml", text)
    with kb.speaking("en"):
        assert in_both_languages("w.csv").bowties[0].events[0].frequency == 0.02


def test_the_inspectors_tables_are_in_french(cli, french):
    barrier = {"id": "b", "name": "error", "kind": "passive", "nc": 2, "origin": "w.csv, row 2"}
    cli("load", saved(one_link([barrier], top={"severity": "disastrous"}), "s.json"))
    cli("tables", "t.xlsx")
    book = openpyxl.load_workbook("t.xlsx")
    assert book.sheetnames == ["Barrières", "Phénomènes dangereux", "Grille"]
    barrier, outcome = (dict(zip(*sheet.values, strict=True)) for sheet in book.worksheets[:2])
    assert (barrier["nom"], barrier["type"]) == ("error", "dispositif passif")
    assert (barrier["état"], barrier["origine"]) == ("en service", "w.csv, ligne 2")
    assert (outcome["gravité"], outcome["verdict"]) == ("désastreux", "inacceptable")
    assert outcome["case"] == "NON rang 3"
    assert "1 phénomène dangereux" in book["Grille"]["E2"].value
    texts = [str(value) for sheet in book for row in sheet.values for value in row]
    assert not english_in(" ".join(texts))


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("tables", "le registre des barrières"),
        ("template", "Le fichier .xlsx à écrire"),
        ("mapping", "Un tableau d'analyse"),
        ("import-graph", "Convertir un ancien graphe"),
    ],
)
def test_a_commands_help_is_in_french(cli, command, expected):
    assert expected in " ".join(cli(command, "--language", "fr", "--help").out.split())
