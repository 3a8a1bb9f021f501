"""With French chosen, the commands print no English but the user's own, and data does not change."""

import csv
import getpass
import io
import re
import shlex
import shutil
from pathlib import Path

import pytest
import typer

import kb
from kb.cli import build_app, usage
from kb.plugin import catalogue
from kb.text.catalogues import translations
from support.french import english_in, own_words, words_of
from support.studies import REFERENCE, ROOT, one_link, saved

REACTOR = REFERENCE / "reactor.yaml"
DEMO = own_words(*(ROOT / "kb" / "demo").glob("*.yaml"))
DAM = ["--site", "demo-dam", "--study", "gravity-dam"]
#: What users type to name a thing that is installed.
INSTALLED = {"bowtie-kb", *catalogue().methods, *catalogue().grids}


CODES = set(
    re.findall(r"(?m)^\| `([\w-]+)` \|", (ROOT / "docs" / "findings.md").read_text("utf-8"))
)


def assert_french(text, own=()):
    found = english_in(text, {*own, *INSTALLED})
    assert text and not found, f"{found} in {text}"


def commands(command=None, path=()):
    command = command or typer.main.get_command(build_app())
    yield path, command
    for name, below in getattr(command, "commands", {}).items():
        yield from commands(below, (*path, name))


COMMANDS = dict(commands())
EACH_COMMAND = pytest.mark.parametrize("path", COMMANDS, ids=" ".join)


@pytest.fixture
def french(cli):
    def run(*arguments, status=0):
        ran = cli("--language", "fr", *arguments, status=status)
        return ran.out + ran.err

    return run


@pytest.fixture(scope="module")
def _demo(tmp_path_factory):
    with kb.Fleet(store := str(tmp_path_factory.mktemp("demo") / "demo.lbug")) as fleet:
        fleet.load_demo()
    return store


@pytest.fixture
def demo(_demo):
    shutil.copy(_demo, "bowtie-kb.lbug")


def without_usage(text, path):
    return text.replace(" ".join(("bowtie-kb", *path)), "")


def test_the_detector_finds_english_and_spares_what_is_typed():
    assert english_in("Error: No such option") == ["Error", "No", "such"]
    assert english_in("gravité catastrophic, verdict reduce") == ["catastrophic", "reduce"]
    assert english_in("lancez `check the file` avec --study, dans the/path.yaml") == []
    assert english_in("« Loss of cooling » of", own=["Loss of cooling"]) == ["of"]


@EACH_COMMAND
def test_help(french, path):
    said = french(*path, "--help")
    assert said.startswith("Utilisation : ") and "--language" in said
    # What is typed is English: the names of the commands below, and the defaults.
    said = re.sub(r"(?m)^  [a-z-]+  ", "", without_usage(said, path))
    said = re.sub(r"\[par\s+défaut\s+:[^]]*\]", "", re.sub(r"-\n\s+", "-", said))
    assert_french(said)
    assert "[required]" not in said


@EACH_COMMAND
def test_each_commands_usage_errors(french, path):
    mistakes = [["--language"], ["--help=1"]] + [["--zzz"]] * (path != ("ask",))
    mistakes += [[]] * any(own.required for own in COMMANDS[path].params)
    for words in mistakes:
        said = french(*path, *words, status=2)
        assert "Erreur : " in said and english_in(without_usage(said, path)) == []


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "Il manque la commande."),
        (["pths"], "La commande « pths » n'existe pas."),
        (["load"], "Il manque l'argument « fichiers »."),
        (["diff"], "Il manque l'option --site."),
        (["paths", "--tpo"], "L'option --tpo n'existe pas. Vouliez-vous dire"),
        (["paths", "--top"], "L'option --top demande une valeur."),
        (["paths", "--top", "x"], "pour --top : écrivez un nombre entier"),
        (["paths", "--top", "0"], "Valeur incorrecte pour --top"),
        (["paths", "--top", "9999999"], "Valeur incorrecte pour --top"),
        (["paths", "--by", "x"], "« x » n'est pas admis"),
        (["cypher", "x", "--timeout", "0,5"], "un point décimal"),
        (["schema", "x"], "Trop d'arguments (x)"),
        (["rex"], "Valeur incorrecte : donnez --failures"),
        (["rex", "import", "x", "--replace", "--remove"], "pas les deux"),
        (["impact", "--nc", "x"], "écrivez --nc ID=VALEUR"),
        (["evaluate", "x", "--db", "x"], "pas les deux"),
    ],
)
def test_bad_usage(french, arguments, words):
    error = french(*arguments, status=2).partition("Erreur : ")[2]
    assert words in error and english_in(error, ["paths", "grid", "frequency"]) == []


