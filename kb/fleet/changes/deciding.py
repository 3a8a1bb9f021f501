"""Recording a decision, and all that follows from it."""

import dataclasses
from dataclasses import asdict, dataclass
from typing import Any

from ...hardware.decisions import NAMED, Decision, in_force
from ...hardware.knowledge import Knowledge
from ...hardware.tags import squeezed
from ...store.base import Graph, Transaction
from ...text.errors import KbError
from ...text.messages import t, term
from ...text.suggestions import nearest
from ..stored.knowledge import read_decisions, read_knowledge, stored_models
from ..stored.outcomes import Effects
from ..stored.registers import register_rows
from ..stored.snapshots import stamp
from .register_load import tie_entries
from .reinference import settle


@dataclass
class DecisionReport(Effects):
    decision: Decision | None = None

    def to_json(self) -> dict[str, Any]:
        return {"decision": self.decision and self.decision.to_json()} | super().to_json()


def decide(transaction: Transaction, decision: Decision, *before: Decision) -> DecisionReport:
    """`before` are those that it brings with it."""
    if not decision.reason.strip():
        raise KbError(t("a decision needs a reason; give one"))
    number, graph = max((own.number for own in read_decisions(transaction)), default=0), Graph()
    for step, own in enumerate((*before, decision), 1):
        reason = "".join(
            one for one in own.reason.strip()[:2000] if one.isprintable() or one == "\n"
        )
        now = stamp("decided")
        taken = dataclasses.replace(
            own,
            number=number + step,
            reason=reason,
            decided_at=now["decided_at"],
            decided_by=now["decided_by"],
        )
        graph.nodes["Decision"].append(
            asdict(taken) | {"key": f"{taken.number:07}", "id": taken.id}
        )
    transaction.insert(graph)
    sites = [decision.site] if decision.site else None
    known = read_knowledge(transaction, sites)
    if decision.rule in ("site", "equipment"):
        tie_entries(transaction, known)
    effects = settle(transaction, sites, t("a decision"), known)
    return DecisionReport(effects.reevaluated, effects.moved, taken)


def withdraw(transaction: Transaction, name: str, reason: str) -> DecisionReport:
    for own in in_force(read_decisions(transaction)):
        if own.id == name:
            return decide(transaction, dataclasses.replace(own, verdict="withdrawn", reason=reason))
    raise KbError(t("no decision {id!r} is in force; `decisions` lists them", id=name))


def name_anew(
    transaction: Transaction,
    verb: str,
    kind: str,
    names: tuple[str, str],
    site: str | None,
    reason: str,
) -> DecisionReport:
    """`verb` is `merge`, `rename` or `part`."""
    if kind not in NAMED or (kind == "equipment") != bool(site):
        raise KbError(t("name a site, a model, or equipment with its site"))
    old, new = (own.strip() for own in names)
    if old == new or not all(0 < len(own) <= 150 and own.isprintable() for own in (old, new)):
        raise KbError(t("give two different names, each of 1 to 150 characters"))
    known = read_knowledge(transaction, [site] if site else ())
    site = known.decided.site(site) if site else ""
    if kind == "equipment":
        old, new = known.scheme.id_of(old), known.scheme.id_of(new)
    present = _names(transaction, known, kind, site)

    def one(name: str) -> str:
        if kind == "model":
            return known.decided.model(name)[0]
        return known.decided.site(name) if kind == "site" else known.same(site, name)

    stored = set(map(one, present))
    for name in (old, new) if verb == "merge" else (old,):
        if one(name) not in stored and not (verb == "part" and one(new) in stored):
            cure = nearest(name, present, t("check its spelling"))
            raise KbError(
                t("no {kind} is called {id!r}; {cure}", kind=term(kind), id=name, cure=cure)
            )
    if verb == "rename" and one(new) in stored and one(new) != one(old):
        raise KbError(
            t("{id!r} is taken; merge the two if they are one, or pick another name", id=new)
        )
    if verb != "part":
        return decide(transaction, Decision(site, kind, old, new, "accepted", reason))
    # Whatever else joins the two is undone where it gave the first its other name.
    joining = [
        dataclasses.replace(own, verdict="withdrawn", reason=reason)
        for own in known.decided.all
        if (own.rule, own.verdict) == (kind, "accepted")
        and known.decided.site(own.site) == site
        and one(old) == one(new)
        and squeezed(old) != squeezed(new)
        and squeezed(own.subject) in (squeezed(old), squeezed(new))
    ]
    return decide(transaction, Decision(site, kind, old, new, "rejected", reason), *joining)


def _names(transaction: Transaction, known: Knowledge, kind: str, site: str) -> set[str]:
    registers = register_rows(transaction)
    if kind == "model":
        return {
            *stored_models(transaction),
            *(own for row in registers for own in row.get("models", ())),
        }
    if kind == "site":
        cypher = "MATCH (n:Site) WHERE n.key IS NOT NULL RETURN n.id AS id"
        return {row["id"] for row in transaction.query(cypher)} | {row["site"] for row in registers}
    cypher = "MATCH (n:SiteEquipment) WHERE n.site = $site RETURN n.id AS id"
    return {row["id"] for row in transaction.query(cypher, site=site)} | known.register(
        site
    ).by_id.keys()
