"""The layouts that give each layer a column, or a row on another sheet."""

from ..sheets import Commented, Struck
from .figures import orders
from .scenario_layouts import only_sheet, table_of
from .study import pfd_of
from .tables import Block, Table, plain_sheet, sheet_of, struck

KINDS = ("control", "alarm", "trip", "device", "mitigation")


def _numbered_table(columns, scenarios, more_headings=(), more_cells=lambda own: {}):
    wording, headings, groups = columns.wording, {}, {}
    count = max(len(own.layers) for own in scenarios)
    words = {"rating": columns.mix["rating"], "flag": "flag", "status": "status"}
    for n in range(1, count + 1):
        layer = wording.habit("numbering", ("{} {}", "{} {}", "{} #{}")).format(
            wording.synonym("layer"), n
        )
        for key in columns.layer_headings():
            word = wording.synonym(words.get(key, "description"))
            if columns.mix["heading rows"] == "two":
                groups[f"{key} {n}"], heading = wording.styled(layer), word
            elif key == "layer":
                heading = layer
            elif key == "rating":
                forms = "{word} {n}", "{word}", "{word} - {layer}"
                heading = wording.habit("rating heading", forms).format(word=word, n=n, layer=layer)
            else:
                heading = word
            headings[f"{key} {n}"] = wording.styled(heading)

    def lines_of(own):
        cells = {
            f"{key} {n + 1}": wording.empty() for key in ("layer", "rating") for n in range(count)
        }
        for n, layer in enumerate(own.layers, 1):
            cells |= {f"{key} {n}": cell for key, cell in columns.layer(layer).items()}
        return cells | more_cells(own), [{}]

    table = table_of(columns, scenarios, headings | dict(more_headings), lines_of, True)
    table.groups = groups
    return table


def numbered_columns(columns, scenarios):
    return only_sheet(columns, _numbered_table(columns, scenarios))


def credits(columns, scenarios):
    """Everything is in orders of magnitude, and the total shows which way they run."""

    def sums(own):
        ignition, target = orders(own.outcome.ignition), orders(own.outcome.target)
        total = orders(own.frequency) + ignition + orders(pfd_of(own.layers))
        gap = max(0, target - total)
        return {"ignition": ignition, "total credits": total, "target credits": target, "gap": gap}

    table = _numbered_table(
        columns, scenarios, columns.headings("total credits", "target credits", "gap"), sums
    )
    table.headings["ignition"] = columns.wording.heading("ignition credits")
    return only_sheet(columns, table)


def layers_as_columns(columns, scenarios):
    """A column for each kind of layer, holding only ratings."""
    mix, wording = columns.mix, columns.wording
    unit = wording.phrase("credits unit") if mix["rating"] == "credits" else mix["rating"]
    if mix["rating"] == "PFD" and wording.habit("PFD goes without saying", (True, False)):
        unit = ""
    two_rows = mix["heading rows"] == "two"
    headings = {kind: wording.heading(kind, "" if two_rows else unit) for kind in KINDS}
    nothing = wording.empty()
    if mix["rating"] in ("PFD", "RRF") and wording.habit("one for no layer", (True, False, False)):
        nothing = columns.figures.rating(1)

    def lines_of(own):
        cells = {x.kind: columns.figures.rating(x.pfd) for x in own.layers if not x.flaw}
        for decoy in (layer for layer in own.layers if layer.flaw):
            cell = columns.figures.rating(decoy.pfd)
            free = columns.random.choice([kind for kind in KINDS if kind not in cells])
            is_struck = decoy.flaw == "struck layer"
            cells[free] = Struck(cell) if is_struck else Commented(cell, wording.phrase("comment"))
        return dict.fromkeys(KINDS, nothing) | cells, [{}]

    table = table_of(columns, scenarios, headings, lines_of, True)
    table.groups = dict.fromkeys(KINDS, wording.heading("layer group", unit)) if two_rows else {}
    return only_sheet(columns, table)


def barrier_list(columns, scenarios):
    """The scenarios cite tags. Only the list on the other sheet tells a decoy from a layer."""
    wording = columns.wording
    layers = dict.fromkeys(layer for own in scenarios for layer in own.layers)
    tags = {layer: wording.phrase("tag").format(n) for n, layer in enumerate(layers, 1)}
    between = wording.habit("between tags", (", ", ", ", "; ", "\n", " + "))

    def lines_of(own):
        return {"tags": between.join(tags[layer] for layer in own.layers)}, [{}]

    def entry(layer):
        cells = {"tag": tags[layer], "type": wording.name("types", layer.kind) * (not layer.flaw)}
        return Block(
            (struck(cells) if layer.flaw == "struck layer" else cells) | columns.layer(layer)
        )

    table = table_of(columns, scenarios, columns.headings("tags"), lines_of, False)
    headings = (
        columns.headings("tag") | columns.layer_headings("description") | columns.headings("type")
    )
    sheets = [
        (wording.phrase("scenario sheet"), sheet_of(table, wording)),
        (wording.phrase("list sheet"), plain_sheet(Table(headings, list(map(entry, layers))))),
    ]
    return dict(sheets[:: wording.habit("list first", (1, 1, -1))])
