"""The part of `Fleet` that audits a folder, and keeps the registers and the decisions."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from ..schema import Matrix
from ..text.errors import InputError
from ..text.messages import t
from .studies import FilePath, read_options

if TYPE_CHECKING:
    from ..fleet.changes.batch_writing import LoadReport
    from ..fleet.changes.deciding import DecisionReport
    from ..fleet.changes.load import Progress
    from ..fleet.questions.audit_account import Audit
    from ..fleet.stored.outcomes import Effects
    from ..fleet.stored.registers import RegisterRevision
    from ..hardware.decisions import Decision
    from ..hardware.entries import Entry
    from ..hardware.inferences import Inference
    from ..store.base import Store

Named = Literal["site", "equipment", "model"]


class Audits:
    _store: Store

    def audit(
        self,
        folder: FilePath | None = None,
        *,
        matrix: FilePath | Matrix | None = None,
        answers: Mapping[str, str] | None = None,
        as_written: bool = False,
        progress: Progress | None = None,
        workers: int = 1,
    ) -> Audit:
        """Load a company's folder or zip file, and say what was found. With none, that of the store.

        A file with mistakes stops only itself: look at the answer's `problems`.
        """
        from ..files.company_folder import opened
        from ..fleet.changes.folder_audit import audit_folder
        from ..fleet.changes.load import Loading
        from ..fleet.questions.audit_account import Audit, account
        from ..process.garbage import rarely_collecting
        from ..store.base import EmptyStoreError

        with rarely_collecting():
            if folder is None:
                return self._store.read(account)
            options = read_options(None, None, None, matrix, answers)._replace(
                as_written=as_written
            )
            with opened(Path(folder)) as top:
                files, known = audit_folder(
                    self._store, top, options, Loading(workers=workers), progress
                )
            try:
                return self._store.read(lambda transaction: account(transaction, files, known))
            except EmptyStoreError:
                return Audit(files)

    def inferences(self, *, site: str | None = None, study: str | None = None) -> list[Inference]:
        """What was read from the studies' words, with those that take a credit away first."""
        from ..fleet.questions.inferences import inferences

        return self._store.read(lambda transaction: inferences(transaction, site, study))

    def proposals(self, *, site: str | None = None) -> list[Inference]:
        """Likely matches that wait for a decision, the one that would move the most risk first."""
        from ..fleet.questions.inferences import proposals

        return self._store.read(
            lambda transaction: proposals(transaction, [site] if site else None)
        )

    def accept(self, id: str, reason: str) -> DecisionReport:
        """Accept a proposal, or confirm an inference."""
        return self._decide(id, "accepted", reason)

    def reject(self, id: str, reason: str) -> DecisionReport:
        """Reject an inference or a proposal. No later load brings it back."""
        return self._decide(id, "rejected", reason)

    def _decide(self, name: str, verdict: str, reason: str) -> DecisionReport:
        from ..fleet.changes.deciding import decide
        from ..fleet.questions.inferences import find

        found = self._store.read(lambda transaction: find(transaction, name.strip().lower()))
        decision = dataclasses.replace(found, verdict=verdict, reason=reason)
        return self._store.write([lambda transaction: decide(transaction, decision)])[0]

    def withdraw(self, id: str, reason: str) -> DecisionReport:
        """Undo a decision. It stays in the record."""
        from ..fleet.changes.deciding import withdraw

        return self._store.write([lambda transaction: withdraw(transaction, id, reason)])[0]

    def decisions(self, *, with_past: bool = False) -> list[Decision]:
        """Those in force, the oldest first; or all that were ever taken."""
        from ..fleet.stored.knowledge import read_decisions
        from ..hardware.decisions import in_force

        found = self._store.read(read_decisions)
        return found if with_past else in_force(found)

    def merge(
        self, kind: Named, name: str, into: str, reason: str, *, site: str | None = None
    ) -> DecisionReport:
        """Two sites, two models, or two pieces of equipment of a `site` are one, called `into`."""
        return self._name_anew("merge", kind, (name, into), site, reason)

    def rename(
        self, kind: Named, name: str, to: str, reason: str, *, site: str | None = None
    ) -> DecisionReport:
        """Files that use the old name go on being understood."""
        return self._name_anew("rename", kind, (name, to), site, reason)

    def part(
        self, kind: Named, name: str, other: str, reason: str, *, site: str | None = None
    ) -> DecisionReport:
        """Two names are different things, though they were merged or are spelt alike."""
        return self._name_anew("part", kind, (name, other), site, reason)

    def _name_anew(
        self, verb: str, kind: str, names: tuple[str, str], site: str | None, reason: str
    ) -> DecisionReport:
        from ..fleet.changes.deciding import name_anew

        return self._store.write([lambda own: name_anew(own, verb, kind, names, site, reason)])[0]

    def registers(self, *, with_past: bool = False) -> list[RegisterRevision]:
        """The stored registers; with `with_past`, their earlier revisions too."""
        from ..fleet.stored.registers import register_revisions

        return [
            own for own in self._store.read(register_revisions) if with_past or not own.replaced_at
        ]

    def equipment(self, site: str, tag: str | None = None) -> list[Entry]:
        """What a site's registers say, together, of each tag or of one."""
        from ..fleet.stored.knowledge import listed_equipment

        return self._store.read(lambda transaction: listed_equipment(transaction, site, tag))

    def export_register(self, site: str, path: FilePath) -> None:
        """Write a site's registers as one list, in .csv or .xlsx, which loads again."""
        from ..files.site_files import write_register

        write_register(self.equipment(site), Path(path))

    def revert_register(self, site: str, register: str, revision: int) -> LoadReport:
        """Bring back an earlier revision as a new one."""
        from ..files.site_files import Held
        from ..fleet.changes.load import Loading, load_held
        from ..fleet.stored.registers import register_at

        earlier = self._store.read(lambda own: register_at(own, site, register, revision))
        origin = t("revision {number}", number=revision)
        report = load_held(self._store, [Held(origin, registers=[earlier])], Loading())
        if report.problems:
            raise InputError(report.problems)
        return report

    def remove_register(self, site: str, register: str) -> Effects:
        """Its revisions stay."""
        from ..fleet.changes.register_load import remove_register

        return self._store.write(
            [lambda transaction: remove_register(transaction, site, register)]
        )[0]
