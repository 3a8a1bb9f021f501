"""What varies from sheet to sheet, and which mixes can be written."""

from random import Random

LAYOUTS = (
    "numbered columns", "listed in a cell", "row a safeguard", "row an action", "layers as columns",
    "credits", "form a sheet", "barrier list", "references", "numbered text", "bow-tie, two sides",
    "bow-tie, one column", "FMEA",
)  # fmt: skip
BOW_TIES = {"bow-tie, two sides", "bow-tie, one column"}
#: These give each layer its own cell, and those of LISTS put several in one.
OWN_CELLS = {
    "numbered columns", "row a safeguard", "credits", "form a sheet", "barrier list",
    "numbered text", "bow-tie, one column",
}  # fmt: skip
LISTS = {"listed in a cell", "row an action", "references", "bow-tie, two sides", "FMEA"}
TABLES = set(LAYOUTS) - {"form a sheet"}

#: The slow ones are rare.
FILES = {".xlsx": 30, ".csv": 22, ".xls": 18, ".xlsm": 9, ".ods": 7, ".docx": 8, ".pdf": 6}
SPREADSHEETS = {".xlsx", ".xlsm", ".xls", ".ods"}
STYLED = set(FILES) - {".csv"}

#: They must earn no credit.
TRAPS = (
    "struck layer", "struck scenario", "proposed column", "proposed by status", "proposed in words",
    "not an IPL by flag", "not an IPL by remark", "not an IPL by comment", "required column",
    "hidden layer column", "non-IPL column",
)  # fmt: skip
#: They must change nothing.
CLUTTER = (
    "title rows", "total row", "blank rows", "repeated headings", "hidden scenario", "stray cell",
    "extra columns", "severity twice", "own result", "line breaks", "harmless remarks",
)  # fmt: skip


def _evenly(*values):
    return dict.fromkeys(values, 1)


#: Each value with its weight.
DIMENSIONS = {
    "layout": _evenly(*LAYOUTS),
    "language": _evenly("en", "fr", "de", "nl", "es", "it"),
    "file": FILES,
    "rating": {"PFD": 4, "RRF": 2, "SIL": 1, "NC": 1, "credits": 1},
    "unit": {"year": 5}
    | _evenly("month", "week", "day", "hour", "million hours", "1 in x years", "return period"),
    "unit in": {"heading": 3, "cell": 1},
    "notation": {"plain": 4}
    | _evenly("text", "1E-2", "1.0E-02", "raised", "caret", "1/100", "percent"),
    "decimal": _evenly("point", "comma"),
    "case": {"as written": 4, "upper": 1, "lower": 1},
    "order": {"cause first": 2, "consequence first": 1},
    "later rows": _evenly("repeated", "number only", "blank", "merged"),
    "heading rows": _evenly("one", "two"),
    "list": _evenly("lines", "bullets", "numbers", "semicolons"),
    "severity": _evenly("ranks", "codes", "words"),
    "empty": {"blank": 3, "dash": 1, "n/a": 1},
    "typing slip": {True: 1, False: 7},
    **{trap: {True: 1, False: 5} for trap in TRAPS},
    **{clutter: {True: 1, False: 4} for clutter in CLUTTER},
}

#: A dimension that is named here bears only on these layouts, and on these files.
_IN_LAYOUTS = {
    "unit": set(LAYOUTS) - {"credits"},
    "notation": set(LAYOUTS) - {"credits"},
    "decimal": set(LAYOUTS) - {"credits"},
    "order": set(LAYOUTS) - BOW_TIES - {"numbered text"},
    "later rows": {"row a safeguard", "row an action", "numbered text", *BOW_TIES},
    "heading rows": {"numbered columns", "layers as columns", "credits"},
    "list": LISTS,
    "proposed by status": OWN_CELLS - {"form a sheet"},
    "proposed in words": OWN_CELLS | LISTS,
    "not an IPL by flag": OWN_CELLS - {"form a sheet"},
    "not an IPL by remark": OWN_CELLS | LISTS,
    "not an IPL by comment": OWN_CELLS | {"layers as columns"},
    "required column": set(LAYOUTS) - BOW_TIES,
    "hidden layer column": TABLES,
    "total row": TABLES - BOW_TIES - {"credits"},
    "blank rows": TABLES,
    "repeated headings": TABLES - {"numbered text"},
    "hidden scenario": TABLES,
    "own result": set(LAYOUTS) - BOW_TIES - {"credits"},
}
_IN_FILES = {
    "struck layer": STYLED,
    "struck scenario": STYLED,
    "not an IPL by comment": SPREADSHEETS | {".docx"},
    "hidden layer column": SPREADSHEETS,
    "hidden scenario": SPREADSHEETS,
    "stray cell": SPREADSHEETS | {".csv"},
}
#: The values that a layout cannot take.
_BARRED = {
    "form a sheet": {".csv"},
    "barrier list": {".csv"},
    "credits": {"PFD", "RRF", "SIL", "NC"},
    "layers as columns": {"SIL"},
    "numbered text": {"repeated", "number only"},
    "bow-tie, two sides": {"number only"},
    "bow-tie, one column": {"number only"},
    "FMEA": {"return period"},
}


def _bears(name, mix):
    if name == "unit in":
        return mix["unit"] not in (None, "1 in x years", "return period")
    return all(
        name not in where or mix[key] in where[name]
        for key, where in (("layout", _IN_LAYOUTS), ("file", _IN_FILES))
    )


def drawn(random):
    """Each dimension by itself, among the values that can be written; None where it does not bear."""
    mix = {}
    for name, weights in DIMENSIONS.items():
        barred = set(_BARRED.get(mix.get("layout"), ()))
        if name == "later rows" and mix["file"] == ".csv":
            barred.add("merged")
        values = [value for value in weights if value not in barred]
        (value,) = random.choices(values, [weights[own] for own in values])
        mix[name] = value if _bears(name, mix) else None
    return mix


def mix_of(seed):
    return drawn(Random(seed))


def described(mix):
    return "; ".join(name if own is True else f"{name} {own}" for name, own in mix.items() if own)
