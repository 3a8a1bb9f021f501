"""What an audit has found, from the stored results."""

from collections.abc import Collection, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from ...hardware.inferences import Inference
from ...hardware.knowledge import Knowledge
from ...schema import MADE, UNLISTED
from ...schema.properties import Row
from ...store.base import Transaction
from ...store.mapping.keys import ids_of, key_of
from ...text.errors import Problem
from ...text.messages import english, t
from ...text.origins import origin_text
from ...text.stored_messages import unpacked
from ..stored.audited_files import AuditedFile, audited_files
from ..stored.knowledge import read_knowledge
from ..stored.outcomes import Standing, value_of
from ..stored.registers import register_rows
from ..stored.studies import select, stored_outcomes
from ..what_if.improve import Upgrade, improve
from .inferences import proposals

_STILL_TOO_LOW = (
    "shared-redundant-hardware", "pfds-pass-shared", "pfd-below-common-mode", "parts-above-nc",
    "common-mode-elsewhere", "experience-worsening", "domino-unresolved",
)  # fmt: skip
_UPGRADES, _WORST = 5, 10


@dataclass(frozen=True)
class LostCredit:
    """A barrier that counts for less than its study says. `kind` is why, in one word."""

    site: str
    study: str
    bowtie: str
    cause: str
    barrier: str
    name: str
    origin: str
    written_nc: int
    nc: int
    kind: str
    reason: str
    things: list[str]
    outcomes: list[str]
    #: The ids by which to reject what it rests on.
    inferences: list[str]


@dataclass(frozen=True)
class AuditedOutcome:
    site: str
    study: str
    bowtie: str
    event: str
    name: str
    as_written: Standing
    audited: Standing
    #: It is more frequent than its study's own cells give, or than its study declares.
    worse: bool
    reasons: list[str]

    def to_json(self) -> dict[str, Any]:
        return vars(self) | {
            "as_written": self.as_written.to_json(),
            "audited": self.audited.to_json(),
        }


@dataclass
class Linking:
    """How much of a site could be tied to its equipment. Only barriers with a credit are counted."""

    site: str
    studies: int = 0
    barriers: int = 0
    linked: int = 0
    tags: int = 0
    registers: int = 0
    #: The tags that its studies name and its registers lack, and those that they list twice.
    unlisted: list[str] = field(default_factory=list)
    conflicts: list[str] = field(default_factory=list)
    #: The findings by which its results may still be too low.
    cautions: list[str] = field(default_factory=list)


@dataclass
class Audit:
    files: list[AuditedFile]
    #: All of them: the worse ones first, and then by grid cell and frequency.
    outcomes: list[AuditedOutcome] = field(default_factory=list)
    credits: list[LostCredit] = field(default_factory=list)
    upgrades: list[Upgrade] = field(default_factory=list)
    proposals: list[Inference] = field(default_factory=list)
    linking: list[Linking] = field(default_factory=list)

    @property
    def problems(self) -> list[Problem]:
        return [problem for own in self.files for problem in own.problems]

    def to_json(self) -> dict[str, Any]:
        parts: dict[str, Any] = {
            name: [own.to_json() for own in getattr(self, name)]
            for name in ("files", "outcomes", "upgrades", "proposals")
        }
        plain = {
            "credits": [dict(vars(own)) for own in self.credits],
            "linking": list(map(asdict, self.linking)),
        }
        return parts | plain | {"errors": [own.to_json() for own in self.problems]}


def account(
    transaction: Transaction,
    files: Sequence[AuditedFile] | None = None,
    known: Knowledge | None = None,
) -> Audit:
    """Of the sites of these files, or else of all. What is `known` already is not read again."""
    sites = None
    if files is not None:
        site_of = read_knowledge(transaction, ()).decided.site
        named = (ids_of(key)[0] for own in files for key in (*own.studies, *own.registers))
        sites = set(map(site_of, (*named, *(own.site for own in files))))
    known = read_knowledge(transaction, sites, known.registers if known else ())
    files = list(audited_files(transaction).values()) if files is None else files
    keys = [key for key in select(transaction, None) if sites is None or ids_of(key)[0] in sites]
    audit = Audit(list(files), linking=_linking(transaction, keys, sites, known))
    if not keys:
        return audit
    rows = transaction.nodes("MATCH (n:LostCredit) WHERE n.study_key IN $keys", keys=keys)
    credits = list(map(_credit, sorted(rows, key=lambda row: row["key"])))
    audit.outcomes = _outcomes(transaction, keys, credits)
    order = {(o.site, o.study, o.bowtie, o.event): n for n, o in enumerate(audit.outcomes)}
    audit.credits = sorted(
        credits,
        key=lambda own: min(order[own.site, own.study, own.bowtie, name] for name in own.outcomes),
    )
    audit.upgrades = improve(transaction, None, "grid", _UPGRADES, _WORST, sites)
    audit.proposals = proposals(transaction, sites, known)
    return audit


