"""With French chosen, the pages and the report hold no word but French ones and the user's own."""

import re
from pathlib import Path

import pytest
import yaml
from babel.dates import get_month_names
from babel.messages.pofile import read_po
from playwright.sync_api import expect

import kb
from kb.plugin import acting_as, catalogue
from support.browser import LAPTOP, dashboard, pick, settled
from support.sheets import save_rows
from support.studies import ROOT

DEMO = ROOT / "kb" / "demo"
#: The keys of the demo's prose, and those whose values may look like an id and be none.
PROSE = {"name", "title", "owner", "function", "controls", "documents", "area", "attributes"}
CODES = {"kind", "role", "status", "scope", "stage", "unit", "per", "severity", "gate"}
#: What is the same in both languages: names, units, and the words of this file's own inputs.
NEUTRAL = """objet bowtie kb sentinel kv csv yaml json xlsx xls xlsm ods tsv yml xml opha opsa utc fr
    dft docx mef pdf
laurent windows min oo tableau mmr essai pourquoi combien effet fuite feu vanne"""
#: English that must not pass even if a translator has left it in a catalogue.
ENGLISH = "the of and is with for from to not by at in year barrier study failure upload"
WORDS = """() => {
  const found = [];
  const visit = (node) => {
    if (node.nodeType === Node.TEXT_NODE) return found.push(node.nodeValue);
    if (node.matches?.("style, script, noscript, code, [data-testid=stIconMaterial]")) return;
    if (node instanceof HTMLElement && getComputedStyle(node).display === "none") return;
    if (node.matches?.("input:not([type=file])")) found.push(node.placeholder, node.value);
    if (node.matches?.("button, a")) found.push(node.getAttribute("aria-label") ?? "");
    [...node.childNodes, ...(node.shadowRoot?.childNodes ?? [])].forEach(visit);
  };
  visit(document.body);
  return found;
}"""
FIGURES = "td.number, .figures b, [data-testid=stEChartsChart] text, g.event text, g.condition text"


def words_of(text):
    """What is to be typed, and placeholders, are no prose."""
    bare = re.sub(r"`[^`]*`|--[\w-]+|\{[^}]*\}", " ", text)
    return set(re.findall(r"[^\W\d_]{2,}", bare.lower()))


def french_words():
    found = words_of(NEUTRAL) | words_of(" ".join(get_month_names(locale="fr").values()))
    for package in ("kb", "plugins", "loaders", "ui"):
        for file in (ROOT / package).glob("locale/fr/LC_MESSAGES/*.po"):
            with file.open("rb") as opened:
                for entry in filter(lambda own: own.id, read_po(opened)):
                    forms = entry.string if entry.pluralizable else [entry.string]
                    found |= words_of(" ".join(forms))
    return found - set(ENGLISH.split())


FRENCH = french_words()


def strays(page, users_own=""):
    """The texts that hold a word that is not French, and the figures that have a decimal point."""
    known, figures = FRENCH | words_of(users_own), page.locator(FIGURES).all_text_contents()
    texts = {text for text in page.evaluate(WORDS) if words_of(text) - known}
    pointed = {text for text in figures if re.search(r"\d\.\d", text)}
    return {f"{sorted(words_of(text) - known)} in {text!r}" for text in texts | pointed}


def neutral(value, ids, numbers, key=""):
    """The demo's data, with numbers for its names and its ids."""
    if isinstance(value, dict):
        return {
            ids.get(name, name) if key == "defeats" else name: neutral(own, ids, numbers, name)
            for name, own in value.items()
            if name != "attributes"
        }
    if isinstance(value, list):
        return [neutral(own, ids, numbers, key) for own in value]
    if not isinstance(value, str) or key in CODES:
        return value
    return (
        f"Objet {numbers.setdefault(value, len(numbers))}"
        if key in PROSE
        else ids.get(value, value)
    )


