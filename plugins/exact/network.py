"""A bow-tie as a Bayesian network, with variables of several states added to it (Laurent, 2.3)."""

import itertools
import math
import re
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from kb import KbError
from kb.plugin import Answer, Case, Logic, Plot, Table, folded, t, tn

from .conditionals import BOOLEAN, Conditional, read_conditionals
from .diagnosis import gates_by_id, listed
from .model import Model

MAX_NODES, MAX_TABLE = 3000, 2**24


class _Network:
    def __init__(self, gum: Any, logic: Logic, added: Mapping[str, Conditional]) -> None:
        self._gum, self.net, self._taken = gum, gum.BayesNet("bowtie"), set[str]()
        named = gates_by_id(logic)
        titles = {gate: name for name, gate in named.items()}
        nodes: list[int] = []
        for number, (operator, inputs, count) in enumerate(logic.gates):
            if operator != "variable":
                nodes.append(
                    self._gate(
                        titles.get(number, "gate"), operator, [nodes[n] for n in inputs], count
                    )
                )
                continue
            variable = logic.variables[count]
            chance = (
                variable.probability
                if variable.frequency is None
                else -math.expm1(-variable.frequency)
            )
            nodes.append(self._add(variable.node.id, BOOLEAN))
            self.net.cpt(nodes[-1]).fillWith([1 - chance, chance])
        self.nodes = {name: nodes[gate] for name, gate in named.items()}
        for name, own in added.items():
            if name not in named:
                self.nodes[name] = self._add(name, own.states)
            elif logic.gates[named[name]].operator != "variable" or own.states != BOOLEAN:
                raise KbError(
                    t(
                        "tables: {id} must be a cause, an element or a condition, with no states",
                        id=name,
                    )
                )
        for name, own in added.items():
            self._fill(name, own)

    def _add(self, title: str, states: Sequence[str]) -> int:
        if len(self._taken) >= MAX_NODES:
            raise KbError(
                t(
                    "the network would have more than {most:,} nodes; use diagnosis instead",
                    most=MAX_NODES,
                )
            )
        plain = re.sub(r"\W+", "_", folded(title), flags=re.ASCII) or "node"
        name = next(
            n for k in itertools.count() if (n := f"{plain}_{k}" if k else plain) not in self._taken
        )
        self._taken.add(name)
        if len(set(states)) < len(states) or not all(
            re.fullmatch(r"[\w -]+", own) for own in states
        ):
            raise KbError(
                t("tables: the states of {id} must be different, and plain words", id=title)
            )
        return int(self.net.add(self._gum.LabelizedVariable(name, name, list(states))))

    def _rule(
        self, title: str, parents: Sequence[int], holds: Callable[[Sequence[int]], object]
    ) -> int:
        node, distinct = self._add(title, BOOLEAN), list(dict.fromkeys(parents))
        for parent in reversed(distinct):
            self.net.addArc(parent, node)
        cases = itertools.product((0, 1), repeat=len(distinct))
        truths = [
            bool(holds([case[distinct.index(parent)] for parent in parents])) for case in cases
        ]
        self.net.cpt(node).fillWith(
            [float(own == state) for own in truths for state in (False, True)]
        )
        return node

    def _gate(self, title: str, operator: str, inputs: list[int], count: int) -> int:
        """A chain of small gates, as a table grows with each parent."""
        if operator == "atleast":
            reached = [self._rule("part", [], lambda _, n=n: n == 0) for n in range(count + 1)]  # type: ignore[misc]
            for node in inputs:
                reached[1:] = [
                    self._rule(
                        "part",
                        [reached[n + 1], reached[n], node],
                        lambda v: v[0] or (v[1] and v[2]),
                    )
                    for n in range(count)
                ]
            return self._rule(title, reached[-1:], all)
        rules: dict[str, Callable[[Sequence[int]], object]] = {
            "and": all, "or": any, "not": lambda v: not v[0], "xor": lambda v: sum(v) % 2,
        }  # fmt: skip
        while len(inputs) > 3:
            inputs[:3] = [self._rule("part", inputs[:3], rules[operator])]
        return self._rule(title, inputs, rules[operator])

    def _fill(self, name: str, own: Conditional) -> None:
        parents = [self.nodes[listed(parent, self.nodes)[0]] for parent in own.parents]
        rows = math.prod(self.net.variable(parent).domainSize() for parent in parents)
        is_sound = [
            len(row) == len(own.states) and min(row) >= 0 and abs(sum(row) - 1) < 1e-6
            for row in own.table
        ]
        if len(own.table) != rows or not all(is_sound):
            raise KbError(
                tn(
                    "tables: {id} needs {count} row of {states} probabilities that add up to 1",
                    "tables: {id} needs {count} rows of {states} probabilities that add up to 1",
                    rows,
                    id=name,
                    states=len(own.states),
                )
            )
        try:
            for parent in reversed(parents):
                self.net.addArc(parent, self.nodes[name])
        except self._gum.GumException:
            raise KbError(
                t("tables: the parents of {id} repeat, or make a loop; remove one", id=name)
            ) from None
        self.net.cpt(self.nodes[name]).fillWith([value for row in own.table for value in row])

    def beliefs(self, names: Sequence[str], evidence: Mapping[str, str]) -> list[list[float]]:
        tree = self._gum.JunctionTreeGenerator().junctionTree(self.net)
        sizes = (
            math.prod(self.net.variable(n).domainSize() for n in tree.clique(c))
            for c in tree.nodes()
        )
        if sum(sizes) > MAX_TABLE:
            raise KbError(
                t("the network is too entangled for exact inference; use diagnosis instead")
            )
        engine = self._gum.LazyPropagation(self.net)
        try:
            for name, state in evidence.items():
                engine.addEvidence(self.nodes[name], state)
            if evidence and not engine.evidenceProbability():
                raise KbError(t("the network says that this cannot be seen; check what was seen"))
            return [engine.posterior(self.nodes[name]).tolist() for name in names]
        except self._gum.GumException:
            raise KbError(
                t("the network has no such state, or says that this cannot be seen; check it")
            ) from None

    def bifxml(self) -> str:
        with tempfile.TemporaryDirectory() as folder:
            self.net.saveBIFXML(str(file := Path(folder, "network.bifxml")))
            return file.read_text(encoding="utf-8")


