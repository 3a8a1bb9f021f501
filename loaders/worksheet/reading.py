"""A file of worksheets as studies: its cells, then its columns, its scenarios, and the studies."""

import copy
from pathlib import Path

from kb import InputError
from kb.plugin import Document, ImportAccount, ReadOptions, UnrelatedFileError, join, t

from ..sheets.table import Sheet, refusal
from . import answers
from .advice import Advice
from .barrier_text import Layer
from .branches import weigh_branches
from .cells_of_row import Cells
from .credits import settle_credits, withhold_what_is_counted
from .homes import Context
from .inquiry import Inquiry
from .knots import Knots, is_knotted
from .layout import Layout
from .mapping import read_mapping, sidecar
from .matrices import read_matrix
from .objections import Objection
from .own_results import check_knots, check_results
from .register import read_lists
from .rows import Row, RowReader
from .scenarios import Scenario, Scenarios
from .studies import Studies
from .tables import BARRIER_ROLES, Table
from .unread import ask_about_unread
from .values import numbers_in
from .vocabulary import vocabulary

_MOST_DOUBTS = 10


class Reading:
    def __init__(self, path: Path, sheets: list[Sheet], options: ReadOptions) -> None:
        self._path, self._sheets, self._account = path, sheets, ImportAccount()
        known = answers.known(options)
        self.inquiry = inquiry = Inquiry(str(path), vocabulary(options.vocabulary), known.answers)
        self._method: str | None = None
        if file := options.mapping or (sidecar(path) if sidecar(path).is_file() else None):
            mapping, parts = read_mapping(file, sheets)
            self._method, self._layout = (
                mapping.method,
                Layout(sheets, inquiry, parts, mapping.severities),
            )
            self._account.read.append(t("the mapping in {file}", file=file.name))
        else:
            self._layout = Layout(sheets, inquiry)
        cure = t(
            "`bowtie-kb mapping {file}` drafts a file in which you say what each column holds",
            file=str(path),
        )
        if not self._layout.tables:
            text = t(
                "no headings for causes, outcomes or central events were found; {cure}", cure=cure
            )
            raise UnrelatedFileError(refusal(path, text).problems)
        for place, text in self._layout.conflicts():
            inquiry.mistake(place, join((text, cure), "; "))
        self.scales = self._layout.scales
        self.scales.settle(read_matrix(options.matrix), known.matrices)
        lists = {own: self._layout.lines[own] for own in self._layout.lists}
        self._register, self._advice = read_lists(lists, inquiry), Advice(lists, inquiry, path.name)
        self._knots, self._scenarios = Knots(inquiry), dict[Table, list[Scenario]]()

    def documents(self, assumed: list[str]) -> list[Document]:
        inquiry, studies = self.inquiry, Studies(self.scales, self.inquiry)
        for table in self._layout.tables:
            withhold_what_is_counted(table, self.scales, inquiry)
            self._read(table)
        self._settle()
        self._advice.finish()
        if inquiry.problems:
            raise InputError(dict.fromkeys(inquiry.problems))
        for home, knot in self._knots.found.items():
            studies.add_knot(home, knot)
        for scenario in (own for listed in self._scenarios.values() for own in listed):
            studies.add_scenario(scenario)
        if not studies.drawings:
            raise refusal(self._path, t("has headings, and no scenario under them; fill it in"))
        sites = [studies.data(site) | self._heading() for site in studies.drawings]
        self._layout.tell(account := self._account)
        taken, unused = inquiry.texts()
        account.assumed, account.doubts = assumed + taken, inquiry.doubts[:_MOST_DOUBTS]
        account.unused += unused
        account.questions = list(inquiry.questions.values())
        return [Document(data, account=account) for data in sites]

    def _read(self, table: Table) -> None:
        cells = Cells(table, self.inquiry)
        reader = RowReader(cells, self.scales, self._register, self._advice, self._path.name)
        lines, rows = self._layout.lines[table], [reader.read(number) for number in table.body]
        weigh_branches(rows, self.inquiry.words)
        ask_about_unread(rows, cells)
        context = Context(table, table.sheet.name or self._path.stem)
        first = lines.sections.get(table.body[0]) if table.body else None
        title_role = context.title_role or ("central" if first and "central" in first.names else "")
        has_knot = is_knotted(table, rows, title_role, self.scales.is_judged(table))
        scenarios, proposes = Scenarios(table, self.inquiry), ""
        group = self._knots if has_knot else scenarios
        group.start_afresh()
        for row in rows:
            section = lines.sections.get(row.number)
            is_new = [context.take(own) for own in (section.names if section else {}, row.names)]
            if any(is_new) or (section and not section.proposes):
                group.start_afresh()
            proposes = section.proposes if section else proposes
            self._add_listed(row, proposes)
            if not has_knot:
                scenarios.add(row, context.home)
            elif context.is_titled:
                self._knots.add(row, context.home, table)
            elif row.causes or row.outcomes:
                text = t("no central event is named in this row or above it; name one")
                self.inquiry.mistake(row.place, text)
        if not has_knot:
            self._scenarios[table] = scenarios.finish()
            if (
                table.having("prevention")
                and table.having("protection")
                and not table.having("central", "hazard")
            ):
                text = t(
                    "with no central event, an outcome follows only the causes in its own rows"
                )
                self.inquiry.assume(text, table.place())

    def _add_listed(self, row: Row, proposes: str) -> None:
        """The barriers that a list gives the row's scenario; and what its section says of them all."""
        row.layers += map(copy.copy, self._register.by_scenario.get(row.ref, ()))
        for layer in row.layers if proposes else ():
            layer.object(Objection("planned", proposes))

    def _settle(self) -> None:
        layers: list[tuple[Layer, Table, str]] = [
            (layer, table, own.row.place)
            for table, listed in self._scenarios.items()
            for own in listed
            for layer in own.layers
        ]
        for knot in self._knots.found.values():
            sides = (side for own in knot.sides.values() for side in own.values())
            listings = (own for side in sides for own in side.listings)
            layers += [
                (layer, own.table, own.row.place) for own in listings for layer in own.layers
            ]
        settle_credits(layers, self.inquiry)
        self._knots.settle()
        check_knots(self._knots.found, self.inquiry)
        for table, listed in self._scenarios.items():
            check_results(listed, table, self.inquiry)

    def _heading(self) -> dict[str, object]:
        title, matrix = self._title(), self.scales.matrix
        keys = {
            "study": {"title": title} if title else None,
            "method": self._method or self._usual_method(),
            "matrix": matrix and matrix.model_dump(mode="json", exclude_defaults=True),
            "answers": self.inquiry.used,
        }
        return {"study": {}} | {key: value for key, value in keys.items() if value}

    def _usual_method(self) -> str | None:
        for table in self._layout.tables:
            measures = {own.measure for own in table.having("pfd", "rrf", "credit", *BARRIER_ROLES)}
            is_layered = table in self._scenarios and measures & {"pfd", "rrf", "credit"}
            is_lopa = table.having("tolerable") or any(
                own.heading.has("ipl") and own.heading.text.upper().count("IPL")
                for own in table.columns
            )
            if is_lopa or is_layered:
                return "lopa"
        if any(map(self.scales.is_judged, self._layout.tables)):
            return "quantitative"
        for table in self._layout.tables:
            for column in table.having("frequency"):
                if numbers_in(table.cells(column)):
                    text = t(
                        "the usual method takes each frequency as its class, which may be lower; "
                        "`--method quantitative` keeps the numbers"
                    )
                    self.inquiry.assume(text, table.place(column))
        return None

    def _title(self) -> str | None:
        """A text that stands alone in a row above the headings."""
        table = self._layout.tables[0]
        for row in table.sheet.rows[: table.head.start]:
            if len(filled := [cell for cell in row if cell != ""]) == 1 and isinstance(
                filled[0], str
            ):
                return filled[0][:2000]
        return next((own[:2000] for own in table.sheet.before[-1:] if len(own) < 200), None)
