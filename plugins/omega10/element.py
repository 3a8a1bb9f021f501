"""The NC of one element (Omega 10, 4.5.4 and 4.5.5.2)."""

from typing import NamedTuple

from kb.plugin import FindingType, StudyView, join, scales, t, term
from kb.schema import Barrier, Element, Finding, Ref, Step, Task

Row = tuple[int, int, int]

ABOVE_CAP = FindingType("nc-above-cap", "warning", t("State a value within the cap."))
NO_NC = FindingType(
    "no-nc", "warning", t("State its nc, its pfd, or the facts from which its NC is worked out.")
)

#: Tables 6 to 9 by (diagnostics, proven in use, high demand): the NC for fault tolerance 0, 1
#: and 2, by default and then with a recorded justification.
_TABLES: dict[tuple[bool, bool, bool], tuple[Row, Row]] = {
    (False, False, False): ((1, 2, 3), (1, 2, 3)),
    (False, False, True): ((1, 1, 2), (1, 1, 3)),
    (False, True, False): ((2, 3, 3), (2, 3, 3)),
    (False, True, True): ((1, 2, 3), (1, 2, 3)),
    (True, False, False): ((1, 2, 3), (2, 3, 3)),
    (True, False, True): ((1, 2, 3), (1, 2, 3)),
    (True, True, False): ((2, 3, 3), (2, 3, 3)),
    (True, True, True): ((1, 2, 3), (2, 3, 3)),
}


class Claim(NamedTuple):
    """An NC with its reason. `row` is the table row that it came from, if it did."""

    nc: int
    text: str = ""
    source: str = ""
    row: Row | None = None
    #: It is only what its barrier states.
    is_lent: bool = False

    def step(self, part: str) -> Step:
        """Its line in a barrier's trace, for an element or a block of that name."""
        text = t("{part}: NC{nc}, {reason}", part=part, nc=self.nc, reason=self.text)
        return Step(text, self.source, 1)


class Tested(NamedTuple):
    claim: Claim
    pfd: float
    steps: tuple[Step, ...]


class RatedElement(NamedTuple):
    claim: Claim
    steps: list[Step]
    findings: tuple[Finding, ...]
    #: The PFD that experience gives it, if any counts.
    tested_pfd: float


def table_claim(element: Element, high_demand: bool) -> Claim:
    """Tables 6 and 8 are for active devices, where diagnostics change nothing."""
    device = element.role == "device"
    diagnostics = element.diagnostics and not device
    justified = bool((element.justification or "").strip())
    default, higher = _TABLES[diagnostics, element.proven_in_use, high_demand]
    row = higher if justified else default
    facts = [t("proven in use") if element.proven_in_use else t("not proven in use")]
    if not device:
        facts.append(t("with diagnostics") if diagnostics else t("no diagnostics"))
    facts.append(t("high demand") if high_demand else t("low demand"))
    if row != default:
        facts.append(t("higher value justified"))
    table = (8 if element.proven_in_use else 6) + (not device)
    return Claim(row[0], join(facts), t("Omega 10, table {table}", table=table), row)


def task_claim(task: Task) -> Claim:
    """A human task starts at 2 and loses 0 to 2 at each step; a step not scored loses 2.

    >>> task_claim(Task(detection=0, diagnosis=1, action=0)).nc
    1
    """
    losses = [2 if loss is None else loss for _, loss in task]
    steps = [
        t("2 ({step}, not scored)", step=term(step))
        if loss is None
        else t("{loss} ({step})", loss=loss, step=term(step))
        for step, loss in task
    ]
    text = t("task: 2 - {losses}", losses=join(steps, " - "))
    return Claim(max(0, 2 - sum(losses)), text, t("Omega 20, not checked"))


def pfd_claim(pfd: float) -> Claim:
    nc, text = scales.nc_from_pfd(pfd), t("PFD {pfd:g}", pfd=pfd)
    if nc and scales.log10(pfd) == -nc:
        text = t("PFD {pfd:g}, a boundary value that table 4 puts in NC{nc}", pfd=pfd, nc=nc - 1)
    return Claim(nc, text, t("Omega 10, table 4; our reading"))


def tests_claim(item: Element | Barrier, nc: int | None, study: StudyView) -> Tested | None:
    """What periodic tests support, for equipment that would otherwise have this NC."""
    if (found := study.inputs.tests(item, nc)) is None:
        return None
    text = t("from {counts}", "experience", counts=found.pool.counts)
    claim = Claim(found.estimate.nc or 0, text, "DRA-71, 4.2.1.2")
    return Tested(claim, found.value, found.steps)


def rate_element(
    element: Element, study: StudyView, high_demand: bool, as_declared: bool = True, lent: int = 0
) -> RatedElement:
    """The lowest NC that the element's facts give. Its tests are set against its declared demand.

    One that is `unrated` starts from the NC that its barrier has `lent` it.
    """
    node, name = Ref("Element", element.id), study.names.equipment(element.id)
    claims = [Claim(element.nc, t("stated", "NC"))] if element.nc is not None else []
    if element.sil:
        claims.append(Claim(element.sil, f"SIL {element.sil}", "Omega 10, 4.5.5.2"))
    if element.task:
        claims.append(task_claim(element.task))
    cap = _cap(element)
    findings = [
        ABOVE_CAP(
            t(
                "Element {element} states NC{nc}, but {cap}.",
                element=name,
                nc=claim.nc,
                cap=cap.text,
            ),
            node,
        )
        for claim in claims
        if claim.nc > cap.nc
    ]
    if element.unrated:
        text = t("not rated, so what its barrier needs of it")
        claims.append(Claim(lent, text, t("our reading"), is_lent=True))
        cap = cap if element.standard_plc or element.role == "human" else claims[-1]
    elif not claims and not element.standard_plc:
        if element.role not in (None, "human"):
            claims.append(table_claim(element, high_demand))
        elif not (element.role and (element.pfd or element.rex)):
            lacks = t("no nc and no task") if element.role else t("no role and no nc")
            claims.append(Claim(0, t("it states {lacks}", lacks=lacks)))
            text = t("Element {element} states {lacks}, so it is NC0.", element=name, lacks=lacks)
            findings.append(NO_NC(text, node))
    if element.pfd:
        claims.append(pfd_claim(element.pfd))
    claim = min([*claims, cap], key=lambda claim: claim.nc)
    declared = claim.nc
    if claim.row and not as_declared:
        declared = min(own.nc for own in (table_claim(element, False), *claims[1:], cap))
    tested = tests_claim(element, declared if claims or element.standard_plc else None, study)
    if tested and tested.claim.nc < claim.nc:
        claim = tested.claim
    steps = [claim.step(name)]
    steps += [step._replace(depth=step.depth + 2) for step in tested.steps] if tested else []
    return RatedElement(claim, steps, tuple(findings), tested.pfd if tested else 0.0)


def _cap(element: Element) -> Claim:
    if element.standard_plc:
        return Claim(1, t("a standard PLC is NC1"), "Omega 10, 4.5.4.2")
    if element.role == "human":
        return Claim(2, t("a person is at most NC2"), "Omega 25, 5.5.2")
    return Claim(3, t("an element is at most NC3"), "Omega 10, 4.5.5.2")
