"""Generated event trees, and each of the format's expressions, against SCRAM."""

import random
import subprocess
from pathlib import Path

import pytest
from lxml import etree

import kb
from support.sheets import read_quietly


def tag(kind, *inside, **keys):
    attributes = "".join(f' {key.replace("_", "-")}="{value}"' for key, value in keys.items())
    parts = (own if isinstance(own, str) else f'<float value="{own}"/>' for own in inside)
    return f"<{kind}{attributes}>{''.join(parts)}</{kind}>"


def truth(value):
    return tag("constant", value=str(value).lower())


FAULT_TREE = tag(
    "define-fault-tree",
    *(tag("define-basic-event", p, name=f"b{n}") for n, p in enumerate((0.1, 0.3, 0.02, 0.6))),
    *(tag("define-house-event", truth(n == 1), name=f"h{n}") for n in range(2)),
    *(
        tag("define-gate", tag(gate, *(tag("event", name=own) for own in names.split())), name=name)
        for name, gate, names in (
            ("g0", "or", "b0 b2 h0"),
            ("g1", "and", "b1 b3 h1"),
            ("g2", "or", "g1 b2"),
            ("g3", "and", "g0 b3"),
        )
    ),
    name="ft",
)


class Trees:
    """Two initiating events, a tree, and another that it links to. SCRAM takes numbers or formulas."""

    def __init__(self, seed):
        self.dice, self.name, self.numbers, self.rules = (
            random.Random(seed),
            f"t{seed}",
            seed % 2,
            [],
        )

    def collect(self):
        if self.numbers:
            value = self.dice.choice((1, 0.9, 0.5, 0.3, 0.1, 0.01, 1e-9, 0, 0.999999999, 2.5))
            return tag("collect-expression", value)
        gate = tag("gate", name=f"g{self.dice.randrange(4)}")
        return tag("collect-formula", self.dice.choice((gate, tag("not", gate))))

    def instruction(self, tree, depth=0):
        kind = self.dice.randrange(8 if depth < 2 else 4)
        if kind < 3:
            return self.collect()
        if kind == 3:
            house = f"h{self.dice.randrange(2)}"
            return tag("set-house-event", truth(self.dice.random() < 0.5), name=house)
        inside = [self.instruction(tree, depth + 1) for _ in range(self.dice.randint(1, 2))]
        if kind == 4:
            return tag("block", *inside)
        if kind == 5:
            self.rules.append(
                tag("define-rule", *inside, name=(name := f"{tree}r{len(self.rules)}"))
            )
            return tag("rule", name=name)
        tests = (
            tag("test-initiating-event", name=f"{self.name}i0"),
            tag("test-functional-event", name=f"F{self.dice.randrange(3)}", state="s0"),
        )
        return tag("if", self.dice.choice(tests), *inside)

    def branch(self, tree, level):
        steps = [self.instruction(tree) for _ in range(self.dice.randrange(3))]
        if level == 3 or self.dice.random() < 0.15 * level:
            return "".join([*steps, tag("sequence", name=f"{tree}s{self.dice.randrange(4)}")])
        if level == 1 and self.dice.random() < 0.3:
            return "".join([*steps, tag("branch", name="shared")])
        paths = [
            tag("path", self.branch(tree, level + 1), state=f"s{n}")
            for n in range(self.dice.choice((1, 2, 2, 3)))
        ]
        return "".join([*steps, tag("fork", *paths, functional_event=f"F{level}")])

    def tree(self, name, level, link=""):
        return tag(
            "define-event-tree",
            *(tag("define-functional-event", name=f"F{n}") for n in range(3)),
            tag("define-sequence", self.collect(), link, name=f"{name}s0"),
            *(tag("define-sequence", name=f"{name}s{n}") for n in range(1, 4)),
            tag("define-branch", self.branch(name, 2), name="shared"),
            # SCRAM drops a path that collects nothing, which we take as certain.
            tag("initial-state", self.collect(), self.branch(name, level)),
            name=name,
        )

    def text(self):
        starts = [
            tag("define-initiating-event", name=f"{self.name}i{n}", event_tree=self.name)
            for n in range(2)
        ]
        other = f"{self.name}x"
        trees = self.tree(self.name, 0, tag("event-tree", name=other)), self.tree(other, 1)
        return "".join([*starts, *trees, *self.rules])


