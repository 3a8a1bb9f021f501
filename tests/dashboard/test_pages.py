"""Each page in Chromium, on the demo fleet."""

import csv
import re
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import expect

import kb
from support.browser import pick, settled
from support.sheets import save_rows
from support.stores import COMMAND
from support.studies import ROOT, one_link, saved

ARM = "bowtie?site=demo-lpg-depot&study=storage-and-loading&bowtie=loading-arm"


def card(page, title):
    return page.locator("section.card", has=page.get_by_role("heading", name=title))


def test_from_a_grid_cell_to_a_barriers_trace(visit):
    page = visit()
    page.get_by_role("link", name="Catastrophic C: 2").click()
    page.get_by_role("link", name="Sphere ruptures").click()
    page.locator("g.barrier[data-id=very-high-level] a").first.click()
    trace = card(page, "Very high level trips the depot")
    expect(trace).to_contain_text('Credit from "Ullage misjudged" to "Sphere overfills"')
    expect(trace).to_contain_text('use one nozzle" (NC1) also serves "High level shuts the inlet"')
    expect(trace).to_contain_text("Omega")
    page.reload()  # The address alone gives the same view.
    expect(trace).to_contain_text("use one nozzle")


def test_a_critical_path_opens_lit_and_methods_compare(visit):
    page = visit("paths")
    pick(page, "Site", "Propane depot")
    expect(card(page, "Ranking")).not_to_contain_text("Dam-break")
    expect(card(page, "Ranking")).to_contain_text("Propane depotRupture of a loading arm")
    expect(card(page, "Ranking")).to_contain_text("Breakaway coupling · NC2")
    page.get_by_role("link", name="Tanker drives away → Jet fire").click()
    expect(page.locator("path.lit")).to_have_count(2)
    pick(page, "Method", "Quantitative")
    expect(page.locator("g.event[data-id=drive-away]")).to_contain_text("0.04/yr")
    before = page.locator(".zoom svg").bounding_box()["width"]
    page.get_by_role("button", name="Zoom in").click()
    assert page.locator(".zoom svg").bounding_box()["width"] > before * 1.2
    page.get_by_text("Compare the methods").click()
    expect(card(page, "Compare the methods")).to_contain_text("LOPA")


def test_failing_a_common_mode_moves_several_sites(visit):
    page = visit("dependencies")
    pick(page, "Element, model or common mode", "sentinel-firmware")
    expect(card(page, "What rests on sentinel-firmware")).to_contain_text("Fuel tank farm")
    page.get_by_role("link", name="What if it fails?").click()
    for site in ("Ammonia terminal", "Fine chemicals batch plant", "Propane depot"):
        expect(card(page, "What moves")).to_contain_text(site)
    expect(card(page, "After").locator("sup").first).to_be_visible()
    page.get_by_text("The best upgrades").click()
    expect(card(page, "The best upgrades")).to_contain_text("→ NC")


def test_new_counts_join_their_pool(visit):
    page = visit("experience")
    expect(card(page, "Sources")).to_contain_text("900 demands")
    pick(page, "Site", "Fuel tank farm")
    page.get_by_role("textbox", name="Failures").fill("1")
    page.get_by_role("textbox", name="Exposure").fill("50,0")
    page.get_by_role("button", name="Add the counts").click()
    expect(card(page, "Sources")).to_contain_text("950 demands")


def test_a_question_and_the_report_download(visit):
    page = visit("questions?question=dependents&id=KV-200")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download as CSV").click()
    rows = list(csv.DictReader(Path(download.value.path()).read_text("utf-8-sig").splitlines()))
    assert len(rows) == 4 and "demo-dam" not in {row["site"] for row in rows}
    page = visit("?site=demo-dam&lang=fr")
    with page.expect_download() as download:
        page.get_by_role("button", name="Télécharger le rapport").click()
    assert "Liste des MMR" in Path(download.value.path()).read_text("utf-8")


def test_an_uploaded_worksheet_shows_its_understated_outcome(visit):
    page = visit("studies")
    page.get_by_label("Site, if the file names none").fill("depot")
    page.keyboard.press("Enter")
    settled(page).locator("input[type=file]").set_input_files(ROOT / "examples" / "tableau-mmr.csv")
    expect(card(page, "Import report")).to_contain_text("Windows-1252")
    settled(page).get_by_role("button", name="Confirm and store").click()
    expect(page.get_by_text("Stored: depot/tableau-mmr")).to_be_visible()
    expect(card(visit("?site=depot"), "The gravest findings")).to_contain_text(
        re.compile("Jet enflammé.*declared class D, and works out at C")
    )
    page = visit("bowtie?site=depot")
    page.locator("g.barrier[data-id='Cale asservie'] a").click()
    expect(page.get_by_text("tableau-mmr.csv, row 4")).to_be_visible()


def test_columns_are_mapped_by_hand(visit):
    page = visit("studies")
    save_rows("odd.csv", [["Pourquoi", "Combien", "Ensuite"], ["Leak", 0.02, "Fire"]])
    page.locator("input[type=file]").set_input_files("odd.csv")
    expect(page.get_by_role("alert")).to_contain_text("odd.csv: no headings")
    for label, role in (
        ("Pourquoi", "cause"),
        ("Combien", "frequency a year"),
        ("Ensuite", "outcome"),
    ):
        pick(page, label, role)
    expect(card(page, "Preview")).to_contain_text("F1")


