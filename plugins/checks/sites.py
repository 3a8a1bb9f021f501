"""Findings on the studies of one site taken together."""

from collections.abc import Iterator

from pydantic import BaseModel

from kb.plugin import FindingType, SiteView, called, hookimpl, in_words, join, t, term
from kb.schema import MADE, Barrier, Element, Finding, Ref

from ..omega10.architecture import name_of
from .site_modes import modes_elsewhere

CROWDED = FindingType(
    "too-many-mmr2", "error", t("Reduce the risk until at most five outcomes are in MMR 2.")
)
DIFFERS = FindingType(
    "equipment-differs",
    "warning",
    t("Describe it alike in each study, or give different equipment different ids."),
)
#: An outcome that gets worse than MMR 2 must not take a site back under the limit.
_MMR_2_OR_WORSE = ("MMR 2", "partial NO", "NO 1", "NO 2", "NO 3", "NO 4")
#: Wording, and what belongs to one scenario, may differ between studies.
_MAY_DIFFER = {
    "id", "name", "origin", "attributes", "documents", "degradation_factors", "function", "rex",
    "detection_delay", "effectiveness", "justification", "inferred",
}  # fmt: skip


@hookimpl
def check_site(site: SiteView) -> Iterator[Finding]:
    crowded = [outcome for outcome in site.outcomes if outcome.cell.name in _MMR_2_OR_WORSE]
    if len(crowded) > 5:
        text = t(
            "Site {site} has {outcomes} outcomes in MMR 2 or worse, and the circular allows five in "
            "MMR 2. It has exceptions for those that stay in class E without their best barrier, of "
            "which there are {staying} (confirm this rule against its text).",
            staying=sum(bool(outcome.stays_in_e) for outcome in crowded),
            site=called(site.name, site.id),
            outcomes=len(crowded),
        )
        yield CROWDED(text, *(Ref("Event", o.event, o.bowtie, o.study) for o in crowded))
    uses: dict[str, list[tuple[str, Element | Barrier]]] = {}
    for study, items in site.equipment.items():
        for item in items:
            uses.setdefault(item.id, []).append((study, item))
    for name, every in uses.items():
        described = [own for own in every if MADE not in own[1].inferred]
        if len(described) > 1 and (differences := _differences(described)):
            # The id is what makes it one thing, and each study may name it in its own way.
            first_name = next((item.name for _, item in described if item.name), None)
            text = t(
                "{equipment} on site {site} is described differently: {differences}.",
                equipment=called(first_name, name, True),
                site=called(site.name, site.id),
                differences=differences,
            )
            yield DIFFERS(
                text,
                *(Ref(type(item).__name__, name, study=study) for study, item in described),
            )
    yield from modes_elsewhere(site, uses)


def _facts(item: Element | Barrier) -> dict[str, object]:
    facts = {key: value for key, value in item if key not in _MAY_DIFFER}
    if isinstance(item, Barrier) and item.architecture:
        facts["architecture"] = name_of(item.architecture)
    return facts | {"type": type(item).__name__.lower()}


def _differences(described: list[tuple[str, Element | Barrier]]) -> str:
    facts = [(study, _facts(item)) for study, item in described]
    same_type = len({own["type"] for _, own in facts}) == 1
    texts = []
    for key in facts[0][1] if same_type else ["type"]:
        studies: dict[object, list[str]] = {}
        for study, own in facts:
            studies.setdefault(own[key], []).append(study)
        if len(studies) > 1:
            versions = join((_version(key, *own) for own in studies.items()), ", and ")
            texts.append(t("{key} is {versions}", key=key, versions=versions))
    return join(texts, "; ")


def _version(key: str, value: object, studies: list[str]) -> str:
    where = in_words(studies, 2)
    if value is None:
        return t("not stated in {studies}", studies=where)
    if key == "type":
        return t("{kind} in {studies}", kind=term(str(value)), studies=where)
    typed = str(value).lower() if isinstance(value, bool) else str(value)
    if isinstance(value, BaseModel):
        typed = value.model_dump_json(exclude_defaults=True)
    return t("{typed} in {studies}", typed=typed, studies=where)
