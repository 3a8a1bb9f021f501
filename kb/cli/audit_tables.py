"""An audit, inferences and registers, as tables."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..fleet.stored.outcomes import Move
from ..text.lists import in_words
from ..text.messages import join, t, term, terms, tn
from .output import flush_right, print_table, say
from .tables import print_moves

if TYPE_CHECKING:
    from ..fleet.changes.register_load import RegisterChange
    from ..fleet.questions.audit_account import Audit
    from ..hardware.inferences import Inference

STATES = terms("inferred", "proposed", "accepted", "rejected", "withdrawn")
_SHOWN = 20


def _more(count: int) -> None:
    if (more := count - _SHOWN) > 0:
        say(
            tn("and {count} more; --json lists all", "and {count} more; --json lists all", more),
            "dim",
        )
    say()


def print_audit(audit: Audit) -> None:
    worse = [own for own in audit.outcomes if own.worse]
    said = tn(
        "{count} outcome of {all} is worse than its study says.",
        "{count} outcomes of {all} are worse than their study says.",
        len(worse),
        all=len(audit.outcomes),
    )
    say(said, "bold")
    if worse:
        moves = [Move(o.site, o.study, o.study, o.event, o.as_written, o.audited) for o in worse]
        print_moves(moves[:_SHOWN], headings=(t("As written"), t("Audited")))
    _more(len(worse))
    if audit.credits:
        say(t("Credits that should not have been taken"), "bold")
        for own in audit.credits[:_SHOWN]:
            change = t("NC{before} to NC{after}", before=own.written_nc, after=own.nc)
            say(join((f"{own.site}, {own.origin}", own.name, change), ": "), indent=2)
            say(own.reason + ".", indent=6, aside=" ".join(own.inferences))
        _more(len(audit.credits))
    if audit.upgrades:
        rows = [
            (own.site, own.name, own.change, own.cleared, own.risk_removed)
            for own in audit.upgrades
        ]
        figures = flush_right(t("Out of the unacceptable"), t("Risk removed"))
        print_table(
            [t("Site"), t("Upgrade"), t("Change"), *figures], rows, t("The upgrades that help most")
        )
        say()
    if audit.proposals:
        print_inferences(audit.proposals[:_SHOWN], t("Likely matches, to accept or reject"))
        _more(len(audit.proposals))
    _print_questions(audit)
    _print_linking(audit)


def _print_questions(audit: Audit) -> None:
    texts = [
        join((own.file, text), ": ") for own in audit.files for text in own.doubts + own.questions
    ]
    texts += [
        join((own.site, text), ": ")
        for own in audit.linking
        for text in own.conflicts + own.cautions
    ]
    texts += [
        t("{site}: no register has {tags}", site=own.site, tags=in_words(own.unlisted, _SHOWN))
        for own in audit.linking
        if own.unlisted
    ]
    if texts:
        say(t("Open questions"), "bold")
        for text in texts[:_SHOWN]:
            say(text, indent=2)
        _more(len(texts))


def _print_linking(audit: Audit) -> None:
    rows = [
        (
            own.site,
            own.studies,
            own.registers,
            t("{some} of {all}", some=own.linked, all=own.barriers),
            own.tags,
        )
        for own in audit.linking
    ]
    figures = flush_right(t("Studies"), t("Registers"), t("Barriers linked"), t("Tags"))
    print_table([t("Site"), *figures], rows, t("How much could be linked"))
    if unplaced := sum(
        own.audited.cell is None and own.audited.frequency != 0 for own in audit.outcomes
    ):
        say(
            tn(
                "{count} outcome could not be placed, and is not known to be safe.",
                "{count} outcomes could not be placed, and are not known to be safe.",
                unplaced,
            ),
            "yellow",
        )
    read = [own for own in audit.files if own.kind in ("study", "register", "log")]
    counts = {state: sum(own.state == state for own in read) for state in ("loaded", "unchanged")}
    say(t("Files loaded: {loaded}. Unchanged: {unchanged}.", **counts))
    for text, names in (
        (
            t("Passed over as unrelated"),
            [own.file for own in audit.files if own.kind == "unrelated"],
        ),
        (t("Refused"), [own.file for own in audit.files if own.state == "refused"]),
        (
            t("No longer there, and still stored"),
            [own.file for own in audit.files if own.state == "gone"],
        ),
    ):
        if names:
            say(join((text, in_words(names, _SHOWN)), ": "))


def print_inferences(found: Sequence[Inference], title: str = "") -> None:
    is_proposed = all(own.state == "proposed" for own in found)
    rows = [(o.id, o.site, o.text, o.why, o.risk if is_proposed else term(o.state)) for o in found]
    last = flush_right(t("Risk moved")) if is_proposed else [t("State")]
    print_table([">" + t("Id"), t("Site"), t("What"), t("Why"), *last], rows, title)


def print_registers(changes: Sequence[RegisterChange]) -> None:
    verbs = {
        "added": t("added", "register"),
        "replaced": t("replaced", "register"),
        "unchanged": t("unchanged", "register"),
    }
    for own in changes:
        say(
            tn(
                "{verb}: the register {name}, with {count} entry",
                "{verb}: the register {name}, with {count} entries",
                own.entries,
                verb=verbs[own.state],
                name=f"{own.site}/{own.id}",
            )
        )
        for text, tags in (
            (t("New tags"), own.new),
            (t("Changed tags"), own.changed),
            (t("Tags that are gone"), own.gone),
        ):
            if tags:
                say(join((text, in_words(tags, _SHOWN)), ": "), indent=2)
