"""All that a fleet knows of its equipment, beside its studies."""

import functools
from collections.abc import Iterable

from .decisions import Decided, Decision
from .entries import Register
from .site_register import SiteRegister
from .tags import ROLES, Scheme


class Knowledge:
    """`models` are the spellings in use. Of two that are one model, the first stands."""

    def __init__(
        self,
        registers: Iterable[Register] = (),
        decisions: Iterable[Decision] = (),
        scheme: Scheme | None = None,
        models: Iterable[str] = (),
    ) -> None:
        self.scheme, self.registers = scheme or Scheme(), list(registers)
        self.decided = Decided(decisions, self.scheme)
        self._sites: dict[str, SiteRegister] = {}
        self._models: dict[str, str] = {}
        self._spelt: dict[str, str] = {}
        for name in models:
            self.model(name)

    def supposing(self, decision: Decision) -> "Knowledge":
        """The same with one more decision."""
        other = Knowledge(
            self.registers, [*self.decided.all, decision], self.scheme, self._models.values()
        )
        if decision.rule not in ("site", "equipment"):
            other._sites = self._sites
        return other

    def same(self, site: str, name: str) -> str:
        """The one id of a piece of equipment."""
        return self.decided.thing(site, self.scheme.id_of(name))

    def register(self, site: str) -> SiteRegister:
        if site not in self._sites:
            own = [one for one in self.registers if self.decided.site(one.site) == site]
            lists = sorted(own, key=lambda one: (one.id, one.site))
            entries = (entry for one in lists for entry in one.entries)
            self._sites[site] = SiteRegister(
                entries, self.scheme, functools.partial(self.same, site)
            )
        return self._sites[site]

    def covers(self, site: str) -> bool:
        """True if the site has a register, or a decision."""
        return site in self.decided.sites or bool(self.register(site).by_id)

    def model(self, name: str) -> str:
        """The fleet's one spelling of a model. A new one is remembered."""
        if name not in self._spelt:
            key, decided = self.decided.model(name)
            self._spelt[name] = self._models.setdefault(key, decided or name)
        return self._spelt[name]

    def is_equipment(self, site: str, name: str) -> bool:
        """True if a name is that of a listed thing, or is a tag that a barrier can depend on."""
        tag = self.scheme.tag(name)
        is_tag = tag is not None and ROLES.get(self.scheme.meaning(tag)[0]) is not None
        return is_tag or self.same(site, name) in self.register(site).by_id
