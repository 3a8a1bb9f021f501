"""The laws that involve a store: it must agree with the files, before and after an edit."""

import contextlib
import math

import kb
from kb.engine.evaluation.study_results import calculate_all
from kb.engine.method import Options
from kb.extension.conformance.bad_news import News
from kb.extension.conformance.cuts import random_cut
from kb.extension.conformance.dice import Dice
from kb.extension.conformance.generator import generated
from kb.extension.conformance.readings import least
from kb.extension.conformance.trials import random_record
from kb.extension.conformance.worlds import SITE, World, ids_in
from kb.extension.registry import catalogue, registry
from kb.schema import RexRecord

from .stores import query

#: `improve` evaluates every candidate, so it is tried on one site in this many.
IMPROVE_EVERY = 25
_OWN_NC = {"rex", "model", "task", "sil", "standard_plc"}


def _renamed(data, names):
    if isinstance(data, dict):
        plain = ("unit", "kind", "role", "name")
        return {key: own if key in plain else _renamed(own, names) for key, own in data.items()}
    if isinstance(data, list):
        return [_renamed(own, names) for own in data]
    return names.get(data, data) if isinstance(data, str) else data


class Site:
    """One seed's studies, with ids that no other seed has."""

    def __init__(self, seed):
        self.seed, self.dice = seed, Dice(10**9 + seed)
        methods = sorted(catalogue().methods)
        self.method, world = methods[seed % len(methods)], generated(seed)
        if self.dice.chance(0.4) and (cut := random_cut(world, self.dice)):
            world = cut.applied(world)
        if self.dice.chance(0.5) and any(world.items("barriers", "elements")):
            world = random_record(world, self.dice)._replace(site=SITE).applied(world)
        items = [*world.items("rex_sources", "elements", "barriers", "common_modes")]
        items += [*world.events(), *world.log]
        words = {own[key] for own in items for key in ("id", "model") if key in own}
        names = {word: f"{word}-{seed}" for word in words}
        for data in world.studies:
            data["site"] = data["site"] | {"id": "here"}
        log = [row | {"site": "here" if row["site"] == SITE else row["site"]} for row in world.log]
        log = [row for row in log if row.get("source", "") in {*names, ""}]  # A cut may drop one.
        names["here"] = self.id = f"site-{seed}"
        self.world = World(_renamed(world.studies, names), _renamed(log, names))
        for row in self.world.log:  # An import gives a row the model of what it names.
            for item in self.world.named(row.get("equipment") or row.get("source")):
                row |= {"model": item["model"]} if "model" in item else {}
            if "model" in row:
                row.pop("source", None)
        self.before, self.edit = self.outcomes(self.world), self.random_edit()
        self._after = {}

    def wanted_after(self, edit):
        if edit not in self._after:
            self._after[edit] = self.outcomes(self.edited(*edit))
        return self._after[edit]

    def outcomes(self, world):
        studies = world.validated(self.method)
        found = calculate_all(registry(), studies, world.facts(), options=Options(paths=0))
        return {
            (result.study, bowtie, name): (least(event), event.cell and event.cell.name)
            for _, result in found
            for bowtie, name, event in result.outcomes()
        }

    def is_plain(self, name):
        """Nothing but a stated NC or PFD rates it, so a new NC is an edit of those alone."""
        logged = ids_in(self.world.log)
        return name not in logged and not any(
            own.keys() & _OWN_NC for own in self.world.named(name)
        )

    def random_edit(self):
        dice, world = self.dice, self.world
        equipment = sorted({own["id"] for own in world.items("barriers", "elements")})
        modes = sorted({own["id"] for own in world.items("common_modes") if own.get("affects")})
        timed = world.frequencies()
        causes = [e["id"] for e in world.events() if not e.keys() & {"causes", "outcome_of"}]
        edits = [("fail", name, None) for name in dice.some(equipment + modes, 1, 1)] * 2
        cause = dice.choice(sorted(timed.intersection(causes)))
        has_unit = any(own.keys() & {"per", "operations_per_year"} for own in world.named(cause))
        edits.append(("frequency", cause, dice.pick(1e-5, 0.02, 2.0, 0.3 if has_unit else "F1")))
        if plain := [name for name in equipment if self.is_plain(name)]:
            edits.append(("nc", dice.choice(plain), dice.randint(0, 3)))
        return dice.choice(edits)

    def edited(self, kind, name, value):
        if kind == "fail":
            return News("failed", name).applied(self.world)
        world = self.world.copy()
        for item in world.named(name):
            if kind == "frequency":
                counts = {"day": 365, "hour": 8760, "metre": item.get("metres")}
                count = counts.get(item.get("per"), 1)
                count = item["operations_per_year"] if item.get("per") == "operation" else count
                item["frequency"] = value if count == 1 else value / count
            elif kind == "mended":
                item |= {"status": "in-service", "tested": True, "safety_specified": True}
            else:
                pfd = item.get("pfd")
                stated = math.floor(-math.log10(pfd) + 1e-9) if pfd else item.get("nc")
                if stated != value:
                    item.pop("pfd", None)
                    item.pop("uncertainty", None)
                item.pop("infallible", None)
                item["nc"] = value
        return world

    def differences(self, what, wanted, found):
        for name in sorted(wanted.keys() | found.keys()):
            (a, cell), (b, other) = wanted.get(name, (-1, None)), found.get(name, (-1, None))
            if cell != other or not math.isclose(a, b, rel_tol=1e-7):
                yield f"seed {self.seed}, {self.method}, {what}: {name} is {b, other}, not {a, cell}"

    def after(self, moves):
        return self.before | {
            (own.study, own.bowtie, own.event): (least(own.after), own.after.cell)
            for own in moves
            if own.site == self.id
        }


