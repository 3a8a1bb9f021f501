"""One thing that was inferred or is proposed, with the words behind it."""

from typing import Any, NamedTuple

from ..text.messages import t
from ..text.origins import origin_text
from .decisions import decision_id, statement


class Inference(NamedTuple):
    """`state` is `inferred` or `proposed`, or else the user's verdict."""

    site: str
    study: str
    #: One of the rules of a `Decision`, with its `subject` and its `thing`.
    rule: str
    subject: str
    thing: str
    basis: str
    via: str
    state: str = "inferred"
    #: The id of the barrier or the cause.
    item: str = ""
    origin: str = ""
    #: For a proposal: how far it would move the fleet's risk, if that was worked out.
    risk: float | None = None
    #: A credit is lost by it.
    matters: bool = False

    @property
    def id(self) -> str:
        return decision_id(self.site, self.rule, self.subject, self.thing)

    @property
    def text(self) -> str:
        return statement(self.rule, self.subject, self.thing)

    @property
    def why(self) -> str:
        return _why(self.basis, self.via)

    def to_json(self) -> dict[str, Any]:
        origin = origin_text(self.origin)
        return {
            "id": self.id,
            **self._asdict(),
            "text": self.text,
            "why": self.why,
            "origin": origin,
        }


def _why(basis: str, via: str) -> str:
    said = {
        "named": lambda: t("it names {via}", via=via),
        "driven": lambda: t("it stops or starts {via}", via=via),
        "loop": lambda: t("that is in the loop of {via}", via=via),
        "function": lambda: t("the register builds {via} from it", via=via),
        "spelt-out": lambda: t("another row builds {via} from it", via=via),
        "initiator": lambda: t("the register has {via} as its initiator", via=via),
        "solver": lambda: t("the register puts {via} on it", via=via),
        "blocked": lambda: t("it blocks the connection of {via}", via=via),
        "started": lambda: t("it is the failure of {via}, which that barrier starts", via=via),
        "words": lambda: t("it says {via!r}", via=via),
        "service": lambda: t("it has no tag, and the register has that for {via}", via=via),
        "variable": lambda: t("it has no tag, and measures what {via} does", via=via),
        "machine": lambda: t("it and another barrier both name {via}", via=via),
        "number": lambda: t("that has the variable and the number of {via}", via=via),
        "alike": lambda: t("the two names are alike"),
    }
    return said[basis]() if basis in said else t("a user decided so")