def test_a_correction_is_a_revision_and_a_stale_one_is_refused(visit, store):
    page = visit("studies?view=correct&site=demo-lpg-depot&key=status")
    pick(page, "Item", "Breakaway coupling")
    pick(page, "New value", "bypassed")
    with kb.Fleet(store) as fleet:
        fleet.correct("demo-lpg-depot", "storage-and-loading", 1, "kerb", "nc", 0)
        page.get_by_role("button", name="Save as a new revision").click()
        expect(page.get_by_role("alert")).to_contain_text("was changed meanwhile")
        assert len(fleet.history(site="demo-lpg-depot")) == 2
        settled(page).get_by_role("button", name="Save as a new revision").click()
        expect(page.get_by_text("Saved as revision 3")).to_be_visible()
        barriers = {b.id: b for b in fleet.study("demo-lpg-depot", "storage-and-loading").barriers}
    assert (barriers["kerb"].nc, barriers["breakaway"].status) == (0, "bypassed")
    page.get_by_text("History", exact=True).click()
    expect(card(page, "From revision 2 to 3")).to_contain_text("barriers[breakaway].status")


def test_a_load_from_the_command_line_shows_up_with_its_names_as_typed(visit, store):
    name = "<script>alert(1)</script> **x** <img src=http://127.0.0.1:1/x>"
    study = one_link(
        [{"id": "<b>", "name": name, "nc": 0}], top={"name": name, "severity": "disastrous"}
    )
    study = study.model_copy(update={"site": study.site.model_copy(update={"name": name})})
    page = visit()
    subprocess.run([*COMMAND, "load", saved(study, "s.json"), "--db", store], check=True)
    expect(page.get_by_role("link", name=name, exact=True)).to_be_visible()
    for view in ("paths", "bowtie?site=s&barrier=<b>", "questions", "what-if?fail=**x**<i>"):
        expect(visit(view).locator(".view").filter(has_text="**x**").first).to_be_visible()
        assert not page.locator(".view script, .view img, .view i").count()


@pytest.mark.tour
def test_an_empty_store_offers_the_demo_and_a_broken_one_gives_a_message(visit, store):
    store.write_text("not a store")
    expect(visit().get_by_role("alert")).to_contain_text("fleet.lbug")
    store.unlink()
    page = visit()
    page.get_by_role("button", name="Load the demo fleet").click()
    expect(page.get_by_role("link", name="Propane depot", exact=True)).to_be_visible()
    pick(page, "Language", "FR")
    page.get_by_role("link", name="Chemins critiques").click()
    expect(card(page, "Classement")).to_contain_text("NON rang 1")
    expect(visit(f"{ARM}x").get_by_role("alert")).to_contain_text("loading-armx is not among")


@pytest.mark.tour
def test_each_second_opinion_has_its_table_and_plot(visit, store):
    page = visit(f"{ARM}&view=analysis")
    for title, text in {
        "Minimal cut sets": "Cut sets by order",
        "Importance factors": "Fussell-Vesely",
        "Diagnosis": "The risk now",
        "Bayesian network": "Download the model",
        "Risk over time": "Its mean and its peak",
        "Uncertainty, by Monte Carlo": "What drives the spread",
        "LOPA worksheet": "SIL required",
    }.items():
        pick(page, "Analysis", title)
        expect(page.get_by_text(text).first).to_be_visible()
        expect(page.locator("[class*=st-key-white] svg path").first).to_be_attached()
    pick(page, "Analysis", "A simulated HAZOP deviation")
    page.locator("input[type=file]").set_input_files(ROOT / "examples" / "cooling-loss-trace.csv")
    expect(card(page, "The deviation's scores")).to_contain_text("61")
    settled(page).get_by_role("button", name="Save as a new revision").click()
    expect(page.get_by_text("Saved as revision 2")).to_be_visible()


def test_a_worksheets_questions_are_answered_once_and_its_matrix_is_drawn(visit):
    head = ["Deviation", "Cause", "Consequence", "S", "L", "Action"]
    page = visit("studies")
    save_rows("a.csv", [head, ["More level", "Valve <b>sticks", "Spill", 4, 5, "Add a trip"]])
    page.locator("input[type=file]").set_input_files("a.csv")
    expect(card(page, "Preview")).to_contain_text("not placed")
    pick(page, "Your answer", "the matrix that is drafted")
    page.get_by_label("Name of the matrix").fill("acme")
    page.keyboard.press("Enter")
    expect(card(settled(page), "Preview")).to_contain_text("High (judged)")
    page.get_by_role("button", name="Confirm and store").click()
    expect(page.get_by_text("Stored: a/a")).to_be_visible()
    save_rows("b.csv", [head, ["Less flow", "Pump stops", "Off spec", 1, 1, ""]])
    settled(page).locator("input[type=file]").set_input_files("b.csv")
    expect(card(page, "Preview")).to_contain_text("Low (judged)")
    expect(card(visit(), "The matrix acme")).to_contain_text("1 is judged, not calculated")
