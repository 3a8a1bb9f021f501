"""Several studies evaluated together, so that domino effects pass between them."""

from collections.abc import Callable, Sequence

from ...schema import Study, StudyResult
from ...text.errors import KbError
from ..model.fleet_facts import Facts, Needs
from .dominoes import loop_message, loops_in, with_outcomes

Evaluate = Callable[[Study, Facts], StudyResult]


def settle(
    studies: Sequence[Study], results: list[StudyResult], facts: Facts, evaluate: Evaluate
) -> list[StudyResult]:
    """Given results worked out from `facts`, evaluate again those downstream until none moves."""
    needs = {n: own for n, study in enumerate(studies) if (own := Needs.of(study)).outcomes}
    if loops := loops_in(domino for own in needs.values() for domino in own.dominoes):
        raise KbError(loop_message(loops[0]))
    wanted = {outcome for own in needs.values() for outcome in own.outcomes}
    results = list(results)
    while changed := (newer := with_outcomes(facts, wanted, results)).changed_outcomes(facts):
        facts = newer
        for position, own in needs.items():
            if own.outcomes & changed:
                results[position] = evaluate(studies[position], facts)
    return results


def evaluate_together(
    studies: Sequence[Study], facts: Facts, evaluate: Evaluate
) -> list[StudyResult]:
    return settle(studies, [evaluate(study, facts) for study in studies], facts, evaluate)
