"""The `migration` command, and what any command says when it is the first to use an old store."""

from __future__ import annotations

import contextlib
import dataclasses
import datetime
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING

import typer

from ...api.fleet import Fleet
from ...fleet.changes.migration.first_use import Watcher
from ...text.messages import join, t, tn
from .. import tables
from ..options import AsJson, Db
from ..output import note, print_json, say

if TYPE_CHECKING:
    from ...fleet.stored.migrations import Migration
    from ...fleet.stored.outcomes import Move

_SHOWN_IN_PASSING = 20


def add_commands(app: typer.Typer) -> None:
    app.command(help=t("Show which results moved when a new release first used the store."))(
        migration
    )


def migration(db: Db = None, as_json: AsJson = False) -> None:
    with Fleet(db) as fleet:
        migrations = fleet.migrations()
    if as_json:
        print_json({"migrations": [own.to_json() for own in migrations]})
        return
    for own in migrations:
        day = datetime.date.fromisoformat(own.finished_at[:10])
        say(
            t(
                "On {day}, by {user}, with {software}",
                day=day,
                user=own.started_by,
                software=join(own.software),
            ),
            "bold",
        )
        say(join(own.summary(), " "))
        _print_details(own, None)
        say()
    if not migrations:
        say(t("This store has never been migrated."))


def print_moves(moves: Sequence[Move]) -> None:
    """Each with its study, as they may come from all over the fleet."""
    tables.print_moves([dataclasses.replace(m, site=f"{m.site} / {m.study}") for m in moves])


def _print_details(done: Migration, most: int | None) -> None:
    for site, study, reason in done.not_evaluated[:most]:
        say(t("{study} was not evaluated: {reason}", study=f"{site}/{study}", reason=reason))
    if done.moved:
        print_moves(done.moved[:most])


class OnStandardError(Watcher):
    """Standard output stays that of the command, which may be JSON or CSV."""

    def started(self, store: str) -> None:
        note(t("{store} comes from an earlier release; evaluating its studies again", store=store))

    def finished(self, store: str, migration: Migration) -> None:
        note(join(migration.summary(), " "))
        with contextlib.redirect_stdout(sys.stderr):
            _print_details(migration, _SHOWN_IN_PASSING)
        lists = migration.moved, migration.not_evaluated
        if more := sum(len(own[_SHOWN_IN_PASSING:]) for own in lists):
            note(
                tn(
                    "and {count} more; `migration` lists all",
                    "and {count} more; `migration` lists all",
                    more,
                )
            )
        elif any(lists):
            note(t("`migration` shows this again"))
