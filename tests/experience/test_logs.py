"""Logs as people keep them."""

import datetime
from pathlib import Path

import openpyxl
import pytest

import kb
from kb.extension.contracts.log import LogOptions
from kb.files.log_files import entries_of, read_log
from support.sheets import Commented, Formatted, Runs, Struck, save_rows

CLEAN = (
    "date,site,model,failures,demands\n2025-03-31,Évry,KV-200,1,1200\n2025-04-02,Évry,KV-200,0,48\n"
)


def read(content, name="log.csv", **options):
    if content is not None:
        Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    entries, problems = entries_of(read_log(Path(name), LogOptions(**options)), name)
    return [entry.record for entry in entries], [str(problem) for problem in problems]


@pytest.mark.parametrize(
    "content",
    [
        "Essais 2025;;;;\r\n\r\nModèle;DATE;Site;Nombre d'essais;Défaillances\r\n"
        "KV-200;31/03/2025;Évry;1.200;1\r\n;;;;\r\n"
        "KV-200;02/04/2025;Évry;48,0;0\r\nTotal;;;1248;1\r\n".encode("cp1252"),
        "Datum\tStandort\tModell\tAusfälle\tPrüfungen\n31.03.2025\tÉvry\tKV-200\t1\t1200\n"
        "2.4.2025\tÉvry\tKV-200\t0\t48\n".encode("utf-16"),
        'sep=|\nDate|Site|Model|Failures|Exposure|Unit\n3/31/2025|Évry|KV-200|1|"1,200.0"|Tests\n'
        "4/2/2025| Évry |KV-200|0|48|demand\n",
        CLEAN.replace("2025-03-31", "31 Mar 2025").replace("2025-04-02", "2 avril 2025"),
    ],
    ids=["french", "german", "american", "month names"],
)  # fmt: skip
def test_a_log_saved_another_way_reads_alike(content):
    assert read(content) == read(CLEAN) and len(read(CLEAN)[0]) == 2


def workbook(*rows):
    book = openpyxl.Workbook()
    book.active.title = "Tests"
    for row in (["Date", "Site", "Model", "Failures", "Demands"], *rows):
        book.active.append(row)
    return book


def test_an_excel_log_with_merged_cells():
    book = workbook(
        [datetime.date(2025, 3, 31), "Évry", "KV-200", 1, 1200],
        [datetime.datetime(2025, 4, 2, 8), None, "KV-200", 0, 48],
    )
    book.active.merge_cells("B2:B3")
    book.save("log.xlsx")
    assert read(None, "log.xlsx") == read(CLEAN)


@pytest.mark.parametrize(
    ("cell", "words"), [("=1+1", "no stored value"), ("#REF!", "spreadsheet error")]
)
def test_a_cell_with_no_value_is_not_read_as_empty(cell, words):
    workbook([2025, "Évry", "KV-200", cell, 48]).save("log.xlsx")
    (problem,) = read(None, "log.xlsx")[1]
    assert "sheet 'Tests', row 2, column D" in problem and words in problem


@pytest.mark.parametrize(
    ("right", "wrong", "words"),
    [
        (",1,1200", ",-1,1200", "row 2, failures: -1.0 is too low"),
        (",1,1200", ",1,0", "row 2, exposure: 0.0 is too low"),
        (",1,1200", ",13,12", "row 2: there are more failures than demands"),
        (",1,1200", ",,1200", "row 2, column D: the failures cell is empty"),
        (",1,1200", ",one,1200", "row 2, column D: 'one' is not a number"),
        (",1,1200", ",1,1.000", "row 2, column E: '1.000' could be 1000"),
        (",1,1200", ",1,1,200", "row 2: this row has more cells"),
        (",1,1200", ",1,", "row 2: give this row one exposure"),
        ("2025-03-31", "01/02/2025", "--day-first"),
        ("2025-03-31", "2025-02-30", "row 2, column A: '2025-02-30' is not a date"),
        ("Évry,KV-200,1", "Évry,,1", "row 2: this row names no equipment"),
        ("demands", "exposure", "pass --unit"),
        ("date,site", "date,place", "pass --site"),
    ],
)
def test_a_mistake_is_located(right, wrong, words):
    assert words in read(CLEAN.replace(right, wrong, 1))[1][0]


def test_options_say_what_the_file_does_not():
    text = "date,model,failures,exposure\n01/02/2025,V,1,5\n"
    (record,), _ = read(text, site="s", unit="years", day_first=True)
    assert (record.date, record.site, record.unit) == ("2025-02-01", "s", "years")


@pytest.mark.parametrize(
    "content", [b"a,b\n1,2\n", b"PK\x03\x04 broken", b"\xd0\xcf\x11\xe0 broken", b'a,"b\n']
)
def test_a_file_that_is_no_log(content):
    with pytest.raises(kb.InputError, match=r"log\.csv"):
        read(content)


