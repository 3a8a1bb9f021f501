"""Each page, on a fleet with unknown causes."""

import pytest

import kb
from kb.plugin import t
from kb_ui.screens.upload import _bare
from support.browser import dashboard, settled
from support.unknown_causes import FLEET

SHOWN = {
    "": ("1 here or worse", "≥ 0.05", "unknown", "≥ means at least", "empty"),
    "?severity=important&class=C": ("≥ 5e-4", "≥ C", "≥ MMR 2"),
    "paths": ("≥ MMR 2", "3 outcomes have an unknown cause"),
    "bowtie?site=bounded": ("≥ 5e-4/yr", "≥ MMR 2"),
    "dependencies?site=bounded": ("≥ 5e-4", "≥ MMR 2"),
    "what-if?site=bounded&fail=valve": ("≥ B · ≥ 5e-3", "≥ NO 1"),
    "what-if?site=bounded&view=upgrades": ("≥ 0.045",),
    "questions?question=sites": ("≥ 0.05", "With an unknown cause"),
    "questions?question=unplaced": ("≥ 5e-4", "≥ C", "unknown"),
}


@pytest.mark.tour
def test_each_page_marks_a_bound(page, tmp_path):
    with kb.Fleet(db := tmp_path / "fleet.lbug") as fleet:
        fleet.load(FLEET)
    with dashboard(db) as address:
        for view, texts in SHOWN.items():
            page.goto(f"{address}/{view}")
            views = settled(page).locator(".view").all_inner_texts()
            text = " ".join(views).replace("\u00a0", " ")
            assert [own for own in texts if own not in text] == [], (view, text)


@pytest.mark.parametrize(("language", "end"), [("en", "after the file"), ("fr", "le fichier")])
def test_an_upload_gives_no_advice_for_the_command_line(language, end):
    with kb.speaking(language):
        line = t("the site is called {id}, after the file; pass --site", id="a")
        lines = _bare(f"{line}\n{line}", "folder").splitlines()
    assert len(lines) == 2 and all(own.endswith(end) for own in lines)
