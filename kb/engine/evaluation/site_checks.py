"""The checks across the studies of a site."""

import dataclasses
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...schema import Barrier, CommonMode, Element, Finding, Study, StudyResult
from ...text.lists import in_words
from ...text.messages import t
from ..findings import FindingType, ranked
from ..model.fleet_facts import dominoes_of
from ..model.site import SiteOutcome, SiteView
from .plugins import Plugins

NEW_IN_PART = FindingType(
    "site-new-in-part", "error", t("Give `new` one value in all its studies.")
)


class SiteShare(NamedTuple):
    """What one study brings to the checks of its site."""

    study: str
    equipment: tuple[Element | Barrier, ...]
    outcomes: list[SiteOutcome]
    site_name: str | None
    is_new: bool
    common_modes: tuple[CommonMode, ...]
    #: The studies of its site whose outcomes it follows.
    follows: frozenset[str]

    @classmethod
    def of(cls, study: Study, result: StudyResult) -> "SiteShare":
        outcomes = [
            SiteOutcome(result.study, bowtie, name, event.cell, event.stays_in_e)
            for bowtie, name, event in result.outcomes()
            if event.cell
        ]
        equipment: tuple[Element | Barrier, ...] = (*study.elements, *study.barriers)
        site = study.site
        follows = frozenset(own.study for own, _ in dominoes_of(study) if own.site == site.id)
        return cls(
            result.study, equipment, outcomes, site.name, site.new, study.common_modes, follows
        )


def check_site(plugins: Plugins, site: str, shares: Iterable[SiteShare]) -> tuple[Finding, ...]:
    ordered = sorted(shares, key=lambda share: share.study)
    outcomes = [outcome for share in ordered for outcome in share.outcomes]
    outcomes.sort(key=lambda outcome: (outcome.study, outcome.bowtie, outcome.event))
    name = next((share.site_name for share in ordered if share.site_name), None)
    equipment = {share.study: share.equipment for share in ordered}
    modes = {share.study: share.common_modes for share in ordered}
    linked = frozenset((share.study, own) for share in ordered for own in share.follows)
    view = SiteView(site, equipment, tuple(outcomes), name, modes, linked)
    return ranked([*plugins.findings("check_site", site=view), *_newness(name or site, ordered)])


def _newness(site: str, shares: Sequence[SiteShare]) -> Iterable[Finding]:
    if 0 < len(old := [own.study for own in shares if not own.is_new]) < len(shares):
        yield NEW_IN_PART(
            t(
                "{site} is a new site in some studies, and not in {studies}, whose cells may be too lenient.",
                site=site,
                studies=in_words(old),
            )
        )


def with_site_findings(
    plugins: Plugins, pairs: Sequence[tuple[Study, StudyResult]]
) -> list[StudyResult]:
    """The results, each also holding the findings on its site that concern it."""
    shares: dict[str, list[SiteShare]] = {}
    for study, result in pairs:
        shares.setdefault(result.site, []).append(SiteShare.of(study, result))
    found = {site: check_site(plugins, site, own) for site, own in shares.items()}
    return [
        dataclasses.replace(result, findings=ranked(_concerning(result, found[result.site])))
        for _, result in pairs
    ]


def _concerning(result: StudyResult, on_site: Iterable[Finding]) -> Iterable[Finding]:
    yield from result.findings
    for finding in on_site:
        studies = {node.study for node in finding.nodes if node.study}
        if not studies or result.study in studies:
            yield finding
