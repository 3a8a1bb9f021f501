"""A company is uploaded, decided on, and uploaded again."""

import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

import kb
from support.browser import dashboard, pick, settled
from support.studies import ROOT


def shot(page, name):
    if folder := os.environ.get("BOWTIE_KB_SCREENSHOTS"):
        settled(page).screenshot(path=Path(folder, f"{name}.png"))


def upload(page, loaded):
    settled(page).locator("input[type=file]").set_input_files(
        shutil.make_archive("company", "zip", ".", "company")
    )
    expect(button := page.get_by_role("button", name="Audit these files")).to_be_enabled()
    settled(page)
    button.click()
    expect(page.get_by_text(f"Files loaded: {loaded}.")).to_be_visible(timeout=60_000)


def decide(page, words, button, reason):
    row = settled(page).locator("[class*=st-key-matter-]").filter(has_text=words).first
    row.get_by_label("Reason").fill(reason)
    row.get_by_role("button", name=button).click()
    expect(page.get_by_text("1 outcome moved.")).to_be_visible(timeout=60_000)


@pytest.mark.tour
def test_decisions_outlast_the_next_upload(page):
    shutil.copytree(ROOT / "examples/company", "company")
    with dashboard(db := Path("fleet.lbug").absolute()) as address:
        page.goto(f"{address}/?start=upload")
        upload(page, 7)
        expect(page.get_by_text("outcomes of 11 are worse than their study says")).to_contain_text(
            "6"
        )
        shot(page, "report")
        page.goto(f"{address}/audit?view=inferences")
        pick(page, "Site", "harbour-terminal")
        shot(page, "inferences")
        decide(page, "stops the import' depends on LT-310", "Reject", "It has its <b>own</b>")
        page.goto(f"{address}/audit?view=proposals")
        decide(page, "depends on LT-320", "Accept", "Seen on the drawing")

        index = Path("company/harbour-terminal/instrument index.csv")
        index.write_bytes(index.read_bytes() + b"TT-999,Spare,,,,,,,\r\n")
        sheet = Path("company/harbour-terminal/LOPA 2018 rev C.xlsx")
        sheet.write_bytes(sheet.read_bytes() + b"\0")
        page.goto(f"{address}/audit?view=upload")
        upload(page, 2)
        worse = page.locator(".card").filter(has_text="Each outcome that is worse")
        expect(worse).to_contain_text("TK-320 overflows")
        expect(worse).not_to_contain_text("TK-310 overflows")
        page.goto(f"{address}/audit?view=decisions&lang=fr")
        expect(page.get_by_text("2 décisions sont en vigueur")).to_be_visible()
        expect(page.get_by_text("It has its <b>own</b>")).to_be_visible()
        shot(page, "decisions")
        page.goto(f"{address}/audit?view=registers&of=ridge-works")
        expect(page.get_by_text("Reactor safety PLC")).to_be_visible()
        shot(page, "registers")
        page.goto(f"{address}/dependencies?thing=BV450")
        expect(page.locator(".figures")).to_contain_text("3sites")
    with kb.Fleet(db) as fleet:
        assert [own.verdict for own in fleet.decisions()] == ["rejected", "accepted"]