def _credit(row: Row) -> LostCredit:
    told: Row = {
        "reason": unpacked(row.get("reason_packed"), row["reason"]),
        "origin": origin_text(row.get("origin", "")),
    }
    return LostCredit(**{name: row.get(name, []) for name in LostCredit.__annotations__} | told)


def _outcomes(
    transaction: Transaction, keys: list[str], credits: list[LostCredit]
) -> list[AuditedOutcome]:
    written = {
        row["key"]: row
        for row in transaction.nodes("MATCH (n:AsWritten) WHERE n.study_key IN $keys", keys=keys)
    }
    reasons: dict[str, list[str]] = {}
    for own in credits:
        text = t(
            "{barrier!r} counts for NC{nc}, not NC{written}. {reason}.",
            barrier=own.name,
            nc=own.nc,
            written=own.written_nc,
            reason=own.reason,
        )
        for name in own.outcomes:
            reasons.setdefault(key_of(own.site, own.study, own.bowtie, name), []).append(text)
    declared = {
        row["key"]: unpacked(row["packed"], row["message"])
        for row in transaction.query(
            "MATCH (f:Finding)-[:CONCERNS]->(e:Event) WHERE f.code = 'declared-class-unsupported' "
            "RETURN e.key AS key, f.message AS message, f.message_packed AS packed"
        )
    }
    found = []
    for row in sorted(
        stored_outcomes(transaction, keys), key=lambda row: (-row["priority"], row["key"])
    ):
        now, key = Standing.of(row), row["key"]
        was, why = Standing.of(written[key]) if key in written else now, reasons.get(key, [])
        if (is_worse := value_of(now) > value_of(was)) and not why:
            why = [
                t(
                    "The site's experience, or what its other studies record, is worse than this study says."
                )
            ]
        if key in declared and not is_worse:
            why = [*why, declared[key]]
        place = row["site"], row["study"], row["bowtie"], row["event"], row["name"]
        found.append(
            AuditedOutcome(*place, was, now, is_worse or key in declared, list(dict.fromkeys(why)))
        )
    return sorted(found, key=lambda own: not own.worse)


def _linking(
    transaction: Transaction, keys: list[str], sites: Collection[str] | None, known: Knowledge
) -> list[Linking]:
    found: dict[str, Linking] = {}

    def of(site: str) -> Linking:
        return found.setdefault(site, Linking(site))

    for key in keys:
        of(ids_of(key)[0]).studies += 1
    for site in (known.decided.site(row["site"]) for row in register_rows(transaction)):
        if sites is None or site in sites:
            of(site).registers += 1
            of(site).conflicts = known.register(site).conflicts
    named: dict[tuple[str, str], tuple[str, bool]] = {}
    rated = "MATCH (n:Barrier) WHERE n.study_key IN $keys AND (n.nc IS NULL OR n.nc > 0)"
    for row in (
        transaction.query(
            f"{rated} RETURN n.site AS site, n.id AS id, EXISTS {{ MATCH (n)-[:BUILT_FROM]->() }} AS built",
            keys=keys,
        )
        if keys
        else ()
    ):
        of(row["site"]).barriers += 1
        of(row["site"]).linked += bool(row["built"] or known.is_equipment(row["site"], row["id"]))
    for row in transaction.query(
        "MATCH (n:Element) WHERE n.study_key IN $keys AND $made IN n.inferred "
        "RETURN DISTINCT n.site AS site, n.id AS id, n.name AS name, "
            "$unlisted IN n.inferred AS unlisted ORDER BY id",
        keys=keys, made=MADE, unlisted=UNLISTED,
    ) if keys else ():  # fmt: skip
        named.setdefault((row["site"], row["id"]), (row["name"] or row["id"], row["unlisted"]))
    for (site, _), (name, is_unlisted) in named.items():
        of(site).tags += 1
        of(site).unlisted += [name] * bool(is_unlisted)
    for row in transaction.nodes(
        "MATCH (n:Finding) WHERE n.code IN $keys", keys=list(_STILL_TOO_LOW)
    ):
        if row["site"] in found:
            found[row["site"]].cautions.append(unpacked(row.get("message_packed"), row["message"]))
    for own in found.values():
        own.cautions.sort(key=english)
    return [found[site] for site in sorted(found)]