HEAD = ["Date", "Site", "Model", "Failures", "Demands", "Remark"]
FIRST, SECOND = ["2025-03-31", "Évry", "KV-200", 1, 1200], ["2025-04-02", "Évry", "KV-200", 0, 48]


def told(rows, ending=".xlsx", **options):
    """The exposures, and the problems and notes as one text."""
    log = read_log(save_rows(f"log{ending}", rows, **options), LogOptions())
    said = "\n".join(map(str, (*log.problems, *log.notes)))
    return [row.data["exposure"] for row in log.rows], said


@pytest.mark.parametrize("ending", [".xlsx", ".ods", ".docx", ".pdf"])
def test_a_row_that_is_struck_out_is_left_out(ending):
    exposures, said = told([HEAD, FIRST, [*map(Struck, SECOND), "Entered twice"]], ending)
    assert exposures == [1200] and "row 3 is struck out; passed over" in said


def test_a_needed_cell_that_is_struck_out_is_an_error_unless_it_is_replaced():
    exposures, said = told(
        [HEAD, [*FIRST[:4], Runs(Struck("99"), " 12")], [*SECOND[:4], Struck(48)]]
    )
    assert exposures == [12] and "row 2, column E: '99' is struck out" in said
    assert "row 3, column E: the demands cell is struck out, but its row is not" in said


def test_what_is_hidden_is_read_and_said():
    exposures, said = told([HEAD, FIRST, SECOND], hidden_rows=[1, 2], hidden_columns=[3, 5])
    assert exposures == [1200, 48] and "rows 2-3 are hidden, and are read" in said
    assert "column D is hidden, and is read" in said and "column F is hidden, and is not" in said
    book = workbook(FIRST)
    book.create_sheet("Cover")
    book.active, book["Tests"].sheet_state = 1, "hidden"
    book.save("log.xlsx")
    assert "sheet 'Tests' is hidden" in read_log(Path("log.xlsx"), LogOptions()).notes[0]


@pytest.mark.parametrize(
    "total",
    [
        ["", "", "Totaal", 1, 1248],
        ["Total général", "", "", 1, 1248],
        [2025, "Évry", "Totale", 1, 1248],
        ["", "Évry", "KV-200 Total", 1, 1248],
        [2025, "Évry", "KV-200", 1, 1248, "Gesamtsumme"],
        ["", "", "", 1, 1248, "Suma"],
    ],
)
def test_a_total_is_passed_over(total):
    exposures, said = told([HEAD, FIRST, SECOND, total], ".csv")
    assert exposures == [1200, 48] and "row 4 is a total" in said


def test_a_total_failure_at_a_site_called_total_is_a_record():
    rows = [HEAD, [*FIRST, "Total loss"], [*SECOND, "Total"], ["2025-05-01", "Total", "V", 1, 5]]
    exposures, said = told(rows, ".csv")
    assert exposures == [1200, 48, 5] and "row 3 says total, but" in said


@pytest.mark.parametrize(
    ("headings", "march", "april"),
    [
        ("Datum,Locatie,Model,Aantal storingen,Aanspraken", "31 mrt 2025", "2 april 2025"),
        ("Fecha,Planta,Modelo,Número de fallos,Pruebas", "31 de marzo de 2025", "2 abr 2025"),
        ("Data,Stabilimento,Modello,N. guasti,Richieste", "31 marzo 2025", "2 aprile 2025"),
    ],
)
def test_dutch_spanish_and_italian(headings, march, april):
    rows = CLEAN.partition("\n")[2].replace("2025-03-31", march).replace("2025-04-02", april)
    assert read(f"{headings}\n{rows}") == read(CLEAN)


@pytest.mark.parametrize(
    "day", ["martes 5 de agosto de 2025", "mar. 5 ago 2025", "mardi 5 août 2025"]
)
def test_tuesday_is_not_march(day):
    assert read(CLEAN.replace("2025-03-31", day))[0][0].date == "2025-08-05"


@pytest.mark.parametrize(
    "heading",
    [
        "Hours (x1000)", "Hours (10³)", "Hours*", "Exposure (/h)", "Demands (%)", "kh",
        Commented("Hours", "in thousands"),
    ],
    ids=str,
)  # fmt: skip
def test_an_exposure_heading_that_is_not_understood_is_not_read_as_plain(heading):
    exposures, said = told([[*HEAD[:4], heading], FIRST])
    assert exposures == [] and "row 1, column E" in said and "is not understood" in said


def test_a_format_may_show_the_columns_own_unit_and_no_other():
    rows = [[*FIRST[:4], Formatted(8760, code)] for code in ('0" h"', '0" years"')]
    exposures, said = told([[*HEAD[:4], "Hours"], *rows])
    assert exposures == [8760] and "'8760 years' is not a number" in said