@pytest.mark.parametrize(
    ("english", "expected"),
    [
        ("No such option: --tp Did you mean --top?",
         "L'option --tp n'existe pas. Vouliez-vous dire --top ?"),
        ("No such option '--tp'. Did you mean '--top'?",
         "L'option --tp n'existe pas. Vouliez-vous dire --top ?"),
        ("Missing option '--site' (env var: 'None').", "Il manque l'option --site."),
        ("Got unexpected extra arguments (a b)", "Trop d'arguments (a b)"),
        ("Missing option '--by'. Choose from:\n\ta,\n\tb",
         "Il manque l'option --by. Choisissez parmi : `a, b`"),
        ("Invalid value for '--top': 0 is not in the range x>=1.",
         "Valeur incorrecte pour --top : `0` n'est pas dans l'intervalle `x>=1`"),
        ("Invalid value for '--top': 'x' is not a valid integer range.",
         "Valeur incorrecte pour --top : écrivez un nombre entier, comme 2"),
        ("Words of a later version.", "Words of a later version."),
    ],
)  # fmt: skip
def test_the_wording_of_other_versions_of_typer(english, expected):
    with kb.speaking("fr"):
        assert usage.error_text(english) == expected


def test_the_tutorial(french):
    page = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
    lines = re.findall(r"(?m)^\./run (.*)", page)
    assert len(lines) >= 10
    own = DEMO | words_of(ROOT / "examples" / "company") | {"(barrier)"}  # It ends some ids.
    for line in lines:
        said = french(*shlex.split(line.replace("examples/", f"{ROOT}/examples/")))
        said = re.sub(r"(?m)^  (explain .*|check)$", "", said)  # The commands that `demo` suggests.
        assert_french(said, own)


ON_THE_DEMO = [
    ["evaluate"],
    ["check"],
    ["compare", *DAM],
    ["explain", "sphere-rupture", "--bowtie", "sphere-overfill"],
    ["paths", "--by", "frequency"],
    ["impact", "sentinel-firmware"],
    ["improve", "--top", 30],
    ["history"],
    ["rex", "list"],
    ["rex", "show", "KV-200"],
    ["rex", "show", "foam-tests"],
    ["rex", "--failures", 12, "--exposure", 600, "--unit", "demands"],
    ["plugins", "stale"],
    ["analyse", "cut-sets", "--bowtie", "overtopping"],
    ["analyse", "lopa", "--bowtie", "overtopping"],
    ["ask", "dependents", "sentinel-firmware"],
    ["ask", "search", "level"],
    *(
        ["ask", name]
        for name, own in catalogue().questions.items()
        if all(parameter.default is not None for parameter in own.parameters)
    ),
]
EACH_ON_THE_DEMO = pytest.mark.parametrize(
    "arguments", ON_THE_DEMO, ids=lambda words: " ".join(map(str, words))
)


@EACH_ON_THE_DEMO
def test_what_people_read(demo, french, arguments):
    assert_french(french(*arguments), DEMO | CODES | {getpass.getuser()})


