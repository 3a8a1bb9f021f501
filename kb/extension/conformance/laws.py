"""The laws that need no store. Each takes a world, its reading, a change, and a way to read."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ...schema import Finding
from .bad_news import News
from .cuts import Cut, trimmed
from .exemptions import Exemptions, turned
from .readings import Breach, Reading, improvements, least, met
from .worlds import SITE, Data, World, following, study_of

Reader = Callable[[World], Reading]


def cutting_changes_nothing(
    world: World, whole: Reading, cut: Cut, read: Reader
) -> Iterator[Breach]:
    parts = read(cut.applied(world))
    # Calls that two bow-ties both count may put a barrier in high demand, which is bad news for it.
    needing = following(world.inputs(), turned(world, set(parts.high_demand - whole.high_demand)))
    yield from improvements(1, whole, parts, whole.bounded | needing)
    for name, event in whole.events.items():
        if event.stays_in_e is False and parts.events[name].stays_in_e:
            yield Breach(1, "stays-in-e", name, False, True)


def bad_news_never_helps(
    world: World, before: Reading, news: News, read: Reader
) -> Iterator[Breach]:
    after = read(worse := news.applied(world))
    exempt = Exemptions(news, worse, before, after)
    yield from improvements(2, before, after, exempt.events)
    before = before._replace(findings=[own for own in before.findings if not exempt.covers(own)])
    for code, name in sorted(_errors(before.findings) - _errors(after.findings)):
        yield Breach(2, "error-gone", name, code)
    for threshold in sorted(met(before, exempt.events) - met(after)):
        yield Breach(2, "fail-on-unmet", threshold, 3, 0)


def _errors(findings: list[Finding]) -> set[tuple[str, str]]:
    """Each by its code and its first node; one on a site is known by its code alone."""
    return {
        (own.code, own.nodes[0].id if own.nodes and not own.nodes[0].study else "")
        for own in findings
        if own.level == "error"
    }


class Record(NamedTuple):
    """What one more study says of a barrier or an element: some keys, and perhaps its tests."""

    subject: str
    keys: Data
    tests: Data | None = None
    site: str = SITE

    @property
    def carries(self) -> bool:
        """A stated NC is each study's own, and another site has other equipment."""
        return self.site == SITE and not self.keys.keys() & {"nc", "pfd"}

    def applied(self, before: World) -> World:
        """The world with that study beside the others."""
        is_barrier = any(own["id"] == self.subject for own in before.items("barriers"))
        item = {"id": self.subject, "nc": 1}
        barrier = item if is_barrier else {"id": "witness", "architecture": self.subject}
        link = {"event": "x0", "barriers": [barrier["id"]]}
        events = [{"id": "x0", "frequency": 1e-13}, {"id": "x1", "causes": [link]}]
        bowties = [{"id": "witness", "events": events}]
        study = study_of(
            "witness", bowties, self.site, barriers=[barrier], elements=[item][is_barrier:]
        )
        return World(
            [*before.studies, *self.written_in(World([trimmed(study)])).studies], before.log
        )

    def written_in(self, before: World) -> World:
        """The world in which each study says so itself."""
        world = before.copy()
        for study in world.studies:
            for item in World([study]).named(self.subject):
                item |= self.keys
                if self.tests:
                    item["rex"] = ["witnessed"]
                    study.setdefault("rex_sources", []).append({"id": "witnessed", **self.tests})
        return world


def one_thing_has_one_state(
    world: World, before: Reading, record: Record, read: Reader
) -> Iterator[Breach]:
    wanted = read(record.written_in(world)) if record.carries else before
    found = read(record.applied(world))
    for name, event in wanted.events.items():
        old, new = least(event), least(found.events[name])
        if abs(new - old) > 1e-7 * old:
            yield Breach(4, "state-differs" if record.carries else "not-its-own", name, old, new)


class Doubt(NamedTuple):
    """A cause loses its frequency."""

    subject: str

    def applied(self, before: World) -> World:
        world = before.copy()
        cause = world.named(self.subject)[0]
        kept = {key: cause[key] for key in cause.keys() & {"id", "defeats", "duration", "severity"}}
        cause.clear()
        cause |= kept | {"frequency": "unknown"}
        return world


def not_known_is_not_safe(world: World, _: Reading, doubt: Doubt, read: Reader) -> Iterator[Breach]:
    reading = read(world := doubt.applied(world))
    unknown = following(world.inputs(), [doubt.subject])
    unplaced = {
        n.id for own in reading.findings if own.code == "outcome-not-placed" for n in own.nodes
    }
    for name, event in reading.events.items():
        shown = event.to_json()
        if name in unknown:
            keys = (
                "frequency",
                "probability_class",
                "annual_probability",
                "stays_in_e",
                "excluded",
            )
            if (
                not event.unknown
                or event.at_least == 0
                or any(shown.get(k) is not None for k in keys)
            ):
                yield Breach(5, "shown-as-known", name, None, event.frequency)
            if shown.get("verdict") == "acceptable" or (
                shown.get("required_sil") == "none" and shown["gap"] <= 1
            ):
                yield Breach(5, "shown-as-acceptable", name, None, event.at_least)
        if event.outcome and not event.cell and event.frequency != 0 and name not in unplaced:
            yield Breach(5, "unplaced-in-silence", name, None, least(event))
