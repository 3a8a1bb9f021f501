"""The layouts that are one table of scenarios. Each gives its sheets, by name."""

from .figures import IN_A_YEAR
from .tables import Block, Table, sheet_of, struck


def table_of(
    columns, scenarios, layer_headings, lines_of, rated, keys=("cause", "frequency", "consequence")
):
    """`lines_of` gives a scenario's own cells, and its lines. `keys` are those of three headings."""
    mix, wording = columns.mix, columns.wording
    cause = {
        "cause": wording.heading(keys[0]),
        "frequency": columns.figures.frequency_heading(keys[1]),
    }
    outcome = columns.outcome_headings(keys[2])
    headings = {
        **columns.headings("number"),
        **(columns.headings("deviation") if wording.habit("deviation", (True, False)) else {}),
        **(outcome | cause if mix["order"] == "consequence first" else cause | outcome),
        **columns.headings("ignition"),
        **layer_headings,
        **columns.side_headings(rated),
        **columns.result_headings(),
        **columns.headings("action", "owner", "due"),
        **columns.extra_headings(),
    }
    blocks = []
    for own in scenarios:
        cells, lines = lines_of(own)
        shared = {
            "number": own.number,
            "deviation": wording.name("deviations", own.deviation),
            **columns.cause(own),
            **columns.outcome(own.outcome),
            **columns.side(rated),
            **columns.result(own),
            **({} if "action" in lines[0] else columns.actions(own.actions)),
            **columns.extra(),
            **cells,
        }
        if own.struck:
            shared, lines = struck(shared), list(map(struck, lines))
        blocks.append(Block(shared, lines, tuple(range(len(lines) * own.hidden))))
    return Table(headings, blocks, total=_total(columns, scenarios) if mix["total row"] else {})


def _total(columns, scenarios):
    kept = [own for own in scenarios if not own.struck]
    cells = {
        columns.wording.habit("total under", ("cause", "consequence")): columns.wording.phrase(
            "total"
        ),
        "result": columns.figures.cell(sum(own.result for own in kept)),
    }
    if columns.mix["unit"] in IN_A_YEAR:
        cells["frequency"] = columns.figures.frequency(sum(own.frequency for own in kept))
    return cells


def only_sheet(columns, table):
    return {columns.wording.phrase("sheet"): sheet_of(table, columns.wording)}


def listed_in_a_cell(columns, scenarios):
    def lines_of(own):
        return {"layers": columns.listed(own.layers)}, [{}]

    return only_sheet(
        columns, table_of(columns, scenarios, columns.headings("layers"), lines_of, False)
    )


def row_a_safeguard(columns, scenarios):
    def lines_of(own):
        return {}, [columns.layer(layer) for layer in own.layers]

    return only_sheet(
        columns, table_of(columns, scenarios, columns.layer_headings(), lines_of, True)
    )


def row_an_action(columns, scenarios):
    def lines_of(own):
        return {"layers": columns.listed(own.layers)}, list(map(columns.action, own.actions)) or [
            {}
        ]

    return only_sheet(
        columns, table_of(columns, scenarios, columns.headings("layers"), lines_of, False)
    )


def references(columns, scenarios):
    """The second scenario has the first one's consequence, and its layers with one more."""
    first, second = scenarios[:2]
    see = columns.wording.phrase("see").format(first.number)

    def lines_of(own):
        if own is not second:
            return {"layers": columns.listed(own.layers)}, [{}]
        more = [layer for layer in own.layers if layer not in first.layers]
        return {"consequence": see, "layers": columns.listed(more, [see])}, [{}]

    return only_sheet(
        columns, table_of(columns, scenarios, columns.headings("layers"), lines_of, False)
    )


def numbered_text(columns, scenarios):
    """As HAZOP software prints it: 1. a deviation, 1.1. a cause, 1.1.1. a consequence."""
    wording, causes, places = columns.wording, {}, {}
    for own in scenarios:
        deviations = causes.setdefault(own.node, {})
        deviations.setdefault(own.deviation, []).append(own)
        places[own] = len(deviations), len(deviations[own.deviation])
    stop = wording.habit("stop", (". ", " "))

    def lines_of(own):
        deviation, cause = places[own]
        at = f"{deviation}.{cause}"
        cells = {
            "cause": f"{at}{stop}{wording.name('causes', own.cause)}",
            "consequence": f"{at}.1{stop}{wording.name('outcomes', own.outcome.key)}",
            "deviation": f"{deviation}. {wording.name('deviations', own.deviation)}" * (cause == 1),
        }
        return cells, [columns.layer(x, f"{at}.1.{n}{stop}") for n, x in enumerate(own.layers, 1)]

    table = table_of(columns, scenarios, columns.layer_headings("layers"), lines_of, True)
    del table.headings["number"]
    table.headings = columns.headings("deviation") | table.headings
    for own, block in zip(scenarios, table.blocks, strict=True):
        if places[own] == (1, 1):
            number = list(causes).index(own.node) + 1
            block.banner = wording.phrase("node").format(number, wording.name("nodes", own.node))
    return only_sheet(columns, table)


def fmea(columns, scenarios):
    def lines_of(own):
        item, mode = columns.wording.name("failures", own.cause)
        return {"item": item, "mode": mode, "controls": columns.listed(own.layers)}, [{}]

    keys = "failure cause", "rate", "effect"
    table = table_of(columns, scenarios, columns.headings("controls"), lines_of, False, keys)
    table.headings.pop("deviation", None)
    table.headings = columns.headings("number", "item", "mode") | table.headings
    return {columns.wording.phrase("FMEA sheet"): sheet_of(table, columns.wording)}
