"""Matching the names in a log to the sites, equipment and models of the store."""

from collections.abc import Collection, Sequence

from ...engine.experience.pools import Subject
from ...hardware.knowledge import Knowledge
from ...schema import RexRecord
from ...schema.properties import Row
from ...store.base import Transaction
from ...text.errors import KbError
from ...text.messages import join, t, term
from ...text.suggestions import nearest
from ..stored.knowledge import read_knowledge
from ..stored.pooled_experience import read_facts, subject_of
from ..stored.registers import register_rows

#: The names of a row, in the order of its `as_logged`.
LOGGED = ("site", "equipment", "model")


def _spelt(name: str, known: Collection[str]) -> str:
    """The known name that differs from this one in case and spacing alone, if just one does."""
    if name in known:
        return name
    alike = [own for own in known if own.casefold().split() == name.casefold().split()]
    return alike[0] if len(alike) == 1 else name


class Names:
    def __init__(
        self,
        transaction: Transaction,
        named: Collection[str],
        keep_unknown: bool,
        known: Knowledge | None = None,
    ) -> None:
        """`named` are the sites of the log."""
        self._keep_unknown = keep_unknown
        self.notes: dict[str, None] = {}
        sites = transaction.nodes("MATCH (n:Site) WHERE n.key IS NOT NULL")
        self._sites: dict[str, str] = {site["name"]: site["id"] for site in sites if "name" in site}
        self._sites |= {site["id"]: site["id"] for site in sites}
        decided = (known or read_knowledge(transaction, ())).decided
        self._site_of = decided.site
        listed = register_rows(transaction)
        self._sites |= {own: own for row in listed if (own := decided.site(row["site"]))}
        wanted = sorted(set(map(self._site, named)))
        self._known = known or read_knowledge(transaction, wanted)
        self.models = {self._known.model(own) for row in listed for own in row.get("models", ())}
        self.models |= {
            row["id"]
            for row in transaction.nodes("MATCH (n:EquipmentModel) WHERE n.key IS NOT NULL")
        }
        #: For each site and piece of equipment, the models that the site's studies give it.
        self._equipment: dict[str, dict[str, set[str]]] = {}
        for label in ("Element", "Barrier") if wanted else ():
            cypher = (
                f"MATCH (n:{label}) WHERE n.site IN $sites "
                "RETURN n.site AS site, n.id AS id, n.model AS model"
            )
            for row in transaction.query(cypher, sites=wanted):
                models = self._equipment.setdefault(row["site"], {}).setdefault(row["id"], set())
                models.update([row["model"]] if row["model"] else [])
        for site in wanted:
            here = self._equipment.setdefault(site, {})
            for name, entry in self._known.register(site).by_id.items():
                if not here.setdefault(name, set()) and entry.model:
                    here[name].add(self._known.model(entry.model))
        self._units = {s: tallies[0].unit for s, tallies in read_facts(transaction).tallies.items()}
        self._sources: dict[str, str | None] = {}
        for row in transaction.nodes("MATCH (n:RexSource) WHERE n.key IS NOT NULL"):
            if row["scope"] == "fleet":
                self._sources[row["id"]] = row.get("model")
            if "model" in row or row["scope"] == "fleet":
                self._units[subject_of(row | {"source": row["id"]})] = row["unit"]

    def _site(self, name: str) -> str:
        return self._site_of(self._sites.get(_spelt(name, self._sites), name))

    def _thing(self, site: str, name: str) -> str:
        """By its id, or else by its tag."""
        here, known = self._equipment.get(site, {}), self._known
        own = known.same(site, name)
        if own not in here and (tag := known.scheme.tag(own)) and not tag.area:
            areas = known.register(site).areas.get(tag, ())
            own = tag._replace(area=min(areas)).id if len(areas) == 1 else own
        return own if own in here and name not in here else _spelt(name, here)

    def _model(self, name: str) -> str:
        own = self._known.model(name)
        return own if name not in self.models or own in self.models else name

    def as_logged(self, record: RexRecord, row: Row) -> list[str]:
        """Its names apart from the decisions, which can be withdrawn."""
        site = self._sites.get(_spelt(record.site, self._sites), record.site)
        if "equipment" not in row:
            return [site, "", record.model or record.equipment or ""]
        return [site, record.equipment or "", record.model or ""]

    def filed(self, row: Row, logged: Sequence[str]) -> Row:
        """A stored row in today's names. One that has a model keeps it, whatever is fitted since."""
        site = self._site(logged[0])
        equipment = logged[1] and self._thing(site, logged[1])
        models = self._equipment.get(site, {}).get(equipment, set())
        model = logged[2] or row.get("model") or (min(models) if len(models) == 1 else "")
        model = model and self._known.model(model)
        if model and self._units.setdefault(Subject("model", model), row["unit"]) != row["unit"]:
            model = row.get("model", "")
        names = zip(LOGGED, (site, equipment, model), strict=True)
        return row | {name: own for name, own in names if own}

    def resolved(self, record: RexRecord) -> RexRecord:
        """The record in the store's own names, with its model. Raises `KbError` with the cure."""
        site = self._site(record.site)
        model = record.model and self._model(record.model)
        source = record.source and _spelt(record.source, self._sources)
        here = self._equipment.get(site, {})
        equipment = record.equipment and self._thing(site, record.equipment)
        if equipment and equipment not in here and not model:  # One column may hold either.
            as_model = self._known.model(equipment)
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
