"""Who may read and write, with a real OIDC provider on this machine."""

import shutil
from pathlib import Path

import oidc_provider_mock
import pytest
from playwright.sync_api import expect

import kb
from kb_ui.access import Access
from support.browser import dashboard, settled
from support.server import free_port


def login_file(provider=1, port=1):
    Path("login.toml").write_text(f"""
[auth]
redirect_uri = "http://127.0.0.1:{port}/oauth2callback"
cookie_secret = "made-up-secret-of-thirty-two-letters"
client_id = "bowtie-kb"
client_secret = "made-up"
server_metadata_url = "http://127.0.0.1:{provider}/.well-known/openid-configuration"
[access]
readers = ["reader@example.com"]
editors = ["Editor@example.com"]
""")
    return Path("login.toml")


def test_listening_elsewhere_needs_a_login_or_a_flag():
    with pytest.raises(kb.KbError, match="--anyone-may-read"):
        Access.of("0.0.0.0", None, False)
    assert Access.of("0.0.0.0", None, True).role_of(None) == "reader"
    access = Access.of("0.0.0.0", login_file(), False)
    assert access.role_of({"email": "editor@example.com", "email_verified": False}) == "stranger"
    assert access.role_of({"email": "other@example.com"}) == access.role_of(None) == "stranger"
    Path("login.toml").write_text("[auth]")
    with pytest.raises(kb.KbError, match="client_id"):
        Access.of("0.0.0.0", Path("login.toml"), False)


def test_only_an_editor_writes_and_is_named_in_the_history(page, demo_store):
    store, port = shutil.copy(demo_store, "fleet.lbug"), free_port()

    def log_in(user):
        settled(page).get_by_role("button", name="Log in").click()
        page.locator("input[name=sub]").fill(user)
        page.get_by_role("button", name="Authorize").click()
        page.get_by_role("button", name="Log out").wait_for()
        page.goto(f"{address}/studies?view=correct&site=demo-dam")

    with oidc_provider_mock.run_server_in_thread() as provider:
        file = login_file(provider.server_port, port)
        with dashboard(store, "--login", str(file), port=port) as address:
            page.goto(address)
            expect(page.get_by_text("Log in to see the studies")).to_be_visible()
            assert "depot" not in page.content()
            log_in("reader@example.com")
            expect(page.get_by_text("Only an editor")).to_be_visible()
            page.context.clear_cookies()
            page.goto(address)
            log_in("editor@example.com")
            page.get_by_label("New frequency a year").fill("0.5")
            page.get_by_role("button", name="Save as a new revision").click()
            expect(page.get_by_text("Saved as revision 2")).to_be_visible()
    with kb.Fleet(store) as fleet:
        assert fleet.history(site="demo-dam")[0].loaded_by == "editor@example.com"


def test_the_dashboard_on_neo4j_for_anyone_to_read(neo4j, page):
    with kb.Fleet(neo4j.address) as fleet:
        fleet.load_demo()
    with dashboard(neo4j.address, "--anyone-may-read") as address:
        for view, text in {
            "": "Propane depot",
            "paths": "Dam-break wave",
            "bowtie": "Liquid ammonia",
            "dependencies?thing=KV-200": "Fuel tank farm",
            "what-if?fail=sentinel-firmware": "sites move",
            "experience": "900 demands",
            "studies": "Only an editor",
        }.items():
            page.goto(f"{address}/{view}")
            expect(page.get_by_text(text).filter(visible=True).first).to_be_visible()
