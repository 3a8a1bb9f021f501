"""Where the Boolean model gives a rarer class than the rules of Omega 25, whose caps it lacks."""

from collections.abc import Iterator

from kb.plugin import FindingType, Options, StudyView, scales, t
from kb.schema import Finding, StudyResult

from ..quantitative import Quantitative

BEYOND_CAPS = FindingType(
    "rarer-than-ineris",
    "note",
    t("State what the barriers have in common, or file the result of an INERIS method."),
)


def beyond_caps(study: StudyView, result: StudyResult) -> Iterator[Finding]:
    for name, evaluated in result.bowties.items():
        bowtie = study.bowties[name]
        is_plain = result.method == "exact" and not any(
            link.barriers for link, _ in bowtie.joined.links()
        )
        if is_plain or not any(map(bowtie.is_frequency, bowtie.outcomes)):
            continue
        capped = Quantitative().evaluate(bowtie.joined, Options(paths=0)).events
        for outcome in bowtie.outcomes:
            own, other = evaluated.events[outcome], capped[outcome].frequency
            if (value := own.frequency or own.at_least) is None or not other:
                continue
            if scales.frequency_class(value) > scales.frequency_class(other):
                text = t(
                    "{outcome} comes out at {value} a year. The quantitative method, with the "
                    "stated numbers and the caps of Omega 25, gives {other:.2g}.",
                    outcome=bowtie.placed(outcome),
                    value=t("at least {value:.2g}", value=value)
                    if own.unknown
                    else t("{value:.2g}", value=value),
                    other=other,
                )
                yield BEYOND_CAPS(text, bowtie.ref(outcome))