def test_every_column_of_a_question_has_its_french():
    columns = {name for own in catalogue().questions.values() for name in own.columns}
    assert columns and [name for name in columns if ("term", name) not in translations("fr")] == []


@pytest.mark.parametrize("command", ["ask", "analyse", "plugins"])
def test_the_lists_of_what_is_installed(cli, french, command):
    (rows,) = cli(command, "--json").json.values()
    names = {row.get("name") or row["question"] for row in rows}
    names |= {name for row in rows for name in row.get("parameters") or row.get("hooks", ())}
    assert_french(french(command), names | {row.get("module", "") for row in rows})


#: The keys of JSON whose values are for people.
_HUMAN = {
    "message",
    "remedy",
    "text",
    "notes",
    "title",
    "change",
    "read",
    "assumed",
    "unused",
    "place",
}


def data_in(document):
    if isinstance(document, list):
        return list(map(data_in, document))
    if not isinstance(document, dict):
        return document
    human = _HUMAN | ({"source"} if "depth" in document else set())  # That of a step.
    return {key: bool(own) if key in human else data_in(own) for key, own in document.items()}


@EACH_ON_THE_DEMO
def test_json_has_the_same_keys_codes_and_numbers(demo, cli, arguments):
    english, french = (cli(*arguments, "--json", "--language", own).json for own in ("en", "fr"))
    assert english and data_in(french) == data_in(english)


def test_the_human_text_of_json_follows_the_language(cli):
    (error,) = cli("evaluate", "none.yaml", "--json", "--language", "fr", status=1).json["errors"]
    assert error["file"] == "none.yaml" and "vérifiez le chemin" in error["message"]
    english, french = (
        cli("load", REACTOR, "--dry-run", "--json", "--language", own).json for own in ("en", "fr")
    )
    assert data_in(french) == data_in(english)
    assert "1 bow-tie, 12 events" in english["imports"][0]["read"][-1]
    assert "1 nœud papillon, 12 événements" in french["imports"][0]["read"][-1]


@pytest.mark.parametrize(
    "arguments",
    [["paths"], ["history"], ["improve"], ["ask", "outcomes"], ["impact", "sentinel-firmware"]],
)
def test_csv_has_the_same_headings_codes_and_numbers(demo, cli, arguments):
    def rows(language):
        found = csv.DictReader(io.StringIO(cli(*arguments, "--csv", "--language", language).out))
        return [row | {"change": ""} for row in found]

    assert rows("en") and rows("fr") == rows("en")


def test_numbers_codes_and_dates_in_tables(french):
    study = one_link(
        [{"id": "b", "nc": 1}],
        cause={"frequency": 0.025},
        top={"severity": "serious"},
        method="quantitative",
    )
    assert "1 ajoutée, 0 remplacée, 0 inchangée" in french("load", saved(study, "a.json"))
    assert re.search(r"top +2,50e-03 +F2 B +sérieux", french("evaluate"))
    assert re.search(r"b \(1\) +2,50e-03 +100\xa0%", french("paths"))
    assert re.search(r"chargée le.*\d\d/\d\d/\d{4} \d\d:\d\d UTC", french("history"), re.DOTALL)
    # The headings and the texts of a query are the user's own.
    own = french("cypher", "RETURN 'serious' AS severity, true AS sure, 1234.0 AS big")
    assert own.split()[:3] == ["severity", "sure", "big"] and re.search(
        "serious +oui +1\u202f234", own
    )


def test_a_studys_life(demo, french):
    french("export", *DAM, "--output", "dam.yaml")
    Path("dam.yaml").write_text(Path("dam.yaml").read_text().replace("0.001", "0.1"))
    for arguments in (
        ["load", "dam.yaml"],
        ["diff", *DAM],
        ["revert", *DAM, "--revision", 1],
        ["convert", "dam.yaml", "dam.json"],
        ["rex", "import", ROOT / "examples" / "kv-200-next-year.csv"],
        ["backup", "all.zip"],
        ["remove", *DAM, "--yes"],
        ["restore", "all.zip", "--replace"],
        ["plugins", "new", "regles"],
        ["plugins", "check", "quantitative"],
    ):
        said = re.sub(r"(?m)^bowties\S+", "", french(*arguments))  # The keys that `diff` names.
        assert_french(said, DEMO)


