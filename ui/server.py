"""Starting Streamlit so that it contacts nothing, and shows no traceback."""

import os
import socket
import sys
from dataclasses import dataclass
from pathlib import Path

import kb
from kb.plugin import language, reason_of, t

from .access import Access, is_loopback


@dataclass
class Served:
    fleet: kb.Fleet
    access: Access
    #: The language that it was started with, if one was asked for.
    language: str | None


_served: list[Served] = []


def served() -> Served:
    """The script runs in the process of `serve`, and only there."""
    return _served[0]


def serve(db: str | None, host: str, port: int, access: Access, browser: bool) -> None:
    from streamlit import net_util
    from streamlit.web import bootstrap

    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except OSError as error:
        raise kb.KbError(
            t(
                "cannot listen on {address} ({reason}); try another --port",
                address=f"{host}:{port}",
                reason=reason_of(error),
            )
        ) from None
    # To check a foreign origin, Streamlit would ask an outside service for this machine's address.
    for name in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, name, lambda: None)
    options = {
        "server.address": host,
        "server.port": port,
        "server.headless": not (browser and is_loopback(host) and sys.stdout.isatty()),
        "server.showEmailPrompt": False,
        "server.fileWatcherType": "none",
        "server.maxUploadSize": 20,
        "server.enableCORS": True,
        "server.enableXsrfProtection": True,
        # Where no login guards writing, a site that rebinds its name to this machine must be refused.
        "server.allowedHosts": ["localhost", "127.0.0.1", host]
        if access.anonymous == "editor"
        else None,
        "secrets.files": [str(access.login)] if access.login else [],
        "browser.gatherUsageStats": False,
        "client.showErrorDetails": "none",
        "client.showErrorLinks": False,
        "client.toolbarMode": "minimal",
        "logger.hideWelcomeMessage": language() != "en",
        "runner.magicEnabled": False,
        "global.developmentMode": False,
        "theme.base": "light",
        "theme.primaryColor": "#14508c",
        "theme.backgroundColor": "#f4f6f9",
        "theme.secondaryBackgroundColor": "#ffffff",
        "theme.textColor": "#1d2b3a",
        "theme.showWidgetBorder": True,
        "theme.baseFontSize": 15,
    }
    bootstrap.load_config_options(options)
    with kb.Fleet(db) as fleet:
        asked = os.environ.get("BOWTIE_KB_LANGUAGE")  # --language sets it too.
        _served.append(Served(fleet, access, language() if asked else None))
        if options["logger.hideWelcomeMessage"]:  # Streamlit's is in English only.
            name = f"[{host}]" if ":" in host else host
            print(t("The dashboard is at {address}", address=f"http://{name}:{port}"), flush=True)
        bootstrap.run(str(Path(__file__).with_name("script") / "app.py"), False, [], options)
