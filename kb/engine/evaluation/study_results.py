"""The evaluation of whole studies."""

import dataclasses
from collections.abc import Iterator, Sequence

from ...process.garbage import rarely_collecting
from ...schema import Finding, Study, StudyResult
from ...text.languages import language, speaking
from ...text.messages import t
from ..findings import FindingType, ranked
from ..linking.parting import own_findings
from ..method import Options
from ..model.fleet_facts import Facts, StudyKey, id_of
from ..views import StudyView
from .demand import demand_findings
from .groups import groups_among
from .linked_studies import LinkedStudies
from .placing import place
from .plugins import Plugins

ABSENT = FindingType("plugin-absent", "error", t("Mend or uninstall it, and evaluate again."))


def calculate_all(
    plugins: Plugins,
    studies: Sequence[Study],
    facts: Facts,
    method: str | None = None,
    bis: str | None = None,
    options: Options | None = None,
) -> Iterator[tuple[StudyView, StudyResult]]:
    """The numbers alone, with no findings yet. The studies see each other, as in a store."""
    facts = facts.with_studies(studies)
    groups = groups_among(facts.linked)
    evaluated: dict[frozenset[StudyKey], LinkedStudies] = {}
    for study in studies:
        key = id_of(study)
        group = groups.get(key, frozenset([key]))
        is_shared = len(group) > 1 and facts.linked[key] is study  # Two files may share an id.
        if not is_shared or (linked := evaluated.get(group)) is None:
            members = {own: facts.linked[own] for own in sorted(group)} | {key: study}
            linked = LinkedStudies(plugins, members, facts, method, bis)
            evaluated |= {group: linked} if is_shared else {}
        yield linked.views[key], _result(plugins, linked, linked.views[key], options or Options())


def calculate(
    plugins: Plugins,
    study: Study,
    facts: Facts,
    method: str | None = None,
    bis: str | None = None,
    options: Options | None = None,
) -> tuple[StudyView, StudyResult]:
    return next(calculate_all(plugins, [study], facts, method, bis, options))


@rarely_collecting()
def evaluate_all(
    plugins: Plugins,
    studies: Sequence[Study],
    facts: Facts,
    method: str | None = None,
    bis: str | None = None,
    options: Options | None = None,
) -> list[StudyResult]:
    found = calculate_all(plugins, studies, facts, method, bis, options)
    with speaking(language()):  # Each message would otherwise look into the environment.
        return [checked(plugins, view, result) for view, result in found]


def _result(
    plugins: Plugins, linked: LinkedStudies, view: StudyView, options: Options
) -> StudyResult:
    method, grid = linked.method_of(view), plugins.grid(view.study.grid)

    bowties = {}
    for name, bowtie in view.bowties.items():
        bowties[name] = linked.result(bowtie, options)
        place(bowtie, bowties[name], grid, options.trace)
        for link, _ in bowtie.links():
            for barrier in link.barriers + link.working:
                view.rating(barrier)  # Its experience is weighed even if every cause defeats it.
    how = method.name, view.bis, grid.name
    return StudyResult(*id_of(view.study), *how, bowties, (), plugins.software, view.study.matrix)


def checked(plugins: Plugins, view: StudyView, result: StudyResult) -> StudyResult:
    findings = [finding for bowtie in result.bowties.values() for finding in bowtie.findings]
    for finding in plugins.findings("check_study", study=view, result=result):
        findings += _in_own_terms(view, finding)
    findings += [
        ABSENT(t("This was evaluated without a plugin: {reason}.", reason=reason))
        for reason in plugins.absent.values()
    ]
    findings += view.inputs.findings + view.state_findings + demand_findings(view)
    return dataclasses.replace(result, findings=ranked(findings))


def _in_own_terms(view: StudyView, finding: Finding) -> Iterator[Finding]:
    """A check may look at a joined model, whose earlier events and common modes are not this study's."""
    bowtie = next((view.bowties.get(node.bowtie) for node in finding.nodes if node.bowtie), None)
    if bowtie and bowtie.joined is not bowtie:
        return own_findings(bowtie, [finding])
    nodes = [n for n in finding.nodes if n.label != "CommonMode" or n.id in view.common_modes]
    return iter([dataclasses.replace(finding, nodes=tuple(nodes))])
