"""What one study of a site knows to fail together, and another takes as independent."""

from collections.abc import Iterator, Mapping, Sequence

from kb.plugin import FindingType, SiteView, called, in_words, t
from kb.schema import MADE, Barrier, CommonMode, Element, Finding, Ref

MODE_ELSEWHERE = FindingType(
    "common-mode-elsewhere", "warning", t("Declare the common mode in that study too.")
)
#: A study's id, with its description of a thing.
Use = tuple[str, Element | Barrier]


def modes_elsewhere(site: SiteView, uses: Mapping[str, Sequence[Use]]) -> Iterator[Finding]:
    """Studies that domino effects link are one model, and so are looked at as one."""
    groups, said = {name: frozenset([name]) for name in site.equipment}, set()
    for one, other in site.linked:
        if other in groups:
            both = groups[one] | groups[other]
            groups |= dict.fromkeys(both, both)
    for study, modes in site.common_modes.items():
        for mode in (own for own in modes if MADE not in own.inferred):
            hit: dict[frozenset[str], list[Use]] = {}
            for use in (own for name in sorted(mode.affects) for own in uses.get(name, ())):
                hit.setdefault(groups[use[0]], []).append(use)
            for group, found in hit.items():
                things = frozenset(item.id for _, item in found)
                declared = (own for name in group for own in site.common_modes[name])
                is_sure = any(isinstance(item, Barrier) and item.infallible for _, item in found)
                if (
                    (len(things) > 1 or is_sure)
                    and (group, things) not in said
                    and not any(things <= set(own.affects) for own in declared)
                ):
                    said.add((group, things))
                    yield _finding(study, mode, found)


def _finding(study: str, mode: CommonMode, found: Sequence[Use]) -> Finding:
    text = t(
        "In {study}, {mode} affects {things}. There is no such common mode in {others}, where "
        "results may be too low.",
        study=study,
        mode=called(mode.name, mode.id),
        things=in_words(list({own.id: called(own.name, own.id) for _, own in found}.values())),
        others=in_words(sorted({name for name, _ in found})),
    )
    return MODE_ELSEWHERE(text, *(Ref(type(own).__name__, own.id, study=at) for at, own in found))