def run(case: Case, arguments: Mapping[str, Any]) -> Answer:
    try:
        import pyagrum
    except ImportError:
        raise KbError(
            t("this needs pyAgrum; install it with `pip install 'bowtie-kb[bayes]'`")
        ) from None
    for name in sorted(case.bowtie.unknown):
        case.event(name)
    added = read_conditionals(arguments["tables"])
    # A network cannot work one variable out from the rates of others, so evidence needs the bound.
    model = Model(case.bowtie, as_bound=bool(added or arguments["seen"].strip()))
    network = _Network(pyagrum, model.logic, added)
    evidence = {}
    for entry in filter(None, map(str.strip, arguments["seen"].split(","))):
        name, _, state = (part.strip() for part in entry.partition("="))
        evidence[listed(name, network.nodes)[0]] = state or "yes"
    names = list(dict.fromkeys([*case.bowtie.outcomes, *added, *network.nodes]))
    rows: list[dict[str, Any]] = []
    for name, before, after in zip(
        names, network.beliefs(names, {}), network.beliefs(names, evidence), strict=True
    ):
        states = added[name].states if name in added else BOOLEAN
        rows += [
            {
                "id": name if states == BOOLEAN else f"{name} = {state}",
                "before": before[n],
                "after": after[n],
            }
            for n, state in enumerate(states)
            if states != BOOLEAN or n
        ]
    note = t(
        "All values are probabilities over one year: a frequency f enters as 1 - exp(-f), which is "
        "lower."
    )
    table = Table(
        "beliefs",
        t("Probabilities, before and after what was seen"),
        rows,
        Plot("bars", "id", ("before", "after"), True),
    )
    notes = [note, *_too_low(case, rows), *model.notes]
    return Answer([table], notes, ("network.bifxml", network.bifxml()))


def _too_low(case: Case, rows: list[dict[str, Any]]) -> Iterator[str]:
    """A cause is one variable, so it tries the barriers once, however often it happens."""
    exact, shown = (
        case.evaluate(case.bowtie.study.study, "exact"),
        {r["id"]: r["before"] for r in rows},
    )
    for name in case.bowtie.outcomes:
        if (annual := exact.events[name].annual_probability or 0.0) > 1.1 * shown.get(name, 1.0):
            yield t(
                "{outcome} is too low here, as the network counts a frequent cause only once. Its "
                "frequency gives {annual:.2g} over one year.",
                outcome=case.bowtie.named(name),
                annual=annual,
            )
