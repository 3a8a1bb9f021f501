"""Basic events whose value is a rate. They are frequencies wherever the gates can take those."""

from kb.plugin import t

from .elements import refusal
from .gates import Data, Events
from .model import Model


def settle_rates(model: Model, events: Events) -> None:
    if not events.rates:
        return
    if _take_frequencies(events.by_id):
        model.assume(t("a basic event whose value is a rate is a frequency"))
        return
    for name, definition in events.rates.items():
        event = events.by_id[name]
        event["probability"] = event.pop("frequency")
        if event["probability"] > 1:
            message = t(
                "{name!r} happens more than once a year, and its gates need a probability; "
                "collect it at the start of an event tree",
                name=name,
            )
            raise refusal(definition, message)
    model.assume(
        t(
            "a basic event whose value is a rate counts for one year, as its gates need a probability"
        )
    )


def _take_frequencies(events: dict[str, Data]) -> bool:
    """True if frequencies are only ORed with each other, or ANDed with probabilities."""
    users: dict[str, list[str]] = {}
    for name, event in events.items():
        for cause in event.get("causes", ()):
            users.setdefault(cause, []).append(name)
    pending = [name for name, event in events.items() if "frequency" in event]
    timed = set(pending)
    while pending:
        pending += (new := set(users.get(pending.pop(), ())) - timed)
        timed |= new
    for event in (events[name] for name in timed):
        causes = event.get("causes", ())
        allowed = {"or": len(causes), "and": 1}.get(event.get("gate", "or"))
        if sum(cause in timed for cause in causes) != allowed:
            return False
    return True
