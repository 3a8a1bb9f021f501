"""A form for each scenario, on a sheet of its own, with the labels down the first column."""

from dataclasses import replace

from ..sheets import Commented, Struck
from .tables import add_stray_cell, begun


def form_a_sheet(columns, scenarios):
    sheets = {}
    for own in scenarios:
        rows = _rows(columns, own)
        sheet = begun(columns.wording, len(rows[0]))
        sheet.rows += [list(map(Struck, row)) for row in rows] if own.struck else rows
        sheets[columns.wording.phrase("form sheet").format(own.number)] = sheet
    add_stray_cell(next(iter(sheets.values())), columns.wording)
    return sheets


def _rows(columns, scenario):
    """Either probabilities and frequencies have a column each, or all values share one."""
    mix, wording, figures = columns.mix, columns.wording, columns.figures
    wide = mix["rating"] == "PFD" and mix["unit"] == "year" and wording.habit("wide", (1, 1, 0))

    def row(label, text=None, value=None, is_frequency=False):
        values = [None, value] if is_frequency else [value, None]
        return [label, text, *(values if wide else [value])]

    def rated(cells, pfd):
        """In a shared column, a rating other than a PFD says what it is."""
        if mix["rating"] == "PFD":
            return cells["rating"]
        return _rewrapped(cells["rating"], figures.named_rating(pfd))

    cause, outcome = columns.cause(scenario), columns.outcome(scenario.outcome)
    if wide:
        top = [wording.heading("probability"), figures.frequency_heading("any frequency")]
        causes = [row(wording.heading("cause"), cause["cause"], cause["frequency"], True)]
    else:
        top = [wording.heading("value")]
        causes = [
            row(wording.heading("cause"), cause["cause"]),
            row(figures.frequency_heading(), None, cause["frequency"]),
        ]
    outcomes = [row(label, outcome[key]) for key, label in columns.outcome_headings().items()]
    rows = [
        row(wording.heading("number"), scenario.number),
        row(wording.heading("item"), wording.name("nodes", scenario.node)),
        [None, wording.heading("description"), *top],
        *(causes + outcomes if mix["order"] == "cause first" else outcomes + causes),
    ]
    if scenario.outcome.ignition < 1:
        rows.append(
            row(wording.heading("modifiers"), wording.synonym("ignition"), outcome["ignition"])
        )
    else:
        rows.append(row(wording.heading("modifiers"), wording.empty()))
    label = wording.heading("layer group", "PFD" * (mix["rating"] == "PFD" and not wide))
    for n, layer in enumerate(scenario.layers):
        cells = columns.layer(layer)
        rows.append(row(None if n else label, cells["layer"], rated(cells, layer.pfd)))
    side = columns.side(False)
    rows += [row(label, side[key]) for key, label in columns.side_headings(False).items()]
    results = columns.result(scenario) | outcome
    for key, label in columns.result_headings().items():
        is_frequency = key in ("result", "target")
        rows.append(
            row(label, None, results[key], True) if is_frequency else row(label, results[key])
        )
    rest = columns.actions(scenario.actions) | columns.extra()
    labels = columns.headings("action", "owner", "due") | columns.extra_headings()
    return rows + [row(label, rest.get(key)) for key, label in labels.items()]


def _rewrapped(cell, value):
    """The value, struck or commented as the cell is."""
    return replace(cell, value=value) if isinstance(cell, Struck | Commented) else value