@pytest.fixture(scope="module")
def fleet(tmp_path_factory):
    """Its path, and the new id for each of the demo's."""
    folder = tmp_path_factory.mktemp("neutral")
    texts = [file.read_text("utf-8") for file in sorted(DEMO.glob("*.yaml"))]
    old = sorted(set(re.findall(r"\bid: ([\w-]+)", "".join(texts))))
    ids, numbers = {own: f"x{n}" for n, own in enumerate(old)}, {}
    for n, text in enumerate(texts):
        data = neutral(yaml.safe_load(text), ids, numbers)
        (folder / f"{n}.yaml").write_text(yaml.safe_dump(data), "utf-8")
    log = (DEMO / "kv-200-tests.csv").read_text("utf-8")
    (folder / "essai.csv").write_text(re.sub(r"demo-[\w-]+", lambda m: ids[m[0]], log), "utf-8")
    depot = ids["demo-lpg-depot"], ids["storage-and-loading"]
    with kb.Fleet(path := folder / "fleet.lbug") as own, acting_as("essai"):
        assert not own.load(sorted(folder.glob("*.yaml"))).problems
        own.import_log(folder / "essai.csv")
        own.correct(*depot, 1, ids["breakaway"], "status", "bypassed")
        own.correct(*depot, 2, ids["wear"], "frequency", 0.25, bowtie=ids["loading-arm"])
    return path, ids


@pytest.fixture(scope="module")
def address(fleet):
    with dashboard(fleet[0], "--language", "fr") as own:
        yield own


@pytest.fixture
def go(page, address, fleet):
    """It opens a view in an English browser. A demo's id stands in braces."""

    def open_view(view):
        page.goto(f"{address}/{view.format_map(fleet[1])}")
        return settled(page)

    return open_view


ARM = "bowtie?site={demo-lpg-depot}&study={storage-and-loading}&bowtie={loading-arm}"
DEPOT = "studies?site={demo-lpg-depot}"
VIEWS = {
    "fleet": ["", "?severity=catastrophic&class=C", "?unplaced=1", "paths"],
    "bowtie": [
        "bowtie",
        *(f"{ARM}&view={view}" for view in ("findings", "compare")),
        ARM + "&barrier={gas-isolation}",
        ARM + "&condition={late-ignition}",
        ARM + "&method=lopa&cause={impact}&outcome={uvce}",
    ],
    "analyses": [f"{ARM}&view=analysis&analysis={name}" for name in catalogue().analyses],
    "what-if": [
        "dependencies",
        "dependencies?thing=KV-200",
        "what-if",
        "what-if?fail={sentinel-firmware}&cause={impact}&frequency=0.5",
        "what-if?view=upgrades",
    ],
    "experience": ["experience", "experience?pool=source/{rim-seal-fires}/years"],
    "questions": [f"questions?question={name}&id=KV-200&text=1" for name in catalogue().questions],
    "studies": [
        "studies",
        *(f"{DEPOT}&view=correct&key={key}" for key in ("frequency", "nc", "status")),
        *(f"{DEPOT}&view=history&revision={number}" for number in (1, 2, 3)),
    ],
}


@pytest.mark.parametrize("group", VIEWS)
@pytest.mark.slow
@pytest.mark.tour
def test_every_view_is_in_french(go, group):
    found = {}
    for view in VIEWS[group]:
        page = go(view)
        assert not page.locator(".notice.error").count(), view
        found |= dict.fromkeys(strays(page), view)
    assert not found


@pytest.mark.tour
def test_refusals_are_in_french(go):
    found = set()
    for view in (
        "paths?site=x999",
        "what-if?fail=x999",
        "what-if?cause={impact}&frequency=feu",
        "questions?top=0",
        ARM + "&view=analysis&analysis=over-time&p_horizon=feu",
    ):
        expect((page := go(view)).locator(".notice.error")).to_be_visible()
        found |= strays(page)
    assert not found


def test_uploads_are_in_french(go):
    page = go("studies")
    page.locator("input[type=file]").set_input_files(ROOT / "examples" / "tableau-mmr.csv")
    expect(page.get_by_text("Rapport d'import")).to_be_visible()
    page.get_by_text("Ajuster le contenu des colonnes").click()
    own = (ROOT / "examples" / "tableau-mmr.csv").read_text("cp1252")
    assert not strays(settled(page), f"{own} without-history")  # A method, as it is typed.
    assert "--site" not in "".join(page.locator(".view").all_inner_texts())

    save_rows("essai.csv", [["Pourquoi", "Combien", "Effet"], ["Fuite", 0.02, "Feu"]])
    go("studies").locator("input[type=file]").set_input_files("essai.csv")
    expect(page.locator(".notice.error")).to_contain_text("indiquez ci-dessus")
    found = strays(settled(page))

    page = go(ARM + "&view=analysis&analysis=hazop")
    trace = (ROOT / "examples" / "cooling-loss-trace.csv").read_bytes()
    file = {"name": "essai.csv", "mimeType": "text/csv", "buffer": trace}
    page.locator("input[type=file]").set_input_files(file)
    expect(page.get_by_role("button", name="Enregistrer une nouvelle révision")).to_be_visible()
    assert not found | strays(settled(page))