@pytest.mark.parametrize(
    ("language", "answer", "status"),
    [
        ("fr", "o", 0),
        ("fr", "Oui", 0),
        ("fr", "y", 0),
        ("fr", "non", 1),
        ("fr", "", 1),
        ("en", "o", 1),
    ],
)
def test_the_question_before_a_removal(cli, monkeypatch, language, answer, status):
    cli("load", saved(one_link([]), "a.json"))
    monkeypatch.setattr("sys.stdin", io.StringIO(f"{answer}\n"))
    asked = cli("remove", "--site", "s", "--language", language, status=status).err
    questions = {
        "en": "Remove 1 study of s (`revert` can bring it back): t? [y/N] ",
        "fr": "Supprimer 1 étude de s (`revert` peut la rétablir) : t ? [o/N] ",
    }
    assert asked.startswith(questions[language])
    assert bool(cli("history", "--json").json["revisions"][0]["replaced_at"]) == (status == 0)


@pytest.mark.parametrize(
    "arguments",
    [
        ["evaluate", "."],
        ["evaluate", REACTOR, "--method", "zzz"],
        ["evaluate", REACTOR, "--site", "zzz"],
        ["convert", REACTOR, "a.zzz"],
        ["explain", REACTOR, "zzz"],
        ["explain", REACTOR, "burst", "--bowtie", "zzz"],
        ["explain", REFERENCE / "propagation-rules.yaml", "top"],
        ["analyse", "zzz"],
        ["analyse", "cut-sets", REACTOR, "--set", "zzz=1"],
        ["analyse", "cut-sets", REACTOR, "--set", "event=zzz"],
        ["ask", "zzz"],
        ["ask", "search"],
        ["ask", "outcomes", "--severity", "zzz"],
        ["ask", "outcomes", "--top", "zzz"],
        ["rex", "import", "zzz"],
        ["rex", "--failures", 1, "--exposure", 2, "--unit", "years", "--quality", 1],
        ["plugins", "new", "Zzz"],
    ],
)
def test_bad_input(french, arguments):
    said = french(*arguments, status=1)
    own = own_words(REACTOR, REFERENCE / "propagation-rules.yaml")
    assert said.startswith("erreur : ")
    assert_french(said, own)


@pytest.mark.parametrize(
    ("settings", "english", "words"),
    [
        ("method = exact", "Invalid value (at line 1, column 10)", "pas de guillemets, ligne 1, colonne 10"),
        ("grid = 'a'\ngrid = 'b'\n", "Cannot overwrite a value", "donnée deux fois, ligne 2"),
        ("prefer = ['a'", "Unclosed array (at end of document)", "pas fermé, à la fin du fichier"),
        ("?", "Invalid statement", "la syntaxe est incorrecte"),
        ("metod = 'exact'", "metod: Extra inputs are not permitted", "cette clé est inconnue"),
        ("bis = 'x'", "bis: Input should be 'simplified' or 'advanced'", "pas une valeur admise"),
        ("tolerable = 1", "Input should be a valid dictionary", "il faut ici une table"),
        ("[tolerable]\nserious = -1", "tolerable.serious: Input should be greater", "tolerable.serious"),
    ],
)  # fmt: skip
def test_bad_settings(cli, french, settings, english, words):
    Path("bowtie-kb.toml").write_text(settings)
    said = french("evaluate", REACTOR, status=1)
    assert words in said
    assert_french(said, ["simplified", "advanced"])
    assert english in cli("evaluate", REACTOR, status=1).err
