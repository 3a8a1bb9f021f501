"""What takes a barrier to NC0 whatever it is built from (Omega 10, 4.2 to 4.5.3, and 5.5)."""

from collections.abc import Iterator

from kb.plugin import FindingType, Situation, StudyView, t, term
from kb.schema import Architecture, Barrier, Block, Finding, Ref, Step, elements_of, seconds

from .architecture import in_series, members_of

UNFIT = FindingType(
    "barrier-unfit", "warning", t("Put that right, or stop counting on this barrier.")
)
TOO_SLOW = FindingType(
    "too-slow",
    "warning",
    t("State each response time; make the barrier faster, or show that more time is available."),
)
HOLDS_TOO_SHORT = FindingType(
    "holding-time",
    "warning",
    t("Give the event before or after the link a duration, and a barrier that holds that long."),
)


def response_time(barrier: Barrier, study: StudyView) -> tuple[float, bool]:
    """The seconds that it takes, and whether that is known in full.

    A series adds its times; a block takes its slowest member, which may be the only one left.
    """

    def of(part: Architecture) -> float:
        if isinstance(part, str):
            stated = study.elements[part].response_time
            return seconds(stated) if stated else 0.0
        times = sorted(map(of, members_of(part)))
        return times[-1] if isinstance(part, Block) else sum(times)

    elements = [study.elements[name] for name in elements_of(barrier.architecture)]
    timed = [bool(element.response_time) for element in elements if element.role != "supply"]
    stated = seconds(barrier.response_time) if barrier.response_time else 0.0
    own = max(stated, of(barrier.architecture) if barrier.architecture else 0.0)
    delay = seconds(barrier.detection_delay) if barrier.detection_delay else 0.0
    return own + delay, bool(stated) or (bool(timed) and all(timed))


def time_text(time: float) -> str:
    if time >= 2 * 3600:
        return t("{time:.4g} h", time=time / 3600)
    if time >= 2 * 60:
        return t("{time:.4g} min", time=time / 60)
    return t("{time:.4g} s", time=time)


def objections(
    barrier: Barrier, study: StudyView, situation: Situation
) -> Iterator[tuple[Step, Finding]]:
    """Each reason to give the barrier nothing."""
    for kind, reason, source in _reasons(barrier, study, situation):
        name = study.names.equipment(barrier.id)
        message = t("Barrier {barrier} is NC0: {reason}.", barrier=name, reason=reason)
        step = Step(t("NC{nc}: {reason}", nc=0, reason=reason), source)
        yield step, kind(message, Ref("Barrier", barrier.id))


def _reasons(
    barrier: Barrier, study: StudyView, situation: Situation
) -> Iterator[tuple[FindingType, str, str]]:
    if not barrier.tested:
        yield UNFIT, t("it is not tested and maintained"), "Omega 10, 4.5.3"
    if not barrier.safety_specified:
        yield UNFIT, t("it is not specified for safety"), "Omega 10, 4.2"
    if barrier.demand == "continuous":
        yield UNFIT, t("it works in continuous mode"), "Omega 10, 4.5.1.3"
    if barrier.status != "in-service":
        yield UNFIT, t("its status is {status}", status=term(barrier.status)), "Omega 10, 4.5.3.3"
    if barrier.energise_to_trip and not barrier.supply and not _has_supply(barrier, study):
        yield UNFIT, t("it needs energy to trip, and names no supply"), "Omega 10, 4.5.4.1"
    if (available := situation.time_available) is not None:
        own, known = response_time(barrier, study)
        if round(own + situation.waited - available, 9) >= 0:
            yield TOO_SLOW, _lateness(own, situation.waited, available), "Omega 10, 4.4"
        elif not known and barrier.kind != "passive" and barrier.stage == "recovery":
            reason = t(
                "its response time is not known, against the {available} available",
                available=time_text(available),
            )
            yield TOO_SLOW, reason, t("our reading")
    if barrier.holding_time:
        holds = time_text(held := seconds(barrier.holding_time))
        if (lasts := situation.scenario_duration) is None:
            reason = t("it holds for {holds}, and the scenario has no duration", holds=holds)
            yield HOLDS_TOO_SHORT, reason, t("our reading")
        elif held < lasts:
            reason = t(
                "it holds for {holds}, and the scenario lasts {lasts}",
                holds=holds,
                lasts=time_text(lasts),
            )
            yield HOLDS_TOO_SHORT, reason, "Omega 10, 5.5"


def _lateness(own: float, waited: float, available: float) -> str:
    times = {"own": time_text(own), "available": time_text(available)}
    if not waited:
        return t("its {own} is not below the {available} available", **times)
    return t(
        "its {own}, plus {waited} for those tried before it, is not below the {available} available",
        waited=time_text(waited),
        **times,
    )


def _has_supply(barrier: Barrier, study: StudyView) -> bool:
    parts = in_series(barrier.architecture) if barrier.architecture else ()
    return any(
        all(study.elements[name].role == "supply" for name in elements_of(part)) for part in parts
    )