@pytest.mark.slow
@pytest.mark.tour
def test_streamlits_own_texts_follow_the_language(go):
    page = go("what-if")
    page.get_by_role("combobox", name="Site").fill("zzz")
    expect(page.get_by_text("Aucun résultat")).to_be_visible()
    page.keyboard.press("Escape")
    page.get_by_role("combobox", name="Changer le NC de").fill("No results")
    expect(page.get_by_text("Ajouter : No results")).to_be_visible()
    go("studies").get_by_role("textbox").first.fill("1")
    expect(page.get_by_text("Entrée pour valider")).to_be_visible()

    page = go("experience")
    page.locator("[data-testid=stEChartsChart]").first.hover()
    expect(page.locator("[data-testid=stEChartsChart] text", has_text="Moyenne")).to_have_count(2)
    assert not strays(page)
    page.get_by_role("textbox", name="Défaillances").fill("1")
    page.keyboard.press("Tab")
    page.locator("[data-testid=stDateInput] [role=spinbutton]").first.click()
    months = "|".join(get_month_names(locale="fr").values())
    expect(page.get_by_text(re.compile(months)).filter(visible=True).first).to_be_visible()

    uploader = go("studies").locator("[data-testid=stFileUploaderDropzone]")
    expect(uploader).to_contain_text("20 Mo par fichier")
    Path("essai.png").write_bytes(b"x")
    page.locator("input[type=file]").set_input_files("essai.png")
    expect(uploader).to_contain_text("Erreur : Les fichiers image/png ne sont pas acceptés.")
    pick(page, "Langue", "EN")
    expect(
        page.get_by_role("button", name="Remove essai.png")
        .or_(page.get_by_text("20MB per file"))
        .first
    ).to_be_visible()


@pytest.mark.tour
def test_two_visitors_at_once_each_have_their_language(browser, go, address, fleet):
    french, view = go(""), f"{ARM}&barrier={{gas-isolation}}".format_map(fleet[1])
    with browser.new_context(viewport=LAPTOP, locale="fr-FR") as context:
        english = context.new_page()
        for own, order in ((view, 1), ("?unplaced=1", -1)):
            for page, query in ((english, "&lang=en"), (french, ""))[::order]:
                page.goto(f"{address}/{own}{query}")
            assert not strays(settled(french))
            assert not re.search("[éèà«]", "".join(settled(english).evaluate(WORDS)))
        for page, button, text in (
            (english, "Download the report", "Barrier register"),
            (french, "Télécharger le rapport", "Liste des MMR"),
        ):
            with page.expect_download() as download:
                page.get_by_role("button", name=button).click()
            assert text in Path(download.value.path()).read_text("utf-8")
        english.get_by_role("link", name="Critical paths").click()  # It has no `lang`.
        expect(english.get_by_role("heading", name="Ranking")).to_be_visible()


def test_with_no_setting_the_browser_decides(browser, store, _served):
    for locale, heading in (("fr-CA", "Parc"), ("de-DE", "Fleet")):
        with browser.new_context(viewport=LAPTOP, locale=locale) as context:
            (page := context.new_page()).goto(_served[1])
            expect(page.get_by_role("heading", name=heading, exact=True)).to_be_visible()


def test_an_empty_store_is_in_french(visit, store):
    store.unlink()
    expect((page := visit("?lang=fr")).get_by_text("parc de démonstration")).to_be_visible()
    assert not strays(page)


def test_the_report_and_the_drawing_are_in_french(cli, page, fleet):
    said = cli("report", "--db", fleet[0], "--language", "fr").out
    assert said == "Le rapport est dans report.html\n"
    page.goto(Path("report.html").resolve().as_uri())
    assert page.locator("html[lang=fr] figure svg").count() > 10
    assert not strays(page)
    cli("draw", fleet[1]["loading-arm"], "--db", fleet[0], "--language", "fr")
    assert "p = 0,3" in Path("bowtie.svg").read_text("utf-8")
