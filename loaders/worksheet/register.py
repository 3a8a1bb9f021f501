"""Lists of barriers that stand apart from the scenarios, and give them their ratings."""

import re
from collections.abc import Mapping

from .cells_of_row import Cells, ref_of
from .inquiry import Inquiry
from .layers import LayerReader
from .lines import Lines
from .listed_barriers import Register
from .objections import Objection
from .tables import BARRIER_ROLES, Table

_SCENARIO = re.compile(r"(?:\b[A-Z][A-Za-z]{0,2}[- ]?)?\d+(?:\.\d+)*[a-z]?\b")


def read_lists(tables: Mapping[Table, Lines], inquiry: Inquiry) -> Register:
    register = Register()
    for table, lines in tables.items():
        cells, proposes = Cells(table, inquiry), ""
        reader, named = LayerReader(cells, Register()), table.having("tag", *BARRIER_ROLES)
        for row in lines.rows if table.having(*BARRIER_ROLES) else ():
            proposes = lines.sections[row].proposes if row in lines.sections else proposes
            texts = [" ".join(cells.text(row, own).split()) for own in named]
            if any(cells.is_struck_out(row, own) for own in named) or not any(texts):
                continue
            layer = reader.whole(row)
            if row in table.sheet.hidden_rows:
                layer.object(Objection("hidden", layer.name, False))
            layer.object(Objection("planned", proposes) if proposes else None)
            for name in (*texts, layer.name):
                register.add(name, layer)
            for column in table.having("scenario"):
                for ref in _SCENARIO.findall(cells.text(row, column)):
                    register.by_scenario.setdefault(ref_of(ref), []).append(layer)
    return register
