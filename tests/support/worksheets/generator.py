"""From a seed to a worksheet, and to its file."""

from dataclasses import dataclass
from pathlib import Path
from random import Random

from ..sheets import save_rows
from ..sheets.cells import box_of
from . import bow_ties, forms, layer_layouts, scenario_layouts
from .columns import Columns
from .dimensions import BOW_TIES, drawn
from .study import scenarios_for, truth
from .tables import Sheet

_LAYOUTS = {
    "numbered columns": layer_layouts.numbered_columns,
    "listed in a cell": scenario_layouts.listed_in_a_cell,
    "row a safeguard": scenario_layouts.row_a_safeguard,
    "row an action": scenario_layouts.row_an_action,
    "layers as columns": layer_layouts.layers_as_columns,
    "credits": layer_layouts.credits,
    "form a sheet": forms.form_a_sheet,
    "barrier list": layer_layouts.barrier_list,
    "references": scenario_layouts.references,
    "numbered text": scenario_layouts.numbered_text,
    "bow-tie, two sides": bow_ties.two_sides,
    "bow-tie, one column": bow_ties.one_column,
    "FMEA": scenario_layouts.fmea,
}


@dataclass(frozen=True)
class Worksheet:
    seed: int
    mix: dict
    sheets: dict[str, Sheet]
    #: Each outcome's frequency a year, by the name that the sheet gives it.
    truth: dict[str, float]

    def save(self, folder):
        parts = (
            {name: getattr(sheet, part) for name, sheet in self.sheets.items()}
            for part in ("rows", "merged", "hidden_rows", "hidden_columns")
        )
        return save_rows(Path(folder) / f"seed-{self.seed}{self.mix['file']}", *parts)

    def lines(self):
        """The rows as text, with ~struck~, ^raised and {comments}."""
        for name, sheet in self.sheets.items():
            yield f"## {name}"
            if sheet.merged and self.mix["file"] != ".csv":
                yield f"merged: {' '.join(sheet.merged)}"
            for n, row in enumerate(sheet.rows):
                cells = [
                    _shown(cell, n in sheet.hidden_rows or at in sheet.hidden_columns)
                    for at, cell in enumerate(row)
                ]
                if any(cells):
                    yield f"{n + 1:3} {' | '.join(cells)}"


def _shown(cell, hidden):
    box = box_of(cell)
    text = "".join(f"{'~' * x.struck}{'^' * x.raised}{x.text}{'~' * x.struck}" for x in box.runs)
    text = text.replace("~~", "").replace("\n", "\\n") + f" {{{box.comment}}}" * bool(box.comment)
    return f"(hidden) {text}" if hidden and text else text


def generated(seed):
    random = Random(seed)
    mix = drawn(random)
    columns = Columns(mix, random)
    sheets = _LAYOUTS[mix["layout"]](columns, scenarios_for(mix, random))
    frequencies = truth(joined=mix["layout"] in BOW_TIES)
    named = {columns.wording.name("outcomes", key): own for key, own in frequencies.items()}
    return Worksheet(seed, mix, sheets, named)
