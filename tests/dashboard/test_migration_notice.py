from playwright.sync_api import expect

from support.browser import dashboard, settled
from support.released import UPSTREAM, planted, put_released


def test_the_first_page_migrates_an_old_store_and_says_what_moved(page, tmp_path):
    lost = "MATCH (n:Study {id: 'gravity-dam'}) SET n.method = '<b>acme</b>'"
    put_released(store := tmp_path / "fleet.lbug", planted(UPSTREAM, 0.5), lost)
    with dashboard(store) as address:
        page.set_default_timeout(120_000)
        page.goto(f"{address}/?lang=fr")
        said = settled(page).get_by_text("La base a été convertie du format 1 au format 2.")
        expect(said).to_contain_text("1 étude n'a pas pu être évaluée")
        page.get_by_text("Voir ce qui a changé").click()
        details = settled(page).locator(".st-key-view-migration-details")
        expect(details.get_by_role("row").filter(has_text="Feu de cuvette")).to_contain_text("0,5")
        expect(details).to_contain_text("<b>acme</b>")
        page.screenshot(path=tmp_path / "notice.png")
        page.get_by_role("button", name="Masquer cet avis").click()
        expect(said).to_have_count(0)
