"""Matching the names in a log to the sites, equipment and models of the store."""

from collections.abc import Collection, Sequence

from ...engine.experience.pools import Subject
from ...files.log_files import Entry
from ...schema import RexRecord
from ...store.base import Transaction
from ...text.errors import KbError
from ...text.messages import join, t, term
from ...text.suggestions import nearest
from ..stored.pooled_experience import read_facts, subject_of


def _spelt(name: str, known: Collection[str]) -> str:
    """The known name that differs from this one in case and spacing alone, if just one does."""
    if name in known:
        return name
    alike = [own for own in known if own.casefold().split() == name.casefold().split()]
    return alike[0] if len(alike) == 1 else name


class Names:
    def __init__(
        self, transaction: Transaction, entries: Sequence[Entry], keep_unknown: bool
    ) -> None:
        self._keep_unknown = keep_unknown
        self.notes: dict[str, None] = {}
        sites = transaction.nodes("MATCH (n:Site) WHERE n.key IS NOT NULL")
        self._sites: dict[str, str] = {site["name"]: site["id"] for site in sites if "name" in site}
        self._sites |= {site["id"]: site["id"] for site in sites}
        self.models = {
            row["id"]
            for row in transaction.nodes("MATCH (n:EquipmentModel) WHERE n.key IS NOT NULL")
        }
        #: For each site and piece of equipment, the models that the site's studies give it.
        self._equipment: dict[str, dict[str, set[str]]] = {}
        wanted = sorted(
            {self._site(entry.record.site) for entry in entries if entry.record.equipment}
        )
        for label in ("Element", "Barrier") if wanted else ():
            cypher = (
                f"MATCH (n:{label}) WHERE n.site IN $sites "
                "RETURN n.site AS site, n.id AS id, n.model AS model"
            )
            for row in transaction.query(cypher, sites=wanted):
                models = self._equipment.setdefault(row["site"], {}).setdefault(row["id"], set())
                models.update([row["model"]] if row["model"] else [])
        self._units = {s: tallies[0].unit for s, tallies in read_facts(transaction).tallies.items()}
        self._sources: dict[str, str | None] = {}
        for row in transaction.nodes("MATCH (n:RexSource) WHERE n.key IS NOT NULL"):
            if row["scope"] == "fleet":
                self._sources[row["id"]] = row.get("model")
            if "model" in row or row["scope"] == "fleet":
                self._units[subject_of(row | {"source": row["id"]})] = row["unit"]

    def _site(self, name: str) -> str:
        return self._sites.get(_spelt(name, self._sites), name)

    def resolved(self, record: RexRecord) -> RexRecord:
        """The record in the store's own names, with its model. Raises `KbError` with the cure."""
        site = self._site(record.site)
        model = record.model and _spelt(record.model, self.models)
        source = record.source and _spelt(record.source, self._sources)
        here = self._equipment.get(site, {})
        equipment = record.equipment and _spelt(record.equipment, here)
        if equipment and equipment not in here and not model:  # One column may hold either.
            as_model = _spelt(equipment, self.models)
            equipment, model = (None, as_model) if as_model in self.models else (equipment, None)
        if source and source not in self._sources:
            cure = nearest(
                source, self._sources, t("load a study that defines it with scope: fleet")
            )
            raise KbError(
                t("no fleet-wide REX source {id!r} is stored; {cure}", id=source, cure=cure)
            )
        studied = here.get(equipment or "", set()) or {self._sources.get(source or "") or ""} - {""}
        if (model and studied and model not in studied) or (not model and len(studied) > 1):
            raise KbError(
                t(
                    "the studies give {thing} the model {models}; name that in the log, or "
                    "correct the studies",
                    thing=equipment or source,
                    models=join(sorted(studied), " or "),
                )
            )
        model = model or next(iter(studied), None)
        if model and model not in self.models:
            self._unknown(t("the model {id!r}", id=model), model, self.models)
        if site not in self._sites:
            self._unknown(t("the site {id!r}", id=site), site, self._sites)
        elif equipment and equipment not in here and not (model or source):
            thing = t("the equipment on {site} called {id!r}", site=site, id=equipment)
            self._unknown(thing, equipment, here)
        names = {"site": site, "model": model, "source": source, "equipment": equipment}
        subject = subject_of(names)
        self._check_unit(subject, record)
        return record.model_copy(update=names)

    def _check_unit(self, subject: Subject, record: RexRecord) -> None:
        if (unit := self._units.setdefault(subject, record.unit)) != record.unit:
            raise KbError(
                t(
                    "{thing} is counted in {unit}, and this row in {other}; use one unit",
                    thing=subject.name,
                    unit=term(unit),
                    other=term(record.unit),
                )
            )

    def _unknown(self, thing: str, name: str, known: Collection[str]) -> None:
        if not self._keep_unknown:
            raise KbError(
                t(
                    "no stored study has {thing}; {cure} or pass --keep-unknown to store it for later",
                    thing=thing,
                    cure=nearest(name, known, t("correct it,")),
                )
            )
        self.notes[t("no stored study has {thing} yet", thing=thing)] = None
