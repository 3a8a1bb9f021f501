"""The commands that list inferences and proposals, and take decisions."""

from typing import TYPE_CHECKING, Annotated

import typer

from ...api.audits import Named
from ...api.fleet import Fleet
from ...text.messages import join, t, term
from .. import tables
from ..audit_tables import print_inferences
from ..options import AsJson, Db, SiteId, StudyId, Top
from ..output import print_json, print_table, say

if TYPE_CHECKING:
    from ...fleet.changes.deciding import DecisionReport

Id = Annotated[str, typer.Argument(help=t("As `inferences`, `proposals` or `decisions` gives it."))]
Reason = Annotated[str, typer.Option(help=t("Why. It is kept with the decision."))]
Kind = Annotated[Named, typer.Argument(help=t("What the two names are of."))]
Name = Annotated[str, typer.Argument(help=t("A name."))]
OfEquipment = Annotated[str | None, typer.Option("--site", help=t("The site of the equipment."))]


def add_commands(app: typer.Typer) -> None:
    for command, text in (
        (inferences, t("List what was read from the studies' words, with the words behind it.")),
        (proposals, t("List likely matches, the one that would move the most risk first.")),
        (accept, t("Accept a proposal, or confirm an inference.")),
        (reject, t("Reject an inference or a proposal, for good.")),
        (decisions, t("List the decisions, with who took them and why.")),
        (withdraw, t("Undo a decision.")),
        (merge, t("Make two sites, models or pieces of equipment one, under the second name.")),
        (rename, t("Give a site, a model or a piece of equipment a new name.")),
        (part, t("Keep two sites, models or pieces of equipment apart.")),
    ):
        app.command(help=text)(command)


def inferences(
    db: Db = None,
    site: SiteId = None,
    study: StudyId = None,
    top: Top = 10**6,
    as_json: AsJson = False,
) -> None:
    with Fleet(db) as fleet:
        found = fleet.inferences(site=site, study=study)[:top]
    if as_json:
        print_json({"inferences": [own.to_json() for own in found]})
        return
    for title, matters in ((t("Those that take a credit away"), True), (t("The others"), False)):
        if some := [own for own in found if own.matters == matters]:
            print_inferences(some, title)
            say()
    if not found:
        say(t("Nothing was inferred."))


def proposals(
    db: Db = None, site: SiteId = None, top: Top = 10**6, as_json: AsJson = False
) -> None:
    with Fleet(db) as fleet:
        found = fleet.proposals(site=site)[:top]
    if as_json:
        print_json({"proposals": [own.to_json() for own in found]})
    elif found:
        print_inferences(found)
    else:
        say(t("Nothing is proposed."))


def decisions(
    db: Db = None,
    with_past: Annotated[
        bool, typer.Option("--all", help=t("Those that no longer stand too."))
    ] = False,
    as_json: AsJson = False,
) -> None:
    with Fleet(db) as fleet:
        found = fleet.decisions(with_past=with_past)
    if as_json:
        print_json({"decisions": [own.to_json() for own in found]})
        return
    rows = [
        (o.id, o.site, o.text, term(o.verdict), o.reason, o.decided_by, o.decided_at[:10])
        for o in found
    ]
    print_table(
        [">" + t("Id"), t("Site"), t("What"), t("State"), t("Reason"), t("By"), t("Date")], rows
    )


def _tell(report: "DecisionReport", as_json: bool) -> None:
    if as_json:
        print_json(report.to_json())
    elif own := report.decision:
        say(join((own.text, term(own.verdict)), ": "), aside=own.id)
        tables.print_effects(report, on_others=False)


def accept(id: Id, reason: Reason, db: Db = None, as_json: AsJson = False) -> None:
    with Fleet(db) as fleet:
        _tell(fleet.accept(id, reason), as_json)


def reject(id: Id, reason: Reason, db: Db = None, as_json: AsJson = False) -> None:
    with Fleet(db) as fleet:
        _tell(fleet.reject(id, reason), as_json)


def withdraw(id: Id, reason: Reason, db: Db = None, as_json: AsJson = False) -> None:
    with Fleet(db) as fleet:
        _tell(fleet.withdraw(id, reason), as_json)


def merge(
    kind: Kind,
    name: Name,
    into: Name,
    reason: Reason,
    site: OfEquipment = None,
    db: Db = None,
    as_json: AsJson = False,
) -> None:
    with Fleet(db) as fleet:
        _tell(fleet.merge(kind, name, into, reason, site=site), as_json)


def rename(
    kind: Kind,
    name: Name,
    to: Name,
    reason: Reason,
    site: OfEquipment = None,
    db: Db = None,
    as_json: AsJson = False,
) -> None:
    with Fleet(db) as fleet:
        _tell(fleet.rename(kind, name, to, reason, site=site), as_json)


def part(
    kind: Kind,
    name: Name,
    other: Name,
    reason: Reason,
    site: OfEquipment = None,
    db: Db = None,
    as_json: AsJson = False,
) -> None:
    with Fleet(db) as fleet:
        _tell(fleet.part(kind, name, other, reason, site=site), as_json)