def _load(fleet, sites):
    """A study may arrive before or after its neighbours, and before or after the log."""
    parts = [[], []]
    for site in sites:
        dice = Dice(2 * 10**9 + site.seed)
        for study in site.world.validated(site.method):
            parts[dice.chance(0.5)].append(study)
    rows = [RexRecord(date="2020", **row) for site in sites for row in site.world.log]
    problems = fleet.load(parts[0]).problems if parts[0] else []
    early = [row for row in rows if parts[0] and not row.source]
    if early:
        fleet.import_log(early, keep_unknown=True)
    problems += fleet.load(parts[1]).problems if parts[1] else []
    if late := [row for row in rows if row not in early]:
        fleet.import_log(late, keep_unknown=True)
    return problems


def _stored(db, sites):
    found = {site.id: {} for site in sites}
    names = "site study bowtie event frequency at_least probability cell risk"
    columns = ", ".join(f"n.{name} AS {name}" for name in names.split())
    for row in query(db, f"MATCH (n:Result) WHERE n.outcome RETURN {columns}"):
        value = row["frequency"] or row["at_least"] or row["probability"] or 0.0
        found[row["site"]][row["study"], row["bowtie"], row["event"]] = value, row["cell"]
        if row["frequency"] is None and row["risk"] == 0:
            yield f"{row['site']}: {row['event']} is not known, and has the risk 0"
    for site in sites:
        yield from site.differences("stored", site.before, found[site.id])


def _impact(fleet, sites, trials):
    edits = {site: site.edit for site in sites}
    asked = {
        kind: {name: value for own, name, value in edits.values() if own == kind}
        for kind in ("fail", "nc", "frequency")
    }
    moves = fleet.impact(*asked.pop("fail"), **asked)
    for site, edit in edits.items():
        trials[f"impact, {edit[0]}"] += 1
        yield from site.differences(edit, site.wanted_after(edit), site.after(moves))


def _improve(fleet, site, trials):
    for upgrade in fleet.improve(site=site.id, top=3):
        raised = upgrade.change.rpartition("to NC")[2]
        edit = ("nc", upgrade.id, int(raised)) if raised.isdigit() else ("mended", upgrade.id, None)
        alone = (
            len(site.world.named(upgrade.id)) == 1 or edit[0] == "mended"
        )  # Or one may be spared.
        if (
            upgrade.kind != "common-mode"
            and alone
            and (edit[0] == "mended" or site.is_plain(upgrade.id))
        ):
            trials["improve"] += 1
            wanted = site.wanted_after(edit)
            yield from site.differences(f"improve {edit}", wanted, site.after(upgrade.outcomes))


def breaches_in_store(db, sites, trials):
    """`db` is empty. `trials` is a Counter of what was tried."""
    with contextlib.closing(kb.Fleet(db)) as fleet:
        yield from map(str, _load(fleet, sites))
        trials["stored results"] += len(sites)
        trials["bow-ties"] += sum(len(s["bowties"]) for own in sites for s in own.world.studies)
        yield from _stored(db, sites)
        yield from _impact(fleet, sites, trials)
        for site in (own for own in sites if not own.seed % IMPROVE_EVERY):
            yield from _improve(fleet, site, trials)
