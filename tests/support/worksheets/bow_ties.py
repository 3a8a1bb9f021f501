"""Bow-tie tables. A node's causes meet in its central event, and all its consequences follow."""

import itertools

from .tables import Block, Table, sheet_of, struck


def _nodes(columns, scenarios):
    """For each bow-tie: its own cells, its scenarios, and each outcome's protective layers."""
    for node, group in itertools.groupby(scenarios, lambda own: own.node):
        group = list(group)
        shared = {
            "hazard": columns.wording.name("hazards", node),
            "central": columns.wording.name("central events", node),
        }
        outcomes = {own.outcome: [x for x in own.layers if x.protective] for own in group}
        yield shared, group, outcomes


def _preventive(scenario):
    return [layer for layer in scenario.layers if not layer.protective]


def _cause_headings(columns):
    return {
        "cause": columns.wording.heading("threat"),
        "frequency": columns.figures.frequency_heading(),
    }


def _sheets(columns, headings, blocks):
    headings |= columns.result_headings() | columns.headings("action", "owner", "due")
    table = Table(headings | columns.extra_headings(), blocks)
    return {columns.wording.phrase("bow-tie sheet"): sheet_of(table, columns.wording)}


def two_sides(columns, scenarios):
    """Threats run down the left and consequences down the right, each list by itself."""
    blocks = []
    for shared, group, outcomes in _nodes(columns, scenarios):
        left = []
        for own in group:
            cells = columns.cause(own) | columns.side(False) | columns.actions(own.actions)
            cells |= {"preventive": columns.listed(_preventive(own))} | columns.extra()
            left.append(struck(cells) if own.struck else cells)
        right = [
            columns.outcome(outcome) | {"protective": columns.listed(layers)}
            for outcome, layers in outcomes.items()
        ]
        if columns.mix["later rows"] == "repeated":
            # A row with its own threat, central event and consequence could be taken for one path.
            right = [{}] * len(left) + right
        lines = [one | other for one, other in itertools.zip_longest(left, right, fillvalue={})]
        blocks.append(Block(shared, lines, tuple(n for n, own in enumerate(group) if own.hidden)))
    first = ("hazard", "central")[: columns.wording.habit("central event first", (1, 2))]
    headings = {
        **columns.headings(*first),
        **_cause_headings(columns),
        **columns.headings("preventive"),
        **columns.side_headings(False),
        **columns.headings("central", "protective", "ignition"),
        **columns.outcome_headings(),
    }
    return _sheets(columns, headings, blocks)


def one_column(columns, scenarios):
    """A row a barrier. It names the threat or the consequence whose line the barrier is on."""
    repeats, blocks = columns.mix["later rows"] == "repeated", []

    def lines_of(cells, layers):
        barriers = list(map(columns.layer, layers)) or [{}]
        return [(cells if repeats or not n else {}) | own for n, own in enumerate(barriers)]

    for shared, group, outcomes in _nodes(columns, scenarios):
        lines, hidden = [], []
        for own in group:
            new = lines_of(columns.cause(own), _preventive(own))
            new[0] |= columns.side(True) | columns.actions(own.actions) | columns.extra()
            hidden += range(len(lines), len(lines) + len(new) * own.hidden)
            lines += map(struck, new) if own.struck else new
        for outcome, layers in outcomes.items():
            lines += lines_of(columns.outcome(outcome), layers)
        blocks.append(Block(shared, lines, tuple(hidden)))
    headings = {
        **columns.headings("hazard", "central"),
        **_cause_headings(columns),
        **columns.layer_headings("barrier"),
        **columns.side_headings(True),
        **columns.outcome_headings(),
        **columns.headings("ignition"),
    }
    return _sheets(columns, headings, blocks)