def solved(body):
    Path("m.xml").write_text(tag("opsa-mef", body))
    command = "scram --bdd --probability true --limit-order 1 --mission-time 8760 m.xml -o r.xml"
    ran = subprocess.run(command.split(), capture_output=True, text=True, check=False)
    assert ran.returncode == 0, ran.stderr
    ours = {
        (bowtie, name): event.frequency or event.probability or 0
        for bowtie, own in kb.evaluate(read_quietly("m.xml")[0]).bowties.items()
        for name, event in own.events.items()
    }
    return etree.parse("r.xml"), ours


def compare_trees(seeds):
    report, ours = solved(FAULT_TREE + "".join(Trees(seed).text() for seed in seeds))
    theirs = {
        (own.getparent().get("name"), own.get("name")): float(own.get("value"))
        for own in report.iterfind("results/initiating-event/sequence")
    }
    assert len(theirs) > 2 * len(seeds)
    assert {key: ours[key] for key in theirs} == pytest.approx(theirs, rel=1e-5, abs=0)


def test_generated_event_trees(needs):
    needs("scram")
    compare_trees(range(16))


TIME = tag("system-mission-time")
EXPRESSIONS = [
    *(
        tag("ite", tag("gt", tag(name, 0.7), bound), 0.2, 0.3)
        for name in ("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "tanh")
        for bound in (0.607, 0.63, 0.7, 0.76, 0.77, 0.78, 0.8)
    ),
    *(tag("div", tag(name, 1.7), 9) for name in ("cosh", "ceil", "floor", "log", "log10", "exp")),
    *(
        tag("ite", tag(name, a, b), 0.2, 0.3)
        for name in ("eq", "df", "lt", "gt", "leq", "geq", "and", "or")
        for a, b in ((0, 1), (1, 1))
    ),
    tag("ite", tag("not", tag("bool", value="1")), 0.2, 0.3),
    tag("switch", tag("case", 0, 0.1), tag("case", 1, 0.2), 0.3),
    tag("div", tag("mod", 17, 5), 9, tag("pi")),
    tag("histogram", 0.1, tag("bin", 0.2, 3), tag("bin", 0.6, 1)),
    tag("gamma-deviate", 2, 0.001),
    tag("beta-deviate", 2, 300),
    tag("lognormal-deviate", -7, 0.5),
    tag("lognormal-deviate", 0.001, 3, 0.95),
    tag("Weibull", 2e4, 1.5, 100, TIME),
    tag("GLM", 0.01, 1e-4, 1e-3, 500),
    tag("periodic-test", 1e-4, 1000, 300, 2500),
    *(
        tag("periodic-test", 1e-4, repair, interval, first, TIME)
        for repair, interval, first in (
            (0.01, 720, 360),
            (1e-4, 720, 0),
            (1e-5, 876, 876),
            (1, 9, 9e3),
        )
    ),
]


def test_each_expression(needs):
    needs("scram")
    definitions = (
        tag("define-gate", tag("event", name=f"e{n}"), name=f"g{n}")
        + tag("define-basic-event", own, name=f"e{n}")
        for n, own in enumerate(EXPRESSIONS)
    )
    report, ours = solved(tag("define-fault-tree", *definitions, name="ft"))
    theirs = {
        own.get("name"): float(own.get("probability")) for own in report.iter("sum-of-products")
    }
    assert len(theirs) == len(EXPRESSIONS)
    assert {name: ours["ft", name] for name in theirs} == pytest.approx(theirs, rel=1e-5)
