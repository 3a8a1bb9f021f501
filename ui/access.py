"""Who may read and who may write."""

import ipaddress
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from kb import KbError
from kb.plugin import join, read_text, t

Role = Literal["editor", "reader", "stranger"]
_AUTH_KEYS = ("redirect_uri", "cookie_secret", "client_id", "client_secret", "server_metadata_url")


def is_loopback(host: str) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False


@dataclass(frozen=True)
class Access:
    #: The role of a visitor who has not logged in.
    anonymous: Role
    login: Path | None = None
    readers: frozenset[str] = frozenset()
    editors: frozenset[str] = frozenset()

    @classmethod
    def of(cls, host: str, login: Path | None, anyone_may_read: bool) -> "Access":
        if login is None:
            if not anyone_may_read and not is_loopback(host):
                raise KbError(
                    t(
                        "listening on {host} shows the studies to the network; pass --login FILE, "
                        "or --anyone-may-read",
                        host=host,
                    )
                )
            return cls("reader" if anyone_may_read else "editor")
        try:
            data = tomllib.loads(read_text(login)[0])
        except tomllib.TOMLDecodeError as error:
            raise KbError(
                t(
                    "{file}: this is not TOML ({reason}); correct it",
                    file=str(login),
                    reason=str(error),
                )
            ) from None
        auth, lists = (
            own if isinstance(own := data.get(k), dict) else {} for k in ("auth", "access")
        )
        if missing := [key for key in _AUTH_KEYS if not auth.get(key)]:
            raise KbError(
                t("{file}: under [auth], add {keys}", file=str(login), keys=join(missing))
            )
        names = [lists.get(key, []) for key in ("readers", "editors")]
        is_valid = all(
            isinstance(own, list) and all(isinstance(n, str) for n in own) for own in names
        )
        if not is_valid or not any(names) or lists.keys() - {"readers", "editors"}:
            raise KbError(
                t(
                    "{file}: under [access], give readers and editors as lists of e-mail addresses",
                    file=str(login),
                )
            )
        readers, editors = (frozenset(name.strip().lower() for name in own) for own in names)
        return cls("reader" if anyone_may_read else "stranger", login, readers, editors)

    def role_of(self, claims: Mapping[str, Any] | None) -> Role:
        """`claims` are those of a logged-in user. An address that is marked unverified is no one's."""
        if claims and str(claims.get("email_verified", True)).lower() == "true":
            email = str(claims.get("email") or "").lower()
            if email and email in self.editors | self.readers:
                return "editor" if email in self.editors else "reader"
        return self.anonymous
