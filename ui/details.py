"""What stands behind one thing in a bow-tie: its calculation and its source."""

from markupsafe import Markup

from kb.plugin import Assessment, LinkAccount, origin_text, t
from kb.schema import Step

from .blocks import aside, card, class_text, result_badge, steps_list, table, value_text
from .formats import number
from .labels import label_of
from .markup import joined, tag


def _facts(*pairs: tuple[str, object]) -> Markup:
    return tag(
        "dl", (tag("div", tag("dt", k), tag("dd", v)) for k, v in pairs if v not in (None, ""))
    )


def study_title(own: Assessment) -> str:
    return f"{own.study.site.label} · {own.study.study.title or own.result.study}"


def _source(own: Assessment, origin: str | None) -> tuple[str, str]:
    return t("Source"), origin_text(origin) if origin else study_title(own)


def event_details(own: Assessment, bowtie: str, name: str) -> Markup:
    event = next(e for b in own.study.bowties if b.id == bowtie for e in b.events if e.id == name)
    result = own.result.bowties[bowtie].events[name]
    facts = _facts(
        (t("Result"), value_text(result)),
        (t("Class"), class_text(result)),
        (t("Declared"), event.declared_class or number(event.declared_frequency)),
        (t("Severity"), label_of(result.severity)),
        (t("Own ranks"), " / ".join(filter(None, (result.severity_rank, result.likelihood_rank)))),
        (
            t("Grid"),
            result_badge(result) if result.outcome else None,
        ),
        _source(own, event.origin),
    )
    headings = [t("Recommendation"), t("Owner"), t("Due"), t("Status")]
    advice = [[one.text, one.owner, one.due, one.status] for one in event.recommendations]
    title = joined(result.name, " ", tag("span", name, class_="aside"))
    return card(title, facts, steps_list(result.steps), bool(advice) and table(headings, advice))


def barrier_details(own: Assessment, bowtie: str, name: str, links: list[LinkAccount]) -> Markup:
    named = own.names.events[bowtie]
    row = next(row for row in own.barrier_rows() if row["id"] == name)
    facts = _facts(
        (t("Own NC"), row["nc"]),
        (t("Kind"), label_of(row["kind"])),
        (t("Status"), label_of(row["status"])),
        (t("Architecture"), row["architecture"]),
        (t("Owner"), row["owner"]),
        _source(own, row["origin"]),
    )
    credits = [
        joined(
            tag("h4", t("Credit from {a} to {b}", a=named(at.link.event), b=named(at.target))),
            steps_list(at.steps),
        )
        for at in links
    ]
    title = joined(row["name"] or name, " ", tag("span", name, class_="aside"))
    return card(title, facts, credits or steps_list(own.barrier_steps(name)))


def condition_details(own: Assessment, name: str) -> Markup:
    condition = next(c for c in own.study.conditions if c.id == name)
    steps: tuple[Step, ...] = own.condition(name, True).steps
    facts = _facts(
        (t("Probability"), number(own.condition(name, True).value)), _source(own, condition.origin)
    )
    return card(
        condition.label, facts, steps_list(steps) if steps else aside(t("As the study states it."))
    )
